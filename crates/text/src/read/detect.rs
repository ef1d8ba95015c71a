//! Tells which system a text is for.

use valsyz_systems::facts::{MACAULAY2, OSCAR, SAGE, SINGULAR, SYSTEMS, System, UNKNOWN, is_among};
use valsyz_systems::rings::is_ring_word;
use valsyz_systems::signs::{is_remark, is_space};
use valsyz_systems::transcript::{lines, mark};
use valsyz_systems::vocabulary::type_named;

use super::cursor::Cursor;
use super::printout::place;

/// The system that `text` is for, by its marks, or else by the first line that only one system has.
pub fn system_of(text: &str) -> &'static System {
    let by_mark = lines(text).filter_map(mark).map(|it| it.system).find(|it| it.is_known());
    let by_clue = || {
        let mut clues =
            lines(text).filter_map(|line| clue(&line[mark(line).map_or(0, |it| it.length)..]));
        let first = clues.next()?;
        Some(if first.is_sure { first } else { clues.find(|it| it.is_sure).unwrap_or(first) })
    };
    by_mark.or_else(|| Some(by_clue()?.system)).unwrap_or(&UNKNOWN)
}

struct Clue {
    system: &'static System,
    /// Whether no other system could have the line.
    is_sure: bool,
}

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
    let mut after_name = cursor.clone();
    let is_declaration =
        type_named(first).is_some() && after_name.word().is_some() && !after_name.starts_with("==");
    let has_value =
        matches!(after_name.next, '=' | '[') || (after_name.next == ';' && first == "ring");
    let is_pair = cursor.next == ',' && has(&["="]);
    let has_sign = |system: &&System| system.signs.split_terminator(' ').any(|sign| has(&[sign]));
    let by_sign = SYSTEMS.into_iter().find(has_sign);
    let variable =
        unquoted_variable(if is_ring_word(first) { Cursor::new(code, 0) } else { cursor });
    let (system, is_sure) = match (by_sign, variable) {
        _ if (is_declaration && has_value) || first == "LIB" => (&SINGULAR, true),
        (Some(system), _) => (system, true),
        // Macaulay2 has `ideal I;` too.
        _ if is_declaration && matches!(after_name.next, ';' | ',') && has(&[";"]) => {
            (&SINGULAR, false)
        }
        _ if is_pair && has(&["\"]", "\")"]) => (&OSCAR, false),
        _ if has(&["['", "[\"", "PolynomialRing("]) && has(&["="]) => (&SAGE, false),
        (_, Some(name)) if is_among(name, "I sqrt") => (&SAGE, false),
        (_, Some(_)) => (&MACAULAY2, false),
        _ if has(&["=ZZ/"]) => (&MACAULAY2, false),
        _ if packed.starts_with('|') || has(&["{{"]) => (&MACAULAY2, false),
        _ if is_entry => (&SINGULAR, false),
        _ if is_julia_matrix(code) => (&OSCAR, false),
        _ => return None,
    };
    Some(Clue { system, is_sure })
}

/// The x of `QQ[x` or `= QQ[x`, if that stands here.
fn unquoted_variable(mut cursor: Cursor<'_>) -> Option<&str> {
    let is_ring = (cursor.eat('=') || is_ring_word(cursor.peek_word()))
        && cursor.next_word().is_some_and(is_ring_word);
    while is_ring && (cursor.eat('/') || cursor.eat(')') || cursor.digits().is_some()) {}
    (is_ring && cursor.eat('[')).then(|| cursor.word())?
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
