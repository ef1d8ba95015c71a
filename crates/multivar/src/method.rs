//! The steps that have a generic and a modular form.

use valsyz_rings::Error;

use crate::HilbertSeries;
use crate::affine::RecordOrder;
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::groebner::Module;
use crate::leading::LeadingTerms;
use crate::problem::Problem;
use crate::span::Span;
use crate::term::Term;
use valsyz_control::work::Result;

/// A prime ideal of the domain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prime {
    Zero,
    /// The one of this height, where [`Method::primes`] has listed it.
    Middle(usize),
    Maximal,
}

impl Prime {
    /// Its height, in a domain of this rank.
    pub fn height(self, rank: usize) -> usize {
        match self {
            Self::Zero => 0,
            Self::Middle(height) => height,
            Self::Maximal => rank,
        }
    }
}

/// The first degree in which the residues of some vectors span less than their module allows.
#[derive(Clone)]
pub(crate) struct Shortfall<'a, E> {
    pub degree: u32,
    /// Vectors whose multiples span that degree over K.
    pub sources: &'a [Form<E>],
    /// As in [`LeadingTerms::sites`].
    pub sites: &'a [Term],
}

/// Gives vectors of the module whose residues make up for a shortfall. The ambient module has the series of
/// that module for its bound.
pub(crate) type Filler<'a, E> =
    Box<dyn FnMut(AmbientModule, Shortfall<E>) -> Result<Vec<Form<E>>> + 'a>;

/// Linear algebra over a valuation domain V with elements `E`, and over its fraction field K.
pub(crate) trait Method<E> {
    /// Primitive generators over K of the span of nonzero forms. They start with those forms, unless
    /// they are the basis vectors.
    fn span(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>>;

    /// Primitive generators over K of the syzygies of `forms`.
    fn kernel(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>>;

    /// What fills the degrees at a nonzero prime, for primitive generators of a module over K. They must
    /// generate at the smaller primes that are known.
    fn filler(
        &self,
        ambient: AmbientModule,
        prime: Prime,
        generators: &[Form<E>],
    ) -> Result<Filler<'_, E>>;

    /// The images of forms over V in the residue field of a prime.
    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Result<Box<dyn Fibre + '_>>;

    /// All primes of V, the largest first, if they are known.
    fn primes(&self) -> Option<Vec<Prime>>;

    /// How many attempts are worth making: one if luck plays no part.
    fn attempts(&self) -> u64;

    /// The affine route, if the domain has a model.
    fn affine_route(&self) -> Option<&dyn AffineRoute<E>>;
}

/// A way to take the affine route.
#[derive(Clone, Copy)]
pub(crate) enum Strategy {
    /// Buchberger's algorithm on the columns.
    Buchberger(RecordOrder),
    /// For syzygies: Cramer's relations, saturated by the variables and then at the places.
    Cramer,
}

/// The jobs without a homogenising variable, and without Hilbert series.
pub(crate) trait AffineRoute<E> {
    /// Whether the domain is a field.
    fn is_over_field(&self) -> bool;

    /// Whether it has parameters.
    fn has_parameters(&self) -> bool;

    /// Generators of the answer, which lies in `ambient`, by increasing degree. Unless the ambient module is
    /// affine they are minimal.
    fn generators(
        &self,
        strategy: Strategy,
        ambient: AmbientModule,
        problem: &Problem<E>,
    ) -> Result<Vec<Form<E>>>;

    /// The numbers of some of the generators of a saturated module that are enough, as few as this
    /// much work shows.
    fn needed_in_saturated(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
        budget: u64,
    ) -> Result<Vec<usize>>;

    /// The same for nonzero generators of any module.
    fn needed(&self, ambient: AmbientModule, forms: &[Form<E>], budget: u64) -> Result<Vec<usize>>;
}

/// Some forms over a field.
pub(crate) trait Fibre {
    /// The leading terms of their span. An unlucky attempt may see a smaller module, but never a larger one.
    fn leading_terms(&self, ambient: AmbientModule, attempt: u64) -> Result<LeadingTerms>;

    /// The exact series of their span.
    fn series(&self, ambient: AmbientModule) -> Result<HilbertSeries>;

    /// Whether one image shows that the forms, which have these degrees, are a regular sequence in one row. No forms of
    /// those degrees span more than such a sequence does.
    fn is_seen_regular(&self, ambient: AmbientModule, degrees: &[u32]) -> Result<bool> {
        let Some(quotient) = HilbertSeries::if_regular(ambient, degrees) else { return Ok(false) };
        let span = HilbertSeries::free(ambient.variables, ambient.shifts)?.minus(&quotient)?;
        let ambient = ambient.within(&span);
        Ok(self.leading_terms(ambient, 0)?.gap(ambient)?.is_none())
    }

    /// Their span, in the exact arithmetic of the field.
    fn span(&self, ambient: AmbientModule) -> Result<Box<dyn Span + '_>>;

    /// Whether the field is known to be finite.
    fn is_over_a_finite_field(&self) -> bool {
        false
    }

    /// Whether the field is infinite, and mostly has an [image](Fibre::image) for each attempt.
    fn has_images(&self) -> bool {
        false
    }

    /// The span of the images of the forms in the finite field that `attempt` chooses, if one is at hand.
    fn image(&self, _ambient: AmbientModule, _attempt: u64) -> Result<Option<Box<dyn Span>>> {
        Ok(None)
    }

    /// Whether the forms with these numbers, which one attempt has [needed](LeadingTerms::needed),
    /// are truly minimal.
    fn are_minimal(&self, _ambient: AmbientModule, _needed: &[usize]) -> Result<bool> {
        Ok(true)
    }
}

/// An input can make any number of primes unlucky, but not all of them.
pub(crate) const ENDLESS: u64 = u64::MAX;

/// The result of the first attempt that is not unlucky.
pub(crate) fn persist<T>(
    attempts: u64,
    attempt: &mut dyn FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    let failure = Error::Inconsistent("a module never reaches its Hilbert series");
    (0..attempts).find_map(|n| attempt(n).transpose()).unwrap_or(Err(failure.into()))
}
