//! Fewer generators for a module that need not be saturated.

use valsyz_rings::Result;
use valsyz_valuation::ValuationDomain;

use crate::HilbertSeries;
use crate::form::{Form, Scope, degrees, order, select};
use crate::method::{Method, Prime};
use crate::prune::prune;
use crate::saturation::saturate;

/// Some of `forms` that generate the same module.
///
/// Some of them do so exactly if their basis vectors and the syzygies generate the free module, and
/// that module is saturated. Syzygies of low degree are enough to reach a minimal graded list.
pub(crate) fn shorten<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    scope: Scope,
    mut forms: Vec<Form<V::Element>>,
) -> Result<Vec<Form<V::Element>>> {
    forms.retain(|form| !form.is_zero());
    let keys: Vec<_> = forms.iter().map(|form| (form.degree, form.terms.len())).collect();
    let forms = select(&forms, &order(&keys));
    let shifts = degrees(&forms);
    let through = shifts.last().unwrap_or(&0)
        + if scope.affine { scope.context.tuning.several_variables.redundancy_reach } else { 0 };
    let source = scope.with_shifts(&shifts);
    let free = HilbertSeries::free(scope.variables, &shifts)?;

    let kernel = method.kernel(scope.up_to(through), &forms)?;
    let mut list = saturate(method, source.up_to(through), &kernel)?;
    let syzygies = list.len();
    let units = (0..forms.len()).map(|j| Form::unit(source, j, domain.one()));
    list.extend(units);
    let leading = method.fibre(Prime::Maximal, &list)?.leading_terms(source.within(&free), 0)?;
    let units = list.split_off(syzygies);
    list.extend(
        leading.needed.iter().filter_map(|i| Some(units[i.checked_sub(syzygies)?].clone())),
    );

    let chosen = prune(domain, method, source, &free, &list, syzygies)?;
    Ok(chosen[syzygies..].iter().map(|&i| forms[list[i].terms[0].row()].clone()).collect())
}
