//! Short answers in several variables.

use valsyz_multivar::{MultiPoly, MultiRing};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Result, Ring};
use valsyz_saturation::{Options, Shortening};
use valsyz_syzygy::{Coherent, Target};
use valsyz_valuation::Coefficients;

use crate::LaurentRing;
use crate::primitives::Localisable;

type Polys<C> = Matrix<MultiPoly<Element<C>>>;

impl<C: Coefficients> Localisable for MultiRing<C> {
    fn shorten_answer(
        ring: &LaurentRing<Self>,
        _: Target,
        answer: Polys<C>,
        options: &Options,
    ) -> Result<Polys<C>> {
        ring.prune_if_small(answer, options)
    }

    fn shorten_cleared(
        ring: &LaurentRing<Self>,
        generators: Polys<C>,
        options: &Options,
    ) -> Result<Polys<C>> {
        ring.prune(ring.polynomials().shorten(generators, options)?, options)
    }
}

impl<C: Coefficients> LaurentRing<MultiRing<C>> {
    /// Pruning a long list can cost many times what the list did.
    fn prune_if_small(&self, generators: Polys<C>, options: &Options) -> Result<Polys<C>> {
        let most = &options.context().tuning.several_variables;
        let terms: usize = generators.entries().map(|f| f.terms().len()).sum();
        let bits: usize = generators.entries().map(|f| self.polynomials().size(f)).sum();
        let is_small = terms <= most.small_list_terms && bits <= most.small_list_bits;
        match is_small && options.shortening() != Shortening::Never {
            true => self.prune(generators, &options.for_a_step()),
            false => Ok(generators),
        }
    }

    /// Drops generators that are needless once the variables are inverted, and finds out whether they
    /// span everything.
    ///
    /// By Rabinowitsch's trick, this ring is one of polynomials in a further variable T, modulo 1 − T·X
    /// for the product X of the inverted variables. The generators are shortened there. Only with a
    /// model does that run on a budget, so without one it is left undone.
    fn prune(&self, generators: Polys<C>, options: &Options) -> Result<Polys<C>> {
        let generators = self.without_monomials(generators, options.context())?;
        let (rows, columns) = generators.shape();
        if self.inverted().is_empty()
            || (columns <= 1 && columns < rows)
            || !self.polynomials().has_model(&generators, options)?
        {
            return Ok(generators);
        }
        let (ring, count) = (self.polynomials(), self.polynomials().names().len());
        let larger = MultiRing::new(ring.base().clone(), &vec![""; count + 1]);
        let product = self.inverted().iter().map(|&i| larger.variable(i));
        let product = product.fold(larger.variable(count), |all, x| larger.mul(&all, &x));
        let relations =
            Matrix::identity(&larger, rows).scaled(&larger, &larger.sub(&larger.one(), &product));
        let lifted = generators.try_into_mapped(|f| {
            larger.poly(f.terms().map(|(exponents, c)| ([exponents, &[0]].concat(), c.clone())))
        })?;
        let short = larger.shorten(lifted.beside(&relations)?, options)?;

        let mut kept = Vec::new();
        for column in short.columns() {
            let image = self.at_inverse(column)?;
            if image.iter().any(|f| !f.is_zero()) {
                kept.push(image);
            }
        }
        Matrix::from_columns(rows, kept)
    }

    /// A vector at T = 1/X, times the power of X that keeps it polynomial. T is its last variable.
    fn at_inverse(&self, vector: &[MultiPoly<C::Element>]) -> Result<Vec<MultiPoly<C::Element>>> {
        let count = self.polynomials().names().len();
        let degrees =
            vector.iter().flat_map(MultiPoly::terms).map(|(exponents, _)| exponents[count]);
        let top = degrees.max().unwrap_or(0);
        let term = |(exponents, c): (&[u32], &C::Element)| {
            let mut image = exponents[..count].to_vec();
            self.inverted().iter().for_each(|&i| image[i] += top - exponents[count]);
            (image, c.clone())
        };
        vector.iter().map(|f| self.polynomials().poly(f.terms().map(term))).collect()
    }
}
