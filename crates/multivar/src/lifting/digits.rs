//! What a pass needs of the coefficients: residues, multipliers of one digit, and exact division.

use std::cmp::Reverse;

use valsyz_control::work::Result;
use valsyz_modules::content;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Element, Error, Field, Fractions, Ring, Ufd};
use valsyz_valuation::unstable::{AnyFraction, AnyPlace, Place, Tower};
use valsyz_valuation::{FractionField, Modulo, Primes, Ratio, Valuation, ValuationDomain};

use super::roots::{Rooted, Roots};
use crate::whole::length;

/// A coefficient of an exact vector.
pub(crate) type Whole<D> = Element<<D as Digits>::Ring>;

/// A ring with a prime ideal, at which it localises to a valuation domain. *Units* are those there.
pub(crate) trait Digits {
    type Ring: Ring;
    /// The residue field of the prime.
    type Field: Field;

    fn ring(&self) -> &Self::Ring;

    fn field(&self) -> &Self::Field;

    fn residue(&self, c: &Whole<Self>) -> Element<Self::Field>;

    /// A unit, and small elements whose residues are its multiples by the given ones.
    fn lift(&self, residues: Vec<Element<Self::Field>>) -> Result<(Whole<Self>, Vec<Whole<Self>>)>;

    /// Divides nonzero elements by one scalar, so that one of them is a unit.
    fn divide_by_content(&self, list: &mut [Whole<Self>]) -> Result<()>;

    /// Multiplies a list that holds a unit by a unit, to make it shorter.
    fn simplify(&self, list: &mut [Whole<Self>]);

    /// Roughly the nanoseconds to add a small multiple of a list to another.
    fn work(&self, list: &[Whole<Self>]) -> u64;

    /// The same for one product by this residue.
    fn residual_work(&self, c: &Element<Self::Field>) -> u64;
}

/// The ring of a model at its coarsest place, where nothing needs a fraction but the residues.
pub(crate) struct AtFirstPlace<'a> {
    ring: &'a AnyUfd,
    place: &'a AnyPlace,
    field: Fractions<AnyUfd>,
}

impl<'a> AtFirstPlace<'a> {
    /// `None` for a field.
    pub fn of(tower: &'a Tower) -> Option<Self> {
        let (place, below) = tower.top()?;
        Some(Self { ring: tower.ring(), place, field: Fractions::new(below.ring().clone()) })
    }

    fn work_on(&self, c: &AnyElement) -> u64 {
        25 + if matches!(self.ring, AnyUfd::Polynomials(_)) { 12 } else { 2 } * length(c)
    }
}

impl Digits for AtFirstPlace<'_> {
    type Ring = AnyUfd;
    type Field = Fractions<AnyUfd>;

    fn ring(&self) -> &AnyUfd {
        self.ring
    }

    fn field(&self) -> &Self::Field {
        &self.field
    }

    fn residue(&self, c: &AnyElement) -> AnyFraction {
        self.field.whole(self.place.digit(c, 0).into_owned())
    }

    fn lift(&self, residues: Vec<AnyFraction>) -> Result<(AnyElement, Vec<AnyElement>)> {
        let (numerators, denominator) = self.field.clear_denominators(&Vec::from_iter(&residues));
        Ok((self.place.lift(&denominator), numerators.iter().map(|c| self.place.lift(c)).collect()))
    }

    fn divide_by_content(&self, list: &mut [AnyElement]) -> Result<()> {
        let divisor = self.place.power(self.place.least_order(&mut list.iter()).unwrap_or(0));
        list.iter_mut().for_each(|c| *c = self.ring.cofactor(c, &divisor));
        Ok(())
    }

    fn simplify(&self, list: &mut [AnyElement]) {
        self.ring.remove_content(list);
    }

    fn work(&self, list: &[AnyElement]) -> u64 {
        list.iter().map(|c| self.work_on(c)).sum()
    }

    fn residual_work(&self, c: &AnyFraction) -> u64 {
        let words = length(c.numerator()) + length(c.denominator());
        match self.field.ring() {
            AnyUfd::PrimeField(_) => 30 * words,
            AnyUfd::Integers => 200 * words,
            AnyUfd::Polynomials(_) => 1000 * words,
        }
    }
}

/// The same ring with a root of the place. The order of each element is known, so no division is needed to compare two.
pub(crate) struct AtRootOfPlace<'a> {
    inner: AtFirstPlace<'a>,
    roots: Roots<AnyUfd>,
}

impl<'a> AtRootOfPlace<'a> {
    /// For the root of this degree; `None` for a field.
    pub fn of(tower: &'a Tower, n: u32) -> Option<Self> {
        let inner = AtFirstPlace::of(tower)?;
        let roots = Roots::with_division(inner.ring, inner.place.power(1), n, |ring, a, b| {
            ring.cofactor(a, b)
        });
        Some(Self { inner, roots })
    }
}

impl Digits for AtRootOfPlace<'_> {
    type Ring = Roots<AnyUfd>;
    type Field = Fractions<AnyUfd>;

    fn ring(&self) -> &Self::Ring {
        &self.roots
    }

    fn field(&self) -> &Self::Field {
        &self.inner.field
    }

    fn residue(&self, c: &Whole<Self>) -> AnyFraction {
        if c.steps == 0 { self.inner.residue(&c.whole) } else { self.field().zero() }
    }

    fn lift(&self, residues: Vec<AnyFraction>) -> Result<(Whole<Self>, Vec<Whole<Self>>)> {
        let (scale, list) = self.inner.lift(residues)?;
        Ok((self.roots.plain(scale), list.into_iter().map(|c| self.roots.plain(c)).collect()))
    }

    fn divide_by_content(&self, list: &mut [Whole<Self>]) -> Result<()> {
        let AtFirstPlace { ring, place, .. } = self.inner;
        // Of two elements with one order, that with more steps has the lesser value.
        let values = list.iter().filter_map(|c| Some((place.order(&c.whole)?, Reverse(c.steps))));
        let Some((order, Reverse(steps))) = values.min() else { return Ok(()) };
        let [divisor, smaller] = [order, order.saturating_sub(1)].map(|it| place.power(it));
        for c in list {
            // With an element of the order 0 in the list, its steps are 0, and no other has fewer.
            let (own, divisor) = match c.steps.checked_sub(steps) {
                Some(own) => (own, &divisor),
                None => (c.steps + self.roots.steps_of_pi() - steps, &smaller),
            };
            *c = Rooted { whole: ring.cofactor(&c.whole, divisor), steps: own };
        }
        Ok(())
    }

    fn simplify(&self, list: &mut [Whole<Self>]) {
        let zero = || self.inner.ring.zero();
        let mut wholes =
            Vec::from_iter(list.iter_mut().map(|c| std::mem::replace(&mut c.whole, zero())));
        self.inner.simplify(&mut wholes);
        list.iter_mut().zip(wholes).for_each(|(c, whole)| c.whole = whole);
    }

    fn work(&self, list: &[Whole<Self>]) -> u64 {
        list.iter().map(|c| self.inner.work_on(&c.whole)).sum()
    }

    fn residual_work(&self, c: &AnyFraction) -> u64 {
        self.inner.residual_work(c)
    }
}

/// Any domain at any prime, by its own methods.
pub(crate) struct AtPrime<'a, V: ValuationDomain> {
    domain: &'a V,
    field: FractionField<Modulo<V>>,
}

impl<'a, V: ValuationDomain> AtPrime<'a, V> {
    /// `quotient` is the domain modulo that prime.
    pub fn new(domain: &'a V, quotient: Modulo<V>) -> Self {
        Self { domain, field: quotient.fraction_field() }
    }

    pub fn of_height(domain: &'a V, height: usize) -> Self
    where
        V: Primes,
    {
        Self::new(domain, Modulo::prime(domain, height).expect("the height is that of a prime"))
    }
}

impl<V: ValuationDomain> Digits for AtPrime<'_, V> {
    type Ring = V;
    type Field = FractionField<Modulo<V>>;

    fn ring(&self) -> &V {
        self.domain
    }

    fn field(&self) -> &Self::Field {
        &self.field
    }

    fn residue(&self, c: &V::Element) -> Ratio<V::Element> {
        self.field.whole(self.field.domain().class(c))
    }

    fn lift(&self, residues: Vec<Ratio<V::Element>>) -> Result<(V::Element, Vec<V::Element>)> {
        let field = &self.field;
        let mut scale = field.common_denominator(&residues);
        let denominator = field.whole(scale.clone());
        let whole = |c: &Ratio<_>| field.mul(c, &denominator).integral().cloned();
        let list: Option<Vec<_>> = residues.iter().map(whole).collect();
        let mut list = list.ok_or(Error::Inconsistent("a common denominator is not one"))?;
        // This clears the denominators that are units, so that sums need no gcd.
        self.domain.simplify(&mut list.iter_mut().chain([&mut scale]).collect::<Vec<_>>());
        Ok((scale, list))
    }

    fn divide_by_content(&self, list: &mut [V::Element]) -> Result<()> {
        const NO_CONTENT: Error = Error::Inconsistent("a vector has no content");
        let v = self.domain;
        let divisor = v.small_associate(content(v, &*list).ok_or(NO_CONTENT)?);
        for c in list {
            *c = v.quotient(c, &divisor).ok_or(NO_CONTENT)?;
        }
        Ok(())
    }

    fn simplify(&self, list: &mut [V::Element]) {
        self.domain.simplify(&mut list.iter_mut().collect::<Vec<_>>());
    }

    fn work(&self, list: &[V::Element]) -> u64 {
        list.iter().map(|c| 200 + self.domain.size(c) as u64).sum()
    }

    fn residual_work(&self, c: &Ratio<V::Element>) -> u64 {
        600 + 10 * self.field.size(c) as u64
    }
}
