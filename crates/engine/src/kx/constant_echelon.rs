//! Gaussian elimination on vectors of constants, for one step of M-Basis.

use smallvec::SmallVec;
use valsyz_arith::field::{GaloisField, Term};

/// The terms of a linear combination. Most have few, and then stay on the stack.
pub(super) type Terms<'a, E> = SmallVec<[Term<'a, E>; 16]>;

/// A reduced echelon form of constant vectors, which remembers how it was made.
pub(super) struct ConstantEchelon<'a, F: GaloisField> {
    field: &'a F,
    /// The number of entries of a vector.
    length: usize,
    /// The reduced vectors, end to end. Each has −1 at its pivot and 0 at the other pivots, and is
    /// followed by its weights on the independent vectors that were inserted.
    reduced: Vec<F::Element>,
    pivot_rows: Vec<usize>,
    /// The vector that is being inserted, followed by its weights.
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
            length,
            reduced: Vec::with_capacity(rank * (length + rank)),
            pivot_rows: Vec::with_capacity(rank),
            current: vec![field.zero(); length + rank],
        }
    }

    pub fn clear(&mut self) {
        self.reduced.clear();
        self.pivot_rows.clear();
    }

    /// Inserts the constant coefficients of a flat column.
    pub fn insert(&mut self, column: &[F::Element]) -> Inserted<F::Element> {
        let field = self.field;
        let width = self.current.len();
        let given = self.length.min(column.len());
        self.current[..given].clone_from_slice(&column[..given]);
        self.current[given..].fill(field.zero());
        let weights = self.pivot_rows.iter().map(|&row| self.current[row].clone());
        let terms: Terms<_> = weights.zip(self.reduced.chunks(width)).collect();
        field.combine(&mut self.current, &terms);
        drop(terms);

        let Some(row) = self.current[..self.length].iter().position(|c| !field.is_zero(c)) else {
            return Inserted::Dependent;
        };
        let pivot = self.current[row].clone();
        let inverse = field.inv(&pivot).expect("the pivot is not zero");
        self.current[self.length + self.pivot_rows.len()] = field.one();
        let start = self.reduced.len();
        self.reduced.resize(start + width, field.zero());
        let (earlier, new) = self.reduced.split_at_mut(start);
        field.combine(new, &[(field.neg(&inverse), &self.current)]);
        for vector in earlier.chunks_mut(width) {
            let weight = vector[row].clone();
            field.combine(vector, &[(weight, new)]);
        }
        self.pivot_rows.push(row);
        Inserted::Independent { row, pivot }
    }

    /// After a dependent vector: the weights with which the independent ones cancel it.
    pub fn relation(&self) -> &[F::Element] {
        &self.current[self.length..]
    }
}
