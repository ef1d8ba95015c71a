//! Products of polynomial matrices over word fields, by number-theoretic transforms.

use multiversion::multiversion;
use valsyz_control::{Context, Result};

use super::{GaloisField, Word, mul_matrices_plainly};
use crate::FlatMatrix;

/// Primes with transforms of length 2²³, for fields that have none of their own.
const HELPERS: [u32; 3] = [998_244_353, 897_581_057, 880_803_841];

/// The helpers multiply to over 2⁸⁹, so they determine a sum of this many products below 2⁶⁰.
const MOST_SUMMANDS: usize = 1 << 29;

/// `GaloisField::mul_matrices` for word fields.
pub(super) fn mul_matrices(
    field: &Word,
    a: &FlatMatrix<u32>,
    b: &FlatMatrix<u32>,
    context: Context,
) -> Result<FlatMatrix<u32>> {
    let shorter = a.length().min(b.length());
    if shorter < context.tuning.ntt_from_length.max(1) {
        return mul_matrices_plainly(field, a, b, context);
    }
    let length = a.length() + b.length() - 1;
    let product = |transform: &Transform| transform.mul_matrices(a, b, length, context);
    if let Some(transform) = Transform::new(field, length) {
        return Ok(FlatMatrix::new(a.row_count(), product(&transform)?));
    }
    let helpers = HELPERS.map(Word::new);
    match helpers.each_ref().map(|helper| Transform::new(helper, length)) {
        [Some(x), Some(y), Some(z)] if shorter * a.column_count() < MOST_SUMMANDS => {
            let images = [product(&x)?, product(&y)?, product(&z)?];
            Ok(FlatMatrix::new(a.row_count(), garner(field, &helpers, images)))
        }
        _ => mul_matrices_plainly(field, a, b, context),
    }
}

/// Garner's algorithm: joins the images modulo the three helpers, and reduces into `field`.
fn garner(field: &Word, [f, g, h]: &[Word; 3], [mut x, y, z]: [Vec<Vec<u32>>; 3]) -> Vec<Vec<u32>> {
    let class = |field: &Word, n: u64| field.reduce(field.fold(n));
    let (p, pq) = (u64::from(f.modulus()), u64::from(f.modulus()) * u64::from(g.modulus()));
    let over_p = g.inv(&class(g, p)).expect("the helpers are distinct primes");
    let over_pq = h.inv(&class(h, pq)).expect("the helpers are distinct primes");
    let weight = u64::from(class(field, pq));
    for ((x, y), z) in x.iter_mut().flatten().zip(y.iter().flatten()).zip(z.iter().flatten()) {
        let low = u64::from(*x) + p * u64::from(g.mul(&g.sub(y, &class(g, (*x).into())), &over_p));
        let high = h.mul(&h.sub(z, &class(h, low)), &over_pq);
        *x = class(field, low + weight * u64::from(high));
    }
    x
}

/// A transform that runs on all entries of a matrix at once: place i of entry e is at
/// i·width + e, so the inner loops are long at every level.
struct Transform {
    field: Word,
    size: usize,
    /// ω^(bit-reversed i), for i below size/2.
    roots: Vec<u32>,
    inverse_roots: Vec<u32>,
}

impl Transform {
    /// `None` if the field has no root of unity for products of this length.
    fn new(field: &Word, length: usize) -> Option<Self> {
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
            size,
            roots: table(root),
            inverse_roots: table(field.inv(&root)?),
        })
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

    /// The flat columns of a·b, which has `length` coefficients.
    fn mul_matrices(
        &self,
        a: &FlatMatrix<u32>,
        b: &FlatMatrix<u32>,
        length: usize,
        context: Context,
    ) -> Result<Vec<Vec<u32>>> {
        let shape @ [rows, _, columns] = [a.row_count(), a.column_count(), b.column_count()];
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
            let mut column = Vec::with_capacity(length * rows);
            for all in values.chunks(width).take(length) {
                column.extend(&all[j * rows..][..rows]);
            }
            column
        };
        Ok((0..columns).map(column).collect())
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

#[multiversion(targets("x86_64+avx2"))]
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

#[multiversion(targets("x86_64+avx2"))]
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

#[multiversion(targets("x86_64+avx2"))]
fn multiply_pointwise(field: &Word, product: &mut [u32], a: &[u32], b: &[u32], shape: [usize; 3]) {
    let (field, [rows, inner, columns]) = (*field, shape);
    let factors = a.chunks(rows * inner).zip(b.chunks(inner * columns));
    for (product, (a, b)) in product.chunks_mut(rows * columns).zip(factors) {
        for (sum, weights) in product.chunks_mut(rows).zip(b.chunks(inner)) {
            for (i, place) in sum.iter_mut().enumerate() {
                let (mut wide, mut room) = (0, field.batch);
                for (k, weight) in weights.iter().enumerate() {
                    if room == 0 {
                        (wide, room) = (field.fold(wide), field.batch);
                    }
                    wide += u64::from(a[k * rows + i]) * u64::from(*weight);
                    room -= 1;
                }
                *place = field.reduce(field.fold(wide));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::word_primes;
    use crate::scramble;

    #[test]
    fn transforms_agree_with_the_plain_product() {
        let fields = [2, 257, 32003, (1 << 30) - 35].map(Word::new).into_iter();
        for field in fields.chain(word_primes().take(1)) {
            for (rows, inner, columns, length) in [(1, 1, 1, 24), (2, 9, 3, 33), (3, 2, 2, 140)] {
                let matrix = |rows: u64, columns: u64| {
                    let entry = |i| (scramble(i) % u64::from(field.modulus())) as u32;
                    let column = |j| (0..rows * length).map(|i| entry(i * columns + j)).collect();
                    FlatMatrix::new(rows as usize, (0..columns).map(column).collect())
                };
                let (a, b) = (matrix(rows, inner), matrix(inner, columns));
                let expected = mul_matrices_plainly(&field, &a, &b, Context::SILENT);
                assert_eq!(mul_matrices(&field, &a, &b, Context::SILENT), expected);
            }
        }
    }
}
