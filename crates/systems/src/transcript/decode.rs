//! Bytes to text, as Windows and editors save it.

use std::char::REPLACEMENT_CHARACTER;

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252.
///
/// What cannot be decoded becomes U+FFFD, which is an error only outside a comment. A terminal's
/// colour codes are dropped.
pub fn decode(bytes: Vec<u8>) -> String {
    let mut text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| mixed(error.as_bytes())),
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains(ESCAPE) { without_colours(&text) } else { text }
}

const ESCAPE: char = '\u{1b}';

/// Drops the control sequences of a terminal, such as `ESC [ 1;32 m`.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split(ESCAPE);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_parameter = |c: char| c.is_ascii_digit() || matches!(c, ';' | ':' | '?');
        let sequence = piece.strip_prefix('[').map(|rest| rest.trim_start_matches(is_parameter));
        let rest = sequence.and_then(|rest| rest.strip_prefix(|c: char| c.is_ascii_alphabetic()));
        match rest.or_else(|| piece.strip_prefix("(B")) {
            Some(rest) => plain += rest,
            None => plain.extend([ESCAPE].into_iter().chain(piece.chars())),
        }
    }
    plain
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, odd) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    chars.chain(odd.first().map(|_| None)).map(|c| c.unwrap_or(REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let chars = bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)));
    chars.map(|c| c.unwrap_or(REPLACEMENT_CHARACTER)).collect()
}

/// UTF-8 with stray bytes, of which those that mean something here are read as Windows-1252.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x96 | 0x97 => '–',
            0xa0.. => char::from(byte),
            _ => REPLACEMENT_CHARACTER,
        }));
    }
    text
}
