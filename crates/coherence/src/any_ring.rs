//! [`solve`], [`same_span`], [`kernel_of_map`] and [`resolve`] for any number of variables.
//!
//! The functions of the same names at the root of the crate, and in the prelude, take a `PolyRing`.
//! These take every ring that implements [`Solve`] or [`Resolve`], and give the same answers on a
//! `PolyRing`. Importing one by name hides that of the prelude.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::{Algorithm, Options};

use crate::modules::{check_pair, preimage};
use crate::{Kernel, Resolve, Solution, Solve};

/// One Y over the ring with `a`·Y = `b`, or the first column of `b` that has none.
///
/// Y is checked by a product. It is short, but not always the shortest.
///
/// # Cost
/// In one variable, that of [`solve`](crate::solve). In several, over Q, GF(p) and Z_(p), that of a
/// Gröbner basis of `a` that keeps a record of each vector. Over other domains it can be that of the
/// syzygies of `a` beside each column of `b`.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::coherence::any_ring::solve;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(3)?, &["x", "y"]);
/// let (a, b) = (ring.parse_matrix("[1 + 3*x*y, 27]")?, ring.parse_matrix("[y]")?);
/// let y = solve(&ring, &a, &b)?.found().unwrap();
/// assert_eq!(a.mul(&ring, &y)?, b);
/// assert_eq!(solve(&ring, &ring.parse_matrix("[x, 3*y]")?, &b)?, Solution::Outside(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Solution<P::Element>> {
    solve_with(ring, a, b, &Options::new())
}

/// [`solve`] with options.
pub fn solve_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Solution<P::Element>> {
    check_pair(ring, a, b)?;
    let options = &options.clone().with_trace(false);
    interruptible(options.context(), || ring.run_solve(a, b, options)?.checked(ring, a, b))
}

/// Whether the columns of `a` and of `b` span the same module.
///
/// # Cost
/// At most that of [`solve`] in both directions. In several variables no witness is computed.
///
/// # Errors
/// Those of [`solve`].
///
/// # Example
/// ```
/// use valsyz::coherence::any_ring::same_span;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let a = ring.parse_matrix("[x, y]")?;
/// assert!(same_span(&ring, &a, &ring.parse_matrix("[x + y, x + 2*y]")?)?);
/// assert!(!same_span(&ring, &a, &ring.parse_matrix("[x + y, x - y]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn same_span<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<bool> {
    same_span_with(ring, a, b, &Options::new())
}

/// [`same_span`] with options.
pub fn same_span_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<bool> {
    check_pair(ring, a, b)?;
    let options = &options.clone().with_trace(false);
    interruptible(
        options.context(),
        || Ok(ring.holds(a, b, options)? && ring.holds(b, a, options)?),
    )
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none, because it does not take relations to relations.
///
/// # Cost
/// One test of membership for the relations of the source, and two computations of syzygies.
///
/// # Errors
/// Those of [`solve`], and [`Error::Shape`] unless `map` has a column for each row of `source`.
///
/// # Example
/// ```
/// use valsyz::coherence::any_ring::{kernel_of_map, same_span};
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
    let options = &options.clone().with_trace(false);
    interruptible(options.context(), || {
        if !ring.holds(target, &map.mul(ring, source)?, options)? {
            return Ok(None);
        }
        let generators = ring.shorten(preimage(ring, map, target, options)?, options)?;
        let relations = ring.shorten(preimage(ring, &generators, source, options)?, options)?;
        Ok(Some(Kernel { generators, relations }))
    })
}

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
/// [`Error::NotIntegral`], and those of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::coherence::any_ring::resolve;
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
    let options = &options.clone().with_trace(false);
    interruptible(options.context(), || ring.run_resolve(matrix, options))
}
