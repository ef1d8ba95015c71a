//! The paper's rounds, with the earlier stop.

use valsyz_control::work::{Budget, Unlimited};
use valsyz_control::{Context, GaveUp};
use valsyz_polyvec::unstable::{primitive_columns, shortest_list, written_length};
use valsyz_polyvec::{Matrix, PolyMatrix, Position};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

use super::chains::{Cancel, Chains};
use super::rank::ResidueField;
use super::rounding::{Failure, Rounding};
use super::{Saturated, Wanted};
use crate::options::Goal;

/// The rounds for columns that are independent over K\[X\].
pub(super) struct Rounds<'a, E> {
    pub basis: &'a Matrix<Poly<E>>,
    /// Whether a residue may lead at this term in this round. If not, the digits have run out.
    pub allows: &'a dyn Fn(Position, usize) -> bool,
    pub wanted: Wanted,
    pub context: Context<'a>,
}

impl<E> Rounds<'_, E> {
    /// By the cheapest way of cancelling that the divisors allow.
    pub fn by_the_first_method<V: ValuationDomain<Element = E>>(
        &self,
        rounding: &Rounding<V>,
    ) -> Result<Saturated<E>, Failure> {
        let first = if rounding.is_exact() { Cancel::AllPivots } else { Cancel::Collisions };
        let mut outcome = self.run(rounding, first);
        if let Err(Failure::PartOfADigit) = outcome {
            outcome = self.run(rounding, Cancel::AllPivots);
        }
        if let Err(Failure::CannotRound) = outcome {
            outcome = self.run(&Rounding::exact(rounding.domain), Cancel::AllPivots);
        }
        outcome
    }

    /// The rounds until the residues have full rank, and then the pruning.
    ///
    /// The rank is tested after each new chain. An exact test on unrounded residues swells, so without
    /// rounding that test is only the quick one, and the exact one waits for a round with no new chain.
    /// Every round after the last one that is needed is such a round.
    fn run<V: ValuationDomain<Element = E>>(
        &self,
        rounding: &Rounding<V>,
        cancel: Cancel,
    ) -> Result<Saturated<E>, Failure> {
        let Self { basis, allows, wanted: Wanted { goal, trace }, context } = *self;
        let (rank, residues) = (basis.column_count(), ResidueField::new(rounding));
        let has_full_rank = |generators: &PolyMatrix<V>, round, exactly: bool| -> Result<bool> {
            Ok(residues.shows_rank(rank, generators, round, context)?
                || exactly && residues.rank(generators, context)? == rank)
        };
        let is_exact_test_cheap = !rounding.is_exact();
        let mut chains = Chains::start(rounding, cancel, basis, context)?;
        let mut done = has_full_rank(&chains.heads(), 0, is_exact_test_cheap)?;
        let (mut round, mut last_round_with_a_chain) = (0, 0);
        while !done {
            if !chains.pivots_from(round * rank).all(|pivot| allows(pivot, round)) {
                return Err(Failure::OutOfDigits);
            }
            round += 1;
            for _ in 0..rank {
                if done {
                    // "Stopping within a round" in docs/mathematics.md.
                    chains.continue_unreduced();
                } else if chains.insert_next()? {
                    last_round_with_a_chain = round;
                    done = has_full_rank(&chains.heads(), round, is_exact_test_cheap)?;
                }
            }
            if !is_exact_test_cheap && round == last_round_with_a_chain + 1 {
                done = has_full_rank(&chains.heads(), round, true)?;
            }
        }
        let added_by_round = if trace { chains.by_round() } else { Vec::new() };
        let v = rounding.domain;
        let heads = (goal != Goal::Basis).then(|| primitive_columns(v, &chains.heads()));
        let work = match goal {
            Goal::Basis => u64::MAX,
            Goal::Generators => context.tuning.cheap_work,
            Goal::Fibre => 0,
        };
        let pruned = Budget::new(&Unlimited, work).run(|account| chains.prune(account));
        let pruned = pruned.map_err(GaveUp::without_budget)?;
        if let Some(basis) = &pruned
            && !has_full_rank(basis, round, true)?
        {
            return Err(Error::Inconsistent("the residues of the basis are dependent").into());
        }
        let lists = [pruned.map(|basis| primitive_columns(v, &basis)), heads];
        let generators =
            shortest_list(lists.into_iter().flatten(), |it| written_length(v, it.entries()));
        Ok(Saturated { generators, added_by_round })
    }
}
