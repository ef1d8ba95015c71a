//! The variables and options of a polynomial ring of another system, in brackets or as arguments.

use valsyz_systems::facts::{Naming, is_among};
use valsyz_systems::orders::OPTIONS_OF_ORDERS;
use valsyz_systems::rings::{
    Constructor, GLOBAL_ORDERS, HARMLESS_OPTIONS, LOCAL_ORDERS, NAMED_LOCAL_ORDERS, WEIGHTED_ORDERS,
};

use super::declared::{Declared, OVERRIDE};
use super::foreign::{Earlier, Foreign};
use super::order::{Setting, keeps_degrees_one, of_arguments, of_options};
use super::refusal;
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::indices::Index;
use crate::read::scope::Meaning;
use crate::{Limit, Result};

/// What the arguments after the first give.
pub(super) struct Arguments<'a> {
    pub names: Vec<String>,
    pub count: Option<u64>,
    /// Where the value of `modulus=` starts.
    pub modulus: Option<Cursor<'a>>,
    /// Those that bear on the monomial order.
    order: Vec<Setting<'a>>,
    /// Whether that order makes the ring local.
    is_local: bool,
}

impl<'a> Foreign<'a> {
    /// What follows the `[` of `QQ[x, y, Degrees => {1, 2}]`.
    pub(super) fn bracketed_names(&mut self, ring: &mut Declared) -> Result<()> {
        let (offset, mut names, mut is_laurent) = (self.reader.cursor.offset(), Vec::new(), false);
        let (is_series, mut settings) = (self.reader.cursor.eat('['), Vec::new());
        while !self.reader.cursor.eat(']') {
            let start = self.reader.cursor.offset();
            match self.reader.cursor.attempt(|it| it.word().filter(|_| it.eat_all("=>"))) {
                Some("Inverses") if is_among(self.reader.cursor.peek_word(), "true false") => {
                    is_laurent = self.reader.cursor.word() == Some("true");
                }
                Some(option) => settings.extend(self.option(option, start, ring)),
                None => {
                    self.check_new_name(ring);
                    self.more_names(&mut names)?;
                }
            }
            if !self.reader.cursor.eat(',') && self.reader.cursor.next != ']' {
                return Err(self.reader.cursor.expected("`,` or `]`"));
            }
        }
        if is_series && self.reader.cursor.eat(']') {
            ring.lack("power series", offset);
        }
        if names.is_empty() {
            names = self.take_given();
        }
        let order = of_options(&settings, names.len(), self.earlier.definitions);
        if !keeps_degrees_one(&settings, names.len(), self.earlier.definitions) {
            ring.other_degrees = Some(offset);
        }
        ring.adjoin(names, is_laurent, ring.offset);
        ring.set_order(order, !settings.is_empty());
        Ok(())
    }

    /// Passes the value of the option at `offset`, and gives it if it bears on the monomial order.
    fn option(
        &mut self,
        option: &'a str,
        offset: usize,
        ring: &mut Declared,
    ) -> Option<Setting<'a>> {
        if !is_among(option, HARMLESS_OPTIONS) {
            ring.lack(&format!("rings with the option {}", abridged(option)), offset);
        }
        let value = self.reader.cursor.clone();
        self.reader.cursor.skip_argument();
        is_among(option, OPTIONS_OF_ORDERS).then_some(Setting { keyword: option, value })
    }

    /// A name in brackets that has no quotes stands for its value. Sage's `QQ[I]` adjoins a root of −1, and
    /// Macaulay2's `QQ[n]` has n variables if n is a number.
    fn check_new_name(&self, ring: &mut Declared) {
        let (name, offset) = (self.reader.cursor.peek_word(), self.reader.cursor.offset());
        let Earlier { definitions, system, rings } = self.earlier;
        let mut after = self.reader.cursor.clone();
        let is_call = after.word().is_some_and(|it| !it.ends_with('_')) && after.next == '(';
        let is_new = match definitions.and_then(|it| it.scope.binding(name, offset)) {
            _ if system.naming == Naming::InTheBaseRing => true,
            _ if is_call => false,
            Some(binding) => {
                let is_root = binding.home.ring.is_some_and(|it| rings[it].has_generator(name));
                matches!(&binding.meaning, Meaning::Power(own, _) if own == name)
                    && !(is_root && system.naming == Naming::OnTheLeft)
            }
            None => name == "x" || !is_among(name, system.predefined),
        };
        if !is_new {
            let reason = format!("`{}` has a value, so this is no new variable", abridged(name));
            let hint = format!(
                "take another name, or declare a number field by its polynomial; {OVERRIDE}"
            );
            ring.spoil(refusal(offset, reason, &hint));
        }
    }

    pub(super) fn more_names(&mut self, names: &mut Vec<String>) -> Result<()> {
        names.extend(self.reader.item()?);
        self.reader.limits.check(Limit::Dimension, names.len() as u64, self.reader.cursor.offset())
    }

    /// What follows `PolynomialRing` and its like.
    pub(super) fn polynomials(
        &mut self,
        kind: Constructor,
        word: &str,
        offset: usize,
    ) -> Result<Declared> {
        self.reader.cursor.expect('(')?;
        let mut ring = self.ring()?;
        // Oscar, whose functions are in lower case, counts from 1 and takes several lists of names.
        let is_in_lower_case = word.contains('_');
        let Arguments { mut names, count, order: settings, is_local, .. } =
            self.arguments(&mut ring, is_in_lower_case)?;
        let (first, given) = (u64::from(is_in_lower_case), self.take_given());
        match (&names[..], count) {
            ([], _) if !given.is_empty() => names.clone_from(&given),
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
        if count.is_some_and(|n| n != names.len() as u64) || !(given.is_empty() || given == names) {
            let reason = "the names differ from the stated number, or from those on the left";
            ring.spoil(refusal(offset, reason, "name each variable once"));
        }
        if kind == Constructor::LocalPolynomials && !settings.is_empty() {
            ring.lack("local rings with an ordering that is not seen to be local", offset);
        } else if is_local && names.len() == 1 && count.is_none() {
            let reason = "Sage passes over the ordering of a ring in one variable, unless their number is given";
            ring.spoil(refusal(
                offset,
                reason,
                "for the local ring write `PolynomialRing(QQ, 1, order=…)`",
            ));
        }
        let order = of_arguments(&settings, names.len(), self.earlier);
        ring.adjoin(names, kind == Constructor::LaurentPolynomials, offset);
        ring.set_order(order, !settings.is_empty());
        if kind == Constructor::RationalFunctions {
            ring.divide();
        } else if is_local || kind == Constructor::LocalPolynomials {
            ring.localise(offset);
        }
        Ok(ring)
    }

    /// The arguments after the first, and the closing parenthesis. What they make of the ring that
    /// valsyz lacks is noted in `ring`.
    pub(super) fn arguments(
        &mut self,
        ring: &mut Declared,
        takes_more_names: bool,
    ) -> Result<Arguments<'a>> {
        let mut found = Arguments {
            names: Vec::new(),
            count: None,
            modulus: None,
            order: Vec::new(),
            is_local: false,
        };
        while (self.reader.cursor.eat(',') || self.reader.cursor.eat(';'))
            && self.reader.cursor.next != ')'
        {
            let is_keyword = |it: &mut Cursor| it.eat('=') && it.next != '>';
            let keyword = self.reader.cursor.attempt(|it| it.word().filter(|_| is_keyword(it)));
            let start = self.reader.cursor.clone();
            let is_named = !self.given.is_empty() || !found.names.is_empty();
            let after = after_argument(start.clone());
            if self.gives_weights(keyword, &start, &after) {
                ring.other_degrees = Some(start.offset());
            }
            match keyword {
                Some("name" | "names") => self.listed_names(&mut found.names)?,
                Some("modulus") => (found.modulus, self.reader.cursor) = (Some(start), after),
                Some(option) if !is_among(option, "order ordering internal_ordering") => {
                    found.order.extend(self.option(option, start.offset(), ring));
                }
                Some("order") if self.is_order_of(LOCAL_ORDERS, &start, &after) => {
                    (found.is_local, self.reader.cursor) = (true, after);
                }
                None if is_named && self.is_order_of(NAMED_LOCAL_ORDERS, &start, &after) => {
                    (found.is_local, self.reader.cursor) = (true, after);
                }
                _ if (is_named || keyword.is_some())
                    && self.is_order_of(GLOBAL_ORDERS, &start, &after) =>
                {
                    let keyword = keyword.unwrap_or_default();
                    let is_for_storage = keyword == "internal_ordering";
                    found
                        .order
                        .extend((!is_for_storage).then_some(Setting { keyword, value: start }));
                    self.reader.cursor = after;
                }
                // The 2 of Magma's `PolynomialRing(K, 3, "elim", 2)`.
                None if found.count.is_some()
                    && !found.order.is_empty()
                    && self.count_at(&start).is_some() =>
                {
                    found.order.push(Setting { keyword: "", value: start });
                    self.reader.cursor = after;
                }
                None if start.next.is_ascii_digit() || start.starts_word() => {
                    let count = self.count_at(&start);
                    found.count = Some(count.ok_or_else(|| start.expected("a number in digits"))?);
                    self.reader.cursor = after;
                }
                None if takes_more_names || found.names.is_empty() => {
                    self.listed_names(&mut found.names)?;
                }
                _ => {
                    ring.lack("mixed orderings, and those that are not known,", start.offset());
                    self.reader.cursor = after;
                }
            }
        }
        self.reader.cursor.expect(')').map(|()| found)
    }

    fn count_at(&self, cursor: &Cursor) -> Option<u64> {
        self.earlier.definitions?.count(&mut cursor.clone())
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

    /// The argument from `start` to `after`, or its definition.
    fn text_of(&self, start: &Cursor<'a>, after: &Cursor<'a>) -> &'a str {
        let defined =
            self.earlier.definitions.and_then(|it| it.text.get(it.range_of(start)?.clone()));
        defined.unwrap_or_else(|| start.up_to(after))
    }

    /// Whether that argument may give the variables other degrees than 1: as a list of numbers, or by an order.
    fn gives_weights(&self, keyword: Option<&str>, start: &Cursor<'a>, after: &Cursor<'a>) -> bool {
        let text = self.text_of(start, after);
        let words = || text.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        let is_a_list = text.contains('[') && !text.contains(char::is_alphabetic);
        let lists_weights = keyword.map_or(is_a_list, |it| it == "weights");
        if lists_weights {
            return words().any(|word| word != "1");
        }
        keyword == Some("order") && words().any(|word| is_among(word, WEIGHTED_ORDERS))
    }

    /// Whether the argument from `start` to `after`, or its definition, is an order with only `known` words. A list of
    /// weights is a global one.
    fn is_order_of(&self, known: &str, start: &Cursor<'a>, after: &Cursor<'a>) -> bool {
        let text = self.text_of(start, after);
        let words = text.split(|c: char| !c.is_alphabetic());
        let mut words = words
            .filter(|word| !word.is_empty() && !is_among(word, "Integer TermOrder"))
            .peekable();
        text.contains(['\'', '"', ':', '['])
            && !text.contains('-')
            && (words.peek().is_some() || known == GLOBAL_ORDERS)
            && words.all(|word| is_among(word, known))
    }
}

/// The cursor after the argument at `cursor`. A comma in a string does not end it, as in `'lex(1),lex(2)'`.
fn after_argument(mut cursor: Cursor) -> Cursor {
    if let Some(quote) = ['\'', '"'].into_iter().find(|&quote| cursor.eat(quote)) {
        while !cursor.eat(quote) && cursor.next != END {
            cursor.advance();
        }
    }
    cursor.skip_argument();
    cursor
}
