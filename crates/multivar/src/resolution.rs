//! Finite free resolutions.
//!
//! Minimal generators of the syzygies, taken again and again, end for a homogeneous matrix. For any
//! other, short generators mostly do. But a kernel can be projective with no basis in sight, and then
//! the homogenised matrix is resolved instead.
//!
//! Over Z generators such as 2v and 3v show no unit, although one of them is redundant. Euclid's algorithm on the
//! constant entries of the next map brings it out.

use valsyz_coherence::Resolve;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Int, Result, Ring};
use valsyz_saturation::Options;
use valsyz_syzygy::syzygies_with;
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::grading::Degrees;
use crate::problem::Polys;
use crate::shorten::Demand;
use crate::{MultiPoly, MultiRing};

const ENDLESS: Error = Error::Inconsistent("a minimal resolution does not end");

impl<C: Coefficients> Resolve for MultiRing<C> {
    fn run_resolve(
        &self,
        matrix: &Polys<C::Element>,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<Polys<C::Element>>> {
        let length = length.unwrap_or(usize::MAX);
        if Degrees::of(self, matrix)?.homogeneous()?.is_some() {
            let minimal = self.shortened(matrix.clone(), Demand::Minimal, options)?;
            let is_minimal = minimal.column_count() == matrix.column_count();
            let first = if is_minimal { matrix.clone() } else { minimal };
            return self.by_syzygies(first, length, options)?.ok_or(ENDLESS);
        }
        match self.by_syzygies(matrix.clone(), length, options)? {
            Some(maps) => Ok(maps),
            None => self.by_homogenising(matrix, options),
        }
    }
}

impl<C: Coefficients> MultiRing<C> {
    /// `first` and its iterated syzygies, if they end where Hilbert's syzygy theorem says that they
    /// can: after one map more than there are variables. It stops once it has `length` maps.
    fn by_syzygies(
        &self,
        first: Polys<C::Element>,
        length: usize,
        options: &Options,
    ) -> Result<Option<Vec<Polys<C::Element>>>> {
        let mut maps = vec![first];
        for step in 0..=self.names().len() {
            if maps.len() == length {
                return Ok(Some(maps));
            }
            options.context().report("maps", step)?;
            maps.push(syzygies_with(self, &maps[step], options)?.into_matrix());
            if step > 0 && Degrees::of(self, &maps[0])?.homogeneous()?.is_some() {
                self.diagonalise_constants(&mut maps[step..], options)?;
            }
            self.cancel_units(&mut maps, step + 1, options)?;
            // A redundant syzygy may have become zero.
            let last = &mut maps[step + 1];
            let nonzero =
                last.columns().iter().filter(|column| !column.iter().all(MultiPoly::is_zero));
            *last = Matrix::from_columns(last.row_count(), nonzero.cloned().collect())?;
            if last.column_count() == 0 {
                return Ok(Some(without_empty_end(maps)));
            }
        }
        Ok(None)
    }

    /// The resolution of the homogenised matrix, with h = 1. That keeps it exact.
    fn by_homogenising(
        &self,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Vec<Polys<C::Element>>> {
        let homogenised = matrix.map_columns(|column| {
            let top = column.iter().filter_map(MultiPoly::degree).max().unwrap_or(0);
            let power_of_h = |degree: u64| (top - degree) as u32;
            column.iter().map(|f| f.with_another_variable(self.base(), power_of_h)).collect()
        });
        let graded = self.with_another_variable().by_syzygies(homogenised, usize::MAX, options)?;
        let at_one = |map: &Polys<C::Element>| map.map(|f| f.with_last_variable_one(self.base()));
        let mut maps: Vec<_> = graded.ok_or(ENDLESS)?.iter().map(at_one).collect();
        for i in 0..maps.len() {
            self.cancel_units(&mut maps, i, options)?;
        }
        Ok(without_empty_end(maps))
    }

    /// Over Z, changes the bases of the last two free modules of a graded resolution, until no row or column of the last
    /// map has two constants. If that map is split, as it is where the resolution can end, each constant is then ±1.
    fn diagonalise_constants(
        &self,
        maps: &mut [Polys<C::Element>],
        options: &Options,
    ) -> Result<()> {
        let (Kind::Integers(integers), [before, last]) = (self.base().kind(), maps) else {
            return Ok(());
        };
        let constant = |f: &MultiPoly<C::Element>| {
            f.coefficients().next().filter(|_| f.degree() == Some(0)).map(integers.lower)
        };
        // The place of another constant in the row of the pivot, and the multiple of the pivot that shortens it.
        let euclid_step = |map: &Polys<C::Element>, (i, j): (usize, usize)| {
            let pivot = constant(&map[(i, j)])?;
            let mut others = map.row(i).map(constant).enumerate().filter(|(k, _)| *k != j);
            others.find_map(|(k, c)| Some((k, c? / &pivot)))
        };
        let subtract = |map: &Polys<C::Element>,
                        (target, source, multiple): (usize, usize, Int)| {
            let (mut columns, multiple) =
                (map.columns().to_vec(), self.constant((integers.raise)(-multiple)));
            let pairs = columns[target].iter_mut().zip(&map.columns()[source]);
            pairs.for_each(|(sum, f)| self.add_product(sum, &multiple, f));
            Matrix::from_columns(map.row_count(), columns)
        };
        for row in 0..last.row_count() {
            // A pivot moves only to a smaller remainder. Once it is alone in its row and its column, it stays so.
            let first_constant =
                |map: &Polys<C::Element>| map.row(row).position(|f| constant(f).is_some());
            while let Some(column) = first_constant(last) {
                let (mut i, mut j) = (row, column);
                loop {
                    options.context().report("rows of constants", row)?;
                    if let Some((k, multiple)) = euclid_step(last, (i, j)) {
                        *last = subtract(last, (k, j, multiple))?;
                        j = if constant(&last[(i, k)]).is_some() { k } else { j };
                    } else if let Some((k, multiple)) = euclid_step(&last.transpose(), (j, i)) {
                        *before = subtract(before, (i, k, -multiple.clone()))?;
                        *last = subtract(&last.transpose(), (k, i, multiple))?.into_transpose();
                        i = if constant(&last[(k, j)]).is_some() { k } else { i };
                    } else {
                        break;
                    }
                }
                if i == row {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Splits off a trivial complex for each unit entry of `maps[i]`, unless that would change the
    /// first map.
    fn cancel_units(
        &self,
        maps: &mut [Polys<C::Element>],
        i: usize,
        options: &Options,
    ) -> Result<()> {
        while let Some((row, column, inverse)) = (i >= 2).then(|| self.pivot(&maps[i])).flatten() {
            options.context().report("rank of a free module", maps[i].column_count())?;
            let (map, inverse) = (&maps[i], self.constant(inverse));
            let cleared = map.map_columns(|own| {
                let weight = self.mul(&own[row], &inverse);
                let pairs = own.iter().zip(&map.columns()[column]);
                pairs.map(|(f, g)| self.sub(f, &self.mul(&weight, g))).collect()
            });
            maps[i] = without_row(&without_column(&cleared, column)?, row)?;
            maps[i - 1] = without_column(&maps[i - 1], row)?;
            if let Some(next) = maps.get_mut(i + 1) {
                *next = without_row(next, column)?;
            }
        }
        Ok(())
    }

    /// The row, the column and the inverse of a unit entry, in the shortest column that has one.
    fn pivot(&self, map: &Polys<C::Element>) -> Option<(usize, usize, C::Element)> {
        let unit_in = |j: usize| {
            (0..map.row_count()).find_map(|i| Some((i, j, self.unit_inverse(&map[(i, j)])?)))
        };
        let length = |j: usize| map.columns()[j].iter().map(|f| self.size(f)).sum::<usize>();
        (0..map.column_count()).filter_map(unit_in).min_by_key(|&(_, j, _)| length(j))
    }
}

fn without_column<T: Clone>(matrix: &Matrix<T>, j: usize) -> Result<Matrix<T>> {
    matrix.column_range(0..j).beside(&matrix.column_range(j + 1..matrix.column_count()))
}

fn without_row<T: Clone>(matrix: &Matrix<T>, i: usize) -> Result<Matrix<T>> {
    matrix.row_range(0..i).above(&matrix.row_range(i + 1..matrix.row_count()))
}

/// The maps up to the first one from the module 0. The first map always stays.
fn without_empty_end<T>(mut maps: Vec<Matrix<T>>) -> Vec<Matrix<T>> {
    let later = maps.iter().skip(1).take_while(|map| map.column_count() > 0).count();
    maps.truncate(1 + later);
    maps
}
