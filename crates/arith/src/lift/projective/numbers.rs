//! From the remainders of fractions, to their numerators over a common denominator.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use valsyz_control::{Context, GaveUp, Result};

use super::{Spend, random_combination};
use crate::field::{GaloisField, Word};
use crate::lift::Image;
use crate::lift::crt::Remainders;
use crate::{Int, Integer};

/// A fraction is believed if the modulus has this many more bits than its two parts together.
const CONFIDENCE_BITS: usize = 24;

/// A denominator is believed once it clears this many combinations in a row. Each of them lacks a
/// prime q with a chance of 1/q.
const CONFIRMATIONS: usize = 8;

pub(super) struct Numbers {
    /// The bits that the modulus must have beyond those of each numerator.
    spare_bits: usize,
    /// The bits that it must pass in any case.
    least_bits: usize,
    images: Vec<(Word, Vec<u32>)>,
    /// M, the product of the primes.
    modulus: Int,
    /// No fraction is looked for with fewer primes than this.
    next_try: usize,
    /// The number of combinations so far.
    seed: u64,
}

impl Numbers {
    pub fn new(spare_bits: usize, least_bits: usize) -> Self {
        let modulus = Int::one();
        Self { spare_bits, least_bits, images: Vec::new(), modulus, next_try: 2, seed: 0 }
    }

    /// Takes the remainders modulo one more prime, and gives the numerators once they are settled.
    pub fn add(
        &mut self,
        field: Word,
        values: Vec<u32>,
        spend: Spend,
        context: Context,
    ) -> Result<Option<Vec<Int>>, GaveUp> {
        spend(values.len() as u64 * (10 + self.images.len() as u64))?;
        self.modulus *= Int::from(field.modulus());
        self.images.push((field, values));
        let count = self.images.len();
        if count < self.next_try || self.modulus.bit_length() <= self.least_bits {
            return Ok(None);
        }
        self.next_try = count + count.div_ceil(6);
        let Some(denominator) = self.denominator(context)? else { return Ok(None) };
        let mut remainders = Remainders::new(self.spare_bits.max(CONFIDENCE_BITS));
        for (field, values) in &self.images {
            let values = field.scaled(field.residue(&denominator), values);
            remainders.add(*field, Image { key: (), values }.into());
        }
        Ok(remainders.finish(context)?.map(|lifted| lifted.coefficients))
    }

    /// The likely common denominator, if the primes are enough for the numerators over it.
    fn denominator(&mut self, context: Context) -> Result<Option<Int>> {
        let bits = self.modulus.bit_length();
        let (mut denominator, mut confirmations) = (Int::one(), 0);
        while confirmations < CONFIRMATIONS {
            let class = (self.next_combination() * &denominator).mod_floor(&self.modulus);
            let Some([above, below]) = likely_fraction(&class, &self.modulus, context)? else {
                return Ok(None);
            };
            confirmations = if below.is_one() { confirmations + 1 } else { 0 };
            denominator *= below;
            if above.bit_length().max(denominator.bit_length()) + self.spare_bits >= bits {
                return Ok(None);
            }
        }
        Ok(Some(denominator))
    }

    /// A new combination of the fractions, modulo M.
    fn next_combination(&mut self) -> Int {
        self.seed += 1;
        let (mut sum, mut product) = (Int::zero(), Int::one());
        for (field, values) in &self.images {
            let gap =
                field.sub(&random_combination(field, values, self.seed), &field.residue(&sum));
            let digit = field.div(&gap, &field.residue(&product)).expect("the primes differ");
            sum.add_product(&product, &digit.into());
            product *= Int::from(field.modulus());
        }
        sum
    }
}

/// The absolute numerator and the denominator of a small fraction with this class, by Monagan's
/// maximal quotient rule (2004). Euclid's algorithm on the modulus and the class gives remainders r
/// and cofactors t with r/t in the class, and r·t is about the modulus over the next quotient.
fn likely_fraction(class: &Int, modulus: &Int, context: Context) -> Result<Option<[Int; 2]>> {
    let mut previous = [modulus.clone(), Int::zero()];
    let mut current = [class.clone(), Int::one()];
    let (mut best, mut least_bits) = (None, modulus.bit_length().saturating_sub(CONFIDENCE_BITS));
    for step in 0.. {
        context.report_every(1024, "rational reconstruction", step)?;
        let [remainder, cofactor] = &current;
        if cofactor.bit_length() >= least_bits {
            break;
        }
        let bits = remainder.bit_length() + cofactor.bit_length();
        if bits < least_bits {
            (best, least_bits) = (Some([remainder.clone(), cofactor.abs()]), bits);
        }
        if remainder.is_zero() {
            break;
        }
        let factor = -(&previous[0] / remainder);
        previous.iter_mut().zip(&current).for_each(|(sum, c)| sum.add_product(&factor, c));
        std::mem::swap(&mut previous, &mut current);
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_found_whichever_part_is_long() {
        let modulus = (Int::one() << 127usize) - Int::one();
        let find = |above: i128, below: i128| {
            let inverse = Int::from(below).inverse_modulo(&modulus).unwrap();
            let class = (Int::from(above) * inverse).mod_floor(&modulus);
            likely_fraction(&class, &modulus, Context::SILENT).unwrap()
        };
        for (above, below) in [(0, 1), (-5, 1), (3, 10i128.pow(28)), (-(7i128.pow(33)), 2)] {
            assert_eq!(find(above, below), Some([above.abs().into(), below.into()]));
        }
        assert_eq!(find(3i128.pow(50), 5i128.pow(30)), None);
    }
}
