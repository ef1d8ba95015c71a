//! Gröbner bases of graded modules over a field, by F4.

use valsyz_control::work::Result;
use valsyz_groebner::unstable::{F4, Reduction, Selection, Vector};

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::check_degree;
use crate::interned::Interned;
use crate::leading::LeadingTerms;

pub(crate) struct GroebnerBasis<E> {
    pub leading: LeadingTerms,
    /// The basis, and the vectors of which only a record was left.
    pub forms: Vec<Form<E>>,
}

/// The Gröbner basis of `forms`. The vectors that are reduced to their
/// [record](crate::term::Term::is_record) are syzygies.
///
/// If the ambient module has a bound, its Hilbert series drives the work (Traverso): a degree in which the
/// leading terms already fill the bound is skipped, and the loop ends at the first that falls short.
pub(crate) fn groebner_basis<R: Reduction>(
    reduction: R,
    ambient: AmbientModule,
    forms: Vec<Form<R::Element>>,
) -> Result<GroebnerBasis<R::Element>> {
    let records = forms.iter().filter_map(|form| form.terms.last()).filter(|term| term.is_record());
    let first_record = records.map(|term| term.row()).min().unwrap_or(ambient.shifts.len());
    let mut terms = Interned::new(ambient, first_record);
    let mut f4 = F4::new(&reduction, &terms.table, Selection::Degree, first_record);
    // The number among `forms` of each generator.
    let mut numbers = Vec::new();
    for (number, form) in forms.into_iter().enumerate().filter(|(_, form)| !form.is_zero()) {
        ambient.spend(terms.table.cost_of_term() * form.terms.len() as u64)?;
        let own = form.terms.iter().map(|term| terms.intern(term)).collect::<Result<_>>()?;
        f4.add(
            &terms.table,
            Vector { terms: own, coefficients: form.coefficients, sugar: form.degree },
        );
        numbers.push(number);
    }

    let mut leading = LeadingTerms::default();
    let (mut gap, mut finished_degree) = (leading.gap(ambient)?, None);
    loop {
        let fills_bound = ambient.bound.is_some() && gap.is_none();
        let last_degree = gap.map_or(ambient.through, |gap| gap.degree);
        if fills_bound || finished_degree >= Some(last_degree) {
            break;
        }
        let Some(step) = f4.select(&terms.table, last_degree) else { break };
        finished_degree = Some(check_degree(step.degree.into())?);
        leading.sites.extend(step.pairs.iter().map(|pair| terms.term(pair.lcm)));
        if gap.is_some() && step.degree < last_degree {
            continue;
        }
        let needed = f4.treat(&mut terms.table, ambient.work(), &step, gap.map(|gap| gap.size))?;
        leading.needed.extend(needed.into_iter().map(|generator| numbers[generator]));
        leading.terms = f4.leads().map(|lead| terms.term(lead)).collect();
        gap = leading.gap(ambient)?;
    }
    let form = |Vector { terms: own, coefficients, sugar }| Form {
        degree: sugar,
        terms: own.into_iter().map(|term| terms.term(term)).collect(),
        coefficients,
    };
    Ok(GroebnerBasis { leading, forms: f4.into_found().map(form).collect() })
}
