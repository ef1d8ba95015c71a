//! An algebraic parameter: a root a of a monic polynomial f of degree n, over Z or GF(p).
//!
//! In a finite field in which f has n roots, R\[a\] is a product of n copies of R, one for each root. So
//! a is a parameter like the others, but its points are those roots, and it needs no spare ones. Any
//! other field gives no image.

use num_traits::{Signed, ToPrimitive};
use valsyz_control::{Context, Error, Result};

use super::newton::Newton;
use super::sampling::Sampling;
use super::{AnyImage, Image, Input, Lifted};
use crate::field::{GaloisField, Quadratic, Word, Zech};
use crate::gcd::euclid;
use crate::{Int, Integer, scramble, trim};

/// No larger field of characteristic p is tabulated for the roots.
const MOST_TABLE_SIZE: u64 = 1 << 22;

/// The same for one image of an input without other parameters. Such a table is made only once.
const MOST_TABLE_SIZE_OF_AN_IMAGE: u64 = 1 << 16;

/// The polynomial is taken to split often enough if it does at two of so many primes.
const SAMPLE_OF_PRIMES: usize = 1000;

/// f, by its coefficients, constant term first.
#[derive(Clone, Copy, Debug)]
pub struct MinimalPolynomial<'a>(pub &'a [Int]);

impl MinimalPolynomial<'_> {
    /// The degree of the polynomial.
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

    /// Whether a single image over GF(pⁿ) is worth a table of that field.
    pub(super) fn has_a_small_field(self, p: &Int) -> bool {
        let is_small = |size| size <= MOST_TABLE_SIZE_OF_AN_IMAGE || self.degree() == 2;
        self.splitting_field_size(p, 2).is_some_and(is_small)
    }

    /// `input` in that field.
    pub(super) fn image_in_splitting_field(
        self,
        input: &Input,
        p: &Int,
        points: u64,
        context: Context,
    ) -> Result<Option<AnyImage>> {
        let points = if input.sides.len() > 1 { points } else { 2 };
        let Some(size) = self.splitting_field_size(p, points) else { return Ok(None) };
        let base = Word::new(p.to_u32().expect("a field at hand has a small prime"));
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

    /// Up to `most` distinct roots in a field, always the same ones.
    ///
    /// A field of even size is searched. In one of odd size q, the gcd with (X + c)^((q − 1)/2) − 1 holds
    /// about half of the roots.
    pub(super) fn roots<F: GaloisField>(
        self,
        field: &F,
        most: usize,
        context: Context,
    ) -> Result<Vec<F::Element>> {
        let (f, q) = (self.image(field), field.cardinality());
        if q.is_multiple_of(2) {
            let value = |x: &F::Element| {
                f.iter().rfold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
            };
            let elements = (0..q).map(|index| field.element(index));
            return Ok(elements.filter(|x| field.is_zero(&value(x))).take(most).collect());
        }
        // g − c·X^k.
        let less = |g: &[F::Element], c: F::Element, k: usize| {
            let mut difference = g.to_vec();
            difference.resize(g.len().max(k + 1), field.zero());
            difference[k] = field.sub(&difference[k], &c);
            difference
        };
        let proper_gcd = |g: &[F::Element], test| {
            let gcd = euclid(field, g.to_vec(), test, context)?;
            let scale = gcd.last().and_then(|c| field.inv(c)).filter(|_| gcd.len() > 1);
            Ok::<_, Error>(scale.map(|scale| field.scaled(scale, &gcd)))
        };
        let frobenius = power_modulo(field, &[field.zero(), field.one()], q, &f);
        let mut unsplit = Vec::from_iter(proper_gcd(&f, less(&frobenius, field.one(), 1))?);
        let mut roots = Vec::new();
        let mut shifts = (0..).map(|draw| field.element(scramble(draw) % q));
        while let Some(g) = unsplit.pop().filter(|_| roots.len() < most) {
            if let [constant, _] = &g[..] {
                roots.push(field.neg(constant));
                continue;
            }
            let shift = shifts.next().expect("the draws do not end");
            let half_power = power_modulo(field, &[shift.clone(), field.one()], q / 2, &g);
            // The roots x fall into three parts, as x + c is a square, is none, or is zero.
            let [square, other] =
                [field.one(), field.neg(&field.one())].map(|c| less(&half_power, c, 0));
            for test in [square, other, vec![shift, field.one()]] {
                unsplit.extend(proper_gcd(&g, test)?);
            }
        }
        Ok(roots)
    }

    /// The coordinates over GF(p) of elements of GF(pⁿ), on the powers of the first root. They are
    /// interpolated from the conjugates.
    pub fn coordinates<F: GaloisField>(
        self,
        field: &F,
        p: &Int,
        values: &[F::Element],
        context: Context,
    ) -> Result<Lifted<(), Int>> {
        let stray = || Error::Inconsistent("an element is not in its finite field");
        let p = p.to_u64().ok_or_else(stray)?;
        let mut root = self.roots(field, 1, context)?.pop().ok_or_else(stray)?;
        let (mut values, mut newton) = (values.to_vec(), Newton::new());
        for _ in 0..self.degree() {
            newton.add(field, root.clone(), Image { key: (), values: values.clone() }.into());
            values.iter_mut().chain([&mut root]).for_each(|c| *c = field.pow(c, p));
        }
        newton.finish(field, context)?.and_then(|lifted| lifted.retracted(field)).ok_or_else(stray)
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
