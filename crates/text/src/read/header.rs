//! How a `ring:` or `size:` line starts.

#[derive(Clone, Copy)]
pub enum Header {
    Ring,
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
