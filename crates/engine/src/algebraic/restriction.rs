//! Restriction of scalars: a vector of L\[X\]ᵐ is one of K\[X\]ᵐⁿ, by its coordinates on 1, a, …, aⁿ⁻¹.
//!
//! The n coordinates of an entry are neighbours. So if a submodule over L has a vector that leads at some
//! term, its multiples by L lead at all n coordinates of that term. A weak Popov basis over K thus has n
//! vectors for each one of a basis over L, and any one of the n will do. In Popov form they are the
//! multiples of one vector by the powers of a.

use valsyz_control::{Context, Result};
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring};

use super::Algebra;
use crate::WholeMatrix;
use crate::kx::leading_term;
use crate::whole::of_columns;

impl Algebra {
    /// The same linear map over K: each coefficient becomes its matrix of multiplication.
    pub(super) fn restricted(&self, matrix: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
        let n = self.degree();
        let cells: usize = matrix.entries().map(|f| 1 + f.coefficients().len()).sum();
        context.reserve(
            "a restriction of scalars",
            cells.saturating_mul(n * n * size_of::<AnyElement>()),
        )?;
        let times_a = |c: &AnyElement| self.reduced(&c.polynomial().shifted(self.base(), 1).into());
        let times_root = |f: &Poly<AnyElement>| f.map(self.ring(), times_a);
        let mut columns = Vec::with_capacity(n * matrix.column_count());
        for column in matrix {
            context.report("restricted columns", columns.len())?;
            let next = |vector: &Vec<_>| Some(vector.iter().map(times_root).collect());
            let multiples = std::iter::successors(Some(column.clone()), next).take(n);
            columns.extend(multiples.map(|vector| self.coordinates(&vector)));
        }
        Ok(of_columns(n * matrix.row_count(), columns))
    }

    fn coordinates(&self, vector: &[Poly<AnyElement>]) -> Vec<Poly<AnyElement>> {
        let base = self.base();
        let coordinate = |f: &Poly<AnyElement>, k: usize| {
            f.map(base, |c| {
                c.polynomial().coefficients().get(k).cloned().unwrap_or_else(|| base.zero())
            })
        };
        vector.iter().flat_map(|f| (0..self.degree()).map(move |k| coordinate(f, k))).collect()
    }

    /// The inverse of [`Algebra::coordinates`].
    pub(super) fn vector(&self, coordinates: &[Poly<AnyElement>]) -> Vec<Poly<AnyElement>> {
        let (base, zero) = (self.base(), self.base().zero());
        let entry = |parts: &[Poly<AnyElement>]| {
            let length = parts.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
            let coefficient = |power| {
                let list =
                    parts.iter().map(|f| f.coefficients().get(power).unwrap_or(&zero).clone());
                Poly::new(base, list.collect()).into()
            };
            Poly::new(self.ring(), (0..length).map(coefficient).collect())
        };
        coordinates.chunks(self.degree()).map(entry).collect()
    }

    /// The basis over L, from a weak Popov basis of the restriction that is ordered by leading row.
    pub(super) fn contracted(&self, basis: WholeMatrix, shift: &[usize]) -> WholeMatrix {
        let n = self.degree();
        let length = |column: &&Vec<Poly<AnyElement>>| -> usize {
            column.iter().flatten().map(|c| self.base().size(c)).sum()
        };
        let shortest = |multiples: &[Vec<Poly<AnyElement>>]| {
            let entry = |column: &Vec<_>| leading_term(column, shift).map(|(row, _)| row / n);
            debug_assert!(multiples.len() == n && entry(&multiples[0]) == entry(&multiples[n - 1]));
            self.vector(multiples.iter().min_by_key(length).expect("a chunk is not empty"))
        };
        of_columns(basis.row_count() / n, basis.columns().chunks(n).map(shortest).collect())
    }
}
