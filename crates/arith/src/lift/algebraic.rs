//! An algebraic parameter: a root a of a monic polynomial f of degree n, over Z or GF(p).
//!
//! In a finite field in which f has n roots, R\[a\] is a product of n copies of R, one for each root. So
//! a is a parameter like the others, but its points are those roots, and it needs no spare ones. Any
//! other field gives no image.

use num_traits::{Signed, ToPrimitive};
use valsyz_control::{Context, Result};

use super::sampling::Sampling;
use super::{AnyImage, Input};
use crate::field::{GaloisField, Quadratic, Word, Zech};
use crate::gcd::euclid;
use crate::{Int, Integer, scramble, trim};

/// No larger field of characteristic p is tabulated for the roots.
const MOST_TABLE_SIZE: u64 = 1 << 22;

/// The polynomial is taken to split often enough if it does at two of so many primes.
const SAMPLE_OF_PRIMES: usize = 1000;

/// f, by its coefficients, constant term first.
#[derive(Clone, Copy, Debug)]
pub struct MinimalPolynomial<'a>(pub &'a [Int]);

impl MinimalPolynomial<'_> {
    /// n.
    pub fn degree(self) -> usize {
        self.0.len() - 1
    }

    /// Whether a lift will find fields in which f splits, over GF(p) or else over Z. There a share of
    /// one in |G| of the primes serves, for the Galois group G.
    pub fn splits_often(self, characteristic: Option<&Int>) -> bool {
        let sampling = Sampling::for_lift(0);
        match characteristic {
            Some(p) => self.splitting_field_size(p, sampling.least_points).is_some(),
            None => {
                let primes = sampling.primes().take(SAMPLE_OF_PRIMES);
                primes.filter(|field| self.splits_modulo(field)).nth(1).is_some()
            }
        }
    }

    /// The bits by which a sum of products can grow as its powers of a are reduced.
    pub(super) fn growth_bits(self) -> usize {
        let height = self.0.iter().map(|c| c.abs().bit_length()).max().unwrap_or(0);
        self.degree() * (height + 2)
    }

    /// The least power of pⁿ that has this many points, if there is such a field at hand.
    fn splitting_field_size(self, p: &Int, points: u64) -> Option<u64> {
        let p = p.to_u32().filter(|&p| p < Word::LIMIT)?;
        let q = u64::from(p).checked_pow(self.degree() as u32)?;
        let size =
            std::iter::successors(Some(q), |size| size.checked_mul(q)).find(|&n| n >= points)?;
        (size <= MOST_TABLE_SIZE || size == u64::from(p).pow(2)).then_some(size)
    }

    /// `input` in that field.
    pub(super) fn image_in_splitting_field(
        self,
        input: &Input,
        p: &Int,
        sampling: Sampling,
        context: Context,
    ) -> Result<Option<AnyImage>> {
        let points = if input.sides.len() > 1 { sampling.least_points } else { 2 };
        let Some((size, base)) =
            self.splitting_field_size(p, points).zip(p.to_u32().map(Word::new))
        else {
            return Ok(None);
        };
        Ok(Some(match Quadratic::new(base).filter(|field| field.cardinality() == size) {
            Some(field) => AnyImage::embed(input, field, AnyImage::Quadratic),
            None => AnyImage::embed(input, Zech::new(base, size, context)?, AnyImage::Zech),
        }))
    }

    /// Whether f has n roots modulo this prime: whether it divides X^p − X.
    pub(super) fn splits_modulo(self, field: &Word) -> bool {
        let f = self.image(field);
        let x = [field.zero(), field.one()];
        power_modulo(field, &x, field.cardinality(), &f) == power_modulo(field, &x, 1, &f)
    }

    /// f in a field. Its integers are reduced by that field's own arithmetic, in any characteristic.
    fn image<F: GaloisField>(self, field: &F) -> Vec<F::Element> {
        let class = |c: &Int| {
            let magnitude = c.abs();
            let bits = (0..magnitude.bits()).rev().map(|bit| magnitude.bit(bit));
            let image = bits.fold(field.zero(), |high, is_set| {
                let twice = field.add(&high, &high);
                if is_set { field.add(&twice, &field.one()) } else { twice }
            });
            if c.is_negative() { field.neg(&image) } else { image }
        };
        self.0.iter().map(class).collect()
    }

    /// The roots in a field that has n distinct ones.
    ///
    /// A small field is searched. In one of odd size q, the gcd with (X + c)^((q − 1)/2) − 1 holds about
    /// half of the roots.
    pub(super) fn roots<F: GaloisField>(
        self,
        field: &F,
        context: Context,
    ) -> Result<Vec<F::Element>> {
        let (f, q) = (self.image(field), field.cardinality());
        if q.is_multiple_of(2) {
            let value = |x: &F::Element| {
                f.iter().rfold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
            };
            let elements = (0..q).map(|index| field.element(index));
            return Ok(elements.filter(|x| field.is_zero(&value(x))).take(self.degree()).collect());
        }
        let (mut unsplit, mut roots) = (vec![f], Vec::new());
        let mut shifts = (0..).map(|draw| field.element(scramble(draw) % q));
        while let Some(g) = unsplit.pop() {
            if let [constant, _] = &g[..] {
                roots.push(field.neg(constant));
                continue;
            }
            let shift = shifts.next().expect("the draws do not end");
            let half_power = power_modulo(field, &[shift.clone(), field.one()], q / 2, &g);
            // The roots x fall into three parts, as x + c is a square, is none, or is zero.
            let less = |c: F::Element| {
                let mut difference = half_power.clone();
                difference.resize(difference.len().max(1), field.zero());
                difference[0] = field.sub(&difference[0], &c);
                difference
            };
            for test in [less(field.one()), less(field.neg(&field.one())), vec![shift, field.one()]]
            {
                let part = euclid(field, g.clone(), test, context)?;
                let scale = part.last().and_then(|c| field.inv(c)).filter(|_| part.len() > 1);
                unsplit.extend(scale.map(|scale| field.scaled(scale, &part)));
            }
        }
        Ok(roots)
    }
}

/// A power of g modulo the monic f, with no leading zero.
fn power_modulo<F: GaloisField>(
    field: &F,
    g: &[F::Element],
    exponent: u64,
    f: &[F::Element],
) -> Vec<F::Element> {
    let n = f.len() - 1;
    let product = |a: &[F::Element], b: &[F::Element]| {
        let mut sum = vec![field.zero(); a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            sum[i..].iter_mut().zip(b).for_each(|(s, y)| field.add_product(s, x, y));
        }
        while sum.len() > n {
            let top = field.neg(&sum.pop().expect("there are more than n"));
            let start = sum.len() - n;
            sum[start..].iter_mut().zip(f).for_each(|(s, c)| field.add_product(s, &top, c));
        }
        sum
    };
    let mut power = vec![field.one()];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(&power, g);
        }
    }
    trim(&mut power, &field.zero());
    power
}
