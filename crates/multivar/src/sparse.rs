//! Matrices in several variables as lists of terms, for Gröbner bases.

use valsyz_groebner::unstable::{Column, Entry, SparseRing};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Result, Ring};

use crate::grading::check_degree;
use crate::poly::degree;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

impl<R: Ring> SparseRing for MultiRing<R> {
    type Base = R;

    fn coefficient_ring(&self) -> &R {
        self.base()
    }

    fn variable_count(&self) -> usize {
        self.names().len()
    }

    /// Fails if an entry belongs to a ring with other variables, or has too high a degree.
    fn columns(&self, matrix: &Polys<R::Element>) -> Result<Vec<Column<R::Element>>> {
        let column = |column: &Vec<MultiPoly<R::Element>>| {
            let mut entries = Vec::new();
            for (row, f) in column.iter().enumerate() {
                for (exponents, c) in f.terms() {
                    self.check_term(exponents)?;
                    check_degree(degree(exponents))?;
                    entries.push(Entry {
                        row,
                        exponents: exponents.into(),
                        coefficient: c.clone(),
                    });
                }
            }
            Ok(entries)
        };
        matrix.columns().iter().map(column).collect()
    }

    fn matrix(&self, rows: usize, columns: Vec<Column<R::Element>>) -> Result<Polys<R::Element>> {
        let column = |entries: Column<R::Element>| {
            let mut lists = Vec::from_iter((0..rows).map(|_| Vec::new()));
            for Entry { row, exponents, coefficient } in entries {
                check_degree(degree(&exponents))?;
                lists[row].push((exponents, coefficient));
            }
            Ok(lists.into_iter().map(|terms| MultiPoly::new(self.base(), terms)).collect())
        };
        Matrix::from_columns(rows, columns.into_iter().map(column).collect::<Result<_>>()?)
    }
}
