//! Linear systems, and membership without a witness.

use valsyz_coherence::any_ring::*;
use valsyz_coherence::{Solution, Solve};
use valsyz_polyvec::MatrixRecipe;

use crate::properties::bare;
use crate::*;

/// Whether `b` lies in the span of `a`. The answers with and without a witness must agree.
fn is_member<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> bool {
    let found = solve_with(ring, a, b, options).unwrap().found();
    if let Some(y) = &found {
        assert!(ring.require_integral(y).is_ok() && a.mul(ring, y).unwrap().equals(ring, b));
    }
    assert_eq!(same_span_with(ring, a, &a.beside(b).unwrap(), options), Ok(found.is_some()));
    found.is_some()
}

/// Checks each way, and the same domain without its model.
#[track_caller]
fn decides(ring: &MultiRing<AnyLocal>, a: &str, b: &str, expected: bool) {
    let (a, b) = (columns(ring, a), columns(ring, b));
    for options in either_winner().into_iter().chain([generic()]) {
        assert_eq!(is_member(ring, &a, &b, &options), expected);
    }
    let bare = MultiRing::new(bare(ring.base().clone()), ring.names());
    assert_eq!(is_member(&bare, &a, &b, &Options::new()), expected);
}

#[test]
fn over_a_field() {
    for p in [0, 11] {
        let ring = MultiRing::new(field(p).into_domain(), &["x", "y"]);
        decides(&ring, "x; x^2 + 1; x + y", "1", true);
        // x·(xy − 1) − y·x² = −x.
        decides(&ring, "x y - 1; x^2", "1", true);
        decides(&ring, "x y - 1; x^2 - 1", "x - y", true);
        decides(&ring, "x y - 1; x^2 - 1", "x + y", false);
        decides(&ring, "x, y; y, x", "x^2 - y^2, 0", true);
        decides(&ring, "x, y; y, x", "x - y, 0", false);
    }
}

#[test]
fn over_zp() {
    let ring = over_z(3, &["x", "y"]);
    // 3xy is nilpotent modulo 27.
    decides(&ring, "1 + 3 x y; 27", "y", true);
    decides(&ring, "3 + x y; 27", "y", false);
    // Both hold 1 over Q or over GF(3), but not over both.
    decides(&ring, "1 + 3 x y; x y - 2", "1", true);
    decides(&ring, "1 + 3 x y", "1", false);
    // This b is a member over Q and over GF(3), and yet is none.
    decides(&ring, "9 x; y + 1", "3 x", false);
    decides(&ring, "3 x, y; 0, 3", "9 x, 0", true);
    decides(&ring, "3 x, y; 0, 3", "3 x, 0", false);
    decides(&ring, "2^-1 x; 5^-1 y", "7^-1 x + y^2", true);
}

#[test]
fn a_witness_may_need_denominators() {
    for k in [field(0), field(5)] {
        let ring = MultiRing::new(with_parameters(k, &["t"]), &["x", "y"]);
        decides(&ring, "x + t x; y^2 + 1", "x + y^2 + 1", true);
        decides(&ring, "1 + t + t x y; t^2", "1", true);
        decides(&ring, "t x + t^2 x; y^2 + 1", "x", false);
    }
    let v = field(0).into_domain().puiseux("t");
    let ring = MultiRing::new(v.clone(), &["x", "y"]);
    let power = |n, d| ring.constant(v.power(n, d).unwrap());
    let unit = ring.add(&ring.one(), &ring.mul(&power(1, 3), &ring.variable(0)));
    let row = |entries| Matrix::from_rows(vec![entries]).unwrap();
    for options in both_algorithms() {
        assert!(is_member(
            &ring,
            &row(vec![unit.clone(), power(1, 2)]),
            &row(vec![ring.one()]),
            &options
        ));
        assert!(!is_member(&ring, &row(vec![power(1, 2)]), &row(vec![power(1, 3)]), &options));
    }
}

#[test]
fn in_rank_two_the_middle_prime_has_a_say() {
    // In the last domain t is 3.
    for v in [with_parameters(field(0), &["s", "t"]), with_parameters(localised(3), &["s"])] {
        let ring = MultiRing::new(v, &["x", "y"]);
        decides(&ring, "1 + t x; s", "1", false);
        decides(&ring, "1 + t x; s", "y", false);
        decides(&ring, "1 + s x; t", "1", true);
        decides(&ring, "1 + t x y; t^3", "y", true);
        decides(&ring, "1 + s x y; s^2", "y", true);
        // s/t = s/t·(1 + tx) − s·x, and so on for each power of t.
        decides(&ring, "1 + t x; s", "s t^-2", true);
        decides(&ring, "t x; y + 1", "x", false);
        decides(&ring, "s x; y + 1", "s t^-1 x", false);
    }
}

#[test]
fn the_first_column_outside_is_named() {
    let ring = over_z(2, &["x", "y"]);
    let (a, b) = (columns(&ring, "2 x; 0; y + 1"), columns(&ring, "0; 2 x y; x; 1"));
    for options in both_algorithms() {
        assert_eq!(solve_with(&ring, &a, &b, &options), Ok(Solution::Outside(2)));
        assert!(is_member(&ring, &a, &b.column_range(0..2), &options));
    }
}

#[test]
fn a_short_combination_has_a_short_witness() {
    let cyclic = "a + b + c + d; a b + b c + c d + d a; a b c + b c d + c d a + d a b; a b c d - 1";
    for v in [field(0), field(32003), localised(2)] {
        let ring = MultiRing::new(v.into_domain(), &["a", "b", "c", "d"]);
        let a = columns(&ring, cyclic);
        let b = a.mul(&ring, &columns(&ring, "d^2, c, 2, d")).unwrap();
        let y = solve(&ring, &a, &b).unwrap().found().unwrap();
        assert!(y.entries().map(|f| f.terms().len()).sum::<usize>() <= 8);
    }
}

#[test]
fn a_witness_over_zp_is_not_much_longer_than_over_q() {
    // Katsura's system in five unknowns, and an equation that contradicts it.
    let text = "a + 2 b + 2 c + 2 d + 2 e - 1; a^2 + 2 b^2 + 2 c^2 + 2 d^2 + 2 e^2 - a; \
        2 a b + 2 b c + 2 c d + 2 d e - b; b^2 + 2 a c + 2 b d + 2 c e - c; \
        2 b c + 2 a d + 2 b e - d; a b - 3";
    let [over_q, over_zp] = [field(0), localised(2)].map(|v| {
        let ring = MultiRing::new(v.into_domain(), &["a", "b", "c", "d", "e"]);
        let [alone, _] = either_winner();
        let y = solve_with(&ring, &columns(&ring, text), &columns(&ring, "1"), &alone);
        y.unwrap().found().unwrap().entries().map(|f| ring.size(f)).sum::<usize>()
    });
    assert!(over_zp < 3 * over_q);
}

#[test]
fn empty_and_bad_systems() {
    let cases = [&["x", "y"][..], &[]].map(|names| both_algorithms().map(|it| (names, it)));
    for (names, options) in cases.into_iter().flatten() {
        let ring = over_z(3, names);
        let zero = |rows, width| Matrix::from_fn(rows, width, |_, _| ring.zero());
        for (rows, width, sides) in [(0, 0, 0), (0, 2, 1), (2, 0, 1), (2, 3, 0), (2, 3, 2)] {
            assert!(is_member(&ring, &zero(rows, width), &zero(rows, sides), &options));
        }
        let one = Matrix::identity(&ring, 1);
        assert!(!is_member(&ring, &zero(1, 0), &one, &options));
        assert!(!is_member(&ring, &columns(&ring, "3; 0"), &one, &options));
        assert!(matches!(solve_with(&ring, &zero(2, 1), &one, &options), Err(Error::Shape(_))));
        let outside = solve_with(&ring, &one, &columns(&ring, "3^-1"), &options);
        assert_eq!(outside, Err(Error::NotIntegral { row: 0, column: 0 }));
        let foreign = columns(&over_z(3, &["z"]), "z");
        assert!(matches!(same_span_with(&ring, &one, &foreign, &options), Err(Error::Shape(_))));
    }
}

#[test]
fn too_many_variables_to_pack_are_left_to_the_graded_way() {
    let names: Vec<_> = (0..70).map(|i| format!("x{i}")).collect();
    let ring = over_z(2, &names.iter().map(String::as_str).collect::<Vec<_>>());
    decides(&ring, "x0 x69 - 1; x69^2", "x5", true);
    decides(&ring, "x0 x69 - 2; x69^2", "x5", false);
}

#[test]
fn a_power_lies_in_the_span() {
    let ring = MultiRing::new(with_parameters(field(0), &["s", "t"]), &["x", "y"]);
    let over_q = MultiRing::new(field(0).into_domain(), &["x", "y"]);
    for (ring, a, f, b, expected) in [
        (&ring, "s; x - t", "x", "1", false),
        (&ring, "s; x - t", "x y", "s t^-5", true),
        (&ring, "t^3; x - t", "x", "1", true),
        (&ring, "x^2 y, 0; 0, y^3", "x y", "1, t", true),
        (&ring, "x^2 y, 0; 0, t y^3", "x y", "1, 1", false),
        (&over_q, "x^2 y + x^2, 0; 0, x", "x", "y + 1, 1", true),
        (&over_q, "x^2 y + x^2, 0; 0, x", "x", "1, 1", false),
        (&over_q, "x", "0", "1", true),
    ] {
        let [a, f, b] = [a, f, b].map(|text| columns(ring, text));
        for options in both_algorithms() {
            assert_eq!(ring.power_lies_in(&a, &f[(0, 0)], &b, &options), Ok(expected));
        }
    }
}

#[test]
fn the_kernel_of_a_map() {
    let ring = over_z(2, &["x", "y"]);
    let ideal = |text| columns(&ring, text);
    for options in both_algorithms() {
        let kernel = |map, source, target| {
            kernel_of_map_with(&ring, &ideal(map), &ideal(source), &ideal(target), &options)
                .unwrap()
        };
        // (x, y)/(2x, y) is cyclic, and is killed by 2 and y.
        let found = kernel("1", "2 x; y", "x; y").unwrap();
        assert_eq!(same_span(&ring, found.generators(), &ideal("x; y")), Ok(true));
        let images = found.generators().mul(&ring, found.relations()).unwrap();
        assert_eq!(same_span(&ring, &images, &ideal("2 x; y")), Ok(true));
        assert_eq!(kernel("1", "x; y", "2 x; y"), None);
    }
}

fn domain(choice: u8) -> AnyLocal {
    match choice % 6 {
        0 => field(0).into_domain(),
        1 => field(3).into_domain(),
        2 => localised(2).into_domain(),
        3 => localised(3).into_domain(),
        4 => with_parameters(field(5), &["t"]),
        _ => with_parameters(field(2), &["s", "t"]),
    }
}

/// The last column is the right-hand side.
fn split<T: Clone>(system: &Matrix<T>) -> (Matrix<T>, Matrix<T>) {
    let (count, all) = (system.column_count().saturating_sub(1), system.column_count());
    (system.column_range(0..count), system.column_range(count..all))
}

#[test]
fn one_variable_agrees_with_its_own_method() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>, choice: u8) -> bool {
        let v = domain(choice);
        let (line, ring) = (PolyRing::new(v.clone(), "x"), MultiRing::new(v.clone(), &["x"]));
        let (a, b) = split(&recipe.matrix(&v, &v.uniformisers()));
        let options = Options::new();
        let member = is_member(&line, &a, &b, &options);
        let power = line.power_lies_in(&a, &line.variable(), &b, &options);
        let [a, b] = [a, b].map(|matrix| spread(&ring, &matrix, &[&[0], &[1], &[2]]));
        both_algorithms().iter().all(|options| {
            is_member(&ring, &a, &b, options) == member
                && ring.power_lies_in(&a, &ring.variable(0), &b, options) == power
        })
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

/// A random side is seldom a member, but one of A : b times it is, and often only just.
#[test]
fn the_algorithms_agree_near_the_edge_of_a_span() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>, choice: u8) -> bool {
        let v = domain(choice);
        let ring = MultiRing::new(v.clone(), &["x", "y"]);
        let system = recipe.matrix(&v, &v.uniformisers());
        let (a, b) = split(&spread(&ring, &system, &[&[1, 0], &[0, 0], &[0, 1]]));
        let quotient = valsyz_coherence::quotient(&ring, &a, &b).unwrap();
        let [auto, generic] = both_algorithms();
        let multiples: Vec<_> = quotient.entries().map(|f| b.map(|g| ring.mul(f, g))).collect();
        let is_unit = is_member(&ring, &quotient, &Matrix::identity(&ring, 1), &auto);
        [auto, generic].iter().all(|options| {
            is_member(&ring, &a, &b, options) == is_unit
                && multiples.iter().all(|multiple| is_member(&ring, &a, multiple, options))
        })
    }
    seeded(24).quickcheck(holds as fn(_, _) -> bool);
}
