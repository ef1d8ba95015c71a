//! Keeps a user's names from meaning anything to the system that reads them.

use std::collections::BTreeSet;

use valsyz_systems::facts::{GP, MACAULAY2, MAGMA, SAGE, SINGULAR, is_among};
use valsyz_systems::signs::greek;

use crate::Format;
use crate::read::stem_and_indices;

/// The names that a script may not assign to, among those that it would otherwise trust.
fn reserved(format: Format) -> &'static str {
    let system = match format {
        Format::Gp => &GP,
        Format::Macaulay2 => &MACAULAY2,
        Format::Singular => &SINGULAR,
        Format::Magma => &MAGMA,
        _ => &SAGE,
    };
    system.reserved
}

/// Whether a script can assign to `name`. Each system but Sage has hundreds of longer names of its own, and more with
/// each version. So only short ones and those of Greek letters are trusted, with any digits after them.
fn is_free(name: &str, format: Format) -> bool {
    const LONGEST_TRUSTED: usize = 2;
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_short = stem.len() <= LONGEST_TRUSTED && stem.bytes().all(|b| b.is_ascii_alphabetic());
    let takes_greek = matches!(format, Format::Macaulay2 | Format::Sage);
    let is_greek = stem == "eps" || greek().any(|it| it.1 == stem || (takes_greek && it.0 == stem));
    // R and S, S1, S2 are the script's own, and Macaulay2 calls its outputs o1, o2.
    let is_taken = name == "R" || stem == "S" || (stem == "o" && format == Format::Macaulay2);
    (is_short || is_greek || (format == Format::Sage && is_identifier(name)))
        && !is_taken
        && !is_among(name, reserved(format))
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_')
}

/// How a script spells `name`, if it can. Macaulay2 and Singular have their own forms for `x_1_2`, unless `x` is
/// among the `names` too. In the others no name of the system ends as that does.
fn spelling(name: &str, names: &BTreeSet<String>, format: Format) -> Option<String> {
    let (stem, indices) = stem_and_indices(name);
    if indices.is_empty() {
        return is_free(name, format).then(|| name.to_owned());
    }
    let fit_in_words = indices.iter().all(|&index| i32::try_from(index).is_ok());
    let is_indexed = is_free(stem, format) && !names.contains(stem) && fit_in_words;
    let indices = Vec::from_iter(indices.iter().map(u64::to_string));
    match (format, &indices[..]) {
        (Format::Macaulay2, [_]) => is_indexed.then(|| name.to_owned()),
        (Format::Macaulay2, _) => is_indexed.then(|| format!("{stem}_({})", indices.join(","))),
        (Format::Singular, _) if is_indexed => Some(format!("{stem}({})", indices.join(")("))),
        _ => is_identifier(name).then(|| name.to_owned()),
    }
}

/// The first `count` of `v1`, `v2`, … that are not in `taken`.
pub fn fresh_names(taken: &[String], count: usize) -> Vec<String> {
    let taken: BTreeSet<_> =
        taken.iter().map(|name| name.split(['_', '(']).next().unwrap_or(name)).collect();
    (1..).map(|i| format!("v{i}")).filter(|name| !taken.contains(&**name)).take(count).collect()
}

/// The first of them.
pub fn fresh(taken: &[String]) -> String {
    fresh_names(taken, 1).swap_remove(0)
}

/// Spells `names` as a script does. It renames those that it cannot use, and returns a remark on each of them.
pub fn make_safe(names: &mut [String], format: Format) -> Vec<String> {
    let (all, mut unused) =
        (names.iter().cloned().collect(), fresh_names(names, names.len()).into_iter());
    let mut remarks = Vec::new();
    for name in names {
        *name = spelling(name, &all, format).unwrap_or_else(|| {
            let new = unused.next().expect("there is a fresh name for each");
            remarks.push(format!("{new} stands for {name}."));
            new
        });
    }
    remarks
}

/// `name` in math mode.
pub fn latex(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = match (stem.strip_suffix('_').unwrap_or(stem), &name[stem.len()..]) {
        (letter, digits) if letter.chars().count() == 1 && !digits.is_empty() => {
            (letter, format!("_{{{digits}}}"))
        }
        _ => (name, String::new()),
    };
    let escape = |c: char| match greek().find(|(letter, _)| letter.starts_with(c)) {
        Some((_, command)) => format!("{{\\{command}}}"),
        None if c.is_ascii_alphanumeric() => c.to_string(),
        None if "_#$%&{}".contains(c) => format!("\\{c}"),
        None if c.is_ascii() => format!("\\mbox{{\\char{}}}", c as u32),
        None => format!("\\mbox{{{c}}}"),
    };
    let text: String = stem.chars().map(escape).collect();
    if stem.chars().count() == 1 { text + &index } else { format!("\\mathit{{{text}}}") }
}

/// `text` on one line, for a comment.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || c == '\\', " ")
}
