//! Adjoining a parameter.

use super::gcd;
use crate::any::AnyElement;
use crate::sealed::Sealed;
use crate::{Poly, PolyRing, Ring, Ufd};

impl<R: Ufd> Sealed for PolyRing<R> {}

impl<R: Ufd> Ufd for PolyRing<R> {
    type Integer = R::Integer;

    fn characteristic(&self) -> Option<&R::Integer> {
        self.base().characteristic()
    }

    fn parameters(&self) -> Vec<&str> {
        [self.name()].into_iter().chain(self.base().parameters()).collect()
    }

    fn div_exact(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let (base, leading) = (self.base(), b.leading()?);
        let (quotient, remainder) = a.long_division(base, b, |c| base.div_exact(c, leading))?;
        remainder.is_zero().then_some(quotient)
    }

    fn normalising_unit(&self, a: &Self::Element) -> Self::Element {
        a.leading().map_or_else(|| self.one(), |c| self.poly([self.base().normalising_unit(c)]))
    }

    fn content(&self, elements: &[&Self::Element]) -> Self::Element {
        gcd::content(self, elements)
    }

    fn remove_content(&self, list: &mut [Self::Element]) {
        gcd::remove_content(self, list);
    }

    fn cofactor(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let base = self.base();
        let low = b.order(base).expect("the divisor is nonzero");
        match &b.coefficients()[low..] {
            [c] if base.is_one(c) => a.unshifted(low),
            [c] => self.poly(a.coefficients().iter().skip(low).map(|x| base.cofactor(x, c))),
            _ => self.div_exact(a, b).expect("the divisor divides"),
        }
    }

    fn add_term(&self, sum: &mut Self::Element, exponents: &[usize], c: R::Integer) {
        let mut coefficients = std::mem::replace(sum, Poly::zero()).into_coefficients();
        coefficients.resize(coefficients.len().max(exponents[0] + 1), self.base().zero());
        self.base().add_term(&mut coefficients[exponents[0]], &exponents[1..], c);
        *sum = Poly::new(self.base(), coefficients);
    }

    fn visit_terms<'a>(
        &self,
        a: &'a Self::Element,
        exponents: &mut Vec<usize>,
        visit: &mut impl FnMut(&[usize], &'a R::Integer),
    ) {
        for (n, c) in a.coefficients().iter().enumerate().filter(|(_, c)| !self.base().is_zero(c)) {
            exponents.push(n);
            self.base().visit_terms(c, exponents, visit);
            exponents.pop();
        }
    }

    fn erase(&self, a: &Self::Element) -> AnyElement {
        AnyElement::Polynomial(a.map_injective(|c| self.base().erase(c)))
    }

    fn restore(&self, a: AnyElement) -> Self::Element {
        a.into_polynomial().into_mapped(|c| self.base().restore(c))
    }
}
