//! Blanks the prompts and the comments of a paste, and divides it into statements and outputs. Every
//! other byte keeps its offset.

use std::ops::Range;

use super::lines::{content, is_blank, is_numbers, is_rule, lines, mark};
use super::unwrap::Loss;
use crate::facts::{MACAULAY2, Role, Slashes, System, Wrapping};
use crate::signs::{HASH, header, is_remark, is_space};

/// A statement without its `;`, or an output without its label.
#[derive(Clone, Debug)]
pub struct Part {
    /// Its place in the text.
    pub range: Range<usize>,
    /// Whether it is an output.
    pub is_output: bool,
}

/// A paste without its prompts and comments.
pub struct Screen {
    /// It has spaces in their place.
    pub text: String,
    /// Its statements and outputs, in order.
    pub parts: Vec<Part>,
    /// What it does not show.
    pub losses: Vec<Loss>,
    /// The offset of the first prompt.
    pub first_prompt: Option<usize>,
    /// The offset of the first `--` that was taken for a comment.
    pub first_dashes: Option<usize>,
    /// Whether the last statement has a bracket open.
    pub is_unclosed: bool,
    /// Whether some `#` looks like an operator, in a system that has one.
    pub has_hash_operator: bool,
}

/// How the signs are taken that may or may not start a comment.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    /// For `--`.
    pub dashes_start_comment: bool,
    /// For a `#` that looks like an operator.
    pub hash_is_operator: bool,
}

/// Goes through a paste line by line.
struct Scanner {
    system: &'static System,
    signs: Signs,
    bytes: Vec<u8>,
    screen: Screen,
    /// The part that is not yet complete.
    open: Option<Open>,
    /// What ends the comment that is open.
    comment_end: Option<&'static [u8]>,
}

struct Open {
    part: Part,
    depth: usize,
    /// Its last byte so far.
    last: u8,
    /// Whether it is a printout, which goes on while lines start as rows do.
    has_rows: bool,
}

impl Screen {
    /// That of `text`, whose wrapped lines have been joined.
    pub fn new(text: &str, system: &'static System, signs: Signs) -> Self {
        let screen = Self {
            text: String::new(),
            parts: Vec::new(),
            losses: Vec::new(),
            first_prompt: None,
            first_dashes: None,
            is_unclosed: false,
            has_hash_operator: false,
        };
        let bytes = text.as_bytes().to_vec();
        let mut scanner = Scanner { system, signs, bytes, screen, open: None, comment_end: None };
        let (mut start, mut previous) = (0, "");
        for line in lines(text) {
            scanner.note_lost_exponents(previous, line, start);
            scanner.line(content(line), start);
            (start, previous) = (start + line.len(), line);
        }
        scanner.screen.is_unclosed = scanner.open.as_ref().is_some_and(|open| open.depth > 0);
        scanner.close();
        let text = String::from_utf8(scanner.bytes).expect("only whole characters are blanked");
        Self { text, ..scanner.screen }
    }
}

impl Scanner {
    fn close(&mut self) {
        let part = self.open.take().map(|open| open.part);
        self.screen.parts.extend(part.filter(|part| !part.range.is_empty()));
    }

    fn begin(&mut self, offset: usize, is_output: bool) {
        self.close();
        let part = Part { range: offset..offset, is_output };
        self.open = Some(Open { part, depth: 0, last: b'=', has_rows: false });
    }

    fn blank(&mut self, range: Range<usize>) {
        self.bytes[range].fill(b' ');
    }

    /// Blanks a comment, and returns its length.
    fn blank_rest(&mut self, range: Range<usize>) -> usize {
        self.blank(range.clone());
        range.len()
    }

    fn is_in_brackets(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.depth > 0)
    }

    /// Exponents on a line of their own are put back only under a label, which fixes their columns.
    fn note_lost_exponents(&mut self, previous: &str, line: &str, offset: usize) {
        let is_at_seam =
            (is_rule(previous) && is_numbers(line)) || (is_numbers(previous) && is_rule(line));
        let is_list = || {
            ["{", "ideal"].iter().any(|it| line.trim_start().starts_with(it)) && !line.contains('|')
        };
        if (is_at_seam && self.is_in_brackets())
            || (is_numbers(previous) && !self.is_in_brackets() && is_list())
        {
            let reason =
                "exponents on a line of their own are read only with the output's label, `o1 =`";
            self.screen.losses.push(Loss::new(reason, &MACAULAY2, offset - previous.len(), true));
        }
    }

    fn line(&mut self, line: &str, offset: usize) {
        let mark = mark(line).filter(|_| self.comment_end.is_none());
        let mark = mark.filter(|it| {
            it.system.is_known() || it.role != Role::Prompt || !self.closes_angle(line)
        });
        let length = mark.map_or(0, |mark| mark.length);
        let (code, start) = (line[length..].trim_start_matches(is_space), offset + line.len());
        let start = start - code.len();
        match mark.map(|mark| mark.role) {
            Some(Role::Label) if !self.is_in_brackets() => self.begin(offset + length, true),
            Some(Role::Prompt) => {
                self.screen.first_prompt.get_or_insert(offset);
                self.blank(offset..offset + length);
                // Magma, and a quotation in Markdown, repeat `>` on each line of a statement.
                let is_repeated = mark.is_some_and(|mark| !mark.system.is_known());
                if !(is_repeated && self.goes_on(code)) {
                    self.close();
                }
            }
            Some(Role::Continuation) => {
                self.blank(offset..offset + length);
                if !self.goes_on(code) {
                    self.close();
                }
            }
            _ if is_blank(code) || self.is_comment(code) || self.goes_on(code) => {}
            _ if is_assignment(code) => self.close(),
            _ if self.open.as_ref().is_some_and(|open| open.part.is_output) => {
                // Without prompts, only its shape tells where an output ends.
                let is_statement =
                    self.screen.first_prompt.is_none() && start == offset && self.has_ended();
                if is_statement && starts_word(code) {
                    self.close();
                }
            }
            _ if self.screen.first_prompt.is_some() => self.begin(start, true),
            _ => self.close(),
        }
        if header(code).is_none() || self.comment_end.is_some() {
            self.scan(code.trim_end_matches(is_space), start);
        }
    }

    /// Whether the `>` that starts `line` closes `<f, g`.
    fn closes_angle(&self, line: &str) -> bool {
        self.screen.first_prompt.is_none()
            && self.open.is_some()
            && line.trim_end_matches([';', ' ']).trim() == ">"
    }

    fn has_ended(&self) -> bool {
        self.open.as_ref().is_none_or(|open| open.depth == 0 && !b"+-*/^,=".contains(&open.last))
    }

    /// Whether the line `code` belongs to the statement that is open.
    fn goes_on(&self, code: &str) -> bool {
        let Some(open) = self.open.as_ref().filter(|open| !open.part.is_output) else {
            return false;
        };
        let is_row = open.has_rows
            && code.starts_with(['[', '|', '{'])
            && self.screen.first_prompt.is_none();
        !self.has_ended() || is_row || self.system.needs_semicolon
    }

    fn is_comment(&self, code: &str) -> bool {
        self.comment_end.is_some() || code.starts_with('#') || is_remark(code) || self.is_rule(code)
    }

    fn is_rule(&self, code: &str) -> bool {
        is_rule(code) && (self.is_in_brackets() || self.system.wrapping == Wrapping::Nets)
    }

    /// Blanks the comments in one line, and follows its brackets and the ends of its statements.
    fn scan(&mut self, code: &str, offset: usize) {
        let (bytes, end, mut i) = (code.as_bytes(), offset + code.len(), 0);
        let comments = self.system.long_comments;
        let opened = |rest: &[u8]| comments.iter().find(|it| rest.starts_with(it.0.as_bytes()));
        if self.comment_end.is_none() && self.is_comment(code) && opened(bytes).is_none() {
            return self.blank(offset..end);
        }
        // What Macaulay2 prints between bars has no comments.
        let is_barred = code.trim_end().ends_with('|') && !code.starts_with('-');
        while i < bytes.len() {
            let rest = &bytes[i..];
            if let Some((_, closer)) = opened(rest).filter(|_| self.comment_end.is_none()) {
                i += self.open_comment(closer, offset + i);
                continue;
            }
            let length = match (self.comment_end, rest) {
                (Some(closer), _) => self.pass_comment(rest, closer, offset + i),
                (_, [b'#', after @ ..]) if self.is_operator(after) => {
                    self.bytes[offset + i] = HASH as u8;
                    self.token(rest, offset + i)
                }
                (_, [b'#', ..] | [b'\\', b'\\', ..]) => self.blank_rest(offset + i..end),
                (_, [b'/', b'/', ..]) if self.system.slashes == Slashes::Comment => {
                    self.blank_rest(offset + i..end)
                }
                (_, [b'-', b'-', ..]) if self.signs.dashes_start_comment && !is_barred => {
                    self.screen.first_dashes.get_or_insert(offset + i);
                    self.blank_rest(offset + i..end)
                }
                (_, [b'\\']) => return self.continue_line(offset + i),
                (_, [b' ' | b'\t', ..]) => 1,
                _ => self.token(rest, offset + i),
            };
            i += length;
        }
        // These end with a sign that may mislead: the first two are complete, and a function is not.
        let tokens = self.bytes[offset..end].trim_ascii_end();
        let last = [(&b"import *"[..], b')'), (b"_*", b')'), (b"->", b',')]
            .into_iter()
            .find(|it| tokens.ends_with(it.0));
        if let Some((open, (_, last))) = self.open.as_mut().zip(last) {
            open.last = last;
        }
    }

    /// Whether the `#` with this text `after` it is taken for an operator. One before a space and a letter is a comment.
    fn is_operator(&mut self, after: &[u8]) -> bool {
        let is_comment = matches!(after, [] | [b' ', b'a'..=b'z' | b'A'..=b'Z', ..]);
        let may_be_operator = self.system.comment != "#" && !is_comment;
        self.screen.has_hash_operator |= may_be_operator;
        may_be_operator && self.signs.hash_is_operator
    }

    /// The sign that opens a comment is as long as its `closer`.
    fn open_comment(&mut self, closer: &'static str, offset: usize) -> usize {
        self.comment_end = Some(closer.as_bytes());
        self.blank(offset..offset + closer.len());
        closer.len()
    }

    fn pass_comment(&mut self, rest: &[u8], closer: &[u8], offset: usize) -> usize {
        let end = rest.windows(closer.len()).position(|pair| pair == closer);
        if end.is_some() {
            self.comment_end = None;
        }
        let length = end.map_or(rest.len(), |end| end + closer.len());
        self.blank(offset..offset + length);
        length
    }

    /// A backslash at the end of a line joins it to the next.
    fn continue_line(&mut self, offset: usize) {
        self.blank(offset..offset + 1);
        if let Some(open) = self.open.as_mut().filter(|open| open.depth == 0) {
            open.last = b',';
        }
    }

    /// Takes in the sign, the string or the run of letters and digits that `rest` starts with, and
    /// returns its length.
    fn token(&mut self, rest: &[u8], offset: usize) -> usize {
        if self.open.is_none() {
            self.begin(offset, false);
        }
        let Some(open) = &mut self.open else { return 1 };
        let starts_value = open.depth == 0 && open.last == b'=';
        let mut length = 1;
        match rest[0] {
            b';' if open.depth == 0 && !open.part.is_output => {
                self.close();
                return 1;
            }
            // An escaped quote opens nothing. Otherwise each one in an unclosed string would search the rest of the line.
            quote if self.system.quotes.contains(&quote) && open.last != b'\\' => {
                length = string_length(rest).unwrap_or(1)
            }
            b'(' | b'[' | b'{' => {
                open.has_rows |= starts_value && rest[0] == b'[';
                open.depth += 1;
            }
            b')' | b']' | b'}' => open.depth = open.depth.saturating_sub(1),
            b'|' => open.has_rows |= open.depth == 0,
            _ => {
                let is_plain = |b: &&u8| b.is_ascii_alphanumeric() || !b.is_ascii();
                length = rest.iter().take_while(is_plain).count().max(1);
            }
        }
        (open.last, open.part.range.end) = (rest[length - 1], offset + length);
        length
    }
}

/// The length of the string that `rest` starts with, quotes included; `None` if it does not end on this line.
fn string_length(rest: &[u8]) -> Option<usize> {
    let mut end = 1;
    while *rest.get(end)? != rest[0] {
        end += if rest[end] == b'\\' { 2 } else { 1 };
    }
    Some(end + 1)
}

/// Whether `code` starts with `name =` or `name :=`, as no output does.
fn is_assignment(code: &str) -> bool {
    let after = code
        .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
        .trim_start_matches(is_space);
    starts_word(code) && (after.starts_with('=') || after.starts_with(":="))
}

fn starts_word(code: &str) -> bool {
    code.starts_with(|c: char| c.is_alphabetic() || c == '_')
}
