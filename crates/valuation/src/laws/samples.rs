//! The elements on which a law is tried.

use std::fmt;

use quickcheck::{Arbitrary, Gen};

use super::{BrokenLaw, Outcome};
use crate::{ElementRecipe, Ring, ValuationDomain};

/// The elements to try, simplest first.
pub(super) struct Samples<E>(pub Vec<E>);

impl<E: Clone + fmt::Debug> Samples<E> {
    /// With `draw` making a random element from two recipes.
    pub fn new<R: Ring<Element = E>>(
        ring: &R,
        generators: &[E],
        draw: impl Fn(ElementRecipe, ElementRecipe) -> E,
    ) -> Self {
        let mut all = vec![ring.zero(), ring.one()];
        all.extend_from_slice(generators);
        all.extend([-1, 2, 3].map(|n| ring.integer(n)));
        all.extend(generators.iter().flat_map(|g| [ring.mul(g, g), ring.add(g, &ring.one())]));
        let mut source = Gen::from_size_and_seed(10, 1);
        all.extend(
            (0..24).map(|_| {
                draw(Arbitrary::arbitrary(&mut source), Arbitrary::arbitrary(&mut source))
            }),
        );
        Self(all)
    }

    pub fn of_domain<V: ValuationDomain<Element = E>>(domain: &V, generators: &[E]) -> Self {
        Self::new(domain, generators, |a, b| a.quotient(&b, domain, generators))
    }

    /// Tries `holds` on [`tuples`] of the elements.
    pub fn check<const N: usize>(
        &self,
        law: &'static str,
        holds: impl Fn([&E; N]) -> bool,
    ) -> Outcome {
        self.check_erased(law, &holds)
    }

    /// This is compiled once for each N, and not again for each law.
    fn check_erased<const N: usize>(
        &self,
        law: &'static str,
        holds: &dyn Fn([&E; N]) -> bool,
    ) -> Outcome {
        for tuple in tuples(self.0.len(), N) {
            let mut elements = [&self.0[0]; N];
            for place in 0..N {
                elements[place] = &self.0[tuple[place]];
            }
            if !holds(elements) {
                return Err(self.broken(law, &tuple));
            }
        }
        Ok(())
    }

    fn broken(&self, law: &'static str, tuple: &[usize]) -> BrokenLaw {
        let counterexample = tuple.iter().map(|&i| format!("{:?}", self.0[i])).collect();
        BrokenLaw { law, counterexample }
    }
}

/// Tuples of numbers below `count`: all those of the lowest numbers, then a spread of the others.
fn tuples(count: usize, length: usize) -> Vec<Vec<usize>> {
    let simple = count.min(if length < 3 { 12 } else { 5 });
    let digits = |n: usize| (0..length as u32).map(|i| n / simple.pow(i) % simple).collect();
    let mut tuples: Vec<Vec<usize>> = (0..simple.pow(length as u32)).map(digits).collect();
    tuples.sort_by_key(|tuple| tuple.iter().sum::<usize>());
    let spread = |n: usize| (0..length).map(|i| (n + i * (7 + n / count)) % count).collect();
    tuples.extend((0..count * length).map(spread));
    tuples
}
