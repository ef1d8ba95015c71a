//! Orders and digits at one prime element π of a ring: an integer, or a parameter.

use std::borrow::Cow;

use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::{Int, Integer, Integers, Poly, PolyRing, Ring, Ufd};

/// A prime element π of a ring with elements `E`, whose quotient by π has elements `B`.
pub trait Place<E, B: Clone>: Sync {
    /// The exponent of π in a; `None` for zero.
    fn order(&self, a: &E) -> Option<usize>;
    /// πⁿ.
    fn power(&self, n: usize) -> E;
    /// The least order in a list; `None` if all are zero.
    fn least_order(&self, list: &mut dyn Iterator<Item = &E>) -> Option<usize> {
        let mut least = None;
        for order in list.filter_map(|a| self.order(a)) {
            least = Some(least.map_or(order, |least: usize| least.min(order)));
            if order == 0 {
                break;
            }
        }
        least
    }
    /// The class of a/πⁿ, where πⁿ divides a.
    fn digit<'a>(&self, a: &'a E, n: usize) -> Cow<'a, B>;
    /// The first digit that is not zero.
    fn lowest_digit<'a>(&self, a: &'a E) -> Cow<'a, B> {
        self.digit(a, self.order(a).unwrap_or(0))
    }
    /// An element in the class b.
    fn lift(&self, b: &B) -> E;
    /// The numerator and the denominator of a small fraction that is a/b modulo πⁿ, for n > 0;
    /// `None` if π divides b.
    fn low_digits(&self, a: &E, b: &E, n: usize) -> Option<(E, E)>;
}

/// The place of an integer above 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtInteger<Z>(pub Z);

impl<Z: Integer> AtInteger<Z> {
    fn is_two(&self) -> bool {
        self.0.to_u8() == Some(2)
    }
}

impl<Z: Integer> Place<Z, Z> for AtInteger<Z> {
    fn order(&self, a: &Z) -> Option<usize> {
        if a.is_zero() || self.is_two() {
            return (!a.is_zero()).then(|| a.twos());
        }
        // Divides by π, π², π⁴, … while they go in, and then by each again on the way down.
        let (mut rest, mut order) = (Cow::Borrowed(a), 0);
        let (mut powers, mut rising) = (vec![self.0.clone()], true);
        while let Some(power) = powers.last() {
            let (quotient, remainder) = rest.div_rem(power);
            rising &= remainder.is_zero();
            if remainder.is_zero() {
                (rest, order) = (Cow::Owned(quotient), order + (1 << (powers.len() - 1)));
            }
            if rising {
                powers.push(power.times(power));
            } else {
                powers.pop();
            }
        }
        Some(order)
    }

    fn power(&self, n: usize) -> Z {
        Integers::default().pow(&self.0, n as u64)
    }

    fn digit<'a>(&self, a: &'a Z, n: usize) -> Cow<'a, Z> {
        Cow::Owned(match n {
            0 if self.is_two() => u64::from(a.is_odd()).into(),
            0 => a.mod_floor(&self.0),
            _ => a.over(&self.power(n)).mod_floor(&self.0),
        })
    }

    fn lift(&self, b: &Z) -> Z {
        b.clone()
    }

    fn low_digits(&self, a: &Z, b: &Z, n: usize) -> Option<(Z, Z)> {
        let modulus = self.power(n);
        let product = a.mod_floor(&modulus).times(&b.inverse_modulo(&modulus)?);
        Some((product.mod_floor(&modulus), Z::one()))
    }
}

/// The place of the variable.
impl<R: Ufd> Place<Poly<R::Element>, R::Element> for PolyRing<R> {
    fn order(&self, a: &Poly<R::Element>) -> Option<usize> {
        a.order(self.base())
    }

    fn power(&self, n: usize) -> Poly<R::Element> {
        Poly::monomial(self.base(), self.base().one(), n)
    }

    fn digit<'a>(&self, a: &'a Poly<R::Element>, n: usize) -> Cow<'a, R::Element> {
        a.coefficients().get(n).map_or_else(|| Cow::Owned(self.base().zero()), Cow::Borrowed)
    }

    fn lift(&self, b: &R::Element) -> Poly<R::Element> {
        self.poly([b.clone()])
    }

    fn low_digits(
        &self,
        a: &Poly<R::Element>,
        b: &Poly<R::Element>,
        n: usize,
    ) -> Option<(Poly<R::Element>, Poly<R::Element>)> {
        let base = self.base();
        let mut constant = b.coefficients().first().filter(|c| !base.is_zero(c))?.clone();
        let (mut above, mut below) = (a.truncated(base, n), b.truncated(base, n));
        // With below = c − h, a product by c + h doubles the order of h. In the end a constant is left.
        while below.degree() > Some(0) {
            let conjugate = self.poly([base.add(&constant, &constant)]).sub(base, &below);
            [above, below] = [above, below].map(|f| f.mul(base, &conjugate).truncated(base, n));
            constant = base.mul(&constant, &constant);
        }
        Some((above, below))
    }
}

/// A place of an [`AnyUfd`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyPlace {
    /// An integer above 1, in the ring Z.
    Integer(AtInteger<Int>),
    /// The outermost parameter of this ring.
    Parameter(PolyRing<AnyUfd>),
}

impl Place<AnyElement, AnyElement> for AnyPlace {
    fn order(&self, a: &AnyElement) -> Option<usize> {
        match self {
            Self::Integer(place) => place.order(a.constant()),
            Self::Parameter(place) => place.order(a.polynomial()),
        }
    }

    fn power(&self, n: usize) -> AnyElement {
        match self {
            Self::Integer(place) => place.power(n).into(),
            Self::Parameter(place) => place.power(n).into(),
        }
    }

    fn digit<'a>(&self, a: &'a AnyElement, n: usize) -> Cow<'a, AnyElement> {
        match self {
            Self::Integer(place) => Cow::Owned(place.digit(a.constant(), n).into_owned().into()),
            Self::Parameter(place) => place.digit(a.polynomial(), n),
        }
    }

    fn lift(&self, b: &AnyElement) -> AnyElement {
        match self {
            Self::Integer(_) => b.clone(),
            Self::Parameter(place) => place.lift(b).into(),
        }
    }

    fn low_digits(
        &self,
        a: &AnyElement,
        b: &AnyElement,
        n: usize,
    ) -> Option<(AnyElement, AnyElement)> {
        fn erase<T: Into<AnyElement>>((a, b): (T, T)) -> (AnyElement, AnyElement) {
            (a.into(), b.into())
        }
        match self {
            Self::Integer(place) => place.low_digits(a.constant(), b.constant(), n).map(erase),
            Self::Parameter(place) => {
                place.low_digits(a.polynomial(), b.polynomial(), n).map(erase)
            }
        }
    }
}
