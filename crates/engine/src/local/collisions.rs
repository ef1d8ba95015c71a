//! The paper's loop at one place, for long or many chains of multiples: only *collisions* cost work.
//!
//! The pivot of a row is here the leading term of its residue. As the degree rises, the row of each
//! chain is multiplied by X, and so is its pivot. If no earlier row has that pivot, the residues stay
//! independent, and nothing is computed. If one has, the two collide. Then the new row is reduced by the
//! earlier ones, and divided by π whenever its residue vanishes, until it has a pivot of its own.
//!
//! So a gap in the degrees of B costs one look at a table for each multiple, and a row is as sparse as
//! B is. The price is one pass for each digit, where the [dense echelon form](super::digit_echelon)
//! needs one in all.
//!
//! **Digits.** Rows are kept modulo π^N, and each knows how many of its digits are right: the least
//! number among the rows that made it, less the exponent of what it was divided by. Its residue is right
//! as long as one digit is.

use rustc_hash::FxHashMap;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring, Ufd};
use valsyz_valuation::unstable::Place;

use super::digits::{Modulus, inner_content};
use super::problem::{Elimination, Failure, Rows, Site};
use crate::sparse_vector::{Monomial, Recorded, SparseVector, Weights};
use crate::whole::of_columns;
use crate::{Halt, WholeMatrix};

/// A row that is not just X times an earlier one.
struct Reduced {
    /// The vector modulo π^N. Its record is π^N times its coordinates, modulo π^2N.
    combination: Recorded,
    /// The exponent of π in the denominator of its leading coordinate.
    depth: usize,
    right_digits: usize,
    pivot: Monomial,
    /// The residue of its coefficient there. Over finite residues, the inverse of that.
    pivot_residue: AnyElement,
}

/// X^power times the [`Reduced`] row with this number.
#[derive(Clone, Copy)]
struct Row {
    reduced: usize,
    power: usize,
}

pub(super) struct Collisions<'a> {
    problem: &'a Elimination<'a>,
    /// The exponent N of the modulus π^N.
    precision: usize,
    /// π^N and π^2N.
    powers: [AnyElement; 2],
    reduced: Vec<Reduced>,
    by_pivot: FxHashMap<Monomial, Row>,
}

impl<'a> Collisions<'a> {
    pub fn new(problem: &'a Elimination<'a>, precision: usize) -> Self {
        let powers = [precision, 2 * precision].map(|n| problem.site.place.power(n));
        Self { problem, precision, powers, reduced: Vec::new(), by_pivot: FxHashMap::default() }
    }

    /// Inserts the multiples degree by degree, until the residues have full rank.
    ///
    /// From then on no row is divided any more. So the rank is tested only after a round without a
    /// division, and again after 2, 4, 8, … such rounds, in case the test was unlucky.
    pub fn run(mut self) -> Result<Rows, Failure> {
        let multiples = self.problem.multiples;
        let top = *multiples.degrees().end();
        // The last row of each chain, and the rows that are deeper than the one before them.
        let (mut chains, mut heads) = (Vec::<Row>::new(), Vec::<usize>::new());
        let mut by_degree = Vec::new();
        let mut last_head = top;
        for degree in *multiples.degrees().start().. {
            self.problem.context.report("vectors", self.by_pivot.len())?;
            for multiple in multiples.of_degree(degree) {
                let last = chains.get(multiple.row).copied();
                let row = match last {
                    Some(last) => self.insert_times_x(last)?,
                    None => self.insert(self.column(multiple), 0, self.precision)?,
                };
                if last.is_none_or(|last| self.depth(last) < self.depth(row)) {
                    heads.push(row.reduced);
                    last_head = last_head.max(degree);
                }
                self.by_pivot.insert(self.pivot(row), row);
                match chains.get_mut(multiple.row) {
                    Some(last) => *last = row,
                    None => chains.push(row),
                }
            }
            by_degree.extend(self.problem.trace.then(|| chains.clone()));
            if self.problem.last_degree == Some(degree)
                || degree >= top && self.is_complete(&chains, &heads, degree - last_head)?
            {
                break;
            }
        }
        let first_round = top + 1 - multiples.degrees().start();
        by_degree.truncate(first_round + last_head - top);
        let residues_by_round = self.rounds(&by_degree, first_round)?;
        let head = |&number: &usize| {
            let Reduced { combination, depth, .. } = &mut self.reduced[number];
            (std::mem::take(&mut combination.record), *depth)
        };
        let heads = heads.iter().map(head).filter(|(_, depth)| *depth > 0).collect();
        Ok(Rows { precision: self.precision, heads, residues_by_round })
    }

    fn is_complete(
        &self,
        chains: &[Row],
        heads: &[usize],
        quiet_rounds: usize,
    ) -> Result<bool, Halt> {
        let mut pivot_rows: Vec<usize> = chains.iter().map(|&row| self.pivot(row).row).collect();
        pivot_rows.sort_unstable();
        if pivot_rows.windows(2).all(|pair| pair[0] != pair[1]) {
            return Ok(true);
        }
        if !quiet_rounds.is_power_of_two() {
            return Ok(false);
        }
        let residues = self.residues(heads.iter().map(|&reduced| Row { reduced, power: 0 }))?;
        (self.problem.has_full_rank)(&residues, quiet_rounds.ilog2().into())
    }

    fn depth(&self, row: Row) -> usize {
        self.reduced[row.reduced].depth
    }

    fn pivot(&self, row: Row) -> Monomial {
        self.reduced[row.reduced].pivot.shifted(row.power)
    }

    /// A column of B, with its coordinates.
    fn column(&self, multiple: Monomial) -> Recorded {
        let (j, _) = self.problem.multiples.factors(multiple);
        let vector = SparseVector::of_column(&self.problem.basis.columns()[j]);
        let mut column = Recorded::new(vector, (multiple, self.powers[0].clone()));
        self.truncate(&mut column);
        column
    }

    fn insert_times_x(&mut self, last: Row) -> Result<Row, Failure> {
        let next = Row { power: last.power + 1, ..last };
        if !self.by_pivot.contains_key(&self.pivot(next)) {
            return Ok(next);
        }
        let Reduced { combination, depth, right_digits, .. } = &self.reduced[next.reduced];
        let [vector, record] =
            [&combination.vector, &combination.record].map(|v| v.shifted(next.power));
        self.insert(Recorded { vector, record }, *depth, *right_digits)
    }

    /// Reduces and divides `new` until its pivot is free.
    fn insert(
        &mut self,
        mut new: Recorded,
        mut depth: usize,
        mut right_digits: usize,
    ) -> Result<Row, Failure> {
        let Site { ring, place, .. } = self.problem.site;
        let above_all = Monomial { degree: usize::MAX, row: 0 };
        let mut bound = above_all;
        let (pivot, residue) = loop {
            let unit = new.vector.below(bound).find_map(|(monomial, c)| {
                let residue = place.digit(c, 0);
                (!residue.is_zero()).then(|| (*monomial, residue.into_owned()))
            });
            let Some((monomial, residue)) = unit else {
                let order = place.least_order(&mut new.vector.coefficients());
                let order = order.filter(|&n| n < right_digits).ok_or(Failure::OutOfDigits)?;
                let divisor = place.power(order);
                new.change(&|c| ring.cofactor(c, &divisor));
                self.truncate(&mut new);
                (depth, right_digits, bound) = (depth + order, right_digits - order, above_all);
                continue;
            };
            let Some(&row) = self.by_pivot.get(&monomial) else { break (monomial, residue) };
            self.problem.context.report("vectors", self.by_pivot.len())?;
            self.cancel(&mut new, &residue, row);
            right_digits = right_digits.min(self.reduced[row.reduced].right_digits);
            bound = monomial;
        };
        self.truncate(&mut new);
        let pivot_residue = match self.problem.site.has_finite_residues() {
            true => {
                let inverse =
                    Modulus::new(ring, &place.power(1)).normaliser(&place.lift(&residue))?;
                place.digit(&inverse, 0).into_owned()
            }
            false => {
                remove_inner_content(self.problem.site, &mut new);
                let (_, c) = new.vector.below(pivot.next()).next().expect("the pivot is a term");
                place.digit(c, 0).into_owned()
            }
        };
        self.reduced.push(Reduced { combination: new, depth, right_digits, pivot, pivot_residue });
        Ok(Row { reduced: self.reduced.len() - 1, power: 0 })
    }

    /// Cancels the residue that `new` has at the pivot of `row`.
    fn cancel(&self, new: &mut Recorded, residue: &AnyElement, row: Row) {
        let site = self.problem.site;
        let Site { ring, place, residue_ring } = site;
        let Reduced { combination, pivot_residue, .. } = &self.reduced[row.reduced];
        let Weights { scale, factor } = match site.has_finite_residues() {
            true => Weights {
                scale: None,
                factor: residue_ring.neg(&residue_ring.mul(residue, pivot_residue)),
            },
            false => Weights::to_cancel(residue_ring, residue, pivot_residue),
        };
        if let Some(scale) = &scale {
            let scale = place.lift(scale);
            new.change(&|c| ring.mul(c, &scale));
        }
        new.add_multiple(ring, &place.lift(&factor), row.power, combination);
        if scale.is_some() {
            remove_inner_content(site, new);
        }
    }

    fn truncate(&self, combination: &mut Recorded) {
        let [low, double] = self.powers.each_ref().map(|n| Modulus::new(self.problem.site.ring, n));
        combination.vector.change(&|c| low.remainder(c));
        combination.record.change(&|c| double.remainder(c));
    }

    /// From the rows of each degree to the residues of each round. Round 0 has this many degrees.
    fn rounds(&self, by_degree: &[Vec<Row>], first: usize) -> Result<Vec<WholeMatrix>, Halt> {
        let Some((first, later)) = by_degree.split_at_checked(first) else { return Ok(Vec::new()) };
        let rounds = [first].into_iter().chain(later.chunks(1));
        rounds.map(|round| self.residues(round.iter().flatten().copied())).collect()
    }

    fn residues(&self, rows: impl Iterator<Item = Row>) -> Result<WholeMatrix, Halt> {
        let Site { place, residue_ring, .. } = self.problem.site;
        let no_shift = vec![0; self.problem.basis.row_count()];
        let residue = |row: Row| -> Result<Vec<Poly<AnyElement>>, Halt> {
            self.problem.context.report("residues", row.reduced)?;
            let mut vector = self.reduced[row.reduced].combination.vector.shifted(row.power);
            vector.change(&|c| place.digit(c, 0).into_owned());
            Ok(vector.into_column(residue_ring, &no_shift))
        };
        Ok(of_columns(no_shift.len(), rows.map(residue).collect::<Result<_, _>>()?))
    }
}

fn remove_inner_content(site: Site, combination: &mut Recorded) {
    let content = inner_content(site.ring, &mut combination.coefficients());
    if let Some(content) = content {
        combination.change(&|c| site.ring.cofactor(c, &content));
    }
}
