//! Exact syzygies, in the degrees and blocks in which an image has them.
//!
//! The kernel is no larger than that of an image, and the span of exact syzygies is no smaller than
//! that of their images. So once these two series meet, both are exact and the syzygies generate.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Result, Ring, Ufd};

use super::linear::{dense, nullspace};
use super::race::{LiftEnd, Race, race};
use super::{WholeForm, cramer, image};
use crate::form::{Form, Scope, degrees, select, supports};
use crate::groebner::{self, Module};
use crate::leading::{Gap, LeadingTerms};
use crate::macaulay::{Macaulay, Multiple, blocks};
use crate::term::Term;

/// The syzygies of `forms` over K.
pub(super) fn kernel(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    race(ring, scope, forms, groebner::kernel, &mut |attempt, race| {
        let leading = image::leading_terms(ring, scope, forms, attempt)?;
        lift(ring, scope, forms, &leading, attempt, race)
    })
}

/// The syzygies of `forms`, if `leading` comes from a lucky image of them.
pub(super) fn lift(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
    leading: &LeadingTerms,
    attempt: u64,
    race: &mut Race,
) -> Result<Option<Module<AnyElement>>, LiftEnd> {
    let shifts = degrees(forms);
    let series = leading.kernel_series(scope, &shifts)?;
    let source = scope.with_shifts(&shifts).within(&series);
    let zeros = (0..forms.len()).filter(|&j| forms[j].is_zero());
    let mut found: Vec<_> = zeros.map(|j| Form::unit(source, j, ring.one())).collect();
    // A degree that falls short first gets Cramer's relations, and if it still does, a nullspace.
    let mut last_cramer_degree = None;
    let mut last_nullspace_degree = None;
    loop {
        let known = image::leading_terms(ring, source, &found, attempt)?;
        found = select(&found, &known.needed);
        let Some(Gap { degree, .. }) = known.gap(source)? else {
            return Ok(Some(Module { forms: found, series }));
        };
        if last_cramer_degree.replace(degree) < Some(degree) {
            for mut relation in cramer::relations(ring, scope, forms, degree)? {
                ring.remove_content(&mut relation.coefficients);
                found.push(relation);
            }
            continue;
        }
        if last_nullspace_degree.replace(degree) >= Some(degree) {
            // The image has a syzygy that does not lift.
            return Ok(None);
        }
        for block in blocks(scope, &supports(forms), degree, &leading.sites)? {
            let (terms, multiples) = unknowns(&block, &known);
            race.before_lift(&block, &multiples, forms)?;
            for mut list in nullspace(ring, scope, &dense(ring, scope, &block, &multiples, forms)?)?
            {
                list.reverse();
                found.push(Form::new(ring, degree, &terms, list));
            }
        }
    }
}

/// The terms that a new syzygy can have, and the multiples that they stand for in reverse order.
///
/// Without the terms that lead known syzygies, only new ones are left.
fn unknowns<'a>(block: &'a Macaulay, known: &LeadingTerms) -> (Vec<Term>, Vec<&'a Multiple>) {
    let named = block.multiples.iter().map(|m| (m.factor.in_row(m.source), m));
    let mut unknowns: Vec<_> = named.filter(|(term, _)| !known.covers(term)).collect();
    unknowns.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let (terms, mut multiples): (_, Vec<_>) = unknowns.into_iter().unzip();
    multiples.reverse();
    (terms, multiples)
}
