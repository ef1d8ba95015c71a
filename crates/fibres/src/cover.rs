//! From a matrix over any ring to one over polynomials.

use valsyz_coherence::Solve;
use valsyz_laurent::{LaurentPoly, LaurentRing, PolynomialRing};
use valsyz_multivar::MultiRing;
use valsyz_rings::{Element, Poly, PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_valuation::Decidable;
use valsyz_wrappers::{HasOrigin, LocalRing, QuotientRing};

use crate::Over;

/// A ring that is made from polynomials: by inverses, by localising at the origin, or by relations. Its coefficients
/// are Z, or a domain with [`Primes`](valsyz_valuation::Primes).
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::jobs::{self, Fibred};
/// use valsyz::prelude::*;
///
/// fn dimension<P: Fibred>(ring: &P) -> valsyz::Result<Option<usize>> {
///     Ok(jobs::hilbert(ring, &Matrix::from_fn(1, 1, |_, _| ring.zero()))?.generic().dimension())
/// }
///
/// let plane = MultiRing::new(Rationals::new(), &["x", "y"]);
/// let axes = QuotientRing::new(plane.clone(), [plane.parse_element("x*y")?])?;
/// assert_eq!([dimension(&plane)?, dimension(&axes)?], [Some(2), Some(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Fibred: Solve {
    /// The ring of the coefficients.
    type Coefficients: Decidable;

    /// **Unstable.** Polynomial columns that have the same cokernel as `matrix`, once they are localised.
    fn cover(&self, matrix: &Over<Self>, options: &Options) -> Result<Cover<Self::Coefficients>>;

    /// **Unstable.** The element that a coefficient is.
    fn scalar(&self, c: Element<Self::Coefficients>) -> Self::Element;

    /// **Unstable.** Generators of the vectors that a nonzero coefficient takes into the span of `matrix`. Unlike
    /// `saturate`, it is not refused where such a coefficient is 0 in the ring.
    fn torsion_vectors(&self, matrix: &Over<Self>, options: &Options) -> Result<Over<Self>> {
        Ok(self.run_saturate(matrix, options)?.into_matrix())
    }
}

/// A module over polynomials, and how to localise it.
pub struct Cover<C: Decidable> {
    /// The polynomials.
    pub ring: MultiRing<C>,
    /// The module is its cokernel. The relations of a quotient ring are among its columns.
    pub matrix: Over<MultiRing<C>>,
    /// The numbers of the variables that become units.
    pub inverted: Vec<usize>,
    /// Whether all that is outside the origin of the special fibre does.
    pub is_local: bool,
    /// Whether there are relations.
    pub is_quotient: bool,
}

impl<C: Decidable> Cover<C> {
    fn plain(ring: MultiRing<C>, matrix: Over<MultiRing<C>>) -> Self {
        Self { ring, matrix, inverted: Vec::new(), is_local: false, is_quotient: false }
    }
}

impl<C: Decidable> Fibred for MultiRing<C> {
    type Coefficients = C;

    fn cover(&self, matrix: &Over<Self>, _: &Options) -> Result<Cover<C>> {
        Ok(Cover::plain(self.clone(), matrix.clone()))
    }

    fn scalar(&self, c: C::Element) -> Self::Element {
        self.constant(c)
    }
}

impl<C: Decidable> Fibred for PolyRing<C> {
    type Coefficients = C;

    /// A variable without a name stands for none, unless an entry has it.
    fn cover(&self, matrix: &Over<Self>, _: &Options) -> Result<Cover<C>> {
        let count =
            usize::from(!self.name().is_empty() || matrix.entries().any(|f| f.degree() > Some(0)));
        let ring = MultiRing::new(self.base().clone(), &[self.name()][..count]);
        let entry = |f: Poly<C::Element>| {
            let terms = (0..).zip(f).filter(|(_, c)| !self.base().is_zero(c));
            ring.poly(terms.map(|(exponent, c)| (vec![exponent; count], c)))
        };
        let matrix = matrix.clone().try_into_mapped(entry)?;
        Ok(Cover::plain(ring, matrix))
    }

    fn scalar(&self, c: C::Element) -> Self::Element {
        Poly::constant(self.base(), c)
    }
}

impl<P: PolynomialRing + Fibred> Fibred for LaurentRing<P>
where
    Self: Solve<Element = LaurentPoly<P::Element>>,
{
    type Coefficients = P::Coefficients;

    fn cover(&self, matrix: &Over<Self>, options: &Options) -> Result<Cover<P::Coefficients>> {
        let cover = self
            .polynomials()
            .cover(&self.polynomial_columns(matrix, options.context())?, options)?;
        Ok(Cover { inverted: self.inverted().to_vec(), ..cover })
    }

    fn scalar(&self, c: Element<P::Coefficients>) -> Self::Element {
        self.whole(self.polynomials().scalar(c))
    }
}

impl<P: HasOrigin + Fibred> Fibred for LocalRing<P> {
    type Coefficients = P::Coefficients;

    fn cover(&self, matrix: &Over<Self>, options: &Options) -> Result<Cover<P::Coefficients>> {
        Ok(Cover { is_local: true, ..self.polynomials().cover(&self.cleared(matrix), options)? })
    }

    fn scalar(&self, c: Element<P::Coefficients>) -> Self::Element {
        self.whole(self.polynomials().scalar(c))
    }
}

impl<P: Fibred> Fibred for QuotientRing<P> {
    type Coefficients = P::Coefficients;

    fn cover(&self, matrix: &Over<Self>, options: &Options) -> Result<Cover<P::Coefficients>> {
        let cover = self.ambient().cover(&self.lifted(matrix)?, options)?;
        Ok(Cover { is_quotient: cover.is_quotient || self.relations().column_count() > 0, ..cover })
    }

    fn scalar(&self, c: Element<P::Coefficients>) -> Self::Element {
        self.ambient().scalar(c)
    }

    fn torsion_vectors(&self, matrix: &Over<Self>, options: &Options) -> Result<Over<Self>> {
        self.ambient().torsion_vectors(&self.lifted(matrix)?, options)
    }
}
