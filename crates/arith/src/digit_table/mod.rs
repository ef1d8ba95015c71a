//! Linear combinations of fixed long numbers, with small weights.
//!
//! Chinese remaindering is one, and so is a change of base. On short digits the sums need no carries
//! until the end, so they run in vector instructions.

#[cfg(target_arch = "x86_64")]
mod simd;

use crate::{Int, Integer};

/// The bits of a binary digit. A word holds the sum of 256 products of such a digit by a residue of
/// 29 bits, or of 1374 by a digit in base 10⁸.
pub const DIGIT_BITS: usize = 27;

const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The places of a panel. Their sums fill four AVX2 vectors.
const PANEL_PLACES: usize = 16;

/// A list of natural numbers, each as its digits in some base below 2³².
#[derive(Default)]
pub struct DigitTable {
    count: usize,
    panels: Vec<Panel>,
}

/// The digits at [`PANEL_PLACES`] neighbouring places.
struct Panel {
    /// The numbers before this one are too short to have any.
    first: usize,
    rows: Vec<Row>,
}

/// The digits of one number in a panel. The first half of them are the low halves of the words.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Row([u64; PANEL_PLACES / 2]);

impl DigitTable {
    /// How many numbers it has.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Appends the number with these digits, lowest first.
    pub fn push(&mut self, digits: &[u32]) {
        let panel_count = self.panels.len().max(digits.len().div_ceil(PANEL_PLACES));
        self.panels.resize_with(panel_count, || Panel { first: self.count, rows: Vec::new() });
        let digit = |place: usize| u64::from(digits.get(place).copied().unwrap_or(0));
        for (panel, start) in self.panels.iter_mut().zip((0..).step_by(PANEL_PLACES)) {
            let pair = |k| digit(start + k) | digit(start + k + PANEL_PLACES / 2) << 32;
            panel.rows.push(Row(std::array::from_fn(pair)));
        }
        self.count += 1;
    }

    /// Sets `sums` to Σ weights\[i\]·(digit j of number i) for each place j, with no carries. The
    /// weights may end early. Each sum must fit a word.
    pub fn combine(&self, weights: &[u32], sums: &mut Vec<u64>) {
        debug_assert!(weights.len() <= self.count);
        sums.clear();
        for panel in self.panels.iter().take_while(|panel| panel.first < weights.len()) {
            sums.extend_from_slice(&panel_sums(&panel.rows, &weights[panel.first..]));
        }
    }
}

fn panel_sums(rows: &[Row], weights: &[u32]) -> [u64; PANEL_PLACES] {
    #[cfg(target_arch = "x86_64")]
    if let Some(sums) = simd::avx512::try_panel_sums(rows, weights)
        .or_else(|| simd::avx2::try_panel_sums(rows, weights))
    {
        return sums;
    }
    panel_sums_portably(rows, weights)
}

fn panel_sums_portably(rows: &[Row], weights: &[u32]) -> [u64; PANEL_PLACES] {
    let mut sums = [0; PANEL_PLACES];
    for (Row(words), &weight) in rows.iter().zip(weights) {
        for (k, word) in words.iter().enumerate() {
            sums[k] += (word & 0xffff_ffff) * u64::from(weight);
            sums[k + PANEL_PLACES / 2] += (word >> 32) * u64::from(weight);
        }
    }
    sums
}

/// Sets `digits` to those of |n| in base 2^[`DIGIT_BITS`], lowest first.
pub fn binary_digits<Z: Integer>(n: &Z, digits: &mut Vec<u32>) {
    let mut limbs = n.limbs();
    // The bits that are read and not yet given out, and how many they are.
    let (mut pending, mut count) = (0u64, 0);
    let next_digit = |_| {
        let mut digit = pending;
        if count < DIGIT_BITS {
            let limb = limbs.next().unwrap_or(0);
            digit |= limb << count;
            pending = limb >> (DIGIT_BITS - count);
            count += 64 - DIGIT_BITS;
        } else {
            pending >>= DIGIT_BITS;
            count -= DIGIT_BITS;
        }
        (digit & DIGIT_MASK) as u32
    };
    digits.clear();
    digits.extend((0..n.bit_length().div_ceil(DIGIT_BITS)).map(next_digit));
}

/// Σ sums\[j\]·2^(j·[`DIGIT_BITS`]) as a signed number of `limb_count` limbs, in two's complement.
/// The sums are below 2⁶⁴ − 2³⁷, and their list is used as scratch space.
pub(crate) fn from_binary_sums(sums: &mut Vec<u64>, limb_count: usize) -> Int {
    sums.resize((64 * limb_count).div_ceil(DIGIT_BITS), 0);
    let (mut carry, mut limb, mut filled, mut length) = (0, 0, 0, 0);
    for j in 0..sums.len() {
        let total = sums[j] + carry;
        let digit = total & DIGIT_MASK;
        carry = total >> DIGIT_BITS;
        limb |= digit << filled;
        filled += DIGIT_BITS;
        if filled >= 64 {
            // Limbs are longer than digits, so this place has been read.
            sums[length] = limb;
            length += 1;
            filled -= 64;
            limb = digit >> (DIGIT_BITS - filled);
        }
    }
    let limbs = &mut sums[..limb_count];
    let is_negative = limbs.last().is_some_and(|highest| highest >> 63 == 1);
    if is_negative {
        // The limbs of −n: zeros up to the lowest nonzero one, its negative, and then complements.
        let mut nonzero = limbs.iter_mut().skip_while(|limb| **limb == 0);
        nonzero.next().into_iter().for_each(|lowest| *lowest = lowest.wrapping_neg());
        nonzero.for_each(|limb| *limb = !*limb);
    }
    Int::from_limbs(is_negative, limbs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_high_bit_makes_a_number_negative() {
        for n in [-1, -1 << 64, -5 << 64, i128::MIN, i128::MAX, 0] {
            let mut digits = Vec::new();
            binary_digits(&Int::from(n as u128), &mut digits);
            let mut sums = digits.into_iter().map(u64::from).collect();
            assert_eq!(from_binary_sums(&mut sums, 2), n.into());
        }
    }

    #[test]
    fn a_combination_is_that_of_the_numbers_even_at_the_largest_sums() {
        let all_ones = |i: usize| (Int::from(1) << (5 * i + i % 3 * 200)) - 1;
        let powers = |i: usize| num_traits::pow(Int::from(3), 7 * i);
        let longest = |_| (Int::from(1) << (32 * DIGIT_BITS)) - 1;
        for number in [all_ones, powers, longest] {
            let numbers: Vec<Int> = (0..256).map(number).collect();
            let (mut table, mut digits, mut sums) = (DigitTable::default(), Vec::new(), Vec::new());
            for n in &numbers {
                binary_digits(n, &mut digits);
                table.push(&digits);
            }
            for count in [0, 1, 2, 77, 256] {
                let weight = (1u32 << 29) - 1;
                let weights = vec![weight; count];
                table.combine(&weights, &mut sums);
                let rows = &table.panels[0].rows;
                let expected = panel_sums_portably(rows, &weights);
                assert_eq!(panel_sums(rows, &weights), expected);
                #[cfg(target_arch = "x86_64")]
                assert!(simd::avx2::try_panel_sums(rows, &weights).is_none_or(|it| it == expected));
                assert_eq!(
                    from_binary_sums(&mut sums, 50),
                    numbers[..count].iter().sum::<Int>() * weight
                );
            }
        }
    }
}
