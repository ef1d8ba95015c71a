//! What a screen adds to a text: prompts, comments, labels and wrapped lines.
//!
//! Wrapped outputs are put together again, a formula in LaTeX becomes a list, and prompts and comments are
//! blanked. None of this follows a statement, or parses an entry.

mod decode;
mod latex;
mod lines;
mod nets;
mod screen;
mod unwrap;

pub use decode::decode;
pub use lines::{Mark, content, is_blank, lines, mark};
pub use screen::{Part, Screen, Signs};
pub use unwrap::Loss;
use unwrap::Unwrapped;

use crate::facts::{System, UNKNOWN, Wrapping};

/// `text` as the grammar takes it, and the system that it is from, which `system_of` tells.
pub fn tidy(text: String, system_of: fn(&str) -> &'static System) -> (Screen, &'static System) {
    let formula = latex::as_list(&text);
    let system = if formula.is_some() { &UNKNOWN } else { system_of(&text) };
    let Unwrapped { text, mut losses } = formula.unwrap_or_else(|| match system.wrapping {
        Wrapping::Nets => unwrap::macaulay2(&text),
        Wrapping::Anywhere => unwrap::gp(&text),
        Wrapping::Other => Unwrapped { text: without_sympy_prefixes(text), losses: Vec::new() },
    });
    let mut screen = screen_of(&text, system);
    losses.append(&mut screen.losses);
    (Screen { losses, ..screen }, system)
}

/// Two signs mean one thing in a matrix that stands alone, and another in a session.
///
/// In the forms of Macaulay2 `--` starts a comment, unless that would swallow a closing bracket: then Macaulay2 could
/// not read the text, and some program has written `x--1` for x + 1. And `#` starts a comment for valsyz, but in
/// a session it may be the operator of `L#0`.
fn screen_of(text: &str, system: &'static System) -> Screen {
    let is_ideal = || text.contains("--") && text.contains("ideal") && !text.contains('[');
    let dashes_start_comment =
        if system.is_known() { system.comments_with_dashes() } else { is_ideal() };
    let signs = Signs { dashes_start_comment, hash_is_operator: false };
    let screen = Screen::new(text, system, signs);
    if screen.parts.len() > 1 && screen.has_hash_operator {
        return Screen::new(text, system, Signs { hash_is_operator: true, ..signs });
    }
    let Some(offset) =
        screen.first_dashes.filter(|_| screen.is_unclosed && screen.parts.len() == 1)
    else {
        return screen;
    };
    let reason = "`--` is read as two signs, but starts a comment in Macaulay2";
    let hint = "write `+` or `-(-…)`, or close the brackets before the comment";
    let mut screen = Screen::new(text, system, Signs::default());
    screen.losses.insert(0, Loss { offset, reason, hint, is_certain: false });
    screen
}

/// After `import sympy as sp`, blanks the `sp.` of `sp.Matrix`.
fn without_sympy_prefixes(text: String) -> String {
    let Some((_, after)) = text.split_once("import sympy") else { return text };
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let name = after.strip_prefix(" as ").and_then(|it| it.split(|c| !is_in_name(c)).next());
    let prefix = format!("{}.", name.filter(|it| !it.is_empty()).unwrap_or("sympy"));
    let mut pieces = text.split(&prefix);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_prefix =
            !plain.ends_with(|c| is_in_name(c) || c == '.') && !plain.ends_with("from ");
        plain += &if is_prefix { " ".repeat(prefix.len()) } else { prefix.clone() };
        plain += piece;
    }
    plain
}
