//! Each job: from its matrices to what it finds.

use valsyz_dynamic::{self as dynamic, AnyMatrix, Options, Result, Rounds, Solution, Verdict};

use crate::request::{Job, Request};

/// What a job finds.
pub enum Finding {
    /// Generators or a solution, as they are to be printed.
    Matrix(AnyMatrix, Option<Rounds>),
    Maps(Vec<AnyMatrix>),
    Verdict(Verdict),
    /// This column, from 0, has no solution.
    Outside(usize),
}

/// With `--left`, the vectors of a file are its rows.
pub fn oriented(request: &Request, matrix: AnyMatrix) -> AnyMatrix {
    if request.left { matrix.into_transpose() } else { matrix }
}

/// For one matrix from each file of `request`, with its vectors as columns.
pub fn run(request: &Request, matrices: &[AnyMatrix], options: &Options) -> Result<Finding> {
    let a = &matrices[0];
    let b = || &matrices[1];
    Ok(match request.job {
        Job::Syz | Job::Saturate => {
            let job = if request.job == Job::Syz { dynamic::syzygies } else { dynamic::saturate };
            let found = job(a, options)?;
            let rounds = found.rounds().clone();
            let matrix =
                if request.fibre { dynamic::fibre(found.matrix())? } else { found.into_matrix() };
            Finding::Matrix(oriented(request, matrix), Some(rounds))
        }
        Job::SaturateBy => Finding::Matrix(dynamic::saturate_by(a, b(), options)?, None),
        Job::VerifySyz => Finding::Verdict(dynamic::verify_syzygies(a, b(), options)?),
        Job::VerifySaturate => Finding::Verdict(dynamic::verify_saturation(a, b(), options)?),
        Job::Solve => match dynamic::solve(a, b(), options)? {
            Solution::Found(y) => Finding::Matrix(y, None),
            Solution::Outside(column) => Finding::Outside(column),
        },
        Job::Intersect => Finding::Matrix(dynamic::intersect(a, b(), options)?, None),
        Job::Quotient => Finding::Matrix(dynamic::quotient(a, b(), options)?, None),
        Job::Gb => Finding::Matrix(dynamic::groebner_basis(a, options)?, None),
        Job::Reduce => Finding::Matrix(dynamic::reduce(a, b(), options)?, None),
        Job::Resolve => Finding::Maps(dynamic::resolve(a, options)?),
    })
}
