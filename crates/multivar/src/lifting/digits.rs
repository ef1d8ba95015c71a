//! What a pass needs of the coefficients: residues, multipliers of one digit, and exact division.

use valsyz_control::work::Result;
use valsyz_modules::content;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Element, Error, Field, Fractions, Ring, Ufd};
use valsyz_valuation::unstable::{AnyFraction, AnyPlace, Place, Tower};
use valsyz_valuation::{FractionField, Modulo, Primes, Ratio, Valuation, ValuationDomain};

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
        let of_a_word = if matches!(self.ring, AnyUfd::Polynomials(_)) { 12 } else { 2 };
        list.iter().map(|c| 25 + of_a_word * length(c)).sum()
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
