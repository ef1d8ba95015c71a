//! The names of the shipped domains, as a problem file spells them.

use std::fmt::{self, Display};

use valsyz_rings::unstable::prime_field_name;

use crate::{Extensible, Local, Puiseux, Ufd, Valuation};

/// The parts of a domain's name.
pub struct DomainName {
    /// The name of the ring that the parameters are adjoined to.
    pub constants: String,
    /// Whether that is Z_(p), which adds one to the rank.
    pub is_localised: bool,
    /// The parameters, the one of greatest value first.
    pub parameters: Vec<String>,
    /// Whether the first parameter has all rational powers.
    pub is_puiseux: bool,
    /// The parameters that have the value 0. They are adjoined first, as a field of rational functions.
    pub field_parameters: Vec<String>,
}

impl DomainName {
    pub(crate) fn of<W: Valuation>(domain: &Local<W>) -> Self {
        let (ring, residues) = (domain.definition().ring(), domain.definition().constants());
        let prime = residues.characteristic().filter(|_| ring.characteristic().is_none());
        let mut parameters = Vec::from_iter(ring.parameters().into_iter().map(String::from));
        let field_parameters = parameters.split_off(parameters.len() - residues.parameters().len());
        Self {
            constants: prime.map_or_else(|| prime_field_name(ring), |p| format!("Z_({p})")),
            is_localised: prime.is_some(),
            parameters,
            field_parameters,
            is_puiseux: false,
        }
    }
}

impl Display for DomainName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (mut k, names) = (self.constants.clone(), self.parameters.join(", "));
        if !self.field_parameters.is_empty() {
            k += &format!("({})", self.field_parameters.join(","));
        }
        f.pad(&match self.parameters.len() {
            0 => k,
            _ if self.is_puiseux => format!("Puiseux({k}, {names})"),
            1 if !self.is_localised => format!("{k}[{names}]_({names})"),
            _ => format!("Lex({k}, {names})"),
        })
    }
}

/// As in `Z_(7)`, `Q(a,b)`, `Q[t]_(t)` or `Lex(GF(7), s, t)`.
impl<W: Valuation> Display for Local<W> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        DomainName::of(self).fmt(f)
    }
}

/// As in `Puiseux(Q, t)`.
impl<W: Valuation> Display for Puiseux<W> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.name_parts().fmt(f)
    }
}
