//! The column that makes two spans differ.

use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::Solve;
use crate::steps::{check_pair, holds, run_job};

/// The first column of `b` that is not in the span of `a`, if there is one. It is found by halving, and
/// no witness is computed for the others.
pub fn first_outside<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Option<usize>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| {
        if holds(ring, a, b, options)? {
            return Ok(None);
        }
        // The columns before `start` are members, and one before `end` is not.
        let (mut start, mut end) = (0, b.column_count());
        while end - start > 1 {
            let middle = start.midpoint(end);
            match holds(ring, a, &b.column_range(start..middle), options)? {
                true => start = middle,
                false => end = middle,
            }
        }
        Ok(Some(start))
    })
}
