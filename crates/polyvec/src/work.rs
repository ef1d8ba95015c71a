//! A count of the work that a method does in a domain. Unlike a time, it is the same on every run.

use std::fmt::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_rings::{Field, Ring};
use valsyz_valuation::{FractionField, Ratio, ValuationDomain};

/// Work, in products of small elements.
pub(crate) type Work = usize;

/// A product of elements this long takes about as long as the calls and allocations around it.
const BITS_OF_A_SMALL_ELEMENT: usize = 600;

/// The work of `count` products of elements with this many bits. It is quadratic in their length.
pub(crate) fn products(count: usize, bits: usize) -> Work {
    let length = bits.saturating_add(BITS_OF_A_SMALL_ELEMENT);
    count.saturating_mul(length.saturating_pow(2) / BITS_OF_A_SMALL_ELEMENT.pow(2))
}

/// Roughly the bits of `a`. If the ring gives no [size](Ring::size), the length of its `Debug` text
/// is all there is to go by.
pub(crate) fn bits<R: Ring>(ring: &R, a: &R::Element) -> usize {
    const BITS_OF_A_DIGIT: usize = 3;
    struct Length(usize);
    impl Write for Length {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }
    let (size, mut length) = (ring.size(a), Length(0));
    if size == 1 && write!(length, "{a:?}").is_ok() { BITS_OF_A_DIGIT * length.0 } else { size }
}

/// One product in this many is measured, and stands for them all.
const SAMPLE: usize = 31;

/// The fraction field, with a count of the work that is done in it.
#[derive(Clone)]
pub(crate) struct Counting<V> {
    pub field: FractionField<V>,
    /// A fraction pays for gcds, so it counts as this many times as long as it is.
    fraction_length: usize,
    products: Arc<AtomicUsize>,
    work: Arc<AtomicUsize>,
}

impl<V: ValuationDomain> Counting<V> {
    pub fn new(domain: &V, fraction_length: usize) -> Self {
        let field = FractionField::new(domain.clone());
        Self { field, fraction_length, products: Arc::default(), work: Arc::default() }
    }

    pub fn work(&self) -> Work {
        self.work.load(Ordering::Relaxed)
    }
}

impl<V: ValuationDomain> Ring for Counting<V> {
    type Element = Ratio<V::Element>;

    fn zero(&self) -> Self::Element {
        self.field.zero()
    }
    fn one(&self) -> Self::Element {
        self.field.one()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.field.add(a, b)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.field.neg(a)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let product = self.field.mul(a, b);
        if !self.is_zero(&product)
            && self.products.fetch_add(1, Ordering::Relaxed).is_multiple_of(SAMPLE)
        {
            let length = bits(&self.field, &product).saturating_mul(self.fraction_length);
            self.work
                .store(self.work().saturating_add(products(SAMPLE, length)), Ordering::Relaxed);
        }
        product
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.field.is_zero(a)
    }
}

impl<V: ValuationDomain> Field for Counting<V> {
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        self.field.inv(a)
    }
}
