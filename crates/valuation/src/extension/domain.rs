//! The valuation of an extension.
//!
//! Without a prime, a stays as algebraic over the residue field as it is over the constants. So the
//! value of an element is the least among its coefficients, and each method works on these one by one.

use valsyz_rings::unstable::AnyUfd;

use super::at_prime::{AtPrime, Quotient};
use super::{BoxedExtensionModel, Extensible, Extension, Localisation, model};
use crate::model::BoxedModel;
use crate::{
    Element, Fractions, Int, Poly, Primes, Residues, Result, Ring, ValuationDomain, Value, Valued,
};

/// A prime of Z\[a\], on the elements of its domain.
pub(super) struct Prime<'a, S: Ring> {
    base: &'a S,
    maps: &'a Localisation<S>,
}

impl<S: Extensible> Prime<'_, S> {
    pub fn place(&self) -> &AtPrime {
        &self.maps.place
    }

    pub fn lower(&self, a: &Poly<S::Element>) -> Quotient {
        Quotient::of(a.into_iter().map(|c| (self.maps.lower)(self.base, c)).collect())
    }

    pub fn raise(&self, numerator: Poly<Int>, denominator: Int) -> Poly<S::Element> {
        let (field, denominator) = (Fractions::new(AnyUfd::Integers), denominator.into());
        numerator.into_mapped(|c| {
            let fraction =
                field.ratio(&c.into(), &denominator).expect("the denominator is positive");
            (self.maps.raise)(self.base, fraction)
        })
    }

    fn order(&self, a: &Poly<S::Element>) -> Option<i64> {
        self.place().order(&self.lower(a))
    }

    fn reaches(&self, a: &Poly<S::Element>, order: i64) -> bool {
        self.place().reaches(&self.lower(a), order)
    }

    fn is_unit(&self, a: &Poly<S::Element>) -> bool {
        let class = |c: &S::Element, p| (self.maps.class)(self.base, c, p);
        let in_words = self.place().is_unit_in_words(a.coefficients(), class);
        in_words.unwrap_or_else(|| !self.reaches(a, 1) && self.reaches(a, 0))
    }

    fn remainder(&self, a: &Poly<S::Element>, order: usize) -> Poly<S::Element> {
        self.raise(self.place().remainder(&self.lower(a), order), 1.into())
    }
}

impl<S: Extensible> Extension<S> {
    pub(super) fn prime(&self) -> Option<Prime<'_, S>> {
        self.definition.prime.as_ref().map(|maps| Prime { base: self.base(), maps })
    }

    /// The first coefficient of the least value; `None` for zero.
    fn content<'a>(&self, a: &'a Element<Self>) -> Option<&'a S::Element> {
        let base = self.base();
        let nonzero = a.into_iter().filter(|c| !base.is_zero(c));
        nonzero.reduce(|least, c| if base.divides(least, c) { least } else { c })
    }

    fn has_integral_coefficients(&self, a: &Element<Self>) -> bool {
        a.into_iter().all(|c| self.base().contains(c))
    }
}

impl<S: Extensible> ValuationDomain for Extension<S> {
    fn is_unit(&self, a: &Self::Element) -> bool {
        match self.prime() {
            Some(prime) => prime.is_unit(a),
            None => a.into_iter().any(|c| self.base().is_unit(c)) && self.contains(a),
        }
    }

    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.divides(b, a).then(|| self.ratio(a, b))?
    }

    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        if a.is_zero() || b.is_zero() {
            return a.is_zero();
        }
        match self.prime() {
            Some(prime) => prime.order(b).is_some_and(|order| prime.reaches(a, order)),
            None => {
                self.content(b).is_some_and(|d| a.into_iter().all(|c| self.base().divides(d, c)))
            }
        }
    }

    /// At a split prime, an element of the domain can have p in a denominator.
    fn contains(&self, a: &Self::Element) -> bool {
        self.has_integral_coefficients(a) || self.prime().is_some_and(|it| it.reaches(a, 0))
    }

    fn simplify(&self, vector: &mut [&mut Self::Element]) {
        self.shorten(vector);
    }

    fn small_residue(&self, a: &Self::Element) -> Self::Element {
        self.modulo_prime(self.rank(), a)
    }

    fn small_remainder(&self, a: &Self::Element, m: &Self::Element) -> Option<Self::Element> {
        let Some(prime) = self.prime() else {
            let (base, modulus) = (self.base(), self.content(m)?);
            let remainders = a.into_iter().map(|c| base.small_remainder(c, modulus));
            return Some(Poly::new(base, remainders.collect::<Option<_>>()?));
        };
        let order = usize::try_from(prime.order(m)?).ok()?;
        self.contains(a).then(|| prime.remainder(a, order))
    }

    fn small_associate(&self, a: &Self::Element) -> Self::Element {
        let associate = match self.prime() {
            Some(prime) => prime.order(a).map(|order| {
                let Quotient { numerator, denominator } = prime.place().of_order(order);
                prime.raise(numerator, denominator)
            }),
            None => self.content(a).map(|c| self.element([self.base().small_associate(c)])),
        };
        associate.unwrap_or_else(Poly::zero)
    }

    /// Input without a needs only the base, over which the extension is faithfully flat.
    fn engine_model(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Result<Option<BoxedModel<'_, Self::Element>>> {
        Ok(model::of_base(self, inputs))
    }

    fn extension_model(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Option<BoxedExtensionModel<'_, Self::Element>> {
        Some(model::of_extension(self, inputs))
    }
}

impl<S: Extensible> Valued for Extension<S> {
    type Value = Value;

    fn valuation(&self, a: &Self::Element) -> Option<Value> {
        match self.prime() {
            Some(prime) => Some(Value::new(vec![prime.order(a)?], prime.place().ramification)),
            None => self.base().valuation(self.content(a)?),
        }
    }
}

impl<S: Extensible> Primes for Extension<S> {
    fn rank(&self) -> usize {
        self.base().rank()
    }

    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element {
        match self.prime().filter(|_| height > 0) {
            Some(prime) if self.contains(a) => prime.remainder(a, 1),
            Some(_) => Poly::zero(),
            None => a.map(self.base(), |c| self.base().modulo_prime(height, c)),
        }
    }
}

/// At a prime (p, g(a)) the residue field is GF(p)\[a\]/(g), also if g has degree 1.
impl<S: Extensible + Residues<ResidueField: Extensible>> Residues for Extension<S> {
    type ResidueField = Extension<S::ResidueField>;

    fn residue_field(&self) -> Self::ResidueField {
        Extension::of(self.base().residue_field(), self.generator().residue(), None)
    }

    fn residue(&self, a: &Self::Element) -> Element<Self::ResidueField> {
        let base = self.base();
        self.modulo_prime(self.rank(), a).map(&base.residue_field(), |c| base.residue(c))
    }

    fn of_value_one(&self) -> Option<Self::Element> {
        Some(self.element([self.base().of_value_one()?]))
    }

    fn ramified_uniformiser(&self) -> Option<Self::Element> {
        let prime = self.prime().filter(|it| it.place().ramification > 1)?;
        let Quotient { numerator, denominator } = prime.place().of_order(1);
        Some(prime.raise(numerator, denominator))
    }
}
