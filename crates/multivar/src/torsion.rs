//! Modules whose cokernel is a torsion module over V.
//!
//! Many more columns than rows mostly span everything over K. Their Gröbner basis then swells on the way to its
//! constants, although it ends small. One image shows that there are such constants, and they are then found
//! first. "Overdetermined modules" in docs/groebner-bases.md has the proofs.

use std::borrow::Cow;

use valsyz_control::work::{Result, unless_limited};
use valsyz_groebner::unstable::{Generators, Work};
use valsyz_saturation::Options;
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::Degrees;
use crate::method::{Method, Prime};
use crate::problem::Polys;
use crate::{HilbertSeries, MultiRing};

impl<V: ValuationDomain> MultiRing<V> {
    /// Generators of the span with a constant multiple of each basis vector, if there are seen to be such, and
    /// else the matrix itself.
    pub(crate) fn with_constants<'a>(
        &self,
        work: Work,
        matrix: &'a Polys<V::Element>,
        options: &Options,
    ) -> Result<Cow<'a, Polys<V::Element>>> {
        let unchanged = Ok(Cow::Borrowed(matrix));
        // With fewer columns, the maximal minors mostly have a common zero.
        if matrix.column_count() < matrix.row_count() + self.names().len() {
            return unchanged;
        }
        let grading = Degrees::of(self, matrix)?.for_span()?;
        let generators = Generators::new(self, matrix, options)?;
        let Some(generators) =
            generators.filter(|it| grading.affine && !it.is_over_a_finite_field())
        else {
            return unchanged;
        };
        let method = self.method(&[matrix], options)?;
        let Some(mut primes) = method.primes() else { return unchanged };
        primes.retain(|&prime| prime != Prime::Maximal);
        let ambient = grading.ambient(work.context).charged_to(work.account);
        let is_torsion = ambient
            .on_a_budget(work.context.tuning.groebner.torsion_nanoseconds, |ambient| {
                spans_fibres(&*method, ambient, &grading.forms(matrix), &primes)
            });
        match unless_limited(is_torsion)? {
            Some(true) => generators.with_constants(work).map(Cow::Owned),
            _ => unchanged,
        }
    }
}

/// Whether the forms are seen to span the free module over the residue field of each of these primes.
pub(crate) fn spans_fibres<E>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    forms: &[Form<E>],
    primes: &[Prime],
) -> Result<bool> {
    let free = HilbertSeries::free(ambient.variables, ambient.shifts)?;
    let fibres: Vec<_> =
        primes.iter().map(|&prime| method.fibre(prime, forms)).collect::<Result<_>>()?;
    // One image of each is far cheaper than an exact series.
    for fibre in &fibres {
        if fibre.leading_terms(ambient, 0)?.closed_series(ambient)? != free {
            return Ok(false);
        }
    }
    for fibre in &fibres {
        if fibre.series(ambient)? != free {
            return Ok(false);
        }
    }
    Ok(true)
}
