//! Indexed names. `x(1)`, `x[1]` and `x_{1}` are all spelt `x_1`, and `w_(3,0)` and `w(3)(0)` are
//! spelt `w_3_0`.

use super::cursor::{Cursor, Gap};

/// The values of one index, from `first` to `last`. In an entry they are equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Index {
    pub first: u64,
    pub last: u64,
}

/// Gives the number that a name stands for at the end of a range.
pub type Ends<'a> = &'a dyn Fn(&str) -> Option<u64>;

/// Passes the groups of indices that stand directly after a name. Given `ends`, an index may be a range
/// such as `1..3` or `1..n`.
pub fn indices(cursor: &mut Cursor, ends: Option<Ends>) -> Vec<Index> {
    let mut all = Vec::new();
    while cursor.gap == Gap::None {
        let Some(group) = cursor.attempt(|ahead| group(ahead, ends)) else { break };
        all.extend(group);
    }
    all
}

fn group(cursor: &mut Cursor, ends: Option<Ends>) -> Option<Vec<Index>> {
    let (_, close) =
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|it| cursor.eat(it.0))?;
    let mut group = Vec::new();
    loop {
        let first = cursor.digits()?.parse().unwrap_or(u64::MAX);
        let last = match ends.filter(|_| cursor.eat_all("..")) {
            Some(named) => cursor.word().map_or_else(|| cursor.number("").ok(), named)?,
            None => first,
        };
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

/// Passes the indices that follow `stem`, if any do, and gives the plain spelling of the whole.
pub fn plain_name(stem: &str, cursor: &mut Cursor) -> Option<String> {
    let indices = indices(cursor, None);
    (!indices.is_empty()).then(|| spelling(stem, indices.iter().map(|index| index.first)))
}

/// The parts of a plain spelling: `w` and the list 3, 0 for `w_3_0`.
pub fn stem_and_indices(mut name: &str) -> (&str, Vec<u64>) {
    let mut indices = Vec::new();
    while let Some((stem, digits)) = name.rsplit_once('_')
        && let Some(index) = digits.parse().ok().filter(|n: &u64| n.to_string() == digits)
    {
        indices.push(index);
        name = stem;
    }
    indices.reverse();
    (name, indices)
}
