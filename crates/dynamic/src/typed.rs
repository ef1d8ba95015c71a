//! The types of matrix that stand for all others: four shapes of ring, over four types of domain.
//!
//! Every shipped domain is an [`AnyLocal`] or a Puiseux domain, with or without an algebraic element. A
//! matrix over Z is kept over Q, since the input of some jobs may have denominators.

use valsyz_laurent::LaurentRing;
use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{PolyRing, Ring};
use valsyz_valuation::unstable::{AnyLocal, Tower};
use valsyz_valuation::{Extension, Puiseux};

pub(crate) type AnyPuiseux = Puiseux<Tower>;

/// A ring, and a matrix over it.
#[derive(Clone)]
pub(crate) struct Over<P: Ring> {
    pub ring: P,
    pub matrix: Matrix<P::Element>,
}

/// A ring with no variable is a `PolyRing` whose variable has no name.
#[derive(Clone)]
pub(crate) enum Shaped<D: Ring> {
    One(Over<PolyRing<D>>),
    Several(Over<MultiRing<D>>),
    LaurentOne(Over<LaurentRing<PolyRing<D>>>),
    LaurentSeveral(Over<LaurentRing<MultiRing<D>>>),
}

#[derive(Clone)]
pub(crate) enum Typed {
    Local(Box<Shaped<AnyLocal>>),
    Puiseux(Box<Shaped<AnyPuiseux>>),
    Extension(Box<Shaped<Extension<AnyLocal>>>),
    PuiseuxExtension(Box<Shaped<Extension<AnyPuiseux>>>),
}

/// Evaluates `$body` with the [`Over`] inside a [`Shaped`].
macro_rules! with_shape {
    ($shaped:expr, |$over:ident| $body:expr) => {
        match $shaped {
            $crate::typed::Shaped::One($over) => $body,
            $crate::typed::Shaped::Several($over) => $body,
            $crate::typed::Shaped::LaurentOne($over) => $body,
            $crate::typed::Shaped::LaurentSeveral($over) => $body,
        }
    };
}
pub(crate) use with_shape;

/// The same for a reference to a [`Typed`], or after `move` for one that is given up.
macro_rules! with_type {
    (move $typed:expr, |$over:ident| $body:expr) => {
        with_type!($typed, shaped, *shaped, $over, $body)
    };
    ($typed:expr, |$over:ident| $body:expr) => {
        with_type!($typed, shaped, &**shaped, $over, $body)
    };
    ($typed:expr, $boxed:ident, $shaped:expr, $over:ident, $body:expr) => {{
        use $crate::typed::{Typed, with_shape};
        match $typed {
            Typed::Local($boxed) => with_shape!($shaped, |$over| $body),
            Typed::Puiseux($boxed) => with_shape!($shaped, |$over| $body),
            Typed::Extension($boxed) => with_shape!($shaped, |$over| $body),
            Typed::PuiseuxExtension($boxed) => with_shape!($shaped, |$over| $body),
        }
    }};
}
pub(crate) use with_type;

/// A domain that has a variant of [`Typed`].
pub(crate) trait Domain: Ring + 'static {
    fn wrap(shaped: Shaped<Self>) -> Typed;
    fn unwrap(typed: &Typed) -> Option<&Shaped<Self>>;
}

macro_rules! domains {
    ($($variant:ident: $domain:ty,)*) => {$(
        impl Domain for $domain {
            fn wrap(shaped: Shaped<Self>) -> Typed {
                Typed::$variant(Box::new(shaped))
            }
            fn unwrap(typed: &Typed) -> Option<&Shaped<Self>> {
                if let Typed::$variant(shaped) = typed { Some(shaped) } else { None }
            }
        }
    )*};
}

domains! {
    Local: AnyLocal,
    Puiseux: AnyPuiseux,
    Extension: Extension<AnyLocal>,
    PuiseuxExtension: Extension<AnyPuiseux>,
}

/// A polynomial ring that has a variant of [`Shaped`], over a [`Domain`].
pub(crate) trait Variant: Ring {
    /// `matrix`, over this ring.
    fn wrap(&self, matrix: Matrix<Self::Element>) -> Typed;
    /// The matrix of `typed`, if it is of this variant.
    fn unwrap(typed: &Typed) -> Option<&Matrix<Self::Element>>;
}

macro_rules! variants {
    ($($variant:ident: $ring:ty,)*) => {$(
        impl<D: Domain> Variant for $ring {
            fn wrap(&self, matrix: Matrix<Self::Element>) -> Typed {
                D::wrap(Shaped::$variant(Over { ring: self.clone(), matrix }))
            }
            fn unwrap(typed: &Typed) -> Option<&Matrix<Self::Element>> {
                if let Shaped::$variant(over) = D::unwrap(typed)? { Some(&over.matrix) } else { None }
            }
        }
    )*};
}

variants! {
    One: PolyRing<D>,
    Several: MultiRing<D>,
    LaurentOne: LaurentRing<PolyRing<D>>,
    LaurentSeveral: LaurentRing<MultiRing<D>>,
}
