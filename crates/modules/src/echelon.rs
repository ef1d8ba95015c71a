//! The incremental strict echelon form.

use valsyz_control::interrupt::checkpoint;
use valsyz_valuation::{Error, Result, ValuationDomain};

use crate::Vector;

/// A basis of the saturation of the vectors inserted so far.
///
/// Each column is primitive with pivot entry 1, and is zero at the pivots of the columns before
/// it. Inserting never changes a column that is already there (Theorem 1.5).
///
/// An insertion subtracts at most one multiple of each column. It fails only if the domain breaks its
/// laws.
///
/// ```
/// use valsyz::modules::{Insertion, StrictEchelon, Vector};
/// use valsyz::prelude::*;
///
/// let v = Zp::new(2)?;
/// let vector = |a, b| Vector::new(&v, [(0, v.integer(a)), (1, v.integer(b))]);
/// let mut echelon = StrictEchelon::new(v.clone());
/// assert_eq!(echelon.insert(vector(1, 1))?, Insertion::Spanned);
/// assert_eq!(echelon.insert(vector(1, 3))?, Insertion::Divided);
/// assert!(echelon.contains(&vector(0, 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct StrictEchelon<V: ValuationDomain, I> {
    domain: V,
    columns: Vec<Vector<I, V::Element>>,
    pivots: Vec<I>,
}

/// What inserting a vector did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    /// The vector was in the module already.
    Dependent,
    /// A column was added, which the vector and the earlier columns generate.
    Spanned,
    /// A column was added after a division by a non-unit: only saturation reaches it.
    Divided,
}

impl<V: ValuationDomain, I: Ord + Clone> StrictEchelon<V, I> {
    /// The echelon form of the zero module.
    pub fn new(domain: V) -> Self {
        Self { domain, columns: Vec::new(), pivots: Vec::new() }
    }

    /// The domain.
    pub fn domain(&self) -> &V {
        &self.domain
    }

    /// The basis, in the order of insertion.
    pub fn columns(&self) -> &[Vector<I, V::Element>] {
        &self.columns
    }

    /// The pivot of each column. As a set they depend only on the module (Lemma 1.3).
    pub fn pivots(&self) -> &[I] {
        &self.pivots
    }

    /// The number of columns.
    pub fn rank(&self) -> usize {
        self.columns.len()
    }

    /// Adds `vector` to the module, and saturates.
    ///
    /// Costs one vector operation for each column. Fails only if the domain breaks its laws.
    pub fn insert(&mut self, vector: Vector<I, V::Element>) -> Result<Insertion> {
        let (_, rest) = self.eliminate(vector);
        let Some(content) = rest.content(&self.domain) else { return Ok(Insertion::Dependent) };
        let broken = || Error::Inconsistent("a vector divided by its content is not primitive");
        let column = rest.primitive_part(&self.domain).ok_or_else(broken)?;
        let (pivot, _) =
            column.pivot(&self.domain).filter(|(_, c)| self.domain.is_one(c)).ok_or_else(broken)?;
        debug_assert!(self.pivots.iter().all(|earlier| column.get(earlier).is_none()));
        self.pivots.push(pivot.clone());
        self.columns.push(column);
        Ok(if self.domain.is_unit(content) { Insertion::Spanned } else { Insertion::Divided })
    }

    /// The coefficients that give `vector` from the columns; `None` if it is not in the module.
    pub fn coordinates(&self, vector: &Vector<I, V::Element>) -> Option<Vec<V::Element>> {
        let (coordinates, rest) = self.eliminate(vector.clone());
        rest.is_zero().then_some(coordinates)
    }

    /// Whether `vector` is in the module.
    pub fn contains(&self, vector: &Vector<I, V::Element>) -> bool {
        self.coordinates(vector).is_some()
    }

    /// Gaussian elimination: the multiple of each column that was subtracted, and what is left.
    fn eliminate(
        &self,
        mut vector: Vector<I, V::Element>,
    ) -> (Vec<V::Element>, Vector<I, V::Element>) {
        let v = &self.domain;
        let step = |(column, pivot)| match vector.get(pivot).cloned() {
            None => v.zero(),
            Some(c) => {
                checkpoint("vectors", self.rank());
                vector.add_multiple(v, &v.neg(&c), column);
                c
            }
        };
        (self.columns.iter().zip(&self.pivots).map(step).collect(), vector)
    }
}
