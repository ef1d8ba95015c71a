//! Popov bases of kernels and spans over K\[X\], by the required methods of a domain V alone.
//!
//! Two methods give the same basis. The [order basis](crate::order_basis) needs no gcd, and its
//! coefficients are bounded, but they grow with the degree even where the answer stays small.
//! [Elimination](crate::mulders_storjohann) over K takes a few steps on sparse input, and swells on
//! dense input. No test of the input tells them apart, so they take turns, on counted work, and the
//! first to finish wins.
//!
//! Each column of a result lies in V\[X\]ⁿ, and is a scalar multiple of the Popov basis's.

use valsyz_control::work::{Account, Unlimited, race};
use valsyz_control::{Context, GaveUp};
use valsyz_rings::{Poly, PolyRing, Result};
use valsyz_valuation::{Ratio, ValuationDomain};

use crate::mulders_storjohann::{popov_kernel, popov_span};
use crate::order_basis::OrderBasis;
use crate::primitive::{over_fractions, primitive_multiples, whole_columns};
use crate::vector::degree;
use crate::work::{Counting, Work, visits_of_a_step};
use crate::{Matrix, PolyMatrix};

/// The kernel, for the order in which row i of a vector counts `shift[i]` more degrees.
pub fn kernel<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    shift: &[usize],
    context: Context,
) -> Result<PolyMatrix<V>> {
    // Scaling a row leaves the kernel as it is.
    let matrix = whole_columns(domain, &matrix.transpose()).into_transpose();
    // The order basis is square, so it is made only if it gets a turn.
    let mut basis = None;
    let mut step = || {
        let basis = basis.get_or_insert_with(|| OrderBasis::new(domain, &matrix, shift.to_vec()));
        Ok(Turn::of(basis.step(context)?, basis))
    };
    if shift.iter().all(|&degrees| degrees == 0) {
        return eliminate_or_order(domain, &matrix, Goal::Kernel, &mut step, context);
    }
    // Elimination knows no shift.
    loop {
        if let Turn::Finished(kernel) = step()? {
            return Ok(kernel);
        }
    }
}

/// The span of the columns, which must lie in V\[X\]ᵐ.
///
/// For the order basis it is read off the kernel of (A | −I), the pairs (u, A·u). Once the lower rows
/// count enough extra degrees, each pair leads in them or is zero there, and their lower parts are
/// the basis.
pub fn span<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    context: Context,
) -> Result<PolyMatrix<V>> {
    let (m, n) = (matrix.row_count(), matrix.column_count());
    let polys = PolyRing::new(domain.clone(), "X");
    let start = |extra| {
        let graph =
            matrix.beside(&Matrix::identity(&polys, m).neg(&polys)).expect("the rows agree");
        OrderBasis::new(domain, &graph, [vec![0; n], vec![extra; m]].concat())
    };
    // For a generic wide matrix the u's have about the degree of the kernel.
    let top = matrix.entries().filter_map(Poly::degree).max().unwrap_or(0);
    let mut extra = if n > m { (m * top).div_ceil(n - m) } else { 0 };
    let mut basis = None;
    let mut step = || {
        let basis = basis.get_or_insert_with(|| start(extra));
        let Some(pairs) = basis.step(context)? else { return Ok(Turn::of(None, basis)) };
        let mut pairs = pairs.into_columns();
        pairs.retain(|pair| degree(&pair[n..]).is_some());
        if pairs.iter().all(|pair| degree(&pair[..n]) <= degree(&pair[n..]).map(|d| d + extra)) {
            return Ok(Turn::Finished(Matrix::from_columns(n + m, pairs)?.row_range(n..n + m)));
        }
        extra = 2 * extra + 1;
        Ok(Turn::of(None, &mut std::mem::replace(basis, start(extra))))
    };
    eliminate_or_order(domain, matrix, Goal::Span, &mut step, context)
}

/// What one step of the order basis has done.
enum Turn<E> {
    Finished(Matrix<Poly<E>>),
    Spent(Work),
}

impl<E> Turn<E> {
    fn of<V: ValuationDomain<Element = E>>(
        result: Option<Matrix<Poly<E>>>,
        basis: &mut OrderBasis<V>,
    ) -> Self {
        result.map_or(Self::Spent(std::mem::take(&mut basis.work)), Self::Finished)
    }
}

/// What elimination is to find.
#[derive(Clone, Copy)]
enum Goal {
    Kernel,
    Span,
}

/// Eliminates, and before each of its steps lets the order basis catch up with its work.
fn eliminate_or_order<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    goal: Goal,
    order_step: &mut dyn FnMut() -> Result<Turn<V::Element>>,
    context: Context,
) -> Result<PolyMatrix<V>> {
    let field = Counting::new(domain, matrix, context.tuning.fraction_length);
    // Elimination starts ahead, so that a few easy steps do not wait for one of the order basis.
    let length: usize = matrix.entries().map(|f| f.coefficients().len()).sum();
    let (m, n) = matrix.shape();
    let easy_work = length.saturating_add(match goal {
        Goal::Kernel => visits_of_a_step(m, n),
        Goal::Span => visits_of_a_step(m, n + m),
    });
    let mut ordered: Work = context.tuning.elimination_head_start.saturating_mul(easy_work);
    let order_basis = |spent: u64| {
        while (ordered as u64) < spent {
            match order_step()? {
                Turn::Finished(basis) => return Ok(Some(basis)),
                Turn::Spent(work) => ordered = ordered.saturating_add(work),
            }
        }
        Ok(None)
    };
    let elimination = |account: &dyn Account| {
        let (mut steps, mut charged) = (0, 0);
        let mut watch = |_: &Ratio<V::Element>| {
            steps += 1;
            context.report("steps", steps)?;
            let before = std::mem::replace(&mut charged, field.work());
            account.spend(charged.saturating_sub(before) as u64)
        };
        let eliminate = match goal {
            Goal::Kernel => popov_kernel,
            Goal::Span => popov_span,
        };
        let basis = eliminate(&field, &over_fractions(&field.field, matrix), &mut watch)?;
        Ok(primitive_multiples(&field.field, &basis))
    };
    race(&Unlimited, elimination, order_basis).map_err(GaveUp::without_budget)
}
