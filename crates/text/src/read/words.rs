//! Words such as `x2y`, in which Singular and Macaulay2 run names and exponents together.

use valsyz_systems::rings::{CLASS_SUFFIX, is_ring_word};
use valsyz_systems::vocabulary::verb;

use super::cursor::Cursor;
use super::expression::Parser;
use crate::alphabet::Alphabet;
use crate::error::abridged;
use crate::{Error, ErrorKind, Result};

/// A name, and the exponent that follows it if one does.
pub type Piece = (u32, Option<u64>);

/// Appends the pieces of `word`, which must have exactly one reading.
pub fn split(word: &str, alphabet: &Alphabet, pieces: &mut Vec<Piece>) -> Result<(), ErrorKind> {
    if let Some(name) = alphabet.names.iter().position(|name| name == word) {
        if alphabet.names[name + 1..].iter().any(|other| other == word) {
            return Err(ErrorKind::Ambiguous);
        }
        pieces.push((name as u32, None));
        return Ok(());
    }
    // For each tail of the word: how many readings it has, and the first step of one.
    let bytes = word.as_bytes();
    let mut tails = vec![(0u8, (0, None), 0); bytes.len() + 1];
    tails[bytes.len()].0 = 1;
    for start in (0..bytes.len()).rev() {
        for (name, spelling) in (0..).zip(&alphabet.names) {
            let Some(rest) = bytes[start..].strip_prefix(spelling.as_bytes()) else { continue };
            let after = bytes.len() - rest.len();
            let end = after + rest.iter().take_while(|b| b.is_ascii_digit()).count();
            let exponent = (end > after).then(|| word[after..end].parse().unwrap_or(u64::MAX));
            // Nothing prints x0 or x1 for a power, so those are names that the ring lacks.
            if tails[end].0 > 0 && exponent != Some(1) && !rest.starts_with(b"0") {
                tails[start] = ((tails[start].0 + tails[end].0).min(2), (name, exponent), end);
            }
        }
    }
    match tails[0].0 {
        0 => class_of(word, alphabet)
            .map(|name| pieces.push((name, None)))
            .ok_or(ErrorKind::UnknownName),
        1 => {
            let mut start = 0;
            while start < bytes.len() {
                pieces.push(tails[start].1);
                start = tails[start].2;
            }
            Ok(())
        }
        _ => Err(ErrorKind::Ambiguous),
    }
}

/// The name whose class in a quotient ring Sage prints as `word`: `xbar`, or `xbarbar` after two quotients.
fn class_of(word: &str, alphabet: &Alphabet) -> Option<u32> {
    alphabet.spec.as_ref().filter(|spec| !spec.relations.is_empty())?;
    let stem = word.trim_end_matches(CLASS_SUFFIX);
    alphabet.names.iter().position(|name| name == stem).map(|name| name as u32)
}

/// The error for a `word` that [`split`] refused, and that `after` follows.
pub fn refusal(kind: ErrorKind, word: &str, after: &Cursor, parser: &Parser) -> Error {
    let (shown, alphabet, system) = (abridged(word), parser.alphabet, parser.origin.system);
    if kind == ErrorKind::Ambiguous && alphabet.names.iter().any(|name| name == word) {
        return Error::new(kind, format!("`{shown}` is ambiguous: the ring has it twice"))
            .mend("give the parameters and the variables distinct names");
    } else if kind == ErrorKind::Ambiguous {
        return Error::new(kind, format!("`{shown}` is ambiguous: it splits in several ways"))
            .mend("write the product with `*` and `^`");
    }
    let near = alphabet.names.iter().find(|name| name.to_lowercase() == word.to_lowercase());
    let hint = match (word, after.next, near) {
        (_, _, Some(name)) => format!("names are case-sensitive: did you mean `{name}`?"),
        ("ring", ..) => "name the ring on a line of its own, as in `ring: Z_(2)[x]`".into(),
        ("gen", '(', _) => "declare the vectors as in `module M = x*gen(1)+gen(2);`".into(),
        ("sqrt" | "Sqrt", ..) => "write the root of a Puiseux parameter as `t^(1/2)`".into(),
        _ if is_float_exponent(word) => "write a power of ten in full, as in `2*10^3`".into(),
        (_, '[', _) if is_left_out(after) => {
            "Singular's `print(A)` leaves out long entries; print them with `A;`".into()
        }
        _ if is_ring_word(word) => {
            "a ring line goes on a line of its own before the matrix, as in `R = QQ[x]`".into()
        }
        _ if verb(word).is_some() || (matches!(after.next, '(' | '{') && is_function(word)) => {
            format!("calls inside an entry are not carried out: {}", system.how_to_print)
        }
        (_, next, _) if is_function(word) && (after.starts_word() || next == ':') => {
            "this looks like prose or a prompt: remove the line, or put `#` before it".into()
        }
        _ if alphabet.names.is_empty() => format!("add a variable to the ring: `[{shown}]`"),
        _ => format!(
            "the ring has only {}; correct the name, or add it to the ring",
            abridged(&alphabet.names.join(", "))
        ),
    };
    // The ring is not named: a matrix over Z[x] is read in Q[x] first.
    Error::new(kind, format!("unknown name `{shown}`")).mend(hint)
}

/// Whether `word` is too long to be the stem of an indexed name, as a rule.
pub fn is_function(word: &str) -> bool {
    const SHORTEST: usize = 3;
    word.chars().take_while(|c| c.is_ascii_alphabetic()).count() >= SHORTEST && !word.ends_with('_')
}

/// Whether `[1,2]` stands here, which Singular prints in place of an entry. It may be cut short.
fn is_left_out(cursor: &Cursor) -> bool {
    let mut ahead = cursor.ahead();
    ahead.digits();
    ahead.next != ']' && !ahead.starts_word()
}

/// Whether `word` is like the `e3` of `2e3`.
fn is_float_exponent(word: &str) -> bool {
    word.strip_prefix(['e', 'E']).is_some_and(|digits| digits.parse::<u64>().is_ok())
}
