//! The multiples X^s·b_i of the columns of a basis B, in the order of the elimination.

use valsyz_polyvec::Position;
use valsyz_polyvec::vector::degree;

use crate::WholeMatrix;

/// The multiples up to some degree, numbered by degree and then by i. X^s·b_i is the [`Position`]
/// with index i and exponent s, since that is its vector of coordinates on B.
#[derive(Clone)]
pub(crate) struct Multiples {
    /// The degree of each b_i.
    degrees: Vec<usize>,
    /// The multiples of a degree below this one are listed.
    bound: usize,
    list: Vec<Position>,
    /// For each i and s, the number of X^s·b_i.
    numbers: Vec<Vec<usize>>,
}

impl Multiples {
    /// Those up to the degree of the basis.
    pub fn new(basis: &WholeMatrix) -> Self {
        let degrees: Vec<usize> = basis.columns().iter().map(|b| degree(b).unwrap_or(0)).collect();
        let top = degrees.iter().copied().max();
        let numbers = vec![Vec::new(); degrees.len()];
        let mut multiples = Self { degrees, bound: 0, list: Vec::new(), numbers };
        while Some(multiples.bound) <= top {
            multiples.add_degree();
        }
        multiples
    }

    /// Adds those of the next degree.
    pub fn add_degree(&mut self) {
        for (index, &degree) in self.degrees.iter().enumerate() {
            if let Some(exponent) = self.bound.checked_sub(degree) {
                self.numbers[index].push(self.list.len());
                self.list.push(Position { index, exponent });
            }
        }
        self.bound += 1;
    }

    /// The number of columns of B, which is also the number of multiples of the top degree.
    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn list(&self) -> &[Position] {
        &self.list
    }

    /// The number of multiple j divided by X, unless it is a column of B.
    pub fn over_x(&self, j: usize) -> Option<usize> {
        let Position { index, exponent } = self.list[j];
        Some(self.numbers[index][exponent.checked_sub(1)?])
    }

    /// X times a combination of the first multiples, none of which has the top degree.
    pub fn times_x<E: Clone>(&self, coordinates: &[E], zero: E) -> Vec<E> {
        debug_assert!(coordinates.len() + self.rank() <= self.list.len());
        let next = |j: usize| self.numbers[self.list[j].index][self.list[j].exponent + 1];
        let mut shifted = vec![zero; next(coordinates.len() - 1) + 1];
        coordinates.iter().enumerate().for_each(|(j, c)| shifted[next(j)] = c.clone());
        shifted
    }
}
