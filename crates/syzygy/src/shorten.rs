//! Fewer generators for a module that need not be free, by cancelling leading terms.

use valsyz_polyvec::vector::{add_multiple, leading, simplified};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Integer, Integers, Observer, Poly, Progress, Result, Ring};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::dispatch::Job;

pub(crate) struct Shorten<'a, E>(pub Matrix<Poly<E>>, pub &'a dyn Observer);

impl<E: Clone> Job<E> for Shorten<'_, E> {
    type Output = Result<Matrix<Poly<E>>>;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Self::Output {
        cancel(domain, self.0, |a, b| domain.quotient(a, b), |v| simplified(domain, v), self.1)
    }

    fn over_integers(self) -> Self::Output
    where
        E: Integer,
    {
        let ring = Integers::<E>::default();
        let quotient = |a: &E, b: &E| Some(a.clone() / b).filter(|q| !q.is_zero());
        let signed = |v: Vec<Poly<E>>| match v.iter().rev().find_map(Poly::leading) {
            Some(last) if last.is_negative() => v.iter().map(|f| f.neg(&ring)).collect(),
            _ => v,
        };
        cancel(&ring, self.0, quotient, signed, self.1)
    }
}

/// Subtracts multiples of columns from others while `quotient` makes a leading term smaller.
/// These steps are invertible, so the module stays the same.
fn cancel<R: Ring>(
    ring: &R,
    generators: PolyMatrix<R>,
    quotient: impl Fn(&R::Element, &R::Element) -> Option<R::Element>,
    tidy: impl Fn(Vec<Poly<R::Element>>) -> Vec<Poly<R::Element>>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    let step = |column: &[Poly<R::Element>], by: &[Poly<R::Element>]| {
        let (own, other) = (leading(column)?, leading(by)?);
        let gap = own.exponent.checked_sub(other.exponent).filter(|_| own.index == other.index)?;
        Some((ring.neg(&quotient(column[own.index].leading()?, by[own.index].leading()?)?), gap))
    };
    let (rows, mut kept) = (generators.row_count(), Vec::<Vec<_>>::new());
    let mut pending = generators.into_columns();
    pending.reverse();
    while let Some(mut column) = pending.pop() {
        Progress::new("generators", kept.len()).report(observer)?;
        while let Some((by, (factor, gap))) =
            kept.iter().find_map(|by| Some((by, step(&column, by)?)))
        {
            add_multiple(ring, &mut column, &factor, gap, by);
        }
        if leading(&column).is_some() {
            pending.extend(kept.extract_if(.., |other| step(other, &column).is_some()));
            kept.push(tidy(column));
        }
    }
    Matrix::from_columns(rows, kept)
}
