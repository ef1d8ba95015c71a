//! Gröbner bases and normal forms in one variable.

use valsyz_control::interrupt::interruptible;
use valsyz_groebner as polynomial;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;
use valsyz_valuation::Decidable;

use crate::balance::Scaling;
use crate::reversal::{reversed, reversed_at};
use crate::{LaurentMatrix, LaurentRing, PolynomialRing};

/// The reduced strong Gröbner basis of the polynomial vectors in the span of the columns.
///
/// These vectors generate the span, and depend on nothing else. So equal modules give equal matrices,
/// wherever they do for [polynomials](valsyz_groebner::groebner_basis).
///
/// # Cost
/// Two Gröbner bases over the polynomials: one in 1/X, and one in X.
///
/// # Errors
/// Those of [`valsyz_groebner::groebner_basis`]. A domain of rank 2 or more is not supported.
///
/// # Example
/// ```
/// use valsyz::laurent::groebner_basis;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// // x ≡ 2 is a unit, so 12 may be divided by 4.
/// let basis = groebner_basis(&ring, &ring.parse_matrix("[1 - 2/x, 12]")?)?;
/// assert_eq!(basis, ring.parse_matrix("[3, x + 1]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    groebner_basis_with(ring, matrix, &Options::new())
}

/// [`groebner_basis`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) is not
/// supported.
pub fn groebner_basis_with<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    interruptible(options.context(), || {
        let generators = polynomial_vectors(ring, matrix, options)?;
        Ok(ring.embed(polynomial::groebner_basis_with(ring.polynomials(), &generators, options)?))
    })
}

/// The normal forms of the columns of `b` modulo the span of those of `a`.
///
/// The negative powers are reduced from the lowest up, so that one is left only if every congruent
/// vector has one. The rest is divided by the [Gröbner basis](groebner_basis). A column has the normal
/// form 0 exactly if it is in the span. Where that basis depends only on the module, two columns have
/// the same normal form exactly if their difference is in the span.
///
/// # Cost
/// That of [`groebner_basis`], and two divisions for each column.
///
/// # Errors
/// [`Error::Shape`](valsyz_rings::Error::Shape) if the numbers of rows differ, and those of
/// [`groebner_basis`].
///
/// # Example
/// ```
/// use valsyz::laurent::reduce;
/// use valsyz::prelude::*;
///
/// let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
/// // Modulo x − 2 the ring is Z[1/2], in which 3/4 is no integer.
/// let forms = reduce(&ring, &ring.parse_matrix("[x - 2]")?, &ring.parse_matrix("[12/x^2, 3/x^2]")?)?;
/// assert_eq!(forms, ring.parse_matrix("[3, x^-1 + x^-2]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    a: &LaurentMatrix<PolyRing<C>>,
    b: &LaurentMatrix<PolyRing<C>>,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    reduce_with(ring, a, b, &Options::new())
}

/// [`reduce`] with options. [`Algorithm::Paper`](valsyz_saturation::Algorithm::Paper) is not supported.
pub fn reduce_with<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    a: &LaurentMatrix<PolyRing<C>>,
    b: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<LaurentMatrix<PolyRing<C>>> {
    a.map(|_| ()).beside(&b.map(|_| ()))?;
    let (polynomials, base) = (ring.polynomials(), ring.polynomials().base());
    interruptible(options.context(), || {
        let generators = polynomial_vectors(ring, a, options)?;
        ring.require_integral(b)?;
        // All of b is written over one denominator Xᵏ.
        let k = b.entries().map(|f| f.pole(0)).max().unwrap_or(0);
        let scaling =
            Scaling { columns: vec![vec![k.into()]; b.column_count()], ..ring.no_scaling(b) };
        let mut numerators = ring.cleared_by(b, scaling, options.context())?.matrix;
        if k > 0 {
            numerators = reduce_poles(polynomials, &generators, &numerators, k as usize, options)?;
        }
        let whole_parts = numerators.map(|f| polynomials.times_monomial(f, &[-i64::from(k)]));
        let forms = polynomial::reduce_with(polynomials, &generators, &whole_parts, options)?;
        let joined = Matrix::from_fn(b.row_count(), b.column_count(), |i, j| {
            let poles = numerators[(i, j)].truncated(base, k as usize);
            poles.add(base, &forms[(i, j)].shifted(base, k as usize))
        });
        joined.try_into_mapped(|f| ring.fraction(f, &[k]))
    })
}

/// Generators of the polynomial vectors in the span. If X is inverted, they are a Gröbner basis in 1/X,
/// [reversed](crate::reversal).
fn polynomial_vectors<C: Decidable>(
    ring: &LaurentRing<PolyRing<C>>,
    matrix: &LaurentMatrix<PolyRing<C>>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let cleared = ring.clear_columns(matrix, &ring.no_scaling(matrix).rows, options.context())?;
    if ring.inverted().is_empty() {
        return Ok(cleared.matrix);
    }
    let (ring, base) = (ring.polynomials(), ring.polynomials().base());
    let basis = polynomial::groebner_basis_with(ring, &reversed(base, &cleared.matrix), options)?;
    Ok(reversed(base, &basis))
}

/// The numerators over Xᵏ of congruent vectors, whose negative powers depend only on their classes.
///
/// With Y = 1/X, and s the greatest degree of the generators, the negative powers times Yˢ are divided by
/// the Gröbner basis in Y. Each of their terms lies beyond every leading term of that basis, and so is
/// reduced by the least leading coefficient that the module has in its row.
fn reduce_poles<C: Decidable>(
    ring: &PolyRing<C>,
    generators: &PolyMatrix<C>,
    numerators: &PolyMatrix<C>,
    k: usize,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let base = ring.base();
    let top = k + generators.entries().filter_map(Poly::degree).max().unwrap_or(0);
    let poles = numerators.map(|f| f.truncated(base, k));
    let in_y = poles.map(|f| reversed_at(base, f, top));
    let forms = polynomial::reduce_with(ring, &reversed(base, generators), &in_y, options)?;
    numerators.sub(ring, &poles)?.add(ring, &forms.map(|f| reversed_at(base, f, top)))
}
