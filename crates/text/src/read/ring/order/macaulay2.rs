//! The orderings of Macaulay2, which the options `MonomialOrder`, `Weights` and `Degrees` of a ring give together.

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::orders::{Kind, kind_named};

use super::{Builder, Setting, list};
use crate::Result;
use crate::read::cursor::Cursor;
use crate::read::scope::Definitions;

/// The order of a ring with these options in its brackets, and this many variables.
pub fn of_options<'a>(
    options: &[Setting<'a>],
    variable_count: usize,
    definitions: Option<Definitions<'a>>,
) -> Result<MonomialOrder> {
    let offset = options.first().map_or(0, |option| option.value.offset());
    let value = |keyword| value_of(options, keyword);
    Builder::order(variable_count, definitions, offset, |builder| {
        let degrees = builder.degrees_of(options);
        let mut parts = Parts { builder, degrees };
        if let Some(mut cursor) = value("Weights") {
            parts.weights(&mut cursor).filter(|()| cursor.ends_argument())?;
        }
        if let Some(mut cursor) = value("MonomialOrder") {
            parts.all(&mut cursor).filter(|()| cursor.ends_argument())?;
        }
        match parts.builder.rest() {
            0 => Some(()),
            rest => parts.grevlex(rest),
        }
    })
}

/// Whether these options leave each of so many variables the degree 1.
pub fn keeps_degrees_one<'a>(
    options: &[Setting<'a>],
    variable_count: usize,
    definitions: Option<Definitions<'a>>,
) -> bool {
    let degrees = Builder::new(variable_count, definitions).degrees_of(options);
    degrees.is_some_and(|degrees| degrees.iter().all(|&degree| degree == 1))
}

fn value_of<'a>(options: &[Setting<'a>], keyword: &str) -> Option<Cursor<'a>> {
    options.iter().rfind(|it| it.keyword == keyword).map(|it| it.value.clone())
}

/// Reads the parts of an ordering.
struct Parts<'a, 'b> {
    builder: &'b mut Builder<'a>,
    /// The weight of each variable in `GRevLex`, if that is known.
    degrees: Option<Vec<u32>>,
}

impl Parts<'_, '_> {
    /// One part, or a list of them.
    fn all(&mut self, cursor: &mut Cursor) -> Option<()> {
        cursor.attempt(|it| it.word().filter(|&word| word == "ProductOrder"));
        if cursor.eat('{') {
            list(cursor, '}', |it| self.part(it)).map(drop)
        } else {
            self.part(cursor)
        }
    }

    fn part(&mut self, cursor: &mut Cursor) -> Option<()> {
        if let Some(size) = cursor.attempt(|it| self.builder.size(it)) {
            // `3:2` is three blocks of two.
            let (count, size) =
                if cursor.eat(':') { (size, self.builder.size(cursor)?) } else { (1, size) };
            return (0..count).try_for_each(|_| self.grevlex(size));
        }
        let (word, has_value) = (cursor.word()?, cursor.eat_all("=>"));
        match (word, has_value) {
            ("Eliminate", false) => {
                let size = self.builder.size(cursor).filter(|&size| size <= self.builder.rest())?;
                self.builder.degree(vec![1; size])
            }
            ("Weights", true) => self.weights(cursor),
            ("MonomialSize", true) => self.builder.number(cursor).map(drop),
            ("Position", true) => match cursor.word()? {
                "Up" => self.builder.rows(false),
                "Down" => self.builder.rows(true),
                _ => None,
            },
            ("GRevLex", true) if cursor.next == '{' => {
                let weights = self.builder.braced(cursor, Builder::number)?;
                self.builder.weighted(Kind::WeightedGrevlex, weights)
            }
            _ => {
                let size = if has_value { self.builder.size(cursor)? } else { self.builder.rest() };
                match kind_named(word)? {
                    Kind::Grevlex => self.grevlex(size),
                    kind => self.builder.plain(kind, size),
                }
            }
        }
    }

    fn weights(&mut self, cursor: &mut Cursor) -> Option<()> {
        let weights = self.builder.braced(cursor, Builder::number)?;
        self.builder.degree(weights)
    }

    /// Adds a block of `GRevLex`, in which the variables weigh their degrees.
    fn grevlex(&mut self, size: usize) -> Option<()> {
        let weights = self.degrees.as_ref()?[self.builder.taken..].get(..size)?;
        self.builder.weighted(Kind::WeightedGrevlex, weights.to_vec())
    }
}

impl Builder<'_> {
    /// The degree of each variable, if that is known.
    fn degrees_of(&self, options: &[Setting]) -> Option<Vec<u32>> {
        match value_of(options, "Degrees") {
            _ if value_of(options, "Heft").is_some() => None,
            Some(mut cursor) => self.degrees(&mut cursor).filter(|_| cursor.ends_argument()),
            None => Some(vec![1; self.variable_count]),
        }
    }

    /// Passes a list in braces, with at most one item for each variable. In it `3:1` stands for `1, 1, 1`.
    fn braced<T: Clone>(
        &self,
        cursor: &mut Cursor,
        item: fn(&Self, &mut Cursor) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        cursor.eat('{').then_some(())?;
        list(cursor, '}', |cursor| {
            let count = cursor.attempt(|it| self.size(it).filter(|_| it.eat(':'))).unwrap_or(1);
            let item = item(self, cursor).filter(|_| items.len() + count <= self.variable_count)?;
            items.extend(std::iter::repeat_n(item, count));
            Some(())
        })?;
        Some(items)
    }

    /// Passes the value of `Degrees`, and gives the weights that Macaulay2 makes of it. For degrees with several
    /// components it chooses a linear form. That is known if their first components are all positive, and if all are
    /// unit vectors.
    fn degrees(&self, cursor: &mut Cursor) -> Option<Vec<u32>> {
        // The first component, and the sum of all.
        let degree = |builder: &Self, cursor: &mut Cursor| {
            let components = match cursor.next {
                '{' => builder.braced(cursor, Self::number)?,
                _ => vec![builder.number(cursor)?],
            };
            Some((*components.first()?, components.into_iter().fold(0, u32::saturating_add)))
        };
        let (firsts, sums): (Vec<_>, Vec<_>) = self.braced(cursor, degree)?.into_iter().unzip();
        let weights = match firsts.contains(&0) {
            true => Some(sums).filter(|sums| sums.iter().all(|&sum| sum == 1))?,
            false => firsts,
        };
        (weights.len() == self.variable_count).then_some(weights)
    }
}
