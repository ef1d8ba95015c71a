//! Sessions of other systems, with their ring lines, prompts, comments and named values.

use valsyz_multivar::MultiRing;
use valsyz_text::{Constants, Error, ErrorKind, Limit, Problem, RingSpec, Text};
use valsyz_valuation::{Integers, PolyRing};

use crate::domain;

/// The ring of `text` if it has one, the matrix on one line, and the warnings. The matrix is read over Q,
/// with the variables of `ring`, or else with those of the text.
pub fn read(text: &str, ring: Option<&str>) -> Result<(String, String, Vec<String>), Error> {
    let problem = Problem::parse(text)?;
    let spec: RingSpec = match ring {
        Some(ring) => ring.parse()?,
        None => problem.ring()?.unwrap_or_else(|| panic!("no ring in\n{text}")),
    };
    let polynomials = MultiRing::new(domain(0, &[]), spec.variables());
    let matrix = polynomials.display(&problem.matrix(&polynomials)?).to_string().replace('\n', "");
    let warnings = problem.warnings(&spec, 0).iter().map(ToString::to_string).collect();
    Ok((spec.to_string(), matrix, warnings))
}

/// The same, where there must be no error and no warning.
pub fn quietly(text: &str, ring: Option<&str>) -> (String, String) {
    let (ring, matrix, warnings) =
        read(text, ring).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert!(warnings.is_empty(), "{text}\n{}", warnings[0]);
    (ring, matrix)
}

const CLEAN: &str = "[[4, 2*x, x^2], [1, 0, x-3]]";

#[test]
fn every_session_gives_the_same_ring_and_matrix() {
    let pastes = [
        "R = ZZ[x]\nA = matrix {{4, 2*x, x^2}, {1, 0, x-3}}",
        "R = ZZ[x]; -- the ring\nf = x^2; g = x-3\nA = matrix {{4, 2*x, f}, -- first\n  {1_R, 0, g}}\nsyz A",
        "ZZ[x]\nM = image transpose matrix {{4, 1}, {2*x, 0}, {x^2, x-3}}\nres M",
        "R = ZZ[x]\nu = {4, 2*x, x^2}\nv = {1, 0, x-3}\nA = matrix {u, v}\nK = gens ker A",
        "-* two\nlines *-\nR = ZZ[x, MonomialOrder => Lex]\nA = matrix\"4,2x,x2;1,0,x-3\"",
        "i1 : R = ZZ[x];\ni2 : A = matrix {{4, 1}, {2*x, 0}, {x^2, x-3}}\no2 = | 4 1 |\ni3 : B = transpose A",
        "R = ZZ[x]\n| 4 2x x2  |\n| 1 0  x-3 |",
        "R = ZZ[x]\n[[4, 2*x, x^2],\n [1, 0, x-3]]",
        "R = ZZ[x]\nS = QQ[y]\nuse R\nA = map(R^2, R^3, {{4, 2*x, x^2}, {1, 0, x-3}})",
        "ring r = integer, x, dp;\nmodule M = [4, 1], [2x], [x2, x-3];",
        "ring r = integer, (x), dp;\nmodule M = 4*gen(1)+gen(2), 2x*gen(1), x2*gen(1)+(x-3)*gen(2);",
        "LIB \"matrix.lib\"; // for later\nring r = ZZ, x,\n (c, dp);\npoly f = x\n - 3; /* long */\n\
         vector v = [x2, f];\nmodule M = [4, 1], [2x], v;\nmodule N = syz(M);\nprint(N);",
        "> ring r = integer, x, dp;\n> matrix A[2][3] = 4, 2x, x2,\n. 1, 0, x-3;\n> print(syz(A));\n-2x2+6x,\n-x2+4x-12,\n2x",
        "ring r = ZZ[x];\nint n = 3;\nmatrix A[2][n];\nA[1,1] = 4; A[1,2] = 2x; A[1,3] = x2;\nA[2,1] = 1; A[2,3] = x-3;",
        "ring r = integer, x, dp;\nmatrix B[3][2] = 4, 1, 2x, 0, x2, x-3;\nmatrix A = transpose(B);",
        "ring r = integer, x, dp;\nM[1]=gen(2)+4*gen(1)\nM[2]=2x*gen(1)\nM[3]=x2*gen(1)+x*gen(2)-3*gen(2)",
        "ring r = integer, x, dp;\n4,2x,x2,\n1,0, x-3",
        "sage: R.<x> = ZZ[]\nsage: A = matrix(R, 2, 3, [4, 2*x, x^2, 1, 0, x-3])",
        "sage: R.<x> = PolynomialRing(ZZ)  # over Z\nsage: A = matrix(R, [[4, 2*x, x^2],\n....:   [1, 0, x-3]]); A\n\
         [    4   2*x   x^2]\n[    1     0 x - 3]\nsage: A.right_kernel()\nFree module of degree 3",
        ">>> from sage.all import *\n>>> R = ZZ['x']; (x,) = R._first_ngens(1)\n\
         >>> A = matrix(R, Integer(2), [Integer(4), Integer(2)*x, x**2,\n... R(1), 0, x-3])",
        "R = PolynomialRing(ZZ, 'x')\nu = R.gen()\nn = 2\nL = [4, 2*u, u^2, 1, 0, u-3]\nA = matrix(R, n, 3, L)",
        "x = polygen(ZZ)\nA = matrix([[4, 1], [2*x, 0], [x^2, x-3]]).transpose()",
        "sage: matrix(ZZ['x'], [[4, 2*x, x^2], [1, 0, x-3]])",
        "julia> R, x = polynomial_ring(ZZ, :x)\njulia> A = matrix(R, [4 2*x x^2; 1 0 x-3])",
        "julia> using Oscar\n\njulia> R, (u,) = ZZ[:x]\n(Multivariate polynomial ring in 1 variable over ZZ, [x])\n\n\
         julia> A = R[8//2 2u u^2\n             1 0 u - 3]\n[4   2*x     x^2]\n[1     0   x - 3]",
        "R<x> := PolynomialRing(Integers());\nA := Matrix(R, 2, 3, [4, 2*x, x^2, 1, 0, x-3]);",
        "> Z := IntegerRing(); // Z\n> R<x> := PolynomialRing(Z);\n> A := Matrix(R, 3, [R | 4, 2*x, x^2,\n> R!1, 0, x-3]);\n> A;\n[4 2*x x^2]\n[1 0 x - 3]",
        "\u{1b}[32m\u{1b}[1mjulia> \u{1b}[0mR, x = ZZ[\"x\"]\r\n\u{1b}[32mjulia> \u{1b}[0mmatrix(R, 2, 3, [4, 2x, x^2, 1, 0, x-3])\r\n",
        "```m2\n> R = ZZ[x]\n> A = matrix {{4, 2*x, x^2},\n>   {1, 0, x-3}}\n```",
    ];
    for paste in pastes {
        assert_eq!(quietly(paste, None), ("Z[x]".into(), CLEAN.into()), "{paste}");
        assert_eq!(quietly(paste, Some("Z_(2)[x]")).1, CLEAN, "{paste}");
        let ring = PolyRing::new(Integers::new(), "x");
        assert_eq!(crate::reread(&ring, paste), CLEAN);
        assert_eq!(crate::z2().parse_matrix(paste).unwrap_err().kind(), ErrorKind::Ring, "{paste}");
    }
}

#[test]
fn a_paste_without_a_ring_is_read_in_the_given_one() {
    for paste in [
        "? f = x^2;\n? A = [4, 2*x, f; 1, 0, x - 3]\n%2 = \n[4 2*x   x^2]\n\n[1   0 x - 3]\n\n? matker(A)\n%3 = \n[1]\n\n[2]\n",
        "(10:15) gp > A = [4, 1; 2*x, 0; x^2, x - 3]~;",
        ">>> x = symbols('x')\n>>> Matrix([[4, 2*x, x**2], [1, 0, x - 3]])",
        "image matrix {{4, 2*x, x^2}, {1, 0, x-3}}",
        "image | 4 2x x2  |\n      | 1 0  x-3 |",
        "transpose [[4, 1], [2*x, 0], [x^2, x-3]]",
        "module M = [4, 1], [2x], [x2, x-3];",
        "module([4, 1], 2x*gen(1), [x2, x-3])",
        "M[1]=[4,1]\nM[2]=[2x]\nM[3]=[x2,x-3]",
        "matrix(R, [4 2*x x^2; 1 0 x-3])",
        "[[8//2, 2*x, x^2], [1, 0, x - 3]]",
        "ring r = (0, t), x, ds;\nmatrix A[2][3] = 4, 2x, x2, 1, 0, x-3;",
        "R = RR[x]/(x^5)\nA = matrix {{4, 2*x, x^2}, {1, 0, x-3}}",
    ] {
        assert_eq!(quietly(paste, Some("Q[x]")).1, CLEAN, "{paste}");
    }
}

#[test]
fn the_generators_of_an_ideal_are_one_row() {
    for paste in [
        "(x*y, y^2-1)",
        "<x*y, y^2-1>",
        "ideal\"xy,y2-1\"",
        "R.ideal(x*y, y^2-1)",
        "R.<x,y> = QQ[]\nI = R*(x*y, y^2-1)",
        "R.<x,y> = QQ[]\nI = (x*y, y^2-1)*R",
        "matrix(R, [[x*y, y^2-1]], sparse=True)",
        "R.ideal([x*y, y^2-1])",
        "ideal(R, [x*y, y^2-1])",
        "I := ideal<R | x*y, y^2-1>;",
        "Ideal (x*y, y^2 - 1) of Multivariate Polynomial Ring in x, y over Rational Field",
        "f = x*y; g = y-1\ng = g*(y+1)\nI = ideal(f, g)\ngens gb I",
        "poly f = xy; ideal I = f, y2-1; ideal J = std(I);",
    ] {
        assert_eq!(quietly(paste, Some("Q[x,y]")).1, "[[x*y, y^2-1]]", "{paste}");
    }
}

#[test]
fn an_indexed_name_has_one_plain_spelling() {
    for paste in [
        "ring r = 0, (x(1..2)), dp;\nideal I = x(1)^2, 2*x(1)*x(2);",
        "R = QQ[x_1..x_2]\nI = ideal(x_1^2, 2*x_1*x_(2))",
        "R, x = polynomial_ring(QQ, :x => 1:2)\nI = ideal(R, [x[1]^2, 2x[1]*x[2]])",
        "R = PolynomialRing(QQ, 'x_1,x_2')\ny = R.gens()\nI = R.ideal(y[0]^2, 2*y[0]*y[1])",
    ] {
        assert_eq!(quietly(paste, None), ("Q[x_1,x_2]".into(), "[[x_1^2, 2*x_1*x_2]]".into()));
    }
    assert_eq!(
        quietly("| w_(3,0)^2x_1 x_1w_(3,0) |", Some("Q[x(1), w_(3,0)]")).1,
        "[[x_1*w_3_0^2, x_1*w_3_0]]"
    );
    assert_eq!(quietly("[[x(2), x[1]]]", Some("Q[x_1,x_2]")).1, "[[x_2, x_1]]");
    // A file in which it was a product keeps that meaning.
    assert_eq!(quietly("[[x(2)]]", Some("Q[x,x_2]")).1, "[[2*x]]");
    for (text, ring) in
        [("[[x(12)]]", "Q[x_1]"), ("ring r = 0, x(1..2), dp; ideal I = x(2);", "Q[x]")]
    {
        assert_eq!(read(text, Some(ring)).unwrap_err().kind(), ErrorKind::UnknownName, "{text}");
    }
}

#[test]
fn the_rings_of_other_systems_are_read() {
    let spellings: [&[&str]; 13] = [
        &["Q[a,b,c,d,e]", "QQ[a..e]", "QQ[a..c, d, e]", "PolynomialRing(QQ, 5, 'abcde')"],
        &[
            "Q[x_1,x_2,x_3]",
            "QQ[x_1..x_3]",
            "n = 3; R = QQ[x_1..x_n]",
            "int n = 3; ring r = 0, x(1..n), dp;",
            "ring r = 0, (x(1..3)), dp;",
            "polynomial_ring(QQ, :x => 1:3)",
        ],
        &["Z_(2)[x_1_1,x_1_2,x_2_1,x_2_2]", "Z_(2)[x_(1,1)..x_(2,2)]", "Z_(2)[x(1..2)(1..2)]"],
        &[
            "Z[x]",
            "ZZ['x']",
            "R.<x> = ZZ[]",
            "R<x> := PolynomialRing(Integers());",
            "ring r = integer, x, lp",
        ],
        &[
            "Q[x,y]",
            "PolynomialRing(QQ, 'x,y')",
            "QQ[:x, :y]",
            "QQ['x']['y']",
            "QQ[x, y, Degrees => {1, 2}]",
            "PolynomialRing(QQ, names=('x', 'y'), order='lex')",
            "polynomial_ring(QQ, [\"x\", \"y\"])",
            "P<x,y> := PolynomialRing(Rationals(), 2, \"grevlex\")",
            "ring r = 0, (x, y), (wp(1, 2), L(70000))",
        ],
        &["Q[x0,x1]", "PolynomialRing(QQ, 2, 'x')"],
        &["Q[x1,x2]", "polynomial_ring(QQ, 2)"],
        &[
            "GF(7)[x]",
            "(ZZ/7)[x]",
            "GF(7)['x']",
            "Zmod(7)['x']",
            "ring r = 7, x, dp",
            "ring r = (integer, 7), x, dp",
            "p = 7; kk = ZZ/p; R = kk[x]",
            "R<x> := PolynomialRing(FiniteField(7))",
        ],
        &["GF(32003)[x,y,z]", "ring r;"],
        &[
            "Z[x,1/x]",
            "LaurentPolynomialRing(ZZ, 'x')",
            "R = ZZ[x, Inverses => true, MonomialOrder => Lex]",
        ],
        &[
            "NumberField(a^2+1)[x]",
            "ring r = (0, a), x, dp; minpoly = a2+1;",
            "K = toField(QQ[a]/(a^2+1)); R = K[x]",
            "K.<a> = NumberField(x^2+1); R.<x> = K[]",
            "K.<a> = QuadraticField(-1); R = K['x']",
            "S, t = QQ[:t]; f = t^2+1; K, a = number_field(f, :a); R, x = K[:x]",
        ],
        &[
            "GF(3, a^2+1)[x]",
            "ring r = (3, a), x, dp; minpoly = a^2+1;",
            "GF(9, 'a', modulus=x^2+1)['x']",
            "K<a> := ext<GF(3) | t^2+1>; R<x> := PolynomialRing(K);",
            "K = GF(ZZ/3[a]/(a^2+1)); R = K[x]",
        ],
        &["Q", "R = frac ZZ"],
    ];
    for list in spellings {
        for spelling in list {
            let spec =
                spelling.parse::<RingSpec>().unwrap_or_else(|error| panic!("{spelling}\n{error}"));
            assert_eq!(spec.to_string(), list[0], "{spelling}");
        }
    }
}

#[test]
fn a_ring_with_another_meaning_is_refused() {
    for (line, expected) in [
        ("ring r = integer, x, ds;", "the answer may differ"),
        ("ring r = 0, x, (a(-1), dp);", "not positive"),
        ("R = QQ[x, MonomialOrder => RevLex, Global => false]", "Global"),
        ("R = QQ[x, SkewCommutative => true]", "SkewCommutative"),
        ("ring s = 0, x, dp; def r = nc_algebra(1, 1); setring r;", "computed"),
        ("ring r = real, x, dp;", "floating"),
        ("ring r = (7, a), x, dp; minpoly = 2a^2+1;", "4*a^2"),
        ("f = t^2; K.<a> = NumberField(f+1); R.<x> = K[]", "computed"),
        ("p = 7 % 4; R.<x> = GF(p)[]", "computed"),
        ("R.<x> = RR[]", "`RR`"),
        ("R.<x> = QQ[[]]", "power series"),
        ("R.<x> = GF(9)[]", "GF(3, a^2+1)"),
        ("ring r = (9, a), x, dp;", "9 is not a prime"),
        ("R, x = polynomial_ring(GF(5, 2), :x)", "GF(5, a^2+2)"),
    ] {
        let matrix = if line.starts_with("ring") {
            "matrix A[1][1] = x;"
        } else {
            "A = matrix(R, 1, 1, [x])"
        };
        let text = format!("{line}\n{matrix}");
        let error = read(&text, None).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Ring && error.to_string().contains(expected),
            "{text}\n{error}"
        );
        assert_eq!(read(&text, Some("Q[x]")).unwrap().1, "[[x]]", "{text}");
        assert_eq!(read(&format!("ring: Z[x]\n{text}"), None).unwrap().0, "Z[x]");
    }
}

#[test]
fn a_matrix_has_the_ring_that_its_system_gives_it() {
    for (text, expected) in [
        ("R.<x> = ZZ[]\nS.<y> = QQ[]\nA = matrix([[x]])", Constants::Integers),
        ("R.<x> = ZZ[]\nS.<x> = QQ[]\nA = matrix(R, [[x]])", Constants::Integers),
        ("R = ZZ[x]\nA = matrix {{x}}\nS = QQ[x]", Constants::Integers),
        ("ring r = integer, x, dp; ring s = 0, x, dp; ideal I = x;", Constants::Rationals),
        (
            "ring r = integer, x, dp; ring s = 0, x, dp; setring r; ideal I = x;",
            Constants::Integers,
        ),
    ] {
        assert_eq!(
            Problem::parse(text).unwrap().ring().unwrap().unwrap().constants(),
            &expected,
            "{text}"
        );
    }
}

#[test]
fn several_matrices_are_not_chosen_from() {
    let problem = Problem::parse("R = ZZ[x]\nA = matrix {{x}}\nB = matrix {{2}}\nsyz A").unwrap();
    let ring = PolyRing::new(Integers::new(), "x");
    let error = problem.matrix(&ring).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Shape && error.hint().unwrap().contains("(A, B)"),
        "{error}"
    );
    assert_eq!(ring.display(&problem.nth_matrix(&ring, 1).unwrap()).to_string(), "[[2]]");
}

#[test]
fn what_the_reader_cannot_follow_is_refused() {
    for (text, expected) in [
        ("R = QQ[x]\nA = random(R^2, R^3)", "toString A"),
        ("R = QQ[x]\nA = matrix {{x}}\nA = A*A", "changed"),
        ("R = QQ[x]\nf = diff(x, x^2)\nI = ideal(f, x)", "computation"),
        ("R = QQ[x]\nA = matrix {{1//2*x}}", "rounded"),
        ("R.<x> = QQ[]\nA = matrix(R, [[x]])\nA[0,0] = 1", "changed"),
        (
            "R.<x> = QQ[]\nf = x\nfor i in range(2):\n    f = f*x\nA = matrix([[f]])",
            "print(A.str())",
        ),
        ("R.<x> = QQ[]\nf = x^2\nA = matrix([[f(2)]])", "function"),
        ("R.<x> = QQ[]\nA = matrix(R, m, n, [x, 1])", "number of rows"),
        (
            "sage: R.<x> = QQ[]\nsage: A\n30 x 30 dense matrix over Univariate Polynomial Ring",
            "A.str()",
        ),
        ("ring r = 0, x, dp; ideal I = x; I = I*I;", "changed"),
        ("ring r = 0, x, dp; module M = x*gen(1)+1;", "gen(i)"),
        ("ring r = 0, x, dp; module M = x*(gen(1)+gen(2));", "whole term"),
        ("R = QQ[x]\nA = matrix {{x}, {1}}\nI = ideal A", "order"),
        ("R.<x> = QQ[]\nA = matrix(2, x)", "expected a list"),
        ("R = QQ[x];", "no matrix"),
    ] {
        let error = read(text, Some("Q[x]")).unwrap_err();
        assert!(error.line().is_some() && error.to_string().contains(expected), "{text}\n{error}");
    }
}

#[test]
fn ranges_and_definitions_stay_within_the_limits() {
    let chain = |step: &str, length| {
        let steps =
            (0..length).map(|i| format!("f{} = {};", i + 1, step.replace('f', &format!("f{i}"))));
        format!("R = QQ[x]; f0 = x+1; {} I = ideal(f{length})", steps.collect::<String>())
    };
    let limits = valsyz_text::Limits::new().with(Limit::Memory, 1 << 22);
    for (text, limit) in [
        ("R = QQ[x_1..x_99999999999]\nideal(x_1)".to_owned(), Limit::Dimension),
        ("ring r = 0, x(1..4000)(1..4000), dp; ideal I = 1;".into(), Limit::Dimension),
        ("ring r = 0, x, dp; module M = gen(99999999999);".into(), Limit::Dimension),
        ("ring r = 0, x, dp; matrix A[4000][4000]; A[1,1] = x;".into(), Limit::Memory),
        (chain("f+f", 60), Limit::Memory),
        (chain("f^1000", 3), Limit::Degree),
        (chain("f+1", 5000), Limit::Nesting),
        (format!("R = QQ[x]\n{}matrix {{{{x}}}}", "transpose ".repeat(5000)), Limit::Nesting),
        (format!("R = {}QQ[x]\nideal(x)", "frac ".repeat(5000)), Limit::Nesting),
    ] {
        let problem = Problem::from_bytes(text.as_str(), &limits).unwrap();
        let outcome = problem.ring().and_then(|_| problem.matrix(&crate::z2()));
        assert_eq!(
            outcome.unwrap_err().kind(),
            ErrorKind::Limit(limit),
            "{}",
            &text[..40.min(text.len())]
        );
    }
}

#[test]
fn definitions_at_the_greatest_depth_fit_on_the_stack() {
    let depth = Limit::Nesting.ceiling();
    let steps: String = (1..depth).map(|i| format!("f{i} = f{}+1;", i - 1)).collect();
    let text = format!("f0 = x; {steps} I = ideal(f{})", depth - 1);
    let limits = valsyz_text::Limits::new().with(Limit::Nesting, depth);
    let (ring, problem) = (crate::z2(), Problem::from_bytes(text, &limits).unwrap());
    assert_eq!(ring.display(&problem.matrix(&ring).unwrap()).to_string(), "[[x+499]]");
}
