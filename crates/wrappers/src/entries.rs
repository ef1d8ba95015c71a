//! The entries of a matrix, one by one modulo an ideal.

use valsyz_coherence::Solve;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;

use crate::Over;

/// The entries that are not plainly zero, as one row, column by column.
pub(crate) fn nonzero_entries<P: Solve>(ring: &P, matrix: &Over<P>) -> Result<Over<P>> {
    let nonzero = matrix.columns().iter().flatten().filter(|f| !ring.is_plainly_zero(f));
    Matrix::from_rows(vec![nonzero.cloned().collect()])
}

/// The normal form of each entry modulo the ideal of one row; `None` if the ring has no normal forms.
pub(crate) fn normal_forms<P: Solve>(
    ring: &P,
    [ideal, matrix]: [&Over<P>; 2],
    options: &Options,
) -> Result<Option<Over<P>>> {
    let mut forms = match ring.run_reduce(ideal, &nonzero_entries(ring, matrix)?, options) {
        Err(Error::Unsupported(_)) => return Ok(None),
        forms => forms?.into_columns().into_iter().flatten(),
    };
    let mut form = |f: &P::Element| match ring.is_plainly_zero(f) {
        true => f.clone(),
        false => forms.next().expect("each entry has a normal form"),
    };
    Ok(Some(matrix.map_columns(|column| column.iter().map(&mut form).collect())))
}
