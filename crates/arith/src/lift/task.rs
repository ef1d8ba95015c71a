//! What is lifted, and what a lift gives.

use std::cmp::Ordering;

use valsyz_control::interrupt::make_room_for;
use valsyz_control::{Context, Result};

use crate::Int;
use crate::field::GaloisField;

/// A computation that commutes with maps of rings, except at unlucky primes and points.
pub trait Task: Sync {
    /// The choices that a run made, such as its pivots. They fix the number and the meaning of its
    /// values. A run over the ring itself would have the least key, so of two runs with different
    /// keys, the greater is unlucky.
    type Key: Clone + Ord + Send + Sync;

    /// The result for one image of the input, or `None` if that is known to be unlucky.
    ///
    /// `field` may be a product of fields, where some nonzero elements have no inverse. So a task
    /// inverts each element that it needs to be nonzero. If that fails it must not panic: it
    /// returns anything, or fails as inconsistent.
    fn image<F: GaloisField>(
        &self,
        field: &F,
        input: &[F::Element],
        context: Context,
    ) -> Result<Option<Image<Self::Key, F::Element>>>;

    /// A bound on the degree of the values in a parameter, from that of the input. A task needs one
    /// if at an unlucky prime its values can be fractions, which no interpolant ever fits.
    fn degree_bound(&self, _input_degree: usize) -> usize {
        usize::MAX
    }
}

/// What one run of a task gives.
#[derive(Clone, Debug)]
pub struct Image<K, E> {
    /// See [`Task::Key`].
    pub key: K,
    /// For the least key, the images of fixed elements of the ring.
    pub values: Vec<E>,
}

/// The values of a task as polynomials in the parameters, with coefficients `E`.
#[derive(Clone, Debug)]
pub struct Lifted<K, E> {
    /// The key of all the runs that were joined.
    pub key: K,
    /// One more than the degree in each parameter, the outermost first.
    pub sides: Vec<usize>,
    /// The number of values.
    pub width: usize,
    /// For each monomial in that box of exponents, in lexicographic order, its coefficient in each
    /// of the values.
    pub coefficients: Vec<E>,
}

impl<K: Ord, E> Lifted<K, E> {
    /// The luckier one is less: it has the lesser key, or else has lost less degree.
    pub(super) fn compare_luck(&self, other: &Self) -> Ordering {
        let by_degrees = || other.sides.iter().rev().cmp(self.sides.iter().rev());
        self.key.cmp(&other.key).then_with(by_degrees)
    }
}

impl<K, E> Lifted<K, E> {
    /// The same key and shape, with other coefficients.
    pub(super) fn with<T>(self, coefficients: Vec<T>) -> Lifted<K, T> {
        debug_assert_eq!(coefficients.len(), self.sides.iter().product::<usize>() * self.width);
        Lifted { key: self.key, sides: self.sides, width: self.width, coefficients }
    }

    /// The same over GF(p), if all coefficients lie in that subfield.
    pub(super) fn retracted<F: GaloisField<Element = E>>(
        self,
        field: &F,
    ) -> Option<Lifted<K, Int>> {
        make_room_for::<Int>(self.coefficients.len());
        let retracted: Option<_> = self.coefficients.iter().map(|c| field.retract(c)).collect();
        retracted.map(|coefficients| self.with(coefficients))
    }
}

impl<K, E> From<Image<K, E>> for Lifted<K, E> {
    fn from(Image { key, values }: Image<K, E>) -> Self {
        Self { key, sides: Vec::new(), width: values.len(), coefficients: values }
    }
}

/// When to stop taking images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// When more images change nothing. The caller must prove the result, and may try again.
    Stable {
        /// The number of earlier tries. A later one takes other images, and more of them.
        attempt: u64,
    },
    /// When also the following is proven: a sum of products input·value, with each input at most
    /// once, is zero over the ring if it is zero in all the images that were joined.
    ///
    /// Such a sum has at most the degree of the input plus that of the values, so more points than
    /// that are taken. Its integer coefficients are at most ‖input‖₁·‖values‖_∞, so the product of
    /// the primes is made to exceed that.
    Proven,
}
