//! Integers to and from decimal digits.
//!
//! Answers are mostly numbers of some hundreds or thousands of digits. Those are printed by a
//! quadratic method that multiplies words by a table, where the back ends divide.

use std::cell::RefCell;

use valsyz_arith::digit_table::{DIGIT_BITS, DigitTable, binary_digits};
use valsyz_arith::trim;
use valsyz_rings::Integer;

/// Decimal digits are handled eight at a time.
const BLOCK: u64 = 10u64.pow(8);
const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
/// Longer numbers are left to the back end, which divides them in halves. The sums of
/// [`Converter`] would overflow from 37000 bits on.
const MOST_BITS: usize = 1 << 15;

thread_local! {
    static CONVERTER: RefCell<Converter> = RefCell::default();
}

/// The integer with these ASCII digits; 1 if there are none, as for the coefficient of `x`.
pub(crate) fn parse<Z: Integer>(negative: bool, digits: &str) -> Z {
    let magnitude = match digits.len() {
        0 => Z::one(),
        1..=19 => Z::from(digits.bytes().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'))),
        _ => Z::from_str_radix(digits, 10).unwrap_or_else(|_| unreachable!("these are digits")),
    };
    if negative { -magnitude } else { magnitude }
}

/// Appends the digits of the absolute value of `n`.
pub(crate) fn push<Z: Integer>(out: &mut Vec<u8>, n: &Z) {
    match n.bit_length() {
        0..=64 => push_word(out, n.limbs().next().unwrap_or(0)),
        65..=MOST_BITS => CONVERTER.with_borrow_mut(|converter| converter.push(out, n)),
        _ => out.extend_from_slice(n.abs().to_string().as_bytes()),
    }
}

/// Appends the digits of `n`.
pub(crate) fn push_word(out: &mut Vec<u8>, n: u64) {
    if n >= BLOCK {
        push_word(out, n / BLOCK);
        return out.extend_from_slice(&(octet(n % BLOCK) | ZEROS).to_le_bytes());
    }
    // A whole word is written and then cut, with no branch on the number of digits.
    let digits = octet(n);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    out.extend_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

/// The change from binary digits dᵢ to blocks: block j of a number is Σ dᵢ·(block j of the place
/// value of dᵢ), plus a carry.
#[derive(Default)]
struct Converter {
    /// The blocks of the place values. It grows with the numbers, so that small answers do not pay
    /// for a large table.
    place_values: DigitTable,
    /// The blocks of the last of them.
    last: Vec<u32>,
    digits: Vec<u32>,
    blocks: Vec<u64>,
}

impl Converter {
    /// Appends the digits of the absolute value of `n`, which is not zero.
    fn push<Z: Integer>(&mut self, out: &mut Vec<u8>, n: &Z) {
        binary_digits(n, &mut self.digits);
        while self.place_values.count() < self.digits.len() {
            self.add_place_value();
        }
        let blocks = &mut self.blocks;
        self.place_values.combine(&self.digits, blocks);
        carry(blocks);
        let Some((&highest, lower)) = blocks.split_last() else { return };
        push_word(out, highest);
        let start = out.len();
        out.resize(start + 8 * lower.len(), 0);
        spell_blocks(out[start..].as_chunks_mut().0, lower);
    }

    fn add_place_value(&mut self) {
        self.blocks.clear();
        self.blocks.extend(self.last.iter().map(|&block| u64::from(block) << DIGIT_BITS));
        if self.blocks.is_empty() {
            self.blocks.push(1);
        }
        carry(&mut self.blocks);
        self.last.clear();
        self.last.extend(self.blocks.iter().map(|&block| block as u32));
        self.place_values.push(&self.last);
    }
}

/// Carries from the lowest place up, so that each holds one block, and the highest is not zero.
fn carry(sums: &mut Vec<u64>) {
    trim(sums, &0);
    let mut carried = 0;
    for sum in sums.iter_mut() {
        let total = *sum + carried;
        (*sum, carried) = (total % BLOCK, total / BLOCK);
    }
    while carried > 0 {
        sums.push(carried % BLOCK);
        carried /= BLOCK;
    }
}

valsyz_arith::with_avx2! {
    /// Writes blocks, which come lowest first, from the highest down.
    fn spell_blocks(text: &mut [[u8; 8]], blocks: &[u64]) {
        for (place, &block) in text.iter_mut().zip(blocks.iter().rev()) {
            *place = (octet(block) | ZEROS).to_le_bytes();
        }
    }
}

/// The eight digits of n < 10⁸, the first in the lowest byte. It is split in fours, then pairs,
/// then ones, all in one word.
#[inline(always)]
fn octet(n: u64) -> u64 {
    // This is n/10⁴, by a product of 32-bit factors, for which there are vector instructions.
    let high = (u64::from(n as u32) * 109_951_163) >> 40;
    let fours = high | (n - 10_000 * high) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8
}

#[cfg(test)]
mod tests {
    use valsyz_rings::Int;

    use super::*;

    #[test]
    fn the_digits_are_those_of_the_back_end_around_each_limit() {
        let powers_of_two = (0..300).chain([MOST_BITS, 5000]).map(|n| Int::from(1) << n);
        let powers_of_ten = (0..300).chain([9863]).map(|n| Int::from(10).pow(n));
        for power in powers_of_two.chain(powers_of_ten) {
            for n in [&power - 1, &power * 3 / 7, power] {
                let mut out = Vec::new();
                push(&mut out, &n);
                assert_eq!(out, n.to_string().as_bytes());
            }
        }
    }
}
