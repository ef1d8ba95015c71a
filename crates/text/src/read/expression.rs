//! The grammar of one entry.
//!
//! ```text
//! sum      = term {("+" | "-") term}
//! term     = factor {["*" | "/"] factor}
//! factor   = {"+" | "-"} (number | word | "(" sum ")") [exponent]
//! exponent = "^" ["-"] number | "^" "(" ["-"] number ["/" number] ")" | raised digits
//! ```
//!
//! A divisor holds no variable, unless it is a scalar times a monomial in inverted ones. That monomial
//! joins the powers of its term as one in their inverses, so only scalars are divided by. A local ring is the
//! exception: there any polynomial is taken as a divisor, and is tested once it is evaluated.

use std::collections::BTreeMap;
use std::ops::Range;

use num_integer::Integer as _;
use valsyz_notation::tree::{Factor, Power, Powers, Sum, Term};
use valsyz_rings::Int;
use valsyz_systems::facts::Slashes;

use super::cursor::{Cursor, Gap};
use super::literal::{Exponent, bracketed_number, exponent, is_exponent, last_exponent, number};
use super::scope::{Meaning, Origin};
use super::words::Piece;
use super::wrappers::Remains;
use crate::alphabet::Alphabet;
use crate::error::abridged;
use crate::{Error, ErrorKind, Limit, Limits, Result, RingSpec};

/// What the layout around an entry tells about it.
#[derive(Clone, Copy)]
pub struct Context {
    /// The least gap that ends the entry, outside parentheses.
    pub ends_at: Option<Gap>,
    /// Whether Singular or Macaulay2 wrote it, for which `1/2x` is half of x.
    pub is_printed: bool,
}

impl Context {
    pub const FREE: Self = Self { ends_at: None, is_printed: false };
    /// An entry that is typed for Singular, or in a string of Macaulay2.
    pub const TYPED: Self = Self { ends_at: None, is_printed: true };
}

/// A term that is being read. Its powers are those of `Parser::pending` from `start` on.
#[derive(Default)]
pub struct Draft<'a> {
    negative: bool,
    pub digits: &'a str,
    pub start: usize,
    pub factors: Vec<Factor<'a>>,
    /// Whether the factor being read is a divisor.
    pub divides: bool,
    /// Whether it follows a divisor with no sign between.
    pub follows_divisor: bool,
}

/// Parses the entries of one matrix.
pub struct Parser<'a, 'r> {
    pub alphabet: &'r Alphabet,
    pub limits: &'r Limits,
    pub origin: Origin<'a>,
    pub powers: Powers,
    /// The common denominator of the exponents so far.
    pub ramification: u64,
    /// The warnings so far, by their offsets.
    pub warnings: BTreeMap<usize, Error>,
    /// The first place where a session's own system reads something else.
    pub misread: Option<Error>,
    /// What a job has left of the matrix, with the offset of that job; `None` if there is no job.
    pub remains: Option<(Remains, usize)>,
    /// Whether the entry stands in a call or a definition, and so is code for some system.
    pub(super) is_in_code: bool,
    pub(super) context: Context,
    /// The brackets, calls and definitions that are open.
    pub(super) depth: u64,
    /// Those of them that lie around the entry.
    pub(super) outer_depth: u64,
    pub(super) pending: Vec<Power>,
    pub(super) pieces: Vec<Piece>,
    /// The bytes of the definitions that were parsed, once for each use.
    pub(super) expanded: u64,
    /// The last of Singular's tokens. It may have several factors.
    pub(super) token: Range<usize>,
    /// How many factors so far Singular takes as elements of the ring, and not as integers.
    pub(super) ring_factors: u64,
    /// While a vector is read: the depth of its terms.
    pub(super) vector_depth: Option<u64>,
    /// The row that `gen(i)` has given to the term that is being read.
    pub(super) row: Option<usize>,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(alphabet: &'r Alphabet, limits: &'r Limits, origin: Origin<'a>) -> Self {
        Self {
            alphabet,
            limits,
            origin,
            powers: Powers { all: Vec::new(), parameter_count: alphabet.parameter_count },
            ramification: 1,
            warnings: BTreeMap::new(),
            misread: None,
            remains: None,
            is_in_code: false,
            context: Context::FREE,
            depth: 0,
            outer_depth: 0,
            pending: Vec::new(),
            pieces: Vec::new(),
            expanded: 0,
            token: 0..0,
            ring_factors: 0,
            vector_depth: None,
            row: None,
        }
    }

    pub fn entry(&mut self, cursor: &mut Cursor<'a>, context: Context) -> Result<Sum<'a>> {
        self.start_entry(context);
        // A caller that only looks ahead goes on after a failure.
        self.sum(cursor).inspect_err(|_| self.depth = self.outer_depth)
    }

    pub(super) fn start_entry(&mut self, context: Context) {
        (self.context, self.outer_depth) = (context, self.depth);
        self.pending.clear();
    }

    /// Enters a bracket, a call or a definition.
    pub fn descend(&mut self, offset: usize) -> Result<()> {
        self.depth += 1;
        self.limits.check(Limit::Nesting, self.depth, offset)
    }

    /// Whether the next token belongs to another entry.
    pub(super) fn is_cut(&self, cursor: &Cursor) -> bool {
        if self.depth > self.outer_depth
            || self.context.ends_at.is_none_or(|least| cursor.gap < least)
        {
            return false;
        }
        // Between entries that spaces divide, `x - 3` is one and `x -3` is two.
        match cursor.next {
            _ if cursor.gap == Gap::Line => true,
            '+' | '-' => cursor.ahead().gap == Gap::None,
            next => !matches!(next, '*' | '/' | '^'),
        }
    }

    pub(super) fn sum(&mut self, cursor: &mut Cursor<'a>) -> Result<Sum<'a>> {
        let mut sum = vec![self.term(cursor)?];
        while matches!(cursor.next, '+' | '-') && !self.is_cut(cursor) {
            sum.push(self.term(cursor)?);
        }
        self.powers.sort(&mut sum);
        Ok(sum)
    }

    pub(super) fn term(&mut self, cursor: &mut Cursor<'a>) -> Result<Term<'a>> {
        // The tree of a large text may not fit in memory.
        valsyz_control::interrupt::make_room(0);
        let (offset, start) = (cursor.offset(), self.pending.len());
        let mut draft = Draft { start, ..Draft::default() };
        let earlier_ring_factors = self.ring_factors;
        loop {
            while matches!(cursor.next, '+' | '-') {
                self.doubt_operator(cursor);
                draft.negative ^= cursor.next == '-';
                cursor.advance();
            }
            let (before, ring_factors) = (cursor.clone(), self.ring_factors);
            self.factor(cursor, &mut draft)?;
            if self.origin.system.has_machine_integers {
                let is_integer = |since| self.ring_factors == since;
                let (factor, term) = (is_integer(ring_factors), is_integer(earlier_ring_factors));
                self.doubt_integers(&draft, offset, factor, term);
            }
            if cursor.next == '_' {
                self.skip_ring_subscript(cursor);
            }
            match cursor.next {
                _ if self.is_cut(cursor) => break,
                '*' | '/' => {
                    draft.divides = cursor.next == '/';
                    cursor.advance();
                    if cursor.next == '/' && draft.divides && cursor.gap == Gap::None {
                        self.second_slash(cursor)?;
                    }
                }
                next if next.is_alphanumeric() || next == '(' => {
                    if next.is_numeric() || cursor.gap == Gap::Line {
                        let error = cursor.expected("an operator or a comma");
                        return Err(error.mend("put `,` between entries and `*` between factors"));
                    }
                    self.doubt_juxtaposition(&before, cursor);
                    self.juxtapose(&mut draft, cursor.offset(), next == '(')?;
                }
                _ => break,
            }
        }
        self.finish(draft, offset)
    }

    /// Passes the second sign of Oscar's `1//2`.
    fn second_slash(&self, cursor: &mut Cursor) -> Result<()> {
        let is_fraction = match self.origin.system.slashes {
            Slashes::Unknown => cursor.ahead().gap == Gap::None,
            slashes => slashes == Slashes::Fraction,
        };
        if is_fraction {
            cursor.advance();
            return Ok(());
        }
        let reason = "ambiguous: `//` may be a fraction, a rounded quotient or a comment";
        let hint = "write a fraction with one `/`, and a comment after `#`";
        Err(cursor.error(ErrorKind::Ambiguous, reason).mend(hint))
    }

    /// Passes the `_R` of Macaulay2's `1_R`.
    fn skip_ring_subscript(&self, cursor: &mut Cursor) {
        let ring = cursor.peek_word().trim_start_matches('_');
        if let Some(Meaning::Ring) = self.origin.meaning(ring, cursor.offset()) {
            cursor.word();
        }
    }

    /// Goes on to a factor with no sign before it. After a divisor that is ambiguous, but for a
    /// variable in a printout, which cannot be in a denominator.
    pub(super) fn juxtapose(
        &self,
        draft: &mut Draft,
        offset: usize,
        is_bracket: bool,
    ) -> Result<()> {
        if draft.divides && (is_bracket || !self.context.is_printed) {
            return Err(ambiguous_divisor(offset));
        }
        draft.follows_divisor = std::mem::take(&mut draft.divides);
        Ok(())
    }

    fn finish(&mut self, draft: Draft<'a>, offset: usize) -> Result<Term<'a>> {
        let first = self.powers.all.len();
        self.pending[draft.start..].sort_unstable();
        for power in self.pending.drain(draft.start..) {
            match self.powers.all[first..].last_mut().filter(|last| last.name == power.name) {
                Some(last) => {
                    let [a, b, c, d] =
                        [last.numerator, last.denominator, power.numerator, power.denominator]
                            .map(u64::from);
                    *last = reduced(power.name, a * d + b * c, b * d)
                        .ok_or_else(|| self.limits.passed(Limit::Degree).at(offset))?;
                }
                None => self.powers.all.push(power),
            }
        }
        if !self.alphabet.inverted.is_empty() {
            self.cancel_inverses(first);
        }
        Ok(Term {
            offset,
            negative: draft.negative,
            is_product: draft.factors.iter().any(|factor| factor.has_variable),
            digits: draft.digits,
            powers: first..self.powers.all.len(),
            factors: draft.factors.into(),
        })
    }

    /// Cancels each variable against its inverse in the last term, whose powers start at `first`.
    fn cancel_inverses(&mut self, first: usize) {
        let mut powers = self.powers.all.split_off(first);
        for k in powers.partition_point(|x| !self.alphabet.is_inverse(x.name))..powers.len() {
            let variable = self.alphabet.inverse(powers[k].name);
            if let Ok(j) = powers.binary_search_by_key(&variable, |x| Some(x.name)) {
                let common = powers[j].numerator.min(powers[k].numerator);
                powers[j].numerator -= common;
                powers[k].numerator -= common;
            }
        }
        self.powers.all.extend(powers.into_iter().filter(|power| power.numerator > 0));
    }

    pub(super) fn factor(&mut self, cursor: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Result<()> {
        let offset = cursor.offset();
        let has_tokens = self.origin.system.has_monomial_tokens;
        let base = if has_tokens && let Some(token) = self.singular_token(cursor, draft)? {
            token
        } else if let Some(digits) = number(cursor)?.or_else(|| bracketed_number(cursor)) {
            if draft.digits.is_empty() && !draft.divides && !is_exponent(cursor) {
                draft.digits = digits;
                return Ok(());
            }
            vec![flat(offset, digits, 0..0)]
        } else if cursor.next == '(' {
            self.bracketed(cursor, false)?
        } else {
            match cursor.word() {
                Some("Mod") if cursor.next == '(' => self.bracketed(cursor, true)?,
                Some("Integer") if cursor.next == '(' && self.origin.is_session() => {
                    self.bracketed(cursor, false)?
                }
                Some("gen") if cursor.next == '(' && self.vector_depth.is_some() => {
                    return self.basis_vector(cursor, draft);
                }
                Some(word) => return self.word(word, offset, cursor, draft),
                None => return Err(missing_factor(cursor)),
            }
        };
        let exponent = self.exponent(cursor)?.unwrap_or(Exponent::whole(1));
        self.raise(base, exponent, offset, draft)
    }

    /// Passes an exponent, if one stands here.
    pub(super) fn exponent(&mut self, cursor: &mut Cursor) -> Result<Option<Exponent>> {
        self.doubt_operator(cursor);
        let mut ahead = cursor.clone();
        let typed = exponent(cursor);
        // A session may give it by a name, or work it out.
        let definitions = self.origin.definitions.filter(|_| typed.is_err() && ahead.eat('^'));
        let Some(n) = definitions.and_then(|it| it.integer(&mut ahead)) else { return typed };
        *cursor = ahead;
        last_exponent(
            Exponent { negative: n < 0, ..Exponent::whole(n.unsigned_abs().into()) },
            cursor,
        )
    }

    /// `(sum)`, or the `(sum, p)` that PARI/GP writes after `Mod`.
    pub(super) fn bracketed(
        &mut self,
        cursor: &mut Cursor<'a>,
        is_residue: bool,
    ) -> Result<Sum<'a>> {
        self.descend(cursor.offset())?;
        cursor.advance();
        let sum = self.sum(cursor)?;
        if is_residue {
            self.modulus(cursor)?;
        }
        self.depth -= 1;
        cursor.expect(')').map_err(|error| error.mend("close the parenthesis"))?;
        Ok(sum)
    }

    /// Passes the second argument of `Mod`. Apart from spaces, it must be spelt as the ring spells its characteristic,
    /// a relation or a minimal polynomial.
    pub(super) fn modulus(&self, cursor: &mut Cursor) -> Result<()> {
        cursor.expect(',')?;
        let start = cursor.clone();
        cursor.skip_argument();
        let found = || start.up_to(cursor).chars().filter(|c| !c.is_whitespace());
        let is_zero = |spec: &RingSpec| {
            let minimal = spec.generator().map(|a| a.polynomial_text(a.name()));
            let prime = spec.modulus().map(Int::to_string);
            prime.iter().chain(&minimal).chain(&spec.relations).any(|it| it.chars().eq(found()))
        };
        if self.alphabet.spec.as_ref().is_some_and(is_zero) {
            return Ok(());
        }
        let reason = "this is not the ring's characteristic, nor one of its relations";
        let hint = "name a ring such as GF(p)[x], Z/n[x] or Q[x]/(f), or print `liftall(A)`";
        Err(start.error(ErrorKind::NotInRing, reason).mend(hint))
    }

    /// Multiplies or divides `draft` by a power of `base`.
    pub(super) fn raise(
        &mut self,
        mut base: Sum<'a>,
        exponent: Exponent,
        offset: usize,
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        let mut has_variable =
            base.iter().any(|term| self.powers.monomial(term).is_none_or(|x| !x.is_empty()));
        let divides = draft.divides != exponent.negative;
        if exponent.denominator != 1 {
            return Err(no_root(offset));
        } else if exponent.numerator == u64::MAX {
            return Err(self.limits.passed(Limit::Degree).at(offset));
        }
        let exponent = exponent.numerator;
        if has_variable && !self.alphabet.inverted.is_empty() && self.monomial(&base).is_some() {
            self.take_monomial(&mut base, exponent, divides, offset)?;
            has_variable = false;
        }
        if divides && has_variable && !self.alphabet.is_local {
            return Err(self.not_a_unit(&base, offset));
        } else if divides && self.is_cut_off_in_singular(&base) {
            let error =
                Error::new(ErrorKind::Ambiguous, "Singular drops the remainder of this division");
            return Err(error.at(offset).mend("multiply by the denominator first"));
        }
        draft.factors.push(Factor { offset, base, exponent, divides, has_variable });
        Ok(())
    }

    /// Whether `divisor` has a variable of a local ring of Singular, which holds no fractions.
    fn is_cut_off_in_singular(&self, divisor: &[Term]) -> bool {
        let ring =
            self.origin.ring.filter(|it| it.is_local && self.origin.system.has_monomial_tokens);
        let Some(ring) = ring else { return false };
        let is_variable = |power: &Power| {
            self.alphabet
                .names
                .get(power.name as usize)
                .is_some_and(|it| ring.variables.contains(it))
        };
        divisor.iter().any(|term| {
            self.powers.all[term.powers.clone()].iter().any(is_variable)
                || term.factors.iter().any(|factor| self.is_cut_off_in_singular(&factor.base))
        })
    }

    /// The monomial that `sum` is written as a scalar multiple of, if there is one.
    fn monomial(&self, sum: &[Term]) -> Option<&[Power]> {
        let first = self.powers.monomial(sum.first()?);
        first.filter(|_| sum.iter().all(|term| self.powers.monomial(term) == first))
    }

    /// Leaves the scalar of such a sum. The term that is being read is multiplied, or divided, by a
    /// power of its monomial.
    fn take_monomial(
        &mut self,
        sum: &mut Sum,
        exponent: u64,
        divides: bool,
        offset: usize,
    ) -> Result<()> {
        let monomial = self.monomial(sum).unwrap_or_default().to_vec();
        for power in &monomial {
            let name = if divides { self.alphabet.inverse(power.name) } else { Some(power.name) };
            let name = name.ok_or_else(|| self.not_a_unit(sum, offset))?;
            let raised = reduced(name, exponent.saturating_mul(power.numerator.into()), 1)
                .ok_or_else(|| self.limits.passed(Limit::Degree).at(offset))?;
            self.pending.extend((exponent > 0).then_some(raised));
        }
        sum.iter_mut().for_each(|term| term.powers.end -= monomial.len());
        Ok(())
    }

    /// The error for a divisor with a variable that the ring cannot divide by.
    fn not_a_unit(&self, divisor: &[Term], offset: usize) -> Error {
        let alphabet = self.alphabet;
        let mut powers = self.monomial(divisor).unwrap_or_default().iter();
        let (reason, hint) = match powers.find(|power| alphabet.inverse(power.name).is_none()) {
            Some(power) => {
                let x = abridged(&alphabet.names[power.name as usize]);
                let hint = format!(
                    "for Laurent polynomials add `1/{x}` to the ring, as in `[{x}, 1/{x}]`; \
                     or multiply by the denominator first"
                );
                ("a variable is in a denominator", hint)
            }
            None if alphabet.inverted.is_empty() => (
                "a variable is in a denominator",
                "entries are polynomials: multiply by the denominator first".into(),
            ),
            None => (
                "this denominator is not a monomial",
                "entries are Laurent polynomials: multiply by the denominator first".into(),
            ),
        };
        Error::new(ErrorKind::NotInRing, reason).at(offset).mend(hint)
    }

    pub(super) fn power(
        &mut self,
        name: u32,
        e: Exponent,
        offset: usize,
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        self.ring_factors += 1;
        if e.numerator == 0 {
            return Ok(());
        }
        if e.denominator != 1 {
            if !self.alphabet.has_roots(name) {
                return Err(no_root(offset));
            }
            self.limits.check(Limit::Ramification, e.denominator, offset)?;
            self.ramification = self.ramification.lcm(&e.denominator);
            self.limits.check(Limit::Ramification, self.ramification, offset)?;
        }
        let power = reduced(name, e.numerator, e.denominator)
            .ok_or_else(|| self.limits.passed(Limit::Degree).at(offset))?;
        if draft.divides == e.negative {
            self.pending.push(power);
            return Ok(());
        }
        if let Some(name) = self.alphabet.inverse(name) {
            self.pending.push(Power { name, ..power });
            return Ok(());
        }
        let index = self.powers.all.len();
        self.powers.all.push(power);
        let once = Exponent { negative: e.negative, ..Exponent::whole(1) };
        self.raise(vec![flat(offset, "", index..index + 1)], once, offset, draft)
    }
}

fn flat(offset: usize, digits: &str, powers: Range<usize>) -> Term<'_> {
    Term { offset, negative: false, is_product: false, digits, powers, factors: Box::default() }
}

/// `None` if the exponent is past every limit.
fn reduced(name: u32, numerator: u64, denominator: u64) -> Option<Power> {
    let common = if denominator == 1 { 1 } else { numerator.gcd(&denominator) };
    let narrow = |n: u64| i32::try_from(n / common).ok().map(i32::unsigned_abs);
    Some(Power { name, numerator: narrow(numerator)?, denominator: narrow(denominator)? })
}

fn missing_factor(cursor: &Cursor) -> Error {
    cursor.expected("a number, a name or `(`").mend(match cursor.next {
        ',' | ';' | ']' | '}' => "complete the entry; write `0` for an empty one",
        _ => "an entry is a polynomial such as `3*x^2 - 1/2`",
    })
}

pub fn ambiguous_divisor(offset: usize) -> Error {
    Error::new(ErrorKind::Ambiguous, "ambiguous: this factor may or may not be in the denominator")
        .at(offset)
        .mend("write `1/2*x` or `1/(2*x)` in place of `1/2x`")
}

fn no_root(offset: usize) -> Error {
    Error::new(ErrorKind::NotInRing, "only a Puiseux parameter has fractional exponents")
        .at(offset)
        .mend("put the exponent on the name itself, as in `t^(2/3)`, over `Puiseux(Q, t)`")
}
