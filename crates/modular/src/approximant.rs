//! Minimal approximant bases over a finite field.
//!
//! An approximant of order σ of a matrix A is a vector v with A·v = 0 modulo X^σ. The basis goes
//! from each order to the next by one elimination on constants (Beckermann and Labahn), and over
//! long stretches by divide and conquer (Giorgi, Jeannerod and Villard). Both ways make the same
//! choices and give the same basis.

use smallvec::SmallVec;
use valsyz_rings::finite::{Finite, Term};
use valsyz_rings::{Observer, Progress, Result};

use crate::layout::trim;
use crate::strip::Strip;

type Terms<'a, E> = SmallVec<[Term<'a, E>; 16]>;

/// A column v of the basis, and its residual A·v / X^σ, both flat.
pub(crate) struct Column<E> {
    pub basis: Strip<E>,
    pub residual: Strip<E>,
}

/// What a run has chosen so far.
pub(crate) struct Course<'a, F: Finite> {
    field: &'a F,
    observer: &'a dyn Observer,
    rows: usize,
    pub order: usize,
    /// The shifted degree of each column. Column j leads in row j, with coefficient 1.
    pub degrees: Vec<usize>,
    /// For each order and column, the row of its pivot, or `rows` if it had none. An unlucky run
    /// first differs by meeting a zero, and so by a larger entry.
    pub choices: Vec<usize>,
    /// The product of all pivots: the determinant of the linear system solved so far.
    pub determinant: F::Element,
    /// The columns that had a pivot in the last step, and the product of those pivots.
    pub pivots: Vec<usize>,
    pub last_factor: F::Element,
    by_degree: Vec<usize>,
    echelon: Echelon<'a, F>,
}

impl<'a, F: Finite> Course<'a, F> {
    pub fn new(field: &'a F, rows: usize, shift: &[usize], observer: &'a dyn Observer) -> Self {
        let (determinant, last_factor) = (field.one(), field.one());
        let (degrees, choices, pivots) = (shift.to_vec(), Vec::new(), Vec::new());
        let (by_degree, echelon) =
            ((0..shift.len()).collect(), Echelon::new(field, rows, rows.min(shift.len())));
        Self {
            field,
            observer,
            rows,
            order: 0,
            degrees,
            choices,
            determinant,
            pivots,
            last_factor,
            by_degree,
            echelon,
        }
    }

    /// The basis of order 0: the identity, with the columns of A as residuals.
    pub fn start(&self, residuals: Vec<Vec<F::Element>>) -> Vec<Column<F::Element>> {
        let column = |(j, mut residual)| {
            let mut basis = vec![self.field.zero(); self.degrees.len()];
            basis[j] = self.field.one();
            trim(self.field, &mut residual);
            Column { basis: basis.into(), residual: residual.into() }
        };
        residuals.into_iter().enumerate().map(column).collect()
    }

    /// Raises the order by one. A column whose constant residual depends on those of lower columns
    /// subtracts them; the others are multiplied by X.
    pub fn step(&mut self, columns: &mut [Column<F::Element>]) -> Result<()> {
        let (field, m, n) = (self.field, self.rows, columns.len());
        self.order += 1;
        // Short runs keep quiet: they are one step of a longer stage.
        if self.order.is_multiple_of((1 << 17) / (m * n).max(64) + 1) {
            Progress::new("orders", self.order).report(self.observer)?;
        }
        // Each step leaves the columns nearly sorted, which suits insertion.
        let key = |j: usize| (self.degrees[j], j);
        for k in 1..n {
            let mut place = k;
            while place > 0 && key(self.by_degree[place - 1]) > key(self.by_degree[place]) {
                self.by_degree.swap(place - 1, place);
                place -= 1;
            }
        }
        self.echelon.clear();
        self.pivots.clear();
        self.last_factor = field.one();
        for &j in &self.by_degree {
            if columns[j].residual.is_empty() {
                self.choices.push(m);
            } else if let Some((row, pivot)) = self.echelon.insert(&columns[j].residual) {
                self.last_factor = field.mul(&self.last_factor, &pivot);
                self.choices.push(row);
                self.pivots.push(j);
            } else {
                self.choices.push(m);
                self.subtract(columns, j, self.echelon.relation());
            }
        }
        self.determinant = field.mul(&self.determinant, &self.last_factor);
        for &j in &self.pivots {
            columns[j].basis.prepend(n, field.zero());
            self.degrees[j] += 1;
        }
        Ok(())
    }

    /// Adds the pivot columns with these weights to column j, whose residual then starts one
    /// order later.
    fn subtract(&self, columns: &mut [Column<F::Element>], j: usize, weights: &[F::Element]) {
        let field = self.field;
        let mut basis = std::mem::take(&mut columns[j].basis);
        let mut residual = std::mem::take(&mut columns[j].residual);
        residual.skip(self.rows);
        let mut terms = Terms::new();
        for (sum, in_residual) in [(&mut basis, false), (&mut residual, true)] {
            terms.clear();
            for (weight, &k) in weights.iter().zip(&self.pivots).filter(|(w, _)| !field.is_zero(w))
            {
                let Column { basis, residual } = &columns[k];
                let row =
                    if in_residual { residual.get(self.rows..).unwrap_or_default() } else { basis };
                terms.push((weight.clone(), row));
            }
            let longest = terms.iter().map(|(_, row)| row.len()).fold(sum.len(), usize::max);
            sum.resize(longest, field.zero());
            field.combine(sum, &terms);
        }
        drop(terms);
        if residual.iter().rev().all(|c| field.is_zero(c)) {
            residual.truncate(0);
        }
        columns[j] = Column { basis, residual };
    }

    /// Raises the order by `orders` at once, with fast products. Stretches of at most `leaf` orders
    /// are done in steps.
    pub fn leap(
        &mut self,
        columns: &mut [Column<F::Element>],
        orders: usize,
        leaf: usize,
    ) -> Result<()> {
        let (bases, residuals): (Vec<_>, Vec<_>) =
            columns.iter().map(|c| (c.basis.to_vec(), c.residual.to_vec())).unzip();
        let transform = self.divide(&residuals, orders, leaf)?;
        let bases = self.product(columns.len(), &bases, &transform, 0);
        let residuals = self.product(self.rows, &residuals, &transform, orders);
        for ((column, basis), residual) in columns.iter_mut().zip(bases).zip(residuals) {
            *column = Column { basis: basis.into(), residual: residual.into() };
        }
        Ok(())
    }

    /// The basis of this order for the matrix `residuals`.
    fn divide(
        &mut self,
        residuals: &[Vec<F::Element>],
        orders: usize,
        leaf: usize,
    ) -> Result<Vec<Vec<F::Element>>> {
        let low: Vec<_> =
            residuals.iter().map(|r| r[..r.len().min(orders * self.rows)].to_vec()).collect();
        if orders <= leaf {
            let mut columns = self.start(low);
            for left in (0..orders).rev() {
                self.step(&mut columns)?;
                columns.iter_mut().for_each(|column| column.residual.truncate(left * self.rows));
            }
            return Ok(columns.into_iter().map(|column| column.basis.to_vec()).collect());
        }
        let first = self.divide(&low, orders / 2, leaf)?;
        let second = self.divide(
            &self.product(self.rows, &low, &first, orders / 2),
            orders.div_ceil(2),
            leaf,
        )?;
        Ok(self.product(first.len(), &first, &second, 0))
    }

    /// a·b / X^skip.
    fn product(
        &self,
        rows: usize,
        a: &[Vec<F::Element>],
        b: &[Vec<F::Element>],
        skip: usize,
    ) -> Vec<Vec<F::Element>> {
        let mut product = self.field.mul_matrices(rows, a, b);
        for column in &mut product {
            column.drain(..column.len().min(skip * rows));
            trim(self.field, column);
        }
        product
    }
}

/// A reduced echelon form of constant vectors, which remembers how it was made.
struct Echelon<'a, F: Finite> {
    field: &'a F,
    length: usize,
    /// Each is a vector, with pivot entry −1, and then its weights on the vectors inserted.
    rows: Vec<F::Element>,
    places: Vec<usize>,
    work: Vec<F::Element>,
}

impl<'a, F: Finite> Echelon<'a, F> {
    fn new(field: &'a F, length: usize, rank: usize) -> Self {
        let work = vec![field.zero(); length + rank];
        Self {
            field,
            length,
            rows: Vec::with_capacity(rank * work.len()),
            places: Vec::with_capacity(rank),
            work,
        }
    }

    fn clear(&mut self) {
        self.rows.clear();
        self.places.clear();
    }

    /// Reduces the start of `vector`. If something is left it is kept, and its pivot is returned.
    fn insert(&mut self, vector: &[F::Element]) -> Option<(usize, F::Element)> {
        let (field, width) = (self.field, self.work.len());
        let given = self.length.min(vector.len());
        self.work[..given].clone_from_slice(&vector[..given]);
        self.work[given..].fill(field.zero());
        let weights = self.places.iter().map(|&place| self.work[place].clone());
        let terms: Terms<_> = weights.zip(self.rows.chunks(width)).collect();
        field.combine(&mut self.work, &terms);
        drop(terms);

        let place = self.work[..self.length].iter().position(|c| !field.is_zero(c))?;
        let pivot = self.work[place].clone();
        self.work[self.length + self.places.len()] = field.one();
        let start = self.rows.len();
        self.rows.resize(start + width, field.zero());
        let (earlier, new) = self.rows.split_at_mut(start);
        field.combine(new, &[(field.neg(&field.inv(&pivot)?), &self.work)]);
        for row in earlier.chunks_mut(width) {
            let weight = row[place].clone();
            field.combine(row, &[(weight, new)]);
        }
        self.places.push(place);
        Some((place, pivot))
    }

    /// After a vector was reduced to zero: the weights with which the kept ones cancel it.
    fn relation(&self) -> &[F::Element] {
        &self.work[self.length..]
    }
}

#[cfg(test)]
mod tests {
    use valsyz_rings::Silent;
    use valsyz_rings::finite::{Word, scramble};

    use super::*;

    type Advance<'a> = &'a dyn Fn(&mut Course<Word>, &mut [Column<u32>]);

    #[test]
    fn a_leap_is_as_many_steps() {
        for (p, rows, shift) in
            [(2, 1, &[0, 0, 0][..]), (998_244_353, 2, &[0, 40, 3]), (3, 2, &[0, 0])]
        {
            let field = Word::new(p);
            let column = |j: usize| {
                (0..150 * j + 60)
                    .map(|k| (scramble((7 * k + j) as u64) % u64::from(p)) as u32)
                    .collect()
            };
            let run = |advance: Advance| {
                let mut course = Course::new(&field, rows, shift, &Silent);
                let mut columns = course.start((0..shift.len()).map(column).collect());
                advance(&mut course, &mut columns);
                let mut parts: Vec<_> = columns
                    .into_iter()
                    .flat_map(|c| [c.basis.to_vec(), c.residual.to_vec()])
                    .collect();
                parts.iter_mut().for_each(|part| trim(&field, part));
                (parts, course.choices, course.determinant)
            };
            let stepped =
                run(&|course, columns| (0..401).for_each(|_| course.step(columns).unwrap()));
            assert_eq!(run(&|course, columns| course.leap(columns, 401, 60).unwrap()), stepped);
        }
    }
}
