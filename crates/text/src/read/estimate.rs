//! Upper bounds on what an expression expands to, found before anything is computed.

use valsyz_notation::tree::{Factor, Power, Term, is_plain_zero};
use valsyz_rings::Integer;

use super::expression::Parser;
use crate::{Limit, Result, RingSpec};

/// Bounds on a polynomial with integer coefficients in all the names.
#[derive(Clone, Copy)]
struct Size {
    /// In the variables together, in the first parameter, in the other parameters together, and in the
    /// inverses of the variables together.
    degrees: [f64; 4],
    /// Of the sum of the absolute values of the coefficients.
    bits: f64,
    terms: f64,
}

impl Size {
    const ZERO: Self = Self { degrees: [0.0; 4], bits: 0.0, terms: 0.0 };
    const ONE: Self = Self { terms: 1.0, ..Self::ZERO };

    fn times(self, other: Self) -> Self {
        Self {
            degrees: [0, 1, 2, 3].map(|i| self.degrees[i] + other.degrees[i]),
            bits: self.bits + other.bits,
            terms: (self.terms * other.terms).min(f64::MAX),
        }
    }

    fn power(self, n: f64) -> Self {
        let terms = monomials(self.terms - 1.0, n);
        Self { degrees: self.degrees.map(|d| d * n), bits: self.bits * n, terms }
    }

    /// In one variable, the distance from the lowest power to the highest, with 1 among them.
    fn width(self) -> f64 {
        self.degrees[0] + self.degrees[3]
    }

    /// The sum, but for the carries of its coefficients.
    fn plus(self, other: Self) -> Self {
        Self {
            degrees: [0, 1, 2, 3].map(|i| self.degrees[i].max(other.degrees[i])),
            bits: self.bits.max(other.bits),
            terms: self.terms + other.terms,
        }
    }
}

/// The number of monomials of degree at most d in k names; 2⁶⁴ for any more.
fn monomials(k: f64, d: f64) -> f64 {
    let steps = 1..=k.min(d).min(64.0) as u32;
    let count = steps.map(f64::from).fold(1.0, |count, i| count * (k.max(d) + i) / i);
    count.min(u64::MAX as f64)
}

/// Bounds on a numerator and its denominator.
#[derive(Clone, Copy)]
struct Bound {
    above: Size,
    below: Size,
}

/// Adds up bounds, as if all denominators were coprime.
struct Total {
    bound: Bound,
    count: u32,
}

impl Total {
    fn new() -> Self {
        Self { bound: Bound { above: Size::ZERO, below: Size::ONE }, count: 0 }
    }

    fn add(&mut self, Bound { above, below }: Bound) {
        self.bound.above = self.bound.above.plus(above);
        self.bound.below = self.bound.below.times(below);
        self.count = self.count.saturating_add(1);
    }

    fn finish(&self) -> Bound {
        let Bound { above, below } = self.bound;
        if self.count <= 1 {
            return self.bound;
        }
        let carries = Size { bits: self.count.next_power_of_two().ilog2().into(), ..Size::ONE };
        Bound { above: above.times(below).times(carries), below }
    }
}

/// The bytes of a stored coefficient with no digits.
const SLOT: f64 = 48.0;

/// Checks the entries of one matrix against the limits.
pub struct Estimator<'p> {
    parser: &'p Parser<'p, 'p>,
    variables: f64,
    /// The bits that a coefficient is reduced to.
    most_bits: f64,
    /// The bits that each power of an algebraic generator adds, by Cauchy's bound on its size.
    bits_of_a_root: f64,
    /// The degree of the generator, in characteristic p.
    finite_degree: Option<f64>,
    /// The bytes so far, less the allowance for the text.
    spent: f64,
}

impl<'p> Estimator<'p> {
    pub fn new(parser: &'p Parser<'p, 'p>, text_length: usize) -> Self {
        let alphabet = parser.alphabet;
        let modulus = alphabet.spec.as_ref().and_then(RingSpec::modulus);
        let generator = alphabet.spec.as_ref().and_then(RingSpec::generator);
        let coefficients = generator.into_iter().flat_map(|a| a.minimal_polynomial());
        Self {
            parser,
            bits_of_a_root: coefficients.map(|c| c.bit_length() as f64).fold(0.0, f64::max),
            finite_degree: modulus.and(generator).map(|a| a.degree() as f64),
            variables: alphabet.variable_count() as f64,
            most_bits: modulus.map_or(f64::MAX, |p| p.bit_length() as f64),
            spent: -16.0 * text_length as f64,
        }
    }

    pub fn check(&mut self, entry: &[Term]) -> Result<()> {
        if is_plain_zero(entry) { Ok(()) } else { self.sum(entry).map(|_| ()) }
    }

    // `sum` and `term` call each other once for each bracket. Their arithmetic is left to other
    // functions, so that their frames stay small.
    fn sum(&mut self, sum: &[Term]) -> Result<Bound> {
        let mut total = Total::new();
        for group in self.parser.powers.groups(sum) {
            let mut like = Total::new();
            for term in group {
                like.add(self.term(term)?);
            }
            self.add_like_terms(&mut total, &like, &group[0])?;
        }
        let bound = total.finish();
        if let Some(first) = sum.first().filter(|_| self.variables == 1.0) {
            self.spend(SLOT * bound.above.width(), first.offset)?;
        }
        Ok(bound)
    }

    /// Adds the terms that have the monomial of `first`, from the total of their coefficients.
    fn add_like_terms(&mut self, total: &mut Total, like: &Total, first: &Term) -> Result<()> {
        let (mut bound, offset) = (like.finish(), first.offset);
        self.admit(&mut bound, offset)?;
        self.spend(self.slots(bound.above) + 4.0 * self.variables, offset)?;
        let monomial = self.parser.powers.monomial(first).unwrap_or(&[]);
        bound.above = bound.above.times(self.size(monomial));
        let [x, _, _, inverses] = bound.above.degrees;
        self.limit(Limit::Degree, x.max(inverses), offset)?;
        total.add(bound);
        Ok(())
    }

    /// The bound of a product, and of the coefficient of any other term.
    fn term(&mut self, term: &Term) -> Result<Bound> {
        let mut bound = self.without_factors(term);
        for factor in &term.factors {
            let base = self.sum(&factor.base)?;
            self.multiply(&mut bound, base, factor)?;
        }
        if !term.factors.is_empty() {
            self.spend(self.bytes(bound), term.offset)?;
        }
        Ok(bound)
    }

    /// The same, for the number and the powers alone.
    fn without_factors(&self, term: &Term) -> Bound {
        let (parameters, variables) = self.parser.powers.split(term);
        let digits = if term.digits == "1" { 0 } else { term.digits.len() };
        let mut above = self.size(parameters);
        above.bits += digits as f64 * std::f64::consts::LOG2_10;
        if term.is_product {
            above = above.times(self.size(variables));
        }
        Bound { above, below: Size::ONE }
    }

    /// Takes in a factor, whose base has the bound `base`.
    fn multiply(&self, bound: &mut Bound, mut base: Bound, factor: &Factor) -> Result<()> {
        let n = factor.exponent as f64;
        self.admit(&mut base, factor.offset)?;
        let [above, below] = [base.above, base.below].map(|size| self.clamped(size.power(n)));
        if self.variables > 1.0 && factor.has_variable {
            // Sparse products take a step for each pair of terms.
            let half = self.clamped(base.above.power((n / 2.0).floor())).terms;
            let pairs = (half * half).max(bound.above.terms * above.terms);
            self.limit(Limit::Expansion, 8.0 * pairs, factor.offset)?;
        }
        let (above, below) = if factor.divides { (below, above) } else { (above, below) };
        *bound = Bound { above: bound.above.times(above), below: bound.below.times(below) };
        self.admit(bound, factor.offset)
    }

    fn size(&self, powers: &[Power]) -> Size {
        let mut size = Size::ONE;
        for &Power { name, numerator, denominator } in powers {
            let (kind, steps) = match name {
                _ if self.parser.alphabet.is_inverse(name) => (3, 1),
                _ if self.parser.alphabet.is_variable(name) => (0, 1),
                0 => (1, self.parser.ramification / u64::from(denominator)),
                _ => (2, 1),
            };
            let is_last = name as usize + 1 == self.parser.alphabet.parameter_count;
            if let Some(n) = self.finite_degree.filter(|_| is_last) {
                // Any power of the generator of a finite field is as short as the others.
                size.degrees[kind] += f64::from(numerator).min(n - 1.0);
                continue;
            }
            size.degrees[kind] += f64::from(numerator) * steps as f64;
            if is_last {
                size.bits += f64::from(numerator) * self.bits_of_a_root;
            }
        }
        size
    }

    /// The number of monomials in the variables and their inverses that have such degrees, or more.
    fn room(&self, size: Size) -> f64 {
        let [x, _, _, inverses] = size.degrees;
        match self.variables == 1.0 {
            true => monomials(1.0, size.width()),
            false => monomials(self.variables, x) * monomials(self.variables, inverses),
        }
    }

    /// The same for the monomials in the parameters.
    fn room_in_parameters(&self, size: Size) -> f64 {
        let [_, first, others, _] = size.degrees;
        let count = self.parser.alphabet.parameter_count.saturating_sub(1).max(1);
        (first + 1.0) * monomials(count as f64, others)
    }

    /// Applies what is known of every polynomial of these degrees.
    fn clamped(&self, size: Size) -> Size {
        let room = self.room(size) * self.room_in_parameters(size);
        Size { bits: size.bits.min(self.most_bits), terms: size.terms.min(room), ..size }
    }

    /// The bytes of the dense parts of a polynomial, without their digits.
    fn slots(&self, size: Size) -> f64 {
        let [_, s, t, _] = size.degrees;
        let room = self.room(size);
        let in_parameters = (room * self.room_in_parameters(size)).min(size.terms * (s + t + 1.0));
        SLOT * (in_parameters + if self.variables == 1.0 { size.width() } else { 0.0 })
    }

    fn bytes(&self, Bound { above, below }: Bound) -> f64 {
        // Each coefficient has its own copy of the denominator.
        let copies = above.terms.min(self.room(above));
        let bytes = |size: Size| self.slots(size) + size.terms * size.bits / 8.0;
        bytes(above) + copies * bytes(below)
    }

    /// Checks one value that will be computed.
    fn admit(&self, bound: &mut Bound, offset: usize) -> Result<()> {
        *bound = Bound { above: self.clamped(bound.above), below: self.clamped(bound.below) };
        let degrees = bound.above.plus(bound.below).degrees;
        self.limit(Limit::Degree, degrees.into_iter().fold(0.0, f64::max), offset)?;
        self.limit(Limit::Expansion, self.bytes(*bound), offset)
    }

    fn spend(&mut self, bytes: f64, offset: usize) -> Result<()> {
        self.spent += bytes;
        self.limit(Limit::Memory, self.spent, offset)
    }

    fn limit(&self, limit: Limit, value: f64, offset: usize) -> Result<()> {
        self.parser.limits.check(
            limit,
            if value.is_nan() { u64::MAX } else { value as u64 },
            offset,
        )
    }
}
