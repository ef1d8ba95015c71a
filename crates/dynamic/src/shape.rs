//! The four kinds of polynomial ring, over any coefficients.

use valsyz_laurent::{LaurentRing, PolynomialRing};
use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, PolyRing, Ring};

/// Polynomials in one or in several variables, with or without inverses.
pub(crate) trait Shape: Ring {
    /// The ring of the coefficients.
    type Domain: Ring;
    /// The same kind of ring over other coefficients.
    type Over<C: Ring>: Ring;

    fn domain(&self) -> &Self::Domain;

    /// The ring with the same variables over `domain`.
    fn over<C: Ring>(&self, domain: C) -> Self::Over<C>;

    fn coefficients(f: &Self::Element) -> Vec<&Element<Self::Domain>>;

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

/// For numbers that are known to be those of variables.
pub(crate) fn inverting<P: PolynomialRing>(ring: P, variables: &[usize]) -> LaurentRing<P> {
    LaurentRing::inverting(ring, variables).expect("the ring has these variables")
}
