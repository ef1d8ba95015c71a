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

macro_rules! ring_of_inner {
    ($type:ty) => {
        impl Ring for $type {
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
    };
}

ring_of_inner!(Wrapped);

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

/// The fractions in two parameters, which have the values 1 and √2. The rank is 1, and no value is the
/// least positive one.
#[derive(Clone)]
pub struct DenseValues {
    pub inner: AnyLocal,
}

impl DenseValues {
    /// Exponents are far too small for two different values to be rounded alike.
    fn value(&self, a: &AnyFraction) -> f64 {
        let weight = |(i, j): (i64, i64)| i as f64 + j as f64 * std::f64::consts::SQRT_2;
        let lowest = |f| {
            let mut terms = Vec::new();
            let ring = self.inner.fractions().ring();
            ring.for_each_term(f, |e, _| terms.push((e[0] as i64, e[1] as i64)));
            terms.into_iter().min_by(|a, b| weight(*a).total_cmp(&weight(*b)))
        };
        let parts = lowest(a.numerator()).zip(lowest(a.denominator()));
        parts.map_or(f64::INFINITY, |(above, below)| weight((above.0 - below.0, above.1 - below.1)))
    }
}

ring_of_inner!(DenseValues);

impl ValuationDomain for DenseValues {
    fn is_unit(&self, a: &AnyFraction) -> bool {
        self.value(a) == 0.0
    }
    fn quotient(&self, a: &AnyFraction, b: &AnyFraction) -> Option<AnyFraction> {
        self.inner.fractions().div(a, b).filter(|quotient| self.value(quotient) >= 0.0)
    }
}

impl Primes for DenseValues {
    fn rank(&self) -> usize {
        1
    }
    fn modulo_prime(&self, _: usize, a: &AnyFraction) -> AnyFraction {
        if self.is_unit(a) { a.clone() } else { self.zero() }
    }
}
