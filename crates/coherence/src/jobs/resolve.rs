//! Free resolutions.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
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
/// resolution has at most k + 2, and need not be the shortest. Over Z no resolution need be minimal.
///
/// Over a local ring the columns of every map are minimal generators, whatever `matrix` is.
///
/// # Cost
/// That of [`syzygies`](valsyz_syzygy::syzygies) for each map.
///
/// # Errors
/// [`Error::NotIntegral`], and those of [`syzygies`](valsyz_syzygy::syzygies). Over a quotient ring a resolution need
/// not end, so there this fails with [`Error::Unsupported`]: use [`resolve_up_to`].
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
    resolution(ring, matrix, None, options)
}

/// The first `length` maps of a free resolution of the cokernel of `matrix`, or all if there are fewer.
///
/// They are as those of [`resolve`]. Over a quotient ring d₁ lacks the columns of `matrix` that are seen to be
/// redundant. For homogeneous input over a field, and over a local ring, the columns of every map are minimal generators.
///
/// # Cost
/// That of [`syzygies`](valsyz_syzygy::syzygies) for each map but the first.
///
/// # Errors
/// [`Error::Shape`] if `length` is 0, [`Error::NotIntegral`], and those of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::jobs::resolve_up_to;
/// use valsyz::prelude::*;
///
/// let line = PolyRing::new(Rationals::new(), "x");
/// let ring = QuotientRing::new(line.clone(), [line.parse_element("x^2")?])?;
/// let x = ring.parse_matrix("[x]")?;
/// assert_eq!(resolve_up_to(&ring, &x, 3)?, [x.clone(), x.clone(), x]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve_up_to<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    length: usize,
) -> Result<Vec<Matrix<P::Element>>> {
    resolve_up_to_with(ring, matrix, length, &Options::new())
}

/// [`resolve_up_to`] with options. [`Algorithm::Paper`] gives no basis, and is not supported.
pub fn resolve_up_to_with<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    length: usize,
    options: &Options,
) -> Result<Vec<Matrix<P::Element>>> {
    resolution(ring, matrix, Some(length), options)
}

fn resolution<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    length: Option<usize>,
    options: &Options,
) -> Result<Vec<Matrix<P::Element>>> {
    let maps = sparse_resolution(ring, matrix, length, options)?.into_iter();
    interruptible(options.context(), || Ok(maps.map(|map| map.into_dense(&ring.zero())).collect()))
}

/// [`resolve_with`], or [`resolve_up_to_with`] if there is a length, without the zeros of the maps.
pub fn sparse_resolution<P: Resolve>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    length: Option<usize>,
    options: &Options,
) -> Result<Vec<SparseMatrix<P::Element>>> {
    if length == Some(0) {
        return Err(Error::Shape("the length of a resolution is at least 1".into()));
    } else if options.algorithm() == Algorithm::Paper {
        return Err(Error::Unsupported(
            "a resolution by the paper's loop, which gives no basis".into(),
        ));
    }
    ring.require_integral(matrix)?;
    let mut maps = run_job(ring, options, |options| ring.run_resolve(matrix, length, options))?;
    maps.truncate(length.unwrap_or(usize::MAX));
    Ok(maps)
}
