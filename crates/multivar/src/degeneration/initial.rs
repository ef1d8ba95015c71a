//! Generators of an initial module. A term c·xᵉ weighs v(c) + w·e, and the initial form of a vector has its terms of
//! the least weight.
//!
//! Over a field they are the initial forms of a Gröbner basis. In rank 1 they are a flat limit: put π^w·x for x,
//! saturate, and take residues.

use num_integer::Integer as _;
use valsyz_control::GaveUp;
use valsyz_control::work;
use valsyz_groebner::unstable::{Column, Entry, Goal, SparseRing, Work, basis_for};
use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_valuation::Primes;

use super::{Scale, Weights};
use crate::MultiRing;
use crate::problem::Polys;

impl<V: Primes> MultiRing<V> {
    /// **Unstable.** Vectors whose residues generate the initial module of the span, for a domain of rank at most 1.
    /// The `scale` is asked for only if a weight is not 0, in rank 1.
    pub fn initial_generators(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        scale: &dyn Fn() -> Result<Scale<V::Element>>,
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let is_trivial = weights.numerators.iter().all(|&w| w == 0);
        let found = match self.base().rank() {
            0 if is_trivial => Ok(matrix.clone()),
            0 => self.initial_forms_of_basis(matrix, weights, options),
            _ if is_trivial => self.any_saturation(matrix, options),
            _ => self.flat_limit(matrix, weights, scale()?, options),
        };
        found.map_err(GaveUp::without_budget)
    }

    /// The initial forms of a Gröbner basis for an order that refines the weights. Lighter terms must come first, and
    /// that is a well-order only if no weight is positive. On homogeneous vectors all weights may be lowered alike.
    fn initial_forms_of_basis(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        options: &Options,
    ) -> work::Result<Polys<V::Element>> {
        let (work, variables) = (Work::unlimited(options.context()), self.names().len());
        let (rows, order) = (matrix.row_count(), &MonomialOrder::default());
        let (mut columns, mut own) = (self.columns(matrix)?, weights.numerators.clone());
        let grevlex = Goal::new((variables, rows), &[], order)?;
        let is_homogeneous = grevlex.module.grades(&columns);
        if !is_homogeneous && own.iter().any(|&w| w > 0) {
            // The generators themselves would serve, but they may bring a large part at infinity.
            columns = basis_for(self.base(), work, &grevlex, columns, options)?;
            columns.iter_mut().for_each(homogenise);
            own.push(0);
        }
        let heaviest = own.iter().copied().chain((!is_homogeneous).then_some(0)).max().unwrap_or(0);
        let mut lightness = Vec::from_iter(own.iter().map(|w| w.abs_diff(heaviest)));
        let common = lightness.iter().fold(0, |gcd, it| gcd.gcd(it)).max(1);
        lightness.iter_mut().for_each(|it| *it /= common);
        let mut goal = Goal::new((own.len(), rows), &[], order)?;
        goal.module.order.insert(0, Criterion::Degree(lightness));
        let mut basis = basis_for(self.base(), work, &goal, columns, options)?;
        for column in &mut basis {
            let weight = |entry: &Entry<_>| weights.of(entry.exponents.iter().copied());
            let least = column.iter().map(weight).min();
            column.retain(|entry| Some(weight(entry)) == least);
            column
                .iter_mut()
                .for_each(|entry| entry.exponents = entry.exponents[..variables].into());
        }
        Ok(self.matrix(rows, basis)?)
    }
}

/// Gives each term the power of a further variable that raises it to the degree of the column.
fn homogenise<E>(column: &mut Column<E>) {
    let degree = |entry: &Entry<E>| entry.exponents.iter().sum::<u32>();
    let top = column.iter().map(degree).max().unwrap_or(0);
    for entry in column {
        entry.exponents = [&entry.exponents[..], &[top - degree(entry)]].concat().into();
    }
}
