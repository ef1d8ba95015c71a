//! The budget of an elimination in one variable.
//!
//! There the engine finds syzygies at a cost that follows the size of a dense matrix. An elimination is far cheaper
//! on small or sparse input, and swells on any other. So it has the first try, and a fixed budget.

use valsyz_control::work::unless_limited;
use valsyz_control::{GaveUp, work};
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::work::Work;

/// The result of `run` on a task; `None` if there is no task, or if it passes the budget or a limit.
pub fn if_cheap<T, R>(
    task: work::Result<Option<T>>,
    options: &Options,
    run: impl FnOnce(&T, Work) -> work::Result<R>,
) -> Result<Option<R>> {
    let Some(task) = task.map_err(GaveUp::without_budget)? else { return Ok(None) };
    let work = Work::unlimited(options.context());
    let budget = work.context.tuning.groebner.elimination_nanoseconds;
    unless_limited(work.on_a_budget(budget, |work| run(&task, work)))
        .map_err(GaveUp::without_budget)
}
