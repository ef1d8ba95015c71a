//! Short answers in one variable.

use valsyz_groebner::unstable::prepare;
use valsyz_polyvec::unstable::written_length;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, PolyRing, Result, Ring};
use valsyz_saturation::unstable::Goal;
use valsyz_saturation::{Algorithm, Options, Saturate, Shortening};
use valsyz_syzygy::{Coherent, Target, Verdict};
use valsyz_valuation::Coefficients;

use crate::certify::certify;
use crate::primitives::Localisable;
use crate::reversal::{polynomial_vectors_over_fractions, reversed};
use crate::{LaurentMatrix, LaurentRing};

/// Generators of a higher degree are not [folded](folded), which takes quadratic time and lengthens
/// each coefficient by about a bit for each degree. Set by judgement.
const FOLDING_MOST_DEGREE: usize = 200;

impl<C: Coefficients> Localisable for PolyRing<C> {
    fn shorten_answer(
        ring: &LaurentRing<Self>,
        target: Target,
        basis: PolyMatrix<C>,
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        // A kernel holds all its polynomial vectors already.
        let is_kept = target == Target::Syzygies
            || ring.inverted().is_empty()
            || options.algorithm() == Algorithm::Paper
            || options.goal() == Goal::Fibre
            || options.shortening() == Shortening::Never;
        if is_kept { Ok(basis) } else { ring.shorten_saturated(basis, options) }
    }

    fn shorten_cleared(
        ring: &LaurentRing<Self>,
        generators: PolyMatrix<C>,
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        match ring.inverted() {
            [] => ring.polynomials().shorten(generators, options),
            _ => ring.shorten_by_reversal(generators, options),
        }
    }

    fn certify_localised(
        ring: &LaurentRing<Self>,
        target: Target,
        matrix: &LaurentMatrix<Self>,
        basis: &LaurentMatrix<Self>,
        options: &Options,
    ) -> Result<Verdict> {
        certify(ring, target, matrix, basis, options)
    }
}

impl<C: Coefficients> LaurentRing<PolyRing<C>> {
    /// For generators of a saturated module: those of all its polynomial vectors, if they are no longer.
    /// The two modules differ only if the generators are dependent at X = 0.
    fn shorten_saturated(&self, basis: PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        let (ring, base) = (self.polynomials(), self.polynomials().base());
        let options = &options.for_a_step().with_goal(options.goal());
        let basis = self.without_monomials(basis, options.context())?;
        let at_zero = basis.map(|f| f.truncated(base, 1));
        let plain = &options.for_a_step().with_shortening(Shortening::Never);
        if ring.run_syzygies(&at_zero, plain)?.matrix().column_count() == 0 {
            return Ok(basis);
        }
        let span = polynomial_vectors_over_fractions(ring, &basis, options)?;
        let other = ring.run_saturate(&span, options)?.into_matrix();
        let length = |matrix: &PolyMatrix<C>| written_length(base, matrix.entries());
        Ok(if length(&other) <= length(&basis) { other } else { basis })
    }

    /// The Gröbner basis of the module's polynomial vectors, by [reversal](crate::reversal), or
    /// something shorter.
    fn shorten_by_reversal(
        &self,
        generators: PolyMatrix<C>,
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        let (ring, base) = (self.polynomials(), self.polynomials().base());
        let short = reversed(ring, &ring.shorten(reversed(ring, &generators), options)?);
        // Those may be shorter than the basis in 1/X, but only that one reaches all polynomial vectors.
        let saturated = reversed(ring, &prepare(base, &reversed(ring, &short), options)?);
        let mut best =
            self.without_monomials(ring.shorten(saturated, options)?, options.context())?;
        let length = |matrix: &PolyMatrix<C>| written_length(base, matrix.entries());
        if 2 * length(&short) < length(&best) {
            best = short;
        }
        let identity = Matrix::identity(ring, best.row_count());
        let is_all = best.equals(ring, &identity) || self.is_seen_to_be_all(&best, options)?;
        Ok(if is_all { identity } else { best })
    }

    /// Whether the columns are seen to span the free module. This needs no Gröbner basis, and so works
    /// in rank 2.
    fn is_seen_to_be_all(&self, generators: &PolyMatrix<C>, options: &Options) -> Result<bool> {
        let (ring, base, rows) =
            (self.polynomials(), self.polynomials().base(), generators.row_count());
        if generators.column_count() < rows
            || generators.entries().any(|f| f.degree() > Some(FOLDING_MOST_DEGREE))
        {
            return Ok(false);
        }
        let options = &options.for_a_step();
        let span = polynomial_vectors_over_fractions(ring, generators, options)?;
        if span.column_count() < rows || span.entries().any(|f| f.degree() > Some(0)) {
            return Ok(false);
        }
        let short = ring.shorten(folded(base, generators)?, options)?;
        Ok(short.equals(ring, &Matrix::identity(ring, 2 * rows)))
    }
}

/// The module as one over the polynomials in U = X + 1/X. The Laurent polynomials are free over those,
/// on 1 and X, so there are twice as many rows and generators.
fn folded<R: Ring>(base: &R, generators: &PolyMatrix<R>) -> Result<PolyMatrix<R>> {
    // X·(p + q·X) = −q + (p + q·U)·X.
    let times_x = |[p, q]: &[Poly<R::Element>; 2]| [q.neg(base), p.add(base, &q.shifted(base, 1))];
    let pairs = generators.map(|f| {
        f.coefficients().iter().rev().fold([Poly::zero(), Poly::zero()], |sum, c| {
            let [p, q] = times_x(&sum);
            [p.add(base, &Poly::constant(base, c.clone())), q]
        })
    });
    let columns = pairs.beside(&pairs.map(times_x))?.into_iter();
    Matrix::from_columns(2 * generators.row_count(), columns.map(Vec::into_flattened).collect())
}
