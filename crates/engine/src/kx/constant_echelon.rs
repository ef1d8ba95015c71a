//! Gaussian elimination on vectors of constants, for one step of M-Basis.

use std::mem::replace;

use smallvec::SmallVec;
use valsyz_arith::field::{GaloisField, Term};
use valsyz_control::{Error, Result};

/// The terms of a linear combination. Most have few, and then stay on the stack.
pub(super) type Terms<'a, E> = SmallVec<[Term<'a, E>; 16]>;

/// A reduced echelon form of constant vectors, which remembers how it was made.
///
/// It is Gauss–Jordan elimination in place. A reduced vector has −1 in its own pivot row and 0 in
/// the others, so those entries need no storing. In their stead, the row of pivot k holds the
/// vector's *weight* on the k-th independent vector that was inserted.
pub(super) struct ConstantEchelon<'a, F: GaloisField> {
    field: &'a F,
    /// The reduced vectors, end to end.
    reduced: Vec<F::Element>,
    /// The row of each pivot, in the order in which they were found.
    pivot_rows: Vec<usize>,
    /// The other rows, in increasing order.
    free_rows: Vec<usize>,
    /// The vector that is being inserted.
    current: Vec<F::Element>,
}

/// What inserting a vector showed.
pub(super) enum Inserted<E> {
    /// It is independent of the earlier ones. Reduced by them, it starts in this row with this entry.
    Independent { row: usize, pivot: E },
    /// It depends on them, by [`ConstantEchelon::relation`].
    Dependent,
}

impl<'a, F: GaloisField> ConstantEchelon<'a, F> {
    /// For at most `rank` independent vectors with `length` entries.
    pub fn new(field: &'a F, length: usize, rank: usize) -> Self {
        Self {
            field,
            reduced: Vec::with_capacity(rank * length),
            pivot_rows: Vec::with_capacity(rank),
            free_rows: (0..length).collect(),
            current: vec![field.zero(); length],
        }
    }

    pub fn clear(&mut self) {
        self.reduced.clear();
        self.pivot_rows.clear();
        self.free_rows.clear();
        self.free_rows.extend(0..self.current.len());
    }

    /// Inserts the constant coefficients of a flat column. Fails if its pivot has no inverse, which
    /// can only be over a product of fields.
    pub fn insert(&mut self, column: &[F::Element]) -> Result<Inserted<F::Element>> {
        let field = self.field;
        let length = self.current.len();
        let given = length.min(column.len());
        self.current[..given].clone_from_slice(&column[..given]);
        self.current[given..].fill(field.zero());
        let mut terms = Terms::new();
        for (&row, vector) in self.pivot_rows.iter().zip(self.reduced.chunks(length)) {
            let entry = replace(&mut self.current[row], field.zero());
            if !field.is_zero(&entry) {
                terms.push((entry, vector));
            }
        }
        field.combine(&mut self.current, &terms);
        drop(terms);

        let is_nonzero = |&row: &usize| !field.is_zero(&self.current[row]);
        let Some(first) = self.free_rows.iter().position(is_nonzero) else {
            return Ok(Inserted::Dependent);
        };
        let row = self.free_rows.remove(first);
        let pivot = replace(&mut self.current[row], field.one());
        let inverse = field.inv(&pivot).ok_or(Error::Inconsistent("a pivot has no inverse"))?;
        let start = self.reduced.len();
        self.reduced.resize(start + length, field.zero());
        let (earlier, new) = self.reduced.split_at_mut(start);
        field.combine(new, &[(field.neg(&inverse), &self.current)]);
        for vector in earlier.chunks_mut(length) {
            let entry = replace(&mut vector[row], field.zero());
            if !field.is_zero(&entry) {
                field.combine(vector, &[(entry, new)]);
            }
        }
        self.pivot_rows.push(row);
        Ok(Inserted::Independent { row, pivot })
    }

    /// After a dependent vector: the weights with which the independent ones cancel it.
    pub fn relation(&self) -> impl Iterator<Item = &F::Element> {
        self.pivot_rows.iter().map(|&row| &self.current[row])
    }
}
