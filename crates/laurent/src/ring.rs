//! Laurent polynomials as a ring.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::sync::Arc;

use valsyz_rings::unstable::adjoined;
use valsyz_rings::{Element, Error, Result, Ring};
use valsyz_saturation::Specialise;

use crate::polynomial_ring::saturated;
use crate::{LaurentPoly, PolynomialRing};

/// The ring of polynomials `P`, with some or all of its variables inverted.
///
/// This is a ring of Laurent *polynomials*, whose units are the monomials with a unit coefficient.
/// The valuation domain `Laurent(Q, t)` is another ring, in which 1 + t is a unit too.
///
/// An exponent is a `u32` above or below the line. In [`Ring::mul`], which cannot fail, it stops at
/// `u32::MAX`, and past 2²⁴ the jobs fail with [`Error::Limit`].
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// let f = ring.parse_element("x + 1/x")?;
/// let square = ring.display_element(&ring.mul(&f, &f)).to_string();
/// assert_eq!(format!("{square} in {ring}"), "x^2+2+x^-2 in Z[x,1/x]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LaurentRing<P> {
    polynomials: P,
    /// Increasing.
    inverted: Arc<[usize]>,
}

impl<P: PolynomialRing> LaurentRing<P> {
    /// The ring in which every variable of `polynomials` is inverted. A `PolyRing` whose variable has
    /// the empty name stands for a ring with no variable, and stays as it is.
    pub fn new(polynomials: P) -> Self {
        let is_named = |&i: &usize| !polynomials.variable_name(i).is_empty();
        let inverted = (0..polynomials.variable_count()).filter(is_named).collect();
        Self { polynomials, inverted }
    }

    /// The ring in which the variables with these numbers, from 0 and in any order, are inverted.
    ///
    /// # Errors
    /// [`Error::Shape`] if `polynomials` has no such variable.
    ///
    /// # Example
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let ring = LaurentRing::inverting(MultiRing::new(Zp::new(3)?, &["x", "y"]), &[1])?;
    /// assert_eq!(ring.to_string(), "Z_(3)[x,y,1/y]");
    /// assert!(ring.parse_element("x/y").is_ok() && ring.parse_element("y/x").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inverting(polynomials: P, variables: &[usize]) -> Result<Self> {
        let all = Self::new(polynomials);
        if let Some(i) = variables.iter().find(|i| !all.inverted.contains(i)) {
            return Err(Error::Shape(format!("the ring has no variable with the index {i}")));
        }
        let inverted = all.inverted.iter().copied().filter(|i| variables.contains(i)).collect();
        Ok(Self { inverted, ..all })
    }

    /// The ring of the numerators.
    pub fn polynomials(&self) -> &P {
        &self.polynomials
    }

    /// The numbers of the inverted variables, from 0 and increasing.
    pub fn inverted(&self) -> &[usize] {
        &self.inverted
    }

    /// A polynomial as an element of this ring.
    pub fn whole(&self, numerator: P::Element) -> LaurentPoly<P::Element> {
        LaurentPoly { numerator, denominator: vec![0; self.polynomials.variable_count()].into() }
    }

    /// `numerator` over the monomial with the exponents `denominator`, in lowest terms.
    ///
    /// # Errors
    /// [`Error::Shape`] unless there is one exponent for each variable, and 0 for each that is not
    /// inverted.
    ///
    /// # Example
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
    /// let f = ring.fraction(ring.polynomials().from_integers([0, 3, 1]), &[2])?;
    /// assert_eq!(f, ring.parse_element("1 + 3/x")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fraction(
        &self,
        numerator: P::Element,
        denominator: &[u32],
    ) -> Result<LaurentPoly<P::Element>> {
        let (found, expected) = (denominator.len(), self.polynomials.variable_count());
        if found != expected {
            let reason = format!("a denominator has {found} exponents for {expected} variables");
            return Err(Error::Shape(reason));
        }
        match (0..found).find(|i| denominator[*i] > 0 && !self.inverted.contains(i)) {
            Some(i) => Err(Error::Shape(format!(
                "a denominator has the variable {}, which is not inverted",
                self.polynomials.variable_name(i)
            ))),
            None => Ok(self.in_lowest_terms(numerator, denominator.into())),
        }
    }

    fn in_lowest_terms(
        &self,
        numerator: P::Element,
        mut denominator: Box<[u32]>,
    ) -> LaurentPoly<P::Element> {
        let mut cancelled = vec![0; denominator.len()];
        for (i, exponent) in denominator.iter_mut().enumerate().filter(|(_, e)| **e > 0) {
            let order = self.polynomials.exponent_range(&numerator, i).map(|(least, _)| least);
            let common = order.unwrap_or(u32::MAX).min(*exponent);
            *exponent -= common;
            cancelled[i] = -i64::from(common);
        }
        match cancelled.iter().all(|&e| e == 0) {
            true => LaurentPoly { numerator, denominator },
            false => {
                let numerator = self.polynomials.times_monomial(&numerator, &cancelled);
                LaurentPoly { numerator, denominator }
            }
        }
    }

    /// The exponents that `rule` makes of those of the two denominators.
    fn joint_denominator(
        &self,
        [a, b]: [&LaurentPoly<P::Element>; 2],
        rule: fn(u32, u32) -> u32,
    ) -> Box<[u32]> {
        (0..self.polynomials.variable_count()).map(|i| rule(a.pole(i), b.pole(i))).collect()
    }

    /// The numerator of f over a multiple of its denominator.
    fn over<'f>(&self, f: &'f LaurentPoly<P::Element>, common: &[u32]) -> Cow<'f, P::Element> {
        if *f.denominator == *common {
            return Cow::Borrowed(&f.numerator);
        }
        let missing: Vec<_> = (0..common.len()).map(|i| i64::from(common[i] - f.pole(i))).collect();
        Cow::Owned(self.polynomials.times_monomial(&f.numerator, &missing))
    }

    /// f times the monomial with these exponents, of which only those of inverted variables may be
    /// negative.
    pub(crate) fn times_monomial(
        &self,
        f: &LaurentPoly<P::Element>,
        exponents: &[i64],
    ) -> LaurentPoly<P::Element> {
        let (mut shift, mut denominator) = (Vec::new(), Vec::new());
        for (i, exponent) in exponents.iter().enumerate() {
            let Some((order, _)) = self.polynomials.exponent_range(&f.numerator, i) else {
                return self.zero();
            };
            let net = exponent - i64::from(f.pole(i));
            shift.push(net.max(-i64::from(order)));
            denominator.push(saturated(shift[i] - net));
        }
        let numerator = self.polynomials.times_monomial(&f.numerator, &shift);
        LaurentPoly { numerator, denominator: denominator.into() }
    }
}

/// As in `Z_(3)[x,y,1/x,1/y]`.
impl<P: PolynomialRing<Base: Display>> Display for LaurentRing<P> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ring = &self.polynomials;
        let variables = (0..ring.variable_count()).map(|i| ring.variable_name(i).to_owned());
        let inverses = self.inverted.iter().map(|&i| format!("1/{}", ring.variable_name(i)));
        let names: Vec<_> = variables.filter(|name| !name.is_empty()).chain(inverses).collect();
        f.pad(&adjoined(ring.coefficient_ring().to_string(), &names))
    }
}

impl<P: PolynomialRing> Ring for LaurentRing<P> {
    type Element = LaurentPoly<P::Element>;

    fn zero(&self) -> Self::Element {
        self.whole(self.polynomials.zero())
    }
    fn one(&self) -> Self::Element {
        self.whole(self.polynomials.one())
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let common = self.joint_denominator([a, b], u32::max);
        let sum = self.polynomials.add(&self.over(a, &common), &self.over(b, &common));
        self.in_lowest_terms(sum, common)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.map_numerator(|f| self.polynomials.neg(f))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let denominator = self.joint_denominator([a, b], u32::saturating_add);
        self.in_lowest_terms(self.polynomials.mul(&a.numerator, &b.numerator), denominator)
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.polynomials.is_zero(&a.numerator)
    }
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a.denominator == b.denominator && self.polynomials.equal(&a.numerator, &b.numerator)
    }
    fn integer(&self, n: i64) -> Self::Element {
        self.whole(self.polynomials.integer(n))
    }
    fn size(&self, a: &Self::Element) -> usize {
        self.polynomials.size(&a.numerator)
    }
}

impl<P> Specialise for LaurentRing<P>
where
    P: PolynomialRing + Specialise<Special: PolynomialRing>,
{
    type Special = LaurentRing<P::Special>;

    fn special_ring(&self) -> Self::Special {
        let polynomials = self.polynomials.special_ring();
        LaurentRing { polynomials, inverted: self.inverted.clone() }
    }

    fn specialise(
        &self,
        special: &Self::Special,
        f: &Self::Element,
    ) -> Option<Element<Self::Special>> {
        let residue = self.polynomials.specialise(&special.polynomials, &f.numerator)?;
        Some(special.in_lowest_terms(residue, f.denominator.clone()))
    }
}
