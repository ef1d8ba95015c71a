//! The remainder of a vector on division by others.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap};

use rustc_hash::FxBuildHasher;

use super::constants::{Constants, Split, Weights};
use super::packed::{Packed, Packing};
use crate::ambient::AmbientModule;
use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;

/// Roughly the nanoseconds to find a term in a sum, and to take one out of it in order.
const LOOK_UP_COST: u64 = 8;
const TURN_COST: u64 = 70;

/// A product that is taken to cost one gcd has this many times as many words.
const PRODUCTS_PER_GCD: u64 = 8;

/// Nonzero terms, the leading one first.
#[derive(Clone)]
pub(super) struct Vector<E> {
    pub terms: Vec<Packed>,
    pub coefficients: Vec<E>,
    /// The degree that it would have if the whole computation were homogenised (Giovini, Mora, Niesi,
    /// Robbiano and Traverso). No term has a higher one.
    pub sugar: u32,
}

/// A leading term, with the valuation of its coefficient.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub term: Packed,
    pub order: u32,
    /// The sugar of the vector, less the degree of this term.
    pub excess: u32,
}

/// A normalised vector to divide by.
pub(super) struct Divisor<E> {
    pub vector: Vector<E>,
    pub lead: Lead,
    /// The words that its coefficients take.
    length: u64,
}

/// How much of a vector is reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    LeadingTerm,
    AllTerms,
}

/// A list of divisors, and the arithmetic of their terms and coefficients.
pub(super) struct Divisors<C: Constants> {
    pub constants: C,
    pub packing: Packing,
    pub divisors: Vec<Divisor<C::Element>>,
    /// The leads in each row with the numbers of their divisors, the shortest divisor first.
    by_row: Vec<Vec<(Lead, usize)>>,
}

/// A vector that is being reduced. Adding a multiple costs no more than the length of that multiple.
pub(super) struct Sum<E> {
    coefficients: HashMap<Packed, E, FxBuildHasher>,
    terms: BinaryHeap<Reverse<Packed>>,
    sugar: u32,
}

impl<C: Constants> Divisors<C> {
    pub fn new(constants: C, packing: Packing, rows: usize) -> Self {
        Self { constants, packing, divisors: Vec::new(), by_row: vec![Vec::new(); rows] }
    }

    /// The same arithmetic, with nothing to divide by.
    pub fn without_divisors(&self) -> Self {
        Self::new(self.constants, self.packing, self.by_row.len())
    }

    /// Adds a nonzero vector to the divisors.
    pub fn push(&mut self, ambient: AmbientModule, mut vector: Vector<C::Element>) -> Result<Lead> {
        let constants = &self.constants;
        let first = constants.length(&vector.coefficients[0]);
        ambient.spend(3 * constants.cost([first, first]) * vector.terms.len() as u64)?;
        constants.normalise(&mut vector.coefficients);
        let lead = Lead {
            term: vector.terms[0],
            order: constants.order(&vector.coefficients[0]),
            excess: vector.sugar - self.packing.degree(vector.terms[0]),
        };
        let length = vector.coefficients.iter().map(|c| constants.length(c)).sum();
        let row = &mut self.by_row[self.packing.row(lead.term)];
        let place = row.partition_point(|&(_, i)| self.divisors[i].length <= length);
        row.insert(place, (lead, self.divisors.len()));
        self.divisors.push(Divisor { vector, lead, length });
        Ok(lead)
    }

    /// The remainder of a vector, times a unit.
    pub fn remainder(
        &self,
        ambient: AmbientModule,
        vector: Vector<C::Element>,
        extent: Extent,
    ) -> Result<Vector<C::Element>> {
        ambient.spend(LOOK_UP_COST * vector.terms.len() as u64)?;
        let terms = vector.terms.iter().copied().map(Reverse).collect();
        let coefficients = vector.terms.into_iter().zip(vector.coefficients).collect();
        self.reduce(ambient, Sum { coefficients, terms, sugar: vector.sugar }, extent)
    }

    /// The remainder of the S-vector of two divisors, whose leading terms cancel at `lcm`.
    pub fn remainder_of_pair(
        &self,
        ambient: AmbientModule,
        members: [usize; 2],
        lcm: Packed,
    ) -> Result<Vector<C::Element>> {
        let [f, g] = members.map(|i| &self.divisors[i]);
        let Weights { first, second } =
            self.constants.cancel(&f.vector.coefficients[0], &g.vector.coefficients[0]);
        let first = first.unwrap_or_else(|| self.constants.embed(&1.into()));
        let room = 2 * (f.vector.terms.len() + g.vector.terms.len());
        let coefficients = HashMap::with_capacity_and_hasher(room, FxBuildHasher);
        let mut sum = Sum { coefficients, terms: BinaryHeap::with_capacity(room), sugar: 0 };
        self.add_tail(ambient, &mut sum, &first, lcm, f)?;
        self.add_tail(ambient, &mut sum, &second, lcm, g)?;
        self.reduce(ambient, sum, Extent::AllTerms)
    }

    /// Whether the leading term of a nonzero vector has a divisor.
    pub fn is_reducible(&self, vector: &Vector<C::Element>) -> bool {
        self.divisor(vector.terms[0], &vector.coefficients[0], vector.sugar).is_some()
    }

    fn reduce(
        &self,
        ambient: AmbientModule,
        mut sum: Sum<C::Element>,
        extent: Extent,
    ) -> Result<Vector<C::Element>> {
        let constants = &self.constants;
        let (mut terms, mut coefficients) = (Vec::new(), Vec::<C::Element>::new());
        // Each unit that the sum was multiplied by, and how many terms had left it by then.
        let mut units = Vec::new();
        // The leading coefficient of the remainder so far, if digits are cut.
        let mut first_kept = None;
        for done in 0.. {
            let Some(Reverse(term)) = sum.terms.pop() else { break };
            ambient.context.report_every(256, "terms reduced", done)?;
            let Some(c) = sum.coefficients.remove(&term).filter(|c| !constants.is_zero(c)) else {
                continue;
            };
            let is_wanted = extent == Extent::AllTerms || terms.is_empty();
            let divisor = is_wanted.then(|| self.divisor(term, &c, sum.sugar)).flatten();
            let (divisor, c) = match divisor {
                Some(divisor) => (divisor, c),
                None => {
                    let cut = first_kept.as_ref().and_then(|first| self.cut(term, &c, first));
                    if terms.is_empty() && extent == Extent::AllTerms && constants.has_digits() {
                        first_kept = Some(c.clone());
                    }
                    terms.push(term);
                    let Some((i, Split { low, high })) = cut else {
                        coefficients.push(c);
                        continue;
                    };
                    coefficients.push(low);
                    (&self.divisors[i], high)
                }
            };
            let leading = &divisor.vector.coefficients[0];
            let lengths = [&c, leading].map(|c| constants.length(c));
            let Weights { first, second } = constants.cancel(&c, leading);
            ambient.spend(PRODUCTS_PER_GCD * constants.cost(lengths))?;
            if let Some(unit) = first {
                let cost = constants.cost([lengths[0], constants.length(&unit)]);
                ambient.spend(cost * sum.coefficients.len() as u64)?;
                sum.coefficients
                    .values_mut()
                    .chain(&mut first_kept)
                    .for_each(|c| constants.scale(c, &unit));
                units.push((terms.len(), unit));
            }
            self.add_tail(ambient, &mut sum, &second, term, divisor)?;
        }
        self.catch_up(ambient, &mut coefficients, units)?;
        Ok(Vector { terms, coefficients, sugar: sum.sugar })
    }

    /// Multiplies each coefficient by the units that came after it had left the sum.
    fn catch_up(
        &self,
        ambient: AmbientModule,
        coefficients: &mut [C::Element],
        mut units: Vec<(usize, C::Element)>,
    ) -> Result<()> {
        let constants = &self.constants;
        let mut product = None;
        for (i, c) in coefficients.iter_mut().enumerate().rev() {
            while let Some((_, unit)) = units.pop_if(|(left, _)| *left > i) {
                product = Some(product.map_or(unit.clone(), |later| constants.mul(&later, &unit)));
            }
            if let Some(product) = &product {
                ambient.spend(constants.cost([&*c, product].map(|c| constants.length(c))))?;
                constants.scale(c, product);
            }
        }
        Ok(())
    }

    /// The shortest divisor of c·term among those that raise the sugar least.
    fn divisor(&self, term: Packed, c: &C::Element, sugar: u32) -> Option<&Divisor<C::Element>> {
        let order = LazyCell::new(|| self.constants.order(c));
        let room = sugar - self.packing.degree(term);
        let mut best: Option<&(Lead, usize)> = None;
        for entry @ (lead, _) in &self.by_row[self.packing.row(term)] {
            if self.packing.divides(lead.term, term)
                && best.is_none_or(|(best, _)| lead.excess < best.excess)
                && (lead.order == 0 || lead.order <= *order)
            {
                best = Some(entry);
                if lead.excess <= room {
                    break;
                }
            }
        }
        best.map(|&(_, i)| &self.divisors[i])
    }

    /// For a term that has no divisor, the number of the vector that leaves the fewest digits of c, and
    /// the parts of c.
    ///
    /// Those digits are as in the reduced Gröbner basis. Without that, such coefficients swell.
    fn cut(
        &self,
        term: Packed,
        c: &C::Element,
        leading: &C::Element,
    ) -> Option<(usize, Split<C::Element>)> {
        let row = self.by_row[self.packing.row(term)].iter();
        let dividing = row.filter(|(lead, _)| self.packing.divides(lead.term, term));
        let (lead, i) = dividing.min_by_key(|(lead, _)| (lead.order, lead.excess))?;
        Some((*i, self.constants.split(c, lead.order, leading)?))
    }

    /// Adds all but the first term of the multiple of `divisor` by `weight` that leads at `term`.
    fn add_tail(
        &self,
        ambient: AmbientModule,
        sum: &mut Sum<C::Element>,
        weight: &C::Element,
        term: Packed,
        divisor: &Divisor<C::Element>,
    ) -> Result<()> {
        let Self { constants, packing, .. } = self;
        let Divisor { vector, lead, length } = divisor;
        let sugar =
            packing.check_degree(u64::from(packing.degree(term)) + u64::from(lead.excess))?;
        sum.sugar = sum.sugar.max(sugar);
        let factor = term.over(lead.term);
        let known = sum.terms.len();
        for (own, c) in vector.terms.iter().zip(&vector.coefficients).skip(1) {
            match sum.coefficients.entry(packing.check_product(own.times(factor))?) {
                Entry::Occupied(entry) => constants.add_product(entry.into_mut(), weight, c),
                Entry::Vacant(entry) => {
                    sum.terms.push(Reverse(*entry.key()));
                    entry.insert(constants.mul(weight, c));
                }
            }
        }
        let count = vector.terms.len() as u64;
        let product = constants.cost([constants.length(weight), length / count]);
        let turn = TURN_COST + self.by_row[packing.row(term)].len() as u64 / 2;
        ambient.spend(count * (LOOK_UP_COST + product) + (sum.terms.len() - known) as u64 * turn)
    }
}

impl<E> Vector<E> {
    /// The vector with the images of the coefficients, none of them zero.
    pub fn map<T>(&self, f: impl FnMut(&E) -> T) -> Vector<T> {
        make_room_for::<(Packed, T)>(self.terms.len());
        let coefficients = self.coefficients.iter().map(f).collect();
        Vector { terms: self.terms.clone(), coefficients, sugar: self.sugar }
    }
}
