//! Where the jobs over a valuation domain run.
//!
//! Puiseux input lies in the Laurent domain of one root of t, and is computed on there. So the jobs,
//! which take most of the build, are compiled for the `Local` domains alone.

use num_integer::Integer;
use valsyz_multivar::{HilbertRound, MultiPoly, MultiRing};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Poly, PolyRing};
use valsyz_text::{Limit, Notation};
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{Element, Local, Puiseux, Residues, Valuation, ValuationDomain};

use crate::failure::{Failure, Result};
use crate::jobs::{Found, Task};

type InOne<V> = Result<Found<Poly<Element<V>>>>;
type InSeveral<V> = Result<Found<MultiPoly<Element<V>>, HilbertRound>>;

/// A domain that reads the matrices of a task and runs its job.
pub trait Domain: Residues<ResidueField: Notation> + Notation {
    fn in_one_variable(task: &Task, ring: &PolyRing<Self>) -> InOne<Self>;
    fn in_several_variables(task: &Task, ring: &MultiRing<Self>) -> InSeveral<Self>;
}

impl<W: Valuation> Domain for Local<W> {
    fn in_one_variable(task: &Task, ring: &PolyRing<Self>) -> InOne<Self> {
        task.in_one_variable(ring, task.read(ring)?)
    }

    fn in_several_variables(task: &Task, ring: &MultiRing<Self>) -> InSeveral<Self> {
        task.in_any_ring(ring, task.read(ring)?)
    }
}

impl<W: Valuation> Domain for Puiseux<W> {
    fn in_one_variable(task: &Task, ring: &PolyRing<Self>) -> InOne<Self> {
        let matrices = &task.read(ring)?;
        let inputs = matrices.iter().flat_map(Matrix::entries).flat_map(Poly::coefficients);
        Charted { task, ring, matrices }.run_on(ring.base(), inputs.collect())?
    }

    fn in_several_variables(task: &Task, ring: &MultiRing<Self>) -> InSeveral<Self> {
        let matrices = &task.read(ring)?;
        let inputs = matrices.iter().flat_map(Matrix::entries).flat_map(|f| f.coefficients());
        Charted { task, ring, matrices }.run_on(ring.base(), inputs.collect())?
    }
}

/// A job that moves into a chart, and back with what it finds.
struct Charted<'a, P, T> {
    task: &'a Task<'a>,
    ring: &'a P,
    matrices: &'a [Matrix<T>],
}

impl<P, T> Charted<'_, P, T> {
    /// Runs it in the least chart that holds `inputs`. Two files that are each within the limits
    /// can need one that is far past them.
    fn run_on<W: Valuation, O>(
        self,
        domain: &Puiseux<W>,
        inputs: Vec<&Element<Puiseux<W>>>,
    ) -> Result<O>
    where
        Self: Tuned<Element<Puiseux<W>>, Output = O>,
    {
        let n = inputs.iter().fold(1, |n: usize, a| n.lcm(&a.ramification()));
        let steps = inputs.iter().filter_map(|a| {
            let degree = a.fraction().numerator().degree().max(a.fraction().denominator().degree());
            degree.map(|degree| degree.saturating_mul(n / a.ramification()))
        });
        for (limit, value) in [(Limit::Ramification, n), (Limit::Degree, steps.max().unwrap_or(0))]
        {
            if value as u64 > self.task.request.limits.get(limit) {
                let reason =
                    format!("together the matrices need powers of t^(1/{n}), past a limit");
                return Err(Failure::past(limit, reason));
            }
        }
        Ok(domain.tuned(inputs.into_iter(), self).expect("a shipped domain has a chart"))
    }
}

impl<V: Domain> Tuned<V::Element> for Charted<'_, PolyRing<V>, Poly<V::Element>> {
    type Output = InOne<V>;

    fn run<M: Model<V::Element>>(self, chart: &M) -> InOne<V> {
        let lower = |f: &Poly<_>| f.map(chart.local(), |c| chart.lower(c).into_owned());
        let raise = |f: &Poly<Element<Local<M::Valuation>>>| {
            f.map(self.ring.base(), |c| chart.raise(c.clone()))
        };
        let ring = PolyRing::new(chart.local().clone(), self.ring.name());
        let matrices = self.matrices.iter().map(|a| a.map(lower)).collect();
        Ok(self.task.in_one_variable(&ring, matrices)?.map(&|a| a.map(raise)))
    }
}

impl<V: Domain> Tuned<V::Element> for Charted<'_, MultiRing<V>, MultiPoly<V::Element>> {
    type Output = InSeveral<V>;

    fn run<M: Model<V::Element>>(self, chart: &M) -> InSeveral<V> {
        let lower = |f: &MultiPoly<_>| f.map(chart.local(), |c| chart.lower(c).into_owned());
        let raise = |f: &MultiPoly<Element<Local<M::Valuation>>>| {
            f.map(self.ring.base(), |c| chart.raise(c.clone()))
        };
        let ring = MultiRing::new(chart.local().clone(), self.ring.names());
        let matrices = self.matrices.iter().map(|a| a.map(lower)).collect();
        Ok(self.task.in_any_ring(&ring, matrices)?.map(&|a| a.map(raise)))
    }
}
