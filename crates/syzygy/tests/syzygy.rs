//! Syzygies on every shipped domain, and near misses that the verifier must refuse.

use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix};
use valsyz_saturation::{Algorithm, Options, saturate, saturate_with, span_basis};
use valsyz_syzygy::*;
use valsyz_valuation::*;

/// Both jobs by all three algorithms. The generic basis owes nothing to the modular code, and the
/// verdict on it compares it with the modular bases over K\[X\].
fn all_paths_agree<V: Primes<Element: PartialEq>>(v: &V, a: &PolyMatrix<V>) -> bool {
    let ring = PolyRing::new(v.clone(), "x");
    let [auto, generic, paper] = [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper]
        .map(|a| Options::new().with_algorithm(a));
    assert!(kernel_basis(v, a, &auto) == kernel_basis(v, a, &generic));
    assert!(span_basis(v, a, &auto) == span_basis(v, a, &generic));
    let rows = a.transpose();
    [&auto, &generic, &paper].into_iter().all(|options| {
        let s = syzygies_with(&ring, a, options).unwrap().into_matrix();
        let m = saturate_with(&ring, &rows, options).unwrap().into_matrix();
        let verdicts = match options.algorithm() {
            Algorithm::Paper => {
                [verify_syzygies(&ring, a, &s), verify_saturation(&ring, &rows, &m)]
            }
            _ => [certify_syzygies(&ring, a, &s), certify_saturation(&ring, &rows, &m)],
        };
        verdicts == [Ok(Verdict::Right), Ok(Verdict::Right)]
    })
}

fn on_local<W: Valuation, const ROWS: usize, const COLUMNS: usize, const DEGREE: usize>(
    v: Local<W>,
    recipe: &MatrixRecipe<ROWS, COLUMNS, DEGREE>,
) -> bool {
    all_paths_agree(&v, &recipe.matrix(&v, &v.uniformisers()))
}

#[test]
fn paths_agree_over_zp_on_both_back_ends() {
    fn holds<Z: Integer>(recipe: MatrixRecipe<2, 4, 2>, choice: u8) -> bool {
        on_local(
            Zp::<Z>::with_prime([2, 2, 3, (1u128 << 89) - 1][usize::from(choice % 4)].to_integer())
                .unwrap(),
            &recipe,
        )
    }
    seeded(40).quickcheck(holds::<Int> as fn(_, _) -> bool);
    seeded(20).quickcheck(holds::<NumBigint> as fn(_, _) -> bool);
}

/// GF(p), or Q for 0. One type for all bases keeps these tests quick to compile.
fn field(p: u32) -> Local<AnyBase> {
    AnyBase::field(PrimeField::new(p).ok())
}

fn localised(p: u32) -> Local<AnyBase> {
    AnyBase::localised(PrimeField::new(p).unwrap())
}

fn small_field(choice: u8) -> Local<AnyBase> {
    field([2, 7, 32003][usize::from(choice % 3)])
}

#[test]
fn paths_agree_over_fields() {
    fn holds(recipe: MatrixRecipe<3, 4, 2>, choice: u8) -> bool {
        on_local(field(0), &recipe) && on_local(small_field(choice), &recipe)
    }
    seeded(15).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn paths_agree_over_laurent_and_puiseux() {
    fn over<W: Valuation>(k: Local<W>, recipe: &MatrixRecipe<1, 3, 2>) -> bool {
        let v = k.puiseux("t");
        on_local(k.laurent("t"), recipe)
            && all_paths_agree(
                &v,
                &recipe.matrix(&v, &[v.power(1, 2).unwrap(), v.power(1, 3).unwrap()]),
            )
    }
    fn holds(recipe: MatrixRecipe<1, 3, 2>, choice: u8) -> bool {
        over(if choice % 4 == 1 { field(0) } else { small_field(choice) }, &recipe)
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn paths_agree_in_rank_two() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>, choice: u8) -> bool {
        match choice % 4 {
            0 => on_local(field(0).lex("s", "t"), &recipe),
            1 => on_local(localised(2).laurent("t"), &recipe),
            _ => on_local(small_field(choice).lex("s", "t"), &recipe),
        }
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn a_basis_over_the_integers_is_right_at_each_prime() {
    fn holds<Z: Integer>(recipe: MatrixRecipe<2, 4, 2>) -> bool {
        let ring = PolyRing::new(Integers::<Z>::default(), "x");
        // The large primes are found only by splitting.
        let a = recipe.matrix(ring.base(), &[6i64, 1009 * 1013, 1009 * 1009].map(Z::from));
        let (s, m) = (syzygies(&ring, &a).unwrap(), saturate(&ring, &a.transpose()).unwrap());
        let locally = [2u64, 3, 5, 1009, 1013].into_iter().all(|p| {
            let local = PolyRing::new(Zp::with_prime(Z::from(p)).unwrap(), "x");
            let [a, s, m] = [&a, &s, &m]
                .map(|x| x.map(|f| f.map(local.base(), |c| local.base().big_integer(c))));
            certify_syzygies(&local, &a, &s).unwrap().is_right()
                && certify_saturation(&local, &a.transpose(), &m).unwrap().is_right()
        });
        locally
            && certify_syzygies(&ring, &a, &s).unwrap().is_right()
            && verify_syzygies(&ring, &a, &s.beside(&s).unwrap()).unwrap().is_right()
    }
    seeded(30).quickcheck(holds::<Int> as fn(_) -> bool);
    seeded(10).quickcheck(holds::<NumBigint> as fn(_) -> bool);
}

fn matrix<R: Ring>(ring: &PolyRing<R>, rows: &[&[&[i64]]]) -> PolyMatrix<R> {
    Matrix::from_rows(
        rows.iter()
            .map(|row| row.iter().map(|f| ring.from_integers(f.to_vec())).collect())
            .collect(),
    )
    .unwrap()
}

fn refuses_near_misses<C: Decidable>(ring: PolyRing<C>) {
    // (4, 2x, x²) has the syzygies (x, −2, 0) and (0, x, −2).
    let a = matrix(&ring, &[&[&[4], &[0, 2], &[0, 0, 1]]]);
    let verdict = |columns: &[&[&[i64]]]| {
        verify_syzygies(&ring, &a, &matrix(&ring, columns).transpose()).unwrap()
    };
    let (first, second): (&[&[i64]], &[&[i64]]) = (&[&[0, 1], &[-2], &[]], &[&[], &[0, 1], &[-2]]);
    assert_eq!(verdict(&[first, second]), Verdict::Right);
    assert_eq!(verdict(&[first]), Verdict::Wrong(Fault::Rank { expected: 2, found: 1 }));
    assert_eq!(
        verdict(&[first, &[&[], &[0, 1], &[2]]]),
        Verdict::Wrong(Fault::NotASyzygy { column: 1 })
    );
    assert_eq!(verdict(&[&first[..2]]), Verdict::Wrong(Fault::Length { expected: 3, found: 2 }));
    // A nullspace over Q(x) that solves for the last entry.
    assert_eq!(
        verdict(&[&[&[0, 0, 1], &[], &[-4]], second]),
        Verdict::Wrong(Fault::TooSmallOverFractions)
    );
    // The determinant is 1 + 2x: a unit modulo 2, but not over Q[x].
    let twisted: &[&[i64]] = &[&[], &[0, 1, 2], &[-2, -4]];
    assert_eq!(verdict(&[first, twisted]), Verdict::Wrong(Fault::TooSmallOverFractions));
    // Primitive, and a basis over Q[x], but twice the second is all that it reaches.
    let unsaturated: &[&[i64]] = &[&[0, 0, 1], &[], &[-4]];
    assert_eq!(verdict(&[first, unsaturated]), Verdict::Wrong(Fault::NotSaturated));
    assert_eq!(verdict(&[first, unsaturated, first]), Verdict::Wrong(Fault::NotSaturated));
    assert_eq!(
        verdict(&[first, unsaturated, &[&[], &[0, 0, 1], &[0, -2]]]),
        Verdict::Wrong(Fault::NotSaturated)
    );
    assert_eq!(verdict(&[first, unsaturated, twisted]), Verdict::Right);
    let long = matrix(&ring, &[first, unsaturated, twisted]).transpose();
    assert_eq!(certify_syzygies(&ring, &a, &long), Ok(Verdict::Wrong(Fault::NotABasis)));

    let (line, other) = (matrix(&ring, &[&[&[0, 2]]]), matrix(&ring, &[&[&[0, 1], &[1]]]));
    assert_eq!(
        verify_saturation(&ring, &line, &other),
        Ok(Verdict::Wrong(Fault::OutsideSpan { column: 1 }))
    );
}

#[test]
fn near_misses_are_refused_over_z2_and_z() {
    refuses_near_misses(PolyRing::new(Zp::new(2).unwrap(), "x"));
    refuses_near_misses(PolyRing::new(Integers::new(), "x"));
}

#[test]
fn a_large_prime_that_is_missed_is_found_over_z() {
    let ring = PolyRing::new(Integers::new(), "x");
    let one = Matrix::identity(&ring, 1);
    let verdict = |row: &[&[i64]]| verify_saturation(&ring, &one, &matrix(&ring, &[row])).unwrap();
    assert_eq!(verdict(&[&[1009]]), Verdict::Wrong(Fault::NotSaturated));
    assert_eq!(verdict(&[&[1009 * 1013], &[1, 1009]]), Verdict::Wrong(Fault::NotSaturated));
    assert_eq!(verdict(&[&[1009 * 1009 * 1013], &[1, 1009 * 1013]]), Verdict::Right);
}

#[test]
fn in_rank_two_the_residues_do_not_decide() {
    let v = field(0).lex("s", "t");
    let ([s, t], ring) =
        (<[_; 2]>::try_from(v.uniformisers()).unwrap(), PolyRing::new(v.clone(), "x"));
    let (one, almost_one) = (Matrix::identity(&ring, 1), ring.poly([v.one(), t.clone()]));
    let verdict = |c| {
        verify_saturation(
            &ring,
            &one,
            &Matrix::from_rows(vec![vec![almost_one.clone(), ring.poly([c])]]).unwrap(),
        )
    };
    assert_eq!(verdict(v.pow(&t, 3)), Ok(Verdict::Right));
    assert_eq!(verdict(s.clone()), Ok(Verdict::Wrong(Fault::NotSaturated)));
    assert_eq!(
        verdict(v.fractions().div(&t, &s).unwrap()),
        Ok(Verdict::Wrong(Fault::NotIntegral { row: 0, column: 1 }))
    );

    // Lifting residual dependencies one at a time would never end here.
    let m = Matrix::from_rows(vec![
        vec![ring.poly([v.one(), v.neg(&t)]), ring.one()],
        vec![ring.zero(), ring.poly([s])],
    ])
    .unwrap();
    assert!(all_paths_agree(&v, &m.transpose()));
}

#[test]
fn entries_may_have_denominators() {
    let v = Zp::new(2).unwrap();
    let ring = PolyRing::new(v.clone(), "x");
    let whole = matrix(&ring, &[&[&[4], &[0, 2], &[1, 0, 1]]]);
    let divided = whole.map(|f| f.scaled(&v, &v.fractions().inv(&v.integer(24)).unwrap()));
    assert_eq!(syzygies(&ring, &divided), syzygies(&ring, &whole));
    assert!(all_paths_agree(&v, &divided));
}

#[test]
fn a_few_high_powers_of_a_parameter_are_not_interpolated() {
    let v = field(0).laurent("t");
    let (ring, high) = (PolyRing::new(v.clone(), "x"), v.pow(&v.uniformisers()[0], 20_000));
    let a = Matrix::from_rows(vec![vec![
        ring.poly([high.clone(), v.one()]),
        ring.poly([v.neg(&high)]),
    ]])
    .unwrap();
    let expected = [ring.poly([high.clone()]), ring.poly([high, v.one()])];
    assert_eq!(syzygies(&ring, &a).unwrap().columns(), [expected]);
}
