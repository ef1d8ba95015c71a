//! Prints what a job has found.

use std::fmt::Display;

use serde_json::json;
use valsyz_dynamic::{Answer, AnyPrinter, Difference, Format, Rounds, Solution, Verdict};

use crate::failure::{Failure, Result};
use crate::jobs::Finding;
use crate::request::Request;
use crate::{numbers, output, watch};

/// How a job that ran to its end came out.
#[derive(Clone, Copy)]
pub enum Ending {
    Yes,
    No,
}

pub fn report(request: &Request, finding: &Finding) -> Result<Ending> {
    let mut printer = AnyPrinter::new().with_format(request.format);
    let deliver = |content: &mut output::Content| {
        output::write_answer(request.output.as_deref(), content).map(|()| Ending::Yes)
    };
    let (answer, rounds) = match finding {
        Finding::Answer { answer, rounds } => (answer, rounds),
        Finding::Resolution(maps) => {
            return deliver(&mut |out| printer.write_sparse_maps(out, maps));
        }
    };
    if let Some(rounds) = rounds {
        draw(request, rounds)?;
        if request.trace && request.format == Format::Json {
            printer = printer.with_rounds(rounds);
        } else if request.trace {
            watch::hide_progress();
            crate::tell(&rounds.table());
        }
    }
    match answer {
        Answer::Matrix(matrix) | Answer::Solution(Solution::Found(matrix)) => {
            deliver(&mut |out| printer.write(out, matrix))
        }
        Answer::Verdict(verdict @ Verdict::Right) => {
            say(request, Ending::Yes, &verdict.to_string(), &json!({ "right": true }))
        }
        Answer::Verdict(verdict @ Verdict::Wrong(fault)) => {
            let object = json!({ "right": false, "fault": fault.to_string() });
            say(request, Ending::No, &verdict.to_string(), &object)
        }
        Answer::Solution(Solution::Outside(column)) => {
            let column = column + 1;
            let line = format!("no solution: column {column} of B is not in the span of A");
            say(request, Ending::No, &line, &json!({ "solvable": false, "column": column }))
        }
        Answer::Difference(None) => say(request, Ending::Yes, "yes", &json!({ "same": true })),
        Answer::Difference(Some(Difference { operand, column, .. })) => {
            let ([own, other], column) =
                (if *operand == 0 { ["A", "B"] } else { ["B", "A"] }, column + 1);
            let line = format!("no: column {column} of {own} is not in the span of {other}");
            say(
                request,
                Ending::No,
                &line,
                &json!({ "same": false, "matrix": own, "column": column }),
            )
        }
        Answer::Flatness(it) => {
            let ending = if it.is_flat() { Ending::Yes } else { Ending::No };
            say(request, ending, &numbers::flatness_in_words(it), &numbers::flatness_in_json(it))
        }
        Answer::Hilbert(it) => say(
            request,
            Ending::Yes,
            &it.to_string(),
            &numbers::fibres_in_json(it, numbers::hilbert_in_json),
        ),
        Answer::Betti(it) => say(
            request,
            Ending::Yes,
            &it.to_string(),
            &numbers::fibres_in_json(it, numbers::betti_in_json),
        ),
        _ => {
            Err(Failure::usage(format!("the command cannot print the answer of `{}`", request.job)))
        }
    }
}

/// Writes the picture, if one was asked for.
fn draw(request: &Request, rounds: &Rounds) -> Result<()> {
    let Some(path) = &request.svg else { return Ok(()) };
    let svg = rounds.pivot_diagram().expect("--svg is refused in several variables");
    output::write(Some(path), &mut |out| Ok(out.write_all(svg.as_bytes())?))
}

/// Prints an answer that is no matrix, in words or as JSON. A no is not a success, so it replaces no file.
fn say(request: &Request, answer: Ending, line: &str, object: &dyn Display) -> Result<Ending> {
    let line = if request.format == Format::Json { &object.to_string() } else { line };
    let path = request.output.as_deref().filter(|_| matches!(answer, Ending::Yes));
    output::write_answer(path, &mut |out| Ok(writeln!(out, "{line}")?)).map(|()| answer)
}
