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
}

impl DomainName {
    pub(crate) fn of<W: Valuation>(domain: &Local<W>) -> Self {
        let (ring, residues) = (domain.definition().ring(), domain.definition().constants());
        let prime = residues.characteristic().filter(|_| ring.characteristic().is_none());
        Self {
            constants: prime.map_or_else(|| prime_field_name(ring), |p| format!("Z_({p})")),
            is_localised: prime.is_some(),
            parameters: ring.parameters().into_iter().map(String::from).collect(),
            is_puiseux: false,
        }
    }
}

impl Display for DomainName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (k, names) = (&self.constants, self.parameters.join(", "));
        f.pad(&match self.parameters.len() {
            0 => k.clone(),
            _ if self.is_puiseux => format!("Puiseux({k}, {names})"),
            1 if !self.is_localised => format!("{k}[{names}]_({names})"),
            _ => format!("Lex({k}, {names})"),
        })
    }
}

/// As in `Z_(7)`, `Q[t]_(t)` or `Lex(GF(7), s, t)`.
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
