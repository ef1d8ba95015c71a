//! Dense polynomials in one variable.

use valsyz_control::interrupt::{checkpoint, list_with_room, make_room, make_room_for};
use valsyz_control::tuning::DIVISION_BLOCK;

use crate::{Field, Result, Ring};

/// A polynomial in one variable, with no leading zero.
///
/// Its methods take the ring of the coefficients. [`PolyRing`](crate::PolyRing) bundles them as
/// a ring of its own.
///
/// It is dense, so its space follows its degree. Products over a shipped ring take nearly linear
/// time, and over any other quadratic.
///
/// ```
/// use valsyz::prelude::*;
///
/// let z = Integers::new();
/// let f = Poly::new(&z, vec![1.into(), 1.into()]);
/// let square = f.mul(&z, &f);
/// assert_eq!(square.coefficients(), [1, 2, 1].map(Int::from));
/// assert_eq!(square.evaluate(&z, &9.into()), 100.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Poly<E> {
    coefficients: Vec<E>,
}

impl<E: Clone> Clone for Poly<E> {
    fn clone(&self) -> Self {
        make_room_for::<E>(self.coefficients.len());
        Self { coefficients: self.coefficients.clone() }
    }
}

impl<E> Poly<E> {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    /// **Unstable.** For coefficients of which the last is known not to be zero.
    pub fn from_trimmed(coefficients: Vec<E>) -> Self {
        Self { coefficients }
    }

    /// **Unstable.** The image under a map that takes no nonzero coefficient to zero.
    pub fn map_injective<T>(&self, mut f: impl FnMut(&E) -> T) -> Poly<T> {
        // A loop, since this is compiled anew for each closure.
        let mut coefficients = list_with_room(self.coefficients.len());
        for c in &self.coefficients {
            coefficients.push(f(c));
        }
        Poly { coefficients }
    }

    /// **Unstable.** As [`Poly::map_injective`], without a copy.
    pub fn into_mapped<T>(self, mut f: impl FnMut(E) -> T) -> Poly<T> {
        let mut coefficients = list_with_room(self.coefficients.len());
        for c in self.coefficients {
            coefficients.push(f(c));
        }
        Poly { coefficients }
    }

    /// **Unstable.** As [`Poly::into_mapped`], for a map that can fail.
    pub fn try_into_mapped<T>(self, mut f: impl FnMut(E) -> Result<T>) -> Result<Poly<T>> {
        let mut coefficients = list_with_room(self.coefficients.len());
        for c in self.coefficients {
            coefficients.push(f(c)?);
        }
        Ok(Poly { coefficients })
    }

    /// The value at `point`.
    pub fn evaluate<R: Ring<Element = E>>(&self, ring: &R, point: &E) -> E {
        let mut value = ring.zero();
        for c in self.coefficients.iter().rev() {
            value = ring.add(&ring.mul(&value, point), c);
        }
        value
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficients, constant term first.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The coefficients, constant term first.
    pub fn into_coefficients(self) -> Vec<E> {
        self.coefficients
    }

    /// The leading coefficient; `None` for zero.
    pub fn leading(&self) -> Option<&E> {
        self.coefficients.last()
    }

    /// The polynomial over `target` with the images of these coefficients.
    pub fn map<R: Ring>(&self, target: &R, f: impl FnMut(&E) -> R::Element) -> Poly<R::Element> {
        Poly::new(target, self.map_injective(f).coefficients)
    }
}

impl<E: Clone> Poly<E> {
    /// The polynomial with these coefficients, constant term first.
    pub fn new<R: Ring<Element = E>>(ring: &R, mut coefficients: Vec<E>) -> Self {
        make_room(0);
        while coefficients.pop_if(|c| ring.is_zero(c)).is_some() {}
        Self { coefficients }
    }

    /// The constant c.
    pub fn constant<R: Ring<Element = E>>(ring: &R, c: E) -> Self {
        Self::new(ring, vec![c])
    }

    /// c·Xⁿ.
    pub fn monomial<R: Ring<Element = E>>(ring: &R, c: E, n: usize) -> Self {
        Self::constant(ring, c).shifted(ring, n)
    }

    /// The exponent of the lowest nonzero term; `None` for zero.
    pub fn order<R: Ring<Element = E>>(&self, ring: &R) -> Option<usize> {
        self.coefficients.iter().position(|c| !ring.is_zero(c))
    }

    /// Xⁿ·self.
    #[must_use]
    pub fn shifted<R: Ring<Element = E>>(&self, ring: &R, n: usize) -> Self {
        let n = if self.is_zero() { 0 } else { n };
        make_room_for::<E>(n.saturating_add(self.coefficients.len()));
        let zeros = std::iter::repeat_n(ring.zero(), n);
        Self { coefficients: zeros.chain(self.coefficients.iter().cloned()).collect() }
    }

    /// The quotient by Xⁿ, dropping the remainder.
    #[must_use]
    pub(crate) fn unshifted(&self, n: usize) -> Self {
        Self { coefficients: self.coefficients.get(n..).unwrap_or_default().to_vec() }
    }

    /// The remainder modulo Xⁿ.
    #[must_use]
    pub fn truncated<R: Ring<Element = E>>(&self, ring: &R, n: usize) -> Self {
        Self::new(ring, self.coefficients.iter().take(n).cloned().collect())
    }

    /// c·self.
    #[must_use]
    pub fn scaled<R: Ring<Element = E>>(&self, ring: &R, c: &E) -> Self {
        self.map(ring, |a| ring.mul(a, c))
    }

    /// self + other.
    #[must_use]
    pub fn add<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let (short, long) =
            if self.degree() <= other.degree() { (self, other) } else { (other, self) };
        let mut sums = list_with_room(long.coefficients.len());
        for (k, a) in long.coefficients.iter().enumerate() {
            sums.push(short.coefficients.get(k).map_or_else(|| a.clone(), |b| ring.add(a, b)));
        }
        Self::new(ring, sums)
    }

    /// self − other.
    #[must_use]
    pub fn sub<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        self.add(ring, &other.neg(ring))
    }

    /// −self.
    #[must_use]
    pub fn neg<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        self.map(ring, |a| ring.neg(a))
    }

    /// self·other.
    #[must_use]
    pub fn mul<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let mut product = Self::zero();
        product.add_product(ring, self, other);
        product
    }

    /// self ← self + a·b.
    pub fn add_product<R: Ring<Element = E>>(&mut self, ring: &R, a: &Self, b: &Self) {
        self.add_low_product(ring, a, b, usize::MAX);
    }

    /// **Unstable.** self ← self + (a·b modulo Xⁿ).
    pub fn add_low_product<R: Ring<Element = E>>(
        &mut self,
        ring: &R,
        a: &Self,
        b: &Self,
        n: usize,
    ) {
        let (Some(da), Some(db)) = (a.degree(), b.degree()) else { return };
        let end = n.min(da + db + 1);
        self.edit(ring, end, |sum| {
            ring.add_convolution(&mut sum[..end], &a.coefficients, &b.coefficients);
        });
    }

    /// self ← self + c·Xⁿ·other.
    pub fn add_multiple<R: Ring<Element = E>>(&mut self, ring: &R, c: &E, n: usize, other: &Self) {
        let Some(degree) = other.degree() else { return };
        self.edit(ring, n + degree + 1, |sum| {
            for (s, a) in sum[n..].iter_mut().zip(&other.coefficients) {
                if !ring.is_zero(a) {
                    ring.add_product(s, c, a);
                }
            }
        });
    }

    /// Lets `change` work on at least `length` coefficients.
    fn edit<R: Ring<Element = E>>(
        &mut self,
        ring: &R,
        length: usize,
        change: impl FnOnce(&mut [E]),
    ) {
        let mut coefficients = std::mem::take(&mut self.coefficients);
        if length > coefficients.len() {
            make_room_for::<E>(length - coefficients.len());
            coefficients.resize(length, ring.zero());
        }
        change(&mut coefficients);
        *self = Self::new(ring, coefficients);
    }

    /// The quotient and remainder over a field; `None` for a zero divisor.
    pub fn div_rem<F: Field<Element = E>>(
        &self,
        field: &F,
        divisor: &Self,
    ) -> Option<(Self, Self)> {
        let inverse = field.inv(divisor.leading()?)?;
        self.long_division(field, divisor, |c| Some(field.mul(c, &inverse)))
    }

    /// Long division, where `over_leading` divides by the leading coefficient of the divisor.
    pub(crate) fn long_division<R: Ring<Element = E>>(
        &self,
        ring: &R,
        divisor: &Self,
        over_leading: impl Fn(&E) -> Option<E>,
    ) -> Option<(Self, Self)> {
        let degree = divisor.degree()?;
        let lower = divisor.truncated(ring, degree).neg(ring).coefficients;
        let mut rest = self.coefficients.clone();
        // A block of the quotient depends on as many top terms. The others are updated once for
        // each block, by a fast product. The quotient takes the place of the terms that it cancels.
        let mut end = rest.len();
        while end > degree {
            let start = end.saturating_sub(DIVISION_BLOCK).max(degree);
            let (below, block) = rest[..end].split_at_mut(start);
            for k in (0..block.len()).rev() {
                if ring.is_zero(&block[k]) {
                    continue;
                }
                let factor = over_leading(&block[k])?;
                let near = lower.iter().enumerate().skip(degree.saturating_sub(k));
                near.for_each(|(i, c)| ring.add_product(&mut block[k + i - degree], &factor, c));
                block[k] = factor;
            }
            ring.add_convolution(&mut below[start - degree..], block, &lower);
            end = start;
            if end > degree {
                checkpoint("terms of a quotient", rest.len() - end);
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        Some((Self::new(ring, quotient), Self::new(ring, rest)))
    }
}

/// The coefficients, constant term first.
impl<E> IntoIterator for Poly<E> {
    type Item = E;
    type IntoIter = std::vec::IntoIter<E>;

    fn into_iter(self) -> Self::IntoIter {
        self.coefficients.into_iter()
    }
}

/// The coefficients, constant term first.
impl<'a, E> IntoIterator for &'a Poly<E> {
    type Item = &'a E;
    type IntoIter = std::slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.coefficients.iter()
    }
}
