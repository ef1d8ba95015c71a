//! Sparse, uneven and rank-deficient input, by each method that is made for it.

use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_control::Tuning;

use crate::thresholds::{COLLISIONS, DENSE_ROUNDS, EXACT, KERNEL_LIFT, PROJECTIVE};
use crate::*;

pub fn tuned(tuning: Tuning) -> Options {
    Options::new().with_tuning(tuning)
}

/// Up to 3×4, with half of its entries zero, and one or two terms in the others. One entry has a term
/// of degree `gap`, and in one matrix in three the last row is a multiple of the first.
pub fn irregular<R: Ring>(
    ring: &R,
    scalars: &[R::Element],
    gap: usize,
    seed: u64,
) -> PolyMatrix<R> {
    let mut draws = (0..).map(|i| scramble(scramble(seed).wrapping_add(i)));
    let mut below = |bound: usize| (draws.next().unwrap() % bound as u64) as usize;
    let (rows, columns, is_deficient) = (1 + below(3), 2 + below(3), below(3) == 0);
    let high = (below(rows), below(columns));
    let matrix = Matrix::from_fn(rows, columns, |i, j| {
        let mut degrees: Vec<usize> = (0..below(4).saturating_sub(1)).map(|_| below(3)).collect();
        degrees.extend(((i, j) == high).then_some(gap));
        degrees.into_iter().fold(Poly::zero(), |sum, degree| {
            let integer = ring.integer([1, -1, 2, 3, -4, 6][below(6)]);
            let c =
                scalars.iter().fold(integer, |c, s| ring.mul(&c, &ring.pow(s, below(3) as u64)));
            sum.add(ring, &Poly::monomial(ring, c, degree))
        })
    });
    Matrix::from_fn(rows, columns, |i, j| match is_deficient && i > 0 && i == rows - 1 {
        true => matrix[(0, j)].shifted(ring, 1).add(ring, &matrix[(0, j)]),
        false => matrix[(i, j)].clone(),
    })
}

pub fn domain(choice: u8) -> AnyLocal {
    let towers = [
        localised(2),
        localised(3),
        field(0).adjoin("t"),
        field(2).adjoin("t"),
        field(32003).adjoin("t"),
        localised(2).adjoin("t"),
        field(3).adjoin("t").adjoin("s"),
    ];
    towers[usize::from(choice) % towers.len()].clone().into_domain()
}

#[test]
fn each_method_gives_the_popov_basis_of_the_generic_path() {
    fn holds(choice: u8, seed: u64) -> bool {
        let (v, generic) = (domain(choice), with(Algorithm::Generic));
        let a = irregular(&v, &v.uniformisers(), 4, seed);
        let bases = |options: &Options| {
            [kernel_basis(&v, &a, options).unwrap(), span_basis(&v, &a, options).unwrap()]
        };
        let expected = bases(&generic);
        [EXACT, PROJECTIVE, KERNEL_LIFT].into_iter().all(|tuning| bases(&tuned(tuning)) == expected)
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn the_generic_path_certifies_what_each_method_saturates() {
    fn holds(choice: u8, seed: u64) -> bool {
        let (v, judge) = (domain(choice), with(Algorithm::Generic));
        let a = irregular(&v, &v.uniformisers(), 7, seed);
        let (ring, m) = (PolyRing::new(v, "x"), a.transpose());
        [EXACT, PROJECTIVE, COLLISIONS, DENSE_ROUNDS].map(tuned).iter().all(|options| {
            let s = syzygies_with(&ring, &a, options).unwrap().into_matrix();
            let saturated = saturate_with(&ring, &m, options).unwrap().into_matrix();
            certify_syzygies_with(&ring, &a, &s, &judge) == Ok(Verdict::Right)
                && certify_saturation_with(&ring, &m, &saturated, &judge) == Ok(Verdict::Right)
        })
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

/// A row whose low entries generate a proper ideal, of the kind (c², c·X, X² + c), beside two high ones.
pub fn row_with_gaps<R: Ring>(ring: &R, c: &R::Element, seed: u64) -> PolyMatrix<R> {
    let noise = irregular(ring, &[], 1, seed);
    let term = |c: &R::Element, degree| Poly::monomial(ring, c.clone(), degree);
    let (one, gap) = (ring.one(), 6 + (seed % 5) as usize);
    let shifted = term(&one, 1).add(ring, &term(&ring.integer((seed % 3) as i64), 0));
    let row = vec![
        term(&ring.mul(c, c), 0),
        shifted.scaled(ring, c),
        shifted.mul(ring, &shifted).add(ring, &term(c, 0)),
        term(&one, gap).add(ring, &noise[(0, 0)]),
        term(c, gap + (seed % 7) as usize).add(ring, &noise[(0, 1)]),
    ];
    Matrix::from_rows(vec![row]).unwrap()
}

#[test]
fn a_closed_gap_gives_a_basis_of_the_same_degree() {
    static CHANGED: AtomicUsize = AtomicUsize::new(0);
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain([0, 1, 3, 4][usize::from(choice % 4)]);
        let matrices = [
            row_with_gaps(&v, &v.uniformisers()[0], seed),
            irregular(&v, &v.uniformisers(), 9, seed),
        ];
        let ring = PolyRing::new(v, "x");
        matrices.iter().all(|a| {
            let [closed, open] = [1, usize::MAX].map(|closed_gap_degrees| {
                let options =
                    tuned(Tuning { closed_gap_degrees, shortening_work: 0, ..Tuning::DEFAULT });
                syzygies_with(&ring, a, &options).unwrap().into_matrix()
            });
            let degree = |s: &PolyMatrix<AnyLocal>| s.entries().filter_map(Poly::degree).max();
            CHANGED.fetch_add(usize::from(closed != open), Ordering::Relaxed);
            degree(&closed) == degree(&open)
                && certify_syzygies_with(&ring, a, &closed, &with(Algorithm::Generic))
                    == Ok(Verdict::Right)
        })
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
    assert!(CHANGED.load(Ordering::Relaxed) > 0);
}

#[test]
fn each_way_of_pruning_over_the_integers_gives_a_certified_basis() {
    fn holds(seed: u64) -> bool {
        let ring = PolyRing::new(Integers::new(), "x");
        let z = ring.base();
        let matrices =
            [row_with_gaps(z, &6.into(), seed), irregular(z, &[2.into(), 1009.into()], 6, seed)];
        let tunings =
            [(0, 1, DENSE_ROUNDS), (0, usize::MAX, COLLISIONS), (u64::MAX, 3, COLLISIONS)];
        tunings.into_iter().all(|(walk_from_nanoseconds, closed_gap_degrees, others)| {
            let options = tuned(Tuning {
                walk_from_nanoseconds,
                closed_gap_degrees,
                shortening_work: 0,
                ..others
            });
            matrices.iter().all(|a| {
                let s = syzygies_with(&ring, a, &options).unwrap().into_matrix();
                certify_syzygies(&ring, a, &s) == Ok(Verdict::Right)
            })
        })
    }
    seeded(30).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn interleaved_blocks_are_saturated_each_at_its_own_primes() {
    let ring = PolyRing::new(Integers::new(), "x");
    let rows = [6, 35, 1013].map(|c| row_with_gaps(ring.base(), &c.into(), 1));
    let entry =
        |i: usize, j: usize| if j % 3 == i { rows[i][(0, j / 3)].clone() } else { Poly::zero() };
    let a = Matrix::from_fn(3, 15, entry);
    assert_eq!(certify_syzygies(&ring, &a, &syzygies(&ring, &a).unwrap()), Ok(Verdict::Right));
}

/// With Euclid's steps alone, the coefficients have thousands of bits.
#[test]
fn pruning_over_the_integers_does_not_swell() {
    let ring = PolyRing::new(Integers::new(), "x");
    let powers = [0, 2, 5, 6].map(|a| ring.pow(&ring.from_integers(vec![a, 1]), 11));
    let a = Matrix::from_rows(vec![powers.to_vec()]).unwrap();
    let s = syzygies(&ring, &a).unwrap();
    assert_eq!(certify_syzygies(&ring, &a, &s), Ok(Verdict::Right));
    assert!(s.entries().flatten().all(|c| c.bits() < 600));
}

#[test]
fn collisions_and_dense_rounds_have_the_same_trace() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice % 2);
        let a = irregular(&v, &v.uniformisers(), 7, seed);
        let ring = PolyRing::new(v, "x");
        let [first, second] = [COLLISIONS, DENSE_ROUNDS].map(|tuning| {
            syzygies_with(&ring, &a, &tuned(tuning).with_trace(true)).unwrap().into_parts().1
        });
        first == second
    }
    seeded(60).quickcheck(holds as fn(_, _) -> bool);
}

/// The first prime of a lift, or its first point, may be a root of a leading coefficient.
#[test]
fn a_span_is_right_where_its_first_images_are_unlucky() {
    let v = localised(2).into_domain();
    let primes = valsyz_arith::field::word_primes().take(3).map(|field| field.modulus());
    let unlucky = primes.fold(v.one(), |product, p| v.mul(&product, &v.integer(p.into())));
    let x = Poly::monomial(&v, v.one(), 1);
    let constant = |c| Poly::monomial(&v, c, 0);
    let common = x.scaled(&v, &unlucky).add(&v, &constant(v.one()));
    let rows = [
        // They are coprime, but not in those images.
        [x.clone(), x.add(&v, &constant(unlucky.clone()))],
        // They have a common factor, but not in those images.
        [common.mul(&v, &x), common.mul(&v, &x.add(&v, &constant(v.one())))],
    ];
    for (row, degree) in rows.into_iter().zip([0, 1]) {
        let a = Matrix::from_rows(vec![row.to_vec()]).unwrap();
        let basis = span_basis(&v, &a, &tuned(PROJECTIVE)).unwrap();
        assert_eq!(basis[(0, 0)].degree(), Some(degree));
        assert_eq!(basis, span_basis(&v, &a, &with(Algorithm::Generic)).unwrap());
    }
}

/// With a row for each multiple of each column, this would take hundreds of gigabytes.
#[test]
fn a_gap_in_the_degrees_takes_little_memory() {
    let ring = PolyRing::new(localised(2).into_domain(), "x");
    let mut high = vec![0; 20_001];
    (high[0], high[20_000]) = (-2, 1);
    let a = matrix(&ring, &[&[&[4], &[0, 2], &[0, 0, 1], &high]]);
    let s = syzygies(&ring, &a).unwrap();
    assert_eq!(certify_syzygies(&ring, &a, &s), Ok(Verdict::Right));
}
