//! A shipped domain behind a new type, with optional methods of the test's choosing.

use crate::*;

#[derive(Clone)]
pub struct Wrapped {
    pub inner: AnyLocal,
    pub remainder: fn(&AnyLocal, &AnyFraction, &AnyFraction) -> Option<AnyFraction>,
    pub model: fn(&AnyLocal) -> Option<Model<'_, AnyFraction>>,
}

impl Wrapped {
    /// With the required methods alone.
    pub fn new(inner: &AnyLocal) -> Self {
        Self { inner: inner.clone(), remainder: |_, _, _| None, model: |_| None }
    }
}

macro_rules! forward {
    ($(fn $name:ident($($argument:ident),*) -> $output:ty;)*) => {$(
        fn $name(&self $(, $argument: &AnyFraction)*) -> $output {
            self.inner.$name($($argument),*)
        }
    )*};
}

impl Ring for Wrapped {
    type Element = AnyFraction;

    forward! {
        fn zero() -> AnyFraction;
        fn one() -> AnyFraction;
        fn add(a, b) -> AnyFraction;
        fn neg(a) -> AnyFraction;
        fn mul(a, b) -> AnyFraction;
        fn is_zero(a) -> bool;
    }
}

impl ValuationDomain for Wrapped {
    forward! {
        fn is_unit(a) -> bool;
        fn quotient(a, b) -> Option<AnyFraction>;
    }

    fn small_remainder(&self, a: &AnyFraction, m: &AnyFraction) -> Option<AnyFraction> {
        (self.remainder)(&self.inner, a, m)
    }
    fn model(&self) -> Option<Model<'_, AnyFraction>> {
        (self.model)(&self.inner)
    }
}

impl Primes for Wrapped {
    fn rank(&self) -> usize {
        self.inner.rank()
    }
    fn modulo_prime(&self, height: usize, a: &AnyFraction) -> AnyFraction {
        self.inner.modulo_prime(height, a)
    }
}
