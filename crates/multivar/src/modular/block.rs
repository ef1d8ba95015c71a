//! The saturation of one block of a Macaulay matrix.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Poly, PolyRing, Ring};
use valsyz_saturation::{Options, Shortening};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};

use super::{image, linear};
use crate::form::{Form, Scope, order, select};
use crate::macaulay::{Macaulay, Multiple};
use crate::method::Method;
use crate::plain::Plain;
use crate::whole::{WholeForm, length};
use crate::work::Result;

/// A basis of the saturation of a block, the shortest vector first.
///
/// The one-variable route changes independent columns only by their low digits, so the new vectors
/// are about as short as the old. A block that is too large for it gets the sparse echelon form.
pub(super) fn saturate(
    local: &AnyLocal,
    scope: Scope,
    block: &Macaulay,
    forms: &[WholeForm],
    attempt: u64,
    options: &Options,
) -> Result<Vec<Form<AnyFraction>>> {
    let (ring, fractions) = (local.fractions().ring(), local.fractions());
    if !linear::fits(scope, block.terms.len(), block.multiples.len()) {
        let over_v = |form: &Form<_>| form.with(local.primitive(form.coefficients.clone()));
        scope.spend(cost(block, &block.multiples.iter().collect::<Vec<_>>(), forms))?;
        let forms: Vec<_> = forms.iter().map(over_v).collect();
        return Plain::new(local, None).saturate(scope, block, &forms, attempt);
    }
    let chosen = image::independent(ring, scope, block, forms, attempt)?;
    let whole = linear::dense(ring, scope, block, &chosen, forms)?;
    scope.spend(cost(block, &chosen, forms))?;
    let matrix: Matrix<_> = whole.map(|f| f.map(local, |c| fractions.whole(c.clone())));
    let polys = PolyRing::new(local.clone(), "X");
    let options = options.clone().with_trace(false).with_shortening(Shortening::Never);
    let basis = valsyz_saturation::saturate_with(&polys, &matrix, &options)?.into_matrix();
    let form = |column: Vec<Poly<_>>| {
        Form::new(local, block.degree, &block.terms, linear::constants(local, column))
    };
    let basis: Vec<_> = basis.into_columns().into_iter().map(form).collect();
    let size = |form: &Form<_>| form.coefficients.iter().map(|c| local.size(c)).sum();
    Ok(select(&basis, &order(&basis.iter().map(size).collect::<Vec<usize>>())))
}

/// Roughly the nanoseconds that the saturation of these multiples takes.
fn cost(block: &Macaulay, multiples: &[&Multiple], forms: &[WholeForm]) -> u64 {
    let words: u64 = multiples.iter().flat_map(|m| &forms[m.source].coefficients).map(length).sum();
    let (rows, columns) = (block.terms.len() as u64, multiples.len() as u64);
    (20_000 + 50 * rows * columns).saturating_add(words.saturating_mul(150 * columns))
}
