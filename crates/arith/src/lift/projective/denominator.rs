//! The common denominator of some rational functions, from their values: simultaneous rational
//! interpolation, by the iteration of Beckermann and Labahn (2000).
//!
//! For functions s₁, …, s_k, the vectors (d, n₁, …, n_k) with n_j = s_j·d at all points so far form a
//! module, of which a reduced basis is kept. Each point raises its degree sum by k. So if the true
//! vector has degree δ, it is in the basis after about δ·(k + 1)/k points, and then fits all others.

use crate::field::GaloisField;
use crate::lift::input::evaluate;

/// The number k of the functions.
pub(super) const FUNCTIONS: usize = 3;

const ROWS: usize = FUNCTIONS + 1;

pub(super) struct DenominatorSearch<E> {
    basis: [Candidate<E>; ROWS],
}

/// A vector (d, n₁, …, n_k).
pub(super) struct Candidate<E> {
    /// Its constant coefficients, then those of t, and so on.
    flat: Vec<E>,
    /// How many points in a row it has fitted without a change.
    streak: usize,
}

impl<E: Clone> Candidate<E> {
    pub fn degree(&self) -> usize {
        self.flat.len() / ROWS - 1
    }

    /// Its value at x, of which the first entry is d(x).
    pub fn at<F: GaloisField<Element = E>>(&self, field: &F, x: &E) -> Vec<E> {
        evaluate(field, &self.flat, self.degree() + 1, x)
    }
}

impl<E: Clone> DenominatorSearch<E> {
    pub fn new<F: GaloisField<Element = E>>(field: &F) -> Self {
        let unit_vector = |j| Candidate {
            flat: (0..ROWS).map(|i| if i == j { field.one() } else { field.zero() }).collect(),
            streak: 0,
        };
        Self { basis: std::array::from_fn(unit_vector) }
    }

    /// Takes the values of the functions at one more point.
    pub fn add<F: GaloisField<Element = E>>(&mut self, field: &F, x: &E, values: &[E; FUNCTIONS]) {
        // For each vector, the s_j·d − n_j at x.
        let mut errors = self.basis.each_mut().map(|vector| {
            let at_x = vector.at(field, x);
            let error = |j: usize| field.sub(&field.mul(&values[j], &at_x[0]), &at_x[j + 1]);
            let errors: [E; FUNCTIONS] = std::array::from_fn(error);
            let fits = errors.iter().all(|error| field.is_zero(error));
            vector.streak = if fits { vector.streak + 1 } else { 0 };
            errors
        });
        for j in 0..FUNCTIONS {
            // The lowest vector with an error cancels that of the others, and then takes a factor t − x.
            let wrong = (0..ROWS).filter(|&i| !field.is_zero(&errors[i][j]));
            let Some(pivot) = wrong.min_by_key(|&i| self.basis[i].degree()) else { continue };
            let pivot_errors =
                std::mem::replace(&mut errors[pivot], [(); _].map(|()| field.zero()));
            let pivot_vector = std::mem::take(&mut self.basis[pivot].flat);
            let factor = field.neg(&field.inv(&pivot_errors[j]).expect("the error is not zero"));
            for (vector, errors) in self.basis.iter_mut().zip(&mut errors) {
                if !field.is_zero(&errors[j]) {
                    let weight = field.mul(&errors[j], &factor);
                    field.combine(&mut vector.flat, &[(weight.clone(), &pivot_vector)]);
                    field.combine(errors, &[(weight, &pivot_errors)]);
                }
            }
            let mut product = vec![field.zero(); ROWS];
            product.extend_from_slice(&pivot_vector);
            field.combine(&mut product, &[(field.neg(x), &pivot_vector)]);
            self.basis[pivot].flat = product;
        }
    }

    /// A vector that has fitted this many new points.
    pub fn take_settled(&mut self, points: usize) -> Option<Candidate<E>> {
        let found = self.basis.iter_mut().find(|vector| vector.streak >= points)?;
        Some(Candidate { flat: std::mem::take(&mut found.flat), streak: found.streak })
    }
}
