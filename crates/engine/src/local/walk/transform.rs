//! The basis T of the walk. It undoes each operation on the rows of the coordinates.

use valsyz_polyvec::vector::add_multiple;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Poly, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::work_of_a_sum;
use crate::whole::with_coefficients;

/// The multipliers are short and nothing is rounded, so a sum takes this many times less work than others.
const SHORT_MULTIPLIER_FACTOR: u64 = 8;

pub(super) struct Transform<'a> {
    ring: &'a AnyUfd,
    field: Fractions<AnyUfd>,
    /// Each column without its content.
    columns: Vec<Vec<Poly<AnyElement>>>,
    contents: Vec<AnyFraction>,
}

impl<'a> Transform<'a> {
    pub fn identity(ring: &'a AnyUfd, rank: usize) -> Self {
        let field = Fractions::new(ring.clone());
        let entry = |i, j| Poly::constant(ring, ring.integer(i64::from(i == j)));
        let columns = (0..rank).map(|j| (0..rank).map(|i| entry(i, j)).collect()).collect();
        Self { ring, columns, contents: vec![field.one(); rank], field }
    }

    /// The columns, each up to a scalar.
    pub fn columns(&self) -> &[Vec<Poly<AnyElement>>] {
        &self.columns
    }

    /// Roughly the nanoseconds of one step of the walk, which changes each column about once.
    pub fn work_of_a_step(&self) -> u64 {
        work_of_a_sum(self.ring, self.columns.iter().flatten().flatten()) / SHORT_MULTIPLIER_FACTOR
    }

    /// Coordinate i is multiplied by c.
    pub fn multiply_row(&mut self, i: usize, c: &AnyElement) {
        self.contents[i] = self.over(&self.contents[i], &self.field.whole(c.clone()));
    }

    /// Coordinate i is divided by c.
    pub fn divide_row(&mut self, i: usize, c: &AnyElement) {
        self.contents[i] = self.field.mul(&self.contents[i], &self.field.whole(c.clone()));
    }

    /// Coordinate i gains c·X^power times coordinate j. So column j loses that multiple of column i.
    pub fn add_row(&mut self, i: usize, c: &AnyElement, power: usize, j: usize) {
        let (ring, field) = (self.ring, &self.field);
        let multiple = field.mul(&field.whole(ring.neg(c)), &self.contents[i]);
        let weight = self.over(&multiple, &self.contents[j]);
        let mut column = std::mem::take(&mut self.columns[j]);
        if !ring.is_one(weight.denominator()) {
            column.iter_mut().for_each(|f| *f = f.scaled(ring, weight.denominator()));
        }
        add_multiple(ring, &mut column, weight.numerator(), power, &self.columns[i]);
        let mut content = ring.one();
        self.columns[j] = with_coefficients(column, |mut list| {
            let last = list.last().cloned().expect("a column of T is not zero");
            ring.remove_content(&mut list);
            content = ring.cofactor(&last, &list[list.len() - 1]);
            list
        });
        let factor = field.ratio(&content, weight.denominator()).expect("it is a denominator");
        self.contents[j] = field.mul(&self.contents[j], &factor);
    }

    fn over(&self, a: &AnyFraction, b: &AnyFraction) -> AnyFraction {
        self.field.div(a, b).expect("a content is not zero")
    }
}
