//! The quotient of a module by an ideal, for a domain with a model of rank at most 1.

use valsyz_control::work::{Handicap, Result};
use valsyz_control::{Error, GaveUp};
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::Options;
use valsyz_valuation::{Primes, ValuationDomain};

use crate::ambient::AmbientModule;
use crate::choice::Choice;
use crate::form::Form;
use crate::grading::{Degrees, Grading};
use crate::problem::Polys;
use crate::route::first_rows_of_syzygies;
use crate::{MultiRing, affine};

/// Generators of `a` : `ideal`; `None` without such a model, or if the exponents are too large for the
/// affine route.
///
/// The domain is a localisation of the constants with the parameters, so the quotient may be taken
/// over those, by division. The syzygies are its rival, since they do not swell on dense input.
pub(crate) fn quotient<V: ValuationDomain>(
    ring: &MultiRing<V>,
    a: &Polys<V::Element>,
    ideal: &Polys<V::Element>,
    options: &Options,
) -> Result<Option<Polys<V::Element>>> {
    let grading = Grading { affine: true, ..Degrees::of(ring, a)?.for_span()? };
    let modular = match ring.choose(&[a, ideal], options)? {
        Choice::Modular(modular) if modular.model.domain().rank() <= 1 => modular,
        _ => return Ok(None),
    };
    let ambient = grading.ambient(options.context());
    let lower = |mut forms: Vec<Form<_>>| {
        forms.retain(|form| !form.is_zero());
        modular.lower(ambient, &forms)
    };
    let module = lower(grading.forms(a))?;
    let generators = lower(Degrees::of(ring, ideal)?.homogenised().forms(ideal))?;
    let mut by_division = |ambient: AmbientModule| {
        let tower = modular.model.domain().definition();
        let found = affine::quotient(tower, ambient, &module, &generators)?;
        let raised = found.iter().map(|form| modular.raise_as_it_is(form));
        Ok(grading.matrix(ring.base(), raised.collect::<Result<_>>()?)?)
    };
    let by_syzygies = |ambient: AmbientModule| {
        first_rows_of_syzygies(ring, &modular, ambient, &conditions(ring, a, ideal), a.row_count())
    };
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.race_share);
    match ambient.race(&mut by_division, &[(handicap, &by_syzygies)]) {
        Err(GaveUp::Failed(Error::Limit(_))) => Ok(None),
        found => found.map(Some),
    }
}

/// The matrix with a block of rows (f·I | 0 … `a` … 0) for each generator f of the ideal. The first rows
/// of its syzygies are the vectors that every f takes into the span of `a`.
fn conditions<V: ValuationDomain>(
    ring: &MultiRing<V>,
    a: &Polys<V::Element>,
    ideal: &Polys<V::Element>,
) -> Polys<V::Element> {
    let ((rows, columns), blocks) = (a.shape(), ideal.column_count());
    Matrix::from_fn(blocks * rows, rows + blocks * columns, |i, j| {
        let (block, row) = (i / rows, i % rows);
        match j.checked_sub(rows) {
            None if j == row => ideal[(0, block)].clone(),
            Some(j) if j / columns == block => a[(row, j % columns)].clone(),
            _ => ring.zero(),
        }
    })
}
