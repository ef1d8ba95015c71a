//! Saturation degree by degree, with the Hilbert stop.

use crate::ambient::AmbientModule;
use crate::form::{Form, select, supports};
use crate::groebner::Module;
use crate::leading::Gap;
use crate::macaulay::blocks;
use crate::method::{Method, Prime, persist};
use crate::{HilbertRound, HilbertSeries};
use valsyz_control::work::Result;

/// Minimal generators, by increasing degree, of the vectors over V in a graded module over K.
///
/// The residues of vectors of the module never span more than its series allows. Where they first
/// span less, that degree is saturated, and the vectors with new residues are kept. Once the series
/// agree, the kept vectors generate each degree by Nakayama's lemma.
pub(crate) fn saturate<E: Clone>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    module: &Module<E>,
) -> Result<Vec<Form<E>>> {
    let mut ambient = ambient.projective().within(&module.series);
    if method.primes().is_some_and(|primes| primes == [Prime::Zero]) {
        // Over a field the forms generate, and only have to be made minimal.
        let top = module.forms.iter().map(|form| form.degree).max().unwrap_or(0);
        ambient = ambient.up_to(top.min(ambient.through));
    }
    persist(method.attempts(), &mut |attempt| {
        let mut forms = module.forms.clone();
        let mut saturated_degree = None;
        loop {
            let fibre = method.fibre(Prime::Maximal, &forms)?;
            let residues = fibre.leading_terms(ambient, attempt)?;
            let mut kept = select(&forms, &residues.needed);
            let Some(Gap { degree, .. }) = residues.gap(ambient)? else {
                return Ok(fibre.are_minimal(ambient, &residues.needed)?.then_some(kept));
            };
            // It holds a copy of every form, which the blocks below have no use for.
            drop(fibre);
            // A degree that was saturated and still falls short shows an unlucky attempt.
            if saturated_degree.replace(degree) >= Some(degree) {
                return Ok(None);
            }
            ambient.report("degrees", degree as usize)?;
            // With the generators of this degree, the kept vectors span all of it over K.
            let generators = |wanted: fn(&u32, &u32) -> bool| {
                module.forms.iter().filter(move |form| wanted(&form.degree, &degree)).cloned()
            };
            let sources: Vec<_> = kept.iter().cloned().chain(generators(u32::eq)).collect();
            for block in blocks(ambient, &supports(&sources), degree, &residues.sites)? {
                kept.extend(method.saturate(ambient, &block, &sources, attempt)?);
            }
            kept.extend(generators(u32::gt));
            forms = kept;
        }
    })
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
