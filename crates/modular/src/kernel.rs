//! The Popov basis of a kernel.
//!
//! Scaled by the determinant of the system that defines it, the basis has no denominators
//! (Cramer), so its images can be lifted without rational reconstruction. The lift B is proven:
//! heights and degrees show A·B = 0, and a kernel has no more vectors up to any degree than its
//! image has, which are as many as B spans.

use valsyz_polyvec::{Matrix, PolyMatrix, plain_kernel};
use valsyz_rings::erased::sort_by_key;
use valsyz_rings::finite::Finite;
use valsyz_rings::lift::{Image, Stop, Task};
use valsyz_rings::{Integer, Observer, Poly, Result, Ufd};

use crate::approximant::Course;
use crate::layout::{Layout, trim};
use crate::sparse;

/// Divide and conquer pays from about this many orders: with Fourier transforms in the field
/// itself, and with those of three other primes. Measured on dense 1×4 to 16×32 matrices.
const FAR: [usize; 2] = [1024, 6144];

/// Ends the choices in a key. It is the largest entry, as only unlucky runs end early.
const END: usize = usize::MAX;

/// A basis of the kernel of `matrix` over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn kernel<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    if let Some(basis) = sparse::race(ring, matrix, plain_kernel, observer)? {
        return Ok(basis);
    }
    let shift = vec![0; matrix.column_count()];
    Kernel::new(ring, &Layout::of(matrix), &shift, observer).lift(ring, matrix)
}

/// The kernel basis that is in Popov form when row i counts `shift[i]` more degrees.
pub(crate) struct Kernel<'a> {
    layout: &'a Layout,
    pub shift: &'a [usize],
    observer: &'a dyn Observer,
    /// The same for all primes, or their keys could not be compared.
    far: usize,
}

/// A monic Popov basis over a finite field.
pub(crate) struct Found<'a, F: Finite> {
    course: Course<'a, F>,
    /// The leading row of each flat column.
    pub columns: Vec<(usize, Vec<F::Element>)>,
}

impl<'k> Kernel<'k> {
    pub fn new<R: Ufd>(
        ring: &R,
        layout: &'k Layout,
        shift: &'k [usize],
        observer: &'k dyn Observer,
    ) -> Self {
        let lacks_roots = ring.characteristic().is_some_and(|p| p.minus(&1u64.into()).twos() < 14);
        Self { layout, shift, observer, far: FAR[usize::from(lacks_roots)] }
    }

    pub fn lift<R: Ufd>(&self, ring: &R, matrix: &PolyMatrix<R>) -> Result<PolyMatrix<R>> {
        let n = self.shift.len();
        let Image { key, values } =
            self.layout.lifter(ring, matrix, self.observer).lift(self, Stop::Proven)?;
        let mut values = values.into_iter();
        let mut entry = |length| Poly::new(ring, values.by_ref().take(length).collect());
        let columns =
            self.entry_lengths(&key).map(|lengths| lengths.map(&mut entry).collect()).collect();
        Matrix::from_columns(n, columns)
    }

    /// How many coefficients each entry has, from the end of a key: for each row its longest
    /// entry, counted down from `END`, and then for each column its shifted degree.
    fn entry_lengths(&self, key: &[usize]) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let start = key.iter().position(|&k| k == END).map_or(0, |end| end + 1);
        let (rows, degrees) = key[start..].split_at(self.shift.len());
        degrees.iter().map(move |degree| {
            rows.iter()
                .zip(self.shift)
                .map(move |(row, shift)| (END - row).min((degree + 1).saturating_sub(*shift)))
        })
    }

    pub fn find<'a, F: Finite>(
        &'a self,
        field: &'a F,
        input: &[F::Element],
    ) -> Result<Found<'a, F>> {
        let (m, n) = (self.layout.rows, self.shift.len());
        let mut course = Course::new(field, m, self.shift, self.observer);
        let mut columns = course.start(self.layout.columns(input));
        // Pivots prove a lower bound on the rank, so the kernel is complete once every column
        // without a pivot lies in it.
        loop {
            course.step(&mut columns)?;
            if columns.iter().filter(|column| column.residual.is_empty()).count()
                + course.pivots.len()
                == n
            {
                break;
            }
            if let Some(orders) = self.stretch(course.order).filter(|_| field.has_fast_products()) {
                course.leap(&mut columns, orders, self.far / 4)?;
            }
        }
        let kernel =
            columns.into_iter().enumerate().filter(|(_, column)| column.residual.is_empty());
        let mut found = Found {
            course,
            columns: kernel.map(|(j, column)| (j, column.basis.to_vec())).collect(),
        };
        self.normalise(field, &mut found);
        Ok(found)
    }

    /// How many orders to leap from `order`. Leaps grow geometrically, so that an early end is
    /// noticed, and stop short of where a generic matrix ends.
    fn stretch(&self, order: usize) -> Option<usize> {
        let (m, n) = (self.layout.rows, self.shift.len());
        if order < 64 {
            return None;
        }
        let mean_degree = self.layout.row_degrees.iter().sum::<usize>() / m;
        let expected = mean_degree + self.layout.minor_degree() / n.saturating_sub(m).max(1);
        match expected.checked_sub(order) {
            Some(left) => (expected >= self.far && left >= 32).then(|| left.min(7 * order)),
            None => (order >= self.far && order > expected + 64).then_some(order / 4),
        }
    }

    /// From weak Popov to Popov form: each column is reduced by the lower ones, from the top.
    fn normalise<F: Finite>(&self, field: &F, found: &mut Found<F>) {
        let (n, degrees) = (self.shift.len(), &found.course.degrees);
        let mut order: Vec<usize> = (0..found.columns.len()).collect();
        sort_by_key(&mut order, |&k| degrees[found.columns[k].0]);
        let least = order.first().map_or(END, |&k| degrees[found.columns[k].0]);
        for k in order {
            // With its own column taken out, no term is reducible by a column that is not lower.
            let (j, mut column) = (found.columns[k].0, std::mem::take(&mut found.columns[k].1));
            trim(field, &mut column);
            for degree in (least..=degrees[j]).rev() {
                for (i, reducer) in
                    found.columns.iter().rev().filter(|&&(i, _)| i != j && degrees[i] <= degree)
                {
                    let term = column.get((degree - self.shift[*i]) * n + i);
                    let Some(c) = term.filter(|c| !field.is_zero(c)) else { continue };
                    let (weight, start) = (field.neg(c), (degree - degrees[*i]) * n);
                    column.resize(column.len().max(start + reducer.len()), field.zero());
                    field.combine(&mut column[start..], &[(weight, reducer)]);
                }
            }
            found.columns[k].1 = column;
        }
    }
}

impl Task for Kernel<'_> {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let (n, Found { course, columns }) = (self.shift.len(), self.find(field, input)?);
        let length = |column: &[F::Element], i: usize| {
            column.iter().skip(i).step_by(n).rposition(|c| !field.is_zero(c)).map_or(0, |d| d + 1)
        };
        let longest = |i| columns.iter().map(|(_, column)| length(column, i)).max().unwrap_or(0);
        let row_lengths: Vec<usize> = (0..n).map(longest).collect();

        let scale = if columns.len() == 1 {
            // The vector of maximal minors is this column times a polynomial, whose lowest
            // coefficient is the last factor. That is far smaller than the determinant.
            course.last_factor
        } else {
            // The determinant clears the denominators only once the kernel is reduced by the other
            // columns too. Further steps would just multiply those by X, each with the same factor.
            let missing =
                |&i: &usize| (row_lengths[i] + self.shift[i]).saturating_sub(course.degrees[i]);
            let steps = course.pivots.iter().map(missing).max().unwrap_or(0);
            field.mul(&course.determinant, &field.pow(&course.last_factor, steps as u64))
        };

        let mut key = course.choices;
        key.push(END);
        key.extend(row_lengths.iter().map(|length| END - length));
        key.extend(columns.iter().map(|&(j, _)| course.degrees[j]));
        let mut monic = Vec::new();
        for ((_, column), lengths) in columns.iter().zip(self.entry_lengths(&key)) {
            for (i, length) in lengths.enumerate() {
                monic.extend(
                    (0..length)
                        .map(|d| column.get(d * n + i).cloned().unwrap_or_else(|| field.zero())),
                );
            }
        }
        let mut values = vec![field.zero(); monic.len()];
        field.combine(&mut values, &[(scale, &monic)]);
        Ok(Some(Image { key, values }))
    }
}
