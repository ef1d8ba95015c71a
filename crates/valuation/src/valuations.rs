//! The three valuations from which all shipped domains are composed.

use std::fmt::Debug;

use valsyz_rings::unstable::AnyUfd;

use crate::place::{AtInteger, Place};
use crate::unstable::Tower;
use crate::{Element, Int, Integer, Integers, PolyRing, PrimeField, Ring, Ufd};

mod sealed {
    pub trait Sealed {}
}
pub(crate) use sealed::Sealed;

/// The elements of the ring that `W` is defined on.
pub(crate) type Whole<W> = Element<<W as Valuation>::Ring>;

/// The coarsest place of `W`, and the valuation that it leaves on the quotient.
pub type Step<'a, W> =
    (&'a dyn Place<Whole<W>, Whole<<W as Valuation>::Below>>, &'a <W as Valuation>::Below);

/// A valuation on a [`Ufd`]: [`Trivial`], [`PAdic`] or [`Adic`]. [`Local`](crate::Local) makes a
/// domain of it.
///
/// This trait is sealed.
pub trait Valuation: Sealed + Clone + Debug + Send + Sync + 'static {
    /// The ring that it is defined on.
    type Ring: Ufd;
    /// The ring whose fractions are the residue field: Z, GF(p), or polynomials over those.
    type Constants: Ufd<Integer = <Self::Ring as Ufd>::Integer>;
    /// **Unstable.** The valuation that is left on the quotient by the coarsest place.
    type Below: Valuation;

    /// The ring that it is defined on.
    fn ring(&self) -> &Self::Ring;

    /// The ring whose fractions are the residue field.
    fn constants(&self) -> &Self::Constants;

    /// **Unstable.** The coarsest place, and what lies below it; `None` for a trivial valuation.
    fn step(&self) -> Option<Step<'_, Self>>;

    /// **Unstable.** The residue of a nonzero `a` divided by the monomial of the same value.
    fn lowest_term(&self, a: &Element<Self::Ring>) -> Element<Self::Constants>;

    /// **Unstable.** The same valuation as data.
    fn tower(&self) -> Tower;
}

/// The valuation that is 0 on every nonzero element.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trivial<R>(pub(crate) R);

impl<R: Ufd> Sealed for Trivial<R> {}

impl<R: Ufd> Valuation for Trivial<R> {
    type Ring = R;
    type Constants = R;
    type Below = Self;

    fn ring(&self) -> &R {
        &self.0
    }
    fn constants(&self) -> &R {
        &self.0
    }
    fn step(&self) -> Option<Step<'_, Self>> {
        None
    }
    fn lowest_term(&self, a: &R::Element) -> R::Element {
        a.clone()
    }
    fn tower(&self) -> Tower {
        Tower::trivial(AnyUfd::of(&self.0))
    }
}

/// The exponent of a prime p in an integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PAdic<Z = Int> {
    integers: Integers<Z>,
    place: AtInteger<Z>,
    below: Trivial<PrimeField<Z>>,
}

impl<Z: Integer> PAdic<Z> {
    pub(crate) fn new(residues: PrimeField<Z>) -> Self {
        let place = AtInteger(residues.modulus().clone());
        Self { integers: Integers::default(), place, below: Trivial(residues) }
    }
}

impl<Z: Integer> Sealed for PAdic<Z> {}

impl<Z: Integer> Valuation for PAdic<Z> {
    type Ring = Integers<Z>;
    type Constants = PrimeField<Z>;
    type Below = Trivial<PrimeField<Z>>;

    fn ring(&self) -> &Integers<Z> {
        &self.integers
    }
    fn constants(&self) -> &PrimeField<Z> {
        &self.below.0
    }
    fn step(&self) -> Option<Step<'_, Self>> {
        Some((&self.place, &self.below))
    }
    fn lowest_term(&self, a: &Z) -> Z {
        self.place.lowest_digit(a).into_owned()
    }
    fn tower(&self) -> Tower {
        Tower::p_adic(PrimeField::assuming_prime(self.place.0.to_integer()))
    }
}

/// On polynomials in a parameter t over a ring valued by `W`: first the order at t, and then the
/// value of the lowest coefficient.
#[derive(Clone, Debug)]
pub struct Adic<W: Valuation> {
    ring: PolyRing<W::Ring>,
    base: W,
}

impl<W: Valuation> Adic<W> {
    pub(crate) fn new(base: W, name: &str) -> Self {
        Self { ring: PolyRing::new(base.ring().clone(), name), base }
    }
}

impl<W: Valuation> Sealed for Adic<W> {}

impl<W: Valuation> Valuation for Adic<W> {
    type Ring = PolyRing<W::Ring>;
    type Constants = W::Constants;
    type Below = W;

    fn ring(&self) -> &Self::Ring {
        &self.ring
    }
    fn constants(&self) -> &W::Constants {
        self.base.constants()
    }
    fn step(&self) -> Option<Step<'_, Self>> {
        Some((&self.ring, &self.base))
    }
    fn lowest_term(&self, a: &Whole<Self>) -> Element<W::Constants> {
        self.base.lowest_term(&self.ring.lowest_digit(a))
    }
    fn tower(&self) -> Tower {
        self.base.tower().adjoin(self.ring.name())
    }
}

/// The number of places of `valuation`.
pub(crate) fn rank<W: Valuation>(valuation: &W) -> usize {
    valuation.step().map_or(0, |(_, below)| 1 + rank(below))
}

/// Adds `sign` times the order of a nonzero `a` at each place to `orders`.
pub(crate) fn add_orders<W: Valuation>(valuation: &W, a: &Whole<W>, sign: i64, orders: &mut [i64]) {
    if let (Some((place, below)), [first, rest @ ..]) = (valuation.step(), orders) {
        let order = place.order(a).unwrap_or(0);
        *first += sign * order as i64;
        if !rest.is_empty() {
            add_orders(below, &place.digit(a, order), sign, rest);
        }
    }
}

/// The product of the uniformisers to the positive ones among these exponents.
pub(crate) fn monomial<W: Valuation>(valuation: &W, exponents: &[i64]) -> Whole<W> {
    match (valuation.step(), exponents) {
        (Some((place, below)), [first, rest @ ..]) => valuation
            .ring()
            .mul(&place.power((*first).max(0) as usize), &place.lift(&monomial(below, rest))),
        _ => valuation.ring().one(),
    }
}
