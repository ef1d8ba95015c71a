//! A matrix in LaTeX, which is written anew as the list `{a, b; c, d}`. Every line keeps its number.
//!
//! A command that is not known here stays as it is, and so the grammar refuses it.

use super::unwrap::{Loss, Unwrapped};
use crate::facts::is_among;
use crate::signs::{greek, header, line_length};

/// The environments of a matrix. `vmatrix` is a determinant.
const MATRICES: &str = "matrix pmatrix bmatrix Bmatrix smallmatrix psmallmatrix bsmallmatrix array";

/// The environments and the commands that only place or space a formula.
const FRAMES: &str = "equation equation* align align* displaymath math";
const SPACES: &str = "[ ] ( ) , ; : ! quad qquad hline displaystyle left right big Big bigl bigr";

/// The most characters in an argument that is passed over. That of `array` has one or two for each column.
const LONGEST_GROUP: usize = 256;

/// What an open brace is for, as the text that closes it.
type Closer = &'static str;

#[derive(Default)]
struct Formula<'a> {
    rest: &'a str,
    out: Unwrapped,
    braces: Vec<Closer>,
    is_in_matrix: bool,
    /// Whether a matrix has begun.
    has_matrix: bool,
}

/// `None` if `text` has no environment.
pub fn as_list(text: &str) -> Option<Unwrapped> {
    let is_formula = |line: &str| line.split('#').next().is_some_and(|it| it.contains("\\begin{"));
    text.lines().any(is_formula).then_some(())?;
    let mut formula = Formula { rest: text, ..Formula::default() };
    while let Some(sign) = formula.rest.chars().next() {
        formula.step(sign);
    }
    Some(formula.out)
}

impl<'a> Formula<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Passes `{text}`, and returns the text.
    fn group(&mut self) -> Option<&'a str> {
        let (inside, mut depth) = (self.rest.trim_start_matches(' ').strip_prefix('{')?, 1);
        let (end, _) = inside.char_indices().take(LONGEST_GROUP).find(|&(_, c)| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0 || c == '\n'
        })?;
        self.rest = inside[end..].strip_prefix('}')?;
        Some(&inside[..end])
    }

    /// Passes an option such as `[r]` or `[2pt]`, which only places the entries.
    fn skip_option(&mut self) {
        let is_option = |c: char| c.is_ascii_alphanumeric() || ".-".contains(c);
        let rest = self
            .rest
            .strip_prefix('[')
            .and_then(|it| it.trim_start_matches(is_option).strip_prefix(']'));
        self.rest = rest.unwrap_or(self.rest);
    }

    fn refuse(&mut self, reason: &'static str, hint: &'static str) {
        self.out.losses.push(Loss { offset: self.out.text.len(), reason, hint, is_certain: true });
    }

    fn step(&mut self, sign: char) {
        if matches!(sign, '#' | '%') || (!self.is_in_matrix && header(self.rest).is_some()) {
            let line = self.take(line_length(self.rest));
            return self.out.text.push_str(if sign == '%' { "" } else { line });
        }
        let written = self.take(sign.len_utf8());
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let follows_script = self.out.text.ends_with(['^', '_']);
        let text = match sign {
            '\\' => return self.command(),
            '$' | '~' => " ",
            // What stands before the matrix and a `=` only names it.
            '=' if !self.has_matrix => {
                self.out.text.truncate(self.out.text.rfind(['\n', '\r']).map_or(0, |end| end + 1));
                " "
            }
            '(' | ')' | '[' | ']' | '.' | ',' | '&' if !self.is_in_matrix => " ",
            '&' => ",",
            '{' => {
                self.braces.push(if follows_script { "}" } else { ")" });
                if follows_script { "{" } else { "(" }
            }
            '}' => self.close_brace(),
            ',' | ';' if self.is_in_matrix && self.braces.last() != Some(&"}") => {
                self.refuse("this sign is inside an entry", "put `&` between the entries");
                written
            }
            _ if self.is_in_matrix
                && digits > usize::from(matches!(sign, '^' | '_'))
                && (sign.is_alphabetic() || matches!(sign, '^' | '_')) =>
            {
                let reason = "ambiguous: LaTeX takes one digit after `^` or `_`, and none without";
                self.refuse(reason, "use braces, as in `x^{12}` or `x_{1}`");
                written
            }
            _ => written,
        };
        self.out.text += text;
    }

    fn close_brace(&mut self) -> &'static str {
        let closer = self.braces.pop().unwrap_or("}");
        if closer == ")/(" {
            let Some(rest) = self.rest.trim_start_matches(' ').strip_prefix('{') else {
                return "\\";
            };
            self.rest = rest;
            self.braces.push("))");
        }
        closer
    }

    /// What follows a backslash.
    fn command(&mut self) {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = self.take(letters.max(self.rest.chars().next().map_or(0, char::len_utf8)));
        let is_brace = self.rest.starts_with('{');
        let text = match name {
            "begin" | "end" => match self.group().unwrap_or_default() {
                kind if is_among(kind, FRAMES) => " ",
                kind if is_among(kind.trim_end_matches('*'), MATRICES) => {
                    (self.is_in_matrix, self.has_matrix) = (name == "begin", true);
                    self.skip_option();
                    if self.is_in_matrix && kind == "array" {
                        self.group();
                    }
                    if self.is_in_matrix { "{" } else { "}" }
                }
                kind => &format!("\\{name}{{{kind}}}"),
            },
            "\\" => {
                self.skip_option();
                ";"
            }
            "phantom" | "hphantom" | "label" if self.group().is_some() => " ",
            "cdot" | "times" => "*",
            "frac" | "dfrac" | "tfrac" if is_brace => {
                self.take(1);
                self.braces.push(")/(");
                "(("
            }
            "frac" | "dfrac" | "tfrac"
                if self.rest.bytes().take_while(u8::is_ascii_digit).count() == 2 =>
            {
                &format!("({}/{})", self.take(1), self.take(1))
            }
            _ if name == " " || is_among(name, SPACES) => " ",
            _ if greek().any(|(_, spelt)| spelt == name) => &format!(" {name}"),
            _ => &format!("\\{name}"),
        };
        self.out.text += text;
    }
}
