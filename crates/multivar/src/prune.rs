//! Drops generators that are needed only to generate the homogenised module.

use valsyz_rings::Result;
use valsyz_valuation::ValuationDomain;

use crate::HilbertSeries;
use crate::form::{Form, Scope, degrees, select};
use crate::method::{Fibre, Method, Prime};
use crate::tidy::is_small;

/// How many degrees above the generators a reason to drop one is looked for.
pub(crate) const REACH: u32 = 3;

/// The numbers of forms that still generate once h = 1. The first `fixed` are among them.
///
/// The forms generate a saturated module with this series. In a small list every generator is
/// tried, and any proof is affordable.
pub(crate) fn prune<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    scope: Scope,
    series: &HilbertSeries,
    forms: &[Form<V::Element>],
    fixed: usize,
) -> Result<Vec<usize>> {
    let fibre = |prime, chosen: &[usize]| method.fibre(prime, &select(forms, chosen));
    let is_small = is_small(domain, forms);
    let list = List { scope, series, degrees: degrees(forms), is_small, fibre: &fibre };
    list.prune(method.primes(), fixed)
}

/// Whether `given`, which spans the same module over K as `forms`, is shown to do so over V.
pub(crate) fn generates_too<E>(
    method: &dyn Method<E>,
    scope: Scope,
    given: &[Form<E>],
    forms: &[Form<E>],
) -> Result<bool> {
    let Some(primes) = method.primes().filter(|_| scope.affine) else { return Ok(false) };
    for prime in primes.into_iter().filter(|&prime| prime != Prime::Zero) {
        let [given, whole] = [given, forms].map(|forms| method.fibre(prime, forms));
        // The surveys refuse most lists without the cost of a proof.
        let glance = |fibre: &dyn Fibre| fibre.survey(scope, 0)?.closed_series(scope);
        if glance(&*given)? != glance(&*whole)? || given.series(scope)? != whole.series(scope)? {
            return Ok(false);
        }
    }
    Ok(true)
}

type Fibres<'a> = dyn Fn(Prime, &[usize]) -> Box<dyn Fibre + 'a> + 'a;

struct List<'a> {
    scope: Scope<'a>,
    series: &'a HilbertSeries,
    degrees: Vec<u32>,
    is_small: bool,
    fibre: &'a Fibres<'a>,
}

impl List<'_> {
    fn prune(&self, primes: Option<Vec<Prime>>, fixed: usize) -> Result<Vec<usize>> {
        let (scope, all) = (self.scope, (0..self.degrees.len()).collect::<Vec<_>>());
        if !scope.affine || all.len() <= self.series.rank() {
            return Ok(all);
        }
        // For each prime, the series of the whole fibre, if a comparison with it is affordable.
        let mut targets = Vec::new();
        for &prime in primes.as_deref().unwrap_or(&[Prime::Maximal]) {
            let target = match prime {
                _ if primes.is_none() || !(self.is_small || prime == Prime::Maximal) => None,
                Prime::Zero => Some(self.series.clone()),
                _ => Some((self.fibre)(prime, &all).series(scope)?),
            };
            targets.push((prime, target));
        }
        // Surveys choose, and only the final choice is proven.
        let (mut chosen, mut needed) = (all.clone(), Vec::new());
        for i in (fixed..all.len()).rev() {
            let failures = needed.iter().filter(|&&degree| degree == self.degrees[i]).count();
            // As many generators as the rank can be needed for the sake of a single point. After a
            // few more, a degree of a large list is given up.
            if self.is_small || failures < self.series.rank() + 3 {
                let fewer: Vec<usize> = chosen.iter().copied().filter(|&j| j != i).collect();
                match self.generates(&targets, &fewer, false)? {
                    true => (chosen, needed) = (fewer, Vec::new()),
                    false => needed.push(self.degrees[i]),
                }
            }
        }
        let is_proven = chosen == all || self.generates(&targets, &chosen, true)?;
        Ok(if is_proven { chosen } else { all })
    }

    /// Some forms generate exactly if they do so over the residue field of every prime.
    fn generates(
        &self,
        targets: &[(Prime, Option<HilbertSeries>)],
        chosen: &[usize],
        with_proof: bool,
    ) -> Result<bool> {
        let scope = self.scope;
        let near = scope.up_to(self.degrees.iter().max().unwrap_or(&0) + REACH);
        for (prime, target) in targets {
            let fibre = (self.fibre)(*prime, chosen);
            let survey = fibre.survey(near, 0)?;
            if survey.fills_eventually(scope, self.series)? {
                // By Nakayama's lemma this holds at the smaller primes too.
                return Ok(true);
            }
            let Some(target) = target else { return Ok(false) };
            if survey.closed_series(scope)? != *target
                || (with_proof && fibre.series(scope.within(target))? != *target)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
