//! Membership in the radical of an ideal, in one variable.

use valsyz_control::Context;
use valsyz_polyvec::unstable::over_fractions;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Field, Poly, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::reduce_modulo;
use valsyz_valuation::{Modulo, Primes};

use super::euclid::{Identity, euclid};

/// Whether a power of `f` lies in the ideal of the entries of one row.
///
/// Each prime of V\[X\] lies over one of V, so it is enough to ask over their residue fields.
pub(crate) fn in_radical<V: Primes>(
    v: &V,
    f: &Poly<V::Element>,
    ideal: &PolyMatrix<V>,
    options: &Options,
) -> Result<bool> {
    let f = &Matrix::from_fn(1, 1, |_, _| f.clone());
    for quotient in (0..=v.rank()).filter_map(|height| Modulo::prime(v, height)) {
        let field = quotient.clone().fraction_field();
        let image = |matrix| over_fractions(&field, &reduce_modulo(&quotient, matrix));
        if !in_radical_over_field(&field, &image(f)[(0, 0)], &image(ideal), options.context())? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the gcd of the entries divides a power of `f`: whether nothing is left of it once the
/// factors that it shares with `f` are taken out.
fn in_radical_over_field<F: Field>(
    field: &F,
    f: &Poly<F::Element>,
    ideal: &PolyMatrix<F>,
    context: Context,
) -> Result<bool> {
    const NO_FIELD: Error = Error::Inconsistent("a residue field has a zero divisor");
    let proper_gcd = |row: &PolyMatrix<F>| match euclid(field, row, context)? {
        Identity::Weights(_) => Ok(None),
        Identity::Gcd(gcd) => Ok(Some(gcd)),
        Identity::ZeroDivisor(_) => Err(NO_FIELD),
    };
    let Some(mut rest) = proper_gcd(ideal)? else { return Ok(true) };
    if rest.is_zero() {
        return Ok(f.is_zero());
    }
    while let Some(shared) = proper_gcd(&Matrix::from_rows(vec![vec![rest.clone(), f.clone()]])?)? {
        rest = rest.div_rem(field, &shared).ok_or(NO_FIELD)?.0;
    }
    Ok(rest.degree() == Some(0))
}
