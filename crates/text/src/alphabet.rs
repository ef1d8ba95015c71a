//! The names of a ring.

use valsyz_notation::{Notation, Polynomials, RingName, Style};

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
    /// Whether a polynomial may be a denominator.
    pub is_local: bool,
    /// The name of the whole ring.
    pub title: String,
    /// The description of the whole ring, if its domain is a shipped one.
    pub spec: Option<RingSpec>,
}

impl Alphabet {
    pub fn of<P: Polynomials>(ring: &P) -> Self {
        let domain = ring.scalars();
        let symbols = domain.symbols().into_iter().map(|(name, _)| name.to_owned()).collect();
        Self::new(symbols, RingName::of(ring), domain.spec().map(RingSpec::over))
    }

    /// That of a shipped ring, with no need of its type.
    pub fn of_spec(spec: &RingSpec) -> Self {
        Self::new(spec.scalar_names(), spec.name(), Some(spec.clone()))
    }

    /// Of `spec`, only the coefficients count.
    fn new(symbols: Vec<String>, name: RingName, spec: Option<RingSpec>) -> Self {
        let title = name.to_string();
        let RingName { variables, inverted, is_local, relations, .. } = name;
        Self {
            parameter_count: symbols.len(),
            names: [&symbols[..], &variables].concat(),
            inverted: (0..variables.len()).filter(|&i| inverted.contains(&variables[i])).collect(),
            is_local,
            title,
            spec: spec.map(|spec| RingSpec { variables, inverted, is_local, relations, ..spec }),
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
