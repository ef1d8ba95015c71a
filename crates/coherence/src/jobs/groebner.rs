//! Gröbner bases, normal forms and elimination, over the rings that have them.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::Solve;
use crate::steps::{check_pair, run_job};

/// The reduced strong Gröbner basis of the span of the columns.
///
/// The ring may have any number of variables. The order is `grevlex` on the monomials, and then by row;
/// [`groebner_basis_with`] takes another from its options. The normalisation is that of
/// [`valsyz_groebner::groebner_basis`]. Over Laurent polynomials it is the basis of the polynomial vectors
/// in the span.
///
/// # Cost
/// In one variable, that of [`valsyz_groebner::groebner_basis`]. In several, that of F4 or of Buchberger's
/// algorithm: see docs/groebner-bases.md. An order that does not compare degrees first can cost far more.
/// Over Laurent polynomials the polynomial vectors are found first: by a second basis in one variable, and
/// by a saturation in several.
///
/// # Errors
/// [`Error::Unsupported`] for a domain of rank 2 or more.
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

/// [`groebner_basis`] with options, which choose the order. The paper's loop is not supported.
///
/// An order on another number of variables than the ring has fails with [`Error::Shape`].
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
/// That of [`groebner_basis`], and a division for each column. Over Laurent polynomials in several
/// variables, a column with negative powers also takes a few linear systems, to find its least denominator.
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

/// [`reduce`] with options, which choose the order. The paper's loop is not supported.
pub fn reduce_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| ring.run_reduce(a, b, options))
}

/// The vectors of the span of the columns that are free of some variables.
///
/// The variables are given by their numbers, from 0. The answer lies in the same ring. It is the
/// [Gröbner basis](groebner_basis) of those vectors, over the ring of the other variables.
///
/// # Cost
/// That of a Gröbner basis for an order in which those variables come first.
///
/// # Errors
/// [`Error::Shape`] if the ring has no variable with one of the numbers, and those of
/// [`groebner_basis`].
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Rationals::new(), &["t", "u", "v"]);
/// let cusp = jobs::eliminate(&ring, &ring.parse_matrix("[u - t^2, v - t^3]")?, &[0])?;
/// assert_eq!(cusp, ring.parse_matrix("[u^3 - v^2]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn eliminate<P: Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    variables: &[usize],
) -> Result<Matrix<P::Element>> {
    eliminate_with(ring, matrix, variables, &Options::new())
}

/// [`eliminate`] with options. Their order is one on the variables that stay. The paper's loop is not
/// supported.
pub fn eliminate_with<P: Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    variables: &[usize],
    options: &Options,
) -> Result<Matrix<P::Element>> {
    ring.require_integral(matrix)?;
    let mut variables = variables.to_vec();
    variables.sort_unstable();
    variables.dedup();
    run_job(ring, options, |options| ring.run_eliminate(matrix, &variables, options))
}
