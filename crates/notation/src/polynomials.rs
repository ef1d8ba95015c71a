//! One view of the polynomials in no, one and several variables.

use valsyz_rings::{Element, PolyRing, Ring};

use crate::{Notation, Power};

/// A coefficient of `P`.
pub type Scalar<P> = Element<<P as Polynomials>::Scalars>;

/// A ring whose elements are sums of terms.
pub trait Polynomials: Ring {
    /// The type of the ring of coefficients.
    type Scalars: Notation;

    /// The ring of coefficients.
    fn scalars(&self) -> &Self::Scalars;

    /// The names of the variables.
    fn variable_names(&self) -> Vec<String>;

    /// The numbers of the variables that have negative powers too.
    fn inverted_variables(&self) -> &[usize] {
        &[]
    }

    /// The texts of the elements that the ring is a quotient by.
    fn relation_texts(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether the ring is localised at the origin.
    fn is_local(&self) -> bool {
        false
    }

    /// In a local ring, the numerator and the denominator of `f`, unless it is a polynomial. Only a polynomial has
    /// [terms](Polynomials::each_term).
    fn as_fraction(&self, _f: &Self::Element) -> Option<[Self::Element; 2]> {
        None
    }

    /// In a local ring, f/g; `None` unless g is a scalar multiple of a unit.
    fn divided(&self, _f: &Self::Element, _g: &Self::Element) -> Option<Self::Element> {
        None
    }

    /// The sum of terms with distinct monomials, in which the variables count from `first`, and their
    /// inverses follow them.
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<Self>)>) -> Self::Element;

    /// Shows the exponents and the coefficient of each nonzero term, the leading one first.
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &Scalar<Self>));

    /// Shows each nonzero coefficient of `f`, in its denominator too.
    fn each_coefficient(&self, f: &Self::Element, visit: &mut dyn FnMut(&Scalar<Self>)) {
        let parts = self.as_fraction(f);
        for part in parts.as_ref().map_or(std::slice::from_ref(f), |it| it) {
            self.each_term(part, &mut |_, c| visit(c));
        }
    }

    /// The exponents of the monomial that those terms are to be divided by. Missing ones are 0.
    fn denominator_of<'f>(&self, _f: &'f Self::Element) -> &'f [u32] {
        &[]
    }

    /// The element of this ring that has the monomials of `f`, and the images of its coefficients. Those of a
    /// denominator are mapped too.
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&Scalar<Self>) -> Scalar<Self>,
    ) -> Self::Element;
}

impl<N: Notation> Polynomials for N {
    type Scalars = N;

    fn scalars(&self) -> &N {
        self
    }
    fn variable_names(&self) -> Vec<String> {
        Vec::new()
    }
    fn assemble(&self, _: u32, mut terms: Vec<(&[Power], N::Element)>) -> N::Element {
        terms.pop().map_or_else(|| self.zero(), |(_, c)| c)
    }
    fn each_term(&self, f: &N::Element, visit: &mut dyn FnMut(&[u32], &N::Element)) {
        if !self.is_zero(f) {
            visit(&[], f);
        }
    }
    fn map_scalars(
        &self,
        f: &N::Element,
        image: &mut dyn FnMut(&N::Element) -> N::Element,
    ) -> N::Element {
        image(f)
    }
}

impl<N: Notation> Polynomials for PolyRing<N> {
    type Scalars = N;

    fn scalars(&self) -> &N {
        self.base()
    }
    fn variable_names(&self) -> Vec<String> {
        if self.name().is_empty() { Vec::new() } else { vec![self.name().to_owned()] }
    }
    fn assemble(&self, _: u32, terms: Vec<(&[Power], N::Element)>) -> Self::Element {
        let degree = |powers: &[Power]| powers.first().map_or(0, |power| power.numerator as usize);
        let length = terms.iter().map(|(powers, _)| degree(powers) + 1).max().unwrap_or(0);
        let mut coefficients = vec![self.base().zero(); length];
        for (powers, c) in terms {
            coefficients[degree(powers)] = c;
        }
        self.poly(coefficients)
    }
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &N::Element)) {
        for (n, c) in f.coefficients().iter().enumerate().rev() {
            if !self.base().is_zero(c) {
                visit(&[n as u32], c);
            }
        }
    }
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&N::Element) -> N::Element,
    ) -> Self::Element {
        f.map(self.base(), image)
    }
}

/// The polynomial `f` divided by the nonzero `c`; `None` if the coefficients cannot hold that.
pub fn over_scalar<P: Polynomials>(ring: &P, f: &P::Element, c: &Scalar<P>) -> Option<P::Element> {
    let (scalars, mut is_exact) = (ring.scalars(), true);
    let quotient = ring.map_scalars(f, &mut |own| {
        let quotient = scalars.divide(own, c);
        is_exact &= quotient.is_some();
        quotient.unwrap_or_else(|| scalars.zero())
    });
    is_exact.then_some(quotient)
}
