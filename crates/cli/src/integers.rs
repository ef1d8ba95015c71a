//! Input over Z, which is read over Q so that it may have denominators where the job allows.

use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Error, Int, Integers, PolyRing, Ring};
use valsyz_saturation::internal::to_integers;
use valsyz_syzygy::{Fault, Verdict};
use valsyz_valuation::{AnyBase, Rationals};

use crate::Answer;
use crate::failure::Result;
use crate::jobs::Task;
use crate::request::Job;

pub fn run(task: &Task, ring: &PolyRing<Integers>) -> Result<Answer> {
    let mut matrices = Vec::new();
    let over_q = task.read(&PolyRing::new(AnyBase::<Int>::field(None), ring.name()))?;
    for (i, matrix) in over_q.into_iter().enumerate() {
        // Scaling a row keeps the syzygies, and scaling a column keeps the saturation.
        matrices.push(match (task.request.job, i) {
            (Job::Syz | Job::VerifySyz, 0) => {
                to_integers(&matrix.into_transpose())?.into_transpose()
            }
            (Job::Saturate | Job::VerifySaturate, 0) => to_integers(&matrix)?,
            _ => match first_fraction(&matrix) {
                None => matrix.map(|f| f.map(ring.base(), |c| c.numerator().clone())),
                Some((row, column)) if task.request.is_verify() => {
                    return task.verdict(&Verdict::Wrong(Fault::NotIntegral { row, column }));
                }
                Some((row, column)) => {
                    return Err(
                        task.input.sources[i].not_integral(&Error::NotIntegral { row, column })
                    );
                }
            },
        });
    }
    task.report(ring, task.in_one_variable(ring, matrices)?)
}

/// The row and the column of the first entry that has a denominator.
fn first_fraction(matrix: &PolyMatrix<Rationals>) -> Option<(usize, usize)> {
    let z = Integers::new();
    let k = matrix
        .entries()
        .position(|f| f.coefficients().iter().any(|c| !z.is_one(c.denominator())))?;
    Some((k % matrix.row_count(), k / matrix.row_count()))
}
