//! Brackets that let another system read a long entry.
//!
//! Python and gp take a sum for a tree as deep as it is long, and Macaulay2 adds its terms one at a
//! time, in quadratic time. Groups of groups make a shallow tree.

use std::ops::Range;

use crate::Format;

/// The most terms, or factors, that are left in a row. Python 3.11 fails near a depth of 3000 and gp
/// 2.15 before 20000, and the rows of an entry, a term and a coefficient add up.
const LONGEST_ROW: usize = 500;
/// The members of a group. Macaulay2 1.21 adds 20000 terms in 1.1 s with 32, and in 8 s with 1000.
const GROUP: usize = 32;
/// The most digits that Macaulay2 is given at once. Version 1.21 reads so many in under 0.1 s, and ten
/// times as many in 17 s.
const LONGEST_MACAULAY2_NUMBER: usize = 10_000;
/// The digits in each part of a longer number, for which that time is nothing.
const NUMBER_PART: usize = 1000;

/// How the entries of a script are bracketed.
#[derive(Clone, Copy)]
pub struct Grouping {
    longest_number: usize,
}

impl Grouping {
    /// `None` where entries are left as they are. Singular reads a sum of any length.
    pub fn of(format: Format) -> Option<Self> {
        match format {
            Format::Sage | Format::Gp => Some(Self { longest_number: usize::MAX }),
            Format::Macaulay2 => Some(Self { longest_number: LONGEST_MACAULAY2_NUMBER }),
            _ => None,
        }
    }

    /// Brackets the entry that `text` has from `start` on, as the pen wrote it.
    pub fn apply(self, text: &mut Vec<u8>, start: usize) {
        if text.len() - start > LONGEST_ROW {
            let entry = text.split_off(start);
            self.sum(&entry, text);
        }
    }

    fn sum(self, sum: &[u8], out: &mut Vec<u8>) {
        let terms = split_before(sum, b"+-");
        push_row(&terms, b'+', LONGEST_ROW, out, &|term, out| {
            let (sign, product) = term.split_at(usize::from(matches!(term, [b'+' | b'-', ..])));
            out.extend_from_slice(sign);
            let factors = split_before(product, b"*");
            push_row(&factors, b'*', LONGEST_ROW, out, &|factor, out| self.factor(factor, out));
        });
    }

    /// A factor may be a quotient, with a sum in brackets on either side.
    fn factor(self, mut rest: &[u8], out: &mut Vec<u8>) {
        while let Some(&first) = rest.first() {
            let digits = rest.iter().take_while(|b| b.is_ascii_digit()).count();
            let length = if first == b'(' {
                let inside = first_brackets(rest);
                out.push(b'(');
                self.sum(&rest[inside.clone()], out);
                inside.end
            } else if digits > self.longest_number {
                push_by_halves(&rest[..digits], out);
                digits
            } else {
                out.extend_from_slice(&rest[..digits.max(1)]);
                digits.max(1)
            };
            rest = &rest[length..];
        }
    }
}

/// Each byte of `text`, with the number of brackets that are open after it.
fn with_depths(text: &[u8]) -> impl Iterator<Item = (u8, isize)> {
    text.iter().scan(0, |depth, &byte| {
        *depth += isize::from(byte == b'(') - isize::from(byte == b')');
        Some((byte, *depth))
    })
}

/// What lies inside the bracket that `text` starts with.
fn first_brackets(text: &[u8]) -> Range<usize> {
    1..with_depths(text).position(|(_, depth)| depth == 0).unwrap_or(text.len())
}

/// Cuts `text` before each of these operators that is neither in brackets nor the sign of an exponent.
fn split_before<'a>(text: &'a [u8], operators: &[u8]) -> Vec<&'a [u8]> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (i, (byte, depth)) in with_depths(text).enumerate().skip(1) {
        if depth == 0 && operators.contains(&byte) && text[i - 1] != b'^' {
            pieces.push(&text[start..i]);
            start = i;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Writes the `members` of a sum or a product, each of which starts with its operator. If there are more
/// than `longest`, they are put in groups.
fn push_row(
    members: &[&[u8]],
    operator: u8,
    longest: usize,
    out: &mut Vec<u8>,
    push_member: &dyn Fn(&[u8], &mut Vec<u8>),
) {
    if members.len() <= longest {
        for (i, &member) in members.iter().enumerate() {
            let bare = member.strip_prefix(&[operator]).filter(|_| i == 0);
            push_member(bare.unwrap_or(member), out);
        }
        return;
    }
    let group_length = GROUP.pow((members.len() - 1).ilog(GROUP));
    for (i, group) in members.chunks(group_length).enumerate() {
        out.extend((i > 0).then_some(operator));
        out.push(b'(');
        push_row(group, operator, GROUP, out, push_member);
        out.push(b')');
    }
}

/// Writes a number as `(high*10^k+low)`, and so on for both halves.
fn push_by_halves(digits: &[u8], out: &mut Vec<u8>) {
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    let digits = &digits[zeros.min(digits.len() - 1)..];
    if digits.len() <= NUMBER_PART {
        return out.extend_from_slice(digits);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    out.push(b'(');
    push_by_halves(high, out);
    out.extend_from_slice(format!("*10^{}+", low.len()).as_bytes());
    push_by_halves(low, out);
    out.push(b')');
}
