//! From the description of a ring to its type.

use valsyz_multivar::MultiRing;
use valsyz_rings::{Integers, PolyRing, PrimeField};
use valsyz_saturation::fibre;
use valsyz_text::Constants;
use valsyz_valuation::AnyBase;

use crate::domain::Domain;
use crate::failure::{Failure, Result};
use crate::jobs::Task;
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
    let (variables, field) = (task.input.ring.variables(), domain.residue_field());
    if variables.len() > 1 {
        let ring = MultiRing::new(domain, variables);
        let found = V::in_several_variables(task, &ring)?;
        if !task.request.fibre {
            return task.report(&ring, found);
        }
        let residues = found.map(&|a| valsyz_multivar::fibre(ring.base(), a));
        return task.report(&MultiRing::new(field, variables), residues);
    }
    let ring = PolyRing::new(domain, variable(task));
    let found = V::in_one_variable(task, &ring)?;
    task.draw(&found)?;
    if !task.request.fibre {
        return task.report(&ring, found);
    }
    task.report(&PolyRing::new(field, ring.name()), found.map(&|a| fibre(ring.base(), a)))
}
