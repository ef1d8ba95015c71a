//! Fewer generators for a module that need not be saturated.

use std::collections::BTreeSet;

use valsyz_valuation::ValuationDomain;

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, order, select};
use crate::method::{Method, Prime, persist};
use crate::prune::{List, prune};
use crate::saturation::saturate;
use crate::term::Term;
use crate::tidy::is_small;
use crate::torsion::spans_fibres;
use valsyz_control::GaveUp;
use valsyz_control::work::{Budget, Result};

/// The syzygies of an inhomogeneous list may cost this many budgets for shortening.
const SYZYGY_BUDGETS: u64 = 2;

/// How short a list must become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Demand {
    /// The caller drops the generators that a division shows to be redundant.
    Rewritten,
    /// As short as a budget allows.
    Short,
    /// A homogeneous list must become minimal, at any cost.
    Minimal,
}

/// Some of `forms` that generate the same module, or the basis vectors if that is everything.
///
/// The affine route drops what it can. A small list then gets its syzygies, if they do not cost too much.
pub(crate) fn shorten<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    mut forms: Vec<Form<V::Element>>,
    demand: Demand,
) -> Result<Vec<Form<V::Element>>> {
    forms.retain(|form| !form.is_zero());
    let budget = ambient.shortening_budget(0);
    let everything = |ambient: AmbientModule| span_everything(method, ambient, &forms);
    if ambient.on_a_budget(SYZYGY_BUDGETS.saturating_mul(budget), everything)? == Some(true) {
        return Ok((0..ambient.shifts.len())
            .map(|row| Form::unit(ambient, row, domain.one()))
            .collect());
    }
    if demand == Demand::Rewritten {
        return Ok(forms);
    }
    let keys: Vec<_> = forms.iter().map(|form| (form.degree, form.terms.len())).collect();
    let forms = select(&forms, &order(&keys));
    let graded = |ambient: AmbientModule| by_syzygies(domain, method, ambient, &forms);
    let Some(route) = method.affine_route().filter(|_| ambient.affine || demand == Demand::Short)
    else {
        return Ok(select(&forms, &graded(ambient)?));
    };
    let fewer = select(&forms, &route.needed(ambient, &forms, budget)?);
    if !is_small(domain, &fewer, ambient.context.tuning) {
        return Ok(fewer);
    }
    let graded = |ambient: AmbientModule| by_syzygies(domain, method, ambient, &fewer);
    let chosen = ambient.on_a_budget(SYZYGY_BUDGETS.saturating_mul(budget), graded)?;
    Ok(chosen.map_or_else(|| fewer.clone(), |chosen| select(&fewer, &chosen)))
}

/// Whether the forms are seen to span the free module. They do so exactly if they do over the residue
/// field of each prime.
fn span_everything<E>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    forms: &[Form<E>],
) -> Result<bool> {
    // They must span it at the origin, which refuses most lists at once.
    let is_constant =
        |term: &&Term| term.exponents()[usize::from(ambient.affine)..].iter().all(|&e| e == 0);
    let rows: BTreeSet<_> =
        forms.iter().flat_map(|form| &form.terms).filter(is_constant).map(Term::row).collect();
    let Some(primes) = method.primes().filter(|_| rows.len() == ambient.shifts.len()) else {
        return Ok(false);
    };
    spans_fibres(method, ambient, forms, &primes)
}

/// The numbers of some of `forms` that generate the same module.
///
/// Some of them do so exactly if their basis vectors and the syzygies generate the free module, and
/// that module is saturated. Syzygies of low degree are enough to reach a minimal graded list.
fn by_syzygies<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    forms: &[Form<V::Element>],
) -> Result<Vec<usize>> {
    let work = Budget::unlimited(ambient.account);
    let outer = ambient;
    let ambient = ambient.charged_to(&work);
    let shifts = degrees(forms);
    let through = shifts.last().unwrap_or(&0)
        + if ambient.affine {
            ambient.context.tuning.several_variables.redundancy_reach
        } else {
            0
        };
    let source = ambient.with_shifts(&shifts);
    let free = HilbertSeries::free(ambient.variables, &shifts)?;

    let kernel = method.kernel(ambient.up_to(through), forms)?;
    let mut list = saturate(method, source.up_to(through), &kernel)?;
    let syzygies = list.len();
    let units = (0..forms.len()).map(|j| Form::unit(source, j, domain.one()));
    list.extend(units);
    // A homogeneous list is minimal once it has lost as many forms as the constant entries have rank.
    let constants =
        Vec::from_iter(list[..syzygies].iter().map(|form| form.filter(Term::is_constant)));
    let rank = || Ok::<_, GaveUp>(method.fibre(Prime::Maximal, &constants)?.series(source)?.rank());
    let most = if ambient.affine { forms.len() } else { forms.len() - rank()? };
    let fibre = method.fibre(Prime::Maximal, &list)?;
    let leading = persist(method.attempts(), &mut |attempt| {
        let leading = fibre.leading_terms(source.within(&free), attempt)?;
        Ok((leading.needed.iter().filter(|&&i| i >= syzygies).count() <= most).then_some(leading))
    })?;
    let units = list.split_off(syzygies);
    list.extend(
        leading.needed.iter().filter_map(|i| Some(units[i.checked_sub(syzygies)?].clone())),
    );

    let all = List { forms: &list, series: &free, fixed: syzygies, fixed_ones_span: false };
    let chosen = prune(domain, method, outer.with_shifts(&shifts), all, work.spent())?;
    Ok(chosen[syzygies..].iter().map(|&i| list[i].terms[0].row()).collect())
}
