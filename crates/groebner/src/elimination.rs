//! `modulo`, and quotients by an ideal, by a Gröbner basis that tracks only what is wanted.

use valsyz_control::work::Result;
use valsyz_polyvec::Matrix;
use valsyz_rings::Element;
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::AnyFraction;

use crate::chart::Chart;
use crate::sparse::SparseRing;
use crate::terms::Column;
use crate::work::Work;

/// Two matrices over a shipped domain, for the jobs that eliminate rows.
pub struct Elimination<'a, P: SparseRing> {
    ring: &'a P,
    chart: Chart<'a, Element<P::Base>>,
    task: Task,
    /// The number of rows of what the task finds.
    rows: usize,
    /// That is multiplied by this matrix, if there is one.
    factor: Option<&'a Matrix<P::Element>>,
}

enum Task {
    /// The vectors in the span of these columns that are zero in the first so many rows.
    Kernel(Vec<Column<AnyFraction>>, usize),
    /// The quotient of a module by an ideal, or by all its powers.
    Quotient {
        module: Vec<Column<AnyFraction>>,
        ideal: Option<Vec<Column<AnyFraction>>>,
        is_repeated: bool,
    },
}

impl<'a, P: SparseRing<Base: Coefficients>> Elimination<'a, P> {
    /// The task of finding the `images`·y for which `a`·y lies in the span of `b`. `None` unless the
    /// coefficients are Z, or have a model of rank at most 2 that the options allow.
    pub fn modulo(
        ring: &'a P,
        [a, b, images]: [&'a Matrix<P::Element>; 3],
        options: &Options,
    ) -> Result<Option<Self>> {
        // The y themselves are the shorter records, unless they have more entries.
        let factor = (images.column_count() <= images.row_count()).then_some(images);
        let records =
            &factor.map_or_else(|| images.clone(), |_| Matrix::identity(ring, a.column_count()));
        let columns = [ring.columns(&a.above(records)?)?, ring.columns(b)?].concat();
        let Some(chart) = Chart::proven(ring.coefficient_ring(), &[&columns], 2, options)? else {
            return Ok(None);
        };
        let task = Task::Kernel(chart.lower(&columns)?, a.row_count());
        Ok(Some(Self { ring, chart, task, rows: records.row_count(), factor }))
    }

    /// The task of finding the quotient of the span of `a` by the nonzero ideal of one row, or by all its
    /// powers if `is_repeated`. It needs rank at most 1.
    pub fn quotient(
        ring: &'a P,
        [a, ideal]: [&Matrix<P::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (module, ideal) = (ring.columns(a)?, ring.columns(ideal)?);
        let Some(chart) = Chart::proven(ring.coefficient_ring(), &[&module, &ideal], 1, options)?
        else {
            return Ok(None);
        };
        let task = Task::Quotient {
            module: chart.lower(&module)?,
            ideal: Some(chart.lower(&ideal)?),
            is_repeated,
        };
        Ok(Some(Self { ring, chart, task, rows: a.row_count(), factor: None }))
    }

    /// The task of finding the saturation of the span of `a`. `None` unless the coefficients are Z.
    pub fn saturation(
        ring: &'a P,
        a: &Matrix<P::Element>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let Some(chart @ Chart::Integers(..)) = Chart::of(ring.coefficient_ring(), &[], options)?
        else {
            return Ok(None);
        };
        let task = Task::Quotient {
            module: chart.lower(&ring.columns(a)?)?,
            ideal: None,
            is_repeated: true,
        };
        Ok(Some(Self { ring, chart, task, rows: a.row_count(), factor: None }))
    }

    /// Generators of the answer.
    pub fn run(&self, work: Work) -> Result<Matrix<P::Element>> {
        let flat = self.chart.flattening(self.ring.variable_count());
        let found = match &self.task {
            Task::Kernel(columns, equations) => {
                flat.kernel(work, columns, (*equations, equations + self.rows))?
            }
            Task::Quotient { module, ideal, is_repeated } => {
                let larger =
                    flat.quotient(work, (module, self.rows), ideal.as_deref(), *is_repeated)?;
                larger.unwrap_or_else(|| module.clone())
            }
        };
        let found = self.chart.matrix(self.ring, self.rows, found)?;
        Ok(match self.factor {
            Some(factor) => factor.mul(self.ring, &found)?,
            None => found,
        })
    }

    /// Whether one run of F4 does the work: the constants are a field, and the rank needs no twist. Otherwise it
    /// swells on all but small or sparse input.
    pub fn is_by_f4_alone(&self) -> bool {
        self.chart.rank() <= 1 && self.chart.flattening(0).constants.is_field()
    }
}
