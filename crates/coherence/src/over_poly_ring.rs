//! Four [`jobs`] with a `PolyRing` in their signatures, as the prelude has them.

use valsyz_polyvec::PolyMatrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::{Poly, PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_valuation::{Coefficients, Decidable};

use crate::{Kernel, Solution, jobs};

/// One Y over the ring with `a`·Y = `b`, or the column of `b` that has none.
///
/// Y can have a high degree by nature: the inverse of 1 + 2X modulo 2ᵉ has degree e − 1. It is
/// shortened modulo the syzygies of `a`, but is not always the shortest.
///
/// # Cost
/// For each column of `b`, the syzygies of `a` beside it, and a Bézout relation among their last
/// entries. For a long Y, also the syzygies of `a`, and those of a constant matrix.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let (a, b) = (ring.parse_matrix("[6, x]")?, ring.parse_matrix("[x^2 + 12]")?);
/// let y = solve(&ring, &a, &b)?.found().unwrap();
/// assert_eq!(a.mul(&ring, &y)?, b);
/// assert_eq!(solve(&ring, &a, &ring.parse_matrix("[3]")?)?, Solution::Outside(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
) -> Result<Solution<Poly<C::Element>>> {
    solve_with(ring, a, b, &Options::new())
}

/// [`solve`] with options for the syzygies that it computes.
pub fn solve_with<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    options: &Options,
) -> Result<Solution<Poly<C::Element>>> {
    jobs::solve_with(ring, a, b, options)
}

/// Whether the columns of `a` and of `b` span the same module.
///
/// # Cost
/// That of [`solve`] in both directions.
///
/// # Errors
/// Those of [`solve`].
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// assert!(same_span(&ring, &ring.parse_matrix("[2*x + 1, 8]")?, &ring.parse_matrix("[1]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn same_span<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
) -> Result<bool> {
    same_span_with(ring, a, b, &Options::new())
}

/// [`same_span`] with options for the syzygies that it computes.
pub fn same_span_with<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    options: &Options,
) -> Result<bool> {
    jobs::same_span_with(ring, a, b, options)
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none, because it does not take relations to relations.
///
/// # Cost
/// One [`solve`] for the relations of the source, and two computations of syzygies.
///
/// # Errors
/// Those of [`solve`], and [`Error::Shape`] unless `map` has a column for each row of `source`.
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// // Multiplication by x, on Z[x]/(x²).
/// let (map, relations) = (ring.parse_matrix("[x]")?, ring.parse_matrix("[x^2]")?);
/// let kernel = kernel_of_map(&ring, &map, &relations, &relations)?.unwrap();
/// assert!(same_span(&ring, kernel.generators(), &map)?);
/// assert!(same_span(&ring, kernel.relations(), &map)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_of_map<C: Decidable>(
    ring: &PolyRing<C>,
    map: &PolyMatrix<C>,
    source: &PolyMatrix<C>,
    target: &PolyMatrix<C>,
) -> Result<Option<Kernel<Poly<C::Element>>>> {
    kernel_of_map_with(ring, map, source, target, &Options::new())
}

/// [`kernel_of_map`] with options for the syzygies that it computes.
pub fn kernel_of_map_with<C: Decidable>(
    ring: &PolyRing<C>,
    map: &PolyMatrix<C>,
    source: &PolyMatrix<C>,
    target: &PolyMatrix<C>,
    options: &Options,
) -> Result<Option<Kernel<Poly<C::Element>>>> {
    jobs::kernel_of_map_with(ring, map, source, target, options)
}

/// The maps d₁, d₂ of a free resolution of the cokernel of `matrix`.
///
/// d₁ is `matrix` itself. d₂ is a basis of its syzygies, and is left out if there are none. No more
/// is needed, since syzygy modules are free.
///
/// # Cost
/// That of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Errors
/// [`Error::NotIntegral`], and those of [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let maps = resolve(&ring, &ring.parse_matrix("[4, 2*x, x^2]")?)?;
/// assert_eq!(maps.iter().map(Matrix::shape).collect::<Vec<_>>(), [(1, 3), (3, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
) -> Result<Vec<PolyMatrix<C>>> {
    resolve_with(ring, matrix, &Options::new())
}

/// [`resolve`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) gives no basis,
/// and is not supported.
pub fn resolve_with<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    options: &Options,
) -> Result<Vec<PolyMatrix<C>>> {
    jobs::resolve_with(ring, matrix, options)
}
