//! Modules whose cokernel is a torsion module over V.
//!
//! Many more columns than rows mostly span everything over K. Their Gröbner basis then swells on the way to its
//! constants, although it ends small. One image shows that there are such constants, and a rival then finds
//! them first. "Overdetermined modules" in docs/groebner-bases.md has the proofs.

use std::cell::OnceCell;

use valsyz_control::work::{Handicap, Result};
use valsyz_groebner::unstable::{Generators, Work};
use valsyz_rings::Error;
use valsyz_saturation::Options;
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::Degrees;
use crate::method::{Method, Prime};
use crate::problem::Polys;
use crate::{HilbertSeries, MultiRing};

/// A job that depends only on the span of the matrix that it is given.
pub(crate) type OnSpan<'a, E, T> = &'a dyn Fn(Work, &Polys<E>) -> Result<T>;

impl<V: ValuationDomain> MultiRing<V> {
    /// The result of a job on the columns of `matrix`, or on generators with constants if that is sooner.
    pub(crate) fn on_span<T>(
        &self,
        work: Work,
        matrix: &Polys<V::Element>,
        options: &Options,
        job: OnSpan<V::Element, T>,
    ) -> Result<T> {
        self.race_with_constants(work, matrix, options, [job, job])
    }

    /// The same, with another job for those generators. That may withdraw, as at a limit.
    pub(crate) fn race_with_constants<T>(
        &self,
        work: Work,
        matrix: &Polys<V::Element>,
        options: &Options,
        [job, with_constants]: [OnSpan<V::Element, T>; 2],
    ) -> Result<T> {
        // With fewer columns, the maximal minors mostly have a common zero.
        if matrix.column_count() < matrix.row_count() + self.names().len() {
            return job(work, matrix);
        }
        let known = OnceCell::new();
        let rival = |work: Work| {
            if known.get().is_none() {
                let found = self.generators_with_constants(work, matrix, options)?;
                known.get_or_init(|| found);
            }
            let none = || Error::Limit("no constants are found".into());
            with_constants(work, known.get().and_then(Option::as_ref).ok_or_else(none)?)
        };
        let tuning = &work.context.tuning.groebner;
        let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.constants_share);
        work.race(&|work| job(work, matrix), &[(handicap, &rival)])
    }

    /// Generators of the span with a constant multiple of each basis vector, if there are seen to be such.
    fn generators_with_constants(
        &self,
        work: Work,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Option<Polys<V::Element>>> {
        let grading = Degrees::of(self, matrix)?.for_span()?;
        let generators = Generators::new(self, matrix, options)?;
        let generators = generators.filter(|it| grading.affine && !it.is_over_a_finite_field());
        let method = self.method(&[matrix], options)?;
        let Some((generators, mut primes)) = generators.zip(method.primes()) else {
            return Ok(None);
        };
        primes.retain(|&prime| prime != Prime::Maximal);
        let ambient = grading.ambient(work.context).charged_to(work.account);
        let is_torsion = spans_fibres(&*method, ambient, &grading.forms(matrix), &primes)?;
        is_torsion.then(|| generators.with_constants(work)).transpose()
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
