//! The kernel lift: the Popov basis of a kernel over K\[X\], from its images in finite fields.
//!
//! **What is lifted.** The monic Popov basis P is unique, so its images fit together, but its
//! coefficients are fractions. They solve a square linear system over R: the unknowns belong to the
//! monomials X^k·e_i below the degree that M-Basis ends with in column i, and the equations say that
//! A·v has no term at each order and row where M-Basis had a pivot. By Cramer's rule Δ·P has no
//! fractions, where Δ is the determinant of that system. M-Basis makes it triangular, so Δ is the
//! product of the pivots, with those of a few last steps that are only counted. Each image thus gives
//! the image of B = Δ·P, and B is recovered by interpolation and Chinese remaindering, with no
//! rational reconstruction. "The modular kernel" in docs/mathematics.md has the details.
//!
//! **Which images are used.** Δ is the same element of R only for runs with the same pivots. These
//! are in the [`KernelKey`], and only the runs with the least key are joined.
//!
//! **Why it is right**, even if all those runs were unlucky. A·B vanishes in each of them, and
//! [`Stop::Proven`] takes so many that A·B = 0 follows. The key fixes the leading terms, and what
//! is zero in all images lifts to zero, so B has the leading terms of the Popov basis of an image. In
//! each degree the kernel of A is no larger than that of its image, since a rank can only drop there.
//! So in each degree B spans all of it.
//!
//! That proof does not use Δ. So it also serves the projective lift, which finds a scale of its own.

use std::cmp::Reverse;

use valsyz_arith::field::GaloisField;
use valsyz_arith::lift::{Image, Lifted, Lifter, Stop, Task};
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyUfd, lifted_elements};
use valsyz_rings::{Int, Poly};

use super::kernel_image::{KernelImage, KernelProblem};
use super::m_basis::Choice;
use crate::WholeMatrix;
use crate::whole::of_columns;

/// B, for the matrix that `lifter` holds; `None` if no field has enough points.
///
/// One parameter of R may be algebraic. All of the above holds then too, since Δ is a determinant.
pub(super) fn lift(
    ring: &AnyUfd,
    problem: &KernelProblem,
    lifter: &Lifter,
) -> Result<Option<WholeMatrix>> {
    Ok(lifter.try_lift(problem, Stop::Proven)?.map(|lifted| basis_of(ring, lifted, problem.shift)))
}

/// The matrix whose coefficients have been lifted.
pub(super) fn basis_of(
    ring: &AnyUfd,
    lifted: Lifted<KernelKey, Int>,
    shift: &[usize],
) -> WholeMatrix {
    let (key, coefficients) = lifted_elements(lifted);
    let mut coefficients = coefficients.into_iter();
    let mut entry = |length| Poly::new(ring, coefficients.by_ref().take(length).collect());
    let column = |j| key.entry_lengths(j, shift).map(&mut entry).collect();
    let columns = (0..key.degrees.len()).map(column).collect();
    debug_assert!(coefficients.next().is_none());
    of_columns(shift.len(), columns)
}

/// What two runs must share to be images of the same B. The fields are compared in turn, and the
/// lesser key is the luckier.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct KernelKey {
    /// The pivots of M-Basis, and then [`Choice::End`]. They also fix the rows in which the basis leads.
    choices: Vec<Choice>,
    /// The most coefficients that an entry has, in each row of the basis. An unlucky image can only
    /// lose some.
    row_lengths: Vec<Reverse<usize>>,
    /// The shifted degree of each column of the basis.
    degrees: Vec<usize>,
}

impl KernelKey {
    /// How many coefficients are listed for each entry of a column. The values of an image are
    /// these lists, entry after entry and column after column.
    fn entry_lengths(&self, column: usize, shift: &[usize]) -> impl Iterator<Item = usize> {
        let length = self.degrees[column] + 1;
        let rows = self.row_lengths.iter().zip(shift);
        rows.map(move |(Reverse(most), shift)| length.saturating_sub(*shift).min(*most))
    }
}

impl Task for KernelProblem<'_> {
    type Key = KernelKey;

    /// The coefficients of Δ·P in this image.
    fn image<F: GaloisField>(
        &self,
        field: &F,
        input: &[F::Element],
        context: Context,
    ) -> Result<Option<Image<KernelKey, F::Element>>> {
        let image = self.solve(field, input, context)?;
        let row_lengths = row_lengths(&image);
        let scale = self.common_denominator(&image, &row_lengths);
        let KernelImage { basis, leading_rows, run } = image;
        let mut key = KernelKey {
            choices: run.choices,
            row_lengths: row_lengths.into_iter().map(Reverse).collect(),
            degrees: leading_rows.iter().map(|&row| run.degrees[row]).collect(),
        };
        key.choices.push(Choice::End);

        let zero = field.zero();
        let mut monic = Vec::new();
        for j in 0..basis.column_count() {
            for (i, length) in key.entry_lengths(j, self.shift).enumerate() {
                let coefficient = |power| basis.coefficient(i, j, power).unwrap_or(&zero).clone();
                monic.extend((0..length).map(coefficient));
            }
        }
        Ok(Some(Image { key, values: field.scaled(scale, &monic) }))
    }
}

/// For each row of the basis, the most coefficients that an entry in it has.
fn row_lengths<F: GaloisField>(image: &KernelImage<F>) -> Vec<usize> {
    let KernelImage { basis, run, .. } = image;
    let length = |i, j| basis.entry(i, j).rposition(|c| !run.field.is_zero(c)).map_or(0, |d| d + 1);
    let longest = |i| (0..basis.column_count()).map(|j| length(i, j)).max().unwrap_or(0);
    (0..basis.row_count()).map(longest).collect()
}

impl KernelProblem<'_> {
    /// The image of Δ: an element of R that clears the denominators of the monic basis.
    fn common_denominator<F: GaloisField>(
        &self,
        image: &KernelImage<F>,
        row_lengths: &[usize],
    ) -> F::Element {
        let run = &image.run;
        if image.basis.column_count() == 1 {
            // A kernel of rank 1 also holds the vector of maximal minors of the last step's pivot
            // rows, which is over R. That is the monic column times a polynomial g. By Gauss's
            // lemma each coefficient of g clears the denominators too, and the lowest is ± the
            // product of the pivots of the last step. It is far smaller than the determinant.
            return run.last_determinant.clone();
        }
        // The determinant so far clears the denominators of the Popov basis of all approximants of
        // this order. The kernel is a part of that basis only once it is reduced by it: each
        // pivot column i must have a higher degree than all entries of the kernel in row i. Each
        // further step would just multiply those columns by X, with the same pivots, so these steps
        // are counted and not done.
        let steps_to_pass =
            |&row: &usize| (row_lengths[row] + self.shift[row]).saturating_sub(run.degrees[row]);
        let steps = run.pivot_columns.iter().map(steps_to_pass).max().unwrap_or(0);
        run.field.mul(&run.determinant, &run.field.pow(&run.last_determinant, steps as u64))
    }
}
