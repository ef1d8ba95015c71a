//! Gröbner bases and normal forms, over the rings that have them.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::Solve;
use crate::steps::{check_pair, run_job};

/// The reduced strong Gröbner basis of the span of the columns.
///
/// Its order and its normalisation are those of [`valsyz_groebner::groebner_basis`]. Over Laurent
/// polynomials it is the basis of the polynomial vectors in the span.
///
/// # Cost
/// That of [`valsyz_groebner::groebner_basis`], and twice as much over Laurent polynomials.
///
/// # Errors
/// [`Error::Unsupported`] in several variables, and for a domain of rank 2 or more.
/// [`Error::NotIntegral`], and those of [`saturate`](valsyz_saturation::saturate).
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// let basis = jobs::groebner_basis(&ring, &ring.parse_matrix("[1 - 2/x, 12]")?)?;
/// assert_eq!(basis, ring.parse_matrix("[3, x + 1]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis<P: Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    groebner_basis_with(ring, matrix, &Options::new())
}

/// [`groebner_basis`] with options. The paper's loop is not supported.
pub fn groebner_basis_with<P: Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| ring.run_groebner_basis(matrix, options))
}

/// The normal forms of the columns of `b` modulo the span of those of `a`. A column has the normal
/// form 0 exactly if it is in the span.
///
/// # Cost
/// That of [`groebner_basis`], and a division for each column.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, and those of [`groebner_basis`].
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// let form = jobs::reduce(&ring, &ring.parse_matrix("[x - 2]")?, &ring.parse_matrix("[12/x^2]")?)?;
/// assert_eq!(form, ring.parse_matrix("[3]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    reduce_with(ring, a, b, &Options::new())
}

/// [`reduce`] with options. The paper's loop is not supported.
pub fn reduce_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| ring.run_reduce(a, b, options))
}
