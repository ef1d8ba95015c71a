//! The remainder of a vector on division by others.

use std::cell::LazyCell;

use valsyz_control::GaveUp;
use valsyz_control::work::Result;

use super::coefficients::{Coefficients, Weights};
use super::sum::Sum;
use crate::terms::{Lead, LeadingCoefficients, Table, Term, Vector};
use crate::work::Work;

/// Roughly the nanoseconds to find a term in a sum, and to take one out of it in order.
const LOOK_UP_COST: u64 = 8;
const TURN_COST: u64 = 70;
/// A product that is taken to cost one gcd has this many times as many words.
const PRODUCTS_PER_GCD: u64 = 8;
/// Progress is reported after this many steps.
const REPORT_PERIOD: usize = 64;

/// A normalised vector to divide by.
pub(super) struct Divisor<E> {
    pub vector: Vector<E>,
    /// The [order](Coefficients::order) of its leading coefficient.
    pub order: Option<u32>,
    /// The words that its coefficients take.
    length: u64,
}

/// How much of a vector is reduced.
pub(super) enum Extent<E> {
    LeadingTerm,
    /// All terms. The remainders are those for the multiple in which this scalar is normal. It is
    /// multiplied by each unit that the vector is.
    AllTerms(E),
}

/// What a division leaves, and its extent at the end.
pub(super) type Remainder<E> = (Vector<E>, Extent<E>);

/// A list of divisors, and the arithmetic of their coefficients.
pub(super) struct Divisors<C: Coefficients> {
    pub coefficients: C,
    pub divisors: Vec<Divisor<C::Element>>,
    /// The leads in each row that no later one replaces, that of the shortest divisor first.
    by_row: Vec<Vec<Lead>>,
    /// Whether a divisor stays in use beside a later one that divides it, if it raises the sugar less.
    pub minds_sugar: bool,
    /// A division gives up at a coefficient of more words.
    pub longest: u64,
}

/// One division.
pub(super) struct Division<'a, C: Coefficients> {
    by: &'a Divisors<C>,
    table: &'a mut Table,
    work: Work<'a>,
    sum: Sum<C::Element>,
    extent: Extent<C::Element>,
    /// The terms that have left the sum.
    remainder: Vector<C::Element>,
    /// Each unit that the sum was multiplied by, and how many terms had left it by then.
    units: Vec<(usize, C::Element)>,
    products: Vec<Term>,
}

impl<C: Coefficients> Divisors<C> {
    pub fn new(coefficients: C, rows: usize) -> Self {
        Self {
            coefficients,
            divisors: Vec::new(),
            by_row: vec![Vec::new(); rows],
            minds_sugar: false,
            longest: u64::MAX,
        }
    }

    /// The leading coefficient of a divisor.
    pub fn leading(&self, number: usize) -> &C::Element {
        &self.divisors[number].vector.coefficients[0]
    }

    /// Adds a nonzero vector to the divisors.
    pub fn push(
        &mut self,
        table: &Table,
        work: Work,
        mut vector: Vector<C::Element>,
    ) -> Result<()> {
        let ring = self.coefficients;
        let first = ring.length(&vector.coefficients[0]);
        work.spend(3 * ring.cost([first, first]) * vector.terms.len() as u64)?;
        ring.normalise(&mut vector.coefficients);
        let lengths = || vector.coefficients.iter().map(|c| ring.length(c));
        if self.longest < u64::MAX && lengths().any(|length| length > self.longest) {
            return Err(GaveUp::OverBudget);
        }
        let (term, length) = (vector.terms[0], lengths().sum());
        let excess = vector.sugar - table.degree(term);
        let new = Lead { term, mask: table.mask(term), excess, number: self.divisors.len() };
        self.divisors.push(Divisor { order: ring.order(&vector.coefficients[0]), vector, length });
        let mut row = std::mem::take(&mut self.by_row[table.row(term)]);
        row.retain(|old| {
            (self.minds_sugar && old.excess < excess)
                || !new.divides(table, old.term, old.mask)
                || !self.divides_lcm(new.number, [old.number; 2])
        });
        row.insert(row.partition_point(|old| self.divisors[old.number].length <= length), new);
        self.by_row[table.row(term)] = row;
        Ok(())
    }

    /// A division of 0, to which multiples can be added before it is run.
    pub fn start<'a>(
        &'a self,
        table: &'a mut Table,
        work: Work<'a>,
        extent: Extent<C::Element>,
    ) -> Division<'a, C> {
        let (sum, units, products) = (Sum::new(table), Vec::new(), Vec::new());
        let remainder = Vector { terms: Vec::new(), coefficients: Vec::new(), sugar: 0 };
        Division { by: self, table, work, sum, extent, remainder, units, products }
    }

    /// The leads whose monomials divide a term.
    fn dividing(&self, table: &Table, term: Term) -> impl Iterator<Item = &Lead> {
        let mask = table.mask(term);
        self.by_row[table.row(term)].iter().filter(move |lead| lead.divides(table, term, mask))
    }

    /// The shortest divisor of c·term among those that raise this sugar least.
    pub fn exact(&self, table: &Table, term: Term, c: &C::Element, sugar: u32) -> Option<usize> {
        let order = LazyCell::new(|| self.coefficients.order(c));
        let divides = |lead: &Lead| match self.divisors[lead.number].order {
            Some(own) => own == 0 || Some(own) <= *order,
            None => self.coefficients.divides(self.leading(lead.number), c),
        };
        let room = sugar.saturating_sub(table.degree(term));
        let mut best: Option<&Lead> = None;
        for lead in self.dividing(table, term) {
            if best.is_none_or(|best| lead.excess < best.excess) && divides(lead) {
                best = Some(lead);
                if lead.excess <= room {
                    break;
                }
            }
        }
        best.map(|lead| lead.number)
    }

    /// Of the divisors whose monomials divide a term, that which leaves the least remainders. In a strong
    /// basis its leading coefficient divides those of the others.
    pub fn finest(&self, table: &Table, term: Term) -> Option<usize> {
        let length = |number| self.coefficients.length(self.leading(number));
        self.dividing(table, term).map(|lead| lead.number).reduce(|best, other| {
            let is_finer = !self.divides_lcm(best, [other; 2])
                && (!self.are_incomparable([best, other]) || length(other) < length(best));
            if is_finer { other } else { best }
        })
    }
}

impl<C: Coefficients> LeadingCoefficients for Divisors<C> {
    fn divides_lcm(&self, a: usize, pair: [usize; 2]) -> bool {
        match self.divisors[a].order {
            Some(own) => pair.iter().any(|&b| Some(own) <= self.divisors[b].order),
            None if pair[0] == pair[1] => {
                self.coefficients.divides(self.leading(a), self.leading(pair[0]))
            }
            None => self.coefficients.divides_lcm(self.leading(a), pair.map(|b| self.leading(b))),
        }
    }

    fn are_coprime(&self, pair: [usize; 2]) -> bool {
        self.coefficients.are_coprime(pair.map(|number| self.leading(number)))
    }

    fn are_incomparable(&self, pair: [usize; 2]) -> bool {
        self.coefficients.are_incomparable(pair.map(|number| self.leading(number)))
    }
}

impl<C: Coefficients> Division<'_, C> {
    /// Starts from a vector, of which the first `kept` terms are left as they are.
    pub fn of(mut self, mut vector: Vector<C::Element>, kept: usize) -> Result<Self> {
        self.work.spend((LOOK_UP_COST + TURN_COST) * vector.terms.len() as u64)?;
        for (term, c) in vector.terms.drain(kept..).zip(vector.coefficients.drain(kept..)) {
            self.sum.insert(self.table, term, c);
        }
        self.sum.sugar = vector.sugar;
        Ok(Self { remainder: vector, ..self })
    }

    /// Adds the multiple of `vector` by `weight` that leads at `lead`, without its first `skipped` terms.
    pub fn add_multiple(
        &mut self,
        vector: &Vector<C::Element>,
        (weight, lead): (&C::Element, Term),
        skipped: usize,
    ) -> Result<()> {
        let Self { by, table, sum, products, .. } = self;
        let (ring, known) = (by.coefficients, (sum.count(), table.count()));
        let excess = vector.sugar - table.degree(vector.terms[0]);
        sum.sugar = sum.sugar.max(table.degree(lead).saturating_add(excess));
        products.clear();
        table.multiply(&vector.terms[skipped..], [vector.terms[0], lead], products)?;
        for (&term, c) in products.iter().zip(&vector.coefficients[skipped..]) {
            match sum.get_mut(table, term) {
                Some(cell) => ring.add_product(cell, weight, c),
                None => sum.insert(table, term, ring.mul(weight, c)),
            }
        }
        let typical = &vector.coefficients[vector.terms.len() / 2];
        let product = ring.cost([weight, typical].map(|c| ring.length(c)));
        let turn = TURN_COST + by.by_row[table.row(lead)].len() as u64 / 2;
        let new = [sum.count() - known.0, table.count() - known.1].map(|count| count as u64);
        let products = vector.terms.len() as u64 * (LOOK_UP_COST + product);
        self.work.spend(products + new[0] * turn + new[1] * table.cost_of_term())
    }

    /// What has been added so far, without any division.
    pub fn into_sum(mut self) -> Vector<C::Element> {
        while let Some((term, c)) = self.sum.pop(self.table) {
            if !self.by.coefficients.is_zero(&c) {
                self.remainder.terms.push(term);
                self.remainder.coefficients.push(c);
            }
        }
        Vector { sugar: self.sum.sugar, ..self.remainder }
    }

    /// The remainder times a unit, and the extent with its scalar times that unit.
    pub fn run(mut self) -> Result<Remainder<C::Element>> {
        for done in 0.. {
            let Some((term, c)) = self.sum.pop(self.table) else { break };
            self.work.context.report_every(REPORT_PERIOD, "terms reduced", done)?;
            if self.by.coefficients.is_zero(&c) {
                continue;
            }
            let is_wanted = matches!(self.extent, Extent::AllTerms(_)) || self.remainder.is_zero();
            if let Some(c) = if is_wanted { self.reduce(term, c)? } else { Some(c) } {
                self.remainder.terms.push(term);
                self.remainder.coefficients.push(c);
            }
        }
        self.catch_up()?;
        Ok((Vector { sugar: self.sum.sugar, ..self.remainder }, self.extent))
    }

    /// Cancels as much of c·term as can be, and gives what is left of c.
    fn reduce(&mut self, term: Term, mut c: C::Element) -> Result<Option<C::Element>> {
        let (by, ring) = (self.by, self.by.coefficients);
        let Some(shortest) = by.dividing(self.table, term).next().map(|lead| lead.number) else {
            return Ok(Some(c));
        };
        if by.longest < u64::MAX && ring.length(&c) > by.longest {
            return Err(GaveUp::OverBudget);
        }
        // The shortest divisor is often a constant. Taking c modulo that keeps the next quotient small.
        if ring.has_remainders() && ring.is_worth_cutting(&c, by.leading(shortest)) {
            self.cut(term, &mut c, shortest)?;
            if ring.is_zero(&c) {
                return Ok(None);
            }
        }
        if let Some(number) = by.exact(self.table, term, &c, self.sum.sugar) {
            self.subtract(term, ring.cancel(&c, by.leading(number))?, number, &c)?;
            return Ok(None);
        }
        if let Some(number) = ring.has_remainders().then(|| by.finest(self.table, term)).flatten() {
            self.cut(term, &mut c, number)?;
        }
        Ok(Some(c))
    }

    /// Replaces c·term by its remainder modulo a divisor.
    fn cut(&mut self, term: Term, c: &mut C::Element, number: usize) -> Result<()> {
        let (ring, leading) = (self.by.coefficients, self.by.leading(number));
        let scale = if let Extent::AllTerms(scale) = &self.extent { Some(scale) } else { None };
        let Some(weights) = ring.remainder(c, leading, scale)? else { return Ok(()) };
        weights.first.iter().for_each(|unit| ring.scale(c, unit));
        let mut rest = c.clone();
        ring.add_product(&mut rest, &weights.second, leading);
        self.subtract(term, weights, number, &std::mem::replace(c, rest))
    }

    /// Multiplies all by the first weight, and adds the tail of a divisor times the second. The weights
    /// have been found for the coefficient c.
    fn subtract(
        &mut self,
        term: Term,
        Weights { first, second }: Weights<C::Element>,
        number: usize,
        c: &C::Element,
    ) -> Result<()> {
        let (by, ring) = (self.by, self.by.coefficients);
        let lengths = [c, by.leading(number)].map(|c| ring.length(c));
        self.work.spend(ring.cost(lengths) * if first.is_some() { PRODUCTS_PER_GCD } else { 2 })?;
        if let Some(unit) = first {
            self.work
                .spend(ring.cost([lengths[0], ring.length(&unit)]) * self.sum.count() as u64)?;
            self.sum.for_each(self.table, |c| ring.scale(c, &unit));
            if let Extent::AllTerms(scale) = &mut self.extent {
                ring.scale(scale, &unit);
            }
            self.units.push((self.remainder.terms.len(), unit));
        }
        self.add_multiple(&by.divisors[number].vector, (&second, term), 1)
    }

    /// Multiplies each coefficient by the units that came after it had left the sum.
    fn catch_up(&mut self) -> Result<()> {
        let (ring, mut product) = (self.by.coefficients, None);
        for (i, c) in self.remainder.coefficients.iter_mut().enumerate().rev() {
            while let Some((_, unit)) = self.units.pop_if(|(left, _)| *left > i) {
                product = Some(product.map_or(unit.clone(), |later| ring.mul(&later, &unit)));
            }
            if let Some(product) = &product {
                self.work.spend(ring.cost([&*c, product].map(|c| ring.length(c))))?;
                ring.scale(c, product);
            }
        }
        Ok(())
    }
}
