//! Loops on rayon's threads.
//!
//! rayon's own loops are compiled anew for each element type and closure. These take the work as a
//! function of indices, so their bulk is compiled once. They also carry the
//! [job](crate::interrupt) of the calling thread to the others.

use std::cell::Cell;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::interrupt::{make_room, make_room_for, with_current_job, working_for};
use crate::memory::return_freed_memory;

thread_local!(
    /// Whether this thread is inside [`on_this_thread`].
    static WORKS_ALONE: Cell<bool> = const { Cell::new(false) }
);

/// The loops that are running on several threads now.
static SHARED_LOOPS: AtomicUsize = AtomicUsize::new(0);

/// How often memory has run short during such a loop.
static CROWDINGS: AtomicUsize = AtomicUsize::new(0);

/// The threads that a loop which starts here is spread over.
pub fn thread_count() -> usize {
    if WORKS_ALONE.get() { 1 } else { rayon_core::current_num_threads() }
}

/// Runs `work` with all its loops on the calling thread, for a ring that may be used on no other.
pub fn on_this_thread<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            WORKS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(WORKS_ALONE.replace(true));
    work()
}

/// Runs `job`. If it fails after memory has run short in a loop on several threads, each of which holds
/// values of its own, it runs again on this thread alone.
pub fn alone_if_crowded<T, E>(job: impl Fn() -> Result<T, E>) -> Result<T, E> {
    let before = CROWDINGS.load(Ordering::Relaxed);
    match job() {
        Err(_) if thread_count() > 1 && CROWDINGS.load(Ordering::Relaxed) != before => {
            return_freed_memory();
            on_this_thread(job)
        }
        outcome => outcome,
    }
}

pub(crate) fn note_a_shortage() {
    if SHARED_LOOPS.load(Ordering::Relaxed) > 0 {
        CROWDINGS.fetch_add(1, Ordering::Relaxed);
    }
}

/// Runs `work` on each index below `count`.
pub fn par_for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    if count <= 1 || thread_count() == 1 {
        return (0..count).for_each(work);
    }
    struct Running;
    impl Drop for Running {
        fn drop(&mut self) {
            SHARED_LOOPS.fetch_sub(1, Ordering::Relaxed);
        }
    }
    SHARED_LOOPS.fetch_add(1, Ordering::Relaxed);
    let _running = Running;
    with_current_job(|job| {
        let as_part_of_job = |i| working_for(job, &mut || work(i));
        // While this thread waits, rayon may give it work that belongs to someone else.
        working_for(None, &mut || in_halves(0..count, &as_part_of_job));
    });
}

/// Offers one half of a nonempty range to an idle thread, and so on down to single indices.
fn in_halves(range: Range<usize>, work: &(dyn Fn(usize) + Sync)) {
    if range.len() == 1 {
        return work(range.start);
    }
    let middle = range.start + range.len() / 2;
    rayon_core::join(
        || in_halves(range.start..middle, work),
        || in_halves(middle..range.end, work),
    );
}

/// The images of `list` under `work`, in order.
pub fn par_map<A: Send, B: Send>(list: Vec<A>, work: impl Fn(A) -> B + Sync) -> Vec<B> {
    images(list, &work)
}

/// [`par_map`], compiled once for each pair of types.
fn images<A: Send, B: Send>(list: Vec<A>, work: &(dyn Fn(A) -> B + Sync)) -> Vec<B> {
    struct Slot<A, B> {
        input: Option<A>,
        output: Option<B>,
    }
    make_room_for::<Mutex<Slot<A, B>>>(list.len());
    let slots: Vec<_> =
        list.into_iter().map(|a| Mutex::new(Slot { input: Some(a), output: None })).collect();
    par_for_each(slots.len(), &|i| {
        make_room(0);
        let mut slot = slots[i].lock().expect("each slot is used once");
        slot.output = slot.input.take().map(work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.output).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_is_short_of_memory_on_several_threads_runs_again_on_one() {
        let job = || {
            let bytes = if thread_count() > 1 { usize::MAX } else { 0 };
            let reserve = |()| crate::Context::SILENT.reserve("an image", bytes);
            par_map(vec![(); 4], reserve).into_iter().collect::<crate::Result<()>>()
        };
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        assert!(pool.install(job).is_err());
        assert_eq!(pool.install(|| alone_if_crowded(job)), Ok(()));
    }

    #[test]
    fn loops_stay_on_one_thread_only_while_they_are_told_to() {
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        pool.install(|| {
            let here = std::thread::current().id();
            let threads = on_this_thread(|| {
                assert_eq!(thread_count(), 1);
                par_map(vec![(); 1000], |()| std::thread::current().id())
            });
            assert_eq!(threads, [here; 1000]);
            assert_eq!(thread_count(), 3);
        });
    }
}
