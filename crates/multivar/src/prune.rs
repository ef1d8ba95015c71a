//! Drops generators that are needed only to generate the homogenised module.

use valsyz_rings::Result;

use crate::HilbertSeries;
use crate::form::{Form, Scope};
use crate::method::{Method, Prime};

/// How many degrees above the generators a reason to drop one is looked for.
pub(crate) const REACH: u32 = 3;

/// The numbers of forms that still generate once h = 1. The first `fixed` are among them.
///
/// The forms are minimal generators of a saturated module with this series, apart from the fixed
/// ones. Some of them generate it exactly if they do so over the residue field of every prime.
pub(crate) fn prune<E: Clone>(
    method: &dyn Method<E>,
    scope: Scope,
    series: &HilbertSeries,
    forms: &[Form<E>],
    fixed: usize,
) -> Result<Vec<usize>> {
    let all: Vec<usize> = (0..forms.len()).collect();
    let Some(primes) = method.primes().filter(|_| scope.affine && all.len() > series.rank()) else {
        return Ok(all);
    };
    let near = scope.up_to(forms.iter().map(|form| form.degree).max().unwrap_or(0) + REACH);
    let fibre = |prime, chosen: &[usize]| {
        method.fibre(prime, &chosen.iter().map(|&i| forms[i].clone()).collect::<Vec<_>>())
    };
    let mut targets = Vec::new();
    for prime in primes {
        let whole = || fibre(prime, &all).series(scope);
        targets.push((prime, if prime == Prime::Zero { series.clone() } else { whole()? }));
    }
    // Surveys choose, and only the final choice is proven.
    let mut chosen = all.clone();
    'forms: for i in (fixed..forms.len()).rev() {
        let fewer: Vec<usize> = chosen.iter().copied().filter(|&j| j != i).collect();
        for (prime, target) in &targets {
            if fibre(*prime, &fewer).survey(near, 0)?.closed_series(scope)? != *target {
                continue 'forms;
            }
        }
        chosen = fewer;
    }
    for (prime, target) in targets.iter().filter(|_| chosen.len() < forms.len()) {
        if fibre(*prime, &chosen).series(scope.within(target))? != *target {
            return Ok(all);
        }
    }
    Ok(chosen)
}
