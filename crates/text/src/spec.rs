//! A ring as a file names it.

use std::fmt;
use std::str::FromStr;

use valsyz_notation::{DomainSpec, RingName};
use valsyz_polyvec::MonomialOrder;
use valsyz_rings::Int;
use valsyz_valuation::Generator;
use valsyz_valuation::unstable::DomainName;

use crate::read::{Cursor, element, require_degrees_one, ring_order, ring_spec};
use crate::{Constants, Error, Limits, Result, Text};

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
    pub(crate) field_parameters: Vec<String>,
    pub(crate) variables: Vec<String>,
    pub(crate) inverted: Vec<String>,
    pub(crate) is_local: bool,
    pub(crate) relations: Vec<String>,
}

impl RingSpec {
    pub(crate) fn of(constants: Constants) -> Self {
        Self {
            constants,
            generator: None,
            parameters: Vec::new(),
            is_puiseux: false,
            field_parameters: Vec::new(),
            variables: Vec::new(),
            inverted: Vec::new(),
            is_local: false,
            relations: Vec::new(),
        }
    }

    /// The ring with no variable over `domain`.
    pub(crate) fn over(domain: DomainSpec) -> Self {
        let DomainSpec { constants, generator, parameters, is_puiseux, field_parameters } = domain;
        Self { generator, parameters, is_puiseux, field_parameters, ..Self::of(constants) }
    }

    /// The description of the coefficients.
    fn domain(&self) -> DomainSpec {
        let Self { constants, generator, parameters, is_puiseux, field_parameters, .. } =
            self.clone();
        DomainSpec { constants, generator, parameters, is_puiseux, field_parameters }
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

    /// **Unstable.** Fails if `text` spells a ring of another system that may give a variable another degree than 1.
    pub fn require_degrees_one_in(text: &str, limits: &Limits) -> Result<()> {
        require_degrees_one(text, 0, limits).map_err(|error| error.locate(text))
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

    /// The parameters that have the value 0, such as the t of `Q(t)[s]_(s)[x]`.
    pub fn field_parameters(&self) -> &[String] {
        &self.field_parameters
    }

    /// **Unstable.** The names in a coefficient: the parameters, those of the field, and the algebraic element.
    pub fn scalar_names(&self) -> Vec<String> {
        let generator = self.generator().map(|a| a.name().to_owned());
        self.parameters.iter().chain(&self.field_parameters).cloned().chain(generator).collect()
    }

    /// The variables of the polynomials.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Those variables whose inverses are adjoined too, in the same order.
    pub fn inverted(&self) -> &[String] {
        &self.inverted
    }

    /// Whether the polynomials are localised at the origin of the special fibre. For `Q[t]_(t)` this is false: that is a
    /// valuation domain with the parameter t.
    pub fn is_local(&self) -> bool {
        self.is_local
    }

    /// The elements that the ring is a quotient by, as [`Text::parse_element`](crate::Text::parse_element) reads them.
    /// The first of `Z/4[u]` is `4`. They are not multiplied out, so two descriptions of one ring may differ in them.
    pub fn relations(&self) -> &[String] {
        &self.relations
    }

    /// **Unstable.** The relations, as elements of a ring that has their names.
    pub fn relations_in<P: Text>(&self, ring: &P) -> Result<Vec<P::Element>> {
        // They have passed the user's limits once, and a relation that a job has made may be larger.
        let limits = &Limits::ceilings();
        let read = |text: &String| {
            element(ring, &mut Cursor::new(text, 0), limits).map_err(|error| error.locate(text))
        };
        self.relations.iter().map(read).collect()
    }

    /// **Unstable.** The same ring with these relations in place of its own.
    #[must_use]
    pub fn with_relations(&self, relations: Vec<String>) -> Self {
        Self { relations, ..self.clone() }
    }

    /// **Unstable.** A remark on a parameter whose name suggests an algebraic number.
    pub fn note(&self) -> Option<String> {
        let is_suggestive = |name: &&String| {
            ["i", "I", "ii"].contains(&name.as_str())
                || ["sqrt", "zeta"].iter().any(|it| name.starts_with(it))
        };
        let name = self.field_parameters.iter().find(is_suggestive)?;
        Some(format!(
            "in {self}, {name} is transcendental; for an algebraic number give its polynomial, as in NumberField(i^2+1)"
        ))
    }

    /// **Unstable.** The numbers of the inverted variables, from 0 and increasing.
    pub fn inverted_numbers(&self) -> Vec<usize> {
        (0..self.variables.len()).filter(|&i| self.inverted.contains(&self.variables[i])).collect()
    }

    /// **Unstable.** The ring of the variables other than these, without relations.
    #[must_use]
    pub fn without_variables(&self, names: &[String]) -> Self {
        let others = |all: &[String]| all.iter().filter(|x| !names.contains(x)).cloned().collect();
        Self {
            variables: others(&self.variables),
            inverted: others(&self.inverted),
            relations: Vec::new(),
            ..self.clone()
        }
    }

    /// **Unstable.** The ring with the same variables over the residue field, without relations; `None` over Z.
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
            relations: Vec::new(),
            ..self.clone()
        })
    }

    /// **Unstable.** The same without the localisation at the origin.
    #[must_use]
    pub fn not_local(self) -> Self {
        Self { is_local: false, ..self }
    }

    /// **Unstable.** The description that its name is read as. The local ring of a field in one variable is a valuation
    /// domain, whose parameter is that variable.
    #[must_use]
    pub fn into_standard(self) -> Self {
        if !self.is_local || self.variables.len() != 1 || !self.is_over_a_field() {
            return self;
        }
        Self { parameters: self.variables, variables: Vec::new(), is_local: false, ..self }
    }

    pub(crate) fn is_over_a_field(&self) -> bool {
        self.constants != Constants::Integers && self.domain().uniformiser().is_none()
    }

    /// The parts of its name.
    pub(crate) fn name(&self) -> RingName {
        let extension = self.generator.as_ref().map(|a| a.ring_name(self.modulus()));
        let domain = DomainName {
            constants: extension.unwrap_or_else(|| self.constants.to_string()),
            is_localised: matches!(self.constants, Constants::Localised(_)),
            parameters: self.parameters.clone(),
            is_puiseux: self.is_puiseux,
            field_parameters: self.field_parameters.clone(),
        };
        let Self { variables, inverted, is_local, relations, .. } = self.clone();
        let (domain, uniformiser) = (domain.to_string(), self.domain().uniformiser());
        RingName { domain, uniformiser, variables, inverted, is_local, relations }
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
        self.name().fmt(f)
    }
}
