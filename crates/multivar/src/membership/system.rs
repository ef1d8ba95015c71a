//! A linear system as forms.

use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::{Degrees, Grading};
use crate::method::Method;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

/// One column of a matrix.
pub(super) type Column<E> = Vec<MultiPoly<E>>;

/// A·Y = B.
pub(super) struct System<'a, V: ValuationDomain> {
    pub ring: &'a MultiRing<V>,
    pub a: &'a Polys<V::Element>,
    pub b: &'a Polys<V::Element>,
    pub options: &'a Options,
    pub method: Box<dyn Method<V::Element> + 'a>,
    /// One for both matrices.
    pub grading: Grading,
    /// The columns of A, and then those of B, the *sides*. Some may be zero.
    pub forms: Vec<Form<V::Element>>,
}

impl<'a, V: ValuationDomain> System<'a, V> {
    pub fn new(
        ring: &'a MultiRing<V>,
        a: &'a Polys<V::Element>,
        b: &'a Polys<V::Element>,
        options: &'a Options,
    ) -> Result<Self> {
        let both = a.beside(b)?;
        let grading = Degrees::of(ring, &both)?.for_span()?;
        let (method, forms) = (ring.method(&[a, b], options)?, grading.forms(&both));
        Ok(Self { ring, a, b, options, method, grading, forms })
    }

    pub fn ambient(&self) -> AmbientModule<'_> {
        self.grading.ambient(self.options.context())
    }

    pub fn columns(&self) -> &[Form<V::Element>] {
        &self.forms[..self.a.column_count()]
    }

    pub fn sides(&self) -> &[Form<V::Element>] {
        &self.forms[self.a.column_count()..]
    }

    /// A syzygy of forms with these degrees, as a column with h = 1.
    pub fn relation(&self, shifts: &[u32], syzygy: Form<V::Element>) -> Column<V::Element> {
        let grading = Grading { shifts: shifts.to_vec(), ..self.grading.clone() };
        grading.column(self.ring.base(), syzygy)
    }

    /// For the relation A·v + u·b = 0, the solution −v/u, if u is a unit.
    pub fn witness(
        &self,
        v: &[MultiPoly<V::Element>],
        u: &MultiPoly<V::Element>,
    ) -> Option<Column<V::Element>> {
        let domain = self.ring.base();
        let factor = domain.neg(&self.ring.unit_inverse(u)?);
        Some(v.iter().map(|f| f.map(domain, |c| domain.mul(c, &factor))).collect())
    }

    /// The matrix Y with these columns.
    pub fn solution(&self, columns: Vec<Column<V::Element>>) -> Result<Polys<V::Element>> {
        Matrix::from_columns(self.a.column_count(), columns)
    }
}
