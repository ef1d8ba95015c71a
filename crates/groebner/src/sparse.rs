//! Matrices of polynomials as lists of terms.

use valsyz_control::interrupt::make_room_for;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Poly, PolyRing, Result, Ring};

use crate::terms::{Column, Entry};

/// A ring of polynomials, in any number of variables.
pub trait SparseRing: Ring {
    /// The ring of the coefficients.
    type Base: Ring;

    /// That ring.
    fn coefficient_ring(&self) -> &Self::Base;

    /// The number of variables.
    fn variable_count(&self) -> usize;

    /// The terms of each column.
    fn columns(&self, matrix: &Matrix<Self::Element>) -> Result<Vec<Column<Element<Self::Base>>>>;

    /// The matrix with this many rows, and these columns.
    fn matrix(
        &self,
        rows: usize,
        columns: Vec<Column<Element<Self::Base>>>,
    ) -> Result<Matrix<Self::Element>>;
}

impl<R: Ring> SparseRing for PolyRing<R> {
    type Base = R;

    fn coefficient_ring(&self) -> &R {
        self.base()
    }

    fn variable_count(&self) -> usize {
        1
    }

    fn columns(&self, matrix: &Matrix<Poly<R::Element>>) -> Result<Vec<Column<R::Element>>> {
        let column = |column: &Vec<Poly<R::Element>>| {
            let mut entries = Vec::new();
            for (row, f) in column.iter().enumerate() {
                for (degree, c) in (0..).zip(f).filter(|(_, c)| !self.base().is_zero(c)) {
                    entries.push(Entry { row, exponents: [degree].into(), coefficient: c.clone() });
                }
            }
            entries
        };
        Ok(matrix.columns().iter().map(column).collect())
    }

    fn matrix(
        &self,
        rows: usize,
        columns: Vec<Column<R::Element>>,
    ) -> Result<Matrix<Poly<R::Element>>> {
        let column = |entries: Column<R::Element>| {
            let mut lists = vec![Vec::new(); rows];
            for Entry { row, exponents, coefficient } in entries {
                let (list, degree) = (&mut lists[row], exponents[0] as usize);
                if list.len() <= degree {
                    make_room_for::<R::Element>(degree);
                    list.resize(degree + 1, self.base().zero());
                }
                list[degree] = coefficient;
            }
            lists.into_iter().map(Poly::from_trimmed).collect()
        };
        Matrix::from_columns(rows, columns.into_iter().map(column).collect())
    }
}
