//! The table of jobs, which the command, Python and the manual all read.
//!
//! Each file but `job`, `arguments` and `command` has a family of jobs: for each its row, and its function.

mod arguments;
pub(crate) mod command;
mod fibres;
mod groebner;
mod job;
mod membership;
mod modules;
mod saturations;
mod submodules;
mod verdicts;

use std::str::FromStr;

pub use self::arguments::Arguments;
pub use self::job::{Job, run, run_with, supports};
pub use self::{
    fibres::*, groebner::*, membership::*, modules::*, saturations::*, submodules::*, verdicts::*,
};
use crate::error::unsupported;
use crate::{Error, Result};

impl Job {
    /// Every job. A later release may have more, and another order.
    pub fn all() -> impl Iterator<Item = Self> {
        let families = [
            saturations::ALL,
            verdicts::ALL,
            submodules::ALL,
            membership::ALL,
            groebner::ALL,
            modules::ALL,
            fibres::ALL,
        ];
        families.into_iter().flatten().copied()
    }
}

impl FromStr for Job {
    type Err = Error;

    /// Fails with [`ComputeError::Unsupported`](crate::ComputeError::Unsupported).
    fn from_str(name: &str) -> Result<Self> {
        Self::all().find(|job| job.name() == name).ok_or_else(|| {
            let known = Vec::from_iter(Self::all().map(Self::name)).join(", ");
            unsupported(format!("the job `{name}`; use one of {known}"))
        })
    }
}
