//! The saturation of one degree, block by block, by the paper's strict echelon form.

use valsyz_control::work::Result;
use valsyz_modules::{StrictEchelon, Vector};
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::{Form, supports};
use crate::macaulay::{Macaulay, blocks};
use crate::method::Shortfall;

/// Roughly the nanoseconds to cancel with one entry, besides one for each of its bits.
const ENTRY_COST: usize = 200;

/// A basis over the domain of the saturation of each block that can fall short.
pub(crate) fn fill<V: ValuationDomain>(
    domain: &V,
    ambient: AmbientModule,
    &Shortfall { degree, sources, sites }: &Shortfall<V::Element>,
) -> Result<Vec<Form<V::Element>>> {
    let mut found = Vec::new();
    for block in blocks(ambient, &supports(sources), degree, sites)? {
        found.extend(saturate(domain, ambient, &block, sources)?);
    }
    Ok(found)
}

/// A basis over the domain of the saturation of a block of multiples of `forms`.
fn saturate<V: ValuationDomain>(
    domain: &V,
    ambient: AmbientModule,
    block: &Macaulay,
    forms: &[Form<V::Element>],
) -> Result<Vec<Form<V::Element>>> {
    let mut echelon = StrictEchelon::new(domain.clone());
    for (done, multiple) in block.multiples.iter().enumerate() {
        ambient.report("multiples", done)?;
        let last = echelon.columns().last().map_or(&[][..], Vector::entries);
        let of_a_column: usize = last.iter().map(|(_, c)| ENTRY_COST + domain.size(c)).sum();
        ambient.spend((echelon.rank() * of_a_column) as u64)?;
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
