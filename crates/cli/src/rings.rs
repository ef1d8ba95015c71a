//! From the description of a ring to its type. The jobs are compiled once for each domain here.

use valsyz_multivar::MultiRing;
use valsyz_rings::{Integers, PolyRing};
use valsyz_saturation::fibre;
use valsyz_text::{Constants, Notation};
use valsyz_valuation::{FiniteField, Local, Primes, Rationals, Residues, Valuation, Zp};

use crate::failure::{Failure, Result};
use crate::jobs::Task;
use crate::{Answer, integers};

pub fn run(task: &Task) -> Result<Answer> {
    let spec = &task.input.ring;
    match (spec.constants(), spec.parameters()) {
        (Constants::Integers, []) => {
            integers::run(task, &PolyRing::new(Integers::new(), variable(task)))
        }
        (Constants::Rationals, _) => over_field(task, Rationals::new()),
        (Constants::FiniteField(p), _) => over_field(task, FiniteField::new(p)?),
        (Constants::Localised(p), []) => over(task, Zp::new(p)?),
        (Constants::Localised(p), [t]) if !spec.is_puiseux() => over(task, Zp::new(p)?.laurent(t)),
        _ => Err(unsupported(task)),
    }
}

fn over_field<W: Valuation>(task: &Task, field: Local<W>) -> Result<Answer> {
    match (task.input.ring.parameters(), task.input.ring.is_puiseux()) {
        ([], _) => over(task, field),
        ([t], false) => over(task, field.laurent(t)),
        ([t], true) => over(task, field.puiseux(t)),
        ([s, t], false) => over(task, field.lex(s, t)),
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

fn over<V>(task: &Task, domain: V) -> Result<Answer>
where
    V: Primes + Residues<ResidueField: Notation> + Notation,
{
    let (variables, field) = (task.input.ring.variables(), domain.residue_field());
    if variables.len() > 1 {
        let ring = MultiRing::new(domain, variables);
        let matrices = task.read(&ring)?;
        if !task.request.fibre {
            return task.in_several_variables(&ring, matrices);
        }
        let outcome = task.generators(&ring, &matrices[0])?;
        let residues = valsyz_multivar::fibre(ring.base(), outcome.matrix());
        return task.print(&MultiRing::new(field, variables), residues, outcome.rounds());
    }
    let ring = PolyRing::new(domain, variable(task));
    let matrices = task.read(&ring)?;
    if !task.request.fibre {
        return task.in_one_variable(&ring, matrices);
    }
    let outcome = task.generators(&ring, &matrices[0])?;
    task.draw(&outcome)?;
    let residues = fibre(ring.base(), outcome.matrix());
    task.print(&PolyRing::new(field, ring.name()), residues, outcome.rounds())
}
