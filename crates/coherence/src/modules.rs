//! The operations that need only syzygies.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::{Matrix, PolyMatrix};
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::{PolyRing, Result};
use valsyz_saturation::{Options, Shortening};
use valsyz_syzygy::{Coherent, syzygies_with};
use valsyz_valuation::Coefficients;

use crate::{Resolve, any_ring};

/// Generators of the u for which a·u is in the span of b.
pub(crate) fn preimage<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let syzygies = syzygies_with(ring, &a.beside(b)?, &options.clone().with_trace(false))?;
    Ok(syzygies.matrix().row_range(0..a.column_count()))
}

/// The options for the syzygies behind an answer with this many rows. The Gröbner basis of an ideal is
/// short whatever they are.
pub(crate) fn for_rows(rows: usize, options: &Options) -> Options {
    match rows == 1 && options.shortening() == Shortening::IfCheap {
        true => options.clone().with_shortening(Shortening::Never),
        false => options.clone(),
    }
}

/// Requires two submodules of the same free module.
pub(crate) fn check_pair<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<()> {
    a.map(|_| ()).beside(&b.map(|_| ()))?;
    ring.require_integral(a)?;
    ring.require_integral(b)
}

/// Generators of the intersection of the spans of `a` and `b`. It need not be free.
///
/// In one variable they are its [Gröbner basis](valsyz_groebner::groebner_basis) or something shorter,
/// wherever that basis is found: see docs/mathematics.md.
///
/// # Cost
/// The syzygies of the two matrices side by side, and a Gröbner basis.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let meet = intersect(&ring, &ring.parse_matrix("[4, x]")?, &ring.parse_matrix("[2, x^2]")?)?;
/// assert!(same_span(&ring, &meet, &ring.parse_matrix("[4, 2*x, x^2]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersect<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    intersect_with(ring, a, b, &Options::new())
}

/// [`intersect`] with options for the syzygies that it computes.
pub fn intersect_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    let options = &for_rows(a.row_count(), options);
    interruptible(options.context(), || {
        let (a, b) = (&ring.prepare(a, options)?, &ring.prepare(b, options)?);
        ring.shorten(a.mul(ring, &preimage(ring, a, b, options)?)?, options)
    })
}

/// Generators, as one row, of the ideal of the f for which f·`b` lies in the span of `a`. They are
/// shortened as those of [`intersect`] are.
///
/// # Cost
/// One computation of syzygies and one Gröbner basis for each column of `b`.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let ideal = quotient(&ring, &ring.parse_matrix("[4, x^2]")?, &ring.parse_matrix("[2*x]")?)?;
/// assert!(same_span(&ring, &ideal, &ring.parse_matrix("[2, x]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    quotient_with(ring, a, b, &Options::new())
}

/// [`quotient`] with options for the syzygies that it computes.
pub fn quotient_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    let options = &for_rows(1, options);
    let a = &interruptible(options.context(), || ring.prepare(a, options))?;
    // Each column keeps the part of the ideal so far that takes it into the span.
    let narrow = |ideal: Matrix<P::Element>, column: &Vec<P::Element>| {
        let multiples =
            Matrix::from_columns(b.row_count(), vec![column.clone()])?.mul(ring, &ideal)?;
        ring.shorten(ideal.mul(ring, &preimage(ring, &multiples, a, options)?)?, options)
    };
    interruptible(options.context(), || {
        b.columns().iter().try_fold(Matrix::identity(ring, 1), narrow)
    })
}

/// The maps d₁, d₂ of a free resolution of the cokernel of `matrix`.
///
/// d₁ is `matrix` itself. d₂ is a basis of its syzygies, and is left out if there are none. No more
/// is needed, since syzygy modules are free.
///
/// # Cost
/// That of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Errors
/// [`Error::NotIntegral`], and those of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let maps = resolve(&ring, &ring.parse_matrix("[4, 2*x, x^2]")?)?;
/// assert_eq!(maps.iter().map(Matrix::shape).collect::<Vec<_>>(), [(1, 3), (3, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
) -> Result<Vec<PolyMatrix<C>>> {
    resolve_with(ring, matrix, &Options::new())
}

/// [`resolve`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) gives no basis,
/// and is not supported.
pub fn resolve_with<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    options: &Options,
) -> Result<Vec<PolyMatrix<C>>> {
    any_ring::resolve_with(ring, matrix, options)
}

impl<C: Coefficients> Resolve for PolyRing<C> {
    fn run_resolve(&self, matrix: &PolyMatrix<C>, options: &Options) -> Result<Vec<PolyMatrix<C>>> {
        let relations = syzygies_with(self, matrix, options)?.into_matrix();
        Ok([matrix.clone()]
            .into_iter()
            .chain((relations.column_count() > 0).then_some(relations))
            .collect())
    }
}
