//! Both sides of each threshold of the engine in one variable.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use valsyz_control::{Progress, Tuning};

use crate::*;

/// The walk prunes every lattice that needs more than a choice among its generators.
pub const WALK: Tuning = Tuning {
    walk_from_nanoseconds: 0,
    walk_percent: u64::MAX,
    most_reduced_generators: 0,
    ..Tuning::DEFAULT
};

/// Exact elimination runs to its end.
pub const EXACT: Tuning = Tuning { exact_percent: 1 << 40, ..PROJECTIVE };

/// The projective lift does.
pub const PROJECTIVE: Tuning =
    Tuning { structured_share: 0, dense_share: 0, exact_percent: 0, ..Tuning::DEFAULT };

/// Neither is tried for a kernel.
pub const KERNEL_LIFT: Tuning =
    Tuning { structured_share: u64::MAX, dense_share: u64::MAX, ..Tuning::DEFAULT };

pub const COLLISIONS: Tuning = Tuning { dense_most_rounds: 0, ..Tuning::DEFAULT };

pub const DENSE_ROUNDS: Tuning =
    Tuning { dense_most_rounds: 1 << 20, dense_most_cells_per_term: 1 << 20, ..Tuning::DEFAULT };

/// The thresholds of the kernel lift and of the low digits, as low as they go.
const LOW: Tuning = Tuning {
    ntt_from_length: 0,
    crt_leaf_primes: 0,
    parallel_from_coefficients: 0,
    pm_basis_from_order: 0,
    pm_basis_from_order_without_roots: 0,
    m_basis_probe_orders: 0,
    cheap_precision_bits: 0,
    normalise_from_row: 0,
    closed_gap_degrees: 0,
    walk_from_nanoseconds: 0,
    walk_percent: u64::MAX,
    shortening_work: 0,
    trial_division_bound: 0,
    exact_rank_below_bits: 0,
    exact_rank_from_round: 0,
    ..KERNEL_LIFT
};

const HIGH: Tuning = Tuning {
    serial_images: usize::MAX,
    cheap_precision_bits: 200,
    normalise_from_row: usize::MAX,
    walk_percent: 0,
    shortening_work: 1 << 40,
    trial_division_bound: 2000,
    exact_rank_below_bits: usize::MAX,
    ..KERNEL_LIFT
};

const ALL: [Tuning; 5] = [LOW, HIGH, EXACT, PROJECTIVE, COLLISIONS];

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
    let (basis, stages) = run(KERNEL_LIFT);
    assert_eq!(stages, [true, false, false]);
    assert_eq!(run(LOW), (basis.clone(), [true, true, false]));
    assert_eq!(run(PROJECTIVE), (basis.clone(), [true, false, false]));
    assert_eq!(run(EXACT), (basis, [false, false, true]));
}
