//! Prints what a job has found.

use serde_json::{Value, json};
use valsyz_dynamic::{AnyPrinter, Format, Rounds, Verdict};

use crate::failure::Result;
use crate::jobs::Finding;
use crate::request::Request;
use crate::{output, watch};

/// How a job that ran to its end came out.
#[derive(Clone, Copy)]
pub enum Answer {
    Yes,
    No,
}

pub fn report(request: &Request, finding: &Finding) -> Result<Answer> {
    let mut printer = AnyPrinter::new().with_format(request.format);
    let deliver = |content: &mut output::Content| {
        output::write_answer(request.output.as_deref(), content).map(|()| Answer::Yes)
    };
    match finding {
        Finding::Matrix(matrix, rounds) => {
            if let Some(rounds) = rounds {
                draw(request, rounds)?;
                if request.rounds.trace && request.format == Format::Json {
                    printer = printer.with_rounds(rounds);
                } else if request.rounds.trace {
                    watch::hide_progress();
                    crate::tell(&rounds.table());
                }
            }
            deliver(&mut |out| printer.write(out, matrix))
        }
        Finding::Maps(maps) => deliver(&mut |out| printer.write_maps(out, maps)),
        Finding::Verdict(verdict @ Verdict::Right) => {
            say(request, Answer::Yes, &verdict.to_string(), &json!({ "right": true }))
        }
        Finding::Verdict(verdict @ Verdict::Wrong(fault)) => {
            let object = json!({ "right": false, "fault": fault.to_string() });
            say(request, Answer::No, &verdict.to_string(), &object)
        }
        Finding::Outside(column) => {
            let column = column + 1;
            let line = format!("no solution: column {column} of B is not in the span of A");
            say(request, Answer::No, &line, &json!({ "solvable": false, "column": column }))
        }
    }
}

/// Writes the picture, if one was asked for.
fn draw(request: &Request, rounds: &Rounds) -> Result<()> {
    let Some(path) = &request.rounds.svg else { return Ok(()) };
    let svg = rounds.pivot_diagram().expect("--svg is refused in several variables");
    output::write(Some(path), &mut |out| Ok(out.write_all(svg.as_bytes())?))
}

/// Prints a one-line answer. A no is not a success, so it replaces no file.
fn say(request: &Request, answer: Answer, line: &str, object: &Value) -> Result<Answer> {
    let line = if request.format == Format::Json { &object.to_string() } else { line };
    let path = request.output.as_deref().filter(|_| matches!(answer, Answer::Yes));
    output::write_answer(path, &mut |out| Ok(writeln!(out, "{line}")?)).map(|()| answer)
}
