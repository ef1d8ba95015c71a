//! How large the entries of a script are, which its ring must allow for.

use valsyz_notation::{Polynomials, Style, Tally};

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

impl Extent {
    pub fn of<'a, P: Polynomials<Element: 'a>>(
        ring: &P,
        entries: impl Iterator<Item = &'a P::Element>,
        style: &Style,
    ) -> Self {
        entries
            .map(|f| Self::of_entry(&Tally::of(ring, f, style)))
            .fold(Self::default(), Self::join)
    }

    /// gp compiles a whole matrix before it starts on it, and may keep each partial sum of an entry.
    fn of_entry(tally: &Tally) -> Self {
        let Tally { degree, parameter_degree, parameter_exponent, terms, factors, bits } = *tally;
        let value = GP_COEFFICIENT_BYTES * (1 + terms + degree + parameter_degree) + bits / 8;
        let code = GP_FACTOR_BYTES * (terms + factors) + bits;
        let gp_stack = value.saturating_mul(terms + GP_COPIES).saturating_add(code);
        Self { degree, parameter_degree, parameter_exponent, gp_stack }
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
