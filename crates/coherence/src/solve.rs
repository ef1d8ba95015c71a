//! Membership, and the operations that need it.

use num_traits::{One, Signed};
use valsyz_engine::IntegerMatrix;
use valsyz_engine::convert::{
    clear_denominators, lower_integers, over_rationals, raise_integers, rationals,
};
use valsyz_engine::saturate;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Integers, Poly, PolyRing, Result, Ring};
use valsyz_saturation::unstable::{
    ReducedBasis, WantedBasis, require_route_over_integers, saturate_basis,
};
use valsyz_saturation::{Algorithm, Options, Shortening};
use valsyz_syzygy::kernel_basis;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes};

use crate::radical::in_radical;
use crate::unit_ideal::Bezout;
use crate::{Solve, any_ring, quotient_with, witness};

/// The answer to a linear system A·Y = B.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Solution<T> {
    /// One Y. The others differ from it by syzygies of A.
    Found(Matrix<T>),
    /// This column of B, from 0, is the first that is not in the span of A.
    Outside(usize),
}

impl<T> Solution<T> {
    /// Y, if there is one.
    pub fn found(self) -> Option<Matrix<T>> {
        if let Self::Found(y) = self { Some(y) } else { None }
    }

    /// The same answer, once Y is seen to solve the system.
    pub(crate) fn checked<R>(self, ring: &R, a: &Matrix<T>, b: &Matrix<T>) -> Result<Self>
    where
        R: Ring<Element = T>,
    {
        match &self {
            Self::Found(y) if !a.mul(ring, y)?.equals(ring, b) => {
                Err(Error::Inconsistent("the solution does not solve the system"))
            }
            _ => Ok(self),
        }
    }
}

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
    any_ring::solve_with(ring, a, b, options)
}

impl<C: Decidable> Solve for PolyRing<C> {
    fn run_solve(
        &self,
        a: &PolyMatrix<C>,
        b: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let mut y = match any_solution(self, a, b, options)? {
            Solution::Found(y) => y.into_columns(),
            outside => return Ok(outside),
        };
        // The paper's loop gives no basis to work with.
        if options.algorithm() != Algorithm::Paper && options.shortening() != Shortening::Never {
            witness::shorten(self, a, b, &mut y, options)?;
        }
        Ok(Solution::Found(Matrix::from_columns(a.column_count(), y)?))
    }

    fn holds(&self, a: &PolyMatrix<C>, b: &PolyMatrix<C>, options: &Options) -> Result<bool> {
        Ok(any_solution(self, a, b, options)?.checked(self, a, b)?.found().is_some())
    }

    fn power_lies_in(
        &self,
        a: &PolyMatrix<C>,
        f: &Self::Element,
        b: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<bool> {
        in_radical(self, f, quotient_with(self, a, b, options)?, options)
    }

    fn quotient_chains_end(&self) -> bool {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => domain.rank() <= 1,
            Kind::Integers(_) => true,
        }
    }
}

/// As [`solve_with`], with no care for the length of Y.
fn any_solution<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    options: &Options,
) -> Result<Solution<Poly<C::Element>>> {
    let options = &options.clone().with_shortening(Shortening::Never);
    let mut columns = Vec::new();
    for (j, column) in b.columns().iter().enumerate() {
        let system = a.beside(&Matrix::from_fn(b.row_count(), 1, |i, _| ring.neg(&column[i])))?;
        let y = match ring.base().kind_with_primes() {
            Kind::Domain(domain) => solve_over_domain(domain, &system, options)?,
            Kind::Integers(back_end) => {
                let found = solve_over_integers(lower_integers(&back_end, &system), options)?;
                found.map(|y| raise_integers(&back_end, y))
            }
        };
        let Some(y) = y else { return Ok(Solution::Outside(j)) };
        columns.extend(y.into_columns());
    }
    Ok(Solution::Found(Matrix::from_columns(a.column_count(), columns)?))
}

/// For the system (A | −b), a column y with A·y = b. That means a syzygy (y, 1), so there is one
/// exactly if the last entries of a basis of the syzygies generate 1.
fn solve_over_domain<V: Primes>(
    domain: &V,
    system: &PolyMatrix<V>,
    options: &Options,
) -> Result<Option<PolyMatrix<V>>> {
    let kernel = ReducedBasis::of_kernel(domain, system, WantedBasis::Popov, options)?;
    let mut syzygies = kernel.clone().into_primitive(domain);
    if !ends_in_a_unit(&syzygies, |c| domain.is_unit(c)) {
        syzygies = saturate_basis(domain, kernel, system, options)?.into_matrix();
    }
    let weights =
        Bezout { ideal: &last_row(&syzygies), context: options.context() }.over_domain(domain)?;
    weights.map(|weights| combination(domain, &syzygies, weights)).transpose()
}

/// The same over Z.
fn solve_over_integers(system: IntegerMatrix, options: &Options) -> Result<Option<IntegerMatrix>> {
    require_route_over_integers(options)?;
    let context = options.context();
    let mut syzygies =
        clear_denominators(&kernel_basis(&rationals(), &over_rationals(system), options)?);
    if !ends_in_a_unit(&syzygies, |c| c.abs().is_one()) {
        syzygies = saturate::over_integers(syzygies, options.shortening(), context)?;
    }
    let weights = Bezout { ideal: &last_row(&syzygies), context }.over_integers()?;
    weights.map(|weights| combination(&Integers::new(), &syzygies, weights)).transpose()
}

/// Whether a vector of the basis over K\[X\] does. That is a solution of the least degree, which
/// saturating would mix with the others.
fn ends_in_a_unit<E>(basis: &Matrix<Poly<E>>, is_unit: impl Fn(&E) -> bool) -> bool {
    basis.row(basis.row_count() - 1).any(|f| matches!(f.coefficients(), [c] if is_unit(c)))
}

fn last_row<T: Clone>(matrix: &Matrix<T>) -> Matrix<T> {
    matrix.row_range(matrix.row_count() - 1..matrix.row_count())
}

/// The combination of the columns with these weights, without its last entry.
fn combination<R: Ring>(
    ring: &R,
    columns: &PolyMatrix<R>,
    weights: Vec<Poly<R::Element>>,
) -> Result<PolyMatrix<R>> {
    let weights = Matrix::from_columns(weights.len(), vec![weights])?;
    columns.row_range(0..columns.row_count() - 1).mul(&PolyRing::new(ring.clone(), "X"), &weights)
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
    any_ring::same_span_with(ring, a, b, options)
}

/// The kernel of a map between finitely presented modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kernel<T> {
    pub(crate) generators: Matrix<T>,
    pub(crate) relations: Matrix<T>,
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
    any_ring::kernel_of_map_with(ring, map, source, target, options)
}
