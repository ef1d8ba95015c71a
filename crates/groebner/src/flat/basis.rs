//! The Gröbner basis over a shipped domain or Z, and normal forms.

use valsyz_control::work::{Handicap, Result};
use valsyz_polyvec::MonomialOrder;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Error, Int, Ring};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyFraction;

use super::{Constants, Flattening, gather};
use crate::buchberger::{
    InDomain, IntegersAt, Localised, basis_or_normal_forms, reduced_basis, strong_basis,
};
use crate::chart::try_map;
use crate::goal::Goal;
use crate::terms::{Column, Selection, Table, Vector};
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
            let basis = self.basis_with_a_parameter(work, goal, generators)?;
            return basis_or_normal_forms(
                &InDomain::shipped(self.domain),
                work,
                goal,
                basis,
                dividends,
            );
        }
        let basis = self.basis_over_constants(work, goal, generators)?;
        let over =
            |unit: Int, column| self.over(unit.into(), gather(self.ring(), self.variables, column));
        let Some(dividends) = dividends else {
            let normal = |column: Column<Int>| over(self.unit_part(&column[0].coefficient), column);
            return basis.into_iter().map(normal).collect();
        };
        let table = &mut Table::new(goal.module.clone());
        let mut span = self.constants.submodule(table, Selection::Degree, goal.module.rows(), true);
        let basis = Vector::of_columns(table, work, basis)?;
        span.start_from(table, work, &basis)?;
        let normal_form = |dividend| {
            let (column, denominator) = self.lower_with_denominator(dividend);
            let vector = Vector::of_column(table, work, column)?;
            let (rest, unit) = span.remainder(table, work, (&vector, denominator.constant()))?;
            over(unit, rest.into_column(table))
        };
        dividends.iter().map(normal_form).collect()
    }

    /// The reduced basis over a domain with a parameter, if it is cheap and has fewer terms than the generators.
    pub fn shorter_basis(
        &self,
        work: Work,
        generators: &Columns,
        rows: usize,
    ) -> Result<Option<Columns>> {
        let goal = &Goal::new((self.variables, rows), &[], &MonomialOrder::default())?;
        let budget = work.context.tuning.groebner.local_basis_nanoseconds;
        let basis =
            work.on_a_budget(budget, |it| self.basis_with_a_parameter(it, goal, generators))?;
        let terms = |columns: &Columns| self.lower(columns).iter().map(Vec::len).sum::<usize>();
        Ok(basis.filter(|basis| terms(basis) < terms(generators)))
    }

    /// The reduced basis. Where coefficients can be held as lists of words, F4 is only the rival. So it is
    /// over rational functions, where its basis must serve at every value of the parameters.
    fn basis_with_a_parameter(
        &self,
        work: Work,
        goal: &Goal,
        generators: &Columns,
    ) -> Result<Columns> {
        let by_f4 = |work: Work| {
            reduced_basis(
                &InDomain::shipped(self.domain),
                work,
                goal,
                self.strong_basis(work, goal, generators)?,
            )
        };
        let in_domain = |work: Work| {
            let domain = &InDomain::shipped(self.domain);
            reduced_basis(domain, work, goal, strong_basis(domain, work, goal, generators.clone())?)
        };
        let tuning = &work.context.tuning.groebner;
        let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.all_primes_share);
        match &self.constants {
            &Constants::Word(field) if self.is_at_its_parameter() => work.race(
                &|work| self.basis_by_series(field, work, goal, generators),
                &[(handicap, &by_f4)],
            ),
            _ if self.further_variables() > self.domain.rank() => {
                work.race(&in_domain, &[(Handicap::share(0, 1), &by_f4)])
            }
            _ => by_f4(work),
        }
    }

    /// The unit that a leading coefficient is, times a normal element.
    fn unit_part(&self, c: &Int) -> Int {
        match &self.constants {
            Constants::Integers(z) => z.one(),
            Constants::AtPrime(prime) => {
                Localised { ring: IntegersAt(Some(prime)), cuts_digits: true }.unit_part(c)
            }
            _ => c.clone(),
        }
    }

    /// A column divided by a unit.
    pub(super) fn over(
        &self,
        unit: AnyElement,
        column: Column<AnyElement>,
    ) -> Result<Column<AnyFraction>> {
        let (fractions, is_one) = (self.domain.fractions(), self.ring().is_one(&unit));
        Ok(try_map(column, |c| match is_one {
            true => Ok(fractions.whole(c)),
            false => fractions.ratio(&c, &unit).ok_or(Error::Inconsistent("a unit is 0")),
        })?)
    }
}
