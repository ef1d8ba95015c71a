//! The spellings of a ring: its valuation, its variables, its relations and its localisation.

mod arguments;
mod constants;
mod declared;
mod fields;
mod foreign;
pub mod order;
mod origin;
mod quotients;
mod relations;
mod singular;
mod variables;

use std::collections::BTreeSet;

pub use declared::{Declared, OVERRIDE};
pub use foreign::{Earlier, Foreign};

use self::relations::relations;
use super::cursor::Cursor;
use super::literal::exponent;
use super::scope::{Definitions, Origin};
use crate::error::abridged;
use crate::{Constants, Error, ErrorKind, Limit, Limits, Result, RingSpec};

const RINGS: &str = "rings look like Z_(2)[x], Q[x], GF(7)[x,y], Z[x], Z[x, 1/x], Q(a,b)[x], Q[t]_(t)[x], \
    Puiseux(Q, t)[x], Lex(Q, s, t)[x], GF(3, a^2+1)[x], NumberField(a^2+1)_(2)[x], Q[x,y]/(x*y) and Q[x,y]_(x,y)";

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
        let (mut spec, mut inverses) = (self.domain()?, Vec::new());
        loop {
            let offset = self.cursor.offset();
            if self.cursor.eat('[') {
                if spec.is_local {
                    let hint = "list all variables before the `_`, as in Q[x,y]_(x,y)";
                    return Err(refusal(offset, "no variable is adjoined to a local ring", hint));
                }
                spec.variables.extend(self.names(']', Some(&mut inverses))?);
                let is_inverted = |x: &&String| inverses.iter().any(|it| it.name == **x);
                spec.inverted = spec.variables.iter().filter(is_inverted).cloned().collect();
            } else if self.cursor.eat('_') {
                spec = self.localised(spec)?;
            } else if self.cursor.eat('/') {
                let more = relations(&mut self.cursor, &spec, Origin::default(), self.limits)?;
                spec.relations.extend(more);
            } else {
                break;
            }
        }
        self.cursor.eat(';');
        self.cursor.finish()?;
        match inverses.iter().find(|it| !spec.variables.contains(&it.name)) {
            Some(stray) => {
                let reason = format!("`{}` is inverted, but is no variable", abridged(&stray.name));
                Err(refusal(stray.offset, reason, "name both, as in Z[x, 1/x]"))
            }
            None => Ok(spec),
        }
    }

    /// The constants, with the parameters of a field of rational functions if any follow.
    fn field(&mut self) -> Result<RingSpec> {
        let spec = self.constants()?;
        let offset = self.cursor.offset();
        if !self.cursor.eat('(') {
            return Ok(spec);
        } else if !spec.is_over_a_field() {
            let hint = "write Q(t) or GF(p)(t); for a valuation of t, Lex(Z_(p), t)";
            return Err(refusal(offset, "rational functions need a field of constants", hint));
        }
        let hint = "parameters are names, as in Q(a,b); for an algebraic number give its polynomial, as in \
            NumberField(a^2-2)";
        let (start, names) = (self.cursor.clone(), self.names(')', None));
        // `sqrt(2)` would be read as the name `sqrt_2`.
        let is_a_call = ["sqrt", "zeta", "exp"].contains(&start.peek_word())
            && start.up_to(&self.cursor).contains('(');
        match names {
            Ok(_) if is_a_call => Err(refusal(start.offset(), "this is no parameter", hint)),
            Err(error) if error.kind() == ErrorKind::Syntax => {
                Err(refusal(start.offset(), error.reason(), hint))
            }
            names => Ok(RingSpec { field_parameters: names?, ..spec }),
        }
    }

    fn domain(&mut self) -> Result<RingSpec> {
        let mut ahead = self.cursor.clone();
        let keyword = ahead.word().unwrap_or_default().to_lowercase();
        if !["laurent", "puiseux", "lex"].contains(&&*keyword) {
            return self.field();
        }
        self.cursor = ahead;
        self.cursor.expect('(')?;
        let (offset, base) = (self.cursor.offset(), self.field()?);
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
