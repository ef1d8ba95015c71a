//! `modulo`, and the quotient of a module by an ideal.
//!
//! An elimination tracks only the rows that are wanted. The syzygies are its rival, since they do not swell on
//! dense input.

use std::cell::Cell;

use valsyz_control::work::{Handicap, Result, unless_limited};
use valsyz_groebner::unstable::{Elimination, Method, Work};
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::Options;
use valsyz_syzygy::Target;
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::MultiRing;
use crate::problem::Polys;
use crate::route::first_rows_of_syzygies;
use crate::torsion::OnSpan;

/// If an elimination wins with an answer that is this many times as long as the input, the syzygies get one more try.
const SWELL: usize = 32;

impl<C: Coefficients> MultiRing<C> {
    /// Generators of the `images`·y, for the y with `a`·y in the span of `b`.
    pub(crate) fn modulo(
        &self,
        work: Work,
        [a, b, images]: [&Polys<C::Element>; 3],
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.on_any_span(work, b, options, &|work, b| {
            self.modulo_columns(work, [a, b, images], options)
        })
    }

    /// The same, from the columns of `b` as they stand.
    fn modulo_columns(
        &self,
        work: Work,
        [a, b, images]: [&Polys<C::Element>; 3],
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        let by_syzygies = |work: Work| {
            let preimage =
                self.first_rows_of_syzygies(work, &a.beside(b)?, a.column_count(), options)?;
            Ok(images.mul(self, &preimage)?)
        };
        let Some(elimination) = Elimination::modulo(self, [a, b, images], options)? else {
            return by_syzygies(work);
        };
        let are_syzygies_known = Cell::new(false);
        let found = self.race(work, &elimination, &|work| {
            by_syzygies(work).inspect(|_| are_syzygies_known.set(true))
        })?;
        let length =
            |matrix: &Polys<C::Element>| matrix.entries().map(|f| self.size(f)).sum::<usize>();
        let has_swollen = length(&found) > SWELL * (length(a) + length(b) + length(images));
        if are_syzygies_known.get() || elimination.is_by_f4_alone() || !has_swollen {
            return Ok(found);
        }
        let budget = work.context.tuning.groebner.elimination_nanoseconds;
        let other = unless_limited(work.on_a_budget(budget, by_syzygies))?;
        Ok(other.filter(|other| length(other) < length(&found)).unwrap_or(found))
    }

    /// Generators of `a` : `ideal`, or of the saturation if `is_repeated`; `None` without a model of rank at
    /// most 1.
    pub(crate) fn quotient(
        &self,
        [a, ideal]: [&Polys<C::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys<C::Element>>> {
        let work = Work::unlimited(options.context());
        self.on_any_span(work, a, options, &|work, a| {
            self.quotient_of_columns(work, [a, ideal], is_repeated, options)
        })
    }

    /// The same, from the columns of `a` as they stand.
    fn quotient_of_columns(
        &self,
        work: Work,
        [a, ideal]: [&Polys<C::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys<C::Element>>> {
        let Some(elimination) = Elimination::quotient(self, [a, ideal], is_repeated, options)?
        else {
            return Ok(None);
        };
        let by_syzygies = |work: Work| {
            self.first_rows_of_syzygies(work, &conditions(self, a, ideal), a.row_count(), options)
        };
        let tuning = &work.context.tuning.groebner;
        // Over Z an elimination that has not ended soon has mostly begun to swell.
        let budget = match self.base().kind() {
            Kind::Domain(_) => tuning.saturation_nanoseconds,
            Kind::Integers(_) => tuning.elimination_nanoseconds,
        };
        let found = match is_repeated {
            true => work.on_a_budget(budget, |it| elimination.run(it)),
            false => self.race(work, &elimination, &by_syzygies).map(Some),
        };
        unless_limited(found)
    }

    /// The answer of whichever method is sooner. The elimination has the first try, and stays the favourite if F4
    /// does its work.
    pub(crate) fn race(
        &self,
        work: Work,
        elimination: &Elimination<Self>,
        graded: Method<Polys<C::Element>>,
    ) -> Result<Polys<C::Element>> {
        let (tuning, by_elimination) =
            (&work.context.tuning.groebner, &|work: Work| elimination.run(work));
        let share = tuning.elimination_share;
        let first_try = match self.base().kind() {
            Kind::Domain(_) => tuning.elimination_nanoseconds,
            Kind::Integers(_) => tuning.integers_nanoseconds,
        };
        if elimination.is_by_f4_alone() {
            return work.race(by_elimination, &[(Handicap::share(first_try, share), graded)]);
        }
        let handicap =
            Handicap { least: first_try, level_until: first_try, ..Handicap::share(0, share) };
        work.race(graded, &[(handicap, by_elimination)])
    }

    /// The first `count` rows of generators of the syzygies, which are not shortened.
    fn first_rows_of_syzygies(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        count: usize,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        match self.over_domain() {
            Some(ring) => first_rows_of_syzygies(
                &ring,
                &*ring.method(&[matrix], options)?,
                work,
                matrix,
                count,
            ),
            None => Ok(self.at_all_primes(work, Target::Syzygies, matrix)?.row_range(0..count)),
        }
    }

    /// `method` on the columns of `matrix`. Over a valuation domain it may get other generators of their span.
    fn on_any_span<T>(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        options: &Options,
        method: OnSpan<C::Element, T>,
    ) -> Result<T> {
        match self.over_domain() {
            Some(ring) => ring.on_span(work, matrix, options, method),
            None => method(work, matrix),
        }
    }
}

/// The matrix with a block of rows (f·I | 0 … `a` … 0) for each generator f of the ideal. The first rows
/// of its syzygies are the vectors that every f takes into the span of `a`.
fn conditions<C: Coefficients>(
    ring: &MultiRing<C>,
    a: &Polys<C::Element>,
    ideal: &Polys<C::Element>,
) -> Polys<C::Element> {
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
