//! Finite free resolutions, and the choice of a method for them. "Resolutions" in docs/several-variables.md has the proofs.
//!
//! A regular sequence has its Koszul complex. Any other homogeneous matrix is resolved from one Gröbner basis, by
//! Schreyer's frame, or by taking minimal generators of the syzygies again and again.
//!
//! For an inhomogeneous matrix, short generators of the syzygies often end too, and soon. But they can swell, or be
//! projective with no basis in sight. Then the homogenised matrix is resolved instead.
//!
//! | File | Holds |
//! |---|---|
//! | `koszul` | The resolution of a regular sequence |
//! | `iterated` | Syzygies of syzygies |
//! | `units` | The cancelling of unit entries |
//! | `euclid` | Over Z, the steps that bring out a unit among constant entries |

mod euclid;
mod iterated;
mod koszul;
mod units;

use valsyz_coherence::Resolve;
use valsyz_coherence::unstable::sparse_maps;
use valsyz_control::GaveUp;
use valsyz_control::work::{self, Handicap};
use valsyz_groebner::unstable::{Column, Generators, Swell, Work};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;

use crate::grading::{Degrees, Grading, check_degree};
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

/// Which columns of a homogeneous matrix make up the first map.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstMap {
    /// Minimal generators of their span.
    Minimal,
    All,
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
            Some(grading) => self.resolve_graded(work, (matrix, &grading), FirstMap::Minimal, task),
            None => self.resolve_affine(work, matrix, task).map(|maps| sparse_maps(self, maps)),
        };
        maps.map_err(GaveUp::without_budget)
    }
}

impl<C: Coefficients> MultiRing<C> {
    /// A resolution of homogeneous columns, which is minimal from its second map on.
    ///
    /// Schreyer's frame is the fastest method while its coefficients stay short. Once they swell, iterated syzygies can be
    /// faster, so the two race. On a homogenised matrix the syzygies nearly always win, so they run alone.
    fn resolve_graded(
        &self,
        work: Work,
        (matrix, grading): (&Polys<C::Element>, &Grading),
        first_map: FirstMap,
        task: Task,
    ) -> work::Result<SparseMaps<C::Element>> {
        let koszul =
            self.over_domain().map(|ring| ring.koszul_complex(work, (matrix, grading), task));
        if let Some(maps) = koszul.transpose()?.flatten() {
            return Ok(maps);
        }
        let by_frame = |work: Work, swell| -> work::Result<_> {
            let maps = self.by_frame(work, (matrix, grading), swell, task)?;
            Ok(maps
                .filter(|maps| first_map == FirstMap::Minimal || maps[0].shape() == matrix.shape()))
        };
        if let Some(maps) = by_frame(work, Swell::Stops)? {
            return Ok(maps);
        }
        let minimal = (first_map == FirstMap::Minimal)
            .then(|| self.shortened(matrix.clone(), Demand::Minimal, task.options));
        let fewer = minimal.transpose()?.filter(|it| it.column_count() < matrix.column_count());
        let iterated = |work: Work| {
            let maps =
                self.by_syzygies(work, fewer.as_ref().unwrap_or(matrix).clone(), true, task)?;
            Ok(sparse_maps(self, maps.ok_or(ENDLESS)?))
        };
        // If the frame does not serve, it withdraws as at a limit.
        let rival = |work: Work| {
            by_frame(work, Swell::IsBorne)?.ok_or(Error::Limit("no frame serves".into()).into())
        };
        // The frame starts again once it may spend twice as much as in its first try.
        let handicap = Handicap::share(2 * work.context.tuning.groebner.resolution_nanoseconds, 1);
        match first_map {
            FirstMap::Minimal => work.race(&iterated, &[(handicap, &rival)]),
            FirstMap::All => iterated(work),
        }
    }

    /// The same by Schreyer's frame, if that serves for these coefficients.
    fn by_frame(
        &self,
        work: Work,
        (matrix, grading): (&Polys<C::Element>, &Grading),
        swell: Swell,
        task: Task,
    ) -> work::Result<Option<SparseMaps<C::Element>>> {
        let generators = Generators::new(self, matrix, task.options)?;
        let found = generators
            .map(|it| it.resolution(work, &grading.shifts, task.length, swell))
            .transpose()?;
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
        column.sort_by_key(|it| it.row);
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
        let [mut pruned, mut embedding] = self.without_unit_entries(work, matrix)?;
        // The sum of the degrees of the rows bounds that of the maximal minors, and so that of the syzygies.
        let bound = |it: &Polys<C::Element>| {
            it.rows().filter_map(|row| row.filter_map(MultiPoly::degree).max()).sum::<u64>()
        };
        if bound(&pruned) > bound(matrix) {
            (pruned, embedding) = (matrix.clone(), Matrix::identity(self, matrix.column_count()));
        }
        let iterated = |work: Work| self.by_syzygies(work, pruned.clone(), false, task);
        let first_try = work.context.tuning.groebner.resolution_nanoseconds;
        let mut maps = match work.on_a_budget(first_try, iterated)?.flatten() {
            Some(maps) => maps,
            None => self.by_homogenising(work, &pruned, task)?,
        };
        maps[0] = matrix.clone();
        if let Some(second) = maps.get_mut(1) {
            *second = embedding.mul(self, second)?;
        }
        Ok(maps)
    }

    /// The resolution of the homogenised matrix, with h = 1. That keeps it exact.
    fn by_homogenising(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
        task: Task,
    ) -> work::Result<Vec<Polys<C::Element>>> {
        let Grading { shifts, variables, .. } = Degrees::of(self, matrix)?.for_kernel()?;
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
        let grading = &Grading { variables: variables + 1, shifts, affine: false };
        let graded = ring.resolve_graded(work, (&homogenised, grading), FirstMap::All, task)?;
        let at_one = |map: SparseMatrix<MultiPoly<_>>| {
            map.into_mapped(|f| f.with_last_variable_one(self.base())).into_dense(&self.zero())
        };
        self.without_trivial_summands(work, graded.into_iter().map(at_one).collect())
    }
}
