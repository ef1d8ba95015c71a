//! A proof from one image that inhomogeneous forms span the free module over K.
//!
//! Take some multiples of the forms, and let T be the terms that occur in them. If their images span all
//! combinations of T, so do they, since a rank can only drop in an image. It is then enough that T holds the basis
//! vectors. All multiples up to a degree seldom do, as sparse forms have common zeros at infinity. So the multiples
//! with a term that is not spanned are *peeled* off, until none is left.

use rustc_hash::FxHashSet;
use valsyz_control::work::{Result, unless_limited};

use super::{Scalars, image};
use crate::ambient::AmbientModule;
use crate::form::supports;
use crate::leading::LeadingTerms;
use crate::macaulay::{Macaulay, Multiple, blocks};
use crate::term::Term;
use crate::whole::WholeForm;

/// Peeling starts at most this far above the first degree in which the image holds the basis vectors.
const MOST_FURTHER_DEGREES: u32 = 3;

/// Whether peeling shows that the forms span the free module.
///
/// `leading` is that of the image which `attempt` chooses, and took this much work.
pub(super) fn is_shown_by_peeling(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    (leading, work): (&LeadingTerms, u64),
    attempt: u64,
) -> Result<bool> {
    let powers_of_h = || leading.terms.iter().filter(|lead| lead.stripped().is_constant());
    if powers_of_h().count() < ambient.shifts.len() {
        return Ok(false);
    }
    let first = powers_of_h().map(|lead| ambient.degree(lead)).max().unwrap_or(0);
    let tuning = ambient.tuning();
    let budget =
        work.saturating_mul(tuning.peeling_images).saturating_add(tuning.peeling_nanoseconds);
    let peel = |ambient: AmbientModule| peel(scalars, ambient, forms, first, attempt);
    Ok(unless_limited(ambient.on_a_budget(budget, peel))? == Some(true))
}

/// Whether all basis vectors survive, in the degree `first` or a little above.
fn peel(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    first: u32,
    attempt: u64,
) -> Result<bool> {
    for degree in first..=first + MOST_FURTHER_DEGREES {
        let in_degree = |(row, shift)| Term::power_of_last(ambient.variables, degree - shift, row);
        let units = Vec::from_iter(ambient.shifts.iter().enumerate().map(in_degree));
        let mut shown = 0;
        for block in blocks(ambient, &supports(forms), degree, &units)? {
            let wanted = Vec::from_iter(units.iter().filter(|it| block.terms.contains(it)));
            if !wanted.is_empty() && survive(scalars, ambient, forms, &block, &wanted, attempt)? {
                shown += wanted.len();
            }
        }
        if shown == units.len() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the `wanted` terms are still spanned once nothing is left to peel off.
fn survive(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    block: &Macaulay,
    wanted: &[&Term],
    attempt: u64,
) -> Result<bool> {
    let mut multiples = Vec::from_iter(&block.multiples);
    loop {
        let spanned = image::spanned_terms(scalars, ambient, (block, &multiples), forms, attempt)?;
        let spanned = FxHashSet::from_iter(spanned);
        if !wanted.iter().all(|term| spanned.contains(term)) {
            return Ok(false);
        }
        let count = multiples.len();
        let stays = |it: &&Multiple| block.terms_of(it).all(|term| spanned.contains(term));
        multiples.retain(stays);
        if multiples.len() == count {
            return Ok(true);
        }
    }
}
