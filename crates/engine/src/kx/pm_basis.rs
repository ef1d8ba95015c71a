//! PM-Basis: a minimal approximant basis by divide and conquer (Giorgi, Jeannerod and Villard, 2003).
//!
//! If P₁ is a basis of order σ₁ for A, and P₂ one of order σ₂ for the residual A·P₁ / X^σ₁, then
//! P₁·P₂ is one of order σ₁ + σ₂ for A. With fast products this is nearly linear in the order. At the
//! leaves it runs [M-Basis](super::m_basis), so it makes the same choices and gives the same basis.

use valsyz_arith::FlatMatrix;
use valsyz_arith::field::GaloisField;
use valsyz_control::Result;

use super::m_basis::{Approximant, MBasis, identity};
use super::strip::Strip;

/// Raises the order of `basis` by `orders`. Stretches of at most `leaf` orders are left to M-Basis.
pub(super) fn advance<F: GaloisField>(
    state: &mut MBasis<F>,
    basis: &mut [Approximant<F::Element>],
    orders: usize,
    leaf: usize,
) -> Result<()> {
    let vectors = gather(basis.len(), basis.iter().map(|column| &column.vector));
    let residuals = gather(state.rows, basis.iter().map(|column| &column.residual));
    let transform = pm_basis(state, &residuals, orders, leaf.max(1))?;
    let vectors = product(state, &vectors, &transform)?.into_columns();
    let residuals = product(state, &residuals, &transform)?.over_x(orders).into_columns();
    for ((column, vector), residual) in basis.iter_mut().zip(vectors).zip(residuals) {
        *column = Approximant { vector: vector.into(), residual: residual.into() };
    }
    Ok(())
}

/// The approximant basis of this order for `matrix`, with the degrees in `state` for its shift.
fn pm_basis<F: GaloisField>(
    state: &mut MBasis<F>,
    matrix: &FlatMatrix<F::Element>,
    order: usize,
    leaf: usize,
) -> Result<FlatMatrix<F::Element>> {
    let matrix = matrix.truncated(order);
    if order <= leaf {
        let mut basis = identity(state.field, matrix);
        for left in (0..order).rev() {
            state.step(&mut basis)?;
            basis.iter_mut().for_each(|column| column.residual.truncate(left * state.rows));
        }
        return Ok(gather(basis.len(), basis.iter().map(|column| &column.vector)));
    }
    let half = order / 2;
    let first = pm_basis(state, &matrix, half, leaf)?;
    let residual = product(state, &matrix, &first)?.over_x(half);
    let second = pm_basis(state, &residual, order - half, leaf)?;
    product(state, &first, &second)
}

fn gather<'a, E: Clone + 'a>(
    rows: usize,
    columns: impl Iterator<Item = &'a Strip<E>>,
) -> FlatMatrix<E> {
    FlatMatrix::new(rows, columns.map(|column| column.to_vec()).collect())
}

fn product<F: GaloisField>(
    state: &MBasis<F>,
    a: &FlatMatrix<F::Element>,
    b: &FlatMatrix<F::Element>,
) -> Result<FlatMatrix<F::Element>> {
    Ok(state.field.mul_matrices(a, b, state.context)?.trimmed(&state.field.zero()))
}

#[cfg(test)]
mod tests {
    use valsyz_arith::field::Word;
    use valsyz_arith::scramble;
    use valsyz_control::Context;

    use super::*;

    type Method<'a> = &'a dyn Fn(&mut MBasis<Word>, &mut [Approximant<u32>]);

    #[test]
    fn pm_basis_is_as_many_steps_of_m_basis() {
        for (p, rows, shift) in
            [(2, 1, &[0, 0, 0][..]), (998_244_353, 2, &[0, 40, 3]), (3, 2, &[0, 0])]
        {
            let field = Word::new(p);
            let column = |j: usize| {
                let coefficient = |k| (scramble((7 * k + j) as u64) % u64::from(p)) as u32;
                (0..150 * j + 60).map(coefficient).collect()
            };
            let run = |method: Method| {
                let mut state = MBasis::new(&field, rows, shift, Context::SILENT);
                let matrix = FlatMatrix::new(rows, (0..shift.len()).map(column).collect());
                let mut basis = identity(&field, matrix);
                method(&mut state, &mut basis);
                let vectors = gather(shift.len(), basis.iter().map(|column| &column.vector));
                let residuals = gather(rows, basis.iter().map(|column| &column.residual));
                (vectors.trimmed(&0), residuals.trimmed(&0), state.choices, state.determinant)
            };
            let stepped = run(&|state, basis| (0..401).for_each(|_| state.step(basis).unwrap()));
            assert_eq!(run(&|state, basis| advance(state, basis, 401, 60).unwrap()), stepped);
        }
    }
}
