//! Betti tables.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use valsyz_groebner::unstable::BettiNumbers;

use crate::Fibres;
use crate::fibres::{MARK, side_by_side};

/// A run of more empty rows than this is printed as one line.
const MOST_EMPTY_ROWS: i64 = 20;

/// The graded Betti numbers of a module over a field. The number β(i, d) counts the generators of degree d of the
/// free module Fᵢ in its minimal resolution F₀ ← F₁ ← F₂ ← ….
///
/// It is displayed as in Macaulay2, with β(i, i + r) in column i and row r:
///
/// ```text
///        0 1 2
/// total: 1 3 2
///     0: 1 . .
///     1: . 3 2
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiTable(BettiNumbers);

impl BettiTable {
    pub(crate) fn new(numbers: BettiNumbers) -> Self {
        Self(numbers)
    }

    /// β(i, `degree`).
    pub fn get(&self, i: usize, degree: i64) -> usize {
        degree.try_into().ok().and_then(|degree| self.0.get(&(i, degree))).copied().unwrap_or(0)
    }

    /// The i, the degree and the value of each nonzero number, ordered by i and then by the degree.
    pub fn entries(&self) -> impl Iterator<Item = (usize, i64, usize)> {
        self.0.iter().map(|(&(i, degree), &count)| (i, degree.into(), count))
    }

    /// The ranks of F₀, F₁, …, up to the last that is not 0.
    pub fn totals(&self) -> Vec<usize> {
        let mut totals = vec![0; self.projective_dimension().map_or(0, |last| last + 1)];
        self.entries().for_each(|(i, _, count)| totals[i] += count);
        totals
    }

    /// The length of the resolution; `None` for the module 0.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.entries().map(|(i, ..)| i).max()
    }

    /// The Castelnuovo–Mumford regularity, which is the number of the last row; `None` for the module 0.
    pub fn regularity(&self) -> Option<i64> {
        self.rows().max()
    }

    fn rows(&self) -> impl Iterator<Item = i64> {
        self.entries().map(|(i, degree, _)| degree - i as i64)
    }

    /// Its lines, with the rows and the columns that it or the `other` table has. An entry in which they differ is marked.
    fn lines(&self, other: &Self) -> Vec<String> {
        let totals = [self, other].map(Self::totals);
        let count = totals[0].len().max(totals[1].len());
        let line = |label: String, numbers: &dyn Fn(usize) -> [usize; 2]| {
            let cell = |[own, other]: [usize; 2]| {
                (if own == 0 { ".".into() } else { own.to_string() }, own != other)
            };
            Vec::from_iter([(label, false)].into_iter().chain((0..count).map(numbers).map(cell)))
        };
        let heading = [String::new()].into_iter().chain((0..count).map(|i| i.to_string()));
        let mut cells = vec![
            heading.map(|text| (text, false)).collect(),
            line("total:".into(), &|i| totals.each_ref().map(|it| it.get(i).copied().unwrap_or(0))),
        ];
        let mut previous = None;
        for row in BTreeSet::from_iter(self.rows().chain(other.rows())) {
            let mut first = previous.replace(row).map_or(row, |it| it + 1);
            if row - first > MOST_EMPTY_ROWS {
                cells.push(vec![("...".into(), false)]);
                first = row;
            }
            let numbers = |row: i64, i: usize| [self, other].map(|it| it.get(i, row + i as i64));
            cells.extend((first..=row).map(|row| line(format!("{row}:"), &|i| numbers(row, i))));
        }
        aligned(&cells, self != other)
    }
}

/// The lines of a table of texts, each flush right in its column. With `has_marks` each is followed by its mark or a space.
fn aligned(cells: &[Vec<(String, bool)>], has_marks: bool) -> Vec<String> {
    let width =
        |j: usize| cells.iter().filter_map(|line| line.get(j)).map(|(text, _)| text.len()).max();
    let widths = Vec::from_iter((0..).map_while(width));
    let line = |line: &Vec<(String, bool)>| {
        let cell = |((text, is_marked), &width): (&(String, bool), &usize)| {
            let mark = has_marks.then_some(if *is_marked { MARK } else { ' ' });
            format!("{text:>width$}{}", String::from_iter(mark))
        };
        Vec::from_iter(line.iter().zip(&widths).map(cell)).join(" ")
    };
    cells.iter().map(line).collect()
}

impl Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&side_by_side(&[self.lines(self)]))
    }
}

impl Display for Fibres<BettiTable> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (generic, Some(special)) = (self.generic(), self.special()) else {
            return self.generic().fmt(f);
        };
        let under = |heading: &str, lines| [vec![heading.to_owned()], lines].concat();
        f.write_str(&side_by_side(&[
            under("generic fibre", generic.lines(special)),
            under("special fibre", special.lines(generic)),
        ]))
    }
}
