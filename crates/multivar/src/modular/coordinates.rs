//! Syzygies of sparse forms, from Cramer's relations divided by the variables.
//!
//! Cramer's relations generate the kernel wherever the maximal minors vanish as little as they can
//! (Buchsbaum and Rim). Sparse forms fail that mostly on coordinate subspaces. So the kernel is often
//! the saturation of those relations by the variables, and that needs only syzygies modulo a variable.
//! They are cheap, where a lift would pay for a determinant. The [lift](super::kernel) proves the
//! result, and supplies what is missing.

use valsyz_rings::unstable::AnyUfd;

use super::{cramer, image, kernel};
use crate::affine::{self, RecordOrder};
use crate::ambient::AmbientModule;
use crate::form::{degrees, select};
use crate::method::{ENDLESS, persist};
use crate::whole::{WholeForm, apply, by_size, remove_content};
use valsyz_control::work::Result;

/// Generators over K of the syzygies of `forms`.
pub(super) fn kernel(
    ring: &AnyUfd,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let found = saturated_relations(ring, ambient, forms)?;
    persist(ENDLESS, &mut |attempt| {
        let leading = image::leading_terms(ring.into(), ambient, forms, attempt)?;
        let module = kernel::lift(ring.into(), ambient, forms, &leading, found.clone(), attempt)?;
        Ok(module.map(|module| module.forms))
    })
}

/// Syzygies of `forms` that often generate.
pub(super) fn saturated_relations(
    ring: &AnyUfd,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let shifts = degrees(forms);
    let source = ambient.with_shifts(&shifts).projective();
    // A column that the others generate makes the minors vanish more, and not on a coordinate subspace.
    let top = shifts.iter().copied().max().unwrap_or(0);
    let mut found = affine::syzygies_over_field(
        ring,
        RecordOrder::Schreyer,
        ambient.projective().up_to(top),
        forms,
    )?;
    found.extend(relations(ring, ambient, forms)?);
    found = simplified(ring, source, found)?;
    for variable in (0..ambient.variables).rev() {
        found = saturate_by(variable, ring, source, found)?;
    }
    Ok(found)
}

/// Cramer's relations for rows that are independent in an image, as far as they hold for all rows.
fn relations(ring: &AnyUfd, ambient: AmbientModule, forms: &[WholeForm]) -> Result<Vec<WholeForm>> {
    let only = |rows: &[usize]| -> Vec<WholeForm> {
        forms.iter().map(|form| form.filter(|term| rows.contains(&term.row()))).collect()
    };
    let mut rows = Vec::new();
    for row in 0..ambient.shifts.len() {
        rows.push(row);
        if image::leading_terms(ring.into(), ambient, &only(&rows), 0)?.series(ambient)?.rank()
            < rows.len()
        {
            rows.pop();
        }
    }
    let mut relations = Vec::new();
    for relation in cramer::relations(ring, ambient, &only(&rows), None)? {
        if rows.len() == ambient.shifts.len() || apply(ring, ambient, forms, &relation)?.is_zero() {
            relations.push(relation);
        }
    }
    Ok(relations)
}

/// Adds the combinations that the variable divides, divided by it, while an image shows new ones.
///
/// The first of them has the degree in which the residues first span less than the forms do.
fn saturate_by(
    variable: usize,
    ring: &AnyUfd,
    ambient: AmbientModule,
    mut forms: Vec<WholeForm>,
) -> Result<Vec<WholeForm>> {
    let mut last_series = None;
    loop {
        let leading = image::leading_terms(ring.into(), ambient, &forms, 0)?;
        let series = leading.series(ambient)?;
        forms = select(&forms, &leading.needed);
        let residue = |form: &WholeForm| form.filter(|term| term.exponents()[variable] == 0);
        let residues: Vec<_> = forms.iter().map(residue).collect();
        let residual = image::leading_terms(ring.into(), ambient, &residues, 0)?.series(ambient)?;
        let gap = series.minus(&residual)?.numerator().first().map(|&(degree, _)| degree);
        // Only an unlucky image promises a vector that does not come.
        let Some(gap) = gap.filter(|_| last_series.as_ref() != Some(&series)) else {
            return Ok(forms);
        };
        last_series = Some(series);
        let syzygies = affine::syzygies_over_field(
            ring,
            RecordOrder::Schreyer,
            ambient.up_to(gap),
            &residues,
        )?;
        let new = syzygies.iter().filter(|syzygy| syzygy.degree == gap);
        let sums = new.map(|syzygy| apply(ring, ambient, &forms, syzygy));
        let quotients = simplified(ring, ambient, sums.collect::<Result<_>>()?)?;
        forms.extend(quotients);
    }
}

/// The nonzero forms without their contents and monomial factors, the shortest first.
fn simplified(
    ring: &AnyUfd,
    ambient: AmbientModule,
    forms: Vec<WholeForm>,
) -> Result<Vec<WholeForm>> {
    let mut nonzero = Vec::new();
    for mut form in forms.into_iter().filter(|form| !form.is_zero()) {
        remove_content(ring, ambient, &mut form.coefficients)?;
        nonzero.push(form.without_monomial_factor(ambient));
    }
    Ok(by_size(nonzero))
}
