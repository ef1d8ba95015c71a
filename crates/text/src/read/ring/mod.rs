//! The spellings of a ring: its valuation and its variables.

mod arguments;
mod constants;
mod declared;
mod fields;
mod foreign;
pub mod order;
mod singular;
mod variables;

use std::collections::BTreeSet;

pub use declared::{Declared, OVERRIDE};
pub use foreign::{Earlier, Foreign};

use super::cursor::Cursor;
use super::literal::exponent;
use super::scope::Definitions;
use crate::error::abridged;
use crate::{Constants, Error, ErrorKind, Limit, Limits, Result, RingSpec};

const RINGS: &str = "rings look like Z_(2)[x], Q[x], GF(7)[x,y], Z[x], Z[x, 1/x], Q[t]_(t)[x], \
    Puiseux(Q, t)[x], Lex(Q, s, t)[x], GF(3, a^2+1)[x] and NumberField(a^2+1)_(2)[x]";

/// What to do in place of a quotient ring.
const RELATIONS: &str = "work over the ring itself, and add the relations as columns: for each \
    relation f, put f times the identity matrix beside the matrix. Of the syzygies, keep the rows \
    that belong to the original columns";

/// Reads the whole text at `cursor` as a ring in the spelling of valsyz.
pub fn own_spelling(cursor: Cursor, limits: &Limits) -> Result<RingSpec> {
    Reader::new(cursor, limits).ring().map_err(|error| match error.kind() {
        ErrorKind::Syntax => error.mend(RINGS),
        _ => error,
    })
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    limits: &'a Limits,
    /// All names so far.
    names: BTreeSet<String>,
    /// What a paste has defined before the ring.
    definitions: Option<Definitions<'a>>,
}

/// A name whose inverse is adjoined, and where that stands.
struct Inverse {
    name: String,
    offset: usize,
}

fn used_twice(name: &str, offset: usize) -> Error {
    let reason = format!("the name `{}` is used twice", abridged(name));
    refusal(offset, reason, "give each variable its own name")
}

fn refusal(offset: usize, reason: impl Into<String>, hint: &str) -> Error {
    Error::new(ErrorKind::Ring, reason).at(offset).mend(hint)
}

impl<'a> Reader<'a> {
    fn new(cursor: Cursor<'a>, limits: &'a Limits) -> Self {
        Self { cursor, limits, names: BTreeSet::new(), definitions: None }
    }

    fn ring(&mut self) -> Result<RingSpec> {
        let (offset, mut spec) = (self.cursor.offset(), self.domain()?);
        let mut inverses = Vec::new();
        while self.cursor.eat('[') {
            let names = self.names(']', Some(&mut inverses))?;
            if !self.cursor.eat('_') {
                spec.variables.extend(names);
                continue;
            }
            let is_field =
                matches!(spec.constants, Constants::Rationals | Constants::FiniteField(_));
            let is_first = spec.parameters.is_empty() && spec.variables.is_empty();
            self.cursor.expect('(')?;
            let at = self.cursor.word();
            if !is_field || !is_first || !matches!(&names[..], [t] if at == Some(t)) {
                let hint = "write Q[t]_(t)[x]; for rank 2, Lex(Q, s, t)[x] or Lex(Z_(2), t)[x]; \
                    for Z[i] at 2, NumberField(i^2+1)_(2)[x]";
                return Err(refusal(offset, "only k[t] over a field k is localised, at t", hint));
            }
            self.cursor.expect(')')?;
            spec.parameters = names;
        }
        if self.cursor.next == '/' {
            let offset = self.cursor.offset();
            return Err(refusal(offset, "quotient rings are not supported", RELATIONS));
        }
        self.cursor.eat(';');
        self.cursor.finish()?;
        spec.inverted = inverted(&spec.variables, &inverses)?;
        Ok(spec)
    }

    fn domain(&mut self) -> Result<RingSpec> {
        let mut ahead = self.cursor.clone();
        let keyword = ahead.word().unwrap_or_default().to_lowercase();
        if !["laurent", "puiseux", "lex"].contains(&&*keyword) {
            return self.constants();
        }
        self.cursor = ahead;
        self.cursor.expect('(')?;
        let (offset, base) = (self.cursor.offset(), self.constants()?);
        self.cursor.expect(',')?;
        let parameters = self.names(')', None)?;
        if keyword == "laurent" && (parameters.len() > 1 || base.constants == Constants::Integers) {
            return Err(refusal(
                offset,
                "Laurent(k, t) is the valuation ring k[t]_(t), for a field k and one parameter",
                "Laurent polynomials are another ring; for them adjoin an inverse, as in Z[t,1/t]",
            ));
        }
        if base.constants == Constants::Integers {
            return Err(refusal(offset, "Z is not a valuation domain", "use Q, GF(p) or Z_(p)"));
        }
        if base.generator.is_some() && matches!(base.constants, Constants::Localised(_)) {
            let hint = "use the number field itself, or Z_(p)";
            return Err(refusal(offset, "no parameter is adjoined to Z[a] at a prime", hint));
        }
        Ok(RingSpec { parameters, is_puiseux: keyword == "puiseux", ..base })
    }

    /// New names with commas between them, and then `close`. If there is a list for them, inverses
    /// may stand among them.
    fn names(
        &mut self,
        close: char,
        mut inverses: Option<&mut Vec<Inverse>>,
    ) -> Result<Vec<String>> {
        let mut names = Vec::new();
        loop {
            let start = self.cursor.clone();
            let may_invert = inverses.is_some();
            let mut is_inverse = may_invert && self.eat_one_over();
            let item = self.item()?;
            if may_invert
                && !is_inverse
                && let Some(e) = exponent(&mut self.cursor)?
            {
                is_inverse = e.negative && (e.numerator, e.denominator) == (1, 1);
                if !is_inverse {
                    return Err(start.error(ErrorKind::Syntax, "expected a name or its inverse"));
                }
            }
            for name in item {
                match inverses.as_deref_mut().filter(|_| is_inverse) {
                    Some(inverses) => {
                        inverses.push(Inverse { name, offset: start.offset() });
                        self.limits.check(
                            Limit::Dimension,
                            inverses.len() as u64,
                            start.offset(),
                        )?;
                    }
                    None => {
                        self.declare(&name, start.offset())?;
                        names.push(name);
                    }
                }
            }
            if !self.cursor.eat(',') || self.cursor.next == close {
                return self.cursor.expect(close).map(|()| names);
            }
        }
    }

    fn eat_one_over(&mut self) -> bool {
        let mut ahead = self.cursor.clone();
        let found = ahead.digits() == Some("1") && ahead.eat('/');
        if found {
            self.cursor = ahead;
        }
        found
    }
}

/// Those of the variables that have one of these inverses.
fn inverted(variables: &[String], inverses: &[Inverse]) -> Result<Vec<String>> {
    if let Some(stray) = inverses.iter().find(|it| !variables.contains(&it.name)) {
        let reason = format!("`{}` is inverted, but is no variable", abridged(&stray.name));
        return Err(refusal(stray.offset, reason, "name both, as in Z[x, 1/x]"));
    }
    let is_inverted = |x: &&String| inverses.iter().any(|inverse| inverse.name == **x);
    Ok(variables.iter().filter(is_inverted).cloned().collect())
}
