//! `modulo` and `quotient_by` on random and on degenerate input, against their definitions.

use std::ops::ControlFlow;

use valsyz_dynamic::*;
use valsyz_valuation::unstable::seeded;

use crate::custom;

/// Each with some coefficients.
const DOMAINS: [(&str, [&str; 4]); 9] = [
    ("Z", ["1", "2", "6", "0"]),
    ("GF(3)", ["1", "2", "1", "0"]),
    ("Z_(2)", ["1", "2", "12", "0"]),
    ("GF(5)[t]_(t)", ["1", "t", "(t+2)", "0"]),
    ("NumberField(a^2+1)_(2)", ["1", "(1+a)", "2", "0"]),
    ("Lex(GF(3), s, t, u)", ["1", "s", "u", "0"]),
    ("Puiseux(Z_(2), t)", ["1", "2", "t^(1/2)", "0"]),
    ("V1", ["1", "2", "4", "0"]),
    ("V2", ["1", "2", "t", "0"]),
];

/// The variables, and some monomials.
const SHAPES: [(&str, [&str; 4]); 4] = [
    ("[x]", ["1", "x", "x^2", "1"]),
    ("[x,1/x]", ["1", "x", "x^-1", "1"]),
    ("[x,y]", ["1", "x", "y", "x"]),
    ("[x,y,1/y]", ["1", "x", "1/y", "x"]),
];

/// A ring, and binomials over it, which the bits of `draws` choose.
fn drawn<const N: usize>(choice: u8, draws: [u8; N]) -> (AnyRing, [String; N]) {
    let (domain, coefficients) = DOMAINS[usize::from(choice) % DOMAINS.len()];
    let (variables, monomials) = SHAPES[usize::from(choice) / DOMAINS.len() % SHAPES.len()];
    let term = |bits: u8| {
        format!(
            "{}*({})",
            coefficients[usize::from(bits & 3)],
            monomials[usize::from(bits >> 2 & 3)]
        )
    };
    let binomial = |bits| format!("({} - {})", term(bits), term(bits >> 4));
    (custom::ring(domain, variables).unwrap(), draws.map(binomial))
}

/// The first `count` rows of the syzygies, by the generic path where there is one.
fn first_rows_of_syzygies(matrix: &AnyMatrix, count: usize) -> AnyMatrix {
    let is_over_z = matrix.ring().to_string().starts_with("Z[");
    let algorithm = if is_over_z { Algorithm::Auto } else { Algorithm::Generic };
    let all = syzygies(matrix, &Options::new().with_algorithm(algorithm)).unwrap().into_matrix();
    let row = |i| {
        let entries = (0..all.column_count()).map(|j| all.entry_text(i, j).unwrap());
        format!("[{}]", Vec::from_iter(entries.chain(["0".into()])).join(", "))
    };
    let rows = Vec::from_iter((0..count).map(row)).join(", ");
    matrix.ring().parse_matrix(&format!("[{rows}]")).unwrap()
}

#[test]
fn modulo_gives_the_first_rows_of_the_joint_syzygies() {
    fn holds(choice: u8, (a, b, c): (u8, u8, u8)) -> bool {
        let (ring, [a, b, c]) = drawn(choice, [a, b, c]);
        let (matrix, auto) = (|text: String| ring.parse_matrix(&text).unwrap(), &Options::new());
        let found =
            modulo(&matrix(format!("[{a}, {b}]")), &matrix(format!("[{c}]")), auto).unwrap();
        let expected = first_rows_of_syzygies(&matrix(format!("[{a}, {b}, {c}]")), 2);
        same_span(&found, &expected, auto).unwrap()
    }
    seeded(60).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn the_quotient_by_an_ideal_is_a_preimage_for_all_its_generators_at_once() {
    fn holds(choice: u8, (a, b, f, g): (u8, u8, u8, u8)) -> bool {
        let (ring, [a, b, f, g]) = drawn(choice, [a, b, f, g]);
        let (matrix, auto) = (|text: String| ring.parse_matrix(&text).unwrap(), &Options::new());
        let (module, ideal) =
            (matrix(format!("[{a}*{f}; {b}*{f}]")), matrix(format!("[{f}, {f}*{g}]")));
        let joint = matrix(format!(
            "[[{f}, 0, {a}*{f}, 0], [0, {f}, {b}*{f}, 0], [{f}*{g}, 0, 0, {a}*{f}], [0, {f}*{g}, 0, {b}*{f}]]"
        ));
        let found = quotient_by(&module, &ideal, auto).unwrap();
        // For ideals it is the quotient of the one by the other.
        let (a, b) = (&matrix(format!("[{a}*{f}, {b}*{g}]")), &matrix(format!("[{f}, {g}]")));
        let [by, plain] = [quotient_by, quotient].map(|job| job(a, b, auto).unwrap());
        same_span(&found, &first_rows_of_syzygies(&joint, 2), auto).unwrap()
            && same_span(&by, &plain, auto).unwrap()
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn a_zero_operand_takes_no_work() {
    // Any step of work would report, and so be cancelled.
    let no_work = &Options::new().with_observer(|_| ControlFlow::Break(()));
    for name in ["Z[x]", "Z_(2)[x,1/x]", "GF(7)[x,y]", "Lex(Q, s, t)[x,y]"] {
        let ring: AnyRing = name.parse().unwrap();
        let matrix = |text| ring.parse_matrix(text).unwrap();
        let a = &matrix("[[2, x^3 + 1, x], [x^2, 4, 3*x + 2]]");
        assert!(quotient(a, &matrix("[x; 1]"), no_work).is_err());
        for zero in ["[0; 0]", "[[0, 0], [0, 0]]", "size: 2 x 0\n[]"].map(matrix) {
            assert_eq!(quotient(a, &zero, no_work).unwrap(), matrix("[1]"));
        }
        let identity = matrix("[[1, 0], [0, 1]]");
        assert_eq!(modulo(&matrix("[[0, 0], [0, 0]]"), a, no_work).unwrap(), identity);
        assert_eq!(quotient_by(a, &matrix("[0, 0]"), no_work).unwrap(), identity);
    }
}

#[test]
fn a_column_that_both_matrices_have_takes_no_work() {
    let no_work = &Options::new().with_observer(|_| ControlFlow::Break(()));
    let ring: AnyRing = "Z[x,y]".parse().unwrap();
    let [a, b, other] = ["[6*x^2 + y, 10*y^2 + x]", "[x + 10*y^2, y + 6*x^2]", "[6*x^2 + y, x]"]
        .map(|text| ring.parse_matrix(text).unwrap());
    assert!(same_span(&a, &b, no_work).unwrap());
    assert!(!same_span(&a, &other, &Options::new()).unwrap());
}

#[test]
fn modulo_nothing_gives_the_syzygies_and_bad_shapes_are_refused() {
    let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>().unwrap(), &Options::new());
    let matrix = |text| ring.parse_matrix(text).unwrap();
    let a = &matrix("[4, 2*x, x^2]");
    for nothing in ["[0]", "size: 1 x 0\n[]"].map(matrix) {
        assert_eq!(&modulo(a, &nothing, options).unwrap(), syzygies(a, options).unwrap().matrix());
    }
    assert_eq!(modulo(&matrix("size: 1 x 0\n[]"), a, options).unwrap().row_count(), 0);
    for job in [modulo, quotient_by] {
        let outcome = job(a, &matrix("[1; x]"), options);
        assert!(matches!(outcome, Err(Error::Compute(ComputeError::Shape(_)))));
        let outcome = job(a, &matrix("[1, x/2]"), options);
        assert!(matches!(outcome, Err(Error::NotIntegral { operand: 1, column: 1, .. })));
    }
}

#[test]
fn a_quotient_with_exponents_too_large_to_pack_is_found_by_syzygies() {
    let names = Vec::from_iter((1..=20).map(|i| format!("x{i}"))).join(",");
    let ring: AnyRing = format!("GF(7)[{names}]").parse().unwrap();
    let [a, ideal, expected] =
        ["[x1^40*x20]", "[x1^3]", "[x1^37*x20]"].map(|text| ring.parse_matrix(text).unwrap());
    assert_eq!(quotient_by(&a, &ideal, &Options::new()).unwrap(), expected);
}
