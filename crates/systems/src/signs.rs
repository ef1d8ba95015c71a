//! The signs and lines that are taken alike in the text of any system.

/// Stands in a paste for a `#` that starts no comment.
pub const HASH: char = '\u{1f}';

/// A line that valsyz itself puts before a matrix.
#[derive(Clone, Copy)]
pub enum Header {
    /// `ring:`.
    Ring,
    /// `size:`.
    Size,
}

/// The header that `line` starts with, and the offset of its value.
pub fn header(line: &str) -> Option<(Header, usize)> {
    let (key, rest) = line.split_at_checked(4)?;
    let keys = [("ring", Header::Ring), ("size", Header::Size)];
    let (_, header) = keys.into_iter().find(|(name, _)| key.eq_ignore_ascii_case(name))?;
    let value = rest.trim_start_matches([' ', '\t', '\u{a0}']).strip_prefix([':', '：'])?;
    (!value.starts_with('=')).then_some((header, line.len() - value.len()))
}

/// Whether a line that starts so is for someone else: a header, another system's comment, or the
/// fence of a Markdown block.
pub fn is_remark(line: &str) -> bool {
    ["//", "\\\\", "-- ", "```"].iter().any(|mark| line.starts_with(mark)) || header(line).is_some()
}

/// The bytes of the first line of `text`, without its end.
pub fn line_length(text: &str) -> usize {
    let is_end = |b: &u8| matches!(b, b'\n' | b'\r');
    let is_plain = |block: &&[u8]| block.iter().fold(true, |all, b| all & !is_end(b));
    let blocks = 32 * text.as_bytes().chunks_exact(32).take_while(is_plain).count();
    blocks + text.as_bytes()[blocks..].iter().take_while(|b| !is_end(b)).count()
}

/// White space, the invisible marks that editors leave, and the end-of-file mark of DOS.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
}

/// The Greek letters that LaTeX has commands for.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho σsigma τtau φphi χchi ψpsi ωomega";

/// Each letter, and its name.
pub fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|pair| pair.split_at('α'.len_utf8()))
}
