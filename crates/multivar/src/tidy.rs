//! Takes terms out of short answers, which people read.

use rustc_hash::FxHashMap;
use valsyz_control::Tuning;
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::term::Term;
use valsyz_control::work::Result;

/// Whether the forms have few terms and few bits. The work to shorten a longer list, or to prove
/// that it can be shortened, can cost many times as much as the list did.
pub(crate) fn is_small<V: ValuationDomain>(
    domain: &V,
    forms: &[Form<V::Element>],
    tuning: &Tuning,
) -> bool {
    forms.iter().map(|form| form.terms.len()).sum::<usize>()
        <= tuning.several_variables.small_list_terms
        && forms.iter().map(|form| bits(domain, form)).sum::<usize>()
            <= tuning.several_variables.small_list_bits
}

/// Subtracts multiples of the other forms from each one, as long as that shortens it.
pub(crate) fn tidy<V: ValuationDomain>(
    domain: &V,
    ambient: AmbientModule,
    forms: &mut Vec<Form<V::Element>>,
) -> Result<()> {
    if !is_small(domain, forms, ambient.context.tuning) {
        return Ok(());
    }
    for i in 0..forms.len() {
        ambient.report("generators", i)?;
        while let Some(shorter) = (0..forms.len())
            .filter(|&j| j != i)
            .find_map(|j| shortened(domain, &forms[i], &forms[j]))
        {
            forms[i] = shorter;
        }
    }
    forms.retain(|form| !form.is_zero());
    Ok(())
}

fn bits<V: ValuationDomain>(domain: &V, form: &Form<V::Element>) -> usize {
    form.coefficients.iter().map(|c| domain.size(c)).sum()
}

/// A unit times f, less a multiple of g, that has fewer terms than f and no more bits.
fn shortened<V: ValuationDomain>(
    domain: &V,
    f: &Form<V::Element>,
    g: &Form<V::Element>,
) -> Option<Form<V::Element>> {
    let pivot = g.coefficients.iter().position(|c| domain.is_unit(c))?;
    let (lead, unit) = (&g.terms[pivot], &g.coefficients[pivot]);
    let fingerprints: FxHashMap<u64, _> =
        f.terms.iter().map(Term::fingerprint).zip(&f.coefficients).collect();
    for (term, c) in f.terms.iter().zip(&f.coefficients).filter(|(term, _)| lead.divides(term)) {
        let (factor, weight) = (term.over(lead), domain.neg(c));
        // Fingerprints refuse most multiples without a product of terms.
        let partner = |term: &Term| fingerprints.get(&term.fingerprint_times(&factor));
        let new = g.terms.iter().filter(|term| partner(term).is_none()).count();
        let cancels = |(term, b): &(&Term, &V::Element)| {
            partner(term).is_some_and(|a| domain.equal(&domain.mul(unit, a), &domain.mul(c, b)))
        };
        if 2 * new >= g.terms.len()
            || g.terms.iter().zip(&g.coefficients).filter(cancels).nth(new).is_none()
        {
            continue;
        }
        let multiple: Vec<Term> = g.terms.iter().map(|term| term.times(&factor)).collect();
        let (terms, places) = union(&f.terms, &multiple);
        let scaled = f.coefficients.iter().map(|a| (unit, a));
        let mut sum = vec![domain.zero(); terms.len()];
        for (&place, (a, b)) in
            places.iter().zip(scaled.chain(g.coefficients.iter().map(|b| (&weight, b))))
        {
            domain.add_product(&mut sum[place], a, b);
        }
        let mut shorter = Form::new(domain, f.degree, &terms, sum);
        if shorter.terms.len() < f.terms.len() {
            domain.simplify(&mut shorter.coefficients.iter_mut().collect::<Vec<_>>());
            if bits(domain, &shorter) <= bits(domain, f) {
                return Some(shorter);
            }
        }
    }
    None
}

/// The terms of both lists, and the place among them of each term of `a` and then of `b`.
fn union(a: &[Term], b: &[Term]) -> (Vec<Term>, Vec<usize>) {
    let mut terms = [a, b].concat();
    terms.sort_unstable();
    terms.dedup();
    let places =
        a.iter().chain(b).map(|term| terms.partition_point(|other| other < term)).collect();
    (terms, places)
}
