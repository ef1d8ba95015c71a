//! The rounds of a saturation, as plain data.

use pyo3::prelude::*;
use valsyz_dynamic::{HilbertRound, Round, Rounds};
use valsyz_text::{pivot_diagram, trace_table};

#[derive(Clone, IntoPyObject)]
pub enum Cell {
    Number(usize),
    Text(String),
}

#[derive(Clone, IntoPyObject)]
pub struct Trace {
    table: String,
    svg: Option<String>,
    /// The fields of each round, with the keys that the JSON format has.
    rounds: Vec<Vec<(&'static str, Cell)>>,
}

/// A kind of round.
pub trait Traced: Sized {
    /// For vectors of this length.
    fn trace(rounds: &[Self], length: usize) -> Trace;
}

impl Traced for Round {
    fn trace(rounds: &[Self], length: usize) -> Trace {
        let fields = |round: &Self| {
            let numbers = [round.number(), round.rank(), round.index_count(), round.defect()];
            ["k", "r", "n", "delta"].into_iter().zip(numbers.map(Cell::Number)).collect()
        };
        Trace {
            table: trace_table(rounds),
            svg: Some(pivot_diagram(rounds, length)),
            rounds: rounds.iter().map(fields).collect(),
        }
    }
}

impl Traced for HilbertRound {
    fn trace(rounds: &[Self], _: usize) -> Trace {
        let fields = |round: &Self| {
            vec![
                ("degree", Cell::Number(round.degree() as usize)),
                ("generators", Cell::Number(round.generators())),
                ("generic", Cell::Text(round.generic_series().to_string())),
                ("residual", Cell::Text(round.residual_series().to_string())),
            ]
        };
        Trace { table: trace_table(rounds), svg: None, rounds: rounds.iter().map(fields).collect() }
    }
}

impl Trace {
    pub fn of(rounds: &Rounds, length: usize) -> Self {
        match rounds.in_one_variable() {
            Some(rounds) => Round::trace(rounds, length),
            None => HilbertRound::trace(rounds.in_several_variables().unwrap_or_default(), length),
        }
    }
}
