//! Cancellation inside ring arithmetic.
//!
//! A sum of two fractions cannot fail and takes no [`Context`], yet its gcd can run for minutes. So
//! a job makes its context known to the threads that work for it, by [`interruptible`]. Arithmetic
//! that is cancelled, or meets a limit, unwinds to that call, which returns the error. No doubtful
//! value is ever made, and no panic hook runs.
//!
//! Only arithmetic on elements, vectors and matrices does this. The steps of a job take a context,
//! and return their errors.
//! Where panics abort, nothing can unwind, and a gcd runs to its end.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use scoped_tls_hkt::scoped_thread_local;

use crate::memory::{self, pace};
use crate::{Context, Error, MemoryLimit, Result};

scoped_thread_local!(
    /// The context of the job that this thread works for, if any.
    static JOB: for<'a> Option<Context<'a>>
);

/// What arithmetic unwinds with.
struct Interruption(Error);

/// Runs `job`, so that the observer of `context` can also cancel the arithmetic in it.
pub fn interruptible<T>(context: Context, job: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut job = Some(job);
    let mut result = None;
    catch_interruption(context, &mut || result = job.take().map(|job| job()))?;
    result.expect("the job has run")
}

fn catch_interruption(context: Context, job: &mut dyn FnMut()) -> Result<()> {
    let _running = context.memory.map(MemoryLimit::start_job);
    let context = cfg!(panic = "unwind").then_some(context);
    // What an interrupted job has half built is dropped on the way, and never looked at.
    catch_unwind(AssertUnwindSafe(|| working_for(context, job))).map_err(|payload| {
        match payload.downcast::<Interruption>() {
            Ok(interruption) => interruption.0,
            Err(panic) => resume_unwind(panic),
        }
    })
}

/// Runs a step of ring arithmetic in the context of this thread's job. If it fails, that job ends
/// with the error. So an error is returned only outside any job, where it is a limit.
pub fn within_job<T>(step: impl FnOnce(Context) -> Result<T>) -> Result<T> {
    with_current_job(|job| match job {
        Some(context) => {
            step(context).map_err(|error| resume_unwind(Box::new(Interruption(error))))
        }
        None => step(Context::SILENT),
    })
}

/// Reports from inside ring arithmetic. If this thread's job is cancelled, it ends here.
pub fn checkpoint(stage: &'static str, done: usize) {
    // Outside a job there is nobody to tell of a failure.
    let _ = within_job(|context| context.report(stage, done));
}

/// Says that arithmetic is about to allocate `bytes`, or with 0 that it has just allocated some. If this
/// thread's job has no room, it ends here. Nearly every call takes only a few instructions.
pub fn make_room(bytes: usize) {
    #[cold]
    #[inline(never)]
    fn measure(bytes: usize) {
        match with_current_job(|job| job.is_some()) {
            true => drop(within_job(|context| memory::admit(context.memory, bytes))),
            false => memory::skip_measurement(),
        }
    }
    if pace::is_due_before(bytes) {
        measure(bytes);
    }
}

/// [`make_room`] for `count` values of type `T`.
#[inline]
pub fn make_room_for<T>(count: usize) {
    make_room(count.saturating_mul(size_of::<T>()));
}

/// `Vec::with_capacity`, after [`make_room`].
#[inline]
pub fn list_with_room<T>(count: usize) -> Vec<T> {
    make_room_for::<T>(count);
    Vec::with_capacity(count)
}

pub(crate) fn with_current_job<T>(look: impl FnOnce(Option<Context>) -> T) -> T {
    if JOB.is_set() { JOB.with(look) } else { look(None) }
}

/// Runs `work` as a part of this job, or of none.
pub(crate) fn working_for(job: Option<Context>, work: &mut dyn FnMut()) {
    JOB.set(job, work);
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::parallel::par_for_each;

    fn impatient(_: crate::Progress) -> ControlFlow<()> {
        ControlFlow::Break(())
    }

    #[test]
    fn a_checkpoint_ends_its_job_on_any_thread_and_no_other_work() {
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let job = || {
            par_for_each(50, &|i| checkpoint("test", i));
            Ok(())
        };
        let outcome = pool.install(|| interruptible(Context::watched_by(&impatient), job));
        assert_eq!(outcome, Err(Error::Cancelled));
        assert_eq!(pool.install(job), Ok(()));
    }

    #[test]
    fn a_limit_ends_a_job_and_is_returned_outside_one() {
        let limit = || Error::Limit("test".into());
        let arithmetic = || within_job(|_| Err::<(), _>(limit()));
        assert_eq!(interruptible(Context::SILENT, || Ok(arithmetic())), Err(limit()));
        assert_eq!(arithmetic(), Err(limit()));
    }

    #[test]
    fn arithmetic_without_room_ends_its_job() {
        let limit = MemoryLimit::new(200 << 20);
        let context = Context { memory: Some(&limit), ..Context::SILENT };
        let job = |count| interruptible(context, || Ok(list_with_room::<u64>(count).capacity()));
        assert_eq!(job(1 << 20), Ok(1 << 20));
        assert_eq!(job(1 << 25), Err(memory::Shortage::Work(200 << 20).into()));
    }

    #[test]
    fn a_panic_passes_through() {
        let job = || interruptible::<()>(Context::SILENT, || resume_unwind(Box::new("a bug")));
        assert_eq!(catch_unwind(job).unwrap_err().downcast_ref(), Some(&"a bug"));
    }
}
