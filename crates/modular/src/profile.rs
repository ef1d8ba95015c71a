//! What a single image proves about a matrix.

use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::finite::Finite;
use valsyz_rings::lift::{Image, Task};
use valsyz_rings::{Integer, Poly, PrimeField, Result, Silent, Ufd};

use crate::layout::{Layout, trim};

/// The rank of a submodule of F\[X\]ⁿ, and the degree sum of a reduced basis. A submodule with the
/// same profile as a module is the whole of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The rank.
    pub rank: usize,
    /// The degree sum.
    pub degree: usize,
}

/// The profile of flat columns, or a nonzero element that has no inverse.
fn profile<F: Finite>(
    field: &F,
    rows: usize,
    columns: Vec<Vec<F::Element>>,
) -> Result<Profile, F::Element> {
    // The last coefficient of a flat column is its leading one. Each is kept with −1 over that.
    let mut by_row = vec![None::<(Vec<F::Element>, F::Element)>; rows];
    for mut column in columns {
        trim(field, &mut column);
        while let Some(leading) = column.last() {
            match &mut by_row[(column.len() - 1) % rows] {
                Some((other, factor)) if other.len() <= column.len() => {
                    let (weight, start) = (field.mul(leading, factor), column.len() - other.len());
                    field.combine(&mut column[start..], &[(weight, other)]);
                    trim(field, &mut column);
                }
                holder => {
                    let factor = field.neg(&field.inv(leading).ok_or_else(|| leading.clone())?);
                    column = holder
                        .replace((column, factor))
                        .map(|(other, _)| other)
                        .unwrap_or_default();
                }
            }
        }
    }
    let degrees = by_row.iter().flatten().map(|(column, _)| (column.len() - 1) / rows);
    Ok(Profile { rank: degrees.clone().count(), degree: degrees.sum() })
}

/// The profile of the columns modulo every prime factor of `modulus` at once, or a number that
/// shares a proper factor with it.
pub fn profile_modulo<Z: Integer>(modulus: &Z, matrix: &Matrix<Poly<Z>>) -> Result<Profile, Z> {
    let (field, layout) = (PrimeField::assuming_prime(modulus.clone()), Layout::of(matrix));
    let flat: Vec<Z> =
        layout.flatten(matrix, &Z::zero()).into_iter().map(|c| field.reduce(c)).collect();
    profile(&field, layout.rows, layout.columns(&flat))
}

/// Gives the profile of the columns as its key, and if they span everything, the degree of the rows.
struct Glance<'a>(&'a Layout);

impl Task for Glance<'_> {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let (m, n) = (self.0.rows, self.0.lengths.len());
        let columns = self.0.columns(input);
        let Ok(Profile { rank, degree }) = profile(field, m, columns.clone()) else {
            return Ok(None);
        };
        let mut key = vec![rank, degree];
        if (rank, degree) == (m, 0) {
            let row = |(i, degree): (usize, &usize)| {
                let at = |k: usize| {
                    columns[k % n].get(k / n * m + i).cloned().unwrap_or_else(|| field.zero())
                };
                (0..(degree + 1) * n).map(at).collect()
            };
            let rows = self.0.row_degrees.iter().enumerate().map(row).collect();
            key.extend(profile(field, n, rows).ok().map(|rows| rows.degree));
        }
        Ok(Some(Image { key, values: Vec::new() }))
    }
}

fn glance<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    layout: &Layout,
    seed: u64,
) -> Result<Vec<usize>> {
    Ok(layout.lifter(ring, matrix, &Silent).seed(seed).probe(&Glance(layout))?.unwrap_or_default())
}

/// A lower bound on the rank, exact over GF(p) and for most seeds otherwise.
pub fn rank_at_least<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>, seed: u64) -> Result<usize> {
    Ok(glance(ring, matrix, &Layout::of(matrix), seed)?.first().copied().unwrap_or(0))
}

/// True only if the columns are a reduced basis of their span, and then almost always.
pub fn is_reduced<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>) -> Result<bool> {
    let layout = Layout::of(matrix);
    let degree = layout.lengths.iter().map(|length| length.saturating_sub(1)).sum();
    Ok(matrix.column_count() <= layout.rows
        && glance(ring, matrix, &layout, 0)?.starts_with(&[matrix.column_count(), degree]))
}

/// True only if the columns span all of K\[X\]^rows, and then for generic degrees.
///
/// The gcd of the maximal minors has a constant image. If some minor also keeps the highest
/// possible degree, the gcd keeps its degree too, and so is constant.
pub(crate) fn is_onto<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>) -> Result<bool> {
    let layout = Layout::of(matrix);
    Ok(glance(ring, matrix, &layout, 0)? == [layout.rows, 0, layout.minor_degree()])
}
