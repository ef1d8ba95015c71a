//! A count of the work that a method does in a domain. Unlike a time, it is the same on every run.

use std::fmt::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_rings::{Field, Poly, Ring};
use valsyz_valuation::{FractionField, Ratio, ValuationDomain};

use crate::PolyMatrix;

/// Work, in products of small elements.
pub(crate) type Work = usize;

/// A product of elements this long takes about as long as the calls and allocations around it.
const BITS_OF_A_SMALL_ELEMENT: usize = 600;

/// An exact quotient has a dividend of twice the length, and a test of divisibility.
pub(crate) const PRODUCTS_OF_A_QUOTIENT: usize = 3;

/// The work of `count` products, whose two factors have this many bits.
pub(crate) fn products(count: usize, bits: [usize; 2]) -> Work {
    let [a, b] = bits.map(|bits| bits.saturating_add(BITS_OF_A_SMALL_ELEMENT));
    count.saturating_mul(a.saturating_mul(b) / BITS_OF_A_SMALL_ELEMENT.pow(2))
}

/// The work of one step of the order basis of an m×n matrix, on its zeros alone.
pub(crate) fn visits_of_a_step(m: usize, n: usize) -> Work {
    const VISITS_OF_A_PRODUCT: usize = 4;
    n.saturating_mul(n + m).saturating_mul(m.min(n)) / VISITS_OF_A_PRODUCT
}

/// Roughly the bits of `a`. If the ring gives no [size](Ring::size), the length of its `Debug` text
/// is all there is to go by.
pub fn bits<R: Ring>(ring: &R, a: &R::Element) -> usize {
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

/// A character counts as the bits of a decimal digit.
pub const BITS_OF_A_SIGN: usize = 3;

/// Those of nothing, of `*x`, and of `*x^2`.
pub fn bits_of_a_power(exponent: usize) -> usize {
    [0, 7, 14][exponent.min(2)]
}

/// The first of some lists of generators, unless a later one is clearly shorter. The margin covers the
/// error of an estimated `length`, so that no list is printed in place of a shorter basis.
pub fn shortest_list<T>(lists: impl Iterator<Item = T>, length: impl Fn(&T) -> usize) -> T {
    const CLEARLY_SHORTER_PERCENT: usize = 75;
    let is_clearly_shorter = |a: &T, b: &T| 100 * length(a) < CLEARLY_SHORTER_PERCENT * length(b);
    let best =
        lists.reduce(|best, next| if is_clearly_shorter(&next, &best) { next } else { best });
    best.expect("there is a list")
}

/// Roughly the bits that it takes to write some polynomials down, for a choice between two answers.
pub fn written_length<'a, R: Ring<Element: 'a>>(
    ring: &R,
    entries: impl IntoIterator<Item = &'a Poly<R::Element>>,
) -> usize {
    let terms = entries.into_iter().flat_map(|f| f.into_iter().enumerate());
    let terms = terms.filter(|(_, c)| !ring.is_zero(c));
    terms.map(|(power, c)| BITS_OF_A_SIGN + bits_of_a_power(power) + bits(ring, c)).sum()
}

/// One product in this many is measured, and stands for them all.
const SAMPLE: usize = 31;

/// The fraction field, with a count of the work that is done in it.
#[derive(Clone)]
pub(crate) struct Counting<V> {
    pub field: FractionField<V>,
    /// An element counts as this many percent of its length, for the gcds of a fraction.
    percent: usize,
    products: Arc<AtomicUsize>,
    work: Arc<AtomicUsize>,
}

impl<V: ValuationDomain> Counting<V> {
    /// For elimination on `matrix`. Whether the domain takes gcds cannot be seen. On a full matrix it
    /// surely does, and an element counts `fraction_length` times its length. On a sparse one most
    /// denominators stay small, so that factor falls to 1 with the square of the share of nonzero
    /// coefficients.
    pub fn new(domain: &V, matrix: &PolyMatrix<V>, fraction_length: usize) -> Self {
        let longest = matrix.entries().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let places = (matrix.row_count() * matrix.column_count()).saturating_mul(longest).max(1);
        let terms = matrix.entries().flatten().filter(|c| !domain.is_zero(c)).count();
        let filled_percent = 100 * terms / places;
        let extra = fraction_length.saturating_sub(1).saturating_mul(filled_percent.pow(2) / 100);
        let (field, percent) = (FractionField::new(domain.clone()), extra.saturating_add(100));
        Self { field, percent, products: Arc::default(), work: Arc::default() }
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
            let lengths = [a, b].map(|c| bits(&self.field, c).saturating_mul(self.percent) / 100);
            let sampled = products(SAMPLE, lengths);
            self.work.store(self.work().saturating_add(sampled), Ordering::Relaxed);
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
