//! The ring that a value lies in, from the rings of its parts.

use valsyz_systems::facts::Naming;

use super::reader::Reader;
use super::value::Scan;
use crate::read::cursor::END;
use crate::read::scope::Home;

/// The parts of a value that are open, and whose ring is not simply that of the whole.
#[derive(Default)]
pub struct Parts {
    open: Vec<Part>,
    /// That of the innermost part so far.
    home: Home,
    /// The brackets that are open.
    pub depth: usize,
    /// The home of the last operand, unless that was a variable.
    last: Option<Home>,
    /// Whether the product so far has a factor from a tower in which x/2 has rational functions as coefficients.
    has_factor_in_tower: bool,
}

struct Part {
    kind: Kind,
    /// The depth at which it stands.
    depth: usize,
    /// The offset of its first sign, after the `/` or the name of the ring.
    start: usize,
    /// The home of what came before it.
    outer: Home,
}

#[derive(Clone, Copy)]
enum Kind {
    /// The f of `R(f)` or `R!f`, with the number of R.
    Converted(usize),
    /// What follows the `/` at this offset.
    Divisor(usize),
}

impl Reader<'_> {
    /// The home of a sum or a product; `None` if neither ring lies in the other.
    pub(super) fn common_home(&self, a: Home, b: Home) -> Option<Home> {
        let rings = &self.session.rings;
        let ring = match (a.ring, b.ring) {
            (Some(i), Some(j)) if i != j && !rings[j].lies_in(&rings[i]) => {
                Some(rings[i].lies_in(&rings[j]).then_some(j)?)
            }
            (first, second) => first.or(second),
        };
        // A fraction of polynomials in t lies in any ring that has t as a parameter.
        let by_polynomial = |part: Home| {
            let is_held = part
                .ring
                .zip(ring)
                .is_some_and(|(own, all)| own != all && rings[own].has_fractions_in(&rings[all]));
            part.by_polynomial.filter(|_| !is_held)
        };
        Some(Home {
            ring,
            symbol: a.symbol.or(b.symbol),
            by_number: a.by_number.or(b.by_number),
            by_polynomial: by_polynomial(a).or(by_polynomial(b)),
            unknown: a.unknown.or(b.unknown),
        })
    }
}

impl Scan<'_, '_> {
    /// Takes in an operand.
    pub(super) fn element(&mut self, home: Home, is_variable: bool) {
        self.parts.last = (!is_variable).then_some(home);
        self.parts.has_factor_in_tower |= self.division_leads_out(home);
        self.join(home);
    }

    fn division_leads_out(&self, home: Home) -> bool {
        let Reader { system, session, .. } = self.reader;
        system.division_leaves_towers
            && home.ring.is_some_and(|ring| session.rings[ring].division_leads_out())
    }

    fn join(&mut self, home: Home) {
        let common = self.reader.common_home(self.parts.home, home);
        // Under a conversion, each part is moved by itself.
        let target = self.parts.open.iter().rev().take(1).find_map(|part| match part.kind {
            Kind::Converted(ring) => Some(ring),
            Kind::Divisor(_) => None,
        });
        self.parts.home = match (common, target.or(self.stated)) {
            (Some(common), _) => common,
            (None, Some(target)) => {
                let moved = [self.parts.home, home].map(|it| self.converted(it, target));
                Home { unknown: moved[0].unknown.or(moved[1].unknown), ..moved[0] }
            }
            (None, None) => {
                self.value.mixes_rings = true;
                Home { unknown: Some(self.cursor.offset()), ..home }
            }
        };
    }

    /// The home of a value from `home`, once it is moved to the ring `target`.
    fn converted(&mut self, home: Home, target: usize) -> Home {
        let (rings, is_by_place) =
            (&self.reader.session.rings, self.reader.system.converts_by_place);
        let fits =
            |ring: usize| ring == target || rings[ring].converts_to(&rings[target], is_by_place);
        self.value.mixes_rings |= !home.ring.is_none_or(fits);
        Home { unknown: home.unknown, ..Home::of(Some(target)) }
    }

    /// Takes in the name of a ring.
    pub(super) fn ring(&mut self, home: Home) {
        let Some(ring) = home.ring else { return };
        match self.cursor.next == '(' || self.cursor.eat('!') {
            true => self.open(Kind::Converted(ring)),
            false => self.state(ring),
        }
    }

    /// Takes in a ring that the whole is said to be over. A second one must lie in the first.
    pub(super) fn state(&mut self, ring: usize) {
        match self.stated {
            None => self.stated = Some(ring),
            Some(_) => self.join(Home::of(Some(ring))),
        }
    }

    fn open(&mut self, kind: Kind) {
        let (depth, outer) = (self.parts.depth, std::mem::take(&mut self.parts.home));
        self.parts.open.push(Part { kind, depth, start: self.cursor.offset(), outer });
    }

    pub(super) fn number(&mut self, offset: usize, is_exponent: bool) {
        if is_exponent {
            return;
        }
        self.parts.last = Some(Home::default());
        if let Some(Part { kind: Kind::Divisor(_), .. }) = self.parts.open.last() {
            self.parts.home.by_number.get_or_insert(offset);
        }
    }

    /// Takes in the sign at `offset`, which has been passed, and which follows the sign `previous`.
    pub(super) fn sign(&mut self, sign: char, offset: usize, previous: char) {
        let starts_term =
            ",([".contains(sign) || ("+-".contains(sign) && !"*/^".contains(previous));
        self.parts.has_factor_in_tower &= !starts_term;
        self.parts.has_factor_in_tower |= sign == ')' && self.division_leads_out(self.parts.home);
        match sign {
            '(' | '[' | '{' => self.parts.depth += 1,
            ')' | ']' | '}' => self.parts.depth = self.parts.depth.saturating_sub(1),
            '/' => {
                self.cursor.eat('/');
                if self.parts.has_factor_in_tower {
                    self.parts.home.by_polynomial.get_or_insert(offset);
                }
                self.open(Kind::Divisor(offset));
            }
            '^' => {
                let mut exponent = self.cursor.clone();
                let is_negative = exponent.next == '-'
                    || self.reader.definitions().integer(&mut exponent).is_some_and(|n| n < 0);
                if let Some(base) = self.parts.last.filter(|_| is_negative) {
                    self.join(self.inverse(base, offset));
                }
            }
            _ => {}
        }
    }

    /// The home of 1/f, for an f from `home` and the sign at `offset`.
    fn inverse(&self, home: Home, offset: usize) -> Home {
        match home.ring.map(|ring| self.reader.session.rings[ring].outline()) {
            None => Home { by_number: Some(offset), ..home },
            Some(ring) if ring.variables.is_empty() || !ring.inverted.is_empty() => home,
            // In one variable the ring is a valuation domain, where a divisor that is no unit would not be noticed.
            Some(ring)
                if self.reader.system.has_local_fractions
                    && ring.is_local
                    && ring.variables.len() > 1 =>
            {
                home
            }
            Some(_) => Home { by_polynomial: Some(offset), ..home },
        }
    }

    /// Closes the parts that end at the cursor.
    pub(super) fn close_parts(&mut self, has_operand: bool) {
        let goes_on = !has_operand || matches!(self.cursor.next, '(' | '_');
        let (depth, offset, is_end) =
            (self.parts.depth, self.cursor.offset(), self.cursor.next == END);
        let has_ended =
            |part: &mut Part| is_end || (depth <= part.depth && offset > part.start && !goes_on);
        while let Some(part) = self.parts.open.pop_if(has_ended) {
            let inner = std::mem::replace(&mut self.parts.home, part.outer);
            let home = match part.kind {
                Kind::Converted(ring) => self.converted(inner, ring),
                Kind::Divisor(offset) => self.inverse(inner, offset),
            };
            self.element(home, false);
        }
    }

    /// That of the whole value.
    pub(super) fn home(&mut self) -> Home {
        let home = self.parts.home;
        match self.stated {
            // Singular has one ring at a time, and stays in it.
            _ if self.reader.system.naming == Naming::InTheBaseRing => Home::of(home.ring),
            Some(ring) => self.converted(home, ring),
            None => home,
        }
    }
}
