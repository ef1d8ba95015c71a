//! What the start of a line tells: that it has a prompt, or the label of an output.

use crate::facts::{Role, SYSTEMS, System, UNKNOWN};
use crate::signs::{is_space, line_length};

/// The lines of `text`, each with its line end.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = line_length(text);
        let end = if text[length..].starts_with("\r\n") { 2 } else { 1 };
        let line;
        (line, text) = text.split_at(text.len().min(length + end));
        (!line.is_empty()).then_some(line)
    })
}

/// `line` without its line end.
pub fn content(line: &str) -> &str {
    line.trim_end_matches(['\n', '\r'])
}

/// Whether `line` has only spaces.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(is_space)
}

/// Whether `line` is one of the lines of dashes that Macaulay2 puts where it wraps an output.
pub fn is_rule(line: &str) -> bool {
    let dashes = line.trim_matches(is_space);
    dashes.len() >= 3 && dashes.bytes().all(|b| b == b'-')
}

/// Whether `line` holds numbers alone, as one of raised exponents does.
pub fn is_numbers(line: &str) -> bool {
    !is_blank(line) && line.chars().all(|c| c.is_ascii_digit() || is_space(c))
}

/// What a system puts at the start of a line.
#[derive(Clone, Copy)]
pub struct Mark {
    /// What it is for.
    pub role: Role,
    /// The unknown one, if several systems have it.
    pub system: &'static System,
    /// Its bytes, with the spaces before it.
    pub length: usize,
}

/// The prompt or the label that `line` starts with.
pub fn mark(line: &str) -> Option<Mark> {
    let start = line.trim_start_matches(is_space);
    let of_system = |system: &'static System| system.marks.iter().map(move |&mark| (mark, system));
    SYSTEMS.into_iter().chain([&UNKNOWN]).flat_map(of_system).find_map(
        |((pattern, role), system)| {
            let rest = pattern.chars().try_fold(start, |rest, c| match c {
                '#' => rest
                    .strip_prefix(|c: char| c.is_ascii_digit())
                    .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit())),
                ' ' => Some(rest.trim_start_matches([' ', '\u{a0}'])),
                _ => rest.strip_prefix(c),
            })?;
            let is_apart = rest.chars().next().is_none_or(is_space);
            let fits = match pattern {
                // Singular starts its error messages with an indented `?`.
                "?" => is_apart && !line.starts_with("   ?"),
                "." | "..." => is_apart,
                // `i1 := …` is an assignment.
                _ => !rest.starts_with('='),
            };
            fits.then_some(Mark { role, system, length: line.len() - rest.len() })
        },
    )
}
