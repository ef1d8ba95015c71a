//! A resolution on its way to a file. Its zeros would take far more memory and time than its other entries.

use valsyz_coherence::unstable::sparse_resolution;
use valsyz_polyvec::unstable::SparseMatrix;

use crate::operands::{Denominators, prepare};
use crate::polynomials::AnyPolynomial;
use crate::{AnyMatrix, AnyRing, Arguments, Options, Result};

/// The maps of a resolution without their zeros, for [`AnyPrinter`](crate::AnyPrinter).
pub struct SparseMaps {
    pub(crate) ring: AnyRing,
    pub(crate) maps: Vec<SparseMatrix<AnyPolynomial>>,
}

impl SparseMaps {
    /// The resolution that [`Job::RESOLVE`](crate::Job::RESOLVE) gives for these arguments.
    pub fn of(matrix: &AnyMatrix, arguments: &Arguments, options: &Options) -> Result<Self> {
        let given = prepare([(matrix, Denominators::Refuse)])?;
        let maps = sparse_resolution(&given.ring, &given.matrices[0], arguments.length(), options)?;
        let maps = maps.into_iter().map(|map| map.into_mapped(|f| given.raised(f))).collect();
        Ok(Self { ring: matrix.ring.clone(), maps })
    }
}
