//! Sparse polynomials in several variables.

use std::cmp::Ordering;

use valsyz_rings::Ring;

/// A polynomial in the variables of a [`MultiRing`](crate::MultiRing).
///
/// Its terms are nonzero, and in decreasing graded reverse lexicographic order: by degree, and
/// within a degree the term with the least power of the last variable first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiPoly<E> {
    terms: Vec<(Box<[u32]>, E)>,
}

pub(crate) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().copied().map(u64::from).sum()
}

/// The graded reverse lexicographic order.
fn compare(a: &[u32], b: &[u32]) -> Ordering {
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

impl<E> MultiPoly<E> {
    /// 0.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of `terms`, given in any order.
    pub(crate) fn new<R: Ring<Element = E>>(ring: &R, mut terms: Vec<(Box<[u32]>, E)>) -> Self {
        terms.sort_by(|a, b| compare(&b.0, &a.0));
        terms.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 = ring.add(&kept.1, &later.1);
            }
            repeated
        });
        terms.retain(|(_, c)| !ring.is_zero(c));
        Self { terms }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree; `None` for 0.
    pub fn degree(&self) -> Option<u64> {
        self.terms.first().map(|(exponents, _)| degree(exponents))
    }

    /// The exponents, one for each variable, and the coefficient of each term, the leading one
    /// first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &E)> + DoubleEndedIterator {
        self.terms.iter().map(|(exponents, c)| (&**exponents, c))
    }

    /// The coefficients, in the order of the terms.
    pub fn coefficients(&self) -> impl ExactSizeIterator<Item = &E> + DoubleEndedIterator {
        self.terms.iter().map(|(_, c)| c)
    }

    pub(crate) fn coefficients_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut E> {
        self.terms.iter_mut().map(|(_, c)| c)
    }

    /// The polynomial over `target` with the images of the coefficients.
    pub fn map<R: Ring>(
        &self,
        target: &R,
        mut f: impl FnMut(&E) -> R::Element,
    ) -> MultiPoly<R::Element> {
        let images = self.terms.iter().map(|(exponents, c)| (exponents.clone(), f(c)));
        MultiPoly { terms: images.filter(|(_, c)| !target.is_zero(c)).collect() }
    }
}
