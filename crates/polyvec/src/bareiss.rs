//! Gauss–Jordan elimination without fractions (Bareiss, 1968).
//!
//! Each step multiplies by its pivot and divides by the last one. By Sylvester's identity every entry
//! is then a minor of the input, so the division is exact, and whole input stays whole.

use valsyz_control::interrupt::checkpoint;
use valsyz_rings::{Error, Result};
use valsyz_valuation::ValuationDomain;

use crate::work::PRODUCTS_OF_A_QUOTIENT;

/// a/b, where the theory says that b divides a.
pub fn exact_quotient<V: ValuationDomain>(
    domain: &V,
    a: &V::Element,
    b: &V::Element,
) -> Result<V::Element> {
    domain.quotient(a, b).ok_or(Error::Inconsistent("an exact division has no quotient"))
}

/// A constant matrix in reduced echelon form, times its last pivot.
pub struct Tableau<E> {
    /// Each column that is independent of the earlier ones, and the row of its pivot.
    pub pivots: Vec<(usize, usize)>,
    /// The minor on those columns and rows, up to sign.
    pub determinant: E,
    /// A column without a pivot holds a relation: `determinant` times the given column is the sum of
    /// the given pivot columns, each times the entry in the row of its pivot.
    pub columns: Vec<Vec<E>>,
    /// The products that it took.
    pub(crate) products: usize,
}

impl<E: Clone> Tableau<E> {
    /// Eliminates `columns`. They may be what is left of a larger matrix, whose elimination had
    /// `last_pivot` for its last pivot; for a matrix on its own that is 1.
    pub fn of<V: ValuationDomain<Element = E>>(
        domain: &V,
        mut columns: Vec<Vec<E>>,
        mut last_pivot: E,
    ) -> Result<Self> {
        let (mut pivots, mut products) = (Vec::new(), 0);
        let mut has_pivot = vec![false; columns.first().map_or(0, Vec::len)];
        for j in 0..columns.len() {
            let candidates =
                (0..has_pivot.len()).filter(|&i| !has_pivot[i] && !domain.is_zero(&columns[j][i]));
            let Some(row) = candidates.min_by_key(|&i| domain.size(&columns[j][i])) else {
                continue;
            };
            checkpoint("pivots of a tableau", pivots.len());
            let cleared = std::mem::take(&mut columns[j]);
            for column in &mut columns {
                let Some(weight) = column.get(row).map(|c| domain.neg(c)) else { continue };
                for (i, entry) in column.iter_mut().enumerate() {
                    let is_touched = !domain.is_zero(&weight) && !domain.is_zero(&cleared[i]);
                    if i != row && (is_touched || !domain.is_zero(entry)) {
                        let mut minor = domain.mul(entry, &cleared[row]);
                        domain.add_product(&mut minor, &weight, &cleared[i]);
                        *entry = exact_quotient(domain, &minor, &last_pivot)?;
                        products += 2 + PRODUCTS_OF_A_QUOTIENT;
                    }
                }
            }
            last_pivot = cleared[row].clone();
            has_pivot[row] = true;
            pivots.push((j, row));
        }
        Ok(Self { pivots, determinant: last_pivot, columns, products })
    }
}
