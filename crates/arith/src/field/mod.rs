//! The finite fields in which modular images are computed.

mod big_prime;
mod cubic;
mod galois;
mod lanes;
mod multimodular;
mod ntt;
mod primes;
mod primitive;
mod quadratic;
mod simd;
mod wide;
mod word;
mod word_field;
mod zech;

pub use big_prime::BigPrime;
pub use cubic::Cubic;
use galois::mul_matrices_plainly;
pub use galois::{GaloisField, Term};
pub(crate) use lanes::{LANES, Lanes};
pub use primes::word_primes;
pub(crate) use primes::word_primes_from;
pub use quadratic::Quadratic;
pub use wide::Wide;
pub use word::Word;
pub use word_field::WordField;
pub use zech::Zech;

#[cfg(test)]
mod tests {
    use valsyz_control::{Context, Error};

    use super::*;
    use crate::{FlatMatrix, Int, scramble};

    /// The least and the greatest, and some next to where the size of a batch changes.
    pub const WIDE_PRIMES: [u64; 5] =
        [(1 << 30) + 3, (1 << 32) + 15, (1 << 60) - 93, (1 << 61) - 1, (1 << 62) - 57];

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
        check_combinations(&field);
    }

    /// Rows of uneven lengths, with many zeros. The last row cancels the first.
    fn check_combinations<F: GaloisField>(field: &F) {
        for seed in 0..60 {
            let draw = |i: u64| match scramble(seed << 32 | i) {
                n if n % 4 == 0 => field.zero(),
                n => field.element(n / 4 % field.cardinality()),
            };
            let row = |j: u64| Vec::from_iter((0..seed - j * seed / 9).map(|i| draw(99 * i + j)));
            let rows = Vec::from_iter((0..=seed % 7).map(row));
            let mut terms = Vec::from_iter(rows.iter().zip(9..).map(|(r, j)| (draw(j), &r[..])));
            terms.push((field.neg(&terms[0].0), terms[0].1));
            let mut sum = Vec::from_iter((0..seed + seed % 3).map(|i| draw(99 * i + 50)));
            let mut expected = sum.clone();
            galois::combine_plainly(field, &mut expected, &terms);
            field.combine(&mut sum, &terms);
            assert_eq!(sum, expected);
        }
    }

    #[test]
    fn each_kind_is_a_field_over_its_prime_field() {
        check_field(Word::new(32003), 32003);
        check_field(Zech::new(Word::new(2), 1000, Context::SILENT).unwrap(), 2);
        check_field(Zech::new(Word::new(2), 2, Context::SILENT).unwrap(), 2);
        check_field(Zech::new(Word::new(7), 1000, Context::SILENT).unwrap(), 7);
        for (p, points) in [(2, 8), (2, 1 << 20), (3, 5000), (7, 1000), (997, 1 << 20)] {
            check_field(Cubic::new(Word::new(p), points, Context::SILENT).unwrap(), p.into());
        }
        check_field(Quadratic::new(Word::new(37)).unwrap(), 37);
        check_field(BigPrime::new(Int::from((1u64 << 61) - 1)), (1 << 61) - 1);
        WIDE_PRIMES.into_iter().for_each(|p| check_field(Wide::new(p), p));
    }

    fn check_products<F: WordField>(field: F) {
        let p = field.cardinality();
        let shapes = [(1, 1, 1, 24), (2, 9, 3, 33), (3, 2, 2, 140), (9, 10, 1, 25)];
        for (is_extreme, (rows, inner, columns, length)) in
            [false, true].repeat(2).into_iter().zip(shapes)
        {
            let matrix = |rows: u64, columns: u64| {
                let entry = |i| field.class(if is_extreme { p - 1 } else { scramble(i) % p });
                let column = |j| (0..rows * length).map(|i| entry(i * columns + j)).collect();
                FlatMatrix::new(rows as usize, (0..columns).map(column).collect())
            };
            let (a, b) = (matrix(rows, inner), matrix(inner, columns));
            let expected = mul_matrices_plainly(&field, &a, &b, Context::SILENT);
            assert_eq!(field.mul_matrices(&a, &b, Context::SILENT), expected, "p = {p}");
        }
    }

    #[test]
    fn transforms_agree_with_the_plain_product() {
        let small = [2, 257, 1021, 32003, (1 << 25) - 39, (1 << 30) - 35].map(Word::new);
        small.into_iter().chain(word_primes().take(1)).for_each(check_products);
        WIDE_PRIMES.map(Wide::new).into_iter().for_each(check_products);
    }

    #[test]
    fn a_table_can_be_cancelled_half_way() {
        let impatient = |progress: valsyz_control::Progress| match progress.done() {
            0 => std::ops::ControlFlow::Continue(()),
            _ => std::ops::ControlFlow::Break(()),
        };
        let field = Zech::new(Word::new(7), 1_000_000, Context::watched_by(&impatient));
        assert_eq!(field.err(), Some(Error::Cancelled));
    }
}
