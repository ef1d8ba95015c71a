//! A Gröbner basis of a submodule M of R\[X\]ʳ that holds a constant times each vector.
//!
//! Each row has a bound on its degree. The *drop* of a term is how far its degree lies below the bound
//! of its row. That of a vector is the least among its terms, and its *lead* is the list of the
//! coefficients that have this drop. The vectors here, the *heads*, have this property: the leads of all
//! vectors of M of one drop are combinations of those of the heads of that drop or more,
//! modulo the *index*: a constant whose multiples all lie in M.

use std::cell::Cell;

use valsyz_control::{Context, Result};
use valsyz_polyvec::vector::add_multiple;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};

use super::leads::{Lead, Leads, Triangular};
use crate::local::digits::{Modulus, inner_content};
use crate::local::lattice::Lattice;
use crate::sparse_vector::Monomial;
use crate::whole::with_coefficients;

struct Head {
    /// Its own drop is no less.
    drop: usize,
    vector: Vec<Poly<AnyElement>>,
}

pub(super) struct Heads<'a> {
    ring: &'a AnyUfd,
    bounds: Vec<usize>,
    /// The determinant of a basis of M. Its multiples lie in M, so nothing is needed beyond its digits.
    index: AnyElement,
    list: Vec<Head>,
    work: Cell<u64>,
}

impl<'a> Heads<'a> {
    /// The numerators of a lattice. All rows have their bounds at the degree of the last head.
    pub fn of(ring: &'a AnyUfd, lattice: &Lattice) -> Self {
        let degrees = Vec::from_iter(lattice.multiples.columns().map(|column| column.degree));
        let top = lattice.heads().map(|head| head.degree).max().unwrap_or(0);
        let head = |multiple: Monomial| Head {
            drop: top - multiple.degree,
            vector: lattice.generator(multiple).0.numerators.clone().into_column(ring, &degrees),
        };
        let last_lead = |row| ring.cofactor(&lattice.denominator, &lattice.last_head(row).1.index);
        Self {
            ring,
            bounds: degrees.iter().map(|degree| top - degree).collect(),
            index: (0..degrees.len()).fold(ring.one(), |it, row| ring.mul(&it, &last_lead(row))),
            list: lattice.heads().map(head).collect(),
            work: Cell::new(0),
        }
    }

    pub fn rank(&self) -> usize {
        self.bounds.len()
    }

    pub fn bounds(&self) -> &[usize] {
        &self.bounds
    }

    pub fn index(&self) -> Modulus<'_> {
        Modulus::new(self.ring, &self.index)
    }

    /// Whether M is all of R\[X\]ʳ.
    pub fn is_everything(&self) -> bool {
        self.ring.is_one(&self.index)
    }

    /// Roughly the nanoseconds of all sums since the last call.
    pub fn take_work(&self) -> u64 {
        self.work.take()
    }

    /// One entry of the lead of a head.
    fn entry(&self, head: &Head, row: usize) -> AnyElement {
        let degree = self.bounds[row].checked_sub(head.drop);
        let c = degree.and_then(|degree| head.vector[row].coefficients().get(degree));
        c.map_or_else(|| self.ring.zero(), Clone::clone)
    }

    /// The ideal of the entries in this row of the leads of at least this drop, together with the index.
    pub fn ideal(&self, row: usize, drop: usize) -> AnyElement {
        let heads = self.list.iter().filter(|head| head.drop >= drop);
        heads.fold(self.index.clone(), |gcd, head| {
            Modulus::new(self.ring, &gcd).gcd(&self.entry(head, row))
        })
    }

    /// The factor by which the heads at the bounds enlarge that ideal. If it is 1, lower vectors can
    /// cancel the top terms in this row, and its bound can be lowered.
    pub fn obstacle(&self, row: usize) -> AnyElement {
        self.ring.cofactor(&self.ideal(row, 1), &self.ideal(row, 0))
    }

    /// Lowers the bound of the first of these rows, which has no [obstacle](Self::obstacle).
    ///
    /// The heads whose leads start in that row lose one of their drop, and the others keep theirs.
    pub fn lower_bound(&mut self, rows: &[usize], context: Context) -> Result<()> {
        let Triangular { pivots, earlier } = self.triangular(rows, context)?;
        let pivots = pivots.into_iter().enumerate().filter_map(|(row, pivot)| Some((row, pivot?)));
        let head = |(row, lead): (usize, Lead)| Head {
            drop: lead.drop - usize::from(row == rows[0]),
            vector: self.combination(&lead),
        };
        self.list = earlier.into_iter().chain(pivots).map(head).collect();
        self.bounds[rows[0]] -= 1;
        Ok(())
    }

    /// The triangular form of the leads, for this order of the rows.
    pub fn triangular(&self, rows: &[usize], context: Context) -> Result<Triangular> {
        let lead = |(number, head): (usize, &Head)| {
            let entries = (0..self.rank()).map(|row| self.entry(head, row)).collect();
            Lead::of_head(self.ring, head.drop, entries, number, self.list.len())
        };
        self.leads().triangular(self.list.iter().enumerate().map(lead).collect(), rows, context)
    }

    pub fn leads(&self) -> Leads<'_> {
        Leads { ring: self.ring, index: &self.index, work: &self.work }
    }

    /// The vector that has this lead.
    fn combination(&self, lead: &Lead) -> Vec<Poly<AnyElement>> {
        let (ring, mut sum) = (self.ring, vec![Poly::zero(); self.rank()]);
        for (number, weight) in lead.weights() {
            let Head { drop, vector } = &self.list[number];
            add_multiple(ring, &mut sum, weight, drop - lead.drop, vector);
        }
        let rounded = with_coefficients(sum, |mut list| {
            self.leads().round(&mut list);
            list
        });
        rounded.into_iter().map(|f| Poly::new(ring, f.into_coefficients())).collect()
    }

    /// Multiplies a row by c, which must divide the index up to an inner scalar.
    pub fn multiply_row(&mut self, row: usize, c: &AnyElement) {
        // The multiples of the index need no head. Those of the smaller one now do, in the other rows.
        let part = self.index().gcd(c);
        for other in (0..self.rank()).filter(|&other| other != row && !self.ring.is_one(&part)) {
            let mut vector = vec![Poly::zero(); self.rank()];
            vector[other] = Poly::constant(self.ring, self.index.clone());
            self.list.push(Head { drop: self.bounds[other], vector });
        }
        self.index = self.ring.mul(&self.index, &part);
        for head in &mut self.list {
            head.vector[row] = head.vector[row].scaled(self.ring, c);
        }
    }

    /// Adds c·X^power times row j to row i.
    pub fn add_row(&mut self, i: usize, c: &AnyElement, power: usize, j: usize) {
        for head in &mut self.list {
            let [sum, other] = head.vector.get_disjoint_mut([i, j]).expect("the rows differ");
            sum.add_multiple(self.ring, c, power, other);
        }
    }

    /// Divides a row by its content, and returns that unless it is 1.
    pub fn remove_content(&mut self, row: usize) -> Option<AnyElement> {
        let ring = self.ring;
        let entries = || self.list.iter().flat_map(|head| &head.vector[row]);
        let mut content = self.index.clone();
        for c in entries() {
            if ring.is_one(&content) {
                break;
            }
            content = Modulus::new(ring, &content).gcd(c);
        }
        self.index = ring.cofactor(&self.index, &content);
        if let Some(inner) = inner_content(ring, &mut entries()) {
            content = ring.mul(&content, &inner);
        }
        if ring.is_one(&content) {
            return None;
        }
        for head in &mut self.list {
            head.vector[row] = head.vector[row].map(ring, |c| ring.cofactor(c, &content));
        }
        Some(content)
    }
}
