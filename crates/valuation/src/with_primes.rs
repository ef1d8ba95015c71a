//! A valuation ring that has stated its prime ideals.

use crate::model::BoxedModel;
use crate::modulo::residue_characteristic;
use crate::shipped_field::FieldModel;
use crate::{
    Error, Field, Primes, Result, Ring, ValuationDomain, ValuationRing, ValueGroup, Valued,
    ring_methods_of,
};

/// The residue characteristic is looked for up to this number, at one value for each integer.
const MOST_RESIDUE_CHARACTERISTIC: usize = 1000;

/// A [`ValuationRing`] that has [`Primes`], and so can solve systems, verify any list of generators,
/// and in rank at most 1 compute Gröbner bases.
///
/// [`ValuationRing::with_rank`] and [`ValuationRing::with_primes`] make one. `H` tells the height of
/// the least prime that holds the elements of a value.
#[derive(Clone, Debug)]
pub struct WithPrimes<V: Ring, H> {
    domain: V,
    rank: usize,
    height: H,
    /// A few short non-units, the one of least value first. Remainders modulo them keep classes short.
    moduli: Vec<V::Element>,
}

impl<F: Field, G: ValueGroup, W> ValuationRing<F, W>
where
    W: Fn(&F::Element) -> G + Clone + Send + Sync,
{
    /// States the rank of the valuation, which is 1 if its values are real numbers.
    ///
    /// For any rank but 1 the values must be `()`, or nested pairs of `i64`. Any other group needs
    /// [`with_primes`](Self::with_primes). The rank 1 is taken on trust for such a group. If the true
    /// rank is higher, no check notices, and `solve` and `verify` may answer wrongly.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the type of the values shows another rank, or if it shows none and
    /// `rank` is not 1.
    ///
    /// # Example
    /// ```
    /// use valsyz::prelude::*;
    /// use valsyz::rings::{Fraction, Fractions};
    ///
    /// let twos = |n: &Int| n.trailing_zeros().unwrap() as i64;
    /// let order = move |q: &Fraction<Int>| twos(q.numerator()) - twos(q.denominator());
    /// let v = ValuationRing::new(Fractions::new(Integers::new()), order).with_rank(1)?;
    /// let ring = PolyRing::new(v, "x");
    /// assert!(same_span(&ring, &ring.parse_matrix("[2*x + 1, 8]")?, &ring.parse_matrix("[1]")?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_rank(self, rank: usize) -> Result<WithPrimes<Self, ByCoordinates<G>>> {
        let refuse = |reason: String| {
            Err(Error::Unsupported(format!("the rank {rank} {reason}; use `with_primes`")))
        };
        match G::zero().leading_zero_count() {
            Some(own) if own != rank => refuse(format!("for values of rank {own}")),
            None if rank != 1 => refuse("for values that do not show their coordinates".into()),
            _ => Ok(self.with_primes(rank, |value| 1 + value.leading_zero_count().unwrap_or(0))),
        }
    }

    /// States the primes 0 ⊂ P₁ ⊂ … ⊂ P_rank. For a positive value, `height` gives the least h for which
    /// P_h holds the elements of that value. So it is 1 for the greatest values, and `rank` for the least.
    ///
    /// [`laws::check_primes`](crate::laws::check_primes) tests the statement, but cannot find a prime
    /// that it leaves out.
    ///
    /// ```
    /// use valsyz::prelude::*;
    /// use valsyz::valuation::Value;
    ///
    /// let lex = Rationals::new().lex("s", "t");
    /// let v = ValuationRing::new(lex.fractions().clone(), |a: &_| lex.valuation(a).unwrap())
    ///     .with_primes(2, |value: &Value| if value.coordinate(0).0 > 0 { 1 } else { 2 });
    /// laws::check_primes(&v, &lex.uniformisers())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_primes<H>(self, rank: usize, height: H) -> WithPrimes<Self, H>
    where
        H: Fn(&G) -> usize + Clone + Send + Sync,
    {
        let mut moduli = FieldModel::of(self.field()).map_or_else(Vec::new, |it| it.parameters());
        moduli.extend(residue_characteristic(&self, MOST_RESIDUE_CHARACTERISTIC).map(|(_, p)| p));
        moduli.retain(|m| self.valuation(m).is_some_and(|value| value > G::zero()));
        moduli.sort_by_cached_key(|m| self.valuation(m));
        WithPrimes { domain: self, rank, height, moduli }
    }
}

/// The heights that the coordinates of a value show.
type ByCoordinates<G> = fn(&G) -> usize;

impl<V: Ring, H> WithPrimes<V, H> {
    /// The ring that this one was made from. The two have the same elements.
    pub fn domain(&self) -> &V {
        &self.domain
    }
}

impl<V: Ring, H: Clone + Send + Sync> Ring for WithPrimes<V, H> {
    type Element = V::Element;

    ring_methods_of!(domain);
}

impl<V: ValuationDomain, H: Clone + Send + Sync> ValuationDomain for WithPrimes<V, H> {
    fn is_unit(&self, a: &V::Element) -> bool {
        self.domain.is_unit(a)
    }
    fn quotient(&self, a: &V::Element, b: &V::Element) -> Option<V::Element> {
        self.domain.quotient(a, b)
    }
    fn divides(&self, b: &V::Element, a: &V::Element) -> bool {
        self.domain.divides(b, a)
    }
    fn contains(&self, a: &V::Element) -> bool {
        self.domain.contains(a)
    }
    fn simplify(&self, vector: &mut [&mut V::Element]) {
        self.domain.simplify(vector);
    }
    fn small_remainder(&self, a: &V::Element, m: &V::Element) -> Option<V::Element> {
        self.domain.small_remainder(a, m)
    }
    fn small_associate(&self, a: &V::Element) -> V::Element {
        self.domain.small_associate(a)
    }
    fn engine_model(
        &self,
        inputs: &mut dyn Iterator<Item = &V::Element>,
    ) -> Result<Option<BoxedModel<'_, V::Element>>> {
        self.domain.engine_model(inputs)
    }
    fn field_model(&self) -> Option<BoxedModel<'_, V::Element>> {
        self.domain.field_model()
    }
}

impl<V: Valued, H: Clone + Send + Sync> Valued for WithPrimes<V, H> {
    type Value = V::Value;

    fn valuation(&self, a: &V::Element) -> Option<V::Value> {
        self.domain.valuation(a)
    }
}

impl<V: Valued, H: Fn(&V::Value) -> usize + Clone + Send + Sync> Primes for WithPrimes<V, H> {
    fn rank(&self) -> usize {
        self.rank
    }

    fn modulo_prime(&self, height: usize, a: &V::Element) -> V::Element {
        let lies_in_prime = |a: &V::Element| {
            self.valuation(a).is_none_or(|value| {
                value > V::Value::zero() && (height >= self.rank || (self.height)(&value) <= height)
            })
        };
        if lies_in_prime(a) {
            return self.zero();
        }
        let modulus = self.moduli.iter().find(|m| lies_in_prime(m));
        modulus.and_then(|m| self.small_remainder(a, m)).unwrap_or_else(|| a.clone())
    }
}
