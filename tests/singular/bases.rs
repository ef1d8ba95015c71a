//! Gröbner bases against Singular's `std`.

use quickcheck::Gen;
use valsyz_dynamic::{AnyMatrix, AnyRing, MonomialOrder, Options, groebner_basis};

use crate::singular;

const CASES: usize = 18;

/// Each order, with its name in Singular.
const ORDERS: [(&str, &str); 5] = [
    ("grevlex", "dp"),
    ("lex", "lp"),
    ("deglex", "Dp"),
    ("weights(3,1,2)", "wp(3,1,2)"),
    ("grevlex(1),grevlex(2)", "dp(1), dp(2)"),
];

/// Over a field the reduced bases have the same monic vectors.
const OVER_A_FIELD: &str = "
    proc agree(module F, module S) {
        S = simplify(S, 1);
        int i; int j; int matches;
        for (i = 1; i <= size(F); i++) { for (j = 1; j <= size(S); j++) {
            matches = matches + (F[i] == S[j]);
        } }
        return(matches == size(F) && matches == size(S));
    }";

/// Over Z, Singular has other remainders, and may keep redundant vectors. So F must lie in the span of S, each
/// leading term of S must be a multiple of one of F, and no leading term of F a multiple of another.
const OVER_Z: &str = "
    proc divisors(module F, vector v) {
        int i; int count;
        for (i = 1; i <= size(F); i++) {
            count = count + (reduce(lead(v), std(module(lead(F[i])))) == 0);
        }
        return(count);
    }
    proc agree(module F, module S) {
        int i;
        for (i = 1; i <= size(S); i++) { if (divisors(F, S[i]) == 0) { return(0); } }
        for (i = 1; i <= size(F); i++) { if (divisors(F, F[i]) != 1) { return(0); } }
        attrib(S, \"isSB\", 1);
        return(size(reduce(F, S)) == 0);
    }";

/// The rows, the terms of an entry, their highest degree, and whether the row decides first.
type Kind = (usize, usize, usize, bool);

/// A matrix with three columns.
fn drawn(ring: &AnyRing, g: &mut Gen, (rows, terms, degree, _): Kind) -> AnyMatrix {
    let mut term = || {
        let factors =
            [&["1", "1", "2", "3", "6"][..], &["1", "x", "y", "z"], &["1", "1", "x", "y", "z"]];
        factors.map(|list| *g.choose(list).unwrap())[..=degree].join("*")
    };
    let mut entry = || Vec::from_iter((0..terms).map(|_| term())).join(" - ");
    let mut row = || format!("[{}]", Vec::from_iter((0..3).map(|_| entry())).join(", "));
    let rows = Vec::from_iter((0..rows).map(|_| row()));
    ring.parse_matrix(&format!("[{}]", rows.join(", "))).unwrap()
}

/// The columns as a module of Singular.
fn module(matrix: &AnyMatrix) -> String {
    let vector = |j| {
        let entries = (0..matrix.row_count()).map(|i| matrix.entry_text(i, j).unwrap());
        format!(", [{}]", Vec::from_iter(entries).join(", "))
    };
    format!("simplify(module([0]{}), 2)", String::from_iter((0..matrix.column_count()).map(vector)))
}

/// Compares the bases of ideals and modules for each order, by the procedure `agree` of `judge`. The name of the order
/// chooses the `kinds` of matrices.
fn compare(coefficients: &str, in_singular: &str, judge: &str, kinds: [Kind; 3]) {
    let g = &mut Gen::from_size_and_seed(8, 2014);
    let ring: &AnyRing = &format!("{coefficients}[x,y,z]").parse().unwrap();
    let mut grown = 0;
    for (name, ordering) in ORDERS {
        for case in 0..CASES {
            let kind @ (.., is_position_first) = kinds[case % 3];
            let a = drawn(ring, g, kind);
            let order = name.parse::<MonomialOrder>().unwrap();
            let options = Options::new().with_order(order.with_position_first(is_position_first));
            let basis = groebner_basis(&a, &options).unwrap();
            grown += usize::from(basis.column_count() > a.column_count());

            let ordering = match is_position_first {
                true => format!("C, {ordering}"),
                false => format!("{ordering}, C"),
            };
            let script = format!(
                "{judge}
                ring r = {in_singular}, (x, y, z), ({ordering}); option(redSB); option(redTail);
                module A = {}; module F = {};
                agree(F, simplify(std(A), 2)); agree(F * x, simplify(std(A), 2));",
                module(&a),
                module(&basis),
            );
            // The second verdict shows that a wrong basis would be noticed.
            assert_eq!(singular(&script), "1\n0", "{script}");
        }
    }
    assert!(3 * grown > ORDERS.len() * CASES, "many bases are longer than their input");
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_bases_over_fields() {
    let kinds = [(1, 3, 2, false), (2, 2, 2, false), (2, 2, 2, true)];
    for p in ["2", "32003", "2147483647"] {
        compare(&format!("GF({p})"), p, OVER_A_FIELD, kinds);
    }
    compare("Q", "0", OVER_A_FIELD, kinds);
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_leading_terms_over_z() {
    compare("Z", "integer", OVER_Z, [(1, 2, 2, false), (2, 2, 2, false), (2, 2, 2, true)]);
}
