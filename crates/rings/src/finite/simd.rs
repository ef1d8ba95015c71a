//! The inner loop of all word-size work: linear combinations with delayed reduction.
//!
//! The loops are plain Rust over blocks of fixed width. They are compiled once for each
//! instruction set, and the best that the processor has is chosen at run time.

use multiversion::multiversion;

use super::{Term, Word};

/// `Finite::combine` for word fields.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512bw+avx512dq", "x86_64+avx2"))]
pub(super) fn combine(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) {
    portable(field, sum, terms);
}

#[inline(always)]
fn portable(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) {
    // Between two consecutive row lengths, the same rows take part throughout.
    let mut start = 0;
    while let Some(end) = terms.iter().map(|(_, row)| row.len()).filter(|&n| n > start).min() {
        let sum = &mut sum[..end];
        start = blocks::<64>(field, sum, terms, start);
        start = blocks::<16>(field, sum, terms, start);
        start = blocks::<4>(field, sum, terms, start);
        start = blocks::<1>(field, sum, terms, start);
    }
}

/// Handles as many blocks of `WIDTH` places from `start` as fit, and returns where they end.
#[inline(always)]
fn blocks<const WIDTH: usize>(
    field: &Word,
    sum: &mut [u32],
    terms: &[Term<u32>],
    mut start: usize,
) -> usize {
    while let Some(block) = sum[start..].first_chunk_mut::<WIDTH>() {
        let mut wide = [0; WIDTH];
        for i in 0..WIDTH {
            wide[i] = u64::from(block[i]);
        }
        let mut rest = terms;
        while !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at(rest.len().min(field.batch));
            for (c, row) in batch {
                let Some(row) = row.get(start..start + WIDTH) else { continue };
                for i in 0..WIDTH {
                    wide[i] += u64::from(*c) * u64::from(row[i]);
                }
            }
            for x in &mut wide {
                *x = field.fold(*x);
            }
        }
        for i in 0..WIDTH {
            block[i] = field.reduce(wide[i]);
        }
        start += WIDTH;
    }
    start
}

#[cfg(test)]
mod tests {
    use super::super::scramble;
    use super::*;

    #[test]
    fn vector_and_portable_loops_agree_with_division() {
        for p in [2u32, 3, 251, 32003, 65537, (1 << 28) + 3, (1 << 29) + 11, (1 << 30) - 35] {
            let field = Word::new(p);
            for (seed, worst) in (0..40u64).zip([false, true].into_iter().cycle()) {
                let draw = |i: u64| {
                    if worst { p - 1 } else { (scramble(seed << 32 | i) % u64::from(p)) as u32 }
                };
                let rows: Vec<Vec<u32>> = (0..2 * seed)
                    .map(|j| {
                        (0..150 - scramble(seed + j) % 4 * 37).map(|i| draw(i * 99 + j)).collect()
                    })
                    .collect();
                let terms: Vec<Term<u32>> =
                    rows.iter().map(|row| (row[5], row.as_slice())).collect();
                let start: Vec<u32> = (0..155).map(draw).collect();
                let exact = |(i, &s): (usize, &u32)| {
                    let products = terms
                        .iter()
                        .filter_map(|(c, row)| Some(u128::from(*c) * u128::from(*row.get(i)?)));
                    ((u128::from(s) + products.sum::<u128>()) % u128::from(p)) as u32
                };
                let expected: Vec<u32> = start.iter().enumerate().map(exact).collect();
                for kernel in [combine, portable] {
                    let mut sum = start.clone();
                    kernel(&field, &mut sum, &terms);
                    assert_eq!(sum, expected, "p = {p}");
                }
            }
        }
    }
}
