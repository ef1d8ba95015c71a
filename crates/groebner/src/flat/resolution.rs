//! The minimal resolution of homogeneous columns whose coefficients are constants.
//!
//! Over Z_(p) and Z it is computed over Q. If every pivot on the way is a unit, no step has left the smaller ring, and
//! the residues of the steps resolve each special fibre. So the result is a resolution there too.

use std::cell::Cell;
use std::sync::{Arc, Mutex};

use num_integer::Integer as _;
use num_traits::{One, Signed};
use valsyz_control::GaveUp;
use valsyz_control::work::{Account, Budget, Result};
use valsyz_rings::{Int, Integer, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::{Constants, Flattening};
use crate::f4::Whole;
use crate::integers::{cost_of_content, make_primitive};
use crate::schreyer::{Resolution, Syzygy, minimal_resolution};
use crate::terms::{Column, FreeModule};
use crate::work::Work;

/// The numbers of the columns that make up the first map, and the later maps.
pub(crate) type Maps<E> = (Vec<usize>, Vec<Vec<Column<E>>>);

/// What is done when the coefficients of a resolution over Q grow long.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Swell {
    /// The work is given up, once it has had its first try.
    Stops,
    /// It goes on.
    IsBorne,
}

impl Flattening<'_> {
    /// At most `length` maps, for nonzero columns. `None` if a coefficient is no constant, if a pivot is no unit,
    /// or if the pivots swell and that stops the work.
    pub fn resolution(
        &self,
        work: Work,
        module: FreeModule,
        columns: &[Column<AnyFraction>],
        (length, swell): (usize, Swell),
    ) -> Result<Option<Maps<AnyFraction>>> {
        let Some((columns, denominators)) = self.over_constants(columns) else { return Ok(None) };
        let found = match self
            .constants
            .as_field()
            .filter(|_| self.ring().characteristic().is_some())
        {
            Some(field) => Some(field.minimal_resolution(work, module, columns, length)?),
            None => {
                self.constants.resolution_over_rationals(work, module, columns, (length, swell))?
            }
        };
        let Some(Resolution { needed, maps }) = found else { return Ok(None) };
        let maps = match self.ring().characteristic() {
            Some(_) => {
                maps.into_iter().map(|map| map.into_iter().map(|it| it.column).collect()).collect()
            }
            None => without_scales(
                work,
                maps,
                needed.iter().map(|&j| denominators[j].clone()).collect(),
            )?,
        };
        let padded = |mut column: Column<Int>| {
            let further = vec![0; self.further_variables()];
            column
                .iter_mut()
                .for_each(|it| it.exponents = [&it.exponents[..], &further].concat().into());
            column
        };
        let raise = |map: Vec<Column<Int>>| match self.further_variables() {
            0 => self.raise(map),
            _ => self.raise(map.into_iter().map(padded).collect()),
        };
        Ok(Some((needed, maps.into_iter().map(raise).collect())))
    }

    /// Each column times its common denominator, and those denominators, if no further variable occurs in them.
    fn over_constants(
        &self,
        columns: &[Column<AnyFraction>],
    ) -> Option<(Vec<Column<Int>>, Vec<Int>)> {
        let constants = |column: Column<Int>| {
            let shorter = column.into_iter().map(|mut entry| {
                let (own, further) = entry.exponents.split_at(self.variables);
                let is_constant = further.iter().all(|&e| e == 0);
                entry.exponents = own.into();
                is_constant.then_some(entry)
            });
            shorter.collect::<Option<Column<Int>>>()
        };
        let lower = |column| {
            let (column, denominator) = self.lower_with_denominator(column);
            let [denominator] =
                &constants(super::spread(self.ring(), 0, &vec![0; self.variables], &denominator))?
                    [..]
            else {
                return None;
            };
            // Over a finite field a constant denominator is 1.
            debug_assert!(
                self.ring().characteristic().is_none() || denominator.coefficient.is_one()
            );
            Some((constants(column)?, denominator.coefficient.clone()))
        };
        self.extension.is_none().then(|| columns.iter().map(lower).collect())?
    }
}

impl Constants {
    /// The resolution over Q, unless one of its pivots is no unit of these constants, or their swell stops it.
    fn resolution_over_rationals(
        &self,
        work: Work,
        module: FreeModule,
        columns: Vec<Column<Int>>,
        (length, swell): (usize, Swell),
    ) -> Result<Option<Resolution<Int>>> {
        let (pivots, tuning) = (Arc::new(Mutex::new(Vec::new())), &work.context.tuning.groebner);
        let budget = &Budget::unlimited(work.account);
        let is_fit = |n: &Int| {
            let is_unit = match self {
                Self::AtPrime(prime) => !n.is_multiple_of(&prime.0),
                Self::Integers(_) => n.abs().is_one(),
                _ => true,
            };
            let has_swollen = n.bit_length() > tuning.frame_pivot_bits
                && budget.spent() > tuning.resolution_nanoseconds;
            is_unit && !(has_swollen && swell == Swell::Stops)
        };
        let watch = PivotWatch {
            whole: budget,
            pivots: &pivots,
            is_fit: &is_fit,
            has_failed: false.into(),
        };
        let found = minimal_resolution(
            &Whole::listing(pivots.clone()),
            work.charged_to(&watch),
            module,
            columns,
            length,
        )
        .and_then(|found| watch.spend(0).map(|()| found));
        if watch.has_failed.get() { Ok(None) } else { found.map(Some) }
    }
}

/// An account that stops the work at the first pivot that is not fit.
struct PivotWatch<'a> {
    whole: &'a dyn Account,
    pivots: &'a Mutex<Vec<Int>>,
    is_fit: &'a dyn Fn(&Int) -> bool,
    has_failed: Cell<bool>,
}

impl Account for PivotWatch<'_> {
    fn spend(&self, cost: u64) -> Result<()> {
        let pivots =
            std::mem::take(&mut *self.pivots.lock().expect("nothing panics under this lock"));
        if !pivots.iter().all(self.is_fit) {
            self.has_failed.set(true);
            return Err(GaveUp::OverBudget);
        }
        self.whole.spend(cost)
    }
}

/// Maps over Q whose columns are primitive lists of integers. The rows of the first are multiplied by `factors`.
///
/// If a column is multiplied by a number, the row of the next map that belongs to it is divided by that number.
fn without_scales(
    work: Work,
    maps: Vec<Vec<Syzygy<Int>>>,
    factors: Vec<Int>,
) -> Result<Vec<Vec<Column<Int>>>> {
    // For each row, the numerator and the denominator of its factor.
    let mut rows = Vec::from_iter(factors.into_iter().map(|factor| [factor, Int::one()]));
    let mut whole = Vec::new();
    for map in maps {
        let (mut columns, mut next_rows) = (Vec::new(), Vec::new());
        for Syzygy { mut column, scale } in map {
            let common = column
                .iter()
                .map(|it| &rows[it.row][1])
                .fold(Int::one(), |lcm, it| if lcm.is_multiple_of(it) { lcm } else { lcm.lcm(it) });
            let cleared = column.iter().map(|it| {
                let [above, below] = &rows[it.row];
                it.coefficient.times(above).times(&common.over(below))
            });
            let mut list = Vec::from_iter(cleared);
            work.spend(3 * cost_of_content(&list))?;
            let first = list[0].clone();
            make_primitive(&mut list, None);
            let (above, below) = (first.over(&list[0]), common.times(&scale));
            let gcd = above.gcd(&below);
            next_rows.push([above.over(&gcd), below.over(&gcd)]);
            column.iter_mut().zip(list).for_each(|(entry, c)| entry.coefficient = c);
            columns.push(column);
        }
        whole.push(columns);
        rows = next_rows;
    }
    Ok(whole)
}
