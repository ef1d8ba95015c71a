//! The thresholds of ring arithmetic, which has no context.

/// The most primes that Chinese remaindering joins in one step, whose sums fit a word.
pub const MOST_CRT_LEAF_PRIMES: usize = 256;

/// A lift over Z takes this many primes alone, before it takes eight in each run. Such a run costs
/// as much as two or three for a small input, and up to eight for a large one.
pub const LONE_PRIMES: usize = 2;

/// So it takes one more prime alone for each this many coefficients of the input.
pub const COEFFICIENTS_PER_LONE_PRIME: usize = 4096;

/// A linear combination over a word field uses vector instructions if it has more products than
/// this: one AVX2 vector.
pub const SCALAR_MOST_PRODUCTS: usize = 8;

/// The same over GF(p²), where each such combination needs lists of its own.
pub const QUADRATIC_SCALAR_MOST_PRODUCTS: usize = 24;

/// Over a field with tables it uses them from this length of a row on.
pub const TABLE_VECTOR_LEAST_LENGTH: usize = 4;

/// A dense list is evaluated by vector instructions. So it costs less than a list of terms, if it has at most
/// this many cells for each term.
pub const CELLS_PER_TERM: usize = 8;

/// After a Fourier transform, matrices of values are multiplied in vector instructions if they have
/// this many rows: one AVX2 vector.
pub const VECTOR_PRODUCT_ROWS: usize = 8;

/// Whether a field with `size` elements should be tabulated, for work on images that have this many
/// coefficients in all. Otherwise only a subfield is, and arithmetic takes ten times as long.
#[inline]
pub fn field_table_pays(size: u64, coefficients: u64) -> bool {
    /// Such a table takes a tenth of a millisecond, and is remembered.
    const ALWAYS: u64 = 1 << 12;
    /// In a larger one each sum would wait for the main memory.
    const MOST: u64 = 1 << 22;
    /// So many entries cost about as much as the few slow operations that a coefficient takes at least.
    const ENTRIES_PER_COEFFICIENT: u64 = 16;
    size <= coefficients.saturating_mul(ENTRIES_PER_COEFFICIENT).clamp(ALWAYS, MOST)
}

/// A product of polynomials in two variables is done term by term if a factor has at most this
/// many terms in the outer one, and otherwise by Kronecker's substitution.
pub const SCHOOLBOOK_MOST_TERMS: usize = 4;

/// A product of polynomials over GF(p), for p below 2³⁰, is done in words if its shorter
/// factor has a number of terms in this range. Timed modulo 32003 on dense factors of equal length,
/// words are level at 3 terms, 3 times as fast at 256, 1.6 times at 1024, and 0.4 times at 4096.
pub const WORD_PRODUCT_TERMS: std::ops::RangeInclusive<usize> = 3..=1024;

/// The same for p from 2³⁰ to 2⁶², where a product takes no vector instructions. Modulo a prime
/// of 60 bits, words are 3 times as fast at 128 terms, level at 512, and half as fast at 1024.
pub const WIDE_PRODUCT_TERMS: std::ops::RangeInclusive<usize> = 2..=512;

/// Its longer factor must also have one term in this many coefficients, since words pay for zeros
/// too. It is the width of the widest vector.
pub const WORD_PRODUCT_SPARSITY: usize = 16;

/// Long division finds this many terms of the quotient between two fast products.
pub const DIVISION_BLOCK: usize = 32;

/// Whether a product of integer polynomials is cheaper through one product of large integers than
/// term by term. The factors have `pairs` pairs of nonzero terms, `length` coefficients in all, and
/// coefficients of `limbs` words; a coefficient of the product takes `slot` words.
///
/// The estimates are nanoseconds, fitted to malachite's products on one x86-64 core.
#[inline]
pub fn kronecker_is_cheaper(pairs: usize, length: usize, limbs: [usize; 2], slot: usize) -> bool {
    let [a, b] = limbs;
    let one_pair = if slot == 1 { 8 } else { 25 + (a * b).min(100 * (a + b)) / 2 };
    let packing = 300 + 40 * length;
    let packed_limbs = length * slot;
    let packed_product = packed_limbs * (packed_limbs / 8).clamp(1, 80);
    packing + packed_product < pairs * one_pair
}

/// How many products in a word-size field a row operation makes in a nanosecond, with vector
/// instructions. The estimates of work divide by it.
pub const PRODUCTS_PER_NANOSECOND: f64 = 6.0;
