//! Values and digits at a prime P = (p, g(a)) of Z\[a\].
//!
//! Over the p-adic integers the minimal polynomial has a factor F that is gᵉ modulo p, and the
//! completion at P is Z_p\[X\]/(F). An element there is Σ xᵢ·gⁱ for i < e, where each *part* xᵢ has a lower
//! degree than g. If e > 1, Dedekind's criterion makes g(a) a uniformiser. So the terms have the
//! *orders* e·v_p(xᵢ) + i, which differ modulo e, and the least of them is that of the sum.

use std::borrow::Cow;
use std::sync::RwLock;

use num_traits::{One, ToPrimitive};
use valsyz_rings::unstable::{AnyElement, AnyUfd, balanced, divided, hensel_lift, reduced};

use super::{Generator, MAX_EXTENSION_DEGREE};
use crate::place::{AtInteger, Place};
use crate::tower::AnyFraction;
use crate::{Fractions, Int, Integer, Integers, Poly, PolyRing, PrimeField, Ring};

/// An order is first looked for among digits of so many bits, which one word holds.
const FIRST_BITS: usize = 30;

#[derive(Debug)]
pub(super) struct AtPrime {
    residues: PrimeField,
    p: AtInteger<Int>,
    g: Poly<Int>,
    /// The ramification index e.
    pub ramification: usize,
    minimal: Poly<Int>,
    /// If other primes lie above p: F to the highest precision so far. Otherwise F is the minimal
    /// polynomial.
    lifted: Option<RwLock<Lifted>>,
    first_digits: Digits,
    /// For a p below 2³²: p, and the matrix that takes the coefficients of an element to its residue.
    residue_map: Option<(u64, Vec<Vec<u64>>)>,
}

#[derive(Debug)]
struct Lifted {
    factor: Poly<Int>,
    precision: usize,
}

/// The integers modulo p^`precision`, and F over them.
#[derive(Clone, Debug)]
struct Digits {
    precision: usize,
    ring: PrimeField,
    factor: Poly<Int>,
}

/// An element of Q(a), as one of Z\[a\] over a positive integer.
pub(super) struct Quotient {
    pub numerator: Poly<Int>,
    pub denominator: Int,
}

impl Quotient {
    pub fn of(coordinates: Vec<AnyFraction>) -> Self {
        let (numerators, denominator) = match coordinates.iter().all(is_whole) {
            true => (coordinates.into_iter().map(|c| c.into_parts().0).collect(), None),
            false => {
                let list: Vec<_> = coordinates.iter().collect();
                let (numerators, common) =
                    Fractions::new(AnyUfd::Integers).clear_denominators(&list);
                (numerators, Some(common.into_constant()))
            }
        };
        let numerator = Poly::from_trimmed(numerators).into_mapped(AnyElement::into_constant);
        Self { numerator, denominator: denominator.unwrap_or_else(Int::one) }
    }
}

fn is_whole(c: &AnyFraction) -> bool {
    c.denominator().constant().is_one()
}

fn residue_map(field: &PrimeField, g: &Poly<Int>, degree: usize) -> Option<(u64, Vec<Vec<u64>>)> {
    let p = field.modulus().to_u32()?;
    let times_root = |power: &Poly<Int>| Some(divided(field, &power.shifted(field, 1), g).1);
    let one = Poly::constant(field, field.one());
    let powers: Vec<_> = std::iter::successors(Some(one), times_root).take(degree).collect();
    let entry = |power: &Poly<Int>, i: usize| power.coefficients().get(i).and_then(Int::to_u64);
    let row = |i| powers.iter().map(|power| entry(power, i).unwrap_or(0)).collect();
    Some((p.into(), (0..g.degree()?).map(row).collect()))
}

impl AtPrime {
    /// `None` if the generator has no prime.
    pub fn of(generator: &Generator) -> Option<Self> {
        let (prime, minimal) = (generator.prime.as_ref()?, &generator.polynomial);
        let residues = prime.residues.clone();
        let g = reduced(&residues, &prime.polynomial);
        let factor = PolyRing::new(residues.clone(), "X").pow(&g, prime.ramification as u64);
        let mut place = Self {
            p: AtInteger(residues.modulus().clone()),
            g: prime.polynomial.clone(),
            ramification: prime.ramification,
            minimal: minimal.clone(),
            lifted: prime.is_split.then(|| Lifted { factor: factor.clone(), precision: 1 }.into()),
            first_digits: Digits { precision: 1, ring: residues.clone(), factor },
            residue_map: residue_map(&residues, &g, generator.degree()),
            residues,
        };
        place.first_digits = place.digits((FIRST_BITS / place.p.0.bit_length()).max(1));
        Some(place)
    }

    pub fn is_split(&self) -> bool {
        self.lifted.is_some()
    }

    fn digits(&self, precision: usize) -> Digits {
        let ring = PrimeField::assuming_prime(self.p.power(precision));
        let Some(lifted) = &self.lifted else {
            return Digits { precision, factor: reduced(&ring, &self.minimal), ring };
        };
        // No writer leaves a value half made, so a panic elsewhere spoils nothing.
        let read = || lifted.read().unwrap_or_else(|poisoned| poisoned.into_inner());
        if read().precision < precision {
            let first = reduced(&self.residues, &read().factor);
            let factor = hensel_lift(&self.residues, &self.minimal, &first, 2 * precision);
            let mut known = lifted.write().unwrap_or_else(|poisoned| poisoned.into_inner());
            if known.precision < precision {
                *known = Lifted { factor, precision: 2 * precision };
            }
        }
        Digits { precision, factor: reduced(&ring, &read().factor), ring }
    }

    /// The parts x₀, x₁, … of an element of Z\[a\], to the precision of `digits`.
    fn parts(&self, digits: &Digits, x: &Poly<Int>) -> Vec<Poly<Int>> {
        let ring = &digits.ring;
        let mut rest = reduced(ring, x);
        if self.is_split() {
            rest = divided(ring, &rest, &digits.factor).1;
        }
        let mut parts = Vec::with_capacity(self.ramification);
        while rest.degree() >= self.g.degree() && parts.len() + 1 < self.ramification {
            let (quotient, part) = divided(ring, &rest, &reduced(ring, &self.g));
            parts.push(part);
            rest = quotient;
        }
        parts.push(rest);
        parts
    }

    /// The exponent of P in x; `None` for zero.
    pub fn order(&self, x: &Quotient) -> Option<i64> {
        x.numerator.degree()?;
        let digits_below = self.digits_below(x);
        // Unless the prime is split, the numerator has a low order if p is in the denominator.
        let skipped = if self.is_split() { digits_below } else { 0 };
        let mut precisions =
            (0..).map(|doublings| skipped + (self.first_digits.precision << doublings));
        let above = precisions.find_map(|precision| self.order_within(&x.numerator, precision))?;
        Some(above as i64 - (self.ramification * digits_below) as i64)
    }

    /// Whether that exponent is at least `order`. No later digit is looked at.
    pub fn reaches(&self, x: &Quotient, order: i64) -> bool {
        let e = self.ramification;
        let Ok(wanted @ 1..) = usize::try_from(order + (e * self.digits_below(x)) as i64) else {
            return true;
        };
        self.order_within(&x.numerator, wanted.div_ceil(e)).is_none_or(|found| found >= wanted)
    }

    /// The order of an element of Z\[a\], if it shows in so many digits.
    fn order_within(&self, x: &Poly<Int>, precision: usize) -> Option<usize> {
        let of_part = |(i, part): (usize, &Poly<Int>)| {
            Some(self.ramification * self.p.least_order(&mut part.into_iter())? + i)
        };
        self.parts(&self.at_least(precision), x).iter().enumerate().filter_map(of_part).min()
    }

    fn at_least(&self, precision: usize) -> Cow<'_, Digits> {
        match precision <= self.first_digits.precision {
            true => Cow::Borrowed(&self.first_digits),
            false => Cow::Owned(self.digits(precision)),
        }
    }

    /// Whether an element of Z\[a\] is a unit at P, from the classes modulo p that `class` gives of its
    /// coefficients; `None` if it fails on one, or p is large. Saturation asks this of each entry.
    pub fn is_unit_in_words<C>(
        &self,
        x: &[C],
        class: impl Fn(&C, u64) -> Option<u64>,
    ) -> Option<bool> {
        let (p, rows) = self.residue_map.as_ref()?;
        let mut classes = [0; MAX_EXTENSION_DEGREE];
        for (place, c) in classes.iter_mut().zip(x) {
            *place = class(c, *p)?;
        }
        let image =
            |row: &Vec<u64>| row.iter().zip(&classes).fold(0, |sum, (w, c)| (sum + w * c) % p);
        Some(rows.iter().any(|row| image(row) != 0))
    }

    /// The representative of x modulo P^`order` whose parts have the least coefficients. x must have no
    /// negative order.
    pub fn remainder(&self, x: &Quotient, order: usize) -> Poly<Int> {
        let (z, e) = (&Integers::new(), self.ramification);
        let in_denominator = self.digits_below(x);
        let precision = order.div_ceil(e).max(1) + in_denominator;
        let digits = &self.at_least(precision);
        let power = self.p.power(in_denominator);
        let unit = x.denominator.over(&power);
        let inverse = unit.inverse_modulo(digits.ring.modulus()).expect("p does not divide it");

        let mut sum = Poly::zero();
        for (i, part) in self.parts(digits, &x.numerator).iter().enumerate().rev() {
            let kept =
                PrimeField::assuming_prime(self.p.power(order.saturating_sub(i).div_ceil(e)));
            let part = balanced(&kept, &part.map(z, |c| c.over(&power).times(&inverse)));
            sum = sum.mul(z, &self.g).add(z, &part);
        }
        sum
    }

    /// p^q·g(a)^r, whose order is e·q + r, for r < e.
    pub fn of_order(&self, order: i64) -> Quotient {
        let (ring, e) = (PolyRing::new(Integers::new(), "X"), self.ramification as i64);
        let (q, r) = (order.div_euclid(e), order.rem_euclid(e));
        let [above, below] = [q, -q].map(|exponent| self.p.power(exponent.max(0) as usize));
        let numerator = ring.pow(&self.g, r as u64).scaled(ring.base(), &above);
        Quotient { numerator, denominator: below }
    }

    /// The exponent of p in the denominator of x.
    pub fn digits_below(&self, x: &Quotient) -> usize {
        self.p.order(&x.denominator).unwrap_or(0)
    }

    /// A unit at P that p^`precision` divides at each other prime above p: the cofactor of F.
    pub fn unit_deep_elsewhere(&self, precision: usize) -> Poly<Int> {
        let Digits { ring, factor, .. } = &self.digits(precision);
        balanced(ring, &divided(ring, &reduced(ring, &self.minimal), factor).0)
    }
}
