//! A triangular form of the leads of some heads. Only the leads take part, with a record of each
//! combination, so that a long vector is computed once, and only if it is kept.

use std::cell::Cell;
use std::cmp::Reverse;

use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, PRUNING, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Ring, Ufd};

use super::work_of_a_sum;
use crate::Halt;
use crate::local::digits::{Modulus, inner_content};
use crate::sparse_vector::Weights;

/// The lead of a combination of heads.
#[derive(Clone)]
pub(super) struct Lead {
    pub drop: usize,
    /// One entry for each row, and then the weight of each head.
    list: Vec<AnyElement>,
    rank: usize,
}

impl Lead {
    /// That of the head with this number, of `count` in all.
    pub fn of_head(
        ring: &AnyUfd,
        drop: usize,
        mut entries: Vec<AnyElement>,
        number: usize,
        count: usize,
    ) -> Self {
        let rank = entries.len();
        entries.extend((0..count).map(|i| ring.integer(i64::from(i == number))));
        Self { drop, list: entries, rank }
    }

    pub fn entry(&self, row: usize) -> &AnyElement {
        &self.list[row]
    }

    /// The nonzero weights, with the numbers of their heads. They are right modulo the index.
    pub fn weights(&self) -> impl Iterator<Item = (usize, &AnyElement)> {
        self.list[self.rank..].iter().enumerate().filter(|(_, c)| !c.is_zero())
    }
}

/// Leads that span the same as the given ones at each drop, and of which none can be spared.
pub(super) struct Triangular {
    /// For each row its *pivot*: the lead of the least drop that starts there. `None` if the index times
    /// the basis vector will do.
    pub pivots: Vec<Option<Lead>>,
    /// The pivots of the greater drops, each with its row.
    pub earlier: Vec<(usize, Lead)>,
}

/// Arithmetic on leads, modulo the index times each basis vector.
pub(super) struct Leads<'a> {
    pub ring: &'a AnyUfd,
    pub index: &'a AnyElement,
    /// The counted nanoseconds so far.
    pub work: &'a Cell<u64>,
}

impl Leads<'_> {
    /// For this order of the rows. A lead *starts* in the first row where it is not zero.
    pub fn triangular(
        &self,
        mut given: Vec<Lead>,
        rows: &[usize],
        context: Context,
    ) -> Result<Triangular> {
        sort_by_key(&mut given, |lead| Reverse(lead.drop));
        let mut found = Triangular { pivots: vec![None; rows.len()], earlier: Vec::new() };
        for (done, mut lead) in given.into_iter().enumerate() {
            context.report_every(16, PRUNING, done)?;
            for &row in rows {
                let pivot = found.pivots[row].as_ref();
                self.reduce(&mut lead, row, pivot);
                if lead.entry(row).is_zero() {
                    continue;
                }
                let new = self.with_gcd(&lead, row, pivot).map_err(Halt::at_a_prime)?;
                self.cancel(&lead.entry(row).clone(), &mut lead, row, pivot);
                let old = found.pivots[row].replace(new);
                found.earlier.extend(old.filter(|old| old.drop > lead.drop).map(|old| (row, old)));
            }
        }
        Ok(found)
    }

    /// The divisor of the index that a pivot has in its row, up to an inner scalar.
    pub fn ideal(&self, row: usize, pivot: Option<&Lead>) -> AnyElement {
        let index = Modulus::new(self.ring, self.index);
        pivot.map_or_else(|| self.index.clone(), |pivot| index.gcd(pivot.entry(row)))
    }

    /// Takes the entry in this row modulo that of the pivot.
    fn reduce(&self, lead: &mut Lead, row: usize, pivot: Option<&Lead>) {
        if lead.entry(row).is_zero() {
            return;
        }
        let remainder =
            Modulus::new(self.ring, &self.ideal(row, pivot)).least_remainder(lead.entry(row));
        if remainder != *lead.entry(row) {
            self.cancel(&self.ring.sub(lead.entry(row), &remainder), lead, row, pivot);
        }
    }

    /// Cancels a part c of the entry in this row, with the least weights that do so.
    fn cancel(&self, c: &AnyElement, lead: &mut Lead, row: usize, pivot: Option<&Lead>) {
        let ring = self.ring;
        let Weights { scale, factor } =
            Weights::to_cancel(ring, c, pivot.map_or(self.index, |it| it.entry(row)));
        scale.inspect(|scale| lead.list.iter_mut().for_each(|a| *a = ring.mul(a, scale)));
        match pivot {
            Some(pivot) => lead
                .list
                .iter_mut()
                .zip(&pivot.list)
                .for_each(|(sum, a)| ring.add_product(sum, &factor, a)),
            None => ring.add_product(&mut lead.list[row], &factor, self.index),
        }
        self.round(&mut lead.list);
    }

    /// A combination of a lead and a pivot that has the gcd of their entries in this row.
    fn with_gcd(&self, lead: &Lead, row: usize, pivot: Option<&Lead>) -> Result<Lead, Halt> {
        let (ring, ideal) = (self.ring, self.ideal(row, pivot));
        let gcd = Modulus::new(ring, &ideal).gcd(lead.entry(row));
        let rest = ring.cofactor(&ideal, &gcd);
        let rest = Modulus::new(ring, &rest);
        let multiplier =
            rest.least_remainder(&rest.normaliser(&ring.cofactor(lead.entry(row), &gcd))?);
        let mut new = lead.clone();
        if !ring.is_one(&multiplier) {
            new.list.iter_mut().for_each(|a| *a = ring.mul(a, &multiplier));
            self.reduce(&mut new, row, pivot);
            self.round(&mut new.list);
        }
        Ok(new)
    }

    /// Takes a list modulo the index, and removes its inner content. A proper divisor of the index stays as
    /// it is. This follows each sum, so the work of both is counted here.
    pub fn round(&self, list: &mut [AnyElement]) {
        let ring = self.ring;
        self.work.set(self.work.get() + work_of_a_sum(ring, list.iter()));
        for c in list.iter_mut().filter(|c| !c.is_zero()) {
            *c = Modulus::new(ring, self.index).least_remainder(c);
        }
        let content = inner_content(ring, &mut list.iter());
        if let Some(content) = content.filter(|it| !it.is_zero()) {
            list.iter_mut().for_each(|c| *c = ring.cofactor(c, &content));
        }
    }
}
