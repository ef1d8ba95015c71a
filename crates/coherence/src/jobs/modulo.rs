//! Syzygies modulo a module, and intersections.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_syzygy::{Coherent, syzygies_with};

use crate::steps::{
    check_pair, everything, for_rows, images_of_preimage, is_plainly_zero, preimage, run_job,
};

/// Generators of the vectors y for which `a`·y lies in the span of `b`.
///
/// They are the relations among the columns of `a` modulo `b`, so their cokernel is the module
/// (A + B)/B of the two spans. If `b` is zero they are the syzygies of `a`. Otherwise they are shortened
/// as those of [`intersect`] are.
///
/// # Cost
/// That of [`intersect`].
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let relations = modulo(&ring, &ring.parse_matrix("[2, x]")?, &ring.parse_matrix("[4, x^2]")?)?;
/// assert!(same_span(&ring, &relations, &ring.parse_matrix("[[2, x, 0], [0, -2, x]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn modulo<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    modulo_with(ring, a, b, &Options::new())
}

/// [`modulo`] with options.
pub fn modulo_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| {
        if is_plainly_zero(ring, a) {
            // Every y is a relation, whatever `b` is.
            return everything(ring, a.column_count(), options);
        } else if is_plainly_zero(ring, b) {
            return Ok(syzygies_with(ring, a, options)?.into_matrix());
        }
        let options = &for_rows(a.column_count(), options);
        ring.shorten(preimage(ring, a, b, options)?, options)
    })
}

/// Generators of the intersection of the spans of `a` and `b`. It need not be free.
///
/// In one variable they are its [Gröbner basis](valsyz_groebner::groebner_basis) or something shorter,
/// wherever that basis is found: see docs/mathematics.md.
///
/// # Cost
/// That of an *elimination*, which is a Gröbner basis that tracks only the rows of the answer, or that of the
/// syzygies of the two matrices side by side. In one variable the elimination has the first try, on a budget,
/// and in several the two race. Over Z in several variables only the elimination runs. In rank 3 and above,
/// or without a model, only the syzygies are computed. Shortening the answer can take one more Gröbner basis.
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

/// [`intersect`] with options.
pub fn intersect_with<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    check_pair(ring, a, b)?;
    let options = &for_rows(a.row_count(), options);
    run_job(ring, options, |options| {
        // The columns of the first carry records, and the second gets a Gröbner basis. A module costs least
        // with few records. For ideals a small basis counts for more.
        let (few, many) = if a.column_count() <= b.column_count() { (a, b) } else { (b, a) };
        let (a, b) = if a.row_count() == 1 { (many, few) } else { (few, many) };
        ring.shorten(images_of_preimage(ring, [a, b, a], options)?, options)
    })
}
