//! Products of polynomial matrices over word fields, by number-theoretic transforms.

use multiversion::multiversion;

use super::{Word, mul_matrices_plainly};
use crate::{Field, Ring};

/// Primes with transforms of length 2²³, for fields that have none of their own.
const HELPERS: [u32; 3] = [998_244_353, 897_581_057, 880_803_841];

/// Below this many coefficients in either factor, the plain product is as fast.
const SHORT: usize = 24;

/// `Finite::mul_matrices` for word fields.
pub(super) fn mul_matrices(
    field: &Word,
    rows: usize,
    a: &[Vec<u32>],
    b: &[Vec<u32>],
) -> Vec<Vec<u32>> {
    let longest = |matrix: &[Vec<u32>], rows: usize| {
        matrix.iter().map(|column| column.len().div_ceil(rows)).max().unwrap_or(0)
    };
    let (length_a, length_b) = (longest(a, rows), longest(b, a.len()));
    let shorter = length_a.min(length_b);
    if shorter < SHORT {
        return mul_matrices_plainly(field, rows, a, b);
    }
    let length = length_a + length_b - 1;
    let modulo =
        |field: &Word| Some(Transform::new(field, length)?.mul_matrices(rows, a, b, length));
    if let Some(product) = modulo(field) {
        return product;
    }
    // The product over Z is below shorter·inner·2⁶⁰, and the helpers multiply to over 2⁸⁹.
    let helpers = HELPERS.map(Word::new);
    match helpers.each_ref().map(modulo) {
        [Some(x), Some(y), Some(z)] if shorter * a.len() < 1 << 29 => {
            garner(field, &helpers, [x, y, z])
        }
        _ => mul_matrices_plainly(field, rows, a, b),
    }
}

/// Joins the images modulo the three helpers, and reduces into `field`.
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

    /// The values of a matrix, point by point, each column after column.
    fn evaluate(&self, rows: usize, matrix: &[Vec<u32>], scale: u32) -> Vec<u32> {
        let width = rows * matrix.len();
        let mut values = vec![0; self.size * width];
        for (j, column) in matrix.iter().enumerate() {
            for (place, block) in values.chunks_mut(width).zip(column.chunks(rows)) {
                place[j * rows..][..block.len()].copy_from_slice(block);
            }
        }
        forward(&self.field, &mut values, width, &self.roots, scale);
        values
    }

    fn mul_matrices(
        &self,
        rows: usize,
        a: &[Vec<u32>],
        b: &[Vec<u32>],
        length: usize,
    ) -> Vec<Vec<u32>> {
        let scale = self.field.inv(&(self.size as u32)).expect("the size divides p - 1");
        let (at_a, at_b) = (self.evaluate(rows, a, 1), self.evaluate(a.len(), b, scale));
        let width = rows * b.len();
        let mut values = vec![0; self.size * width];
        multiply_pointwise(&self.field, &mut values, &at_a, &at_b, [rows, a.len(), b.len()]);
        backward(&self.field, &mut values, width, &self.inverse_roots);
        let column = |j: usize| {
            let mut column = Vec::with_capacity(length * rows);
            values
                .chunks(width)
                .take(length)
                .for_each(|all| column.extend(&all[j * rows..][..rows]));
            column
        };
        (0..b.len()).map(column).collect()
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
    use super::super::{scramble, word_primes};
    use super::*;

    #[test]
    fn transforms_agree_with_the_plain_product() {
        let fields = [2, 257, 32003, (1 << 30) - 35].map(Word::new).into_iter();
        for field in fields.chain(word_primes().take(1)) {
            for (rows, inner, columns, length) in [(1, 1, 1, 24), (2, 9, 3, 33), (3, 2, 2, 140)] {
                let matrix = |rows: u64, columns: u64| -> Vec<Vec<u32>> {
                    let entry = |i| (scramble(i) % u64::from(field.modulus())) as u32;
                    (0..columns)
                        .map(|j| (0..rows * length).map(|i| entry(i * columns + j)).collect())
                        .collect()
                };
                let (a, b) = (matrix(rows, inner), matrix(inner, columns));
                let expected = mul_matrices_plainly(&field, rows as usize, &a, &b);
                assert_eq!(mul_matrices(&field, rows as usize, &a, &b), expected);
            }
        }
    }
}
