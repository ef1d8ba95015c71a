//! What the start of a line tells: a prompt, the label of an output, or the system that it is for.

use crate::read::cursor::{Cursor, is_remark, is_space, line_length};
use crate::read::printout::place;
use crate::read::ring::is_ring_word;
use crate::read::system::System;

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Prompt,
    /// The prompt for a further line of a statement.
    Continuation,
    /// The label of an output.
    Label,
    /// Macaulay2's `o2 :`, before the type of an output.
    Type,
}

/// What a system puts at the start of a line.
#[derive(Clone, Copy)]
pub struct Mark {
    pub role: Role,
    /// `None` if several systems have it.
    pub system: Option<System>,
    /// Its bytes, with the spaces before it.
    pub length: usize,
}

/// In these patterns `#` stands for digits, and a space for any number of them.
const MARKS: [(&str, Role, Option<System>); 20] = [
    ("i# :", Role::Prompt, Some(System::Macaulay2)),
    ("ii# :", Role::Prompt, Some(System::Macaulay2)),
    ("o# =", Role::Label, Some(System::Macaulay2)),
    ("o# :", Role::Type, Some(System::Macaulay2)),
    ("sage:", Role::Prompt, Some(System::Sage)),
    ("....:", Role::Continuation, Some(System::Sage)),
    (">>>", Role::Prompt, Some(System::Sage)),
    ("In [#]:", Role::Prompt, Some(System::Sage)),
    ("Out[#]:", Role::Label, Some(System::Sage)),
    ("...:", Role::Continuation, None),
    ("...", Role::Continuation, None),
    ("julia>", Role::Prompt, Some(System::Oscar)),
    ("gp >", Role::Prompt, Some(System::Gp)),
    ("(#:#) gp >", Role::Prompt, Some(System::Gp)),
    ("%# =", Role::Label, Some(System::Gp)),
    ("?", Role::Prompt, Some(System::Gp)),
    ("Magma>", Role::Prompt, Some(System::Magma)),
    ("magma>", Role::Prompt, Some(System::Magma)),
    (">", Role::Prompt, None),
    (".", Role::Continuation, None),
];

pub fn mark(line: &str) -> Option<Mark> {
    let start = line.trim_start_matches(is_space);
    MARKS.iter().find_map(|&(pattern, role, system)| {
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
    })
}

/// The system that `text` is for, by its marks, or else by the first line that only one system has.
pub fn system(text: &str) -> Option<System> {
    let by_mark = lines(text).find_map(|line| mark(line)?.system);
    by_mark.or_else(|| {
        let mut clues =
            lines(text).filter_map(|line| clue(&line[mark(line).map_or(0, |it| it.length)..]));
        let first = clues.next()?;
        Some(
            if first.is_sure { first } else { clues.find(|it| it.is_sure).unwrap_or(first) }.system,
        )
    })
}

struct Clue {
    system: System,
    /// Whether no other system could have the line.
    is_sure: bool,
}

/// The words that start a declaration in Singular.
pub const DECLARATIONS: [&str; 14] = [
    "ring",
    "qring",
    "poly",
    "number",
    "int",
    "bigint",
    "vector",
    "ideal",
    "module",
    "matrix",
    "def",
    "list",
    "intvec",
    "resolution",
];

fn clue(line: &str) -> Option<Clue> {
    /// A line shows its system within so many bytes, so a long one is not searched.
    const LOOKED_AT: usize = 160;
    let line = line.trim_start_matches(is_space);
    if is_remark(line) {
        return None;
    }
    let line = (0..=LOOKED_AT).rev().find_map(|end| line.get(..end))?;
    let code =
        ["#", "--", " //"].iter().fold(line, |code, mark| code.split(mark).next().unwrap_or(code));
    let packed: String = code.chars().filter(|&c| !is_space(c)).collect();
    let has = |signs: &[&str]| signs.iter().any(|sign| packed.contains(sign));

    let mut cursor = Cursor::new(code, 0);
    let is_entry = place(&mut cursor.clone()).is_some();
    let first = cursor.word().unwrap_or_default();
    let is_declaration = DECLARATIONS.contains(&first)
        && cursor
            .clone()
            .attempt(|it| {
                it.word()
                    .filter(|_| matches!(it.next, '=' | '[') || (it.next == ';' && first == "ring"))
            })
            .is_some();
    let is_pair = cursor.next == ',' && has(&["="]);
    let (system, is_sure) = match () {
        () if is_declaration || first == "LIB" => (System::Singular, true),
        () if has(&[".<", ".ideal(", ".gens()"]) => (System::Sage, true),
        () if has(&["_ring(", "[:"]) || first == "using" => (System::Oscar, true),
        () if is_pair && has(&["\"]", "\")"]) => (System::Oscar, false),
        () if has(&[">:=", ":=Matrix(", ":=Polynomial", ":=ideal<"]) => (System::Magma, true),
        () if has(&["matrix{", "matrix({", "ideal{", "ideal\"", "matrix\"", "map("]) => {
            (System::Macaulay2, true)
        }
        () if has(&["['", "[\"", "PolynomialRing("]) && has(&["="]) => (System::Sage, false),
        () if is_macaulay2_ring(&mut cursor) => (System::Macaulay2, true),
        () if packed.starts_with('|') || has(&["{{"]) => (System::Macaulay2, false),
        () if is_entry => (System::Singular, false),
        () if is_julia_matrix(code) => (System::Oscar, false),
        () => return None,
    };
    Some(Clue { system, is_sure })
}

/// Whether `= QQ[x` stands here, with a name that is not in quotes.
fn is_macaulay2_ring(cursor: &mut Cursor) -> bool {
    let is_ring = cursor.eat('=') && cursor.next_word().is_some_and(is_ring_word);
    while is_ring && (cursor.eat('/') || cursor.eat(')') || cursor.digits().is_some()) {}
    is_ring && cursor.eat('[') && cursor.starts_word()
}

/// Whether `code` is like `matrix(R, [4 2*x; 1 0])`, with a ring and then no commas.
fn is_julia_matrix(code: &str) -> bool {
    let Some((_, arguments)) = code.split_once("matrix(") else { return false };
    let mut cursor = Cursor::new(arguments, 0);
    let is_list = cursor.word().is_some() && cursor.eat_all(",[") && cursor.next != '[';
    let start = cursor.clone();
    cursor.skip_argument();
    is_list && cursor.next != ',' && start.up_to(&cursor).contains(';')
}
