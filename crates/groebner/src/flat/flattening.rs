//! From a domain to its constants and further variables, and back.
//!
//! A shipped domain of rank at most 1 is a localisation of A = C\[a, t\]/(f), for its constants C, an algebraic
//! element a with the minimal polynomial f, and parameters t. Either of those may be absent.

use std::collections::BTreeMap;
use std::ops::Range;

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Int, Integers, Ring, Ufd};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, AnyPlace, Place, Tower};
use valsyz_valuation::{Extension, Primes, Valuation};

use super::Constants;
use crate::terms::{Column, Entry};

/// Polynomials over a domain as polynomials over its constants. The variables of the ring come first, then
/// the algebraic element, and then the parameters, the coarsest last.
pub(crate) struct Flattening<'a> {
    /// The domain without its algebraic element. For Z it is Q.
    pub domain: &'a AnyLocal,
    pub constants: Constants,
    /// The number of variables of the ring.
    pub variables: usize,
    /// The domain with its algebraic element, if it has one.
    pub extension: Option<&'a Extension<AnyLocal>>,
}

impl Constants {
    /// The constants that lie in the domain of `tower`.
    pub fn inside(tower: &Tower) -> Self {
        let mut places = std::iter::successors(tower.top(), |(_, below)| below.top());
        let prime = places.find_map(|(place, _)| match place {
            AnyPlace::Integer(prime) => Some(Self::AtPrime(prime.clone())),
            AnyPlace::Parameter(_) => None,
        });
        prime.unwrap_or_else(|| Self::field(tower.ring().characteristic()))
    }
}

impl<'a> Flattening<'a> {
    pub fn new(
        domain: &'a AnyLocal,
        variables: usize,
        extension: Option<&'a Extension<AnyLocal>>,
    ) -> Self {
        Self { domain, constants: Constants::inside(domain.definition()), variables, extension }
    }

    /// The same for Z, if the domain is Q.
    pub fn of_integers(self) -> Self {
        Self { constants: Constants::Integers(Integers::new()), ..self }
    }

    pub fn ring(&self) -> &AnyUfd {
        self.domain.fractions().ring()
    }

    /// The number of variables that a column over the domain has: those of the ring, and the algebraic element.
    fn outer_variables(&self) -> usize {
        self.variables + usize::from(self.extension.is_some())
    }

    /// The number of variables that the ring lacks.
    pub fn further_variables(&self) -> usize {
        usize::from(self.extension.is_some()) + self.ring().parameters().len()
    }

    /// A power of one variable, in a row. The further variables count too.
    pub(super) fn power_of_variable(&self, variable: usize, n: u32, row: usize) -> Column<Int> {
        let mut exponents = vec![0; self.variables + self.further_variables()];
        exponents[variable] = n;
        vec![Entry { row, exponents: exponents.into(), coefficient: Int::one() }]
    }

    /// A constant, in a row.
    pub(super) fn constant(&self, coefficient: Int, row: usize) -> Column<Int> {
        let exponents = vec![0; self.variables + self.further_variables()].into();
        vec![Entry { row, exponents, coefficient }]
    }

    /// A power of the finest uniformiser, in a row. The rank is at least 1.
    pub(super) fn power_of_finest(&self, n: u32, row: usize) -> Column<Int> {
        match &self.constants {
            Constants::AtPrime(prime) => self.constant(prime.power(n as usize), row),
            _ => self.power_of_variable(self.outer_variables() + self.field_parameters(), n, row),
        }
    }

    /// The number of parameters that have the value 0. They come before the others.
    fn field_parameters(&self) -> usize {
        self.domain.definition().constants().parameters().len()
    }

    /// Whether A is the domain itself, so that nothing needs a denominator.
    pub fn is_its_own_ring(&self) -> bool {
        self.ring().parameters().is_empty() && (self.extension.is_none() || self.domain.rank() == 0)
    }

    /// Whether the one parameter of the domain is its uniformiser.
    pub fn is_at_its_parameter(&self) -> bool {
        self.domain.rank() == 1
            && self.ring().parameters().len() == 1
            && self.field_parameters() == 0
    }

    /// The minimal polynomial times each of some basis vectors.
    pub fn relations(&self, rows: Range<usize>) -> Vec<Column<Int>> {
        let Some(extension) = self.extension else { return Vec::new() };
        let f = extension.generator().minimal_polynomial();
        let entry = |row, (power, c): (usize, &Int)| {
            let mut exponents = vec![0; self.variables + self.further_variables()];
            exponents[self.variables] = power as u32;
            let coefficient = self.ring().characteristic().map_or(c.clone(), |p| c.mod_floor(p));
            (!coefficient.is_zero()).then(|| Entry {
                row,
                exponents: exponents.into(),
                coefficient,
            })
        };
        rows.map(|row| f.iter().enumerate().filter_map(|term| entry(row, term)).collect()).collect()
    }

    /// The coefficients of a column times their common denominator, and that denominator.
    pub(super) fn cleared(&self, column: &Column<AnyFraction>) -> (Vec<AnyElement>, AnyElement) {
        let fractions = Vec::from_iter(column.iter().map(|entry| &entry.coefficient));
        self.domain.fractions().clear_denominators(&fractions)
    }

    /// A column over the constants, and the common denominator that it is to be divided by.
    pub fn lower_with_denominator(
        &self,
        column: &Column<AnyFraction>,
    ) -> (Column<Int>, AnyElement) {
        let (numerators, denominator) = self.cleared(column);
        let mut lowered = Vec::new();
        for (entry, numerator) in column.iter().zip(&numerators) {
            lowered.extend(spread(self.ring(), entry.row, &entry.exponents, numerator));
        }
        (lowered, denominator)
    }

    /// The nonzero columns over the constants, each times its common denominator.
    pub fn lower(&self, columns: &[Column<AnyFraction>]) -> Vec<Column<Int>> {
        let nonzero = columns.iter().filter(|column| !column.is_empty());
        nonzero.map(|column| self.lower_with_denominator(column).0).collect()
    }

    /// The columns over the domain.
    pub fn raise(&self, columns: Vec<Column<Int>>) -> Vec<Column<AnyFraction>> {
        let whole = |entry: Entry<AnyElement>| entry.map(|c| self.domain.fractions().whole(c));
        let column = |column| {
            gather(self.ring(), self.outer_variables(), column).into_iter().map(whole).collect()
        };
        columns.into_iter().map(column).collect()
    }
}

/// The terms of c times a monomial in a row, with the parameters of `ring` as last variables.
pub fn spread(ring: &AnyUfd, row: usize, exponents: &[u32], c: &AnyElement) -> Column<Int> {
    let mut entries = Vec::new();
    ring.for_each_term(c, |powers, n| {
        let powers = powers.iter().rev().map(|&power| power as u32);
        let exponents = exponents.iter().copied().chain(powers).collect();
        entries.push(Entry { row, exponents, coefficient: n.clone() });
    });
    entries
}

/// The column over `ring`, whose parameters are the variables after the first `count`.
pub fn gather(ring: &AnyUfd, count: usize, column: Column<Int>) -> Column<AnyElement> {
    if !matches!(ring, AnyUfd::Polynomials(_)) {
        return column.into_iter().map(|entry| entry.map(Into::into)).collect();
    }
    let mut sums = BTreeMap::<(usize, Box<[u32]>), AnyElement>::new();
    for Entry { row, exponents, coefficient } in column {
        let powers = Vec::from_iter(exponents[count..].iter().rev().map(|&e| e as usize));
        let sum = sums.entry((row, exponents[..count].into())).or_insert_with(|| ring.zero());
        ring.add_term(sum, &powers, coefficient);
    }
    let entry = |((row, exponents), coefficient)| Entry { row, exponents, coefficient };
    sums.into_iter().map(entry).collect()
}
