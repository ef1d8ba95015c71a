//! The lexer: skips spaces and comments, and reads typographic signs as ASCII.

use std::ops::Range;

use valsyz_systems::signs::{HASH, is_remark, is_space, line_length};

use crate::error::abridged;
use crate::{Error, ErrorKind, Result};

/// What [`Cursor::next`] is at the end of the text.
pub const END: char = '\0';

/// What lies between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
}

/// A position at the start of a token.
#[derive(Clone)]
pub struct Cursor<'a> {
    /// The text from that token on.
    rest: &'a str,
    /// The offset in the file of the end of `rest`.
    end: usize,
    /// The bytes that `next` takes.
    width: usize,
    /// The offset of the end of the token before.
    previous: usize,
    /// The first character of the token, as ASCII if it has such a form.
    pub next: char,
    /// What came before it.
    pub gap: Gap,
}

impl<'a> Cursor<'a> {
    /// For `text` that starts at `offset` in its file.
    pub fn new(text: &'a str, offset: usize) -> Self {
        let end = offset + text.len();
        let mut cursor =
            Self { rest: text, end, width: 0, previous: offset, next: END, gap: Gap::Line };
        cursor.settle();
        cursor
    }

    /// For this part of a whole file.
    pub fn within(file: &'a str, range: &Range<usize>) -> Self {
        Self::new(&file[range.clone()], range.start)
    }

    pub fn offset(&self) -> usize {
        if self.next == END { self.previous } else { self.end - self.rest.len() }
    }

    /// Passes `length` bytes, and returns them.
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        (self.gap, self.previous) = (Gap::None, self.end - self.rest.len());
        self.settle();
        taken
    }

    fn settle(&mut self) {
        loop {
            let Some(c) = self.rest.chars().next() else {
                (self.next, self.width) = (END, 0);
                return;
            };
            if c == '#' || (self.gap == Gap::Line && is_remark(self.rest)) {
                self.rest = &self.rest[line_length(self.rest)..];
            } else if is_space(c) {
                self.gap = self.gap.max(if is_line_end(c) { Gap::Line } else { Gap::Space });
                self.rest = &self.rest[c.len_utf8()..];
            } else {
                let is_power = self.rest.starts_with("**");
                (self.next, self.width) =
                    if is_power { ('^', 2) } else { (ascii(c), c.len_utf8()) };
                return;
            }
        }
    }

    /// Passes one character.
    pub fn advance(&mut self) {
        self.take(self.width);
    }

    /// Passes everything before `offset`.
    pub fn skip_to(&mut self, offset: usize) {
        while self.next != END && self.offset() < offset {
            self.advance();
        }
    }

    /// Passes the rest of the line.
    pub fn skip_line(&mut self) {
        self.take(line_length(self.rest));
    }

    pub fn eat(&mut self, c: char) -> bool {
        let found = self.next == c;
        if found {
            self.advance();
        }
        found
    }

    /// Passes all these signs, or none.
    pub fn eat_all(&mut self, signs: &str) -> bool {
        self.attempt(|ahead| signs.chars().all(|c| ahead.eat(c)).then_some(())).is_some()
    }

    /// Passes what `read` does, unless it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// Whether an argument or an item of a list ends here.
    pub fn ends_argument(&self) -> bool {
        matches!(self.next, ',' | ')' | ']' | '}' | '>' | ';' | END)
    }

    /// Passes a whole number that is a whole argument. Sage's examples write it as `Integer(3)`.
    pub fn count(&mut self) -> Option<u64> {
        self.attempt(|it| {
            let is_wrapped =
                it.attempt(|it| (it.word()? == "Integer" && it.eat('(')).then_some(()));
            let count = it.digits()?.parse().unwrap_or(u64::MAX);
            ((is_wrapped.is_none() || it.eat(')')) && it.ends_argument()).then_some(count)
        })
    }

    /// Passes everything up to a comma or a closing bracket, with any brackets that open on the way.
    pub fn skip_argument(&mut self) {
        let mut depth = 0usize;
        loop {
            match self.next {
                END => return,
                ',' | ')' | ']' | '}' if depth == 0 => return,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            self.advance();
        }
    }

    /// Passes arguments with commas between them, up to their closing bracket.
    pub fn skip_argument_list(&mut self) {
        self.skip_argument();
        while self.eat(',') {
            self.skip_argument();
        }
    }

    /// The text from here to the last token that `later` has passed.
    pub fn up_to(&self, later: &Self) -> &'a str {
        &self.rest[..later.previous.saturating_sub(self.end - self.rest.len())]
    }

    /// The length of the run of ASCII letters and digits that starts here, and the bytes after it.
    pub fn peek_run(&self) -> (usize, &'a [u8]) {
        let length = self.rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        (length, &self.rest.as_bytes()[length..])
    }

    /// The text from here to the end of the line.
    pub fn up_to_line_end(&self) -> &'a str {
        &self.rest[..line_length(self.rest)]
    }

    /// The word that stands here, or the empty one.
    pub fn peek_word(&self) -> &'a str {
        self.clone().word().unwrap_or_default()
    }

    /// Passes everything up to the next word, and the word.
    pub fn next_word(&mut self) -> Option<&'a str> {
        while self.next != END {
            if let Some(word) = self.word() {
                return Some(word);
            } else if self.digits().is_none() {
                self.advance();
            }
        }
        None
    }

    /// All the words from here on.
    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let mut ahead = self.clone();
        std::iter::from_fn(move || ahead.next_word())
    }

    pub fn expect(&mut self, c: char) -> Result<()> {
        if self.eat(c) { Ok(()) } else { Err(self.expected(&format!("`{c}`"))) }
    }

    /// Requires the end of the text.
    pub fn finish(&self) -> Result<()> {
        if self.next == END { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// The cursor after one more character.
    pub fn ahead(&self) -> Self {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    /// Passes the digits that stand here, if any.
    pub fn digits(&mut self) -> Option<&'a str> {
        let bytes = self.rest.as_bytes();
        // Whole blocks are tested without a branch, which long numbers repay.
        let is_digits = |block: &&[u8]| block.iter().fold(true, |all, b| all & b.is_ascii_digit());
        let blocks = 16 * bytes.chunks_exact(16).take_while(is_digits).count();
        let length = blocks + bytes[blocks..].iter().take_while(|b| b.is_ascii_digit()).count();
        (length > 0).then(|| self.take(length))
    }

    /// Passes a whole number, which saturates: the limits are lower.
    pub fn number(&mut self, what: &str) -> Result<u64> {
        let digits = self.digits().ok_or_else(|| self.expected(what))?;
        Ok(digits.parse().unwrap_or(u64::MAX))
    }

    /// Passes the letters, digits and underscores that stand here, unless a digit is first.
    pub fn word(&mut self) -> Option<&'a str> {
        let continues = |c: char| c == '_' || (c.is_alphanumeric() && superscript(c).is_none());
        if !self.starts_word() {
            return None;
        }
        // A letter that cannot continue a word must still be passed.
        let length = self.rest.find(|c| !continues(c)).unwrap_or(self.rest.len());
        Some(self.take(length.max(self.width)))
    }

    /// Whether the text goes on with exactly these bytes.
    pub fn starts_with(&self, signs: &str) -> bool {
        self.rest.starts_with(signs)
    }

    /// Whether parentheses open here that hold several items.
    pub fn starts_tuple(&self) -> bool {
        let mut ahead = self.clone();
        ahead.eat('(') && {
            ahead.skip_argument();
            ahead.next == ','
        }
    }

    pub fn starts_word(&self) -> bool {
        self.next.is_alphabetic() || self.next == '_'
    }

    pub fn error(&self, kind: ErrorKind, reason: impl Into<String>) -> Error {
        Error::new(kind, reason).at(self.offset())
    }

    /// The error for a token that is not `what`.
    pub fn expected(&self, what: &str) -> Error {
        let token = self.clone().word().or_else(|| self.clone().digits());
        let found = match self.next {
            END => "the end of the input".into(),
            char::REPLACEMENT_CHARACTER => "a byte that is not text".into(),
            HASH => "`#`".into(),
            c if c.is_control() => format!("the control character {}", c.escape_unicode()),
            _ => format!("`{}`", abridged(token.unwrap_or(&self.rest[..self.width]))),
        };
        self.error(ErrorKind::Syntax, format!("expected {what}, found {found}"))
    }
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn ascii(c: char) -> char {
    match c {
        END => char::REPLACEMENT_CHARACTER,
        '\u{1}'..='\u{7f}' => c,
        '−' | '\u{2010}'..='\u{2014}' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '\u{2062}' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        // The full-width forms of ASCII's signs.
        '！'..='／' | '：'..='＠' | '［'..='＾' | '｛'..='～' => {
            (c as u32 - 0xfee0) as u8 as char
        }
        _ => c,
    }
}

/// The value of a raised digit.
pub fn superscript(c: char) -> Option<u64> {
    match c {
        '¹' => Some(1),
        '²' | '³' => Some(c as u64 - '°' as u64),
        '⁰' | '⁴'..='⁹' => Some(c as u64 - '⁰' as u64),
        _ => None,
    }
}
