//! Membership, and the operations that need it.

use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Integer, Poly, PolyRing, Result, Ring};
use valsyz_saturation::Options;
use valsyz_saturation::internal::{
    check_supported_over_integers, saturate_basis, saturate_everywhere, to_integers, to_rationals,
};
use valsyz_syzygy::{Coherent, kernel_basis};
use valsyz_valuation::dispatch::Job;
use valsyz_valuation::{AnyBase, Decidable, ValuationDomain};

use crate::modules::{check_pair, preimage};
use crate::unit_ideal::Bezout;

/// The answer to a linear system A·Y = B.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Solution<T> {
    /// One Y. The others differ from it by syzygies of A.
    Found(Matrix<T>),
    /// This column of B, from 0, is the first that is not in the span of A.
    Outside(usize),
}

/// One Y over the ring with `a`·Y = `b`, or the column of `b` that has none.
///
/// Y can have a high degree by nature: the inverse of 1 + 2X modulo 2ᵉ has degree e − 1. It is not
/// always the smallest. Fails with [`Error::Shape`] if the numbers of rows differ, and with
/// [`Error::NotIntegral`].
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
    check_pair(ring, a, b)?;
    let options = &options.clone().with_trace(false);
    let (n, mut columns) = (a.column_count(), Vec::new());
    for (j, column) in b.columns().iter().enumerate() {
        // A·y = b for a syzygy (y, 1) of (A | −b), so the last entries of a basis must generate 1.
        let opposite = Matrix::from_fn(b.row_count(), 1, |i, _| ring.neg(&column[i]));
        let syzygies = ring.base().run(EnoughSyzygies(&a.beside(&opposite)?, options))?;
        let job = Bezout { ideal: &syzygies.row_range(n..n + 1), observer: options.observer() };
        let Some(weights) = ring.base().run_with_primes(job)? else {
            return Ok(Solution::Outside(j));
        };
        let y = syzygies
            .row_range(0..n)
            .mul(ring, &Matrix::from_columns(weights.len(), vec![weights])?)?;
        if !a.mul(ring, &y)?.entries().zip(column).all(|(found, wanted)| ring.equal(found, wanted))
        {
            return Err(Error::Inconsistent("the solution does not solve the system"));
        }
        columns.extend(y.into_columns());
    }
    Ok(Solution::Found(Matrix::from_columns(n, columns)?))
}

/// Generators of the syzygies, or just the basis over K\[X\] if one of its vectors ends in a unit:
/// that is a solution of the least degree, which saturating would mix with the others.
struct EnoughSyzygies<'a, E>(&'a Matrix<Poly<E>>, &'a Options);

fn ends_in<E>(basis: &Matrix<Poly<E>>, is_unit: impl Fn(&E) -> bool) -> bool {
    basis.row(basis.row_count() - 1).any(|f| matches!(f.coefficients(), [c] if is_unit(c)))
}

impl<E> Job<E> for EnoughSyzygies<'_, E> {
    type Output = Result<Matrix<Poly<E>>>;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Self::Output {
        match kernel_basis(domain, self.0, self.1)? {
            basis if ends_in(&basis, |c| domain.is_unit(c)) => Ok(basis),
            basis => Ok(saturate_basis(domain, basis, self.1)?.into_matrix()),
        }
    }

    fn over_integers(self) -> Self::Output
    where
        E: Integer,
    {
        check_supported_over_integers(self.1)?;
        match to_integers(&kernel_basis(&AnyBase::field(None), &to_rationals(self.0), self.1)?)? {
            basis if ends_in(&basis, |c| c.abs().is_one()) => Ok(basis),
            basis => saturate_everywhere(basis, self.1.observer()),
        }
    }
}

/// Whether the columns of `a` and of `b` span the same module. Fails as [`solve`] does.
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
    let holds =
        |a, b| Ok::<_, Error>(matches!(solve_with(ring, a, b, options)?, Solution::Found(_)));
    Ok(holds(a, b)? && holds(b, a)?)
}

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
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none, because it does not take relations to relations.
///
/// Fails with [`Error::Shape`] and [`Error::NotIntegral`].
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
    check_pair(ring, map, target)?;
    ring.require_integral(source)?;
    if let Solution::Outside(_) = solve_with(ring, target, &map.mul(ring, source)?, options)? {
        return Ok(None);
    }
    let generators = ring.shorten(preimage(ring, map, target, options)?, options)?;
    let relations = ring.shorten(preimage(ring, &generators, source, options)?, options)?;
    Ok(Some(Kernel { generators, relations }))
}
