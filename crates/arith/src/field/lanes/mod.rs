//! Eight prime fields side by side, one in each lane of a vector.
//!
//! The images of a problem modulo different primes take the same steps, unless a prime is unlucky.
//! So one run over the product ring GF(p₁) × … × GF(p₈) does for eight. Its bookkeeping is done
//! once, and even a single product or inverse fills a vector.
//!
//! The ring is not a field. A run that inverts only units is a run over each of the eight fields.
//! A run that tries to invert a zero divisor is *spoilt*, and its result must be thrown away.

#[cfg(target_arch = "x86_64")]
mod simd;

use std::array::from_fn;
use std::sync::atomic::{AtomicBool, Ordering};

use valsyz_control::{Context, Result};

use super::ntt::transforms_pay;
use super::{GaloisField, Term, Word, WordField, mul_matrices_plainly};
use crate::divisor::inverse_modulo_radix;
use crate::{FlatMatrix, Int};

/// The number of primes.
pub const LANES: usize = 8;

/// The primes are below this bound, so that 8p fits a word.
const PRIME_LIMIT: u32 = 1 << 29;

/// So many products are summed for one reduction. Divided by R they are below 6p.
const BATCH: usize = 48;

/// A word for each prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Residues([u32; LANES]);

/// The product of [`LANES`] prime fields, in Montgomery's form: with R = 2³², the class of n is
/// stored as n·R modulo each prime.
#[derive(Debug)]
pub struct Lanes {
    fields: [Word; LANES],
    primes: Residues,
    /// −1/p modulo R.
    negated_inverses: Residues,
    /// R modulo p, which stands for 1.
    one: Residues,
    is_spoilt: AtomicBool,
}

impl Lanes {
    /// The product of these fields, whose primes are odd and below 2²⁹.
    pub fn new(fields: [Word; LANES]) -> Self {
        let primes = fields.map(|field| field.modulus());
        assert!(primes.iter().all(|&p| p < PRIME_LIMIT && p % 2 == 1));
        let negated_inverse = |p: u32| (inverse_modulo_radix(p.into()) as u32).wrapping_neg();
        Self {
            fields,
            primes: Residues(primes),
            negated_inverses: Residues(primes.map(negated_inverse)),
            one: Residues(fields.map(|field| field.radix)),
            is_spoilt: AtomicBool::new(false),
        }
    }

    /// Whether [`GaloisField::inv`] has been given a zero divisor.
    pub fn is_spoilt(&self) -> bool {
        self.is_spoilt.load(Ordering::Relaxed)
    }

    /// The list with these images in the fields. They have equal lengths.
    pub fn join(&self, images: [&[u32]; LANES]) -> Vec<Residues> {
        let images = images.map(|image| &image[..images[0].len()]);
        let plain: Vec<_> =
            (0..images[0].len()).map(|k| Residues(from_fn(|lane| images[lane][k]))).collect();
        self.scaled(self.montgomery_form(self.one), &plain)
    }

    /// The images of a list in the fields.
    pub fn split(&self, list: &[Residues]) -> [Vec<u32>; LANES] {
        // The word 1 stands for 1/R.
        let plain = self.scaled(Residues([1; LANES]), list);
        from_fn(|lane| plain.iter().map(|words| words.0[lane]).collect())
    }

    /// The element with these images in the fields.
    fn montgomery_form(&self, plain: Residues) -> Residues {
        Residues(from_fn(|lane| self.fields[lane].mul(&plain.0[lane], &self.one.0[lane])))
    }

    /// sum + products/R in each lane, for the total of at most [`BATCH`] products.
    #[inline(always)]
    fn reduce_onto(&self, sum: &Residues, products: [u64; LANES]) -> Residues {
        Residues(from_fn(|lane| {
            let (p, x) = (self.primes.0[lane], products[lane]);
            // This multiple of p cancels the low word of x.
            let multiplier = (x as u32).wrapping_mul(self.negated_inverses.0[lane]);
            let below_8p = sum.0[lane] + ((x + u64::from(multiplier) * u64::from(p)) >> 32) as u32;
            [4 * p, 2 * p, p].into_iter().fold(below_8p, |r, step| r.min(r.wrapping_sub(step)))
        }))
    }

    fn combine_portably(&self, sum: &mut [Residues], terms: &[Term<Residues>]) {
        for batch in terms.chunks(BATCH) {
            for (k, place) in sum.iter_mut().enumerate() {
                let mut products = [0; LANES];
                for (c, row) in batch.iter().filter(|(_, row)| k < row.len()) {
                    let product = lane_products(c, &row[k]);
                    products = from_fn(|lane| products[lane] + product[lane]);
                }
                *place = self.reduce_onto(place, products);
            }
        }
    }

    /// 1/a for a unit a, by Fermat's little theorem: it is a^(p − 2) in each lane.
    fn invert_portably(&self, a: &Residues) -> Residues {
        let (mut power, mut square) = (self.one, *a);
        for bit in 0..PRIME_LIMIT.ilog2() {
            let is_set = |lane: usize| (self.primes.0[lane] - 2) >> bit & 1 == 1;
            let product = self.mul(&power, &square);
            power = Residues(from_fn(|lane| if is_set(lane) { product } else { power }.0[lane]));
            square = self.mul(&square, &square);
        }
        power
    }

    /// The images of a matrix in the fields.
    fn split_matrix(&self, matrix: &FlatMatrix<Residues>) -> [FlatMatrix<u32>; LANES] {
        let mut columns: Vec<_> = matrix.columns().iter().map(|list| self.split(list)).collect();
        from_fn(|lane| {
            let own = columns.iter_mut().map(|images| std::mem::take(&mut images[lane]));
            FlatMatrix::new(matrix.row_count(), own.collect())
        })
    }
}

#[inline(always)]
fn lane_products(a: &Residues, b: &Residues) -> [u64; LANES] {
    from_fn(|lane| u64::from(a.0[lane]) * u64::from(b.0[lane]))
}

impl GaloisField for Lanes {
    type Element = Residues;

    #[inline]
    fn zero(&self) -> Residues {
        Residues([0; LANES])
    }
    #[inline]
    fn one(&self) -> Residues {
        self.one
    }
    #[inline]
    fn add(&self, a: &Residues, b: &Residues) -> Residues {
        self.sub(a, &self.neg(b))
    }
    #[inline]
    fn neg(&self, a: &Residues) -> Residues {
        self.sub(&self.zero(), a)
    }
    #[inline]
    fn sub(&self, a: &Residues, b: &Residues) -> Residues {
        Residues(from_fn(|lane| {
            let difference = a.0[lane].wrapping_sub(b.0[lane]);
            difference.min(difference.wrapping_add(self.primes.0[lane]))
        }))
    }
    #[inline]
    fn mul(&self, a: &Residues, b: &Residues) -> Residues {
        self.reduce_onto(&self.zero(), lane_products(a, b))
    }
    #[inline]
    fn is_zero(&self, a: &Residues) -> bool {
        *a == self.zero()
    }
    /// Also `None` for a zero divisor, which spoils the run.
    fn inv(&self, a: &Residues) -> Option<Residues> {
        if a.0.contains(&0) {
            self.is_spoilt.fetch_or(!self.is_zero(a), Ordering::Relaxed);
            return None;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(inverse) = simd::avx2::try_invert(self, a) {
            return Some(inverse);
        }
        Some(self.invert_portably(a))
    }
    /// The least prime: the integers below it differ by units.
    fn cardinality(&self) -> u64 {
        self.fields.iter().map(Word::cardinality).fold(u64::MAX, u64::min)
    }
    fn element(&self, index: u64) -> Residues {
        self.montgomery_form(Residues(self.fields.map(|field| field.class(index))))
    }
    fn embed(&self, n: &Int) -> Residues {
        self.montgomery_form(Residues(self.fields.map(|field| field.residue(n))))
    }
    /// Always `None`, since there is no prime field. [`Lanes::split`] takes its place.
    fn retract(&self, _: &Residues) -> Option<Int> {
        None
    }
    #[inline]
    fn combine(&self, sum: &mut [Residues], terms: &[Term<Residues>]) {
        #[cfg(target_arch = "x86_64")]
        if simd::avx512::try_combine(self, sum, terms) || simd::avx2::try_combine(self, sum, terms)
        {
            return;
        }
        self.combine_portably(sum, terms);
    }
    fn has_fast_products(&self) -> bool {
        true
    }
    /// Long factors are multiplied in each field alone, by its own transforms.
    fn mul_matrices(
        &self,
        a: &FlatMatrix<Residues>,
        b: &FlatMatrix<Residues>,
        context: Context,
    ) -> Result<FlatMatrix<Residues>> {
        if !transforms_pay(a, b, context) {
            return mul_matrices_plainly(self, a, b, context);
        }
        let mut products = Vec::with_capacity(LANES);
        for ((field, a), b) in
            self.fields.iter().zip(self.split_matrix(a)).zip(self.split_matrix(b))
        {
            products.push(field.mul_matrices(&a, &b, context)?.into_columns());
        }
        let column = |j: usize| {
            let mut images: [_; LANES] = from_fn(|lane| std::mem::take(&mut products[lane][j]));
            let longest = images.iter().map(Vec::len).fold(0, usize::max);
            images.iter_mut().for_each(|image| image.resize(longest, 0));
            self.join(images.each_ref().map(Vec::as_slice))
        };
        Ok(FlatMatrix::new(a.row_count(), (0..b.column_count()).map(column).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scramble;

    type Kernel = fn(&Lanes, &mut [Residues], &[Term<Residues>]) -> bool;

    const KERNELS: &[Kernel] = &[
        |ring, sum, terms| {
            ring.combine_portably(sum, terms);
            true
        },
        #[cfg(target_arch = "x86_64")]
        simd::avx2::try_combine,
        #[cfg(target_arch = "x86_64")]
        simd::avx512::try_combine,
    ];

    /// With the greatest prime that is allowed, and the least.
    fn ring() -> Lanes {
        let below = |gap: u32| PRIME_LIMIT - gap;
        Lanes::new(
            [below(3), 3, below(33), 469_762_049, 32003, below(43), 257, below(63)].map(Word::new),
        )
    }

    fn random_list(ring: &Lanes, seed: u64, length: u64) -> Vec<Residues> {
        (0..length).map(|k| ring.element(scramble(seed << 32 | k) >> 1)).collect()
    }

    #[test]
    fn a_linear_combination_is_that_in_each_field() {
        let ring = ring();
        let largest = Residues(ring.primes.0.map(|p| p - 1));
        for (count, is_extreme) in (0..=2 * BATCH as u64 + 1).flat_map(|n| [(n, false), (n, true)])
        {
            let list = |seed, length| match is_extreme {
                true => vec![largest; length as usize],
                false => random_list(&ring, 100 * count + seed, length),
            };
            let rows: Vec<_> = (0..count).map(|j| list(j, 11 - scramble(j) % 3 * 5)).collect();
            let terms: Vec<_> = rows.iter().map(|row| (row[0], &row[..])).collect();
            let start = list(count, 11 + count % 5);

            let mut expected = ring.split(&start);
            let images: Vec<_> = rows.iter().map(|row| ring.split(row)).collect();
            for (lane, sum) in expected.iter_mut().enumerate() {
                let terms: Vec<_> =
                    images.iter().map(|row| (row[lane][0], &row[lane][..])).collect();
                ring.fields[lane].combine(sum, &terms);
            }
            for kernel in KERNELS {
                let mut sum = start.clone();
                if kernel(&ring, &mut sum, &terms) {
                    assert_eq!(sum, ring.join(expected.each_ref().map(Vec::as_slice)));
                }
            }
        }
    }

    #[test]
    fn units_have_inverses_and_a_zero_divisor_spoils_the_run() {
        let ring = ring();
        for a in random_list(&ring, 0, 100).iter().filter(|a| !a.0.contains(&0)) {
            assert_eq!(ring.mul(a, &ring.invert_portably(a)), ring.one());
            assert_eq!(ring.inv(a), Some(ring.invert_portably(a)));
        }
        assert_eq!((ring.inv(&ring.zero()), ring.is_spoilt()), (None, false));
        assert_eq!((ring.inv(&ring.element(257)), ring.is_spoilt()), (None, true));
    }

    #[test]
    fn transforms_agree_with_the_plain_product() {
        let ring = ring();
        let matrix = |rows: u64, columns: u64| {
            let column = |j| random_list(&ring, rows + j, rows * (40 - 9 * j));
            FlatMatrix::new(rows as usize, (0..columns).map(column).collect())
        };
        let (a, b) = (matrix(2, 3), matrix(3, 4));
        let [fast, plain] = [Lanes::mul_matrices, mul_matrices_plainly].map(|multiply| {
            multiply(&ring, &a, &b, Context::SILENT).unwrap().trimmed(&ring.zero())
        });
        assert_eq!(fast, plain);
    }
}
