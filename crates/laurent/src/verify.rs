//! Whether vectors from any source generate the syzygies or the saturation.
//!
//! An answer that is right over the polynomials is right here, and one of too low a rank is wrong here
//! too. Any other fault may lie only where an inverted variable vanishes, so it is tested again by
//! membership.

use valsyz_coherence::Solve;
use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_syzygy::{Coherent, Fault, Target, Verdict, Verify};

use crate::balance::inverses;
use crate::{LaurentMatrix, LaurentPoly, LaurentRing, PolynomialRing};

impl<P: PolynomialRing> LaurentRing<P> {
    /// A matrix and an answer over the polynomials, which have the same verdict over this ring. The
    /// answer must have the right length.
    pub(crate) fn clear_claim(
        &self,
        target: Target,
        matrix: &LaurentMatrix<P>,
        answer: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<[Matrix<P::Element>; 2]> {
        let cleared = self.clear(matrix, options.context())?;
        let rows = match target {
            Target::Syzygies => inverses(&cleared.scaling.columns),
            Target::Saturation => cleared.scaling.rows,
        };
        Ok([cleared.matrix, self.clear_columns(answer, &rows, options.context())?.matrix])
    }
}

impl<P: PolynomialRing + Verify + Solve> Verify for LaurentRing<P>
where
    Self: Coherent<Element = LaurentPoly<P::Element>>,
{
    fn run_verify(
        &self,
        target: Target,
        matrix: &LaurentMatrix<P>,
        answer: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        let [matrix, answer] = &self.clear_claim(target, matrix, answer, options)?;
        self.judge_cleared(target, matrix, answer, options).map(Some)
    }
}

impl<P: PolynomialRing + Verify + Solve> LaurentRing<P> {
    /// The verdict over this ring on a matrix and an answer of polynomials.
    fn judge_cleared(
        &self,
        target: Target,
        matrix: &Matrix<P::Element>,
        answer: &Matrix<P::Element>,
        options: &Options,
    ) -> Result<Verdict> {
        let ring = self.polynomials();
        // An answer that is left open can only fail to be saturated, and membership tests that too.
        let over_polynomials = |matrix: &Matrix<P::Element>| -> Result<Verdict> {
            let verdict = ring.run_verify(target, matrix, answer, options)?;
            Ok(verdict.unwrap_or(Verdict::Wrong(Fault::NotSaturated)))
        };
        let is_final =
            |verdict: &_| matches!(verdict, Verdict::Right | Verdict::Wrong(Fault::Rank { .. }));
        let mut verdict = over_polynomials(matrix)?;
        if is_final(&verdict) {
            return Ok(verdict);
        }
        let truth = &self.polynomial_answer(target, matrix, options)?.into_matrix();
        if let Verdict::Wrong(Fault::OutsideSpan { column: first }) = verdict {
            for column in first..answer.column_count() {
                let vector = answer.column_range(column..column + 1);
                if !self.holds_polynomials(truth, &vector, options)? {
                    return Ok(Verdict::Wrong(Fault::OutsideSpan { column }));
                }
            }
            // The answer lies in the saturation, which therefore stays the same with it.
            verdict = over_polynomials(&matrix.beside(answer)?)?;
        }
        if is_final(&verdict) {
            return Ok(verdict);
        } else if self.holds_polynomials(answer, truth, options)? {
            return Ok(Verdict::Right);
        } else if verdict == Verdict::Wrong(Fault::TooSmallOverFractions) {
            let saturated = ring.run_saturate(answer, options)?;
            if !self.holds_polynomials(saturated.matrix(), truth, options)? {
                return Ok(verdict);
            }
        }
        Ok(Verdict::Wrong(Fault::NotSaturated))
    }
}
