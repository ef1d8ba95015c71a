//! The four types of matrix that stand for all others.
//!
//! Every shipped domain but Puiseux is an [`AnyLocal`]. A matrix over Z is kept over Q, since the
//! input of some jobs may have denominators.

use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{PolyRing, Ring};
use valsyz_valuation::Puiseux;
use valsyz_valuation::unstable::{AnyLocal, Tower};

pub(crate) type AnyPuiseux = Puiseux<Tower>;

/// A ring, and a matrix over it.
#[derive(Clone)]
pub(crate) struct Over<P: Ring> {
    pub ring: P,
    pub matrix: Matrix<P::Element>,
}

/// A ring with no variable is a `PolyRing` whose variable has no name.
#[derive(Clone)]
pub(crate) enum Typed {
    One(Box<Over<PolyRing<AnyLocal>>>),
    Several(Box<Over<MultiRing<AnyLocal>>>),
    PuiseuxOne(Box<Over<PolyRing<AnyPuiseux>>>),
    PuiseuxSeveral(Box<Over<MultiRing<AnyPuiseux>>>),
}

/// Evaluates `$body` with the [`Over`] inside a [`Typed`].
macro_rules! with_type {
    ($typed:expr, |$over:ident| $body:expr) => {
        match $typed {
            $crate::typed::Typed::One($over) => $body,
            $crate::typed::Typed::Several($over) => $body,
            $crate::typed::Typed::PuiseuxOne($over) => $body,
            $crate::typed::Typed::PuiseuxSeveral($over) => $body,
        }
    };
}
pub(crate) use with_type;

/// A polynomial ring that has a variant of [`Typed`].
pub(crate) trait Variant: Ring {
    /// `matrix`, over this ring.
    fn wrap(&self, matrix: Matrix<Self::Element>) -> Typed;
    /// The matrix of `typed`, if it is of this variant.
    fn unwrap(typed: &Typed) -> Option<&Matrix<Self::Element>>;
}

macro_rules! variants {
    ($($variant:ident: $ring:ty,)*) => {$(
        impl Variant for $ring {
            fn wrap(&self, matrix: Matrix<Self::Element>) -> Typed {
                Typed::$variant(Box::new(Over { ring: self.clone(), matrix }))
            }
            fn unwrap(typed: &Typed) -> Option<&Matrix<Self::Element>> {
                if let Typed::$variant(over) = typed { Some(&over.matrix) } else { None }
            }
        }
    )*};
}

variants! {
    One: PolyRing<AnyLocal>,
    Several: MultiRing<AnyLocal>,
    PuiseuxOne: PolyRing<AnyPuiseux>,
    PuiseuxSeveral: MultiRing<AnyPuiseux>,
}
