//! The ring of a shipped valuation.

use valsyz_rings::unstable::{AnyUfd, AsFractions};

use crate::model::{BoxedModel, Erased, Shipped};
use crate::valuations::{Sealed, Whole, add_orders, monomial, rank};
use crate::{
    Adic, Element, Field, Fraction, Fractions, Int, Integer, Integers, PAdic, PrimeField, Primes,
    Puiseux, Residues, Result, Ring, ToInteger, Trivial, Ufd, Valuation, ValuationDomain, Value,
    Valued, ring_methods_of,
};

/// The fractions of nonnegative value under `W`. All shipped domains but [`Puiseux`] have this type.
///
/// Elements are those of [`Local::fractions`], the native fraction field.
///
/// An operation costs what it does there, and a test of divisibility only two valuations.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Zp::new(3)?.laurent("t");
/// assert_eq!(v.to_string(), "Lex(Z_(3), t)");
/// assert!(v.contains(&v.parse_element("t/81")?) && !v.contains(&v.parse_element("1/3")?));
/// assert!(Zp::new(4).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Local<W: Valuation> {
    valuation: W,
    fractions: Fractions<W::Ring>,
    rank: usize,
}

/// Q, trivially valued. `Rationals::<Z>::default()` chooses a back end.
pub type Rationals<Z = Int> = Local<Trivial<Integers<Z>>>;

/// GF(p), trivially valued.
pub type FiniteField<Z = Int> = Local<Trivial<PrimeField<Z>>>;

/// Z localised at a prime.
pub type Zp<Z = Int> = Local<PAdic<Z>>;

/// Rational functions over Q or GF(p), trivially valued. [`Local::rational_functions`] makes them.
pub type RationalFunctions = Local<Trivial<AnyUfd>>;

impl<R: Ufd> Local<Trivial<R>> {
    /// The field of rational functions in these parameters, over this field. It stands wherever Q does.
    ///
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let field = Rationals::new().rational_functions(&["m", "k"]);
    /// assert!(field.is_unit(&field.parse_element("m/(k + 1)")?));
    /// assert_eq!(field.laurent("s").to_string(), "Q(m,k)[s]_(s)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rational_functions(&self, names: &[impl AsRef<str>]) -> RationalFunctions {
        let constants = AnyUfd::of(self.fractions.ring());
        Local::of(Trivial(names.iter().rfold(constants, |ring, name| ring.adjoin(name.as_ref()))))
    }
}

impl Rationals {
    /// Q, on the default back end.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<Z: Integer> Default for Rationals<Z> {
    fn default() -> Self {
        Self::of(Trivial::default())
    }
}

impl FiniteField {
    /// GF(p), on the default back end. Fails with [`Error::NotPrime`](crate::Error::NotPrime).
    pub fn new(p: impl ToInteger) -> Result<Self> {
        Self::with_prime(p.to_integer())
    }
}

impl<Z: Integer> FiniteField<Z> {
    /// GF(p), on the back end of `p`. Fails with [`Error::NotPrime`](crate::Error::NotPrime).
    pub fn with_prime(p: Z) -> Result<Self> {
        Ok(Self::of(Trivial(PrimeField::with_prime(p)?)))
    }
}

impl Zp {
    /// Z_(p), on the default back end. Fails with [`Error::NotPrime`](crate::Error::NotPrime).
    pub fn new(p: impl ToInteger) -> Result<Self> {
        Self::with_prime(p.to_integer())
    }
}

impl<Z: Integer> Zp<Z> {
    /// Z_(p), on the back end of `p`. Fails with [`Error::NotPrime`](crate::Error::NotPrime).
    pub fn with_prime(p: Z) -> Result<Self> {
        Ok(Self::of(PAdic::new(PrimeField::with_prime(p)?)))
    }
}

impl<W: Valuation> Local<W> {
    pub(crate) fn of(valuation: W) -> Self {
        Self {
            fractions: Fractions::new(valuation.ring().clone()),
            rank: rank(&valuation),
            valuation,
        }
    }

    /// Adjoins a parameter t whose value is above all of this domain's.
    ///
    /// A field k gives k\[t\]_(t), and Z_(p) gives the rank-2 domain Lex(Z_(p), t).
    pub fn laurent(&self, t: &str) -> Local<Adic<W>> {
        Local::of(Adic::new(self.valuation.clone(), t))
    }

    /// As [`Local::laurent`], with all rational powers of t.
    pub fn puiseux(&self, t: &str) -> Puiseux<W> {
        Puiseux::new(self.laurent(t))
    }

    /// Adjoins two parameters, with v(s) = (1, 0) and v(t) = (0, 1).
    pub fn lex(&self, s: &str, t: &str) -> Local<Adic<Adic<W>>> {
        self.laurent(t).laurent(s)
    }

    /// The fraction field, whose elements have the same type as this domain's.
    pub fn fractions(&self) -> &Fractions<W::Ring> {
        &self.fractions
    }

    /// **Unstable.** The valuation that defines this domain.
    pub fn definition(&self) -> &W {
        &self.valuation
    }

    /// The parameters and the prime, if any: one for each unit of rank, the one of greatest value
    /// first.
    pub fn uniformisers(&self) -> Vec<Fraction<Whole<W>>> {
        let unit = |i| (0..self.rank).map(|j| i64::from(i == j)).collect::<Vec<_>>();
        (0..self.rank).map(|i| self.monomial(&unit(i))).collect()
    }

    /// The image of an integer of any size.
    pub fn big_integer(&self, n: impl ToInteger) -> Fraction<Whole<W>> {
        let ring = self.fractions.ring();
        self.fractions
            .whole(ring.sum_of_terms([(&vec![0; ring.parameters().len()][..], n.to_integer())]))
    }

    /// **Unstable.** The list divided by its gcd and by a monomial, so that it lies in the domain
    /// and holds a unit. Its last nonzero member is normalised.
    pub fn primitive(&self, mut list: Vec<Whole<W>>) -> Vec<Fraction<Whole<W>>> {
        self.fractions.ring().remove_content(&mut list);
        let mut list: Vec<_> = list.into_iter().map(|a| self.fractions.whole(a)).collect();
        // Coprime elements are not all divisible by the first uniformiser, but finer ones may
        // remain: (t³, s) becomes (1, s/t³).
        if self.rank > 1 {
            let least = self.least_orders(list.iter()).unwrap_or_default();
            self.scale(&mut list, &least.iter().map(|order| -order).collect::<Vec<_>>());
        }
        list
    }

    fn scale(&self, list: &mut [Fraction<Whole<W>>], exponents: &[i64]) {
        if exponents.iter().any(|&e| e != 0) {
            let factor = self.monomial(exponents);
            list.iter_mut().for_each(|a| *a = self.mul(a, &factor));
        }
    }

    fn least_orders<'a>(
        &self,
        list: impl Iterator<Item = &'a Fraction<Whole<W>>>,
    ) -> Option<Vec<i64>> {
        list.filter_map(|a| self.orders(a)).min()
    }

    fn monomial(&self, exponents: &[i64]) -> Fraction<Whole<W>> {
        let opposite: Vec<i64> = exponents.iter().map(|e| -e).collect();
        let [above, below] = [exponents, &opposite].map(|e| monomial(&self.valuation, e));
        self.fractions.ratio(&above, &below).expect("a monomial is not zero")
    }

    /// The order at each place, coarsest first; `None` for zero.
    pub(crate) fn orders(&self, a: &Fraction<Whole<W>>) -> Option<Vec<i64>> {
        (!self.is_zero(a)).then(|| {
            let mut orders = vec![0; self.rank];
            add_orders(&self.valuation, a.numerator(), 1, &mut orders);
            add_orders(&self.valuation, a.denominator(), -1, &mut orders);
            orders
        })
    }
}

/// Two domains are equal if they have the same prime and the same names for their parameters.
impl<W: Valuation> PartialEq for Local<W> {
    fn eq(&self, other: &Self) -> bool {
        self.valuation.tower() == other.valuation.tower()
    }
}

impl<W: Valuation> Eq for Local<W> {}

impl<W: Valuation> Ring for Local<W> {
    type Element = Fraction<Whole<W>>;

    ring_methods_of!(fractions);
}

impl<R: Ufd> Field for Local<Trivial<R>> {
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        self.fractions.inv(a)
    }
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.fractions.div(a, b)
    }
    fn as_fractions(&self) -> Option<AsFractions<Self>> {
        let ring = self.fractions.ring();
        Some(AsFractions::of(ring, |k, a| k.fractions.erase(a), |k, a| k.fractions.restore(a)))
    }
}

impl<W: Valuation> ValuationDomain for Local<W> {
    fn is_unit(&self, a: &Self::Element) -> bool {
        self.orders(a).is_some_and(|orders| orders.iter().all(|&order| order == 0))
    }

    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.divides(b, a).then(|| self.fractions.div(a, b))?
    }

    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        self.orders(a).is_none_or(|high| self.orders(b).is_some_and(|low| low <= high))
    }

    fn contains(&self, a: &Self::Element) -> bool {
        self.fractions.ring().is_one(a.denominator()) || self.divides(&self.one(), a)
    }

    fn simplify(&self, vector: &mut [&mut Self::Element]) {
        let entries: Vec<&Self::Element> = vector.iter().map(|a| &**a).collect();
        let Some(least) = self.least_orders(entries.iter().copied()) else { return };
        let mut simple = self.primitive(self.fractions.clear_denominators(&entries).0);
        self.scale(&mut simple, &least);
        vector.iter_mut().zip(simple).for_each(|(place, a)| **place = a);
    }

    fn small_residue(&self, a: &Self::Element) -> Self::Element {
        self.modulo_prime(self.rank, a)
    }

    fn small_remainder(&self, a: &Self::Element, m: &Self::Element) -> Option<Self::Element> {
        if self.divides(m, a) {
            return Some(self.zero());
        }
        remainder(&self.valuation, a, &self.orders(m)?)
    }

    fn small_associate(&self, a: &Self::Element) -> Self::Element {
        self.orders(a).map_or_else(|| self.zero(), |orders| self.monomial(&orders))
    }

    fn engine_model(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Result<Option<BoxedModel<'_, Self::Element>>> {
        Ok(Some(self.model_for(inputs)))
    }
}

impl<W: Valuation> Sealed for Local<W> {}

impl<W: Valuation> Shipped for Local<W> {
    fn model_for(
        &self,
        _: &mut dyn Iterator<Item = &Self::Element>,
    ) -> BoxedModel<'static, Self::Element> {
        Box::new(Erased::of(&self.valuation))
    }
}

impl<W: Valuation> Valued for Local<W> {
    type Value = Value;

    fn valuation(&self, a: &Self::Element) -> Option<Value> {
        Some(Value::new(self.orders(a)?, 1))
    }
}

impl<W: Valuation> Residues for Local<W> {
    type ResidueField = Local<Trivial<W::Constants>>;

    fn residue_field(&self) -> Self::ResidueField {
        Local::of(Trivial(self.valuation.constants().clone()))
    }

    fn residue(&self, a: &Self::Element) -> Element<Self::ResidueField> {
        let field = Fractions::new(self.valuation.constants().clone());
        if !self.is_unit(a) {
            return field.zero();
        }
        let [above, below] =
            [a.numerator(), a.denominator()].map(|f| self.valuation.lowest_term(f));
        field.ratio(&above, &below).expect("a lowest term is not zero")
    }

    fn of_value_one(&self) -> Option<Self::Element> {
        self.uniformisers().pop()
    }
}

impl<W: Valuation> Primes for Local<W> {
    fn rank(&self) -> usize {
        self.rank
    }

    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element {
        class(&self.valuation, height, a)
    }
}

/// Reduces `a` at the first `height` places in turn, and lifts it back.
fn class<W: Valuation>(valuation: &W, height: usize, a: &Fraction<Whole<W>>) -> Fraction<Whole<W>> {
    let Some((place, below)) = valuation.step().filter(|_| height > 0) else { return a.clone() };
    let field = Fractions::new(below.ring().clone());
    let reduced = field.ratio(&place.digit(a.numerator(), 0), &place.digit(a.denominator(), 0));
    class(below, height - 1, &reduced.unwrap_or_else(|| field.zero())).map_parts(|b| place.lift(b))
}

/// The low digits of `a`, modulo an element with these orders; `None` if `a` is outside the domain.
fn remainder<W: Valuation>(
    valuation: &W,
    a: &Fraction<Whole<W>>,
    orders: &[i64],
) -> Option<Fraction<Whole<W>>> {
    let field = Fractions::new(valuation.ring().clone());
    let (Some((place, below)), [order, finer @ ..]) = (valuation.step(), orders) else {
        return Some(field.zero());
    };
    if *order == 0 {
        let [above, under] = [a.numerator(), a.denominator()].map(|f| place.digit(f, 0));
        let class = Fractions::new(below.ring().clone()).ratio(&above, &under)?;
        return Some(remainder(below, &class, finer)?.map_parts(|b| place.lift(b)));
    }
    // With finer places, a multiple of π^order need not be one of the modulus.
    let digits = usize::try_from(*order).ok()? + usize::from(!finer.is_empty());
    let (above, under) = place.low_digits(a.numerator(), a.denominator(), digits)?;
    field.ratio(&above, &under)
}
