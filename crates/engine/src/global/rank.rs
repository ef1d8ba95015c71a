//! Ranks modulo all the primes of a number.

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_arith::is_prime;
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, Integers, Poly, PrimeField, Ufd};

use super::moduli::at_every_prime;
use crate::kx::{profile_modulo, rank_at_least};
use crate::{Halt, IntegerMatrix};

/// The value of X at which a rank is first tried. Any would do, but a small one is often a root.
const PROBE_POINT: u64 = 1 << 40;

/// Modulo a prime of at most this many bits, the exact rank is taken at once, in words.
const WORD_PRIME_BITS: usize = 62;

/// Whether columns that are independent over Q\[X\] stay so modulo every prime.
pub fn is_saturated(basis: &IntegerMatrix, context: Context) -> Result<bool> {
    // The rank drops only at primes that divide every value of every maximal minor. Two values
    // leave few of them.
    let mut values = Vec::new();
    let mut x = Int::zero();
    while values.len() < 2 {
        values.extend(Some(minors_at(basis, &x, context)?).filter(|gcd| !gcd.is_zero()));
        x += Int::one();
    }
    is_independent_modulo(&values[0].gcd(&values[1]), basis, context)
}

/// Whether the columns are independent modulo each prime of `n`.
pub(crate) fn is_independent_modulo(
    n: &Int,
    basis: &IntegerMatrix,
    context: Context,
) -> Result<bool> {
    let rank = basis.column_count();
    let results =
        at_every_prime(n, context, |modulus| has_rank(modulus, basis, rank, true, context))?;
    Ok(results.iter().all(|(_, is_independent)| *is_independent))
}

/// Whether the rank modulo each prime of `modulus` is `rank`, which it cannot exceed. Unless the test
/// is to be exact, a "no" may be wrong.
pub(super) fn has_rank(
    modulus: &Int,
    matrix: &IntegerMatrix,
    rank: usize,
    is_exact: bool,
    context: Context,
) -> Result<bool, Halt> {
    if modulus.bit_length() <= WORD_PRIME_BITS && is_prime(modulus) {
        let field = AnyUfd::PrimeField(PrimeField::assuming_prime(modulus.clone()));
        let residues = matrix.map(|f| f.map(&field, |c| c.mod_floor(modulus).into()));
        return Ok(rank_at_least(&field, &residues, 0, context)? == rank);
    }
    let x = Int::from(PROBE_POINT);
    let value = |f: &Poly<Int>| {
        let horner = f.coefficients().iter().rfold(Int::zero(), |sum, c| (sum * &x + c) % modulus);
        Poly::constant(&Integers::new(), horner)
    };
    Ok(profile_modulo(modulus, &matrix.map(value), context)?.rank == rank
        || (is_exact && profile_modulo(modulus, matrix, context)?.rank == rank))
}

fn value(f: &Poly<Int>, x: &Int) -> Int {
    f.coefficients().iter().rfold(Int::zero(), |sum, c| sum * x + c)
}

/// The gcd of some maximal minors at X = x, by Bareiss's elimination; 0 if they all vanish.
fn minors_at(basis: &IntegerMatrix, x: &Int, context: Context) -> Result<Int> {
    context.report("minors", 0)?;
    let mut columns = basis.map(|f| value(f, x)).into_columns();
    let mut previous_pivot = Int::one();
    while let Some(column) = columns.pop() {
        let Some(row) = column.iter().position(|c| !c.is_zero()) else { return Ok(Int::zero()) };
        if columns.is_empty() {
            return Ok(Integers::new().content(&column.iter().collect::<Vec<_>>()));
        }
        let done = basis.column_count() - columns.len();
        for other in &mut columns {
            context.report_of("minors", done, basis.column_count())?;
            let factor = other[row].clone();
            for (a, b) in other.iter_mut().zip(&column) {
                *a = (a.times(&column[row]) - b.times(&factor)).over(&previous_pivot);
            }
        }
        previous_pivot = column[row].clone();
    }
    Ok(Int::one())
}
