//! Fewer generators for a module that need not be free, by cancelling leading terms.

use num_traits::{Signed, Zero};
use valsyz_control::Context;
use valsyz_engine::IntegerMatrix;
use valsyz_polyvec::vector::{add_multiple, leading, simplified};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Int, Integers, Poly, Result, Ring};
use valsyz_valuation::ValuationDomain;

pub(crate) fn over_domain<V: ValuationDomain>(
    domain: &V,
    generators: PolyMatrix<V>,
    context: Context,
) -> Result<PolyMatrix<V>> {
    cancel(domain, generators, |a, b| domain.quotient(a, b), |v| simplified(domain, v), context)
}

/// Here a leading term that does not vanish can still be made smaller, by Euclid's division.
pub(crate) fn over_integers(generators: IntegerMatrix, context: Context) -> Result<IntegerMatrix> {
    let ring = Integers::new();
    let quotient = |a: &Int, b: &Int| Some(a / b).filter(|q| !q.is_zero());
    let signed = |v: Vec<Poly<Int>>| match v.iter().rev().find_map(Poly::leading) {
        Some(last) if last.is_negative() => v.iter().map(|f| f.neg(&ring)).collect(),
        _ => v,
    };
    cancel(&ring, generators, quotient, signed, context)
}

/// Subtracts multiples of columns from others while `quotient` makes a leading term smaller.
/// These steps are invertible, so the module stays the same.
fn cancel<R: Ring>(
    ring: &R,
    generators: PolyMatrix<R>,
    quotient: impl Fn(&R::Element, &R::Element) -> Option<R::Element>,
    tidy: impl Fn(Vec<Poly<R::Element>>) -> Vec<Poly<R::Element>>,
    context: Context,
) -> Result<PolyMatrix<R>> {
    let step = |column: &[Poly<R::Element>], by: &[Poly<R::Element>]| {
        let (own, other) = (leading(column)?, leading(by)?);
        let gap = own.exponent.checked_sub(other.exponent).filter(|_| own.index == other.index)?;
        Some((ring.neg(&quotient(column[own.index].leading()?, by[own.index].leading()?)?), gap))
    };
    let rows = generators.row_count();
    let mut kept = Vec::<Vec<_>>::new();
    let mut pending = generators.into_columns();
    pending.reverse();
    while let Some(mut column) = pending.pop() {
        context.report("generators", kept.len())?;
        while let Some((by, (factor, gap))) =
            kept.iter().find_map(|by| Some((by, step(&column, by)?)))
        {
            context.report("generators", kept.len())?;
            add_multiple(ring, &mut column, &factor, gap, by);
        }
        if leading(&column).is_some() {
            pending.extend(kept.extract_if(.., |other| step(other, &column).is_some()));
            kept.push(tidy(column));
        }
    }
    Matrix::from_columns(rows, kept)
}
