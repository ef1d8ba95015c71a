//! The rings that the jobs accept: valuation domains, and Z.

use crate::dispatch::{Job, PrimeJob};
use crate::{Integer, Integers, Primes, Ring, ValuationDomain};

/// Every [`ValuationDomain`], and [`Integers`]. Only valsyz implements this trait.
pub trait Coefficients: Ring {
    #[doc(hidden)]
    fn run<J: Job<Self::Element>>(&self, job: J) -> J::Output;
}

impl<V: ValuationDomain> Coefficients for V {
    fn run<J: Job<V::Element>>(&self, job: J) -> J::Output {
        job.locally(self)
    }
}

impl<Z: Integer> Coefficients for Integers<Z> {
    fn run<J: Job<Z>>(&self, job: J) -> J::Output {
        job.over_integers()
    }
}

/// The coefficients over which membership in a module can be decided: every domain that
/// implements [`Primes`], and [`Integers`]. Only valsyz implements this trait.
#[diagnostic::on_unimplemented(note = "a valuation domain needs the `Primes` trait for this job")]
pub trait Decidable: Coefficients {
    #[doc(hidden)]
    fn run_with_primes<J: PrimeJob<Self::Element>>(&self, job: J) -> J::Output;
}

impl<V: Primes> Decidable for V {
    fn run_with_primes<J: PrimeJob<V::Element>>(&self, job: J) -> J::Output {
        job.locally(self)
    }
}

impl<Z: Integer> Decidable for Integers<Z> {
    fn run_with_primes<J: PrimeJob<Z>>(&self, job: J) -> J::Output {
        job.over_integers()
    }
}
