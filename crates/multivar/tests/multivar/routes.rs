//! Each route of a race is made to win, and its answers are judged by the generic algorithm.

use valsyz_coherence::intersect_with;
use valsyz_control::Tuning;
use valsyz_control::tuning::SeveralVariables;
use valsyz_polyvec::MatrixRecipe;
use valsyz_saturation::saturate_with;
use valsyz_syzygy::*;

use crate::*;

const DEFAULT: SeveralVariables = SeveralVariables::DEFAULT;

/// The affine route, with Cramer's relations first where the columns are sparse.
const CRAMER: SeveralVariables = SeveralVariables {
    affine_from_nanoseconds: 0,
    affine_share: 0,
    sparse_affine_share: 0,
    ..DEFAULT
};

const AFFINE: SeveralVariables = SeveralVariables { cramer_most_columns: 0, ..CRAMER };

const SCHREYER: SeveralVariables = SeveralVariables { plain_order_turns: 0, ..AFFINE };

pub const GRADED: SeveralVariables = SeveralVariables {
    affine_from_nanoseconds: u64::MAX,
    undivided_from_nanoseconds: u64::MAX,
    ..DEFAULT
};

const EXACT: SeveralVariables =
    SeveralVariables { race_from_nanoseconds: 0, race_share: 0, series_share: 0, ..GRADED };

/// Rivals start at once and give up often, and the shortening ends early.
const HURRIED: SeveralVariables = SeveralVariables {
    affine_from_nanoseconds: 0,
    race_from_nanoseconds: 0,
    shortening_nanoseconds: 0,
    ..DEFAULT
};

pub fn with(several_variables: SeveralVariables) -> Options {
    Options::new().with_tuning(Tuning { several_variables, ..Tuning::DEFAULT })
}

/// The syzygies and the saturation.
fn answers(
    ring: &MultiRing<AnyLocal>,
    a: &Polys<AnyLocal>,
    options: &Options,
) -> [Polys<AnyLocal>; 2] {
    [syzygies_with(ring, a, options), saturate_with(ring, a, options)]
        .map(|outcome| outcome.unwrap().into_matrix())
}

/// Whether both answers generate. The generic algorithm may leave that open, but the graded route
/// may not.
fn generate(ring: &MultiRing<AnyLocal>, a: &Polys<AnyLocal>, found: &[Polys<AnyLocal>; 2]) -> bool {
    let verdicts = |judge: &Options| {
        [
            verify_syzygies_with(ring, a, &found[0], judge),
            verify_saturation_with(ring, a, &found[1], judge),
        ]
    };
    let is_no_fault = |verdict| matches!(verdict, Ok(Verdict::Right) | Err(Error::Unsupported(_)));
    verdicts(&with(GRADED)) == [Ok(Verdict::Right), Ok(Verdict::Right)]
        && verdicts(&generic()).into_iter().all(is_no_fault)
}

/// Fields, and domains of rank 1 to 3 in equal and mixed characteristic.
fn domains() -> impl Iterator<Item = AnyLocal> {
    let towers: [(_, &[&str]); 9] = [
        (field(0), &[]),
        (field(7), &[]),
        (localised(2), &[]),
        (field(0), &["t"]),
        (field(5), &["t"]),
        (field(0), &["s", "t"]),
        (field(3), &["s", "t"]),
        (localised(2), &["t"]),
        (localised(2), &["s", "t"]),
    ];
    towers.into_iter().map(|(base, names)| with_parameters(base, names))
}

#[test]
fn every_route_generates_over_every_domain() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>) -> bool {
        domains().all(|v| {
            let ring = MultiRing::new(v.clone(), &["x", "y"]);
            let a = recipe.matrix(&v, &v.uniformisers());
            let a = spread(&ring, &a, &[&[1, 1], &[0, 1], &[1, 0]]);
            [AFFINE, SCHREYER, EXACT, HURRIED]
                .into_iter()
                .all(|route| generate(&ring, &a, &answers(&ring, &a, &with(route))))
        })
    }
    seeded(3).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn the_affine_route_generates_modules() {
    fn holds(recipe: MatrixRecipe<2, 3, 1>) -> bool {
        domains().filter(|v| v.rank() <= 1).all(|v| {
            let ring = MultiRing::new(v.clone(), &["x", "y"]);
            let a = spread(&ring, &recipe.matrix(&v, &v.uniformisers()), &[&[1, 0], &[0, 2]]);
            generate(&ring, &a, &answers(&ring, &a, &with(AFFINE)))
        })
    }
    seeded(6).quickcheck(holds as fn(_) -> bool);
}

/// The monomials make the minors vanish on a coordinate line, so Cramer's relations are not enough.
#[test]
fn cramers_relations_are_completed() {
    fn holds(recipe: MatrixRecipe<2, 4, 1>, choice: u8) -> bool {
        let v = domains().nth(usize::from(choice % 5)).unwrap();
        let ring = MultiRing::new(v.clone(), &["x", "y", "z"]);
        let a = spread(&ring, &recipe.matrix(&v, &v.uniformisers()), &[&[1, 0, 1], &[0, 1, 0]]);
        let kernel = syzygies_with(&ring, &a, &with(CRAMER)).unwrap().into_matrix();
        verify_syzygies_with(&ring, &a, &kernel, &with(GRADED)) == Ok(Verdict::Right)
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn cramers_relations_allow_for_dependent_rows_and_columns() {
    let inputs = [
        "x y + t z, x^2 y + t x z; y^2 + s, x y^2 + s x; t x z, t x^2 z",
        "x y + t, z^2; s y, x + z; x^2 y + t x + s y, x z^2 + x + z; 0, 0",
    ];
    for v in domains().filter(|v| v.rank() == 2) {
        let ring = MultiRing::new(v, &["x", "y", "z"]);
        for a in inputs.map(|text| columns(&ring, text)) {
            let kernel = syzygies_with(&ring, &a, &with(CRAMER)).unwrap().into_matrix();
            assert_eq!(verify_syzygies(&ring, &a, &kernel), Ok(Verdict::Right));
        }
    }
}

/// Minimal generators have the same degrees, whichever route finds them.
#[test]
fn homogeneous_answers_are_minimal_on_every_route() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>) -> bool {
        domains().filter(|v| v.rank() <= 2).all(|v| {
            let ring = MultiRing::new(v.clone(), &["x", "y", "z"]);
            let a = recipe.matrix(&v, &v.uniformisers());
            let a = spread(&ring, &a, &[&[2, 0, 0], &[1, 1, 0], &[0, 1, 1]]);
            let expected = answers(&ring, &a, &generic()).each_ref().map(degrees);
            [AFFINE, CRAMER, EXACT].into_iter().all(|route| {
                let found = answers(&ring, &a, &with(route));
                found.each_ref().map(degrees) == expected && generate(&ring, &a, &found)
            })
        })
    }
    seeded(3).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn the_affine_route_saturates_at_each_place() {
    // The first needs a vector at the finer place, the second at the coarser, and the third both.
    let inputs = [
        "x^2 + t y^2 + t x; x y + s y",
        "x^2 + s y; x y + s",
        "x y + t x + s; x y + t^2 y; x^2 + s t y",
    ];
    for v in domains().filter(|v| v.rank() == 2) {
        let ring = MultiRing::new(v, &["x", "y"]);
        for a in inputs.map(|text| columns(&ring, text)) {
            assert!(generate(&ring, &a, &answers(&ring, &a, &with(AFFINE))));
        }
    }
}

#[test]
fn a_trace_takes_the_graded_route() {
    let ring = over_z(2, &["x", "y"]);
    let a = columns(&ring, "x^2 + 2 y^2; x y");
    let outcome = saturate_with(&ring, &a, &with(AFFINE).with_trace(true)).unwrap();
    assert_eq!(outcome.rounds().len(), 2);
}

#[test]
fn terms_that_do_not_fit_leave_the_graded_route_to_finish() {
    // With 20 variables a packed exponent is below 16.
    let names: Vec<String> = (0..20).map(|i| format!("x{i}")).collect();
    let ring = over_z(2, &names.iter().map(String::as_str).collect::<Vec<_>>());
    for text in ["x0^40 + 2 x1; x0 x19", "x0^15 + 2 x1; x0 x1^15 + 2 x0^14 x19"] {
        let a = columns(&ring, text);
        assert!(generate(&ring, &a, &answers(&ring, &a, &with(AFFINE))));
    }
}

#[test]
fn over_a_field_a_saturation_needs_no_groebner_basis() {
    // The Gröbner basis of these has a degree above any that a job takes.
    let ring = MultiRing::new(field(0).into_domain(), &["x", "y", "z"]);
    let n = valsyz_multivar::MAX_DEGREE - 1;
    let a = columns(&ring, &format!("x^{n} y + z; x y^{n} + z + 1"));
    assert_eq!(saturate_with(&ring, &a, &Options::new()).unwrap().matrix(), &a);
}

#[test]
fn the_affine_route_shortens_an_intersection() {
    let ring = over_z(3, &["x", "y"]);
    let (a, b) = (columns(&ring, "x + 1; 3 y"), columns(&ring, "x + 1; 9 y^2; 3 x + 3"));
    // Both hold x + 1, and modulo that the second lies in the first.
    assert_eq!(intersect_with(&ring, &a, &b, &with(AFFINE)).unwrap().column_count(), 2);
}

/// Word rows are reduced eight at a time, and the largest prime makes their sums largest.
#[test]
fn word_rows_agree_with_the_arithmetic_of_the_field() {
    fn holds(recipe: MatrixRecipe<2, 6, 5>, choice: u8) -> bool {
        let v = field([2, 32003, (1 << 30) - 35][usize::from(choice % 3)]).into_domain();
        let ring = MultiRing::new(v.clone(), &["x", "y", "z"]);
        let conics: [&[u32]; 6] =
            [&[2, 0, 0], &[1, 1, 0], &[0, 2, 0], &[1, 0, 1], &[0, 1, 1], &[0, 0, 2]];
        let a = spread(&ring, &recipe.matrix(&v, &[v.integer(123_456_789)]), &conics);
        let [words, plain] = both_algorithms().map(|options| answers(&ring, &a, &options));
        degrees(&words[0]) == degrees(&plain[0]) && generate(&ring, &a, &words)
    }
    seeded(9).quickcheck(holds as fn(_, _) -> bool);
}
