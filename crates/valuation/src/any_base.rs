//! A base that is chosen at run time. The first release showed this type, so it stays.

#![allow(deprecated)]

use valsyz_rings::Scalars;

use crate::place::{AtInteger, Place};
use crate::tower::Tower;
use crate::valuations::{Sealed, Step};
use crate::{Int, Integer, Local, PAdic, PrimeField, Trivial, Valuation};

/// The valuation of Q, GF(p) or Z_(p), chosen at run time.
#[deprecated(
    note = "use `Rationals`, `FiniteField` or `Zp`, or valsyz-dynamic for a ring chosen at run time"
)]
#[derive(Clone, Debug)]
pub struct AnyBase<Z = Int> {
    ring: Scalars<Z>,
    step: Option<Box<(AtInteger<Z>, Self)>>,
}

impl<Z: Integer> AnyBase<Z> {
    /// GF(p), or Q for `None`.
    pub fn field(field: Option<PrimeField<Z>>) -> Local<Self> {
        Local::of(Self { ring: Scalars(field), step: None })
    }

    /// Z_(p).
    pub fn localised(residues: PrimeField<Z>) -> Local<Self> {
        let place = AtInteger(residues.modulus().clone());
        let below = Self { ring: Scalars(Some(residues)), step: None };
        Local::of(Self { ring: Scalars(None), step: Some(Box::new((place, below))) })
    }
}

impl<Z: Integer> Sealed for AnyBase<Z> {}

impl<Z: Integer> Valuation for AnyBase<Z> {
    type Ring = Scalars<Z>;
    type Constants = Scalars<Z>;
    type Below = Self;

    fn ring(&self) -> &Scalars<Z> {
        &self.ring
    }
    fn constants(&self) -> &Scalars<Z> {
        self.step.as_ref().map_or(&self.ring, |step| &step.1.ring)
    }
    fn step(&self) -> Option<Step<'_, Self>> {
        let (place, below) = self.step.as_deref()?;
        Some((place, below))
    }
    fn lowest_term(&self, a: &Z) -> Z {
        self.step.as_ref().map_or_else(|| a.clone(), |step| step.0.lowest_digit(a).into_owned())
    }
    fn tower(&self) -> Tower {
        match (&self.step, &self.constants().0) {
            (Some(_), Some(residues)) => PAdic::new(residues.clone()).tower(),
            _ => Trivial(self.ring.clone()).tower(),
        }
    }
}
