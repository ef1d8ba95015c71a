//! The coarsest place of a valuation: the lattice there, and the residues that go on to the next.

use std::borrow::Cow;

use valsyz_control::{Context, Result};
use valsyz_polyvec::vector::coefficients;
use valsyz_rings::{Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{AnyPlace, Place, Tower};

use super::digits::Modulus;
use super::elimination::Eliminated;
use super::lattice::Lattice;
use super::multiples::Multiples;
use super::problem::{Elimination, Site};
use crate::whole::{map_coefficients, product};
use crate::{Halt, WholeMatrix, kx};

/// The lattice at the first place, for columns that are primitive there.
pub(crate) fn lattice(tower: &Tower, basis: &WholeMatrix, context: Context) -> Result<Lattice> {
    let found = top(tower).map(|(site, _)| eliminate(site, basis, false, context)).transpose()?;
    let of_multiples = || Lattice::new(tower.ring(), &Multiples::new(basis), tower.ring().one());
    Ok(found.and_then(|it| it.lattice).unwrap_or_else(of_multiples))
}

pub(crate) fn eliminate(
    site: Site,
    basis: &WholeMatrix,
    trace: bool,
    context: Context,
) -> Result<Eliminated> {
    let has_full_rank = &|matrix: &WholeMatrix, round| {
        Ok(kx::rank_at_least(site.residue_ring, matrix, round, context)? == basis.column_count())
    };
    let multiples = &Multiples::new(basis);
    Elimination { site, basis, multiples, has_full_rank, last_degree: None, trace, context }
        .run()
        .map_err(Halt::at_a_prime)
}

/// The rank over k\[X\] of the residues of the columns, each made primitive.
pub fn residual_rank(tower: &Tower, matrix: &WholeMatrix, context: Context) -> Result<usize> {
    let Some((site, below)) = top(tower) else { return kx::rank(tower.ring(), matrix, context) };
    residual_rank(below, &Fibre::of(site, matrix).residues, context)
}

pub(crate) fn top(tower: &Tower) -> Option<(Site<'_>, &Tower)> {
    let (place, below) = tower.top()?;
    Some((Site { ring: tower.ring(), place, residue_ring: below.ring() }, below))
}

/// The residues at one place of some columns, each made primitive there.
pub(crate) struct Fibre {
    pub residues: WholeMatrix,
    /// The exponent of the power of π that each column was divided by.
    pub orders: Vec<usize>,
}

impl Fibre {
    pub fn of(site: Site, matrix: &WholeMatrix) -> Self {
        let orders = column_orders(site.place, matrix);
        let digit = |j: usize, c: &_| site.place.digit(c, orders[j]).into_owned();
        Self { residues: map_coefficients(site.residue_ring, matrix, &digit), orders }
    }

    /// That of a·b, which has no zero column, from as few digits of a and b as show it.
    pub fn of_product(
        site: Site,
        a: &WholeMatrix,
        b: &WholeMatrix,
        context: Context,
    ) -> Result<Self> {
        let mut precision = 2;
        loop {
            let power = site.place.power(precision);
            let modulus = Modulus::new(site.ring, &power);
            let low = |matrix| map_coefficients(site.ring, matrix, &|_, c| modulus.remainder(c));
            let digits = low(&product(site.ring, &low(a), &low(b), context)?);
            if digits.columns().iter().all(|column| coefficients(column).next().is_some()) {
                return Ok(Self::of(site, &digits));
            }
            precision += precision.div_ceil(2);
        }
    }
}

/// The columns, each divided by the highest power of π that goes in, and the exponents of those.
pub(crate) fn primitive<'a>(
    site: Site,
    matrix: &'a WholeMatrix,
) -> (Cow<'a, WholeMatrix>, Vec<usize>) {
    let Site { ring, place, .. } = site;
    let orders = column_orders(place, matrix);
    if orders.iter().all(|&order| order == 0) {
        return (Cow::Borrowed(matrix), orders);
    }
    let powers: Vec<_> = orders.iter().map(|&order| place.power(order)).collect();
    (Cow::Owned(map_coefficients(ring, matrix, &|j, c| ring.cofactor(c, &powers[j]))), orders)
}

/// The exponent of π in each column.
fn column_orders(place: &AnyPlace, matrix: &WholeMatrix) -> Vec<usize> {
    let order = |column: &Vec<_>| place.least_order(&mut coefficients(column)).unwrap_or(0);
    matrix.columns().iter().map(order).collect()
}
