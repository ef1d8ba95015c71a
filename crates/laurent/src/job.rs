//! Syzygies, saturations and resolutions, all of which commute with localisation.

use valsyz_coherence::Resolve;
use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::{Options, Outcome};
use valsyz_syzygy::{Coherent, Target};

use crate::balance::inverses;
use crate::{LaurentMatrix, LaurentPoly, LaurentRing, PolynomialRing};

/// A step from generators over the polynomials to others that span the same over the Laurent ring.
pub(crate) type Regenerate<'a, F> = &'a dyn Fn(Matrix<F>) -> Result<Matrix<F>>;

impl<P: PolynomialRing + Coherent> LaurentRing<P> {
    /// The answer for the cleared matrix, as `improve` leaves it. The rounds are those of that matrix.
    pub(crate) fn answer(
        &self,
        target: Target,
        matrix: &LaurentMatrix<P>,
        options: &Options,
        improve: Regenerate<P::Element>,
    ) -> Result<Outcome<LaurentPoly<P::Element>, P::Round>> {
        let cleared = self.clear(matrix, options.context())?;
        let (answer, rounds) =
            self.polynomial_answer(target, &cleared.matrix, options)?.into_parts();
        let rows = match target {
            Target::Syzygies => cleared.syzygy_factors().to_vec(),
            Target::Saturation => cleared.span_factors(),
        };
        Ok(Outcome::new(self.restore(improve(answer)?, &rows, options.context())?, rounds))
    }

    pub(crate) fn polynomial_answer(
        &self,
        target: Target,
        matrix: &Matrix<P::Element>,
        options: &Options,
    ) -> Result<Outcome<P::Element, P::Round>> {
        match target {
            Target::Syzygies => self.polynomials().run_syzygies(matrix, options),
            Target::Saturation => self.polynomials().run_saturate(matrix, options),
        }
    }

    /// Other generators of the same module, which `step` finds for the cleared ones.
    pub(crate) fn regenerate(
        &self,
        generators: &LaurentMatrix<P>,
        options: &Options,
        step: Regenerate<P::Element>,
    ) -> Result<LaurentMatrix<P>> {
        let cleared = self.clear(generators, options.context())?;
        let rows = cleared.span_factors();
        self.restore(step(cleared.matrix)?, &rows, options.context())
    }
}

/// The resolution of the cleared matrix, localised. It is not minimal where an entry has become a unit.
impl<P: PolynomialRing + Resolve> Resolve for LaurentRing<P>
where
    Self: Coherent<Element = LaurentPoly<P::Element>>,
{
    fn run_resolve(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Vec<LaurentMatrix<P>>> {
        let (ring, context) = (self.polynomials(), options.context());
        let cleared = self.clear(matrix, context)?;
        let (mut maps, mut rows) = (Vec::new(), cleared.span_factors());
        for map in ring.run_resolve(&cleared.matrix, options)? {
            if maps.is_empty() && map.equals(ring, &cleared.matrix) {
                maps.push(matrix.clone());
                rows = cleared.syzygy_factors().to_vec();
                continue;
            }
            // The factors that this map's columns get are taken from the rows of the next.
            let restored = self.clear_columns(&self.embed(map), &rows, context)?;
            rows = inverses(&restored.scaling.columns);
            maps.push(self.embed(restored.matrix));
        }
        Ok(maps)
    }
}
