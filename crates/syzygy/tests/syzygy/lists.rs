//! Pruning by the walk, and the answers that are less than a basis: generators and the fibre.

use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_control::{Context, Tuning};
use valsyz_polyvec::unstable::written_length;
use valsyz_saturation::unstable::{Goal, span_over_residue_field};

use crate::models::same_elements;
use crate::structured::{domain, irregular, row_with_gaps, tuned};
use crate::thresholds::WALK;
use crate::wrapped::Wrapped;
use crate::*;

/// No basis is cheap, so a kernel gets Cramer's relations, and anything else the heads.
const CRAMER: Tuning = Tuning { cheap_work: 0, ..Tuning::DEFAULT };

/// Equations that are not onto as they stand get the heads too.
const HEADS: Tuning = Tuning { most_further_unknowns: 0, ..CRAMER };

/// Three terms in each entry of a matrix with two spare columns, with powers of `scalars`.
fn sparse<R: Ring>(ring: &R, scalars: &[R::Element], degree: u64, seed: u64) -> PolyMatrix<R> {
    let mut draws = (0..).map(|i| scramble(scramble(seed).wrapping_add(i)));
    let mut below = |bound: u64| draws.next().unwrap() % bound;
    let rows = 1 + below(2) as usize;
    Matrix::from_fn(rows, rows + 2, |_, _| {
        (0..3).fold(Poly::zero(), |sum, _| {
            let digit = ring.integer([1, -1, 5, -7][below(4) as usize]);
            let c = scalars.iter().fold(digit, |c, s| ring.mul(&c, &ring.pow(s, below(3))));
            sum.add(ring, &Poly::monomial(ring, c, below(degree + 1) as usize))
        })
    })
}

/// Parameters make a matrix of the same degree far more costly.
fn sparse_over(v: &AnyLocal, seed: u64) -> PolyMatrix<AnyLocal> {
    let degree = [14, 4, 2][v.fractions().ring().parameters().len()];
    sparse(v, &v.uniformisers(), degree, seed)
}

/// The syzygies of `a`, and the saturation of its rows.
fn answers<C: Coefficients>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    options: &Options,
) -> [PolyMatrix<C>; 2] {
    [syzygies_with(ring, a, options), saturate_with(ring, &a.transpose(), options)]
        .map(|outcome| outcome.unwrap().into_matrix())
}

fn generate<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    found: &[PolyMatrix<C>; 2],
    judge: &Options,
) -> bool {
    verify_syzygies_with(ring, a, &found[0], judge) == Ok(Verdict::Right)
        && verify_saturation_with(ring, &a.transpose(), &found[1], judge) == Ok(Verdict::Right)
}

#[test]
fn the_generic_path_certifies_the_walk() {
    static OTHER_BASES: AtomicUsize = AtomicUsize::new(0);
    fn holds(choice: u8, seed: u64) -> bool {
        let (v, judge) = (domain(choice), &with(Algorithm::Generic));
        let ring = PolyRing::new(v.clone(), "x");
        let pivots = Tuning { walk_percent: 0, ..Tuning::DEFAULT };
        [sparse_over(&v, seed), irregular(&v, &v.uniformisers(), 5, seed)].iter().all(|a| {
            let [walked, pivoted] = [WALK, pivots.clone()]
                .map(|tuning| answers(&ring, a, &tuned(tuning).with_shortening(Shortening::Never)));
            let degree = |s: &PolyMatrix<AnyLocal>| s.entries().filter_map(Poly::degree).max();
            OTHER_BASES.fetch_add(usize::from(walked != pivoted), Ordering::Relaxed);
            (v.rank() > 1 || degree(&walked[0]) == degree(&pivoted[0]))
                && certify_syzygies_with(&ring, a, &walked[0], judge) == Ok(Verdict::Right)
                && certify_saturation_with(&ring, &a.transpose(), &walked[1], judge)
                    == Ok(Verdict::Right)
        })
    }
    seeded(28).quickcheck(holds as fn(_, _) -> bool);
    assert!(OTHER_BASES.load(Ordering::Relaxed) > 0);
}

/// With 2, 3 and 5 at once, no one row need suit all primes.
#[test]
fn the_walk_and_the_heads_serve_all_primes_at_once() {
    fn holds(seed: u64) -> bool {
        let ring = PolyRing::new(Integers::new(), "x");
        let z = ring.base();
        let matrices =
            [sparse(z, &[2, 3, 5].map(Int::from), 12, seed), row_with_gaps(z, &30.into(), seed)];
        matrices.iter().all(|a| {
            let basis = syzygies_with(&ring, a, &tuned(WALK).with_shortening(Shortening::Never));
            let heads = answers(&ring, a, &tuned(HEADS).with_generators(true));
            certify_syzygies(&ring, a, basis.unwrap().matrix()) == Ok(Verdict::Right)
                && generate(&ring, a, &heads, &Options::new())
        })
    }
    seeded(20).quickcheck(holds as fn(_) -> bool);
}

/// Unit pivots alone give coefficients of many thousands of bits here.
#[test]
fn the_basis_of_a_sparse_row_of_high_degree_is_short() {
    let ring = PolyRing::new(domain(1), "x");
    let entries = [[(0, 0), (140, 54)], [(150, 18), (61, 5)], [(4, 27), (135, 3)]];
    let v = ring.base();
    let entry = |terms: &[(usize, i64); 2]| {
        let [a, b] = terms.map(|(degree, c)| Poly::monomial(v, v.integer(c), degree));
        a.add(v, &b)
    };
    let a = Matrix::from_rows(vec![entries.iter().map(entry).collect()]).unwrap();
    let basis = syzygies(&ring, &a).unwrap();
    assert_eq!(certify_syzygies(&ring, &a, &basis), Ok(Verdict::Right));
    assert!(basis.entries().flatten().all(|c| v.size(c) < 1000));
}

#[test]
fn each_kind_of_list_generates() {
    static LONGER: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
    fn holds(choice: u8, seed: u64) -> bool {
        let (v, judge) = (domain(choice), &with(Algorithm::Generic));
        let ring = PolyRing::new(v.clone(), "x");
        [sparse_over(&v, seed), irregular(&v, &v.uniformisers(), 5, seed)].iter().all(|a| {
            let rank = kernel_basis(&v, a, &Options::new()).unwrap().column_count();
            [CRAMER, HEADS].into_iter().zip(&LONGER).all(|(tuning, longer)| {
                let found = answers(&ring, a, &tuned(tuning).with_generators(true));
                longer.fetch_add(usize::from(found[0].column_count() > rank), Ordering::Relaxed);
                generate(&ring, a, &found, judge)
            })
        })
    }
    seeded(28).quickcheck(holds as fn(_, _) -> bool);
    assert!(LONGER.iter().all(|count| count.load(Ordering::Relaxed) > 0));
}

/// In these matrices a further unknown of the equations at s has t in its denominator.
#[test]
fn an_unknown_from_the_coarse_place_may_be_a_fraction_at_the_fine_one() {
    let v = field(0).adjoin("t").adjoin("s").into_domain();
    let (ring, [s, t]) =
        (PolyRing::new(v.clone(), "x"), <[_; 2]>::try_from(v.uniformisers()).unwrap());
    // The monomial s^i·t^j·x^k.
    let m = |i, j, k| Poly::monomial(&v, v.mul(&v.pow(&s, i), &v.pow(&t, j)), k);
    let zero = Poly::zero;
    for rows in [
        [[m(1, 0, 0), m(0, 1, 1), zero()], [zero(), m(0, 1, 1), m(0, 1, 2)]],
        [[m(1, 0, 1), m(0, 2, 2), zero()], [m(1, 0, 2), m(0, 0, 1), m(0, 1, 2)]],
        [[m(0, 1, 2), zero(), m(1, 0, 0)], [m(1, 1, 0), m(1, 1, 2), zero()]],
    ] {
        let a = Matrix::from_rows(rows.map(Vec::from).to_vec()).unwrap();
        let found = answers(&ring, &a, &tuned(CRAMER).with_generators(true));
        assert!(generate(&ring, &a, &found, &with(Algorithm::Generic)));
    }
}

#[test]
fn a_list_is_no_longer_than_a_cheap_basis_and_a_trace_does_not_change_it() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice);
        let (a, ring) = (irregular(&v, &v.uniformisers(), 4, seed), PolyRing::new(v.clone(), "x"));
        let length = |matrix: &PolyMatrix<AnyLocal>| written_length(&v, matrix.entries());
        [Algorithm::Auto, Algorithm::Generic].map(with).into_iter().all(|options| {
            let bases = answers(&ring, &a, &options);
            let options = options.with_generators(true);
            let lists = answers(&ring, &a, &options);
            let traced = syzygies_with(&ring, &a, &options.with_trace(true)).unwrap();
            lists.iter().zip(&bases).all(|(list, basis)| length(list) <= length(basis))
                && *traced.matrix() == lists[0]
                && !traced.rounds().is_empty()
        })
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn a_custom_domain_gets_generators_on_each_tier() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice % 2);
        let (a, plain) = (sparse(&v, &v.uniformisers(), 7, seed), Wrapped::new(&v));
        let tiers = [
            Wrapped { remainder: AnyLocal::small_remainder, ..plain.clone() },
            Wrapped { model: |v| same_elements(v.definition().clone()), ..plain.clone() },
            plain,
        ];
        tiers.into_iter().all(|custom| {
            [CRAMER, Tuning::DEFAULT].into_iter().all(|tuning| {
                let found = answers(
                    &PolyRing::new(custom.clone(), "x"),
                    &a,
                    &tuned(tuning).with_generators(true),
                );
                generate(&PolyRing::new(v.clone(), "x"), &a, &found, &Options::new())
            })
        })
    }
    seeded(8).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn the_fibre_is_a_basis_of_the_residues_of_the_generic_answer() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice);
        let ring = PolyRing::new(v.clone(), "x");
        let profile = |matrix: &PolyMatrix<AnyLocal>| {
            let span = span_over_residue_field(Modulo::maximal_ideal(&v), matrix, Context::SILENT)
                .unwrap();
            (span.rank(), span.degree())
        };
        [sparse_over(&v, seed), irregular(&v, &v.uniformisers(), 5, seed)].iter().all(|a| {
            let generic = tuned(CRAMER).with_algorithm(Algorithm::Generic);
            let expected = answers(&ring, a, &generic.clone().with_generators(true));
            [Options::new(), tuned(CRAMER), tuned(HEADS), generic].into_iter().all(|options| {
                let found = answers(&ring, a, &options.with_goal(Goal::Fibre));
                // Nested spans with the same rank and degree are equal.
                found.iter().zip(&expected).all(|(fibre, list)| {
                    let both = profile(&fibre.beside(list).unwrap());
                    both == profile(fibre)
                        && both == profile(list)
                        && both.0 == fibre.column_count()
                })
            })
        })
    }
    seeded(21).quickcheck(holds as fn(_, _) -> bool);
}
