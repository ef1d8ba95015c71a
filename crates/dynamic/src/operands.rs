//! The matrices of a job, in the ring in which it is computed.
//!
//! Puiseux input is taken to a [chart](crate::chart), so no job is compiled for such a domain.

use std::borrow::Cow;

use num_integer::Integer as _;
use valsyz_engine::IntegerMatrix;
use valsyz_engine::convert::{FractionMatrix, clear_denominators, over_rationals};
use valsyz_laurent::{LaurentPoly, LaurentRing};
use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Integers, Poly, PolyRing, Ring};
use valsyz_syzygy::Coherent;
use valsyz_valuation::Extension;
use valsyz_valuation::unstable::AnyLocal;

use crate::chart::{Chart, HasCharts};
use crate::shape::Shape;
use crate::typed::{Shaped, Typed, Variant, with_shape};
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

/// Declares [`Prepared`], and the way into each of its variants.
macro_rules! prepared {
    ($($variant:ident: $ring:ty,)*) => {
        /// The rings that the jobs are compiled for.
        pub(crate) enum Prepared<'a> {
            $($variant(Operands<'a, $ring>),)*
        }

        $(impl<'a> From<Operands<'a, $ring>> for Prepared<'a> {
            fn from(operands: Operands<'a, $ring>) -> Self {
                Self::$variant(operands)
            }
        })*
    };
}

prepared! {
    Integers: PolyRing<Integers>,
    One: PolyRing<AnyLocal>,
    ExtensionOne: PolyRing<Extension<AnyLocal>>,
    Several: MultiRing<AnyLocal>,
    ExtensionSeveral: MultiRing<Extension<AnyLocal>>,
    LaurentIntegers: LaurentRing<PolyRing<Integers>>,
    LaurentOne: LaurentRing<PolyRing<AnyLocal>>,
    LaurentExtensionOne: LaurentRing<PolyRing<Extension<AnyLocal>>>,
    LaurentSeveral: LaurentRing<MultiRing<AnyLocal>>,
    LaurentExtensionSeveral: LaurentRing<MultiRing<Extension<AnyLocal>>>,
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
        Typed::Local(shaped) => match &**shaped {
            Shaped::One(over) if given_ring.is_over_integers() => in_integers(
                &over.ring,
                given,
                &over_integers,
                Box::new(|a| over.ring.wrap(over_rationals(a))),
            )?
            .into(),
            Shaped::LaurentOne(over) if given_ring.is_over_integers() => {
                let lower = |a: &Matrix<_>, rule, operand| {
                    Ok(with_numerators(a, &over_integers(&numerators(a), rule, operand)?))
                };
                let back = |a| over.ring.wrap(with_numerators(&a, &over_rationals(numerators(&a))));
                in_integers(&over.ring, given, &lower, Box::new(back))?.into()
            }
            shaped => with_shape!(shaped, |over| as_they_are(&over.ring, given)?.into()),
        },
        Typed::Extension(shaped) => {
            with_shape!(&**shaped, |over| as_they_are(&over.ring, given)?.into())
        }
        Typed::Puiseux(shaped) => {
            with_shape!(&**shaped, |over| in_a_chart(&over.ring, given)?.into())
        }
        Typed::PuiseuxExtension(shaped) => {
            with_shape!(&**shaped, |over| in_a_chart(&over.ring, given)?.into())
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

/// The ring with the variables of `P`, over a chart of its domain.
type InChart<P> = <P as Shape>::Over<<<P as Shape>::Domain as HasCharts>::Local>;

fn in_a_chart<'a, P: Variant + Shape<Domain: HasCharts>>(
    ring: &'a P,
    given: &[(&'a AnyMatrix, Denominators)],
) -> Result<Operands<'a, InChart<P>>>
where
    InChart<P>: Coherent + Shape<Domain = <P::Domain as HasCharts>::Local, Over<P::Domain> = P>,
{
    let (given_ring, matrices) = (&given[0].0.ring, unwrapped(ring, given));
    let inputs = matrices.iter().flat_map(|a| a.entries()).flat_map(P::coefficients);
    let Chart { domain, lower, raise } =
        ring.domain().chart(inputs.collect(), given_ring.limits())?;
    let lowered =
        matrices.iter().map(|a| Cow::Owned(a.map(|f| P::map(f.clone(), &domain, &lower))));
    let raise = move |f| InChart::<P>::map(f, ring.domain(), &raise);
    let operands = Operands {
        matrices: lowered.collect(),
        ring: ring.over(domain),
        given_ring,
        back: Box::new(move |a| ring.wrap(a.into_mapped(&raise))),
    };
    operands.checked(given)
}

/// Takes one matrix of a job, by its rule and its number, from Q to Z.
type ToIntegers<'a, A, B> = &'a dyn Fn(&Matrix<A>, Denominators, usize) -> Result<Matrix<B>>;

fn in_integers<'a, P: Variant + Shape>(
    ring: &P,
    given: &[(&'a AnyMatrix, Denominators)],
    lower: ToIntegers<P::Element, Element<P::Over<Integers>>>,
    back: Back<'a, Element<P::Over<Integers>>>,
) -> Result<Operands<'a, P::Over<Integers>>> {
    let matrices = unwrapped(ring, given).into_iter().zip(given).enumerate();
    let matrices = matrices.map(|(i, (a, (_, rule)))| lower(a, *rule, i).map(Cow::Owned));
    Ok(Operands {
        ring: ring.over(Integers::new()),
        matrices: matrices.collect::<Result<_>>()?,
        given_ring: &given[0].0.ring,
        back,
    })
}

fn numerators<F: Clone>(matrix: &Matrix<LaurentPoly<F>>) -> Matrix<F> {
    matrix.map(|f| f.numerator().clone())
}

/// Each entry with another numerator, which has the same monomials.
fn with_numerators<F, G: Clone>(
    matrix: &Matrix<LaurentPoly<F>>,
    numerators: &Matrix<G>,
) -> Matrix<LaurentPoly<G>> {
    Matrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        matrix[(i, j)].map_numerator(|_| numerators[(i, j)].clone())
    })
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
