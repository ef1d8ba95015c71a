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
    /// The columns of A, each with a record in a row of its own. Each is multiplied once and for all by a unit that
    /// clears its denominators, since the span over the constants depends on that unit.
    columns: Vec<Column<Scalar<P>>>,
    /// The same for those of B, the *sides*. Their records share the last row.
    sides: Vec<Column<Scalar<P>>>,
    /// The number of rows of A.
    rows: usize,
}

/// A result, or else the first column of B that is not in the span of A.
pub type Solved<T> = Result<Result<T, usize>>;

impl<'a, P: SparseRing<Base: Coefficients>> Membership<'a, P> {
    /// `None` over any other domain, or if the options forbid its model.
    pub fn new(
        ring: &'a P,
        [a, b]: [&Matrix<P::Element>; 2],
        options: &Options,
    ) -> Result<Option<Self>> {
        let (base, (rows, count)) = (ring.coefficient_ring(), a.shape());
        let (columns, sides) = (ring.columns(a)?, ring.columns(b)?);
        let Some(chart) = Chart::proven(base, &[&columns, &sides], 1, options)? else {
            return Ok(None);
        };
        let recorded = |(mut column, row): (Column<_>, usize)| {
            let exponents = vec![0; ring.variable_count()].into();
            column.push(Entry { row, exponents, coefficient: base.one() });
            column
        };
        let cleared = |columns: Vec<Column<_>>| {
            let flat = chart.flattening(ring.variable_count());
            chart.raise(flat.raise(flat.lower(&chart.lower(&columns)?)))
        };
        let columns = cleared(columns.into_iter().zip(rows..).map(recorded).collect())?;
        let sides = cleared(sides.into_iter().map(|it| recorded((it, rows + count))).collect())?;
        Ok(Some(Self { ring, chart, columns, sides, rows }))
    }

    /// For each column of B, a unit that takes it into the span over the constants.
    pub fn denominators(&self, work: Work) -> Solved<Vec<Scalar<P>>> {
        let (Self { ring, chart, rows, .. }, base) = (self, self.ring.coefficient_ring());
        let without_records = |columns: &[Column<Scalar<P>>]| {
            let own =
                |column: &Column<_>| column.iter().filter(|it| it.row < *rows).cloned().collect();
            chart.lower(&Vec::from_iter(columns.iter().map(own)))
        };
        let flat = &chart.flattening(ring.variable_count());
        let mut members = Members::new(flat, work, &without_records(&self.columns)?, *rows);
        let mut units = Vec::new();
        for (j, side) in without_records(&self.sides)?.iter().enumerate() {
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
        let (Self { ring, chart, columns, sides, .. }, base) = (self, self.ring.coefficient_ring());
        let (rows, count) = (self.rows, columns.len());
        // The record of a side tells by which unit it has been multiplied.
        let multiple = |(side, unit): (&Column<Scalar<P>>, &Scalar<P>)| {
            side.iter().map(|entry| entry.with(base.mul(&entry.coefficient, unit))).collect()
        };
        let sides = Vec::from_iter(sides.iter().zip(units).map(multiple));
        let lists = [&chart.lower(columns)?[..], &chart.lower(&sides)?];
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
