//! The coefficients of the shipped domains as data: quotients of polynomials over Z.

use num_integer::Integer as _;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Fraction, Fractions, Int, Ufd};
use valsyz_text::Notation;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};
use valsyz_valuation::{Extensible, Extension};

use super::scalar::AnyPuiseux;

/// The terms of a polynomial: for each, the exponent of every variable, and the coefficient.
pub type Terms<C> = Vec<(Vec<i64>, C)>;

/// A quotient of two polynomials with integer coefficients.
///
/// Their exponents are those of the parameters, and then of the algebraic element. In an
/// [`Entry`](crate::unstable::Entry) those of the variables follow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    /// The numerator.
    pub above: Terms<Int>,
    /// The denominator.
    pub below: Terms<Int>,
    /// The exponents of the first parameter count steps of t^(1/n), for this n.
    pub ramification: usize,
}

/// A domain whose fractions are [`Quotient`]s.
pub trait Scalars: Notation {
    /// The sum of terms with no negative exponent.
    fn whole(&self, terms: Terms<Int>, ramification: usize) -> Self::Element;

    /// `a` as a quotient.
    fn to_quotient(&self, a: &Self::Element) -> Quotient;

    /// The least n for which `a` is a function of t^(1/n).
    fn ramification(_a: &Self::Element) -> usize {
        1
    }
}

fn terms_of<R: Ufd<Integer = Int>>(ring: &R, a: &R::Element) -> Terms<Int> {
    let mut terms = Vec::new();
    ring.for_each_term(a, |powers, c| {
        terms.push((powers.iter().map(|&n| n as i64).collect(), c.clone()));
    });
    terms
}

fn sum_of<R: Ufd<Integer = Int>>(field: &Fractions<R>, terms: Terms<Int>) -> Fraction<R::Element> {
    let mut sum = field.ring().zero();
    for (monomial, c) in terms {
        let powers: Vec<usize> = monomial.iter().map(|&n| n as usize).collect();
        field.ring().add_term(&mut sum, &powers, c);
    }
    field.whole(sum)
}

impl Quotient {
    fn of<R: Ufd<Integer = Int>>(ring: &R, a: &Fraction<R::Element>, ramification: usize) -> Self {
        let [above, below] = [a.numerator(), a.denominator()].map(|f| terms_of(ring, f));
        Self { above, below, ramification }
    }
}

impl Scalars for AnyLocal {
    fn whole(&self, terms: Terms<Int>, _: usize) -> AnyFraction {
        sum_of(self.fractions(), terms)
    }

    fn to_quotient(&self, a: &AnyFraction) -> Quotient {
        Quotient::of(self.fractions().ring(), a, 1)
    }
}

impl Scalars for AnyPuiseux {
    fn whole(&self, terms: Terms<Int>, ramification: usize) -> Self::Element {
        let sum = sum_of(self.unramified().fractions(), terms);
        self.substitute(sum, ramification).expect("a ramification is positive")
    }

    fn to_quotient(&self, a: &Self::Element) -> Quotient {
        Quotient::of(self.unramified().fractions().ring(), a.fraction(), a.ramification())
    }

    fn ramification(a: &Self::Element) -> usize {
        a.ramification()
    }
}

impl<S: Extensible + Scalars> Scalars for Extension<S> {
    fn whole(&self, terms: Terms<Int>, ramification: usize) -> Self::Element {
        let mut coordinates: Vec<Terms<Int>> = Vec::new();
        for (mut monomial, c) in terms {
            let power = monomial.pop().expect("the algebraic element has an exponent") as usize;
            coordinates.resize(coordinates.len().max(power + 1), Vec::new());
            coordinates[power].push((monomial, c));
        }
        self.element(coordinates.into_iter().map(|it| self.base().whole(it, ramification)))
    }

    fn to_quotient(&self, a: &Self::Element) -> Quotient {
        let chart = self.base().model_for(&mut a.into_iter());
        let lower = |c| chart.lower(c).expect("a chart holds the input that it was made for");
        let coordinates: Vec<AnyFraction> = a.into_iter().map(lower).collect();
        let field = chart.domain().fractions();
        let (numerators, denominator) = field.clear_denominators(&Vec::from_iter(&coordinates));
        let times_power = |(power, f): (i64, &AnyElement)| {
            let mut terms = terms_of(field.ring(), f);
            terms.iter_mut().for_each(|(monomial, _)| monomial.push(power));
            terms
        };
        Quotient {
            above: (0..).zip(&numerators).flat_map(times_power).collect(),
            below: times_power((0, &denominator)),
            ramification: a.into_iter().map(S::ramification).fold(1, |n, m| n.lcm(&m)),
        }
    }
}
