//! Finite free resolutions, and the choice of a method for them. "Resolutions" in docs/several-variables.md has the proofs.
//!
//! A homogeneous matrix is resolved from one Gröbner basis, by Schreyer's frame, where its coefficients allow that.
//! Otherwise minimal generators of the syzygies are taken again and again.
//!
//! Any other matrix first loses its unit entries. Short generators of its syzygies mostly end too. But a kernel can be
//! projective with no basis in sight, and then a splitting or the homogenised matrix gives the resolution.
//!
//! | File | Holds |
//! |---|---|
//! | `iterated` | Syzygies of syzygies |
//! | `units` | The cancelling of unit entries |
//! | `euclid` | Over Z, the steps that bring out a unit among constant entries |

mod euclid;
mod iterated;
mod units;

use valsyz_coherence::Resolve;
use valsyz_coherence::unstable::sparse_maps;
use valsyz_control::GaveUp;
use valsyz_control::work::{self, Handicap};
use valsyz_groebner::unstable::{Column, Generators, Membership, Work};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;

use crate::grading::{Degrees, check_degree};
use crate::poly::degree;
use crate::problem::Polys;
use crate::shorten::Demand;
use crate::{MultiPoly, MultiRing};

const ENDLESS: Error = Error::Inconsistent("a minimal resolution does not end");

type SparseMaps<E> = Vec<SparseMatrix<MultiPoly<E>>>;

/// What all methods are given, beside their matrix and their account.
#[derive(Clone, Copy)]
struct Task<'a> {
    /// No map past this one is wanted.
    length: usize,
    options: &'a Options,
}

impl<C: Coefficients> Resolve for MultiRing<C> {
    fn run_resolve(
        &self,
        matrix: &Polys<C::Element>,
        length: Option<usize>,
        options: &Options,
    ) -> Result<SparseMaps<C::Element>> {
        let (work, task) = (
            Work::unlimited(options.context()),
            Task { length: length.unwrap_or(usize::MAX), options },
        );
        let maps = match Degrees::of(self, matrix)?.homogeneous()? {
            Some(grading) => self.resolve_graded(work, matrix, &grading.shifts, task),
            None => self.resolve_affine(work, matrix, task).map(|maps| sparse_maps(self, maps)),
        };
        maps.map_err(GaveUp::without_budget)
    }
}

impl<C: Coefficients> MultiRing<C> {
    /// The minimal resolution of the span of homogeneous columns. Exact divisions over Q can swell where the modular
    /// syzygies do not, so there the two race.
    fn resolve_graded(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        shifts: &[u32],
        task: Task,
    ) -> work::Result<SparseMaps<C::Element>> {
        let iterated = |work: Work| {
            let minimal = self.shortened(matrix.clone(), Demand::Minimal, task.options)?;
            let is_minimal = minimal.column_count() == matrix.column_count();
            let first = if is_minimal { matrix.clone() } else { minimal };
            Ok(Some(sparse_maps(self, self.by_syzygies(work, first, true, task)?.ok_or(ENDLESS)?)))
        };
        let by_frame = |work: Work| self.by_frame(work, matrix, shifts, task);
        let tuning = &work.context.tuning.several_variables;
        let handicap = Handicap::share(tuning.frame_nanoseconds, tuning.iterated_share);
        let found = match Generators::new(self, matrix, task.options)? {
            Some(it) if it.is_over_a_finite_field() => by_frame(work)?,
            Some(_) => work.race(&by_frame, &[(handicap, &iterated)])?,
            None => None,
        };
        found.map_or_else(|| Ok(iterated(work)?.ok_or(ENDLESS)?), Ok)
    }

    /// The same by Schreyer's frame, if that serves for these coefficients.
    fn by_frame(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        shifts: &[u32],
        task: Task,
    ) -> work::Result<Option<SparseMaps<C::Element>>> {
        let generators = Generators::new(self, matrix, task.options)?;
        let found = generators.map(|it| it.resolution(work, shifts, task.length)).transpose()?;
        let Some((needed, later)) = found.flatten() else { return Ok(None) };
        let mut maps = sparse_maps(self, vec![matrix.columns_at(&needed)]);
        for columns in later {
            let columns =
                columns.into_iter().map(|it| self.nonzero_entries(it)).collect::<Result<_>>()?;
            maps.push(SparseMatrix::new(maps[maps.len() - 1].shape().1, columns));
        }
        Ok(Some(maps))
    }

    /// The row and the value of each nonzero entry of a column.
    fn nonzero_entries(
        &self,
        mut column: Column<C::Element>,
    ) -> Result<Vec<(usize, MultiPoly<C::Element>)>> {
        check_degree(column.iter().map(|it| degree(&it.exponents)).max().unwrap_or(0))?;
        valsyz_control::sort::sort_by_key(&mut column, |it| it.row);
        let (mut entries, mut terms) = (Vec::new(), column.into_iter().peekable());
        while let Some(row) = terms.peek().map(|it| it.row) {
            let own = std::iter::from_fn(|| terms.next_if(|it| it.row == row));
            entries.push((
                row,
                MultiPoly::new(self.base(), own.map(|it| (it.exponents, it.coefficient)).collect()),
            ));
        }
        Ok(entries)
    }

    /// A resolution that starts with an inhomogeneous matrix.
    fn resolve_affine(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        task: Task,
    ) -> work::Result<Vec<Polys<C::Element>>> {
        if task.length == 1 {
            return Ok(vec![matrix.clone()]);
        }
        let (pruned, embedding) = self.without_unit_entries(work, matrix)?;
        let withdrawn = || Error::Limit("the syzygies do not end".into());
        let iterated = |work: Work| {
            Ok(self.by_syzygies(work, pruned.clone(), false, task)?.ok_or_else(withdrawn)?)
        };
        let split = |work: Work| self.by_splitting(work, &pruned, task);
        let homogenised = |work: Work| self.by_homogenising(work, &pruned, task);
        let tuning = &work.context.tuning.several_variables;
        let handicap = Handicap::share(tuning.frame_nanoseconds, 1);
        let mut maps = match std::env::var("RES").as_deref() {
            Ok("i") => iterated(work),
            Ok("s") => split(work),
            Ok("h") => homogenised(work),
            _ => work.race(&iterated, &[(handicap, &split), (handicap, &homogenised)]),
        }?;
        maps[0] = matrix.clone();
        if let Some(second) = maps.get_mut(1) {
            *second = embedding.mul(self, second)?;
        }
        Ok(maps)
    }

    /// If A·R is the identity, the syzygies of A are the columns of 1 − R·A, and those of that matrix are the columns
    /// of R. This withdraws, as at a limit, if there is no R.
    fn by_splitting(
        &self,
        work: Work,
        a: &Polys<C::Element>,
        task: Task,
    ) -> work::Result<Vec<Polys<C::Element>>> {
        let system =
            Membership::new(self, [a, &Matrix::identity(self, a.row_count())], task.options)?;
        let section = system.map(|it| it.solve(work)).transpose()?.and_then(|it| it.ok());
        let section =
            section.ok_or_else(|| Error::Limit("the matrix has no right inverse".into()))?;
        let product = section.mul(self, a)?;
        let complement = Matrix::from_fn(a.column_count(), a.column_count(), |i, j| {
            self.sub(&self.integer((i == j).into()), &product[(i, j)])
        });
        self.without_trivial_summands(work, vec![a.clone(), complement, section])
    }

    /// The resolution of the homogenised matrix, with h = 1. That keeps it exact.
    fn by_homogenising(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        task: Task,
    ) -> work::Result<Vec<Polys<C::Element>>> {
        let shifts = Degrees::of(self, matrix)?.for_kernel()?.shifts;
        let homogenised = matrix.map_columns(|column| {
            let degrees = column
                .iter()
                .zip(&shifts)
                .filter_map(|(f, &shift)| Some(f.degree()? + u64::from(shift)));
            let top = degrees.max().unwrap_or(0);
            let entry = |(f, &shift): (&MultiPoly<_>, &u32)| {
                f.with_another_variable(self.base(), |degree| (top - degree) as u32 - shift)
            };
            column.iter().zip(&shifts).map(entry).collect()
        });
        let ring = self.with_another_variable();
        let by_frame = ring.by_frame(work, &homogenised, &shifts, task)?;
        let graded = match by_frame.filter(|maps| maps[0].shape() == matrix.shape()) {
            Some(maps) => maps.into_iter().map(|map| map.into_dense(&ring.zero())).collect(),
            None => ring.by_syzygies(work, homogenised, true, task)?.ok_or(ENDLESS)?,
        };
        let at_one = |map: &Polys<C::Element>| map.map(|f| f.with_last_variable_one(self.base()));
        self.without_trivial_summands(work, graded.iter().map(at_one).collect())
    }
}
