//! The generators that a module needs beside some known ones.

use std::cell::RefCell;
use std::rc::Rc;

use valsyz_control::work::Result;
use valsyz_valuation::unstable::AnyFraction;

use super::constants::Span;
use super::{Flattening, length};
use crate::redundant::{Effort, Survivors, View};
use crate::terms::{Column, Selection, Table, Vector};
use crate::work::Work;

/// The first pass over a homogeneous list gets this many budgets, since it drops nearly all that can be dropped.
const HOMOGENEOUS_BUDGETS: u64 = 16;

/// A search that is seen to pay gets up to this many.
const MOST_BUDGETS: u64 = 4;

/// The first search gets this many nanoseconds more for each bit of the list.
const COST_OF_A_BIT: u64 = 20;

/// Roughly the nanoseconds to give a submodule one more generator.
const COST_OF_A_GENERATOR: u64 = 300;

impl Flattening<'_> {
    /// The increasing numbers of some of the nonzero `generators`, which span as much as all do beside the `known`
    /// columns. The rank is at most 1.
    pub fn needed(
        &self,
        work: Work,
        [generators, known]: [&[Column<AnyFraction>]; 2],
        rows: usize,
        effort: Effort,
    ) -> Result<Vec<usize>> {
        let (generators, mut known) = (self.lower(generators), self.lower(known));
        known.extend(self.relations(0..rows));
        let all = [&generators[..], &known].concat();
        let mut module = self.module_with_records(&[], rows, rows);
        let is_homogeneous = module.fit_shifts(&all);
        let mut table = Table::new(module);
        let vectors = Vector::of_columns(&mut table, work, generators)?;
        let mut known = Vector::of_columns(&mut table, work, known)?;
        // An exhaustive search needs the whole basis of the known span, and each of its passes starts from that.
        let mut basis = Vec::new();
        if effort == Effort::AtOrigin && !is_homogeneous {
            let span = Span { generators: std::mem::take(&mut known), ..Span::default() };
            basis = self.basis_of(&mut table, work, span)?;
        }

        let table = Rc::new(RefCell::new(table));
        let start = |work: Work| {
            let table = &table.borrow();
            let mut span = self.constants.submodule(table, Selection::Sugar, rows, true);
            span.start_from(table, work, &basis)?;
            work.spend(COST_OF_A_GENERATOR * known.len() as u64)?;
            known.iter().for_each(|vector| span.add(table, vector));
            Ok(span as Box<_>)
        };
        let views = [View { table: table.clone(), start: Box::new(start), vectors, group: 1 }];
        let mut survivors = Survivors::all(&views, is_homogeneous);
        let tuning = &work.context.tuning.several_variables;
        let budget = tuning.shortening_nanoseconds;
        if is_homogeneous || effort == Effort::AtOrigin {
            let reach = if is_homogeneous { 0 } else { u32::MAX };
            let limit = match effort {
                Effort::OnABudget => budget.saturating_mul(HOMOGENEOUS_BUDGETS),
                Effort::Minimal | Effort::AtOrigin => u64::MAX,
            };
            work.on_a_budget(limit, |work| survivors.drop_by_shorter(work, reach))?;
            // Over a field, that pass has chosen a basis of a vector space.
            if self.constants.is_field() && self.further_variables() == 0 {
                return Ok(survivors.in_order());
            } else if effort == Effort::AtOrigin {
                survivors.drop_by_others(work, reach)?;
                return Ok(survivors.in_order());
            }
        }
        let first = tuning.thinning_nanoseconds + COST_OF_A_BIT * length(&views[0].vectors) as u64;
        survivors.thin_out_while_it_pays(
            work,
            first.min(budget),
            budget.saturating_mul(MOST_BUDGETS),
        )?;
        Ok(survivors.in_order())
    }
}
