//! Vectors of polynomials as lists of terms.

use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;

use super::{Table, Term};
use crate::work::Work;

/// One term of a vector, with its nonzero coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry<E> {
    /// The row.
    pub row: usize,
    /// One for each variable.
    pub exponents: Box<[u32]>,
    /// The coefficient.
    pub coefficient: E,
}

/// A vector that belongs to no [`Table`]. Its terms differ, and may stand in any order.
pub type Column<E> = Vec<Entry<E>>;

impl<E> Entry<E> {
    /// The same term, with another coefficient.
    pub fn with<T>(&self, coefficient: T) -> Entry<T> {
        Entry { row: self.row, exponents: self.exponents.clone(), coefficient }
    }

    /// The same term, with the image of its coefficient.
    pub fn map<T>(self, image: impl FnOnce(E) -> T) -> Entry<T> {
        Entry { row: self.row, exponents: self.exponents, coefficient: image(self.coefficient) }
    }
}

/// A vector with its terms in a [`Table`], the leading one first.
#[derive(Clone, Debug)]
pub struct Vector<E> {
    /// The terms.
    pub terms: Vec<Term>,
    /// Their nonzero coefficients.
    pub coefficients: Vec<E>,
    /// The degree that it would have if the whole computation were homogenised (Giovini, Mora, Niesi,
    /// Robbiano and Traverso). No term has a higher one.
    pub sugar: u32,
}

impl<E> Vector<E> {
    /// The sum of different terms with nonzero coefficients, given in any order.
    pub fn sorted(table: &Table, terms: Vec<Term>, mut coefficients: Vec<E>) -> Self {
        let sugar = table.highest_degree(&terms);
        let Some(order) = table.decreasing(&terms) else {
            return Self { terms, coefficients, sugar };
        };
        let mut given = Vec::from_iter(coefficients.drain(..).map(Some));
        coefficients.extend(order.iter().filter_map(|&i| given[i].take()));
        Self { terms: order.iter().map(|&i| terms[i]).collect(), coefficients, sugar }
    }

    /// The vector of a column.
    pub fn of_column(table: &mut Table, work: Work, column: Column<E>) -> Result<Self> {
        work.spend(2 * table.cost_of_term() * column.len() as u64)?;
        let (mut terms, mut coefficients) = (Vec::new(), Vec::new());
        for Entry { row, exponents, coefficient } in column {
            terms.push(table.term(&exponents, row)?);
            coefficients.push(coefficient);
        }
        Ok(Self::sorted(table, terms, coefficients))
    }

    /// The vectors of the nonzero columns.
    pub fn of_columns(table: &mut Table, work: Work, columns: Vec<Column<E>>) -> Result<Vec<Self>> {
        let nonzero = columns.into_iter().filter(|column| !column.is_empty());
        nonzero.map(|column| Self::of_column(table, work, column)).collect()
    }

    /// Its column, the leading term first.
    pub fn into_column(self, table: &Table) -> Column<E> {
        make_room_for::<Entry<E>>(2 * self.terms.len());
        let entry = |(term, coefficient)| Entry {
            row: table.row(term),
            exponents: table.exponents(term).collect(),
            coefficient,
        };
        self.terms.into_iter().zip(self.coefficients).map(entry).collect()
    }

    /// The column of each vector.
    pub fn into_columns(vectors: Vec<Self>, table: &Table) -> Vec<Column<E>> {
        vectors.into_iter().map(|vector| vector.into_column(table)).collect()
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The vector with the images of the coefficients, none of them zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Vector<T> {
        make_room_for::<(Term, T)>(self.terms.len());
        let coefficients = self.coefficients.iter().map(image).collect();
        Vector { terms: self.terms.clone(), coefficients, sugar: self.sugar }
    }
}

impl Table {
    /// The highest degree of these terms, or 0.
    pub fn highest_degree(&self, terms: &[Term]) -> u32 {
        terms.iter().map(|&term| self.degree(term)).max().unwrap_or(0)
    }

    /// The places of `terms`, that of the greatest first; `None` if they decrease as they stand.
    pub(crate) fn decreasing(&self, terms: &[Term]) -> Option<Vec<usize>> {
        if terms.is_sorted_by(|&a, &b| self.compare(a, b).is_gt()) {
            return None;
        }
        let mut order = Vec::from_iter(0..terms.len());
        order.sort_by(|&i, &j| self.compare(terms[j], terms[i]));
        Some(order)
    }
}
