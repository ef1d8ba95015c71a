//! The Gröbner basis over a shipped domain or Z, and normal forms.

use valsyz_control::work::Result;
use valsyz_rings::{Error, Int, Integer, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};

use super::{Constants, Flattening};
use crate::buchberger::InDomain;
use crate::goal::Goal;
use crate::in_domain::InDomainBasis;
use crate::terms::{Column, Entry, Selection, Table, Vector};
use crate::work::Work;

type Columns = Vec<Column<AnyFraction>>;

impl Flattening<'_> {
    /// A strong basis over the domain, which need not be minimal or reduced.
    ///
    /// The further variables come last in the order. So at each monomial in the others, the leading coefficients
    /// of the basis generate those of the module. That stays true in a localisation, where one of them is enough.
    pub fn strong_basis(&self, work: Work, goal: &Goal, generators: &Columns) -> Result<Columns> {
        Ok(self.raise(self.basis_over_constants(work, goal, generators)?))
    }

    fn basis_over_constants(
        &self,
        work: Work,
        goal: &Goal,
        generators: &Columns,
    ) -> Result<Vec<Column<Int>>> {
        let mut columns = self.relations(0..goal.module.rows());
        columns.extend(self.lower(generators));
        self.constants.basis(work, &goal.with_last_variables(self.further_variables()), columns)
    }

    /// The normal forms of the dividends, or the reduced basis if there are none. The domain has no algebraic
    /// element.
    pub fn answer(
        &self,
        work: Work,
        goal: &Goal,
        generators: &Columns,
        dividends: Option<Columns>,
    ) -> Result<Columns> {
        if self.further_variables() > 0 {
            let (division, basis) =
                (InDomain::shipped(self.domain), self.strong_basis(work, goal, generators)?);
            return InDomainBasis::given(&division, work, goal, basis)?.answer(dividends);
        }
        let basis = self.basis_over_constants(work, goal, generators)?;
        let Some(dividends) = dividends else {
            let normal =
                |column: Column<Int>| self.over(self.unit_part(&column[0].coefficient), column);
            return basis.into_iter().map(normal).collect();
        };
        let table = &mut Table::new(goal.module.clone());
        let mut span = self.constants.submodule(table, Selection::Sugar, goal.module.rows(), true);
        let basis = Vector::of_columns(table, work, basis)?;
        span.start_from(table, work, &basis)?;
        let normal_form = |dividend| {
            let (column, denominator) = self.lower_with_denominator(dividend);
            let vector = Vector::of_column(table, work, column)?;
            let (rest, unit) = span.remainder(table, work, (&vector, denominator.constant()))?;
            self.over(unit, rest.into_column(table))
        };
        dividends.iter().map(normal_form).collect()
    }

    /// The unit that a leading coefficient is, times a normal element.
    fn unit_part(&self, c: &Int) -> Int {
        match &self.constants {
            Constants::Integers(z) => z.one(),
            Constants::AtPrime(prime) => c.over(&prime.power(prime.order(c).unwrap_or(0))),
            _ => c.clone(),
        }
    }

    /// A column divided by a unit.
    fn over(&self, unit: Int, column: Column<Int>) -> Result<Column<AnyFraction>> {
        let (fractions, unit) = (self.domain.fractions(), unit.into());
        let is_one = self.ring().is_one(&unit);
        let entry = |entry: Entry<Int>| {
            let Entry { row, exponents, coefficient } = entry.map(Into::into);
            let coefficient = match is_one {
                true => fractions.whole(coefficient),
                false => fractions
                    .ratio(&coefficient, &unit)
                    .ok_or(Error::Inconsistent("a unit is 0"))?,
            };
            Ok(Entry { row, exponents, coefficient })
        };
        column.into_iter().map(entry).collect()
    }
}
