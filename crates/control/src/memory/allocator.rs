//! The allocator of the command and of the Python package: the system's, with two additions. It
//! charges each block to its thread's allowance, and it asks the program what to do about a shortage.
//!
//! An allocator cannot be written without `unsafe`, and neither can the calls that tune the system's.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::{Shortage, last_line, pace};

/// For `#[global_allocator]`.
pub struct Allocator {
    on_shortage: fn(Shortage) -> Remedy,
}

/// What the allocator is to do about a shortage.
pub enum Remedy {
    /// Go on. A block that was refused is asked for again.
    GoOn,
    /// Do as the system's allocator would. If a block was refused, that nearly always aborts.
    None,
    /// End the process at once with this status. No buffer is flushed, since this thread may be in the
    /// middle of using it.
    Exit(u8),
}

impl Allocator {
    /// `on_shortage` runs inside an allocation, on any thread and under whatever locks that holds. If it
    /// panics, the process aborts.
    pub const fn new(on_shortage: fn(Shortage) -> Remedy) -> Self {
        Self { on_shortage }
    }

    /// Tells whether to go on. It is `extern "C"` because such a function cannot unwind, and an
    /// allocator must not.
    extern "C" fn remedies(&self, shortage: &Shortage) -> bool {
        match (self.on_shortage)(*shortage) {
            Remedy::GoOn => true,
            Remedy::None => false,
            // SAFETY: `_exit` asks nothing of its caller.
            #[cfg(unix)]
            Remedy::Exit(status) => unsafe { libc::_exit(status.into()) },
            #[cfg(not(unix))]
            Remedy::Exit(status) => std::process::exit(status.into()),
        }
    }

    /// The block that `ask` gets from the system, which adds `bytes` to the process.
    #[inline(always)]
    fn obtain(&self, bytes: usize, ask: impl Fn() -> *mut u8) -> *mut u8 {
        if pace::charge(bytes) {
            return self.obtain_with_care(bytes, ask);
        }
        let block = ask();
        if block.is_null() { self.obtain_with_care(bytes, ask) } else { block }
    }

    #[cold]
    #[inline(never)]
    fn obtain_with_care(&self, bytes: usize, ask: impl Fn() -> *mut u8) -> *mut u8 {
        loop {
            let block = ask();
            if !block.is_null() {
                if let Err(shortage) = last_line::check(bytes) {
                    self.remedies(&shortage);
                }
                return block;
            }
            pace::make_due();
            if !self.remedies(&Shortage::Refused(bytes)) {
                return block;
            }
        }
    }
}

// SAFETY: each method hands its arguments on to `System`, and returns what that does. A call is repeated
// only after it has failed, and a failed `realloc` leaves its block as it was.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.obtain(layout.size(), move || unsafe { System.alloc(layout) })
    }

    #[inline(always)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.obtain(layout.size(), move || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(always)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let growth = size.saturating_sub(layout.size());
        self.obtain(growth, move || unsafe { System.realloc(block, layout, size) })
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// A block that is set aside, so that there is memory with which to report that there is none. It is never
/// used, so it takes only addresses.
pub struct Spare {
    /// Not 0.
    bytes: usize,
    /// Null, or a block of the system's with that many bytes.
    block: AtomicPtr<u8>,
}

impl Spare {
    /// For a block of this many bytes, which is not yet set aside.
    pub const fn new(bytes: usize) -> Self {
        Self { bytes: if bytes == 0 { 1 } else { bytes }, block: AtomicPtr::new(null_mut()) }
    }

    /// Sets the block aside, if the system has room for it.
    pub fn keep(&self) {
        let Ok(layout) = Layout::from_size_align(self.bytes, 1) else { return };
        if self.block.load(Ordering::Acquire).is_null() {
            // SAFETY: the size is not 0. Without `black_box` the compiler may assume that a block which
            // is never used can be had.
            self.replace(black_box(unsafe { System.alloc(layout) }));
        }
    }

    /// Frees the block, and tells whether there was one.
    pub fn release(&self) -> bool {
        self.replace(null_mut())
    }

    fn replace(&self, new: *mut u8) -> bool {
        let old = self.block.swap(new, Ordering::AcqRel);
        if !old.is_null() {
            // SAFETY: `keep` allocated it with this layout, and the swap gave it to this thread alone.
            unsafe { System.dealloc(old, Layout::from_size_align_unchecked(self.bytes, 1)) };
        }
        !old.is_null()
    }
}

impl Drop for Spare {
    fn drop(&mut self) {
        self.release();
    }
}

/// Whether the system would now give a block of this many bytes. A no is not a [`Shortage`].
pub fn can_allocate(bytes: usize) -> bool {
    let trial = Spare::new(bytes);
    trial.keep();
    trial.release()
}

/// Makes further threads share glibc's *arenas* once there are `count`. An arena is a heap with 64 MiB of
/// addresses, and by default each thread gets its own. It is too late once threads share one.
pub fn limit_arenas(count: usize) {
    // SAFETY: `mallopt` locks what it changes, and takes any value.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, count.try_into().unwrap_or(libc::c_int::MAX))
    };
    let _ = count;
}

/// Makes glibc hand back to the system what has been freed.
pub fn return_freed_memory() {
    // SAFETY: `malloc_trim` locks each arena in turn, and leaves the blocks in use alone.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0)
    };
}
