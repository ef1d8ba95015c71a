//! The tests at the primes of the coefficients, for an answer whose span over K\[X\] is right.

use valsyz_modular::{profile_modulo, span_with_cofactors};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Integer, Integers, Poly, Result};
use valsyz_saturation::internal::{
    Split, at_every_prime, is_saturated_everywhere, leading_product, over_residue_field,
    saturate_basis, saturate_everywhere, to_integers, to_rationals,
};
use valsyz_saturation::{Options, residual_rank};
use valsyz_valuation::dispatch::{Job, PrimeJob};
use valsyz_valuation::{AnyBase, Local, Modulo, Primes, ValuationDomain};

use super::Target;
use super::span::{Span, compare};
use crate::{Fault, Verdict};

/// As a [`Job`], the claim that `answer` is a basis; as a [`PrimeJob`], that it generates.
pub(super) struct Claim<'a, E> {
    pub target: Target,
    pub matrix: &'a Matrix<Poly<E>>,
    pub answer: &'a Matrix<Poly<E>>,
    pub options: &'a Options,
}

fn saturated_if(holds: bool) -> Verdict {
    if holds { Verdict::Right } else { Verdict::Wrong(Fault::NotSaturated) }
}

impl<E> Claim<'_, E> {
    /// Judges a basis, and leaves a longer list to `longer`.
    fn judge<V: ValuationDomain<Element = E>>(
        &self,
        domain: &V,
        longer: impl FnOnce(PolyMatrix<V>) -> Result<Verdict>,
    ) -> Result<Verdict> {
        match compare(domain, self.target, self.matrix, self.answer, self.options)? {
            Err(fault) => Ok(Verdict::Wrong(fault)),
            Ok(span) if span.basis.column_count() < self.answer.column_count() => {
                longer(span.basis)
            }
            Ok(span) => {
                Ok(saturated_if(residual_rank(domain, self.answer)? == span.basis.column_count()))
            }
        }
    }

    fn judge_over_integers(
        &self,
        longer: impl FnOnce(Span<Local<AnyBase<E>>>) -> Result<Verdict>,
    ) -> Result<Verdict>
    where
        E: Integer,
    {
        let (matrix, answer) = (to_rationals(self.matrix), to_rationals(self.answer));
        match compare(&AnyBase::field(None), self.target, &matrix, &answer, self.options)? {
            Err(fault) => Ok(Verdict::Wrong(fault)),
            Ok(span) if span.basis.column_count() < answer.column_count() => longer(span),
            Ok(_) => Ok(saturated_if(is_saturated_everywhere(self.answer)?)),
        }
    }
}

impl<E> Job<E> for Claim<'_, E> {
    type Output = Result<Verdict>;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Result<Verdict> {
        self.judge(domain, |_| Ok(Verdict::Wrong(Fault::NotABasis)))
    }

    fn over_integers(self) -> Result<Verdict>
    where
        E: Integer,
    {
        self.judge_over_integers(|_| Ok(Verdict::Wrong(Fault::NotABasis)))
    }
}

impl<E> PrimeJob<E> for Claim<'_, E> {
    type Output = Result<Verdict>;

    fn locally<V: Primes<Element = E>>(self, domain: &V) -> Result<Verdict> {
        self.judge(domain, |basis| {
            let right = saturate_basis(domain, basis, self.options)?.into_matrix();
            let profile = |height, matrix| {
                let span = over_residue_field(Modulo::prime(domain, height)?, matrix);
                Some((span.rank(), span.degree()))
            };
            Ok(saturated_if(
                (1..=domain.rank()).rev().all(|h| profile(h, self.answer) == profile(h, &right)),
            ))
        })
    }

    fn over_integers(self) -> Result<Verdict>
    where
        E: Integer,
    {
        let observer = self.options.observer();
        self.judge_over_integers(|span| {
            // Away from these primes the Popov basis is saturated, and the answer generates it.
            let basis = to_integers(&span.basis)?;
            let (scalars, _) = span_with_cofactors(
                &Integers::default(),
                &to_integers(&span.coordinates)?,
                observer,
            )?;
            let doubtful = leading_product(&basis) * leading_product(&scalars);
            let right = saturate_everywhere(basis, observer)?;
            let agree = |modulus: &E| {
                Ok(profile_modulo(modulus, self.answer)? == profile_modulo(modulus, &right)?)
            };
            let results = at_every_prime(&doubtful, |modulus| Ok(agree(modulus).map_err(Split)))?;
            Ok(saturated_if(results.iter().all(|(_, agrees)| *agrees)))
        })
    }
}
