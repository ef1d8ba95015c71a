//! An element of any domain of coefficients.

use std::any::Any;
use std::fmt::{self, Debug};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use num_traits::{One, Zero};
use valsyz_rings::Poly;
use valsyz_rings::unstable::AnyElement;
use valsyz_valuation::unstable::{AnyFraction, Tower};
use valsyz_valuation::{Puiseux, Ramified};

use crate::erased::{Held, held_by, of_another_ring};

/// Every shipped domain that has all rational powers of a parameter, and no algebraic element.
pub(crate) type AnyPuiseux = Puiseux<Tower>;

/// An element of an [`AnyDomain`](super::AnyDomain), or of its fraction field.
#[derive(Clone)]
pub(crate) enum Scalar {
    /// A fraction of polynomials in the parameters. The integers are among these.
    Fraction(AnyFraction),
    /// A polynomial in an algebraic element, with such coefficients.
    Algebraic(Poly<AnyFraction>),
    /// A fraction in a root of the first parameter.
    Ramified(Ramified<AnyElement>),
    /// A polynomial in an algebraic element, with such coefficients.
    RamifiedAlgebraic(Poly<Ramified<AnyElement>>),
    Custom(Shared),
}

held_by!(Scalar {
    Fraction: AnyFraction,
    Algebraic: Poly<AnyFraction>,
    Ramified: Ramified<AnyElement>,
    RamifiedAlgebraic: Poly<Ramified<AnyElement>>,
});

/// The element type of a domain that [`AnyRing::with_domain`](crate::AnyRing::with_domain) can take.
pub trait CustomElement: Any + Debug + Send + Sync {}

/// An element of a custom domain. It is copied only to be changed.
#[derive(Clone)]
pub(crate) struct Shared(Arc<dyn CustomElement>);

// An element is plain data, which a panic cannot leave half changed.
impl UnwindSafe for Shared {}
impl RefUnwindSafe for Shared {}

impl<T: CustomElement + Clone> Held<Scalar> for T {
    fn inside(any: &Scalar) -> &T {
        let Scalar::Custom(Shared(element)) = any else { of_another_ring() };
        (&**element as &dyn Any).downcast_ref().unwrap_or_else(|| of_another_ring())
    }
    fn inside_mut(any: &mut Scalar) -> &mut T {
        if matches!(any, Scalar::Custom(Shared(element)) if Arc::strong_count(element) > 1) {
            *any = T::inside(any).clone().wrapped();
        }
        let Scalar::Custom(Shared(element)) = any else { of_another_ring() };
        let element: &mut dyn Any = Arc::get_mut(element).expect("no other copy is left");
        element.downcast_mut().unwrap_or_else(|| of_another_ring())
    }
    fn unwrapped(any: Scalar) -> T {
        T::inside(&any).clone()
    }
    fn wrapped(self) -> Scalar {
        Scalar::Custom(Shared(Arc::new(self)))
    }
}

/// The text of what is inside, with a nonzero integer as Z shows it. The length of this text stands in for
/// the size of an element whose ring tells none, so it must not depend on the wrapping.
impl Debug for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Fraction(a) => match (a.numerator(), a.denominator()) {
                (AnyElement::Constant(n), AnyElement::Constant(d))
                    if d.is_one() && !n.is_zero() =>
                {
                    n.fmt(f)
                }
                _ => a.fmt(f),
            },
            Self::Algebraic(a) => a.fmt(f),
            Self::Ramified(a) => a.fmt(f),
            Self::RamifiedAlgebraic(a) => a.fmt(f),
            Self::Custom(Shared(a)) => a.fmt(f),
        }
    }
}
