//! The primitives of a ring, and its terms, as a trait object.

use valsyz_coherence::unstable::Effort;
use valsyz_coherence::{Resolve, Solution, Solve};
use valsyz_fibres::Fibred;
use valsyz_fibres::unstable::Cover;
use valsyz_notation::{Notation, Polynomials, Power};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::Result;
use valsyz_saturation::{Options, Outcome};
use valsyz_syzygy::{Target, Verdict, Verify};

use super::{AnyPolynomial, AnyRound, Polys};
use crate::coefficients::{AnyCoefficients, Scalar};
use crate::erased::{Arithmetic, Erased, Held};

pub(super) type AnyOutcome = Outcome<AnyPolynomial, AnyRound>;

/// A ring that has all the primitives, and whose elements are [`AnyPolynomial`]s.
pub(super) trait Layer:
    Solve<Element: Held<AnyPolynomial>, Round: Held<AnyRound>>
    + Verify
    + Resolve
    + Fibred<Coefficients = AnyCoefficients>
    + Polynomials<Scalars: Notation<Element = Scalar>>
{
}

impl<P> Layer for P where
    P: Solve<Element: Held<AnyPolynomial>, Round: Held<AnyRound>>
        + Verify
        + Resolve
        + Fibred<Coefficients = AnyCoefficients>
        + Polynomials<Scalars: Notation<Element = Scalar>>
{
}

/// The methods of a [`Layer`].
pub(super) trait Primitives: Arithmetic<AnyPolynomial> {
    fn run_saturate(&self, matrix: &Polys, options: &Options) -> Result<AnyOutcome>;
    fn run_syzygies(&self, matrix: &Polys, options: &Options) -> Result<AnyOutcome>;
    fn is_integral(&self, entry: &AnyPolynomial) -> bool;
    fn require_options(&self, options: &Options) -> Result<()>;
    fn run_modulo(&self, matrices: [&Polys; 3], options: &Options) -> Result<Polys>;
    fn shorten(&self, generators: Polys, options: &Options) -> Result<Polys>;
    fn quotient_by_ideal(
        &self,
        matrices: [&Polys; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys>>;
    fn run_certify(
        &self,
        target: Target,
        matrix: &Polys,
        basis: &Polys,
        options: &Options,
    ) -> Result<Verdict>;
    fn run_verify(
        &self,
        target: Target,
        matrix: &Polys,
        answer: &Polys,
        options: &Options,
    ) -> Result<Option<Verdict>>;
    fn run_resolve(
        &self,
        matrix: &Polys,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<AnyPolynomial>>>;
    fn is_plainly_zero(&self, entry: &AnyPolynomial) -> bool;
    fn first_nonzero_column(&self, matrix: &Polys, options: &Options) -> Result<Option<usize>>;
    fn remainders(&self, matrices: [&Polys; 2], options: &Options) -> Result<Polys>;
    fn rewritten(&self, generators: Polys, options: &Options) -> Result<Polys>;
    fn needed_columns(
        &self,
        matrices: [&Polys; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>>;
    fn relation_texts(&self) -> Vec<String>;
    fn is_local(&self) -> bool;
    fn as_fraction(&self, f: &AnyPolynomial) -> Option<[AnyPolynomial; 2]>;
    fn divided(&self, f: &AnyPolynomial, g: &AnyPolynomial) -> Option<AnyPolynomial>;
    fn run_solve(&self, a: &Polys, b: &Polys, options: &Options)
    -> Result<Solution<AnyPolynomial>>;
    fn holds(&self, a: &Polys, b: &Polys, options: &Options) -> Result<bool>;
    fn power_lies_in(
        &self,
        a: &Polys,
        f: &AnyPolynomial,
        b: &Polys,
        options: &Options,
    ) -> Result<bool>;
    fn run_groebner_basis(&self, a: &Polys, options: &Options) -> Result<Polys>;
    fn run_reduce(&self, a: &Polys, b: &Polys, options: &Options) -> Result<Polys>;
    fn run_eliminate(&self, a: &Polys, variables: &[usize], options: &Options) -> Result<Polys>;
    fn quotient_chains_end(&self) -> bool;
    fn height(&self, f: &AnyPolynomial) -> usize;
    fn cover(&self, matrix: &Polys, options: &Options) -> Result<Cover<AnyCoefficients>>;
    fn scalar(&self, c: Scalar) -> AnyPolynomial;
    fn torsion_vectors(&self, matrix: &Polys, options: &Options) -> Result<Polys>;
    fn variable_names(&self) -> Vec<String>;
    fn inverted_variables(&self) -> &[usize];
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar)>) -> AnyPolynomial;
    fn each_term(&self, f: &AnyPolynomial, visit: &mut dyn FnMut(&[u32], &Scalar));
    fn map_scalars(
        &self,
        f: &AnyPolynomial,
        image: &mut dyn FnMut(&Scalar) -> Scalar,
    ) -> AnyPolynomial;
    fn denominator_of<'f>(&self, f: &'f AnyPolynomial) -> &'f [u32];
}

/// A copy in the ring's own type. It costs far less than any primitive.
fn own<T: Held<AnyPolynomial> + Clone>(matrix: &Polys) -> Matrix<T> {
    matrix.map(|f| T::inside(f).clone())
}

fn erased<T: Held<AnyPolynomial>>(matrix: Matrix<T>) -> Polys {
    matrix.into_mapped(T::wrapped)
}

fn erased_outcome<T: Held<AnyPolynomial>, R: Held<AnyRound>>(outcome: Outcome<T, R>) -> AnyOutcome {
    let (matrix, rounds) = outcome.into_parts();
    Outcome::new(erased(matrix), rounds.into_iter().map(R::wrapped).collect())
}

impl<P: Layer> Primitives for Erased<P> {
    fn run_saturate(&self, matrix: &Polys, options: &Options) -> Result<AnyOutcome> {
        Ok(erased_outcome(self.0.run_saturate(&own(matrix), options)?))
    }
    fn run_syzygies(&self, matrix: &Polys, options: &Options) -> Result<AnyOutcome> {
        Ok(erased_outcome(self.0.run_syzygies(&own(matrix), options)?))
    }
    fn is_integral(&self, entry: &AnyPolynomial) -> bool {
        self.0.is_integral(Held::inside(entry))
    }
    fn require_options(&self, options: &Options) -> Result<()> {
        self.0.require_options(options)
    }
    fn run_modulo(&self, matrices: [&Polys; 3], options: &Options) -> Result<Polys> {
        self.0.run_modulo(matrices.map(own).each_ref(), options).map(erased)
    }
    fn shorten(&self, generators: Polys, options: &Options) -> Result<Polys> {
        self.0.shorten(generators.into_mapped(Held::unwrapped), options).map(erased)
    }
    fn quotient_by_ideal(
        &self,
        matrices: [&Polys; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys>> {
        Ok(self
            .0
            .quotient_by_ideal(matrices.map(own).each_ref(), is_repeated, options)?
            .map(erased))
    }
    fn run_certify(
        &self,
        target: Target,
        matrix: &Polys,
        basis: &Polys,
        options: &Options,
    ) -> Result<Verdict> {
        self.0.run_certify(target, &own(matrix), &own(basis), options)
    }
    fn run_verify(
        &self,
        target: Target,
        matrix: &Polys,
        answer: &Polys,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        self.0.run_verify(target, &own(matrix), &own(answer), options)
    }
    fn run_resolve(
        &self,
        matrix: &Polys,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<AnyPolynomial>>> {
        let maps = self.0.run_resolve(&own(matrix), length, options)?;
        Ok(maps.into_iter().map(|map| map.into_mapped(Held::wrapped)).collect())
    }
    fn is_plainly_zero(&self, entry: &AnyPolynomial) -> bool {
        self.0.is_plainly_zero(Held::inside(entry))
    }
    fn first_nonzero_column(&self, matrix: &Polys, options: &Options) -> Result<Option<usize>> {
        self.0.first_nonzero_column(&own(matrix), options)
    }
    fn remainders(&self, matrices: [&Polys; 2], options: &Options) -> Result<Polys> {
        self.0.remainders(matrices.map(own).each_ref(), options).map(erased)
    }
    fn rewritten(&self, generators: Polys, options: &Options) -> Result<Polys> {
        self.0.rewritten(generators.into_mapped(Held::unwrapped), options).map(erased)
    }
    fn needed_columns(
        &self,
        matrices: [&Polys; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        self.0.needed_columns(matrices.map(own).each_ref(), effort, options)
    }
    fn relation_texts(&self) -> Vec<String> {
        self.0.relation_texts()
    }
    fn is_local(&self) -> bool {
        self.0.is_local()
    }
    fn as_fraction(&self, f: &AnyPolynomial) -> Option<[AnyPolynomial; 2]> {
        Some(self.0.as_fraction(Held::inside(f))?.map(Held::wrapped))
    }
    fn divided(&self, f: &AnyPolynomial, g: &AnyPolynomial) -> Option<AnyPolynomial> {
        self.0.divided(Held::inside(f), Held::inside(g)).map(Held::wrapped)
    }
    fn run_solve(
        &self,
        a: &Polys,
        b: &Polys,
        options: &Options,
    ) -> Result<Solution<AnyPolynomial>> {
        Ok(match self.0.run_solve(&own(a), &own(b), options)? {
            Solution::Found(y) => Solution::Found(erased(y)),
            Solution::Outside(column) => Solution::Outside(column),
        })
    }
    fn holds(&self, a: &Polys, b: &Polys, options: &Options) -> Result<bool> {
        self.0.holds(&own(a), &own(b), options)
    }
    fn power_lies_in(
        &self,
        a: &Polys,
        f: &AnyPolynomial,
        b: &Polys,
        options: &Options,
    ) -> Result<bool> {
        self.0.power_lies_in(&own(a), Held::inside(f), &own(b), options)
    }
    fn run_groebner_basis(&self, a: &Polys, options: &Options) -> Result<Polys> {
        self.0.run_groebner_basis(&own(a), options).map(erased)
    }
    fn run_reduce(&self, a: &Polys, b: &Polys, options: &Options) -> Result<Polys> {
        self.0.run_reduce(&own(a), &own(b), options).map(erased)
    }
    fn run_eliminate(&self, a: &Polys, variables: &[usize], options: &Options) -> Result<Polys> {
        self.0.run_eliminate(&own(a), variables, options).map(erased)
    }

    fn quotient_chains_end(&self) -> bool {
        self.0.quotient_chains_end()
    }
    fn height(&self, f: &AnyPolynomial) -> usize {
        self.0.height(Held::inside(f))
    }
    fn cover(&self, matrix: &Polys, options: &Options) -> Result<Cover<AnyCoefficients>> {
        self.0.cover(&own(matrix), options)
    }
    fn scalar(&self, c: Scalar) -> AnyPolynomial {
        Fibred::scalar(&self.0, c).wrapped()
    }
    fn torsion_vectors(&self, matrix: &Polys, options: &Options) -> Result<Polys> {
        self.0.torsion_vectors(&own(matrix), options).map(erased)
    }
    fn variable_names(&self) -> Vec<String> {
        self.0.variable_names()
    }
    fn inverted_variables(&self) -> &[usize] {
        self.0.inverted_variables()
    }
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar)>) -> AnyPolynomial {
        self.0.assemble(first, terms).wrapped()
    }
    fn each_term(&self, f: &AnyPolynomial, visit: &mut dyn FnMut(&[u32], &Scalar)) {
        self.0.each_term(Held::inside(f), visit);
    }
    fn map_scalars(
        &self,
        f: &AnyPolynomial,
        image: &mut dyn FnMut(&Scalar) -> Scalar,
    ) -> AnyPolynomial {
        self.0.map_scalars(Held::inside(f), image).wrapped()
    }
    fn denominator_of<'f>(&self, f: &'f AnyPolynomial) -> &'f [u32] {
        self.0.denominator_of(Held::inside(f))
    }
}
