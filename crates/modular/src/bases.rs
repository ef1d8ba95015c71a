//! Kernels, spans and ranks.

use valsyz_engine::kx;
use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Observer, Result, Ufd};

use crate::erase::{in_engine, restore};

/// A basis of the kernel of `matrix` over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// # Cost
/// One approximant basis over a finite field for each word of a coefficient of the result, and for
/// each of its terms in the parameters.
///
/// # Errors
/// [`Error::Cancelled`](valsyz_rings::Error::Cancelled) and
/// [`Error::Limit`](valsyz_rings::Error::Limit).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::Silent;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let a = ring.parse_matrix("[[1, x, x^2]]")?;
/// let kernel = valsyz::modular::kernel(ring.base(), &a, &Silent)?;
/// assert!(kernel.column_count() == 2 && a.mul(&ring, &kernel)?.is_zero(&ring));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    Ok(restore(ring, in_engine(ring, matrix, observer, kx::kernel)?))
}

/// A basis of the span of the columns over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// # Cost
/// One approximant basis over a finite field for each word of a coefficient of the result, and for
/// each of its terms in the parameters.
///
/// # Errors
/// [`Error::Cancelled`](valsyz_rings::Error::Cancelled) and
/// [`Error::Limit`](valsyz_rings::Error::Limit).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::Silent;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let span = valsyz::modular::span(ring.base(), &ring.parse_matrix("[x^2 - 1, 2*x + 2]")?, &Silent)?;
/// assert_eq!((span.shape(), span[(0, 0)].degree()), ((1, 1), Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn span<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    Ok(restore(ring, in_engine(ring, matrix, observer, kx::span)?))
}

/// The rank of `matrix`.
///
/// # Cost
/// A full rank shows in one image. A lower one is proven by a kernel.
///
/// # Errors
/// [`Error::Cancelled`](valsyz_rings::Error::Cancelled) and
/// [`Error::Limit`](valsyz_rings::Error::Limit).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::Silent;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let a = ring.parse_matrix("[[1, x], [x, x^2]]")?;
/// assert_eq!(valsyz::modular::rank(ring.base(), &a, &Silent)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>, observer: &dyn Observer) -> Result<usize> {
    in_engine(ring, matrix, observer, kx::rank)
}
