//! Membership. With X the product of the inverted variables, a vector of polynomials lies in the span
//! of others over the Laurent ring exactly if some Xᵏ takes it into their span over the polynomials.
//!
//! That is decided first, and only then is k sought. The module M : X^∞ is never computed, since in
//! rank 2 it need not be finitely generated.

use valsyz_coherence::{Solution, Solve};
use valsyz_groebner::unstable::Effort;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;

use crate::balance::{Scaling, inverses};
use crate::clear::ClearedPair;
use crate::{LaurentMatrix, LaurentPoly, LaurentRing, PolynomialRing};

impl<P: PolynomialRing + Solve> LaurentRing<P> {
    /// Xᵏ·f.
    fn raised(&self, f: &P::Element, k: i64) -> P::Element {
        self.polynomials().times_monomial(f, &self.power_of_all(k))
    }

    /// Whether the span of `a` over this ring holds the columns of `b`.
    pub(crate) fn holds_polynomials(
        &self,
        a: &Matrix<P::Element>,
        b: &Matrix<P::Element>,
        options: &Options,
    ) -> Result<bool> {
        let ring = self.polynomials();
        ring.power_lies_in(a, &self.raised(&ring.one(), 1), b, options)
    }

    /// A k for which Xᵏ·`b` is in the span of `a` over the polynomials, if there is one. It is less than
    /// twice the least.
    fn sufficient_power(
        &self,
        a: &Matrix<P::Element>,
        b: Matrix<P::Element>,
        options: &Options,
    ) -> Result<Option<i64>> {
        if !self.holds_polynomials(a, &b, options)? {
            return Ok(None);
        }
        let (b, mut k) = (self.embed(b), 0);
        loop {
            let scaling = Scaling { columns: vec![self.power_of_all(k)], ..self.no_scaling(&b) };
            let raised = self.cleared_by(&b, scaling, options.context())?.matrix;
            if self.polynomials().holds(a, &raised, options)? {
                return Ok(Some(k));
            }
            k = (2 * k).max(1);
            options.context().report("power of the denominator", k as usize)?;
        }
    }
}

impl<P: PolynomialRing + Solve> Solve for LaurentRing<P>
where
    Self: Coherent<Element = LaurentPoly<P::Element>>,
{
    fn run_solve(
        &self,
        a: &LaurentMatrix<P>,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let ring = self.polynomials();
        let ClearedPair { a, mut b, scaling } = self.clear_pair(a, b, options.context())?;
        let mut rows = scaling.columns;
        let mut columns = rows.split_off(a.column_count());
        let mut solution = ring.run_solve(&a, &b, options)?;
        if let Solution::Outside(first) = solution {
            for j in first..b.column_count() {
                let column = b.column_range(j..j + 1);
                let Some(k) = self.sufficient_power(&a, column, options)? else {
                    return Ok(Solution::Outside(j));
                };
                (0..b.row_count()).for_each(|i| b[(i, j)] = self.raised(&b[(i, j)], k));
                self.inverted().iter().for_each(|&variable| columns[j][variable] += k);
            }
            solution = ring.run_solve(&a, &b, options)?;
        }
        let y = solution.found().ok_or(Error::Inconsistent("a member has no witness"))?;
        let back = Scaling { rows, columns: inverses(&columns) };
        self.scaled(&self.embed(y), &back, options.context()).map(Solution::Found)
    }

    fn holds(&self, a: &LaurentMatrix<P>, b: &LaurentMatrix<P>, options: &Options) -> Result<bool> {
        let ClearedPair { a, b, .. } = self.clear_pair(a, b, options.context())?;
        self.holds_polynomials(&a, &b, options)
    }

    fn power_lies_in(
        &self,
        a: &LaurentMatrix<P>,
        f: &Self::Element,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<bool> {
        let ClearedPair { a, b, .. } = self.clear_pair(a, b, options.context())?;
        let f = self.clear(&Matrix::from_fn(1, 1, |_, _| f.clone()), options.context())?.matrix;
        self.polynomials().power_lies_in(&a, &self.raised(&f[(0, 0)], 1), &b, options)
    }

    fn run_groebner_basis(
        &self,
        a: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        self.eliminate(a, &[], options)
    }

    fn run_reduce(
        &self,
        a: &LaurentMatrix<P>,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        self.normal_forms(a, b, options)
    }

    fn run_eliminate(
        &self,
        a: &LaurentMatrix<P>,
        variables: &[usize],
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        self.eliminate(a, variables, options)
    }

    /// A column that is redundant over the polynomials is so here too.
    fn needed_columns(
        &self,
        [generators, known]: [&LaurentMatrix<P>; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        let ClearedPair { a, b, .. } = self.clear_pair(generators, known, options.context())?;
        self.polynomials().needed_columns([&a, &b], effort, options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.polynomials().quotient_chains_end()
    }

    fn height(&self, f: &Self::Element) -> usize {
        self.polynomials().height(f.numerator())
    }
}
