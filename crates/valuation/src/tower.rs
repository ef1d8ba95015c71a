//! A shipped valuation as data: its constants, parameters and places are chosen at run time.

use std::sync::Arc;

use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::place::{AnyPlace, AtInteger, Place};
use crate::valuations::{Sealed, Step, rank};
use crate::{Fraction, Local, PolyRing, PrimeField, Valuation};

/// The one domain type that can stand for every [`Local`] domain.
pub type AnyLocal = Local<Tower>;

/// An element of an [`AnyLocal`], or of its fraction field.
pub type AnyFraction = Fraction<AnyElement>;

/// A ring with a chain of places, the coarsest first. Each is a place of the quotient by the last.
///
/// For `Lex(Z_(2), t)` the ring is Z\[t\], with the place t. Below it is Z with the place 2, and
/// below that GF(2), with none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tower {
    ring: AnyUfd,
    top: Option<Arc<(AnyPlace, Tower)>>,
}

impl Tower {
    /// The trivial valuation on `ring`.
    pub fn trivial(ring: AnyUfd) -> Self {
        Self { ring, top: None }
    }

    /// The trivial valuation on GF(p), or on Q for `None`.
    pub fn of_field(field: Option<PrimeField>) -> Self {
        Self::trivial(field.map_or(AnyUfd::Integers, AnyUfd::PrimeField))
    }

    /// The order at p, on Z.
    pub fn p_adic(residues: PrimeField) -> Self {
        let place = AnyPlace::Integer(AtInteger(residues.modulus().clone()));
        let below = Self::of_field(Some(residues));
        Self { ring: AnyUfd::Integers, top: Some(Arc::new((place, below))) }
    }

    /// Adjoins a parameter, whose place becomes the coarsest.
    #[must_use]
    pub fn adjoin(self, name: &str) -> Self {
        let place = AnyPlace::Parameter(PolyRing::new(self.ring.clone(), name));
        Self { ring: self.ring.clone().adjoin(name), top: Some(Arc::new((place, self))) }
    }

    /// The coarsest place, and the tower on the quotient by it; `None` for a trivial valuation.
    pub fn top(&self) -> Option<(&AnyPlace, &Self)> {
        self.top.as_deref().map(|(place, below)| (place, below))
    }

    /// The number of places.
    pub fn rank(&self) -> usize {
        rank(self)
    }

    /// The tower that is left below the first `height` places.
    pub fn below(&self, height: usize) -> &Self {
        (0..height).fold(self, |tower, _| tower.top().map_or(tower, |(_, below)| below))
    }

    /// The fractions of nonnegative value.
    pub fn into_domain(self) -> AnyLocal {
        Local::of(self)
    }
}

impl Sealed for Tower {}

impl Valuation for Tower {
    type Ring = AnyUfd;
    type Constants = AnyUfd;
    type Below = Self;

    fn ring(&self) -> &AnyUfd {
        &self.ring
    }
    fn constants(&self) -> &AnyUfd {
        self.top().map_or(&self.ring, |(_, below)| below.constants())
    }
    fn step(&self) -> Option<Step<'_, Self>> {
        let (place, below) = self.top()?;
        Some((place, below))
    }
    fn lowest_term(&self, a: &AnyElement) -> AnyElement {
        match self.top() {
            Some((place, below)) => below.lowest_term(&place.lowest_digit(a)),
            None => a.clone(),
        }
    }
    fn tower(&self) -> Self {
        self.clone()
    }
}
