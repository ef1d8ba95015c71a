//! Linear systems A·Y = B, by a Gröbner basis over the constants.

use valsyz_control::work::Result;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::bits;
use valsyz_rings::{Element, Error, Ring, Ufd};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::chart::Chart;
use crate::flat::Members;
use crate::sparse::SparseRing;
use crate::terms::{Column, Entry};
use crate::work::Work;

/// With a parameter, roughly the nanoseconds to divide one bit of a witness by its denominator.
const COST_OF_A_BIT: u64 = 50;

type Scalar<P> = Element<<P as SparseRing>::Base>;

/// A system over Z, or over a domain with a model of rank at most 1.
pub struct Membership<'a, P: SparseRing> {
    ring: &'a P,
    chart: Chart<'a, Scalar<P>>,
    a: &'a Matrix<P::Element>,
    b: &'a Matrix<P::Element>,
}

/// A result, or else the first column of B that is not in the span of A.
pub type Solved<T> = Result<Result<T, usize>>;

impl<'a, P: SparseRing<Base: Coefficients>> Membership<'a, P> {
    /// `None` over any other domain, or if the options forbid its model.
    pub fn new(
        ring: &'a P,
        [a, b]: [&'a Matrix<P::Element>; 2],
        options: &Options,
    ) -> Result<Option<Self>> {
        let columns = [ring.columns(a)?, ring.columns(b)?];
        let chart =
            Chart::proven(ring.coefficient_ring(), &[&columns[0], &columns[1]], 1, options)?;
        Ok(chart.map(|chart| Self { ring, chart, a, b }))
    }

    /// For each column of B, a unit that takes it into the span over the constants.
    pub fn denominators(&self, work: Work) -> Solved<Vec<Scalar<P>>> {
        let (Self { ring, chart, a, b }, base) = (self, self.ring.coefficient_ring());
        let flat = &chart.flattening(ring.variable_count());
        let mut members = Members::new(flat, work, &chart.lower(&ring.columns(a)?)?, a.row_count());
        let mut units = Vec::new();
        for (j, side) in chart.lower(&ring.columns(b)?)?.iter().enumerate() {
            let Some(multipliers) = members.multipliers(side)? else {
                units.push(base.one());
                continue;
            };
            let scalars = chart.raise(multipliers)?.into_iter().flatten().map(|it| it.coefficient);
            match scalars.into_iter().find(|c| inverse(base, c).is_some()) {
                Some(unit) => units.push(unit),
                None => return Ok(Err(j)),
            }
        }
        Ok(Ok(units))
    }

    /// Whether the domain has a parameter.
    pub fn has_parameter(&self) -> bool {
        !self.chart.flattening(0).ring().parameters().is_empty()
    }

    /// One Y.
    pub fn solve(&self, work: Work) -> Solved<Matrix<P::Element>> {
        Ok(match self.denominators(work)? {
            Ok(units) => Ok(self.solve_with(work, &units)?),
            Err(column) => Err(column),
        })
    }

    /// One Y, if these are the [denominators](Membership::denominators).
    pub fn solve_with(&self, work: Work, units: &[Scalar<P>]) -> Result<Matrix<P::Element>> {
        let (Self { ring, chart, a, b }, base) = (self, self.ring.coefficient_ring());
        // Each column gets a record. That of a side comes last, and tells by which unit it was multiplied.
        let (rows, count) = a.shape();
        let recorded = |mut column: Column<_>, row, coefficient| {
            column.push(Entry {
                row,
                exponents: vec![0; ring.variable_count()].into(),
                coefficient,
            });
            column
        };
        let columns =
            ring.columns(a)?.into_iter().zip(rows..).map(|(it, row)| recorded(it, row, base.one()));
        let side = |(column, unit): (Column<_>, &Scalar<P>)| {
            let multiple = column.into_iter().map(|entry| entry.map(|c| base.mul(&c, unit)));
            recorded(multiple.collect(), rows + count, unit.clone())
        };
        let sides = Vec::from_iter(ring.columns(b)?.into_iter().zip(units).map(side));
        let lists = [&chart.lower(&Vec::from_iter(columns))?[..], &chart.lower(&sides)?];
        let flat = chart.flattening(ring.variable_count());
        let relations =
            chart.raise(flat.records_of_divisions(work, lists, (rows, rows + count + 1))?)?;
        // The gcds that follow can cost more than all else, and a rival may have a far shorter witness.
        let length = relations.iter().flatten().map(|it| bits(base, &it.coefficient) as u64);
        work.spend(if self.has_parameter() { COST_OF_A_BIT * length.sum::<u64>() } else { 0 })?;
        let witness = |relation: Column<Scalar<P>>| {
            let (own, rest): (Vec<_>, Vec<_>) =
                relation.into_iter().partition(|it| it.row == count);
            let factor = own.first().and_then(|entry| inverse(base, &base.neg(&entry.coefficient)));
            let factor = factor.ok_or(Error::Inconsistent("a division is not by units"))?;
            Ok(rest.into_iter().map(|entry| entry.map(|c| base.mul(&c, &factor))).collect())
        };
        Ok(ring.matrix(count, relations.into_iter().map(witness).collect::<Result<_>>()?)?)
    }
}

/// 1/c, if c is a unit.
pub fn inverse<C: Coefficients>(base: &C, c: &C::Element) -> Option<C::Element> {
    match base.kind() {
        Kind::Domain(v) => v.is_unit(c).then(|| v.quotient(&base.one(), c))?,
        Kind::Integers(_) => base.is_one(&base.mul(c, c)).then(|| c.clone()),
    }
}
