//! What follows the `_` of a localisation.

use valsyz_rings::PrimeField;

use super::constants::Role;
use super::{Reader, refusal};
use crate::{Constants, Result, RingSpec};

const HOW: &str = "write Q[x,y]_(x,y) or Z_(3)[T]_(3,T); for rank 2, Lex(Q, s, t)[x] or Lex(Z_(2), t)[x]; \
    for Z[i] at 2, NumberField(i^2+1)_(2)[x]";

impl Reader<'_> {
    /// The local ring of `spec` at the ideal in the brackets that stand here. That must be the origin: all the variables,
    /// with the finest prime or parameter of the coefficients, and perhaps their other parameters.
    pub(super) fn localised(&mut self, mut spec: RingSpec) -> Result<RingSpec> {
        let (offset, mut listed) = (self.cursor.offset(), Vec::new());
        self.cursor.expect('(')?;
        loop {
            if self.cursor.next.is_ascii_digit() && spec.constants == Constants::Integers {
                // Z at (p, x) is Z_(p) at (p, x).
                let prime: PrimeField = self.prime_here(Role::Place)?;
                spec.constants = Constants::Localised(prime.modulus().clone());
                listed.push(prime.modulus().to_string());
            } else if let Some(digits) = self.cursor.digits() {
                listed.push(digits.to_owned());
            } else {
                listed.extend(self.item()?);
            }
            if !self.cursor.eat(',') {
                break;
            }
        }
        let name = spec.name();
        let needed = || name.uniformiser.iter().chain(&spec.variables);
        let is_origin = self.cursor.eat(')')
            && needed().all(|it| listed.contains(it))
            && listed.iter().all(|it| needed().chain(&spec.parameters).any(|own| own == it));
        let reason = if spec.is_local || spec.variables.is_empty() {
            "this ring has no further variable to be localised at".to_owned()
        } else if !spec.inverted.is_empty() {
            "a ring with an inverted variable has no origin to be localised at".to_owned()
        } else if spec.constants == Constants::Integers {
            "over Z, the ideal of a localisation must hold a prime number".to_owned()
        } else if !is_origin {
            format!("a ring is localised only at its origin, which here is {}", name.origin())
        } else {
            return Ok(RingSpec { is_local: true, ..spec }.into_standard());
        };
        Err(refusal(offset, reason, HOW))
    }
}
