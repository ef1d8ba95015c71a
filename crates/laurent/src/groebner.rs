//! Gröbner bases and normal forms in one variable.

use valsyz_coherence::jobs;
use valsyz_rings::{PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_valuation::Decidable;

use crate::{LaurentMatrix, LaurentRing};

/// The reduced strong Gröbner basis of the polynomial vectors in the span of the columns.
///
/// These vectors generate the span, and depend on nothing else. So equal modules give equal matrices,
/// wherever they do for [polynomials](valsyz_groebner::groebner_basis).
///
/// # Cost
/// Two Gröbner bases over the polynomials: one in 1/X, and one in X.
///
/// # Errors
/// Those of [`valsyz_groebner::groebner_basis`]. A domain of rank 2 or more is not supported.
///
/// # Example
/// ```
/// use valsyz::laurent::groebner_basis;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// // x ≡ 2 is a unit, so 12 may be divided by 4.
/// let basis = groebner_basis(&ring, &ring.parse_matrix("[1 - 2/x, 12]")?)?;
/// assert_eq!(basis, ring.parse_matrix("[3, x + 1]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    groebner_basis_with(ring, matrix, &Options::new())
}

/// [`groebner_basis`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) is not
/// supported.
pub fn groebner_basis_with<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    jobs::groebner_basis_with(ring, matrix, options)
}

/// The normal forms of the columns of `b` modulo the span of those of `a`.
///
/// The negative powers are reduced from the lowest up, so that one is left only if every congruent
/// vector has one. The rest is divided by the [Gröbner basis](groebner_basis). A column has the normal
/// form 0 exactly if it is in the span. Where that basis depends only on the module, two columns have
/// the same normal form exactly if their difference is in the span.
///
/// # Cost
/// That of [`groebner_basis`], and two divisions for each column.
///
/// # Errors
/// [`Error::Shape`](valsyz_rings::Error::Shape) if the numbers of rows differ, and those of
/// [`groebner_basis`].
///
/// # Example
/// ```
/// use valsyz::laurent::reduce;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// // Modulo x − 2 the ring is Z[1/2], in which 3/4 is no integer.
/// let forms = reduce(&ring, &ring.parse_matrix("[x - 2]")?, &ring.parse_matrix("[12/x^2, 3/x^2]")?)?;
/// assert_eq!(forms, ring.parse_matrix("[3, x^-1 + x^-2]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    a: &LaurentMatrix<PolyRing<C>>,
    b: &LaurentMatrix<PolyRing<C>>,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    reduce_with(ring, a, b, &Options::new())
}

/// [`reduce`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) is not supported.
pub fn reduce_with<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    a: &LaurentMatrix<PolyRing<C>>,
    b: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    jobs::reduce_with(ring, a, b, options)
}
