//! Writes one entry, with no spaces and no parentheses that it can do without.

use num_integer::Integer as _;
use valsyz_rings::{Integer, Ufd};

use crate::{Notation, Polynomials, Tally, decimal};

/// How entries are spelt.
#[derive(Clone)]
pub struct Style {
    /// The parameters or symbols, and then the variables.
    pub names: Vec<String>,
    /// How many of the names are not variables.
    pub parameter_count: usize,
    /// Whether powers and fractions are written as in LaTeX.
    pub is_latex: bool,
    /// The first name stands for the root of this order of the first parameter.
    pub root: usize,
    /// For each variable the name of its inverse, where negative powers are not written. Else empty.
    pub inverses: Vec<String>,
}

impl Style {
    /// The style of the text format, for these names.
    pub fn plain(names: Vec<String>, parameter_count: usize) -> Self {
        Self { names, parameter_count, is_latex: false, root: 1, inverses: Vec::new() }
    }
}

/// An element, in the text format.
pub fn element_text<P: Polynomials>(ring: &P, f: &P::Element) -> String {
    let mut names = Vec::from_iter(ring.scalars().symbols().into_iter().map(|it| it.0.to_owned()));
    let (count, mut text) = (names.len(), Vec::new());
    names.extend(ring.variable_names());
    push_entry(ring, f, &Style::plain(names, count), &mut text);
    String::from_utf8_lossy(&text).into()
}

/// Appends `f` to `out`.
pub fn push_entry<P: Polynomials>(ring: &P, f: &P::Element, style: &Style, out: &mut Vec<u8>) {
    if let Some(parts) = ring.as_fraction(f) {
        return push_fraction(ring, &parts, style, out);
    }
    let (start, denominator) = (out.len(), ring.denominator_of(f));
    ring.each_term(f, &mut |variables, c| {
        let is_first = out.len() == start;
        ring.scalars()
            .push_coefficient(c, &mut Pen::new(out, style, variables, denominator, is_first));
    });
    if out.len() == start {
        out.push(b'0');
    }
}

/// Appends an element of a local ring, from its numerator and its denominator.
fn push_fraction<P: Polynomials>(
    ring: &P,
    [above, below]: &[P::Element; 2],
    style: &Style,
    out: &mut Vec<u8>,
) {
    let mut numerator = Vec::new();
    push_entry(ring, above, style, &mut numerator);
    let is_product = !numerator[1..].iter().any(|sign| b"+-/".contains(sign));
    let [before, between, after] = match is_product {
        _ if style.is_latex => ["\\frac{", "}{", "}"],
        true => ["", "/(", ")"],
        false => ["(", ")/(", ")"],
    };
    out.extend([before.as_bytes(), &numerator, between.as_bytes()].concat());
    push_entry(ring, below, style, out);
    out.extend(after.bytes());
}

/// The terms of a nonzero polynomial in the parameters, lowest first.
pub(crate) struct Terms<'a, Z> {
    /// Those of each term, end to end.
    exponents: Vec<usize>,
    parameter_count: usize,
    coefficients: Vec<&'a Z>,
    modulus: Option<&'a Z>,
}

impl<'a, Z: Integer> Terms<'a, Z> {
    pub fn of<R: Ufd<Integer = Z>>(ring: &'a R, a: &'a R::Element) -> Self {
        let (mut exponents, mut coefficients, mut parameter_count) = (Vec::new(), Vec::new(), 0);
        ring.for_each_term(a, |powers, c| {
            parameter_count = powers.len();
            powers.iter().for_each(|&exponent| exponents.push(exponent));
            coefficients.push(c);
        });
        Self { exponents, parameter_count, coefficients, modulus: ring.characteristic() }
    }

    /// The exponents and the coefficient of each.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[usize], &Z)> {
        self.coefficients.iter().enumerate().map(|(term, &c)| (self.powers(term), c))
    }

    fn is_sum(&self) -> bool {
        self.coefficients.len() > 1
    }

    fn powers(&self, term: usize) -> &[usize] {
        &self.exponents[term * self.parameter_count..][..self.parameter_count]
    }

    /// The number of factors in the leading term.
    fn factor_count(&self) -> usize {
        let last = self.coefficients.len() - 1;
        let powers = self.powers(last).iter().filter(|&&e| e > 0).count();
        powers + usize::from(!self.coefficients[last].is_one())
    }
}

/// Writes one term of an entry: its sign, its coefficient and its variables.
pub struct Pen<'a> {
    out: &'a mut Vec<u8>,
    style: &'a Style,
    /// The exponents of the variables.
    variables: &'a [u32],
    /// Those of a monomial that the term is divided by. Missing ones are 0.
    denominator: &'a [u32],
    /// Whether a plus sign here would be the first thing in a sum.
    is_first: bool,
    /// Where in `out` the last product starts, after its sign.
    start: usize,
    /// If there is one, a fraction is counted in it and not written.
    tally: Option<&'a mut Tally>,
}

impl<'a> Pen<'a> {
    pub(crate) fn new(
        out: &'a mut Vec<u8>,
        style: &'a Style,
        variables: &'a [u32],
        denominator: &'a [u32],
        is_first: bool,
    ) -> Self {
        Self { start: out.len(), out, style, variables, denominator, is_first, tally: None }
    }

    pub(crate) fn counting(self, tally: &'a mut Tally) -> Self {
        Self { tally: Some(tally), ..self }
    }

    /// The term whose coefficient is above/below, in a root of this order of the first parameter.
    pub(crate) fn fraction<Z: Integer>(
        &mut self,
        above: &Terms<Z>,
        below: Option<&Terms<Z>>,
        ramification: usize,
    ) {
        if let Some(tally) = &mut self.tally {
            let scale = self.style.root / ramification;
            return below.into_iter().chain([above]).for_each(|it| tally.polynomial(it, scale));
        }
        let Some(below) = below else {
            if above.is_sum() && self.has_variables() {
                self.sign(false);
                self.bracketed(above, ramification);
            } else {
                self.sum(above, ramification);
            }
            return self.finish();
        };
        if self.style.is_latex {
            let negative = !above.is_sum() && above.coefficients[0].is_negative();
            self.sign(negative);
            self.text("\\frac{");
            let start = self.out.len();
            self.restart().sum(above, ramification);
            self.out.drain(start..start + usize::from(negative));
            self.text("}{");
            self.restart().sum(below, ramification);
            self.out.push(b'}');
            return self.finish();
        }
        if above.is_sum() {
            self.sign(false);
            self.bracketed(above, ramification);
        } else {
            self.sum(above, ramification);
            // Singular would take the `2/3` of `t^2/3` for one number.
            let is_number = |terms: &Terms<Z>| terms.exponents.iter().all(|&e| e == 0);
            let ends_in_digit = self.out.last().is_some_and(u8::is_ascii_digit);
            if ends_in_digit && is_number(below) && !is_number(above) {
                self.out.insert(self.start, b'(');
                self.out.push(b')');
            }
        }
        self.out.push(b'/');
        if below.is_sum() || below.factor_count() > 1 {
            self.bracketed(below, ramification);
        } else {
            self.restart().sum(below, ramification);
        }
        self.finish();
    }

    /// The term whose coefficient a custom domain has spelt.
    pub(crate) fn spelled(&mut self, text: &str) {
        let magnitude = text.strip_prefix('-').unwrap_or(text);
        if magnitude.contains(['+', '-']) && self.has_variables() {
            self.sign(false);
            ["(", text, ")"].into_iter().for_each(|part| self.text(part));
        } else {
            self.sign(magnitude.len() < text.len());
            self.text(magnitude);
        }
        self.finish();
    }

    fn text(&mut self, text: &str) {
        // These are a few bytes, for which a call to copy them costs more than a loop.
        text.bytes().for_each(|byte| self.out.push(byte));
    }

    fn has_variables(&self) -> bool {
        self.exponents().any(|exponent| exponent != 0)
    }

    /// Those of the variables.
    pub(crate) fn exponents(&self) -> impl Iterator<Item = i64> {
        (0..self.variables.len()).map(|i| self.exponent(i))
    }

    /// That of variable i.
    fn exponent(&self, i: usize) -> i64 {
        i64::from(self.variables[i]) - i64::from(self.denominator.get(i).copied().unwrap_or(0))
    }

    fn restart(&mut self) -> &mut Self {
        self.is_first = true;
        self
    }

    fn sign(&mut self, negative: bool) {
        if !std::mem::take(&mut self.is_first) || negative {
            self.out.push(if negative { b'-' } else { b'+' });
        }
        self.start = self.out.len();
    }

    fn bracketed<Z: Integer>(&mut self, terms: &Terms<Z>, ramification: usize) {
        self.out.push(b'(');
        self.restart().sum(terms, ramification);
        self.out.push(b')');
    }

    fn sum<Z: Integer>(&mut self, terms: &Terms<Z>, ramification: usize) {
        for (i, &c) in terms.coefficients.iter().enumerate().rev() {
            self.number(c, terms.modulus);
            for (name, &exponent) in terms.powers(i).iter().enumerate() {
                match name {
                    0 => self.power(0, exponent * self.style.root, ramification),
                    _ => self.power(name, exponent, 1),
                }
            }
        }
    }

    /// Writes c with its sign. Modulo p the representative of least absolute value is the shortest.
    fn number<Z: Integer>(&mut self, c: &Z, modulus: Option<&Z>) {
        if let Some((p, c)) = modulus.and_then(|p| p.to_u64().zip(c.to_u64())) {
            self.sign(p - c < c);
            return decimal::push_word(self.out, c.min(p - c));
        }
        let opposite = modulus.map(|p| p.minus(c)).filter(|opposite| opposite < c);
        self.sign(opposite.is_some() || c.is_negative());
        decimal::push(self.out, opposite.as_ref().unwrap_or(c));
    }

    fn finish(&mut self) {
        for i in 0..self.variables.len() {
            match self.exponent(i) {
                exponent @ 0.. => self.power(self.style.parameter_count + i, exponent as usize, 1),
                exponent => self.negative_power(i, exponent.unsigned_abs()),
            }
        }
    }

    /// Multiplies the term by a name, which takes the place of a lone 1.
    fn factor(&mut self, name: Option<&String>) {
        if self.out[self.start..] == *b"1" {
            self.out.pop();
        } else {
            self.out.push(if self.style.is_latex { b' ' } else { b'*' });
        }
        self.text(name.map_or("_", String::as_str));
    }

    /// Divides the term by a power of variable i.
    fn negative_power(&mut self, i: usize, exponent: u64) {
        let style = self.style;
        let inverse = style.inverses.get(i);
        self.factor(inverse.or(style.names.get(style.parameter_count + i)));
        let (open, close) = match inverse {
            Some(_) if exponent == 1 => return,
            Some(_) => ("^", ""),
            None if style.is_latex => ("^{-", "}"),
            None => ("^-", ""),
        };
        self.text(open);
        decimal::push_word(self.out, exponent);
        self.text(close);
    }

    /// Multiplies the term by a power.
    fn power(&mut self, name: usize, numerator: usize, denominator: usize) {
        if numerator == 0 {
            return;
        }
        self.factor(self.style.names.get(name));
        if numerator == denominator {
            return;
        }
        let common = if denominator == 1 { 1 } else { numerator.gcd(&denominator) };
        let (open, close) = match common == denominator {
            _ if self.style.is_latex => ("^{", "}"),
            true => ("^", ""),
            false => ("^(", ")"),
        };
        self.text(open);
        decimal::push_word(self.out, (numerator / common) as u64);
        if common != denominator {
            self.out.push(b'/');
            decimal::push_word(self.out, (denominator / common) as u64);
        }
        self.text(close);
    }
}
