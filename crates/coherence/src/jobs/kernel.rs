//! The kernel of a map between finitely presented modules.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::Solve;
use crate::steps::{check_pair, preimage, run_job};

/// The kernel of a map between finitely presented modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kernel<T> {
    generators: Matrix<T>,
    relations: Matrix<T>,
}

impl<T> Kernel<T> {
    /// Generators of the kernel, as columns of coordinates on the generators of the source.
    pub fn generators(&self) -> &Matrix<T> {
        &self.generators
    }

    /// The relations among them: the kernel is the cokernel of this matrix.
    pub fn relations(&self) -> &Matrix<T> {
        &self.relations
    }

    /// The generators and the relations.
    pub fn into_parts(self) -> (Matrix<T>, Matrix<T>) {
        (self.generators, self.relations)
    }
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none, because it does not take relations to relations.
///
/// # Cost
/// One test of membership for the relations of the source, and two computations of syzygies.
///
/// # Errors
/// Those of [`solve`](super::solve), and [`Error::Shape`] unless `map` has a column for each row of `source`.
///
/// # Example
/// ```
/// use valsyz::jobs::{kernel_of_map, same_span};
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// // Multiplication by x, modulo 2x and xy.
/// let (map, relations) = (ring.parse_matrix("[x]")?, ring.parse_matrix("[2*x, x*y]")?);
/// let kernel = kernel_of_map(&ring, &map, &relations, &relations)?.unwrap();
/// assert!(same_span(&ring, kernel.generators(), &ring.parse_matrix("[2, y]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_of_map<P: Solve>(
    ring: &P,
    map: &Matrix<P::Element>,
    source: &Matrix<P::Element>,
    target: &Matrix<P::Element>,
) -> Result<Option<Kernel<P::Element>>> {
    kernel_of_map_with(ring, map, source, target, &Options::new())
}

/// [`kernel_of_map`] with options.
pub fn kernel_of_map_with<P: Solve>(
    ring: &P,
    map: &Matrix<P::Element>,
    source: &Matrix<P::Element>,
    target: &Matrix<P::Element>,
    options: &Options,
) -> Result<Option<Kernel<P::Element>>> {
    check_pair(ring, map, target)?;
    ring.require_integral(source)?;
    run_job(ring, options, |options| {
        if !ring.holds(target, &map.mul(ring, source)?, options)? {
            return Ok(None);
        }
        let generators = ring.shorten(preimage(ring, map, target, options)?, options)?;
        let relations = ring.shorten(preimage(ring, &generators, source, options)?, options)?;
        Ok(Some(Kernel { generators, relations }))
    })
}
