//! The field K(a), where K is the fraction field of the base.

use super::{Extensible, Extension};
use crate::{Element, Field, Poly, Ring};

/// Elements with more terms than this are multiplied by the base's own product of polynomials.
const MOST_SCHOOLBOOK_TERMS: usize = 8;

impl<S: Extensible> Extension<S> {
    /// The polynomial with these coefficients, modulo the minimal one.
    pub(super) fn reduced(&self, mut coefficients: Vec<S::Element>) -> Element<Self> {
        let (base, n) = (self.base(), self.generator().degree());
        while coefficients.len() > n {
            let top = coefficients.pop().expect("there are more than n");
            let start = coefficients.len() - n;
            self.add_multiple(&mut coefficients[start..], &top, &self.definition.highest_power);
        }
        Poly::new(base, coefficients)
    }

    fn add_multiple(&self, sum: &mut [S::Element], c: &S::Element, f: &Element<Self>) {
        let base = self.base();
        if !base.is_zero(c) {
            let terms = sum.iter_mut().zip(f).filter(|(_, term)| !base.is_zero(term));
            terms.for_each(|(place, term)| base.add_product(place, c, term));
        }
    }

    /// **Unstable.** a/b in the fraction field; `None` for b = 0.
    pub fn ratio(&self, a: &Element<Self>, b: &Element<Self>) -> Option<Element<Self>> {
        if b.degree()? == 0 {
            return Some(self.over_scalar(a, b.leading()?));
        }
        let (conjugates, norm) = self.rationaliser(b);
        Some(self.over_scalar(&self.mul(a, &conjugates), &norm))
    }

    fn over_scalar(&self, a: &Element<Self>, c: &S::Element) -> Element<Self> {
        a.map_injective(|x| self.base().ratio(x, c).expect("the scalar is not zero"))
    }

    /// **Unstable.** An element whose product with the nonzero b lies in K, and that product. As a rule it
    /// is the norm of b, up to its sign.
    ///
    /// This is the subresultant sequence of b and the minimal polynomial, with its weights. For a b
    /// without fractions each division is exact, so no gcd is taken.
    pub fn rationaliser(&self, b: &Element<Self>) -> (Element<Self>, S::Element) {
        let (base, ring) = (self.base(), &self.polynomials);
        let highest = Poly::monomial(base, base.one(), self.generator().degree());
        let minimal = highest.sub(base, &self.definition.highest_power);
        let mut older = Multiple { value: minimal, weight: Poly::zero() };
        let mut newer = Multiple { value: b.clone(), weight: ring.one() };
        // The leading coefficient of the older one, and the last principal subresultant.
        let (mut leading, mut principal) = (base.one(), base.one());
        loop {
            let (degree, next_leading) = newer.top();
            if degree == 0 {
                return (newer.weight, next_leading);
            }
            let gap = older.top().0 - degree;
            older.pseudo_divide(base, &newer, gap);
            let divisor = base.mul(&leading, &base.pow(&principal, gap as u64));
            let [value, weight] =
                [older.value, older.weight].map(|f| self.over_scalar(&f, &divisor));
            older = std::mem::replace(&mut newer, Multiple { value, weight });

            let above = base.pow(&next_leading, gap as u64);
            let below = base.pow(&principal, gap as u64 - 1);
            principal = base.ratio(&above, &below).expect("a subresultant is not zero");
            leading = next_leading;
        }
    }
}

/// A polynomial that is `weight` times b, modulo the minimal one.
struct Multiple<E> {
    value: Poly<E>,
    weight: Poly<E>,
}

impl<E: Clone> Multiple<E> {
    /// The degree and the leading coefficient.
    fn top(&self) -> (usize, E) {
        let top = self.value.degree().zip(self.value.leading().cloned());
        top.expect("the minimal polynomial has no common factor with b")
    }

    /// Becomes the remainder by a divisor that is `gap` degrees lower, times the power `gap` + 1 of that
    /// one's leading coefficient.
    fn pseudo_divide<R: Ring<Element = E>>(&mut self, ring: &R, divisor: &Self, gap: usize) {
        let (degree, leading) = divisor.top();
        for shift in (0..=gap).rev() {
            let top = self.value.coefficients().get(degree + shift).map(|c| ring.neg(c));
            for (own, other) in
                [(&mut self.value, &divisor.value), (&mut self.weight, &divisor.weight)]
            {
                *own = own.scaled(ring, &leading);
                top.iter().for_each(|c| own.add_multiple(ring, c, shift, other));
            }
        }
    }
}

impl<S: Extensible> Ring for Extension<S> {
    type Element = Poly<S::Element>;

    fn zero(&self) -> Self::Element {
        Poly::zero()
    }
    fn one(&self) -> Self::Element {
        self.polynomials.one()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.polynomials.add(a, b)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.polynomials.neg(a)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Poly::zero();
        self.add_product(&mut product, a, b);
        product
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Self::Element) -> bool {
        self.polynomials.is_one(a)
    }
    fn integer(&self, n: i64) -> Self::Element {
        self.polynomials.integer(n)
    }
    fn size(&self, a: &Self::Element) -> usize {
        self.polynomials.size(a)
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        let (Some(of_a), Some(of_b)) = (a.degree(), b.degree()) else { return };
        let mut terms = std::mem::replace(sum, Poly::zero()).into_coefficients();
        terms.resize_with(terms.len().max(of_a + of_b + 1), || self.base().zero());
        if of_a.min(of_b) < MOST_SCHOOLBOOK_TERMS {
            a.into_iter().enumerate().for_each(|(k, c)| self.add_multiple(&mut terms[k..], c, b));
        } else {
            self.base().add_convolution(&mut terms, a.coefficients(), b.coefficients());
        }
        *sum = self.reduced(terms);
    }

    /// The powers of a are reduced once, at the end.
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        self.polynomials.add_convolution(sum, a, b);
        for c in sum.iter_mut().filter(|c| c.degree() >= Some(self.generator().degree())) {
            *c = self.reduced(std::mem::replace(c, Poly::zero()).into_coefficients());
        }
    }
}

impl<S: Extensible + Field> Field for Extension<S> {
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        self.ratio(&self.one(), a)
    }
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.ratio(a, b)
    }
}
