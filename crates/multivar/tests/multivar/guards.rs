//! Empty and bad input, limits and cancellation.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_coherence::{any_ring, saturate_by_with};
use valsyz_multivar::MAX_DEGREE;
use valsyz_saturation::{saturate, saturate_with};
use valsyz_syzygy::*;

use crate::*;

#[test]
fn empty_and_zero_matrices_are_ordinary() {
    for names in [&["x", "y"][..], &[]] {
        let ring = over_z(3, names);
        for (rows, width, options) in [(0, 0), (0, 2), (2, 0), (2, 3)]
            .into_iter()
            .flat_map(|(rows, width)| both_algorithms().map(|options| (rows, width, options)))
        {
            let zero = Matrix::from_fn(rows, width, |_, _| ring.zero());
            let kernel = syzygies_with(&ring, &zero, &options).unwrap().into_matrix();
            assert_eq!(kernel, Matrix::identity(&ring, width));
            let span = saturate_with(&ring, &zero, &options).unwrap().into_matrix();
            assert_eq!((span.row_count(), span.column_count()), (rows, 0));
            assert_eq!(verify_syzygies_with(&ring, &zero, &kernel, &options), Ok(Verdict::Right));
            assert_eq!(verify_saturation_with(&ring, &zero, &span, &options), Ok(Verdict::Right));
        }
    }
}

#[test]
fn terms_are_sorted_and_collected() {
    let ring = over_z(3, &["x", "y", "z"]);
    let f = columns(&ring, "1 + x z + y^2 + z + x - z + x")[(0, 0)].clone();
    let (one, two) = (ring.base().one(), ring.base().integer(2));
    let expected =
        [(&[0, 2, 0][..], &one), (&[1, 0, 1], &one), (&[1, 0, 0], &two), (&[0; 3], &one)];
    assert_eq!(f.terms().collect::<Vec<_>>(), expected);
    assert!(matches!(ring.poly([([1, 2], one)]), Err(Error::Shape(_))));
}

#[test]
fn bad_requests_have_typed_errors() {
    let ring = over_z(3, &["x", "y"]);
    let paper = Options::new().with_algorithm(Algorithm::Paper);
    let outcome = saturate_with(&ring, &columns(&ring, "x"), &paper);
    assert!(matches!(outcome, Err(Error::Unsupported(_))));

    let foreign = columns(&over_z(3, &["x", "y", "z"]), "z");
    assert!(matches!(syzygies(&ring, &foreign), Err(Error::Shape(_))));

    // An exponent that overflows, and one that only a syzygy would take too far.
    let huge = columns(&ring, "x^99999999999");
    assert!(matches!(saturate(&ring, &huge), Err(Error::Limit(_))));
    let high = columns(&ring, &format!("x^{MAX_DEGREE}; y^{MAX_DEGREE}"));
    assert!(matches!(syzygies(&ring, &high), Err(Error::Limit(_))));
}

#[test]
fn the_observer_can_cancel_at_any_call() {
    let ring = over_z(2, &["x", "y"]);
    let a = columns(&ring, "x^2 + 2; x y + 2 y^2; x^2 y + 2 y^3 + 2; y^3");
    let (side, ideal) = (columns(&ring, "4 y + 8"), columns(&ring, "x; y"));
    type Job<'a> = &'a dyn Fn(&Options) -> Option<Error>;
    let jobs: [Job; 4] = [
        &|options| syzygies_with(&ring, &a, options).err(),
        &|options| any_ring::solve_with(&ring, &a, &side, options).err(),
        &|options| any_ring::resolve_with(&ring, &a, options).err(),
        &|options| saturate_by_with(&ring, &a, &ideal, options).err(),
    ];
    for (job, options) in jobs.iter().flat_map(|job| both_algorithms().map(|it| (job, it))) {
        let run = |allowed: usize| {
            let calls = Arc::new(AtomicUsize::new(0));
            let counter = calls.clone();
            let options = options.clone().with_observer(move |_| {
                match counter.fetch_add(1, Ordering::Relaxed) < allowed {
                    true => ControlFlow::Continue(()),
                    false => ControlFlow::Break(()),
                }
            });
            (job(&options), calls.load(Ordering::Relaxed))
        };
        let (error, calls) = run(usize::MAX);
        assert!(error.is_none() && calls >= 10);
        assert!((0..10).all(|tenth| run(calls * tenth / 10).0 == Some(Error::Cancelled)));
    }
}

#[test]
fn either_side_of_each_threshold_gives_generators() {
    let low = SeveralVariables {
        cramer_most_sets: 0,
        redundancy_reach: 0,
        small_list_terms: 0,
        ..SeveralVariables::DEFAULT
    };
    let no_dense_blocks = SeveralVariables { dense_most_entries: 0, ..low };
    let few_bits = SeveralVariables { small_list_bits: 0, ..SeveralVariables::DEFAULT };
    let exact_wins = SeveralVariables { race_from_nanoseconds: 0, race_share: 0, ..low };
    let exact_loses = SeveralVariables { race_share: u64::MAX, ..exact_wins };
    let ring = over_z(2, &["x", "y"]);
    let a = columns(&ring, "x^2 + 2; x y + 2 y^2; x^2 y + 2 y^3 + 2");
    let m = columns(&ring, "x^2 + 2 y^2 + 4 x; x y + 2");
    for several_variables in [low, no_dense_blocks, few_bits, exact_wins, exact_loses] {
        let options = &Options::new().with_tuning(Tuning { several_variables, ..Tuning::DEFAULT });
        let kernel = syzygies_with(&ring, &a, options).unwrap().into_matrix();
        assert_eq!(verify_syzygies(&ring, &a, &kernel), Ok(Verdict::Right));
        let span = saturate_with(&ring, &m, options).unwrap().into_matrix();
        assert_eq!(verify_saturation(&ring, &m, &span), Ok(Verdict::Right));
    }
}
