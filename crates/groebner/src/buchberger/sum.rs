//! A vector while it is being divided. Adding a multiple costs no more than the length of that multiple.

use crate::terms::{Table, Term};

/// The terms that are still to be looked at. The table marks each with the place of its coefficient.
pub(super) struct Sum<E> {
    /// The coefficients. That of a term that has been taken out is `None`.
    cells: Vec<Option<E>>,
    pending: Heap,
    pub sugar: u32,
}

impl<E> Sum<E> {
    /// 0. It takes over the marks of the table.
    pub fn new(table: &mut Table) -> Self {
        table.clear_marks();
        Self { cells: Vec::new(), pending: Heap(Vec::new()), sugar: 0 }
    }

    /// The number of terms.
    pub fn count(&self) -> usize {
        self.pending.0.len()
    }

    /// The coefficient of a term, if it has come up.
    #[inline]
    pub fn get_mut(&mut self, table: &Table, term: Term) -> Option<&mut E> {
        self.cells[table.mark(term)?].as_mut()
    }

    /// Adds a term that has not come up.
    pub fn insert(&mut self, table: &mut Table, term: Term, c: E) {
        table.set_mark(term, self.cells.len());
        self.cells.push(Some(c));
        self.pending.push(table, term);
    }

    /// Takes out the greatest term. Its coefficient may be zero.
    pub fn pop(&mut self, table: &Table) -> Option<(Term, E)> {
        let term = self.pending.pop(table)?;
        Some((term, self.cells[table.mark(term)?].take()?))
    }

    /// Changes each coefficient.
    pub fn for_each(&mut self, table: &Table, mut change: impl FnMut(&mut E)) {
        let places = self.pending.0.iter().filter_map(|&term| table.mark(term));
        places.for_each(|place| self.cells[place].iter_mut().for_each(&mut change));
    }
}

/// A binary heap of terms. That of the standard library cannot ask a table for their order.
struct Heap(Vec<Term>);

impl Heap {
    fn push(&mut self, table: &Table, term: Term) {
        self.0.push(term);
        self.raise(table, self.0.len() - 1, term);
    }

    /// Puts `term` at `hole`, or above it.
    fn raise(&mut self, table: &Table, mut hole: usize, term: Term) {
        while hole > 0 && table.compare(term, self.0[(hole - 1) / 2]).is_gt() {
            self.0[hole] = self.0[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.0[hole] = term;
    }

    fn pop(&mut self, table: &Table) -> Option<Term> {
        let last = self.0.pop()?;
        let Some(&greatest) = self.0.first() else { return Some(last) };
        // The last term mostly belongs near the bottom, so the hole sinks all the way first.
        let mut hole = 0;
        while let Some(&left) = self.0.get(2 * hole + 1) {
            let is_right =
                self.0.get(2 * hole + 2).is_some_and(|&it| table.compare(it, left).is_gt());
            let child = 2 * hole + 1 + usize::from(is_right);
            self.0[hole] = self.0[child];
            hole = child;
        }
        self.raise(table, hole, last);
        Some(greatest)
    }
}
