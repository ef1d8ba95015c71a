//! Free resolutions.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::{Algorithm, Options};

use crate::Resolve;
use crate::steps::run_job;

/// The maps d₁, d₂, … of a finite free resolution of the cokernel of `matrix`. The columns of each
/// generate the syzygies of the one before, and the last has none.
///
/// d₁ is `matrix` itself, with one exception. In several variables, if `matrix` is homogeneous for
/// some degrees of its rows, the columns of every map are minimal generators, so d₁ lacks the
/// redundant columns of `matrix` if it has any. That is the minimal resolution of the span, and of the
/// cokernel unless an entry of `matrix` is a unit. In k variables it has at most k + 1 maps. Any other
/// resolution has at most k + 2, and need not be the shortest.
///
/// # Cost
/// That of [`syzygies`](valsyz_syzygy::syzygies) for each map.
///
/// # Errors
/// [`Error::NotIntegral`], [`Error::Unsupported`] over Z in several variables, and those of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::jobs::resolve;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let koszul = resolve(&ring, &ring.parse_matrix("[2, x, y]")?)?;
/// assert_eq!(koszul.iter().map(Matrix::shape).collect::<Vec<_>>(), [(1, 3), (3, 3), (3, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
) -> Result<Vec<Matrix<P::Element>>> {
    resolve_with(ring, matrix, &Options::new())
}

/// [`resolve`] with options. [`Algorithm::Paper`] gives no basis, and is not supported.
pub fn resolve_with<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Vec<Matrix<P::Element>>> {
    if options.algorithm() == Algorithm::Paper {
        return Err(Error::Unsupported(
            "a resolution by the paper's loop, which gives no basis".into(),
        ));
    }
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| ring.run_resolve(matrix, options))
}
