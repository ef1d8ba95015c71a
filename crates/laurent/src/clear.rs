//! From matrices of Laurent polynomials to matrices of polynomials, and back.

use valsyz_control::Context;
use valsyz_multivar::MAX_DEGREE;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};

use crate::balance::{Monomial, Orders, Scaling, inverses};
use crate::{LaurentMatrix, LaurentPoly, LaurentRing, PolynomialRing};

/// A matrix of polynomials, and the scaling that made it from one of Laurent polynomials.
pub(crate) struct Cleared<F> {
    pub matrix: Matrix<F>,
    pub scaling: Scaling,
}

impl<F> Cleared<F> {
    /// The factors that take a vector in the span of `matrix` to one in the span of the original.
    pub fn span_factors(&self) -> Vec<Monomial> {
        inverses(&self.scaling.rows)
    }

    /// The factors that take a syzygy of `matrix` to one of the original.
    pub fn syzygy_factors(&self) -> &[Monomial] {
        &self.scaling.columns
    }
}

/// Two matrices of polynomials, and the scaling of the two side by side that led to them.
pub(crate) struct ClearedPair<F> {
    pub a: Matrix<F>,
    pub b: Matrix<F>,
    pub scaling: Scaling,
}

impl<P: PolynomialRing> LaurentRing<P> {
    /// [Clears](Self::clear) two matrices with the same factors for their rows.
    pub(crate) fn clear_pair(
        &self,
        a: &LaurentMatrix<P>,
        b: &LaurentMatrix<P>,
        context: Context,
    ) -> Result<ClearedPair<P::Element>> {
        let both = self.clear(&a.beside(b)?, context)?;
        Ok(ClearedPair {
            a: both.matrix.column_range(0..a.column_count()),
            b: both.matrix.column_range(a.column_count()..both.matrix.column_count()),
            scaling: both.scaling,
        })
    }

    /// Scales rows and columns, to polynomials of low degree.
    pub(crate) fn clear(
        &self,
        a: &LaurentMatrix<P>,
        context: Context,
    ) -> Result<Cleared<P::Element>> {
        let mut scaling = self.no_scaling(a);
        for &variable in self.inverted() {
            scaling.balance(variable, &self.orders(a, variable)?);
        }
        self.cleared_by(a, scaling, context)
    }

    /// Multiplies the rows by `rows`, and then each column by the monomial that makes it polynomial
    /// and divisible by no inverted variable.
    pub(crate) fn clear_columns(
        &self,
        a: &LaurentMatrix<P>,
        rows: &[Monomial],
        context: Context,
    ) -> Result<Cleared<P::Element>> {
        let mut scaling = Scaling { rows: rows.to_vec(), ..self.no_scaling(a) };
        for &variable in self.inverted() {
            scaling.fit_columns(variable, &self.orders(a, variable)?);
        }
        self.cleared_by(a, scaling, context)
    }

    /// Divides each column by the monomial in the inverted variables that its entries share.
    pub(crate) fn without_monomials(
        &self,
        a: Matrix<P::Element>,
        context: Context,
    ) -> Result<Matrix<P::Element>> {
        self.polynomial_columns(&self.embed(a), context)
    }

    /// **Unstable.** Each column times the monomial that makes it polynomial, and divisible by no inverted variable.
    pub fn polynomial_columns(
        &self,
        a: &LaurentMatrix<P>,
        context: Context,
    ) -> Result<Matrix<P::Element>> {
        Ok(self.clear_columns(a, &self.no_scaling(a).rows, context)?.matrix)
    }

    /// The answer of a job, from that for a cleared matrix: its rows are multiplied by `rows`, and its
    /// columns are left with no needless monomial.
    pub(crate) fn restore(
        &self,
        answer: Matrix<P::Element>,
        rows: &[Monomial],
        context: Context,
    ) -> Result<LaurentMatrix<P>> {
        Ok(self.embed(self.clear_columns(&self.embed(answer), rows, context)?.matrix))
    }

    pub(crate) fn embed(&self, a: Matrix<P::Element>) -> LaurentMatrix<P> {
        a.into_mapped(|f| self.whole(f))
    }

    pub(crate) fn no_scaling<T>(&self, a: &Matrix<T>) -> Scaling {
        Scaling::trivial(a.shape(), self.polynomials().variable_count())
    }

    /// The exponents of Xⁿ, where X is the product of the inverted variables.
    pub(crate) fn power_of_all(&self, n: i64) -> Monomial {
        let mut exponents = vec![0; self.polynomials().variable_count()];
        self.inverted().iter().for_each(|&variable| exponents[variable] = n);
        exponents
    }

    /// For a scaling that leaves no negative power.
    pub(crate) fn cleared_by(
        &self,
        a: &LaurentMatrix<P>,
        scaling: Scaling,
        context: Context,
    ) -> Result<Cleared<P::Element>> {
        let matrix = self.scaled(a, &scaling, context)?.into_mapped(|f| {
            debug_assert!(f.as_polynomial().is_some());
            f.numerator
        });
        Ok(Cleared { matrix, scaling })
    }

    /// Each entry times the factors of its row and its column.
    pub(crate) fn scaled(
        &self,
        a: &LaurentMatrix<P>,
        scaling: &Scaling,
        context: Context,
    ) -> Result<LaurentMatrix<P>> {
        let mut degrees = 0usize;
        for (j, column) in a.columns().iter().enumerate() {
            for (i, f) in column.iter().enumerate() {
                for &variable in self.inverted() {
                    let Some((least, greatest)) = self.exponent_range(f, variable)? else { break };
                    let shift = scaling.rows[i][variable] + scaling.columns[j][variable];
                    require_small([least + shift, greatest + shift])?;
                    degrees = degrees.saturating_add((greatest + shift).max(0) as usize);
                }
            }
        }
        let bytes = degrees.saturating_mul(self.polynomials().bytes_of_a_degree());
        context.reserve("a matrix without negative powers", bytes)?;
        Ok(Matrix::from_fn(a.row_count(), a.column_count(), |i, j| {
            self.times_monomial(&a[(i, j)], &scaling.at(i, j))
        }))
    }

    fn orders(&self, a: &LaurentMatrix<P>, variable: usize) -> Result<Orders> {
        let ranges = a.map(|f| self.exponent_range(f, variable));
        ranges.try_into_mapped(|range| Ok(range?.map(|(least, _)| least)))
    }

    /// The least and the greatest exponent of a variable in f; `None` for f = 0.
    pub(crate) fn exponent_range(
        &self,
        f: &LaurentPoly<P::Element>,
        variable: usize,
    ) -> Result<Option<(i64, i64)>> {
        let range = self.polynomials().exponent_range(&f.numerator, variable);
        let Some((least, greatest)) = range else { return Ok(None) };
        let [least, greatest] =
            [least, greatest].map(|e| i64::from(e) - i64::from(f.pole(variable)));
        require_small([least, greatest]).map(|()| Some((least, greatest)))
    }
}

fn require_small(exponents: [i64; 2]) -> Result<()> {
    match exponents.iter().all(|e| e.abs() <= i64::from(MAX_DEGREE)) {
        true => Ok(()),
        false => Err(Error::Limit(format!("an exponent is past ±{MAX_DEGREE}"))),
    }
}
