//! What any valuation can do on a shipped field, whose elements are fractions of polynomials.
//!
//! Nothing is known of the valuation but its values. So each method here proposes a result that
//! suits the usual valuations, and the values confirm it.

use num_integer::Integer as _;
use valsyz_rings::unstable::{AnyElement, AnyUfd, AsFractions};

use crate::model::EngineModel;
use crate::tower::{AnyFraction, AnyLocal, Tower};
use crate::{Field, Fractions, Int, Poly, Result, Ring, Ufd, ValueGroup};

/// A shipped field `F`, as the engine's domain with the trivial valuation.
pub(crate) struct FieldModel<'a, F: Field> {
    field: &'a F,
    maps: AsFractions<F>,
    domain: AnyLocal,
}

impl<'a, F: Field> FieldModel<'a, F> {
    pub fn of(field: &'a F) -> Option<Self> {
        let maps = field.as_fractions()?;
        Some(Self { field, domain: Tower::trivial(maps.ring.clone()).into_domain(), maps })
    }

    pub fn fractions(&self) -> &Fractions<AnyUfd> {
        self.domain.fractions()
    }

    /// The parameters of the field, as its elements.
    pub fn parameters(&self) -> Vec<F::Element> {
        let (field, count) = (self.fractions(), self.maps.ring.parameters().len());
        let parameter = |i| {
            let exponents: Vec<_> = (0..count).map(|j| usize::from(i == j)).collect();
            self.restore(field.whole(field.ring().sum_of_terms([(&exponents[..], 1.into())])))
        };
        (0..count).map(parameter).collect()
    }

    pub fn erase(&self, a: &F::Element) -> AnyFraction {
        (self.maps.lower)(self.field, a)
    }

    pub fn restore(&self, a: AnyFraction) -> F::Element {
        (self.maps.raise)(self.field, a)
    }
}

impl<F: Field> EngineModel<F::Element> for FieldModel<'_, F> {
    fn domain(&self) -> &AnyLocal {
        &self.domain
    }
    fn lower(&self, a: &F::Element) -> Result<AnyFraction> {
        Ok(self.erase(a))
    }
    fn raise(&self, a: AnyFraction) -> Result<F::Element> {
        Ok(self.restore(a))
    }
}

/// The fractions of a ring, with a valuation into `G` that is called on nonzero ones only.
pub(crate) struct ValuedFractions<'a, G> {
    pub field: &'a Fractions<AnyUfd>,
    pub valuation: &'a dyn Fn(AnyFraction) -> G,
}

/// A term of a polynomial, with its value.
struct Term<G> {
    exponents: Vec<usize>,
    coefficient: Int,
    value: G,
}

impl<G: ValueGroup> ValuedFractions<'_, G> {
    fn value(&self, a: &AnyElement) -> G {
        (self.valuation)(self.field.whole(a.clone()))
    }

    fn monomial(&self, exponents: &[usize], coefficient: Int) -> AnyElement {
        self.field.ring().sum_of_terms([(exponents, coefficient)])
    }

    /// The terms of `a`. Their values are added up from those of the parameters.
    fn terms(&self, a: &AnyElement) -> Vec<Term<G>> {
        let ring = self.field.ring();
        let count = ring.parameters().len();
        let parameter = |i| (0..count).map(|j| usize::from(i == j)).collect::<Vec<_>>();
        // For each parameter, the values of its powers so far.
        let mut powers: Vec<Vec<G>> = (0..count)
            .map(|i| vec![G::zero(), self.value(&self.monomial(&parameter(i), 1.into()))])
            .collect();
        let (constant, mut terms) = (vec![0; count], Vec::new());
        ring.for_each_term(a, |exponents, c| {
            let mut value = match ring.characteristic() {
                Some(_) => G::zero(),
                None => self.value(&self.monomial(&constant, c.clone())),
            };
            for (values, &exponent) in powers.iter_mut().zip(exponents) {
                while values.len() <= exponent {
                    values.push(values[values.len() - 1].plus(&values[1]));
                }
                value = value.plus(&values[exponent]);
            }
            terms.push(Term { exponents: exponents.to_vec(), coefficient: c.clone(), value });
        });
        terms
    }

    /// 1 or a quotient of monomials that has the same value as the nonzero `a`, if its lowest terms
    /// give one. They do for a valuation by weights.
    pub fn monomial_associate(&self, a: &AnyFraction) -> Option<AnyFraction> {
        let value = (self.valuation)(a.clone());
        if value == G::zero() {
            return Some(self.field.one());
        }
        let lowest = |f| {
            let term = self.terms(f).into_iter().min_by(|a, b| a.value.cmp(&b.value))?;
            Some(self.monomial(&term.exponents, 1.into()))
        };
        let monomial = self.field.ratio(&lowest(a.numerator())?, &lowest(a.denominator())?)?;
        ((self.valuation)(monomial.clone()) == value).then_some(monomial)
    }

    /// `list` times a unit, as coprime polynomials over one monomial; `None` if no unit is found.
    pub fn simplified(&self, list: Vec<AnyFraction>) -> Option<Vec<AnyFraction>> {
        let (field, ring) = (self.field, self.field.ring());
        let (mut whole, denominator) = field.clear_denominators(&list.iter().collect::<Vec<_>>());
        let last = whole.iter().rposition(|a| !a.is_zero())?;
        let before = whole[last].clone();
        ring.remove_content(&mut whole);
        let content = field.ratio(&ring.cofactor(&before, &whole[last]), &denominator)?;
        let monomial = self.monomial_associate(&content)?;
        Some(whole.into_iter().map(|a| field.mul(&field.whole(a), &monomial)).collect())
    }

    /// The numerator and the denominator of `a` are reduced apart. Each may change by a multiple of
    /// `m` times that denominator.
    pub fn small_remainder(&self, a: &AnyFraction, m: &AnyFraction) -> Option<AnyFraction> {
        let negligible = (self.valuation)(m.clone()).plus(&self.value(a.denominator()));
        let reduce = |f: &AnyElement| {
            let mut terms = self.terms(f);
            terms.retain(|term| term.value < negligible);
            let low_terms = terms.iter().map(|t| (&t.exponents[..], t.coefficient.clone()));
            let low = self.field.ring().sum_of_terms(low_terms);
            let is_congruent = |rest: &AnyFraction| {
                let change = self.field.sub(rest, &self.field.whole(low.clone()));
                self.field.is_zero(&change) || (self.valuation)(change) >= negligible
            };
            let rest = self.euclidean_remainder(&low, m.numerator()).filter(is_congruent);
            rest.unwrap_or_else(|| self.field.whole(low.clone()))
        };
        self.field.div(&reduce(a.numerator()), &reduce(a.denominator()))
    }

    /// The remainder of a division in Z, or in k\[t\] for a field k; `None` in any other ring.
    fn euclidean_remainder(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyFraction> {
        let polys = match self.field.ring() {
            AnyUfd::Integers => {
                return Some(self.field.whole(a.constant().mod_floor(b.constant()).into()));
            }
            AnyUfd::Polynomials(polys) if polys.parameters().len() == 1 => polys,
            _ => return None,
        };
        let k = Fractions::new(polys.base().clone());
        let [a, b] = [a, b].map(|f| f.polynomial().map(&k, |c| k.whole(c.clone())));
        let (_, rest) = a.div_rem(&k, &b)?;
        let (above, below) = k.clear_denominators(&rest.coefficients().iter().collect::<Vec<_>>());
        self.field.ratio(&Poly::new(polys.base(), above).into(), &polys.poly([below]).into())
    }
}
