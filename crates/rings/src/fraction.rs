//! Fractions in lowest terms.

use valsyz_control::interrupt::make_room;

use crate::any::{AnyElement, AnyUfd};
use crate::{Field, Ring, Ufd};

/// A fraction in lowest terms, with a normalised denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    numerator: E,
    denominator: E,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &E {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (E, E) {
        (self.numerator, self.denominator)
    }

    /// **Unstable.** Applies a map of rings that keeps fractions in lowest terms and normalised.
    pub fn map_parts<T>(&self, f: impl Fn(&E) -> T) -> Fraction<T> {
        Fraction { numerator: f(&self.numerator), denominator: f(&self.denominator) }
    }

    /// **Unstable.** As [`Fraction::map_parts`], without a copy.
    pub fn into_mapped_parts<T>(self, f: impl Fn(E) -> T) -> Fraction<T> {
        Fraction { numerator: f(self.numerator), denominator: f(self.denominator) }
    }
}

/// The field of fractions of `R`.
///
/// Each operation takes a gcd or two, unless its operands are whole.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::Fractions;
///
/// let field = Fractions::new(PolyRing::new(Integers::new(), "t"));
/// let a = field.parse_element("(t^2 - 1)/(2*t + 2)")?;
/// assert_eq!(a.denominator(), &field.ring().integer(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions<R> {
    ring: R,
}

impl<R: Ufd> Fractions<R> {
    /// The field of fractions of `ring`.
    pub fn new(ring: R) -> Self {
        Self { ring }
    }

    /// The ring of the numerators and denominators.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// a/1.
    pub fn whole(&self, a: R::Element) -> Fraction<R::Element> {
        Fraction { numerator: a, denominator: self.ring.one() }
    }

    /// a/b, or `None` for b = 0.
    pub fn ratio(&self, a: &R::Element, b: &R::Element) -> Option<Fraction<R::Element>> {
        (!self.ring.is_zero(b)).then(|| {
            let (a, b) = self.cancel(a, b);
            self.normalised(a, b)
        })
    }

    /// The numerators of `fractions` over their least common denominator, and that denominator.
    pub fn clear_denominators(
        &self,
        fractions: &[&Fraction<R::Element>],
    ) -> (Vec<R::Element>, R::Element) {
        let ring = &self.ring;
        let mut common = ring.one();
        for d in fractions.iter().map(|f| &f.denominator) {
            if !ring.is_one(d) && ring.div_exact(&common, d).is_none() {
                common = ring.mul(&common, &self.cancel(d, &common).0);
            }
        }
        let scaled = |f: &&Fraction<R::Element>| {
            make_room(0);
            if f.denominator == common || ring.is_zero(&f.numerator) {
                f.numerator.clone()
            } else {
                ring.mul(&f.numerator, &ring.cofactor(&common, &f.denominator))
            }
        };
        (fractions.iter().map(scaled).collect(), common)
    }

    /// **Unstable.** The numerators of [`Fractions::clear_denominators`]. If all the fractions are
    /// whole, nothing is copied.
    pub fn into_numerators(&self, fractions: Vec<Fraction<R::Element>>) -> Vec<R::Element> {
        if fractions.iter().all(|a| self.is_whole(a)) {
            return fractions.into_iter().map(|a| a.numerator).collect();
        }
        self.clear_denominators(&fractions.iter().collect::<Vec<_>>()).0
    }

    /// **Unstable.** The same fraction over the ring that [`AnyUfd::of`] gives.
    pub fn erase(&self, a: &Fraction<R::Element>) -> Fraction<AnyElement> {
        a.map_parts(|part| self.ring.erase(part))
    }

    /// **Unstable.** The inverse of [`Fractions::erase`].
    pub fn restore(&self, a: Fraction<AnyElement>) -> Fraction<R::Element> {
        a.into_mapped_parts(|part| self.ring.restore(part))
    }

    /// a and b without their common factor.
    fn cancel(&self, a: &R::Element, b: &R::Element) -> (R::Element, R::Element) {
        let ring = &self.ring;
        match (!ring.is_one(a) && !ring.is_one(b)).then(|| ring.gcd(a, b)) {
            Some(gcd) if !ring.is_one(&gcd) => (ring.cofactor(a, &gcd), ring.cofactor(b, &gcd)),
            _ => (a.clone(), b.clone()),
        }
    }

    /// The fraction of two coprime elements.
    fn normalised(&self, numerator: R::Element, denominator: R::Element) -> Fraction<R::Element> {
        let unit = self.ring.normalising_unit(&denominator);
        let fraction = Fraction { numerator, denominator };
        if self.ring.is_one(&unit) {
            fraction
        } else {
            fraction.map_parts(|a| self.ring.mul(a, &unit))
        }
    }

    fn is_whole(&self, a: &Fraction<R::Element>) -> bool {
        self.ring.is_one(&a.denominator)
    }
}

impl<R: Ufd> Ring for Fractions<R> {
    type Element = Fraction<R::Element>;

    fn zero(&self) -> Self::Element {
        self.whole(self.ring.zero())
    }

    fn one(&self) -> Self::Element {
        self.whole(self.ring.one())
    }

    /// Henrici's sum: only the common part of the denominators can cancel.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let ring = &self.ring;
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b.clone() } else { a.clone() };
        }
        if a.denominator == b.denominator {
            let (numerator, denominator) =
                self.cancel(&ring.add(&a.numerator, &b.numerator), &a.denominator);
            return Fraction { numerator, denominator };
        }
        let common = ring.gcd(&a.denominator, &b.denominator);
        let [only_a, only_b] = [a, b].map(|f| ring.cofactor(&f.denominator, &common));
        let mut sum = ring.mul(&a.numerator, &only_b);
        ring.add_product(&mut sum, &b.numerator, &only_a);
        let (numerator, left) = self.cancel(&sum, &common);
        Fraction { numerator, denominator: ring.mul(&ring.mul(&only_a, &only_b), &left) }
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Fraction { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let ring = &self.ring;
        if self.is_zero(a) || self.is_zero(b) || (self.is_whole(a) && self.is_whole(b)) {
            return self.whole(ring.mul(&a.numerator, &b.numerator));
        }
        let (top_a, bottom_b) = self.cancel(&a.numerator, &b.denominator);
        let (top_b, bottom_a) = self.cancel(&b.numerator, &a.denominator);
        Fraction {
            numerator: ring.mul(&top_a, &top_b),
            denominator: ring.mul(&bottom_a, &bottom_b),
        }
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.ring.is_zero(&a.numerator)
    }

    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a == b
    }

    fn integer(&self, n: i64) -> Self::Element {
        self.whole(self.ring.integer(n))
    }

    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        a.map_parts(|part| self.ring.pow(part, n))
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if self.is_whole(sum) && self.is_whole(a) && self.is_whole(b) {
            self.ring.add_product(&mut sum.numerator, &a.numerator, &b.numerator);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    /// Works over common denominators, with one gcd for each coefficient of the product.
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        if a.len().min(b.len()) <= 1 {
            return crate::ring::schoolbook(self, sum, a, b);
        }
        let mut product = vec![self.ring.zero(); sum.len().min(a.len() + b.len() - 1)];
        let [(a, under_a), (b, under_b)] =
            [a, b].map(|f| self.clear_denominators(&f.iter().collect::<Vec<_>>()));
        self.ring.add_convolution(&mut product, &a, &b);
        let under = self.ring.mul(&under_a, &under_b);
        for (place, c) in sum.iter_mut().zip(product).filter(|(_, c)| !self.ring.is_zero(c)) {
            let (numerator, denominator) = self.cancel(&c, &under);
            *place = self.add(place, &Fraction { numerator, denominator });
        }
    }

    fn size(&self, a: &Self::Element) -> usize {
        self.ring.size(&a.numerator) + self.ring.size(&a.denominator)
    }
}

impl<R: Ufd> Field for Fractions<R> {
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        (!self.is_zero(a)).then(|| self.normalised(a.denominator.clone(), a.numerator.clone()))
    }

    /// A fraction-free method divides whole elements exactly, and that needs no gcd.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let both_whole = self.is_whole(a) && self.is_whole(b);
        match both_whole.then(|| self.ring.div_exact(&a.numerator, &b.numerator)).flatten() {
            Some(quotient) => Some(self.whole(quotient)),
            None => Some(self.mul(a, &self.inv(b)?)),
        }
    }

    fn as_fractions(&self) -> Option<AsFractions<Self>> {
        Some(AsFractions::of(&self.ring, |field, a| field.erase(a), |field, a| field.restore(a)))
    }
}

/// A field `F` as the fractions of an [`AnyUfd`].
pub struct AsFractions<F: Ring> {
    /// That ring.
    pub ring: AnyUfd,
    /// The way from the field to its fractions.
    pub lower: fn(&F, &F::Element) -> Fraction<AnyElement>,
    /// The way back.
    pub raise: fn(&F, Fraction<AnyElement>) -> F::Element,
}

impl<F: Ring> AsFractions<F> {
    /// For the fractions of `ring`.
    pub fn of(
        ring: &impl Ufd,
        lower: fn(&F, &F::Element) -> Fraction<AnyElement>,
        raise: fn(&F, Fraction<AnyElement>) -> F::Element,
    ) -> Self {
        Self { ring: AnyUfd::of(ring), lower, raise }
    }
}
