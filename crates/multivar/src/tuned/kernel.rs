//! Exact syzygies, in the degrees and blocks in which an image has them.
//!
//! The kernel is no larger than that of an image, and the span of exact syzygies is no smaller than
//! that of their images. So once these two series meet, both are exact and the syzygies generate.

use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Poly, Result, Ring, Ufd};

use super::race::{Gate, cost, race};
use super::{cramer, image};

use crate::form::{Form, Scope, degrees, select, supports};
use crate::groebner::{self, Module};
use crate::macaulay::{Macaulay, Multiple, blocks};
use crate::method::{ENDLESS, persist};
use crate::survey::Survey;
use crate::term::Term;

/// Whether a matrix of this shape is small enough for dense linear algebra.
pub(super) fn fits(rows: usize, columns: usize) -> bool {
    rows.max(columns).saturating_mul(columns) <= 1 << 24
}

pub(super) fn kernel<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
) -> Result<Module<R::Element>> {
    race(ring, scope, forms, groebner::kernel, &mut |gate| {
        persist(ENDLESS, &mut |attempt| {
            lift(ring, scope, forms, &image::survey(ring, scope, forms, attempt)?, attempt, gate)
        })
    })
}

/// The syzygies of `forms`, if `survey` comes from a lucky image of them.
pub(super) fn lift<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
    survey: &Survey,
    attempt: u64,
    gate: &mut Gate,
) -> Result<Option<Module<R::Element>>> {
    let shifts = degrees(forms);
    let series = survey.kernel_series(scope, &shifts)?;
    let source = scope.with_shifts(&shifts).within(&series);
    let zeros = (0..forms.len()).filter(|&j| forms[j].is_zero());
    let mut found: Vec<_> = zeros.map(|j| Form::unit(source, j, ring.one())).collect();
    let (mut guessed, mut solved) = (None, None);
    loop {
        let known = image::survey(ring, source, &found, attempt)?;
        found = select(&found, &known.needed);
        let Some((degree, _)) = known.gap(source)? else {
            return Ok(Some(Module { forms: found, series }));
        };
        if guessed.replace(degree) < Some(degree) {
            for mut relation in cramer::relations(ring, scope, forms, degree)? {
                ring.remove_content(&mut relation.coefficients);
                found.push(relation);
            }
            continue;
        }
        if solved.replace(degree) >= Some(degree) {
            return Ok(None);
        }
        for block in blocks(scope, &supports(forms), degree, &survey.sites)? {
            let (terms, multiples) = unknowns(&block, &known);
            gate(cost(ring, &block, &multiples, forms))?;
            for mut list in nullspace(ring, scope, &dense(ring, &block, &multiples, forms)?)? {
                list.reverse();
                found.push(Form::new(ring, degree, &terms, list));
            }
        }
    }
}

/// The terms that a new syzygy can have, and the multiples that they stand for in reverse order.
///
/// Without the terms that lead known syzygies, only new ones are left.
fn unknowns<'a>(block: &'a Macaulay, known: &Survey) -> (Vec<Term>, Vec<&'a Multiple>) {
    let named = block.multiples.iter().map(|m| (m.factor.in_row(m.source), m));
    let mut unknowns: Vec<_> = named.filter(|(term, _)| !known.covers(term)).collect();
    unknowns.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let (terms, mut multiples): (_, Vec<_>) = unknowns.into_iter().unzip();
    multiples.reverse();
    (terms, multiples)
}

/// The sum of the multiples with these weights.
pub(super) fn combination<R: Ring>(
    ring: &R,
    scope: Scope,
    block: &Macaulay,
    multiples: &[&Multiple],
    weights: &[R::Element],
    forms: &[Form<R::Element>],
) -> Result<Form<R::Element>> {
    let mut sum = vec![ring.zero(); block.terms.len()];
    for (done, (weight, multiple)) in weights.iter().zip(multiples).enumerate() {
        scope.report("multiples", done)?;
        for (&place, c) in multiple.places.iter().zip(&forms[multiple.source].coefficients) {
            ring.add_product(&mut sum[place as usize], weight, c);
        }
    }
    Ok(Form::new(ring, block.degree, &block.terms, sum))
}

/// The multiples as columns of constants.
pub(super) fn dense<R: Ring>(
    ring: &R,
    block: &Macaulay,
    multiples: &[&Multiple],
    forms: &[Form<R::Element>],
) -> Result<PolyMatrix<R>> {
    let (rows, columns, degree) = (block.terms.len(), multiples.len(), block.degree);
    if !fits(rows, columns) {
        return Err(Error::Limit(format!("degree {degree} needs a {rows} by {columns} matrix")));
    }
    let column = |multiple: &&Multiple| {
        let mut column = vec![Poly::zero(); rows];
        for (&place, c) in multiple.places.iter().zip(&forms[multiple.source].coefficients) {
            column[place as usize] = Poly::constant(ring, c.clone());
        }
        column
    };
    Matrix::from_columns(rows, multiples.iter().map(column).collect())
}

pub(super) fn constants<R: Ring>(ring: &R, column: Vec<Poly<R::Element>>) -> Vec<R::Element> {
    column.into_iter().map(|f| f.into_coefficients().pop().unwrap_or_else(|| ring.zero())).collect()
}

/// The reduced echelon basis of the kernel, with pivots as late as can be and no content.
pub(super) fn nullspace<R: Ufd>(
    ring: &R,
    scope: Scope,
    matrix: &PolyMatrix<R>,
) -> Result<Vec<Vec<R::Element>>> {
    let vector = |column| {
        scope.report("syzygies", 0)?;
        let mut list = constants(ring, column);
        ring.remove_content(&mut list);
        Ok(list)
    };
    valsyz_modular::kernel(ring, matrix, scope.observer)?
        .into_columns()
        .into_iter()
        .map(vector)
        .collect()
}
