//! Z or GF(p), chosen at run time. The first release showed this type, so it stays.

#![allow(deprecated)]

use crate::sealed::Sealed;
use crate::ufd::without_parameters;
use crate::{Integer, Integers, PrimeField, Ring, Ufd};

/// GF(p), or Z for `None`.
#[deprecated(
    note = "use `Integers` or `PrimeField`, or valsyz-dynamic for a ring chosen at run time"
)]
#[derive(Clone, Debug)]
pub struct Scalars<Z>(pub Option<PrimeField<Z>>);

macro_rules! forward {
    ($(fn $name:ident(&self $(, $argument:ident: $type:ty)*) -> $output:ty;)*) => {$(
        fn $name(&self $(, $argument: $type)*) -> $output {
            match &self.0 {
                Some(field) => field.$name($($argument),*),
                None => Integers::<Z>::default().$name($($argument),*),
            }
        }
    )*};
}

impl<Z: Integer> Ring for Scalars<Z> {
    type Element = Z;

    forward! {
        fn zero(&self) -> Z;
        fn one(&self) -> Z;
        fn add(&self, a: &Z, b: &Z) -> Z;
        fn neg(&self, a: &Z) -> Z;
        fn mul(&self, a: &Z, b: &Z) -> Z;
        fn is_zero(&self, a: &Z) -> bool;
        fn sub(&self, a: &Z, b: &Z) -> Z;
        fn equal(&self, a: &Z, b: &Z) -> bool;
        fn integer(&self, n: i64) -> Z;
        fn add_product(&self, sum: &mut Z, a: &Z, b: &Z) -> ();
        fn add_convolution(&self, sum: &mut [Z], a: &[Z], b: &[Z]) -> ();
        fn size(&self, a: &Z) -> usize;
    }
}

impl<Z: Integer> Sealed for Scalars<Z> {}

impl<Z: Integer> Ufd for Scalars<Z> {
    without_parameters!();

    fn characteristic(&self) -> Option<&Z> {
        self.0.as_ref().map(PrimeField::modulus)
    }

    forward! {
        fn div_exact(&self, a: &Z, b: &Z) -> Option<Z>;
        fn normalising_unit(&self, a: &Z) -> Z;
        fn content(&self, elements: &[&Z]) -> Z;
        fn cofactor(&self, a: &Z, b: &Z) -> Z;
        fn add_term(&self, sum: &mut Z, exponents: &[usize], c: Z) -> ();
    }
}
