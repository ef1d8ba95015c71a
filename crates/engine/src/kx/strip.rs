//! A list that can grow and shrink at its front without moving: a flat column, times X or over X.

use std::ops::{Deref, DerefMut};

pub(super) struct Strip<E> {
    cells: Vec<E>,
    start: usize,
}

impl<E> Default for Strip<E> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<E> From<Vec<E>> for Strip<E> {
    fn from(cells: Vec<E>) -> Self {
        Self { cells, start: 0 }
    }
}

impl<E: Clone> Strip<E> {
    /// Drops the first `count` cells, or all if there are fewer.
    pub fn skip(&mut self, count: usize) {
        self.start = self.cells.len().min(self.start + count);
    }

    pub fn prepend(&mut self, count: usize, value: E) {
        if self.start < count {
            let room = 4 * count + self.len();
            let mut cells = Vec::with_capacity(room + self.len() + 2 * count);
            cells.resize(room, value.clone());
            cells.extend_from_slice(self);
            *self = Self { cells, start: room };
        }
        self.start -= count;
        self[..count].fill(value);
    }

    pub fn resize(&mut self, length: usize, value: E) {
        self.cells.resize(self.start + length, value);
    }

    pub fn truncate(&mut self, length: usize) {
        self.cells.truncate(self.start + length);
    }
}

impl<E> Deref for Strip<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        &self.cells[self.start..]
    }
}

impl<E> DerefMut for Strip<E> {
    fn deref_mut(&mut self) -> &mut [E] {
        &mut self.cells[self.start..]
    }
}
