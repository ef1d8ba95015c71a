//! Valuation domains: the traits, the shipped domains, and a kit for writing your own.
//!
//! [`ValuationDomain`] is all that the algorithms need. The shipped domains are built by
//! composition, from [`Rationals`], [`FiniteField`] and [`Zp`]:
//!
//! ```
//! use valsyz_valuation::{Rationals, Ring, ValuationDomain, Valued, laws};
//!
//! // Rank 2: s is divisible by every power of t.
//! let v = Rationals::new().lex("s", "t");
//! let [s, t] = &v.uniformisers()[..] else { unreachable!() };
//! let tiny = v.quotient(s, &v.pow(t, 100)).unwrap();
//! assert_eq!(v.valuation(&tiny).unwrap().to_string(), "(1, -100)");
//! assert!(v.is_unit(&v.add(&v.one(), &tiny)));
//! assert_eq!(v.quotient(t, s), None);
//!
//! laws::check_domain(&v, &v.uniformisers()).unwrap();
//! ```

mod adapter;
mod any_base;
mod coefficients;
mod domain;
mod extension;
mod fraction_field;
pub mod laws;
mod local;
mod model;
mod modulo;
mod names;
mod place;
mod puiseux;
mod recipe;
mod shipped_field;
mod tower;
mod valuations;
mod value;
mod with_primes;

pub use adapter::ValuationRing;
#[allow(deprecated)]
pub use any_base::AnyBase;
pub use coefficients::{Coefficients, Decidable};
pub use domain::{Primes, Residues, ValuationDomain, Valued};
pub use extension::{Extensible, Extension, Generator, MAX_EXTENSION_DEGREE, NumberField};
pub use fraction_field::{FractionField, Ratio};
pub use local::{FiniteField, Local, RationalFunctions, Rationals, Zp};
pub use model::{Model, Shipped};
pub use modulo::Modulo;
pub use puiseux::{Puiseux, Ramified};
pub use recipe::ElementRecipe;
pub use valsyz_rings::NumBigint;
pub use valsyz_rings::{
    Element, Error, Field, Fraction, Fractions, Int, Integer, Integers, Poly, PolyRing, PrimeField,
    Result, Ring, ToInteger, Ufd,
};
pub use valuations::{Adic, PAdic, Trivial, Valuation};
pub use value::{Value, ValueGroup};
pub use with_primes::WithPrimes;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::coefficients::{BackEnd, Kind, NoDomain};
    pub use crate::domain::lies_in;
    pub use crate::extension::{BoxedExtensionModel, ExtensionModel};
    pub use crate::model::{BoxedModel, EngineModel, OTHER_VALUATION};
    pub use crate::modulo::residue_characteristic;
    pub use crate::names::DomainName;
    pub use crate::place::{AnyPlace, AtInteger, Place};
    pub use crate::recipe::seeded;
    pub use crate::tower::{AnyFraction, AnyLocal, Tower};
    pub use crate::valuations::Step;
}

/// Implements the required methods of `Ring`, and the usual fast ones, by those of a field of
/// `self`.
macro_rules! ring_methods_of {
    ($inner:ident) => {
        fn zero(&self) -> Self::Element {
            self.$inner.zero()
        }
        fn one(&self) -> Self::Element {
            self.$inner.one()
        }
        fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            self.$inner.add(a, b)
        }
        fn neg(&self, a: &Self::Element) -> Self::Element {
            self.$inner.neg(a)
        }
        fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            self.$inner.mul(a, b)
        }
        fn is_zero(&self, a: &Self::Element) -> bool {
            self.$inner.is_zero(a)
        }
        fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
            self.$inner.equal(a, b)
        }
        fn integer(&self, n: i64) -> Self::Element {
            self.$inner.integer(n)
        }
        fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
            self.$inner.pow(a, n)
        }
        fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
            self.$inner.add_product(sum, a, b);
        }
        fn add_convolution(
            &self,
            sum: &mut [Self::Element],
            a: &[Self::Element],
            b: &[Self::Element],
        ) {
            self.$inner.add_convolution(sum, a, b);
        }
        fn size(&self, a: &Self::Element) -> usize {
            self.$inner.size(a)
        }
    };
}
use ring_methods_of;
