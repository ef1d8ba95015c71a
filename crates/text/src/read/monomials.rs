//! Macaulay2's `monomialIdeal`, which keeps the minimal generators, in an order of its own.

use std::collections::BTreeMap;

use valsyz_notation::tree::{Sum, is_plain_zero};

use super::layout::Layout;
use super::table::Table;
use crate::{Error, ErrorKind, Result};

impl<'a> Layout<'a, '_, '_> {
    /// The generators that the call at `offset` makes of those in `table`. The last variable's exponent
    /// decides their order first.
    pub fn monomial_ideal(&self, table: Table<'a>, offset: usize) -> Result<Table<'a>> {
        self.require_entries()?;
        let mut monomials = Vec::new();
        for entry in table.entries.into_iter().filter(|entry| !is_plain_zero(entry)) {
            let Some(exponents) = self.exponents(&entry) else {
                let reason =
                    "`monomialIdeal` takes leading monomials, and this is no plain monomial";
                let error = Error::new(ErrorKind::Ambiguous, reason);
                let offset = entry.iter().map(|term| term.offset).min().unwrap_or(offset);
                return Err(error
                    .at(offset)
                    .mend("write it as a product of powers, or use `ideal`"));
            };
            monomials.push((exponents, entry));
        }
        // A divisor then comes before its multiples.
        monomials.sort_by(|a, b| a.0.cmp(&b.0));
        let (mut minimal, mut entries) = (Vec::<Exponents>::new(), Vec::new());
        for (exponents, entry) in monomials {
            if !minimal.iter().any(|divisor| divides(divisor, &exponents)) {
                minimal.push(exponents);
                entries.push(entry);
            }
        }
        Ok(Table { rows: 1, columns: entries.len(), entries })
    }

    /// `None` unless `entry` is a product of powers of the paste's variables.
    fn exponents(&self, entry: &Sum) -> Option<Exponents> {
        let [term] = &entry[..] else { return None };
        (!term.negative && matches!(term.digits, "" | "1")).then_some(())?;
        let names = &self.parser.alphabet.names;
        // Macaulay2 counts the variables of `QQ[z][x, y]` as x, y, z.
        let place_of = |name| match self.parser.origin.steps {
            Some(steps) => steps.iter().rev().flat_map(|it| it.iter()).position(|it| it == name),
            None => names.iter().position(|it| it == name),
        };
        let mut exponents = BTreeMap::<usize, u64>::new();
        for power in &self.parser.powers.all[term.powers.clone()] {
            let name = names.get(power.name as usize).filter(|_| power.denominator == 1)?;
            exponents.insert(place_of(name)?, power.numerator.into());
        }
        for factor in &term.factors {
            for (place, n) in self.exponents(&factor.base).filter(|_| !factor.divides)? {
                let sum = exponents.entry(place).or_default();
                *sum = sum.saturating_add(n.saturating_mul(factor.exponent));
            }
        }
        Some(exponents.into_iter().rev().filter(|&(_, n)| n > 0).collect())
    }
}

/// The place of each variable that occurs, with its exponent, the last variable first.
type Exponents = Vec<(usize, u64)>;

fn divides(divisor: &Exponents, multiple: &Exponents) -> bool {
    let mut powers = multiple.iter();
    divisor.iter().all(|(x, least)| powers.any(|(y, exponent)| x == y && least <= exponent))
}
