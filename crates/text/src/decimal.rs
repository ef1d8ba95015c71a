//! Integers to and from decimal digits.
//!
//! Answers are mostly numbers of some hundreds or thousands of digits. Those are printed by a
//! quadratic method that multiplies words by a table, where the back ends divide.

use std::sync::OnceLock;

use valsyz_rings::Integer;

/// Decimal digits are handled 16 at a time. A limb times such a block leaves 10 bits of a `u128`
/// for a sum of products.
const BLOCK: u64 = 10u64.pow(16);
const HALF_BLOCK: u64 = 10u64.pow(8);
const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
/// Measured against malachite: 2.4 times as fast at 40 limbs, 1.5 times at 256, and level here.
const MOST_LIMBS: usize = 512;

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
    match n.bit_length().div_ceil(64) {
        0 | 1 => push_word(out, n.limbs().next().unwrap_or(0)),
        2..=MOST_LIMBS => push_limbs(out, &n.limbs().collect::<Vec<_>>()),
        _ => out.extend_from_slice(n.abs().to_string().as_bytes()),
    }
}

/// Appends the digits of `n`.
pub(crate) fn push_word(out: &mut Vec<u8>, n: u64) {
    if n >= HALF_BLOCK {
        push_word(out, n / HALF_BLOCK);
        return out.extend_from_slice(&(octet(n % HALF_BLOCK) | ZEROS).to_le_bytes());
    }
    // A whole word is written and then cut, with no branch on the number of digits.
    let digits = octet(n);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    out.extend_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

/// Block j of the number is Σ limbs\[i\]·(block j of 2^(64i)), plus a carry.
fn push_limbs(out: &mut Vec<u8>, limbs: &[u64]) {
    // A limb has less than 19.27 digits.
    let mut digits = vec![[0; 16]; (limbs.len() * 1927).div_ceil(1600)];
    let (mut table, mut carry) = (table(limbs.len()).iter(), 0);
    for place in digits.iter_mut().rev() {
        if let Some((first, blocks)) = table.next() {
            carry += dot(limbs.get(*first..).unwrap_or_default(), blocks);
        }
        let block = split_block(&mut carry);
        let [high, low] = [block / HALF_BLOCK, block % HALF_BLOCK].map(|n| octet(n) | ZEROS);
        *place = (u128::from(high) | u128::from(low) << 64).to_le_bytes();
    }
    let digits = digits.as_flattened();
    out.extend_from_slice(&digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]);
}

fn dot(a: &[u64], b: &[u64]) -> u128 {
    a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
}

/// Takes the lowest block off `n`.
fn split_block(n: &mut u128) -> u64 {
    let whole = *n;
    *n /= u128::from(BLOCK);
    (whole - *n * u128::from(BLOCK)) as u64
}

/// The eight digits of n < 10⁸, the first in the lowest byte. It is split in fours, then pairs,
/// then ones, all in one word.
fn octet(n: u64) -> u64 {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8
}

/// For each j: the first i for which 2^(64i) has a block j, and those blocks from there on.
type Table = Vec<(usize, Vec<u64>)>;

/// The table for i below at least `limbs`. It is made on first use, in a few sizes, so that small
/// answers do not pay for a large one.
fn table(limbs: usize) -> &'static Table {
    const SIZES: usize = MOST_LIMBS.ilog2() as usize + 1;
    static TABLES: [OnceLock<Table>; SIZES] = [const { OnceLock::new() }; SIZES];
    let size = limbs.next_power_of_two();
    TABLES[size.ilog2() as usize].get_or_init(|| {
        let (mut table, mut power) = (Table::new(), vec![1]);
        for i in 0..size {
            table.resize_with(power.len(), || (i, Vec::with_capacity(size - i)));
            let mut carry = 0;
            for ((_, blocks), block) in table.iter_mut().zip(&mut power) {
                blocks.push(*block);
                carry += u128::from(*block) << 64;
                *block = split_block(&mut carry);
            }
            while carry > 0 {
                power.push(split_block(&mut carry));
            }
        }
        table
    })
}
