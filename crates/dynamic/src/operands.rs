//! The matrices of a job, in the ring in which it is computed.
//!
//! Puiseux input is taken to a [`Chart`], and input over Z is freed of its denominators.

use std::borrow::Cow;

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_notation::Polynomials;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Int, Integer, Ring};
use valsyz_syzygy::Coherent;
use valsyz_valuation::unstable::AnyFraction;

use crate::coefficients::{Chart, Scalar};
use crate::erased::Held;
use crate::polynomials::{AnyPolynomial, Polys, RunTimeRing};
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
    /// They make an answer wrong. Over Z, whose jobs cannot see them, that is reported as for `Refuse`.
    Judge,
}

/// Matrices over the ring in which a job is computed, and the way back from it.
pub(crate) struct Operands<'a, const N: usize> {
    pub ring: RunTimeRing,
    pub matrices: [Cow<'a, Polys>; N],
    given_ring: &'a AnyRing,
    chart: Option<Chart>,
}

impl<const N: usize> Operands<'_, N> {
    /// A result, over the ring of the given matrices.
    pub fn result(&self, entries: Polys) -> AnyMatrix {
        AnyMatrix {
            ring: self.given_ring.clone(),
            entries: entries.into_mapped(|f| self.raised(f)),
        }
    }

    /// An entry of a result, in the ring of the given matrices.
    pub fn raised(&self, f: AnyPolynomial) -> AnyPolynomial {
        match &self.chart {
            Some(Chart { raise, .. }) => {
                self.given_ring.polynomials.map_scalars(&f, &mut |c| raise(c))
            }
            None => f,
        }
    }
}

/// Prepares one or more matrices, which must be over the same ring.
pub(crate) fn prepare<'a, const N: usize>(
    given: [(&'a AnyMatrix, Denominators); N],
) -> Result<Operands<'a, N>> {
    let given_ring = &given[0].0.ring;
    let (ring, matrices, chart) = prepare_all(given_ring, &given)?;
    let matrices = matrices.try_into().expect("each matrix is prepared");
    Ok(Operands { ring, matrices, given_ring, chart })
}

fn prepare_all<'a>(
    given_ring: &AnyRing,
    given: &[(&'a AnyMatrix, Denominators)],
) -> Result<(RunTimeRing, Vec<Cow<'a, Polys>>, Option<Chart>)> {
    if let Some((other, _)) = given.iter().find(|(other, _)| other.ring != *given_ring) {
        return Err(Error::DifferentRings {
            first: given_ring.to_string(),
            other: other.ring.to_string(),
        });
    }
    let chart = chart(given_ring, given)?;
    let ring = match &chart {
        Some(chart) => {
            let ring = RunTimeRing::new(chart.domain.clone().into(), given_ring.spec());
            let lower = |f| ring.map_scalars(f, &mut |c| (chart.lower)(c));
            ring.clone().modulo(given_ring.polynomials.relations().map(lower).collect())?
        }
        None => given_ring.polynomials.clone(),
    };
    let mut matrices = Vec::new();
    for (operand, &(AnyMatrix { entries, .. }, rule)) in given.iter().enumerate() {
        let in_operand = |error| Error::in_operand(operand, error);
        // In a quotient ring a scalar may be a zero divisor, so no denominator can be cleared.
        let rule = if ring.is_quotient() && rule != Denominators::Judge {
            Denominators::Refuse
        } else {
            rule
        };
        let matrix = match &chart {
            Some(chart) => {
                Cow::Owned(entries.map(|f| ring.map_scalars(f, &mut |c| (chart.lower)(c))))
            }
            None if given_ring.is_over_integers() => {
                over_integers(&ring, entries, rule).map_err(in_operand)?
            }
            None => Cow::Borrowed(entries),
        };
        if rule == Denominators::Refuse {
            // The library checks this too, but does not say which matrix is at fault.
            ring.require_integral(&matrix).map_err(in_operand)?;
        }
        matrices.push(matrix);
    }
    Ok((ring, matrices, chart))
}

/// The chart that holds all the matrices, if the ring has roots of a parameter.
fn chart(ring: &AnyRing, given: &[(&AnyMatrix, Denominators)]) -> Result<Option<Chart>> {
    let coefficients = || {
        let mut all = Vec::new();
        let entries = given.iter().flat_map(|(matrix, _)| matrix.entries.entries());
        for f in entries.chain(ring.polynomials.relations()) {
            ring.polynomials.each_coefficient(f, &mut |c| all.push(c.clone()));
        }
        all
    };
    ring.shipped().map_or(Ok(None), |shipped| shipped.chart(&coefficients, ring.limits()))
}

/// Fails with the place of the first entry that does not lie in the ring.
pub(crate) fn require_integral(ring: &AnyRing, matrix: &Polys) -> valsyz_rings::Result<()> {
    match ring.is_over_integers() {
        true => over_integers(&ring.polynomials, matrix, Denominators::Refuse).map(drop),
        false => ring.polynomials.require_integral(matrix),
    }
}

/// Over Z/n, the matrix with an integer in place of each fraction whose denominator is a unit.
fn without_unit_denominators(ring: &RunTimeRing, matrix: &Polys) -> Polys {
    let numbers = ring.relations().filter_map(|f| ring.as_scalar(f));
    let modulus =
        numbers.fold(Int::zero(), |gcd, n| gcd.gcd(AnyFraction::inside(&n).numerator().constant()));
    let class = &mut |c: &Scalar| {
        let [above, below] =
            [AnyFraction::inside(c).numerator(), AnyFraction::inside(c).denominator()]
                .map(|it| it.constant());
        let inverse = (!modulus.is_zero() && !below.is_one())
            .then(|| below.inverse_modulo(&modulus))
            .flatten();
        inverse.map_or_else(|| c.clone(), |inverse| integer(above * inverse))
    };
    matrix.map(|f| ring.map_scalars(f, class))
}

fn integer(n: Int) -> Scalar {
    Fractions::new(AnyUfd::Integers).whole(n.into()).wrapped()
}

/// From Q to Z.
fn over_integers<'a>(
    ring: &RunTimeRing,
    matrix: &'a Polys,
    rule: Denominators,
) -> valsyz_rings::Result<Cow<'a, Polys>> {
    let denominator = |line: &[AnyPolynomial]| {
        let mut lcm = Int::one();
        let mut include = |_: &[u32], c: &Scalar| {
            let own = AnyFraction::inside(c).denominator().constant();
            if !own.is_one() {
                lcm = lcm.lcm(own);
            }
        };
        line.iter().for_each(|f| ring.each_term(f, &mut include));
        lcm
    };
    let cleared = |lines: &Polys| {
        Matrix::map_columns(lines, |line| {
            let factor = integer(denominator(line));
            let scale = &mut |c: &Scalar| ring.scalars().mul(c, &factor);
            line.iter().map(|f| ring.map_scalars(f, scale)).collect()
        })
    };
    let require_whole =
        |matrix: &Polys| matrix.require_integral(|f| denominator(std::slice::from_ref(f)).is_one());
    match (require_whole(matrix), rule) {
        (Ok(()), _) => Ok(Cow::Borrowed(matrix)),
        _ if ring.is_quotient() => {
            let classes = without_unit_denominators(ring, matrix);
            require_whole(&classes).map(|()| Cow::Owned(classes))
        }
        (_, Denominators::ClearRows) => {
            Ok(Cow::Owned(cleared(&matrix.transpose()).into_transpose()))
        }
        (_, Denominators::ClearColumns) => Ok(Cow::Owned(cleared(matrix))),
        (Err(error), Denominators::Refuse | Denominators::Judge) => Err(error),
    }
}
