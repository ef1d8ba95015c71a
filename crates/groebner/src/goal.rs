//! Which Gröbner basis is wanted.

use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::{Error, Result};

use crate::terms::{Column, FreeModule, Selection, Table, Term};

/// An order on a free module, and the variables that the wanted vectors are free of.
#[derive(Clone)]
pub struct Goal {
    /// The module, with the order.
    pub module: FreeModule,
    /// Each term with one of these variables is greater than each term without.
    eliminated: Vec<usize>,
}

impl Goal {
    /// The whole basis of a submodule of `module`.
    pub fn whole_basis(module: FreeModule) -> Self {
        Self { module, eliminated: Vec::new() }
    }

    /// For the increasing numbers of some variables to eliminate, and an order on the others.
    ///
    /// Terms are first compared by their degree in the former (Bayer and Stillman). That is mostly cheaper
    /// than a block of their own.
    pub fn new(
        (variables, rows): (usize, usize),
        eliminated: &[usize],
        order: &MonomialOrder,
    ) -> Result<Self> {
        if let Some(number) = eliminated.last().filter(|&&number| number >= variables) {
            let reason = format!("no variable has the number {number}, as there are {variables}");
            return Err(Error::Shape(reason));
        }
        let is_eliminated = |variable: &usize| eliminated.binary_search(variable).is_ok();
        let kept = Vec::from_iter((0..variables).filter(|variable| !is_eliminated(variable)));
        let renumbered = |criterion| match criterion {
            Criterion::Degree(own) => {
                let mut weights = vec![0; variables];
                kept.iter().zip(own).for_each(|(&variable, weight)| weights[variable] = weight);
                Criterion::Degree(weights)
            }
            Criterion::HigherPower(variable) => Criterion::HigherPower(kept[variable]),
            Criterion::LowerPower(variable) => Criterion::LowerPower(kept[variable]),
            other => other,
        };
        let mut criteria =
            Vec::from_iter(order.criteria(kept.len(), rows)?.into_iter().map(renumbered));
        if !eliminated.is_empty() {
            let weights = (0..variables).map(|variable| is_eliminated(&variable).into()).collect();
            criteria.insert(0, Criterion::Degree(weights));
            criteria.extend(eliminated.iter().rev().copied().map(Criterion::LowerPower));
        }
        let module = FreeModule::new(variables, rows, criteria);
        Ok(Self { module, eliminated: eliminated.to_vec() })
    }

    /// The same with further variables, which count only between terms that are otherwise equal.
    pub(crate) fn with_last_variables(&self, count: usize) -> Self {
        let (mut goal, start) = (self.clone(), self.module.variables());
        goal.module.weights.resize(start + count, 1);
        goal.module.order.extend((start..start + count).map(Criterion::HigherPower));
        goal
    }

    /// In one variable, whether terms are ordered by their degrees, and then the last row is the greatest.
    pub(crate) fn is_by_degree_and_then_row(&self) -> bool {
        let is_row = |criterion: &Criterion| matches!(criterion, Criterion::Row(_));
        match self.module.order.iter().position(is_row) {
            Some(place) => {
                let rows = Criterion::Row((0..self.module.rows() as u32).collect());
                place > 0 && self.module.order[place] == rows
            }
            None => true,
        }
    }

    /// Whether a vector with this leading term is wanted.
    pub(crate) fn wants(&self, table: &Table, lead: Term) -> bool {
        self.eliminated.iter().all(|&variable| table.exponent(lead, variable) == 0)
    }

    /// The degrees of the variables, if they are positive and the order compares those first.
    pub(crate) fn first_weights(&self) -> Option<Vec<u32>> {
        let variables = self.module.variables();
        match self.module.order.first() {
            Some(Criterion::Degree(weights)) => {
                (weights.len() == variables && !weights.contains(&0)).then(|| weights.clone())
            }
            Some(Criterion::Grading) => Some(self.module.weights.clone()),
            Some(Criterion::HigherPower(_)) if variables == 1 => Some(vec![1]),
            _ => None,
        }
    }

    /// The module with a grading that suits these columns, and the selection that goes with it.
    pub(crate) fn graded_for<E>(&self, columns: &[Column<E>]) -> (FreeModule, Selection) {
        let (mut module, weights) = (self.module.clone(), self.first_weights());
        let selection = if weights.is_some() { Selection::Degree } else { Selection::Sugar };
        module.weights = weights.unwrap_or(module.weights);
        if !module.order.contains(&Criterion::Grading) {
            module.fit_shifts(columns);
        }
        (module, selection)
    }
}
