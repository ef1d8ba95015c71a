//! F4 with a guide, and the proof that the guide has lost nothing.
//!
//! Each vector of the basis is found by exact arithmetic, so it lies in the module. The guide only leaves
//! out rows. So what is left to prove is that the basis is complete.

use valsyz_control::work::Result;

use crate::f4::{F4, Reduction};
use crate::terms::{Numerator, Selection, Table, Vector};
use crate::work::Work;

/// The reduced basis of the span of a Gröbner basis that is `known`, and of some generators.
pub(crate) fn proven_basis<R: Reduction>(
    reduction: &R,
    table: &mut Table,
    work: Work,
    selection: Selection,
    known: Vec<Vector<R::Element>>,
    generators: Vec<Vector<R::Element>>,
) -> Result<Vec<Vector<R::Element>>> {
    let rows = table.module().rows();
    let mut given = Vec::new();
    if reduction.guide().is_some() {
        given = [&known[..], &generators].concat();
    }
    let mut f4 = F4::new(reduction, table, selection, rows).guided();
    f4.start_from(table, work, known)?;
    generators.into_iter().for_each(|vector| f4.add(table, vector));
    f4.complete(table, work)?;
    let basis = f4.reduced_basis(table, work)?;
    if !f4.has_skipped_rows() || are_a_regular_sequence(&f4, table, work, &given)? {
        return Ok(basis);
    }
    // Buchberger's criterion. If the prime was unlucky, this run goes on to the true basis.
    let mut check = F4::new(reduction, table, Selection::Degree, rows);
    check.start_from_candidate(table, work, basis.clone())?;
    given.into_iter().for_each(|vector| check.add(table, vector));
    check.complete(table, work)?;
    if check.has_grown() { check.reduced_basis(table, work) } else { Ok(basis) }
}

/// Whether the leading terms of `f4` show that the highest parts of its generators are a regular sequence.
///
/// With no fall in degree they lie in the ideal of those parts. No ideal with generators of these degrees
/// is larger than that of a regular sequence. So if they fill its Hilbert series, the parts are one.
/// They then generate the highest parts of the whole ideal, and no leading term is missing.
fn are_a_regular_sequence<R: Reduction>(
    f4: &F4<R>,
    table: &Table,
    work: Work,
    generators: &[Vector<R::Element>],
) -> Result<bool> {
    let module = table.module();
    let [shift] = module.shifts[..] else { return Ok(false) };
    if generators.len() > module.variables() || !f4.has_no_fall_in_degree(table) {
        return Ok(false);
    }
    let mut degrees = generators.iter().map(|vector| vector.sugar - shift);
    let Ok(regular) = Numerator::of_complete_intersection(shift, &mut degrees) else {
        return Ok(false);
    };
    Ok(Numerator::of_free_module(&[shift])?.minus(&f4.series(table, work)?)? == regular)
}
