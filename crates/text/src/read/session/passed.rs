//! The warnings about statements that are passed over. None of them can change the matrix or its ring, but its
//! result may be what the user means.

use valsyz_systems::facts::System;
use valsyz_systems::vocabulary::{ROWS, Task};

use super::calls::Call;
use super::reader::Reader;
use super::shape::Core;
use super::statement::Statement;
use super::value::Value;
use super::{Candidate, Session, Standing};
use crate::{Error, ErrorKind};

/// More warnings of this kind would only repeat the first ones.
const MOST_WARNINGS: usize = 3;

/// A statement that gives no ring and no matrix.
#[derive(Clone, Debug)]
pub struct Passed {
    pub offset: usize,
    pub is_assignment: bool,
    doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug)]
enum Doubt {
    /// It is a job on the rows of a matrix.
    Rows,
    /// It is not understood, or does more with a matrix than a job.
    Result,
}

impl Passed {
    pub fn bare(offset: usize) -> Self {
        Self { offset, is_assignment: false, doubt: Some(Doubt::Result) }
    }
}

impl Reader<'_> {
    pub(super) fn pass_over(&mut self, statement: &Statement, value: &Value) {
        let (offset, is_assignment) = (statement.range.start, statement.target().is_some());
        let is_own = |call: &&Call| call.offset >= offset && call.task != Task::Elimination;
        let calls = || self.session.calls.iter().filter(is_own);
        let is_job_on_one =
            calls().any(|call| call.operands.as_ref().is_ok_and(|it| it.len() == 1));
        let names_matrix = !value.sources.is_empty() || value.shown.is_some();
        let doubt = if names_matrix
            && (value.count == 1 || value.core == Core::Name || is_job_on_one)
        {
            calls().any(|call| call.is_on_rows).then_some(Doubt::Rows)
        } else {
            (!is_assignment || value.has_job || !value.sources.is_empty()).then_some(Doubt::Result)
        };
        self.session.passed.push(Passed { offset, is_assignment, doubt });
    }
}

impl Session {
    /// The warnings for reading `chosen`. What stands before `first_prompt` may be a banner.
    pub fn warnings(
        &self,
        chosen: &Candidate,
        system: &System,
        first_prompt: Option<usize>,
    ) -> Vec<Error> {
        let warning = |offset, reason, hint: &str| {
            Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint)
        };
        let told = |passed: &Passed| {
            let is_banner =
                first_prompt.is_some_and(|it| passed.offset < it) && !passed.is_assignment;
            // All that came before an output has had its effect on it.
            let has_acted =
                passed.offset < chosen.offset && chosen.is_output() && first_prompt.is_some();
            Some(match passed.doubt.filter(|_| !is_banner && !has_acted)? {
                Doubt::Rows => {
                    warning(passed.offset, "this statement works on the rows of the matrix", ROWS)
                }
                Doubt::Result => {
                    let hint =
                        format!("if its result is meant, {}; or remove it", system.how_to_print);
                    warning(
                        passed.offset,
                        "this statement is passed over, and the matrix is read without it",
                        &hint,
                    )
                }
            })
        };
        let mut warnings = Vec::from_iter(self.passed.iter().filter_map(told).take(MOST_WARNINGS));
        let is_other = |rival: &&Candidate| !rival.names.iter().any(|name| chosen.has_name(name));
        let other = match self.rivals.iter().find(is_other).filter(|_| warnings.is_empty()) {
            Some(rival) => {
                Some((rival, "this output is passed over, and the typed matrix is read"))
            }
            None => (chosen.standing == Standing::Result).then_some((
                chosen,
                "this is read, but it is the result of a job, whose own matrix is not shown",
            )),
        };
        warnings.extend(other.map(|(matrix, reason)| warning(matrix.offset, reason, ONLY_ONE)));
        if chosen.is_operand { Vec::new() } else { warnings }
    }
}

pub const ONLY_ONE: &str = "paste only the ring and the matrix that is meant";
