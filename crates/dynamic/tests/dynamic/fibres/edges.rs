//! Matrices without rows or columns, zero and unit matrices, and input that is refused.

use super::*;

#[test]
fn free_modules_and_the_module_zero_have_their_numbers_over_every_domain() {
    // Each matrix, the rank of its free cokernel, and the size of a basis of its span.
    let cases = [
        ("size: 0 x 0\n[]", 0, 0),
        ("size: 0 x 2\n[]", 0, 0),
        ("[[], []]", 2, 0),
        ("[[0, 0], [0, 0]]", 2, 0),
        ("[1, 0]", 0, 1),
        ("[[1, 1], [0, 0], [1, 1]]", 2, 1),
    ];
    for (domain, _) in all_domains() {
        for (count, variables) in ["", "[x]", "[x,y]"].into_iter().enumerate() {
            for (text, rank, size) in cases {
                let a: &AnyMatrix = &format!("ring: {domain}{variables}\n{text}").parse().unwrap();
                let (numbers, tables) = (on_both_paths(a, hilbert), on_both_paths(a, betti));
                assert!(on_both_paths(a, flat).is_flat(), "{}", shown(a));
                assert!(!numbers.differ() && !tables.differ(), "{}", shown(a));
                assert_eq!(
                    numbers.generic().dimension(),
                    (rank > 0).then_some(count),
                    "{}",
                    shown(a)
                );
                assert_eq!(numbers.generic().degree(), &Int::from(rank), "{}", shown(a));
                assert_eq!(
                    tables.generic().totals(),
                    without_last_zeros(vec![rank]),
                    "{}",
                    shown(a)
                );
                assert!(
                    crate::drawn::is_exact(a, &resolve(a, &Options::new()).unwrap()),
                    "{}",
                    shown(a)
                );
                if supports(Job::INITIAL, a.ring()) {
                    let weights = ["-1/2", "3"].map(|it| it.parse().unwrap());
                    let found =
                        on_both_paths(a, |a, options| initial(a, &weights[..count], options));
                    assert_eq!((found.row_count(), found.column_count()), (a.row_count(), size));
                }
            }
        }
    }
}

#[test]
fn an_entry_outside_the_domain_is_refused() {
    let a = read("Z_(2)[x,y]", "[x/2, y]");
    for job in [Job::INITIAL, Job::FLAT, Job::HILBERT, Job::BETTI] {
        let message = run(job, &[&a], &Options::new()).unwrap_err().to_string();
        assert_eq!(message, resolve(&a, &Options::new()).unwrap_err().to_string(), "{job}");
    }
}

#[test]
fn only_initial_takes_weights_and_it_counts_them() {
    let a = read("Z_(2)[x,y]", "[x, y]");
    let outcome = |job, count| {
        run_with(job, &[&a], &Arguments::new().with_weights(vec![1; count]), &Options::new())
    };
    for count in [0, 1, 3] {
        assert!(matches!(
            outcome(Job::INITIAL, count),
            Err(Error::Compute(ComputeError::Shape(_)))
        ));
    }
    assert!(outcome(Job::INITIAL, 2).is_ok());
    assert!(matches!(outcome(Job::HILBERT, 2), Err(Error::Compute(ComputeError::Unsupported(_)))));
}
