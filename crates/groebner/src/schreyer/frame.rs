//! Schreyer's frame: the generators of a free resolution, and the leading term of the image of each.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;

use crate::terms::{Table, Term};
use crate::work::Work;

/// A monomial times a generator of some level.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct InducedTerm {
    /// The number of the generator in its level.
    pub generator: u32,
    /// The term of F₀ that is reached by taking the leading term of the image, level after level.
    pub total: Term,
}

impl InducedTerm {
    /// Schreyer's order: by the totals, and then the later generator is the greater.
    pub fn compare(self, other: Self, table: &Table) -> Ordering {
        table.compare(self.total, other.total).then(self.generator.cmp(&other.generator))
    }
}

/// The generators of one free module.
#[derive(Default)]
pub(super) struct Level {
    /// For each, the leading term of its image. That has the same total as the generator itself.
    pub leads: Vec<InducedTerm>,
    /// For each, the generators of the next level whose images lead at a multiple of it.
    pub children: Vec<Range<u32>>,
    /// Their increasing numbers, by degree.
    pub by_degree: BTreeMap<u32, Vec<u32>>,
}

impl Level {
    /// Adds a generator that has no children yet, and gives its number.
    pub fn push(&mut self, table: &Table, lead: InducedTerm) -> u32 {
        let number = self.leads.len() as u32;
        self.leads.push(lead);
        self.children.push(0..0);
        self.by_degree.entry(table.degree(lead.total)).or_default().push(number);
        number
    }

    pub fn total(&self, generator: u32) -> Term {
        self.leads[generator as usize].total
    }

    pub fn of_degree(&self, degree: u32) -> &[u32] {
        self.by_degree.get(&degree).map_or(&[], Vec::as_slice)
    }

    /// The exponents of the monomial of a term of this free module.
    pub fn monomial(&self, table: &Table, term: InducedTerm) -> impl Iterator<Item = u32> {
        let own = table.exponents(self.total(term.generator));
        table.exponents(term.total).zip(own).map(|(whole, part)| whole - part)
    }
}

/// The order of the leading terms of a Gröbner basis, and of the children of a generator. With it the frame of a stable
/// ideal is minimal (Eliahou and Kervaire), and each level has one variable fewer in its leading terms.
pub(super) fn sibling_order(table: &Table, a: Term, b: Term) -> Ordering {
    let key = |term| (table.row(term), table.degree(term));
    key(a).cmp(&key(b)).then_with(|| table.compare(b, a))
}

/// The levels from 0 to `last_level`, without the generators above `last_degree`. `leads` are the leading terms of a
/// minimal Gröbner basis, in the [`sibling_order`].
pub(super) fn frame(
    table: &mut Table,
    work: Work,
    leads: &[Term],
    (last_level, last_degree): (usize, u32),
) -> Result<Vec<Level>> {
    let [mut rows, mut basis] = [(); 2].map(|()| Level::default());
    for row in 0..table.module().rows() {
        let total = table.build(row, |_, _| 0)?;
        rows.push(table, InducedTerm { generator: row as u32, total });
    }
    for siblings in leads.chunk_by(|&a, &b| table.row(a) == table.row(b)) {
        adopt(table, [&mut rows, &mut basis], table.row(siblings[0]) as u32, siblings);
    }
    let mut levels = vec![rows, basis];
    while levels.len() <= last_level {
        let [.., below, level] = &mut levels[..] else { unreachable!("there are two levels") };
        let mut next = Level::default();
        for siblings in &below.children {
            for own in siblings.clone() {
                work.context.report_every(256, "generators of a frame", own as usize)?;
                let elder = &level.leads[siblings.start as usize..own as usize];
                let mut totals = minimal_multiples(table, work, level.total(own), elder)?;
                totals.retain(|&total| table.degree(total) <= last_degree);
                adopt(table, [level, &mut next], own, &totals);
            }
        }
        levels.push(next);
    }
    Ok(levels)
}

/// Gives a generator its children.
fn adopt(table: &Table, [level, next]: [&mut Level; 2], generator: u32, totals: &[Term]) {
    make_room_for::<[u64; 4]>(totals.len());
    let start = next.leads.len() as u32;
    totals.iter().for_each(|&total| _ = next.push(table, InducedTerm { generator, total }));
    level.children[generator as usize] = start..next.leads.len() as u32;
}

/// The minimal ones among the least common multiples of `own` and an elder sibling.
fn minimal_multiples(
    table: &mut Table,
    work: Work,
    own: Term,
    elder: &[InducedTerm],
) -> Result<Vec<Term>> {
    let mut partners = Vec::<Term>::new();
    for other in elder.iter().map(|lead| lead.total) {
        if !partners.iter().any(|&known| table.divides_lcm(known, [own, other])) {
            partners.retain(|&known| !table.divides_lcm(other, [own, known]));
            partners.push(other);
        }
    }
    work.spend(partners.len() as u64 * (2 * table.cost_of_term() + 3 * elder.len() as u64))?;
    let multiples = partners.into_iter().map(|other| table.lcm(own, other));
    let mut multiples = multiples.collect::<Result<Vec<_>, _>>()?;
    multiples.sort_unstable_by(|&a, &b| sibling_order(table, a, b));
    Ok(multiples)
}
