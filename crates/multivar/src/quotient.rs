//! The quotient of a module by an ideal, by division, for a domain with a model of rank at most 1.

use valsyz_control::work::Result;
use valsyz_control::{Error, GaveUp};
use valsyz_saturation::Options;
use valsyz_valuation::{Primes, ValuationDomain};

use crate::choice::Choice;
use crate::form::Form;
use crate::grading::{Degrees, Grading};
use crate::problem::Polys;
use crate::{MultiRing, affine};

/// Generators of `a` : `ideal`; `None` without such a model, or if the exponents are too large for the
/// affine route.
///
/// The domain is a localisation of the constants with the parameters, so the quotient may be taken
/// over those.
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
    let tower = modular.model.domain().definition();
    let found = match affine::quotient(tower, ambient, &module, &generators) {
        Err(GaveUp::Failed(Error::Limit(_))) => return Ok(None),
        found => found?,
    };
    let raised = found.iter().map(|form| modular.raise_as_it_is(form));
    Ok(Some(grading.matrix(ring.base(), raised.collect::<Result<_>>()?)?))
}
