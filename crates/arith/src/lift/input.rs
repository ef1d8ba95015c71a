//! The input of a lift, laid out for reduction and evaluation.

use num_traits::{Signed, ToPrimitive};

use crate::field::{GaloisField, Term, Word};
use crate::{Int, Integer};

/// A list of polynomials in the parameters, with integer coefficients.
///
/// Its image in a field is laid out as [`Lifted::coefficients`](super::Lifted::coefficients) is.
#[derive(Clone, Debug)]
pub struct Input {
    /// One more than the degree in each parameter, the outermost first.
    pub(super) sides: Vec<usize>,
    /// The number of polynomials.
    width: usize,
    /// The nonzero coefficients with their places: those that fit a word, and the others.
    small: Vec<(usize, i64)>,
    large: Vec<(usize, Int)>,
}

impl Input {
    /// `width` zero polynomials, with room for exponents below `sides`.
    pub fn new(sides: Vec<usize>, width: usize) -> Self {
        Self { sides, width, small: Vec::new(), large: Vec::new() }
    }

    /// Gives polynomial `index` a term that it did not have. In characteristic p, c is in 0..p.
    pub fn push(&mut self, index: usize, exponents: &[usize], c: &Int) {
        debug_assert!(index < self.width && exponents.iter().zip(&self.sides).all(|(e, n)| e < n));
        let cell = exponents.iter().zip(&self.sides).fold(0, |cell, (e, side)| cell * side + e);
        let place = cell * self.width + index;
        match c.to_i64().filter(|&n| n != i64::MIN) {
            Some(n) => self.small.push((place, n)),
            None => self.large.push((place, c.clone())),
        }
    }

    /// The number of coefficients, zeros included.
    pub(super) fn len(&self) -> usize {
        self.sides.iter().product::<usize>() * self.width
    }

    /// The number of nonzero coefficients.
    pub(super) fn term_count(&self) -> usize {
        self.small.len() + self.large.len()
    }

    /// The bits of the sum of the absolute values of all coefficients.
    pub(super) fn norm_bits(&self) -> usize {
        let small: u128 = self.small.iter().map(|(_, c)| u128::from(c.unsigned_abs())).sum();
        self.large.iter().fold(Int::from(small), |sum, (_, c)| sum + c.abs()).bit_length()
    }

    /// From characteristic 0: the coefficients modulo a prime.
    pub(super) fn modulo(&self, field: &Word) -> Vec<u32> {
        self.spread(0, |c| field.small_residue(c), |c| field.residue(c))
    }

    /// From characteristic p: the coefficients in a field of that characteristic.
    pub(super) fn embedded<F: GaloisField>(&self, field: &F) -> Vec<F::Element> {
        self.spread(field.zero(), |c| field.embed(&c.into()), |c| field.embed(c))
    }

    fn spread<E: Clone>(
        &self,
        zero: E,
        small: impl Fn(i64) -> E,
        large: impl Fn(&Int) -> E,
    ) -> Vec<E> {
        let mut cells = vec![zero; self.len()];
        self.small.iter().for_each(|&(place, c)| cells[place] = small(c));
        self.large.iter().for_each(|(place, c)| cells[*place] = large(c));
        cells
    }
}

/// Sets the outermost parameter, of which `side` powers are listed, to x.
pub(super) fn evaluate<F: GaloisField>(
    field: &F,
    coefficients: &[F::Element],
    side: usize,
    x: &F::Element,
) -> Vec<F::Element> {
    let mut value = vec![field.zero(); coefficients.len() / side];
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, x)));
    let terms: Vec<Term<_>> = powers.zip(coefficients.chunks(value.len().max(1))).collect();
    field.combine(&mut value, &terms);
    value
}
