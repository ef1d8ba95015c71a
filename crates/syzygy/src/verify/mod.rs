//! Whether vectors from any source generate the syzygies or the saturation.
//!
//! First their span over K\[X\] is compared with the Popov basis. Independent vectors are then right
//! exactly if their residues are independent. A longer list must span the right module over the
//! residue field of every prime of the coefficients.

mod claim;
mod span;
mod target;

use claim::Claim;
pub use target::Target;
use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, PolyRing, Result};
use valsyz_saturation::{Options, Shortening};
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, Decidable};

use crate::{Coherent, Verdict};

/// A polynomial ring over which valsyz can judge any list of generators. In one variable the
/// coefficients must be [`Decidable`].
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::Verify;
///
/// fn is_saturated<P: Verify>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     Ok(verify_saturation(ring, a, a)?.is_right())
/// }
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// assert!(!is_saturated(&ring, &ring.parse_matrix("[x, x + 2*y]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Verify: Coherent {
    /// **Unstable.** Judges an answer that has passed [`Target::first_fault`]. `None` leaves it open:
    /// it is right over the fraction field and the residue field, and the primes in between are not known.
    fn run_verify(
        &self,
        target: Target,
        matrix: &Matrix<Self::Element>,
        answer: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Option<Verdict>>;
}

impl<C: Decidable> Verify for PolyRing<C> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &PolyMatrix<C>,
        answer: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        let claim = Claim { target, matrix, answer, options };
        let verdict = match self.base().kind_with_primes() {
            Kind::Domain(domain) => claim.generates(domain),
            Kind::Integers(back_end) => {
                claim.over_integers(&back_end, |claim| claim.generates_over_integers())
            }
        };
        verdict.map(Some)
    }
}

/// The verdict of the ring's own method, or `None` where [`Verify::run_verify`] leaves it open.
pub fn try_verify<P: Verify>(
    ring: &P,
    target: Target,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Option<Verdict>> {
    interruptible(options.context(), || {
        match target.first_fault_with(ring, [matrix, answer], options)? {
            Some(fault) => Ok(Some(Verdict::Wrong(fault))),
            None => {
                let options = &options.for_a_step().with_shortening(Shortening::Never);
                ring.run_verify(target, matrix, answer, options)
            }
        }
    })
}

fn left_open() -> Error {
    Error::Unsupported(
        "a verdict on these vectors without the primes of the domain: they are right over the \
         fraction field and the residue field, but may fail at a prime in between"
            .into(),
    )
}

pub(crate) fn certify<C: Coefficients>(
    ring: &PolyRing<C>,
    target: Target,
    matrix: &PolyMatrix<C>,
    answer: &PolyMatrix<C>,
    options: &Options,
) -> Result<Verdict> {
    let claim = Claim { target, matrix, answer, options };
    interruptible(options.context(), || {
        match (target.first_fault(ring, matrix, answer)?, ring.base().kind()) {
            (Some(fault), _) => Ok(Verdict::Wrong(fault)),
            (None, Kind::Domain(domain)) => claim.is_basis(domain),
            (None, Kind::Integers(back_end)) => {
                claim.over_integers(&back_end, |claim| claim.is_basis_over_integers())
            }
        }
    })
}

/// Whether the columns of `answer` generate exactly the syzygies of `matrix`. The verdict is exact.
///
/// # Cost
/// About that of [`syzygies`](crate::syzygies), and a product of the two matrices.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](crate::syzygies), and in several variables
/// [`Error::Unsupported`] where the question cannot be decided.
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let a = ring.parse_matrix("[[4, 2*x, x^2]]")?;
/// let right = ring.parse_matrix("[[x, 0, x^2], [-2, x, 0], [0, -2, -4]]")?;
/// assert_eq!(verify_syzygies(&ring, &a, &right)?, Verdict::Right);
/// let doubled = right.scaled(&ring, &ring.integer(2));
/// assert_eq!(verify_syzygies(&ring, &a, &doubled)?, Verdict::Wrong(Fault::NotSaturated));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_syzygies<P: Verify>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
) -> Result<Verdict> {
    verify_syzygies_with(ring, matrix, answer, &Options::new())
}

/// [`verify_syzygies`] with options for the computations that it makes.
pub fn verify_syzygies_with<P: Verify>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    try_verify(ring, Target::Syzygies, matrix, answer, options)?.ok_or_else(left_open)
}

/// Whether the columns of `answer` generate exactly the saturation of the span of those of `matrix`.
/// The verdict is exact.
///
/// # Cost
/// About that of [`saturate`](valsyz_saturation::saturate).
///
/// # Errors
/// Those of [`verify_syzygies`].
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let ideal = ring.parse_matrix("[x + 4, x^2]")?;
/// assert!(verify_saturation(&ring, &ideal, &ring.parse_matrix("[x, x + 1]")?)?.is_right());
/// assert!(!verify_saturation(&ring, &ideal, &ideal)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_saturation<P: Verify>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
) -> Result<Verdict> {
    verify_saturation_with(ring, matrix, answer, &Options::new())
}

/// [`verify_saturation`] with options for the computations that it makes.
pub fn verify_saturation_with<P: Verify>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    answer: &Matrix<P::Element>,
    options: &Options,
) -> Result<Verdict> {
    try_verify(ring, Target::Saturation, matrix, answer, options)?.ok_or_else(left_open)
}

/// Whether the columns of `basis` are a *basis* of the syzygies of `matrix`.
///
/// Unlike [`verify_syzygies`], this needs only the required methods of a domain.
///
/// # Cost
/// The kernel over K\[X\] once more, and a product and a division in the domain's own arithmetic.
///
/// # Errors
/// A wrong answer is a [`Verdict`], not an error. The errors are those of
/// [`syzygies`](crate::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let a = ring.parse_matrix("[[4, 2*x, x^2]]")?;
/// let basis = syzygies(&ring, &a)?;
/// assert_eq!(certify_syzygies(&ring, &a, &basis)?, Verdict::Right);
/// assert_eq!(certify_syzygies(&ring, &a, &basis.beside(&basis)?)?, Verdict::Wrong(Fault::NotABasis));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_syzygies<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    basis: &PolyMatrix<C>,
) -> Result<Verdict> {
    certify_syzygies_with(ring, matrix, basis, &Options::new())
}

/// [`certify_syzygies`] with options for the computations that it makes.
pub fn certify_syzygies_with<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    basis: &PolyMatrix<C>,
    options: &Options,
) -> Result<Verdict> {
    certify(ring, Target::Syzygies, matrix, basis, options)
}

/// Whether the columns of `basis` are a *basis* of the saturation of the span of those of `matrix`.
///
/// Unlike [`verify_saturation`], this needs only the required methods of a domain.
///
/// # Cost
/// The Popov basis of the span over K\[X\], and a division in the domain's own arithmetic.
///
/// # Errors
/// Those of [`certify_syzygies`].
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let ideal = ring.parse_matrix("[2*x, x^2]")?;
/// assert!(certify_saturation(&ring, &ideal, &ring.parse_matrix("[x]")?)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_saturation<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    basis: &PolyMatrix<C>,
) -> Result<Verdict> {
    certify_saturation_with(ring, matrix, basis, &Options::new())
}

/// [`certify_saturation`] with options for the computations that it makes.
pub fn certify_saturation_with<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    basis: &PolyMatrix<C>,
    options: &Options,
) -> Result<Verdict> {
    certify(ring, Target::Saturation, matrix, basis, options)
}
