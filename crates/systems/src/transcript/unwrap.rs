//! Undoes what a screen did to the outputs in a paste. Every line keeps its number, unless it is
//! joined to another.

use std::borrow::Cow;

use super::lines::{content, is_blank, is_numbers, lines, mark};
use super::nets::{Net, has_lost_exponent};
use crate::facts::{GP, MACAULAY2, Role, System};
use crate::signs::{is_remark, is_space};

/// A place where the text does not show all that the system had.
#[derive(Clone, Copy, Debug)]
pub struct Loss {
    /// Its place in the tidied text.
    pub offset: usize,
    /// What is lost.
    pub reason: &'static str,
    /// How to avoid that.
    pub hint: &'static str,
    /// Whether the text cannot have been typed so. If it can, it is read, with a warning.
    pub is_certain: bool,
}

impl Loss {
    pub(super) fn new(
        reason: &'static str,
        system: &System,
        offset: usize,
        is_certain: bool,
    ) -> Self {
        Self { offset, reason, hint: system.how_to_print, is_certain }
    }
}

#[derive(Default)]
pub struct Unwrapped {
    pub text: String,
    pub losses: Vec<Loss>,
}

impl Unwrapped {
    /// Stands for `count` lines that have been taken up elsewhere.
    fn push_empty_lines(&mut self, count: usize) {
        self.text.extend(std::iter::repeat_n('\n', count));
    }
}

fn role(line: &str) -> Option<Role> {
    mark(line).map(|mark| mark.role)
}

/// Puts each labelled output of Macaulay2 on one line, or each of its rows, and drops its type.
pub fn macaulay2(text: &str) -> Unwrapped {
    let text = with_plain_spaces(text);
    let (lines, mut out, mut i) = (lines(&text).collect::<Vec<_>>(), Unwrapped::default(), 0);
    while i < lines.len() {
        // Exponents stand on the line before a label.
        let is_raised = lines[i].bytes().all(|b| b" \r\n-".contains(&b) || b.is_ascii_digit())
            && lines[i].contains(|c: char| c.is_ascii_digit());
        let is_labelled = |line: &&str| matches!(role(line), Some(Role::Label | Role::Type));
        let above = usize::from(is_raised && lines.get(i + 1).is_some_and(is_labelled));
        match mark(lines[i + above]) {
            Some(label) if matches!(label.role, Role::Label | Role::Type) => {
                let indent = label.length + 1;
                let end = i + above + 1 + height_below(&lines[i + above + 1..], indent);
                match label.role {
                    Role::Label => output(&lines[i..end], above, indent, &mut out),
                    _ => out.push_empty_lines(end - i),
                }
                i = end;
            }
            _ => {
                out.text += lines[i];
                i += 1;
            }
        }
    }
    out
}

/// Web pages put no-break spaces for spaces, and editors put tabs. Each must keep its column.
fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    const TAB_WIDTH: usize = 8;
    if text.is_ascii() && !text.contains('\t') {
        return text.into();
    }
    let (mut plain, mut column) = (String::new(), 0);
    for c in text.chars() {
        let count = if c == '\t' { TAB_WIDTH - column % TAB_WIDTH } else { 1 };
        plain
            .extend(std::iter::repeat_n(if matches!(c, '\t' | '\u{a0}') { ' ' } else { c }, count));
        column = if matches!(c, '\n' | '\r') { 0 } else { column + count };
    }
    plain.into()
}

/// How many of these lines go on with the output before them.
fn height_below(lines: &[&str], indent: usize) -> usize {
    let is_indented =
        |line: &str| line.len() > indent && line.bytes().take(indent).all(|b| b == b' ');
    let belongs = |i: usize| {
        let next = lines.get(i + 1).copied().unwrap_or_default();
        let is_of_type =
            is_numbers(lines[i]) && role(next) == Some(Role::Type) && next.contains(['<', '-']);
        // A row of a wrapped matrix is blank in a segment that lies within a longer entry.
        let is_blank_row = is_blank(lines[i]) && lines[i].len() > indent;
        (is_indented(lines[i]) || is_blank_row) && !is_of_type && role(lines[i]).is_none()
    };
    (0..lines.len()).take_while(|&i| belongs(i)).count()
}

/// Appends the output with these lines, whose label is on line `labelled` and `indent` bytes long.
fn output(lines: &[&str], labelled: usize, indent: usize, out: &mut Unwrapped) {
    let inner: Vec<_> =
        lines.iter().map(|line| content(line).get(indent..).unwrap_or_default()).collect();
    let is_typed = lines.iter().any(|line| !line.is_ascii() || line.contains(['#', '[']));
    let (net, first) = (Net::new(&inner), inner[labelled]);
    let is_flat = !net.is_wrapped() && labelled == 0;
    let is_string =
        ["matrix", "map(", "ideal(", "image ", "{"].iter().any(|it| first.starts_with(it));
    let offset = out.text.len()
        + lines[..labelled].concat().len()
        + indent.min(content(lines[labelled]).len());
    // A web page may also have closed up the spaces.
    let is_shifted = labelled > 0 && lines[0].bytes().take(indent).any(|b| b != b' ');
    let rows = match () {
        () if is_shifted => None,
        () if is_typed || (net.is_barred() && is_flat) => None,
        () if net.is_barred() => net.rows(),
        () if is_flat
            && (inner.len() == 1
                || !is_numbers(&inner[1].replace(',', " "))
                || !has_lost_exponent(first)) =>
        {
            // `toString` is cut anywhere, and its spaces mean nothing.
            let may_join = is_string && !inner.iter().any(|line| line.contains("--"));
            may_join.then(|| vec![inner.concat()])
        }
        () => net.expression().map(|line| vec![line]),
    };
    let is_lost = rows.is_none() && (labelled > 0 || (!is_flat && !is_typed));
    if is_lost {
        let reason = "this output is wrapped or raised in a way that cannot be undone";
        out.losses.push(Loss::new(reason, &MACAULAY2, offset, true));
    } else if is_flat
        && !net.is_barred()
        && has_lost_exponent(rows.as_ref().map_or(first, |rows| &rows[0]))
    {
        let reason = "this output has gaps, as if the line with its exponents were left out";
        out.losses.push(Loss::new(reason, &MACAULAY2, offset, false));
    }
    let Some(rows) = rows else { return out.text.extend(lines.iter().copied()) };
    out.push_empty_lines(labelled);
    for (i, row) in rows.iter().enumerate() {
        let label = if i == 0 { lines[labelled].get(..indent - 1).unwrap_or_default() } else { "" };
        out.text += &format!("{label:0$} {row}\n", indent.min(LONGEST_LABEL) - 1);
    }
    out.push_empty_lines(lines.len().saturating_sub(labelled + rows.len()));
}

/// Rows are indented like their label, up to this width.
const LONGEST_LABEL: usize = 32;

/// Joins the lines that PARI/GP's `linewrap` has cut, which it does anywhere.
pub fn gp(text: &str) -> Unwrapped {
    let (mut out, mut lines) = (Unwrapped::default(), lines(text));
    // An editor that strips the spaces at the ends of lines makes `x -1` of `x - 1`.
    let keeps_spaces = text.contains(" \n") || text.contains(" \r");
    while let Some(first) = lines.next() {
        let is_output =
            first.starts_with('[') || first.starts_with("Mat(") || role(first) == Some(Role::Label);
        let (mut parts, mut depth) = (vec![first], balance(first));
        while is_output
            && depth > 0
            && let Some(line) = lines.next()
        {
            parts.push(line);
            depth = if role(line) == Some(Role::Prompt) { 0 } else { depth + balance(line) };
        }
        let is_typed = parts[1..].iter().any(|line| role(line) == Some(Role::Prompt))
            || parts.iter().any(|line| {
                line.contains(['#', '\\']) || is_remark(line.trim_start_matches(is_space))
            });
        if parts.len() == 1 || is_typed {
            out.text.extend(parts);
            continue;
        }
        if !keeps_spaces && !parts.iter().any(|line| line.contains([',', ';'])) {
            let reason = "this row is wrapped, and the spaces at the ends of its lines may be lost";
            // A row that is cut only after its signs may have been typed so.
            let is_cut_at_signs = parts[..parts.len() - 1]
                .iter()
                .all(|line| is_blank(line) || line.trim_end().ends_with(['+', '-', '*', '/', '^']));
            let offset = out.text.len() + content(first).len();
            out.losses.push(Loss::new(reason, &GP, offset, !is_cut_at_signs));
            if is_cut_at_signs {
                out.text.extend(parts);
                continue;
            }
        }
        out.text.extend(parts.iter().map(|line| content(line)));
        out.push_empty_lines(parts.len());
    }
    out
}

/// How many more brackets open than close.
fn balance(line: &str) -> isize {
    line.bytes().map(|b| isize::from(b"([".contains(&b)) - isize::from(b")]".contains(&b))).sum()
}
