//! Whether vectors are a basis, in one variable and with no need for the primes of the domain.
//!
//! They are one exactly if their span over K\[X, 1/X\] is right, and their residues are independent. The
//! first is a question on the polynomial vectors of that span. The second is the same as over the
//! polynomials.

use valsyz_control::interrupt::interruptible;
use valsyz_rings::{PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_syzygy::{self as polynomial, Fault, Target, Verdict};
use valsyz_valuation::Coefficients;

use crate::reversal::polynomial_vectors_over_fractions;
use crate::{LaurentMatrix, LaurentRing};

pub(crate) fn certify<C: Coefficients>(
    ring: &LaurentRing<PolyRing<C>>,
    target: Target,
    matrix: &LaurentMatrix<PolyRing<C>>,
    basis: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<Verdict> {
    const TOO_SMALL: Verdict = Verdict::Wrong(Fault::TooSmallOverFractions);
    let (polynomials, is_inverted) = (ring.polynomials(), !ring.inverted().is_empty());
    let widened = |matrix| polynomial_vectors_over_fractions(polynomials, matrix, options);
    let judge = match target {
        Target::Syzygies => polynomial::certify_syzygies_with,
        Target::Saturation => polynomial::certify_saturation_with,
    };
    if let Some(fault) = target.first_fault(ring, matrix, basis)? {
        return Ok(Verdict::Wrong(fault));
    }
    let [matrix, basis] = &ring.clear_claim(target, matrix, basis, options)?;
    // A kernel holds all its polynomial vectors already.
    let span =
        (is_inverted && target == Target::Saturation).then(|| widened(matrix)).transpose()?;
    let matrix = span.as_ref().unwrap_or(matrix);
    let verdict = judge(polynomials, matrix, basis, options)?;
    if verdict != TOO_SMALL
        || !is_inverted
        || judge(polynomials, matrix, &widened(basis)?, options)? == TOO_SMALL
    {
        return Ok(verdict);
    }
    polynomial::certify_saturation_with(polynomials, basis, basis, options)
}

/// Whether the columns of `basis` are a *basis* of the syzygies of `matrix`.
///
/// Unlike [`verify_syzygies`](valsyz_syzygy::verify_syzygies), this needs only the required methods of
/// a domain.
///
/// # Cost
/// That of [`valsyz_syzygy::certify_syzygies`], or three times as much if the vectors span too little
/// over the polynomials.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::laurent::certify_syzygies;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Zp::new(2)?, "x"));
/// let a = ring.parse_matrix("[2, 1 + 1/x]")?;
/// assert!(certify_syzygies(&ring, &a, &ring.parse_matrix("[x^3 + x^2; -2*x^3]")?)?.is_right());
/// assert!(!certify_syzygies(&ring, &a, &ring.parse_matrix("[2*x + 2; -4*x]")?)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_syzygies<C: Coefficients>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    basis: &LaurentMatrix<PolyRing<C>>,
) -> Result<Verdict> {
    certify_syzygies_with(ring, matrix, basis, &Options::new())
}

/// [`certify_syzygies`] with options for the computations that it makes.
pub fn certify_syzygies_with<C: Coefficients>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    basis: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<Verdict> {
    interruptible(options.context(), || certify(ring, Target::Syzygies, matrix, basis, options))
}

/// Whether the columns of `basis` are a *basis* of the saturation of the span of those of `matrix`.
///
/// Unlike [`verify_saturation`](valsyz_syzygy::verify_saturation), this needs only the required methods
/// of a domain.
///
/// # Cost
/// A reduced basis of the span over K\[1/X\], and one to three times that of
/// [`valsyz_syzygy::certify_saturation`].
///
/// # Errors
/// Those of [`certify_syzygies`].
///
/// # Example
/// ```
/// use valsyz::laurent::certify_saturation;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Zp::new(2)?, "x"));
/// let ideal = ring.parse_matrix("[2*x + 2, x^2 - 1]")?;
/// assert!(certify_saturation(&ring, &ideal, &ring.parse_matrix("[1 + 1/x]")?)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_saturation<C: Coefficients>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    basis: &LaurentMatrix<PolyRing<C>>,
) -> Result<Verdict> {
    certify_saturation_with(ring, matrix, basis, &Options::new())
}

/// [`certify_saturation`] with options for the computations that it makes.
pub fn certify_saturation_with<C: Coefficients>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    basis: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<Verdict> {
    interruptible(options.context(), || certify(ring, Target::Saturation, matrix, basis, options))
}
