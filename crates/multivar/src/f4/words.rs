//! The reduction of rows over GF(p), for p below 2³⁰.
//!
//! Several rows lie side by side in one dense array, so that each entry of a reducer is read once and
//! applied to all of them by vector instructions. Sums stay in 0..p², and are reduced modulo p only
//! when their place has its turn.

use valsyz_arith::field::{GaloisField, Word};
use valsyz_rings::Error;

use super::rows::{Entries, Marks, Reducers, Reduction, Remainder};
use crate::ambient::AmbientModule;
use valsyz_control::work::Result;

/// The sums of one place fill a cache line.
const LANES: usize = 8;

pub(crate) struct Words {
    field: Word,
    /// The rows that are being reduced, place by place. They are zero between reductions.
    dense: Vec<i64>,
    marks: Marks,
}

impl Words {
    pub fn new(field: Word) -> Self {
        Self { field, dense: Vec::new(), marks: Marks::default() }
    }

    /// The remainders of at most `N` rows.
    fn side_by_side<const N: usize>(
        &mut self,
        ambient: AmbientModule,
        rows: &[Entries<u32>],
        reducers: &Reducers<u32>,
    ) -> Result<Vec<Remainder<u32>>> {
        let Self { field, dense, marks } = self;
        let (dense, _) = dense.as_chunks_mut::<N>();
        for (lane, row) in rows.iter().enumerate() {
            for (&place, &c) in row.places.iter().zip(row.coefficients) {
                dense[place as usize][lane] = c.into();
                marks.as_flags()[place as usize] = true;
            }
        }
        let square = i64::from(field.modulus()).pow(2);
        let mut remainders: Vec<_> = rows.iter().map(|_| Remainder::default()).collect();
        let (mut start, mut cost) = (0, 0);
        while let Some(place) = marks.take_first(start) {
            start = place + 1;
            cost += 12 + 6 * N;
            let sums = std::mem::replace(&mut dense[place], [0; N]);
            let factors = sums.map(|sum| if sum == 0 { 0 } else { field.small_residue(sum) });
            if factors == [0; N] {
                continue;
            }
            if let Some(tail) = reducers.tail(place) {
                cost += tail.places.len() * (2 + N / 4);
                subtract_multiples(dense, marks.as_flags(), &tail, factors, square);
            } else {
                let nonzero = remainders.iter_mut().zip(factors).filter(|&(_, c)| c != 0);
                nonzero.for_each(|(remainder, c)| remainder.push(place, c));
            }
        }
        ambient.spend(cost as u64)?;
        Ok(remainders)
    }
}

valsyz_arith::with_avx2! {
    /// Subtracts from each dense row its factor times `tail`, modulo the square of p.
    fn subtract_multiples<const N: usize>(
        dense: &mut [[i64; N]],
        flags: &mut [bool],
        tail: &Entries<u32>,
        factors: [u32; N],
        square: i64,
    ) {
        for (&place, &a) in tail.places.iter().zip(tail.coefficients) {
            flags[place as usize] = true;
            let sums = &mut dense[place as usize];
            *sums = std::array::from_fn(|lane| {
                let difference = sums[lane] - (u64::from(factors[lane]) * u64::from(a)) as i64;
                difference + (difference >> 63 & square)
            });
        }
    }
}

impl Reduction for Words {
    type Element = u32;

    const BATCH_SIZE: usize = LANES;

    fn remainders(
        &mut self,
        ambient: AmbientModule,
        rows: &[Entries<u32>],
        reducers: &Reducers<u32>,
    ) -> Result<Vec<Remainder<u32>>> {
        let missing = (reducers.width() * LANES).saturating_sub(self.dense.len());
        if missing > 0 {
            ambient.context.reserve("the rows of a Macaulay matrix", missing * size_of::<i64>())?;
            self.dense.resize(reducers.width() * LANES, 0);
        }
        self.marks.widen(reducers.width());
        match rows {
            [_] => self.side_by_side::<1>(ambient, rows, reducers),
            _ => self.side_by_side::<LANES>(ambient, rows, reducers),
        }
    }

    fn make_monic(&self, _: AmbientModule, list: &mut [u32]) -> Result<()> {
        let field = &self.field;
        let inverse = field.inv(&list[0]).ok_or(Error::Inconsistent("a scalar has no inverse"))?;
        list.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        Ok(())
    }
}
