//! Saturation by an ideal.

use valsyz_coherence::any_ring::{same_span, same_span_with};
use valsyz_coherence::{Solve, quotient, saturate_by, saturate_by_with};
use valsyz_polyvec::MatrixRecipe;
use valsyz_saturation::saturate;

use crate::*;

#[track_caller]
fn saturates_to(ring: &MultiRing<AnyLocal>, a: &str, ideal: &str, expected: &str) {
    let [a, ideal, expected] = [a, ideal, expected].map(|text| columns(ring, text));
    for options in both_algorithms() {
        let found = saturate_by_with(ring, &a, &ideal, &options).unwrap();
        assert_eq!(same_span(ring, &found, &expected), Ok(true));
        assert_eq!(found.column_count(), expected.column_count());
    }
}

#[test]
fn components_in_the_zeros_of_the_ideal_are_removed() {
    let ring = over_z(2, &["x", "y"]);
    saturates_to(&ring, "x^2; x y", "x; y", "x");
    saturates_to(&ring, "x^2; x y", "x", "1");
    saturates_to(&ring, "4 x; x y; x^2", "x; y", "x");
    saturates_to(&ring, "4 x; x y + x", "2; y", "4 x; x y + x");
    saturates_to(&ring, "x^700 y + x^700", "x", "y + 1");
    saturates_to(&ring, "x^2, x y; 0, 2 y", "x", "x, y; 2, 0");
    // The zero ideal, and two forms of the unit ideal.
    saturates_to(&ring, "x, y", "0", "1, 0; 0, 1");
    saturates_to(&ring, "2 x", "3", "2 x");
    saturates_to(&ring, "2 x", "x; x + 1", "2 x");
}

#[test]
fn in_rank_two_a_chain_may_not_end() {
    let ring = MultiRing::new(with_parameters(field(0), &["s", "t"]), &["x", "y"]);
    for (a, ideal) in [("s", "t"), ("s; x - t", "x"), ("s y; y^2 - 1", "t x + t^2")] {
        let found = saturate_by(&ring, &columns(&ring, a), &columns(&ring, ideal));
        assert!(matches!(found, Err(Error::Limit(_))));
    }
    saturates_to(&ring, "s", "t; x", "s");
    saturates_to(&ring, "s x", "s", "x");
    saturates_to(&ring, "t^100 x", "t", "x");
    saturates_to(&ring, "s x^100000", "x", "s");
    // The quotients swell on the way.
    saturates_to(&ring, "s x^12; s y^12", "x + y", "s");
}

#[test]
fn the_ideal_is_one_integral_row() {
    let ring = over_z(2, &["x", "y"]);
    let a = columns(&ring, "x, y");
    assert!(matches!(saturate_by(&ring, &a, &a), Err(Error::Shape(_))));
    let half = columns(&ring, "x; 2^-1");
    assert_eq!(saturate_by(&ring, &a, &half), Err(Error::NotIntegral { row: 0, column: 1 }));
    assert_eq!(saturate_by(&ring, &a, &half.column_range(0..0)), Ok(Matrix::identity(&ring, 2)));
}

#[test]
fn by_the_uniformiser_it_is_the_plain_saturation() {
    fn holds(recipe: MatrixRecipe<2, 3, 1>) -> bool {
        let ring = over_z(2, &["x", "y"]);
        let v = ring.base();
        let a = spread(&ring, &recipe.matrix(v, &v.uniformisers()), &[&[1, 0], &[0, 1]]);
        let found = saturate_by(&ring, &a, &columns(&ring, "2")).unwrap();
        same_span(&ring, &found, &saturate(&ring, &a).unwrap()) == Ok(true)
    }
    seeded(10).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn the_result_is_saturated_and_no_larger_than_that_needs() {
    fn holds(recipe: MatrixRecipe<1, 2, 2>, choice: u8) -> bool {
        let v = [field(0), localised(2), field(3).adjoin("t")][usize::from(choice % 3)].clone();
        let ring = MultiRing::new(v.into_domain(), &["x", "y"]);
        let (v, x, options) = (ring.base(), columns(&ring, "x"), Options::new());
        let a = spread(&ring, &recipe.matrix(v, &v.uniformisers()), &[&[1, 1], &[1, 0], &[0, 2]]);
        let found = saturate_by(&ring, &a, &x).unwrap();
        let is_saturated = || same_span(&ring, &found, &quotient(&ring, &found, &x).unwrap());
        ring.holds(&found, &a, &options) == Ok(true)
            && ring.power_lies_in(&a, &x[(0, 0)], &found, &options) == Ok(true)
            && (a.row_count() != 1 || is_saturated() == Ok(true))
    }
    seeded(12).quickcheck(holds as fn(_, _) -> bool);
}

/// Each generator of the ideal divides a column, so that there is something to remove.
#[test]
fn division_and_syzygies_find_the_same_module() {
    fn holds(recipe: MatrixRecipe<2, 2, 1>, choice: u8) -> bool {
        let towers = [field(0), localised(2), localised(3), field(5).adjoin("t")];
        let ring =
            MultiRing::new(towers[usize::from(choice % 4)].clone().into_domain(), &["x", "y"]);
        let (v, ideal) = (ring.base(), columns(&ring, "2 x; y^2 + 3"));
        let given = spread(&ring, &recipe.matrix(v, &v.uniformisers()), &[&[0, 0], &[1, 0]]);
        let times = |j: usize| given.map(|f| ring.mul(f, &ideal[(0, j)]));
        let a = times(0).beside(&times(1)).unwrap();
        let by_syzygies = saturate_by_with(&ring, &a, &ideal, &generic()).unwrap();
        ring.holds(&by_syzygies, &given, &generic()) == Ok(true)
            && either_winner().iter().all(|options| {
                let found = saturate_by_with(&ring, &a, &ideal, options).unwrap();
                same_span_with(&ring, &found, &by_syzygies, &generic()) == Ok(true)
            })
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn coefficients_do_not_swell_over_zp() {
    let ring = over_z(2, &["x", "y", "z"]);
    let a = columns(&ring, "x^2 + 2 y, x y; y z - x, z^2 + x; 4 z, y; x + y, 2 x z + y");
    let found = saturate_by(&ring, &a, &columns(&ring, "x; y; z")).unwrap();
    assert!(found.entries().flat_map(MultiPoly::coefficients).all(|c| ring.base().size(c) < 32));
    let new = columns(&ring, "4 x - 16 z - 8, 4 x - 32 z");
    assert_eq!([&a, &found].map(|it| ring.holds(it, &new, &Options::new())), [Ok(false), Ok(true)]);
}
