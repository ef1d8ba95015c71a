//! A ring of the trait [`Ufd`] as data: its constants and its parameters are chosen at run time.
//!
//! Code that is written for this one ring is compiled once, and serves all the others.

use std::sync::Arc;

use num_traits::Zero;
use valsyz_arith::into_back_end;

use crate::holds::Holds;
use crate::sealed::Sealed;
use crate::ufd::{integer_content, remove_content_in_two_passes};
use crate::{Int, Integers, Poly, PolyRing, PrimeField, Ring, Ufd, kronecker};

/// Z or GF(p), with any number of parameters adjoined one after another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyUfd {
    /// The integers.
    Integers,
    /// GF(p).
    PrimeField(PrimeField),
    /// The polynomials in one more parameter.
    Polynomials(Arc<PolyRing<AnyUfd>>),
}

/// An element of an [`AnyUfd`]. Giving it to a ring with another number of parameters panics.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum AnyElement {
    /// An element of Z or GF(p).
    Constant(Int),
    /// A polynomial in the outermost parameter.
    Polynomial(Poly<AnyElement>),
}

impl AnyElement {
    /// Whether this is 0, which needs no ring to tell.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Constant(n) => n.is_zero(),
            Self::Polynomial(f) => f.is_zero(),
        }
    }
}

/// The derived copy is recursive, and so is never inlined. Most copies are of constants, or of 0.
impl Clone for AnyElement {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn copy(f: &Poly<AnyElement>) -> Poly<AnyElement> {
            f.clone()
        }
        match self {
            Self::Constant(n) => Self::Constant(n.clone()),
            Self::Polynomial(f) => {
                Self::Polynomial(if f.is_zero() { Poly::zero() } else { copy(f) })
            }
        }
    }
}

impl AnyUfd {
    /// The description of `ring`. [`Ufd::erase`] and [`Ufd::restore`] move elements between the two.
    pub fn of<R: Ufd>(ring: &R) -> Self {
        let constants = ring.characteristic().map_or(Self::Integers, |p| {
            Self::PrimeField(PrimeField::assuming_prime(into_back_end(p.clone())))
        });
        ring.parameters().into_iter().rev().fold(constants, Self::adjoin)
    }

    /// The polynomials over this ring in a new outermost parameter.
    #[must_use]
    pub fn adjoin(self, name: &str) -> Self {
        Self::Polynomials(Arc::new(PolyRing::new(self, name)))
    }

    /// Whether this is GF(p), with no parameter.
    pub fn is_finite_field(&self) -> bool {
        matches!(self, Self::PrimeField(_))
    }
}

/// The ways into and out of one variant of [`AnyElement`].
macro_rules! variant {
    ($variant:ident($type:ty), $as:ident, $as_mut:ident, $into:ident) => {
        impl AnyElement {
            #[doc = concat!("What is inside [`AnyElement::", stringify!($variant), "`]. Panics on the other.")]
            #[inline]
            pub fn $as(&self) -> &$type {
                if let Self::$variant(inner) = self { inner } else { wrong_ring() }
            }

            #[doc = concat!("As [`AnyElement::", stringify!($as), "`], to be changed.")]
            #[inline]
            pub fn $as_mut(&mut self) -> &mut $type {
                if let Self::$variant(inner) = self { inner } else { wrong_ring() }
            }

            #[doc = concat!("As [`AnyElement::", stringify!($as), "`], without a copy.")]
            #[inline]
            pub fn $into(self) -> $type {
                if let Self::$variant(inner) = self { inner } else { wrong_ring() }
            }
        }

        impl From<$type> for AnyElement {
            #[inline]
            fn from(inner: $type) -> Self {
                Self::$variant(inner)
            }
        }

        impl Holds<$type> for AnyElement {
            #[inline]
            fn held(&self) -> &$type {
                self.$as()
            }
            #[inline]
            fn held_mut(&mut self) -> &mut $type {
                self.$as_mut()
            }
        }
    };
}

variant!(Constant(Int), constant, constant_mut, into_constant);
variant!(Polynomial(Poly<AnyElement>), polynomial, polynomial_mut, into_polynomial);

#[cold]
fn wrong_ring() -> ! {
    panic!("an element belongs to a ring with another number of parameters")
}

/// Evaluates `$body` with the ring inside an [`AnyUfd`].
macro_rules! inside {
    ($any:expr, |$ring:ident| $body:expr) => {
        match $any {
            AnyUfd::Integers => {
                let $ring = &Integers::new();
                $body
            }
            AnyUfd::PrimeField($ring) => $body,
            AnyUfd::Polynomials($ring) => $body,
        }
    };
}

impl Ring for AnyUfd {
    type Element = AnyElement;

    #[inline]
    fn zero(&self) -> AnyElement {
        inside!(self, |ring| ring.zero().into())
    }
    #[inline]
    fn one(&self) -> AnyElement {
        inside!(self, |ring| ring.one().into())
    }
    #[inline]
    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.add(a.held(), b.held()).into())
    }
    #[inline]
    fn neg(&self, a: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.neg(a.held()).into())
    }
    #[inline]
    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.mul(a.held(), b.held()).into())
    }
    #[inline]
    fn is_zero(&self, a: &AnyElement) -> bool {
        a.is_zero()
    }
    #[inline]
    fn sub(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.sub(a.held(), b.held()).into())
    }
    #[inline]
    fn equal(&self, a: &AnyElement, b: &AnyElement) -> bool {
        a == b
    }
    #[inline]
    fn is_one(&self, a: &AnyElement) -> bool {
        inside!(self, |ring| ring.is_one(a.held()))
    }
    fn integer(&self, n: i64) -> AnyElement {
        inside!(self, |ring| ring.integer(n).into())
    }
    #[inline]
    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        inside!(self, |ring| ring.add_product(sum.held_mut(), a.held(), b.held()));
    }
    fn add_convolution(&self, sum: &mut [AnyElement], a: &[AnyElement], b: &[AnyElement]) {
        match self {
            Self::Integers => kronecker::add_convolution::<Int, _>(sum, a, b),
            Self::PrimeField(field) => field.convolve(sum, a, b),
            Self::Polynomials(ring) => ring.convolve(sum, a, b),
        }
    }
    #[inline]
    fn size(&self, a: &AnyElement) -> usize {
        inside!(self, |ring| ring.size(a.held()))
    }
}

impl Sealed for AnyUfd {}

impl Ufd for AnyUfd {
    type Integer = Int;

    fn characteristic(&self) -> Option<&Int> {
        match self {
            Self::Integers => None,
            Self::PrimeField(field) => Some(field.modulus()),
            Self::Polynomials(ring) => ring.characteristic(),
        }
    }
    fn parameters(&self) -> Vec<&str> {
        if let Self::Polynomials(ring) = self { ring.parameters() } else { Vec::new() }
    }
    fn div_exact(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        inside!(self, |ring| ring.div_exact(a.held(), b.held()).map(AnyElement::from))
    }
    fn normalising_unit(&self, a: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.normalising_unit(a.held()).into())
    }
    fn content(&self, elements: &[&AnyElement]) -> AnyElement {
        inside!(self, |ring| ring
            .content(&elements.iter().map(|&a| a.held()).collect::<Vec<_>>())
            .into())
    }
    fn remove_content(&self, list: &mut [AnyElement]) {
        match self {
            Self::Integers => integer_content::remove_content::<Int, _>(list),
            Self::PrimeField(_) => remove_content_in_two_passes(self, list),
            Self::Polynomials(ring) => {
                let take = |a: &mut AnyElement| std::mem::replace(a, self.zero()).into_polynomial();
                let mut polys: Vec<_> = list.iter_mut().map(take).collect();
                ring.remove_content(&mut polys);
                list.iter_mut().zip(polys).for_each(|(a, f)| *a = AnyElement::Polynomial(f));
            }
        }
    }
    fn gcd(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.gcd(a.held(), b.held()).into())
    }
    fn cofactor(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| ring.cofactor(a.held(), b.held()).into())
    }
    fn add_term(&self, sum: &mut AnyElement, exponents: &[usize], c: Int) {
        inside!(self, |ring| ring.add_term(sum.held_mut(), exponents, c));
    }
    fn visit_terms<'a>(
        &self,
        a: &'a AnyElement,
        exponents: &mut Vec<usize>,
        visit: &mut impl FnMut(&[usize], &'a Int),
    ) {
        inside!(self, |ring| ring.visit_terms(a.held(), exponents, visit));
    }
    fn erase(&self, a: &AnyElement) -> AnyElement {
        a.clone()
    }
    fn restore(&self, a: AnyElement) -> AnyElement {
        a
    }
}
