//! Checks against Singular, PARI/GP and Macaulay2, which must be on the PATH, and against the Sage of the Python that
//! `VALSYZ_SAGE_PYTHON` names. Run them with `-- --ignored`.

use quickcheck::{Arbitrary, Gen};
use serde_json::Value;

use crate::{Desk, answer, feed};

fn peer(program: &str, flags: &str, script: &str) -> String {
    let run = feed(Desk::new(&[]).start(Some(program), flags), &format!("{script}\nquit;\n"));
    (run.out + &run.err).trim().to_owned()
}

fn singular(script: &str) -> String {
    peer("Singular", "-q --no-rc", script)
}

fn gp(script: &str) -> String {
    peer("gp", "-q -f", script)
}

/// A ring, and a row with three entries that both systems can read after a script.
const ROWS: [(&str, &str); 14] = [
    ("Z_(2)[x]", "4, 2*x + 1/3, x^2"),
    ("Z[x]", "6, 12345678901234567890*x, x^2 - 1"),
    ("Z_(3)", "3, 6, 1"),
    ("GF(7)[x]", "x + 6, x^2, 3"),
    ("GF(2305843009213693951)[x]", "x + 6, 5*x^2, 3*x - 1"),
    ("GF(2305843009213693951)[t]_(t)[x]", "x + t, 5*x^2, t"),
    ("Q[t]_(t)[x]", "t*x + 1/(t + 2), x^2, t/3"),
    ("GF(3)[t]_(t)[x]", "t*x + 1/(t + 2), x^2, t"),
    ("Lex(Q,s,t)[x]", "1 + t*x, t^2, s*x"),
    ("Lex(GF(5),s,t)[x]", "1 + t*x, t^2, s*x"),
    ("Lex(Z_(2),t)[x]", "2*x + 4, t^2, 8*x"),
    ("Q[x]_(x)[z]", "x*z + 1, z^2, x"),
    ("Z_(3)[x,y]", "3*x, y^2, x + y"),
    ("Z[x,y]", "6*x, 10*y^2, x + y"),
];

#[test]
#[ignore = "needs Singular"]
fn singular_runs_the_scripts_and_finds_syzygies() {
    for (ring, row) in ROWS {
        let script = answer(&format!("syz - --ring {ring} --format singular"), row);
        let test = format!("matrix A[1][3] = {row}; size(module(A*S)); size(module(S)) > 1;");
        assert_eq!(singular(&(script + &test)), "0\n1", "{ring}");
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_runs_the_scripts_and_finds_syzygies() {
    for (ring, row) in ROWS {
        let script = answer(&format!("syz - --ring {ring} --format gp"), row);
        assert_eq!(gp(&format!("{script}print(Mat([{row}])*S == 0, S == 0)")), "10", "{ring}");
    }
}

/// A ring, a row whose syzygies show its relations, and an element that is a unit only in a local ring.
const DERIVED_ROWS: [(&str, &str, &str); 12] = [
    ("Q[x,y]/(x*y)", "x, y", "1+x+y"),
    ("Z/12[x]", "2, x", "1+x"),
    ("Z[x]/(x^3,4)", "x, 2", "x"),
    ("Z[x]/(x^5-1)", "x-1, 5", "x+2"),
    ("GF(7)(t)[x]/(x^2-t^2)", "x-t, x+t", "x-t"),
    ("NumberField(a^2+1)[x]/(x^2+1)", "x-a, x+a", "x-a"),
    ("Q(m,k)[s]", "m*s^2+k, (1/k)*s", "1+s"),
    ("Q[x,y]_(x,y)", "x+x^2, y", "1+x"),
    ("Q[t]_(t)[x]_(t,x)", "t, x", "1+t+x"),
    ("Q[x]_(x)/(x^3-x^4)", "x*(1-x), x^2*(1-x)", "1-x"),
    ("GF(7)[x,y]_(x,y)/(x*y)", "x, y", "1+x+y"),
    ("Q(t)[x,y]_(x,y)", "t*x, y", "t+x"),
];

/// Runs the script with the syzygies of each row, and then `test`, with the row and the element put in. That must print
/// whether the product is zero, and whether the element is a unit. All but `lacked` scripts must have the true ring.
fn assert_true_rings(format: &str, test: &str, run: impl Fn(&[String]) -> String, lacked: usize) {
    let (mut scripts, mut expected) = (Vec::new(), Vec::new());
    let is_true = |script: &str| !script.contains("before it is localised");
    for (ring, row, element) in DERIVED_ROWS {
        let script = answer(&format!("syz - --ring {ring} --format {format}"), row);
        expected.push(if is_true(&script) && ring.contains("_(") { "1 1" } else { "1 0" });
        scripts.push(script + &test.replace("ROW", row).replace("ELEMENT", element) + "\n");
    }
    assert_eq!(run(&scripts).lines().collect::<Vec<_>>(), expected);
    assert_eq!(scripts.iter().filter(|script| !is_true(script)).count(), lacked);
}

#[test]
#[ignore = "needs Singular"]
fn singular_gets_the_quotient_or_the_local_ring() {
    let test = "matrix A[1][2] = ROW;
        string(size(reduce(module(A*S), std(0))) == 0, \" \", reduce(1, std(ideal(ELEMENT))) == 0);";
    let run = |scripts: &[String]| scripts.iter().map(|it| singular(it) + "\n").collect();
    assert_true_rings("singular", test, run, 0);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_gets_them_unless_they_are_local_with_relations_or_parameters() {
    let test = "bit = b -> if b then \"1\" else \"0\";
        print(bit(matrix(R, {{ROW}}) * S == 0) | \" \" | bit isUnit(ELEMENT));";
    let run = |scripts: &[String]| peer("M2", "--script /dev/stdin", &scripts.concat());
    assert_true_rings("m2", test, run, 3);
}

#[test]
#[ignore = "needs Sage"]
fn sage_gets_the_quotient_or_the_local_ring() {
    let test = "f = R(ELEMENT)
print(int((matrix(R, [[ROW]]) * S).is_zero()), int(is_local(R) and 1 in R.ideal(f)))";
    let program = "import sys, passagemath_pari, passagemath_singular
from sage.repl.preparse import preparse
def is_local(R):
    return hasattr(R, 'term_order') and R.term_order().is_local()
names = {**vars(passagemath_pari), **vars(passagemath_singular), 'is_local': is_local}
exec(preparse(sys.stdin.read()), names)";
    let (desk, python) = (Desk::new(&[("run.py", program)]), std::env::var("VALSYZ_SAGE_PYTHON"));
    let run = |scripts: &[String]| {
        let run = feed(
            desk.start(Some(python.as_deref().unwrap_or("python3")), "run.py"),
            &scripts.concat(),
        );
        run.out + &run.err
    };
    assert_true_rings("sage", test, run, 0);
}

#[test]
#[ignore = "needs gp"]
fn gp_gets_residues_in_one_variable() {
    for (ring, row, _) in DERIVED_ROWS.iter().filter(|it| !it.0.contains("(x*y)")) {
        let script = answer(&format!("syz - --ring {ring} --format gp"), row);
        assert_eq!(gp(&format!("{script}print(Mat([{row}])*S == 0, S == 0)")), "10", "{ring}");
    }
}

#[test]
#[ignore = "needs Singular and gp"]
fn roots_awkward_names_and_empty_matrices_run_too() {
    let row = "t^(1/2)*quit, S, t^(1/3)*I";
    let script =
        |format| answer(&format!("syz - --ring Puiseux(Q,t)[quit,S,I] --format {format}"), row);
    let test = "matrix A[1][3] = v3^3*v1, v2, v3^2*I; size(module(A*S)); t == v3^6;";
    assert_eq!(singular(&(script("singular") + test)), "0\n1");
    assert_eq!(gp(&(script("gp") + "print(Mat([v4^3*v1, v2, v4^2*v3])*S == 0, t == v4^6)")), "11");

    let empty = |format| answer(&format!("syz - --ring Q[x] --format {format}"), "[1, 0; 0, x]");
    assert_eq!(singular(&(empty("singular") + "nrows(S); size(module(S));")), "2\n0");
    assert_eq!(gp(&(empty("gp") + "print(#S)")), "0");

    let maps = |format| answer(&format!("resolve - --format {format}"), crate::ROW);
    assert_eq!(singular(&(maps("singular") + "size(module(S1*S2)); ncols(S2);")), "0\n2");
    assert_eq!(gp(&(maps("gp") + "print(S1*S2 == 0, #S2)")), "12");
}

#[test]
#[ignore = "needs Singular and gp"]
fn their_printouts_give_the_same_answer() {
    let entries = "4, 1/2*x, -x^2, 1, 0, x - 3";
    let declared = format!("ring R = 0, (x), dp; matrix A[2][3] = {entries};");
    let assigned = "A = [4, x/2, -x^2; 1, 0, x - 3];";
    let expected = answer("syz - --ring Z_(2)[x]", assigned);
    for printout in [
        singular(&format!("{declared} print(A);")),
        singular(&format!("{declared} A;")),
        gp(&format!("{assigned} print(A)")),
        gp(&format!("{assigned} A")),
    ] {
        assert_eq!(answer("syz - --ring Z_(2)[x]", &printout), expected, "{printout}");
    }
}

/// A declaration that both Singular and valsyz read.
fn random_matrix(g: &mut Gen, name: &str, rows: usize, columns: usize) -> String {
    let mut coefficient = || *g.choose(&[0, 0, 1, -1, 2, -2, 3, 4, 6]).unwrap();
    let entries = (0..rows * columns).map(|_| format!("({})*x+({})", coefficient(), coefficient()));
    format!("matrix {name}[{rows}][{columns}] = {};", entries.collect::<Vec<_>>().join(", "))
}

#[test]
#[ignore = "needs Singular"]
fn over_the_integers_the_results_agree_with_singulars() {
    let g = &mut Gen::from_size_and_seed(10, 1);
    let mut solved = [0, 0];
    for _ in 0..25 {
        let rows = 1 + usize::arbitrary(g) % 2;
        let (a, b) = (random_matrix(g, "A", rows, rows + 1), random_matrix(g, "B", rows, 1));
        let desk = Desk::new(&[("a", &a), ("b", &b)]);
        let ours = |job| desk.run(&format!("{job} --ring Z[x] --format singular"), "");
        for (job, theirs) in [
            ("syz a", "syz(module(A))"),
            ("intersect a b", "intersect(module(A), module(B))"),
            ("quotient a b", "module(quotient(module(A), module(B)))"),
        ] {
            let test = format!(
                "{a} {b} module M = {theirs}; module N = S; \
                 size(reduce(M, std(N))) + size(reduce(N, std(M)));"
            );
            assert_eq!(singular(&(ours(job).out + &test)), "0", "{job}: {a} {b}");
        }
        let run = ours("solve a b");
        let (script, test) = match run.status {
            Some(0) => (&*run.out, "A*S == B;"),
            Some(1) => ("ring R = integer, (x), dp;", "size(reduce(module(B), std(module(A))));"),
            _ => panic!("{run:?}"),
        };
        assert_eq!(singular(&format!("{script} {a} {b} {test}")), "1", "solve: {a} {b}");
        solved[usize::from(run.status == Some(0))] += 1;
    }
    assert!(solved[0] > 0 && solved[1] > 0, "both outcomes should occur: {solved:?}");
}

/// Singular's order `(dp, C)` is ours. Its tails are not all reduced, so the leading terms are compared,
/// and the modules.
#[test]
#[ignore = "needs Singular"]
fn a_groebner_basis_over_the_integers_agrees_with_singulars() {
    let g = &mut Gen::from_size_and_seed(10, 3);
    for _ in 0..40 {
        let (rows, columns) = (1 + usize::arbitrary(g) % 3, 1 + usize::arbitrary(g) % 3);
        let [left, right] = [("L", rows, columns), ("M", columns, columns + 1)]
            .map(|(name, rows, columns)| random_matrix(g, name, rows, columns));
        let declarations = format!("{left} {right} matrix A = L*M;");
        let entries = singular(&format!("ring R = integer, (x), dp; {declarations} string(A);"));
        let a = format!("matrix A[{rows}][{}] = {entries};", columns + 1);
        let script = answer("gb - --ring Z[x] --format singular", &a);
        let test = format!(
            "{script} {a} module N = simplify(module(S), 2); module T = std(module(A));
            module LN = lead(N); module LT = lead(T);
            attrib(N, \"isSB\", 1); attrib(LN, \"isSB\", 1);
            size(reduce(N, T)) + size(reduce(T, N)) + size(reduce(LT, LN)) + (size(N) > size(T));"
        );
        assert_eq!(singular(&test), "0", "{a}");
    }
}

/// A domain V as Singular sees it: a ring of polynomials R, localised at a prime element.
struct Localisation {
    domain: &'static str,
    ring: &'static str,
    prime: &'static str,
}

const LOCALISATIONS: [Localisation; 4] = [
    Localisation { domain: "Z_(2)", ring: "integer, (x), dp", prime: "2" },
    Localisation { domain: "Z_(3)", ring: "integer, (x), dp", prime: "3" },
    Localisation { domain: "Q[t]_(t)", ring: "0, (x, t), lp", prime: "t" },
    Localisation { domain: "GF(5)[t]_(t)", ring: "5, (x, t), lp", prime: "t" },
];

impl Localisation {
    /// Whether the matrix in `answer` generates over V\[x\] what the module `truth` does. It is
    /// called S, and `change` is run on it first.
    ///
    /// M lies in N there exactly if the ideal N : M holds an element without x that the prime does not
    /// divide. Its Gröbner basis, in an order that eliminates x, then has one.
    fn generates(&self, declarations: &str, truth: &str, answer: &str, change: &str) -> bool {
        let Self { ring, prime, .. } = self;
        let answer: Value = serde_json::from_str(answer).unwrap();
        let rows = answer["matrix"].as_array().unwrap().iter();
        let entries: Vec<_> =
            rows.flat_map(|row| row.as_array().unwrap()).map(|f| f.as_str().unwrap()).collect();
        let script = format!(
            "ring R = {ring}; {declarations}
            proc lies_in(module M, module N) {{
                ideal I = std(quotient(N, M));
                for (int i = 1; i <= ncols(I); i++) {{
                    if (subst(I[i], x, 0) == I[i] && reduce(I[i], std(ideal({prime}))) != 0) {{ return(1); }}
                }}
                return(0);
            }}
            proc saturation(module M) {{
                module N = quotient(M, ideal({prime}));
                if (size(reduce(N, std(M))) == 0) {{ return(M); }}
                return(saturation(N));
            }}
            matrix S[{}][{}] = {}; {change} module T = {truth};
            lies_in(T, module(S)) && lies_in(module(S), T);",
            answer["rows"], answer["columns"], entries.join(", "),
        );
        match &*singular(&script) {
            "1" => true,
            "0" => false,
            other => panic!("{other}\n{script}"),
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_that_the_answers_generate_over_local_rings() {
    let g = &mut Gen::from_size_and_seed(10, 2);
    for local in &LOCALISATIONS {
        let prime = local.prime;
        for _ in 0..8 {
            let mut coefficient = || {
                format!(
                    "({})*{prime}^{}",
                    g.choose(&[1, -1, 1, 7]).unwrap(),
                    g.choose(&[0, 0, 1, 2, 3]).unwrap()
                )
            };
            let mut entry =
                |_| format!("({}*x*x+{}*x+{})", coefficient(), coefficient(), coefficient());
            let [f, g, h, k] = [0, 1, 2, 3].map(&mut entry);
            let row = format!("matrix A[1][3] = {f}, {g}, {h};");
            let columns =
                format!("matrix A[3][2] = {f}, x*{f}, {g}, x*{g}+{prime}*{k}, 1, x+{prime}*{h};");
            for (job, matrix, truth) in
                [("syz", row, "syz(module(A))"), ("saturate", columns, "saturation(module(A))")]
            {
                let found =
                    answer(&format!("{job} - --ring {}[x] --format json", local.domain), &matrix);
                assert!(local.generates(&matrix, truth, &found, ""), "{job}: {matrix}");
                // Right over the fraction field, and with primitive vectors, but not saturated.
                let mixed = format!("matrix U[2][2] = 1, 1, 0, {prime}; S = S*U;");
                assert!(!local.generates(&matrix, truth, &found, &mixed), "{job}: {matrix}");
            }
        }
    }
}
