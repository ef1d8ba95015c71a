//! The fraction field of any valuation domain.

use crate::{Field, Ring, ValuationDomain};

/// The fraction field K of a valuation domain V, derived from the required methods alone.
///
/// Each element of K lies in V or has its inverse in the maximal ideal, so one element of V
/// represents it and no gcd is needed.
///
/// An operation takes a few products and quotients in V.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::valuation::FractionField;
///
/// let v = Zp::new(2)?;
/// let k = FractionField::new(v.clone());
/// let half = k.ratio(&v.one(), &v.integer(2)).unwrap();
/// assert_eq!((half.integral(), k.add(&half, &half).integral()), (None, Some(&v.one())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionField<V> {
    domain: V,
}

/// An element of a [`FractionField`].
#[derive(Clone, Debug)]
pub struct Ratio<E> {
    element: E,
    /// If set, this stands for 1/element, and `element` is not a unit.
    inverted: bool,
}

impl<E> Ratio<E> {
    /// This element, if it lies in the domain.
    pub fn integral(&self) -> Option<&E> {
        (!self.inverted).then_some(&self.element)
    }
}

impl<V: ValuationDomain> FractionField<V> {
    /// The fraction field of `domain`.
    pub fn new(domain: V) -> Self {
        Self { domain }
    }

    /// The domain.
    pub fn domain(&self) -> &V {
        &self.domain
    }

    /// a/1.
    pub fn whole(&self, a: V::Element) -> Ratio<V::Element> {
        Ratio { element: a, inverted: false }
    }

    /// a/b, or `None` for b = 0.
    pub fn ratio(&self, a: &V::Element, b: &V::Element) -> Option<Ratio<V::Element>> {
        if self.domain.is_zero(b) {
            return None;
        }
        match self.domain.quotient(a, b) {
            Some(element) => Some(self.whole(element)),
            None => Some(Ratio { element: self.domain.quotient(b, a)?, inverted: true }),
        }
    }

    /// The least common denominator of `fractions`: in a valuation domain, one of theirs.
    pub fn common_denominator<'a>(
        &self,
        fractions: impl IntoIterator<Item = &'a Ratio<V::Element>>,
    ) -> V::Element
    where
        V::Element: 'a,
    {
        let denominators = fractions.into_iter().filter(|f| f.inverted).map(|f| &f.element);
        let deepest = denominators.reduce(|a, b| if self.domain.divides(b, a) { a } else { b });
        deepest.cloned().unwrap_or_else(|| self.domain.one())
    }

    fn over(&self, a: &V::Element, denominator: &V::Element) -> Ratio<V::Element> {
        self.ratio(a, denominator).expect("in a valuation domain, one of a/b and b/a exists")
    }
}

impl<V: ValuationDomain> Ring for FractionField<V> {
    type Element = Ratio<V::Element>;

    fn zero(&self) -> Self::Element {
        self.whole(self.domain.zero())
    }

    fn one(&self) -> Self::Element {
        self.whole(self.domain.one())
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (v, x, y) = (&self.domain, &a.element, &b.element);
        match (a.inverted, b.inverted) {
            (false, false) => self.whole(v.add(x, y)),
            (false, true) if v.is_zero(x) => b.clone(),
            (false, true) => self.over(&v.add(&v.mul(x, y), &v.one()), y),
            (true, false) => self.add(b, a),
            (true, true) => self.over(&v.add(x, y), &v.mul(x, y)),
        }
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Ratio { element: self.domain.neg(&a.element), inverted: a.inverted }
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a.inverted, b.inverted) {
            (false, true) => self.over(&a.element, &b.element),
            (true, false) => self.over(&b.element, &a.element),
            (inverted, _) => Ratio { element: self.domain.mul(&a.element, &b.element), inverted },
        }
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.domain.is_zero(&a.element)
    }

    fn size(&self, a: &Self::Element) -> usize {
        self.domain.size(&a.element)
    }
}

impl<V: ValuationDomain> Field for FractionField<V> {
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        if a.inverted {
            Some(self.whole(a.element.clone()))
        } else {
            self.ratio(&self.domain.one(), &a.element)
        }
    }
}
