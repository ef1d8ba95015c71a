//! Which primes, fields and points an attempt takes. Nothing here is truly random, so equal input
//! takes equal steps.

use crate::field::{GaloisField, Word, word_primes_from};
use crate::scramble;

/// Each attempt starts this many primes after the last.
const PRIMES_PER_ATTEMPT: u64 = 7;

/// The least size of a field in which a parameter gets values. Each step up quadruples it.
const LEAST_POINTS: u64 = 1000;

/// How often the size of the field can be stepped up: to about a million.
pub(super) const FIELD_STEPS: u64 = 5;

/// A single image is tried this many times before its field is made larger.
const IMAGES_PER_FIELD: u64 = 4;

/// About how many points a lift takes in each parameter beyond the degree of its input, at least.
const LEAST_SPARE_POINTS: u64 = 4;

/// The choices of one attempt.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    purpose: Purpose,
    /// The number of earlier attempts, from which the primes and the points are drawn.
    attempt: u64,
    /// In characteristic p, how many elements the field must have.
    pub least_points: u64,
}

#[derive(Clone, Copy, Debug)]
enum Purpose {
    Image,
    Lift,
}

impl Sampling {
    /// For a single image.
    pub fn for_image(attempt: u64) -> Self {
        Self::new(Purpose::Image, attempt, attempt / IMAGES_PER_FIELD)
    }

    /// For a lift. An earlier one may have run out of points, so the field grows each time.
    pub fn for_lift(attempt: u64) -> Self {
        Self::new(Purpose::Lift, attempt, attempt)
    }

    fn new(purpose: Purpose, attempt: u64, field_steps: u64) -> Self {
        Self { purpose, attempt, least_points: LEAST_POINTS << (2 * field_steps.min(FIELD_STEPS)) }
    }

    /// A low estimate of the images that are taken in one field, of an input with these sides.
    pub fn expected_images(self, sides: &[usize]) -> u64 {
        let points = |side: &usize| *side as u64 + LEAST_SPARE_POINTS;
        let grid = sides.iter().map(points).fold(1, u64::saturating_mul);
        match self.purpose {
            Purpose::Image => 1,
            Purpose::Lift if self.attempt == 0 => grid,
            // The last field ran out of points.
            Purpose::Lift => grid.max(self.least_points / 4),
        }
    }

    /// Those for characteristic 0.
    pub fn primes(self) -> impl Iterator<Item = Word> {
        word_primes_from(self.attempt.saturating_mul(PRIMES_PER_ATTEMPT))
    }

    /// One value for the parameter with this number.
    pub fn point<F: GaloisField>(self, field: &F, parameter: usize) -> F::Element {
        field.element(scramble(scramble(self.attempt) ^ parameter as u64) % field.cardinality())
    }

    /// All elements of the field, in a scattered order that differs for each `level`.
    pub fn points<F: GaloisField>(
        self,
        field: &F,
        level: usize,
    ) -> impl Iterator<Item = F::Element> {
        // A prime larger than any field with tables or word arithmetic, so coprime to its size.
        const STRIDE: u128 = (1 << 64) + 13;
        let size = field.cardinality();
        let start = u128::from(scramble(self.attempt ^ (level as u64) << 32 ^ size));
        let index = move |i: u64| ((start + u128::from(i) * STRIDE) % u128::from(size)) as u64;
        (0..size).map(move |i| field.element(index(i)))
    }
}
