//! The traits for rings and fields.

use std::fmt::Debug;

use valsyz_control::interrupt::checkpoint;

use crate::fraction::AsFractions;
use crate::holds::Holds;

/// A commutative integral domain with a zero test.
///
/// Six methods are required. The others have defaults, to be replaced only for speed.
///
/// None can fail. Every cost that valsyz states is counted in calls of these methods.
///
/// ```
/// use valsyz::prelude::*;
///
/// fn discriminant<R: Ring>(ring: &R, [a, b, c]: [&R::Element; 3]) -> R::Element {
///     let [a, b, c] = [a, b, c].map(|x| ring.bind(x));
///     (b * b - 4 * a * c).into_element()
/// }
///
/// let k = FiniteField::new(7)?;
/// assert_eq!(discriminant(&k, [&k.one(); 3]), k.integer(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Ring: Clone + Send + Sync {
    /// The elements, as plain data. Equal elements may have different representations.
    type Element: Clone + Debug + Send + Sync;

    /// 0.
    fn zero(&self) -> Self::Element;
    /// 1.
    fn one(&self) -> Self::Element;
    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// Whether a = b.
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.is_zero(&self.sub(a, b))
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        self.equal(a, &self.one())
    }

    /// The image of the integer n.
    fn integer(&self, n: i64) -> Self::Element {
        let magnitude = n.unsigned_abs();
        let mut image = self.zero();
        for bit in (0..u64::BITS - magnitude.leading_zeros()).rev() {
            image = self.add(&image, &image);
            if magnitude >> bit & 1 == 1 {
                image = self.add(&image, &self.one());
            }
        }
        if n < 0 { self.neg(&image) } else { image }
    }

    /// aⁿ, with 0⁰ = 1.
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        let mut power = self.one();
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if n >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// sum ← sum + a·b.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Adds to `sum` the product of the polynomials with coefficients `a` and `b`, constant terms
    /// first. Terms past the end of `sum` are dropped.
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        schoolbook(self, sum, a, b);
    }

    /// Roughly the bits that a takes. Where there is a choice of pivots, the smallest is taken.
    fn size(&self, _a: &Self::Element) -> usize {
        1
    }
}

/// A field.
///
/// Division by 0 gives `None`, and never a panic.
///
/// ```
/// use valsyz::prelude::*;
///
/// let k = FiniteField::new(7)?;
/// assert_eq!(k.div(&k.one(), &k.integer(3)), Some(k.integer(5)));
/// assert_eq!(k.inv(&k.zero()), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Field: Ring {
    /// 1/a, or `None` for a = 0.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

    /// a/b, or `None` for b = 0.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// **Unstable.** A shipped field gives itself as the fractions of a ring that is described by
    /// data. Any other field gives `None`.
    fn as_fractions(&self) -> Option<AsFractions<Self>> {
        None
    }
}

/// [`Ring::add_convolution`] with one product for each pair of nonzero terms.
pub(crate) fn schoolbook<R: Ring, T: Holds<R::Element>>(ring: &R, sum: &mut [T], a: &[T], b: &[T]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut terms = Vec::with_capacity(short.len());
    for (j, y) in short.iter().enumerate() {
        if !ring.is_zero(y.held()) {
            terms.push((j, y.held()));
        }
    }
    let mut unreported = 0;
    for (i, x) in long.iter().enumerate() {
        let x = x.held();
        if ring.is_zero(x) {
            continue;
        }
        for &(j, y) in &terms {
            let Some(place) = sum.get_mut(i + j) else { break };
            ring.add_product(place.held_mut(), x, y);
        }
        unreported += terms.len();
        if unreported >= PRODUCTS_PER_REPORT {
            checkpoint("terms of a product", i);
            unreported = 0;
        }
    }
}

const PRODUCTS_PER_REPORT: usize = 1 << 12;
