//! The saturation of one block of a Macaulay matrix.

use valsyz_polyvec::PolyMatrix;
use valsyz_rings::Poly;
use valsyz_rings::unstable::AnyElement;
use valsyz_saturation::{Options, Shortening};
use valsyz_valuation::ValuationDomain;

use super::{Scalars, image, linear};
use crate::ambient::AmbientModule;
use crate::echelon;
use crate::form::{Form, order, select};
use crate::macaulay::{Macaulay, Multiple};
use crate::whole::{WholeForm, length};
use valsyz_control::work::Result;

/// A domain of the engine, and the scalars whose fractions it is made of.
pub(crate) struct Over<'a, V: ValuationDomain> {
    pub domain: &'a V,
    pub scalars: Scalars<'a>,
    /// Takes a scalar to the domain.
    pub fraction: &'a dyn Fn(AnyElement) -> V::Element,
    /// The saturation in one variable.
    pub saturate: fn(&V, &PolyMatrix<V>, &Options) -> valsyz_rings::Result<PolyMatrix<V>>,
}

/// A basis of the saturation of a block, the shortest vector first.
///
/// The one-variable route changes independent columns only by their low digits, so the new vectors
/// are about as short as the old. A block that is too large for it gets the sparse echelon form.
pub(crate) fn saturate<V: ValuationDomain>(
    over: Over<V>,
    ambient: AmbientModule,
    block: &Macaulay,
    forms: &[WholeForm],
    attempt: u64,
    options: &Options,
) -> Result<Vec<Form<V::Element>>> {
    let Over { domain, scalars, fraction, saturate } = over;
    if !linear::fits(ambient, block.terms.len(), block.multiples.len()) {
        ambient.spend(cost(block, &block.multiples.iter().collect::<Vec<_>>(), forms))?;
        let forms: Vec<_> =
            forms.iter().map(|form| form.map(domain, |c| fraction(c.clone()))).collect();
        return echelon::saturate(domain, ambient, block, &forms);
    }
    let chosen = image::independent(scalars, ambient, block, forms, attempt)?;
    let whole = linear::dense(scalars.ring, ambient, block, &chosen, forms)?;
    ambient.spend(cost(block, &chosen, forms))?;
    let matrix = whole.into_mapped(|f| f.into_mapped(fraction));
    let options = options.clone().with_trace(false).with_shortening(Shortening::Never);
    let basis = saturate(domain, &matrix, &options)?;
    let form = |column: Vec<Poly<_>>| {
        Form::new(domain, block.degree, &block.terms, linear::constants(domain, column))
    };
    let basis: Vec<_> = basis.into_columns().into_iter().map(form).collect();
    let size = |form: &Form<_>| form.coefficients.iter().map(|c| domain.size(c)).sum();
    Ok(select(&basis, &order(&basis.iter().map(size).collect::<Vec<usize>>())))
}

/// Roughly the nanoseconds that the saturation of these multiples takes.
fn cost(block: &Macaulay, multiples: &[&Multiple], forms: &[WholeForm]) -> u64 {
    let words: u64 = multiples.iter().flat_map(|m| &forms[m.source].coefficients).map(length).sum();
    let (rows, columns) = (block.terms.len() as u64, multiples.len() as u64);
    (20_000 + 50 * rows * columns).saturating_add(words.saturating_mul(150 * columns))
}
