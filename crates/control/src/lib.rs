//! What every valsyz job shares: its errors, progress reports, cancellation, limit on memory,
//! thresholds, threads and account of work.
//!
//! **Unstable.** This crate serves the other valsyz crates, and any release may change it.
//! [`Error`], [`Observer`], [`Progress`] and [`Silent`] are stable where `valsyz-rings` exports them.

mod context;
mod error;
pub mod interrupt;
pub mod memory;
mod observer;
pub mod parallel;
pub mod pool;
mod shortening;
pub mod sort;
pub mod tuning;
pub mod work;

pub use context::{Context, Meter};
pub use error::{Error, GaveUp, Result};
pub use memory::MemoryLimit;
pub use observer::{Observer, PRUNING, Progress, Silent};
pub use shortening::Shortening;
pub use tuning::Tuning;
