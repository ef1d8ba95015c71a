//! Indexed names. `x(1)`, `x[1]` and `x_{1}` are all spelt `x_1`, and `w_(3,0)` and `w(3)(0)` are
//! spelt `w_3_0`.

use super::cursor::{Cursor, Gap};

/// The values of one index, from `first` to `last`. In an entry they are equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Index {
    pub first: u64,
    pub last: u64,
}

/// Passes the groups of indices that stand directly after a name. In a ring, an index may be a range
/// such as `1..3`.
pub fn indices(cursor: &mut Cursor, may_range: bool) -> Vec<Index> {
    let mut all = Vec::new();
    while cursor.gap == Gap::None {
        let Some(group) = cursor.attempt(|ahead| group(ahead, may_range)) else { break };
        all.extend(group);
    }
    all
}

fn group(cursor: &mut Cursor, may_range: bool) -> Option<Vec<Index>> {
    let (_, close) =
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|it| cursor.eat(it.0))?;
    let mut group = Vec::new();
    loop {
        let first = cursor.digits()?.parse().unwrap_or(u64::MAX);
        let is_range = may_range && cursor.eat_all("..");
        let last = if is_range { cursor.number("").ok()? } else { first };
        group.push(Index { first, last });
        if !cursor.eat(',') {
            return cursor.eat(close).then_some(group);
        }
    }
}

/// The plain spelling of `stem` with these indices.
pub fn spelling(stem: &str, indices: impl IntoIterator<Item = u64>) -> String {
    let stem = stem.strip_suffix('_').unwrap_or(stem).to_owned();
    indices.into_iter().fold(stem, |name, index| name + "_" + &index.to_string())
}
