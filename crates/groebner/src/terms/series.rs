//! The Hilbert series of a module that terms generate.

use std::collections::BTreeMap;

use valsyz_control::work;
use valsyz_rings::{Error, Result};

use super::module::weighted_sum;
use super::{FreeModule, Table, Term};
use crate::work::Work;

/// The numerator of a Hilbert series, whose denominator has a factor 1 − Tʷ for each variable of degree w.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numerator(Vec<(u32, i64)>);

/// The nonzero numbers of generators of a minimal resolution, by their level and their degree.
pub type BettiNumbers = BTreeMap<(usize, u32), usize>;

/// The exponents of each generator.
type Ideal = Vec<Vec<u32>>;

fn too_large() -> Error {
    Error::Limit("a Hilbert series has too many terms, or too large ones".into())
}

impl Numerator {
    /// The exponent and the coefficient of each nonzero term, lowest first.
    pub fn terms(&self) -> &[(u32, i64)] {
        &self.0
    }

    fn sum(terms: &mut dyn Iterator<Item = (u32, i64)>) -> Result<Self> {
        let mut sum = BTreeMap::<u32, i64>::new();
        for (exponent, c) in terms {
            let place = sum.entry(exponent).or_default();
            *place = place.checked_add(c).filter(|&n| n != i64::MIN).ok_or_else(too_large)?;
        }
        Ok(Self(sum.into_iter().filter(|&(_, c)| c != 0).collect()))
    }

    /// That of the free module with a basis in these degrees.
    pub fn of_free_module(shifts: &[u32]) -> Result<Self> {
        Self::sum(&mut shifts.iter().map(|&shift| (shift, 1)))
    }

    /// That of a module with these Betti numbers.
    pub fn of_resolution(numbers: &BettiNumbers) -> Result<Self> {
        let sign = |level: usize| if level.is_multiple_of(2) { 1 } else { -1 };
        Self::sum(
            &mut numbers
                .iter()
                .map(|(&(level, degree), &count)| (degree, sign(level) * count as i64)),
        )
    }

    /// That of a free module of rank 1 modulo a regular sequence of these degrees.
    pub fn of_complete_intersection(
        shift: u32,
        degrees: &mut dyn Iterator<Item = u32>,
    ) -> Result<Self> {
        let mut product = Self(vec![(shift, 1)]);
        for degree in degrees {
            let raise = |&(e, c): &(u32, i64)| Some((e.checked_add(degree)?, c));
            let raised: Option<Vec<_>> = product.0.iter().map(raise).collect();
            let raised = raised.filter(|terms| terms.len() < 1 << 20).ok_or_else(too_large)?;
            product = product.minus(&Self(raised))?;
        }
        Ok(product)
    }

    /// That of the span of some terms, each given by its row and its exponents. The variables and the rows
    /// have these degrees.
    ///
    /// For a power p of a variable, the series of R/I is that of R/(I + p) plus T^deg(p) times that of
    /// R/(I : p). This splits each row's ideal until its generators are coprime.
    pub fn of_span(
        work: Work,
        (weights, shifts): (&[u32], &[u32]),
        terms: &mut dyn Iterator<Item = (usize, Vec<u32>)>,
    ) -> work::Result<Self> {
        let mut rows = BTreeMap::<usize, Ideal>::new();
        terms.for_each(|(row, exponents)| rows.entry(row).or_default().push(exponents));
        let mut open: Vec<_> = rows.into_iter().map(|(row, ideal)| (shifts[row], ideal)).collect();
        let mut sum: Vec<_> = open.iter().map(|&(shift, _)| (shift, 1)).collect();
        let variables = weights.len();
        for done in 1.. {
            let Some((shift, ideal)) = open.pop() else { break };
            if done % 64 == 0 {
                work.context.report("monomial ideals", done)?;
                sum = Self::sum(&mut sum.into_iter())?.0;
            }
            work.spend(400 + (ideal.len() * (50 + ideal.len() + 2 * variables)) as u64)?;
            let mut ideal = minimal(ideal);
            if let Some((variable, power)) = pivot(&ideal, variables) {
                let mut colon = ideal.clone();
                colon.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(power));
                ideal.push((0..variables).map(|i| u32::from(i == variable) * power).collect());
                let raised = shift.saturating_add(power.saturating_mul(weights[variable]));
                open.extend([(shift, ideal), (raised, colon)]);
            } else {
                let degree = |m: &Vec<u32>| weighted_sum(weights, m).try_into().unwrap_or(u32::MAX);
                let leaf = Self::of_complete_intersection(shift, &mut ideal.iter().map(degree))?;
                sum.extend(leaf.0.iter().map(|&(exponent, c)| (exponent, -c)));
            }
        }
        Ok(Self::sum(&mut sum.into_iter())?)
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        let negated = other.0.iter().map(|&(exponent, c)| (exponent, -c));
        Self::sum(&mut self.0.iter().copied().chain(negated))
    }

    /// The first degree in which the series of `smaller` falls short of this one, and by how much.
    pub fn gap(&self, smaller: &Self) -> Result<Option<(u32, usize)>> {
        let excess = |_| Error::Inconsistent("a module is larger than one that contains it");
        let lowest = self.minus(smaller)?.0.first().copied();
        lowest.map(|(degree, c)| Ok((degree, c.try_into().map_err(excess)?))).transpose()
    }
}

fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().copied().map(u64::from).sum()
}

fn minimal(mut ideal: Ideal) -> Ideal {
    ideal.sort_by_cached_key(|m| degree(m));
    let mut kept = Ideal::new();
    for m in ideal {
        if !kept.iter().any(|k| k.iter().zip(&m).all(|(a, b)| a <= b)) {
            kept.push(m);
        }
    }
    kept
}

/// The variable that most generators share, and its median exponent in the mixed ones.
fn pivot(ideal: &Ideal, variables: usize) -> Option<(usize, u32)> {
    let holders = |i: usize| ideal.iter().filter(move |m| m[i] > 0);
    let variable =
        (0..variables).max_by_key(|&i| holders(i).count()).filter(|&i| holders(i).count() > 1)?;
    let mixed = holders(variable).filter(|m| degree(m) > u64::from(m[variable]));
    let mut powers: Vec<u32> = mixed.map(|m| m[variable]).collect();
    powers.sort_unstable();
    Some((variable, powers[powers.len() / 2]))
}

impl Table {
    /// The Hilbert series of the span of `terms`.
    pub fn series(
        &self,
        work: Work,
        terms: &mut dyn Iterator<Item = Term>,
    ) -> work::Result<Numerator> {
        let FreeModule { weights, shifts, .. } = self.module();
        let mut terms = terms.map(|term| (self.row(term), self.exponents(term).collect()));
        Numerator::of_span(work, (weights, shifts), &mut terms)
    }
}
