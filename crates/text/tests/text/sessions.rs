//! A session is read as its own system reads it, or is refused at the place that is not understood.

use valsyz_text::Problem;

use crate::pastes::{quietly, read};

const SINGULAR: &str = "ring r = 0, (x, y), dp;";
const MACAULAY2: &str = "R = QQ[x,y]\n";
const SAGE: &str = "R.<x,y> = QQ[]\n";
const OSCAR: &str = "R, (x, y) = polynomial_ring(QQ, [:x, :y])\n";
const MAGMA: &str = "R<x,y> := PolynomialRing(Rationals(), 2);";

/// Each paste has a `§` at the place to be blamed, and comes with some words of the message.
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for (ring, paste, words) in cases {
        let marked = format!("{ring}{paste}");
        let (before, text) = (marked.split('§').next().unwrap(), marked.replace('§', ""));
        let Err(error) = read(&text, None) else { panic!("{text}\nis read") };
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().len() + 1);
        assert_eq!(
            (error.line(), error.column()),
            (Some(place.0), Some(place.1)),
            "{text}\n{error}"
        );
        assert!(error.hint().is_some() && error.to_string().contains(words), "{text}\n{error}");
    }
}

fn assert_read(cases: &[(&str, &str, &str)]) {
    for (ring, paste, matrix) in cases {
        assert_eq!(quietly(&format!("{ring}{paste}"), None).1, *matrix, "{paste}");
    }
}

#[test]
fn singulars_names_keep_their_type_and_size() {
    assert_read(&[
        (SINGULAR, "module N; N = [x, 0], [x, y];", "[[x, x], [0, y]]"),
        (SINGULAR, "module N; N[2] = [1, y]; N[1] = [x];", "[[x, 1], [0, y]]"),
        (SINGULAR, "ideal I; I = x, y;", "[[x, y]]"),
        (SINGULAR, "ideal I = 1; I = x, y;", "[[x, y]]"),
        (SINGULAR, "ideal I;", "[[0]]"),
        (SINGULAR, "ideal I, J, K; I = x; J = y, I; J = J, J;", "[[y, x, y, x]]"),
        (SINGULAR, "module M = [x, 1]; M = M, [y];", "[[x, y], [1, 0]]"),
        ("ring r = integer, x, dp; ", "ideal I = 4*x/2, 6x2/3;", "[[2*x, 2*x^2]]"),
        (SINGULAR, "poly f; ideal I = x; I = I, f, y;", "[[x, 0, y]]"),
        (SINGULAR, "ideal I; poly f = x; I[3] = f; f = y; I[1] = f;", "[[y, 0, x]]"),
        (SINGULAR, "int n = 1; matrix A[n+1][n]; A = x, y;", "[[x], [y]]"),
        (SINGULAR, "matrix A[1][2] = x, y; A = transpose(A);", "[[x], [y]]"),
        (SINGULAR, "int i, j; i = 2; j = i+1; ideal I = x^i, y^(2*j-1);", "[[x^2, y^5]]"),
    ]);
    assert_refused(&[
        (SINGULAR, "ideal I = x, y; matrix B = §I;", "keeps only the first"),
        (SINGULAR, "matrix A[1][2] = x, y; A = transpose(A); §A = x, y;", "changed"),
        (SINGULAR, "int n = 2; §n++; ideal I = x^n;", "computation"),
        (SINGULAR, "poly f = x; poly g; §f, g = y, 1; ideal I = f;", "computation"),
    ]);
}

#[test]
fn singulars_names_live_in_their_ring() {
    let two_rings = "ring r = 0, x, dp; poly f = x; ring s = 7, x, dp; poly f = x2;";
    assert_eq!(
        quietly(&format!("{two_rings} setring r; ideal I = f;"), None),
        ("Q[x]".into(), "[[x]]".into())
    );
    assert_read(&[
        (two_rings, "ideal I = f;", "[[x^2]]"),
        ("int x = 3; ", "ring r = 0, (x, y), dp; ideal I = x*y;", "[[3*y]]"),
        (SINGULAR, "poly f = x; ring s = 0, (f, x), dp; ideal I = f;", "[[f]]"),
    ]);
    assert_refused(&[(SINGULAR, "poly f = x; ring s = 0, x, dp; ideal I = §f;", "unknown name")]);
}

#[test]
fn singulars_integers_are_not_taken_for_exact_numbers() {
    let ring = "ring r = 0, (x, y), dp; int n = 2; def d = 3; number m = 2; ideal I = ";
    for entry in ["§3 / 2*x", "§3/n*x", "§d/2*x", "§(1+2)/2*x", "x*(§3/(2))", "§3*n/n^2*x"] {
        assert_refused(&[(ring, entry, "rounds")]);
    }
    for entry in ["3/2*x", "x*3/n", "3/m*x", "3x/n", "3/1/n*x", "3000000000 / 2000000000*x"] {
        assert_read(&[(ring, entry, "[[3/2*x]]")]);
    }
    assert_refused(&[
        (ring, "§2^40*x", "overflows"),
        (ring, "§100000*100000*x", "overflows"),
        ("ring r = integer, x, dp; ", "ideal I = §3*x/2;", "rounds"),
        ("", "§int n = 7/2; ring r = 0, x, dp; ideal I = n*x;", "computation"),
    ]);
    assert_read(&[(ring, "2^30, x*100000*100000", "[[1073741824, 10000000000*x]]")]);
}

#[test]
fn each_argument_of_a_call_is_understood() {
    assert_refused(&[
        (MACAULAY2, "A = matrix(R/(§z), {{x}})", "unknown name"),
        (MACAULAY2, "A = matrix(§S, {{x}})", "not known"),
        (MACAULAY2, "A = map(§R^1/(x^2), R^1, {{x}})", "free module"),
        (MACAULAY2, "A = map(§R^2, R^2, x)", "scalar matrix"),
        (MACAULAY2, "I = ideal §x + y", "first term"),
        (MACAULAY2, "I = monomialIdeal(x, §2*y)", "leading monomials"),
        (SAGE, "A = matrix(2, 2, §0)", "not understood"),
        (SAGE, "§A = matrix(R.base_ring(), [[1]])", "computation"),
        (SAGE, "v = (x, y)\nA = §Matrix(v)", "column in SymPy"),
        (SAGE, "v = [x, y]\nA = §Matrix(v)", "column in SymPy"),
    ]);
    assert_read(&[
        (MACAULAY2, "A = map((R)^1, (R)^{{-1}, {0}}, {{x, 1}})", "[[x, 1]]"),
        (MACAULAY2, "A = matrix {{x, 1}}\nideal A", "[[x, 1]]"),
        (MACAULAY2, "A = map(R^1, , {{x, 1}})", "[[x, 1]]"),
        (MACAULAY2, "I = monomialIdeal(y^2, x^2*y, 0, x*y, x^3)", "[[x^3, x*y, y^2]]"),
        (SAGE, "A = matrix(R, [(x, 1), (2, y)])", "[[x, 1], [2, y]]"),
        (SAGE, "m, n = 2, x\n(m, n) = (n, m)\nI = R.ideal(m^n)", "[[x^2]]"),
        (MACAULAY2, "f = x*y; I = monomialIdeal(f^2, y^3, f*x)", "[[x^2*y, y^3]]"),
        (OSCAR, "n = 2\nI = ideal(R, x^n, y)", "[[x^2, y]]"),
        (OSCAR, "I = ideal(R, [x, y])\nA = matrix(gens(I))", "[[x], [y]]"),
    ]);
}

#[test]
fn a_monomial_ideal_over_a_tower_has_the_last_steps_variables_first() {
    let ideal = "I = monomialIdeal(y^2, x*y, x^8, z^3, x*z)";
    assert_read(&[
        ("R = QQ[x,y,z]\n", ideal, "[[x^8, x*y, y^2, x*z, z^3]]"),
        ("R = QQ[x][y,z]\n", ideal, "[[y^2, z^3, x*y, x*z, x^8]]"),
        ("R = QQ[x]\nS = R[y]\nT = S[z]\n", ideal, "[[z^3, y^2, x*z, x*y, x^8]]"),
    ]);
}

#[test]
fn each_argument_of_a_ring_is_understood() {
    let ideal = "\nI = R.ideal(x)";
    assert_refused(&[
        ("R.<x> = QQ[§I][]", ideal, "no new variable"),
        ("R.<x> = ZZ[§sqrt(2)][]", ideal, "no new variable"),
        ("K.<a> = QuadraticField(2)\nR.<x> = QQ[§a][]", ideal, "no new variable"),
        ("n = 2\nR = QQ[x, §n]", "\nmatrix {{x}}", "no new variable"),
        (
            "T = TermOrder('ds', 1) + TermOrder('dp', 1)\nR.<x,y> = PolynomialRing(QQ, 2, order=§T)",
            ideal,
            "mixed",
        ),
        ("R.<x,y> = PolynomialRing(QQ, 2, order=§T)", ideal, "not known"),
        ("R = PolynomialRing(QQ, 'x,y', §'ds')", ideal, "not known"),
        ("R = PolynomialRing(QQ, 'x', var_array=§'y')", ideal, "var_array"),
        ("R = QQ[x, §Inverses => b]", "\nmatrix {{x}}", "Inverses"),
        ("int a = 5; ring r = (0, a), x, dp; §minpoly = a^2+1;", "ideal I = x;", "has a value"),
        ("ring r = 0, (x, y), wp(§0, 1);", "ideal I = x;", "not positive"),
    ]);
    for (paste, ring) in [
        ("T = TermOrder('wdeglex', (1, 2))\nR.<x,y> = PolynomialRing(QQ, 2, order=T)", "Q[x,y]"),
        ("R.<x> = QuadraticField(2)[]", "NumberField(a^2-2)[x]"),
        ("K.<a> = QuadraticField(12)\nR.<x> = K[]", "NumberField(a^2-12)[x]"),
        ("K<a> := QuadraticField(-12); R<x> := PolynomialRing(K);", "NumberField(a^2+3)[x]"),
        ("R, x, y = polynomial_ring(QQ, \"x\" => 1:1, \"y\" => 1:2)", "Q[x_1,y_1,y_2]"),
        ("x = symbol x; R = QQ[x]", "Q[x]"),
    ] {
        assert_eq!(Problem::parse(paste).unwrap().ring().unwrap().unwrap().to_string(), ring);
    }
}

#[test]
fn a_matrix_lies_in_the_ring_of_its_entries() {
    for (paste, ring) in [
        ("R = ZZ/7[x]\nA = matrix {{7, 3}}", "Z"),
        ("R.<x> = GF(7)[]\nc = 1/2\nA = matrix([[7, c]])", "Q"),
        ("R = ZZ/7[x]\nA = matrix {{7, 3_R}}", "GF(7)[x]"),
        ("R = ZZ/7[x]\n[[7, 3]]", "GF(7)[x]"),
        ("S.<x> = ZZ[]\nR = QQ['x']\nA = matrix([[x]])", "Z[x]"),
        ("R.<x> = QQ[]\nf = x\nS.<x> = ZZ[]\nA = matrix([[f, x]])", "Q[x]"),
        ("R = ZZ[x]\nS = QQ[x][y]\nA = matrix {{x}}", "Q[x]"),
        ("R = QQ[x]\nA = matrix(ZZ/5[x], {{x}})", "GF(5)[x]"),
        ("R.<x> = LaurentPolynomialRing(ZZ)\nA = matrix([[1/x, x^-2]])", "Z[x,1/x]"),
    ] {
        assert_eq!(
            Problem::parse(paste).unwrap().ring().unwrap().unwrap().to_string(),
            ring,
            "{paste}"
        );
    }
    assert_refused(&[
        ("R = ZZ[x]\n", "A = matrix {{x§/2}}", "out of its ring"),
        (SAGE, "A = matrix([[x§/R(2)]])", "out of its ring"),
        ("R = QQ['x']\n", "A = matrix([[§x]])", "symbol"),
        (MACAULAY2, "§S = makeWeylAlgebra R\nA = matrix {{x}}", "not known"),
        (MACAULAY2, "§betti(S = R/(x^2))\nA = matrix {{x}}", "not known"),
        (SAGE, "S.<y,z> = QQ[]\n§A = matrix(R, [[z]])", "do not fit"),
        (
            MAGMA,
            "f := x; S<y,x> := PolynomialRing(Rationals(), 2); §A := Matrix([[S!f]]);",
            "do not fit",
        ),
    ]);
    assert_read(&[(
        MACAULAY2,
        "S = makeWeylAlgebra R\nuse R\nn = dim R\nA = matrix {{x}}",
        "[[x]]",
    )]);
}

#[test]
fn sage_leaves_some_towers_when_it_divides_by_a_number() {
    const TOWER: &str = "S.<y> = QQ[]\nR.<x> = S[]\n";
    assert_refused(&[
        (TOWER, "A = matrix([[x§/2]])", "out of its ring"),
        (TOWER, "A = matrix([[x*y*-3§/2]])", "out of its ring"),
        (TOWER, "f = (x+1)§/2\nA = matrix([[f]])", "out of its ring"),
        ("R.<x> = QQ['z']['y,w'][]\n", "A = matrix([[x^2§/2]])", "out of its ring"),
    ]);
    assert_read(&[
        (TOWER, "A = matrix([[x - 3/2*x, x*(1/2), y/2]])", "[[-1/2*x, 1/2*x, 1/2*y]]"),
        (TOWER, "A = matrix(R, [[x/2]])", "[[1/2*x]]"),
        ("R.<x> = QQ['y,z'][]\n", "A = matrix([[x/2]])", "[[1/2*x]]"),
        ("R = QQ[y][x]\n", "A = matrix {{x/2}}", "[[1/2*x]]"),
    ]);
}

#[test]
fn a_change_may_come_by_another_name() {
    const ROW: &str = "R.<x> = QQ[]\nA = matrix([[1, x]])\n";
    assert_refused(&[
        (ROW, "L = [A, 2*A]\n§L[0][0,0] = 3", "changed"),
        (ROW, "B = C = A\n§C[0,0] = 3", "changed"),
        (ROW, "B, n = A, 1\n§B.rescale_row(0, 2)", "changed"),
        (ROW, "§A.__setitem__((0,0), 5)", "changed"),
        (ROW, "B = A if n else 0\n§B[0,0] = 3", "changed"),
        (ROW, "s = '#'; t = \"\\\"(\"; §A[0,0] = 3", "changed"),
        (SAGE, "L = [x, y]\n§del L[0]\nA = matrix([L])", "changed"),
        (SINGULAR, "matrix U; §def B = lift(ideal(x), ideal(x), U); matrix A = U;", "changed"),
        (SAGE, "§GF(7)['x'].inject_variables()\nA = matrix([[x]])", "not"),
        (MACAULAY2, "S = ZZ/7[x,y]\n§time use R\nA = matrix {{x}}", "not known"),
        (MACAULAY2, "§dim(ZZ/7[x,y])\nA = matrix {{x}}", "not known"),
        (MACAULAY2, "f = x\ns = symbol f\n§s <- y\nA = matrix {{f}}", "any name"),
        (ROW, "§n = exec('A = 2')", "any name"),
        (ROW, "§globals()['A'] = 2", "any name"),
        (SINGULAR, "ideal I = x, y; §ideal `\"I\"` = y;", "any name"),
        (MACAULAY2, "f = x\n§value \"f = y\"\nA = matrix {{f}}", "any name"),
    ]);
    let kernel = "\nA.right_kernel()";
    for harmless in ["B = copy(A)\nB[0,0] = 3", "B = 2*A\nB[0,0] = 3", "L = [A, 1]"] {
        let text = format!("{ROW}{harmless}{kernel}");
        assert_eq!(read(&text, None).unwrap().1, "[[1, x]]", "{text}");
    }
}

#[test]
fn an_escaped_quote_opens_no_string() {
    assert_refused(&[(SAGE, "A = matrix([[x]])\ns = \\\"; §A[0,0] = 3; t = \"", "changed")]);
}

#[test]
fn a_call_is_not_read_as_a_product() {
    assert_refused(&[
        (SAGE, "A = matrix(R, [[(x^2+1)§(2, 3)]])", "evaluates"),
        (SAGE, "f = x+1\nA = matrix(R, [[f §(2)]])", "evaluates"),
        (SAGE, "A = matrix(R, [[§x(2)]])", "function"),
        (MACAULAY2, "A = matrix {{(x+1) §y}}", "evaluates"),
        (MACAULAY2, "f = (x*y)§**2\nI = ideal f", "a product in Macaulay2"),
        (MACAULAY2, "y = 2\nI = ideal\"§xy\"", "redefined"),
        ("R.<e> = QQ[]\n", "A = matrix([[§2e-3, e]])", "one number"),
    ]);
    assert_read(&[(OSCAR, "I = ideal(R, [2x, 2(x+y)])", "[[2*x, 2*x+2*y]]")]);
}

#[test]
fn what_a_statement_may_change_is_no_longer_known() {
    assert_refused(&[
        (SAGE, "A = matrix([[x, y]])\n§A.swap_columns(0, 1)", "changed"),
        (SAGE, "A = matrix([[x, y]])\n§A.renew()", "changed"),
        (SINGULAR, "matrix T; §def J = liftstd(ideal(x), T); matrix A = T;", "changed"),
        (SINGULAR, "§ncalgebra(1, 1); ideal I = x;", "other code"),
        (SINGULAR, "ideal I = x; §< \"more.sing\";", "other code"),
        (SAGE, "L = [x]\n§L.append(y)\nI = R.ideal(L)", "changed"),
        (SAGE, "L = [x, y]\nM = [L]\n§L[0] = 1\nA = matrix(M)", "changed"),
        (SAGE, "f = x\n§g = f = y\nI = R.ideal(f)", "computation"),
        (OSCAR, "L = [x]\n§push!(L, y)\nI = ideal(R, L)", "changed"),
        (MAGMA, "L := [x]; §Append(~L, y); I := ideal<R | L>;", "changed"),
        (MACAULAY2, "f = x\n§scan(2, i -> f = f*x)\nI = ideal f", "computation"),
        (MACAULAY2, "f = x\n§g = i -> (f = i)\nf = y\ng 2\nI = ideal f", "function"),
        (MACAULAY2, "f = 1\ng = L#0; §f = diff(x, y)\nI = ideal f", "computation"),
        (MACAULAY2, "f = x\n§load \"f.m2\"\nI = ideal f", "other code"),
        ("R = QQ[x_1,x_2]\n", "§x_(1) = 2\nI = ideal(x_1)", "computation"),
    ]);
    assert_read(&[
        (SAGE, "L = [x, y]\nA = matrix([L])\nA.nrows()", "[[x, y]]"),
        (SAGE, "f = x\n\"\"\"\nf = y\n\"\"\"\nI = R.ideal(f)", "[[x]]"),
        (
            SAGE,
            "f = x\n'''\nf = y\n'''\nfrom sympy import *  # all\nf = f*y\nI = R.ideal(f)",
            "[[x*y]]",
        ),
        (MACAULAY2, "f = x\nrestart\nR = QQ[f]\nb = isPrime 2\nI = ideal f", "[[f]]"),
        (OSCAR, "f = x\n#=\nf = y\n=#\nI = ideal(R, [f])", "[[x]]"),
        ("load \"f.m2\"\nR = QQ[x_1,x_2]\n", "x_1 = 2\nI = ideal(x_(1), x_2)", "[[2, x_2]]"),
    ]);
}

#[test]
fn a_matrix_that_may_not_be_meant_is_not_read() {
    assert_refused(&[
        (MACAULAY2, "I = ideal(x, y)\n§J = I^2", "not clear"),
        (MACAULAY2, "L = {x, y}\nf = diff(x, y)\n§I = ideal f", "not clear"),
        (MACAULAY2, "A = matrix {{x}}\nB = vars R\n§syz B", "not clear"),
        (MACAULAY2, "A = matrix {{1}}\nB = matrix {{x}}\n§A = A*A", "not clear"),
        (SAGE, "A = matrix([[x, y]])\n§B = A.change_ring(GF(2)['x,y'])", "not clear"),
        (SINGULAR, "ideal I = x2; ideal J = std(I); qring q = J; §poly f = x;", "quotient"),
        (OSCAR, "I = ideal(R, [x^2])\nQ, _ = quo(R, I)\n§f = Q(x)", "quotient"),
        (SINGULAR, "ideal J = x; def I = J; J[1] = y; §I = std(I);", "not clear"),
        (SINGULAR, "ideal I = x, x+y; I = §std(I);", "changed"),
    ]);
}

/// `polynomial_ring` returns ordinary arrays, whatever the range of the printed names.
#[test]
fn an_index_of_oscar_counts_from_one() {
    assert_read(&[
        ("R, x = polynomial_ring(QQ, :x => 0:2)\n", "ideal(R, [x[1], x[3]])", "[[x_0, x_2]]"),
        ("R, x = polynomial_ring(QQ, :x => (0:1, 2:3))\n", "ideal(R, [x[2, 1]])", "[[x_1_2]]"),
        ("R, y, x = polynomial_ring(QQ, :x => 1:2, :y => 1:2)\n", "ideal(R, [x[1]])", "[[y_1]]"),
        (
            "julia> R, x = polynomial_ring(QQ, :x => 0:2)\n",
            "julia> A\n[x[0]   x[1]]",
            "[[x_0, x_1]]",
        ),
    ]);
    assert_refused(&[("R, x = polynomial_ring(QQ, :x => 0:2)\n", "ideal(R, [§x[0]])", "list")]);
}

#[test]
fn a_formula_of_latex_is_a_matrix() {
    for formula in [
        r"\begin{pmatrix*}[r] \phantom{-}\frac12 x & x^2y \\[2pt] 2\alpha_1 & x^{10} \end{pmatrix*}",
        r"\begin{pmatrix} \frac{x}{2} & x^2y \\ 2\cdot\alpha_{1} & -(x+1)^{10}+x^{10} + {(x+1)}^{10} \end{pmatrix}",
        "\\[ \\varphi_{12}(x,y) = \\left[ \\begin{array}{@{}cc@{}} % two rows\n \\tfrac{1}{2}x & x^{2} y \\\\\n\\hline 2\\alpha_1 & x^{10} \\\\\n\\end{array} \\right]. \\]",
    ] {
        assert_eq!(
            quietly(formula, Some("Q[x,y,alpha_1]")).1,
            "[[1/2*x, x^2*y], [2*alpha_1, x^10]]"
        );
    }
    assert_eq!(
        quietly("ring: Z_(2)[x]\n$\\begin{bmatrix} x \\\\ 2 x \\end{bmatrix}$", None).1,
        "[[x], [2*x]]"
    );
    for formula in [
        r"\begin{vmatrix} x \end{vmatrix}",
        r"\begin{pmatrix} x \end{pmatrix}^{-1}",
        r"2\begin{pmatrix} x \end{pmatrix}",
        r"\begin{pmatrix} x^23 \end{pmatrix}",
        r"\begin{pmatrix} x2 \end{pmatrix}",
        r"\begin{pmatrix} 0,5 \end{pmatrix}",
        r"\begin{pmatrix} \sqrt{x} & \dots \end{pmatrix}",
    ] {
        assert!(read(formula, Some("Q[x]")).unwrap_err().line().is_some(), "{formula}");
    }
}

#[test]
fn rows_without_commas_are_read_where_they_have_one_reading() {
    assert_eq!(quietly("m = [x y 0; 0 -x y]", Some("Q[x,y]")).1, "[[x, y, 0], [0, -x, y]]");
    assert!(read("[x -1; y -2]", Some("Q[x,y]")).is_err());
}

#[test]
fn only_an_integer_of_json_needs_no_quotes() {
    let json = |entry| format!(r#"{{"ring": "Q[e,t,r,u]", "matrix": [[{entry}, "e"]]}}"#);
    assert_eq!(quietly(&json("-12"), None).1, "[[-12, e]]");
    for entry in ["1e3", "2E+1", "2e-3", "true"] {
        assert!(read(&json(entry), None).is_err(), "{entry}");
    }
}

#[test]
fn a_script_that_is_edited_is_not_read_as_it_was() {
    let opening = "// A matrix over Z_(2)[x].\nring R = ";
    assert_read(&[(opening, "(0), (x), dp;\nmatrix S[1][1] = x;\nsyz(S);", "[[x]]")]);
    assert_refused(&[
        (opening, "§(7), (x), dp;\nmatrix S[1][1] = x;", "first comment"),
        (opening, "(0), (x), dp;\nmatrix S[1][1] = x;\n§S = S*S;", "changed"),
    ]);
}

#[test]
fn a_paste_shows_its_system_without_a_ring_line() {
    for (paste, matrix) in [
        ("module N;\nN = [x, y];", "[[x], [y]]"),
        ("ideal I, J; I[2] = y;", "[[0, y]]"),
        ("I = ideal(R, x^2, y)", "[[x^2, y]]"),
        ("import sympy as sp\nx, y = sp.symbols('y x')\nA = sp.Matrix([[x, 1]])", "[[y, 1]]"),
    ] {
        assert_eq!(quietly(paste, Some("Q[x,y]")).1, matrix, "{paste}");
    }
}
