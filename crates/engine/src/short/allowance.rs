//! What a second basis may cost when nobody has asked for it.

use valsyz_control::Tuning;
use valsyz_polyvec::unstable::written_length;
use valsyz_polyvec::vector::degree;
use valsyz_rings::Ufd;
use valsyz_rings::unstable::AnyUfd;

use crate::WholeMatrix;

/// A first basis has *swollen* if it is this many times as long as the basis over K\[X\].
const SWOLLEN_FACTOR: usize = 2;

/// Then the budget is this many times as large, and grows by so much for each bit that is to be printed.
const SWOLLEN_BUDGETS: usize = 16;
const WORK_OF_A_PRINTED_BIT: usize = 256;

/// A vector costs as much as one of this many bits, however short it is: over Z, and with a parameter.
const LEAST_BITS: usize = 256;
const LEAST_BITS_WITH_A_PARAMETER: usize = 4096;

/// With a parameter over Z, each kernel is lifted from about this many primes.
const PRIMES_OF_A_LIFT: usize = 8;

/// The work that is left. That of a block is the cube of the dimension of its lattice, times the bits of
/// one of the vectors that it starts from.
pub(super) struct Allowance<'a> {
    ring: &'a AnyUfd,
    reduced: &'a WholeMatrix,
    first: &'a WholeMatrix,
    /// Those of the columns of `reduced`.
    lengths: Vec<usize>,
    left: usize,
}

impl<'a> Allowance<'a> {
    /// For the arguments of [`shorten`](super::shorten).
    pub fn new(
        ring: &'a AnyUfd,
        reduced: &'a WholeMatrix,
        first: &'a WholeMatrix,
        tuning: &Tuning,
    ) -> Self {
        let lengths: Vec<_> = reduced.columns().iter().map(|v| written_length(ring, v)).collect();
        let (printed, mut left) = (written_length(ring, first.entries()), tuning.shortening_work);
        if printed >= SWOLLEN_FACTOR * lengths.iter().sum::<usize>() {
            left = left.saturating_mul(SWOLLEN_BUDGETS);
            left = left.saturating_add(printed.saturating_mul(WORK_OF_A_PRINTED_BIT));
        }
        Self { ring, reduced, first, lengths, left }
    }

    pub fn left(&self) -> u64 {
        self.left as u64
    }

    /// Pays for the block that has these columns of the two bases, if enough is left.
    pub fn affords(&mut self, of_reduced: &[usize], of_first: &[usize]) -> bool {
        let degree = |matrix: &WholeMatrix, j: usize| degree(&matrix.columns()[j]).unwrap_or(0);
        let top = of_first.iter().map(|&j| degree(self.first, j)).max().unwrap_or(0);
        let multiples = |&j: &usize| (top + 1).saturating_sub(degree(self.reduced, j));
        let dimension: usize = of_reduced.iter().map(multiples).sum();
        let bits = of_reduced.iter().map(|&j| self.lengths[j]).sum::<usize>() / of_reduced.len();

        let has_parameter = !self.ring.parameters().is_empty();
        let is_lifted = has_parameter && self.ring.characteristic().is_none();
        let work = dimension
            .saturating_pow(3)
            .saturating_mul(bits.max(if has_parameter {
                LEAST_BITS_WITH_A_PARAMETER
            } else {
                LEAST_BITS
            }))
            .saturating_mul(if is_lifted { PRIMES_OF_A_LIFT } else { 1 });
        self.left.checked_sub(work).map(|rest| self.left = rest).is_some()
    }
}
