//! Drops generators that are needed only to generate the homogenised module.
//!
//! Some of the generators of a saturated module generate it, once h = 1, exactly if they do so over
//! the residue field of every prime of V: see "What `verify` decides" in docs/several-variables.md.
//! Each generator in turn is left out on trial, and judged on one image of each of those fields. An
//! image can mislead, so the list that is left is then proven, and if that fails nothing is dropped.

use valsyz_rings::Result;
use valsyz_valuation::ValuationDomain;

use crate::HilbertSeries;
use crate::form::{Form, Scope, degrees, select};
use crate::method::{Fibre, Method, Prime};
use crate::tidy::is_small;

/// As many generators of one degree as the rank can be needed for the sake of a single point. After
/// this many more in a row, that degree of a large list is given up.
const FURTHER_TRIALS: usize = 3;

/// The numbers of forms that still generate once h = 1. The first `fixed` are among them.
///
/// The forms generate a saturated module with this series.
pub(crate) fn prune<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    scope: Scope,
    series: &HilbertSeries,
    forms: &[Form<V::Element>],
    fixed: usize,
) -> Result<Vec<usize>> {
    let generators = Generators {
        scope,
        series,
        degrees: degrees(forms),
        is_small: is_small(domain, forms, scope.context.tuning),
        fibre: &|prime, chosen| method.fibre(prime, &select(forms, chosen)),
    };
    generators.prune(method.primes(), fixed)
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
        let (given, whole) = (method.fibre(prime, given)?, method.fibre(prime, forms)?);
        // One image refuses most lists, without the cost of an exact series.
        let of_image = |fibre: &dyn Fibre| fibre.leading_terms(scope, 0)?.closed_series(scope);
        if of_image(&*given)? != of_image(&*whole)?
            || given.series(scope)? != whole.series(scope)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Gives the generators with these numbers, over the residue field of a prime.
type FibreOf<'a> = dyn Fn(Prime, &[usize]) -> Result<Box<dyn Fibre + 'a>> + 'a;

/// A list of generators without its coefficients, so that the search is compiled once.
struct Generators<'a> {
    scope: Scope<'a>,
    /// The series of the homogenised module.
    series: &'a HilbertSeries,
    degrees: Vec<u32>,
    /// In a small list every generator is tried, and any proof is affordable.
    is_small: bool,
    fibre: &'a FibreOf<'a>,
}

/// What a shorter list must reach at one prime.
struct Target {
    prime: Prime,
    /// The series of the whole list there, if a comparison with it is affordable.
    series: Option<HilbertSeries>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    OneImage,
    Proof,
}

impl Generators<'_> {
    fn prune(&self, primes: Option<Vec<Prime>>, fixed: usize) -> Result<Vec<usize>> {
        let all: Vec<usize> = (0..self.degrees.len()).collect();
        if !self.scope.affine || all.len() <= self.series.rank() {
            return Ok(all);
        }
        let targets = self.targets(primes, &all)?;
        let mut chosen = all.clone();
        // The degrees of the generators that had to stay, since the last one was dropped.
        let mut stayed = Vec::new();
        for i in (fixed..all.len()).rev() {
            let failures = stayed.iter().filter(|&&degree| degree == self.degrees[i]).count();
            if !self.is_small && failures >= self.series.rank() + FURTHER_TRIALS {
                continue;
            }
            let fewer: Vec<usize> = chosen.iter().copied().filter(|&j| j != i).collect();
            if self.generates(&targets, &fewer, Evidence::OneImage)? {
                chosen = fewer;
                stayed.clear();
            } else {
                stayed.push(self.degrees[i]);
            }
        }
        let is_proven = chosen == all || self.generates(&targets, &chosen, Evidence::Proof)?;
        Ok(if is_proven { chosen } else { all })
    }

    /// One for each prime, the largest first.
    fn targets(&self, primes: Option<Vec<Prime>>, all: &[usize]) -> Result<Vec<Target>> {
        let Some(primes) = primes else {
            return Ok(vec![Target { prime: Prime::Maximal, series: None }]);
        };
        let target = |prime| {
            let series = match prime {
                _ if !self.is_small && prime != Prime::Maximal => None,
                Prime::Zero => Some(self.series.clone()),
                _ => Some((self.fibre)(prime, all)?.series(self.scope)?),
            };
            Ok(Target { prime, series })
        };
        primes.into_iter().map(target).collect()
    }

    /// Whether the chosen generators are seen to generate. They may do so unseen.
    fn generates(&self, targets: &[Target], chosen: &[usize], evidence: Evidence) -> Result<bool> {
        let scope = self.scope;
        let top = self.degrees.iter().max().unwrap_or(&0);
        let near = scope.up_to(top + scope.context.tuning.several_variables.redundancy_reach);
        for target in targets {
            let fibre = (self.fibre)(target.prime, chosen)?;
            let leading = fibre.leading_terms(near, 0)?;
            if leading.fills_eventually(scope, self.series)? {
                // An image spans no more than the forms do, so this is a proof. By Nakayama's lemma
                // it holds at the smaller primes too.
                return Ok(true);
            }
            let Some(wanted) = &target.series else { return Ok(false) };
            if leading.closed_series(scope)? != *wanted
                || (evidence == Evidence::Proof && fibre.series(scope.within(wanted))? != *wanted)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
