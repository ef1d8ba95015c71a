//! The matrices of a job, in the ring in which it is computed.
//!
//! Puiseux input lies in the Laurent domain of one root of t, its *chart*, and is computed on there.
//! So each job is compiled for three rings: Z\[x\], and one or several variables over [`AnyLocal`].

use std::borrow::Cow;

use num_integer::Integer as _;
use valsyz_engine::IntegerMatrix;
use valsyz_engine::convert::{FractionMatrix, clear_denominators, over_rationals};
use valsyz_multivar::{MultiPoly, MultiRing};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Integers, Poly, PolyRing, Ring};
use valsyz_syzygy::Coherent;
use valsyz_text::{Limit, Limits};
use valsyz_valuation::Shipped;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, BoxedModel};

use crate::typed::{AnyPuiseux, Typed, Variant};
use crate::{AnyMatrix, AnyRing, Error, Result};

/// What a job does with coefficients in the fraction field, in one of its matrices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Denominators {
    /// Scaling a row changes nothing.
    ClearRows,
    /// Scaling a column changes nothing.
    ClearColumns,
    /// They are an error.
    Refuse,
    /// They make an answer wrong. Over Z, whose type cannot hold them, that is reported as for
    /// `Refuse`.
    Judge,
}

type Back<'a, T> = Box<dyn Fn(Matrix<T>) -> Typed + 'a>;

/// Matrices over the ring `P`, and the way back from it.
pub(crate) struct Operands<'a, P: Ring> {
    pub ring: P,
    pub matrices: Vec<Cow<'a, Matrix<P::Element>>>,
    given_ring: &'a AnyRing,
    back: Back<'a, P::Element>,
}

impl<P: Coherent> Operands<'_, P> {
    /// A result, over the ring of the given matrices.
    pub fn result(&self, matrix: Matrix<P::Element>) -> AnyMatrix {
        AnyMatrix { ring: self.given_ring.clone(), typed: (self.back)(matrix) }
    }

    fn checked(self, given: &[(&AnyMatrix, Denominators)]) -> Result<Self> {
        for (operand, (matrix, (_, rule))) in self.matrices.iter().zip(given).enumerate() {
            if *rule == Denominators::Refuse {
                // The library checks this too, but does not say which matrix is at fault.
                self.ring
                    .require_integral(matrix)
                    .map_err(|error| Error::in_operand(operand, error))?;
            }
        }
        Ok(self)
    }
}

pub(crate) enum Prepared<'a> {
    Integers(Operands<'a, PolyRing<Integers>>),
    One(Operands<'a, PolyRing<AnyLocal>>),
    Several(Operands<'a, MultiRing<AnyLocal>>),
}

/// Prepares one or more matrices, which must be over the same ring.
pub(crate) fn prepare<'a>(given: &[(&'a AnyMatrix, Denominators)]) -> Result<Prepared<'a>> {
    let first = given[0].0;
    let given_ring = &first.ring;
    if let Some((other, _)) = given.iter().find(|(other, _)| other.ring != *given_ring) {
        return Err(Error::DifferentRings {
            first: given_ring.to_string(),
            other: other.ring.to_string(),
        });
    }
    Ok(match &first.typed {
        Typed::One(over) if given_ring.is_over_integers() => {
            let rules = given.iter().map(|(_, rule)| *rule);
            let matrices = unwrapped(&over.ring, given).into_iter().zip(rules).enumerate();
            let matrices = matrices.map(|(i, (a, rule))| over_integers(a, rule, i).map(Cow::Owned));
            Prepared::Integers(Operands {
                ring: PolyRing::new(Integers::new(), over.ring.name()),
                matrices: matrices.collect::<Result<_>>()?,
                given_ring,
                back: Box::new(|a| over.ring.wrap(over_rationals(a))),
            })
        }
        Typed::One(over) => Prepared::One(as_they_are(&over.ring, given)?),
        Typed::Several(over) => Prepared::Several(as_they_are(&over.ring, given)?),
        Typed::PuiseuxOne(over) => {
            let (domain, matrices) = (over.ring.base(), unwrapped(&over.ring, given));
            let inputs = matrices.iter().flat_map(|a| a.entries()).flat_map(Poly::coefficients);
            let chart = chart(domain, inputs.collect(), given_ring.limits())?;
            let lower = |f: &Poly<_>| f.map_injective(|c| chart.lower(c));
            let operands = Operands {
                ring: PolyRing::new(chart.domain().clone(), over.ring.name()),
                matrices: matrices.iter().map(|a| Cow::Owned(a.map(lower))).collect(),
                given_ring,
                back: Box::new(move |a: FractionMatrix| {
                    over.ring.wrap(a.into_mapped(|f| f.into_mapped(|c| chart.raise(c))))
                }),
            };
            Prepared::One(operands.checked(given)?)
        }
        Typed::PuiseuxSeveral(over) => {
            let (domain, matrices) = (over.ring.base(), unwrapped(&over.ring, given));
            let inputs =
                matrices.iter().flat_map(|a| a.entries()).flat_map(MultiPoly::coefficients);
            let chart = chart(domain, inputs.collect(), given_ring.limits())?;
            let lower = |f: &MultiPoly<_>| f.map(chart.domain(), |c| chart.lower(c));
            let operands = Operands {
                ring: MultiRing::new(chart.domain().clone(), over.ring.names()),
                matrices: matrices.iter().map(|a| Cow::Owned(a.map(lower))).collect(),
                given_ring,
                back: Box::new(move |a: Matrix<MultiPoly<Element<AnyLocal>>>| {
                    over.ring.wrap(a.map(|f| f.map(domain, |c| chart.raise(c.clone()))))
                }),
            };
            Prepared::Several(operands.checked(given)?)
        }
    })
}

/// The matrices, which are all over `ring`.
fn unwrapped<'a, P: Variant>(
    _ring: &P,
    given: &[(&'a AnyMatrix, Denominators)],
) -> Vec<&'a Matrix<P::Element>> {
    given.iter().map(|(a, _)| P::unwrap(&a.typed).expect("equal rings have one type")).collect()
}

fn as_they_are<'a, P: Variant + Coherent>(
    ring: &'a P,
    given: &[(&'a AnyMatrix, Denominators)],
) -> Result<Operands<'a, P>> {
    let operands = Operands {
        ring: ring.clone(),
        matrices: unwrapped(ring, given).into_iter().map(Cow::Borrowed).collect(),
        given_ring: &given[0].0.ring,
        back: Box::new(|a| ring.wrap(a)),
    };
    operands.checked(given)
}

/// From Q to Z.
fn over_integers(
    matrix: &FractionMatrix,
    rule: Denominators,
    operand: usize,
) -> Result<IntegerMatrix> {
    match rule {
        Denominators::ClearRows => {
            return Ok(clear_denominators(&matrix.transpose()).into_transpose());
        }
        Denominators::ClearColumns => {}
        Denominators::Refuse | Denominators::Judge => {
            let z = Integers::new();
            let has_denominator = |f: &Poly<Element<AnyLocal>>| {
                f.coefficients().iter().any(|c| !z.is_one(c.denominator().constant()))
            };
            if let Some(k) = matrix.entries().position(has_denominator) {
                let (column, row) = k.div_rem(&matrix.row_count());
                return Err(Error::NotIntegral { operand, row, column });
            }
        }
    }
    Ok(clear_denominators(matrix))
}

/// The least chart that holds `inputs`. Two matrices that are each within the limits can need one
/// that is far past them.
fn chart(domain: &AnyPuiseux, inputs: Vec<&Element<AnyPuiseux>>, limits: &Limits) -> Result<Chart> {
    let n = inputs
        .iter()
        .fold(1, |n: usize, a| (n / n.gcd(&a.ramification())).saturating_mul(a.ramification()));
    let degrees = inputs.iter().filter_map(|a| {
        let degree = a.fraction().numerator().degree().max(a.fraction().denominator().degree());
        degree.map(|degree| degree.saturating_mul(n / a.ramification()))
    });
    for (limit, value) in [(Limit::Ramification, n), (Limit::Degree, degrees.max().unwrap_or(0))] {
        if value as u64 > limits.get(limit) {
            let reason = format!("together the matrices need powers of t^(1/{n}), past a limit");
            return Err(Error::PastLimit { limit, reason });
        }
    }
    Ok(Chart(domain.model_for(&mut inputs.into_iter())))
}

/// The model of a chart. Its maps cannot fail on the input that it was made for.
struct Chart(BoxedModel<'static, Element<AnyPuiseux>>);

impl Chart {
    fn domain(&self) -> &AnyLocal {
        self.0.domain()
    }
    fn lower(&self, a: &Element<AnyPuiseux>) -> AnyFraction {
        self.0.lower(a).expect("the chart holds the input")
    }
    fn raise(&self, a: AnyFraction) -> Element<AnyPuiseux> {
        self.0.raise(a).expect("a chart lies in its domain")
    }
}
