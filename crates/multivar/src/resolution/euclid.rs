//! Over Z, generators such as 2v and 3v show no unit, although one of them is redundant. Euclid's algorithm on the
//! constant entries of the next map brings it out.

use valsyz_control::work::Result;
use valsyz_groebner::unstable::Work;
use valsyz_rings::{Int, Ring};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::{BackEnd, Kind};

use crate::MultiRing;
use crate::problem::Polys;

/// The last two maps of a graded resolution over Z, whose bases are being changed.
struct LastMaps<'a, C: Coefficients> {
    ring: &'a MultiRing<C>,
    integers: BackEnd<C::Element>,
    work: Work<'a>,
    before: &'a mut Polys<C::Element>,
    last: &'a mut Polys<C::Element>,
}

impl<C: Coefficients> MultiRing<C> {
    /// Over Z, changes the bases of the last two free modules of a graded resolution, until no row or column of the last
    /// map has two constants. If that map is split, as it is where the resolution can end, each constant is then ±1.
    pub(super) fn diagonalise_constants(
        &self,
        work: Work,
        maps: &mut [Polys<C::Element>],
    ) -> Result<()> {
        let (Kind::Integers(integers), [before, last]) = (self.base().kind(), maps) else {
            return Ok(());
        };
        let mut maps = LastMaps { ring: self, integers, work, before, last };
        (0..maps.last.row_count()).try_for_each(|row| maps.isolate_in_row(row))
    }
}

impl<C: Coefficients> LastMaps<'_, C> {
    /// The entry of the last map, if it is a nonzero constant.
    fn constant(&self, place: (usize, usize)) -> Option<Int> {
        let f = &self.last[place];
        f.coefficients().next().filter(|_| f.degree() == Some(0)).map(self.integers.lower)
    }

    /// Leaves one constant at most in this row, and that one alone in its column.
    fn isolate_in_row(&mut self, row: usize) -> Result<()> {
        while let Some(column) =
            (0..self.last.column_count()).find(|&j| self.constant((row, j)).is_some())
        {
            // A pivot moves only to a smaller remainder. Once it is alone in its row and its column, it stays so.
            let mut pivot = (row, column);
            while let Some(next) = self.step(pivot)? {
                self.work.context.report("rows of constants", row)?;
                pivot = next;
            }
            if pivot.0 == row {
                break;
            }
        }
        Ok(())
    }

    /// Divides another constant of the pivot's row or column by it, if there is one, and gives the next pivot.
    fn step(&mut self, (i, j): (usize, usize)) -> Result<Option<(usize, usize)>> {
        let (rows, columns) = self.last.shape();
        let cross = (0..columns).map(|k| (i, k)).chain((0..rows).map(|k| (k, j)));
        let other = cross.filter(|&it| it != (i, j)).find_map(|it| Some((it, self.constant(it)?)));
        let Some((((k, l), c), pivot)) = other.zip(self.constant((i, j))) else { return Ok(None) };
        let Self { ring, work, .. } = *self;
        let quotient = ring.constant((self.integers.raise)(c / pivot));
        let negated = &ring.neg(&quotient);
        if k == i {
            let source = self.last.columns()[j].clone();
            ring.add_multiple(work, self.last, l, (negated, &source))?;
        } else {
            for column in 0..columns {
                let source = self.last[(i, column)].clone();
                ring.add_product(&mut self.last[(k, column)], negated, &source);
            }
            let source = self.before.columns()[k].clone();
            ring.add_multiple(work, self.before, i, (&quotient, &source))?;
        }
        Ok(Some(if self.constant((k, l)).is_some() { (k, l) } else { (i, j) }))
    }
}
