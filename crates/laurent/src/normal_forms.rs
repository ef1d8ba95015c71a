//! Gröbner bases and normal forms in one variable, from those of the inner ring.

use valsyz_coherence::Solve;
use valsyz_coherence::unstable::no_groebner_basis;
use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::balance::Scaling;
use crate::reversal::{degree, reversed};
use crate::{LaurentMatrix, LaurentRing, PolynomialRing};

impl<P: PolynomialRing + Solve> LaurentRing<P> {
    /// The basis of the polynomial vectors in the span.
    pub(crate) fn groebner_basis(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let generators = self.polynomial_vectors(matrix, options)?;
        Ok(self.embed(self.polynomials().run_groebner_basis(&generators, options)?))
    }

    /// The negative powers of `b` are reduced first, and then the polynomial part.
    pub(crate) fn normal_forms(
        &self,
        a: &LaurentMatrix<P>,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let (ring, generators) = (self.polynomials(), self.polynomial_vectors(a, options)?);
        // All of b is written over one denominator Xᵏ.
        let k = b.entries().map(|f| f.pole(0)).max().unwrap_or(0);
        let columns = vec![vec![k.into()]; b.column_count()];
        let scaling = Scaling { columns, ..self.no_scaling(b) };
        let mut numerators = self.cleared_by(b, scaling, options.context())?.matrix;
        if k > 0 {
            numerators = reduce_poles(ring, &generators, &numerators, k, options)?;
        }
        let [poles, whole_parts] = split(ring, &numerators, k)?;
        let forms = ring.run_reduce(&generators, &whole_parts, options)?;
        let joined = poles.add(ring, &forms.map(|f| ring.times_monomial(f, &[k.into()])))?;
        joined.try_into_mapped(|f| self.fraction(f, &[k]))
    }

    /// Generators of the polynomial vectors in the span. If X is inverted, they are a Gröbner basis in
    /// 1/X, [reversed](crate::reversal).
    fn polynomial_vectors(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Matrix<P::Element>> {
        let ring = self.polynomials();
        if ring.variable_count() != 1 {
            return Err(no_groebner_basis());
        }
        let cleared =
            self.clear_columns(matrix, &self.no_scaling(matrix).rows, options.context())?;
        if self.inverted().is_empty() {
            return Ok(cleared.matrix);
        }
        Ok(reversed(ring, &ring.run_groebner_basis(&reversed(ring, &cleared.matrix), options)?))
    }
}

/// The remainders of the entries on division by Xᵏ, and their quotients.
fn split<P: PolynomialRing>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    k: u32,
) -> Result<[Matrix<P::Element>; 2]> {
    let quotients = matrix.map(|f| ring.times_monomial(f, &[-i64::from(k)]));
    let high_parts = quotients.map(|f| ring.times_monomial(f, &[k.into()]));
    Ok([matrix.sub(ring, &high_parts)?, quotients])
}

/// The numerators over Xᵏ of congruent vectors, whose negative powers depend only on their classes.
///
/// With Y = 1/X, and s the greatest degree of the generators, the negative powers times Yˢ are divided by
/// the Gröbner basis in Y. Each of their terms lies beyond every leading term of that basis, and so is
/// reduced by the least leading coefficient that the module has in its row.
fn reduce_poles<P: PolynomialRing + Solve>(
    ring: &P,
    generators: &Matrix<P::Element>,
    numerators: &Matrix<P::Element>,
    k: u32,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let top = k + degree(ring, generators.entries());
    let [poles, _] = split(ring, numerators, k)?;
    let in_y = poles.map(|f| ring.reversed_at(f, top));
    let forms = ring.run_reduce(&reversed(ring, generators), &in_y, options)?;
    numerators.sub(ring, &poles)?.add(ring, &forms.map(|f| ring.reversed_at(f, top)))
}
