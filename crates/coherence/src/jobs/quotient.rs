//! The quotient of a module by another, and by an ideal.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;

use crate::steps::{
    check_pair, conductor, everything, for_rows, generators_of_ideal, run_job, taken_into,
};

/// Generators, as one row, of the ideal of the f for which f·`b` lies in the span of `a`. They are
/// shortened as those of [`intersect`](super::intersect) are.
///
/// # Cost
/// For two ideals, that of [`quotient_by`]. Otherwise one [`modulo`](super::modulo()) for each nonzero column
/// of `b`.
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

/// [`quotient`] with options.
pub fn quotient_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| conductor(ring, a, b, options))
}

/// Generators of the vectors that an ideal takes into the span of `a`: the module `a` : J, where the
/// entries of the one row `ideal` generate J.
///
/// The zero ideal gives the whole free module. The generators are shortened as those of
/// [`intersect`](super::intersect) are.
///
/// # Cost
/// Over Z, or with a model of rank at most 1, a Gröbner basis of `a` and one elimination for the whole ideal.
/// As for [`intersect`](super::intersect), syzygies take over where that swells. Over other domains, one
/// [`modulo`](super::modulo()) for each entry of `ideal`.
///
/// # Errors
/// [`Error::Shape`] unless `ideal` has one row, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let module = ring.parse_matrix("[[4, 0], [0, 2*x]]")?;
/// let larger = quotient_by(&ring, &module, &ring.parse_matrix("[2]")?)?;
/// assert!(same_span(&ring, &larger, &ring.parse_matrix("[[2, 0], [0, x]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient_by<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    ideal: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    quotient_by_with(ring, a, ideal, &Options::new())
}

/// [`quotient_by`] with options.
pub fn quotient_by_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    ideal: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let generators = generators_of_ideal(ring, a, ideal)?;
    run_job(ring, options, |options| {
        if generators.is_empty() {
            return everything(ring, a.row_count(), options);
        }
        let options = &for_rows(a.row_count(), options);
        let ideal = Matrix::from_rows(vec![generators])?;
        if let Some(quotient) = ring.quotient_by_ideal([a, &ideal], false, options)? {
            return ring.shorten(quotient, options);
        }
        // Each generator keeps the part of the quotient so far that it takes into the module.
        ideal.entries().try_fold(Matrix::identity(ring, a.row_count()), |quotient, f| {
            ring.shorten(taken_into(ring, &quotient, f, a, options)?, options)
        })
    })
}
