//! The rounds of a saturation, as plain data.

use pyo3::prelude::*;
use valsyz_dynamic::Rounds;
use valsyz_notation::{TraceRow, trace};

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

impl Trace {
    pub fn of(rounds: &Rounds) -> Self {
        let fields = match rounds.in_one_variable() {
            Some(rounds) => fields_of(rounds),
            None => fields_of(rounds.in_several_variables().unwrap_or_default()),
        };
        Self { table: rounds.table(), svg: rounds.pivot_diagram(), rounds: fields }
    }
}

fn fields_of(rounds: &[impl TraceRow]) -> Vec<Vec<(&'static str, Cell)>> {
    let field = |(key, cell)| match cell {
        trace::Cell::Number(n) => (key, Cell::Number(n)),
        trace::Cell::Text(text) => (key, Cell::Text(text)),
    };
    rounds.iter().map(|round| round.fields().map(field).collect()).collect()
}
