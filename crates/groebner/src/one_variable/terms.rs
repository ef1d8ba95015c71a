//! Vectors as their terms, so that zero entries and gaps in degree cost nothing.

use std::collections::BTreeMap;

use valsyz_engine::Monomial;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Ring};

/// The nonzero coefficients of a vector.
#[derive(Clone)]
pub(crate) struct Terms<E>(pub BTreeMap<Monomial, E>);

impl<E: Clone> Terms<E> {
    pub fn zero() -> Self {
        Self(BTreeMap::new())
    }

    /// For a nonzero c.
    pub fn single(monomial: Monomial, c: E) -> Self {
        let mut terms = BTreeMap::new();
        terms.insert(monomial, c);
        Self(terms)
    }

    pub fn of_columns<R: Ring<Element = E>>(ring: &R, matrix: &PolyMatrix<R>) -> Vec<Self> {
        let mut vectors = Vec::new();
        for column in matrix.columns() {
            let mut vector = Self::zero();
            for (row, f) in column.iter().enumerate() {
                for (degree, c) in f.coefficients().iter().enumerate() {
                    if !ring.is_zero(c) {
                        vector.0.insert(Monomial { degree, row }, c.clone());
                    }
                }
            }
            vectors.push(vector);
        }
        vectors
    }

    /// The inverse of [`Terms::of_columns`].
    pub fn into_matrix<R: Ring<Element = E>>(
        ring: &R,
        rows: usize,
        vectors: Vec<Self>,
    ) -> PolyMatrix<R> {
        let mut columns = Vec::new();
        for vector in vectors {
            let mut column = vec![Vec::new(); rows];
            for (Monomial { degree, row }, c) in vector.0 {
                column[row].resize(degree, ring.zero());
                column[row].push(c);
            }
            columns.push(column.into_iter().map(Poly::from_trimmed).collect());
        }
        Matrix::from_columns(rows, columns).expect("the lengths agree")
    }

    pub fn leading(&self) -> Option<(Monomial, &E)> {
        self.0.last_key_value().map(|(monomial, c)| (*monomial, c))
    }

    /// Multiplies by a nonzero c.
    pub fn scale<R: Ring<Element = E>>(&mut self, ring: &R, c: &E) {
        if !ring.is_one(c) {
            self.0.values_mut().for_each(|a| *a = ring.mul(a, c));
        }
    }

    /// self ← self + c·X^power·other.
    pub fn add_multiple<R: Ring<Element = E>>(
        &mut self,
        ring: &R,
        c: &E,
        power: usize,
        other: &Self,
    ) {
        for (monomial, a) in &other.0 {
            let monomial = monomial.shifted(power);
            let sum = self.0.entry(monomial).or_insert_with(|| ring.zero());
            ring.add_product(sum, c, a);
            if ring.is_zero(sum) {
                self.0.remove(&monomial);
            }
        }
    }
}
