//! A resolution by taking syzygies again and again.

use valsyz_coherence::unstable::nonzero_columns;
use valsyz_control::work::Result;
use valsyz_groebner::unstable::Work;
use valsyz_syzygy::Target;
use valsyz_valuation::Coefficients;

use super::Task;
use super::units::without_empty_end;
use crate::MultiRing;
use crate::problem::Polys;

impl<C: Coefficients> MultiRing<C> {
    /// `first` and its iterated syzygies, if they end where Hilbert's syzygy theorem says that they can: after one map
    /// more than there are variables.
    pub(super) fn by_syzygies(
        &self,
        work: Work,
        first: Polys<C::Element>,
        is_graded: bool,
        task: Task,
    ) -> Result<Option<Vec<Polys<C::Element>>>> {
        let mut maps = vec![first];
        for step in 0..=self.names().len() {
            if maps.len() == task.length {
                return Ok(Some(maps));
            }
            work.context.report("maps", step)?;
            maps.push(
                self.generators(work, Target::Syzygies, &maps[step], task.options)?.into_matrix(),
            );
            if is_graded && step > 0 {
                self.diagonalise_constants(work, &mut maps[step..])?;
            }
            self.cancel_units(work, &mut maps, step + 1)?;
            // A redundant syzygy may have become zero.
            let last = &mut maps[step + 1];
            *last = last.columns_at(&nonzero_columns(self, last));
            if last.column_count() == 0 {
                return Ok(Some(without_empty_end(maps)));
            }
        }
        Ok(None)
    }
}
