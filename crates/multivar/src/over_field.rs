//! Gröbner bases and Hilbert series over a field, on their own.

use valsyz_control::GaveUp;
use valsyz_control::interrupt::interruptible;
use valsyz_groebner::unstable::{AnyField, Goal, SparseRing, Work, basis_over_field};
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_rings::{Field, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::require_no_rounds;

use crate::grading::Degrees;
use crate::groebner::basis_over;
use crate::{HilbertSeries, MultiPoly, MultiRing};

/// The reduced Gröbner basis of the span of the columns, over any field.
///
/// Terms are ordered by degree, then reverse lexicographically, and of equal monomials the one in the
/// earliest row leads. The columns are monic, and ordered by increasing leading term. So two matrices
/// have the same span exactly if they have the same basis.
///
/// # Cost
/// F4 in the field's own arithmetic. That is doubly exponential in the number of variables at worst.
/// Over a shipped field [`groebner_basis`](valsyz_coherence::jobs::groebner_basis) is far faster, and it has other
/// orders too. The order of the options has no say here.
///
/// # Errors
/// `Error::Shape` for an entry from a ring with other variables, `Error::Limit` past
/// [`MAX_DEGREE`](crate::MAX_DEGREE), `Error::Unsupported` for `Algorithm::Paper` or a trace, and
/// `Error::Cancelled`.
///
/// ```
/// use valsyz::multivar::groebner_basis_over_field;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Rationals::new(), &["x", "y"]);
/// let ideal = ring.parse_matrix("[x^2 - y, 2*x*y - 2]")?;
/// let basis = groebner_basis_over_field(&ring, &ideal, &Options::new())?;
/// assert_eq!(basis, ring.parse_matrix("[y^2 - x, x*y - 1, x^2 - y]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis_over_field<F: Field>(
    ring: &MultiRing<F>,
    matrix: &Matrix<MultiPoly<F::Element>>,
    options: &Options,
) -> Result<Matrix<MultiPoly<F::Element>>> {
    require_no_rounds(options)?;
    let (variables, rows) = (ring.names().len(), matrix.row_count());
    let order = MonomialOrder::default().with_first_row_greatest(true);
    let (goal, columns) = (Goal::new((variables, rows), &[], &order)?, ring.columns(matrix)?);
    interruptible(options.context(), || {
        let (field, work) =
            (AnyField::new(ring.base().clone()), Work::unlimited(options.context()));
        ring.matrix(
            rows,
            basis_over_field(&field, work, &goal, &columns).map_err(GaveUp::without_budget)?,
        )
    })
}

/// The Hilbert series of the cokernel of `matrix`, over any field. For one row and the degree 0, that
/// is the series of the ring modulo an ideal.
///
/// Basis vector i has the degree `row_degrees[i]`, and each variable the degree 1.
///
/// # Cost
/// That of [`groebner_basis_over_field`].
///
/// # Errors
/// Those of [`groebner_basis_over_field`], and `Error::Shape` unless there is one degree for each
/// row, and each column is homogeneous for them.
///
/// ```
/// use valsyz::multivar::hilbert_series;
/// use valsyz::prelude::*;
///
/// // The twisted cubic has the Hilbert polynomial 3d + 1.
/// let ring = MultiRing::new(FiniteField::new(7)?, &["x", "y", "z", "w"]);
/// let ideal = ring.parse_matrix("[x*z - y^2, y*w - z^2, x*w - y*z]")?;
/// let series = hilbert_series(&ring, &ideal, &[0], &Options::new())?;
/// assert_eq!(series.to_string(), "(1 - 3*T^2 + 2*T^3)/(1 - T)^4");
/// assert_eq!(series.coefficient(10), 31.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hilbert_series<F: Field>(
    ring: &MultiRing<F>,
    matrix: &Matrix<MultiPoly<F::Element>>,
    row_degrees: &[u32],
    options: &Options,
) -> Result<HilbertSeries> {
    require_no_rounds(options)?;
    let grading = Degrees::of(ring, matrix)?.with_row_degrees(row_degrees)?;
    let ambient = grading.ambient(options.context());
    interruptible(options.context(), || {
        let span = basis_over(ring.base(), ambient, grading.forms(matrix))
            .and_then(|basis| basis.leading.series(ambient))
            .map_err(GaveUp::without_budget)?;
        HilbertSeries::free(ambient.variables, row_degrees)?.minus(&span)
    })
}
