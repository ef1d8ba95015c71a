//! From the description of a ring to its type.

use valsyz_multivar::MultiRing;
use valsyz_rings::{Integers, PolyRing, PrimeField};
use valsyz_saturation::{Specialise, fibre};
use valsyz_text::{Constants, Text, TraceRow};
use valsyz_valuation::AnyBase;

use crate::domain::Domain;
use crate::failure::{Failure, Result};
use crate::jobs::{Found, Task};
use crate::{Answer, integers};

/// The base is chosen at run time, so the jobs are compiled once for each number of parameters.
pub fn run(task: &Task) -> Result<Answer> {
    let spec = &task.input.ring;
    let (base, is_field) = match (spec.constants(), spec.parameters()) {
        (Constants::Integers, []) => {
            return integers::run(task, &PolyRing::new(Integers::new(), variable(task)));
        }
        (Constants::Rationals, _) => (AnyBase::field(None), true),
        (Constants::FiniteField(p), _) => (AnyBase::field(Some(PrimeField::new(p)?)), true),
        (Constants::Localised(p), _) => (AnyBase::localised(PrimeField::new(p)?), false),
        _ => return Err(unsupported(task)),
    };
    match (spec.parameters(), spec.is_puiseux()) {
        ([], _) => over(task, base),
        ([t], false) => over(task, base.laurent(t)),
        ([t], true) if is_field => over(task, base.puiseux(t)),
        ([s, t], false) if is_field => over(task, base.lex(s, t)),
        _ => Err(unsupported(task)),
    }
}

fn unsupported(task: &Task) -> Failure {
    let shipped = "the command has rank 2 at most, and Puiseux over Q and GF(p)";
    Failure::usage(format!("not supported: {}; {shipped}", task.input.ring))
}

/// The one variable. A ring with none is treated as having one with no name.
fn variable<'a>(task: &'a Task) -> &'a str {
    task.input.ring.variables().first().map_or("", String::as_str)
}

fn over<V: Domain>(task: &Task, domain: V) -> Result<Answer> {
    let variables = task.input.ring.variables();
    if variables.len() > 1 {
        let ring = MultiRing::new(domain, variables);
        return report(task, &ring, V::in_several_variables(task, &ring)?);
    }
    let ring = PolyRing::new(domain, variable(task));
    let found = V::in_one_variable(task, &ring)?;
    task.draw(&found)?;
    report(task, &ring, found)
}

/// Prints what was found, or its residues.
fn report<P, R>(task: &Task, ring: &P, found: Found<P::Element, R>) -> Result<Answer>
where
    P: Text + Specialise<Special: Text>,
    R: TraceRow,
{
    match found {
        Found::Columns(matrix, rounds) if task.request.fibre => {
            let (special, residues) = fibre(ring, &matrix)?;
            task.report(&special, Found::Columns(residues, rounds))
        }
        found => task.report(ring, found),
    }
}
