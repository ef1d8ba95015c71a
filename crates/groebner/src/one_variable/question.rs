//! From a job's matrices to its answer, in the ring in which that is computed.

use valsyz_control::GaveUp;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Integers, Poly, Result, Ring, Ufd};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::{
    AnyFraction, AnyLocal, BackEnd, BoxedModel, EngineModel, OTHER_VALUATION,
};
use valsyz_valuation::{Primes, ValuationDomain};

use super::completion::{Basis, Bounds};
use super::route::Module;
use super::terms::Terms;
use crate::buchberger::{BezoutDomain, InDomain};

pub(crate) type Answer<E> = Result<Matrix<Poly<E>>, GaveUp>;

/// A module, and the vectors whose normal forms are wanted. Without any, its basis is.
pub(crate) struct Question<'a, E> {
    generators: &'a Matrix<Poly<E>>,
    dividends: Option<&'a Matrix<Poly<E>>>,
    bounds: Bounds,
}

impl<'a, E: Clone> Question<'a, E> {
    pub fn new(generators: &'a Matrix<Poly<E>>, dividends: Option<&'a Matrix<Poly<E>>>) -> Self {
        Self { generators, dividends, bounds: Bounds::default() }
    }

    /// It is given up after so much [work](Bounds::work).
    pub fn within(self, work: u64) -> Self {
        Self { bounds: Bounds { work: Some(work), ..self.bounds }, ..self }
    }

    /// It is given up where it would need a basis over K\[X\].
    pub fn without_popov(self) -> Self {
        Self { bounds: Bounds { before_popov: true, ..self.bounds }, ..self }
    }

    /// Whether the domain is shipped or has a model, and that has a parameter.
    pub fn has_parameter<V: ValuationDomain<Element = E>>(&self, v: &V) -> Result<bool> {
        let has_parameter = |v: &AnyLocal| !v.fractions().ring().parameters().is_empty();
        Ok(match v.extension_model(&mut std::iter::empty()) {
            Some(model) => has_parameter(model.domain().base()),
            None => self.model(v)?.is_some_and(|model| has_parameter(model.domain())),
        })
    }

    pub fn matrices(&self) -> impl Iterator<Item = &'a Matrix<Poly<E>>> + use<'a, E> {
        std::iter::once(self.generators).chain(self.dividends)
    }

    /// The domain's model for all these coefficients.
    pub fn model<'v, V: ValuationDomain<Element = E>>(
        &self,
        v: &'v V,
    ) -> Result<Option<BoxedModel<'v, E>>> {
        v.engine_model(&mut self.matrices().flat_map(Matrix::entries).flat_map(Poly::coefficients))
    }

    /// The rank of a shipped domain, or of one with a model.
    pub fn known_rank<V: ValuationDomain<Element = E>>(&self, v: &V) -> Result<Option<usize>> {
        match v.extension_model(&mut std::iter::empty()) {
            Some(model) => Ok(Some(model.domain().rank())),
            None => Ok(self.model(v)?.map(|model| model.domain().rank())),
        }
    }

    pub fn over_integers(&self, back_end: &BackEnd<E>, options: &Options) -> Answer<E> {
        let lowered: Vec<_> = self.matrices().map(|it| lower_integers(back_end, it)).collect();
        let (question, z) = (self.on(&lowered), Integers::new());
        Ok(raise_integers(
            back_end,
            question.answer(question.module(&z, options).over_integers()?)?,
        ))
    }

    /// For a domain of this rank, which is 0 or 1. A model serves for its normal elements and remainders.
    pub fn over_domain<V: ValuationDomain<Element = E>>(
        &self,
        domain: &V,
        rank: usize,
        options: &Options,
    ) -> Answer<E> {
        let Some(model) = self.model(domain)? else {
            return self.of_rank(&InDomain::new(domain), rank, None, options);
        };
        if model.domain().rank() > rank {
            return Err(OTHER_VALUATION.into());
        }
        let lowered: Vec<_> =
            self.matrices().map(|it| lower(&*model, it)).collect::<Result<_>>()?;
        let found = over_shipped(&self.on(&lowered), model.domain(), options)?;
        Ok(found.try_into_mapped(|f| f.try_into_mapped(|c| model.raise(c)))?)
    }

    /// For a domain of unknown or higher rank.
    pub fn attempt<V: ValuationDomain<Element = E>>(
        &self,
        domain: &V,
        may_be_rank_one: bool,
        options: &Options,
    ) -> Answer<E> {
        self.answer(self.module(&InDomain::new(domain), options).attempt(may_be_rank_one)?)
    }

    fn of_rank<V: ValuationDomain<Element = E>>(
        &self,
        division: &InDomain<V>,
        rank: usize,
        uniformiser: Option<E>,
        options: &Options,
    ) -> Answer<E> {
        let module = self.module(division, options);
        self.answer(if rank == 0 {
            module.over_field()?
        } else {
            module.in_rank_one(uniformiser)?
        })
    }

    /// The same question, on the images of its [matrices](Question::matrices) in another ring.
    fn on<'b, F>(&self, images: &'b [Matrix<Poly<F>>]) -> Question<'b, F> {
        Question { generators: &images[0], dividends: images.get(1), bounds: self.bounds }
    }

    fn module<D: BezoutDomain<Ring: Ring<Element = E>>>(
        &self,
        division: &'a D,
        options: &'a Options,
    ) -> Module<'a, D> {
        Module { division, matrix: self.generators, bounds: self.bounds, options }
    }

    /// The normal forms of the dividends, or else the basis itself.
    fn answer<D: BezoutDomain<Ring: Ring<Element = E>>>(&self, mut basis: Basis<D>) -> Answer<E> {
        let (ring, rows) = (basis.division.ring(), basis.rows());
        let Some(dividends) = self.dividends else {
            return Ok(Terms::into_matrix(ring, rows, basis.into_vectors()));
        };
        let vectors = basis.normal_forms(Terms::of_columns(ring, dividends))?;
        Ok(Terms::into_matrix(ring, rows, vectors))
    }
}

/// Each coefficient in the model, as it is.
pub(crate) fn lower<E: Clone>(
    model: &dyn EngineModel<E>,
    matrix: &Matrix<Poly<E>>,
) -> Result<PolyMatrix<AnyLocal>> {
    matrix.clone().try_into_mapped(|f| f.try_into_mapped(|c| model.lower(&c)))
}

/// This is not generic, and so is compiled once.
fn over_shipped(
    question: &Question<AnyFraction>,
    domain: &AnyLocal,
    options: &Options,
) -> Answer<AnyFraction> {
    question.of_rank(
        &InDomain::shipped(domain),
        domain.rank(),
        domain.uniformisers().pop(),
        options,
    )
}
