//! Bézout's identity for polynomials over a field.

use valsyz_control::Context;
use valsyz_control::sort::sort_by_key;
use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Error, Field, Poly, Result};

/// Whether the entries of a row generate 1.
pub(crate) enum Identity<E> {
    /// They do, with these weights.
    Weights(Vec<Poly<E>>),
    /// They do not, and this is their gcd.
    Gcd(Poly<E>),
    /// This nonzero element has no inverse, so the ring is no field.
    ZeroDivisor(E),
}

/// Euclid's algorithm over a field, or over a ring that is taken for one.
pub(crate) fn euclid<F: Field>(
    field: &F,
    ideal: &PolyMatrix<F>,
    context: Context,
) -> Result<Identity<F::Element>> {
    let count = ideal.column_count();
    let unit = |j| {
        (0..count)
            .map(|i| Poly::constant(field, field.integer((i == j).into())))
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<_> = ideal.entries().cloned().zip((0..count).map(unit)).collect();
    loop {
        // Dividing everything by the lowest entry keeps the degrees of the weights low.
        rows.retain(|(f, _)| !f.is_zero());
        sort_by_key(&mut rows, |(f, _)| (f.degree(), f.leading().map(|c| field.size(c))));
        let Some(((divisor, weights), others)) = rows.split_first_mut() else {
            return Ok(Identity::Gcd(Poly::zero()));
        };
        let degree = divisor.coefficients().len() - 1;
        let leading = &divisor.coefficients()[degree];
        context.report("degree of the gcd", degree)?;
        let Some(inverse) = field.inv(leading) else {
            return Ok(Identity::ZeroDivisor(leading.clone()));
        };
        weights.iter_mut().chain([&mut *divisor]).for_each(|f| *f = f.scaled(field, &inverse));
        if degree == 0 || others.is_empty() {
            return Ok(if degree == 0 {
                Identity::Weights(weights.clone())
            } else {
                Identity::Gcd(divisor.clone())
            });
        }
        for (f, own) in others {
            let (quotient, remainder) =
                f.div_rem(field, divisor).ok_or(Error::Inconsistent("1 has no inverse"))?;
            own.iter_mut()
                .zip(&*weights)
                .for_each(|(sum, g)| sum.add_product(field, &quotient.neg(field), g));
            *f = remainder;
        }
    }
}
