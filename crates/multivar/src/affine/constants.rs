//! The coefficients of the affine route: a finite field, Q or Z_(p). The last two are held as
//! integers, and a vector stands for all its multiples by units.

use valsyz_arith::field::GaloisField;
use valsyz_rings::{Int, Integer, Integers, Ring, Ufd};
use valsyz_valuation::unstable::{AtInteger, Place};

/// A field, or a discrete valuation ring.
pub(super) trait Constants: Copy {
    type Element: Clone;

    fn embed(&self, n: &Int) -> Self::Element;
    fn retract(&self, a: &Self::Element) -> Int;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    fn scale(&self, a: &mut Self::Element, factor: &Self::Element) {
        *a = self.mul(a, factor);
    }

    /// The valuation of a nonzero element: 0 in a field.
    fn order(&self, a: &Self::Element) -> u32;

    /// Coprime weights that cancel a and the leading coefficient b of a normalised vector. The first
    /// is a unit if b divides a.
    fn cancel(&self, a: &Self::Element, b: &Self::Element) -> Weights<Self::Element>;

    /// Whether [`Constants::split`] is of use.
    fn has_digits(&self) -> bool {
        false
    }

    /// a as the sum of a multiple of pᵒʳᵈᵉʳ and of low digits times the unit part of `leading`. `None` if
    /// the first is zero.
    fn split(
        &self,
        _a: &Self::Element,
        _order: u32,
        _leading: &Self::Element,
    ) -> Option<Split<Self::Element>> {
        None
    }

    /// Multiplies a nonempty list by the unit that makes it simplest.
    fn normalise(&self, list: &mut [Self::Element]);

    /// The words that an element takes.
    fn length(&self, a: &Self::Element) -> u64;

    /// Roughly the nanoseconds of a product of elements of these lengths.
    fn cost(&self, lengths: [u64; 2]) -> u64;
}

/// u and v with u·a + v·b = 0.
pub(super) struct Weights<E> {
    /// u, unless it is 1.
    pub first: Option<E>,
    pub second: E,
}

/// Two nonzero parts of a coefficient.
pub(super) struct Split<E> {
    pub low: E,
    pub high: E,
}

/// GF(p). Its normalised vectors are monic.
pub(super) struct Finite<'a, F>(pub &'a F);

impl<F> Clone for Finite<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Finite<'_, F> {}

impl<F: GaloisField> Constants for Finite<'_, F> {
    type Element = F::Element;

    fn embed(&self, n: &Int) -> F::Element {
        self.0.embed(n)
    }
    fn retract(&self, a: &F::Element) -> Int {
        self.0.retract(a).expect("the field is a prime field")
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
    fn order(&self, _: &F::Element) -> u32 {
        0
    }
    fn cancel(&self, a: &F::Element, _: &F::Element) -> Weights<F::Element> {
        Weights { first: None, second: self.0.neg(a) }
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

/// Z localised at a prime, or Q if there is none.
#[derive(Clone, Copy)]
pub(super) struct Rational<'a> {
    pub prime: Option<&'a AtInteger<Int>>,
    /// Whether a coefficient that cannot be cancelled is cut to its low digits.
    pub cuts_digits: bool,
}

impl Constants for Rational<'_> {
    type Element = Int;

    fn embed(&self, n: &Int) -> Int {
        n.clone()
    }
    fn retract(&self, a: &Int) -> Int {
        a.clone()
    }
    fn is_zero(&self, a: &Int) -> bool {
        Integers::new().is_zero(a)
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a.times(b)
    }
    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.add_product(a, b);
    }
    fn scale(&self, a: &mut Int, factor: &Int) {
        *a *= factor;
    }
    fn order(&self, a: &Int) -> u32 {
        self.prime.and_then(|place| place.order(a)).unwrap_or(0) as u32
    }
    fn cancel(&self, a: &Int, b: &Int) -> Weights<Int> {
        let z = Integers::new();
        if z.is_one(b) {
            return Weights { first: None, second: -a };
        }
        let gcd = z.gcd(a, b);
        Weights { first: Some(b.over(&gcd)).filter(|u| !z.is_one(u)), second: -a.over(&gcd) }
    }
    fn has_digits(&self) -> bool {
        self.cuts_digits && self.prime.is_some()
    }
    fn split(&self, a: &Int, order: u32, leading: &Int) -> Option<Split<Int>> {
        let place = self.prime?;
        let modulus = place.power(order as usize);
        let unit = leading.over(&place.power(self.order(leading) as usize));
        let residue = |n: &Int| (n % &modulus + &modulus) % &modulus;
        let mut digits = residue(&(residue(a) * residue(&unit).inverse_modulo(&modulus)?));
        if &digits + &digits > modulus {
            digits -= &modulus;
        }
        let low = digits * unit;
        (low != *a).then(|| Split { high: a - &low, low })
    }
    fn normalise(&self, list: &mut [Int]) {
        let z = Integers::new();
        let mut unit = z.content(&list.iter().collect::<Vec<_>>());
        if let Some(place) = self.prime {
            unit = unit.over(&place.power(self.order(&unit) as usize));
        }
        unit = unit.times(&z.normalising_unit(&list[0]));
        if !z.is_one(&unit) {
            list.iter_mut().for_each(|c| *c = c.over(&unit));
        }
    }
    fn length(&self, a: &Int) -> u64 {
        1 + a.bit_length() as u64 / 64
    }
    fn cost(&self, [a, b]: [u64; 2]) -> u64 {
        if a + b <= 2 { 20 } else { 60 + a * b }
    }
}
