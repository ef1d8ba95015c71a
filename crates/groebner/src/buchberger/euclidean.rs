//! The two Euclidean rings whose localisations have an arithmetic of their own: Z, and GF(p)\[t\] in words.

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_arith::field::{GaloisField, Word};
use valsyz_arith::trim;
use valsyz_rings::{Int, Integer, Result};
use valsyz_valuation::unstable::{AtInteger, Place};

use super::domain::NOT_DIVISIBLE;
use super::localised::Euclidean;
use crate::integers::{cost_of_product, make_primitive, words};

/// Z, with a prime or none. Its normal remainders have the least absolute value.
#[derive(Clone, Copy)]
pub(crate) struct IntegersAt<'a>(pub Option<&'a AtInteger<Int>>);

impl Euclidean for IntegersAt<'_> {
    type Element = Int;

    fn has_prime(&self) -> bool {
        self.0.is_some()
    }

    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    fn neg(&self, a: Int) -> Int {
        -a
    }

    fn mul(&self, a: &Int, b: &Int) -> Int {
        a.times(b)
    }

    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.add_product(a, b);
    }

    fn div_rem(&self, a: &Int, b: &Int) -> (Int, Int) {
        if b.is_one() { (a.clone(), Int::zero()) } else { a.div_rem(b) }
    }

    fn gcd(&self, a: &Int, b: &Int) -> Int {
        a.gcd(b)
    }

    fn over(&self, a: &Int, b: &Int) -> Int {
        a.over(b)
    }

    fn scale(&self, a: &mut Int, factor: &Int) {
        *a *= factor;
    }

    fn order(&self, a: &Int) -> u32 {
        self.0.and_then(|prime| prime.order(a)).unwrap_or(0) as u32
    }

    fn power(&self, n: u32) -> Int {
        self.0.map_or_else(Int::one, |prime| prime.power(n as usize))
    }

    fn low_digits(&self, a: &Int, unit: &Int, n: u32) -> Result<Int> {
        let modulus = &self.power(n);
        let mut digits = a.mod_floor(modulus);
        if !unit.is_one() {
            let inverse = unit.mod_floor(modulus).inverse_modulo(modulus).ok_or(NOT_DIVISIBLE)?;
            digits = (digits * inverse).mod_floor(modulus);
        }
        Ok(if digits.plus(&digits) > *modulus { digits - modulus } else { digits })
    }

    fn make_primitive(&self, list: &mut [Int]) {
        make_primitive(list, self.0);
    }

    fn length(&self, a: &Int) -> u64 {
        words(a)
    }

    fn cost(&self, lengths: [u64; 2]) -> u64 {
        cost_of_product(lengths)
    }
}

/// GF(p)\[t\] with the prime t. An element lists its coefficients from the constant one to the last nonzero one.
#[derive(Clone, Copy)]
pub(crate) struct WordPolynomials(pub Word);

impl WordPolynomials {
    /// Leaves the remainder in `a`, and gives the quotient.
    fn divide(&self, a: &mut Vec<u32>, b: &[u32]) -> Vec<u32> {
        let (field, (leading, lower)) = (&self.0, b.split_last().expect("a divisor is not zero"));
        let inverse = field.inv(leading).expect("a leading coefficient is not zero");
        let mut quotient = vec![0; a.len().saturating_sub(lower.len())];
        for (power, c) in quotient.iter_mut().enumerate().rev() {
            *c = field.mul(&a.pop().unwrap_or(0), &inverse);
            field.combine(&mut a[power..], &[(field.neg(c), lower)]);
        }
        trim(a, &0);
        quotient
    }
}

impl Euclidean for WordPolynomials {
    type Element = Vec<u32>;

    fn has_prime(&self) -> bool {
        true
    }

    fn is_zero(&self, a: &Vec<u32>) -> bool {
        a.is_empty()
    }

    fn neg(&self, mut a: Vec<u32>) -> Vec<u32> {
        a.iter_mut().for_each(|c| *c = self.0.neg(c));
        a
    }

    fn mul(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Vec<u32>, a: &Vec<u32>, b: &Vec<u32>) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let Some(degree) = short.len().checked_sub(1) else { return };
        let length = degree + long.len();
        sum.resize(sum.len().max(length), 0);
        // The product is one combination of shifts of the longer factor.
        let padded = [&vec![0; degree][..], long, &vec![0; degree]].concat();
        let nonzero = short.iter().enumerate().filter(|(_, c)| **c != 0);
        let terms =
            Vec::from_iter(nonzero.map(|(power, &c)| (c, &padded[degree - power..][..length])));
        self.0.combine(&mut sum[..length], &terms);
        trim(sum, &0);
    }

    fn div_rem(&self, a: &Vec<u32>, b: &Vec<u32>) -> (Vec<u32>, Vec<u32>) {
        let mut rest = a.clone();
        (self.divide(&mut rest, b), rest)
    }

    fn gcd(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_empty() {
            self.divide(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    fn order(&self, a: &Vec<u32>) -> u32 {
        a.iter().take_while(|c| **c == 0).count() as u32
    }

    fn power(&self, n: u32) -> Vec<u32> {
        (0..=n).map(|power| (power == n).into()).collect()
    }

    fn low_digits(&self, a: &Vec<u32>, unit: &Vec<u32>, n: u32) -> Result<Vec<u32>> {
        let (field, n) = (&self.0, n as usize);
        let inverse = field.inv(&unit[0]).ok_or(NOT_DIVISIBLE)?;
        let mut digits = Vec::from_iter(a.iter().copied().chain(std::iter::repeat(0)).take(n));
        for power in 0..n {
            let c = field.mul(&digits[power], &inverse);
            let count = unit.len().min(n - power);
            field.combine(
                &mut digits[power + 1..power + count],
                &[(field.neg(&c), &unit[1..count])],
            );
            digits[power] = c;
        }
        trim(&mut digits, &0);
        Ok(digits)
    }

    fn make_primitive(&self, list: &mut [Vec<u32>]) {
        let mut content = list[0][self.order(&list[0]) as usize..].to_vec();
        for c in list.iter().rev() {
            if content.len() > 1 {
                content = self.gcd(c, &content);
            }
        }
        // The first quotient becomes monic.
        let factor = self.0.div(&list[0][list[0].len() - 1], &content[content.len() - 1]);
        let content = self.0.scaled(factor.expect("a leading coefficient is not zero"), &content);
        if content != [1] {
            list.iter_mut().for_each(|c| *c = self.over(c, &content));
        }
    }

    fn length(&self, a: &Vec<u32>) -> u64 {
        a.len() as u64
    }

    fn cost(&self, [a, b]: [u64; 2]) -> u64 {
        150 + 2 * (a + b) + a * b / 4
    }
}
