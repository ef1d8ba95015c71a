//! Domains as a user would write them, one for each tier of docs/domains.md.

use num_rational::BigRational;
use num_traits::{One, Zero};
use valsyz::prelude::*;
use valsyz::rings::{Fraction, Fractions, NumBigint, Ufd};
use valsyz::valuation::{Model, Primes};

/// Z_(p) behind a new type: the required methods, and `small_remainder` if `ROUNDS`.
#[derive(Clone)]
pub struct Wrapped<const ROUNDS: bool>(pub Zp);

type Rational = Element<Zp>;

impl<const ROUNDS: bool> Ring for Wrapped<ROUNDS> {
    type Element = Rational;

    fn zero(&self) -> Rational {
        self.0.zero()
    }
    fn one(&self) -> Rational {
        self.0.one()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.0.add(a, b)
    }
    fn neg(&self, a: &Rational) -> Rational {
        self.0.neg(a)
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.0.mul(a, b)
    }
    fn is_zero(&self, a: &Rational) -> bool {
        self.0.is_zero(a)
    }
}

impl<const ROUNDS: bool> ValuationDomain for Wrapped<ROUNDS> {
    fn is_unit(&self, a: &Rational) -> bool {
        self.0.is_unit(a)
    }
    fn quotient(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        self.0.quotient(a, b)
    }
    fn small_remainder(&self, a: &Rational, m: &Rational) -> Option<Rational> {
        if ROUNDS { self.0.small_remainder(a, m) } else { None }
    }
}

impl<const ROUNDS: bool> Primes for Wrapped<ROUNDS> {
    fn rank(&self) -> usize {
        self.0.rank()
    }
    fn modulo_prime(&self, height: usize, a: &Rational) -> Rational {
        self.0.modulo_prime(height, a)
    }
}

/// Z_(3)[√3], as pairs (a, b) for a + b·√3, with the required methods alone.
#[derive(Clone)]
pub struct RootThree(pub Zp);

type Pair = [Rational; 2];

impl Ring for RootThree {
    type Element = Pair;

    fn zero(&self) -> Pair {
        [self.0.zero(), self.0.zero()]
    }
    fn one(&self) -> Pair {
        [self.0.one(), self.0.zero()]
    }
    fn add(&self, a: &Pair, b: &Pair) -> Pair {
        [0, 1].map(|i| self.0.add(&a[i], &b[i]))
    }
    fn neg(&self, a: &Pair) -> Pair {
        a.each_ref().map(|c| self.0.neg(c))
    }
    fn mul(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        let [a, b, c, d] = [a, b, c, d].map(|x| self.0.bind(x));
        [a * c + 3 * b * d, a * d + b * c].map(InRing::into_element)
    }
    fn is_zero(&self, a: &Pair) -> bool {
        a.iter().all(|c| self.0.is_zero(c))
    }
}

impl ValuationDomain for RootThree {
    fn is_unit(&self, a: &Pair) -> bool {
        self.0.is_unit(&a[0])
    }
    fn quotient(&self, a: &Pair, b: &Pair) -> Option<Pair> {
        let conjugate = [b[0].clone(), self.0.neg(&b[1])];
        let ([norm, _], [c, d]) = (self.mul(b, &conjugate), self.mul(a, &conjugate));
        Some([self.0.quotient(&c, &norm)?, self.0.quotient(&d, &norm)?])
    }
}

/// Q, with the order at 3.
pub fn order_at_three() -> impl ValuationDomain<Element = Rational> {
    let threes = |n: &Int| {
        let (mut n, mut order) = (n.clone(), 0i64);
        while (&n % 3u32).is_zero() {
            n /= 3u32;
            order += 1;
        }
        order
    };
    let order = move |q: &Rational| threes(q.numerator()) - threes(q.denominator());
    ValuationRing::new(Fractions::new(Integers::new()), order)
}

/// The fractions of `ring` in two parameters, which have the weights 2 and 3.
pub fn weighted<R: Ufd>(ring: R) -> impl ValuationDomain<Element = Fraction<R::Element>> {
    let field = Fractions::new(ring.clone());
    let least = move |f: &R::Element| {
        let mut least = i64::MAX;
        ring.for_each_term(f, |e, _| least = least.min(2 * e[0] as i64 + 3 * e[1] as i64));
        least
    };
    ValuationRing::new(field, move |f| least(f.numerator()) - least(f.denominator()))
}

/// Z_(3) on the type of num-rational, with a model.
#[derive(Clone)]
pub struct OnNumRational;

fn is_prime_to_three(n: &NumBigint) -> bool {
    !(n % 3u32).is_zero()
}

impl Ring for OnNumRational {
    type Element = BigRational;

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }
    fn one(&self) -> BigRational {
        BigRational::one()
    }
    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }
    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }
    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }
    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }
}

impl ValuationDomain for OnNumRational {
    fn is_unit(&self, a: &BigRational) -> bool {
        is_prime_to_three(a.numer())
    }
    fn quotient(&self, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        Some(a / b).filter(|q| is_prime_to_three(q.denom()))
    }
    fn model(&self) -> Option<Model<'_, BigRational>> {
        let shipped = Zp::with_prime(NumBigint::from(3)).ok()?;
        let field = shipped.fractions().clone();
        Some(Model::new(
            shipped,
            move |a: &BigRational| field.ratio(a.numer(), a.denom()),
            |a| BigRational::new_raw(a.numerator().clone(), a.denominator().clone()),
        ))
    }
}
