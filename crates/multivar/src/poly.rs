//! Sparse polynomials in several variables.

use valsyz_control::interrupt::make_room_for;
use valsyz_rings::Ring;

/// A polynomial in the variables of a [`MultiRing`](crate::MultiRing).
///
/// Its terms are nonzero, and in decreasing graded reverse lexicographic order: by degree, and
/// within a degree the term with the least power of the last variable first.
///
/// ```
/// use valsyz::prelude::*;
///
/// let f = MultiRing::new(Integers::new(), &["x", "y"]).parse_element("x + 3*y^2")?;
/// assert_eq!(f.terms().next(), Some((&[0, 2][..], &3.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct MultiPoly<E> {
    terms: Vec<(Box<[u32]>, E)>,
}

impl<E: Clone> Clone for MultiPoly<E> {
    fn clone(&self) -> Self {
        make_room_for::<(Box<[u32]>, E)>(self.terms.len());
        Self { terms: self.terms.clone() }
    }
}

pub(crate) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().copied().map(u64::from).sum()
}

/// The numbers of the monomials, in decreasing graded reverse lexicographic order.
fn decreasing(monomials: &[&[u32]]) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..monomials.len()).collect();
    numbers.sort_by(|&i, &j| {
        let (a, b) = (monomials[i], monomials[j]);
        degree(b).cmp(&degree(a)).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    });
    numbers
}

impl<E> MultiPoly<E> {
    /// 0.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of `terms`, given in any order.
    pub(crate) fn new<R: Ring<Element = E>>(ring: &R, mut terms: Vec<(Box<[u32]>, E)>) -> Self {
        make_room_for::<(Box<[u32]>, E)>(terms.len());
        if terms.len() <= 1 {
            terms.retain(|(_, c)| !ring.is_zero(c));
            return Self { terms };
        }
        let order =
            decreasing(&terms.iter().map(|(exponents, _)| &**exponents).collect::<Vec<_>>());
        let mut given: Vec<_> = terms.drain(..).map(Some).collect();
        for (exponents, c) in order.into_iter().filter_map(|i| given[i].take()) {
            match terms.last_mut() {
                Some((last, sum)) if *last == exponents => *sum = ring.add(sum, &c),
                _ => terms.push((exponents, c)),
            }
        }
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

    /// The polynomial in a further variable, whose `exponent` follows from the degree of each term.
    pub(crate) fn with_another_variable<R: Ring<Element = E>>(
        &self,
        ring: &R,
        exponent: impl Fn(u64) -> u32,
    ) -> Self
    where
        E: Clone,
    {
        let longer = |own: &[u32]| own.iter().copied().chain([exponent(degree(own))]).collect();
        Self::new(ring, self.terms().map(|(own, c)| (longer(own), c.clone())).collect())
    }

    /// The polynomial in the other variables, when the last is 1.
    pub(crate) fn with_last_variable_one<R: Ring<Element = E>>(&self, ring: &R) -> Self
    where
        E: Clone,
    {
        let shorter = |own: &[u32]| own[..own.len() - 1].into();
        Self::new(ring, self.terms().map(|(own, c)| (shorter(own), c.clone())).collect())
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
