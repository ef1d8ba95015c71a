//! The rank over k\[X\] of the residues of a matrix.

use valsyz_control::Context;
use valsyz_polyvec::unstable::{reporting, weak_popov};
use valsyz_polyvec::{PolyMatrix, Position};
use valsyz_rings::{Field, Poly, Result, Ring};
use valsyz_valuation::ValuationDomain;

use super::rounding::Rounding;

/// The rank of the residues of the columns, which must lie in V\[X\]ⁿ.
pub(crate) fn residual_rank<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    context: Context,
) -> Result<usize> {
    let most = matrix.column_count().min(matrix.row_count());
    if leading_rows(domain, matrix) == most {
        return Ok(most);
    }
    let rounding = Rounding::for_residues(domain, matrix, context);
    let field = ResidueField::new(&rounding);
    if field.shows_rank(most, matrix, 0, context)? { Ok(most) } else { field.rank(matrix, context) }
}

/// The number of rows in which the residues of the columns lead. Their rank is no lower.
pub(super) fn leading_rows<V: ValuationDomain>(domain: &V, matrix: &PolyMatrix<V>) -> usize {
    let mut leads_in = vec![false; matrix.row_count()];
    for lead in matrix.columns().iter().filter_map(|column| leading_residue(domain, column)) {
        leads_in[lead.index] = true;
    }
    leads_in.iter().filter(|&&leads| leads).count()
}

/// The leading term of the residue of a column, by degree and then by row.
pub(super) fn leading_residue<V: ValuationDomain>(
    domain: &V,
    column: &[Poly<V::Element>],
) -> Option<Position> {
    let degree = |f: &Poly<_>| f.coefficients().iter().rposition(|c| domain.is_unit(c));
    let degrees = column.iter().enumerate().filter_map(|(row, f)| Some((degree(f)?, row)));
    degrees.max().map(|(exponent, index)| Position { index, exponent })
}

/// The residue field k. Its elements are 0 and units of the domain, as small as they can be made.
pub(super) struct ResidueField<'a, V: ValuationDomain>(&'a Rounding<'a, V>);

impl<V: ValuationDomain> Clone for ResidueField<'_, V> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<'a, V: ValuationDomain> ResidueField<'a, V> {
    pub fn new(rounding: &'a Rounding<'a, V>) -> Self {
        Self(rounding)
    }

    /// Where rounding fails, the element itself stands for its class.
    fn class(&self, a: &V::Element) -> V::Element {
        let v = self.0.domain;
        if !v.is_unit(a) {
            return v.zero();
        }
        let small = v.small_residue(a);
        self.0.round(&small).unwrap_or(small)
    }

    fn classes(&self, matrix: &PolyMatrix<V>) -> PolyMatrix<V> {
        matrix.map(|f| f.map(self, |c| self.class(c)))
    }

    /// The rank of the residues of the columns.
    pub fn rank(&self, matrix: &PolyMatrix<V>, context: Context) -> Result<usize> {
        Ok(weak_popov(self, &self.classes(matrix), &mut reporting(context))?.rank())
    }

    /// True only if the residues of the columns have at least the rank `wanted`: if they lead in that
    /// many rows, or have that rank at a point, which `attempt` chooses. Nothing swells in these tests.
    pub fn shows_rank(
        &self,
        wanted: usize,
        matrix: &PolyMatrix<V>,
        attempt: usize,
        context: Context,
    ) -> Result<bool> {
        if leading_rows(self.0.domain, matrix) >= wanted {
            return Ok(true);
        }
        // 0 and ±1 are roots of too many structured minors.
        let point = self.class(&self.0.domain.integer(attempt as i64 + 2));
        let values = self.classes(matrix).map(|f| Poly::constant(self, f.evaluate(self, &point)));
        Ok(weak_popov(self, &values, &mut reporting(context))?.rank() >= wanted)
    }
}

impl<V: ValuationDomain> Ring for ResidueField<'_, V> {
    type Element = V::Element;

    fn zero(&self) -> V::Element {
        self.0.domain.zero()
    }
    fn one(&self) -> V::Element {
        self.0.domain.one()
    }
    fn add(&self, a: &V::Element, b: &V::Element) -> V::Element {
        self.class(&self.0.domain.add(a, b))
    }
    fn neg(&self, a: &V::Element) -> V::Element {
        self.0.domain.neg(a)
    }
    fn mul(&self, a: &V::Element, b: &V::Element) -> V::Element {
        self.class(&self.0.domain.mul(a, b))
    }
    fn add_product(&self, sum: &mut V::Element, a: &V::Element, b: &V::Element) {
        *sum = self.add(sum, &self.0.domain.mul(a, b));
    }
    fn is_zero(&self, a: &V::Element) -> bool {
        self.0.domain.is_zero(a)
    }
}

impl<V: ValuationDomain> Field for ResidueField<'_, V> {
    fn inv(&self, a: &V::Element) -> Option<V::Element> {
        let v = self.0.domain;
        v.is_unit(a).then(|| Some(self.class(&v.quotient(&v.one(), a)?)))?
    }
}
