//! The line that names `--generators`, once pruning has run for some seconds.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use valsyz_control::PRUNING;
use valsyz_dynamic::{Job, Progress};

use crate::request::Request;

const PATIENCE: Duration = Duration::from_secs(3);

const HINT: &str =
    "note: pruning to a basis is slow here; --generators gives a generating list without it\n";

#[derive(Default)]
pub struct Hint {
    pruning_since: OnceLock<Instant>,
    is_given: AtomicBool,
}

impl Hint {
    /// `None` if the request has no use for it.
    pub fn new(request: &Request) -> Option<Self> {
        let has_the_flag = [Job::SYZYGIES, Job::SATURATE].contains(&request.job);
        // With `--short` the user has asked for a basis at any cost.
        (has_the_flag && !request.generators && !request.fibre && !request.short)
            .then(Self::default)
    }

    /// The line, the first time that it is due. What follows the first step of pruning, such as multiplying
    /// the basis out, counts as pruning too.
    pub fn hear(&self, progress: Progress, now: impl Fn() -> Instant) -> Option<&'static str> {
        let start = match progress.stage() == PRUNING {
            true => self.pruning_since.get_or_init(&now),
            false => self.pruning_since.get()?,
        };
        let is_due = now().duration_since(*start) >= PATIENCE;
        (is_due && !self.is_given.swap(true, Ordering::Relaxed)).then_some(HINT)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hint_comes_once_and_only_after_seconds_of_pruning() {
        let (hint, start) = (Hint::default(), Instant::now());
        let reports = [
            ("primes", 0),
            ("primes", 9),
            (PRUNING, 10),
            (PRUNING, 12),
            (PRUNING, 14),
            (PRUNING, 20),
        ];
        let heard = reports.map(|(stage, seconds)| {
            hint.hear(Progress::new(stage, 0), || start + Duration::from_secs(seconds))
        });
        assert_eq!(heard, [None, None, None, None, Some(HINT), None]);
    }
}
