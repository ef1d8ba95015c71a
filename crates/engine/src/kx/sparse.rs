//! Exact elimination, for input that has few terms for its degree.
//!
//! A lift pays for a determinant that grows with the degree, however small the result is: for
//! (X^1000, 2·X^500, 4) it has thousands of bits, and elimination takes a few steps.

use valsyz_control::{Context, GaveUp, Result, Tuning};
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::{Watch, reporting};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Poly, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use crate::WholeMatrix;

type Field = Fractions<AnyUfd>;

/// The kernel or the span, by the method of Mulders and Storjohann.
type Elimination = fn(
    &Field,
    &PolyMatrix<Field>,
    &mut Watch<AnyFraction, GaveUp>,
) -> Result<PolyMatrix<Field>, GaveUp>;

/// The result of `eliminate` with its denominators cleared, if the input is sparse and nothing swells.
pub(super) fn try_exactly(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    eliminate: Elimination,
    context: Context,
) -> Result<Option<WholeMatrix>> {
    let Some(mut budget) = Census::of(ring, matrix).budget(context.tuning) else { return Ok(None) };
    let field = Fractions::new(ring.clone());
    let mut report = reporting(context);
    let mut step = |c: &AnyFraction| {
        budget = budget.checked_sub(field.size(c)).ok_or(GaveUp::OverBudget)?;
        report(c).map_err(GaveUp::Failed)
    };
    let fractions = matrix.map(|f| f.map(&field, |c| field.whole(c.clone())));
    let basis = match eliminate(&field, &fractions, &mut step) {
        Ok(basis) => basis,
        Err(GaveUp::OverBudget) => return Ok(None),
        Err(GaveUp::Failed(error)) => return Err(error),
    };
    let list: Vec<_> = basis.entries().flat_map(Poly::coefficients).collect();
    let mut whole = field.clear_denominators(&list).0.into_iter();
    Ok(Some(basis.map(|f| Poly::new(ring, whole.by_ref().take(f.coefficients().len()).collect()))))
}

/// How full a matrix is.
#[derive(Default)]
struct Census {
    nonzero_entries: usize,
    /// The coefficients of the powers of X in those entries, zeros included.
    coefficients: usize,
    nonzero_coefficients: usize,
    /// Their size as fractions.
    size: usize,
    /// Their terms in the parameters.
    terms: usize,
    /// Their degree in each parameter.
    degrees: Vec<usize>,
}

impl Census {
    /// A smaller input is treated as if it had this many terms.
    const LEAST_TERMS: usize = 5;

    fn of(ring: &AnyUfd, matrix: &WholeMatrix) -> Self {
        let mut census = Self { degrees: vec![0; ring.parameters().len()], ..Self::default() };
        let denominator_size = ring.size(&ring.one());
        for f in matrix.entries().filter(|f| !f.is_zero()) {
            census.nonzero_entries += 1;
            census.coefficients += f.coefficients().len();
            for c in f.coefficients().iter().filter(|c| !ring.is_zero(c)) {
                census.nonzero_coefficients += 1;
                census.size += ring.size(c) + denominator_size;
                ring.for_each_term(c, |exponents, _| {
                    census.terms += 1;
                    census.degrees.iter_mut().zip(exponents).for_each(|(d, e)| *d = *e.max(d));
                });
            }
        }
        census
    }

    /// The total size of the coefficients that elimination may cancel, or `None` for dense input.
    fn budget(&self, tuning: &Tuning) -> Option<usize> {
        let points = self.degrees.iter().fold(1usize, |points, d| points.saturating_mul(d + 1));
        let has_gaps_in_parameters = self.terms <= tuning.gapped_most_terms
            && points > tuning.gapped_points_per_term * self.terms.max(Self::LEAST_TERMS);
        if has_gaps_in_parameters {
            return Some(usize::MAX);
        }
        let is_sparse =
            self.coefficients > tuning.sparse_coefficient_ratio * self.nonzero_coefficients;
        let is_long = self.coefficients > tuning.sparse_entry_length * self.nonzero_entries;
        (is_sparse && is_long).then_some(tuning.sparse_swell.saturating_mul(self.size))
    }
}
