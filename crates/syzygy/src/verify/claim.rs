//! The verdict on an answer: its span over K\[X\], and then the tests at the primes of the
//! coefficients.

use valsyz_engine::convert::{clear_denominators, lower_integers, over_rationals, rationals};
use valsyz_engine::global::{self, at_every_prime, leading_lcm};
use valsyz_engine::kx::profile_modulo;
use valsyz_engine::saturate;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Int, Poly, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{
    ReducedBasis, residual_rank_with, saturate_basis, span_over_residue_field,
};
use valsyz_valuation::unstable::{AnyLocal, BackEnd};
use valsyz_valuation::{Modulo, Primes, ValuationDomain};

use super::span::{Span, compare};
use super::target::Target;
use crate::{Fault, Verdict};

/// The claim that `answer` is right for `matrix`.
pub(super) struct Claim<'a, E> {
    pub target: Target,
    pub matrix: &'a Matrix<Poly<E>>,
    pub answer: &'a Matrix<Poly<E>>,
    pub options: &'a Options,
}

fn saturated_if(holds: bool) -> Verdict {
    if holds { Verdict::Right } else { Verdict::Wrong(Fault::NotSaturated) }
}

impl<E: Clone + Sync> Claim<'_, E> {
    /// Whether the answer is a basis.
    pub fn is_basis<V: ValuationDomain<Element = E>>(&self, domain: &V) -> Result<Verdict> {
        self.judge(domain, &|_| Ok(Verdict::Wrong(Fault::NotABasis)))
    }

    /// Whether it generates. A longer list than a basis must span what a basis does over the residue
    /// field of each prime.
    pub fn generates<V: Primes<Element = E>>(&self, domain: &V) -> Result<Verdict> {
        self.judge(domain, &|basis| {
            let right = saturate_basis(domain, basis, self.matrix, self.options)?.into_matrix();
            for prime in
                (1..=domain.rank()).rev().filter_map(|height| Modulo::prime(domain, height))
            {
                let profile = |matrix| {
                    let span =
                        span_over_residue_field(prime.clone(), matrix, self.options.context());
                    span.map(|span| (span.rank(), span.degree()))
                };
                if profile(self.answer)? != profile(&right)? {
                    return Ok(Verdict::Wrong(Fault::NotSaturated));
                }
            }
            Ok(Verdict::Right)
        })
    }

    /// Judges independent vectors. A longer list with the right span is left to `longer`, which gets
    /// the Popov basis of that span.
    fn judge<V: ValuationDomain<Element = E>>(
        &self,
        domain: &V,
        longer: &dyn Fn(ReducedBasis<E>) -> Result<Verdict>,
    ) -> Result<Verdict> {
        let count = self.answer.column_count();
        match compare(domain, self.target, self.matrix, self.answer, self.options)? {
            Err(fault) => Ok(Verdict::Wrong(fault)),
            Ok(span) if span.basis.columns().column_count() < count => longer(span.basis),
            Ok(_) => {
                Ok(saturated_if(residual_rank_with(domain, self.answer, self.options)? == count))
            }
        }
    }

    /// Gives `judge` the same claim on the default back end.
    pub fn over_integers(
        &self,
        back_end: &BackEnd<E>,
        judge: fn(&Claim<Int>) -> Result<Verdict>,
    ) -> Result<Verdict> {
        let [matrix, answer] = &[self.matrix, self.answer].map(|m| lower_integers(back_end, m));
        judge(&Claim { target: self.target, matrix, answer, options: self.options })
    }
}

impl Claim<'_, Int> {
    /// [`Claim::is_basis`] over Z.
    pub fn is_basis_over_integers(&self) -> Result<Verdict> {
        self.judge_over_integers(&|_| Ok(Verdict::Wrong(Fault::NotABasis)))
    }

    /// [`Claim::generates`] over Z.
    pub fn generates_over_integers(&self) -> Result<Verdict> {
        let context = self.options.context();
        self.judge_over_integers(&|span| {
            let basis = clear_denominators(span.basis.columns());
            let coordinates = clear_denominators(&span.coordinates);
            let scalars = global::span_with_cofactors(coordinates, context)?.basis;
            // Away from these primes the Popov basis is saturated, and the answer generates it.
            let doubtful = leading_lcm(&basis) * leading_lcm(&scalars);
            let right = saturate::over_integers(basis, self.options.shortening(), context)?;
            let results = at_every_prime(&doubtful, context, |modulus| {
                Ok(profile_modulo(modulus, self.answer, context)?
                    == profile_modulo(modulus, &right, context)?)
            })?;
            Ok(saturated_if(results.iter().all(|(_, agrees)| *agrees)))
        })
    }

    fn judge_over_integers(
        &self,
        longer: &dyn Fn(Span<AnyLocal>) -> Result<Verdict>,
    ) -> Result<Verdict> {
        let [matrix, answer] = [self.matrix, self.answer].map(|m| over_rationals(m.clone()));
        match compare(&rationals(), self.target, &matrix, &answer, self.options)? {
            Err(fault) => Ok(Verdict::Wrong(fault)),
            Ok(span) if span.basis.columns().column_count() < answer.column_count() => longer(span),
            Ok(_) => Ok(saturated_if(global::is_saturated(self.answer, self.options.context())?)),
        }
    }
}
