//! Factors of polynomials of low degree: what it takes to check a modulus, and to find the primes of Z\[a\].
//!
//! | File | Holds |
//! |---|---|
//! | `finite_field` | All factors over GF(p), by Cantor and Zassenhaus |
//! | `hensel` | One of them modulo a power of p |
//! | `integers` | One factor over Z, by Zassenhaus |

mod finite_field;
mod hensel;
mod integers;

pub use finite_field::{Factor, factors_modulo, monic_gcd};
pub use hensel::hensel_lift;
pub use integers::proper_factor;

use crate::{Int, Integer, Integers, Poly, PrimeField};

/// The classes of the coefficients.
pub fn reduced(field: &PrimeField, f: &Poly<Int>) -> Poly<Int> {
    f.map(field, |c| field.reduce(c))
}

/// The representatives of least absolute value. Half of the modulus stays positive.
pub fn balanced(field: &PrimeField, f: &Poly<Int>) -> Poly<Int> {
    let modulus = field.modulus();
    let least = |c: &Int| if c.plus(c) > *modulus { c.minus(modulus) } else { c.clone() };
    reduced(field, f).map(&Integers::new(), least)
}

/// The quotient and the remainder by a monic polynomial. The modulus of `field` need not be a prime.
pub fn divided(field: &PrimeField, f: &Poly<Int>, monic: &Poly<Int>) -> (Poly<Int>, Poly<Int>) {
    f.div_rem(field, monic).expect("1 is a unit")
}

/// a·b modulo a monic polynomial.
fn product_modulo(
    field: &PrimeField,
    a: &Poly<Int>,
    b: &Poly<Int>,
    monic: &Poly<Int>,
) -> Poly<Int> {
    divided(field, &a.mul(field, b), monic).1
}

#[cfg(test)]
mod tests {
    use valsyz_arith::scramble;

    use super::*;
    use crate::{PolyRing, Ring, Ufd};

    fn monic(seed: u64, degree: u64) -> Poly<Int> {
        let lower = (0..degree).map(|i| (scramble(seed << 8 | i) % 19) as i64 - 9);
        PolyRing::new(Integers::new(), "x").from_integers(lower.chain([1]))
    }

    #[test]
    fn the_factors_multiply_up_and_have_none_of_their_own() {
        for (seed, p) in (0..120).zip([2u64, 3, 5, (1 << 61) - 1].into_iter().cycle()) {
            let ring = PolyRing::new(PrimeField::new(p).unwrap(), "x");
            let [a, b] = [seed, seed + 500].map(|s| reduced(ring.base(), &monic(s, 1 + s % 6)));
            let f = ring.mul(&a, &ring.pow(&b, seed % 4));
            let factors = factors_modulo(ring.base(), &f);
            let powers = factors.iter().map(|it| ring.pow(&it.polynomial, it.multiplicity as u64));
            assert_eq!(powers.fold(ring.one(), |all, power| ring.mul(&all, &power)), f);
            for g in factors.iter().map(|it| &it.polynomial).filter(|_| p <= 5) {
                // No factor has degree above 6, so a divisor would show among those up to 3.
                for degree in 1..=g.degree().unwrap() as u32 / 2 {
                    for index in 0..p.pow(degree) {
                        let lower = (0..degree).map(|i| (index / p.pow(i) % p) as i64);
                        assert_eq!(ring.div_exact(g, &ring.from_integers(lower.chain([1]))), None);
                    }
                }
            }
        }
    }

    #[test]
    fn a_product_over_the_integers_shows_a_factor() {
        let ring = PolyRing::new(Integers::new(), "x");
        for seed in 0..100 {
            let f = ring.mul(&monic(seed, 1 + seed % 7), &monic(seed + seed % 9, 1 + seed % 4));
            let factor = proper_factor(&f).unwrap().expect("a factor");
            assert!(ring.div_exact(&f, &factor).unwrap().degree() > Some(0));
            assert!(factor.degree() > Some(0));
        }
    }

    #[test]
    fn polynomials_that_split_at_every_prime_can_be_irreducible() {
        let ring = PolyRing::new(Integers::new(), "x");
        // ζ₈, √2 + √3, and √2 + √3 + √5.
        let lists: [&[i64]; 3] =
            [&[1, 0, 0, 0, 1], &[1, 0, -10, 0, 1], &[576, 0, -960, 0, 352, 0, -40, 0, 1]];
        let [a, b, c] = lists.map(|list| ring.from_integers(list.iter().copied()));
        assert_eq!(proper_factor(&ring.mul(&b, &c)), Ok(Some(b.clone())));
        assert_eq!([a, b, c].map(|f| proper_factor(&f)), [Ok(None), Ok(None), Ok(None)]);
    }
}
