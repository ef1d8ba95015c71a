//! The way from the coefficients of a ring to a shipped domain, and back.

use valsyz_control::work;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::{Algorithm, Options};
use valsyz_valuation::unstable::{
    AnyFraction, AnyLocal, BackEnd, BoxedExtensionModel, BoxedModel, Kind, Tower,
};
use valsyz_valuation::{Coefficients, Primes, ValuationDomain};

use crate::flat::{Flattening, from_coordinates, in_coordinates};
use crate::sparse::SparseRing;
use crate::terms::{Column, Entry};

/// A shipped domain that stands for the coefficients of some columns.
pub(crate) enum Chart<'a, E> {
    /// Z, inside Q.
    Integers(BackEnd<E>, AnyLocal),
    /// A model.
    Model(BoxedModel<'a, E>),
    /// The base of an algebraic element. That element becomes one more variable.
    Extension(BoxedExtensionModel<'a, E>),
}

impl<'a, E: 'a> Chart<'a, E> {
    /// The chart for these columns; `None` if the domain has no model, or the options forbid it.
    pub fn of<C: Coefficients<Element = E>>(
        base: &'a C,
        columns: &[&[Column<E>]],
        options: &Options,
    ) -> Result<Option<Self>> {
        let coefficients = || columns.iter().copied().flatten().flatten().map(|it| &it.coefficient);
        Ok(match base.kind() {
            Kind::Integers(back_end) => {
                Some(Self::Integers(back_end, Tower::of_field(None).into_domain()))
            }
            Kind::Domain(_) if options.algorithm() != Algorithm::Auto => None,
            Kind::Domain(domain) => match domain.engine_model(&mut coefficients())? {
                Some(model) => Some(Self::Model(model)),
                None => domain.extension_model(&mut coefficients()).map(Self::Extension),
            },
        })
    }

    /// The same, if the valuation of the chart is known to be that of the domain, and has at most this rank.
    pub fn proven<C: Coefficients<Element = E>>(
        base: &'a C,
        columns: &[&[Column<E>]],
        highest_rank: usize,
        options: &Options,
    ) -> Result<Option<Self>> {
        let is_proven =
            |chart: &Self| !matches!(chart, Self::Model(it) if !it.has_proven_valuation());
        let chart = Self::of(base, columns, options)?;
        Ok(chart.filter(|chart| is_proven(chart) && chart.rank() <= highest_rank))
    }

    /// The rank of the shipped domain, or 0 for Z.
    pub fn rank(&self) -> usize {
        self.flattening(0).domain.rank()
    }

    /// For a ring with this many variables.
    pub fn flattening(&self, variables: usize) -> Flattening<'_> {
        match self {
            Self::Integers(_, rationals) => {
                Flattening::new(rationals, variables, None).of_integers()
            }
            Self::Model(model) => Flattening::new(model.domain(), variables, None),
            Self::Extension(model) => {
                Flattening::new(model.domain().base(), variables, Some(model.domain()))
            }
        }
    }

    /// The columns over the shipped domain. With an algebraic element, each may be multiplied by a unit.
    pub fn lower(&self, columns: &[Column<E>]) -> Result<Vec<Column<AnyFraction>>> {
        let lower = |column: &Column<E>| match self {
            Self::Integers(back_end, rationals) => {
                let whole = |c| rationals.fractions().whole((back_end.lower)(c).into());
                Ok(column.iter().map(|entry| entry.with(whole(&entry.coefficient))).collect())
            }
            Self::Model(model) => column
                .iter()
                .map(|entry| Ok(entry.with(model.lower(&entry.coefficient)?)))
                .collect(),
            Self::Extension(model) => {
                let lower = |entry: &Entry<E>| Ok(entry.with(model.lower(&entry.coefficient)?));
                Ok(in_coordinates(model.domain(), column.iter().map(lower).collect::<Result<_>>()?))
            }
        };
        columns.iter().map(lower).collect()
    }

    /// The nonzero ones of these columns, as a matrix over the ring.
    pub fn matrix<P: SparseRing<Base: Ring<Element = E>>>(
        &self,
        ring: &P,
        rows: usize,
        columns: Vec<Column<AnyFraction>>,
    ) -> work::Result<Matrix<P::Element>> {
        let mut columns = self.raise(columns)?;
        columns.retain(|column| !column.is_empty());
        Ok(ring.matrix(rows, columns)?)
    }

    /// The columns over the coefficients.
    pub fn raise(&self, columns: Vec<Column<AnyFraction>>) -> Result<Vec<Column<E>>> {
        let raise = |column: Column<AnyFraction>| match self {
            Self::Integers(back_end, _) => {
                try_map(column, |c| Ok((back_end.raise)(c.into_parts().0.into_constant())))
            }
            Self::Model(model) => try_map(column, |c| model.raise(c)),
            Self::Extension(model) => {
                try_map(from_coordinates(model.domain(), column), |c| model.raise(c))
            }
        };
        columns.into_iter().map(raise).collect()
    }
}

/// The column with the images of its coefficients.
pub(crate) fn try_map<A, B>(
    column: Column<A>,
    image: impl Fn(A) -> Result<B, Error>,
) -> Result<Column<B>> {
    let entry = |Entry { row, exponents, coefficient }| {
        Ok(Entry { row, exponents, coefficient: image(coefficient)? })
    };
    column.into_iter().map(entry).collect()
}
