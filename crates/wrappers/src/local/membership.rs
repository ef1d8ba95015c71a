//! Membership. A vector b lies in the span of A over the local ring exactly if the ideal A : b of the polynomials holds a
//! unit of the local ring. Then one of its generators is a unit, and serves as the denominator of a solution.

use valsyz_coherence::unstable::Effort;
use valsyz_coherence::{Resolve, Solution, Solve};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Error, Result};
use valsyz_saturation::Options;

use super::{HasOrigin, LocalRing};
use crate::Over;
use crate::entries::normal_forms;

/// The refusal of Gröbner bases, normal forms and elimination.
pub fn no_local_basis() -> Error {
    Error::Unsupported(
        "a Gröbner basis over a local ring, which has only standard bases; `solve` decides membership there".into(),
    )
}

impl<P: HasOrigin> LocalRing<P> {
    /// For each column of `b` a unit that takes it into the span of `a` over the polynomials, or else the first column that
    /// has none.
    fn denominators(
        &self,
        [a, b]: [&Over<P>; 2],
        options: &Options,
    ) -> Result<Result<Vec<P::Element>, usize>> {
        let (ring, mut units) = (self.polynomials(), Vec::new());
        // The values at the origin often show that the first column lies outside.
        let first = b.column_range(0..b.column_count().min(1));
        if !ring.holds(&self.at_origin(a), &self.at_origin(&first), options)? {
            return Ok(Err(0));
        } else if ring.holds(a, b, options)? {
            return Ok(Ok(vec![ring.one(); b.column_count()]));
        }
        for j in 0..b.column_count() {
            let ideal =
                ring.run_modulo([&b.columns_at(&[j]), a, &Matrix::identity(ring, 1)], options)?;
            let unit =
                ideal.entries().filter(|f| ring.is_unit_at_origin(f)).min_by_key(|f| ring.size(f));
            match unit {
                Some(unit) => units.push(unit.clone()),
                None => return Ok(Err(j)),
            }
        }
        Ok(Ok(units))
    }

    /// f/unit without their common factor. The syzygies of the two are the multiples of that pair.
    fn in_lowest_terms(
        &self,
        f: &P::Element,
        unit: &P::Element,
        options: &Options,
    ) -> Result<Element<Self>> {
        let (ring, plain) = (self.polynomials(), self.over(f.clone(), Some(unit.clone())));
        if plain.denominator().is_none() {
            return Ok(plain);
        }
        let pair = Matrix::from_rows(vec![vec![unit.clone(), ring.neg(f)]])?;
        let syzygies = ring.run_syzygies(&pair, options)?.into_matrix().into_columns();
        let lowest =
            syzygies.into_iter().find_map(|it| self.fraction(it[0].clone(), it[1].clone()));
        Ok(lowest.unwrap_or(plain))
    }
}

impl<P: HasOrigin> Solve for LocalRing<P> {
    fn run_solve(
        &self,
        a: &Over<Self>,
        b: &Over<Self>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let ring = self.polynomials();
        let ((a, factors), (b, of_sides)) =
            (self.cleared_with_factors(a), self.cleared_with_factors(b));
        let units = match self.denominators([&a, &b], options)? {
            Ok(units) => units,
            Err(column) => return Ok(Solution::Outside(column)),
        };
        let sides = self.with_rows_times(&b.transpose(), &units).into_transpose();
        let y = ring.run_solve(&a, &sides, options)?.found();
        let y =
            y.ok_or(Error::Inconsistent("a denominator does not take a vector into the span"))?;
        let (y, mut columns) = (self.with_rows_times(&y, &factors), Vec::new());
        for (column, (unit, factor)) in y.columns().iter().zip(units.iter().zip(&of_sides)) {
            let denominator = &ring.mul(unit, factor);
            let entries = column.iter().map(|f| self.in_lowest_terms(f, denominator, options));
            columns.push(entries.collect::<Result<_>>()?);
        }
        Ok(Solution::Found(Matrix::from_columns(a.column_count(), columns)?))
    }

    fn holds(&self, a: &Over<Self>, b: &Over<Self>, options: &Options) -> Result<bool> {
        let (a, b) = (&self.cleared(a), &self.cleared(b));
        Ok(self.span_everything(a, options)? || self.denominators([a, b], options)?.is_ok())
    }

    fn run_groebner_basis(&self, _: &Over<Self>, _: &Options) -> Result<Over<Self>> {
        Err(no_local_basis())
    }

    fn run_reduce(&self, _: &Over<Self>, _: &Over<Self>, _: &Options) -> Result<Over<Self>> {
        Err(no_local_basis())
    }

    fn run_eliminate(&self, _: &Over<Self>, _: &[usize], _: &Options) -> Result<Over<Self>> {
        Err(no_local_basis())
    }

    /// Each numerator becomes its normal form over the polynomials, unless that is longer.
    fn remainders(
        &self,
        [ideal, matrix]: [&Over<Self>; 2],
        options: &Options,
    ) -> Result<Over<Self>> {
        let (ring, numerators) = (self.polynomials(), matrix.map(|f| f.numerator().clone()));
        let forms = normal_forms(ring, [&self.cleared(ideal), &numerators], options)?;
        let forms = forms.as_ref().unwrap_or(&numerators);
        Ok(Matrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
            let shorter =
                std::cmp::min_by_key(&forms[(i, j)], &numerators[(i, j)], |f| ring.size(f));
            self.over(shorter.clone(), matrix[(i, j)].denominator().cloned())
        }))
    }

    fn rewritten(&self, generators: Over<Self>, options: &Options) -> Result<Over<Self>> {
        self.or_everything(
            self.polynomials().rewritten(self.cleared(&generators), options)?,
            options,
        )
    }

    /// By Nakayama's lemma a generator is redundant if it is so modulo the products of the generators and the variables.
    /// Every unit acts on that quotient as a scalar does, so the polynomials can tell.
    fn needed_columns(
        &self,
        [generators, known]: [&Over<Self>; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        let (ring, mut generators, mut known) =
            (self.polynomials(), self.cleared(generators), self.cleared(known));
        // Where syzygies cost less than a Gröbner basis, the module is presented first. Then only constants are left.
        if effort == Effort::Minimal && (self.syzygies_are_a_basis() || !ring.quotient_chains_end())
        {
            let basis = Matrix::identity(ring, generators.column_count());
            known = self.at_origin(&ring.run_modulo([&generators, &known, &basis], options)?);
            generators = basis;
        }
        let known = known.beside(&self.times_variables(&generators)?)?;
        let effort = if effort == Effort::Minimal { Effort::AtOrigin } else { effort };
        ring.needed_columns([&generators, &known], effort, options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.polynomials().quotient_chains_end()
    }

    fn height(&self, f: &Self::Element) -> usize {
        self.polynomials().height(f.numerator())
    }
}
