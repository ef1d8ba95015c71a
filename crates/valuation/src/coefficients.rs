//! The rings that the jobs accept: valuation domains, and Z.

use std::convert::Infallible;
use std::marker::PhantomData;

use crate::{Int, Integer, Integers, Primes, Ring, ToInteger, ValuationDomain};

/// Every [`ValuationDomain`], and [`Integers`]. Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::valuation::Coefficients;
///
/// fn rank<C: Coefficients>(ring: &PolyRing<C>, a: &PolyMatrix<C>) -> valsyz::Result<usize> {
///     Ok(a.column_count() - syzygies(ring, a)?.column_count())
/// }
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// assert_eq!(rank(&ring, &ring.parse_matrix("[[1, x], [x, x^2]]")?)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Coefficients: Ring {
    /// **Unstable.** The type itself if it is a valuation domain, and [`NoDomain`] for Z.
    type AsDomain: ValuationDomain<Element = Self::Element>;

    /// **Unstable.** Which of the two kinds of ring this is.
    fn kind(&self) -> Kind<'_, Self::AsDomain>;
}

/// The coefficients over which membership in a module can be decided: every domain that
/// implements [`Primes`], and [`Integers`]. Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::valuation::Decidable;
///
/// fn is_unit_ideal<C: Decidable>(ring: &PolyRing<C>, ideal: &PolyMatrix<C>) -> valsyz::Result<bool> {
///     same_span(ring, ideal, &Matrix::identity(ring, 1))
/// }
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// assert!(is_unit_ideal(&ring, &ring.parse_matrix("[2*x + 1, 4]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(note = "a valuation domain needs the `Primes` trait for this job")]
pub trait Decidable: Coefficients {
    /// **Unstable.** [`Coefficients::AsDomain`], known to have [`Primes`].
    type AsDomainWithPrimes: Primes<Element = Self::Element>;

    /// **Unstable.** Which of the two kinds of ring this is.
    fn kind_with_primes(&self) -> Kind<'_, Self::AsDomainWithPrimes>;
}

/// A ring of [`Coefficients`], for a job to match on.
pub enum Kind<'a, V: Ring> {
    /// A valuation domain.
    Domain(&'a V),
    /// The integers.
    Integers(BackEnd<V::Element>),
}

/// The way between integers of type `E` and the default back end, on which all work over Z is done.
pub struct BackEnd<E> {
    /// To the default back end.
    pub lower: fn(&E) -> Int,
    /// From it.
    pub raise: fn(Int) -> E,
}

impl<V: ValuationDomain> Coefficients for V {
    type AsDomain = V;

    fn kind(&self) -> Kind<'_, V> {
        Kind::Domain(self)
    }
}

impl<V: Primes> Decidable for V {
    type AsDomainWithPrimes = V;

    fn kind_with_primes(&self) -> Kind<'_, V> {
        Kind::Domain(self)
    }
}

impl<Z: Integer> Coefficients for Integers<Z> {
    type AsDomain = NoDomain<Z>;

    fn kind(&self) -> Kind<'_, NoDomain<Z>> {
        Kind::Integers(BackEnd { lower: Z::to_integer, raise: |n| n.to_integer() })
    }
}

impl<Z: Integer> Decidable for Integers<Z> {
    type AsDomainWithPrimes = NoDomain<Z>;

    fn kind_with_primes(&self) -> Kind<'_, NoDomain<Z>> {
        self.kind()
    }
}

/// A type of valuation domain that has no value. It fills [`Kind::Domain`] for Z, which is none.
#[derive(Clone, Debug)]
pub struct NoDomain<Z>(Infallible, PhantomData<Z>);

/// Methods that cannot be called, since there is no `self`.
macro_rules! never_called {
    ($(fn $name:ident($($type:ty),*) -> $output:ty;)*) => {$(
        fn $name(&self $(, _: $type)*) -> $output {
            match self.0 {}
        }
    )*};
}

impl<Z: Integer> Ring for NoDomain<Z> {
    type Element = Z;

    never_called! {
        fn zero() -> Z;
        fn one() -> Z;
        fn add(&Z, &Z) -> Z;
        fn neg(&Z) -> Z;
        fn mul(&Z, &Z) -> Z;
        fn is_zero(&Z) -> bool;
    }
}

impl<Z: Integer> ValuationDomain for NoDomain<Z> {
    never_called! {
        fn is_unit(&Z) -> bool;
        fn quotient(&Z, &Z) -> Option<Z>;
    }
}

impl<Z: Integer> Primes for NoDomain<Z> {
    never_called! {
        fn rank() -> usize;
        fn modulo_prime(usize, &Z) -> Z;
    }
}
