//! The way to a Gröbner basis over a field, for any order.
//!
//! F4 is fast for an order that compares degrees first. For any other it races a change of order.
//!
//! | File | Holds |
//! |---|---|
//! | `proof` | F4 with a guide, and the proof that the guide has lost nothing |
//! | `fglm` | The change for a quotient of finite dimension |
//! | `hilbert` | The change for any other, which the Hilbert series drives |

mod fglm;
mod hilbert;
mod proof;

use valsyz_control::work::Result;

pub(crate) use self::proof::proven_basis;
use crate::f4::Reduction;
use crate::first_order;
use crate::goal::Goal;
use crate::terms::{Column, Selection, Table, Vector};
use crate::work::Work;

/// The reduced basis that `goal` asks for, of the span of the columns.
pub fn basis<R: Reduction>(
    reduction: &R,
    work: Work,
    goal: &Goal,
    columns: &[Column<R::Element>],
) -> Result<Vec<Column<R::Element>>> {
    let directly = |work: Work| {
        let (module, selection) = goal.graded_for(columns);
        let table = &mut Table::new(module);
        let generators = Vector::of_columns(table, work, columns.to_vec())?;
        let mut basis = proven_basis(reduction, table, work, selection, Vec::new(), generators)?;
        basis.retain(|vector| goal.wants(table, vector.terms[0]));
        Ok(Vector::into_columns(basis, table))
    };
    if goal.first_weights().is_some() {
        return directly(work);
    }
    let by_a_change = |work: Work| {
        let module = first_order::for_columns(&goal.module, columns);
        let is_homogeneous = module.grades(columns);
        let table = &mut Table::new(module);
        let generators = Vector::of_columns(table, work, columns.to_vec())?;
        let first =
            proven_basis(reduction, table, work, Selection::Degree, Vec::new(), generators)?;
        match !is_homogeneous && fglm::applies(table, &first) {
            true => fglm::convert(reduction, table, work, goal, first),
            false => hilbert::convert(reduction, table, work, goal, first),
        }
    };
    first_order::race(work, &by_a_change, &directly)
}
