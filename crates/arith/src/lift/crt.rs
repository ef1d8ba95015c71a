//! Chinese remaindering of many numbers over the same primes, with early termination.

use std::cmp::Ordering;
use std::ops::Range;

use num_traits::{One, Zero};
use valsyz_control::parallel::par_map;
use valsyz_control::{Context, Result};

use super::Lifted;
use super::product_tree::Tree;
use crate::field::{GaloisField, Word};
use crate::{Int, Integer, scramble};

/// The sentinel must have at least this many spare bits, so that it seldom settles by chance.
const SENTINEL_SPARE_BITS: usize = 20;

/// The results are joined in batches of this many, each on one thread.
const BATCH: usize = 128;

/// The luckiest images so far, each modulo another prime.
pub(super) struct Remainders<K> {
    /// The bits that the modulus must have beyond those of each result.
    margin: usize,
    primes: Vec<Word>,
    images: Vec<Lifted<K, u32>>,
    /// M, the product of the primes.
    modulus: Int,
    /// A fixed combination of the results with small weights, and so about as large as the largest.
    /// It is lifted prime by prime, and the results are lifted only once it is small beside M.
    sentinel: Int,
    /// The results are not lifted again with fewer primes than this.
    next_try: usize,
}

impl<K: Ord + Sync> Remainders<K> {
    pub fn new(margin: usize) -> Self {
        Self {
            margin,
            primes: Vec::new(),
            images: Vec::new(),
            modulus: Int::one(),
            sentinel: Int::zero(),
            next_try: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.primes.len()
    }

    /// Takes one more image, and says whether the result now looks determined. The image is dropped
    /// if it is less lucky than the earlier ones, and they are dropped if it is luckier.
    pub fn add(&mut self, field: Word, image: Lifted<K, u32>) -> bool {
        match self.images.first().map_or(Ordering::Equal, |first| image.compare_luck(first)) {
            Ordering::Greater => return false,
            Ordering::Less => *self = Self::new(self.margin),
            Ordering::Equal => {}
        }
        self.update_sentinel(&field, &image.coefficients);
        self.primes.push(field);
        self.images.push(image);
        self.count() >= self.next_try
            && self.has_room(&self.sentinel, self.margin.max(SENTINEL_SPARE_BITS))
    }

    /// The result, unless it is too large for the margin after all. Then more images are needed.
    pub fn finish(&mut self, context: Context) -> Result<Option<Lifted<K, Int>>> {
        self.next_try = self.count() + self.count().div_ceil(8);
        let weights = self.primes.iter().enumerate().map(|(i, field)| {
            context.report_every(256, "Chinese remainders", i)?;
            Ok(self.inverse_cofactor(field))
        });
        let weights: Vec<u32> = weights.collect::<Result<_>>()?;
        let tree = Tree::new(&self.primes, context.tuning.crt_leaf_primes);
        let total = self.images[0].coefficients.len();
        // Zeros take no room, and the others about as much as their residues.
        let nonzero = self.images[0].coefficients.iter().filter(|&&c| c != 0).count();
        let bytes = 2 * total * size_of::<Int>() + nonzero * self.count() * size_of::<u32>();
        context.reserve("the lifted coefficients", bytes)?;
        let batches = par_map((0..total).step_by(BATCH).collect(), |start| {
            self.join(start..total.min(start + BATCH), &weights, &tree, context)
        });
        let mut coefficients = Vec::with_capacity(total);
        for batch in batches {
            let Some(batch) = batch? else { return Ok(None) };
            coefficients.extend(batch);
        }
        Ok(Some(self.images.swap_remove(0).with(coefficients)))
    }

    /// True only if |c|·2^margin is below the modulus.
    fn has_room(&self, c: &Int, margin: usize) -> bool {
        c.bit_length() + margin < self.modulus.bit_length()
    }

    /// Makes the sentinel right modulo one more prime, and as near to 0 as can be.
    fn update_sentinel(&mut self, field: &Word, values: &[u32]) {
        let mut sums = [0; 64];
        let terms: Vec<_> =
            (0..).map(|i| 1 + scramble(i) as u32 % 256).zip(values.chunks(sums.len())).collect();
        field.combine(&mut sums, &terms);
        // Weights in a pattern would cancel on coefficients in a pattern, such as binomial ones.
        let sum: u64 =
            sums.iter().zip(64..).map(|(&c, i)| u64::from(c) * (1 + scramble(i) % 64)).sum();
        let p = i64::from(field.modulus());
        let gap = field.sub(&field.small_residue(sum as i64), &field.residue(&self.sentinel));
        let digit =
            i64::from(field.div(&gap, &field.residue(&self.modulus)).expect("the primes differ"));
        self.sentinel
            .add_product(&self.modulus, &(if 2 * digit > p { digit - p } else { digit }).into());
        self.modulus *= Int::from(p);
    }

    /// The inverse of M/p modulo p.
    fn inverse_cofactor(&self, field: &Word) -> u32 {
        let others = self.primes.iter().map(Word::modulus).filter(|&q| q != field.modulus());
        let product = others.fold(1, |x, q| field.mul(&x, &field.small_residue(q.into())));
        field.inv(&product).expect("the primes differ")
    }

    /// The results at these places, or `None` if one has no room.
    ///
    /// With yᵢ its remainder times weight i, a result is Σ yᵢ·M/pᵢ − q·M, where q is the integer
    /// nearest to Σ yᵢ/pᵢ. Were rounding to give another q, the result would have no room.
    fn join(
        &self,
        places: Range<usize>,
        weights: &[u32],
        tree: &Tree,
        context: Context,
    ) -> Result<Option<Vec<Int>>> {
        // The yᵢ of each result lie together.
        let mut digits = vec![0; places.len() * self.count()];
        let mut quotients = vec![0.0; places.len()];
        let mut row = vec![0; places.len()];
        for (i, (field, weight)) in self.primes.iter().zip(weights).enumerate() {
            row.fill(0);
            field.combine(&mut row, &[(*weight, &self.images[i].coefficients[places.clone()])]);
            let over_p = 1.0 / f64::from(field.modulus());
            quotients.iter_mut().zip(&row).for_each(|(q, &y)| *q += f64::from(y as i32) * over_p);
            digits.chunks_mut(self.count()).zip(&row).for_each(|(own, &y)| own[i] = y);
        }
        let report_period = (1 << 14) / self.count() + 1;
        let mut scratch = Vec::new();
        let mut results = Vec::with_capacity(places.len());
        for ((digits, quotient), place) in digits.chunks(self.count()).zip(quotients).zip(places) {
            context.report_every(report_period, "Chinese remainders", place)?;
            let sum = match quotient == 0.0 {
                true => Int::zero(),
                false => tree.sum(digits, (quotient + 0.5) as u32, &mut scratch),
            };
            if !self.has_room(&sum, self.margin) {
                return Ok(None);
            }
            results.push(sum);
        }
        Ok(Some(results))
    }
}
