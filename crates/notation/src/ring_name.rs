//! The name of a whole ring, as a problem file spells it.

use std::fmt;

use valsyz_rings::PrimeField;
use valsyz_rings::unstable::adjoined;

use crate::{Notation, Polynomials};

/// What stands for the maximal ideal of a custom domain, which names no generator of that.
pub const CUSTOM_UNIFORMISER: &str = "m";

/// The parts of a ring's name.
pub struct RingName {
    /// The name of the coefficients.
    pub domain: String,
    /// An element whose radical is their maximal ideal; `None` for a field.
    pub uniformiser: Option<String>,
    /// The variables.
    pub variables: Vec<String>,
    /// Those whose inverses are adjoined too.
    pub inverted: Vec<String>,
    /// Whether the ring is localised at the origin.
    pub is_local: bool,
    /// The elements that it is a quotient by.
    pub relations: Vec<String>,
}

impl RingName {
    /// Those of `ring`.
    pub fn of<P: Polynomials>(ring: &P) -> Self {
        let (domain, variables) = (ring.scalars(), ring.variable_names());
        Self {
            domain: domain.name(),
            uniformiser: domain
                .spec()
                .map_or(Some(CUSTOM_UNIFORMISER.into()), |it| it.uniformiser()),
            inverted: ring.inverted_variables().iter().map(|&i| variables[i].clone()).collect(),
            variables,
            is_local: ring.is_local(),
            relations: ring.relation_texts(),
        }
    }

    /// The generators of the ideal of the origin, as they follow `_`.
    pub fn origin(&self) -> String {
        let generators = self.uniformiser.iter().chain(&self.variables).map(String::as_str);
        format!("({})", Vec::from_iter(generators).join(","))
    }

    /// The n of `Z/n`. A prime stays among the relations, since `Z/7` is the field GF(7).
    fn modulus(&self) -> Option<u64> {
        let n = self.relations.first()?.parse::<u64>().ok()?;
        (self.domain == "Z" && PrimeField::new(n).is_err()).then_some(n)
    }
}

impl fmt::Display for RingName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (domain, relations) = match self.modulus() {
            Some(n) => (format!("Z/{n}"), &self.relations[1..]),
            None => (self.domain.clone(), &self.relations[..]),
        };
        let inverses = self.inverted.iter().map(|x| format!("1/{x}"));
        let names = Vec::from_iter(self.variables.iter().cloned().chain(inverses));
        let mut name = adjoined(domain, &names);
        if self.is_local && !self.variables.is_empty() {
            name += &format!("_{}", self.origin());
        }
        if !relations.is_empty() {
            name += &format!("/({})", relations.join(", "));
        }
        f.pad(&name)
    }
}
