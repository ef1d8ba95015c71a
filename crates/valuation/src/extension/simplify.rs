//! Short multiples of a vector by a unit.
//!
//! Z\[a\] has no gcds, so a common factor cannot be divided out. But once one entry is made rational, all
//! that is left is a factor of the base. That multiple is the shorter one if the common factor was large,
//! and up to n times as long if there was none. So both are tried, first on two entries.

use super::{Extensible, Extension};
use crate::{Element, Poly, Ring, ValuationDomain};

impl<S: Extensible> Extension<S> {
    /// [`ValuationDomain::simplify`].
    pub(super) fn shorten(&self, vector: &mut [&mut Element<Self>]) {
        let entries = vector.iter_mut().map(|a| std::mem::replace(*a, Poly::zero()));
        let plain = self.without_fractions(entries.collect());
        let shortest = self.with_rational_end(&plain).unwrap_or(plain);
        vector.iter_mut().zip(shortest).for_each(|(place, a)| **place = a);
    }

    /// The multiple whose last nonzero entry is a scalar of the base, or at a ramified prime that times a
    /// low power of the uniformiser; `None` if it is longer. Over GF(q) all multiples are as long.
    fn with_rational_end(&self, list: &[Element<Self>]) -> Option<Vec<Element<Self>>> {
        let last = list.iter().rfind(|a| !a.is_zero()).filter(|a| a.degree() > Some(0))?;
        let conjugates = self.rationaliser(last).0;
        let unit = self.ratio(&conjugates, &self.small_associate(&conjugates))?;
        let is_finite = self.base().rank() == 0 && self.base().characteristic().is_some();
        let if_shorter = |list: &[Element<Self>]| {
            let multiple = self.without_fractions(self.times(list, &unit));
            let length = |list: &[Element<Self>]| list.iter().map(|a| self.size(a)).sum::<usize>();
            (is_finite || length(&multiple) <= length(list)).then_some(multiple)
        };
        let longest = list.iter().filter(|a| !std::ptr::eq(*a, last)).max_by_key(|a| self.size(a));
        if_shorter(&longest.into_iter().chain([last]).cloned().collect::<Vec<_>>())?;
        if_shorter(list)
    }

    fn times(&self, list: &[Element<Self>], factor: &Element<Self>) -> Vec<Element<Self>> {
        list.iter().map(|a| self.mul(a, factor)).collect()
    }

    /// A multiple whose coefficients are as simple as the base makes them.
    fn without_fractions(&self, mut list: Vec<Element<Self>>) -> Vec<Element<Self>> {
        if let Some(prime) = self.prime().filter(|prime| prime.place().is_split()) {
            let with_p_below =
                list.iter().filter(|a| a.into_iter().any(|c| !self.base().contains(c)));
            if let Some(most) =
                with_p_below.map(|a| prime.place().digits_below(&prime.lower(a))).max()
            {
                let unit = prime.raise(prime.place().unit_deep_elsewhere(most), 1.into());
                list = self.times(&list, &unit);
            }
        }
        let mut coefficients: Vec<_> = list.into_iter().map(Poly::into_coefficients).collect();
        self.base().simplify(&mut coefficients.iter_mut().flatten().collect::<Vec<_>>());
        coefficients.into_iter().map(Poly::from_trimmed).collect()
    }
}
