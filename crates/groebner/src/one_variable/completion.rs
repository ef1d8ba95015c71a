//! Buchberger's algorithm for vectors in one variable, with the bounds at which it gives up.
//!
//! The lowest monomial is treated first, so constants are there before the vectors that they keep small.

use valsyz_control::work::{Budget, Result, Unlimited};
use valsyz_control::{Context, GaveUp};
use valsyz_engine::Monomial;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::Ring;

use super::terms::Terms;
use crate::buchberger::{BezoutDomain, Buchberger, Scalar};
use crate::terms::{FreeModule, Selection, Table, Term, Vector};
use crate::work::Work;

/// When a completion gives up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    /// At a coefficient of more bits.
    pub bits: Option<usize>,
    /// After so many new vectors.
    pub vectors: Option<usize>,
    /// After about so many nanoseconds.
    pub work: Option<u64>,
    /// Where it would need a basis over K\[X\].
    pub before_popov: bool,
}

/// A reduced strong basis. Its terms are ordered by degree, and then by row.
pub(crate) struct Basis<'a, D: BezoutDomain> {
    pub division: &'a D,
    table: Table,
    vectors: Vec<Vector<Scalar<D>>>,
    work: Work<'a>,
}

impl<'a, D: BezoutDomain> Basis<'a, D> {
    /// That of the module 0.
    fn empty(division: &'a D, rows: usize, context: Context<'a>) -> Self {
        let order = vec![Criterion::HigherPower(0), Criterion::Row((0..rows as u32).collect())];
        let table = Table::new(FreeModule::new(1, rows, order));
        Self { division, table, vectors: Vec::new(), work: Work::unlimited(context) }
    }

    pub fn rows(&self) -> usize {
        self.table.module().rows()
    }

    fn buchberger(&self) -> Buchberger<&'a D> {
        Buchberger::new(self.division, &self.table, Selection::Degree, self.rows())
    }

    /// The reduced basis of the span of `generators`, which have this many rows.
    pub fn complete(
        division: &'a D,
        rows: usize,
        generators: Vec<Terms<Scalar<D>>>,
        bounds: Bounds,
        context: Context<'a>,
    ) -> Result<Self> {
        let mut this = Self::empty(division, rows, context);
        let mut basis = this.buchberger();
        bounds.bits.into_iter().for_each(|bits| basis.limit_length(1 + bits as u64 / 64));
        for terms in generators.into_iter().filter(|terms| terms.leading().is_some()) {
            let vector = this.vector(terms)?;
            basis.add(&this.table, vector);
        }
        let budget = &Budget::new(&Unlimited, bounds.work.unwrap_or(u64::MAX));
        while basis.step(&mut this.table, this.work.charged_to(budget), u32::MAX)? {
            if bounds.vectors.is_some_and(|most| basis.count() > most) {
                return Err(GaveUp::OverBudget);
            }
        }
        this.reduced_from(&basis)
    }

    /// The reduced basis, from any strong one.
    pub fn reduced(
        division: &'a D,
        rows: usize,
        strong: Vec<Terms<Scalar<D>>>,
        context: Context<'a>,
    ) -> Result<Self> {
        let mut this = Self::empty(division, rows, context);
        let vectors = strong.into_iter().map(|terms| this.vector(terms)).collect::<Result<_>>()?;
        let mut basis = this.buchberger();
        basis.start_from(&this.table, this.work, vectors)?;
        this.reduced_from(&basis)
    }

    fn reduced_from(mut self, basis: &Buchberger<&'a D>) -> Result<Self> {
        self.vectors = basis.reduced_basis(&mut self.table, self.work, &|_, _| true)?;
        Ok(self)
    }

    /// By increasing leading monomial.
    pub fn into_vectors(self) -> Vec<Terms<Scalar<D>>> {
        self.vectors.into_iter().map(|vector| terms_of(&self.table, vector)).collect()
    }

    /// The normal form of each vector.
    pub fn normal_forms(
        &mut self,
        vectors: Vec<Terms<Scalar<D>>>,
    ) -> Result<Vec<Terms<Scalar<D>>>> {
        let mut basis = self.buchberger();
        basis.start_from(&self.table, self.work, self.vectors.clone())?;
        let normal_form = |terms| {
            let quotient = (self.vector(terms)?, self.division.ring().one());
            let (rest, _) = basis.remainder(&mut self.table, self.work, quotient)?;
            Ok(terms_of(&self.table, rest))
        };
        vectors.into_iter().map(normal_form).collect()
    }

    fn vector(&mut self, terms: Terms<Scalar<D>>) -> Result<Vector<Scalar<D>>> {
        let (mut own, mut coefficients) = (Vec::new(), Vec::new());
        for (Monomial { degree, row }, c) in terms.0.into_iter().rev() {
            own.push(self.table.term(&[degree.try_into().unwrap_or(u32::MAX)], row)?);
            coefficients.push(c);
        }
        Ok(Vector::sorted(&self.table, own, coefficients))
    }
}

fn terms_of<E: Clone>(table: &Table, vector: Vector<E>) -> Terms<E> {
    let monomial =
        |term: Term| Monomial { degree: table.degree(term) as usize, row: table.row(term) };
    let mut terms = Terms::zero();
    terms.0.extend(vector.terms.into_iter().map(monomial).zip(vector.coefficients));
    terms
}
