//! A *session* is a paste with statements. It is followed to find its rings, what its names stand for, its
//! matrices, and the jobs that it asks for. No entry is parsed here, since that needs the ring.
//!
//! One rule keeps a session from being misread: **a name has a known value only if all that could bear on it is
//! understood.** So each statement is one of these:
//!
//! - One about a ring ([`rings`]). A part that is not understood becomes a defect of that ring.
//! - An assignment, whose text is kept ([`assignments`]). The grammar parses it in full if the matrix uses it.
//! - Any other. Whatever it can change is then no longer known ([`effects`]), and is refused if it is used.

mod assignments;
mod calls;
mod effects;
mod home;
mod operands;
mod outputs;
mod passed;
mod reader;
mod rings;
mod script;
mod shape;
mod statement;
mod value;

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::jobs::Need;

use calls::Call;
pub use operands::Request;
use passed::Passed;
pub use script::Remarks;

use super::ring::{Declared, OVERRIDE};
use super::scope::{Bindings, Home};
use crate::{Constants, Error, ErrorKind, Limits, Result, RingSpec};

/// How surely a text is the matrix that is meant. Only the surest are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The output of a job, such as `syz A`.
    Result,
    Output,
    /// A list that is typed, or the ideal of a quotient ring.
    List,
    Matrix,
}

/// A matrix that a paste gives.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The number of its definition in the scope.
    pub definition: usize,
    /// Where it starts.
    pub offset: usize,
    /// The names that it has, its own last.
    pub names: Vec<String>,
    pub home: Home,
    pub standing: Standing,
    /// Whether it is the transpose of what its text gives.
    pub is_transposed: bool,
    /// Whether a call of the job in hand has it as an operand. Then no other statement is in doubt.
    pub is_operand: bool,
    pub need: Need,
}

impl Candidate {
    fn new(definition: usize, offset: usize, home: Home, standing: Standing) -> Self {
        let (names, need) = (Vec::new(), Need::Entries);
        Self {
            definition,
            offset,
            names,
            home,
            standing,
            is_transposed: false,
            is_operand: false,
            need,
        }
    }

    pub fn is_output(&self) -> bool {
        self.standing <= Standing::Output
    }

    fn has_name(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Session {
    pub scope: Bindings,
    pub rings: Vec<Declared>,
    pub candidates: Vec<Candidate>,
    /// The outputs that show a named matrix, though another is typed.
    rivals: Vec<Candidate>,
    /// The last call of each job.
    calls: Vec<Call>,
    /// The statements that give no ring and no matrix.
    passed: Vec<Passed>,
    /// The ring that is in use at the end.
    pub current: Option<usize>,
    /// Why there may be no matrix.
    pub obstacle: Option<Error>,
    /// Why the one matrix that can be read may not be the one that is meant.
    pub objection: Option<Error>,
    /// The order that the call of the job in hand names.
    called_order: Option<MonomialOrder>,
    /// Why the orders of the rings may not be those that they were declared with.
    reordering: Option<Error>,
    /// Whether some statement is one that only a session has.
    pub has_statements: bool,
}

impl Session {
    /// Whether it only declares rings, and defines what they need.
    pub fn has_only_rings(&self) -> bool {
        self.candidates.is_empty() && self.passed.iter().all(|it| it.is_assignment)
    }

    /// Whether it has a call with two operands.
    pub fn has_call_of_two(&self) -> bool {
        self.calls.iter().any(|call| call.operands.as_ref().is_ok_and(|it| it.len() == 2))
    }

    /// The order that holds for the first matrix; `None` if that lies in no ring of the paste.
    pub fn order(&self) -> Option<Result<MonomialOrder>> {
        let ring = self.first_ring()?;
        let own = || self.reordering.clone().map_or_else(|| ring.order.clone(), Err);
        Some(self.called_order.clone().map_or_else(own, Ok))
    }

    /// The ring of the first matrix, if the paste declares one.
    pub fn first_ring(&self) -> Option<&Declared> {
        Some(&self.rings[self.candidates.first()?.home.ring?])
    }

    /// The ring of a matrix that lies in `home`; `None` if the paste declares no ring for it.
    pub fn ring_of(&self, home: Home, limits: &Limits) -> Option<Result<RingSpec>> {
        let ring = home.ring.map(|ring| &self.rings[ring]);
        let is_over_integers = ring.is_some_and(|it| it.outline().constants == Constants::Integers);
        let quotient = home.by_polynomial.or(home.by_number.filter(|_| is_over_integers));
        let doubts = [
            (home.unknown, "after this, the ring of the matrix is not known", "remove it"),
            (home.symbol, "this is a symbol, which lies in no ring", "name the ring in the call"),
            (quotient, "this division takes the matrix out of its ring", "carry it out"),
        ];
        let doubt = doubts.into_iter().find_map(|(offset, reason, mend)| {
            let error = Error::new(ErrorKind::Ring, reason).at(offset?);
            Some(error.mend(format!("{mend}; or {OVERRIDE}")))
        });
        // A matrix of numbers is over Z or Q, whichever rings the paste has.
        let numbers =
            if home.by_number.is_some() { Constants::Rationals } else { Constants::Integers };
        let spec = ring.map_or_else(|| Ok(RingSpec::of(numbers)), |ring| ring.spec(limits));
        (!self.rings.is_empty()).then(|| spec.and_then(|spec| doubt.map_or(Ok(spec), Err)))
    }
}
