//! The numbers and pivots of one round of the loop.

use std::collections::BTreeSet;

use crate::Position;

/// Round k of the loop, which adds the columns H_k to G_(k−1) and so makes G_k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    number: usize,
    /// The pivots of G_k, of which the last `added` are those of H_k.
    pivots: Vec<Position>,
    added: usize,
}

impl Round {
    /// **Unstable.** The round whose last `added` pivots are new.
    pub fn new(number: usize, pivots: &[Position], added: usize) -> Self {
        Self { number, pivots: pivots.to_vec(), added }
    }

    /// k, from 0.
    pub fn number(&self) -> usize {
        self.number
    }

    /// r_k: the number of columns of G_k.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// n_k: the number of rows in which H_k has a pivot.
    pub fn index_count(&self) -> usize {
        self.new_pivots().iter().map(|pivot| pivot.index).collect::<BTreeSet<_>>().len()
    }

    /// δ_k: the number of supernumerary columns.
    pub fn defect(&self) -> usize {
        self.added - self.index_count()
    }

    /// The pivots of G_(k−1).
    pub fn old_pivots(&self) -> &[Position] {
        &self.pivots[..self.rank() - self.added]
    }

    /// The pivots of H_k, in the order of its columns.
    pub fn new_pivots(&self) -> &[Position] {
        &self.pivots[self.rank() - self.added..]
    }

    /// The pivots of H_k that have another of H_k further along their row.
    pub fn supernumerary(&self) -> Vec<Position> {
        let new = self.new_pivots();
        let is_passed =
            |a: &Position| new.iter().any(|b| a.index == b.index && a.exponent < b.exponent);
        new.iter().copied().filter(is_passed).collect()
    }

    /// The pivots of G_k that a pivot of H_k runs into when it is multiplied by X.
    pub fn collisions(&self) -> Vec<Position> {
        let taken: BTreeSet<_> = self.pivots.iter().collect();
        self.new_pivots()
            .iter()
            .map(|pivot| pivot.shifted())
            .filter(|next| taken.contains(next))
            .collect()
    }
}
