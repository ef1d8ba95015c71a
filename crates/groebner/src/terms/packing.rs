//! Terms as a few machine words, so that products, quotients and comparisons take a few instructions.

use valsyz_polyvec::unstable::Criterion;

use super::FreeModule;
use super::module::weighted_sum;

/// The layout of a term, for exponents of a given width.
///
/// The first word has the row in its high half, and the degree in its low half. The others have the
/// exponents. The top bit of each exponent, its *guard*, stays 0, and so shows a carry or a borrow.
///
/// The *key* of a term is another list of words, which compare as the terms do.
#[derive(Clone)]
pub(super) struct Packing {
    /// The bits of an exponent, with its guard: 8, 16 or 32.
    pub width: u32,
    /// The words of a term.
    pub stride: usize,
    /// The guards of one word.
    pub guards: u64,
    /// The words of a key.
    pub key_stride: usize,
    /// For each criterion, its word in the key and its lowest bit there.
    key_places: Vec<(usize, u32)>,
}

impl Packing {
    pub fn new(module: &FreeModule, width: u32) -> Self {
        let highest = (1 << (width - 1)) - 1;
        let all_highest = vec![highest; module.variables()];
        let top_shift = module.shifts.iter().copied().max().unwrap_or(0);
        let (mut word, mut free_bits, mut key_places) = (0, u64::BITS, Vec::new());
        for criterion in &module.order {
            let greatest = match criterion {
                Criterion::Degree(weights) => weighted_sum(weights, &all_highest),
                Criterion::Grading => module.weight(&all_highest) + u64::from(top_shift),
                Criterion::HigherPower(_) | Criterion::LowerPower(_) => highest.into(),
                Criterion::Row(ranks) => ranks.iter().copied().max().unwrap_or(0).into(),
            };
            let bits = (greatest | 1).ilog2() + 1;
            if bits > free_bits {
                (word, free_bits) = (word + 1, u64::BITS);
            }
            free_bits -= bits;
            key_places.push((word, free_bits));
        }
        Self {
            width,
            stride: 1 + module.variables().div_ceil((u64::BITS / width) as usize),
            guards: (u64::MAX / (u64::MAX >> (u64::BITS - width))) << (width - 1),
            key_stride: word + 1,
            key_places,
        }
    }

    /// The greatest exponent that fits.
    pub fn highest(&self) -> u32 {
        (1 << (self.width - 1)) - 1
    }

    /// The word of a variable's exponent, and its lowest bit there.
    fn place(&self, variable: usize) -> (usize, u32) {
        let bit = variable * self.width as usize;
        (1 + bit / 64, (bit % 64) as u32)
    }

    /// Appends the words of a term, whose exponents and degree fit.
    pub fn pack(&self, exponents: &[u32], row: usize, degree: u32, words: &mut Vec<u64>) {
        let start = words.len();
        words.resize(start + self.stride, 0);
        words[start] = (row as u64) << 32 | u64::from(degree);
        for (variable, &exponent) in exponents.iter().enumerate() {
            let (word, bit) = self.place(variable);
            words[start + word] |= u64::from(exponent) << bit;
        }
    }

    /// An exponent, even if it has reached its guard.
    pub fn exponent(&self, words: &[u64], variable: usize) -> u32 {
        let (word, bit) = self.place(variable);
        (words[word] >> bit & u64::MAX >> (u64::BITS - self.width)) as u32
    }

    /// Appends the key of a term.
    pub fn push_key(
        &self,
        module: &FreeModule,
        exponents: &[u32],
        row: usize,
        keys: &mut Vec<u64>,
    ) {
        let start = keys.len();
        keys.resize(start + self.key_stride, 0);
        for (criterion, &(word, bit)) in module.order.iter().zip(&self.key_places) {
            let value = match criterion {
                Criterion::Degree(weights) => weighted_sum(weights, exponents),
                Criterion::Grading => module.degree(exponents, row),
                Criterion::HigherPower(variable) => exponents[*variable].into(),
                Criterion::LowerPower(variable) => (self.highest() - exponents[*variable]).into(),
                Criterion::Row(ranks) => ranks[row].into(),
            };
            keys[start + word] |= value << bit;
        }
    }

    /// Whether no exponent in the word a is above that in b.
    #[inline]
    pub fn is_at_most(&self, a: u64, b: u64) -> bool {
        b.wrapping_sub(a) & self.guards == 0
    }

    /// The greater of each two exponents in these words.
    #[inline]
    pub fn max(&self, a: u64, b: u64) -> u64 {
        let where_a_wins = ((a | self.guards) - b) & self.guards;
        let fields = where_a_wins - (where_a_wins >> (self.width - 1));
        a & fields | b & !fields
    }
}

/// Bits that a term has only if all its multiples do. They refuse most divisors at once.
pub(super) fn divisor_mask(exponents: &[u32]) -> u64 {
    /// A variable gets one bit for each of these that its exponent reaches, as far as there is room.
    const THRESHOLDS: [u32; 16] = [1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 21, 28, 38, 52, 72, 100];
    let each = (64 / exponents.len().max(1)).clamp(1, THRESHOLDS.len());
    let mut mask = 0;
    for (variable, exponent) in exponents.iter().enumerate() {
        let reached = THRESHOLDS[..each].iter().take_while(|least| *least <= exponent).count();
        mask |= ((1 << reached) - 1) << (variable * each % 64);
    }
    mask
}
