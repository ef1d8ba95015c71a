//! R\[X₁, …, X_k\] as a ring.

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::sync::Arc;

use valsyz_groebner::unstable::inverse;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::adjoined;
use valsyz_rings::{Element, Error, Result, Ring};
use valsyz_saturation::Specialise;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, Decidable, Primes, Residues};

use crate::MultiPoly;
use crate::problem::Polys;

/// The highest total degree that the jobs take or reach.
pub const MAX_DEGREE: u32 = 1 << 24;

/// The polynomials over `R` in any number of named variables.
///
/// Past a total degree of 2²⁴ the jobs fail with [`Error::Limit`]. An exponent itself is a `u32`.
/// In [`Ring::mul`], which cannot fail, it stops at `u32::MAX`.
///
/// Polynomials are sparse, and a product takes one product for each pair of terms.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Rationals::new(), &["x", "y"]);
/// let [x, y] = [0, 1].map(|i| ring.bind(ring.variable(i)));
/// let f = (&x + &y) * (x - y);
/// assert_eq!(f.to_string(), "x^2-y^2");
/// let q = ring.base();
/// assert_eq!(ring.evaluate(f.element(), &[q.integer(3), q.one()])?, q.integer(8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiRing<R> {
    base: R,
    names: Arc<[String]>,
}

impl<R: Ring> MultiRing<R> {
    /// `base[names]`. The names serve only for reading and printing.
    pub fn new(base: R, names: &[impl AsRef<str>]) -> Self {
        Self { base, names: names.iter().map(|name| name.as_ref().to_owned()).collect() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Variable i, from 0.
    ///
    /// # Panics
    /// If the ring has no such variable.
    pub fn variable(&self, i: usize) -> MultiPoly<R::Element> {
        let mut exponents = vec![0; self.names.len()];
        exponents[i] = 1;
        MultiPoly::new(&self.base, vec![(exponents.into(), self.base.one())])
    }

    /// The constant c.
    pub fn constant(&self, c: R::Element) -> MultiPoly<R::Element> {
        MultiPoly::new(&self.base, vec![(vec![0; self.names.len()].into(), c)])
    }

    /// The sum of `terms`, each given by its exponents and its coefficient, in any order.
    ///
    /// Fails with [`Error::Shape`] unless each term has one exponent for each variable.
    pub fn poly(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, R::Element)>,
    ) -> Result<MultiPoly<R::Element>> {
        let terms = terms.into_iter().map(|(exponents, c)| {
            self.check_term(exponents.as_ref()).map(|()| (exponents.as_ref().into(), c))
        });
        Ok(MultiPoly::new(&self.base, terms.collect::<Result<_>>()?))
    }

    /// The value of `f` at `point`. Fails with [`Error::Shape`] unless that has one coordinate for
    /// each variable.
    pub fn evaluate(&self, f: &MultiPoly<R::Element>, point: &[R::Element]) -> Result<R::Element> {
        let (base, found, expected) = (&self.base, point.len(), self.names.len());
        if found != expected {
            let reason = format!("a point has {found} coordinates for {expected} variables");
            return Err(Error::Shape(reason));
        }
        let mut sum = base.zero();
        for (exponents, c) in f.terms() {
            self.check_term(exponents)?;
            let powers = point.iter().zip(exponents).map(|(x, &e)| base.pow(x, e.into()));
            sum = base.add(&sum, &powers.fold(c.clone(), |term, power| base.mul(&term, &power)));
        }
        Ok(sum)
    }

    /// The ring with the same variables over other coefficients.
    pub(crate) fn with_base<B>(&self, base: B) -> MultiRing<B> {
        MultiRing { base, names: self.names.clone() }
    }

    /// The ring with one more variable, which comes last and is never printed.
    pub(crate) fn with_another_variable(&self) -> Self {
        let names = self.names.iter().cloned().chain([String::new()]).collect();
        Self { base: self.base.clone(), names }
    }

    /// **Unstable.** The ring with one more variable, and the columns with relations that make it the inverse of the
    /// product of the variables with these numbers.
    pub fn with_inverse(
        &self,
        matrix: &Polys<R::Element>,
        inverted: &[usize],
    ) -> Result<(Self, Polys<R::Element>)> {
        let (ring, rows) = (self.with_another_variable(), matrix.row_count());
        let factors = inverted.iter().map(|&i| ring.variable(i));
        let product =
            factors.fold(ring.variable(self.names.len()), |product, x| ring.mul(&product, &x));
        let relations =
            Matrix::identity(&ring, rows).scaled(&ring, &ring.sub(&product, &ring.one()));
        let larger =
            matrix.map(|f| f.with_another_variable(&self.base, |_| 0)).beside(&relations)?;
        Ok((ring, larger))
    }

    /// **Unstable.** Whether the coefficients are a field.
    pub fn is_over_field(&self) -> bool
    where
        R: Decidable,
    {
        matches!(self.base.kind_with_primes(), Kind::Domain(domain) if domain.rank() == 0)
    }

    /// 1/f, if f is a unit.
    pub(crate) fn unit_inverse(&self, f: &MultiPoly<R::Element>) -> Option<R::Element>
    where
        R: Coefficients,
    {
        inverse(&self.base, f.coefficients().next().filter(|_| f.degree() == Some(0))?)
    }

    pub(crate) fn check_term(&self, exponents: &[u32]) -> Result<()> {
        match (exponents.len(), self.names.len()) {
            (found, expected) if found == expected => Ok(()),
            (found, expected) => {
                Err(Error::Shape(format!("a term has {found} exponents for {expected} variables")))
            }
        }
    }
}

/// As in `Q[x,y]`.
impl<R: Display> Display for MultiRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&adjoined(self.base.to_string(), &self.names))
    }
}

impl<R: Ring> Ring for MultiRing<R> {
    type Element = MultiPoly<R::Element>;

    fn zero(&self) -> Self::Element {
        MultiPoly::zero()
    }
    fn one(&self) -> Self::Element {
        self.constant(self.base.one())
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let terms = a.terms().chain(b.terms()).map(|(exponents, c)| (exponents.into(), c.clone()));
        MultiPoly::new(&self.base, terms.collect())
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.map(&self.base, |c| self.base.neg(c))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (mut sums, mut product) = (HashMap::<Box<[u32]>, R::Element>::new(), Vec::new());
        for (left, x) in a.terms() {
            for (right, y) in b.terms() {
                product.clear();
                product.extend(left.iter().zip(right).map(|(i, j)| i.saturating_add(*j)));
                match sums.get_mut(&product[..]) {
                    Some(sum) => self.base.add_product(sum, x, y),
                    None => drop(sums.insert(product[..].into(), self.base.mul(x, y))),
                }
            }
        }
        MultiPoly::new(&self.base, sums.into_iter().collect())
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn integer(&self, n: i64) -> Self::Element {
        self.constant(self.base.integer(n))
    }
    fn size(&self, a: &Self::Element) -> usize {
        a.coefficients().map(|c| 1 + self.base.size(c)).sum()
    }
}

impl<V: Residues> Specialise for MultiRing<V> {
    type Special = MultiRing<V::ResidueField>;

    fn special_ring(&self) -> Self::Special {
        MultiRing::new(self.base().residue_field(), self.names())
    }

    fn specialise(
        &self,
        special: &Self::Special,
        f: &Self::Element,
    ) -> Option<Element<Self::Special>> {
        let is_integral = f.coefficients().all(|c| self.base().contains(c));
        is_integral.then(|| f.map(special.base(), |c| self.base().residue(c)))
    }
}
