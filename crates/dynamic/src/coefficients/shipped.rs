//! The four types that the shipped domains have.

use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Poly, PrimeField, Ring};
use valsyz_text::{Constants, Limits, RingSpec};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, Tower};
use valsyz_valuation::{Extension, Residues};

use super::chart::{Chart, HasCharts};
use super::scalar::AnyPuiseux;
use super::{AnyDomain, Quotient, Scalar, Scalars, Terms};
use crate::Result;
use crate::erased::Held;
use crate::error::unsupported;

/// A shipped domain, with or without roots of a parameter and an algebraic element.
#[derive(Clone)]
pub(crate) enum ShippedDomain {
    Local(AnyLocal),
    Extension(Extension<AnyLocal>),
    Puiseux(AnyPuiseux),
    PuiseuxExtension(Extension<AnyPuiseux>),
}

/// Evaluates `$body` with the domain inside a [`ShippedDomain`].
macro_rules! inside {
    ($shipped:expr, |$domain:ident| $body:expr) => {
        match $shipped {
            ShippedDomain::Local($domain) => $body,
            ShippedDomain::Extension($domain) => $body,
            ShippedDomain::Puiseux($domain) => $body,
            ShippedDomain::PuiseuxExtension($domain) => $body,
        }
    };
}

impl ShippedDomain {
    /// The coefficients of the ring with this description, or Q for Z.
    pub fn of(spec: &RingSpec) -> Result<Self> {
        let field = |constants: AnyUfd| {
            Tower::trivial(
                spec.field_parameters().iter().rfold(constants, |ring, t| ring.adjoin(t)),
            )
        };
        let constants = match spec.constants() {
            Constants::Integers if spec.parameters().is_empty() => Tower::of_field(None),
            Constants::Rationals => field(AnyUfd::Integers),
            Constants::FiniteField(p) => field(AnyUfd::PrimeField(PrimeField::new(p)?)),
            Constants::Localised(p) => Tower::p_adic(PrimeField::new(p)?),
            _ => return Err(unsupported(spec.to_string())),
        };
        let whole_powers = spec.parameters().iter().skip(spec.is_puiseux().into());
        let local = whole_powers.rev().fold(constants, |tower, t| tower.adjoin(t)).into_domain();
        let root = spec.parameters().first().filter(|_| spec.is_puiseux());
        Ok(match (root, spec.generator().map(|a| local.adjoin(a.clone()))) {
            (None, None) => Self::Local(local),
            (None, Some(extension)) => Self::Extension(extension),
            (Some(t), None) => Self::Puiseux(local.puiseux(t)),
            (Some(t), Some(extension)) => Self::PuiseuxExtension(extension.over(local.puiseux(t))),
        })
    }

    pub fn erased(&self) -> AnyDomain {
        inside!(self, |domain| AnyDomain::new(domain.clone()))
    }

    /// The domain without its algebraic element; `None` if it has roots of a parameter.
    pub fn local(&self) -> Option<&AnyLocal> {
        match self {
            Self::Local(domain) => Some(domain),
            Self::Extension(domain) => Some(domain.base()),
            Self::Puiseux(_) | Self::PuiseuxExtension(_) => None,
        }
    }

    /// For a domain with roots of a parameter, the least chart that holds the coefficients that `inputs`
    /// lists.
    pub fn chart(
        &self,
        inputs: &dyn Fn() -> Vec<Scalar>,
        limits: &Limits,
    ) -> Result<Option<Chart>> {
        match self {
            Self::Local(_) | Self::Extension(_) => Ok(None),
            Self::Puiseux(domain) => domain.erased_chart(&inputs(), limits).map(Some),
            Self::PuiseuxExtension(domain) => domain.erased_chart(&inputs(), limits).map(Some),
        }
    }

    /// The class of the integral `a` in `field`, which is the residue field as its name describes it.
    pub fn residue(&self, a: &Scalar, field: &Self) -> Scalar {
        let of_algebraic = |class: Poly<AnyFraction>| match field {
            // At a prime of degree 1 the residue field has no algebraic element.
            Self::Local(field) => {
                class.into_iter().next().unwrap_or_else(|| field.zero()).wrapped()
            }
            _ => class.wrapped(),
        };
        match self {
            Self::Local(domain) => domain.residue(Held::inside(a)).wrapped(),
            Self::Puiseux(domain) => domain.residue(Held::inside(a)).wrapped(),
            Self::Extension(domain) => of_algebraic(domain.residue(Held::inside(a))),
            Self::PuiseuxExtension(domain) => of_algebraic(domain.residue(Held::inside(a))),
        }
    }

    /// [`Residues::of_value_one`] and [`Residues::ramified_uniformiser`].
    pub fn scale(&self) -> [Option<Scalar>; 2] {
        inside!(self, |domain| [domain.of_value_one(), domain.ramified_uniformiser()]
            .map(|it| it.map(Held::wrapped)))
    }

    /// [`Scalars::whole`].
    pub fn whole(&self, terms: Terms<Int>, ramification: usize) -> Scalar {
        inside!(self, |domain| domain.whole(terms, ramification).wrapped())
    }

    /// [`Scalars::to_quotient`].
    pub fn to_quotient(&self, a: &Scalar) -> Quotient {
        inside!(self, |domain| domain.to_quotient(Held::inside(a)))
    }
}
