//! How large the entries of a script are, which its ring must allow for.

use valsyz_rings::Integer;

use super::pen::{Pen, Style, Terms};
use crate::Notation;
use crate::polynomials::Polynomials;

/// The bytes of gp's stack that the code for one factor of a term takes. With this and the next two, the
/// estimate was 1 to 6 times the least `parisize` with which gp 2.15 read matrices of 13 shapes.
const GP_FACTOR_BYTES: u64 = 128;
/// Those of one coefficient of a dense polynomial, apart from its digits.
const GP_COEFFICIENT_BYTES: u64 = 32;
/// The copies of an entry that gp holds beside its partial sums, some of them with a modulus in each
/// coefficient.
const GP_COPIES: u64 = 4;

/// The greatest sizes among some entries. Exponents are counted as they are written, without signs.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// The total degree of a term in the variables.
    pub degree: u64,
    /// That in the parameters.
    pub parameter_degree: u64,
    /// The exponent of one parameter.
    pub parameter_exponent: u64,
    /// An estimate of the bytes that gp needs for all the entries.
    pub gp_stack: u64,
}

/// The sizes of one entry. Each term of a coefficient counts as a term.
#[derive(Default)]
pub struct Tally {
    extent: Extent,
    terms: u64,
    factors: u64,
    bits: u64,
}

impl Extent {
    pub fn of<'a, P: Polynomials<Element: 'a>>(
        ring: &P,
        entries: impl Iterator<Item = &'a P::Element>,
        style: &Style,
    ) -> Self {
        entries.map(|f| Tally::of(ring, f, style).extent()).fold(Self::default(), Self::join)
    }

    fn join(self, other: Self) -> Self {
        Self {
            degree: self.degree.max(other.degree),
            parameter_degree: self.parameter_degree.max(other.parameter_degree),
            parameter_exponent: self.parameter_exponent.max(other.parameter_exponent),
            gp_stack: self.gp_stack.saturating_add(other.gp_stack),
        }
    }
}

impl Tally {
    fn of<P: Polynomials>(ring: &P, f: &P::Element, style: &Style) -> Self {
        let (mut tally, mut unused) = (Self::default(), Vec::new());
        ring.each_term(f, &mut |variables, c| {
            let pen = Pen::new(&mut unused, style, variables, ring.denominator_of(f), true);
            let degree = tally.monomial(pen.exponents().map(i64::unsigned_abs));
            tally.extent.degree = tally.extent.degree.max(degree);
            ring.scalars().push_coefficient(c, &mut pen.counting(&mut tally));
        });
        tally
    }

    /// Counts the factors of a monomial, and returns its degree.
    fn monomial(&mut self, exponents: impl Iterator<Item = u64>) -> u64 {
        exponents.filter(|&exponent| exponent > 0).inspect(|_| self.factors += 1).sum()
    }

    /// Counts a numerator or a denominator. The exponents of the first parameter are written `scale` times
    /// as large.
    pub fn polynomial<Z: Integer>(&mut self, terms: &Terms<Z>, scale: usize) {
        for (powers, c) in terms.iter() {
            let written = |(i, &e): (usize, &usize)| (if i == 0 { e * scale } else { e }) as u64;
            let exponents = powers.iter().enumerate().map(written);
            let degree = self.monomial(exponents.clone());
            let extent = &mut self.extent;
            extent.parameter_degree = extent.parameter_degree.max(degree);
            extent.parameter_exponent = exponents.fold(extent.parameter_exponent, u64::max);
            self.terms += 1;
            self.bits += c.bit_length() as u64;
        }
    }

    /// gp compiles a whole matrix before it starts on it, and may keep each partial sum of an entry.
    fn extent(&self) -> Extent {
        let coefficients = 1 + self.terms + self.extent.degree + self.extent.parameter_degree;
        let value = GP_COEFFICIENT_BYTES * coefficients + self.bits / 8;
        let code = GP_FACTOR_BYTES * (self.terms + self.factors) + self.bits;
        let gp_stack = value.saturating_mul(self.terms + GP_COPIES).saturating_add(code);
        Extent { gp_stack, ..self.extent }
    }
}
