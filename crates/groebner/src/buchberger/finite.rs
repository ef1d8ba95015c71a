//! A finite field as coefficients.

use valsyz_arith::field::GaloisField;
use valsyz_rings::Result;

use super::coefficients::{Coefficients, Weights};

/// GF(p). Its normalised vectors are monic.
pub(crate) struct Finite<'a, F>(pub &'a F);

impl<F> Clone for Finite<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Finite<'_, F> {}

impl<F: GaloisField> Coefficients for Finite<'_, F> {
    type Element = F::Element;

    fn one(&self) -> F::Element {
        self.0.one()
    }

    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }

    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }

    fn add_product(&self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
        self.0.add_product(sum, a, b);
    }

    fn order(&self, _: &F::Element) -> Option<u32> {
        Some(0)
    }

    fn cancel(&self, a: &F::Element, _: &F::Element) -> Result<Weights<F::Element>> {
        Ok(Weights { first: None, second: self.0.neg(a) })
    }

    fn normalise(&self, list: &mut [F::Element]) {
        let inverse = self.0.inv(&list[0]).expect("a leading coefficient is not zero");
        list.iter_mut().for_each(|c| *c = self.0.mul(c, &inverse));
    }

    fn length(&self, _: &F::Element) -> u64 {
        1
    }

    fn cost(&self, _: [u64; 2]) -> u64 {
        if std::mem::needs_drop::<F::Element>() { 120 } else { 2 }
    }
}
