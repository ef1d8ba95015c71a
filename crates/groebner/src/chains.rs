//! The shape of a strong Gröbner basis in one variable, and division by it.

use std::cell::Cell;

use valsyz_control::{Context, GaveUp};
use valsyz_engine::Monomial;
use valsyz_polyvec::unstable::bits;
use valsyz_rings::Ring;

use crate::division::{BezoutDomain, Scalar};
use crate::terms::Terms;

/// One in this many steps of a division is reported.
const STEPS_PER_REPORT: usize = 16;

/// A product costs this many products of words, besides those of its digits.
const WORK_OF_A_TERM: usize = 32;

/// When a completion gives up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    /// At a coefficient of more bits.
    pub bits: Option<usize>,
    /// After so many new vectors.
    pub vectors: Option<usize>,
    /// After about so many products of words.
    pub work: Option<usize>,
}

/// For each row, the *chain* of the vectors that lead there. Along a chain the degrees rise, and each
/// leading coefficient is normal and a proper divisor of the one before.
pub(crate) struct Chains<'a, D: BezoutDomain> {
    pub division: &'a D,
    pub rows: Vec<Vec<Terms<Scalar<D>>>>,
    bounds: Bounds,
    spent: Cell<usize>,
    context: Context<'a>,
}

/// That of a vector in a chain.
pub(crate) fn leading_term<E: Clone>(vector: &Terms<E>) -> (Monomial, &E) {
    vector.leading().expect("a vector of a chain is not zero")
}

impl<'a, D: BezoutDomain> Chains<'a, D> {
    pub fn new(division: &'a D, rows: usize, bounds: Bounds, context: Context<'a>) -> Self {
        Self { division, rows: vec![Vec::new(); rows], bounds, spent: Cell::new(0), context }
    }

    /// The reduced basis, from one that is already minimal and in order.
    pub fn reduced(
        division: &'a D,
        rows: usize,
        basis: Vec<Terms<Scalar<D>>>,
        context: Context<'a>,
    ) -> Result<Self, GaveUp> {
        let mut chains = Self::new(division, rows, Bounds::default(), context);
        for mut vector in basis {
            let (monomial, c) = leading_term(&vector);
            vector.scale(division.ring(), &division.normaliser(c)?);
            chains.reduce_below(&mut vector, monomial)?;
            chains.rows[monomial.row].push(vector);
        }
        Ok(chains)
    }

    /// By increasing leading monomial.
    pub fn into_vectors(self) -> Vec<Terms<Scalar<D>>> {
        let mut vectors: Vec<_> = self.rows.into_iter().flatten().collect();
        valsyz_control::sort::sort_by_key(&mut vectors, |vector| leading_term(vector).0);
        vectors
    }

    /// The vectors whose leading monomials divide this one. The last has the least coefficient.
    pub fn divisors(&self, monomial: Monomial) -> &[Terms<Scalar<D>>] {
        let chain = &self.rows[monomial.row];
        &chain[..chain.partition_point(|vector| leading_term(vector).0 <= monomial)]
    }

    /// Replaces a vector by its normal form.
    pub fn reduce(&self, vector: &mut Terms<Scalar<D>>) -> Result<(), GaveUp> {
        match vector.leading() {
            Some((monomial, _)) => self.reduce_below(vector, monomial.next()),
            None => Ok(()),
        }
    }

    /// Makes each coefficient below `bound` a normal remainder, from the highest down.
    pub fn reduce_below(
        &self,
        vector: &mut Terms<Scalar<D>>,
        mut bound: Monomial,
    ) -> Result<(), GaveUp> {
        let (ring, mut steps) = (self.division.ring(), 0);
        while let Some(monomial) = vector.next_below(bound) {
            bound = monomial;
            // The last divisor alone would do. But the first is often a constant, and taking the
            // coefficient modulo that keeps the quotient by the last small.
            let divisors = self.divisors(monomial);
            let first = divisors.first().filter(|_| divisors.len() > 1);
            for divisor in first.into_iter().chain(divisors.last()) {
                let Some(c) = vector.0.get(&monomial) else { break };
                steps += 1;
                if steps % STEPS_PER_REPORT == 0 {
                    self.context.report("degree of a remainder", monomial.degree)?;
                }
                self.require_small(c)?;
                let (own, leading) = leading_term(divisor);
                let quotient = self.division.quotient(c, leading)?;
                if !ring.is_zero(&quotient) {
                    self.spend(&quotient, divisor)?;
                    let power = monomial.degree - own.degree;
                    vector.add_multiple(ring, &ring.neg(&quotient), power, divisor);
                }
            }
        }
        Ok(())
    }

    /// Counts the work of subtracting this multiple, whose terms are about as long as the quotient.
    fn spend(&self, quotient: &Scalar<D>, divisor: &Terms<Scalar<D>>) -> Result<(), GaveUp> {
        let Some(most) = self.bounds.work else { return Ok(()) };
        let words = bits(self.division.ring(), quotient).div_ceil(64);
        self.spent.set(self.spent.get() + divisor.0.len() * (WORK_OF_A_TERM + words * words));
        if self.spent.get() > most { Err(GaveUp::OverBudget) } else { Ok(()) }
    }

    pub fn require_small(&self, c: &Scalar<D>) -> Result<(), GaveUp> {
        match self.bounds.bits.is_some_and(|most| bits(self.division.ring(), c) > most) {
            true => Err(GaveUp::OverBudget),
            false => Ok(()),
        }
    }
}
