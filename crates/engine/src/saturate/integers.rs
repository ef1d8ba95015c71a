//! Saturation over Z\[X\]: see "All primes at once" in docs/mathematics.md.

use valsyz_control::work::{Account, Result, Unlimited};
use valsyz_control::{Context, Error, GaveUp, Shortening};
use valsyz_rings::Int;
use valsyz_rings::unstable::AnyUfd;

use super::pruning::Pruning;
use crate::global::{self, TrialDivision, is_independent_modulo, lattice_at_primes, leading_lcm};
use crate::local::multiples::Multiples;
use crate::pattern::{Pattern, placed};
use crate::short::{self, Over};
use crate::whole::{from_integers, into_integers, of_columns, product};
use crate::{IntegerMatrix, WholeMatrix, without_contents};

const Z: &AnyUfd = &AnyUfd::Integers;

/// A basis of the saturation, from a weak Popov basis over Q\[X\].
pub fn over_integers(
    basis: IntegerMatrix,
    shortening: Shortening,
    context: Context,
) -> valsyz_control::Result<IntegerMatrix> {
    let basis = without_contents(Z, from_integers(basis));
    let found = on_account(&basis, shortening, &Unlimited, context);
    found.map(into_integers).map_err(GaveUp::without_budget)
}

/// The same for primitive columns, with the work of pruning charged to `account`.
pub(super) fn on_account(
    basis: &WholeMatrix,
    shortening: Shortening,
    account: &dyn Account,
    context: Context,
) -> Result<WholeMatrix> {
    let pruning = Pruning { always_walks: false, account };
    let (rows, mut columns) = (basis.row_count(), vec![Vec::new(); basis.column_count()]);
    // Each block has doubtful primes of its own, for which the others should not pay.
    for block in Pattern::of(basis).blocks() {
        let saturated = saturate_block(into_integers(block.copy(basis)), pruning, context)?;
        let saturated = placed(from_integers(saturated), &block.rows, rows);
        block.columns.iter().zip(saturated).for_each(|(&j, column)| columns[j] = column);
    }
    let first = of_columns(rows, columns);
    Ok(short::shorten(Over::Integers, basis, &first, shortening, context)?.unwrap_or(first))
}

/// Generators of the saturation of such columns, without pruning: the heads of the lattice of each block.
pub(super) fn heads(basis: &WholeMatrix, context: Context) -> valsyz_control::Result<WholeMatrix> {
    let mut columns = Vec::new();
    for block in Pattern::of(basis).blocks() {
        let part = block.copy(basis);
        let heads =
            product(Z, &part, &global::lattice(&part, context)?.coordinates_of_heads(Z), context)?;
        columns.extend(placed(heads, &block.rows, basis.row_count()));
    }
    Ok(of_columns(basis.row_count(), columns))
}

fn saturate_block(
    basis: IntegerMatrix,
    pruning: Pruning,
    context: Context,
) -> Result<IntegerMatrix> {
    let TrialDivision { primes, rest } = TrialDivision::of(&leading_lcm(&basis), context)?;
    let small: Int = primes.into_iter().product();
    // Pruning would mix the columns on both sides of a gap, and a second stage could not close it.
    let widened = Multiples::new(&basis).with_doubled_gaps(context.tuning.closed_gap_degrees);
    if let Some(multiples) = widened {
        return saturate_at(&(rest * small), basis, &multiples, pruning, context);
    }
    // Large primes need a round or two. They go first and alone, or their size would be multiplied
    // in each step of pruning for the small ones.
    [rest, small].iter().try_fold(basis, |basis, n| {
        let multiples = Multiples::new(&basis);
        saturate_at(n, basis, &multiples, pruning, context)
    })
}

/// Saturates at the primes of n. The determinant of the transform has no other prime factors, so no
/// other prime is harmed.
fn saturate_at(
    n: &Int,
    basis: IntegerMatrix,
    multiples: &Multiples,
    pruning: Pruning,
    context: Context,
) -> Result<IntegerMatrix> {
    let basis = from_integers(basis);
    let Some(lattice) = lattice_at_primes(n, &basis, multiples, None, context)? else {
        return Ok(into_integers(basis));
    };
    let transform = pruning.transform(Over::Integers, &lattice, context)?;
    let saturated = into_integers(without_contents(Z, product(Z, &basis, &transform, context)?));
    if !is_independent_modulo(n, &saturated, context)? {
        return Err(Error::Inconsistent("the residues of the basis are dependent").into());
    }
    Ok(saturated)
}
