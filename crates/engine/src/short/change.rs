//! A change of the basis of a lattice.

use num_traits::Zero;
use valsyz_rings::{Int, Integer};

/// A unimodular matrix, with its inverse.
pub(super) struct Change {
    /// Each new vector, on the old ones.
    pub new_on_old: Vec<Vec<Int>>,
    /// Row i has the coefficient of new vector i in each old one.
    pub inverse: Vec<Vec<Int>>,
}

impl Change {
    pub fn identity(count: usize) -> Self {
        let unit = || table(count, |i, j| Int::from(i64::from(i == j)));
        Self { new_on_old: unit(), inverse: unit() }
    }

    /// One more step: vector l ← vector l − c·vector j.
    pub fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        add_row(&mut self.new_on_old, l, &-c, j);
        add_row(&mut self.inverse, j, c, l);
    }

    /// For a list that has a value of a linear form at each vector.
    pub fn on_values(&self, list: &mut [Int], vectors: &[usize]) {
        apply(&self.new_on_old, list, vectors);
    }

    /// For the coordinates of a fixed vector.
    pub fn on_coordinates(&self, list: &mut [Int], vectors: &[usize]) {
        apply(&self.inverse, list, vectors);
    }

    /// For a table that has a row for each vector.
    pub fn on_rows(&self, rows: &mut [Vec<Int>], vectors: &[usize]) {
        let old: Vec<_> = vectors.iter().map(|&i| std::mem::take(&mut rows[i])).collect();
        for (&i, weights) in vectors.iter().zip(&self.new_on_old) {
            let entry = |k| combination(weights, old.iter().map(|row| &row[k]));
            rows[i] = (0..old[0].len()).map(entry).collect();
        }
    }
}

/// A square table.
pub(super) fn table<T>(count: usize, entry: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..count).map(|i| (0..count).map(|j| entry(i, j)).collect()).collect()
}

/// Row l ← row l + c·row j.
pub(super) fn add_row(rows: &mut [Vec<Int>], l: usize, c: &Int, j: usize) {
    let [target, source] = rows.get_disjoint_mut([l, j]).expect("the rows differ");
    let pairs = target.iter_mut().zip(&*source).filter(|(_, a)| !a.is_zero());
    pairs.for_each(|(sum, a)| sum.add_product(c, a));
}

fn apply(matrix: &[Vec<Int>], list: &mut [Int], places: &[usize]) {
    let old: Vec<Int> = places.iter().map(|&i| std::mem::take(&mut list[i])).collect();
    places.iter().zip(matrix).for_each(|(&i, weights)| list[i] = combination(weights, &old));
}

fn combination<'a>(weights: &[Int], list: impl IntoIterator<Item = &'a Int>) -> Int {
    let mut sum = Int::zero();
    let pairs = weights.iter().zip(list).filter(|(weight, a)| !weight.is_zero() && !a.is_zero());
    pairs.for_each(|(weight, a)| sum.add_product(weight, a));
    sum
}
