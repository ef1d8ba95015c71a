//! A domain from a field and a valuation.

use crate::{Field, Ring, ValuationDomain, ValueGroup, Valued, ring_methods_of};

/// The elements of nonnegative value in a field.
///
/// ```
/// use valsyz_valuation::{Fraction, Fractions, Int, Integers, Ring, ValuationDomain, ValuationRing};
///
/// let twos = |n: &Int| n.trailing_zeros().unwrap() as i64;
/// let order = move |q: &Fraction<Int>| twos(q.numerator()) - twos(q.denominator());
/// let v = ValuationRing::new(Fractions::new(Integers::new()), order);
/// assert!(v.is_unit(&v.integer(3)));
/// assert!(v.quotient(&v.integer(3), &v.integer(6)).is_none());
/// ```
#[derive(Clone, Debug)]
pub struct ValuationRing<F, W> {
    field: F,
    valuation: W,
}

impl<F: Field, W> ValuationRing<F, W> {
    /// The ring of `valuation`, which is called on nonzero elements only.
    pub fn new<G: ValueGroup>(field: F, valuation: W) -> Self
    where
        W: Fn(&F::Element) -> G + Clone + Send + Sync,
    {
        Self { field, valuation }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }
}

impl<F: Field, W: Clone + Send + Sync> Ring for ValuationRing<F, W> {
    type Element = F::Element;

    ring_methods_of!(field);
}

impl<F: Field, G: ValueGroup, W> ValuationDomain for ValuationRing<F, W>
where
    W: Fn(&F::Element) -> G + Clone + Send + Sync,
{
    fn is_unit(&self, a: &F::Element) -> bool {
        self.valuation(a) == Some(G::zero())
    }
    fn quotient(&self, a: &F::Element, b: &F::Element) -> Option<F::Element> {
        self.divides(b, a).then(|| self.field.div(a, b))?
    }
    fn divides(&self, b: &F::Element, a: &F::Element) -> bool {
        self.valuation(a).is_none_or(|high| self.valuation(b).is_some_and(|low| low <= high))
    }
    fn contains(&self, a: &F::Element) -> bool {
        self.valuation(a).is_none_or(|value| value >= G::zero())
    }
}

impl<F: Field, G: ValueGroup, W> Valued for ValuationRing<F, W>
where
    W: Fn(&F::Element) -> G + Clone + Send + Sync,
{
    type Value = G;

    fn valuation(&self, a: &F::Element) -> Option<G> {
        (!self.field.is_zero(a)).then(|| (self.valuation)(a))
    }
}
