//! Ranks modulo all the primes of a number.

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_control::{Context, Result};
use valsyz_rings::{Int, Integer, Integers, Poly, Ufd};

use super::moduli::at_every_prime;
use crate::kx::profile_modulo;
use crate::{Halt, IntegerMatrix};

/// The value of X at which a rank is first tried. Any would do, but a small one is often a root.
const PROBE_POINT: u64 = 1 << 40;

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
pub(super) fn is_independent_modulo(
    n: &Int,
    basis: &IntegerMatrix,
    context: Context,
) -> Result<bool> {
    let rank = basis.column_count();
    let results = at_every_prime(n, context, |modulus| {
        Ok(rank_at_a_point(modulus, basis, context)? == rank
            || profile_modulo(modulus, basis, context)?.rank == rank)
    })?;
    Ok(results.iter().all(|(_, is_independent)| *is_independent))
}

/// A cheap lower bound on the rank modulo each prime of `modulus`.
pub(super) fn rank_at_a_point(
    modulus: &Int,
    matrix: &IntegerMatrix,
    context: Context,
) -> Result<usize, Halt> {
    let x = PROBE_POINT.into();
    let values = matrix.map(|f| Poly::constant(&Integers::new(), value(f, &x).mod_floor(modulus)));
    Ok(profile_modulo(modulus, &values, context)?.rank)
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
