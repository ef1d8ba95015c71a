//! Answers that are known, and the refusals.

use valsyz::coherence::{Solve, any_ring, saturate_by};
use valsyz::prelude::*;
use valsyz::syzygy::Verify;
use valsyz::{Error, laurent};

use crate::{at, in_x, in_x_and_y, is_member, over_field};

fn read<P: Text>(ring: &P, text: &str) -> Matrix<P::Element> {
    ring.parse_matrix(text).unwrap()
}

fn holds<P: Solve + Text>(ring: &P, a: &str, b: &str) -> bool {
    is_member(ring, &read(ring, a), &read(ring, b))
}

#[test]
fn membership_allows_negative_powers() {
    let z = &in_x(Integers::new());
    assert!(holds(z, "[x - 3, 9]", "[1]") && holds(z, "[x - 2, 2^40]", "[1, x^-7]"));
    assert!(!holds(z, "[x - 3, 18]", "[1]") && holds(z, "[x - 3, 18]", "[2]"));
    let (a, b) = (read(z, "[x - 3, 18]"), read(z, "[18, 2, 1, 2, 3]"));
    assert_eq!(any_ring::solve(z, &a, &b), Ok(Solution::Outside(2)));

    let two = &in_x_and_y(over_field(2, &[]), &[0, 1]);
    assert!(!holds(two, "[1 + x, 1 + y]", "[1]") && holds(two, "[1 + x, 1 + y]", "[1 + x/y]"));
    assert!(holds(&in_x_and_y(at(3), &[0]), "[x + 3*y, 9]", "[1]"));
    assert!(!holds(&in_x_and_y(at(3), &[1]), "[x + 3*y, 9]", "[1]"));
}

/// The polynomial vectors of (s, x − t) hold every s/tᵏ, and are not finitely generated.
#[test]
fn rank_two_needs_no_saturation_by_the_variable() {
    fn check<P: Solve + Verify + Text>(ring: &P) {
        assert!(holds(ring, "[s, x - t]", "[s/t^5]") && !holds(ring, "[s, x - t]", "[t^5]"));
        assert!(holds(ring, "[t^3, x - t]", "[1]"));
        let ideal = &read(ring, "[s, x - t]");
        let verdict = verify_saturation(ring, ideal, ideal);
        assert_eq!(verdict, Ok(Verdict::Wrong(Fault::NotSaturated)));
        assert!(verify_saturation(ring, ideal, &read(ring, "[t^3, x - t]")).unwrap().is_right());
        let meet = intersect(ring, ideal, ideal).unwrap();
        assert!(any_ring::same_span(ring, &meet, ideal).unwrap());
        let unit = &read(ring, "[t^3, (x - t)*(1 - t*x)]");
        assert!(intersect(ring, unit, unit).unwrap().equals(ring, &read(ring, "[1]")));
    }
    let lex = over_field(0, &["s", "t"]);
    check(&in_x(lex.clone()));
    check(&in_x_and_y(lex.clone(), &[0, 1]));
    let ring = &in_x(lex);
    let basis = laurent::groebner_basis(ring, &read(ring, "[s, x - t]"));
    assert!(matches!(basis, Err(Error::Unsupported(_))));
}

#[test]
fn answers_are_short() {
    let z = &in_x(Integers::new());
    for ideal in ["[x - 3, 9]", "[1 - 3*x, 9]", "[(x - 6)*(1 - 6*x), 6^9]", "[-x^-5]"] {
        let (ideal, one) = (&read(z, ideal), read(z, "[1]"));
        assert_eq!(intersect(z, ideal, ideal).unwrap(), one);
        assert_eq!(quotient(z, ideal, &read(z, "[x + 1]")).unwrap(), one);
    }
    let meet = intersect(z, &read(z, "[x^3 - 2*x^2, 12/x]"), &read(z, "[x]"));
    assert_eq!(meet, Ok(read(z, "[3, x + 1]")));
    assert_eq!(saturate_by(z, &read(z, "[4*x + 4]"), &read(z, "[2/x]")), Ok(read(z, "[x + 1]")));
    let all = saturate(z, &read(z, "[[1, x + 1], [1, 1], [x + 2, x + 2]]")).unwrap();
    assert!(all.entries().all(|f| f.numerator().degree() <= Some(1)), "{}", z.display(&all));

    let ring = &in_x_and_y(at(3), &[0, 1]);
    let (ideal, one) = (&read(ring, "[x + 3*y, 9]"), read(ring, "[1]"));
    assert_eq!(intersect(ring, ideal, ideal).unwrap(), one);
    assert_eq!(saturate(ring, &read(ring, "[x + y, x^2 - 7*y^2]")).unwrap(), one);
    assert_eq!(saturate(ring, &read(ring, "[3*x^2*y + 3*x]")), Ok(read(ring, "[x*y + 1]")));
}

/// Neither the rows nor the columns alone can clear this matrix, and with its powers left in, it has
/// degree 300 000.
#[test]
fn monomial_factors_of_rows_and_columns_are_taken_out() {
    let z = &in_x(Integers::new());
    let a = &read(
        z,
        "[[x^-99000*(x + 2), 2*x^-50000, 0], [0, x + 1, 3*x^-20000], [0, 0, x^-90000*(x - 1)]]",
    );
    assert_eq!(syzygies(z, a).unwrap().column_count(), 0);
    let options = Options::new().with_algorithm(Algorithm::Paper).with_trace(true);
    let ring = &in_x(at(2));
    let a = &read(ring, "[[x^-99000*(x + 2), 2*x^-50000, 0], [0, x + 1, 3*x^-20000]]");
    assert!(saturate_with(ring, a, &options).unwrap().rounds().len() <= 3);

    let (a, b) = (read(z, "[x^-99000*(x - 3), 9*x^-99000]"), read(z, "[x^-99000]"));
    let y = any_ring::solve(z, &a, &b).unwrap().found().unwrap();
    assert!(y.entries().all(|f| f.numerator().degree() <= Some(2) && f.denominator()[0] <= 2));
    assert_eq!(syzygies(z, &a), syzygies(z, &read(z, "[x - 3, 9]")));
}

#[test]
fn each_fault_is_named() {
    use Fault::*;
    let z = &in_x(Integers::new());
    let m = &read(z, "[[2*x + 2, 0], [0, 1/x], [0, 0]]");
    for (answer, fault) in [
        ("[[x + 1, x + 1], [1, x + 1], [0, 0]]", None),
        ("[[x + 1, 0], [0, 1]]", Some(Length { expected: 3, found: 2 })),
        ("[[x + 1, 1], [0, 1], [0, 0]]", Some(OutsideSpan { column: 1 })),
        ("[[x + 1], [1], [0]]", Some(Rank { expected: 2, found: 1 })),
        ("[[x + 1, 0], [0, x - 1], [0, 0]]", Some(TooSmallOverFractions)),
        ("[[x + 1, x + 1], [1, 2*x + 1], [0, 0]]", Some(NotSaturated)),
    ] {
        let (answer, verdict) = (&read(z, answer), fault.map_or(Verdict::Right, Verdict::Wrong));
        assert_eq!(verify_saturation(z, m, answer).as_ref(), Ok(&verdict));
        assert_eq!(laurent::certify_saturation(z, m, answer), Ok(verdict));
    }
    // These vectors lie outside the saturation over the polynomials.
    let (m, answer) = (&read(z, "[[1, x + 1], [1, 1]]"), &read(z, "[[1, 0, 1], [0, 1, 1]]"));
    assert_eq!(verify_saturation(z, m, answer), Ok(Verdict::Right));
    assert_eq!(laurent::certify_saturation(z, m, answer), Ok(Verdict::Wrong(NotABasis)));
}

#[test]
fn the_generic_route_gives_the_same_modules() {
    fn check<P: Solve + Verify + Text>(ring: &P, text: &str) {
        let (a, options) = (&read(ring, text), &Options::new().with_algorithm(Algorithm::Generic));
        let kernel = syzygies_with(ring, a, options).unwrap().into_matrix();
        assert!(verify_syzygies_with(ring, a, &kernel, options).unwrap().is_right());
        let span = saturate_with(ring, a, options).unwrap().into_matrix();
        assert!(any_ring::same_span(ring, &span, &saturate(ring, a).unwrap()).unwrap());
    }
    check(&in_x(at(2)), "[[2, x + 2, 1/x], [4/x, 2, x + 1], [2 + 4/x, x + 4, 1]]");
    check(&in_x_and_y(at(2), &[0, 1]), "[2/x + 2/y, x - y + 2*x^2, 4]");
}

#[test]
fn a_fibre_is_in_lowest_terms() {
    let ring = &in_x(Zp::new(2).unwrap());
    let (special, residues) = fibre(ring, &read(ring, "[2/x^3 + 1/x, 4/x]")).unwrap();
    assert_eq!(special.to_string(), "GF(2)[x,1/x]");
    assert_eq!(residues, read(&special, "[1/x, 0]"));
}

#[test]
fn a_homogeneous_resolution_drops_redundant_columns() {
    let ring = &in_x_and_y(at(2), &[0, 1]);
    let a = read(ring, "[2/x, (x + y)/y^3, 4*x, x^2 + x*y + y^2]");
    let maps = any_ring::resolve(ring, &a).unwrap();
    assert_eq!(maps.iter().map(Matrix::shape).collect::<Vec<_>>(), [(1, 3), (3, 3), (3, 1)]);
    assert!(any_ring::same_span(ring, &maps[0], &a).unwrap());
    assert!(maps.windows(2).all(|d| verify_syzygies(ring, &d[0], &d[1]).unwrap().is_right()));
}

#[test]
fn with_nothing_inverted_it_is_the_polynomial_ring() {
    let z = &LaurentRing::inverting(PolyRing::new(Integers::new(), "x"), &[]).unwrap();
    let ideal = &read(z, "[x - 3, 9]");
    assert!(z.to_string() == "Z[x]" && !holds(z, "[x - 3, 9]", "[x]"));
    assert_eq!(laurent::groebner_basis(z, ideal), Ok(read(z, "[9, x - 3]")));
    assert_eq!(intersect(z, ideal, ideal), Ok(read(z, "[9, x - 3]")));
    let verdict = laurent::certify_saturation(z, ideal, &read(z, "[x]"));
    assert_eq!(verdict, Ok(Verdict::Wrong(Fault::TooSmallOverFractions)));
}

#[test]
fn bad_input_gets_an_error() {
    let ring = &in_x_and_y(at(2), &[0]);
    let one = || ring.polynomials().one();
    assert!(matches!(
        LaurentRing::inverting(ring.polynomials().clone(), &[2]),
        Err(Error::Shape(_))
    ));
    assert!(matches!(ring.fraction(one(), &[1]), Err(Error::Shape(_))));
    assert!(matches!(ring.fraction(one(), &[1, 1]), Err(Error::Shape(_))));

    let ring = &in_x(at(2));
    let far = ring.fraction(ring.polynomials().one(), &[u32::MAX]).unwrap();
    let row = Matrix::from_rows(vec![vec![far, ring.one()]]).unwrap();
    assert!(matches!(syzygies(ring, &row), Err(Error::Limit(_))));
    assert!(matches!(laurent::reduce(ring, &read(ring, "[2]"), &row), Err(Error::Limit(_))));
    let (half, x) = (&read(ring, "[1, 1/(2*x)]"), &read(ring, "[x]"));
    let outside = Err(Error::NotIntegral { row: 0, column: 1 });
    assert_eq!(laurent::groebner_basis(ring, half), outside);
    assert_eq!(laurent::reduce(ring, x, half), outside);
    assert!(matches!(laurent::reduce(ring, x, &half.transpose()), Err(Error::Shape(_))));
}
