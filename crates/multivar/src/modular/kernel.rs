//! Exact syzygies, in the degrees and blocks in which an image has them.
//!
//! The kernel is no larger than that of an image, and the span of exact syzygies is no smaller than
//! that of their images. So once these two series meet, both are exact and the syzygies generate.

use valsyz_rings::Ring;
use valsyz_rings::unstable::AnyElement;

use super::Scalars;
use super::linear::{cost_of_lift, dense, nullspace};
use super::{cramer, exact, image};
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, supports};
use crate::groebner::{Module, Question};
use crate::leading::{Gap, LeadingTerms};
use crate::macaulay::{Macaulay, Multiple, blocks};
use crate::method::{ENDLESS, persist};
use crate::term::Term;
use crate::whole::{WholeForm, remove_content};
use valsyz_control::work::{Handicap, Result};

/// The syzygies of `forms` over K.
pub(crate) fn kernel(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    let exactly = |ambient: AmbientModule| exact::module(scalars, ambient, Question::Kernel, forms);
    if scalars.is_finite_field() {
        return exactly(ambient);
    }
    let mut lifting = |ambient: AmbientModule| {
        persist(ENDLESS, &mut |attempt| {
            let leading = image::leading_terms(scalars, ambient, forms, attempt)?;
            lift(scalars, ambient, forms, &leading, Vec::new(), attempt)
        })
    };
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.race_share);
    ambient.race(&mut lifting, &[(handicap, &exactly)])
}

/// The syzygies of `forms`, if `leading` comes from a lucky image of them. Those in `found` are known.
pub(super) fn lift(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    leading: &LeadingTerms,
    mut found: Vec<WholeForm>,
    attempt: u64,
) -> Result<Option<Module<AnyElement>>> {
    let shifts = degrees(forms);
    let series = leading.kernel_series(ambient, &shifts)?;
    let source = ambient.with_shifts(&shifts).within(&series);
    let zeros = (0..forms.len()).filter(|&j| forms[j].is_zero());
    found.extend(zeros.map(|j| Form::unit(source, j, scalars.ring.one())));
    // A degree that falls short first gets Cramer's relations, and if it still does, a nullspace.
    let mut last_cramer_degree = None;
    let mut last_nullspace_degree = None;
    loop {
        let known = image::leading_terms(scalars, source, &found, attempt)?;
        let gap = known.gap(source)?;
        found = known.kept(&found, gap.map_or(u32::MAX, |gap| gap.degree));
        let Some(Gap { degree, .. }) = gap else {
            return Ok(Some(Module { forms: found, series }));
        };
        if last_cramer_degree.replace(degree) < Some(degree) {
            for relation in cramer::relations(scalars.ring, ambient, forms, Some(degree))? {
                let mut relation = scalars.reduced(relation);
                remove_content(scalars.ring, ambient, &mut relation.coefficients)?;
                found.push(relation);
            }
            continue;
        }
        if last_nullspace_degree.replace(degree) >= Some(degree) {
            // The image has a syzygy that does not lift.
            return Ok(None);
        }
        for block in blocks(ambient, &supports(forms), degree, &leading.sites)? {
            let (terms, multiples) = unknowns(&block, &known);
            ambient.spend(cost_of_lift(scalars, &block, &multiples, forms))?;
            for mut list in nullspace(
                scalars,
                ambient,
                &dense(scalars.ring, ambient, &block, &multiples, forms)?,
            )? {
                list.reverse();
                found.push(Form::new(scalars.ring, degree, &terms, list));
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
