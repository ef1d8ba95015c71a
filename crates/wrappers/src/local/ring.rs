//! Fractions of polynomials whose denominators do not vanish at the origin.

use std::fmt::{self, Display};

use valsyz_notation::{Polynomials, Power, RingName, Scalar, over_scalar};
use valsyz_rings::{Element, Ring};
use valsyz_saturation::Specialise;

use super::HasOrigin;

/// The polynomial ring `P` over V, localised at the ideal of its variables and the maximal ideal of V.
///
/// A polynomial is a unit here if its constant term is a unit of V. So Z_(p)\[T\] at (p, T) has the units of the Iwasawa
/// algebra, as far as they are polynomials. For the local ring of a quotient, see
/// [`QuotientRing::at_origin`](crate::QuotientRing::at_origin).
///
/// The ring has no Gröbner bases. Generators that a job finds are polynomials, but a solution of a linear system may need denominators.
///
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let ring = LocalRing::new(PolyRing::new(Zp::new(3)?, "T"));
/// assert_eq!(ring.to_string(), "Z_(3)[T]_(3,T)");
/// let (a, b) = (ring.parse_matrix("[(T^2 + T + 1)*(T + 3)]")?, ring.parse_matrix("[T + 3]")?);
/// let y = jobs::solve(&ring, &a, &b)?.found().unwrap();
/// assert_eq!(ring.display(&y).to_string(), "[[1/(T^2+T+1)]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalRing<P> {
    polynomials: P,
}

/// An element of a [`LocalRing`]. Arithmetic does not bring it to lowest terms, so [`Ring::equal`] compares two, and `==`
/// only their parts.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = LocalRing::new(PolyRing::new(Zp::new(3)?, "T"));
/// let f = ring.parse_element("3/(1 + T)")?;
/// assert_eq!(f.denominator(), Some(&ring.polynomials().from_integers([1, 1])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalFraction<T> {
    numerator: T,
    denominator: Option<T>,
}

impl<T> LocalFraction<T> {
    /// The numerator.
    pub fn numerator(&self) -> &T {
        &self.numerator
    }

    /// The denominator; `None` if it is 1.
    pub fn denominator(&self) -> Option<&T> {
        self.denominator.as_ref()
    }
}

impl<P: HasOrigin> LocalRing<P> {
    /// The local ring of `polynomials`.
    pub fn new(polynomials: P) -> Self {
        Self { polynomials }
    }

    /// The ring of the numerators and denominators.
    pub fn polynomials(&self) -> &P {
        &self.polynomials
    }

    /// A polynomial as an element of this ring.
    pub fn whole(&self, numerator: P::Element) -> LocalFraction<P::Element> {
        LocalFraction { numerator, denominator: None }
    }

    /// The quotient of two polynomials; `None` unless the denominator is a unit of this ring.
    pub fn fraction(
        &self,
        numerator: P::Element,
        denominator: P::Element,
    ) -> Option<LocalFraction<P::Element>> {
        let ring = &self.polynomials;
        let is_unit = ring.is_integral(&denominator) && ring.is_unit_at_origin(&denominator);
        is_unit.then(|| self.over(numerator, Some(denominator)))
    }

    /// The quotient by a unit, without a denominator where that plainly cancels.
    pub(super) fn over(&self, numerator: P::Element, unit: Option<P::Element>) -> Element<Self> {
        let ring = &self.polynomials;
        match unit.filter(|unit| !ring.is_one(unit) && !ring.is_zero(&numerator)) {
            Some(unit) if ring.equal(&unit, &numerator) => self.one(),
            denominator => LocalFraction { numerator, denominator },
        }
    }

    /// f times a polynomial, where `None` is 1.
    pub(super) fn times(&self, f: &P::Element, factor: Option<&P::Element>) -> P::Element {
        factor.map_or_else(|| f.clone(), |factor| self.polynomials.mul(f, factor))
    }

    fn common_denominator(&self, a: &Element<Self>, b: &Element<Self>) -> Option<P::Element> {
        a.denominator()
            .map(|own| self.times(own, b.denominator()))
            .or_else(|| b.denominator.clone())
    }
}

/// As in `Z_(3)[x,y]_(3,x,y)`. The maximal ideal of a custom domain is called `m`.
impl<P: HasOrigin + Polynomials> Display for LocalRing<P> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        RingName::of(self).fmt(f)
    }
}

impl<P: HasOrigin> Ring for LocalRing<P> {
    type Element = LocalFraction<P::Element>;

    fn zero(&self) -> Self::Element {
        self.whole(self.polynomials.zero())
    }
    fn one(&self) -> Self::Element {
        self.whole(self.polynomials.one())
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let ring = &self.polynomials;
        match (a.denominator(), b.denominator()) {
            (None, None) => self.whole(ring.add(&a.numerator, &b.numerator)),
            (Some(own), Some(other)) if ring.equal(own, other) => {
                self.over(ring.add(&a.numerator, &b.numerator), a.denominator.clone())
            }
            (own, other) => {
                let sum =
                    ring.add(&self.times(&a.numerator, other), &self.times(&b.numerator, own));
                self.over(sum, self.common_denominator(a, b))
            }
        }
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.over(self.polynomials.neg(&a.numerator), a.denominator.clone())
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.over(self.polynomials.mul(&a.numerator, &b.numerator), self.common_denominator(a, b))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.polynomials.is_zero(&a.numerator)
    }
    fn integer(&self, n: i64) -> Self::Element {
        self.whole(self.polynomials.integer(n))
    }
    fn size(&self, a: &Self::Element) -> usize {
        a.denominator.iter().chain([&a.numerator]).map(|f| self.polynomials.size(f)).sum()
    }
}

impl<P: HasOrigin + Specialise<Special: HasOrigin>> Specialise for LocalRing<P> {
    type Special = LocalRing<P::Special>;

    fn special_ring(&self) -> Self::Special {
        LocalRing::new(self.polynomials.special_ring())
    }

    fn specialise(
        &self,
        special: &Self::Special,
        f: &Self::Element,
    ) -> Option<Element<Self::Special>> {
        let residue = |part| self.polynomials.specialise(&special.polynomials, part);
        Some(special.over(residue(&f.numerator)?, f.denominator().and_then(residue)))
    }
}

impl<P: HasOrigin + Polynomials> Polynomials for LocalRing<P> {
    type Scalars = P::Scalars;

    fn scalars(&self) -> &P::Scalars {
        self.polynomials.scalars()
    }
    fn variable_names(&self) -> Vec<String> {
        self.polynomials.variable_names()
    }
    fn is_local(&self) -> bool {
        true
    }
    fn as_fraction(&self, f: &Self::Element) -> Option<[Self::Element; 2]> {
        Some([&f.numerator, f.denominator()?].map(|part| self.whole(part.clone())))
    }
    fn divided(&self, f: &Self::Element, g: &Self::Element) -> Option<Self::Element> {
        let above = self.times(&f.numerator, g.denominator());
        let below = self.times(&g.numerator, f.denominator());
        self.fraction(above.clone(), below.clone()).or_else(|| {
            // The constant term comes last.
            let (ring, mut constant) = (&self.polynomials, None);
            ring.each_term(&below, &mut |exponents, c| {
                constant = exponents.iter().all(|&e| e == 0).then(|| c.clone());
            });
            let constant = &constant?;
            self.fraction(
                over_scalar(ring, &above, constant)?,
                over_scalar(ring, &below, constant)?,
            )
        })
    }
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<P>)>) -> Self::Element {
        self.whole(self.polynomials.assemble(first, terms))
    }
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &Scalar<P>)) {
        self.polynomials.each_term(&f.numerator, visit);
    }
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&Scalar<P>) -> Scalar<P>,
    ) -> Self::Element {
        let mut map = |part| self.polynomials.map_scalars(part, image);
        self.over(map(&f.numerator), f.denominator().map(map))
    }
}
