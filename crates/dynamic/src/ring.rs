//! From the description of a ring to the ring.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use valsyz_multivar::MultiRing;
use valsyz_rings::{PolyRing, PrimeField};
use valsyz_text::{Constants, Limits, Notation, Problem, RingSpec, Text};
use valsyz_valuation::unstable::{AnyLocal, Tower};

use crate::error::unsupported;
use crate::shape::inverting;
use crate::typed::{Domain, Typed, Variant};
use crate::{Error, Result};

/// Any ring that a [problem file](Problem) can name. `str::parse` makes one from its name.
///
/// Two are equal if they have the same description.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let ring: AnyRing = "laurent(ZZ/7, t)[x]".parse()?;
/// assert_eq!(ring.to_string(), "GF(7)[t]_(t)[x]");
/// assert!("Z[x,y]".parse::<AnyRing>().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyRing {
    spec: Arc<RingSpec>,
    limits: Arc<Limits>,
    /// The valuation, without an algebraic element, and without the first parameter if that has all
    /// rational powers.
    tower: Tower,
}

impl AnyRing {
    /// The ring with this description. Fails if it is not supported, as Z is not in several
    /// variables.
    pub fn new(spec: &RingSpec) -> Result<Self> {
        let constants = match spec.constants() {
            Constants::Integers if spec.variables().len() > 1 => {
                return Err(unsupported(
                    "Z with several variables; use Z_(p)[x,y], a prime at a time, or for Z[i][x] \
                     NumberField(i^2+1)_(p)[x]",
                ));
            }
            Constants::Integers if spec.parameters().is_empty() => Tower::of_field(None),
            Constants::Rationals => Tower::of_field(None),
            Constants::FiniteField(p) => Tower::of_field(Some(PrimeField::new(p)?)),
            Constants::Localised(p) => Tower::p_adic(PrimeField::new(p)?),
            _ => return Err(unsupported(spec.to_string())),
        };
        let whole_powers = spec.parameters().iter().skip(spec.is_puiseux().into());
        let tower = whole_powers.rev().fold(constants, |tower, name| tower.adjoin(name));
        Ok(Self { spec: spec.clone().into(), limits: Limits::new().into(), tower })
    }

    /// Replaces the default limits. They bound the texts that this ring parses, and the common
    /// ramification of the matrices of a job.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone().into(), ..self }
    }

    /// The description.
    pub fn spec(&self) -> &RingSpec {
        &self.spec
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(crate) fn is_over_integers(&self) -> bool {
        *self.spec.constants() == Constants::Integers
    }

    /// Matrix `index` of `problem`, in the type for this ring.
    pub(crate) fn read_typed(&self, problem: &Problem, index: usize) -> Result<Typed> {
        let local = self.local();
        let root = self.spec.parameters().first().filter(|_| self.spec.is_puiseux());
        match (root, self.spec.generator().map(|a| local.adjoin(a.clone()))) {
            (None, None) => self.read_over(local, problem, index),
            (Some(t), None) => self.read_over(local.puiseux(t), problem, index),
            (None, Some(domain)) => self.read_over(domain, problem, index),
            (Some(t), Some(domain)) => {
                self.read_over(domain.over(local.puiseux(t)), problem, index)
            }
        }
    }

    fn read_over<D: Domain + Notation>(
        &self,
        domain: D,
        problem: &Problem,
        index: usize,
    ) -> Result<Typed> {
        fn read<P: Text + Variant>(ring: P, problem: &Problem, index: usize) -> Result<Typed> {
            Ok(ring.wrap(problem.nth_matrix(&ring, index)?))
        }
        let names = self.spec.variables();
        let is_inverted = |&i: &usize| self.spec.inverted().contains(&names[i]);
        let inverted: Vec<usize> = (0..names.len()).filter(is_inverted).collect();
        let one = |domain| PolyRing::new(domain, names.first().map_or("", String::as_str));
        match (names.len(), inverted.len()) {
            (0 | 1, 0) => read(one(domain), problem, index),
            (0 | 1, _) => read(inverting(one(domain), &inverted), problem, index),
            (_, 0) => read(MultiRing::new(domain, names), problem, index),
            _ => read(inverting(MultiRing::new(domain, names), &inverted), problem, index),
        }
    }

    /// **Unstable.** The domain, without an algebraic element or roots of a parameter.
    pub fn local(&self) -> AnyLocal {
        self.tower.clone().into_domain()
    }
}

impl FromStr for AnyRing {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::new(&name.parse()?)
    }
}

/// The name, in the standard spelling.
impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.spec.fmt(f)
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        self.spec == other.spec
    }
}

impl Eq for AnyRing {}
