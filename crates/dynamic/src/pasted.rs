//! The job that a paste asks for, where one of its calls has given two operands.

use valsyz_valuation::Primes;

use crate::{AnyMatrix, Job, Options, Result, same_span};

/// The job for the operands of a pasted call, if the user has named `job`. It may take only the first.
///
/// Other systems have one word for `saturate` and `saturate_by`, and one for `quotient` and `quotient_by`.
pub fn pasted_job(job: Job, operands: &[&AnyMatrix], options: &Options) -> Result<Job> {
    Ok(match operands {
        [_, by] if job == Job::SATURATE && !inverts_all_scalars(by, options)? => Job::SATURATE_BY,
        [a, by] if job == Job::QUOTIENT && by.row_count() == 1 && a.row_count() > 1 => {
            Job::QUOTIENT_BY
        }
        _ => job,
    })
}

/// Whether `ideal` is given by one scalar, and every nonzero scalar divides a power of that. In rank 1 this holds for
/// all but 0 and the units.
fn inverts_all_scalars(ideal: &AnyMatrix, options: &Options) -> Result<bool> {
    let ring = ideal.ring();
    if ring.polynomials.is_quotient()
        || ring.is_over_integers()
        || ring.domain().rank() != 1
        || ideal.entries.shape() != (1, 1)
    {
        return Ok(false);
    }
    let is_scalar = ring.polynomials.as_scalar(&ideal.entries[(0, 0)]).is_some();
    Ok(is_scalar && !same_span(ideal, &ring.parse_matrix("[[1]]")?, options)?)
}
