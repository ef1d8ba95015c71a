//! The quotient of a module by an ideal, for a domain with a model of rank at most 1.

use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::Options;
use valsyz_valuation::{Primes, ValuationDomain};

use super::by_division::{modular, raise};
use super::system::first_rows_of_syzygies;
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::{Degrees, Grading};
use crate::problem::Polys;
use crate::{MultiRing, affine};
use valsyz_control::work::{Handicap, Result};

/// Generators of `a` : `ideal`; `None` without such a model.
///
/// The domain is a localisation of the constants with the parameters, so the quotient may be taken
/// over those. The syzygies are the rival, since they do not swell on dense input.
pub(super) fn quotient<V: ValuationDomain>(
    ring: &MultiRing<V>,
    a: &Polys<V::Element>,
    ideal: &Polys<V::Element>,
    options: &Options,
) -> Result<Option<Polys<V::Element>>> {
    let grading = Grading { affine: true, ..Degrees::of(ring, a)?.for_span()? };
    let modular = modular(ring, &[a, ideal], options)?;
    let Some(modular) = modular.filter(|it| it.model.domain().rank() <= 1) else { return Ok(None) };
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
        let raised = found.iter().map(|form| raise(&modular, form));
        Ok(grading.matrix(ring.base(), raised.collect::<Result<_>>()?)?)
    };
    let by_syzygies = |ambient: AmbientModule| {
        let (rows, columns) = a.shape();
        let copies = ideal.column_count();
        let matrix = Matrix::from_fn(copies * rows, rows + copies * columns, |i, j| {
            let (copy, row) = (i / rows, i % rows);
            match j.checked_sub(rows) {
                None if j == row => ideal[(0, copy)].clone(),
                Some(j) if j / columns == copy => a[(row, j % columns)].clone(),
                _ => ring.zero(),
            }
        });
        first_rows_of_syzygies(ring, &modular, ambient, &matrix, rows)
    };
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.race_share);
    ambient.race(&mut by_division, &[(handicap, &by_syzygies)]).map(Some)
}
