//! Rational functions in all rational powers of a parameter.

use std::borrow::Cow;

use num_integer::Integer as _;

use crate::model::{BoxedModel, EngineModel, Erased, Shipped};
use crate::tower::{AnyFraction, AnyLocal};
use crate::valuations::{Sealed, Whole};
use crate::{
    Adic, Element, Error, Field, Fraction, Local, Poly, Primes, Residues, Result, Ring, Valuation,
    ValuationDomain, Value, Valued,
};

/// The union of the domains [`Local::laurent`] in t^(1/n), for all n. It is not Noetherian, and
/// has no uniformiser. Elements are exact fractions, not truncated series.
///
/// Make one with [`Local::puiseux`]. An element takes space in proportion to its ramification.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Rationals::new().puiseux("t");
/// let product = v.mul(&v.power(1, 2).unwrap(), &v.power(1, 3).unwrap());
/// assert_eq!((v.bind(&product).to_string(), product.ramification()), ("t^(5/6)".into(), 6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Puiseux<W: Valuation> {
    laurent: Local<Adic<W>>,
}

impl<W: Valuation> PartialEq for Puiseux<W> {
    fn eq(&self, other: &Self) -> bool {
        self.laurent == other.laurent
    }
}

impl<W: Valuation> Eq for Puiseux<W> {}

/// An element of [`Puiseux`]: a fraction in t^(1/n), for the least such n.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ramified<E> {
    ramification: usize,
    fraction: Fraction<Poly<E>>,
}

impl<E> Ramified<E> {
    /// The least n for which this is a fraction in t^(1/n).
    pub fn ramification(&self) -> usize {
        self.ramification
    }

    /// The fraction whose variable stands for t^(1/n).
    pub fn fraction(&self) -> &Fraction<Poly<E>> {
        &self.fraction
    }
}

type Plain<W> = Fraction<Poly<Whole<W>>>;

impl<W: Valuation> Puiseux<W> {
    pub(crate) fn new(laurent: Local<Adic<W>>) -> Self {
        Self { laurent }
    }

    /// The subring with whole powers of t.
    pub fn unramified(&self) -> &Local<Adic<W>> {
        &self.laurent
    }

    /// t^(numerator/denominator), or `None` for a zero denominator.
    pub fn power(&self, numerator: u64, denominator: usize) -> Option<Ramified<Whole<W>>> {
        let t = self.laurent.fractions().whole(self.laurent.fractions().ring().variable());
        self.substitute(self.laurent.pow(&t, numerator), denominator)
    }

    /// `fraction` with t^(1/n) in place of t, or `None` for n = 0.
    pub fn substitute(&self, fraction: Plain<W>, n: usize) -> Option<Ramified<Whole<W>>> {
        (n > 0).then(|| self.chart(n).raise(fraction))
    }

    /// a/b in the fraction field; `None` for b = 0.
    pub(crate) fn fraction(&self, a: &Element<Self>, b: &Element<Self>) -> Option<Element<Self>> {
        self.both(a, b, |chart, a, b| Some(chart.raise(self.laurent.fractions().div(a, b)?)))
    }

    fn chart(&self, ramification: usize) -> Chart<'_, W> {
        Chart { laurent: &self.laurent, ramification }
    }

    /// The least chart that holds all of `elements`.
    fn chart_of<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Ramified<Whole<W>>>,
    ) -> Chart<'_, W> {
        self.chart(elements.into_iter().fold(1, |n, a| n.lcm(&a.ramification)))
    }

    fn both<T>(
        &self,
        a: &Element<Self>,
        b: &Element<Self>,
        operation: impl FnOnce(&Chart<W>, &Plain<W>, &Plain<W>) -> T,
    ) -> T {
        let chart = self.chart_of([a, b]);
        operation(&chart, &chart.lower(a), &chart.lower(b))
    }
}

/// The subring in t^(1/ramification), as a Laurent domain.
struct Chart<'a, W: Valuation> {
    laurent: &'a Local<Adic<W>>,
    ramification: usize,
}

impl<W: Valuation> Chart<'_, W> {
    /// `a` as a fraction in t^(1/ramification).
    fn lower<'a>(&self, a: &'a Ramified<Whole<W>>) -> Cow<'a, Plain<W>> {
        let (ring, stride) = (self.laurent.fractions().ring(), self.ramification / a.ramification);
        if stride == 1 {
            return Cow::Borrowed(&a.fraction);
        }
        Cow::Owned(a.fraction.map_parts(|f| {
            let mut spread = vec![ring.base().zero(); f.degree().map_or(0, |d| d * stride + 1)];
            spread
                .iter_mut()
                .step_by(stride)
                .zip(f.coefficients())
                .for_each(|(place, c)| *place = c.clone());
            ring.poly(spread)
        }))
    }

    /// The element for a fraction in t^(1/ramification).
    fn raise(&self, mut fraction: Plain<W>) -> Ramified<Whole<W>> {
        let (ring, mut stride) = (self.laurent.fractions().ring(), self.ramification);
        for f in [fraction.numerator(), fraction.denominator()] {
            for (exponent, c) in f.coefficients().iter().enumerate() {
                if stride > 1 && !ring.base().is_zero(c) {
                    stride = stride.gcd(&exponent);
                }
            }
        }
        if stride > 1 {
            fraction =
                fraction.map_parts(|f| ring.poly(f.coefficients().iter().step_by(stride).cloned()));
        }
        Ramified { ramification: self.ramification / stride, fraction }
    }
}

/// The model of a chart: first into the Laurent domain, and then into its own model.
struct ChartModel<W: Valuation> {
    domain: Puiseux<W>,
    ramification: usize,
    laurent: Erased<<Adic<W> as Valuation>::Ring>,
}

impl<W: Valuation> EngineModel<Ramified<Whole<W>>> for ChartModel<W> {
    fn domain(&self) -> &AnyLocal {
        self.laurent.domain()
    }
    fn lower(&self, a: &Ramified<Whole<W>>) -> Result<AnyFraction> {
        if !self.ramification.is_multiple_of(a.ramification) {
            return Err(Error::Inconsistent("a model gives a root that its input did not have"));
        }
        self.laurent.lower(&self.domain.chart(self.ramification).lower(a))
    }
    fn raise(&self, a: AnyFraction) -> Result<Ramified<Whole<W>>> {
        Ok(self.domain.chart(self.ramification).raise(self.laurent.raise(a)?))
    }
}

impl<W: Valuation> Sealed for Puiseux<W> {}

impl<W: Valuation> Shipped for Puiseux<W> {
    fn model_for(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> BoxedModel<'static, Self::Element> {
        Box::new(ChartModel {
            domain: self.clone(),
            ramification: self.chart_of(inputs).ramification,
            laurent: Erased::of(self.laurent.definition()),
        })
    }
}

impl<W: Valuation> Ring for Puiseux<W> {
    type Element = Ramified<Whole<W>>;

    fn zero(&self) -> Self::Element {
        self.integer(0)
    }
    fn one(&self) -> Self::Element {
        self.integer(1)
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.both(a, b, |chart, a, b| chart.raise(self.laurent.add(a, b)))
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        Ramified { ramification: a.ramification, fraction: self.laurent.neg(&a.fraction) }
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.both(a, b, |chart, a, b| chart.raise(self.laurent.mul(a, b)))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.laurent.is_zero(&a.fraction)
    }
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a == b
    }
    fn integer(&self, n: i64) -> Self::Element {
        Ramified { ramification: 1, fraction: self.laurent.integer(n) }
    }
    fn size(&self, a: &Self::Element) -> usize {
        self.laurent.size(&a.fraction)
    }
}

impl<W: Valuation> ValuationDomain for Puiseux<W> {
    fn is_unit(&self, a: &Self::Element) -> bool {
        self.laurent.is_unit(&a.fraction)
    }

    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.divides(b, a).then(|| self.fraction(a, b))?
    }

    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        self.valuation(a).is_none_or(|high| self.valuation(b).is_some_and(|low| low <= high))
    }

    fn contains(&self, a: &Self::Element) -> bool {
        self.laurent.contains(&a.fraction)
    }

    fn simplify(&self, vector: &mut [&mut Self::Element]) {
        let chart = self.chart_of(vector.iter().map(|a| &**a));
        let mut plain: Vec<_> = vector.iter().map(|a| chart.lower(a).into_owned()).collect();
        self.laurent.simplify(&mut plain.iter_mut().collect::<Vec<_>>());
        vector.iter_mut().zip(plain).for_each(|(place, a)| **place = chart.raise(a));
    }

    fn small_residue(&self, a: &Self::Element) -> Self::Element {
        self.modulo_prime(self.rank(), a)
    }

    fn small_remainder(&self, a: &Self::Element, m: &Self::Element) -> Option<Self::Element> {
        self.both(a, m, |chart, a, m| Some(chart.raise(self.laurent.small_remainder(a, m)?)))
    }

    fn small_associate(&self, a: &Self::Element) -> Self::Element {
        self.chart(a.ramification).raise(self.laurent.small_associate(&a.fraction))
    }

    fn engine_model(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Result<Option<BoxedModel<'_, Self::Element>>> {
        Ok(Some(self.model_for(inputs)))
    }
}

impl<W: Valuation> Valued for Puiseux<W> {
    type Value = Value;

    fn valuation(&self, a: &Self::Element) -> Option<Value> {
        Some(Value::new(self.laurent.orders(&a.fraction)?, a.ramification))
    }
}

impl<W: Valuation> Residues for Puiseux<W> {
    type ResidueField = <Local<Adic<W>> as Residues>::ResidueField;

    fn residue_field(&self) -> Self::ResidueField {
        self.laurent.residue_field()
    }

    fn residue(&self, a: &Self::Element) -> Element<Self::ResidueField> {
        self.laurent.residue(&a.fraction)
    }

    fn of_value_one(&self) -> Option<Self::Element> {
        self.substitute(self.laurent.of_value_one()?, 1)
    }
}

impl<W: Valuation> Primes for Puiseux<W> {
    fn rank(&self) -> usize {
        self.laurent.rank()
    }

    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element {
        self.chart(a.ramification).raise(self.laurent.modulo_prime(height, &a.fraction))
    }
}
