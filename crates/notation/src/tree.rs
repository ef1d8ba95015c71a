//! A parsed expression.
//!
//! Most terms are a number times powers of names. Those are kept flat, so that they are stored
//! straight into a polynomial with no arithmetic.

use std::collections::BTreeMap;
use std::ops::Range;

/// A name to a positive power, in lowest terms. The parameters are numbered first, then the
/// variables, and then the inverses of the variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Power {
    /// The number of the name.
    pub name: u32,
    /// The denominator of the exponent.
    pub denominator: u32,
    /// The numerator of the exponent.
    pub numerator: u32,
}

/// The terms of a sum, in the order of [`Powers::sort`].
pub type Sum<'a> = Vec<Term<'a>>;

/// ± digits · powers · factors.
pub struct Term<'a> {
    /// Where it starts in the text.
    pub offset: usize,
    /// Whether it has a minus sign.
    pub negative: bool,
    /// Whether a variable occurs in one of the factors.
    pub is_product: bool,
    /// Empty for 1.
    pub digits: &'a str,
    /// Where its powers are in [`Powers`], in the order of their names.
    pub powers: Range<usize>,
    /// The factors that are no plain powers.
    pub factors: Box<[Factor<'a>]>,
}

/// Whether a sum is written `0`. Most entries of a sparse matrix are, and need no work.
#[inline]
pub fn is_plain_zero(sum: &[Term]) -> bool {
    matches!(sum, [term] if term.digits == "0" && term.powers.is_empty() && term.factors.is_empty())
}

/// base^(±exponent).
pub struct Factor<'a> {
    /// Where it starts in the text.
    pub offset: usize,
    /// The sum that is raised.
    pub base: Sum<'a>,
    /// The absolute value of the exponent.
    pub exponent: u64,
    /// Whether the exponent is negative.
    pub divides: bool,
    /// Whether a variable occurs in the base.
    pub has_variable: bool,
}

/// The powers of all the terms of a matrix, end to end.
pub struct Powers {
    /// The powers, term by term.
    pub all: Vec<Power>,
    /// How many of the names are not variables.
    pub parameter_count: usize,
}

impl Powers {
    /// The powers of the parameters in `term`, and those of the variables.
    #[inline]
    pub fn split(&self, term: &Term) -> (&[Power], &[Power]) {
        let powers = &self.all[term.powers.clone()];
        let is_parameter = |power: &&Power| (power.name as usize) < self.parameter_count;
        powers.split_at(powers.iter().take_while(is_parameter).count())
    }

    /// The monomial in the variables that `term` is a scalar multiple of, unless it is a product.
    #[inline]
    pub fn monomial(&self, term: &Term) -> Option<&[Power]> {
        (!term.is_product).then(|| self.split(term).1)
    }

    /// Brings like terms together, with the flat ones first among them.
    pub fn sort(&self, sum: &mut Sum) {
        let key = |term: &Term| (self.monomial(term), term.factors.is_empty(), self.split(term).0);
        sum.sort_by(|a, b| key(b).cmp(&key(a)));
    }

    /// The runs of terms that have the same [monomial](Powers::monomial).
    pub fn groups<'s, 'a>(&self, sum: &'s [Term<'a>]) -> impl Iterator<Item = &'s [Term<'a>]> {
        sum.chunk_by(|a, b| self.monomial(a) == self.monomial(b))
    }
}

/// The parts of some terms that are a number times powers of parameters.
#[derive(Clone, Copy)]
pub struct Monomials<'a> {
    /// The terms.
    pub terms: &'a [Term<'a>],
    /// The table that holds their powers.
    pub powers: &'a Powers,
}

pub(crate) struct Monomial<'a> {
    pub negative: bool,
    /// Empty for 1.
    pub digits: &'a str,
    pub powers: &'a [Power],
}

impl<'a> Monomials<'a> {
    pub(crate) fn iter(self) -> impl Iterator<Item = Monomial<'a>> {
        self.terms.iter().map(|term| Monomial {
            negative: term.negative,
            digits: term.digits,
            powers: self.powers.split(term).0,
        })
    }

    /// For each exponent of the last parameter, the `sum` of the terms that have it.
    pub(crate) fn by_last_parameter<T>(self, sum: impl Fn(Monomials) -> T) -> Vec<(usize, T)> {
        let last = self.parameter_count() - 1;
        let mut groups = BTreeMap::<usize, Vec<Term>>::new();
        for term in self.terms {
            let power = self.powers.split(term).0.last().filter(|it| it.name as usize == last);
            let flat = Term { powers: term.powers.clone(), factors: Box::default(), ..*term };
            groups.entry(power.map_or(0, |it| it.numerator as usize)).or_default().push(flat);
        }
        let powers = self.powers;
        groups
            .iter()
            .map(|(&exponent, terms)| (exponent, sum(Monomials { terms, powers })))
            .collect()
    }

    pub(crate) fn parameter_count(self) -> usize {
        self.powers.parameter_count
    }
}
