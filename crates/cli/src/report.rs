//! Prints what a job has found.

use std::mem::ManuallyDrop;

use serde_json::{Value, json};
use valsyz_syzygy::Verdict;
use valsyz_text::{Format, Printer, Text, TraceRow, pivot_diagram, trace_table};

use crate::failure::Result;
use crate::jobs::{Found, Task};
use crate::{Answer, output, watch};

impl Task<'_> {
    pub fn report<P: Text, R: TraceRow>(
        &self,
        ring: &P,
        found: Found<P::Element, R>,
    ) -> Result<Answer> {
        let mut printer = Printer::new(ring).with_format(self.request.format);
        match found {
            Found::Columns(matrix, rounds) => {
                if self.request.trace && self.request.format == Format::Json {
                    printer = printer.with_rounds(&rounds);
                } else if self.request.trace {
                    watch::hide_progress();
                    crate::tell(&trace_table(&rounds));
                }
                // Freeing it would take time, and the process is about to end.
                let matrix = ManuallyDrop::new(self.oriented(matrix));
                self.deliver(&mut |out| printer.write(out, &matrix))
            }
            Found::Maps(maps) => self.deliver(&mut |out| printer.write_maps(out, &maps)),
            Found::Verdict(verdict) => self.verdict(&verdict),
            Found::Outside(column) => self.no_solution(column + 1),
        }
    }

    /// Writes the picture, if one was asked for.
    pub fn draw<T>(&self, found: &Found<T>) -> Result<()> {
        let (Some(path), Found::Columns(matrix, rounds)) = (&self.request.svg, found) else {
            return Ok(());
        };
        let svg = pivot_diagram(rounds, matrix.row_count());
        output::write(Some(path), &mut |out| Ok(out.write_all(svg.as_bytes())?))
    }

    fn deliver(&self, content: &mut output::Content) -> Result<Answer> {
        output::write_answer(self.request.output.as_deref(), content).map(|()| Answer::Yes)
    }

    pub fn verdict(&self, verdict: &Verdict) -> Result<Answer> {
        let (answer, object) = match verdict {
            Verdict::Right => (Answer::Yes, json!({ "right": true })),
            Verdict::Wrong(fault) => {
                (Answer::No, json!({ "right": false, "fault": fault.to_string() }))
            }
        };
        self.say(answer, &verdict.to_string(), &object)
    }

    fn no_solution(&self, column: usize) -> Result<Answer> {
        let line = format!("no solution: column {column} of B is not in the span of A");
        self.say(Answer::No, &line, &json!({ "solvable": false, "column": column }))
    }

    /// Prints a one-line answer. A no is not a success, so it replaces no file.
    fn say(&self, answer: Answer, line: &str, object: &Value) -> Result<Answer> {
        let line = if self.request.format == Format::Json { &object.to_string() } else { line };
        let path = self.request.output.as_deref().filter(|_| matches!(answer, Answer::Yes));
        output::write_answer(path, &mut |out| Ok(writeln!(out, "{line}")?)).map(|()| answer)
    }
}
