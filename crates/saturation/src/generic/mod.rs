//! Saturation by the methods of the domain alone: the paper's rounds, with small multipliers.
//!
//! The paper's loop cancels entries exactly. On a basis with large coefficients its multipliers are
//! then fractions of large elements, and each operation pays for their gcds. But a saturation depends
//! only on low digits, so here each multiplier is rounded, and the vectors stay as large as they
//! were. "The generic saturation" in docs/mathematics.md has the proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The rounds, and their stop |
//! | `chains` | The generators X^s·g, their echelon form and relations, and the pruning |
//! | `rounding` | Small multipliers and divisors |
//! | `uniformiser` | The non-unit whose digits are rounded |
//! | `classes` | A table of the residue classes, for a domain that cannot round |
//! | `rank` | The rank of residues |

mod chains;
mod classes;
mod rank;
mod rounding;
mod uniformiser;

use chains::{Cancel, Chains};
pub(crate) use rank::residual_rank;
use rank::{ResidueField, leading_rows};
use rounding::{Failure, Rounding};
pub use uniformiser::small_non_units;
use valsyz_control::Context;
use valsyz_polyvec::unstable::{Tableau, primitive_columns};
use valsyz_polyvec::vector::{degree, leading};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

/// What [`saturate`] finds.
pub(crate) struct Saturated<E> {
    /// A certified basis of the saturation.
    pub basis: Matrix<Poly<E>>,
    /// If a trace was asked for: the vectors that each round added.
    pub added_by_round: Vec<Matrix<Poly<E>>>,
}

/// Saturates a reduced basis over K\[X\] whose columns lie in V\[X\]ⁿ. The coefficients of `source`
/// are small elements, among which a uniformiser is looked for.
pub(crate) fn saturate<V: ValuationDomain>(
    domain: &V,
    basis: &PolyMatrix<V>,
    source: &PolyMatrix<V>,
    trace: bool,
    context: Context,
) -> Result<Saturated<V::Element>> {
    let primitive = primitive_columns(domain, basis);
    let not_reduced = Error::Inconsistent("a basis is not reduced");
    let bound = leading_minor(domain, &primitive)?.ok_or(not_reduced)?;
    let as_it_is = |basis: PolyMatrix<V>| Saturated {
        added_by_round: trace.then(|| basis.clone()).into_iter().collect(),
        basis,
    };
    let rank = basis.column_count();
    if domain.is_unit(&bound) || leading_rows(domain, &primitive) == rank {
        return Ok(as_it_is(primitive));
    }
    let rounding = Rounding::for_saturation(domain, source, &bound, context)?;
    if ResidueField::new(&rounding).shows_rank(rank, &primitive, 0, context)? {
        return Ok(as_it_is(primitive));
    }
    let run = |rounding: &Rounding<V>, cancel| rounds(rounding, cancel, basis, trace, context);
    let first = if rounding.is_exact() { Cancel::AllPivots } else { Cancel::Collisions };
    let mut outcome = run(&rounding, first);
    if let Err(Failure::PartOfADigit) = outcome {
        outcome = run(&rounding, Cancel::AllPivots);
    }
    if let Err(Failure::CannotRound) = outcome {
        outcome = run(&Rounding::exact(domain), Cancel::AllPivots);
    }
    outcome.map_err(|failure| match failure {
        Failure::Failed(error) => error,
        _ => Error::Inconsistent("an exact multiplier cannot be found"),
    })
}

/// The rounds until the residues have full rank, and then the pruning.
///
/// The rank is tested after each new chain. An exact test on unrounded residues swells, so without
/// rounding that test is only the quick one, and the exact one waits for a round with no new chain.
/// Every round after the last one that is needed is such a round.
fn rounds<V: ValuationDomain>(
    rounding: &Rounding<V>,
    cancel: Cancel,
    basis: &PolyMatrix<V>,
    trace: bool,
    context: Context,
) -> Result<Saturated<V::Element>, Failure> {
    let (rank, residues) = (basis.column_count(), ResidueField::new(rounding));
    let has_full_rank = |generators: &PolyMatrix<V>, round, exactly: bool| -> Result<bool> {
        Ok(residues.shows_rank(rank, generators, round, context)?
            || exactly && residues.rank(generators, context)? == rank)
    };
    let is_exact_test_cheap = !rounding.is_exact();
    let mut chains = Chains::start(rounding, cancel, basis, context)?;
    let mut done = has_full_rank(&chains.heads(), 0, is_exact_test_cheap)?;
    let (mut round, mut last_round_with_a_chain) = (0, 0);
    while !done {
        round += 1;
        for _ in 0..rank {
            if done {
                // "Stopping within a round" in docs/mathematics.md.
                chains.continue_unreduced();
            } else if chains.insert_next()? {
                last_round_with_a_chain = round;
                done = has_full_rank(&chains.heads(), round, is_exact_test_cheap)?;
            }
        }
        if !is_exact_test_cheap && round == last_round_with_a_chain + 1 {
            done = has_full_rank(&chains.heads(), round, true)?;
        }
    }
    let added_by_round = if trace { chains.by_round() } else { Vec::new() };
    let basis = chains.prune()?;
    if !has_full_rank(&basis, round, true)? {
        return Err(Error::Inconsistent("the residues of the basis are dependent").into());
    }
    Ok(Saturated { basis: primitive_columns(rounding.domain, &basis), added_by_round })
}

/// For a reduced basis, an element ℓ such that a power of ℓ takes each vector of the saturation into
/// the span; `None` if the columns are not reduced. They must lie in V\[X\]ⁿ.
///
/// Any maximal minor of the matrix of leading coefficients will do. For a basis in weak Popov form
/// one of them is a product of leading coefficients, and the deepest of those is enough.
pub(crate) fn leading_minor<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
) -> Result<Option<V::Element>> {
    let mut leads_in = vec![false; matrix.row_count()];
    let (mut is_weak_popov, mut deepest) = (true, domain.one());
    let mut tops = Vec::new();
    for column in matrix.columns() {
        let (Some(lead), Some(top)) = (leading(column), degree(column)) else { return Ok(None) };
        is_weak_popov &= !std::mem::replace(&mut leads_in[lead.index], true);
        let at_top =
            |f: &Poly<_>| f.coefficients().get(top).cloned().unwrap_or_else(|| domain.zero());
        let coefficients: Vec<_> = column.iter().map(at_top).collect();
        if !domain.divides(&coefficients[lead.index], &deepest) {
            deepest = coefficients[lead.index].clone();
        }
        tops.push(coefficients);
    }
    if is_weak_popov {
        return Ok(Some(deepest));
    }
    if matrix.column_count() > matrix.row_count() {
        return Ok(None);
    }
    let tableau = Tableau::of(domain, tops, domain.one())?;
    Ok((tableau.pivots.len() == matrix.column_count()).then_some(tableau.determinant))
}
