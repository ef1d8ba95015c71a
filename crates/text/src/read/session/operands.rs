//! Which matrices of a paste a job takes.

use valsyz_systems::jobs::{Need, SATURATE_BY, job_named};
use valsyz_systems::vocabulary::Task;

use super::calls::unclear;
use super::{Candidate, Session};
use crate::read::wrappers::Remains;
use crate::{Constants, Error, ErrorKind, Result, RingSpec};

/// **Unstable.** What a front end wants of one file.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// The name of the job's function, such as `saturate_by`.
    pub job: &'a str,
    /// Which operand the file is, from 0; `None` if it is to give them all.
    pub operand: Option<usize>,
    /// The matrix that the user has chosen, from 0.
    pub choice: Option<usize>,
    /// Whether the front end will take the rows as the vectors.
    pub takes_rows: bool,
    /// Whether it will compute over another ring than it reads in, where equal spans may be equal no more.
    pub needs_entries: bool,
}

impl Remains {
    /// Whether this much of a matrix over the ring `pasted` meets a `need`, if that matrix is read over `target`.
    pub(crate) fn meets(
        self,
        need: Need,
        pasted: Option<Result<RingSpec>>,
        target: Option<&RingSpec>,
    ) -> bool {
        // Two matrices with the same span have that over any ring that theirs maps to.
        let maps = |from: &RingSpec, to: &RingSpec| {
            let is_fractions = need == Need::SpanOverFractions
                && from.constants == Constants::Rationals
                && matches!(to.constants, Constants::Localised(_));
            let has_constants =
                from.constants == to.constants || from.constants == Constants::Integers;
            (has_constants || is_fractions) && from.inverted.iter().all(|x| to.inverted.contains(x))
        };
        let keeps_span = pasted
            .is_none_or(|from| from.is_ok_and(|from| target.is_some_and(|to| maps(&from, to))));
        match self {
            Self::Span => need != Need::Entries && keeps_span,
            Self::Cokernel => need == Need::Cokernel && keeps_span,
        }
    }
}

impl Request<'_> {
    fn need(&self) -> Need {
        let needs = job_named(self.job).map_or(&[][..], |(_, needs)| needs);
        self.at_least(needs.get(self.operand.unwrap_or(0)).copied().unwrap_or(Need::Entries))
    }

    fn at_least(&self, need: Need) -> Need {
        if self.needs_entries { Need::Entries } else { need }
    }

    /// Whether one file is to give two operands.
    pub(crate) fn is_for_two(&self) -> bool {
        self.operand.is_none() && job_named(self.job).is_some_and(|(_, needs)| needs.len() > 1)
    }

    /// The error for a file that has no call to take them from.
    pub(crate) fn no_call(&self) -> Error {
        let reason = "this job has two operands, and the file has no call that names them";
        let hint = "give a file for each, or end the paste with a call such as `intersect(I, J)`";
        Error::new(ErrorKind::Shape, reason).mend(hint)
    }
}

impl Session {
    /// Makes the operands of the paste's last call of the job its only matrices, and tells whether there is such a
    /// call. A call of `saturate` may have a second operand, which the front end must then saturate by.
    pub fn keep_operands(&mut self, request: &Request) -> Result<bool> {
        self.candidates.iter_mut().for_each(|it| it.need = request.need());
        let Some((task, needs)) = job_named(request.job) else { return Ok(false) };
        let gives_all = request.operand.is_none_or(|place| place == 0 && needs.len() == 1);
        let call = self.calls.iter().find(|call| call.task == task);
        let Some(call) = call.filter(|_| gives_all && request.choice.is_none()) else {
            return Ok(false);
        };
        if call.is_on_image && request.job == "betti" {
            let reason = "this call resolves an image, and `betti` describes the cokernel";
            let error = Error::new(ErrorKind::Ambiguous, reason).at(call.offset);
            return Err(error.mend(
                "write `coker` for `image`, or drop `module`; the table then has one more column, at its left",
            ));
        }
        let operands = call.operands.clone()?;
        let needs = match operands.len() {
            count if count == needs.len() => needs,
            2 if task == Task::Saturation && request.job != "saturate" => return Ok(false),
            2 if task == Task::Saturation => job_named(SATURATE_BY).map_or(needs, |it| it.1),
            _ => {
                let reason =
                    "this call does not have the operands that the job of valsyz takes".into();
                return Err(unclear(reason, call.offset));
            }
        };
        // If the front end turns to the rows itself, they are not turned to twice.
        let is_undone = request.takes_rows && call.is_on_rows;
        let operand = |(it, &need): (Candidate, _)| Candidate {
            need: request.at_least(need),
            is_transposed: it.is_transposed != is_undone,
            ..it
        };
        self.called_order.clone_from(&call.order);
        self.candidates = operands.into_iter().zip(needs).map(operand).collect();
        self.objection = None;
        Ok(true)
    }

    /// Makes matrix `index` the only one, if there is such a matrix.
    pub fn keep_only(&mut self, index: usize) -> Option<()> {
        self.candidates = vec![self.candidates.get(index)?.clone()];
        self.objection = None;
        Some(())
    }
}
