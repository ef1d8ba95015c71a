//! The primitives that commute with localisation: each is that of the inner ring on a cleared matrix.

use valsyz_coherence::Resolve;
use valsyz_coherence::unstable::sparse_maps;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::Result;
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::unstable::no_certificate;
use valsyz_syzygy::{Coherent, Target, Verdict};

use crate::balance::{Scaling, inverses};
use crate::clear::ClearedPair;
use crate::{LaurentMatrix, LaurentPoly, LaurentRing, PolynomialRing};

/// A coherent ring whose variables can be inverted. Its methods are what it can do beyond its primitives,
/// once some variables are units. None is needed for a right answer.
pub trait Localisable: PolynomialRing + Coherent {
    /// Shorter generators over `ring` than an `answer` over the polynomials has.
    fn shorten_answer(
        _ring: &LaurentRing<Self>,
        _target: Target,
        answer: Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Ok(answer)
    }

    /// [`Coherent::shorten`] over `ring`, for generators that are polynomial.
    fn shorten_cleared(
        ring: &LaurentRing<Self>,
        generators: Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        ring.polynomials().shorten(generators, options)
    }

    /// [`Coherent::run_certify`] over `ring`.
    fn certify_localised(
        _ring: &LaurentRing<Self>,
        _target: Target,
        _matrix: &LaurentMatrix<Self>,
        _basis: &LaurentMatrix<Self>,
        _options: &Options,
    ) -> Result<Verdict> {
        Err(no_certificate())
    }
}

impl<P: Localisable> Saturate for LaurentRing<P> {
    type Round = P::Round;

    fn run_saturate(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, P::Round>> {
        self.answer(Target::Saturation, matrix, options)
    }
}

impl<P: Localisable> Coherent for LaurentRing<P> {
    fn run_syzygies(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, P::Round>> {
        self.answer(Target::Syzygies, matrix, options)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        self.polynomials().is_integral(entry.numerator())
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        self.polynomials().require_options(options)
    }

    fn run_modulo(
        &self,
        [a, b, images]: [&LaurentMatrix<P>; 3],
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let context = options.context();
        let ClearedPair { a, b, mut scaling } = self.clear_pair(a, b, context)?;
        // The images get the factors of the columns of `a`, and are then cleared by their rows.
        scaling.columns.truncate(a.column_count());
        let scaling = Scaling { columns: scaling.columns, ..self.no_scaling(images) };
        let rows = self.scaled(images, &scaling, context)?.into_transpose();
        let rows = self.clear_columns(&rows, &self.no_scaling(&rows).rows, context)?;
        let found =
            self.polynomials().run_modulo([&a, &b, &rows.matrix.into_transpose()], options)?;
        self.restore(found, &inverses(&rows.scaling.columns), context)
    }

    fn shorten(&self, generators: LaurentMatrix<P>, options: &Options) -> Result<LaurentMatrix<P>> {
        let cleared = self.clear(&generators, options.context())?;
        let rows = cleared.span_factors();
        self.restore(P::shorten_cleared(self, cleared.matrix, options)?, &rows, options.context())
    }

    fn quotient_by_ideal(
        &self,
        [a, ideal]: [&LaurentMatrix<P>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<LaurentMatrix<P>>> {
        let context = options.context();
        let (a, ideal) = (self.clear(a, context)?, self.clear(ideal, context)?.matrix);
        let quotient =
            self.polynomials().quotient_by_ideal([&a.matrix, &ideal], is_repeated, options)?;
        quotient.map(|it| self.restore(it, &a.span_factors(), context)).transpose()
    }

    fn run_certify(
        &self,
        target: Target,
        matrix: &LaurentMatrix<P>,
        basis: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Verdict> {
        P::certify_localised(self, target, matrix, basis, options)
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
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<Self::Element>>> {
        let (ring, context) = (self.polynomials(), options.context());
        let cleared = self.clear(matrix, context)?;
        let (mut maps, mut rows) = (Vec::new(), cleared.span_factors());
        for map in ring.run_resolve(&cleared.matrix, length, options)? {
            let map = map.into_dense(&ring.zero());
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
        Ok(sparse_maps(self, maps))
    }
}

impl<P: PolynomialRing + Coherent> LaurentRing<P> {
    /// The answer for the cleared matrix. The rounds are those of that matrix.
    fn answer(
        &self,
        target: Target,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Outcome<LaurentPoly<P::Element>, P::Round>>
    where
        P: Localisable,
    {
        let cleared = self.clear(matrix, options.context())?;
        let (answer, rounds) =
            self.polynomial_answer(target, &cleared.matrix, options)?.into_parts();
        let rows = match target {
            Target::Syzygies => cleared.syzygy_factors().to_vec(),
            Target::Saturation => cleared.span_factors(),
        };
        let short = P::shorten_answer(self, target, answer, options)?;
        Ok(Outcome::new(self.restore(short, &rows, options.context())?, rounds))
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
}
