//! Every job over Z\[X\], quotient rings, local rings and rational functions, against the same rings of Singular.

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::singular;

const CASES: usize = 4;

/// A ring, its coefficients and its ordering in Singular, its relations, and some scalars.
type Kind = (&'static str, &'static str, &'static str, &'static str, [&'static str; 3]);

const KINDS: [Kind; 10] = [
    ("Z[x,y,z]", "integer", "dp", "", ["1", "2", "3"]),
    ("Q[x,y,z]", "0", "dp", "x*z-y^2", ["1", "2", "3"]),
    ("GF(2)[x,y,z]", "2", "dp", "x^2, y*z-x", ["1", "1", "1"]),
    ("Z[x,y,z]", "integer", "dp", "x*y-3", ["1", "2", "3"]),
    ("Z/12[x,y,z]", "integer", "dp", "12", ["1", "2", "3"]),
    ("Q[x,y,z]_(x,y,z)", "0", "ds", "", ["1", "2", "3"]),
    ("GF(7)[x,y,z]_(x,y,z)", "7", "ds", "x*y-z^2-z^3", ["1", "2", "3"]),
    ("Q(a,b)[x,y,z]", "(0,a,b)", "dp", "", ["1", "a", "b"]),
    ("GF(3)(a)[x,y,z]", "(3,a)", "dp", "", ["1", "a", "(a+1)"]),
    ("Q(a)[x,y,z]", "(0,a)", "dp", "x*y-a*z", ["1", "a", "2"]),
];

/// All jobs are made from `syz` and `std`, since Singular's own `quotient` and `intersect` do not serve all these rings.
/// A module is a matrix, so that it keeps its size. `RELATIONS` is the ideal of the ring.
pub const PROCEDURES: &str = "
    proc lifted(matrix B) { return(concat2(B, tensor(matrix(freemodule(nrows(B))), matrix(RELATIONS)))); }
    proc concat2(matrix A, matrix B) {
        matrix C[nrows(A)][ncols(A) + ncols(B)]; int i, j;
        for (i = 1; i <= nrows(A); i++) {
            for (j = 1; j <= ncols(A); j++) { C[i, j] = A[i, j]; }
            for (j = 1; j <= ncols(B); j++) { C[i, ncols(A) + j] = B[i, j]; }
        }
        return(C);
    }
    proc into(matrix A, matrix B) {
        module S = syz(module(concat2(A, lifted(B)))); matrix Y[ncols(A)][ncols(S)]; int i, j;
        for (i = 1; i <= ncols(A); i++) { for (j = 1; j <= ncols(S); j++) { Y[i, j] = S[j][i]; } }
        return(Y);
    }
    proc holds(matrix A, matrix B) { return(size(reduce(module(B), std(module(lifted(A))))) == 0); }
    proc agree(matrix A, matrix B) { return(holds(A, B) && holds(B, A)); }
    proc colon(matrix A, matrix f) { return(into(f[1, 1] * matrix(freemodule(nrows(A))), A)); }
    proc saturated(matrix A, matrix f) {
        matrix B = colon(A, f);
        if (holds(A, B)) { return(A); }
        return(saturated(matrix(std(module(B)), nrows(A), ncols(std(module(B)))), f));
    }
    proc scalar(matrix A) {
        module G = std(module(lifted(A))); poly c = 1; int i;
        for (i = 1; i <= ncols(G); i++) { if (G[i] != 0) { c = c * leadcoef(G[i]); } }
        return(matrix(c));
    }
    proc leads(matrix A) { return(matrix(lead(std(ideal(lifted(A)))))); }
";

/// A matrix of Singular with this name. A zero column stands for none.
pub fn declared(name: &str, matrix: &AnyMatrix) -> String {
    let (rows, columns) = (matrix.row_count(), matrix.column_count().max(1));
    let entry = |k| matrix.entry_text(k / columns, k % columns).unwrap_or_else(|| "0".into());
    format!(
        "matrix {name}[{rows}][{columns}] = {};\n",
        Vec::from_iter((0..rows * columns).map(entry)).join(", ")
    )
}

/// Binomials without a constant term, so that they are no units of a local ring.
fn drawn(
    ring: &AnyRing,
    scalars: &[&str],
    g: &mut Gen,
    (rows, columns): (usize, usize),
) -> AnyMatrix {
    let others = if rows == 1 { &["1", "x", "y", "z"][..] } else { &["1"] };
    let mut term =
        || [scalars, &["x", "y", "z"], others].map(|it| *g.choose(it).unwrap()).join("*");
    let mut row =
        || Vec::from_iter((0..columns).map(|_| format!("{} - {}", term(), term()))).join(", ");
    ring.parse_matrix(&format!("[{}]", Vec::from_iter((0..rows).map(|_| row())).join("; ")))
        .unwrap()
}

/// Pairs of declarations and a claim about them. They may use A, the column B, and the polynomial f.
fn claims(a: &AnyMatrix, b: &AnyMatrix, f: &AnyMatrix) -> Vec<(String, String)> {
    let (options, ring) = (&Options::new(), a.ring());
    let spans = |found: Result<AnyMatrix>, truth: &str| {
        (declared("F", &found.unwrap()), format!("agree(F, {truth})"))
    };
    let verdict =
        |is_so: bool, claim: &str| (String::new(), format!("{claim} == {}", u8::from(is_so)));
    let meet = intersect(a, b, options).unwrap();
    let mut claims = vec![
        spans(syzygies(a, options).map(Generators::into_matrix), "into(A, 0 * B)"),
        spans(modulo(a, b, options), "into(A, B)"),
        spans(Ok(meet.clone()), "A * into(A, B)"),
        spans(quotient(a, b, options), "into(B, A)"),
        spans(quotient_by(a, f, options), "colon(A, f)"),
        spans(saturate_by(a, f, options), "saturated(A, f)"),
        verdict(matches!(solve(a, b, options).unwrap(), Solution::Found(_)), "holds(A, B)"),
        verdict(same_span(a, b, options).unwrap(), "agree(A, B)"),
    ];
    let Ok(Solution::Found(witness)) = solve(a, &meet, options) else {
        panic!("the intersection lies in the span")
    };
    if !ring.spec().is_local() {
        claims.push((
            declared("F", &witness) + &declared("G", &meet),
            "holds(0 * B, A * F - G)".into(),
        ));
    }
    if !ring.to_string().starts_with("Z/") {
        claims.push(spans(
            saturate(a, options).map(Generators::into_matrix),
            "saturated(A, scalar(A))",
        ));
    }
    let maps = resolve_up_to(a, 3, options).unwrap();
    claims.push(spans(Ok(maps[0].clone()), "A"));
    for pair in maps.windows(2) {
        claims.push((
            declared("F", &pair[1]) + &declared("G", &pair[0]),
            "agree(F, into(G, 0 * G))".into(),
        ));
    }
    if supports(Job::GROEBNER_BASIS, ring) && a.row_count() == 1 {
        let basis = declared("F", &groebner_basis(a, options).unwrap());
        let leads = "size(reduce(ideal(leads(A)), std(lead(ideal(F)) + ideal(leads(0 * B))))) == 0";
        claims.push((basis, format!("agree(F, A) && {leads}")));
        let form = declared("F", &reduce(a, b, options).unwrap());
        claims.push((form, "holds(A, F - B) && holds(A, B) == (F[1, 1] == 0)".into()));
        claims.push(spans(eliminate(a, &["x"], options), "matrix(eliminate(ideal(lifted(A)), x))"));
    }
    claims
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_every_job_over_each_kind_of_ring() {
    let g = &mut Gen::from_size_and_seed(8, 2014);
    for (name, coefficients, ordering, relations, scalars) in KINDS {
        let ring: &AnyRing =
            &format!("{name}/({relations})").trim_end_matches("/()").parse().unwrap();
        for case in 0..CASES {
            let rows = 1 + case % 2;
            let [a, b, f] =
                [(rows, 3), (rows, 1), (1, 1)].map(|shape| drawn(ring, &scalars, g, shape));
            let mut script = format!("ring r = {coefficients}, (x, y, z), {ordering};\n");
            script += &format!(
                "ideal RELATIONS = {}; {PROCEDURES}",
                if relations.is_empty() { "0" } else { relations }
            );
            script +=
                &[("A", &a), ("B", &b), ("f", &f)].map(|(name, it)| declared(name, it)).concat();
            let claims = claims(&a, &b, &f);
            for (number, (declarations, claim)) in claims.iter().enumerate() {
                script += &format!(
                    "proc claim{number}() {{ {declarations} return({claim}); }} claim{number}();\n"
                );
            }
            assert_eq!(singular(&script), vec!["1"; claims.len()].join("\n"), "{ring}\n{script}");
        }
    }
}
