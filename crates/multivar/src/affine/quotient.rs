//! The quotient M : J of a module by an ideal, over the constants and the parameters.
//!
//! For J = (f₁, …, f_r) it is the kernel of v ↦ (f₁·v, …, f_r·v) modulo r copies of M. Only the images
//! of the basis vectors carry records, and M divides those too. So far less is computed than all
//! syzygies of that matrix.

use valsyz_rings::{Int, Ring};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::buchberger::Submodule;
use super::division::Vector;
use super::flat::{Flattening, Free, balancing_weight};
use super::redundant::{View, needed};
use crate::ambient::AmbientModule;
use crate::form::{Form, order, select};
use crate::term::Term;
use crate::whole::WholeForm;
use valsyz_control::work::{Budget, Result};

/// The generators are thinned out for this many times the work of finding them.
const SHORTENING_EFFORT: u64 = 2;

/// Short generators of M : J. The nonzero forms `module` generate M, and are the answer if that is M.
/// Those of `ideal` are nonzero and have one row. The ambient module is affine.
pub(crate) fn quotient(
    tower: &Tower,
    ambient: AmbientModule,
    module: &[WholeForm],
    ideal: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let flat = Flattening::inside(tower, ambient, balancing_weight(tower.ring(), module))?
        .cutting_digits();
    let (free, work) = (flat.free(ambient.shifts.len())?, Budget::unlimited(ambient.account));
    let counted = ambient.charged_to(&work);
    let mut span = free.span(ambient, module)?;
    let basis = complete(free, counted, &mut *span)?;
    let new = new_vectors(&flat, tower, counted, &basis, ideal)?;
    if new.is_empty() {
        return Ok(module.to_vec());
    }
    for form in &new {
        span.add(&free.vector(ambient, form)?);
    }
    // Any of the three lists may have the short generators.
    let all = [module, &new, &complete(free, counted, &mut *span)?].concat();
    let budget = ambient.shortening_budget(SHORTENING_EFFORT.saturating_mul(work.spent()));
    Ok(select(&all, &needed(ambient, &[View::of(&flat, ambient, &all, 1)?], budget)?))
}

/// Vectors outside the span M of a Gröbner basis, which generate M : J together with it.
fn new_vectors(
    flat: &Flattening,
    tower: &Tower,
    ambient: AmbientModule,
    basis: &[WholeForm],
    ideal: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let rows = ambient.shifts.len();
    // The records take the first rows, and each generator of J the next ones. The shifts give all parts
    // of an image the same degree.
    let top = ideal.iter().map(|f| f.degree).max().unwrap_or(0);
    let lags = [top].into_iter().chain(ideal.iter().map(|f| top - f.degree));
    let shifts: Vec<u32> =
        lags.flat_map(|lag| ambient.shifts.iter().map(move |shift| shift + lag)).collect();
    let free = flat.free(shifts.len())?;
    let vector = |entries: Vec<(Term, _)>| {
        let (terms, coefficients) = entries.into_iter().unzip();
        let form = Form { degree: 0, terms, coefficients };
        Ok(with_records(free, rows, free.vector(ambient.with_shifts(&shifts), &form)?))
    };
    let lowered = |form: &WholeForm, offset: usize| -> Vec<_> {
        let terms = form.terms.iter().map(|term| term.in_row(term.row() + offset));
        terms.zip(form.coefficients.iter().cloned()).collect()
    };
    let copies = (0..=ideal.len())
        .flat_map(|copy| basis.iter().map(move |form| vector(lowered(form, copy * rows))));
    let mut span = free.submodule();
    span.start_from_basis(ambient, &copies.collect::<Result<Vec<_>>>()?)?;
    for row in 0..rows {
        let record = Form::unit(ambient, row, tower.ring().one());
        let images = ideal.iter().zip(1..).flat_map(|(f, copy)| lowered(f, copy * rows + row));
        span.add(&vector(lowered(&record, 0).into_iter().chain(images).collect())?);
    }
    while span.step(ambient, u32::MAX)? {}
    span.syzygies()[basis.len()..].iter().map(|record| free.form(ambient, record)).collect()
}

/// The Gröbner basis of a submodule of `free`.
fn complete(
    free: Free,
    ambient: AmbientModule,
    span: &mut dyn Submodule,
) -> Result<Vec<WholeForm>> {
    while span.step(ambient, u32::MAX)? {}
    span.reduced_basis(ambient)?.iter().map(|vector| free.form(ambient, vector)).collect()
}

/// The vector with its terms in the first `rows` as records.
fn with_records(free: Free, rows: usize, mut vector: Vector<Int>) -> Vector<Int> {
    for term in &mut vector.terms {
        let row = free.packing.row(*term);
        if row < rows {
            *term = free.packing.record(*term, row);
        }
    }
    let numbers = order(&vector.terms);
    Vector {
        terms: numbers.iter().map(|&i| vector.terms[i]).collect(),
        coefficients: numbers.iter().map(|&i| vector.coefficients[i].clone()).collect(),
        sugar: vector.sugar,
    }
}
