//! Z, GF(p), and the polynomial rings over them.

mod constants;
mod gcd;
pub(crate) mod integer_content;
mod polynomials;

use std::fmt::Debug;

pub(crate) use constants::without_parameters;

use crate::any::AnyElement;
use crate::sealed::Sealed;
use crate::{Integer, Ring};

/// Z or GF(p) with any number of parameters adjoined: the rings in which valsyz works without
/// fractions. Their elements have one representation each.
///
/// This trait is sealed.
///
/// A gcd costs far more than a product: with parameters it is lifted from finite fields.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::Ufd;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let (a, b) = (ring.parse_element("2*x^2 - 2")?, ring.parse_element("4*x + 4")?);
/// assert_eq!(ring.gcd(&a, &b), ring.parse_element("2*x + 2")?);
/// assert_eq!(ring.div_exact(&a, &b), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Ufd: Sealed + Ring<Element: Eq> + Debug + 'static {
    /// The integer back end.
    type Integer: Integer;

    /// p, or `None` in characteristic 0.
    fn characteristic(&self) -> Option<&Self::Integer>;

    /// The names of the parameters, the one adjoined last first.
    fn parameters(&self) -> Vec<&str>;

    /// The element Σ c·t^e, for terms with exponents in the order of [`Ufd::parameters`].
    ///
    /// # Panics
    /// If a term has fewer exponents than the ring has parameters.
    fn sum_of_terms<'a>(
        &self,
        terms: impl IntoIterator<Item = (&'a [usize], Self::Integer)>,
    ) -> Self::Element {
        let mut sum = self.zero();
        terms.into_iter().for_each(|(exponents, c)| self.add_term(&mut sum, exponents, c));
        sum
    }

    /// Shows each nonzero term to `visit`, in increasing lexicographic order of the exponents.
    fn for_each_term<'a>(
        &self,
        a: &'a Self::Element,
        mut visit: impl FnMut(&[usize], &'a Self::Integer),
    ) {
        self.visit_terms(a, &mut Vec::new(), &mut visit);
    }

    /// a/b, if b is nonzero and divides a.
    fn div_exact(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// The unit u for which u·a has a positive leading coefficient, or over GF(p) a leading 1.
    fn normalising_unit(&self, a: &Self::Element) -> Self::Element;

    /// The normalised greatest common divisor of all of `elements`; 0 if there are none.
    fn content(&self, elements: &[&Self::Element]) -> Self::Element;

    /// The normalised greatest common divisor.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.content(&[a, b])
    }

    /// **Unstable.** Divides `list` by its content, and normalises its last nonzero member.
    fn remove_content(&self, list: &mut [Self::Element]) {
        remove_content_in_two_passes(self, list);
    }

    /// **Unstable.** a/b for a divisor b that is known to divide.
    fn cofactor(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// **Unstable.** sum ← sum + c·t^exponents.
    fn add_term(&self, sum: &mut Self::Element, exponents: &[usize], c: Self::Integer);

    /// **Unstable.** [`Ufd::for_each_term`], with `exponents` put before those of each term.
    fn visit_terms<'a>(
        &self,
        a: &'a Self::Element,
        exponents: &mut Vec<usize>,
        visit: &mut impl FnMut(&[usize], &'a Self::Integer),
    );

    /// **Unstable.** The same element in the ring that [`AnyUfd::of`](crate::unstable::AnyUfd::of)
    /// gives for this one.
    fn erase(&self, a: &Self::Element) -> AnyElement;

    /// **Unstable.** The inverse of [`Ufd::erase`].
    fn restore(&self, a: AnyElement) -> Self::Element;
}

/// [`Ufd::remove_content`] in any ring: first the content is found, and then it is divided out.
pub(crate) fn remove_content_in_two_passes<R: Ufd>(ring: &R, list: &mut [R::Element]) {
    let content = ring.content(&list.iter().collect::<Vec<_>>());
    divide_and_normalise(ring, list, &content);
}

/// Divides `list` by a normalised common divisor, and normalises its last nonzero member.
fn divide_and_normalise<R: Ufd>(ring: &R, list: &mut [R::Element], divisor: &R::Element) {
    let Some(last) = list.iter().rfind(|a| !ring.is_zero(a)) else { return };
    let unit = ring.normalising_unit(last);
    if !ring.is_one(divisor) {
        list.iter_mut().for_each(|a| *a = ring.cofactor(a, divisor));
    }
    if !ring.is_one(&unit) {
        list.iter_mut().for_each(|a| *a = ring.mul(a, &unit));
    }
}
