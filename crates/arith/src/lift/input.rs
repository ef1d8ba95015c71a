//! The input of a lift, laid out for reduction and evaluation.

use num_traits::{Signed, ToPrimitive};
use valsyz_control::interrupt::make_room;
use valsyz_control::tuning::CELLS_PER_TERM;
use valsyz_control::{Context, Result};

use crate::field::{GaloisField, Term, Word};
use crate::{Int, Integer};

/// A list of polynomials in the parameters, with integer coefficients, as the list of their terms.
///
/// In a field it is first a list with one coefficient for each term. So an image at one point costs
/// no more than the terms do, however high their degrees.
#[derive(Clone, Debug)]
pub struct Input {
    /// One more than the degree in each parameter, the outermost first.
    pub(super) sides: Vec<usize>,
    /// The number of polynomials.
    width: usize,
    /// For each term, the polynomial that it belongs to.
    owners: Vec<usize>,
    /// For each parameter, its exponent in each term.
    exponents: Vec<Vec<usize>>,
    /// For each term its coefficient, or 0 if that does not fit a word.
    small: Vec<i64>,
    /// Those other coefficients, with the numbers of their terms.
    large: Vec<(usize, Int)>,
}

impl Input {
    /// `width` zero polynomials, with room for exponents below `sides`.
    pub fn new(sides: Vec<usize>, width: usize) -> Self {
        let exponents = vec![Vec::new(); sides.len()];
        Self { sides, width, owners: Vec::new(), exponents, small: Vec::new(), large: Vec::new() }
    }

    /// Gives polynomial `index` a term that it did not have. In characteristic p, c is in 0..p.
    pub fn push(&mut self, index: usize, exponents: &[usize], c: &Int) {
        debug_assert!(index < self.width && exponents.iter().zip(&self.sides).all(|(e, n)| e < n));
        make_room(0);
        let small = c.to_i64().filter(|&n| n != i64::MIN);
        if small.is_none() {
            self.large.push((self.owners.len(), c.clone()));
        }
        self.small.push(small.unwrap_or(0));
        self.owners.push(index);
        self.exponents.iter_mut().zip(exponents).for_each(|(list, &e)| list.push(e));
    }

    /// The number of coefficients in the box of all exponents, zeros included.
    pub(super) fn len(&self) -> usize {
        self.sides.iter().fold(self.width, |cells, &side| cells.saturating_mul(side))
    }

    /// The number of nonzero coefficients.
    pub(super) fn term_count(&self) -> usize {
        self.owners.len()
    }

    /// The bits of the sum of the absolute values of all coefficients.
    pub(super) fn norm_bits(&self) -> usize {
        let small: u128 = self.small.iter().map(|c| u128::from(c.unsigned_abs())).sum();
        self.large.iter().fold(Int::from(small), |sum, (_, c)| sum + c.abs()).bit_length()
    }

    /// From characteristic 0: the coefficients of the terms modulo a prime.
    pub(super) fn modulo(&self, field: &Word) -> Vec<u32> {
        self.coefficients(|c| field.small_residue(c), |c| field.residue(c))
    }

    /// From characteristic p: the coefficients of the terms in a field of that characteristic.
    pub(super) fn embedded<F: GaloisField>(&self, field: &F) -> Vec<F::Element> {
        self.coefficients(|c| field.embed(&c.into()), |c| field.embed(c))
    }

    fn coefficients<E>(&self, small: impl Fn(i64) -> E, large: impl Fn(&Int) -> E) -> Vec<E> {
        let mut list: Vec<E> = self.small.iter().map(|&c| small(c)).collect();
        self.large.iter().for_each(|(term, c)| list[*term] = large(c));
        list
    }

    /// The coefficients of the terms, once the parameter with this number is set to x.
    pub(super) fn substitute<F: GaloisField>(
        &self,
        field: &F,
        coefficients: &[F::Element],
        parameter: usize,
        x: &F::Element,
    ) -> Vec<F::Element> {
        /// A power by squaring takes about this many products.
        const PRODUCTS_OF_A_POWER: usize = 16;
        let listed = self.sides[parameter].min(PRODUCTS_OF_A_POWER * coefficients.len());
        let table: Vec<_> = powers(field, x).take(listed).collect();
        let times_power = |(c, &exponent): (&F::Element, &usize)| match table.get(exponent) {
            Some(power) => field.mul(c, power),
            None => field.mul(c, &field.pow(x, exponent as u64)),
        };
        coefficients.iter().zip(&self.exponents[parameter]).map(times_power).collect()
    }

    /// The values of the polynomials, from the coefficients of the terms once all parameters are set.
    pub(super) fn values<F: GaloisField>(
        &self,
        field: &F,
        coefficients: &[F::Element],
    ) -> Vec<F::Element> {
        let mut values = vec![field.zero(); self.width];
        for (&owner, c) in self.owners.iter().zip(coefficients) {
            values[owner] = field.add(&values[owner], c);
        }
        values
    }

    /// The polynomials in the last parameter, laid out for [`evaluate`], from the coefficients of the terms once
    /// all others are set. `None` if that list is so sparse that the terms cost less.
    pub(super) fn in_last_parameter<F: GaloisField>(
        &self,
        field: &F,
        coefficients: &[F::Element],
    ) -> Option<Vec<F::Element>> {
        let (exponents, side) = (self.exponents.last()?, self.sides.last()?);
        let length = self.width.saturating_mul(*side);
        if length > CELLS_PER_TERM * coefficients.len() {
            return None;
        }
        let mut cells = vec![field.zero(); length];
        for ((owner, exponent), c) in self.owners.iter().zip(exponents).zip(coefficients) {
            let cell = &mut cells[exponent * self.width + owner];
            *cell = field.add(cell, c);
        }
        Some(cells)
    }

    /// From the coefficients of the terms to the whole box of exponents, which is laid out as
    /// [`Lifted::coefficients`](super::Lifted::coefficients) is.
    pub(super) fn spread<F: GaloisField>(
        &self,
        field: &F,
        coefficients: Vec<F::Element>,
        context: Context,
    ) -> Result<Vec<F::Element>> {
        let bytes = self.len().saturating_mul(size_of::<F::Element>());
        context.reserve("an image of the input", bytes)?;
        let mut cells = vec![field.zero(); self.len()];
        let (mut places, mut stride) = (self.owners.clone(), self.width);
        for (exponents, side) in self.exponents.iter().zip(&self.sides).rev() {
            places.iter_mut().zip(exponents).for_each(|(place, e)| *place += e * stride);
            stride *= side;
        }
        places.into_iter().zip(coefficients).for_each(|(place, c)| cells[place] = c);
        Ok(cells)
    }
}

/// 1, x, x², ….
fn powers<F: GaloisField>(field: &F, x: &F::Element) -> impl Iterator<Item = F::Element> {
    std::iter::successors(Some(field.one()), move |power| Some(field.mul(power, x)))
}

/// Sets the outermost parameter, of which `side` powers are listed, to x.
pub(super) fn evaluate<F: GaloisField>(
    field: &F,
    coefficients: &[F::Element],
    side: usize,
    x: &F::Element,
) -> Vec<F::Element> {
    let mut value = vec![field.zero(); coefficients.len() / side];
    let terms: Vec<Term<_>> =
        powers(field, x).zip(coefficients.chunks(value.len().max(1))).collect();
    field.combine(&mut value, &terms);
    value
}
