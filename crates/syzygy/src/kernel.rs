//! Steps 1 and 2 of §3: a true basis of the kernel over K\[X\], made primitive.
//!
//! A nullspace over K(X) with its denominators cleared would not do: if it has two vectors or more,
//! they can span too little.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::popov_kernel;
use valsyz_rings::{Error, Field, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis};
use valsyz_valuation::ValuationDomain;

/// The Popov basis of the kernel of `matrix` over F\[X\], for any field F.
///
/// This is the plain method: unimodular column operations, recorded until columns vanish.
///
/// It cannot fail. It takes about n²·D² field operations, for n columns and row degrees that add up
/// to D, and over Q its fractions swell. [`shifted_kernel`](crate::shifted_kernel) is faster on dense
/// input.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::kernel_over_field;
///
/// let ring = PolyRing::new(FiniteField::new(7)?, "x");
/// let kernel = kernel_over_field(ring.base(), &ring.parse_matrix("[[x^2 - 1, x - 1]]")?);
/// assert_eq!(kernel, ring.parse_matrix("[[-1], [x + 1]]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_over_field<F: Field>(field: &F, matrix: &PolyMatrix<F>) -> PolyMatrix<F> {
    popov_kernel::<F, Error>(field, matrix, &mut |_| Ok(())).expect("nobody cancels")
}

/// The Popov basis of the kernel over K\[X\], with each vector scaled to be primitive.
///
/// It generates the syzygies over V\[X\] only after saturation.
///
/// # Cost
/// On dense input, most of that of [`syzygies`](crate::syzygies).
///
/// # Errors
/// Those of [`syzygies`](crate::syzygies), and [`Error::Cancelled`].
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::kernel_basis;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let kernel = kernel_basis(ring.base(), &ring.parse_matrix("[[4, -2*x]]")?, &Options::new())?;
/// assert_eq!(kernel, ring.parse_matrix("[[x], [2]]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    interruptible(options.context(), || {
        Ok(ReducedBasis::of_kernel(domain, matrix, WantedBasis::Popov, options)?
            .into_primitive(domain))
    })
}
