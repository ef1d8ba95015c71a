//! A wrong model in several variables, written with the public interface alone.

use valsyz::Error;
use valsyz::prelude::*;
use valsyz::valuation::Model;

/// Z_(257), with a model that knows no prime.
#[derive(Clone)]
struct MistakenForRationals(Zp);

impl Ring for MistakenForRationals {
    type Element = Element<Zp>;

    fn zero(&self) -> Element<Zp> {
        self.0.integer(0)
    }
    fn one(&self) -> Element<Zp> {
        self.0.integer(1)
    }
    fn add(&self, a: &Element<Zp>, b: &Element<Zp>) -> Element<Zp> {
        (self.0.bind(a) + self.0.bind(b)).into_element()
    }
    fn neg(&self, a: &Element<Zp>) -> Element<Zp> {
        (-self.0.bind(a)).into_element()
    }
    fn mul(&self, a: &Element<Zp>, b: &Element<Zp>) -> Element<Zp> {
        (self.0.bind(a) * self.0.bind(b)).into_element()
    }
    fn is_zero(&self, a: &Element<Zp>) -> bool {
        self.0.bind(a) == 0
    }
}

impl ValuationDomain for MistakenForRationals {
    fn is_unit(&self, a: &Element<Zp>) -> bool {
        self.0.is_unit(a)
    }
    fn quotient(&self, a: &Element<Zp>, b: &Element<Zp>) -> Option<Element<Zp>> {
        self.0.quotient(a, b)
    }
    fn model(&self) -> Option<Model<'_, Element<Zp>>> {
        Some(Model::new(Rationals::new(), |a: &Element<Zp>| Some(a.clone()), Clone::clone))
    }
}

#[test]
fn in_several_variables_a_model_that_may_lack_a_prime_does_not_saturate() {
    let shipped = MultiRing::new(Zp::new(257).unwrap(), &["x", "y"]);
    let a = shipped.parse_matrix("[[x, x], [y, 258*y]]").unwrap();
    let ring = MultiRing::new(MistakenForRationals(shipped.base().clone()), shipped.names());
    match saturate(&ring, &a) {
        Ok(found) => assert_eq!(verify_saturation(&shipped, &a, &found), Ok(Verdict::Right)),
        Err(error) => assert!(matches!(error, Error::Inconsistent(_))),
    }
}
