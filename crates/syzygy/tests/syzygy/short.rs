//! Bases that lattice reduction has shortened.

use valsyz_control::Tuning;
use valsyz_polyvec::unstable::written_length;

use crate::structured::{domain, irregular, row_with_gaps};
use crate::wrapped::Wrapped;
use crate::*;

fn short() -> Options {
    shortened(Shortening::Always)
}

/// With no second basis.
fn first_only() -> Options {
    shortened(Shortening::Never)
}

fn basis<C: Coefficients>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    options: &Options,
) -> PolyMatrix<C> {
    syzygies_with(ring, a, options).unwrap().into_matrix()
}

fn top<E>(matrix: &Matrix<Poly<E>>) -> Option<usize> {
    matrix.entries().filter_map(Poly::degree).max()
}

#[test]
fn a_short_basis_is_certified_by_the_generic_path_and_has_no_higher_degree() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = if choice % 8 == 7 { field(0).into_domain() } else { domain(choice % 8) };
        let scalars = [v.uniformisers(), vec![v.integer(5)]].concat();
        let scalars: Vec<_> = scalars.into_iter().filter(|c| !v.is_zero(c)).collect();
        let (a, ring) = (irregular(&v, &scalars, 3, seed), PolyRing::new(v.clone(), "x"));
        let (m, generic) = (a.transpose(), &with(Algorithm::Generic));
        let least = top(&basis(&ring, &a, &first_only()));
        [short(), first_only().with_tuning(crate::thresholds::WALK)].iter().all(|options| {
            let s = basis(&ring, &a, options);
            let saturated = saturate_with(&ring, &m, options).unwrap().into_matrix();
            (v.rank() > 1 || top(&s) <= least)
                && certify_syzygies_with(&ring, &a, &s, generic) == Ok(Verdict::Right)
                && certify_saturation_with(&ring, &m, &saturated, generic) == Ok(Verdict::Right)
        })
    }
    seeded(60).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn so_is_one_over_the_integers_and_one_across_a_gap() {
    fn holds(seed: u64) -> bool {
        let (z, v) = (PolyRing::new(Integers::new(), "x"), PolyRing::new(domain(1), "x"));
        let narrow = short().with_tuning(Tuning { closed_gap_degrees: 2, ..Tuning::DEFAULT });
        let few = short().with_tuning(Tuning { most_level_generators: 0, ..Tuning::DEFAULT });
        let over_z = [
            row_with_gaps(z.base(), &6.into(), seed),
            irregular(z.base(), &[2.into(), 1009.into()], 5, seed),
        ];
        let at_three = row_with_gaps(v.base(), &v.base().integer(6), seed);
        [short(), narrow, few].iter().all(|options| {
            over_z
                .iter()
                .all(|a| certify_syzygies(&z, a, &basis(&z, a, options)) == Ok(Verdict::Right))
                && certify_syzygies(&v, &at_three, &basis(&v, &at_three, options))
                    == Ok(Verdict::Right)
        })
    }
    seeded(12).quickcheck(holds as fn(_) -> bool);
}

/// The lattice of a dense m×2m matrix has the rank m, so its reduced basis has an m-th of the digits.
#[test]
fn a_dense_basis_loses_most_of_its_length() {
    fn check<C: Coefficients>(base: C, a: &PolyMatrix<C>) {
        let ring = PolyRing::new(base, "x");
        let [first, second] = [first_only(), short()].map(|options| basis(&ring, a, &options));
        let length = |s: &PolyMatrix<C>| written_length(ring.base(), s.entries());
        assert!(2 * length(&second) < length(&first), "{} {}", length(&second), length(&first));
        assert_eq!(certify_syzygies(&ring, a, &second), Ok(Verdict::Right));
    }
    let (z, two, laurent) = (Integers::new(), domain(0), domain(4));
    check(z.clone(), &seeded_matrix(&z, (4, 8, 3), &z.one(), 0));
    check(two.clone(), &seeded_matrix(&two, (4, 8, 3), &two.integer(2), 3));
    let t_plus_one = laurent.add(&laurent.uniformisers()[0], &laurent.one());
    check(laurent.clone(), &seeded_matrix(&laurent, (4, 8, 2), &t_plus_one, 2));
}

#[test]
fn powers_of_linear_forms_get_a_short_basis_unasked() {
    let ring = PolyRing::new(Integers::new(), "x");
    let a = Matrix::from_fn(1, 4, |_, j| ring.pow(&ring.from_integers([[0, 2, 3, 7][j], 1]), 9));
    let s = syzygies(&ring, &a).unwrap();
    let length = |s: &PolyMatrix<Integers>| written_length(ring.base(), s.entries());
    assert!(2 * length(&s) < length(&basis(&ring, &a, &first_only())), "{s:?}");
    // A redundant list is judged without a basis that swells.
    let longer = s.beside(&s.map(|f| f.shifted(ring.base(), 1))).unwrap();
    assert_eq!(verify_syzygies(&ring, &a, &longer), Ok(Verdict::Right));
}

#[test]
fn reduction_is_refused_where_there_is_none() {
    let is_refused = |found: Result<_>| matches!(found, Err(Error::Unsupported(_)));
    let ring = PolyRing::new(domain(0), "x");
    let a = matrix(&ring, &[&[&[4], &[0, 2], &[0, 0, 1]]]);
    for algorithm in [Algorithm::Generic, Algorithm::Paper] {
        assert!(is_refused(syzygies_with(&ring, &a, &short().with_algorithm(algorithm))));
        assert!(is_refused(saturate_with(&ring, &a, &short().with_algorithm(algorithm))));
    }
    let custom = PolyRing::new(Wrapped::new(ring.base()), "x");
    assert!(is_refused(syzygies_with(&custom, &a, &short())));
}
