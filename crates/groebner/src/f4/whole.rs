//! The reduction of rows over Q, without fractions.
//!
//! A row is a list of integers. It is multiplied by no more than it takes to cancel the next entry, so it
//! has the least common denominator of its multipliers. Its content is removed once, at the end.

use std::sync::{Arc, Mutex};

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_arith::field::{Word, word_primes};
use valsyz_control::work::Result;
use valsyz_rings::{Int, Integer};

use super::Words;
use super::rows::{Batch, Dense, Reduction, Row, Spend};
use super::split::{Factor, Split};
use crate::integers::{cost_of_content, cost_of_gcd, cost_of_product, make_primitive, words};

/// Progress is reported after this many reducers.
const REPORT_PERIOD: usize = 256;

/// Rows with coefficients of at most so many bits are reduced at once, since a guess would have to be proven.
const MOST_UNGUIDED_BITS: usize = 32;

/// Q, with each row given by an integer multiple.
#[derive(Default)]
pub struct Whole {
    /// If there is this list, it gets the first entry of each row before its content is removed.
    pivots: Option<Arc<Mutex<Vec<Int>>>>,
}

impl Whole {
    /// One that lists its pivots. At a prime that divides none of them, each vector that F4 finds lies in the span of the
    /// generators, and its residue has the same leading term.
    pub fn listing(pivots: Arc<Mutex<Vec<Int>>>) -> Self {
        Self { pivots: Some(pivots) }
    }
}

impl Reduction for Whole {
    type Element = Int;
    type Cell = Split;

    const BATCH_SIZE: usize = 1;
    const BATCHES_PER_ROUND: usize = 8;

    fn one(&self) -> Int {
        Int::one()
    }

    fn remainders<'r>(
        &self,
        Batch { rows, kept, reducers, context }: &Batch<Int>,
        dense: &mut Dense<Split>,
        spend: Spend,
    ) -> Result<Vec<Row<'r, Int>>> {
        let row = rows[0];
        dense.widen(reducers.len(), 1, Split::default(), *context)?;
        let (cells, marks) = (&mut dense.cells[..], &mut dense.marks);
        row.entries(*kept).for_each(|(place, c)| cells[place] = Split::of(c));
        marks.mark(&row.places[*kept..]);
        let mut remainder = row.start(*kept);
        let (mut start, mut used) = (row.lead().unwrap_or(0), 0);
        while let Some(place) = marks.take_first(start) {
            start = place + 1;
            let Some(c) = cells[place].take_nonzero() else { continue };
            let Some(reducer) = &reducers[place] else {
                remainder.push(place, c);
                continue;
            };
            context.report_every(REPORT_PERIOD, "terms reduced", used)?;
            used += 1;
            let (leading, length) = (&reducer.coefficients[0], words(&c));
            let (mut quotient, rest) = c.div_rem(leading);
            if !rest.is_zero() {
                let gcd = rest.gcd(leading);
                let (factor, mut scaled) = (leading.over(&gcd), remainder.coefficients.len());
                remainder.coefficients.iter_mut().for_each(|a| *a *= &factor);
                let each = cost_of_product([length, words(&factor)]);
                let factor = &Factor::new(factor);
                let later = std::iter::successors(marks.first(start), |&i| marks.first(i + 1));
                for other in later {
                    if !cells[other].is_empty() {
                        cells[other].scale(factor);
                        scaled += 1;
                    }
                }
                spend(cost_of_gcd(words(leading)) + each * scaled as u64)?;
                quotient = c.over(&gcd);
            }
            let typical = words(&reducer.coefficients[reducer.places.len() / 2]);
            spend(
                cost_of_product([words(&quotient), typical]) * (2 + reducer.places.len() as u64),
            )?;
            let quotient = Factor::new(-quotient);
            reducer.entries(1).for_each(|(other, a)| cells[other].add_product(&quotient, a));
            marks.mark(&reducer.places[1..]);
        }
        if !remainder.coefficients.is_empty() && used > 0 {
            self.normalise(&mut remainder.coefficients, spend)?;
        }
        Ok(vec![remainder.into()])
    }

    fn normalise(&self, list: &mut [Int], spend: Spend) -> Result<()> {
        spend(cost_of_content(list))?;
        if let Some(pivots) = &self.pivots {
            pivots.lock().expect("nothing panics under this lock").push(list[0].clone());
        }
        make_primitive(list, None);
        Ok(())
    }

    fn guide(&self) -> Option<Words> {
        word_primes().next().map(|field| Words::new(field.modulus()))
    }

    fn is_costly(&self, list: &[Int]) -> bool {
        list.iter().any(|c| c.bit_length() > MOST_UNGUIDED_BITS)
    }

    fn image(&self, guide: &Words, list: &[Int]) -> Option<Vec<u32>> {
        let field = Word::new(guide.modulus());
        Some(Vec::from_iter(list.iter().map(|c| field.residue(c)))).filter(|image| image[0] != 0)
    }
}
