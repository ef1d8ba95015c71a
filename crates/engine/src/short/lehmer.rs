//! Lattice reduction of long vectors, by Lehmer's idea: the steps are found on the leading bits, in
//! machine words, and then applied to the whole numbers at once.
//!
//! The leading bits of a Gram matrix need not be positive definite, so a small multiple of the identity is
//! added. That also bounds the coefficients of the change, since it adds their squares to the lengths.

use num_traits::{ToPrimitive, Zero};
use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, Result};
use valsyz_rings::Int;

use super::change::{Change, table};
use super::lll::{Basis, Gram, Reduced, Scalars, power_of_two};

/// A vector is cut to this length, so that its products fit two words with room to grow.
const LEADING_BITS: usize = 54;

/// Vectors that are this many bits shorter than the longest keep too few bits beside it.
const VISIBLE_BITS: usize = 36;

/// Vectors of this length are left to the exact method, since the added identity would distort them.
const EXACT_BITS: usize = 10;

/// A round must take this many bits off the lengths, on average. The exact method does the rest.
const LEAST_GAIN_BITS: usize = 2;

/// A basis that can take many steps at once.
pub(super) trait Changeable: Basis<Products = Gram> {
    /// Puts the combinations that `change` gives for these vectors.
    fn change(&mut self, vectors: &[usize], change: &Change);
}

/// As [`Reduced::of`], but faster on long vectors that are far from reduced.
pub(super) fn reduce(
    basis: &mut impl Changeable,
    vectors: &[usize],
    context: Context,
) -> Result<Reduced> {
    let mut vectors = vectors.to_vec();
    let total = |basis: &dyn Scalars, list: &[usize]| {
        list.iter().map(|&i| basis.length_bits(i)).sum::<usize>()
    };
    loop {
        let gram = basis.products();
        sort_by_key(&mut vectors, |&i| gram.length_bits(i));
        let longest = vectors.last().map_or(0, |&i| gram.length_bits(i));
        if longest <= EXACT_BITS {
            break;
        }
        let short = vectors.partition_point(|&i| gram.length_bits(i) + VISIBLE_BITS < longest);
        let (short, long) = vectors.split_at(short);
        let goal = total(gram, long).saturating_sub(LEAST_GAIN_BITS * long.len());
        if !short.is_empty() {
            let short = reduce(basis, short, context)?;
            long.iter().for_each(|&i| subtract_nearest(basis, &short, i));
        }
        if total(basis.products(), long) > goal && !round_in_words(basis, long, context)? {
            break;
        }
    }
    Reduced::of(basis, &vectors, context)
}

/// Makes a vector short modulo some reduced ones.
pub(super) fn subtract_nearest(basis: &mut impl Changeable, reduced: &Reduced, vector: usize) {
    for (j, c) in reduced.nearest(basis.products(), vector, 0).weights {
        if !c.is_zero() {
            basis.subtract(vector, &c, j);
        }
    }
}

/// Reduces some vectors as far as their leading bits show, unless that gains too little.
fn round_in_words(
    basis: &mut impl Changeable,
    vectors: &[usize],
    context: Context,
) -> Result<bool> {
    let gram = basis.products();
    let longest = vectors.iter().map(|&i| gram.length_bits(i)).max().unwrap_or(0);
    let mut words = Words::new(gram, vectors, 2 * longest.saturating_sub(LEADING_BITS));
    let numbers = Vec::from_iter(0..vectors.len());
    let total = |words: &Words| numbers.iter().map(|&i| words.length_bits(i)).sum::<usize>();
    let before = total(&words);
    Reduced::of(&mut words, &numbers, context)?;
    let gains = !words.has_overflowed && total(&words) + LEAST_GAIN_BITS * vectors.len() <= before;
    if gains {
        basis.change(vectors, &words.into_change());
    }
    Ok(gains)
}

/// The leading bits of a Gram matrix, and the steps so far.
struct Words {
    gram: Vec<Vec<i128>>,
    new_on_old: Vec<Vec<i64>>,
    inverse: Vec<Vec<i128>>,
    /// If so, no more steps are taken, and those so far are not to be trusted.
    has_overflowed: bool,
}

impl Words {
    fn new(gram: &Gram, vectors: &[usize], dropped_bits: usize) -> Self {
        let count = vectors.len();
        let leading = |i: usize, j: usize| {
            let cut = gram.product(vectors[i], vectors[j]) >> dropped_bits;
            cut.to_i128().expect("it is cut to fit") + if i == j { 2 * count as i128 } else { 0 }
        };
        Self {
            gram: table(count, leading),
            new_on_old: table(count, |i, j| (i == j).into()),
            inverse: table(count, |i, j| (i == j).into()),
            has_overflowed: false,
        }
    }

    fn into_change(self) -> Change {
        fn big<T: Into<Int>>(rows: Vec<Vec<T>>) -> Vec<Vec<Int>> {
            rows.into_iter().map(|row| row.into_iter().map(T::into).collect()).collect()
        }
        Change { new_on_old: big(self.new_on_old), inverse: big(self.inverse) }
    }

    /// The Gram matrix wraps round, since it only guides the steps, and fits again after each pass of
    /// rounding. The change itself is checked.
    fn try_subtract(&mut self, l: usize, c: i64, j: usize) -> Option<()> {
        let less = |a: i128, b: i128| a.wrapping_sub(b.wrapping_mul(c.into()));
        for i in 0..self.gram.len() {
            self.gram[l][i] = less(self.gram[l][i], self.gram[j][i]);
            self.new_on_old[l][i] =
                self.new_on_old[l][i].checked_sub(self.new_on_old[j][i].checked_mul(c)?)?;
            let product = i128::from(i64::try_from(self.inverse[l][i]).ok()?) * i128::from(c);
            self.inverse[j][i] = self.inverse[j][i].checked_add(product)?;
        }
        self.gram[l][l] = less(self.gram[l][l], self.gram[l][j]);
        (0..self.gram.len()).for_each(|i| self.gram[i][l] = self.gram[l][i]);
        Some(())
    }
}

impl Scalars for Words {
    fn product_bits(&self, i: usize, j: usize) -> usize {
        (i128::BITS - self.gram[i][j].unsigned_abs().leading_zeros()) as usize
    }

    fn product_in_units(&self, i: usize, j: usize, exponent: i64) -> f64 {
        self.gram[i][j] as f64 * power_of_two(-exponent)
    }
}

impl Basis for Words {
    type Products = Self;

    fn products(&self) -> &Self {
        self
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.has_overflowed =
            self.has_overflowed || c.to_i64().and_then(|c| self.try_subtract(l, c, j)).is_none();
    }
}
