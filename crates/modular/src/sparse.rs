//! Exact elimination, for input that has few terms for its degree.
//!
//! A lift pays for a determinant that grows with the degree, however small the result is: for
//! (X^1000, 2·X^500, 4) it has thousands of bits, and elimination takes a few steps.

use valsyz_polyvec::{PolyMatrix, Step, reported};
use valsyz_rings::{Error, Fraction, Fractions, Observer, Poly, Result, Ring, Ufd};

type Rival<F> = fn(&F, &PolyMatrix<F>, &mut Step<<F as Ring>::Element>) -> Result<PolyMatrix<F>>;

/// The result of `rival` with its denominators cleared, if the input is sparse and nothing swells.
pub(crate) fn race<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    rival: Rival<Fractions<R>>,
    observer: &dyn Observer,
) -> Result<Option<PolyMatrix<R>>> {
    let Some(mut budget) = budget(ring, matrix) else { return Ok(None) };
    let (field, mut report) = (Fractions::new(ring.clone()), reported(observer));
    let mut step = |c: &Fraction<R::Element>| {
        budget = budget.checked_sub(field.size(c)).ok_or(Error::Limit(String::new()))?;
        report(c)
    };
    let fractions = matrix.map(|f| f.map(&field, |c| field.whole(c.clone())));
    let basis = match rival(&field, &fractions, &mut step) {
        Err(Error::Limit(_)) => return Ok(None),
        other => other?,
    };
    let list: Vec<_> = basis.entries().flat_map(Poly::coefficients).collect();
    let mut whole = field.clear_denominators(&list).0.into_iter();
    Ok(Some(basis.map(|f| Poly::new(ring, whole.by_ref().take(f.coefficients().len()).collect()))))
}

/// The total size of the coefficients that elimination may cancel, or `None` for dense input.
fn budget<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>) -> Option<usize> {
    let (mut terms, mut size, mut degrees) = (0, 0, vec![0; ring.parameters().len()]);
    let (mut places, mut filled, mut entries) = (0, 0, 0);
    for f in matrix.entries().filter(|f| !f.is_zero()) {
        (places, entries) = (places + f.coefficients().len(), entries + 1);
        for c in f.coefficients().iter().filter(|c| !ring.is_zero(c)) {
            (filled, size) = (filled + 1, size + ring.size(c) + ring.size(&ring.one()));
            ring.for_each_term(c, |exponents, _| {
                terms += 1;
                degrees.iter_mut().zip(exponents).for_each(|(degree, e)| *degree = *e.max(degree));
            });
        }
    }
    let powers = degrees.iter().fold(1usize, |powers, degree| powers.saturating_mul(degree + 1));
    // With gaps in the parameters, as in t^5000 + x, interpolation is hopeless.
    if terms <= 40 && powers > 200 * terms.max(5) {
        return Some(usize::MAX);
    }
    (places > 4 * filled && places > 8 * entries).then_some(16 * size)
}
