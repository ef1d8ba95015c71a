//! The rings of Macaulay2, Sage, Oscar and Magma. Their grammars do not conflict, so they are one.
//!
//! ```text
//! ring    = primary {"[" names options "]" | "/" relations | "." method "()"}
//! primary = "(" ring ")" | name | constants | constructor "(" ring {"," argument} ")"
//! ```

use super::declared::{Declared, OVERRIDE};
use super::{Reader, refusal};
use crate::read::cursor::{Cursor, END};
use crate::read::indices::Index;
use crate::read::scope::Definitions;
use crate::{Constants, ErrorKind, Limit, Limits, Result};

/// What a word at the start of a ring makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constructor {
    Integers,
    Rationals,
    Residues,
    FiniteField,
    NumberField,
    QuadraticField,
    /// A field that is given as a quotient.
    Extension,
    Polynomials,
    LaurentPolynomials,
    RationalFunctions,
    Fractions,
    Quotient,
    /// One that valsyz lacks.
    Other,
}

const CONSTRUCTORS: [(Constructor, &str); 13] = [
    (Constructor::Integers, "ZZ IntegerRing"),
    (Constructor::Rationals, "QQ Rationals RationalField"),
    (Constructor::Residues, "Integers IntegerModRing Zmod ResidueClassRing"),
    (Constructor::FiniteField, "GF FiniteField GaloisField finite_field"),
    (Constructor::NumberField, "NumberField number_field"),
    (Constructor::QuadraticField, "QuadraticField"),
    (Constructor::Extension, "toField ext"),
    (
        Constructor::Polynomials,
        "PolynomialRing polynomial_ring graded_polynomial_ring polygen polygens",
    ),
    (Constructor::LaurentPolynomials, "LaurentPolynomialRing laurent_polynomial_ring"),
    (Constructor::RationalFunctions, "FunctionField RationalFunctionField rational_function_field"),
    (Constructor::Fractions, "frac Frac FractionField FieldOfFractions fraction_field"),
    (Constructor::Quotient, "quo quotient QuotientRing quotient_ring residue_ring"),
    (
        Constructor::Other,
        "RR CC RDF CDF RIF RR_53 CC_53 RealField ComplexField QQbar AA SR Zp Qp pAdicRing pAdicField \
         PowerSeriesRing LaurentSeriesRing power_series_ring CyclotomicField cyclotomic_field \
         BooleanPolynomialRing ExteriorAlgebra FreeAlgebra LocalPolynomialRing localRing localization \
         Localization",
    ),
];

fn constructor(word: &str) -> Option<Constructor> {
    let has = |words: &str| word.len() > 1 && words.split(' ').any(|known| known == word);
    CONSTRUCTORS.iter().find(|(_, words)| has(words)).map(|&(constructor, _)| constructor)
}

/// Whether another system has `word` for a ring, or for a way to make one.
pub fn is_ring_word(word: &str) -> bool {
    constructor(word).is_some()
}

/// Methods that give the ring itself, with or without its variables.
const SAME_RING: [&str; 4] = ["objgen", "objgens", "gen", "gens"];

/// What a paste has declared before a ring.
#[derive(Clone, Copy, Default)]
pub struct Earlier<'a> {
    pub definitions: Option<Definitions<'a>>,
    pub rings: &'a [Declared],
}

impl<'a> Earlier<'a> {
    /// The number of the ring that `name` stands for at `offset`.
    pub fn ring_named(&self, name: &str, offset: usize) -> Option<usize> {
        self.definitions?.scope.ring_named(name, offset)
    }

    /// Whether a ring stands at `cursor`, and not an element, an ideal or a module over one.
    pub fn starts_ring(&self, mut cursor: Cursor) -> bool {
        while cursor.eat('(') {}
        let offset = cursor.offset();
        let Some(word) = cursor.word() else { return false };
        let is_named = self.ring_named(word, offset).is_some();
        match constructor(word) {
            None if !is_named => return false,
            Some(Constructor::Integers | Constructor::Rationals) if word.len() == 2 => {}
            Some(Constructor::Quotient) => {
                let is_call = cursor.eat('(') || cursor.eat('<');
                return is_call && self.ring_named(cursor.peek_word(), offset).is_some();
            }
            Some(_) if !is_named => return cursor.next != '^',
            _ => {}
        }
        let after = cursor.ahead();
        match cursor.next {
            // Oscar's `R[1 x; x 1]` is a matrix.
            '[' => !is_named || lists_names(after),
            '.' => matches!(
                constructor(after.peek_word()),
                Some(Constructor::Fractions | Constructor::Quotient | Constructor::Other)
            ),
            next => matches!(next, '/' | ')' | ',' | END),
        }
    }
}

/// Whether the list that goes on at `cursor` can be one of names.
fn lists_names(mut cursor: Cursor) -> bool {
    match cursor.word() {
        Some(word) => word == "symbol" || matches!(cursor.next, ',' | ']' | '.' | '(' | '='),
        None => matches!(cursor.next, '\'' | '"' | ':' | ']' | '['),
    }
}

/// Reads one ring of another system.
pub struct Foreign<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) earlier: Earlier<'a>,
    /// The names on the left of `R.<x, y> =`, until a constructor takes them.
    pub(super) given: Vec<String>,
    depth: u64,
}

impl<'a> Foreign<'a> {
    pub fn new(cursor: Cursor<'a>, earlier: Earlier<'a>, limits: &'a Limits) -> Self {
        let reader = Reader { definitions: earlier.definitions, ..Reader::new(cursor, limits) };
        Self { reader, earlier, given: Vec::new(), depth: 0 }
    }

    /// The whole text as a ring, whose new names are `given` unless it lists them.
    pub fn whole(mut self, given: &[&str]) -> Declared {
        self.given = given.iter().map(|&name| name.to_owned()).collect();
        self.complete(Self::ring)
    }

    /// The ring that is the first of several arguments.
    pub fn argument(mut self) -> Declared {
        self.ring().unwrap_or_else(Declared::unknown)
    }

    /// What `read` makes of the whole text.
    pub(super) fn complete(&mut self, read: fn(&mut Self) -> Result<Declared>) -> Declared {
        let ring = read(self).and_then(|ring| {
            self.reader.cursor.eat(';');
            self.reader.cursor.finish().map(|()| ring)
        });
        ring.unwrap_or_else(|error| match error.kind() {
            ErrorKind::Syntax if error.hint().is_none() => Declared::unknown(error.mend(OVERRIDE)),
            _ => Declared::unknown(error),
        })
    }

    pub(super) fn ring(&mut self) -> Result<Declared> {
        self.depth += 1;
        self.reader.limits.check(Limit::Nesting, self.depth, self.reader.cursor.offset())?;
        let mut ring = self.primary()?;
        while self.step(&mut ring)? {}
        self.depth -= 1;
        Ok(ring)
    }

    /// Takes in what follows `ring`, if anything does.
    fn step(&mut self, ring: &mut Declared) -> Result<bool> {
        let (cursor, offset) = (&mut self.reader.cursor, ring.offset);
        if cursor.eat('[') {
            self.bracketed_names(ring)?;
        } else if cursor.next == '/'
            && ring.is_prime_ring()
            && ring.spec.constants == Constants::Integers
        {
            cursor.advance();
            *ring = self.residues(offset)?;
        } else if cursor.eat('/') {
            let start = cursor.offset();
            cursor.skip_argument();
            ring.own_names = [].into();
            ring.relation = Some(start..cursor.offset().max(start));
        } else if cursor.eat('.') {
            let start = cursor.clone();
            let method = cursor.word().unwrap_or_default();
            self.skip_arguments();
            match constructor(method) {
                Some(Constructor::Fractions) => ring.divide(),
                Some(Constructor::Quotient) => *ring = Declared::quotient(start.offset()),
                _ if SAME_RING.contains(&method) => {}
                _ => ring.lack("such rings", start.offset()),
            }
        } else {
            return Ok(false);
        }
        let count = ring.spec.variables.len() + ring.spec.parameters.len();
        self.reader.limits.check(Limit::Dimension, count as u64, offset).map(|()| true)
    }

    fn primary(&mut self) -> Result<Declared> {
        let start = self.reader.cursor.clone();
        let offset = start.offset();
        if self.reader.cursor.eat('(') {
            let ring = self.ring()?;
            return self.reader.cursor.expect(')').map(|()| ring);
        }
        let word = self.reader.cursor.word().ok_or_else(|| start.expected("a ring"))?;
        if let Some(number) = self.earlier.ring_named(word, offset) {
            return Ok(self.earlier.rings[number].clone());
        }
        let is_bare = self.reader.cursor.eat_all("()") || self.reader.cursor.next != '(';
        match constructor(word).unwrap_or(Constructor::Other) {
            Constructor::Integers | Constructor::Residues if is_bare => {
                Ok(Declared::of(Constants::Integers, offset))
            }
            Constructor::Rationals => Ok(Declared::of(Constants::Rationals, offset)),
            Constructor::Residues => self.residues(offset),
            Constructor::FiniteField => self.finite_field(offset),
            Constructor::NumberField => self.number_field(offset),
            Constructor::QuadraticField => self.quadratic_field(offset),
            Constructor::Extension => self.extension(),
            Constructor::Fractions => {
                let mut ring = self.ring_argument()?;
                ring.divide();
                Ok(ring)
            }
            Constructor::Quotient => {
                self.skip_arguments();
                Ok(Declared::quotient(offset))
            }
            Constructor::Integers | Constructor::Other => {
                self.skip_arguments();
                let reason = format!("valsyz has no ring like `{}`", crate::error::abridged(word));
                Ok(Declared::unknown(refusal(offset, reason, OVERRIDE)))
            }
            kind => self.polynomials(kind, word, offset),
        }
    }

    /// The one argument of a function. Macaulay2 needs no parentheses around it.
    pub(super) fn ring_argument(&mut self) -> Result<Declared> {
        if !self.reader.cursor.eat('(') {
            return self.ring();
        }
        let ring = self.ring()?;
        self.reader.cursor.expect(')').map(|()| ring)
    }

    /// Passes the arguments of a call, if there are any.
    pub(super) fn skip_arguments(&mut self) {
        let cursor = &mut self.reader.cursor;
        if cursor.eat('(') || cursor.eat('<') {
            cursor.skip_argument();
            while cursor.eat(',') {
                cursor.skip_argument();
            }
            cursor.eat(')');
        }
    }

    /// What follows the `[` of `QQ[x, y, Degrees => {1, 2}]`.
    fn bracketed_names(&mut self, ring: &mut Declared) -> Result<()> {
        let (offset, mut names, mut is_laurent) = (self.reader.cursor.offset(), Vec::new(), false);
        let is_series = self.reader.cursor.eat('[');
        while !self.reader.cursor.eat(']') {
            let start = self.reader.cursor.offset();
            match self.reader.cursor.attempt(|it| it.word().filter(|_| it.eat_all("=>"))) {
                Some("Inverses") => is_laurent = self.reader.cursor.word() == Some("true"),
                Some(option) => {
                    let is_harmless = HARMLESS_OPTIONS.split(' ').any(|known| known == option);
                    if !is_harmless {
                        ring.lack(
                            &format!("rings with the option {}", crate::error::abridged(option)),
                            start,
                        );
                    }
                    self.reader.cursor.skip_argument();
                }
                None => self.more_names(&mut names)?,
            }
            if !self.reader.cursor.eat(',') && self.reader.cursor.next != ']' {
                return Err(self.reader.cursor.expected("`,` or `]`"));
            }
        }
        if is_series && self.reader.cursor.eat(']') {
            ring.lack("power series", offset);
        }
        if names.is_empty() {
            names = std::mem::take(&mut self.given);
        }
        ring.adjoin(names, is_laurent, ring.offset);
        Ok(())
    }

    pub(super) fn more_names(&mut self, names: &mut Vec<String>) -> Result<()> {
        names.extend(self.reader.item()?);
        self.reader.limits.check(Limit::Dimension, names.len() as u64, self.reader.cursor.offset())
    }

    /// What follows `PolynomialRing` and its like.
    fn polynomials(&mut self, kind: Constructor, word: &str, offset: usize) -> Result<Declared> {
        let given = std::mem::take(&mut self.given);
        self.reader.cursor.expect('(')?;
        let mut ring = self.ring()?;
        let Arguments { mut names, count, .. } = self.arguments(&mut ring, !given.is_empty())?;
        // Oscar, whose functions are in lower case, counts from 1.
        let first = u64::from(word.contains('_'));
        match (&names[..], count) {
            _ if !given.is_empty() => names = given,
            ([], None | Some(1)) => names = vec!["x".into()],
            ([stem], Some(n)) if n > 1 && stem.chars().count() as u64 == n => {
                names = stem.chars().map(String::from).collect();
            }
            ([] | [_], Some(n)) if n > 1 => {
                let stem = names.first().map_or("x", String::as_str);
                let numbers = Index { first, last: n - 1 + first };
                names = self.reader.numbered_names(stem, numbers, offset)?;
            }
            _ => {}
        }
        if count.is_some_and(|n| n != names.len() as u64) {
            ring.spoil(refusal(
                offset,
                "the names differ from the stated number",
                "name each variable",
            ));
        }
        ring.adjoin(names, kind == Constructor::LaurentPolynomials, offset);
        if kind == Constructor::RationalFunctions {
            ring.divide();
        }
        Ok(ring)
    }

    /// The arguments after the first, and the closing parenthesis. What they make of the ring that
    /// valsyz lacks is noted in `ring`.
    pub(super) fn arguments(
        &mut self,
        ring: &mut Declared,
        has_names: bool,
    ) -> Result<Arguments<'a>> {
        let mut found = Arguments { names: Vec::new(), count: None, modulus: None };
        while (self.reader.cursor.eat(',') || self.reader.cursor.eat(';'))
            && self.reader.cursor.next != ')'
        {
            let is_keyword = |it: &mut Cursor| it.eat('=') && it.next != '>';
            let keyword = self.reader.cursor.attempt(|it| it.word().filter(|_| is_keyword(it)));
            let start = self.reader.cursor.clone();
            let is_named = has_names || !found.names.is_empty();
            match keyword {
                Some("name" | "names") => self.listed_names(&mut found.names)?,
                None if start.next.is_ascii_digit() || start.starts_word() => {
                    found.count = Some(
                        self.value().count().ok_or_else(|| start.expected("a number in digits"))?,
                    );
                    self.reader.cursor.skip_argument();
                }
                None if !is_named || start.next == ':' => self.listed_names(&mut found.names)?,
                _ => {
                    self.reader.cursor.skip_argument();
                    let value = start.up_to(&self.reader.cursor);
                    if keyword == Some("modulus") {
                        found.modulus = Some(start);
                    } else if is_local_order(value) {
                        ring.lack("local orderings", start.offset());
                    }
                }
            }
        }
        self.reader.cursor.expect(')').map(|()| found)
    }

    /// One item, or a list of them.
    fn listed_names(&mut self, names: &mut Vec<String>) -> Result<()> {
        let cursor = &mut self.reader.cursor;
        let Some((_, close)) = [('[', ']'), ('(', ')')].into_iter().find(|it| cursor.eat(it.0))
        else {
            return self.more_names(names);
        };
        while !self.reader.cursor.eat(close) {
            self.more_names(names)?;
            self.reader.cursor.eat(',');
        }
        Ok(())
    }

    /// A cursor at the argument that stands here, or at its definition if it is a name.
    pub(super) fn value(&self) -> Cursor<'a> {
        self.value_at(self.reader.cursor.clone())
    }

    pub(super) fn value_at(&self, cursor: Cursor<'a>) -> Cursor<'a> {
        self.earlier.definitions.and_then(|it| it.argument(&mut cursor.clone())).unwrap_or(cursor)
    }
}

/// The options of Macaulay2 that only grade or order the monomials. A local order needs a further one.
const HARMLESS_OPTIONS: &str =
    "Degrees DegreeRank DegreeMap Heft Join MonomialOrder MonomialSize Weights";

pub(super) struct Arguments<'a> {
    pub names: Vec<String>,
    pub count: Option<u64>,
    /// Where the value of `modulus=` starts.
    pub modulus: Option<Cursor<'a>>,
}

/// Whether `text` names an order of Sage or Oscar in which the variables are below 1.
fn is_local_order(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| word.starts_with("neg") || ["ls", "ds", "Ds", "ws", "Ws"].contains(&word))
}
