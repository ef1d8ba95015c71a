//! The ring Z.

use std::marker::PhantomData;

use crate::{Int, Integer, Ring, kronecker};

/// The ring Z, on the back end `Z`. Use `Integers::<Z>::default()` to choose one.
///
/// ```
/// use valsyz::prelude::*;
///
/// let z = Integers::new();
/// assert_eq!(z.pow(&z.integer(10), 20).to_string(), "100000000000000000000");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integers<Z = Int>(PhantomData<Z>);

impl Integers {
    /// Z on the default back end.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<Z> Default for Integers<Z> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<Z: Integer> Ring for Integers<Z> {
    type Element = Z;

    fn zero(&self) -> Z {
        Z::zero()
    }
    fn one(&self) -> Z {
        Z::one()
    }
    fn add(&self, a: &Z, b: &Z) -> Z {
        a.plus(b)
    }
    fn neg(&self, a: &Z) -> Z {
        -a.clone()
    }
    fn mul(&self, a: &Z, b: &Z) -> Z {
        a.times(b)
    }
    fn is_zero(&self, a: &Z) -> bool {
        a.is_zero()
    }
    fn sub(&self, a: &Z, b: &Z) -> Z {
        a.minus(b)
    }
    fn equal(&self, a: &Z, b: &Z) -> bool {
        a == b
    }
    fn is_one(&self, a: &Z) -> bool {
        a.is_one()
    }
    fn integer(&self, n: i64) -> Z {
        n.into()
    }
    fn add_product(&self, sum: &mut Z, a: &Z, b: &Z) {
        sum.add_product(a, b);
    }
    fn add_convolution(&self, sum: &mut [Z], a: &[Z], b: &[Z]) {
        kronecker::add_convolution::<Z, Z>(sum, a, b);
    }
    fn size(&self, a: &Z) -> usize {
        a.bit_length()
    }
}
