//! How large an entry is when it is written out.

use valsyz_rings::Integer;

use crate::pen::Terms;
use crate::{Notation, Pen, Polynomials, Style};

/// The sizes of one entry. Exponents are counted as they are written, without signs.
#[derive(Default)]
pub struct Tally {
    /// The greatest total degree of a term in the variables.
    pub degree: u64,
    /// The greatest total degree of a term in the parameters.
    pub parameter_degree: u64,
    /// The greatest exponent of one parameter.
    pub parameter_exponent: u64,
    /// The number of terms. Each term of a coefficient counts as one.
    pub terms: u64,
    /// The number of powers in all the terms.
    pub factors: u64,
    /// The bits of all the integers.
    pub bits: u64,
}

impl Tally {
    /// Those of `f`, as `style` would write it.
    pub fn of<P: Polynomials>(ring: &P, f: &P::Element, style: &Style) -> Self {
        let mut tally = Self::default();
        match ring.as_fraction(f) {
            Some(parts) => parts.iter().for_each(|part| tally.include(ring, part, style)),
            None => tally.include(ring, f, style),
        }
        tally
    }

    fn include<P: Polynomials>(&mut self, ring: &P, f: &P::Element, style: &Style) {
        let mut unused = Vec::new();
        ring.each_term(f, &mut |variables, c| {
            let pen = Pen::new(&mut unused, style, variables, ring.denominator_of(f), true);
            let degree = self.monomial(pen.exponents().map(i64::unsigned_abs));
            self.degree = self.degree.max(degree);
            ring.scalars().push_coefficient(c, &mut pen.counting(self));
        });
    }

    /// Counts the factors of a monomial, and returns its degree.
    fn monomial(&mut self, exponents: impl Iterator<Item = u64>) -> u64 {
        exponents.filter(|&exponent| exponent > 0).inspect(|_| self.factors += 1).sum()
    }

    /// Counts a numerator or a denominator. The exponents of the first parameter are written `scale` times
    /// as large.
    pub(crate) fn polynomial<Z: Integer>(&mut self, terms: &Terms<Z>, scale: usize) {
        for (powers, c) in terms.iter() {
            let written = |(i, &e): (usize, &usize)| (if i == 0 { e * scale } else { e }) as u64;
            let exponents = powers.iter().enumerate().map(written);
            let degree = self.monomial(exponents.clone());
            self.parameter_degree = self.parameter_degree.max(degree);
            self.parameter_exponent = exponents.fold(self.parameter_exponent, u64::max);
            self.terms += 1;
            self.bits += c.bit_length() as u64;
        }
    }
}
