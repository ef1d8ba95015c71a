//! The saturation of one block of a Macaulay matrix, by the paper's strict echelon form.

use valsyz_control::work::Result;
use valsyz_modules::{StrictEchelon, Vector};
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::macaulay::Macaulay;

/// A basis over the domain of the saturation of a block of multiples of `forms`.
pub(crate) fn saturate<V: ValuationDomain>(
    domain: &V,
    ambient: AmbientModule,
    block: &Macaulay,
    forms: &[Form<V::Element>],
) -> Result<Vec<Form<V::Element>>> {
    let mut echelon = StrictEchelon::new(domain.clone());
    for (done, multiple) in block.multiples.iter().enumerate() {
        ambient.report("multiples", done)?;
        let coefficients = forms[multiple.source].coefficients.iter().cloned();
        echelon.insert(Vector::new(domain, multiple.places.iter().copied().zip(coefficients)))?;
    }
    let form = |column: &Vector<u32, V::Element>| {
        let term =
            |(place, c): &(u32, V::Element)| (block.terms[*place as usize].clone(), c.clone());
        let (terms, coefficients) = column.entries().iter().map(term).unzip();
        Form { degree: block.degree, terms, coefficients }
    };
    Ok(echelon.columns().iter().map(form).collect())
}
