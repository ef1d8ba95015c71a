//! Uses the names that the documentation of the first release showed by accident.
//! `scripts/check_release.py` runs this against that release and against the head.

#![allow(deprecated)]

use valsyz::modular::{Profile, is_reduced, profile_modulo, rank_at_least, span_with_cofactors};
use valsyz::multivar::MAX_DEGREE;
use valsyz::polyvec::{Step, plain_kernel, plain_span, reported};
use valsyz::prelude::*;
use valsyz::rings::{Fraction, PrimeField, Scalars, Silent, Ufd};
use valsyz::syzygy::Target;
use valsyz::valuation::{AnyBase, Modulo};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(MAX_DEGREE, 1 << 24);
    let seven = Scalars(Some(PrimeField::new(7)?));
    assert_eq!(seven.mul(&3.into(), &5.into()), 1.into());
    assert_eq!(Scalars::<Int>(None).gcd(&12.into(), &18.into()), 6.into());

    let z = PolyRing::new(Integers::new(), "x");
    let a = z.parse_matrix("[[4, 2*x, x^2]]")?;
    assert_eq!(rank_at_least(z.base(), &a, 3)?, 1);
    assert!(!is_reduced(z.base(), &a)? && is_reduced(z.base(), &a.transpose())?);
    assert_eq!(profile_modulo(&Int::from(2), &a), Ok(Profile { rank: 1, degree: 2 }));
    assert_eq!(profile_modulo(&Int::from(6), &a), Err(4.into()));
    let (basis, cofactors) = span_with_cofactors(z.base(), &a, &Silent)?;
    assert_eq!(a.mul(&z, &cofactors)?, basis);

    let q = PolyRing::new(Rationals::new(), "x");
    let a = q.parse_matrix("[[4, 2*x, x^2]]")?;
    let step: &mut Step<Fraction<Int>> = &mut reported(&Silent);
    assert_eq!(plain_span(q.base(), &a, step)?, q.parse_matrix("[[1]]")?);
    assert_eq!(plain_kernel(q.base(), &a, step)?, q.parse_matrix("[[x, 0], [-2, x], [0, -2]]")?);

    let two = AnyBase::localised(PrimeField::new(2)?);
    let residues = Modulo::maximal_ideal(&two);
    assert!(residues.is_zero(&residues.class(&two.integer(6))));
    assert!(Modulo::prime(&two, 2).is_none());
    for domain in [two, AnyBase::field(None), AnyBase::field(PrimeField::new(5).ok())] {
        let ring = PolyRing::new(domain.laurent("t"), "x");
        let a = ring.parse_matrix("[[4*t + x^2, 2*x^2, x^2 + t^2*x]]")?;
        let basis = syzygies(&ring, &a)?;
        assert_eq!(Target::Syzygies.first_fault(&ring, &a, &basis)?, None);
        assert!(
            certify_syzygies_with(
                &ring,
                &a,
                &basis,
                &Options::new().with_algorithm(Algorithm::Generic)
            )?
            .is_right()
        );
    }
    Ok(())
}
