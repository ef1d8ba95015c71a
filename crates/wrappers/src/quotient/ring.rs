//! A quotient as a ring.

use std::fmt::{self, Display};
use std::sync::Arc;

use valsyz_coherence::Solve;
use valsyz_notation::{Polynomials, Power, RingName, Scalar, element_text};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Result, Ring};
use valsyz_saturation::{Options, Specialise};

use crate::{HasOrigin, LocalRing, Over};

/// The ring `P` modulo the ideal of some *relations*. `P` may be a polynomial ring, a Laurent ring, a [`LocalRing`]
/// or another quotient.
///
/// An element of `P` stands for its class. Sums and products are those of `P`, and are not reduced. The answers of jobs
/// are: their entries are normal forms wherever `P` has those, and no generator is zero.
///
/// [`Ring::is_zero`] and [`Ring::equal`] decide membership in the ideal, so they cost far more than `==`, which compares
/// the representatives. They cannot return an error, and panic if that decision passes a limit. No job calls them.
///
/// ```
/// use valsyz::jobs;
/// use valsyz::prelude::*;
///
/// let plane = MultiRing::new(Rationals::new(), &["u", "v"]);
/// let ring = QuotientRing::new(plane.clone(), [plane.parse_element("u*v")?])?;
/// assert_eq!(ring.to_string(), "Q[u,v]/(u*v)");
/// assert!(ring.is_zero(&ring.parse_element("u^2*v")?));
/// assert_eq!(jobs::syzygies(&ring, &ring.parse_matrix("[u]")?)?, ring.parse_matrix("[v]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuotientRing<P: Ring> {
    ambient: P,
    /// The nonzero relations, as one row.
    ideal: Arc<Over<P>>,
}

impl<P: Solve> QuotientRing<P> {
    /// `ambient` modulo the ideal that `relations` generate. If that is everything, this is the zero ring.
    ///
    /// # Errors
    /// [`Error::NotIntegral`](valsyz_rings::Error::NotIntegral) if a coefficient lies only in the fraction field. Its
    /// column is the number of the relation.
    pub fn new(ambient: P, relations: impl IntoIterator<Item = P::Element>) -> Result<Self> {
        let mut relations = Vec::from_iter(relations);
        ambient.require_integral(&Matrix::from_rows(vec![relations.clone()])?)?;
        relations.retain(|f| !ambient.is_plainly_zero(f));
        Ok(Self { ambient, ideal: Matrix::from_rows(vec![relations])?.into() })
    }

    /// The ring that this is a quotient of.
    pub fn ambient(&self) -> &P {
        &self.ambient
    }

    /// The nonzero relations, as one row.
    pub fn relations(&self) -> &Matrix<P::Element> {
        &self.ideal
    }

    /// The local ring of this one at the origin. It is the same quotient of the local ring of `P`, and so is the zero ring
    /// unless the relations vanish there.
    ///
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let plane = MultiRing::new(Zp::new(3)?, &["x", "y"]);
    /// let node = QuotientRing::new(plane.clone(), [plane.parse_element("x*y - 3")?])?.at_origin();
    /// assert_eq!(node.to_string(), "Z_(3)[x,y]_(3,x,y)/(x*y-3)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn at_origin(&self) -> QuotientRing<LocalRing<P>>
    where
        P: HasOrigin,
    {
        let ambient = LocalRing::new(self.ambient.clone());
        QuotientRing { ideal: self.ideal.map(|f| ambient.whole(f.clone())).into(), ambient }
    }
}

/// Two are equal if they have the same ambient ring and the same list of relations.
impl<P: Ring<Element: PartialEq> + PartialEq> PartialEq for QuotientRing<P> {
    fn eq(&self, other: &Self) -> bool {
        self.ambient == other.ambient && self.ideal == other.ideal
    }
}

impl<P: Ring<Element: Eq> + Eq> Eq for QuotientRing<P> {}

/// As in `Z_(3)[x,y]/(x*y-3)` or `Z/4[u]`.
impl<P: Solve + Polynomials> Display for QuotientRing<P> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        RingName::of(self).fmt(f)
    }
}

impl<P: Solve> Ring for QuotientRing<P> {
    type Element = P::Element;

    fn zero(&self) -> P::Element {
        self.ambient.zero()
    }
    fn one(&self) -> P::Element {
        self.ambient.one()
    }
    fn add(&self, a: &P::Element, b: &P::Element) -> P::Element {
        self.ambient.add(a, b)
    }
    fn neg(&self, a: &P::Element) -> P::Element {
        self.ambient.neg(a)
    }
    fn mul(&self, a: &P::Element, b: &P::Element) -> P::Element {
        self.ambient.mul(a, b)
    }
    fn add_product(&self, sum: &mut P::Element, a: &P::Element, b: &P::Element) {
        self.ambient.add_product(sum, a, b);
    }
    /// An element with a coefficient outside the domain has no class, and is not zero.
    fn is_zero(&self, a: &P::Element) -> bool {
        let is_member = || {
            let side = Matrix::from_fn(1, 1, |_, _| a.clone());
            let outcome = self.ambient.holds(&self.ideal, &side, &Options::new());
            outcome.unwrap_or_else(|error| panic!("no decision whether a class is zero: {error}"))
        };
        self.ambient.is_plainly_zero(a) || (self.ambient.is_integral(a) && is_member())
    }
    fn integer(&self, n: i64) -> P::Element {
        self.ambient.integer(n)
    }
    fn size(&self, a: &P::Element) -> usize {
        self.ambient.size(a)
    }
}

impl<P: Solve + Specialise<Special: Solve>> Specialise for QuotientRing<P> {
    type Special = QuotientRing<P::Special>;

    fn special_ring(&self) -> Self::Special {
        let ambient = self.ambient.special_ring();
        let residues = self.ideal.entries().filter_map(|f| self.ambient.specialise(&ambient, f));
        QuotientRing::new(ambient.clone(), residues).expect("a field holds all its fractions")
    }

    fn specialise(&self, special: &Self::Special, f: &P::Element) -> Option<Element<P::Special>> {
        self.ambient.specialise(&special.ambient, f)
    }
}

impl<P: Solve + Polynomials> Polynomials for QuotientRing<P> {
    type Scalars = P::Scalars;

    fn scalars(&self) -> &P::Scalars {
        self.ambient.scalars()
    }
    fn variable_names(&self) -> Vec<String> {
        self.ambient.variable_names()
    }
    fn inverted_variables(&self) -> &[usize] {
        self.ambient.inverted_variables()
    }
    fn relation_texts(&self) -> Vec<String> {
        let own = self.ideal.entries().map(|f| element_text(&self.ambient, f));
        self.ambient.relation_texts().into_iter().chain(own).collect()
    }
    fn is_local(&self) -> bool {
        self.ambient.is_local()
    }
    fn as_fraction(&self, f: &P::Element) -> Option<[P::Element; 2]> {
        self.ambient.as_fraction(f)
    }
    fn divided(&self, f: &P::Element, g: &P::Element) -> Option<P::Element> {
        self.ambient.divided(f, g)
    }
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<P>)>) -> P::Element {
        self.ambient.assemble(first, terms)
    }
    fn each_term(&self, f: &P::Element, visit: &mut dyn FnMut(&[u32], &Scalar<P>)) {
        self.ambient.each_term(f, visit);
    }
    fn denominator_of<'f>(&self, f: &'f P::Element) -> &'f [u32] {
        self.ambient.denominator_of(f)
    }
    fn map_scalars(
        &self,
        f: &P::Element,
        image: &mut dyn FnMut(&Scalar<P>) -> Scalar<P>,
    ) -> P::Element {
        self.ambient.map_scalars(f, image)
    }
}
