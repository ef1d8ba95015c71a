//! The notation of a domain with an algebraic element. That is written as one more parameter, the last.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Element, Poly, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;
use valsyz_valuation::{Extensible, Extension};

use crate::pen::{Terms, element_text};
use crate::{DomainSpec, Monomials, Needs, Notation, Pen};

impl<S: Extensible + Notation> Notation for Extension<S> {
    fn name(&self) -> String {
        self.to_string()
    }

    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        let base = self.base();
        let parameters = base.symbols().into_iter().map(|(name, t)| (name, self.element([t])));
        parameters.chain([(self.generator().name(), root(self))]).collect()
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.ratio(a, b)
    }

    fn spell(&self, a: &Self::Element) -> String {
        element_text(self, a)
    }

    fn spec(&self) -> Option<DomainSpec> {
        Some(DomainSpec { generator: Some(self.generator().clone()), ..self.base().spec()? })
    }

    fn sum_of_monomials(&self, monomials: Monomials) -> Self::Element {
        let base = self.base();
        let mut sum = Poly::zero();
        // The base reads only the exponents of its own parameters.
        for (exponent, coefficient) in
            monomials.by_last_parameter(|like| base.sum_of_monomials(like))
        {
            let power = match exponent < self.generator().degree() {
                true => Poly::monomial(base, base.one(), exponent),
                false => self.pow(&root(self), exponent as u64),
            };
            sum.add_multiple(base, &coefficient, 0, &power);
        }
        sum
    }

    fn push_coefficient(&self, a: &Self::Element, pen: &mut Pen) {
        let model = self.base().model_for(&mut a.into_iter());
        let lower = |c| model.lower(c).expect("a chart holds the input that it was made for");
        let coordinates: Vec<AnyFraction> = a.into_iter().map(lower).collect();
        let field = model.domain().fractions();
        let (numerators, denominator) = field.clear_denominators(&Vec::from_iter(&coordinates));

        let (ring, with_root) = (field.ring(), with_innermost_parameter(field.ring()));
        let joined = |coordinates: &[AnyElement]| {
            let mut sum = with_root.zero();
            for (k, c) in coordinates.iter().enumerate() {
                ring.for_each_term(c, |powers, n| {
                    with_root.add_term(&mut sum, &[powers, &[k]].concat(), n.clone());
                });
            }
            sum
        };
        let above = joined(&numerators);
        let below = (!ring.is_one(&denominator)).then(|| joined(&[denominator]));
        let below = below.as_ref().map(|it| Terms::of(&with_root, it));
        pen.fraction(&Terms::of(&with_root, &above), below.as_ref(), self.needs(a).ramification);
    }

    fn needs(&self, a: &Self::Element) -> Needs {
        let mut needs = Needs::default();
        a.into_iter().for_each(|c| needs.include(self.base().needs(c)));
        needs
    }
}

/// a itself.
fn root<S: Extensible>(domain: &Extension<S>) -> Element<Extension<S>> {
    domain.element([domain.base().zero(), domain.base().one()])
}

fn with_innermost_parameter(ring: &AnyUfd) -> AnyUfd {
    match ring {
        AnyUfd::Polynomials(polys) => with_innermost_parameter(polys.base()).adjoin(polys.name()),
        constants => constants.clone().adjoin("a"),
    }
}
