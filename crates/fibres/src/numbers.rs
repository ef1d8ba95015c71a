//! The jobs that give the numbers of the two fibres.

use valsyz_coherence::unstable::run_job;
use valsyz_multivar::unstable::Support;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;

use crate::{BettiTable, Fibred, Fibres, Hilbert, Over};

/// The dimension, the degree, the Hilbert series and the Hilbert polynomial of each fibre of the cokernel of `matrix`.
///
/// Each variable has the degree 1. The rows have the least degrees from 0 on that make `matrix` homogeneous. If there
/// are none, all rows have the degree 0, and the numbers are those of the leading terms for grevlex. The dimension is then still the Krull
/// dimension, and in dimension 0 the degree is still the dimension as a vector space.
///
/// Over a quotient ring the relations count as further columns. With inverted variables the numbers are those of the
/// closure of each fibre in affine space. Over a local ring they are those of the tangent cone of each fibre at the
/// origin, so the degree is the multiplicity or the length.
///
/// # Cost
/// For each fibre a Gröbner basis over a finite field. Over an infinite field the proof adds exact syzygies or an
/// exact basis, unless the columns are a regular sequence.
///
/// # Errors
/// [`Error::NotIntegral`], [`Error::Limit`] and [`Error::Cancelled`].
///
/// # Example
/// ```
/// use valsyz::jobs::hilbert;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Rationals::new(), &["x", "y", "z", "w"]);
/// let cubic = hilbert(&ring, &ring.parse_matrix("[x*z - y^2, y*w - z^2, x*w - y*z]")?)?;
/// assert_eq!(cubic.generic().dimension(), Some(2));
/// assert_eq!(cubic.generic().polynomial().to_string(), "3*d + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hilbert<P: Fibred>(ring: &P, matrix: &Over<P>) -> Result<Fibres<Hilbert>> {
    hilbert_with(ring, matrix, &Options::new())
}

/// [`hilbert`] with options. Their order has no say, and the paper's loop is not supported.
pub fn hilbert_with<P: Fibred>(
    ring: &P,
    matrix: &Over<P>,
    options: &Options,
) -> Result<Fibres<Hilbert>> {
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| {
        let cover = ring.cover(matrix, options)?;
        let support = if cover.is_local { Support::Origin } else { Support::Open(&cover.inverted) };
        Ok(Fibres::new(cover.ring.fibre_series(&cover.matrix, support, options)?, Hilbert::of))
    })
}

/// The graded Betti numbers of each fibre of the cokernel of a homogeneous matrix. They count the generators in its
/// minimal free resolution.
///
/// Each variable has the degree 1. The rows have the least degrees from 0 on that make `matrix` homogeneous. Over every
/// field the numbers are proven.
///
/// # Cost
/// For each fibre a Gröbner basis over a finite field, and those maps of Schreyer's resolution that can have constant
/// entries. Over an infinite field also the proof of the Hilbert series, and exact maps in each degree that occurs
/// in two neighbouring columns of the table.
///
/// # Errors
/// [`Error::Unsupported`] for an inhomogeneous matrix, over a quotient ring, and with inverted variables. Also those of
/// [`hilbert`].
///
/// # Example
/// ```
/// use valsyz::jobs::betti;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let tables = betti(&ring, &ring.parse_matrix("[x^2 + 2*y^2, x*y, y^3]")?)?;
/// assert_eq!(tables.generic().totals(), [1, 2, 1]);
/// assert_eq!(tables.special().unwrap().totals(), [1, 3, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn betti<P: Fibred>(ring: &P, matrix: &Over<P>) -> Result<Fibres<BettiTable>> {
    betti_with(ring, matrix, &Options::new())
}

/// [`betti`] with options. Their order has no say, and the paper's loop is not supported.
pub fn betti_with<P: Fibred>(
    ring: &P,
    matrix: &Over<P>,
    options: &Options,
) -> Result<Fibres<BettiTable>> {
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| {
        let cover = ring.cover(matrix, options)?;
        if let Some(refusal) = no_betti_table(cover.is_quotient, !cover.inverted.is_empty()) {
            return Err(refusal);
        }
        Ok(Fibres::new(cover.ring.fibre_betti_numbers(&cover.matrix, options)?, BettiTable::new))
    })
}

/// The refusal of [`betti`] over a ring with relations or with inverses.
pub fn no_betti_table(has_relations: bool, has_inverses: bool) -> Option<Error> {
    let what = match (has_relations, has_inverses) {
        (_, true) => {
            "a Betti table with inverted variables, where a generator has no degree of its own"
        }
        (true, _) => {
            "a Betti table over a quotient ring, where a resolution need not end; \
             add the relations as columns over the polynomials, or use `resolve` with a length"
        }
        _ => return None,
    };
    Some(Error::Unsupported(what.into()))
}
