//! Near misses that the verifier must refuse.

use crate::*;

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
    let v = field(0).adjoin("t").adjoin("s").into_domain();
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
    assert!(all_paths_agree(&v, &m.transpose(), &m));
}
