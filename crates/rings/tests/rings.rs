//! Fast arithmetic against its definition, on both integer back ends.

use quickcheck::{Gen, QuickCheck, Testable};
use valsyz_arith::field::word_primes;
use valsyz_rings::*;

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1)).tests(40).quickcheck(property);
}

/// Numbers at the edges of the limbs, where packing could go wrong.
fn edgy<Z: Integer>(&(small, bits): &(i8, u8)) -> Z {
    let bits = [0, 30, 31, 32, 62, 63, 64, 127][usize::from(bits % 8)];
    num_traits::pow(Z::from(2u64), bits) * Z::from(i64::from(small / 32))
        + Z::from(i64::from(small % 2))
}

#[test]
fn packed_products_are_convolutions() {
    fn holds<Z: Integer>(a: Vec<(i8, u8)>, b: Vec<(i8, u8)>, length: u8) -> bool {
        let [a, b] = [a, b]
            .map(|list| list.iter().cycle().take(3 * list.len()).map(edgy).collect::<Vec<Z>>());
        let mut sum = vec![Z::one(); length.into()];
        Integers::default().add_convolution(&mut sum, &a, &b);
        let expected = |n: usize| {
            let terms = (0..=n).filter_map(|i| Some(a.get(i)?.clone() * b.get(n - i)?));
            terms.fold(Z::one(), |sum, term| sum + term)
        };
        sum.iter().enumerate().all(|(n, c)| *c == expected(n))
    }
    check(holds::<Int> as fn(_, _, _) -> bool);
    check(holds::<NumBigint> as fn(_, _, _) -> bool);
}

fn from_terms<R: Ufd>(ring: &R, terms: &[(u8, u8, i8)]) -> R::Element {
    let exponents: Vec<_> =
        terms.iter().map(|(i, j, _)| [usize::from(i % 7), usize::from(j % 5)]).collect();
    ring.sum_of_terms(
        exponents.iter().zip(terms).map(|(e, (_, _, c))| (&e[..], i64::from(*c).into())),
    )
}

fn gcd_is_greatest<R: Ufd>(ring: &R, lists: [&[(u8, u8, i8)]; 2]) -> bool {
    let [g, a] = lists.map(|terms| from_terms(ring, &terms[..terms.len().min(12)]));
    // a and a² + 1 are coprime.
    let b = ring.add(&ring.mul(&a, &a), &ring.one());
    let (ga, gb) = (ring.mul(&g, &a), ring.mul(&g, &b));
    ring.gcd(&ga, &gb) == ring.mul(&g, &ring.normalising_unit(&g))
        && ring.content(&[&ga, &gb, &a]) == ring.gcd(&g, &a)
        && (ring.is_zero(&g) || ring.div_exact(&ga, &g) == Some(a))
}

#[test]
fn gcds_find_a_planted_factor() {
    fn holds<Z: Integer>(g: Vec<(u8, u8, i8)>, a: Vec<(u8, u8, i8)>) -> bool {
        fn over<R: Ufd>(base: R, lists: [&[(u8, u8, i8)]; 2]) -> bool {
            let once = PolyRing::new(base, "t");
            gcd_is_greatest(&once, lists) && gcd_is_greatest(&PolyRing::new(once, "s"), lists)
        }
        // One prime for each kind of finite field.
        let primes =
            [2u64, 101, 32003, (1 << 61) - 1].map(|p| PrimeField::with_prime(Z::from(p)).unwrap());
        over(Integers::<Z>::default(), [&g, &a]) && over(primes[g.len() % 4].clone(), [&g, &a])
    }
    check(holds::<Int> as fn(_, _) -> bool);
    check(holds::<NumBigint> as fn(_, _) -> bool);
}

#[test]
fn gcds_with_binomial_coefficients() {
    let ring = PolyRing::new(Integers::new(), "t");
    for (root, power) in [1, -1].into_iter().flat_map(|root| (1..6).map(move |n| (root, n))) {
        let large = ring.from_integers([1_000_000_000_000_000, 1]);
        let g = ring.mul(&ring.pow(&ring.from_integers([root, 1]), power), &large);
        let [a, b] = [2, 3].map(|c| ring.mul(&g, &ring.from_integers([c, 1])));
        assert_eq!(ring.gcd(&a, &b), g);
    }
}

#[test]
fn gcds_that_are_larger_modulo_the_first_primes() {
    let ring = PolyRing::new(PolyRing::new(Integers::new(), "t"), "s");
    let unlucky: Int = word_primes().take(3).map(|field| Int::from(field.modulus())).product();
    let (one, t) = (ring.base().one(), ring.base().variable());
    let a = ring.poly([one.clone(), t]);
    let b = ring.poly([one, ring.base().poly([unlucky, 1.into()])]);
    assert_eq!(ring.gcd(&a, &b), ring.one());
    let g = ring.add(&a, &ring.one());
    assert_eq!(ring.gcd(&ring.mul(&a, &g), &ring.mul(&b, &g)), g);
}

#[test]
fn only_primes_make_fields() {
    let z = Integers::new();
    let mersenne = |n| z.pow(&2.into(), n) - 1;
    for n in [
        2.into(),
        32003.into(),
        Int::from((1u128 << 64) + 13),
        mersenne(89),
        mersenne(255) - 18,
        mersenne(521),
    ] {
        assert_eq!(PrimeField::new(&n).unwrap().modulus(), &n);
    }
    // Among them a Carmichael number and a strong pseudoprime to the first twelve prime bases.
    for n in [
        0.into(),
        1.into(),
        (-7).into(),
        561.into(),
        mersenne(67),
        -mersenne(89),
        Int::from(318665857834031151167461u128),
    ] {
        assert_eq!(PrimeField::new(&n), Err(Error::NotPrime(n.to_string())));
    }
}

#[test]
fn integers_convert_between_all_types() {
    for n in [0, -1, i128::MIN, i128::MAX, 1 << 64] {
        let there: NumBigint = n.to_integer();
        assert_eq!(there.to_integer::<Int>().to_string(), n.to_string());
    }
    assert_eq!(u128::MAX.to_integer::<Int>().to_string(), u128::MAX.to_string());
}

#[test]
fn long_division_leaves_the_remainder() {
    fn holds(a: Vec<i8>, b: Vec<i8>, stretch: u8) -> bool {
        let ring = PolyRing::new(PrimeField::new(101).unwrap(), "t");
        let poly = |list: &[i8], times: u8| {
            ring.from_integers(list.repeat(times.into()).into_iter().map(i64::from))
        };
        let (a, b) = (poly(&a, 5), poly(&b, stretch % 4));
        a.div_rem(ring.base(), &b).map_or(b.is_zero(), |(q, r)| {
            r.degree() < b.degree() && ring.add(&ring.mul(&q, &b), &r) == a
        })
    }
    check(holds as fn(_, _, _) -> bool);
}
