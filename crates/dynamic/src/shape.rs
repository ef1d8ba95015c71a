//! The four kinds of polynomial ring, over any coefficients.

use valsyz_laurent::{LaurentRing, PolynomialRing};
use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, PolyRing, Ring};

/// The terms of a polynomial: for each, the exponent of every variable, and the coefficient.
pub type Terms<C> = Vec<(Vec<i64>, C)>;

/// Polynomials in one or in several variables, with or without inverses.
pub trait Shape: Ring {
    /// The ring of the coefficients.
    type Domain: Ring;
    /// The same kind of ring over other coefficients.
    type Over<C: Ring>: Ring;

    /// That ring.
    fn domain(&self) -> &Self::Domain;

    /// The ring with the same variables over `domain`.
    fn over<C: Ring>(&self, domain: C) -> Self::Over<C>;

    /// The coefficients, perhaps with zeros among them.
    fn coefficients(f: &Self::Element) -> Vec<&Element<Self::Domain>>;

    /// The nonzero terms.
    fn terms<'f>(&self, f: &'f Self::Element) -> Terms<&'f Element<Self::Domain>>;

    /// The sum of terms whose monomials all differ, and lie in this ring.
    fn sum_of(&self, terms: Terms<Element<Self::Domain>>) -> Self::Element;

    /// f under an injective map of the coefficients.
    fn map<C: Ring>(
        f: Self::Element,
        target: &C,
        image: &dyn Fn(Element<Self::Domain>) -> C::Element,
    ) -> Element<Self::Over<C>>;

    /// A solution of a linear system. A ring with no variable computes with an unnamed one, which is
    /// set to 0 here.
    fn without_unnamed_variable(&self, y: Matrix<Self::Element>) -> Matrix<Self::Element> {
        y
    }
}

impl<R: Ring> Shape for PolyRing<R> {
    type Domain = R;
    type Over<C: Ring> = PolyRing<C>;

    fn domain(&self) -> &R {
        self.base()
    }
    fn over<C: Ring>(&self, domain: C) -> PolyRing<C> {
        PolyRing::new(domain, self.name())
    }
    fn coefficients(f: &Self::Element) -> Vec<&R::Element> {
        f.into_iter().collect()
    }
    fn terms<'f>(&self, f: &'f Self::Element) -> Terms<&'f R::Element> {
        let monomial = |n| if self.name().is_empty() { Vec::new() } else { vec![n] };
        let nonzero = (0..).zip(f).filter(|(_, c)| !self.base().is_zero(c));
        nonzero.map(|(n, c)| (monomial(n), c)).collect()
    }
    fn sum_of(&self, terms: Terms<R::Element>) -> Self::Element {
        let degree = |monomial: &[i64]| monomial.first().map_or(0, |&n| n as usize);
        let length = terms.iter().map(|(monomial, _)| degree(monomial) + 1).max().unwrap_or(0);
        let mut coefficients = vec![self.base().zero(); length];
        terms.into_iter().for_each(|(monomial, c)| coefficients[degree(&monomial)] = c);
        self.poly(coefficients)
    }
    fn map<C: Ring>(
        f: Self::Element,
        _: &C,
        image: &dyn Fn(R::Element) -> C::Element,
    ) -> Element<PolyRing<C>> {
        f.into_mapped(image)
    }
    fn without_unnamed_variable(&self, y: Matrix<Self::Element>) -> Matrix<Self::Element> {
        if self.name().is_empty() { y.map(|f| f.truncated(self.base(), 1)) } else { y }
    }
}

impl<R: Ring> Shape for MultiRing<R> {
    type Domain = R;
    type Over<C: Ring> = MultiRing<C>;

    fn domain(&self) -> &R {
        self.base()
    }
    fn over<C: Ring>(&self, domain: C) -> MultiRing<C> {
        MultiRing::new(domain, self.names())
    }
    fn coefficients(f: &Self::Element) -> Vec<&R::Element> {
        f.coefficients().collect()
    }
    fn terms<'f>(&self, f: &'f Self::Element) -> Terms<&'f R::Element> {
        f.terms().map(|(powers, c)| (powers.iter().map(|&n| n.into()).collect(), c)).collect()
    }
    fn sum_of(&self, terms: Terms<R::Element>) -> Self::Element {
        let powers = |monomial: Vec<i64>| Vec::from_iter(monomial.into_iter().map(|n| n as u32));
        self.poly(terms.into_iter().map(|(monomial, c)| (powers(monomial), c)))
            .expect("each variable has an exponent")
    }
    fn map<C: Ring>(
        f: Self::Element,
        target: &C,
        image: &dyn Fn(R::Element) -> C::Element,
    ) -> Element<MultiRing<C>> {
        f.map(target, |c| image(c.clone()))
    }
}

macro_rules! laurent_shape {
    ($polynomials:ident) => {
        impl<R: Ring> Shape for LaurentRing<$polynomials<R>> {
            type Domain = R;
            type Over<C: Ring> = LaurentRing<$polynomials<C>>;

            fn domain(&self) -> &R {
                self.polynomials().base()
            }
            fn over<C: Ring>(&self, domain: C) -> Self::Over<C> {
                inverting(self.polynomials().over(domain), self.inverted())
            }
            fn coefficients(f: &Self::Element) -> Vec<&R::Element> {
                $polynomials::<R>::coefficients(f.numerator())
            }
            fn terms<'f>(&self, f: &'f Self::Element) -> Terms<&'f R::Element> {
                let mut terms = Shape::terms(self.polynomials(), f.numerator());
                shift(&mut terms, f.denominator(), -1);
                terms
            }
            fn sum_of(&self, mut terms: Terms<R::Element>) -> Self::Element {
                let depth = |i: usize| terms.iter().map(|(it, _)| -it[i]).fold(0, i64::max) as u32;
                let variables = 0..self.polynomials().variable_count();
                let denominator: Vec<u32> = variables.map(depth).collect();
                shift(&mut terms, &denominator, 1);
                self.fraction(self.polynomials().sum_of(terms), &denominator)
                    .expect("only inverted variables have negative exponents")
            }
            fn map<C: Ring>(
                f: Self::Element,
                target: &C,
                image: &dyn Fn(R::Element) -> C::Element,
            ) -> Element<Self::Over<C>> {
                f.map_numerator(|above| $polynomials::<R>::map(above.clone(), target, image))
            }
        }
    };
}

laurent_shape!(PolyRing);
laurent_shape!(MultiRing);

/// Multiplies each term by the monomial with these exponents, to the power `sign`.
fn shift<C>(terms: &mut Terms<C>, exponents: &[u32], sign: i64) {
    for (monomial, _) in terms {
        monomial.iter_mut().zip(exponents).for_each(|(n, &by)| *n += sign * i64::from(by));
    }
}

/// For numbers that are known to be those of variables.
pub fn inverting<P: PolynomialRing>(ring: P, variables: &[usize]) -> LaurentRing<P> {
    LaurentRing::inverting(ring, variables).expect("the ring has these variables")
}
