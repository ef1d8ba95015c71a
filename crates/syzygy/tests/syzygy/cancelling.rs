//! An observer can end a job at any of its reports, on any thread.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_control::Progress;

use crate::*;

/// Checks that `job` is cancelled by a single refusal, wherever that falls among the reports of
/// `stage`. Any stage will do for `None`.
fn is_cancelled_throughout(stage: Option<&'static str>, job: &dyn Fn(&Options) -> Result<()>) {
    let run = |refused: usize| {
        let calls = Arc::new(AtomicUsize::new(0));
        let counter = calls.clone();
        let observer = move |progress: Progress| {
            let counts = stage.is_none_or(|stage| stage == progress.stage());
            match counts && counter.fetch_add(1, Ordering::Relaxed) == refused {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        (job(&Options::new().with_observer(observer)), calls.load(Ordering::Relaxed))
    };
    let (outcome, calls) = run(usize::MAX);
    assert!(outcome.is_ok() && calls > 0, "{stage:?}");
    // Threads that run ahead make a few more reports in one run than in another.
    for eighth in 0..6 {
        let (outcome, reached) = run(calls * eighth / 8);
        assert!(outcome == Err(Error::Cancelled) || reached <= calls * eighth / 8, "{stage:?}");
    }
}

#[test]
fn over_a_function_field_that_includes_gcds() {
    let ring = PolyRing::new(field(7).adjoin("t").into_domain(), "x");
    let v = ring.base();
    let a = seeded_matrix(v, (2, 4, 1), &v.add(&v.uniformisers()[0], &v.one()), 3);
    for stage in [None, Some("gcds")] {
        is_cancelled_throughout(stage, &|options| syzygies_with(&ring, &a, options).map(drop));
    }
    // On the generic path the gcds are inside the domain's own sums.
    is_cancelled_throughout(Some("gcds"), &|options| {
        kernel_basis(v, &a, &options.clone().with_algorithm(Algorithm::Generic)).map(drop)
    });
}

#[test]
fn over_z_that_includes_the_verdict() {
    let ring = PolyRing::new(Integers::new(), "x");
    let a = seeded_matrix(ring.base(), (2, 4, 2), &6.into(), 3);
    let basis = syzygies(&ring, &a).unwrap();
    is_cancelled_throughout(None, &|options| syzygies_with(&ring, &a, options).map(drop));
    is_cancelled_throughout(Some("minors"), &|options| {
        certify_syzygies_with(&ring, &a, &basis, options).map(drop)
    });
}

#[test]
fn a_rank_probe_is_cancelled() {
    let ring = PolyRing::new(field(32003).into_domain(), "x");
    // The probe that finds these columns to span everything is all the work there is.
    let a = seeded_matrix(ring.base(), (1, 2, 1500), &ring.base().one(), 0);
    is_cancelled_throughout(Some("columns of a rank"), &|options| {
        saturate_with(&ring, &a, options).map(drop)
    });
}
