//! Free resolutions.

use valsyz_coherence::any_ring::*;
use valsyz_polyvec::MatrixRecipe;
use valsyz_syzygy::{Verdict, syzygies, verify_syzygies};

use crate::*;

/// The ranks of the free modules, once the maps are seen to resolve the cokernel of `a`.
fn ranks(ring: &MultiRing<AnyLocal>, a: &Polys<AnyLocal>, options: &Options) -> Vec<usize> {
    let maps = resolve_with(ring, a, options).unwrap();
    assert_eq!(same_span(ring, &maps[0], a), Ok(true));
    assert!(maps[0] == *a || maps[0].column_count() < a.column_count());
    for pair in maps.windows(2) {
        assert_eq!(verify_syzygies(ring, &pair[0], &pair[1]), Ok(Verdict::Right));
    }
    assert_eq!(syzygies(ring, &maps[maps.len() - 1]).unwrap().column_count(), 0);
    assert!(maps.len() <= ring.names().len() + 2);
    [a.row_count()].into_iter().chain(maps.iter().map(Matrix::column_count)).collect()
}

#[track_caller]
fn has_ranks(ring: &MultiRing<AnyLocal>, text: &str, expected: &[usize]) {
    for options in both_algorithms() {
        assert_eq!(ranks(ring, &columns(ring, text), &options), expected);
    }
}

#[test]
fn homogeneous_input_has_its_betti_numbers() {
    let space = MultiRing::new(field(0).into_domain(), &["x", "y", "z", "w"]);
    let cubic = "x z - y^2; y w - z^2; x w - y z";
    has_ranks(&space, cubic, &[1, 3, 2]);
    has_ranks(&space, &format!("x^2 z - x y^2; 0; {cubic}"), &[1, 3, 2]);
    has_ranks(&space, "x z; x w; y z; y w", &[1, 4, 4, 1]);
    // Buchsbaum and Rim's complex.
    has_ranks(&space, "x, 0; y, x; z, y; 0, z", &[2, 4, 4, 2]);
    has_ranks(&space, "0, 0", &[2, 0]);

    let plane = over_z(2, &["x", "y"]);
    has_ranks(&plane, "2; x; y", &[1, 3, 3, 1]);
    has_ranks(&plane, "2 x; 4 x; 6 x y", &[1, 1]);
    has_ranks(&over_z(2, &[]), "4, 0; 2, 2; 0, 4", &[2, 2]);
    let rank_two = MultiRing::new(with_parameters(field(0), &["s", "t"]), &["x", "y"]);
    has_ranks(&rank_two, "s; t; x; y", &[1, 3, 3, 1]);
}

#[test]
fn inhomogeneous_input_is_the_first_map() {
    let ring = over_z(2, &["x", "y"]);
    has_ranks(&ring, "2; x + 1; y^2 + x", &[1, 3, 3, 1]);
    has_ranks(&ring, "x + 1; x + 1; 0", &[1, 3, 2]);
}

/// Short generators of projective syzygies need not be a basis. These cokernels have rank 0.
#[test]
fn projective_kernels_end_too() {
    for (names, text) in [
        (&["x"][..], "1 + 2 x; 4 x^2 + 8; 16"),
        (&["x", "y"], "x^2; y^2; 1 + x y + 2 x"),
        (&["x", "y"], "x y - 1; x^2 + 2 y; y^2 + 4; 8"),
        // For these two, iterated syzygies do not end in time.
        (&["x", "y"], "-1 x y, 2 - 4 x; -4 y, 2 x^2; x, -1 x y; -8 x y - 1 - 4 x^2, 3 y + 4"),
        (&["x", "y"], "-2 x, 4 + 8 x; 4 - 8 x y, -1; 8 y^2 + 3 y, 1; 8, 4 x - 3 x y - 1"),
    ] {
        let ring = over_z(2, names);
        for options in both_algorithms() {
            let ranks = ranks(&ring, &columns(&ring, text), &options);
            let sum = |start| ranks.iter().skip(start).step_by(2).sum::<usize>();
            assert_eq!(sum(0), sum(1));
        }
    }
}

#[test]
fn random_resolutions_are_exact_and_graded_ones_are_minimal() {
    fn holds(recipe: MatrixRecipe<1, 4, 1>, choice: u8) -> bool {
        let v = [field(3), localised(2), field(2).adjoin("t")][usize::from(choice % 3)].clone();
        let ring = MultiRing::new(v.into_domain(), &["x", "y"]);
        let (v, [auto, generic]) = (ring.base(), both_algorithms());
        let a = recipe.matrix(v, &v.uniformisers());
        for options in [&auto, &generic] {
            ranks(&ring, &spread(&ring, &a, &[&[0, 0], &[1, 1]]), options);
        }
        let graded = spread(&ring, &a, &[&[2, 0], &[1, 1]]);
        let is_unit =
            |f: &MultiPoly<_>| f.degree() == Some(0) && f.coefficients().all(|c| v.is_unit(c));
        ranks(&ring, &graded, &auto) == ranks(&ring, &graded, &generic)
            && !resolve(&ring, &graded).unwrap().iter().flat_map(Matrix::entries).any(is_unit)
    }
    seeded(12).quickcheck(holds as fn(_, _) -> bool);
}
