//! The names of a ring.

use valsyz_notation::{Notation, Polynomials, Style};
use valsyz_rings::unstable::adjoined;

use crate::RingSpec;

/// What the code that is not generic knows of a ring.
///
/// Names are numbered by their places. The numbers after those stand for the inverses of the
/// variables, in the same order.
pub(crate) struct Alphabet {
    /// The parameters or symbols, and then the variables.
    pub names: Vec<String>,
    pub parameter_count: usize,
    /// The numbers of the inverted variables, counted from the first variable and increasing.
    pub inverted: Vec<usize>,
    /// The name of the whole ring.
    pub title: String,
    /// The description of the whole ring, if its domain is a shipped one.
    pub spec: Option<RingSpec>,
}

impl Alphabet {
    pub fn of<P: Polynomials>(ring: &P) -> Self {
        let domain = ring.scalars();
        let symbols = domain.symbols().into_iter().map(|(name, _)| name.to_owned()).collect();
        let inverted = ring.inverted_variables().to_vec();
        Self::new(
            symbols,
            ring.variable_names(),
            inverted,
            domain.name(),
            domain.spec().map(RingSpec::over),
        )
    }

    /// That of a shipped ring, with no need of its type.
    pub fn of_spec(spec: &RingSpec) -> Self {
        let generator = spec.generator().map(|a| a.name().to_owned());
        let symbols = spec.parameters.iter().cloned().chain(generator).collect();
        let inverted = spec.inverted_numbers();
        let domain = RingSpec { variables: Vec::new(), inverted: Vec::new(), ..spec.clone() };
        Self::new(symbols, spec.variables.clone(), inverted, domain.to_string(), Some(domain))
    }

    fn new(
        symbols: Vec<String>,
        variables: Vec<String>,
        inverted: Vec<usize>,
        domain: String,
        spec: Option<RingSpec>,
    ) -> Self {
        let names: Vec<_> = inverted.iter().map(|&i| variables[i].clone()).collect();
        let inverses: Vec<_> = names.iter().map(|x| format!("1/{x}")).collect();
        Self {
            parameter_count: symbols.len(),
            names: [&symbols[..], &variables].concat(),
            title: adjoined(domain, &[&variables[..], &inverses].concat()),
            spec: spec.map(|spec| RingSpec { variables, inverted: names, ..spec }),
            inverted,
        }
    }

    /// The style of the text format.
    pub fn plain_style(&self) -> Style {
        Style::plain(self.names.clone(), self.parameter_count)
    }

    pub fn is_variable(&self, name: u32) -> bool {
        name as usize >= self.parameter_count
    }

    pub fn variable_count(&self) -> usize {
        self.names.len() - self.parameter_count
    }

    /// Whether this number stands for the inverse of a variable.
    pub fn is_inverse(&self, name: u32) -> bool {
        name as usize >= self.names.len()
    }

    /// The number for 1/x, where x is an inverted variable or the inverse of one.
    pub fn inverse(&self, name: u32) -> Option<u32> {
        let count = self.variable_count() as u32;
        if self.is_inverse(name) {
            return Some(name - count);
        }
        let variable = (name as usize).checked_sub(self.parameter_count)?;
        self.inverted.binary_search(&variable).is_ok().then_some(name + count)
    }

    /// Whether this name has all rational powers.
    pub fn has_roots(&self, name: u32) -> bool {
        name == 0 && self.spec.as_ref().is_some_and(RingSpec::is_puiseux)
    }
}
