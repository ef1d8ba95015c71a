//! Products of polynomial matrices over a [`Word`] field with roots of unity, by number-theoretic
//! transforms.

use valsyz_control::tuning::VECTOR_PRODUCT_ROWS;
use valsyz_control::{Context, Result};

use super::{GaloisField, Term, Word, WordField};
use crate::FlatMatrix;

/// Whether the factors are long enough for transforms.
pub(super) fn transforms_pay<E: Clone>(
    a: &FlatMatrix<E>,
    b: &FlatMatrix<E>,
    context: Context,
) -> bool {
    a.length().min(b.length()) >= context.tuning.ntt_from_length.max(1)
}

/// A transform that runs on all entries of a matrix at once: place i of entry e is at
/// i·width + e, so the inner loops are long at every level.
pub(super) struct Transform {
    field: Word,
    /// The number of coefficients of a product.
    length: usize,
    /// The number of points, a power of 2.
    size: usize,
    /// ω^(bit-reversed i), for i below size/2.
    roots: Vec<u32>,
    inverse_roots: Vec<u32>,
}

impl Transform {
    /// `None` if the field has no root of unity for the length of a·b. Neither factor is empty.
    pub fn for_product<E: Clone>(
        field: &Word,
        a: &FlatMatrix<E>,
        b: &FlatMatrix<E>,
    ) -> Option<Self> {
        let length = a.length() + b.length() - 1;
        let (size, group) = (length.next_power_of_two(), u64::from(field.modulus() - 1));
        if !group.is_multiple_of(size as u64) {
            return None;
        }
        let non_square = (2..field.modulus()).find(|g| field.pow(g, group / 2) != 1)?;
        let root = field.pow(&non_square, group / size as u64);
        let table = |root: u32| {
            let mut table = vec![1];
            while table.len() < size / 2 {
                let step = field.pow(&root, (size / 4 / table.len()) as u64);
                table.extend(table.iter().map(|w| field.mul(w, &step)).collect::<Vec<_>>());
            }
            table
        };
        Some(Self {
            field: *field,
            length,
            size,
            roots: table(root),
            inverse_roots: table(field.inv(&root)?),
        })
    }

    pub fn field(&self) -> &Word {
        &self.field
    }

    /// The values of `scale` times a matrix, point by point, each column after column.
    fn evaluate(&self, matrix: &FlatMatrix<u32>, scale: u32, context: Context) -> Result<Vec<u32>> {
        context.report("transforms", 0)?;
        let rows = matrix.row_count();
        let width = rows * matrix.column_count();
        let mut values = vec![0; self.size * width];
        for (j, column) in matrix.columns().iter().enumerate() {
            for (place, block) in values.chunks_mut(width).zip(column.chunks(rows)) {
                place[j * rows..][..block.len()].copy_from_slice(block);
            }
        }
        forward(&self.field, &mut values, width, &self.roots, scale);
        Ok(values)
    }

    /// a·b, for factors of the lengths that the transform was made for.
    pub fn mul_matrices(
        &self,
        a: &FlatMatrix<u32>,
        b: &FlatMatrix<u32>,
        context: Context,
    ) -> Result<FlatMatrix<u32>> {
        let shape @ [rows, inner, columns] = [a.row_count(), a.column_count(), b.column_count()];
        let entries = rows * inner + inner * columns + 2 * rows * columns;
        context.reserve("a Fourier transform", entries * self.size * size_of::<u32>())?;
        let scale = self.field.inv(&(self.size as u32)).expect("the size divides p - 1");
        let at_a = self.evaluate(a, 1, context)?;
        let at_b = self.evaluate(b, scale, context)?;
        let width = rows * columns;
        let mut values = vec![0; self.size * width];
        context.report("transforms", 1)?;
        multiply_pointwise(&self.field, &mut values, &at_a, &at_b, shape);
        context.report("transforms", 2)?;
        backward(&self.field, &mut values, width, &self.inverse_roots);
        let column = |j: usize| {
            let mut column = Vec::with_capacity(self.length * rows);
            for all in values.chunks(width).take(self.length) {
                column.extend(&all[j * rows..][..rows]);
            }
            column
        };
        Ok(FlatMatrix::new(rows, (0..columns).map(column).collect()))
    }
}

/// Multiplication of any word by a fixed factor, with Shoup's precomputed quotient.
#[derive(Clone, Copy)]
struct Factor {
    value: u32,
    quotient: u32,
    p: u32,
}

impl Factor {
    #[inline(always)]
    fn new(field: &Word, value: u32) -> Self {
        let p = field.modulus();
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(p)) as u32, p }
    }

    #[inline(always)]
    fn times(self, x: u32) -> u32 {
        let quotient = ((u64::from(x) * u64::from(self.quotient)) >> 32) as u32;
        let r = x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(self.p));
        r.min(r.wrapping_sub(self.p))
    }
}

crate::with_avx2! {
    fn forward(field: &Word, values: &mut [u32], width: usize, roots: &[u32], scale: u32) {
        let (field, scale) = (*field, Factor::new(field, scale));
        values.iter_mut().for_each(|x| *x = scale.times(*x));
        let mut half = values.len() / 2;
        while half >= width {
            for (block, &root) in values.chunks_mut(2 * half).zip(roots) {
                let (root, (low, high)) = (Factor::new(&field, root), block.split_at_mut(half));
                for (x, y) in low.iter_mut().zip(high) {
                    let turned = root.times(*y);
                    (*x, *y) = (field.add(x, &turned), field.sub(x, &turned));
                }
            }
            half /= 2;
        }
    }
}

crate::with_avx2! {
    fn backward(field: &Word, values: &mut [u32], width: usize, roots: &[u32]) {
        let (field, mut half) = (*field, width);
        while half < values.len() {
            for (block, &root) in values.chunks_mut(2 * half).zip(roots) {
                let (root, (low, high)) = (Factor::new(&field, root), block.split_at_mut(half));
                for (x, y) in low.iter_mut().zip(high) {
                    (*x, *y) = (field.add(x, y), root.times(field.sub(x, y)));
                }
            }
            half *= 2;
        }
    }
}

/// The product of the two matrices of values at each point, added to `product`, which is zero.
fn multiply_pointwise(field: &Word, product: &mut [u32], a: &[u32], b: &[u32], shape: [usize; 3]) {
    let [rows, inner, columns] = shape;
    let mut terms: Vec<Term<u32>> = Vec::with_capacity(inner);
    let factors = a.chunks(rows * inner).zip(b.chunks(inner * columns));
    for (product, (a, b)) in product.chunks_mut(rows * columns).zip(factors) {
        for (sum, weights) in product.chunks_mut(rows).zip(b.chunks(inner)) {
            if rows >= VECTOR_PRODUCT_ROWS {
                terms.clear();
                terms.extend(weights.iter().copied().zip(a.chunks(rows)));
                field.combine(sum, &terms);
            } else {
                for (i, place) in sum.iter_mut().enumerate() {
                    *place = row_times_column(field, &a[i..], rows, weights);
                }
            }
        }
    }
}

/// Σ row\[k·stride\]·column\[k\].
#[inline]
fn row_times_column(field: &Word, row: &[u32], stride: usize, column: &[u32]) -> u32 {
    let (mut wide, mut room) = (0, field.batch);
    for (k, weight) in column.iter().enumerate() {
        if room == 0 {
            (wide, room) = (field.fold(wide), field.batch);
        }
        wide += u64::from(row[k * stride]) * u64::from(*weight);
        room -= 1;
    }
    field.class(wide)
}
