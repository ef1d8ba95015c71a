//! `+`, `-`, `*` and `==` for the elements of any ring.
//!
//! An element is plain data, and only its ring can compute with it. [`Bind::bind`] ties the two
//! together.
//!
//! ```
//! use valsyz::prelude::*;
//!
//! let ring = PolyRing::new(Zp::new(3)?, "x");
//! let x = ring.variable();
//! let x = ring.bind(&x);
//! let f = (x + 1).pow(3) - 3 * x;
//! assert_eq!(f.to_string(), "x^3+3*x^2+1");
//! assert!(&f - 1 == x * x * (x + 3));
//! assert_eq!(f.into_element().degree(), Some(3));
//! # Ok::<(), valsyz::Error>(())
//! ```

use std::borrow::Borrow;
use std::fmt::{self, Debug, Display};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use valsyz_rings::{Element, Field, Ring};
use valsyz_text::Text;
use valsyz_valuation::ValuationDomain;

/// Gives every [`Ring`] the method `bind`.
pub trait Bind: Ring {
    /// `element`, or a reference to one, with operators. A bound reference is `Copy`.
    fn bind<T: Borrow<Self::Element>>(&self, element: T) -> InRing<'_, Self, T> {
        InRing { ring: self, element }
    }
}

impl<R: Ring> Bind for R {}

/// An element of `R` with a reference to its ring. `T` is the element, or a reference to it.
///
/// Each operator costs one call of the ring's method. The other operand is an `InRing`, a reference
/// to one, or an `i64`. Both must belong to the same ring: the left one's is used, and rings are not
/// compared. `Display` needs a ring with [`Text`].
pub struct InRing<'a, R: Ring, T = Element<R>> {
    ring: &'a R,
    element: T,
}

impl<'a, R: Ring, T: Borrow<R::Element>> InRing<'a, R, T> {
    /// The ring.
    pub fn ring(&self) -> &'a R {
        self.ring
    }

    /// The element.
    pub fn element(&self) -> &R::Element {
        self.element.borrow()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(self.element())
    }

    /// The n-th power.
    pub fn pow(&self, n: u64) -> InRing<'a, R> {
        self.ring.bind(self.ring.pow(self.element(), n))
    }

    /// self/divisor in a valuation domain; `None` if that is not in the domain, or the divisor is 0.
    pub fn quotient(&self, divisor: impl Operand<R>) -> Option<InRing<'a, R>>
    where
        R: ValuationDomain,
    {
        let v = self.ring;
        let divide = |b: &_| if v.is_zero(b) { None } else { v.quotient(self.element(), b) };
        Some(v.bind(divisor.lend(v, divide)?))
    }

    /// self/divisor in a field; `None` if the divisor is 0, where `/` panics.
    pub fn checked_div(&self, divisor: impl Operand<R>) -> Option<InRing<'a, R>>
    where
        R: Field,
    {
        Some(self.ring.bind(divisor.lend(self.ring, |b| self.ring.div(self.element(), b))?))
    }
}

impl<R: Ring> InRing<'_, R> {
    /// The element, without its ring.
    pub fn into_element(self) -> R::Element {
        self.element
    }
}

impl<R: Ring, T: Clone> Clone for InRing<'_, R, T> {
    fn clone(&self) -> Self {
        Self { ring: self.ring, element: self.element.clone() }
    }
}

impl<R: Ring, T: Copy> Copy for InRing<'_, R, T> {}

impl<R: Ring, T: Borrow<R::Element>> Debug for InRing<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.element().fmt(f)
    }
}

impl<R: Text, T: Borrow<R::Element>> Display for InRing<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.ring.display_element(self.element()).fmt(f)
    }
}

/// What can stand beside an [`InRing`]: another, a reference to one, or an `i64`.
///
/// This trait is sealed.
pub trait Operand<R: Ring>: sealed::Lend<R> {}

impl<R: Ring, O: sealed::Lend<R>> Operand<R> for O {}

mod sealed {
    use super::{Borrow, InRing, Ring};

    pub trait Lend<R: Ring> {
        /// Shows `work` the element that this stands for.
        fn lend<U>(&self, ring: &R, work: impl FnOnce(&R::Element) -> U) -> U;
    }

    impl<R: Ring, T: Borrow<R::Element>> Lend<R> for InRing<'_, R, T> {
        fn lend<U>(&self, _: &R, work: impl FnOnce(&R::Element) -> U) -> U {
            work(self.element())
        }
    }

    impl<R: Ring, T: Borrow<R::Element>> Lend<R> for &InRing<'_, R, T> {
        fn lend<U>(&self, _: &R, work: impl FnOnce(&R::Element) -> U) -> U {
            work(self.element())
        }
    }

    impl<R: Ring> Lend<R> for i64 {
        fn lend<U>(&self, ring: &R, work: impl FnOnce(&R::Element) -> U) -> U {
            work(&ring.integer(*self))
        }
    }
}

impl<R: Ring, T: Borrow<R::Element>, O: Operand<R>> PartialEq<O> for InRing<'_, R, T> {
    fn eq(&self, other: &O) -> bool {
        other.lend(self.ring, |b| self.ring.equal(self.element(), b))
    }
}

impl<R: Ring, T: Borrow<R::Element>> Eq for InRing<'_, R, T> {}

/// One operator, with an `InRing` or a reference to one on either side, and its assignment.
macro_rules! operator {
    ($Operator:ident::$method:ident, $Assign:ident::$assign:ident) => {
        operator!($Operator::$method for InRing<'a, R, T>);
        operator!($Operator::$method for &InRing<'a, R, T>);

        impl<R: Ring, O: Operand<R>> $Assign<O> for InRing<'_, R> {
            fn $assign(&mut self, other: O) {
                self.element = other.lend(self.ring, |b| self.ring.$method(&self.element, b));
            }
        }
    };
    ($Operator:ident::$method:ident for $bound:ty) => {
        impl<'a, R: Ring, T: Borrow<R::Element>, O: Operand<R>> $Operator<O> for $bound {
            type Output = InRing<'a, R>;

            fn $method(self, other: O) -> InRing<'a, R> {
                self.ring.bind(other.lend(self.ring, |b| self.ring.$method(self.element(), b)))
            }
        }

        impl<'a, R: Ring, T: Borrow<R::Element>> $Operator<$bound> for i64 {
            type Output = InRing<'a, R>;

            fn $method(self, other: $bound) -> InRing<'a, R> {
                other.ring.bind(other.ring.integer(self)).$method(other)
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);

/// Negation, and division in a field.
macro_rules! inverses {
    ($bound:ty) => {
        impl<'a, R: Ring, T: Borrow<R::Element>> Neg for $bound {
            type Output = InRing<'a, R>;

            fn neg(self) -> InRing<'a, R> {
                self.ring.bind(self.ring.neg(self.element()))
            }
        }

        /// # Panics
        /// If the divisor is 0, as for Rust's integers. [`InRing::checked_div`] does not.
        impl<'a, R: Field, T: Borrow<R::Element>, O: Operand<R>> Div<O> for $bound {
            type Output = InRing<'a, R>;

            fn div(self, divisor: O) -> InRing<'a, R> {
                self.checked_div(divisor).expect("attempt to divide by zero")
            }
        }

        /// # Panics
        /// If the divisor is 0.
        impl<'a, R: Field, T: Borrow<R::Element>> Div<$bound> for i64 {
            type Output = InRing<'a, R>;

            fn div(self, divisor: $bound) -> InRing<'a, R> {
                divisor.ring.bind(divisor.ring.integer(self)) / divisor
            }
        }
    };
}

inverses!(InRing<'a, R, T>);
inverses!(&InRing<'a, R, T>);
