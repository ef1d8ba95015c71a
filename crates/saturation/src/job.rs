//! The entry points, and the choice of a path.

use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::erased::par_map;
use valsyz_rings::{Error, Integer, Integers, Poly, PolyRing, Result, Ring};
use valsyz_valuation::dispatch::Job;
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::certificate::generic_residual_rank;
use crate::span::reduced_basis;
use crate::tuned::integers::saturate_everywhere;
use crate::{Algorithm, Options, Outcome, Round, Saturation, tuned};

/// A polynomial ring over which valsyz can saturate.
///
/// Only valsyz implements this trait, and its hidden methods are not stable.
pub trait Saturate: Ring {
    /// What a trace records of each round.
    type Round;

    #[doc(hidden)]
    fn run_saturate(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, Self::Round>>;
}

/// Generators of the saturation of the span of the columns. In one variable they are a basis.
///
/// Over a shipped domain the entries may have coefficients in the fraction field. Fails only past a
/// size limit, or if a domain breaks its laws.
pub fn saturate<P: Saturate>(ring: &P, matrix: &Matrix<P::Element>) -> Result<Matrix<P::Element>> {
    Ok(saturate_with(ring, matrix, &Options::new())?.into_matrix())
}

/// [`saturate`] with options. Over Z, only [`Algorithm::Auto`] without a trace is supported.
pub fn saturate_with<P: Saturate>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Outcome<P::Element, P::Round>> {
    ring.run_saturate(matrix, options)
}

impl<C: Coefficients> Saturate for PolyRing<C> {
    type Round = Round;

    fn run_saturate(
        &self,
        matrix: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Outcome<Self::Element>> {
        self.base().run(SaturateJob(matrix, options))
    }
}

struct SaturateJob<'a, E>(&'a Matrix<Poly<E>>, &'a Options);

impl<E> Job<E> for SaturateJob<'_, E> {
    type Output = Result<Outcome<Poly<E>>>;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Self::Output {
        let Self(matrix, options) = self;
        match options.algorithm() {
            Algorithm::Paper => run_loop(domain, matrix, options),
            _ => saturate_basis(domain, reduced_basis(domain, matrix, options)?, options),
        }
    }

    fn over_integers(self) -> Self::Output
    where
        E: Integer,
    {
        let Self(matrix, options) = self;
        check_supported_over_integers(options)?;
        let basis = valsyz_modular::span(&Integers::default(), matrix, options.observer())?;
        Ok(Outcome::new(saturate_everywhere(basis, options.observer())?, Vec::new()))
    }
}

/// Z is no valuation domain, so the paper's loop and its rounds do not exist there.
pub fn check_supported_over_integers(options: &Options) -> Result<()> {
    let refuse = |what| {
        Err(Error::Unsupported(format!(
            "{what} over Z, which is not a valuation domain; use Z_(p)"
        )))
    };
    match options.algorithm() {
        Algorithm::Auto if options.trace() => refuse("a trace of the rounds"),
        Algorithm::Auto => Ok(()),
        _ => refuse("the paper's loop"),
    }
}

/// The saturation of the span of primitive columns that are independent over K\[X\].
pub fn saturate_basis<V: ValuationDomain>(
    domain: &V,
    basis: PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    if options.algorithm() == Algorithm::Auto
        && let Some(found) = tuned::saturate(domain, &basis, options)
    {
        let (saturated, rounds) = found?;
        let Some(saturated) = saturated else { return Ok(Outcome::new(basis, rounds)) };
        par_map(basis.into_columns(), drop);
        return Ok(Outcome::new(saturated, rounds));
    }
    run_loop(domain, &basis, options)
}

fn run_loop<V: ValuationDomain>(
    domain: &V,
    generators: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let (observer, as_published) = (options.observer(), options.algorithm() == Algorithm::Paper);
    let mut state = Saturation::observed(domain, generators, observer)?;
    let mut rounds = Vec::new();
    loop {
        let round = state.round();
        let done = round.defect() == 0 || (!as_published && state.is_complete());
        rounds.extend(options.trace().then_some(round));
        if done {
            break;
        }
        state.advance_observed(observer)?;
    }
    if as_published {
        return Ok(Outcome::new(state.generators(), rounds));
    }
    let is_certified =
        |basis: &PolyMatrix<V>| generic_residual_rank(domain, basis) == basis.column_count();
    let basis =
        if is_certified(generators) { generators.clone() } else { state.prune(observer)? };
    if !is_certified(&basis) {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(Outcome::new(basis, rounds))
}
