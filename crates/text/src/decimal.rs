//! Integers to and from decimal digits.
//!
//! Answers are mostly numbers of a few thousand digits. At that size a quadratic conversion that
//! only multiplies words is several times faster than the back ends', which divide.

use std::fmt::Write;
use std::sync::OnceLock;

use valsyz_rings::Integer;

/// Decimal digits are handled 16 at a time. A limb times such a block leaves 10 bits of a `u128`
/// for a sum of products.
const BLOCK: u64 = 10u64.pow(16);
const HALF_BLOCK: u64 = 10u64.pow(8);
/// Past this, the back end's divide-and-conquer takes over.
const MOST_LIMBS: usize = 512;
const MOST_DIGITS: usize = 19 * MOST_LIMBS;

/// The integer with these ASCII digits; 1 if there are none, as for the coefficient of `x`.
pub(crate) fn parse<Z: Integer>(negative: bool, digits: &str) -> Z {
    let magnitude = match digits.len() {
        0 => Z::one(),
        1..=19 => Z::from(word(digits.as_bytes())),
        20..=MOST_DIGITS => Z::from_limbs(false, &limbs(digits.as_bytes())),
        _ => Z::from_str_radix(digits, 10).unwrap_or_else(|_| unreachable!("these are digits")),
    };
    if negative { -magnitude } else { magnitude }
}

/// The value of at most 19 digits.
fn word(digits: &[u8]) -> u64 {
    let (head, octets) = digits.as_rchunks();
    let head = head.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
    octets.iter().fold(head, |n, &octet| {
        // Neighbouring digits are joined in pairs, then fours, then all eight.
        let ones = u64::from_le_bytes(octet) & 0x0f0f_0f0f_0f0f_0f0f;
        let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        HALF_BLOCK * n + 10_000 * (fours & 0xffff) + (fours >> 32)
    })
}

/// Horner's rule, in base 10¹⁹.
fn limbs(digits: &[u8]) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(digits.len() / 19 + 1);
    for chunk in digits.rchunks(19).rev() {
        let mut carry = word(chunk);
        for limb in &mut limbs {
            let product = u128::from(*limb) * 10u128.pow(19) + u128::from(carry);
            (*limb, carry) = (product as u64, (product >> 64) as u64);
        }
        limbs.extend((carry > 0).then_some(carry));
    }
    limbs
}

/// Appends the digits of the absolute value of `n`.
pub(crate) fn push<Z: Integer>(out: &mut String, n: &Z) {
    match n.bit_length().div_ceil(64) {
        0 | 1 => push_word(out, n.limbs().next().unwrap_or(0)),
        2..=MOST_LIMBS => push_limbs(out, &n.limbs().collect::<Vec<_>>()),
        _ => write!(out, "{}", n.abs()).expect("a string takes any text"),
    }
}

/// Appends the digits of `n`.
pub(crate) fn push_word(out: &mut String, n: u64) {
    if n >= 10 {
        push_word(out, n / 10);
    }
    out.push(char::from(b'0' + (n % 10) as u8));
}

/// Block j of the number is Σ limbs\[i\]·(block j of 2^(64i)), plus a carry.
fn push_limbs(out: &mut String, limbs: &[u64]) {
    // A limb has less than 19.27 digits.
    let mut digits = vec![[0; 16]; (limbs.len() * 1927).div_ceil(1600)];
    let (mut table, mut carry) = (table(limbs.len()).iter(), 0);
    for place in digits.iter_mut().rev() {
        if let Some((first, blocks)) = table.next() {
            carry += dot(limbs.get(*first..).unwrap_or_default(), blocks);
        }
        let block = split_block(&mut carry);
        place[..8].copy_from_slice(&octet(block / HALF_BLOCK));
        place[8..].copy_from_slice(&octet(block % HALF_BLOCK));
    }
    let digits = str::from_utf8(digits.as_flattened()).expect("these are digits");
    out.push_str(digits.trim_start_matches('0'));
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

/// The eight digits of n < 10⁸, split in fours, then pairs, then ones, all in one word.
fn octet(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | (pairs - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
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
