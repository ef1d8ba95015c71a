//! The way to a strong Gröbner basis over a ring, for any order.
//!
//! Coefficients stay small if the lowest leading terms are treated first: a constant is then there before the
//! vectors that it divides. For an order that does not compare degrees first, that is not enough. So a basis for a
//! graded order comes first. Made homogeneous, it is completed for the wanted order one degree after another.
//! A direct run races that.

use valsyz_control::work::Result;

use super::{Buchberger, Coefficients};
use crate::first_order;
use crate::goal::Goal;
use crate::homogenised::{dehomogenise, homogenise};
use crate::terms::{Column, Selection, Table, Vector};
use crate::work::Work;

type Columns<C> = Vec<Column<<C as Coefficients>::Element>>;

/// The reduced strong basis that `goal` asks for, of the span of the columns.
pub(crate) fn strong_basis<C: Coefficients>(
    ring: C,
    work: Work,
    goal: &Goal,
    columns: Columns<C>,
) -> Result<Columns<C>> {
    let directly = |work: Work, columns| {
        let mut run = DirectRun::new(ring, work, goal, columns)?;
        while run.step(work)? {}
        run.reduced_basis(work)
    };
    if goal.first_weights().is_some() {
        return directly(work, columns);
    }
    first_order::race(work, &|work| by_a_change(ring, work, goal, columns.clone()), &|work| {
        directly(work, columns.clone())
    })
}

/// Buchberger's algorithm for the wanted order. It can pause after each step.
pub(crate) struct DirectRun<'a, C: Coefficients> {
    goal: &'a Goal,
    table: Table,
    basis: Buchberger<C>,
}

impl<'a, C: Coefficients> DirectRun<'a, C> {
    pub fn new(ring: C, work: Work, goal: &'a Goal, columns: Columns<C>) -> Result<Self> {
        let (module, selection) = goal.graded_for(&columns);
        let mut table = Table::new(module);
        let mut basis = Buchberger::new(ring, &table, selection, table.module().rows());
        for vector in Vector::of_columns(&mut table, work, columns)? {
            basis.add(&table, vector);
        }
        Ok(Self { goal, table, basis })
    }

    /// Treats one pair or generator, unless none is left.
    pub fn step(&mut self, work: Work) -> Result<bool> {
        self.basis.step(&mut self.table, work, u32::MAX)
    }

    /// The answer, once no step is left.
    pub fn reduced_basis(&mut self, work: Work) -> Result<Columns<C>> {
        let Self { goal, table, basis } = self;
        let reduced = basis.reduced_basis(table, work, &|table, lead| goal.wants(table, lead))?;
        Ok(Vector::into_columns(reduced, table))
    }
}

/// As [`strong_basis`], by way of a graded order.
fn by_a_change<C: Coefficients>(
    ring: C,
    work: Work,
    goal: &Goal,
    columns: Columns<C>,
) -> Result<Columns<C>> {
    let table = &mut Table::new(first_order::for_columns(&goal.module, &columns));
    let generators = Vector::of_columns(table, work, columns)?;
    let first =
        completed(ring, table, work, generators)?.reduced_basis(table, work, &|_, _| true)?;

    let (mut graded, generators) = homogenise(table, work, goal, first)?;
    let basis = completed(ring, &mut graded, work, generators)?;
    reduced_basis(ring, work, goal, dehomogenise(&graded, goal, basis.into_vectors()))
}

/// The same for columns that are a strong basis already.
pub(crate) fn reduced_basis<C: Coefficients>(
    ring: C,
    work: Work,
    goal: &Goal,
    strong: Columns<C>,
) -> Result<Columns<C>> {
    let table = &mut Table::new(goal.module.clone());
    let basis = Buchberger::of_basis(ring, table, work, strong)?;
    let reduced = basis.reduced_basis(table, work, &|table, lead| goal.wants(table, lead))?;
    Ok(Vector::into_columns(reduced, table))
}

/// The normal forms of the dividends modulo a reduced basis, or that basis if there are none. The ring is one
/// whose vectors are never scaled.
pub(crate) fn basis_or_normal_forms<C: Coefficients>(
    ring: C,
    work: Work,
    goal: &Goal,
    reduced: Columns<C>,
    dividends: Option<Columns<C>>,
) -> Result<Columns<C>> {
    let Some(dividends) = dividends else { return Ok(reduced) };
    let table = &mut Table::new(goal.module.clone());
    let basis = Buchberger::of_basis(ring, table, work, reduced)?;
    let normal_form = |column| {
        let vector = Vector::of_column(table, work, column)?;
        Ok(basis.remainder(table, work, (vector, ring.one()))?.0.into_column(table))
    };
    dividends.into_iter().map(normal_form).collect()
}

fn completed<C: Coefficients>(
    ring: C,
    table: &mut Table,
    work: Work,
    generators: Vec<Vector<C::Element>>,
) -> Result<Buchberger<C>> {
    let mut basis = Buchberger::new(ring, table, Selection::Degree, table.module().rows());
    generators.into_iter().for_each(|vector| basis.add(table, vector));
    while basis.step(table, work, u32::MAX)? {}
    Ok(basis)
}

impl<C: Coefficients> Buchberger<C> {
    fn of_basis(ring: C, table: &mut Table, work: Work, strong: Columns<C>) -> Result<Self> {
        let mut basis = Self::new(ring, table, Selection::Degree, table.module().rows());
        let vectors = Vector::of_columns(table, work, strong)?;
        basis.start_from(table, work, vectors)?;
        Ok(basis)
    }
}
