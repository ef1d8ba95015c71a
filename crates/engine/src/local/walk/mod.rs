//! Pruning on low digits, by a Gröbner walk: see "Pruning on low digits" in docs/mathematics.md.
//!
//! The saturation M is held in coordinates on a basis T over K\[X\], which starts as B. Each coordinate
//! has a *bound* on its degree, and the vectors within the bounds generate M. A step lowers one bound by
//! one, after a few elementary changes of T that let it do so. Once M is all of R\[X\]ʳ, T is a basis of M.
//!
//! T is exact, and its multipliers have no more digits than the index of M has. M itself is needed only
//! modulo that index, and only by the few vectors of its Gröbner basis.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The steps |
//! | `heads` | The Gröbner basis of M |
//! | `leads` | The triangular form of its leading coefficients |
//! | `transform` | T |

mod heads;
mod leads;
mod transform;

use heads::Heads;
use transform::Transform;
use valsyz_control::sort::sort_by_key;
use valsyz_control::work::Account;
use valsyz_control::{Context, Error, GaveUp, PRUNING, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Ring, Ufd};

use super::digits::Modulus;
use super::lattice::Lattice;
use super::multiples::Multiples;
use crate::WholeMatrix;
use crate::sparse_vector::Weights;

const NO_PIVOT: Error = Error::Inconsistent("pruning found no bound to lower");

/// A walk, which can pause between its steps.
pub(crate) struct Walk<'a> {
    ring: &'a AnyUfd,
    multiples: &'a Multiples,
    heads: Heads<'a>,
    transform: Transform<'a>,
    /// The sum of the first bounds, which the number of steps cannot pass.
    most_steps: usize,
    spent: u64,
    context: Context<'a>,
}

impl<'a> Walk<'a> {
    pub fn new(ring: &'a AnyUfd, lattice: &'a Lattice, context: Context<'a>) -> Self {
        let (heads, multiples) = (Heads::of(ring, lattice), &lattice.multiples);
        let (transform, most_steps) =
            (Transform::identity(ring, heads.rank()), heads.bounds().iter().sum());
        let mut walk = Self { ring, multiples, heads, transform, most_steps, spent: 0, context };
        walk.remove_contents();
        walk
    }

    /// Goes on until it has spent this much in all. At its end it gives the matrix T, up to a scalar for
    /// each column: the coordinates on B of a basis over V\[X\].
    pub fn up_to(
        &mut self,
        work: u64,
        account: &dyn Account,
    ) -> Result<Option<WholeMatrix>, GaveUp> {
        while !self.heads.is_everything() {
            if self.spent >= work {
                return Ok(None);
            }
            let left: usize = self.heads.bounds().iter().sum();
            self.context.report_of(PRUNING, self.most_steps - left, self.most_steps)?;
            self.step()?;
            self.remove_contents();
            let of_the_step = self.heads.take_work() + self.transform.work_of_a_step();
            self.spent += of_the_step;
            account.spend(of_the_step)?;
        }
        Ok(Some(self.multiples.in_the_order_of_the_columns(self.transform.columns().to_vec())))
    }

    /// Lowers one bound, unless all are 0. Then the change of T alone ends the walk.
    fn step(&mut self) -> Result<()> {
        let mut by_bound = Vec::from_iter(0..self.heads.rank());
        sort_by_key(&mut by_bound, |&i| self.heads.bounds()[i]);
        self.make_diagonal(&by_bound)?;
        if self.heads.bounds().iter().all(|&bound| bound == 0) {
            self.remove_contents();
            return self.heads.is_everything().then_some(()).ok_or(NO_PIVOT);
        }
        let row = match self.lowerable(&by_bound) {
            Some(row) => row,
            None => self.mix_for_all_primes(&by_bound)?,
        };
        by_bound.retain(|&i| i != row);
        by_bound.insert(0, row);
        self.heads.lower_bound(&by_bound, self.context)
    }

    /// The last of these rows whose bound can be lowered as it stands.
    fn lowerable(&self, rows: &[usize]) -> Option<usize> {
        rows.iter()
            .copied()
            .rfind(|&i| self.heads.bounds()[i] > 0 && self.ring.is_one(&self.heads.obstacle(i)))
    }

    /// Changes T so that the leading coefficients of M are a direct sum of ideals, one for each row.
    /// A row is changed only by rows of no higher bound, which keeps the bounds.
    fn make_diagonal(&mut self, by_bound: &[usize]) -> Result<()> {
        let ring = self.ring;
        let pivots = self.heads.triangular(by_bound, self.context)?.pivots;
        let mut leads = Vec::from_iter(pivots.iter().enumerate().map(|(own, pivot)| {
            let entry = |row| match pivot {
                Some(pivot) => pivot.entry(row).clone(),
                None if row == own => self.heads.leads().index.clone(),
                None => ring.zero(),
            };
            Vec::from_iter((0..by_bound.len()).map(entry))
        }));
        // The pivots of the higher rows are diagonal by the time that a row has its turn.
        for (position, &low) in by_bound.iter().enumerate().rev() {
            for &high in &by_bound[position + 1..] {
                let ideal = self.heads.index().gcd(&leads[high][high]);
                let entry = Modulus::new(ring, &ideal).least_remainder(&leads[low][high]);
                if entry.is_zero() {
                    continue;
                }
                let weights = Weights::to_cancel(ring, &entry, &leads[low][low]);
                for lead in &mut leads {
                    let mut sum = ring.mul(&weights.factor, &lead[low]);
                    ring.add_product(
                        &mut sum,
                        weights.scale.as_ref().unwrap_or(&ring.one()),
                        &lead[high],
                    );
                    lead[high] = sum;
                }
                self.add_row(high, weights, low);
            }
        }
        Ok(())
    }

    /// Over Z, each prime may allow another row. This adds small multiples of the others to the row of
    /// the highest bound, until all primes allow that one, and names it.
    fn mix_for_all_primes(&mut self, by_bound: &[usize]) -> Result<usize> {
        let ring = self.ring;
        let (&high, others) = by_bound.split_last().expect("a lattice has a row");
        for &low in others.iter().rev() {
            let obstacles = [high, low].map(|row| self.heads.obstacle(row));
            let common = ring.gcd(&obstacles[0], &obstacles[1]);
            let wanted = |obstacle: &AnyElement| divides_a_power(ring, obstacle, &common);
            // Each prime rules out at most one class of the number of additions.
            while !wanted(&self.heads.obstacle(high)) {
                self.context.report(PRUNING, low)?;
                let [own, other] = [high, low].map(|row| self.heads.ideal(row, 0));
                self.add_row(high, Weights::to_cancel(ring, &own, &other), low);
            }
        }
        self.lowerable(&[high]).ok_or(NO_PIVOT)
    }

    /// Row `high` ← scale·(row `high`) + factor·X^k·(row `low`), where k is the difference of the bounds.
    fn add_row(&mut self, high: usize, weights: Weights, low: usize) {
        let power = self.heads.bounds()[high] - self.heads.bounds()[low];
        if let Some(scale) = &weights.scale {
            self.heads.multiply_row(high, scale);
            self.transform.multiply_row(high, scale);
        }
        self.heads.add_row(high, &weights.factor, power, low);
        self.transform.add_row(high, &weights.factor, power, low);
    }

    fn remove_contents(&mut self) {
        for row in 0..self.heads.rank() {
            if let Some(content) = self.heads.remove_content(row) {
                self.transform.divide_row(row, &content);
            }
        }
    }
}

/// Roughly the nanoseconds of the sum of products that gave this list, and of rounding it.
fn work_of_a_sum<'e>(ring: &AnyUfd, list: impl Iterator<Item = &'e AnyElement>) -> u64 {
    /// That of an entry, and of each of its bits: for an integer, and for a polynomial.
    const OF_AN_INTEGER: [usize; 2] = [60, 1];
    const OF_A_POLYNOMIAL: [usize; 2] = [200, 12];
    let [of_an_entry, of_a_bit] =
        if matches!(ring, AnyUfd::Polynomials(_)) { OF_A_POLYNOMIAL } else { OF_AN_INTEGER };
    list.map(|c| (of_an_entry + of_a_bit * ring.size(c)) as u64).sum()
}

/// Whether each prime factor of a divides b.
fn divides_a_power(ring: &AnyUfd, a: &AnyElement, b: &AnyElement) -> bool {
    let mut rest = a.clone();
    loop {
        let common = ring.gcd(&rest, b);
        if ring.is_one(&common) {
            return ring.is_one(&rest);
        }
        rest = ring.cofactor(&rest, &common);
    }
}
