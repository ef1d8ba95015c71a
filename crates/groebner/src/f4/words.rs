//! The reduction of rows over GF(p), for p below 2³¹.
//!
//! Several rows lie side by side in one dense array, so that each entry of a reducer is read once and
//! applied to all of them by vector instructions. A sum is reduced modulo p only when its place has its
//! turn.

use num_integer::Integer as _;
use valsyz_control::work::Result;

use super::rows::{Batch, Dense, Reduction, Row, Spend};

/// The sums of one place fill a cache line.
const LANES: usize = 8;

/// GF(p), in 32-bit words.
#[derive(Clone, Copy)]
pub struct Words {
    p: u32,
    /// ⌊(2⁶⁴ − 1)/p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Words {
    /// The primes of this field are below this bound.
    pub const LIMIT: u32 = 1 << 31;

    /// For a prime p below [`Words::LIMIT`].
    pub fn new(p: u32) -> Self {
        Self { p, reciprocal: u64::MAX / u64::from(p) }
    }

    /// The prime.
    pub fn modulus(&self) -> u32 {
        self.p
    }

    #[inline]
    fn class(&self, n: u64) -> u32 {
        let quotient = (u128::from(n) * u128::from(self.reciprocal)) >> 64;
        let rest = (n - quotient as u64 * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// Divides a list by its first member.
    pub(super) fn make_monic(&self, list: &mut [u32]) {
        let p = i64::from(self.p);
        if list[0] != 1 {
            let inverse = i64::from(list[0]).extended_gcd(&p).x.rem_euclid(p) as u64;
            list.iter_mut().for_each(|c| *c = self.class(u64::from(*c) * inverse));
        }
    }

    /// The remainders of at most `N` rows, and their cost.
    fn side_by_side<'r, const N: usize>(
        &self,
        Batch { rows, kept, reducers, .. }: &Batch<u32>,
        Dense { cells, marks }: &mut Dense<u64>,
    ) -> (Vec<Row<'r, u32>>, usize) {
        // A cache line that held parts of two places would have to be fetched twice as often.
        let misalignment = cells.as_ptr().align_offset(size_of::<[u64; LANES]>()).min(LANES);
        let (dense, _) = cells[misalignment..].as_chunks_mut::<N>();
        let mut start = reducers.len();
        for (lane, row) in rows.iter().enumerate() {
            row.entries(*kept).for_each(|(place, &c)| dense[place][lane] = c.into());
            marks.mark(&row.places[*kept..]);
            start = row.places.get(*kept).map_or(start, |&first| start.min(first as usize));
        }
        // A place gets at most one product from each reducer. For a small p their sum fits as it is.
        let square = u64::from(self.p).pow(2);
        let fits = square.checked_mul(reducers.len() as u64 + 1).is_some();
        let mut remainders = Vec::from_iter(rows.iter().map(|row| row.start(*kept)));
        let mut cost = 0;
        while let Some(place) = marks.take_first(start) {
            start = place + 1;
            cost += 2;
            if dense[place].iter().fold(0, |any, sum| any | sum) == 0 {
                continue;
            }
            cost += 10 + 3 * N;
            let classes = std::mem::replace(&mut dense[place], [0; N]).map(|sum| self.class(sum));
            let Some(reducer) = &reducers[place] else {
                let nonzero = remainders.iter_mut().zip(classes).filter(|&(_, c)| c != 0);
                nonzero.for_each(|(remainder, c)| remainder.push(place, c));
                continue;
            };
            if classes.iter().fold(0, |any, c| any | c) == 0 {
                continue;
            }
            let (places, list) = (&reducer.places[1..], &reducer.coefficients[1..]);
            cost += places.len() * (1 + N / 8);
            marks.mark(places);
            match fits {
                true => add_multiples(dense, places, list, classes.map(|c| self.p - c)),
                false => subtract_multiples(dense, places, list, classes, square as i64),
            }
        }
        (remainders.into_iter().map(Row::from).collect(), cost)
    }
}

valsyz_arith::with_avx2! {
    /// Adds to each dense row its factor times a sparse one.
    fn add_multiples<const N: usize>(
        dense: &mut [[u64; N]],
        places: &[u32],
        list: &[u32],
        factors: [u32; N],
    ) {
        for (&place, &a) in places.iter().zip(list) {
            let sums = &mut dense[place as usize];
            *sums = std::array::from_fn(|lane| {
                sums[lane].wrapping_add(u64::from(factors[lane]) * u64::from(a))
            });
        }
    }
}

valsyz_arith::with_avx2! {
    /// Subtracts those multiples, modulo the square of p.
    fn subtract_multiples<const N: usize>(
        dense: &mut [[u64; N]],
        places: &[u32],
        list: &[u32],
        factors: [u32; N],
        square: i64,
    ) {
        for (&place, &a) in places.iter().zip(list) {
            let sums = &mut dense[place as usize];
            *sums = std::array::from_fn(|lane| {
                let product = u64::from(factors[lane]) * u64::from(a);
                let difference = sums[lane].wrapping_sub(product) as i64;
                (difference + (difference >> 63 & square)) as u64
            });
        }
    }
}

impl Reduction for Words {
    type Element = u32;
    type Cell = u64;

    const BATCH_SIZE: usize = LANES;
    const BATCHES_PER_ROUND: usize = 16;

    fn one(&self) -> u32 {
        1
    }

    fn remainders<'r>(
        &self,
        batch: &Batch<u32>,
        dense: &mut Dense<u64>,
        spend: Spend,
    ) -> Result<Vec<Row<'r, u32>>> {
        dense.widen(batch.reducers.len() + 1, LANES, 0, batch.context)?;
        let (remainders, cost) = match batch.rows {
            [_] => self.side_by_side::<1>(batch, dense),
            _ => self.side_by_side::<LANES>(batch, dense),
        };
        spend(cost as u64)?;
        Ok(remainders)
    }

    fn normalise(&self, list: &mut [u32], spend: Spend) -> Result<()> {
        self.make_monic(list);
        spend(100 + 2 * list.len() as u64)
    }
}
