//! The multiples X^s·b of the columns of a basis B, in the order of the elimination.

use valsyz_control::sort::sort_by_key;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::vector::degree;
use valsyz_rings::Poly;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, SparseVector};
use crate::whole::of_columns;

/// The multiples of one column form a *chain*. The chains are numbered by the degrees of their columns.
///
/// A multiple is the [`Monomial`] that has its degree, and its chain for the row. So they are ordered by
/// degree, a column comes after the other multiples of its degree, and the *coordinates* of a
/// combination of multiples are a [`SparseVector`].
#[derive(Clone)]
pub(crate) struct Multiples {
    /// For each chain, the number of its column.
    columns: Vec<usize>,
    /// The degree of that column, or a bound on it.
    degrees: Vec<usize>,
}

impl Multiples {
    pub fn new<E>(basis: &Matrix<Poly<E>>) -> Self {
        let degree_of = |&j: &usize| degree(&basis.columns()[j]).unwrap_or(0);
        let mut columns: Vec<usize> = (0..basis.column_count()).collect();
        sort_by_key(&mut columns, degree_of);
        Self { degrees: columns.iter().map(degree_of).collect(), columns }
    }

    /// The same chains, with each gap of `least` degrees or more counted twice; `None` if there is no
    /// such gap. All multiples that can cancel a high column then come before it, so that the gap can be
    /// [closed](super::gaps). The price is a basis whose degree may be a little above the least.
    pub fn with_doubled_gaps(&self, least: usize) -> Option<Self> {
        let mut degrees = vec![*self.degrees.first()?];
        for pair in self.degrees.windows(2) {
            let gap = pair[1] - pair[0];
            degrees.push(degrees[degrees.len() - 1] + if gap < least { gap } else { 2 * gap });
        }
        (degrees != self.degrees).then(|| Self { degrees, columns: self.columns.clone() })
    }

    /// The number of chains.
    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    /// The lowest and the highest degree of a column.
    pub fn degrees(&self) -> std::ops::RangeInclusive<usize> {
        self.degrees[0]..=self.degrees[self.rank() - 1]
    }

    /// The columns of B, as the first multiples of their chains.
    pub fn columns(&self) -> impl Iterator<Item = Monomial> {
        self.degrees.iter().enumerate().map(|(row, &degree)| Monomial { degree, row })
    }

    /// The multiples of this degree, in order.
    pub fn of_degree(&self, degree: usize) -> impl Iterator<Item = Monomial> + use<> {
        (0..self.degrees.partition_point(|&d| d <= degree)).map(move |row| Monomial { degree, row })
    }

    /// How many there are up to this degree.
    pub fn count(&self, degree: usize) -> usize {
        self.degrees.iter().map(|&d| (degree + 1).saturating_sub(d)).sum()
    }

    /// The column b, and the s with X^s·b for this multiple.
    pub fn factors(&self, multiple: Monomial) -> (usize, usize) {
        (self.columns[multiple.row], multiple.degree - self.degrees[multiple.row])
    }

    /// The multiple divided by X, unless it is a column of B.
    pub fn over_x(&self, multiple: Monomial) -> Option<Monomial> {
        let is_column = multiple.degree == self.degrees[multiple.row];
        (!is_column).then(|| Monomial { degree: multiple.degree - 1, ..multiple })
    }

    /// The square matrix T for which B·T has these coordinates, one vector for each chain.
    pub fn transform(&self, ring: &AnyUfd, by_chain: Vec<SparseVector>) -> WholeMatrix {
        let columns = by_chain.into_iter().map(|it| self.on_the_columns(ring, it)).collect();
        of_columns(self.rank(), self.by_column(columns, Vec::new()))
    }

    /// The same for a matrix whose rows and columns both go by the chains.
    pub fn in_the_order_of_the_columns(&self, by_chain: Vec<Vec<Poly<AnyElement>>>) -> WholeMatrix {
        let columns = by_chain.into_iter().map(|it| self.by_column(it, Poly::zero())).collect();
        of_columns(self.rank(), self.by_column(columns, Vec::new()))
    }

    /// The column u for which B·u has these coordinates.
    pub fn on_the_columns(&self, ring: &AnyUfd, vector: SparseVector) -> Vec<Poly<AnyElement>> {
        self.by_column(vector.into_column(ring, &self.degrees), Poly::zero())
    }

    fn by_column<T: Clone>(&self, by_chain: Vec<T>, blank: T) -> Vec<T> {
        let mut list = vec![blank; self.rank()];
        self.columns.iter().zip(by_chain).for_each(|(&j, item)| list[j] = item);
        list
    }
}
