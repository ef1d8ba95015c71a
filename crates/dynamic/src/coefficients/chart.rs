//! Puiseux input lies in the Laurent domain of one root of t, its *chart*, and is computed on there.

use num_integer::Integer as _;
use valsyz_rings::{Element, Poly, Ring};
use valsyz_text::{Limit, Limits, Notation};
use valsyz_valuation::unstable::AnyLocal;
use valsyz_valuation::{Extension, Primes, Shipped};

use super::scalar::AnyPuiseux;
use super::{AnyDomain, Scalar};
use crate::erased::Held;
use crate::{Error, Result};

/// A chart, with its maps. They cannot fail on the input that it was made for.
pub(crate) struct Chart<V = AnyDomain, Outer = Scalar, Inner = Scalar> {
    pub domain: V,
    pub lower: Box<dyn Fn(&Outer) -> Inner>,
    pub raise: Box<dyn Fn(&Inner) -> Outer>,
}

type TypedChart<D> = Chart<<D as HasCharts>::Local, Element<D>, Element<<D as HasCharts>::Local>>;

/// A domain with all rational powers of a parameter.
pub(super) trait HasCharts: Ring<Element: Held<Scalar>> {
    /// The type of its charts.
    type Local: Primes<Element: Held<Scalar>> + Notation + 'static;

    /// The least chart that holds `inputs`. Two matrices that are each within the limits can need one
    /// that is far past them.
    fn chart(&self, inputs: Vec<&Self::Element>, limits: &Limits) -> Result<TypedChart<Self>>;

    /// The same on [`Scalar`]s.
    fn erased_chart(&self, inputs: &[Scalar], limits: &Limits) -> Result<Chart> {
        let Chart { domain, lower, raise } =
            self.chart(inputs.iter().map(Held::inside).collect(), limits)?;
        Ok(Chart {
            domain: AnyDomain::new(domain),
            lower: Box::new(move |a| lower(Held::inside(a)).wrapped()),
            raise: Box::new(move |a| raise(Held::inside(a)).wrapped()),
        })
    }
}

impl HasCharts for AnyPuiseux {
    type Local = AnyLocal;

    fn chart(&self, inputs: Vec<&Self::Element>, limits: &Limits) -> Result<TypedChart<Self>> {
        let lcm = |n: usize, other: usize| (n / n.gcd(&other)).saturating_mul(other);
        let n = inputs.iter().map(|a| a.ramification()).fold(1, lcm);
        let degrees = inputs.iter().filter_map(|a| {
            let degree = a.fraction().numerator().degree().max(a.fraction().denominator().degree());
            degree.map(|degree| degree.saturating_mul(n / a.ramification()))
        });
        for (limit, value) in
            [(Limit::Ramification, n), (Limit::Degree, degrees.max().unwrap_or(0))]
        {
            if value as u64 > limits.get(limit) {
                let reason =
                    format!("together the matrices need powers of t^(1/{n}), past a limit");
                return Err(Error::PastLimit { limit, reason });
            }
        }
        let down = std::rc::Rc::new(self.model_for(&mut inputs.into_iter()));
        let up = down.clone();
        Ok(Chart {
            domain: down.domain().clone(),
            lower: Box::new(move |a| down.lower(a).expect("the chart holds its input")),
            raise: Box::new(move |a| up.raise(a.clone()).expect("a chart lies in the domain")),
        })
    }
}

impl HasCharts for Extension<AnyPuiseux> {
    type Local = Extension<AnyLocal>;

    fn chart(&self, inputs: Vec<&Self::Element>, limits: &Limits) -> Result<TypedChart<Self>> {
        let Chart { domain, lower, raise } =
            self.base().chart(inputs.into_iter().flatten().collect(), limits)?;
        Ok(Chart {
            domain: self.over(domain),
            lower: Box::new(move |a: &Poly<_>| a.map_injective(&lower)),
            raise: Box::new(move |a: &Poly<_>| a.map_injective(&raise)),
        })
    }
}
