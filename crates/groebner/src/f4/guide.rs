//! An image of the basis modulo a prime, which tells the rows that are worth reducing.
//!
//! Most rows of F4 reduce to zero, and over Q each costs as much as a useful one. Rows that are independent
//! modulo a prime are independent. The others probably reduce to zero, but that has to be proven later.

use valsyz_control::work::Result;

use super::echelon::Echelon;
use super::matrix::Matrix;
use super::{Reduction, Words};
use crate::work::Work;

pub(super) struct Guide {
    field: Words,
    /// The monic image of each list of coefficients so far.
    lists: Vec<Vec<u32>>,
}

impl Guide {
    pub fn new(field: Words) -> Self {
        Self { field, lists: Vec::new() }
    }

    /// Takes the images of the new ones of `lists`. Says whether the prime divides no leading coefficient.
    pub fn catch_up<R: Reduction>(&mut self, reduction: &R, lists: &[Vec<R::Element>]) -> bool {
        for list in &lists[self.lists.len()..] {
            let Some(mut image) = reduction.image(&self.field, list) else { return false };
            self.field.make_monic(&mut image);
            self.lists.push(image);
        }
        true
    }

    /// The numbers of the rows to reduce whose images are independent, but at most `room` or a few more.
    pub fn useful_rows(&self, work: Work, matrix: &Matrix, room: usize) -> Result<Vec<usize>> {
        let reducers = (&matrix.reducers[..], &self.lists[..]);
        let rows = Vec::from_iter(matrix.others.iter().map(|other| other.row(&self.lists)));
        let found =
            Echelon::new(&self.field, work, matrix.terms.len(), reducers).extend(&rows, room)?;
        Ok(found.into_iter().map(|(number, _)| number).collect())
    }
}
