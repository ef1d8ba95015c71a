//! What a single image proves about a matrix. A rank or a degree can only drop in an image.

use num_integer::Integer as _;
use num_traits::Zero;
use valsyz_arith::field::{BigPrime, GaloisField};
use valsyz_arith::{FlatMatrix, in_its_field};
use valsyz_control::{Context, Result};
use valsyz_polyvec::vector::leading;
use valsyz_rings::Int;
use valsyz_rings::unstable::AnyUfd;

use super::layout::Layout;
use super::popov_image::{ZeroDivisor, weak_popov};
use crate::pattern::Pattern;
use crate::{Halt, IntegerMatrix, WholeMatrix};

/// The rank of a submodule of F\[X\]ⁿ, and the degree sum of a reduced basis. A submodule with the
/// same profile as a module is the whole of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The rank.
    pub rank: usize,
    /// The degree sum.
    pub degree: usize,
}

/// The profile of the span of the columns.
fn profile<F: GaloisField>(
    field: &F,
    matrix: FlatMatrix<F::Element>,
    context: Context,
) -> Result<Result<Profile, ZeroDivisor<F::Element>>> {
    let rows = matrix.row_count();
    Ok(weak_popov(field, matrix, context)?.map(|columns| Profile {
        rank: columns.len(),
        degree: columns.iter().map(|column| (column.len() - 1) / rows).sum(),
    }))
}

fn profile_over_field<F: GaloisField>(
    field: &F,
    matrix: FlatMatrix<F::Element>,
    context: Context,
) -> Result<Profile> {
    profile(field, matrix, context)?.map_err(ZeroDivisor::in_a_field)
}

/// The profile of the columns modulo every prime factor of `modulus` at once.
pub fn profile_modulo(
    modulus: &Int,
    matrix: &IntegerMatrix,
    context: Context,
) -> Result<Profile, Halt> {
    let layout = Layout::of(matrix);
    let classes: Vec<Int> =
        layout.flatten(matrix, &Int::zero()).into_iter().map(|c| c.mod_floor(modulus)).collect();
    profile(&BigPrime::new(modulus.clone()), layout.matrix(&classes), context)?
        .map_err(|ZeroDivisor(divisor)| Halt::Split(divisor))
}

/// The profile of one image, which `attempt` chooses.
pub(crate) fn profile_of_image(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    attempt: u64,
    context: Context,
) -> Result<Profile> {
    let layout = Layout::of(matrix);
    in_its_field!(layout.lifter(ring, matrix, context)?.one_image(attempt)?, |field, list| {
        profile_over_field(field, layout.matrix(&list), context)
    })
}

/// A lower bound on the rank. It is exact over GF(p), and otherwise in most attempts.
pub fn rank_at_least(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    attempt: u64,
    context: Context,
) -> Result<usize> {
    let most = matrix.row_count().min(matrix.column_count());
    if leading_row_count(matrix) == most {
        return Ok(most);
    }
    let (peeled, rest) = Pattern::of(matrix).peel();
    let rest = if peeled == 0 { matrix } else { &rest.copy(matrix) };
    Ok(peeled + profile_of_image(ring, rest, attempt, context)?.rank)
}

/// The number of rows in which the columns lead. The rank is no lower.
fn leading_row_count(matrix: &WholeMatrix) -> usize {
    let mut leads_in = vec![false; matrix.row_count()];
    matrix.columns().iter().filter_map(|b| leading(b)).for_each(|at| leads_in[at.index] = true);
    leads_in.iter().filter(|&&leads| leads).count()
}

/// True only if the columns are a reduced basis of their span, and then almost always: an image of
/// them is independent, and no combination lowers its degrees.
pub fn is_reduced(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<bool> {
    let as_given =
        Profile { rank: matrix.column_count(), degree: Layout::of(matrix).column_degrees().sum() };
    Ok(as_given.rank <= matrix.row_count()
        && (leading_row_count(matrix) == as_given.rank
            || profile_of_image(ring, matrix, 0, context)? == as_given))
}

/// True only if the columns span all of K\[X\]^rows, and then for generic degrees.
///
/// They do if the gcd of the maximal minors is a constant. Its image divides the minors of the image,
/// so if these are coprime, its image is a constant. If one of them also has the highest possible
/// degree, then the gcd has lost no degree in the image either.
pub(super) fn is_onto(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<bool> {
    let layout = Layout::of(matrix);
    let everything = Profile { rank: matrix.row_count(), degree: 0 };
    in_its_field!(layout.lifter(ring, matrix, context)?.one_image(0)?, |field, list| {
        let image = layout.matrix(&list);
        let minors_are_coprime = profile_over_field(field, image.clone(), context)? == everything;
        if !minors_are_coprime {
            return Ok(false);
        }
        // The degree sum of a reduced basis of the rows is the highest degree of a maximal minor.
        let rows = transpose(&image, &layout.row_degrees, &field.zero());
        let no_degree_is_lost =
            profile_over_field(field, rows, context)?.degree == layout.minor_degree();
        Ok(no_degree_is_lost)
    })
}

fn transpose<E: Clone>(matrix: &FlatMatrix<E>, row_degrees: &[usize], zero: &E) -> FlatMatrix<E> {
    let n = matrix.column_count();
    let row = |(i, degree): (usize, &usize)| {
        let coefficient = |k: usize| matrix.coefficient(i, k % n, k / n).unwrap_or(zero).clone();
        (0..(degree + 1) * n).map(coefficient).collect()
    };
    FlatMatrix::new(n, row_degrees.iter().enumerate().map(row).collect())
}
