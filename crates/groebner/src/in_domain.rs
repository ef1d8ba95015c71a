//! A Gröbner basis in the arithmetic of the coefficients themselves.

use valsyz_control::work::Result;
use valsyz_rings::Ring;

use crate::buchberger::{BezoutDomain, Buchberger, Scalar};
use crate::goal::Goal;
use crate::terms::{Column, Selection, Table, Vector};
use crate::work::Work;

type Columns<D> = Vec<Column<Scalar<D>>>;

/// A strong basis over Z or a valuation domain.
pub(crate) struct InDomainBasis<'a, D: BezoutDomain> {
    work: Work<'a>,
    goal: &'a Goal,
    table: Table,
    basis: Buchberger<&'a D>,
}

impl<'a, D: BezoutDomain> InDomainBasis<'a, D> {
    /// That of the module 0, with the vectors of some columns.
    fn empty(
        division: &'a D,
        work: Work<'a>,
        goal: &'a Goal,
        columns: Columns<D>,
    ) -> Result<(Self, Vec<Vector<Scalar<D>>>)> {
        let (module, selection) = goal.graded_for(&columns);
        let mut table = Table::new(module);
        let vectors = Vector::of_columns(&mut table, work, columns)?;
        let basis = Buchberger::new(division, &table, selection, goal.module.rows());
        Ok((Self { work, goal, table, basis }, vectors))
    }

    /// From columns that are a strong basis already.
    pub fn given(
        division: &'a D,
        work: Work<'a>,
        goal: &'a Goal,
        basis: Columns<D>,
    ) -> Result<Self> {
        let (mut this, vectors) = Self::empty(division, work, goal, basis)?;
        this.basis.start_from(&this.table, work, vectors)?;
        Ok(this)
    }

    /// From any generators, by Buchberger's algorithm.
    pub fn completed(
        division: &'a D,
        work: Work<'a>,
        goal: &'a Goal,
        generators: Columns<D>,
    ) -> Result<Self> {
        let (mut this, vectors) = Self::empty(division, work, goal, generators)?;
        vectors.into_iter().for_each(|vector| this.basis.add(&this.table, vector));
        this.basis.complete(&mut this.table, work)?;
        Ok(this)
    }

    /// The normal forms of the dividends, or the reduced basis if there are none.
    pub fn answer(self, dividends: Option<Columns<D>>) -> Result<Columns<D>> {
        let Self { work, goal, mut table, basis } = self;
        let table = &mut table;
        let reduced = basis.reduced_basis(table, work, &|table, lead| goal.wants(table, lead))?;
        let Some(dividends) = dividends else { return Ok(Vector::into_columns(reduced, table)) };
        // The remainders are normal only modulo normal leading coefficients.
        let division = basis.coefficients();
        let mut basis = Buchberger::new(division, table, Selection::Sugar, goal.module.rows());
        basis.start_from(table, work, reduced)?;
        let normal_form = |column| {
            let vector = Vector::of_column(table, work, column)?;
            Ok(basis.remainder(table, work, (vector, division.ring().one()))?.0.into_column(table))
        };
        dividends.into_iter().map(normal_form).collect()
    }
}
