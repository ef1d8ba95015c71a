//! The two kinds of ring over which bases are shortened.

use valsyz_rings::unstable::AnyUfd;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{AnyPlace, AtInteger, Tower};

use super::over_integers::Units;

/// The ring of coefficients of a basis.
#[derive(Clone, Copy)]
pub(crate) enum Over<'a> {
    Integers,
    Domain(&'a Tower),
}

impl<'a> Over<'a> {
    pub(crate) fn ring(self) -> &'a AnyUfd {
        match self {
            Self::Integers => &AnyUfd::Integers,
            Self::Domain(tower) => tower.ring(),
        }
    }

    /// The units, if the lattices are over Z.
    pub(super) fn units(self) -> Option<Units<'a>> {
        let Self::Domain(tower) = self else { return Some(Units::Signs) };
        match (tower.ring(), tower.top()) {
            (_, Some((AnyPlace::Integer(AtInteger(p)), _))) => Some(Units::PrimeTo(p)),
            (AnyUfd::Integers, None) => Some(Units::All),
            _ => None,
        }
    }
}
