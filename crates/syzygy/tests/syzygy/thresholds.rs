//! Both sides of each threshold of the engine in one variable.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use valsyz_control::{Progress, Tuning};

use crate::*;

/// Every threshold as low as it goes, but for those of exact elimination, which would hide the rest.
const LOW: Tuning = Tuning {
    ntt_from_length: 0,
    crt_leaf_primes: 0,
    parallel_from_coefficients: 0,
    pm_basis_from_order: 0,
    pm_basis_from_order_without_roots: 0,
    m_basis_probe_orders: 0,
    cheap_precision_bits: 0,
    normalise_from_row: 0,
    trial_division_bound: 0,
    exact_rank_below_bits: 0,
    exact_rank_from_round: 0,
    ..Tuning::DEFAULT
};

const HIGH: Tuning = Tuning {
    serial_images: usize::MAX,
    sparse_entry_length: 1 << 20,
    gapped_most_terms: 0,
    cheap_precision_bits: 200,
    normalise_from_row: usize::MAX,
    trial_division_bound: 2000,
    exact_rank_below_bits: usize::MAX,
    ..Tuning::DEFAULT
};

/// Exact elimination is always tried, and gives up at once or never.
const fn sparse(sparse_swell: usize) -> Tuning {
    Tuning { sparse_coefficient_ratio: 0, sparse_entry_length: 0, sparse_swell, ..Tuning::DEFAULT }
}

/// Exact elimination takes the place of the lift.
const GAPPED: Tuning = Tuning { gapped_points_per_term: 0, ..Tuning::DEFAULT };

const ALL: [Tuning; 5] = [LOW, HIGH, GAPPED, sparse(0), sparse(usize::MAX)];

fn right_under_each<C: Coefficients>(
    base: C,
    generators: &[C::Element],
    recipes: &(MatrixRecipe<1, 3, 2>, MatrixRecipe<3, 2, 1>),
) -> bool {
    let a = recipes.0.matrix(&base, generators);
    let m = unsaturated(&base, &recipes.1.matrix(&base, generators), &generators[0]);
    let ring = PolyRing::new(base, "x");
    ALL.into_iter().all(|tuning| {
        let options = &Options::new().with_tuning(tuning);
        let s = syzygies_with(&ring, &a, options).unwrap().into_matrix();
        let saturated = saturate_with(&ring, &m, options).unwrap().into_matrix();
        [certify_syzygies(&ring, &a, &s), certify_saturation(&ring, &m, &saturated)]
            == [Ok(Verdict::Right), Ok(Verdict::Right)]
    })
}

#[test]
fn either_side_gives_a_certified_basis() {
    fn holds(recipes: (MatrixRecipe<1, 3, 2>, MatrixRecipe<3, 2, 1>), choice: u8) -> bool {
        let towers = [localised(2), field(0).adjoin("t"), field(32003).adjoin("t")];
        let v = towers[usize::from(choice % 3)].clone().into_domain();
        right_under_each(v.clone(), &v.uniformisers(), &recipes)
            && right_under_each(Integers::new(), &[(6 * 1009).into(), 1013.into()], &recipes)
    }
    seeded(6).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn the_thresholds_choose_the_method() {
    let v = localised(2).into_domain();
    let a = seeded_matrix(&v, (1, 3, 6), &v.one(), 0);
    let run = |tuning| {
        let stages = Arc::new(Mutex::new(BTreeSet::new()));
        let seen = stages.clone();
        let options =
            Options::new().with_tuning(tuning).with_observer(move |progress: Progress| {
                seen.lock().unwrap().insert(progress.stage());
                ControlFlow::Continue(())
            });
        let basis = kernel_basis(&v, &a, &options).unwrap();
        let stages = stages.lock().unwrap();
        (basis, ["primes", "transforms", "steps"].map(|stage| stages.contains(stage)))
    };
    let (basis, stages) = run(Tuning::DEFAULT);
    assert_eq!(stages, [true, false, false]);
    assert_eq!(run(LOW), (basis.clone(), [true, true, false]));
    assert_eq!(run(GAPPED), (basis.clone(), [false, false, true]));
    assert_eq!(run(sparse(usize::MAX)), (basis, [false, false, true]));
}
