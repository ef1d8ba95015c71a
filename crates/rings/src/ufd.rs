//! Z, GF(p), and the polynomial rings over them.

use std::fmt::Debug;

use crate::sealed::Sealed;
use crate::{Field, Integer, Integers, Poly, PolyRing, PrimeField, Ring, poly_gcd};

/// Z or GF(p) with any number of parameters adjoined: the rings in which valsyz works without
/// fractions. Their elements have one representation each.
///
/// This trait is sealed, and its hidden methods are not stable.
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

    /// Divides `list` by its content, and normalises its last nonzero member.
    #[doc(hidden)]
    fn remove_content(&self, list: &mut [Self::Element]) {
        let Some(last) = list.iter().rfind(|a| !self.is_zero(a)) else { return };
        let unit = self.normalising_unit(last);
        let content = self.content(&list.iter().collect::<Vec<_>>());
        if !self.is_one(&content) {
            list.iter_mut().for_each(|a| *a = self.cofactor(a, &content));
        }
        if !self.is_one(&unit) {
            list.iter_mut().for_each(|a| *a = self.mul(a, &unit));
        }
    }

    /// a/b for a divisor b that is known to divide.
    #[doc(hidden)]
    fn cofactor(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    #[doc(hidden)]
    fn add_term(&self, sum: &mut Self::Element, exponents: &[usize], c: Self::Integer);

    #[doc(hidden)]
    fn visit_terms<'a>(
        &self,
        a: &'a Self::Element,
        exponents: &mut Vec<usize>,
        visit: &mut impl FnMut(&[usize], &'a Self::Integer),
    );

    /// Takes the coefficients of a box of exponents with these side lengths, in increasing order.
    #[doc(hidden)]
    fn take_dense(
        &self,
        shape: &[usize],
        next: &mut impl FnMut() -> Self::Integer,
    ) -> Self::Element;

    /// Whether the ring is GF(p).
    #[doc(hidden)]
    fn is_field(&self) -> bool {
        self.characteristic().is_some() && self.parameters().is_empty()
    }
}

/// The methods of a ring with no parameter.
macro_rules! without_parameters {
    () => {
        type Integer = Z;

        fn parameters(&self) -> Vec<&str> {
            Vec::new()
        }
        fn visit_terms<'a>(
            &self,
            a: &'a Z,
            exponents: &mut Vec<usize>,
            visit: &mut impl FnMut(&[usize], &'a Z),
        ) {
            if !a.is_zero() {
                visit(exponents, a);
            }
        }
        fn take_dense(&self, _: &[usize], next: &mut impl FnMut() -> Z) -> Z {
            next()
        }
    };
}

pub(crate) use without_parameters;

impl<Z: Integer> Sealed for Integers<Z> {}

impl<Z: Integer> Ufd for Integers<Z> {
    without_parameters!();

    fn characteristic(&self) -> Option<&Z> {
        None
    }
    fn div_exact(&self, a: &Z, b: &Z) -> Option<Z> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
    fn normalising_unit(&self, a: &Z) -> Z {
        self.integer(if a.is_negative() { -1 } else { 1 })
    }
    fn content(&self, elements: &[&Z]) -> Z {
        let nonzero = || elements.iter().filter(|a| !a.is_zero());
        let Some(least) = nonzero().min_by_key(|a| a.bit_length()) else { return Z::zero() };
        let mut gcd = least.abs();
        for a in nonzero().filter(|a| !std::ptr::eq(**a, *least)) {
            if gcd.is_one() {
                break;
            }
            let remainder = a.mod_floor(&gcd);
            if !remainder.is_zero() {
                gcd = gcd.gcd(&remainder);
            }
        }
        gcd
    }
    fn cofactor(&self, a: &Z, b: &Z) -> Z {
        a.over(b)
    }
    fn add_term(&self, sum: &mut Z, _: &[usize], c: Z) {
        *sum += c;
    }
}

impl<Z: Integer> Sealed for PrimeField<Z> {}

impl<Z: Integer> Ufd for PrimeField<Z> {
    without_parameters!();

    fn characteristic(&self) -> Option<&Z> {
        Some(self.modulus())
    }
    fn div_exact(&self, a: &Z, b: &Z) -> Option<Z> {
        if b.is_one() { Some(a.clone()) } else { self.div(a, b) }
    }
    fn normalising_unit(&self, a: &Z) -> Z {
        self.inv(a).unwrap_or_else(Z::one)
    }
    fn content(&self, elements: &[&Z]) -> Z {
        self.integer(elements.iter().any(|a| !a.is_zero()).into())
    }
    fn cofactor(&self, a: &Z, b: &Z) -> Z {
        self.div_exact(a, b).expect("the divisor is nonzero")
    }
    fn add_term(&self, sum: &mut Z, _: &[usize], c: Z) {
        *sum = self.reduce(&(c + &*sum));
    }
}

impl<R: Ufd> Sealed for PolyRing<R> {}

impl<R: Ufd> Ufd for PolyRing<R> {
    type Integer = R::Integer;

    fn characteristic(&self) -> Option<&R::Integer> {
        self.base().characteristic()
    }

    fn parameters(&self) -> Vec<&str> {
        [self.name()].into_iter().chain(self.base().parameters()).collect()
    }

    fn div_exact(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let (base, leading) = (self.base(), b.leading()?);
        let (quotient, remainder) = a.long_division(base, b, |c| base.div_exact(c, leading))?;
        remainder.is_zero().then_some(quotient)
    }

    fn normalising_unit(&self, a: &Self::Element) -> Self::Element {
        a.leading().map_or_else(|| self.one(), |c| self.poly([self.base().normalising_unit(c)]))
    }

    fn content(&self, elements: &[&Self::Element]) -> Self::Element {
        poly_gcd::content(self, elements)
    }

    fn cofactor(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let base = self.base();
        let low = b.order(base).expect("the divisor is nonzero");
        match &b.coefficients()[low..] {
            [c] if base.is_one(c) => a.unshifted(low),
            [c] => self.poly(a.coefficients().iter().skip(low).map(|x| base.cofactor(x, c))),
            _ => self.div_exact(a, b).expect("the divisor divides"),
        }
    }

    fn add_term(&self, sum: &mut Self::Element, exponents: &[usize], c: R::Integer) {
        let mut coefficients = std::mem::replace(sum, Poly::zero()).into_coefficients();
        coefficients.resize(coefficients.len().max(exponents[0] + 1), self.base().zero());
        self.base().add_term(&mut coefficients[exponents[0]], &exponents[1..], c);
        *sum = Poly::new(self.base(), coefficients);
    }

    fn visit_terms<'a>(
        &self,
        a: &'a Self::Element,
        exponents: &mut Vec<usize>,
        visit: &mut impl FnMut(&[usize], &'a R::Integer),
    ) {
        for (n, c) in a.coefficients().iter().enumerate() {
            exponents.push(n);
            self.base().visit_terms(c, exponents, visit);
            exponents.pop();
        }
    }

    fn take_dense(&self, shape: &[usize], next: &mut impl FnMut() -> R::Integer) -> Self::Element {
        let mut coefficients = self
            .poly((0..shape[0]).map(|_| self.base().take_dense(&shape[1..], next)))
            .into_coefficients();
        coefficients.shrink_to_fit();
        Poly::new(self.base(), coefficients)
    }
}
