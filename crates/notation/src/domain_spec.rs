//! The description of a shipped domain.

use std::fmt;

use valsyz_rings::Int;
use valsyz_valuation::Generator;

/// The ring that the parameters and variables are adjoined to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constants {
    /// The integers.
    Integers,
    /// The rational numbers.
    Rationals,
    /// GF(p).
    FiniteField(Int),
    /// Z_(p).
    Localised(Int),
}

impl fmt::Display for Constants {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integers => f.write_str("Z"),
            Self::Rationals => f.write_str("Q"),
            Self::FiniteField(p) => write!(f, "GF({p})"),
            Self::Localised(p) => write!(f, "Z_({p})"),
        }
    }
}

/// The part of a ring's description that is about its coefficients.
pub struct DomainSpec {
    /// Z, Q, GF(p) or Z_(p).
    pub constants: Constants,
    /// The algebraic element that is adjoined to the constants.
    pub generator: Option<Generator>,
    /// The parameters of the valuation, the one of greatest value first.
    pub parameters: Vec<String>,
    /// Whether the first parameter has all rational powers.
    pub is_puiseux: bool,
    /// The parameters that have the value 0: those of a field of rational functions.
    pub field_parameters: Vec<String>,
}

impl DomainSpec {
    pub(crate) fn of(constants: Constants) -> Self {
        let (parameters, field_parameters) = Default::default();
        Self { constants, generator: None, parameters, is_puiseux: false, field_parameters }
    }

    /// The prime or the parameter of least positive value; `None` for a field, and for Z.
    pub fn uniformiser(&self) -> Option<String> {
        match &self.constants {
            Constants::Localised(p) => Some(p.to_string()),
            _ => self.parameters.last().cloned(),
        }
    }
}
