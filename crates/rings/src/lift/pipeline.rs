//! Images computed on all threads, and taken in order until there are enough.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Mutex;

use crate::erased::par_for_each;

/// How many images of an input with this many cells to compute before waking other threads. Most
/// lifts of a small input end within a few.
pub(super) fn alone(cells: usize) -> usize {
    if cells < 2048 { 3 } else { 0 }
}

/// Gives `take` the result of `work` on each input in turn, until it breaks or the inputs end.
/// After the first `alone`, threads run ahead without waiting for each other, but
/// `take` sees the same sequence.
pub(super) fn run<A, B: Send, T: Send>(
    inputs: &mut (dyn Iterator<Item = A> + Send),
    mut alone: usize,
    work: impl Fn(A) -> B + Sync,
    mut take: impl FnMut(B) -> ControlFlow<T> + Send,
) -> Option<T> {
    while alone > 0 || rayon::current_num_threads() == 1 {
        if let ControlFlow::Break(outcome) = take(work(inputs.next()?)) {
            return Some(outcome);
        }
        alone = alone.saturating_sub(1);
    }
    const UNPOISONED: &str = "no thread has panicked";
    let inputs = Mutex::new(Some(inputs.enumerate()));
    let shared = Mutex::new((0, BTreeMap::new(), take, None));
    let next = || inputs.lock().expect(UNPOISONED).as_mut()?.next();
    par_for_each(rayon::current_num_threads(), &|_| {
        while let Some((number, input)) = next() {
            let result = work(input);
            let (due, waiting, take, outcome) = &mut *shared.lock().expect(UNPOISONED);
            waiting.insert(number, result);
            while let Some(result) = waiting.remove(due).filter(|_| outcome.is_none()) {
                (*due, *outcome) = (*due + 1, take(result).break_value());
            }
            if outcome.is_some() {
                *inputs.lock().expect(UNPOISONED) = None;
            }
        }
    });
    shared.into_inner().expect(UNPOISONED).3
}
