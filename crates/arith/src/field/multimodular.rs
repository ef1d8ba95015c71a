//! Products of polynomial matrices over a prime field without roots of unity.
//!
//! The product is taken over Z, by transforms modulo a few *helper* primes and Garner's algorithm,
//! and is then reduced into the field.

use valsyz_control::{Context, Result};

use super::ntt::{Transform, transforms_pay};
use super::{GaloisField, Term, Word, WordField, mul_matrices_plainly};
use crate::FlatMatrix;

/// Primes with transforms of length 2²³, in increasing order.
const HELPERS: [u32; 6] =
    [595_591_169, 645_922_817, 754_974_721, 880_803_841, 897_581_057, 998_244_353];

/// Each helper exceeds 2^this.
const HELPER_BITS: u32 = 29;

/// `GaloisField::mul_matrices`, by helpers if the factors are long enough.
pub(super) fn mul_matrices<F: WordField>(
    field: &F,
    a: &FlatMatrix<F::Element>,
    b: &FlatMatrix<F::Element>,
    context: Context,
) -> Result<FlatMatrix<F::Element>> {
    let transforms = transforms_pay(a, b, context).then(|| helper_transforms(field, a, b));
    let Some(transforms) = transforms.flatten() else {
        return mul_matrices_plainly(field, a, b, context);
    };
    let mut images = Vec::with_capacity(transforms.len());
    for transform in &transforms {
        let [a, b] = [a, b].map(|m| m.map(|c| transform.field().class(field.representative(c))));
        images.push(transform.mul_matrices(&a, &b, context)?.into_columns());
    }
    let helpers: Vec<Word> = transforms.iter().map(|transform| *transform.field()).collect();
    let column = |j: usize| {
        let residues = images.iter_mut().map(|image| std::mem::take(&mut image[j]));
        from_mixed_radix(field, &helpers, &mixed_radix_digits(&helpers, residues))
    };
    Ok(FlatMatrix::new(a.row_count(), (0..b.column_count()).map(column).collect()))
}

/// Those of enough helpers to determine a·b over Z, or `None` if it is too long for them.
fn helper_transforms<F: WordField>(
    field: &F,
    a: &FlatMatrix<F::Element>,
    b: &FlatMatrix<F::Element>,
) -> Option<Vec<Transform>> {
    let bit_length = |n: u64| u64::BITS - n.leading_zeros();
    let summands = a.length().min(b.length()) as u64 * a.column_count() as u64;
    let bits = 2 * bit_length(field.cardinality() - 1) + bit_length(summands);
    let helpers = HELPERS.get(..bits.div_ceil(HELPER_BITS) as usize)?;
    helpers.iter().map(|&q| Transform::for_product(&Word::new(q), a, b)).collect()
}

/// Garner's algorithm, on lists of numbers: from their residues modulo the helpers q₀, q₁, … to
/// their digits dᵢ < qᵢ, with which a number is d₀ + d₁·q₀ + d₂·q₀·q₁ + ….
fn mixed_radix_digits(helpers: &[Word], residues: impl Iterator<Item = Vec<u32>>) -> Vec<Vec<u32>> {
    let mut digits: Vec<Vec<u32>> = Vec::with_capacity(helpers.len());
    for (field, mut rest) in helpers.iter().zip(residues) {
        let weights = place_values(field, helpers);
        // The helpers increase, so the earlier digits are elements of this field as they are.
        let known = weights.iter().zip(&digits).map(|(weight, d)| (field.neg(weight), &d[..]));
        field.combine(&mut rest, &known.collect::<Vec<Term<_>>>());
        let inverse = field.inv(&weights[digits.len()]).expect("the helpers are distinct primes");
        digits.push(field.scaled(inverse, &rest));
    }
    digits
}

/// The classes of the numbers with these digits.
fn from_mixed_radix<F: WordField>(
    field: &F,
    helpers: &[Word],
    digits: &[Vec<u32>],
) -> Vec<F::Element> {
    let classes = |list: &Vec<u32>| list.iter().map(|&digit| field.class(digit.into())).collect();
    let digits: Vec<Vec<_>> = digits.iter().map(classes).collect();
    let terms = place_values(field, helpers).into_iter().zip(digits.iter().map(Vec::as_slice));
    let mut sum = vec![field.zero(); digits[0].len()];
    field.combine(&mut sum, &terms.collect::<Vec<_>>());
    sum
}

/// The classes of 1, q₀, q₀·q₁, ….
fn place_values<F: WordField>(field: &F, helpers: &[Word]) -> Vec<F::Element> {
    let mut values = vec![field.one()];
    for (i, helper) in helpers.iter().enumerate() {
        values.push(field.mul(&values[i], &field.class(helper.cardinality())));
    }
    values
}
