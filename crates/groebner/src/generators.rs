//! Other generators of a module, which cost less to work with or to read.

use valsyz_control::work::Result;
use valsyz_polyvec::Matrix;
use valsyz_rings::Element;
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;

use crate::chart::Chart;
use crate::flat::{Flattening, Maps, Swell};
use crate::redundant::Effort;
use crate::sparse::SparseRing;
use crate::terms::{Column, FreeModule};
use crate::work::Work;

/// The columns of a matrix, over Z or a domain with a model that the options allow.
pub struct Generators<'a, P: SparseRing> {
    ring: &'a P,
    chart: Chart<'a, Element<P::Base>>,
    columns: Vec<Column<Element<P::Base>>>,
    rows: usize,
}

impl<'a, P: SparseRing<Base: Coefficients>> Generators<'a, P> {
    /// `None` over any other coefficients.
    pub fn new(
        ring: &'a P,
        matrix: &Matrix<P::Element>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let columns = ring.columns(matrix)?;
        let chart = Chart::proven(ring.coefficient_ring(), &[&columns], usize::MAX, options)?;
        Ok(chart.map(|chart| Self { ring, chart, columns, rows: matrix.row_count() }))
    }

    fn flattening(&self) -> Flattening<'_> {
        self.chart.flattening(self.ring.variable_count())
    }

    /// Whether the domain is a finite field, where no coefficient can swell.
    pub fn is_over_a_finite_field(&self) -> bool {
        self.flattening().ring().is_finite_field()
    }

    /// Generators among which is a constant multiple of each basis vector. The columns must span the free module
    /// over the residue field of each prime but the maximal one; otherwise this does not end.
    pub fn with_constants(&self, work: Work) -> Result<Matrix<P::Element>> {
        let columns = self.chart.lower(&self.columns)?;
        let found = self.flattening().with_constants(work, (&columns, self.rows))?;
        self.chart.matrix(self.ring, self.rows, found)
    }

    /// Whether [`Generators::needed`] alone makes a list as short as `effort` asks. A vector that is redundant over the
    /// domain need not be so over its constants, and further variables spoil a grading.
    pub fn reaches(&self, effort: Effort) -> bool {
        let flat = self.flattening();
        match effort {
            Effort::OnABudget => true,
            Effort::Minimal => self.chart.rank() > 0 || flat.further_variables() == 0,
            Effort::AtOrigin => flat.is_its_own_ring(),
        }
    }

    /// Whether a division over the constants shows a generator to be redundant. In rank 2 or more it does not, since
    /// a denominator need not be a unit.
    pub fn has_division(&self) -> bool {
        self.chart.rank() <= 1
    }

    /// The increasing numbers of some of the first `count` columns, which span as much as all beside the later ones.
    /// `None` without a [division](Generators::has_division).
    pub fn needed(&self, work: Work, count: usize, effort: Effort) -> Result<Option<Vec<usize>>> {
        if !self.has_division() {
            return Ok(None);
        }
        let columns = self.chart.lower(&self.columns)?;
        let nonzero = Vec::from_iter((0..count).filter(|&j| !columns[j].is_empty()));
        let lists = columns.split_at(count).into();
        let needed = self.flattening().needed(work, lists, self.rows, effort)?;
        Ok(Some(needed.into_iter().map(|i| nonzero[i]).collect()))
    }

    /// At most `length` maps of the minimal resolution of the span, by Schreyer's frame: the numbers of the columns that
    /// make up the first, and the later ones. These degrees of the rows make the columns homogeneous.
    ///
    /// It is `None` unless the coefficients are constants, all pivots on the way are units, and no `swell`
    /// stops the work.
    pub fn resolution(
        &self,
        work: Work,
        shifts: &[u32],
        length: usize,
        swell: Swell,
    ) -> Result<Option<Maps<Element<P::Base>>>> {
        let module =
            FreeModule::grevlex(vec![1; self.ring.variable_count()], shifts.to_vec(), self.rows);
        let (numbers, columns): (Vec<_>, Vec<_>) = self
            .chart
            .lower(&self.columns)?
            .into_iter()
            .enumerate()
            .filter(|(_, it)| !it.is_empty())
            .unzip();
        let Some((needed, maps)) =
            self.flattening().resolution(work, module, &columns, (length, swell))?
        else {
            return Ok(None);
        };
        let maps = maps.into_iter().map(|map| self.chart.raise(map)).collect::<Result<_, _>>()?;
        Ok(Some((needed.into_iter().map(|i| numbers[i]).collect(), maps)))
    }

    /// In rank 1 with a parameter, the reduced Gröbner basis, if it is cheap and has fewer terms. Generators that
    /// were found over the constants must serve at all their primes, and so can be far longer.
    pub fn shorter_basis(&self, work: Work) -> Result<Option<Matrix<P::Element>>> {
        let flat = self.flattening();
        if !matches!(self.chart, Chart::Model(_))
            || (self.chart.rank(), flat.further_variables()) != (1, 1)
        {
            return Ok(None);
        }
        let basis = flat.shorter_basis(work, &self.chart.lower(&self.columns)?, self.rows)?;
        basis.map(|basis| self.chart.matrix(self.ring, self.rows, basis)).transpose()
    }
}
