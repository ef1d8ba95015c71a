//! Saturation at each place of a valuation in turn, the coarsest first.
//!
//! Once the residues at the first place are independent, a transform for those residues at the
//! remaining places lifts to one for the basis: it harms nothing at the first place.

use std::borrow::Cow;

use valsyz_polyvec::vector::coefficients;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Element, Error, Fraction, Observer, Poly, Result, Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::place::Place;

use super::convert::map_columns;
use super::elimination::{Halt, Problem};
use super::product;
use crate::Options;

pub(crate) struct Found<R: Ring> {
    /// T up to a scalar for each column, unless the identity will do.
    pub transform: Option<PolyMatrix<R>>,
    /// For a trace, lifts of the residues of each H_k at the finest place.
    pub batches: Vec<PolyMatrix<R>>,
}

/// For columns that are independent over K\[X\], and need not be primitive.
pub(crate) fn transform<W: Valuation>(
    valuation: &W,
    basis: &PolyMatrix<W::Ring>,
    options: &Options,
) -> Result<Found<W::Ring>> {
    let Some((place, below)) = valuation.step() else {
        return Ok(Found {
            transform: None,
            batches: options.trace().then(|| basis.clone()).into_iter().collect(),
        });
    };
    let (ring, residues, observer) = (valuation.ring(), below.ring(), options.observer());
    let lift = |matrix: &PolyMatrix<<W::Below as Valuation>::Ring>| {
        matrix.map(|f| f.map(ring, |b| place.lift(b)))
    };

    let orders = column_orders(place, basis);
    let primitive = match orders.iter().any(|&order| order > 0) {
        true => {
            Cow::Owned(map_columns(ring, basis, &|j, c| ring.cofactor(c, &place.power(orders[j]))))
        }
        false => Cow::Borrowed(basis),
    };
    let has_full_rank = |matrix: &_, round| {
        Ok(valsyz_modular::rank_at_least(residues, matrix, round)? == basis.column_count())
    };
    let problem = Problem {
        ring,
        residues,
        place,
        basis: &primitive,
        has_full_rank: &has_full_rank,
        observer,
    };
    let (lattice, mut batches) = problem.solve().map_err(|halt| match halt {
        Halt::Failed(error) => error,
        _ => Error::Inconsistent("a prime has a factor"),
    })?;
    let is_unit = |c: &Fraction<Element<W::Ring>>| place.order(c.numerator()) == Some(0);
    let mut total =
        lattice.map(|lattice| lattice.prune(ring, is_unit, |_| (), observer)).transpose()?;

    if below.step().is_some() {
        let (fibre, lost) = match &total {
            None => (batches.swap_remove(0), vec![0; basis.column_count()]),
            Some(first) => lowest_digits(ring, residues, place, &primitive, first)?,
        };
        let finer = transform(below, &fibre, options)?;
        batches = finer.batches;
        if let Some(second) =
            finer.transform.map(|second| divide_rows(ring, place, &lift(&second), &lost))
        {
            total = Some(
                total.map_or_else(|| Ok(second.clone()), |first| product(ring, &first, &second))?,
            );
        }
    }
    Ok(Found {
        transform: total.map(|total| divide_rows(ring, place, &total, &orders)),
        batches: batches.iter().filter(|_| options.trace()).map(lift).collect(),
    })
}

/// The rank of the residues of the columns, each made primitive.
pub(crate) fn closed_rank<W: Valuation>(
    valuation: &W,
    matrix: &PolyMatrix<W::Ring>,
    observer: &dyn Observer,
) -> Result<usize> {
    let Some((place, below)) = valuation.step() else {
        return valsyz_modular::rank(valuation.ring(), matrix, observer);
    };
    let orders = column_orders(place, matrix);
    closed_rank(
        below,
        &map_columns(below.ring(), matrix, &|j, c| place.digit(c, orders[j]).into_owned()),
        observer,
    )
}

fn column_orders<E, B: Clone>(place: &dyn Place<E, B>, matrix: &Matrix<Poly<E>>) -> Vec<usize> {
    matrix
        .columns()
        .iter()
        .map(|column| place.least_order(&mut coefficients(column)).unwrap_or(0))
        .collect()
}

/// Divides row i by π^orders\[i\], and multiplies everything by what keeps it whole.
fn divide_rows<R: Ring, B: Clone>(
    ring: &R,
    place: &dyn Place<R::Element, B>,
    matrix: &PolyMatrix<R>,
    orders: &[usize],
) -> PolyMatrix<R> {
    let most = orders.iter().copied().max().unwrap_or(0);
    Matrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        matrix[(i, j)].scaled(ring, &place.power(most - orders[i]))
    })
}

/// The lowest nonzero digit of each column of a·b, and its order, without the high digits.
fn lowest_digits<R: Ring, B: Ring>(
    ring: &R,
    residues: &B,
    place: &dyn Place<R::Element, B::Element>,
    a: &PolyMatrix<R>,
    b: &PolyMatrix<R>,
) -> Result<(PolyMatrix<B>, Vec<usize>)> {
    let mut precision = 2;
    loop {
        let modulus = place.power(precision);
        let low = |matrix| map_columns(ring, matrix, &|_, c| place.remainder(c, &modulus));
        let digits = low(&product(ring, &low(a), &low(b))?);
        if digits.columns().iter().all(|column| coefficients(column).next().is_some()) {
            let orders = column_orders(place, &digits);
            return Ok((
                map_columns(residues, &digits, &|j, c| place.digit(c, orders[j]).into_owned()),
                orders,
            ));
        }
        precision += precision.div_ceil(2);
    }
}
