//! Each job: from its matrices to what it finds.

use std::mem::ManuallyDrop;

use valsyz_coherence::{Solution, intersect_with, quotient_with, resolve_with, solve_with};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, PolyRing};
use valsyz_saturation::{Options, Round, saturate_with};
use valsyz_syzygy::{
    Coherent, Verdict, Verify, syzygies_with, verify_saturation_with, verify_syzygies_with,
};
use valsyz_text::Text;
use valsyz_valuation::Decidable;

use crate::failure::Result;
use crate::input::Input;
use crate::request::{Job, Request};

pub struct Task<'a> {
    pub request: &'a Request,
    pub input: Input,
    pub options: Options,
}

/// What a job finds, with entries `T` and rounds `R`.
pub enum Found<T, R = Round> {
    Columns(Matrix<T>, Vec<R>),
    Maps(Vec<Matrix<T>>),
    Verdict(Verdict),
    /// This column, from 0, has no solution.
    Outside(usize),
}

impl<T, R> Found<T, R> {
    fn plain(matrix: Matrix<T>) -> Self {
        Self::Columns(matrix, Vec::new())
    }

    pub fn map<U>(self, image: &dyn Fn(&Matrix<T>) -> Matrix<U>) -> Found<U, R> {
        match self {
            Self::Columns(matrix, rounds) => Found::Columns(image(&matrix), rounds),
            Self::Maps(maps) => Found::Maps(maps.iter().map(image).collect()),
            Self::Verdict(verdict) => Found::Verdict(verdict),
            Self::Outside(column) => Found::Outside(column),
        }
    }
}

impl Task<'_> {
    /// The matrix of each file, with its vectors as columns.
    pub fn read<P: Text>(&self, ring: &P) -> Result<Vec<Matrix<P::Element>>> {
        self.input.sources.iter().map(|source| Ok(self.oriented(source.matrix(ring)?))).collect()
    }

    pub fn oriented<T>(&self, matrix: Matrix<T>) -> Matrix<T> {
        if self.request.left { matrix.into_transpose() } else { matrix }
    }

    pub fn in_one_variable<C: Decidable>(
        &self,
        ring: &PolyRing<C>,
        matrices: Vec<PolyMatrix<C>>,
    ) -> Result<Found<Poly<C::Element>>> {
        if !matches!(self.request.job, Job::Solve | Job::Resolve) {
            return self.in_any_ring(ring, matrices);
        }
        self.require_integral(ring, &matrices)?;
        let Some(b) = matrices.get(1) else {
            return Ok(Found::Maps(resolve_with(ring, &matrices[0], &self.options)?));
        };
        Ok(match solve_with(ring, &matrices[0], b, &self.options)? {
            // With no variable, Y at 0 solves the system too.
            Solution::Found(y) if ring.name().is_empty() => {
                Found::plain(y.map(|f| f.truncated(ring.base(), 1)))
            }
            Solution::Found(y) => Found::plain(y),
            Solution::Outside(column) => Found::Outside(column),
        })
    }

    /// Any job but `solve` and `resolve`, which [`Request::check`] keeps to one variable.
    pub fn in_any_ring<P: Verify<Round: Clone>>(
        &self,
        ring: &P,
        matrices: Vec<Matrix<P::Element>>,
    ) -> Result<Found<P::Element, P::Round>> {
        // Freeing large values takes time, and the process is about to end.
        let matrices = ManuallyDrop::new(matrices);
        let (a, job) = (&matrices[0], self.request.job);
        Ok(match matrices.get(1) {
            None => {
                let run = if job == Job::Syz { syzygies_with } else { saturate_with };
                let outcome = run(ring, a, &self.options)?;
                let rounds = outcome.rounds().to_vec();
                Found::Columns(outcome.into_matrix(), rounds)
            }
            Some(answer) if self.request.is_verify() => {
                Found::Verdict(self.verify(ring, a, answer)?)
            }
            Some(b) => {
                self.require_integral(ring, &matrices)?;
                let run = if job == Job::Intersect { intersect_with } else { quotient_with };
                Found::plain(run(ring, a, b, &self.options)?)
            }
        })
    }

    /// The library checks this too, but cannot name the file.
    fn require_integral<P: Coherent>(
        &self,
        ring: &P,
        matrices: &[Matrix<P::Element>],
    ) -> Result<()> {
        matrices.iter().zip(&self.input.sources).try_for_each(|(matrix, source)| {
            ring.require_integral(matrix).map_err(|error| source.not_integral(&error))
        })
    }

    fn verify<P: Verify>(
        &self,
        ring: &P,
        a: &Matrix<P::Element>,
        answer: &Matrix<P::Element>,
    ) -> Result<Verdict> {
        let is_syz = self.request.job == Job::VerifySyz;
        // Other systems print no generators as `[]`, which does not tell their length.
        let none =
            Matrix::from_columns(if is_syz { a.column_count() } else { a.row_count() }, vec![])?;
        let answer = if answer.row_count() + answer.column_count() == 0 { &none } else { answer };
        let judge = if is_syz { verify_syzygies_with } else { verify_saturation_with };
        Ok(judge(ring, a, answer, &self.options)?)
    }
}
