//! Whether vectors from any source generate the syzygies or the saturation, or are a basis.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::{Options, Shortening, saturate_with};
use valsyz_syzygy::unstable::try_verify;
use valsyz_syzygy::{Coherent, Fault, Target, Verdict, Verify, syzygies_with};

use super::membership::same_span_with;
use crate::Solve;

/// Whether the columns of `answer` generate exactly the syzygies of `matrix`.
///
/// This always decides. [`valsyz_syzygy::verify_syzygies`] asks for no primes of the domain in several
/// variables, and so may have to leave an answer open.
///
/// # Cost
/// About that of the syzygies, and a product of the two matrices.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let (a, twice) = (ring.parse_matrix("[x, y]")?, ring.parse_matrix("[2*y; -2*x]")?);
/// assert_eq!(jobs::verify_syzygies(&ring, &a, &twice)?, Verdict::Wrong(Fault::NotSaturated));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_syzygies<P: Verify + Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
) -> Result<Verdict> {
    verify_syzygies_with(ring, matrix, answer, &Options::new())
}

/// [`verify_syzygies`] with options for the computations that it makes.
pub fn verify_syzygies_with<P: Verify + Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    verify(ring, Target::Syzygies, matrix, answer, options)
}

/// Whether the columns of `answer` generate exactly the saturation of the span of those of `matrix`.
/// This always decides, as [`verify_syzygies`] does.
///
/// # Cost
/// About that of the saturation.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let (a, answer) = (ring.parse_matrix("[x, x + 2*y]")?, ring.parse_matrix("[x, y]")?);
/// assert!(jobs::verify_saturation(&ring, &a, &answer)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_saturation<P: Verify + Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
) -> Result<Verdict> {
    verify_saturation_with(ring, matrix, answer, &Options::new())
}

/// [`verify_saturation`] with options for the computations that it makes.
pub fn verify_saturation_with<P: Verify + Solve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    verify(ring, Target::Saturation, matrix, answer, options)
}

/// The verdict of the ring's own method. Where that leaves an answer open, which has passed every test
/// but those at the primes between 0 and the maximal ideal, membership decides.
fn verify<P: Verify + Solve>(
    ring: &P,
    target: Target,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    if let Some(verdict) = try_verify(ring, target, matrix, answer, options)? {
        return Ok(verdict);
    }
    let options = &options.for_a_step().with_shortening(Shortening::Never);
    let truth = match target {
        Target::Syzygies => syzygies_with(ring, matrix, options)?,
        Target::Saturation => saturate_with(ring, matrix, options)?,
    };
    Ok(match same_span_with(ring, answer, truth.matrix(), options)? {
        true => Verdict::Right,
        false => Verdict::Wrong(Fault::NotSaturated),
    })
}

/// Whether the columns of `basis` are a *basis* of the syzygies of `matrix`. It needs one variable,
/// but no primes of the domain.
///
/// # Cost
/// The kernel over K\[X\] once more, and a product and a division in the domain.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](valsyz_syzygy::syzygies), and [`Error::Unsupported`] in several variables.
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Zp::new(2)?, "x"));
/// let (a, basis) = (ring.parse_matrix("[2, 1 + 1/x]")?, ring.parse_matrix("[x + 1; -2*x]")?);
/// assert!(jobs::certify_syzygies(&ring, &a, &basis)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_syzygies<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    basis: &Matrix<P::Element>,
) -> Result<Verdict> {
    certify_syzygies_with(ring, matrix, basis, &Options::new())
}

/// [`certify_syzygies`] with options for the computations that it makes.
pub fn certify_syzygies_with<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    basis: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    interruptible(options.context(), || ring.run_certify(Target::Syzygies, matrix, basis, options))
}

/// Whether the columns of `basis` are a *basis* of the saturation of the span of those of `matrix`. It
/// needs one variable, but no primes of the domain.
///
/// # Cost
/// The Popov basis of the span over K\[X\], and a division in the domain.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](valsyz_syzygy::syzygies), and [`Error::Unsupported`] in several variables.
///
/// # Example
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Zp::new(2)?, "x"));
/// let (a, basis) = (ring.parse_matrix("[2*x + 2]")?, ring.parse_matrix("[1 + 1/x]")?);
/// assert!(jobs::certify_saturation(&ring, &a, &basis)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_saturation<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    basis: &Matrix<P::Element>,
) -> Result<Verdict> {
    certify_saturation_with(ring, matrix, basis, &Options::new())
}

/// [`certify_saturation`] with options for the computations that it makes.
pub fn certify_saturation_with<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    basis: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    interruptible(options.context(), || {
        ring.run_certify(Target::Saturation, matrix, basis, options)
    })
}
