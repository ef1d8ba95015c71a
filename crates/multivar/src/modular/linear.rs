//! Exact linear algebra on a block of a Macaulay matrix, by the engine for one variable.

use valsyz_control::tuning::PRODUCTS_PER_NANOSECOND;
use valsyz_engine::{WholeMatrix, algebraic, kx};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Integer, Poly, Ring, Ufd};

use super::Scalars;
use crate::ambient::AmbientModule;
use crate::macaulay::{Macaulay, Multiple};
use crate::whole::{WholeForm, remove_content};
use valsyz_control::work::Result;

/// The bits of a prime of a lift.
const PRIME_BITS: f64 = 28.0;

/// Roughly the nanoseconds that an entry of a dense matrix takes on its way to the engine.
const DENSE_ENTRY_COST: u64 = 40;

/// The nanoseconds of one image of a lift: to set it up, and to reduce and copy one entry.
const IMAGE_COST: f64 = 4000.0;
const IMAGE_ENTRY_COST: f64 = 15.0;

/// Whether a matrix of this shape is small enough for dense linear algebra.
fn fits(ambient: AmbientModule, rows: usize, columns: usize) -> bool {
    rows.max(columns).saturating_mul(columns)
        <= ambient.context.tuning.several_variables.dense_most_entries
}

/// The multiples as columns of constants.
pub(super) fn dense(
    ring: &AnyUfd,
    ambient: AmbientModule,
    block: &Macaulay,
    multiples: &[&Multiple],
    forms: &[WholeForm],
) -> Result<WholeMatrix> {
    let (rows, columns, degree) = (block.terms.len(), multiples.len(), block.degree);
    if !fits(ambient, rows, columns) {
        return Err(
            Error::Limit(format!("degree {degree} needs a {rows} by {columns} matrix")).into()
        );
    }
    ambient.spend(DENSE_ENTRY_COST * (rows * columns) as u64)?;
    ambient
        .context
        .reserve("a block of a Macaulay matrix", rows * columns * size_of::<Poly<AnyElement>>())?;
    let column = |multiple: &&Multiple| {
        let mut column = vec![Poly::zero(); rows];
        for (&place, c) in multiple.places.iter().zip(&forms[multiple.source].coefficients) {
            column[place as usize] = Poly::constant(ring, c.clone());
        }
        column
    };
    Ok(Matrix::from_columns(rows, multiples.iter().map(column).collect())?)
}

/// The entries of a column of constant polynomials.
fn constants<R: Ring>(ring: &R, column: Vec<Poly<R::Element>>) -> Vec<R::Element> {
    column.into_iter().map(|f| f.into_coefficients().pop().unwrap_or_else(|| ring.zero())).collect()
}

/// The reduced echelon basis of the kernel, with pivots as late as can be and no content.
pub(super) fn nullspace(
    scalars: Scalars,
    ambient: AmbientModule,
    matrix: &WholeMatrix,
) -> Result<Vec<Vec<AnyElement>>> {
    let ring = scalars.ring;
    let vector = |column| {
        ambient.report("syzygies", 0)?;
        let mut list = constants(ring, column);
        remove_content(ring, ambient, &mut list)?;
        Ok(list)
    };
    let kernel = match scalars.algebra {
        None => kx::kernel(ring, matrix, ambient.context)?,
        Some(algebra) => {
            let no_shift = vec![0; matrix.column_count()];
            algebraic::kernel_basis(
                algebra,
                matrix.clone(),
                &no_shift,
                kx::ReducedForm::Popov,
                ambient.context,
            )?
        }
    };
    kernel.into_columns().into_iter().map(vector).collect()
}

/// Roughly the nanoseconds that the kernel of these multiples takes: an elimination for each prime
/// and point that their determinant needs.
pub(super) fn cost_of_lift(
    scalars: Scalars,
    block: &Macaulay,
    multiples: &[&Multiple],
    forms: &[WholeForm],
) -> u64 {
    let ring = scalars.ring;
    let (rows, columns) = (block.terms.len() as f64, multiples.len() as f64);
    let mut uses = vec![0.0; forms.len()];
    multiples.iter().for_each(|m| uses[m.source] += rows.min(columns) / columns);
    // The number of points for each parameter, and last the number of primes.
    let mut sides = vec![1.0; ring.parameters().len() + 1];
    for (form, uses) in forms.iter().zip(uses) {
        let (mut highest, mut bits) = (vec![0; sides.len() - 1], 0);
        for c in &form.coefficients {
            ring.for_each_term(c, |exponents, n| {
                highest.iter_mut().zip(exponents).for_each(|(high, &e)| *high = e.max(*high));
                bits = n.bit_length().max(bits);
            });
        }
        let primes = if ring.characteristic().is_none() { bits as f64 / PRIME_BITS } else { 0.0 };
        let own = highest.iter().map(|&e| e as f64).chain([primes]);
        sides.iter_mut().zip(own).for_each(|(side, own)| *side += uses * own);
    }
    if let Some(algebra) = scalars.algebra {
        sides[0] = algebra.degree() as f64;
    }
    let images: f64 = sides.iter().product();
    // Each entry is reduced and copied, and then takes part in vectorised row operations.
    let entry = IMAGE_ENTRY_COST + rows.min(columns) / PRODUCTS_PER_NANOSECOND;
    (images * (IMAGE_COST + rows * columns * entry)) as u64
}
