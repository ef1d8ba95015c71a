//! How a job, written in a higher crate, learns what kind of ring it runs on.
//!
//! Rust has no specialisation, so the ring calls back the method of the job that suits it.

use std::borrow::Cow;

use crate::{Element, Integer, Local, Primes, Valuation, ValuationDomain};

/// A [`Local`] domain that stands in for a subring of a domain with elements `E`.
pub trait Model<E>: Sync {
    /// The valuation of the stand-in.
    type Valuation: Valuation;

    /// The stand-in.
    fn local(&self) -> &Local<Self::Valuation>;
    /// Into the stand-in.
    fn lower<'a>(&self, a: &'a E) -> Cow<'a, Element<Local<Self::Valuation>>>;
    /// Back from it.
    fn raise(&self, a: Element<Local<Self::Valuation>>) -> E;
}

/// The tuned form of a job, for [`ValuationDomain::tuned`].
pub trait Tuned<E> {
    /// Its result.
    type Output;
    /// Runs it.
    fn run<M: Model<E>>(self, model: &M) -> Self::Output;
}

/// A job for any [`Coefficients`](crate::Coefficients) with elements `E`.
pub trait Job<E> {
    /// Its result.
    type Output;
    /// Runs it over a valuation domain.
    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Self::Output;
    /// Runs it over Z.
    fn over_integers(self) -> Self::Output
    where
        E: Integer;
}

/// A job for any [`Decidable`](crate::Decidable) ring with elements `E`.
pub trait PrimeJob<E> {
    /// Its result.
    type Output;
    /// Runs it over a valuation domain with known primes.
    fn locally<V: Primes<Element = E>>(self, domain: &V) -> Self::Output;
    /// Runs it over Z.
    fn over_integers(self) -> Self::Output
    where
        E: Integer;
}
