//! Buchberger's algorithm in the arithmetic of a shipped domain.
//!
//! Its coefficients are fractions, and cost more than constants do. But it divides by units, and so does no work at
//! the other primes of the parameters.

use valsyz_control::work::Result;
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::AnyFraction;

use super::{Flattening, from_coordinates, in_coordinates};
use crate::buchberger::{InDomain, basis_or_normal_forms, strong_basis};
use crate::goal::Goal;
use crate::terms::Column;
use crate::work::Work;

type Columns<E> = Vec<Column<E>>;

impl Flattening<'_> {
    /// The normal forms of the dividends, or the reduced basis if there are none. With an algebraic element, each
    /// may be multiplied by a unit.
    pub(super) fn in_domain(
        &self,
        work: Work,
        goal: &Goal,
        generators: Columns<AnyFraction>,
        dividends: Option<Columns<AnyFraction>>,
    ) -> Result<Columns<AnyFraction>> {
        let Some(domain) = self.extension else {
            return answer(&InDomain::shipped(self.domain), work, goal, generators, dividends);
        };
        let raised = |columns: Columns<_>| {
            Vec::from_iter(columns.into_iter().map(|column| from_coordinates(domain, column)))
        };
        let found =
            answer(&InDomain::new(domain), work, goal, raised(generators), dividends.map(raised))?;
        Ok(found.into_iter().map(|column| in_coordinates(domain, column)).collect())
    }
}

fn answer<V: ValuationDomain>(
    division: &InDomain<V>,
    work: Work,
    goal: &Goal,
    generators: Columns<V::Element>,
    dividends: Option<Columns<V::Element>>,
) -> Result<Columns<V::Element>> {
    let basis = strong_basis(division, work, goal, generators)?;
    basis_or_normal_forms(division, work, goal, basis, dividends)
}
