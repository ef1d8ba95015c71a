//! The primitives that commute with localisation. A denominator is a unit, so a column may be multiplied by it.

use valsyz_coherence::unstable::Effort;
use valsyz_coherence::{Resolve, Solve};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::Result;
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};

use super::{HasOrigin, LocalFraction, LocalRing};
use crate::{Over, shared};

/// The options for an answer over the polynomials, which spends little on leaving out generators. The local ring finds more
/// of them, and sooner.
fn in_haste(options: &Options) -> Options {
    let mut tuning = options.context().tuning.clone();
    tuning.several_variables.shortening_nanoseconds = tuning.several_variables.thinning_nanoseconds;
    options.clone().with_tuning(tuning)
}

impl<P: HasOrigin> LocalRing<P> {
    /// Each column times the product of its different denominators, and those products.
    pub(super) fn cleared_with_factors(&self, matrix: &Over<Self>) -> (Over<P>, Vec<P::Element>) {
        let (ring, mut factors) = (self.polynomials(), Vec::new());
        let cleared = matrix.map_columns(|column| {
            let mut denominators = Vec::<&P::Element>::new();
            for own in column.iter().filter_map(LocalFraction::denominator) {
                if !denominators.iter().any(|known| ring.equal(known, own)) {
                    denominators.push(own);
                }
            }
            let cleared = |f: &LocalFraction<P::Element>| {
                let is_own =
                    |it: &P::Element| f.denominator().is_some_and(|own| ring.equal(own, it));
                let others = denominators.iter().filter(|it| !is_own(it));
                others.fold(f.numerator().clone(), |product, it| ring.mul(&product, it))
            };
            factors.push(cleared(&self.whole(ring.one())));
            column.iter().map(cleared).collect()
        });
        (cleared, factors)
    }

    /// **Unstable.** Polynomial columns that span the same module.
    pub fn cleared(&self, matrix: &Over<Self>) -> Over<P> {
        self.cleared_with_factors(matrix).0
    }

    pub(super) fn embedded(&self, matrix: Over<P>) -> Over<Self> {
        matrix.into_mapped(|f| self.whole(f))
    }

    /// From coordinates on cleared columns to coordinates on the columns that had these `factors`.
    pub(super) fn with_rows_times(&self, matrix: &Over<P>, factors: &[P::Element]) -> Over<P> {
        let product = |(f, factor): (&_, &_)| self.polynomials().mul(f, factor);
        matrix.map_columns(|column| column.iter().zip(factors).map(product).collect())
    }

    /// Polynomial generators of the syzygies, and the rounds.
    fn polynomial_syzygies(
        &self,
        matrix: &Over<Self>,
        options: &Options,
    ) -> Result<(Over<P>, Vec<P::Round>)> {
        let (cleared, factors) = self.cleared_with_factors(matrix);
        let (answer, rounds) =
            self.polynomials().run_syzygies(&cleared, &in_haste(options))?.into_parts();
        Ok((self.with_rows_times(&answer, &factors), rounds))
    }

    /// An answer over the polynomials, as one over this ring. In one variable it is a basis, or is to stay as it is.
    fn localised(
        &self,
        answer: Over<P>,
        rounds: Vec<P::Round>,
        options: &Options,
    ) -> Result<Outcome<LocalFraction<P::Element>, P::Round>> {
        let options = &options.for_a_step();
        let answer = match self.syzygies_are_a_basis() {
            true => self.embedded(answer),
            false => self.fewer(self.or_everything(answer, options)?, options)?,
        };
        Ok(Outcome::new(answer, rounds))
    }

    /// Leaves out generators that the new units make redundant.
    fn fewer(&self, generators: Over<Self>, options: &Options) -> Result<Over<Self>> {
        let nothing = &generators.column_range(0..0);
        let needed = self.needed_columns([&generators, nothing], Effort::OnABudget, options)?;
        Ok(generators.columns_at(&needed))
    }

    /// The basis vectors if the generators span everything, and otherwise the generators.
    pub(super) fn or_everything(
        &self,
        generators: Over<P>,
        options: &Options,
    ) -> Result<Over<Self>> {
        Ok(self.embedded(match self.span_everything(&generators, options)? {
            true => Matrix::identity(self.polynomials(), generators.row_count()),
            false => generators,
        }))
    }

    /// By Nakayama's lemma, vectors span the free module if their values at the origin do.
    pub(super) fn span_everything(&self, vectors: &Over<P>, options: &Options) -> Result<bool> {
        let (ring, rows) = (self.polynomials(), vectors.row_count());
        let has_unit = |i| vectors.row(i).any(|f| ring.is_unit_at_origin(f));
        Ok((0..rows).all(has_unit)
            && ring.holds(&self.at_origin(vectors), &Matrix::identity(ring, rows), options)?)
    }

    pub(super) fn at_origin(&self, matrix: &Over<P>) -> Over<P> {
        matrix.map(|f| self.polynomials().at_origin(f))
    }

    /// The product of each column and each variable.
    pub(super) fn times_variables(&self, matrix: &Over<P>) -> Result<Over<P>> {
        let ring = self.polynomials();
        let products =
            ring.all_variables().into_iter().flat_map(|x| matrix.scaled(ring, &x).into_columns());
        Matrix::from_columns(matrix.row_count(), products.collect())
    }
}

impl<P: HasOrigin> Saturate for LocalRing<P> {
    type Round = P::Round;

    fn run_saturate(
        &self,
        matrix: &Over<Self>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, P::Round>> {
        let (answer, rounds) = self
            .polynomials()
            .run_saturate(&self.cleared(matrix), &in_haste(options))?
            .into_parts();
        self.localised(answer, rounds, options)
    }
}

impl<P: HasOrigin> Coherent for LocalRing<P> {
    fn run_syzygies(
        &self,
        matrix: &Over<Self>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, P::Round>> {
        let (answer, rounds) = self.polynomial_syzygies(matrix, options)?;
        self.localised(answer, rounds, options)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        self.polynomials().is_integral(entry.numerator())
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        self.polynomials().require_options(options)
    }

    fn run_modulo(
        &self,
        [a, b, images]: [&Over<Self>; 3],
        options: &Options,
    ) -> Result<Over<Self>> {
        let both = self.cleared(&a.above(images)?);
        let (a, images) =
            (both.row_range(0..a.row_count()), both.row_range(a.row_count()..both.row_count()));
        Ok(self.embedded(self.polynomials().run_modulo([&a, &self.cleared(b), &images], options)?))
    }

    fn shorten(&self, generators: Over<Self>, options: &Options) -> Result<Over<Self>> {
        self.fewer(self.rewritten(generators, options)?, options)
    }

    fn quotient_by_ideal(
        &self,
        matrices: [&Over<Self>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Over<Self>>> {
        let cleared = matrices.map(|it| self.cleared(it));
        let quotient =
            self.polynomials().quotient_by_ideal(cleared.each_ref(), is_repeated, options)?;
        Ok(quotient.map(|it| self.embedded(it)))
    }

    fn run_certify(
        &self,
        target: Target,
        matrix: &Over<Self>,
        basis: &Over<Self>,
        options: &Options,
    ) -> Result<Verdict> {
        shared::certificate((self, self.polynomials()), target, [matrix, basis], options)
    }
}

impl<P: HasOrigin> Verify for LocalRing<P> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &Over<Self>,
        answer: &Over<Self>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        shared::verdict(self, target, [matrix, answer], options).map(Some)
    }
}

/// The minimal resolution. It ends, since the module has a finite resolution over the polynomials.
impl<P: HasOrigin> Resolve for LocalRing<P> {
    fn run_resolve(
        &self,
        matrix: &Over<Self>,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<Self::Element>>> {
        let syzygies = |map: &_| Ok(self.embedded(self.polynomial_syzygies(map, options)?.0));
        shared::resolution(self, matrix.clone(), length.unwrap_or(usize::MAX), &syzygies, options)
    }

    fn syzygies_are_a_basis(&self) -> bool {
        self.polynomials().all_variables().len() == 1
    }
}
