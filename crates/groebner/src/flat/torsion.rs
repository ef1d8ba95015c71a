//! Generators with constants, for a module whose cokernel Q is killed by a power of the finest uniformiser π.
//!
//! Modulo πⁿ nothing swells, and no work goes into the other primes of the constants and the parameters. If
//! πⁿ⁻¹·Q = πⁿ·Q, then all higher powers of π give that same module, which is therefore 0.

use num_traits::One;
use valsyz_control::work::Result;
use valsyz_rings::{Int, Ring};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use super::quotient::Growing;
use crate::terms::{Column, Entry};
use crate::work::Work;

impl Flattening<'_> {
    /// Such generators of a module with this many rows. This does not end for any other module.
    pub fn with_constants(
        &self,
        work: Work,
        (module, rows): (&[Column<AnyFraction>], usize),
    ) -> Result<Vec<Column<AnyFraction>>> {
        let multiples = |n: u32| (0..rows).map(move |row| self.power_of_finest(n, row));
        let Some(coarser) = self.domain.rank().checked_sub(1) else {
            return Ok(self.raise((0..rows).map(|row| self.constant(Int::one(), row)).collect()));
        };
        // Each power of π divides the elements of the coarser primes, so those can be left out.
        let class = |it: &Entry<_>| it.with(self.domain.modulo_prime(coarser, &it.coefficient));
        let column = |column: &Column<_>| {
            column.iter().map(class).filter(|it| !self.domain.is_zero(&it.coefficient)).collect()
        };
        let columns = self.lower(&Vec::from_iter(module.iter().map(column)));
        let mut n = 1;
        loop {
            work.context.report("power of the uniformiser", n as usize)?;
            let generators = multiples(n).chain(columns.iter().cloned()).collect();
            let mut span = Growing::new(self, work, generators, rows)?;
            if span.holds_all(multiples(n - 1))? {
                return Ok(self.raise(span.into_columns()));
            }
            n = n.saturating_mul(2);
        }
    }
}
