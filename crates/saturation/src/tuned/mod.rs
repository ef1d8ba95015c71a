//! Saturation on the shipped domains and on Z, in small coordinates.
//!
//! From a K\[X\]-basis B, whose entries are large, it finds a small square matrix T with constant
//! determinant such that B·T is a basis of the saturation. T depends only on a few low digits of B.

pub(crate) mod convert;
mod elimination;
pub(crate) mod integers;
mod lattice;
pub(crate) mod moduli;
pub(crate) mod tower;

use valsyz_modules::StrictEchelon;
use valsyz_polyvec::vector::to_coordinates;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::erased::par_map;
use valsyz_rings::{Error, Poly, Result, Ring};
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{Modulo, ValuationDomain};

use crate::certificate::reduce_modulo;
use crate::{Options, Round};
use convert::{lower, raise};

/// A basis of the saturation, unless the given one is already, and the rounds.
type Found<E> = Result<(Option<Matrix<Poly<E>>>, Vec<Round>)>;

/// `None` if the domain has no tuned path.
pub(crate) fn saturate<V: ValuationDomain>(
    domain: &V,
    basis: &PolyMatrix<V>,
    options: &Options,
) -> Option<Found<V::Element>> {
    domain.tuned(basis.entries().flat_map(Poly::coefficients), Job(basis, options))
}

struct Job<'a, E>(&'a Matrix<Poly<E>>, &'a Options);

impl<E: Send + Sync> Tuned<E> for Job<'_, E> {
    type Output = Found<E>;

    fn run<M: Model<E>>(self, model: &M) -> Found<E> {
        let (Self(basis, options), local) = (self, model.local());
        let (valuation, basis) = (local.definition(), lower(model, basis)?);
        let tower::Found { transform, batches } = tower::transform(valuation, &basis, options)?;
        let rounds = rounds(
            local,
            batches.iter().map(|h| h.map(|f| f.map(local, |c| local.fractions().whole(c.clone())))),
        )?;
        let Some(transform) = transform else { return Ok((None, rounds)) };
        let saturated = product(local.fractions().ring(), &basis, &transform)?;
        par_map(basis.into_columns(), drop);
        if tower::closed_rank(valuation, &saturated, options.observer())? < saturated.column_count()
        {
            return Err(Error::Inconsistent("the residues of the basis are dependent"));
        }
        Ok((Some(raise(model, saturated)?), rounds))
    }
}

/// The rounds in which the residues of H_0, H_1, … are these.
fn rounds<V: ValuationDomain>(
    domain: &V,
    batches: impl Iterator<Item = PolyMatrix<V>>,
) -> Result<Vec<Round>> {
    let field = Modulo::maximal_ideal(domain);
    let mut g = StrictEchelon::new(field.clone());
    let round = |(k, h): (usize, PolyMatrix<V>)| {
        for column in reduce_modulo(&field, &h).columns() {
            g.insert(to_coordinates(&field, column))?;
        }
        Ok(Round::new(k, g.pivots(), h.column_count()))
    };
    batches.enumerate().map(round).collect()
}

/// a·b, entry by entry in parallel.
fn product<R: Ring>(ring: &R, a: &PolyMatrix<R>, b: &PolyMatrix<R>) -> Result<PolyMatrix<R>> {
    let (rows, columns) = (a.row_count(), b.column_count());
    let entry = |k: usize| {
        let mut sum = Poly::zero();
        a.row(k % rows).zip(&b.columns()[k / rows]).for_each(|(f, g)| sum.add_product(ring, f, g));
        sum
    };
    let mut entries = par_map((0..rows * columns).collect(), entry).into_iter();
    Matrix::from_columns(
        rows,
        (0..columns).map(|_| entries.by_ref().take(rows).collect()).collect(),
    )
}
