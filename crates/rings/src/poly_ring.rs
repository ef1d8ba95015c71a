//! R\[X\] as a ring.

use std::sync::Arc;

use valsyz_control::interrupt::{list_with_room, make_room_for};
use valsyz_control::tuning::SCHOOLBOOK_MOST_TERMS;

use crate::holds::Holds;
use crate::ring::schoolbook;
use crate::{Poly, Ring};

/// The polynomials over `R` in one named variable.
///
/// Its elements are dense: see [`Poly`].
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let f = ring.from_integers([-1, 0, 1]);
/// assert_eq!(format!("{} in {ring}", ring.bind(&f)), "x^2-1 in Z_(2)[x]");
/// assert_eq!(ring.evaluate(&f, &ring.base().integer(3)), ring.base().integer(8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyRing<R> {
    base: R,
    name: Arc<str>,
}

impl<R: Ring> PolyRing<R> {
    /// `base[name]`. The name serves only for reading and printing.
    pub fn new(base: R, name: &str) -> Self {
        Self { base, name: name.into() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name of the variable.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The variable.
    pub fn variable(&self) -> Poly<R::Element> {
        Poly::monomial(&self.base, self.base.one(), 1)
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn poly(&self, coefficients: impl IntoIterator<Item = R::Element>) -> Poly<R::Element> {
        Poly::new(&self.base, coefficients.into_iter().collect())
    }

    /// The polynomial with these integer coefficients, constant term first.
    pub fn from_integers(&self, coefficients: impl IntoIterator<Item = i64>) -> Poly<R::Element> {
        self.poly(coefficients.into_iter().map(|n| self.base.integer(n)))
    }

    /// The value of `f` at `point`.
    pub fn evaluate(&self, f: &Poly<R::Element>, point: &R::Element) -> R::Element {
        f.evaluate(&self.base, point)
    }

    /// [`Ring::add_convolution`], for polynomials in an outer variable over this ring.
    ///
    /// Kronecker's substitution puts a high power of the inner variable for the outer one, so that
    /// the base ring sees a single long product.
    pub(crate) fn convolve<T: Holds<Poly<R::Element>>>(&self, sum: &mut [T], a: &[T], b: &[T]) {
        let (a, b) = (&a[..a.len().min(sum.len())], &b[..b.len().min(sum.len())]);
        let terms = |f: &[T]| f.iter().filter(|&c| !c.held().is_zero()).count();
        if terms(a).min(terms(b)) <= SCHOOLBOOK_MOST_TERMS {
            return schoolbook(self, sum, a, b);
        }
        let (Some((low_a, high_a)), Some((low_b, high_b))) = (self.span(a), self.span(b)) else {
            return;
        };
        let stride = high_a - low_a + high_b - low_b + 1;
        let length = stride * sum.len().min(a.len() + b.len() - 1);
        make_room_for::<R::Element>(length);
        let mut flat = vec![self.base.zero(); length];
        let (a, b) = (self.flatten(a, low_a, stride), self.flatten(b, low_b, stride));
        self.base.add_convolution(&mut flat, &a, &b);
        let mut flat = flat.into_iter();
        for place in sum.iter_mut().map(T::held_mut) {
            let zeros = std::iter::repeat_n(self.base.zero(), low_a + low_b);
            let term = self.poly(zeros.chain(flat.by_ref().take(stride)));
            if place.is_zero() {
                *place = term;
            } else if !term.is_zero() {
                *place = self.add(place, &term);
            }
        }
    }

    /// Lays polynomials end to end, `stride` coefficients apart, each without its first `skip`.
    fn flatten<T: Holds<Poly<R::Element>>>(
        &self,
        polys: &[T],
        skip: usize,
        stride: usize,
    ) -> Vec<R::Element> {
        let mut flat = list_with_room(polys.len() * stride);
        for (i, f) in polys.iter().map(T::held).enumerate().filter(|(_, f)| !f.is_zero()) {
            flat.resize(i * stride, self.base.zero());
            flat.extend_from_slice(&f.coefficients()[skip..]);
        }
        flat
    }

    /// The least and the greatest exponent that occur.
    fn span<T: Holds<Poly<R::Element>>>(&self, polys: &[T]) -> Option<(usize, usize)> {
        let low = polys.iter().filter_map(|f| f.held().order(&self.base)).min()?;
        Some((low, polys.iter().filter_map(|f| f.held().degree()).max()?))
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Element = Poly<R::Element>;

    fn zero(&self) -> Self::Element {
        Poly::zero()
    }
    fn one(&self) -> Self::Element {
        self.integer(1)
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.add(&self.base, b)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.neg(&self.base)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.mul(&self.base, b)
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Self::Element) -> bool {
        matches!(a.coefficients(), [c] if self.base.is_one(c))
    }
    fn integer(&self, n: i64) -> Self::Element {
        Poly::constant(&self.base, self.base.integer(n))
    }
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        sum.add_product(&self.base, a, b);
    }
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        self.convolve(sum, a, b);
    }
    fn size(&self, a: &Self::Element) -> usize {
        a.coefficients().iter().map(|c| 1 + self.base.size(c)).sum()
    }
}
