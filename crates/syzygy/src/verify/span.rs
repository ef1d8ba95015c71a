//! The comparison of spans over K\[X\].

use valsyz_control::interrupt::checkpoint;
use valsyz_polyvec::vector::{add_multiple, degree, leading};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis};
use valsyz_valuation::ValuationDomain;

use super::target::Target;
use crate::Fault;

/// The right span over K\[X\], which an answer has been shown to have.
pub(super) struct Span<V: ValuationDomain> {
    /// Its Popov basis.
    pub basis: ReducedBasis<V::Element>,
    /// The answer on that basis, up to a scalar for each column. Over a field the scalars are 1.
    pub coordinates: PolyMatrix<V>,
}

pub(super) fn compare<V: ValuationDomain>(
    domain: &V,
    target: Target,
    matrix: &PolyMatrix<V>,
    answer: &PolyMatrix<V>,
    options: &Options,
) -> Result<Result<Span<V>, Fault>> {
    let basis = match target {
        Target::Syzygies => ReducedBasis::of_kernel(domain, matrix, WantedBasis::Popov, options)?,
        Target::Saturation => ReducedBasis::of_span(domain, matrix, WantedBasis::Popov, options)?,
    };
    let mut columns = Vec::new();
    for (column, vector) in answer.columns().iter().enumerate() {
        options.context().report_of("columns", column, answer.column_count())?;
        let Some(quotients) = divide(domain, vector, basis.columns()) else {
            return Ok(Err(Fault::OutsideSpan { column }));
        };
        columns.push(quotients);
    }
    let expected = basis.columns().column_count();
    let coordinates = Matrix::from_columns(expected, columns)?;
    let reached =
        ReducedBasis::of_span(domain, &coordinates, WantedBasis::PopovOfAlmostAll, options)?;
    let reached = reached.columns();
    Ok(match reached.column_count() {
        found if found < expected => Err(Fault::Rank { expected, found }),
        _ if reached.columns().iter().any(|v| degree(v) > Some(0)) => {
            Err(Fault::TooSmallOverFractions)
        }
        _ => Ok(Span { basis, coordinates }),
    })
}

/// The coordinates of a scalar multiple of `vector` on a weak Popov basis, if it has any.
fn divide<V: ValuationDomain>(
    domain: &V,
    vector: &[Poly<V::Element>],
    basis: &PolyMatrix<V>,
) -> Option<Vec<Poly<V::Element>>> {
    let leads: Vec<_> = basis.columns().iter().map(|b| leading(b)).collect::<Option<_>>()?;
    let mut rest = vector.to_vec();
    let mut quotients = vec![Poly::zero(); leads.len()];
    while let Some(lead) = leading(&rest) {
        checkpoint("degree of a remainder", lead.exponent);
        let j = leads.iter().position(|other| other.index == lead.index)?;
        let gap = lead.exponent.checked_sub(leads[j].exponent)?;
        let divisor = &basis.columns()[j];
        let (a, b) = (rest[lead.index].leading()?, divisor[lead.index].leading()?);
        let factor = match domain.quotient(a, b) {
            Some(factor) => factor,
            None => {
                let scale = domain.quotient(b, a)?;
                rest.iter_mut().chain(&mut quotients).for_each(|f| *f = f.scaled(domain, &scale));
                domain.one()
            }
        };
        add_multiple(domain, &mut rest, &domain.neg(&factor), gap, divisor);
        quotients[j] = quotients[j].add(domain, &Poly::monomial(domain, factor, gap));
    }
    Some(quotients)
}
