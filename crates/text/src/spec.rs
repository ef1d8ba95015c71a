//! A ring as a file names it.

use std::fmt;
use std::str::FromStr;

use valsyz_notation::DomainSpec;
use valsyz_polyvec::MonomialOrder;
use valsyz_rings::Int;
use valsyz_rings::unstable::adjoined;
use valsyz_valuation::Generator;
use valsyz_valuation::unstable::DomainName;

use crate::read::{ring_order, ring_spec};
use crate::{Constants, Error, Limits, Result};

/// The description of a shipped ring. It is displayed in the standard spelling.
///
/// ```
/// use valsyz_text::{Constants, RingSpec};
///
/// let spec: RingSpec = "laurent(ZZ/7, t)[x, y]".parse()?;
/// assert_eq!(spec.to_string(), "GF(7)[t]_(t)[x,y]");
/// assert_eq!(spec.constants(), &Constants::FiniteField(7.into()));
/// assert_eq!(spec.variables(), ["x", "y"]);
/// # Ok::<(), valsyz_text::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingSpec {
    pub(crate) constants: Constants,
    pub(crate) generator: Option<Generator>,
    pub(crate) parameters: Vec<String>,
    pub(crate) is_puiseux: bool,
    pub(crate) variables: Vec<String>,
    pub(crate) inverted: Vec<String>,
}

impl RingSpec {
    pub(crate) fn of(constants: Constants) -> Self {
        Self {
            constants,
            generator: None,
            parameters: Vec::new(),
            is_puiseux: false,
            variables: Vec::new(),
            inverted: Vec::new(),
        }
    }

    /// The ring with no variable over `domain`.
    pub(crate) fn over(domain: DomainSpec) -> Self {
        let DomainSpec { constants, generator, parameters, is_puiseux } = domain;
        Self { generator, parameters, is_puiseux, ..Self::of(constants) }
    }

    /// Reads any spelling of a ring, and tests its prime and its modulus. `str::parse` does so with the default
    /// limits.
    ///
    /// The spellings of other systems are among them: `QQ[a..e]`, `ZZ['x']`, `PolynomialRing(QQ, 'x,y')`,
    /// and whole lines such as `ring r = 0, (x(1..3)), dp;`.
    pub fn parse_with(text: &str, limits: &Limits) -> Result<Self> {
        ring_spec(text, 0, limits).map_err(|error| error.locate(text))
    }

    /// **Unstable.** The monomial order of the ring that `text` spells, as [`Problem::order`](crate::Problem::order)
    /// gives it. The order is no part of a description.
    pub fn order_in(text: &str, limits: &Limits) -> Result<Option<MonomialOrder>> {
        ring_order(text, 0, limits).map_err(|error| error.locate(text))
    }

    /// Z, Q, GF(p) or Z_(p).
    pub fn constants(&self) -> &Constants {
        &self.constants
    }

    /// The algebraic element that is adjoined to them, for GF(q), a number field or Z\[a\] at a prime.
    pub fn generator(&self) -> Option<&Generator> {
        self.generator.as_ref()
    }

    /// The parameters of the valuation, the one of greatest value first.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Whether the first parameter has all rational powers.
    pub fn is_puiseux(&self) -> bool {
        self.is_puiseux
    }

    /// The variables of the polynomials.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Those variables whose inverses are adjoined too, in the same order.
    pub fn inverted(&self) -> &[String] {
        &self.inverted
    }

    /// **Unstable.** The numbers of the inverted variables, from 0 and increasing.
    pub fn inverted_numbers(&self) -> Vec<usize> {
        (0..self.variables.len()).filter(|&i| self.inverted.contains(&self.variables[i])).collect()
    }

    /// **Unstable.** The ring of the variables other than these.
    #[must_use]
    pub fn without_variables(&self, names: &[String]) -> Self {
        let others = |all: &[String]| all.iter().filter(|x| !names.contains(x)).cloned().collect();
        Self {
            variables: others(&self.variables),
            inverted: others(&self.inverted),
            ..self.clone()
        }
    }

    /// **Unstable.** The ring with the same variables over the residue field; `None` over Z.
    pub fn residue_ring(&self) -> Option<Self> {
        let constants = match &self.constants {
            Constants::Integers => return None,
            Constants::Localised(p) => Constants::FiniteField(p.clone()),
            field => field.clone(),
        };
        // A residue of degree 1 lies in GF(p).
        let is_needed = |residue: &Generator| residue.degree() > 1 || constants == self.constants;
        let generator = self.generator.as_ref().map(Generator::residue).filter(is_needed);
        Some(Self {
            constants,
            generator,
            parameters: Vec::new(),
            is_puiseux: false,
            ..self.clone()
        })
    }

    /// **Unstable.** The name of the ring with the same variables over the domain of this name.
    pub fn name_over(&self, domain: String) -> String {
        let inverses = self.inverted.iter().map(|x| format!("1/{x}"));
        adjoined(domain, &Vec::from_iter(self.variables.iter().cloned().chain(inverses)))
    }

    /// p, in characteristic p.
    pub(crate) fn modulus(&self) -> Option<&Int> {
        if let Constants::FiniteField(p) = &self.constants { Some(p) } else { None }
    }
}

impl FromStr for RingSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Limits::new())
    }
}

impl fmt::Display for RingSpec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let extension = self.generator.as_ref().map(|a| a.ring_name(self.modulus()));
        let domain = DomainName {
            constants: extension.unwrap_or_else(|| self.constants.to_string()),
            is_localised: matches!(self.constants, Constants::Localised(_)),
            parameters: self.parameters.clone(),
            is_puiseux: self.is_puiseux,
        };
        f.pad(&self.name_over(domain.to_string()))
    }
}
