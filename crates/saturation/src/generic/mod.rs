//! Saturation by the methods of the domain alone: the paper's rounds, with small multipliers.
//!
//! The paper's loop cancels entries exactly. On a basis with large coefficients its multipliers are
//! then fractions of large elements, and each operation pays for their gcds. But a saturation depends
//! only on low digits, so here each multiplier is rounded, and the vectors stay as large as they
//! were. "The generic saturation" in docs/mathematics.md has the proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The cases that need no round |
//! | `gaps` | The division that brings columns of very different degrees together |
//! | `rounds` | The rounds, and their stop |
//! | `chains` | The generators X^s·g, their echelon form and relations, and the pruning |
//! | `rounding` | Small multipliers and divisors |
//! | `uniformiser` | The non-unit whose digits are rounded |
//! | `classes` | A table of the residue classes, for a domain that cannot round |
//! | `rank` | The rank of residues |

mod chains;
mod classes;
mod gaps;
mod rank;
mod rounding;
mod rounds;
mod uniformiser;

use gaps::Divisors;
pub(crate) use rank::residual_rank;
use rank::{ResidueField, leading_rows};
use rounding::{Failure, Rounding};
use rounds::Rounds;
pub use uniformiser::small_non_units;
use valsyz_control::Context;
use valsyz_polyvec::unstable::{Tableau, primitive_columns};
use valsyz_polyvec::vector::{degree, leading};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

use crate::options::Goal;

/// What [`saturate`] is to find.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub goal: Goal,
    pub trace: bool,
}

/// What [`saturate`] finds.
pub(crate) struct Saturated<E> {
    /// Proven generators of the saturation. They are a basis if that is the goal.
    pub generators: Matrix<Poly<E>>,
    /// If a trace was asked for: the vectors that each round added.
    pub added_by_round: Vec<Matrix<Poly<E>>>,
}

/// Saturates a reduced basis over K\[X\] whose columns lie in V\[X\]ⁿ. The coefficients of `source`
/// are small elements, among which a uniformiser is looked for.
pub(crate) fn saturate<V: ValuationDomain>(
    domain: &V,
    basis: &PolyMatrix<V>,
    source: &PolyMatrix<V>,
    wanted: Wanted,
    context: Context,
) -> Result<Saturated<V::Element>> {
    let Wanted { goal, trace } = wanted;
    let primitive = primitive_columns(domain, basis);
    let not_reduced = Error::Inconsistent("a basis is not reduced");
    let bound = leading_minor(domain, &primitive)?.ok_or(not_reduced)?;
    let as_it_is = |basis: PolyMatrix<V>| Saturated {
        added_by_round: trace.then(|| basis.clone()).into_iter().collect(),
        generators: basis,
    };
    let rank = basis.column_count();
    if domain.is_unit(&bound) || leading_rows(domain, &primitive) == rank {
        return Ok(as_it_is(primitive));
    }
    let rounding = Rounding::for_saturation(domain, source, &bound, context)?;
    if ResidueField::new(&rounding).shows_rank(rank, &primitive, 0, context)? {
        return Ok(as_it_is(primitive));
    }
    // A trace shows the rounds of the basis as it is.
    let across_a_gap =
        if trace { Ok(None) } else { across_a_gap(&rounding, basis, source, goal, context) };
    let outcome = across_a_gap.transpose().unwrap_or_else(|| {
        Rounds { basis, allows: &|_, _| true, wanted, context }.by_the_first_method(&rounding)
    });
    outcome.map_err(|failure| match failure {
        Failure::Failed(error) => error,
        _ => Error::Inconsistent("an exact multiplier cannot be found"),
    })
}

/// The saturation of the low columns first, and then that of all; `None` if the degrees have no gap, or
/// it cannot be closed.
fn across_a_gap<V: ValuationDomain>(
    rounding: &Rounding<V>,
    basis: &PolyMatrix<V>,
    source: &PolyMatrix<V>,
    goal: Goal,
    context: Context,
) -> Result<Option<Saturated<V::Element>>, Failure> {
    let (v, Some(pi)) = (rounding.domain, rounding.digit()) else { return Ok(None) };
    let Some([low, high]) = gaps::split(basis, context) else { return Ok(None) };
    let low =
        saturate(v, &low, source, Wanted { goal: Goal::Basis, trace: false }, context)?.generators;
    let undivided = low.beside(&primitive_columns(v, &high))?;
    if ResidueField::new(rounding).shows_rank(basis.column_count(), &undivided, 0, context)? {
        return Ok(Some(Saturated { generators: undivided, added_by_round: Vec::new() }));
    }
    let divisors = Divisors::new(rounding, &low, context)?;
    divisors.with_remainders(
        pi,
        &undivided.column_range(low.column_count()..basis.column_count()),
        |high| {
            let allows = &|pivot, round| divisors.allows(pivot, round);
            Rounds {
                basis: &low.beside(high)?,
                allows,
                wanted: Wanted { goal, trace: false },
                context,
            }
            .by_the_first_method(rounding)
        },
    )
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
