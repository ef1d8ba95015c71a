//! Names that the first release showed by accident, and so must keep.

#![allow(deprecated)]

use valsyz_control::Context;
use valsyz_engine::{Halt, kx};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Integer, Observer, Poly, Result, Silent, ToInteger, Ufd};

use crate::erase::{in_engine, restore};

/// The rank of a submodule of F\[X\]ⁿ, and the degree sum of a reduced basis.
#[deprecated(note = "use `WeakPopov::rank` and `WeakPopov::degree`")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The rank.
    pub rank: usize,
    /// The degree sum.
    pub degree: usize,
}

/// The profile of the columns modulo every prime factor of `modulus` at once, or a number that
/// shares a proper factor with it.
#[deprecated(note = "use `WeakPopov` over a `PrimeField`")]
pub fn profile_modulo<Z: Integer>(modulus: &Z, matrix: &Matrix<Poly<Z>>) -> Result<Profile, Z> {
    let matrix = matrix.map(|f| f.map_injective(Z::to_integer));
    match kx::profile_modulo(&modulus.to_integer(), &matrix, Context::SILENT) {
        Ok(kx::Profile { rank, degree }) => Ok(Profile { rank, degree }),
        Err(Halt::Split(divisor)) => Err(divisor.to_integer()),
        Err(Halt::Failed(_)) => unreachable!("only an observer can end a profile"),
    }
}

/// A lower bound on the rank, exact over GF(p) and for most seeds otherwise.
#[deprecated(note = "use `rank`, which is exact")]
pub fn rank_at_least<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>, seed: u64) -> Result<usize> {
    in_engine(ring, matrix, &Silent, |ring, matrix, context| {
        kx::rank_at_least(ring, matrix, seed, context)
    })
}

/// True only if the columns are a reduced basis of their span, and then almost always.
#[deprecated(note = "compare the degrees of the columns with those of `span`")]
pub fn is_reduced<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>) -> Result<bool> {
    in_engine(ring, matrix, &Silent, kx::is_reduced)
}

/// The basis P of [`span`](crate::span), and a U with A·U = P.
#[deprecated(note = "use `span`, and `solve` of valsyz-coherence for the cofactors")]
pub fn span_with_cofactors<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<(PolyMatrix<R>, PolyMatrix<R>)> {
    let found = in_engine(ring, matrix, observer, kx::span_with_cofactors)?;
    Ok((restore(ring, found.basis), restore(ring, found.cofactors)))
}
