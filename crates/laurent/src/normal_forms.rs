//! Gröbner bases and normal forms, from those of the inner ring.

use valsyz_coherence::{Solve, saturate_by_with};
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_rings::Result;
use valsyz_saturation::{Options, Shortening};

use crate::balance::Scaling;
use crate::reversal::{degree, reversed};
use crate::{LaurentMatrix, LaurentRing, PolynomialRing};

impl<P: PolynomialRing + Solve> LaurentRing<P> {
    /// The basis of the polynomial vectors in the span that are free of some variables.
    pub(crate) fn eliminate(
        &self,
        matrix: &LaurentMatrix<P>,
        variables: &[usize],
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let ring = self.polynomials();
        // What is refused is refused before any work.
        ring.run_eliminate(
            &Matrix::from_fn(matrix.row_count(), 0, |_, _| ring.zero()),
            variables,
            options,
        )?;
        Ok(self.embed(ring.run_eliminate(
            &self.polynomial_vectors(matrix, options)?,
            variables,
            options,
        )?))
    }

    /// In one variable the negative powers of `b` are reduced first, and then the polynomial part.
    pub(crate) fn normal_forms(
        &self,
        a: &LaurentMatrix<P>,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let ring = self.polynomials();
        if ring.variable_count() != 1 {
            let basis = self.eliminate(a, &[], options)?.into_mapped(|f| f.numerator);
            return self.over_least_denominators(&basis, b, options);
        }
        let generators = self.polynomial_vectors(a, options)?;
        // All of b is written over one denominator Xᵏ.
        let k = b.entries().map(|f| f.pole(0)).max().unwrap_or(0);
        let columns = vec![vec![k.into()]; b.column_count()];
        let scaling = Scaling { columns, ..self.no_scaling(b) };
        let mut numerators = self.cleared_by(b, scaling, options.context())?.matrix;
        if k > 0 {
            numerators = reduce_poles(ring, &generators, &numerators, k, &by_degree(options))?;
        }
        let [poles, whole_parts] = split(ring, &numerators, k)?;
        let forms = ring.run_reduce(&generators, &whole_parts, options)?;
        let joined = poles.add(ring, &forms.map(|f| ring.times_monomial(f, &[k.into()])))?;
        joined.try_into_mapped(|f| self.fraction(f, &[k]))
    }

    /// The normal forms in several variables, modulo the span with this basis of polynomial vectors.
    ///
    /// Let X be the product of the inverted variables. Each class has members p/Xᵏ with a least k. The p of
    /// those are congruent over the polynomials, and so have one normal form there.
    fn over_least_denominators(
        &self,
        basis: &Matrix<P::Element>,
        b: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<LaurentMatrix<P>> {
        let (ring, rows) = (self.polynomials(), b.row_count());
        let (mut numerators, mut columns) = (Vec::new(), Vec::new());
        for j in 0..b.column_count() {
            let column = b.column_range(j..j + 1);
            let poles = column.entries().flat_map(|f| f.denominator()).copied();
            let mut k = i64::from(poles.max().unwrap_or(0));
            let scaling =
                Scaling { columns: vec![self.power_of_all(k)], ..self.no_scaling(&column) };
            let mut p = self.cleared_by(&column, scaling, options.context())?.matrix;
            // The power of X that p may lose is found one binary digit at a time.
            for power in (0..i64::BITS - k.leading_zeros()).rev().map(|digit| 1 << digit) {
                let multiples = Matrix::identity(ring, rows)
                    .map(|f| ring.times_monomial(f, &self.power_of_all(power)));
                if power <= k
                    && let Some(y) = ring.run_solve(&multiples.beside(basis)?, &p, options)?.found()
                {
                    (p, k) = (y.row_range(0..rows), k - power);
                }
            }
            numerators.extend(p.into_columns());
            columns.push(self.power_of_all(-k));
        }
        let forms = self.embed(ring.run_reduce(
            basis,
            &Matrix::from_columns(rows, numerators)?,
            options,
        )?);
        self.scaled(&forms, &Scaling { columns, ..self.no_scaling(b) }, options.context())
    }

    /// Generators of the polynomial vectors in the span. If the one variable X is inverted, they are a Gröbner
    /// basis in 1/X, [reversed](crate::reversal).
    fn polynomial_vectors(
        &self,
        matrix: &LaurentMatrix<P>,
        options: &Options,
    ) -> Result<Matrix<P::Element>> {
        let ring = self.polynomials();
        let cleared =
            self.clear_columns(matrix, &self.no_scaling(matrix).rows, options.context())?;
        if self.inverted().is_empty() {
            return Ok(cleared.matrix);
        }
        if ring.variable_count() != 1 {
            let product = Matrix::identity(ring, 1)
                .map(|one| ring.times_monomial(one, &self.power_of_all(1)));
            return saturate_by_with(
                ring,
                &cleared.matrix,
                &product,
                &options.clone().with_shortening(Shortening::Never),
            );
        }
        Ok(reversed(
            ring,
            &ring.run_groebner_basis(&reversed(ring, &cleared.matrix), &by_degree(options))?,
        ))
    }
}

/// The options with the default order, which compares degrees first.
fn by_degree(options: &Options) -> Options {
    options.clone().with_order(MonomialOrder::default())
}

/// The remainders of the entries on division by Xᵏ, and their quotients.
fn split<P: PolynomialRing>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    k: u32,
) -> Result<[Matrix<P::Element>; 2]> {
    let quotients = matrix.map(|f| ring.times_monomial(f, &[-i64::from(k)]));
    let high_parts = quotients.map(|f| ring.times_monomial(f, &[k.into()]));
    Ok([matrix.sub(ring, &high_parts)?, quotients])
}

/// The numerators over Xᵏ of congruent vectors, whose negative powers depend only on their classes.
///
/// With Y = 1/X, and s the greatest degree of the generators, the negative powers times Yˢ are divided by
/// the Gröbner basis in Y. Each of their terms lies beyond every leading term of that basis, and so is
/// reduced by the least leading coefficient that the module has in its row.
fn reduce_poles<P: PolynomialRing + Solve>(
    ring: &P,
    generators: &Matrix<P::Element>,
    numerators: &Matrix<P::Element>,
    k: u32,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let top = k + degree(ring, generators.entries());
    let [poles, _] = split(ring, numerators, k)?;
    let in_y = poles.map(|f| ring.reversed_at(f, top));
    let forms = ring.run_reduce(&reversed(ring, generators), &in_y, options)?;
    numerators.sub(ring, &poles)?.add(ring, &forms.map(|f| ring.reversed_at(f, top)))
}
