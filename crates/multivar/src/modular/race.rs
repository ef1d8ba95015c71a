//! The choice between lifting and F4 over the fraction field.
//!
//! A lift pays for the determinant of a block, however small its result is. On sparse forms F4 over
//! the fractions often needs no large number at all, and on dense ones it swells. So before each
//! costly lift it gets a share of that cost. Costs are counted and not timed, so equal input takes
//! the same route.

use valsyz_control::GaveUp;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Fractions, Integer, Result, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::WholeForm;
use crate::form::{Form, Scope};
use crate::groebner::{Module, UNLIMITED};
use crate::macaulay::{Macaulay, Multiple};
use crate::method::{ENDLESS, persist};

/// F4 starts afresh each time, so it is run again only before a lift that costs this many times as
/// much as the last one that it ran for.
const RETRY_FACTOR: u64 = 4;

/// The bits of a prime of a lift.
const PRIME_BITS: f64 = 28.0;

/// The span or the kernel by F4 over the fractions, on a budget.
type Exact = fn(
    &Fractions<AnyUfd>,
    Scope,
    Vec<Form<AnyFraction>>,
    u64,
) -> Result<Module<AnyFraction>, GaveUp>;

/// One attempt at the same module by lifting; `None` if it was unlucky.
type Lifting<'a> = dyn FnMut(u64, &mut Race) -> Result<Option<Module<AnyElement>>, LiftEnd> + 'a;

/// Why lifting ended before it had a result.
pub(super) enum LiftEnd {
    /// F4 over the fractions has found it.
    Overtaken(Module<AnyFraction>),
    Failed(Error),
}

impl From<Error> for LiftEnd {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// F4 over the fractions, waiting for its turn.
pub(super) struct Race<'a> {
    field: Fractions<AnyUfd>,
    scope: Scope<'a>,
    forms: &'a [WholeForm],
    exact: Exact,
    /// A lift that costs less than this just goes ahead.
    next_cost: u64,
}

/// The module for `forms`: by `lifting`, or by `exact` if that finishes first or the lift passes a
/// limit.
pub(super) fn race(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
    exact: Exact,
    lifting: &mut Lifting,
) -> Result<Module<AnyElement>> {
    let field = Fractions::new(ring.clone());
    let next_cost = scope.context.tuning.several_variables.race_from_nanoseconds;
    let mut race = Race { field, scope, forms, exact, next_cost };
    let Module { forms, series } =
        match persist(ENDLESS, &mut |attempt| lifting(attempt, &mut race)) {
            Ok(module) => return Ok(module),
            Err(LiftEnd::Overtaken(module)) => module,
            Err(LiftEnd::Failed(Error::Limit(_))) => {
                race.run_exact(UNLIMITED).map_err(GaveUp::without_budget)?
            }
            Err(LiftEnd::Failed(error)) => return Err(error),
        };
    let whole = |Form { degree, terms, coefficients }| Form {
        degree,
        terms,
        coefficients: race.field.into_numerators(coefficients),
    };
    Ok(Module { forms: forms.into_iter().map(whole).collect(), series })
}

impl Race<'_> {
    /// Gives F4 its share of the cost of lifting the kernel of these multiples of `forms`.
    pub fn before_lift(
        &mut self,
        block: &Macaulay,
        multiples: &[&Multiple],
        forms: &[WholeForm],
    ) -> Result<(), LiftEnd> {
        let (ring, tuning) = (self.field.ring(), self.scope.context.tuning);
        let cost = cost(ring, block, multiples, forms);
        if cost < self.next_cost {
            return Ok(());
        }
        self.next_cost = cost.saturating_mul(RETRY_FACTOR);
        let weight = if ring.parameters().is_empty() {
            1
        } else {
            tuning.several_variables.race_parameter_weight
        };
        let budget =
            (cost / weight).checked_div(tuning.several_variables.race_share).unwrap_or(UNLIMITED);
        match self.run_exact(budget) {
            Ok(module) => Err(LiftEnd::Overtaken(module)),
            Err(GaveUp::OverBudget | GaveUp::Failed(Error::Limit(_))) => Ok(()),
            Err(GaveUp::Failed(error)) => Err(LiftEnd::Failed(error)),
        }
    }

    fn run_exact(&self, budget: u64) -> Result<Module<AnyFraction>, GaveUp> {
        let field = &self.field;
        let forms = self.forms.iter().map(|form| form.map(field, |c| field.whole(c.clone())));
        (self.exact)(field, self.scope, forms.collect(), budget)
    }
}

/// Roughly the nanoseconds that the kernel of these multiples takes: an elimination for each prime
/// and point that their determinant needs.
fn cost(ring: &AnyUfd, block: &Macaulay, multiples: &[&Multiple], forms: &[WholeForm]) -> u64 {
    let (rows, columns) = (block.terms.len() as f64, multiples.len() as f64);
    let mut uses = vec![0.0; forms.len()];
    multiples.iter().for_each(|m| uses[m.source] += rows.min(columns) / columns);
    // The number of points for each parameter, and last the number of primes.
    let mut sides = vec![1.0; ring.parameters().len() + 1];
    for (form, uses) in forms.iter().zip(uses) {
        let (mut highest, mut bits) = (vec![0; sides.len() - 1], 0);
        for c in &form.coefficients {
            ring.for_each_term(c, |exponents, n| {
                highest.iter_mut().zip(exponents).for_each(|(high, &e)| *high = e.max(*high));
                bits = n.bit_length().max(bits);
            });
        }
        let primes = if ring.characteristic().is_none() { bits as f64 / PRIME_BITS } else { 0.0 };
        let own = highest.iter().map(|&e| e as f64).chain([primes]);
        sides.iter_mut().zip(own).for_each(|(side, own)| *side += uses * own);
    }
    let images: f64 = sides.iter().product();
    // Each entry is reduced and copied, and then takes part in vectorised row operations.
    (images * rows * columns * (10.0 + rows.min(columns) / 8.0)) as u64
}
