//! Saturation by lifting critical pairs, judged by the generic algorithm, which saturates whole degrees.

use valsyz_arith::scramble;
use valsyz_saturation::saturate_with;
use valsyz_syzygy::*;

use crate::routes::{GRADED, with};
use crate::*;

/// Dense forms of these degrees, in which each variable is multiplied by powers of the `scalars`.
fn weighted<V: Ring>(
    ring: &MultiRing<V>,
    scalars: &[V::Element],
    degrees: &[usize],
    seed: u64,
) -> Polys<V> {
    let (v, mut draws) = (ring.base(), (0..).map(|i| scramble(scramble(seed).wrapping_add(i))));
    let mut below = |bound: u64| draws.next().unwrap() % bound;
    let mut scaled = |i| {
        let weight = scalars.iter().fold(v.one(), |c, s| v.mul(&c, &v.pow(s, below(3))));
        ring.mul(&ring.constant(weight), &ring.variable(i))
    };
    let variables = Vec::from_iter((0..ring.names().len()).map(&mut scaled));
    Matrix::from_fn(1, degrees.len(), |_, j| {
        let times_each = |list: Vec<(usize, _)>, _| {
            let multiples = |(first, f): &(usize, _)| {
                Vec::from_iter((*first..variables.len()).map(|i| (i, ring.mul(f, &variables[i]))))
            };
            list.iter().flat_map(multiples).collect()
        };
        let monomials = (0..degrees[j]).fold(vec![(0, ring.one())], times_each);
        monomials.iter().fold(ring.zero(), |sum, (_, f)| {
            ring.add(&sum, &ring.mul(&ring.integer(below(9) as i64 - 4), f))
        })
    })
}

/// Whether the lifted answer is right for the generic algorithm, and has as many generators of each degree.
fn agrees<V: ValuationDomain>(v: &V, scalars: &[V::Element], seed: u64) -> bool {
    let ring = MultiRing::new(v.clone(), &["x", "y", "z"]);
    let a = weighted(&ring, scalars, &[2, 2], seed);
    let [lifted, expected] =
        [with(GRADED), generic()].map(|it| saturate_with(&ring, &a, &it).unwrap().into_matrix());
    degrees(&lifted) == degrees(&expected)
        && verify_saturation_with(&ring, &a, &lifted, &generic()) == Ok(Verdict::Right)
}

fn domain(choice: u8) -> AnyLocal {
    let towers: [(_, &[&str]); 7] = [
        (localised(2), &[]),
        (localised(1009), &[]),
        (field(0), &["t"]),
        (field(5), &["t"]),
        (field(0), &["s", "t"]),
        (localised(2), &["t"]),
        (field(3), &["s", "t", "u"]),
    ];
    let (base, names) = towers[usize::from(choice) % towers.len()].clone();
    with_parameters(base, names)
}

#[test]
fn lifting_agrees_with_the_generic_algorithm_in_each_rank() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice);
        agrees(&v, &v.uniformisers(), seed)
    }
    seeded(28).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn lifting_agrees_at_a_ramified_an_inert_and_a_split_prime() {
    fn holds(choice: u8, seed: u64) -> bool {
        let cases: [(u32, &[i64], [i64; 2]); 3] =
            [(2, &[1, 1], [1, 1]), (3, &[1, 0, 1], [3, 3]), (5, &[-2, 1], [-2, 1])];
        let (p, prime, non_unit) = cases[usize::from(choice % 3)];
        let integers = |list: &[i64]| list.iter().map(|&c| Int::from(c)).collect();
        let i = Generator::new("a", integers(&[1, 0, 1]), None).unwrap();
        let i = i.at_prime(&PrimeField::new(p).unwrap(), Some(integers(prime))).unwrap();
        let v = localised(p).into_domain().adjoin(i);
        agrees(&v, &[v.element(non_unit.map(|c| v.base().integer(c)))], seed)
    }
    seeded(9).quickcheck(holds as fn(_, _) -> bool);
}

/// In rank 2 the digits of such a domain may never reach the coarse place, and whole degrees take over.
#[test]
fn a_custom_domain_with_low_digits_is_lifted_in_any_rank() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice % 6);
        agrees(&properties::Custom { inner: v.clone(), has_digits: true }, &v.uniformisers(), seed)
    }
    seeded(18).quickcheck(holds as fn(_, _) -> bool);
}

/// The limit needs generators up to a high degree, where a block has many hundreds of multiples.
#[test]
fn three_weighted_cubics_have_a_short_flat_closure() {
    let ring = over_z(2, &["a", "b", "c", "d"]);
    let a = weighted(&ring, &[ring.base().integer(4)], &[3, 3, 3], 1);
    let closure = saturate_with(&ring, &a, &with(GRADED)).unwrap().into_matrix();
    assert_eq!(verify_saturation(&ring, &a, &closure), Ok(Verdict::Right));
    assert!(closure.column_count() > 3);
    assert!(closure.entries().flat_map(MultiPoly::terms).all(|(_, c)| ring.base().size(c) < 64));
}

/// Without a division by h over K, and with Cramer's relations to prove the series.
#[test]
fn the_homogenised_columns_may_be_saturated_as_they_stand() {
    fn holds(recipe: valsyz_polyvec::MatrixRecipe<2, 3, 1>, choice: u8) -> bool {
        let v = domain(choice % 6);
        let ring = MultiRing::new(v.clone(), &["x", "y"]);
        let a = spread(&ring, &recipe.matrix(&v, &v.uniformisers()), &[&[1, 0], &[0, 3]]);
        let hurried = SeveralVariables {
            undivided_from_nanoseconds: 0,
            undivided_share: 0,
            race_from_nanoseconds: 0,
            minors_share: 0,
            ..GRADED
        };
        let found = saturate_with(&ring, &a, &with(hurried)).unwrap().into_matrix();
        let is_no_fault =
            |verdict| matches!(verdict, Ok(Verdict::Right) | Err(Error::Unsupported(_)));
        verify_saturation(&ring, &a, &found) == Ok(Verdict::Right)
            && is_no_fault(verify_saturation_with(&ring, &a, &found, &generic()))
    }
    seeded(18).quickcheck(holds as fn(_, _) -> bool);
}
