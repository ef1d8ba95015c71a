//! Domains with an algebraic element: GF(q), number fields, and Z\[a\] at a prime.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The type, and the ways to make one |
//! | `generator` | The element a as data, with the checks on it |
//! | `arithmetic` | The field K(a) |
//! | `domain` | The valuation |
//! | `at_prime` | Values and digits at a prime of Z\[a\] |
//! | `simplify` | Short multiples of a vector |
//! | `model` | The way to the engine |

mod arithmetic;
mod at_prime;
mod domain;
mod generator;
mod model;
mod simplify;

use std::fmt::{self, Display};
use std::sync::Arc;

use at_prime::AtPrime;
pub use generator::{Generator, MAX_EXTENSION_DEGREE};
pub use model::{BoxedExtensionModel, ExtensionModel};
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use crate::names::DomainName;
use crate::tower::AnyFraction;
use crate::{
    Adic, Field, Int, Integer, Local, Poly, PolyRing, PrimeField, Primes, Puiseux,
    RationalFunctions, Rationals, Result, Ring, Shipped, ToInteger, Trivial, Ufd, Valuation, Value,
    Valued, Zp,
};

/// A shipped domain `S` with an algebraic element a adjoined.
///
/// | Domain | Made by |
/// |---|---|
/// | GF(q) | [`Local::extension`] of a [`FiniteField`](crate::FiniteField) |
/// | A number field | [`NumberField::new`] |
/// | Z\[a\] at a prime: split, inert or ramified | [`localised`](Extension::localised) or [`localised_at`](Extension::localised_at) |
/// | Parameters over one of those fields | [`laurent`](Extension::laurent), [`puiseux`](Extension::puiseux) or [`lex`](Extension::lex) |
///
/// An element is a polynomial in a, of lower degree than a has, over the fraction field of `S`. For
/// degree n, a product or a quotient takes about n² operations there. Values extend those of `S`, so a
/// uniformiser at a prime with the ramification index e has the value 1/e.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = NumberField::new("i", [1, 0, 1])?.localised(2)?;
/// assert_eq!(v.to_string(), "NumberField(i^2+1)_(2)");
/// assert_eq!(v.valuation(&v.parse_element("1 + i")?).unwrap().to_string(), "1/2");
///
/// let ring = PolyRing::new(v, "x");
/// let basis = syzygies(&ring, &ring.parse_matrix("[[2, (1 + i)*x]]")?)?;
/// assert!(same_span(&ring, &basis, &ring.parse_matrix("[[x], [i - 1]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Extension<S: Extensible> {
    /// The polynomials in a over `S`.
    polynomials: PolyRing<S>,
    definition: Arc<Definition<S>>,
}

#[derive(Debug)]
struct Definition<S: Ring> {
    generator: Generator,
    /// aⁿ on the lower powers.
    highest_power: Poly<S::Element>,
    prime: Option<Localisation<S>>,
}

/// A prime of Z\[a\]. Then `S` is Z_(p), and these are the maps between its fractions and the engine's.
#[derive(Debug)]
struct Localisation<S: Ring> {
    place: AtPrime,
    lower: fn(&S, &S::Element) -> AnyFraction,
    raise: fn(&S, AnyFraction) -> S::Element,
    /// The class of an integer modulo a word; `None` for a fraction.
    class: fn(&S, &S::Element, u64) -> Option<u64>,
}

/// A number field, trivially valued.
pub type NumberField<Z = Int> = Extension<Rationals<Z>>;

/// A domain that an [`Extension`] can be built on: every [`Shipped`] one.
///
/// This trait is sealed.
pub trait Extensible: Shipped + Primes + Valued<Value = Value> + Eq + fmt::Debug {
    /// **Unstable.** a/b in the fraction field; `None` for b = 0.
    fn ratio(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;
    /// **Unstable.** The image of an integer.
    fn embed(&self, n: &Int) -> Self::Element;
    /// **Unstable.** p, or `None` in characteristic 0.
    fn characteristic(&self) -> Option<Int>;
    /// **Unstable.** The parts of the domain's name.
    fn name_parts(&self) -> DomainName;
}

impl<W: Valuation> Extensible for Local<W> {
    fn ratio(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.fractions().div(a, b)
    }
    fn embed(&self, n: &Int) -> Self::Element {
        self.big_integer(n)
    }
    fn characteristic(&self) -> Option<Int> {
        self.fractions().ring().characteristic().map(ToInteger::to_integer)
    }
    fn name_parts(&self) -> DomainName {
        DomainName::of(self)
    }
}

impl<W: Valuation> Extensible for Puiseux<W> {
    fn ratio(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.fraction(a, b)
    }
    fn embed(&self, n: &Int) -> Self::Element {
        self.substitute(self.unramified().embed(n), 1).expect("1 is positive")
    }
    fn characteristic(&self) -> Option<Int> {
        self.unramified().characteristic()
    }
    fn name_parts(&self) -> DomainName {
        DomainName { is_puiseux: true, ..self.unramified().name_parts() }
    }
}

fn integers(list: impl IntoIterator<Item = impl ToInteger>) -> Vec<Int> {
    list.into_iter().map(|c| c.to_integer()).collect()
}

impl<R: Ufd> Local<Trivial<R>> {
    /// This field with a root of the polynomial with these coefficients, constant term first. Over Q
    /// it must be monic.
    ///
    /// Fails with [`Error::MinimalPolynomial`](crate::Error::MinimalPolynomial), which names a factor
    /// if there is one, and with [`Error::Limit`](crate::Error::Limit) past [`MAX_EXTENSION_DEGREE`].
    ///
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let nine = FiniteField::new(3)?.extension("a", [1, 0, 1])?;
    /// assert!(nine.is_one(&nine.pow(&nine.parse_element("a + 1")?, 8)));
    /// assert!(FiniteField::new(5)?.extension("a", [1, 0, 1]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extension(
        &self,
        name: &str,
        coefficients: impl IntoIterator<Item = impl ToInteger>,
    ) -> Result<Extension<Self>> {
        let field = self.characteristic().map(PrimeField::assuming_prime);
        Ok(self.adjoin(Generator::new(name, integers(coefficients), field.as_ref())?))
    }
}

impl<W: Valuation> Local<W> {
    /// **Unstable.** The generator must have been checked over the constants of this domain. It has a
    /// prime exactly if this is Z_(p).
    pub fn adjoin(&self, generator: Generator) -> Extension<Self> {
        let prime = AtPrime::of(&generator).map(|place| Localisation {
            place,
            lower: |v: &Self, a| v.fractions().erase(a),
            raise: |v, a| v.fractions().restore(a),
            class: |v, a, modulus| {
                let (ring, mut class) = (v.fractions().ring(), Some(0));
                ring.for_each_term(a.numerator(), |_, n| {
                    class = n.mod_floor(&modulus.into()).to_u64()
                });
                class.filter(|_| ring.is_one(a.denominator()))
            },
        });
        Extension::of(self.clone(), generator, prime)
    }
}

impl NumberField {
    /// Q(a), for a root of the monic polynomial with these coefficients, constant term first.
    ///
    /// It fails as [`Local::extension`] does, which also serves the other back end.
    pub fn new(name: &str, coefficients: impl IntoIterator<Item = impl ToInteger>) -> Result<Self> {
        Rationals::new().extension(name, coefficients)
    }
}

impl<Z: Integer> NumberField<Z> {
    /// Z\[a\] localised at the one prime above p.
    ///
    /// Fails with [`Error::NotPrime`](crate::Error::NotPrime), with
    /// [`Error::PrimeIdeal`](crate::Error::PrimeIdeal) if there are several, which it lists, and with
    /// [`Error::NotAValuationRing`](crate::Error::NotAValuationRing) if Dedekind's criterion fails.
    pub fn localised(&self, p: impl ToInteger) -> Result<Extension<Zp<Z>>> {
        self.at_prime(p.to_integer(), None)
    }

    /// Z\[a\] localised at the prime (p, g(a)), for the g with these coefficients, constant term first.
    ///
    /// It fails as [`localised`](Extension::localised) does, and if that ideal is no prime.
    pub fn localised_at(
        &self,
        p: impl ToInteger,
        coefficients: impl IntoIterator<Item = impl ToInteger>,
    ) -> Result<Extension<Zp<Z>>> {
        self.at_prime(p.to_integer(), Some(integers(coefficients)))
    }

    fn at_prime(&self, p: Int, second: Option<Vec<Int>>) -> Result<Extension<Zp<Z>>> {
        let generator = self.generator().at_prime(&PrimeField::new(&p)?, second)?;
        Ok(Zp::with_prime(p.to_integer())?.adjoin(generator))
    }
}

impl<R: Ufd> Extension<Local<Trivial<R>>> {
    /// Rational functions over this field, as [`Local::rational_functions`].
    pub fn rational_functions(&self, names: &[impl AsRef<str>]) -> Extension<RationalFunctions> {
        self.over(self.base().rational_functions(names))
    }

    /// k\[t\]_(t) over this field, as [`Local::laurent`].
    pub fn laurent(&self, t: &str) -> Extension<Local<Adic<Trivial<R>>>> {
        self.over(self.base().laurent(t))
    }

    /// The same with all rational powers of t, as [`Local::puiseux`].
    pub fn puiseux(&self, t: &str) -> Extension<Puiseux<Trivial<R>>> {
        self.over(self.base().puiseux(t))
    }

    /// Rank 2 over this field, as [`Local::lex`].
    pub fn lex(&self, s: &str, t: &str) -> Extension<Local<Adic<Adic<Trivial<R>>>>> {
        self.over(self.base().lex(s, t))
    }
}

impl<S: Extensible> Extension<S> {
    fn of(base: S, generator: Generator, prime: Option<Localisation<S>>) -> Self {
        let lower_terms = generator.minimal_polynomial()[..generator.degree()].iter();
        let highest_power = Poly::new(&base, lower_terms.map(|c| base.embed(&-c)).collect());
        let polynomials = PolyRing::new(base, generator.name());
        Self { polynomials, definition: Arc::new(Definition { generator, highest_power, prime }) }
    }

    /// **Unstable.** The same generator over another domain with the same field of constants.
    pub fn over<T: Extensible>(&self, base: T) -> Extension<T> {
        debug_assert!(self.definition.prime.is_none());
        Extension::of(base, self.generator().clone(), None)
    }

    /// The domain that a is adjoined to. Its fractions are the coefficients of the elements.
    pub fn base(&self) -> &S {
        self.polynomials.base()
    }

    /// The description of a.
    pub fn generator(&self) -> &Generator {
        &self.definition.generator
    }

    /// The element Σ cₖ·aᵏ, for any number of coefficients, constant term first.
    pub fn element(&self, coefficients: impl IntoIterator<Item = S::Element>) -> Poly<S::Element> {
        self.reduced(coefficients.into_iter().collect())
    }
}

/// Two domains are equal if they have the same name.
impl<S: Extensible> PartialEq for Extension<S> {
    fn eq(&self, other: &Self) -> bool {
        self.base() == other.base() && self.generator() == other.generator()
    }
}

impl<S: Extensible> Eq for Extension<S> {}

/// As in `GF(3, a^2+1)[t]_(t)` or `NumberField(a^2+1)_(5, a-2)`.
impl<S: Extensible> Display for Extension<S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let constants = self.generator().ring_name(self.base().characteristic().as_ref());
        DomainName { constants, ..self.base().name_parts() }.fmt(f)
    }
}
