//! `modulo`, and the quotient of a module by an ideal.
//!
//! An elimination tracks only the rows that are wanted. The syzygies are its rival, since they do not swell on
//! dense input.

use valsyz_control::work::{Handicap, Result, unless_limited};
use valsyz_groebner::unstable::{Elimination, Work};
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::Options;
use valsyz_valuation::ValuationDomain;

use crate::MultiRing;
use crate::problem::Polys;
use crate::route::first_rows_of_syzygies;

impl<V: ValuationDomain> MultiRing<V> {
    /// Generators of the `images`·y, for the y with `a`·y in the span of `b`.
    pub(crate) fn modulo(
        &self,
        work: Work,
        [a, b, images]: [&Polys<V::Element>; 3],
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        self.on_span(work, b, options, &|work, b| {
            self.modulo_columns(work, [a, b, images], options)
        })
    }

    /// The same, from the columns of `b` as they stand.
    fn modulo_columns(
        &self,
        work: Work,
        [a, b, images]: [&Polys<V::Element>; 3],
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let by_syzygies = |work: Work| {
            let method = self.method(&[a, b], options)?;
            let preimage =
                first_rows_of_syzygies(self, &*method, work, &a.beside(b)?, a.column_count())?;
            Ok(images.mul(self, &preimage)?)
        };
        match Elimination::modulo(self, [a, b, images], options)? {
            Some(elimination) => race(work, &elimination, &by_syzygies),
            None => by_syzygies(work),
        }
    }

    /// Generators of `a` : `ideal`, or of the saturation if `is_repeated`; `None` without a model of rank at
    /// most 1.
    pub(crate) fn quotient(
        &self,
        [a, ideal]: [&Polys<V::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys<V::Element>>> {
        let work = Work::unlimited(options.context());
        self.on_span(work, a, options, &|work, a| {
            self.quotient_of_columns(work, [a, ideal], is_repeated, options)
        })
    }

    /// The same, from the columns of `a` as they stand.
    fn quotient_of_columns(
        &self,
        work: Work,
        [a, ideal]: [&Polys<V::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys<V::Element>>> {
        let Some(elimination) = Elimination::quotient(self, [a, ideal], is_repeated, options)?
        else {
            return Ok(None);
        };
        let by_syzygies = |work: Work| {
            let method = self.method(&[a, ideal], options)?;
            first_rows_of_syzygies(self, &*method, work, &conditions(self, a, ideal), a.row_count())
        };
        let found = match is_repeated {
            true => work.on_a_budget(work.context.tuning.groebner.saturation_nanoseconds, |it| {
                elimination.run(it)
            }),
            false => race(work, &elimination, &by_syzygies).map(Some),
        };
        unless_limited(found)
    }
}

/// The answer of whichever method is sooner. The elimination has the first try, and stays the favourite if F4
/// does its work.
fn race<V: ValuationDomain>(
    work: Work,
    elimination: &Elimination<MultiRing<V>>,
    by_syzygies: &dyn Fn(Work) -> Result<Polys<V::Element>>,
) -> Result<Polys<V::Element>> {
    let (tuning, by_elimination) =
        (&work.context.tuning.groebner, &|work: Work| elimination.run(work));
    let (first_try, share) = (tuning.elimination_nanoseconds, tuning.elimination_share);
    if elimination.is_by_f4_alone() {
        return work.race(by_elimination, &[(Handicap::share(first_try, share), by_syzygies)]);
    }
    let handicap =
        Handicap { least: first_try, level_until: first_try, ..Handicap::share(0, share) };
    work.race(by_syzygies, &[(handicap, by_elimination)])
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
