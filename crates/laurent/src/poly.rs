//! A polynomial over a monomial.

/// An element of a [`LaurentRing`](crate::LaurentRing): a polynomial of type `F` over a monomial in
/// the inverted variables.
///
/// It is in lowest terms: no variable of the denominator divides the numerator, and 0 has the
/// denominator 1. So `==` is equality in the ring wherever it is for `F`.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// let f = ring.parse_element("(x^3 + 2*x)/x^3")?;
/// assert_eq!(f.numerator(), &ring.polynomials().parse_element("x^2 + 2")?);
/// assert_eq!(f.denominator(), [2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LaurentPoly<F> {
    pub(crate) numerator: F,
    pub(crate) denominator: Box<[u32]>,
}

impl<F> LaurentPoly<F> {
    /// The numerator.
    pub fn numerator(&self) -> &F {
        &self.numerator
    }

    /// The exponents of the denominator, one for each variable of the ring.
    pub fn denominator(&self) -> &[u32] {
        &self.denominator
    }

    /// The element as a polynomial; `None` if it has a negative power.
    pub fn as_polynomial(&self) -> Option<&F> {
        self.denominator.iter().all(|&e| e == 0).then_some(&self.numerator)
    }

    /// The exponent of variable i in the denominator.
    pub(crate) fn pole(&self, i: usize) -> u32 {
        self.denominator.get(i).copied().unwrap_or(0)
    }

    /// **Unstable.** The image under a map of the numerator that keeps each of its monomials, as an
    /// injective map of the coefficients does.
    pub fn map_numerator<G>(&self, image: impl FnOnce(&F) -> G) -> LaurentPoly<G> {
        LaurentPoly { numerator: image(&self.numerator), denominator: self.denominator.clone() }
    }
}
