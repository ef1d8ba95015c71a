//! The lattice reduction of Lenstra, Lenstra and Lovász, in the L² form of Nguyen and Stehlé: the Gram
//! matrix is exact, and its Cholesky factor is in floating point.
//!
//! Floating point only chooses the steps, which are unimodular whatever they are. It uses nothing but
//! the four operations, so they are the same on every machine. Vectors are known by their numbers.

use num_traits::Zero;
use valsyz_control::{Context, Result};
use valsyz_rings::{Int, Integer};

use super::change::Change;
use crate::global::nearest_quotient;

/// δ in Lovász's condition. A larger one takes more steps, for a few bits.
const LOVASZ_FACTOR: f64 = 0.75;

/// A vector is size-reduced if no Gram–Schmidt coefficient is larger than this.
const SIZE_BOUND: f64 = 0.55;

/// A multiplier has at most this many significant bits.
const MULTIPLIER_BITS: i64 = 50;

/// The scalar products of some vectors.
pub(super) trait Scalars {
    fn product_bits(&self, i: usize, j: usize) -> usize;

    /// That of vectors i and j, over 2^`exponent`.
    fn product_in_units(&self, i: usize, j: usize, exponent: i64) -> f64;

    /// About the binary logarithm of the length of vector i.
    fn length_bits(&self, i: usize) -> usize {
        self.product_bits(i, i) / 2
    }
}

/// A basis of a lattice.
pub(super) trait Basis {
    type Products: Scalars;

    fn products(&self) -> &Self::Products;

    /// Vector l ← vector l − c·vector j.
    fn subtract(&mut self, l: usize, c: &Int, j: usize);
}

/// Scalar products, exactly.
#[derive(Clone)]
pub(super) struct Gram {
    /// Row i has the products with the vectors up to i.
    rows: Vec<Vec<Int>>,
}

impl Gram {
    pub fn from_fn(count: usize, product: impl Fn(usize, usize) -> Int) -> Self {
        Self { rows: (0..count).map(|i| (0..=i).map(|j| product(i, j)).collect()).collect() }
    }

    pub fn try_from_fn(
        count: usize,
        product: impl Fn(usize, usize) -> Result<Int>,
    ) -> Result<Self> {
        let row = |i| (0..=i).map(|j| product(i, j)).collect();
        Ok(Self { rows: (0..count).map(row).collect::<Result<_>>()? })
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn product(&self, i: usize, j: usize) -> &Int {
        &self.rows[i.max(j)][i.min(j)]
    }

    /// Puts the combinations that `change` gives for these vectors.
    pub fn change(&mut self, vectors: &[usize], change: &Change) {
        let whole_row = |i| (0..self.rows.len()).map(|j| self.product(i, j).clone()).collect();
        let mut rows: Vec<Vec<Int>> = vectors.iter().copied().map(whole_row).collect();
        change.on_rows(&mut rows, &Vec::from_iter(0..vectors.len()));
        for (&i, mut row) in vectors.iter().zip(rows) {
            change.on_values(&mut row, vectors);
            row.into_iter().enumerate().for_each(|(j, c)| self.rows[i.max(j)][i.min(j)] = c);
        }
    }

    /// Takes vector i for zero from now on, so that it costs nothing.
    pub fn forget(&mut self, i: usize) {
        (0..self.rows.len()).for_each(|j| self.rows[i.max(j)][i.min(j)].set_zero());
    }

    /// The product of l and i grows by c times that of j and i.
    fn add_to_product(&mut self, l: usize, c: &Int, j: usize, i: usize) {
        if !self.product(j, i).is_zero() {
            let mut sum = std::mem::take(&mut self.rows[l.max(i)][l.min(i)]);
            sum.add_product(c, self.product(j, i));
            self.rows[l.max(i)][l.min(i)] = sum;
        }
    }
}

impl Scalars for Gram {
    fn product_bits(&self, i: usize, j: usize) -> usize {
        self.product(i, j).bit_length()
    }

    fn product_in_units(&self, i: usize, j: usize, exponent: i64) -> f64 {
        in_units(self.product(i, j), exponent)
    }
}

impl Basis for Gram {
    type Products = Self;

    fn products(&self) -> &Self {
        self
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        let minus_c = -c;
        // The square takes one product of l and j from before the change, and one from after it.
        self.add_to_product(l, &minus_c, j, l);
        for i in (0..self.rows.len()).filter(|&i| i != l) {
            self.add_to_product(l, &minus_c, j, i);
        }
        self.add_to_product(l, &minus_c, j, l);
    }
}

/// Some vectors of a basis, in an order in which they are reduced.
#[derive(Default)]
pub(super) struct Reduced {
    rows: Vec<Row>,
}

/// A vector beside the orthogonalised ones before it. To stay within the range of floating point, each
/// vector is measured in a unit of its own, which is a power of 2.
struct Row {
    vector: usize,
    /// The exponent of its unit.
    unit: i64,
    /// Its Gram–Schmidt coefficients.
    coefficients: Vec<f64>,
    /// The square of its component that is orthogonal to those vectors.
    orthogonal_square: f64,
}

impl Reduced {
    /// Reduces these vectors among themselves.
    pub fn of(basis: &mut impl Basis, vectors: &[usize], context: Context) -> Result<Self> {
        let mut reduced = Self::default();
        vectors.iter().try_for_each(|&vector| reduced.insert(basis, vector, context))?;
        Ok(reduced)
    }

    /// Changes `vectors` so that a linear form, which has these values on them, vanishes on all but
    /// one. Returns the others, reduced, and that one if there is one.
    pub fn kernel(
        basis: &mut impl Basis,
        vectors: impl IntoIterator<Item = (usize, Int)>,
        context: Context,
    ) -> Result<(Self, Option<usize>)> {
        let (mut kernel, mut carrier) = (Self::default(), None);
        for mut next in vectors {
            // Euclid's algorithm on the two values.
            while !next.1.is_zero() {
                let Some(known) = &mut carrier else { break };
                let (vector, value): &(usize, Int) = known;
                let quotient = nearest_quotient(&next.1, value);
                basis.subtract(next.0, &quotient, *vector);
                next.1 -= quotient * value;
                if !next.1.is_zero() {
                    std::mem::swap(known, &mut next);
                }
            }
            match next.1.is_zero() {
                true => kernel.insert(basis, next.0, context)?,
                false => carrier = Some(next),
            }
            if let Some((vector, _)) = &carrier {
                kernel.size_reduce(basis, *vector);
            }
        }
        Ok((kernel, carrier.map(|(vector, _)| vector)))
    }

    pub fn vectors(&self) -> Vec<usize> {
        self.rows.iter().map(|row| row.vector).collect()
    }

    /// Adds a vector, and restores the order.
    fn insert(&mut self, basis: &mut impl Basis, vector: usize, context: Context) -> Result<()> {
        // With exact arithmetic there are fewer exchanges than this. Rounding must not make more.
        let bits: usize = self
            .vectors()
            .iter()
            .chain([&vector])
            .map(|&i| 1 + basis.products().length_bits(i))
            .sum();
        let mut exchanges_left = 8 * bits * (self.rows.len() + 1);
        let mut waiting = vec![vector];
        while let Some(vector) = waiting.pop() {
            context.report_every(16, "lattice reduction", exchanges_left)?;
            let (unit, mut coefficients) = (self.size_reduce(basis, vector), Vec::new());
            // The squares of its components that are orthogonal to none, one, two, … of the rows.
            let own_unit = basis.products().length_bits(vector) as i64;
            let mut squares = vec![basis.products().product_in_units(vector, vector, 2 * own_unit)];
            for (c, row) in unit.coefficients.iter().zip(&self.rows) {
                let c = c * power_of_two(unit.exponent - own_unit);
                squares.push(squares[squares.len() - 1] - c * c * row.orthogonal_square);
                coefficients.push(c);
            }
            while let Some(last) = self.rows.last()
                && exchanges_left > 0
                && squares[self.rows.len() - 1]
                    < LOVASZ_FACTOR
                        * last.orthogonal_square
                        * power_of_two(2 * (last.unit - own_unit))
            {
                waiting.push(last.vector);
                self.rows.pop();
                exchanges_left -= 1;
            }
            coefficients.truncate(self.rows.len());
            let orthogonal_square = squares[self.rows.len()].max(f64::EPSILON);
            self.rows.push(Row { vector, unit: own_unit, coefficients, orthogonal_square });
        }
        Ok(())
    }

    /// Subtracts from `vector` the nearest combination of the rows, by Babai's rounding. Each pass gains
    /// about as many bits as floating point has.
    pub fn size_reduce(&self, basis: &mut impl Basis, vector: usize) -> Projection {
        let mut last_exponent = i64::MAX;
        loop {
            let projection = self.project(basis.products(), vector);
            let multipliers = self.round(&projection);
            if multipliers.is_empty() || projection.exponent >= last_exponent {
                return projection;
            }
            last_exponent = projection.exponent;
            multipliers.iter().for_each(|(j, c)| basis.subtract(vector, c, self.rows[*j].vector));
        }
    }

    /// The same for 2^`scale_bits` times a vector, without a change of the basis. The passes touch only
    /// its products with the rows, which is far quicker if there are many passes.
    pub fn nearest(&self, gram: &Gram, vector: usize, scale_bits: usize) -> Nearest {
        let mut rest = Products(vec![Int::zero(); gram.rows.len()]);
        for row in &self.rows {
            rest.0[row.vector] = gram.product(vector, row.vector) << scale_bits;
        }
        let (mut weights, mut last_exponent) = (vec![Int::zero(); self.rows.len()], i64::MAX);
        loop {
            let projection = self.project(&rest, vector);
            let mut multipliers = self.round(&projection);
            let zeros = multipliers.iter().map(|(_, c)| c.twos()).min();
            let Some(zeros) = zeros.filter(|_| projection.exponent < last_exponent) else { break };
            last_exponent = projection.exponent;
            for (j, c) in &mut multipliers {
                weights[*j] += &*c;
                *c >>= zeros;
            }
            for row in &self.rows {
                let mut sum = Int::zero();
                for (j, c) in &multipliers {
                    sum.add_product(c, gram.product(row.vector, self.rows[*j].vector));
                }
                rest.0[row.vector] -= sum << zeros;
            }
        }
        Nearest { weights: self.vectors().into_iter().zip(weights).collect(), rest: rest.0 }
    }

    /// The nonzero multipliers of one pass, with the places of their rows.
    fn round(&self, Projection { exponent, coefficients }: &Projection) -> Vec<(usize, Int)> {
        let is_large = |c: f64, row: &Row| c.abs() * power_of_two(exponent - row.unit) > SIZE_BOUND;
        let mut multipliers = Vec::new();
        if coefficients.iter().zip(&self.rows).any(|(&c, row)| is_large(c, row)) {
            let mut rest = coefficients.clone();
            for (j, row) in self.rows.iter().enumerate().rev() {
                if is_large(rest[j], row) {
                    let (multiplier, taken) = rounded(rest[j], exponent - row.unit);
                    rest.iter_mut().zip(&row.coefficients).for_each(|(c, own)| *c -= taken * own);
                    multipliers.push((j, multiplier));
                }
            }
        }
        multipliers
    }

    fn project(&self, gram: &impl Scalars, vector: usize) -> Projection {
        let exponent = |row: &Row| gram.product_bits(vector, row.vector) as i64 - row.unit;
        let exponent = self.rows.iter().map(exponent).max().unwrap_or(0);
        // Its scalar products with the orthogonalised vectors.
        let mut products: Vec<f64> = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let earlier: f64 = products.iter().zip(&row.coefficients).map(|(a, b)| a * b).sum();
            products.push(gram.product_in_units(vector, row.vector, exponent + row.unit) - earlier);
        }
        products.iter_mut().zip(&self.rows).for_each(|(c, row)| *c /= row.orthogonal_square);
        Projection { exponent, coefficients: products }
    }
}

/// The combination of some reduced vectors that is nearest to another vector.
pub(super) struct Nearest {
    /// Each of those vectors, with its weight.
    pub weights: Vec<(usize, Int)>,
    /// At the number of each, its product with the difference.
    pub rest: Vec<Int>,
}

/// The products of one vector with the others.
struct Products(Vec<Int>);

impl Scalars for Products {
    fn product_bits(&self, _: usize, j: usize) -> usize {
        self.0[j].bit_length()
    }

    fn product_in_units(&self, _: usize, j: usize, exponent: i64) -> f64 {
        in_units(&self.0[j], exponent)
    }
}

/// The Gram–Schmidt coefficients of a vector, when it is measured in units of 2^`exponent`.
pub(super) struct Projection {
    exponent: i64,
    coefficients: Vec<f64>,
}

/// It is cut off far above and below what matters, so that products stay finite.
pub(super) fn power_of_two(exponent: i64) -> f64 {
    const BIAS: i64 = f64::MAX_EXP as i64 - 1;
    f64::from_bits(
        ((exponent.clamp(-BIAS + 1, BIAS / 2) + BIAS) as u64) << (f64::MANTISSA_DIGITS - 1),
    )
}

/// n/2^exponent.
fn in_units(n: &Int, exponent: i64) -> f64 {
    let mut limbs = n.limbs().rev().map(|limb| limb as f64);
    let top = limbs.next().unwrap_or(0.0) + limbs.next().unwrap_or(0.0) * power_of_two(-64);
    let lower_bits = n.bit_length().saturating_sub(1) / 64 * 64;
    let size = top * power_of_two(lower_bits as i64 - exponent);
    if *n < Int::zero() { -size } else { size }
}

/// An integer near c·2^exponent, and that integer over 2^exponent.
fn rounded(c: f64, exponent: i64) -> (Int, f64) {
    let bits = (c.abs().to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i64 + f64::MIN_EXP as i64 - 1;
    let kept = exponent.min(MULTIPLIER_BITS - bits);
    let mantissa = (c * power_of_two(kept)).round();
    (Int::from(mantissa as i64) << (exponent - kept) as usize, mantissa * power_of_two(-kept))
}

#[cfg(test)]
mod tests {
    use num_traits::{One, Signed};
    use valsyz_arith::scramble;

    use super::*;

    /// Vectors with their coordinates.
    struct Explicit(Gram, Vec<Vec<Int>>);

    impl Basis for Explicit {
        type Products = Gram;

        fn products(&self) -> &Gram {
            &self.0
        }
        fn subtract(&mut self, l: usize, c: &Int, j: usize) {
            self.0.subtract(l, c, j);
            self.1[l] = self.1[l].iter().zip(&self.1[j]).map(|(a, b)| a - c * b).collect();
        }
    }

    fn dot(a: &[Int], b: &[Int]) -> Int {
        a.iter().zip(b).map(|(a, b)| a * b).sum()
    }

    /// The kernel of n generic integers of b bits has a basis with about b/(n − 1) bits.
    #[test]
    fn the_kernel_of_a_form_gets_a_short_basis() {
        for (count, words) in [(2, 1), (5, 3), (12, 40), (30, 2)] {
            let draw = |i: u64| (0..words).map(|k| scramble(100 * i + k)).collect::<Vec<_>>();
            let mut form: Vec<Int> =
                (0..count as u64).map(|i| Int::from_limbs(i % 2 == 0, &draw(i))).collect();
            form[0] = &form[1] * 3 + 1;
            let delta = |i, j| Int::from(i64::from(i == j));
            let units = (0..count).map(|i| (0..count).map(|j| delta(i, j)).collect()).collect();
            let mut basis = Explicit(Gram::from_fn(count, delta), units);
            let values = form.iter().cloned().enumerate();
            let (kernel, carrier) = Reduced::kernel(&mut basis, values, Context::SILENT).unwrap();

            assert!(dot(&basis.1[carrier.unwrap()], &form).abs().is_one());
            assert_eq!(kernel.vectors().len(), count - 1);
            for i in kernel.vectors() {
                assert!(dot(&basis.1[i], &form).is_zero());
                assert_eq!(&dot(&basis.1[i], &basis.1[i]), basis.0.product(i, i));
                assert!(basis.0.length_bits(i) <= 64 * words as usize / (count - 1) + 4);
            }
        }
    }
}
