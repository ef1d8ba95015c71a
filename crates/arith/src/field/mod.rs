//! The finite fields in which modular images are computed.

mod big_prime;
mod galois;
mod ntt;
mod primes;
mod quadratic;
mod simd;
mod word;
mod zech;

pub use big_prime::BigPrime;
use galois::mul_matrices_plainly;
pub use galois::{GaloisField, Term};
pub use primes::word_primes;
pub use quadratic::Quadratic;
pub use word::Word;
pub use zech::Zech;

#[cfg(test)]
mod tests {
    use valsyz_control::{Context, Error};

    use super::*;
    use crate::{Int, scramble};

    fn check_field<F: GaloisField>(field: F, p: u64) {
        for seed in 0..300 {
            let [a, b, c] =
                [0, 1, 2].map(|i| field.element(scramble(3 * seed + i) % field.cardinality()));
            let (ab, ac) = (field.mul(&a, &b), field.mul(&a, &c));
            assert_eq!(field.mul(&a, &field.add(&b, &c)), field.add(&ab, &ac));
            assert_eq!(field.add(&a, &field.add(&b, &c)), field.add(&field.add(&a, &b), &c));
            assert!(field.is_zero(&field.add(&a, &field.neg(&a))));
            assert_eq!(field.div(&ab, &a), (!field.is_zero(&a)).then_some(b));
            assert_eq!(field.retract(&a).is_some(), field.pow(&a, p) == a);
            let [n, next] = [seed, seed + 1].map(|n| field.embed(&Int::from(n % p)));
            assert_eq!(field.add(&n, &field.one()), next);
        }
    }

    #[test]
    fn each_kind_is_a_field_over_its_prime_field() {
        check_field(Word::new(32003), 32003);
        check_field(Zech::new(Word::new(2), 1000, Context::SILENT).unwrap(), 2);
        check_field(Zech::new(Word::new(7), 1000, Context::SILENT).unwrap(), 7);
        check_field(Quadratic::new(Word::new(37)).unwrap(), 37);
        check_field(BigPrime::new(Int::from((1u64 << 61) - 1)), (1 << 61) - 1);
    }

    #[test]
    fn a_table_can_be_cancelled_half_way() {
        let impatient = |progress: valsyz_control::Progress| match progress.done() {
            0 => std::ops::ControlFlow::Continue(()),
            _ => std::ops::ControlFlow::Break(()),
        };
        let field = Zech::new(Word::new(997), 1_000_000, Context::watched_by(&impatient));
        assert_eq!(field.err(), Some(Error::Cancelled));
    }
}
