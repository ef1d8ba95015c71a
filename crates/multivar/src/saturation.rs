//! Saturation degree by degree, with the Hilbert stop.

use std::borrow::Cow;

use crate::ambient::AmbientModule;
use crate::form::{Form, select};
use crate::groebner::Module;
use crate::leading::Gap;
use crate::method::{Filler, Method, Prime, Shortfall, persist};
use crate::{HilbertRound, HilbertSeries};
use valsyz_control::work::Result;

/// Minimal generators, by increasing degree, of the vectors over V in a graded module over K.
///
/// The residues of vectors of the module never span more than its series allows. Where they first
/// span less, that degree is filled, and the vectors with new residues are kept. Once the series
/// agree, the kept vectors generate each degree by Nakayama's lemma.
pub(crate) fn saturate<E: Clone>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    module: &Module<E>,
) -> Result<Vec<Form<E>>> {
    let mut ambient = ambient.projective().within(&module.series);
    let mut primes = method.primes().unwrap_or_else(|| vec![Prime::Maximal, Prime::Zero]);
    primes.pop();
    if primes.is_empty() {
        // Over a field the forms generate, and only have to be made minimal.
        let top = module.forms.iter().map(|form| form.degree).max().unwrap_or(0);
        ambient = ambient.up_to(top.min(ambient.through));
    }
    AtPrime::new(method, ambient, &primes, &module.forms).generators()
}

/// The work at one prime, which ends when the images of the vectors there have the series of the module.
struct AtPrime<'a, E: Clone> {
    method: &'a dyn Method<E>,
    ambient: AmbientModule<'a>,
    /// That prime, and then the smaller ones that are not zero. Over a field there is none.
    primes: &'a [Prime],
    /// Generators over K, and once there is a filler, at the smaller primes too.
    given: Cow<'a, [Form<E>]>,
    /// It is made when a degree first falls short.
    filler: Option<Filler<'a, E>>,
    /// What it has given.
    found: Vec<Form<E>>,
}

impl<'a, E: Clone> AtPrime<'a, E> {
    fn new(
        method: &'a dyn Method<E>,
        ambient: AmbientModule<'a>,
        primes: &'a [Prime],
        given: &'a [Form<E>],
    ) -> Self {
        Self { method, ambient, primes, given: given.into(), filler: None, found: Vec::new() }
    }

    /// Vectors whose images generate. At the maximal ideal they are minimal.
    fn generators(&mut self) -> Result<Vec<Form<E>>> {
        persist(self.method.attempts(), &mut |attempt| self.try_with_one_image(attempt))
    }

    /// The same, unless the image that `attempt` chooses is unlucky.
    fn try_with_one_image(&mut self, attempt: u64) -> Result<Option<Vec<Form<E>>>> {
        let (ambient, prime) =
            (self.ambient, self.primes.first().copied().unwrap_or(Prime::Maximal));
        let mut forms = [&self.given[..], &self.found].concat();
        let mut filled_degree = None;
        loop {
            let fibre = self.method.fibre(prime, &forms)?;
            let residues = fibre.leading_terms(ambient, attempt)?;
            let kept = select(&forms, &residues.needed);
            let Some(Gap { degree, .. }) = residues.gap(ambient)? else {
                let is_done =
                    prime != Prime::Maximal || fibre.are_minimal(ambient, &residues.needed)?;
                return Ok(is_done.then_some(kept));
            };
            // It holds a copy of every form, which the filler has no use for.
            drop(fibre);
            // A degree that was filled and still falls short shows an unlucky attempt.
            if self.primes.is_empty() || filled_degree >= Some(degree) {
                return Ok(None);
            }
            if self.filler.is_none() && self.make_filler()? {
                forms = self.given.to_vec();
                continue;
            }
            ambient.report("degrees", degree as usize)?;
            let given = |wanted: fn(&u32, &u32) -> bool| {
                self.given.iter().filter(move |form| wanted(&form.degree, &degree)).cloned()
            };
            let sources = Vec::from_iter(kept.iter().cloned().chain(given(u32::eq)));
            let shortfall = Shortfall { degree, sources: &sources, sites: &residues.sites };
            let new = self.filler.as_mut().expect("it has been made")(ambient, shortfall)?;
            let later = self.found.iter().filter(|form| form.degree > degree).cloned();
            forms =
                kept.into_iter().chain(new.clone()).chain(given(u32::gt)).chain(later).collect();
            self.found.extend(new);
            filled_degree = Some(degree);
        }
    }

    /// No number of digits at this prime reaches a smaller one, so the work there comes first. Says whether
    /// that has added to the given vectors.
    fn make_filler(&mut self) -> Result<bool> {
        let count = self.given.len();
        if let [_, smaller @ ..] = self.primes
            && !smaller.is_empty()
        {
            let mut coarser = AtPrime::new(self.method, self.ambient, smaller, &self.given);
            coarser.generators()?;
            let all = [&coarser.given[..], &coarser.found].concat();
            drop(coarser);
            self.given = all.into();
        }
        self.filler = Some(self.method.filler(self.ambient, self.primes[0], &self.given)?);
        Ok(self.given.len() > count)
    }
}

/// One round for each degree in which [`saturate`] has kept vectors.
pub(crate) fn rounds<E>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    series: &HilbertSeries,
    kept: &[Form<E>],
) -> Result<Vec<HilbertRound>> {
    let ambient = ambient.projective().within(series);
    let mut generators = 0;
    let round = |batch: &[Form<E>]| {
        generators += batch.len();
        let residual = method.fibre(Prime::Maximal, &kept[..generators])?.series(ambient)?;
        Ok(HilbertRound { degree: batch[0].degree, generators, generic: series.clone(), residual })
    };
    kept.chunk_by(|a, b| a.degree == b.degree).map(round).collect()
}
