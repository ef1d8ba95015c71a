//! Images computed on all threads, and consumed in order until there are enough.
//!
//! The consumer sees the same sequence whatever the number of threads, so the result is the same.

use std::collections::VecDeque;
use std::iter::Enumerate;
use std::sync::{Mutex, MutexGuard, PoisonError};

use valsyz_control::parallel::{par_for_each, thread_count};
use valsyz_control::{Error, Result, Tuning};

/// How many images of an input with this many coefficients to compute before waking other threads.
pub(super) fn serial_images(coefficients: usize, tuning: &Tuning) -> usize {
    if coefficients < tuning.parallel_from_coefficients { tuning.serial_images } else { 0 }
}

/// How to turn inputs `A` into results `B`.
pub(super) struct Pipeline<'a, A, B> {
    /// How many inputs the calling thread does alone, at the start.
    pub serial: usize,
    /// Is told before each input how many are done, and fails to end the work. No lock is held.
    pub report: &'a (dyn Fn(usize) -> Result<()> + Sync),
    pub compute: &'a (dyn Fn(A) -> Result<B> + Sync),
}

/// Takes the next result, and says whether there are now enough.
type Consumer<'a, B> = &'a mut (dyn FnMut(B) -> bool + Send);

type Inputs<'a, A> = &'a mut (dyn Iterator<Item = A> + Send);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Enough,
    OutOfInputs,
}

impl<A, B: Send> Pipeline<'_, A, B> {
    /// Gives `consume` the result for each input in turn. An error or a panic on any thread ends
    /// the work on all.
    pub fn run(&self, inputs: Inputs<A>, consume: Consumer<B>) -> Result<Ending> {
        let mut done = 0;
        while done < self.serial || thread_count() == 1 {
            (self.report)(done)?;
            let Some(input) = inputs.next() else { return Ok(Ending::OutOfInputs) };
            if consume((self.compute)(input)?) {
                return Ok(Ending::Enough);
            }
            done += 1;
        }
        let queue = Queue(Mutex::new(Some(inputs.enumerate())));
        let reorder =
            Mutex::new(Reorder { next: 0, early: VecDeque::new(), consume, outcome: None });
        par_for_each(thread_count(), &|_| self.work(done, &queue, &reorder));
        let outcome = lock(&reorder).outcome.take();
        outcome.unwrap_or(Ok(Ending::OutOfInputs))
    }

    /// One thread's share. It runs ahead without waiting for the others.
    fn work(&self, earlier: usize, queue: &Queue<A>, reorder: &Mutex<Reorder<B>>) {
        // However this thread leaves, the others take no further input.
        let _closer = Closer(queue);
        let mut consumed = 0;
        loop {
            if let Err(error) = (self.report)(earlier + consumed) {
                lock(reorder).outcome = Some(Err(error));
                return;
            }
            let Some((number, input)) = queue.pop() else { return };
            let result = (self.compute)(input);
            // The lock is poisoned if the consumer has panicked, and rayon passes that panic on.
            let Ok(mut reorder) = reorder.lock() else { return };
            reorder.deliver(number, result);
            if reorder.outcome.is_some() {
                return;
            }
            consumed = reorder.next;
        }
    }
}

/// The numbered inputs that no thread has taken; `None` once the work is over.
struct Queue<'a, A>(Mutex<Option<Enumerate<Inputs<'a, A>>>>);

impl<A> Queue<'_, A> {
    fn pop(&self) -> Option<(usize, A)> {
        lock(&self.0).as_mut()?.next()
    }
}

/// Closes a queue when it is dropped, which also happens in a panic.
struct Closer<'a, 'q, A>(&'a Queue<'q, A>);

impl<A> Drop for Closer<'_, '_, A> {
    fn drop(&mut self) {
        *lock(&self.0.0) = None;
    }
}

/// Puts the results back in the order of their inputs.
struct Reorder<'a, B> {
    /// The number of the result that is due.
    next: usize,
    /// The results that came before their turn, from that number on.
    early: VecDeque<Option<Result<B>>>,
    consume: Consumer<'a, B>,
    outcome: Option<Result<Ending>>,
}

impl<B> Reorder<'_, B> {
    fn deliver(&mut self, number: usize, result: Result<B>) {
        // A cancellation does not wait for its turn, which may never come.
        if let Err(Error::Cancelled) = result {
            self.outcome = Some(Err(Error::Cancelled));
        }
        let place = number - self.next;
        self.early.resize_with(self.early.len().max(place + 1), || None);
        self.early[place] = Some(result);
        while self.outcome.is_none()
            && let Some(due) = self.early.front_mut().and_then(Option::take)
        {
            self.early.pop_front();
            self.next += 1;
            self.outcome = match due.map(&mut *self.consume) {
                Ok(false) => None,
                Ok(true) => Some(Ok(Ending::Enough)),
                Err(error) => Some(Err(error)),
            };
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    /// Runs on three threads, over inputs that never end.
    fn run(
        report: &(dyn Fn(usize) -> Result<()> + Sync),
        compute: &(dyn Fn(u64) -> Result<u64> + Sync),
        consume: Consumer<u64>,
    ) -> Result<Ending> {
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        pool.install(|| Pipeline { serial: 2, report, compute }.run(&mut (0..), consume))
    }

    #[test]
    fn results_are_consumed_in_order() {
        let mut seen = Vec::new();
        let ending = run(&|_| Ok(()), &Ok, &mut |n| {
            seen.push(n);
            n == 499
        });
        assert_eq!((ending, seen), (Ok(Ending::Enough), (0..500).collect()));
    }

    #[test]
    fn a_panic_anywhere_ends_the_work() {
        let check = |n| if n == 9 { resume_unwind(Box::new("a bug")) } else { n };
        let in_worker = || run(&|_| Ok(()), &|n| Ok(check(n)), &mut |_| false);
        let in_consumer = || run(&|_| Ok(()), &Ok, &mut |n| check(n) == u64::MAX);
        for job in [&in_worker as &dyn Fn() -> _, &in_consumer] {
            let panic = catch_unwind(AssertUnwindSafe(job)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"a bug"));
        }
    }

    #[test]
    fn reports_hold_no_lock_and_can_cancel() {
        // Two reports wait for each other, which they could not do under one lock.
        let meeting = Barrier::new(2);
        let arrivals = AtomicUsize::new(0);
        let report = |done| {
            if done < 5 {
                return Ok(());
            }
            if arrivals.fetch_add(1, Ordering::Relaxed) < 2 {
                meeting.wait();
            }
            Err(Error::Cancelled)
        };
        assert_eq!(run(&report, &Ok, &mut |_| false), Err(Error::Cancelled));
    }
}
