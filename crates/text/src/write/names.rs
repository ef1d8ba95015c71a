//! Keeps a user's names from meaning anything to the system that reads them.

use crate::Format;

/// The Greek letters that LaTeX has commands for.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho σsigma τtau φphi χchi ψpsi ωomega";

fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|pair| pair.split_at('α'.len_utf8()))
}

/// Whether a script can use `name` for a variable. Each system has hundreds of names of its own,
/// so only short ones and those of Greek letters are trusted.
fn is_free(name: &str, format: Format) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let reserved = match format {
        Format::Gp => "I O gamma zeta eta theta sigma psi omega",
        Format::Macaulay2 if stem == "o" => return false,
        Format::Macaulay2 => "chi pi zeta",
        Format::Sage => "lambda",
        _ => "",
    };
    let is_letter = stem.len() == 1 && stem.bytes().all(|b| b.is_ascii_alphabetic());
    // R and S, S1, S2 are the script's own.
    (is_letter || name == "eps" || greek().any(|(_, spelt)| spelt == name))
        && name != "R"
        && stem != "S"
        && !reserved.split(' ').any(|word| word == name)
}

/// The first `count` of `v1`, `v2`, … that are not in `taken`.
pub fn fresh_names(taken: &[String], count: usize) -> Vec<String> {
    let taken: std::collections::BTreeSet<_> = taken.iter().collect();
    (1..).map(|i| format!("v{i}")).filter(|name| !taken.contains(name)).take(count).collect()
}

/// The first of them.
pub fn fresh(taken: &[String]) -> String {
    fresh_names(taken, 1).swap_remove(0)
}

/// Renames those of `names` that a script cannot use, and returns a remark on each.
pub fn make_safe(names: &mut [String], format: Format) -> Vec<String> {
    let unused = fresh_names(names, names.len());
    let unsafe_names = names.iter_mut().filter(|name| !is_free(name, format));
    let rename = |(name, new): (&mut String, String)| {
        let old = std::mem::replace(name, new);
        format!("{name} stands for {old}.")
    };
    unsafe_names.zip(unused).map(rename).collect()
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
