//! Kernels and spans over L\[X\], where L = K(a) is an algebraic extension of degree n.
//!
//! A matrix is whole over R\[a\]: a is its outermost parameter, and has only powers below n.
//!
//! | Method | Against the same job over K | It is used for |
//! |---|---|---|
//! | Restriction of scalars | Up to n³ times the work, on numbers n times as long | Spans, exact elimination, and kernels where the minimal polynomial splits modulo too few primes |
//! | The two lifts of a kernel, with the roots of the minimal polynomial as the points of a | n times the work | Other kernels |

mod algebra;
mod convert;
mod multiple;
mod restriction;

pub use algebra::{Algebra, Number};
pub use convert::{lower, raise};
pub use multiple::{make_primitive, shorten_multiple};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_rings::Ufd;

use crate::WholeMatrix;
use crate::kx::exact::{self, Resumable};
use crate::kx::{self, Block, ReducedForm};

/// Over GF(p) without parameters, the restriction has vector instructions and the roots have none. It is
/// the faster up to this degree.
const MOST_DEGREE_RESTRICTED_IN_WORDS: usize = 4;

/// As [`kx::kernel_basis`], over L.
pub fn kernel_basis(
    algebra: &Algebra,
    matrix: WholeMatrix,
    shift: &[usize],
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix> {
    let of_block = |block: &_, shift: &_| kernel_of_block(algebra, block, shift, form, context);
    kx::kernel_by_blocks(algebra.ring(), matrix, shift, &of_block).map_err(GaveUp::without_budget)
}

fn kernel_of_block(
    algebra: &Algebra,
    matrix: &WholeMatrix,
    shift: &[usize],
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix, GaveUp> {
    let (base, n) = (algebra.base(), algebra.degree());
    let restricted = algebra.restricted(matrix, context)?;
    let repeated: Vec<usize> = shift.iter().flat_map(|&s| std::iter::repeat_n(s, n)).collect();
    let f = algebra.minimal_polynomial();
    let is_in_words = base.is_finite_field() && n <= MOST_DEGREE_RESTRICTED_IN_WORDS;
    if !is_in_words && f.splits_often(base.characteristic()) {
        let rival = Resumable::new(base, context, async |worker| {
            let basis = exact::kernel(worker, &restricted, &repeated, form).await?;
            Ok(algebra.contracted(basis, &repeated))
        });
        let is_injective = || kx::has_independent_columns(base, &restricted, context);
        let block = Block {
            ring: algebra.ring(),
            matrix,
            shift,
            form,
            minimal_polynomial: Some(f),
            most_work: u64::MAX,
        };
        if let Some(basis) = block.kernel(rival, &is_injective, context)? {
            return Ok(basis);
        }
    }
    Ok(algebra.contracted(kx::kernel_basis(base, restricted, &repeated, form, context)?, &repeated))
}

/// As [`kx::span_basis`], over L. Columns that are seen to be a reduced basis are kept, unless the Popov
/// form is asked for.
pub fn span_basis(
    algebra: &Algebra,
    matrix: WholeMatrix,
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix> {
    let (base, restricted) = (algebra.base(), algebra.restricted(&matrix, context)?);
    if form == ReducedForm::WeakPopov && kx::is_reduced(base, &restricted, context)? {
        return Ok(matrix);
    }
    let no_shift = vec![0; restricted.row_count()];
    let basis = kx::span_basis(base, crate::without_contents(base, restricted), form, context)?;
    Ok(algebra.contracted(basis, &no_shift))
}
