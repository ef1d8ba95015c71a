//! Saturation across a gap in the degrees of the columns.
//!
//! A low column would take a round for each degree of the gap to meet a high one, and pruning would take
//! a step for each, and grow in each. So the high columns are first divided by the low ones, as in
//! Weierstrass's division, to N digits. Then their residues meet in the first rounds. Any quotient leaves
//! the span over K\[X\] as it is, so only speed depends on N.

use valsyz_control::Context;
use valsyz_polyvec::unstable::exact_quotient;
use valsyz_polyvec::vector::{add_multiple, degree};
use valsyz_polyvec::{Matrix, PolyMatrix, Position};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

use super::rank::leading_residue;
use super::rounding::{Failure, Rounding, remainder};

/// The first N.
const FIRST_DIGITS: u64 = 4;

/// Each pass gains a digit if π is a uniformiser. After this many for each, the division is given up.
const PASSES_PER_DIGIT: u64 = 4;

type Column<E> = Vec<Poly<E>>;

/// The columns below the highest gap, and those above it; `None` if there is no gap.
pub(super) fn split<E: Clone>(
    basis: &Matrix<Poly<E>>,
    context: Context,
) -> Option<[Matrix<Poly<E>>; 2]> {
    let mut degrees: Vec<usize> = basis.columns().iter().filter_map(|it| degree(it)).collect();
    degrees.sort_unstable();
    let is_gap = |pair: &&[usize]| pair[1] - pair[0] >= context.tuning.closed_gap_degrees.max(1);
    let low_top = degrees.windows(2).rfind(is_gap)?[0];
    let (low, high) = basis.columns().iter().cloned().partition(|it| degree(it) <= Some(low_top));
    Some(
        [low, high]
            .map(|it| Matrix::from_columns(basis.row_count(), it).expect("the lengths agree")),
    )
}

/// A basis of the saturation of the low columns, whose residues lead in distinct rows.
pub(super) struct Divisors<'a, V: ValuationDomain> {
    rounding: &'a Rounding<'a, V>,
    /// For each row, the divisor whose residue leads there, and the degree of that term.
    by_row: Vec<Option<(Column<V::Element>, usize)>>,
    /// The highest degree of a low column.
    top: usize,
    context: Context<'a>,
}

impl<'a, V: ValuationDomain> Divisors<'a, V> {
    /// Mulders and Storjohann's steps on the residues of a saturated basis, which are independent.
    pub fn new(
        rounding: &'a Rounding<'a, V>,
        low: &PolyMatrix<V>,
        context: Context<'a>,
    ) -> Result<Self, Failure> {
        let v = rounding.domain;
        let mut by_row: Vec<Option<(Column<V::Element>, usize)>> = vec![None; low.row_count()];
        for mut column in low.columns().iter().cloned() {
            loop {
                let lead = leading_residue(v, &column);
                let Position { index: row, mut exponent } =
                    lead.ok_or(Error::Inconsistent("the residues of the basis are dependent"))?;
                context.report("degree of a residue", exponent)?;
                let Some((divisor, lower)) = &mut by_row[row] else {
                    by_row[row] = Some((column, exponent));
                    break;
                };
                if exponent < *lower {
                    std::mem::swap(&mut column, divisor);
                    std::mem::swap(&mut exponent, lower);
                }
                let above = rounding.round(&column[row].coefficients()[exponent])?;
                let below = rounding.round(&divisor[row].coefficients()[*lower])?;
                let weight = rounding.round(&v.neg(&exact_quotient(v, &above, &below)?))?;
                add_multiple(v, &mut column, &weight, exponent - *lower, divisor);
            }
        }
        let top = low.columns().iter().filter_map(|column| degree(column)).max().unwrap_or(0);
        Ok(Self { rounding, by_row, top, context })
    }

    /// Whether a residue can lead here in this round, if the remainders have enough digits. In the rows of
    /// the divisors they are low.
    pub fn allows(&self, pivot: Position, round: usize) -> bool {
        self.by_row[pivot.index]
            .as_ref()
            .is_none_or(|&(_, lead)| pivot.exponent <= self.top.max(lead) + round)
    }

    /// What `run` gives on the first remainders of the high columns that have enough digits; `None` if
    /// the division does not converge, as in higher rank.
    pub fn with_remainders<T>(
        &self,
        pi: &V::Element,
        high: &PolyMatrix<V>,
        run: impl Fn(&PolyMatrix<V>) -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        let mut digits = FIRST_DIGITS;
        while digits <= self.context.tuning.most_digits_in_passes as u64 {
            let modulus = self.rounding.domain.pow(pi, digits);
            let mut columns = high.columns().to_vec();
            for column in &mut columns {
                if !self.divide(column, &modulus, PASSES_PER_DIGIT * digits)? {
                    return Ok(None);
                }
            }
            match run(&Matrix::from_columns(high.row_count(), columns)?) {
                Err(Failure::OutOfDigits) => digits *= 2,
                outcome => return outcome.map(Some),
            }
        }
        Ok(None)
    }

    /// Makes each term of `column` that a leading residue divides a multiple of `modulus`, and says whether
    /// so many passes were enough. A divisor's higher terms are no units, and are left to the next pass.
    fn divide(
        &self,
        column: &mut Column<V::Element>,
        modulus: &V::Element,
        passes: u64,
    ) -> Result<bool> {
        let v = self.rounding.domain;
        let low_digits = |c: &V::Element| remainder(v, c, modulus);
        let mut divisors = Vec::new();
        for (row, entry) in self.by_row.iter().enumerate().rev() {
            let Some((divisor, lead)) = entry else { continue };
            let unit = low_digits(&divisor[row].coefficients()[*lead])?;
            divisors.push((
                row,
                divisor,
                *lead,
                low_digits(&exact_quotient(v, &v.integer(-1), &unit)?)?,
            ));
        }
        for _ in 0..passes {
            let mut is_remainder = true;
            for exponent in (0..=degree(column).unwrap_or(0)).rev() {
                self.context.report_every(16, "degree of a remainder", exponent)?;
                for (row, divisor, lead, minus_inverse) in &divisors {
                    let term =
                        column[*row].coefficients().get(exponent).filter(|_| exponent >= *lead);
                    let Some(c) = term.filter(|c| !v.is_zero(c) && !v.divides(modulus, c)) else {
                        continue;
                    };
                    let weight = low_digits(&v.mul(&low_digits(c)?, minus_inverse))?;
                    add_multiple(v, column, &weight, exponent - lead, divisor);
                    is_remainder = false;
                }
            }
            if is_remainder {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
