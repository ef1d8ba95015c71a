//! The quotient of a module by an ideal, for a domain with a model of rank at most 1.

use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::Options;
use valsyz_valuation::{Primes, ValuationDomain};

use super::by_division::{modular, raise};
use super::system::first_rows_of_syzygies;
use crate::form::{Form, Scope};
use crate::graded::Polys;
use crate::grading::{Degrees, Grading};
use crate::work::{Handicap, Result, Rival, race};
use crate::{MultiRing, affine};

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
    let scope = grading.scope(options.context());
    let lower = |mut forms: Vec<Form<_>>| {
        forms.retain(|form| !form.is_zero());
        modular.lower(scope, &forms)
    };
    let module = lower(grading.forms(a))?;
    let generators = lower(Degrees::of(ring, ideal)?.homogenised().forms(ideal))?;
    let mut by_division = |scope: Scope| {
        let tower = modular.model.domain().definition();
        let found = affine::quotient(tower, scope, &module, &generators)?;
        let raised = found.iter().map(|form| raise(&modular, form));
        Ok(grading.matrix(ring.base(), raised.collect::<Result<_>>()?)?)
    };
    let by_syzygies = |scope: Scope| {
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
        first_rows_of_syzygies(ring, &modular, scope, &matrix, rows)
    };
    let tuning = scope.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.race_share);
    race(scope, &mut by_division, &[Rival { handicap, run: &by_syzygies }]).map(Some)
}
