//! What both wrappers make of their own primitives: verdicts and resolutions.

use valsyz_coherence::unstable::{Effort, Syzygies, by_syzygies, first_outside};
use valsyz_coherence::{Resolve, Solve};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_syzygy::{Coherent, Fault, Target, Verdict};

use crate::Over;

/// The verdict on an answer whose columns are syzygies if they should be, by a comparison with the truth.
pub(crate) fn verdict<R: Solve>(
    ring: &R,
    target: Target,
    [matrix, answer]: [&Over<R>; 2],
    options: &Options,
) -> Result<Verdict> {
    let truth = match target {
        Target::Syzygies => ring.run_syzygies(matrix, options)?,
        Target::Saturation => ring.run_saturate(matrix, options)?,
    };
    if target == Target::Saturation
        && let Some(column) = first_outside(ring, truth.matrix(), answer, options)?
    {
        return Ok(Verdict::Wrong(Fault::OutsideSpan { column }));
    }
    Ok(match ring.holds(answer, truth.matrix(), options)? {
        true => Verdict::Right,
        false => Verdict::Wrong(Fault::Incomplete),
    })
}

/// Whether `basis` generates the right module, and has no syzygies. It is refused where `inner` refuses.
pub(crate) fn certificate<R: Solve, P: Coherent>(
    (ring, inner): (&R, &P),
    target: Target,
    [matrix, basis]: [&Over<R>; 2],
    options: &Options,
) -> Result<Verdict> {
    let (nothing, options) = (&Matrix::identity(inner, 0), &options.for_a_step());
    let _ = inner.run_certify(target, nothing, nothing, options)?;
    if let Some(fault) = target.first_fault(ring, matrix, basis)? {
        return Ok(Verdict::Wrong(fault));
    }
    Ok(match verdict(ring, target, [matrix, basis], options)? {
        Verdict::Right if ring.run_syzygies(basis, options)?.matrix().column_count() > 0 => {
            Verdict::Wrong(Fault::NotABasis)
        }
        verdict => verdict,
    })
}

/// At most `length` maps of a resolution, in which the columns of each are as few as [`Effort::Minimal`] makes them.
pub(crate) fn resolution<R: Solve + Resolve>(
    ring: &R,
    matrix: Over<R>,
    length: usize,
    syzygies: Syzygies<R::Element>,
    options: &Options,
) -> Result<Vec<SparseMatrix<R::Element>>> {
    let minimal = |map: Over<R>| -> Result<_> {
        let nothing = &map.column_range(0..0);
        Ok(map.columns_at(&ring.needed_columns([&map, nothing], Effort::Minimal, options)?))
    };
    let next = |map: &_| match ring.syzygies_are_a_basis() {
        true => syzygies(map),
        false => minimal(syzygies(map)?),
    };
    by_syzygies(ring, minimal(matrix)?, Some(length), &next, options)
}
