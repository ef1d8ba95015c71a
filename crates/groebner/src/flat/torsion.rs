//! Generators that hold πⁿ times each basis vector, for a module whose cokernel Q is killed by a power of the
//! finest uniformiser π.
//!
//! Modulo πⁿ the coefficients are cut off, and no work goes into any other prime. If
//! πⁿ⁻¹·Q = πⁿ·Q, then all higher powers of π give that same module, which is therefore 0.

use num_traits::One;
use valsyz_control::work::Result;
use valsyz_polyvec::MonomialOrder;
use valsyz_rings::{Int, Ring};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use crate::goal::Goal;
use crate::terms::{Column, Entry};
use crate::work::Work;

impl Flattening<'_> {
    /// Such generators of a module with this many rows. This does not end for any other module.
    pub fn with_constants(
        &self,
        work: Work,
        (module, rows): (&[Column<AnyFraction>], usize),
    ) -> Result<Vec<Column<AnyFraction>>> {
        let multiples = |n| self.raise((0..rows).map(|row| self.power_of_finest(n, row)).collect());
        let Some(coarser) = self.domain.rank().checked_sub(1) else {
            return Ok(self.raise((0..rows).map(|row| self.constant(Int::one(), row)).collect()));
        };
        // Each power of π divides the elements of the coarser primes, so those can be left out.
        let class = |it: &Entry<_>| it.with(self.domain.modulo_prime(coarser, &it.coefficient));
        let column = |column: &Column<_>| {
            column.iter().map(class).filter(|it| !self.domain.is_zero(&it.coefficient)).collect()
        };
        let columns = Vec::from_iter(module.iter().map(column));
        let goal = &Goal::new((self.variables, rows), &[], &MonomialOrder::default())?;
        let mut n = 1;
        loop {
            work.context.report("power of the uniformiser", n as usize)?;
            let basis =
                self.in_domain(work, goal, [multiples(n), columns.clone()].concat(), None)?;
            let rests = self.in_domain(work, goal, basis.clone(), Some(multiples(n - 1)))?;
            if rests.iter().all(Vec::is_empty) {
                return Ok(basis);
            }
            n = n.saturating_mul(2);
        }
    }
}
