//! Buchberger's algorithm in one variable, over a Bézout domain: see "Gröbner bases" in
//! docs/mathematics.md.
//!
//! The only critical pairs are those of neighbours in a chain. The lowest monomial is treated first, so
//! constants are there before the vectors that they keep small.

use std::collections::{BTreeMap, BTreeSet};

use valsyz_control::{Context, GaveUp};
use valsyz_engine::Monomial;
use valsyz_rings::Ring;

use crate::chains::{Bounds, Chains, leading_term};
use crate::division::{BezoutDomain, Scalar};
use crate::terms::Terms;

/// The reduced basis of the span of `generators`, which have this many rows.
pub(crate) fn complete<'a, D: BezoutDomain>(
    division: &'a D,
    rows: usize,
    generators: Vec<Terms<Scalar<D>>>,
    bounds: Bounds,
    context: Context<'a>,
) -> Result<Chains<'a, D>, GaveUp> {
    let chains = Chains::new(division, rows, bounds, context);
    let mut state =
        Completion { chains, waiting: BTreeMap::new(), pairs: BTreeSet::new(), seen: 0 };
    generators.into_iter().for_each(|vector| state.postpone(vector));
    let mut inserted = 0;
    while let Some(mut vector) = state.next()? {
        context.report("Gröbner basis", inserted)?;
        vector.0.values().try_for_each(|c| state.chains.require_small(c))?;
        state.chains.reduce(&mut vector)?;
        if vector.leading().is_some() {
            if bounds.vectors == Some(inserted) {
                return Err(GaveUp::OverBudget);
            }
            state.insert(vector)?;
            inserted += 1;
        }
    }
    Chains::reduced(division, rows, state.chains.into_vectors(), context)
}

/// The chains and the waiting vectors always generate the module.
struct Completion<'a, D: BezoutDomain> {
    chains: Chains<'a, D>,
    /// By their leading monomials, and then in the order in which they came.
    waiting: BTreeMap<(Monomial, usize), Terms<Scalar<D>>>,
    /// The leading monomials of the vectors whose pair with the one before is still to be reduced.
    pairs: BTreeSet<Monomial>,
    /// How many vectors have waited so far.
    seen: usize,
}

impl<D: BezoutDomain> Completion<'_, D> {
    fn postpone(&mut self, vector: Terms<Scalar<D>>) {
        if let Some((monomial, _)) = vector.leading() {
            self.waiting.insert((monomial, self.seen), vector);
            self.seen += 1;
        }
    }

    /// The lowest waiting vector, or the S-vector of a pair that is lower still.
    fn next(&mut self) -> Result<Option<Terms<Scalar<D>>>, GaveUp> {
        let lowest = self.waiting.first_key_value().map(|((monomial, _), _)| *monomial);
        let is_lower = |pair: &&Monomial| lowest.is_none_or(|lowest| **pair < lowest);
        while let Some(&monomial) = self.pairs.first().filter(is_lower) {
            self.pairs.remove(&monomial);
            let [.., low, high] = self.chains.divisors(monomial) else { continue };
            let division = self.chains.division;
            let ((low_monomial, multiple), (_, divisor)) = (leading_term(low), leading_term(high));
            let (ring, mut s_vector) = (division.ring(), high.clone());
            s_vector.scale(ring, &division.cofactor(multiple, divisor)?);
            s_vector.add_multiple(
                ring,
                &ring.integer(-1),
                monomial.degree - low_monomial.degree,
                low,
            );
            return Ok(Some(s_vector));
        }
        Ok(self.waiting.pop_first().map(|(_, vector)| vector))
    }

    /// Puts a nonzero normal form into its chain.
    fn insert(&mut self, mut vector: Terms<Scalar<D>>) -> Result<(), GaveUp> {
        let (division, ring) = (self.chains.division, self.chains.division.ring());
        let (monomial, c) = leading_term(&vector);
        // Its leading coefficient becomes the gcd of all that are known at this monomial.
        if let Some(before) = self.chains.divisors(monomial).last() {
            let (lower, known) = leading_term(before);
            let [s, t] = division.gcd_weights(c, known)?;
            // Unless s is a unit, the combination and `before` do not give the vector back.
            let lost = division.exact(&ring.one(), &s).is_none().then(|| vector.clone());
            vector.scale(ring, &s);
            if !ring.is_zero(&t) {
                vector.add_multiple(ring, &t, monomial.degree - lower.degree, before);
            }
            lost.into_iter().for_each(|lost| self.postpone(lost));
        } else {
            vector.scale(ring, &division.normaliser(c)?);
        }
        self.chains.reduce_below(&mut vector, monomial)?;
        vector.0.values().try_for_each(|c| self.chains.require_small(c))?;

        // The later vectors of the chain stay only if their leading coefficients divide it properly.
        let chain = &mut self.chains.rows[monomial.row];
        let (_, gcd) = leading_term(&vector);
        let stays = |other: &Terms<_>| {
            let (_, c) = leading_term(other);
            division.exact(gcd, c).is_some() && division.exact(c, gcd).is_none()
        };
        let start = chain.partition_point(|other| leading_term(other).0 < monomial);
        let end = start + chain[start..].iter().take_while(|other| !stays(other)).count();
        let displaced: Vec<_> = chain.splice(start..end, [vector]).collect();
        self.pairs.extend(chain[start..].iter().take(2).map(|vector| leading_term(vector).0));
        for vector in displaced {
            if leading_term(&vector).0 != monomial {
                self.pairs.remove(&leading_term(&vector).0);
            }
            self.postpone(vector);
        }
        Ok(())
    }
}
