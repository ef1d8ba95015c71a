//! What a trace records.

use valsyz_notation::trace::{Cell, Row, TraceRow};

use crate::HilbertSeries;

/// The state of the saturation once a degree is done. The last round has equal series.
///
/// Degrees and series are those of the homogenised module, with one more variable, unless the
/// input is homogeneous.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertRound {
    pub(crate) degree: u32,
    pub(crate) generators: usize,
    pub(crate) generic: HilbertSeries,
    pub(crate) residual: HilbertSeries,
}

impl HilbertRound {
    /// The degree.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// How many vectors have been kept, in this degree and below.
    pub fn generators(&self) -> usize {
        self.generators
    }

    /// The series of the module over the fraction field. It is the same in every round.
    pub fn generic_series(&self) -> &HilbertSeries {
        &self.generic
    }

    /// The series of the module that the residues of the kept vectors generate.
    pub fn residual_series(&self) -> &HilbertSeries {
        &self.residual
    }
}

impl TraceRow for HilbertRound {}

impl Row for HilbertRound {
    const COLUMNS: &[(&str, Option<&str>)] = &[
        ("degree", Some("degree")),
        ("generators", Some("generators")),
        ("series over K", Some("generic")),
        ("series of the residues", Some("residual")),
    ];

    fn cells(&self) -> Vec<Cell> {
        let numbers = [self.degree() as usize, self.generators()].map(Cell::Number);
        let series = [self.generic_series(), self.residual_series()];
        numbers.into_iter().chain(series.map(|series| Cell::Text(series.to_string()))).collect()
    }
}
