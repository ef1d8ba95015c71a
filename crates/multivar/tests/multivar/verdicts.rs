//! Near misses that the verifier must refuse.

use valsyz_syzygy::*;

use crate::*;

fn wrong(fault: Fault) -> Result<Verdict> {
    Ok(Verdict::Wrong(fault))
}

#[test]
fn near_misses_for_syzygies() {
    let ring = over_z(2, &["x", "y", "z"]);
    let a = columns(&ring, "x; y; z");
    for options in both_algorithms() {
        let judge = |more: &str| {
            verify_syzygies_with(
                &ring,
                &a,
                &columns(&ring, &format!("y, -1 x, 0; {more}")),
                &options,
            )
        };
        assert_eq!(judge("z, 0, -1 x; 0, 3 z, -3 y; 0, 0, 0"), Ok(Verdict::Right));
        assert_eq!(judge("z, 0, x"), wrong(Fault::NotASyzygy { column: 1 }));
        assert_eq!(judge("0, 2^-1 z, -1 2^-1 y"), wrong(Fault::NotIntegral { row: 1, column: 1 }));
        assert_eq!(judge("y z, -1 x z, 0"), wrong(Fault::Rank { expected: 2, found: 1 }));
        // A nullspace over K(x, y, z).
        assert_eq!(judge("z, 0, -1 x"), wrong(Fault::TooSmallOverFractions));
        assert_eq!(judge("z, 0, -1 x; 0, 2 z, -2 y"), wrong(Fault::NotSaturated));
        // Right over the residue field, but of rank 1 over Q at the point (0, 0, −1/2).
        let verdict = judge("z + 2 z^2, 0, -1 x - 2 x z; 0, z, -1 y");
        assert_eq!(verdict, wrong(Fault::TooSmallOverFractions));
    }
}

#[test]
fn near_misses_for_saturations() {
    let ring = over_z(2, &["x", "y"]);
    let a = columns(&ring, "x^2 + 2 y^2; x y");
    for options in both_algorithms() {
        let judge = |text| verify_saturation_with(&ring, &a, &columns(&ring, text), &options);
        assert_eq!(judge("x^2 + 2 y^2; x y; y^3 + x y"), Ok(Verdict::Right));
        assert_eq!(judge("x^2 + 2 y^2; x y"), wrong(Fault::NotSaturated));
        assert_eq!(judge("x y; x^2; y^3"), wrong(Fault::OutsideSpan { column: 1 }));
        assert_eq!(judge("x^2 + 2 y^2; y^3"), wrong(Fault::TooSmallOverFractions));
        assert_eq!(judge("x, y"), wrong(Fault::Length { expected: 1, found: 2 }));
    }
}

#[test]
fn every_prime_counts() {
    let ring = MultiRing::new(with_parameters(field(0), &["s", "t"]), &["x", "y"]);
    let judge = |text, options: &Options| {
        verify_saturation_with(&ring, &columns(&ring, "s"), &columns(&ring, text), options)
    };
    let auto = Options::new();
    // 1 + t·xy is a unit modulo t³. Modulo s it is not, though it is one modulo the maximal ideal.
    assert_eq!(judge("1 + t x y; t^3", &auto), Ok(Verdict::Right));
    assert_eq!(judge("1 + t x y; s", &auto), wrong(Fault::NotSaturated));
    assert_eq!(judge("1 + t x y", &auto), wrong(Fault::TooSmallOverFractions));
    // The required methods cannot tell s from t³.
    assert!(matches!(judge("1 + t x y; s", &generic()), Err(Error::Unsupported(_))));
    assert_eq!(judge("1 + x y; s", &generic()), wrong(Fault::NotSaturated));
    assert_eq!(judge("1 + x y; x", &generic()), Ok(Verdict::Right));
}
