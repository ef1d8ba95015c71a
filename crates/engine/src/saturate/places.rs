//! Saturation at each place of a valuation in turn, the coarsest first, in coordinates on a basis B.
//!
//! Once the residues at the first place are independent, a transform that saturates those residues
//! at the remaining places lifts to one for the basis: it harms nothing at the first place. That
//! place is then a parameter t, and the residue ring R/t is a subring of R. So the lift is the
//! inclusion, and keeps the determinant of the transform free of X.

use valsyz_control::work::Result;
use valsyz_control::{Context, GaveUp};
use valsyz_polyvec::Matrix;
use valsyz_valuation::unstable::{Place, Tower};

use super::pruning::Pruning;
use crate::WholeMatrix;
use crate::kx::{SpanWithCofactors, span_with_cofactors};
use crate::local::elimination::Eliminated;
use crate::local::first_place::{Fibre, eliminate, primitive, top};
use crate::local::lattice::Lattice;
use crate::local::problem::Site;
use crate::short::Over;
use crate::whole::product;

/// What is done at each place.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    pub trace: bool,
    /// Without it the heads of each lattice are kept, which generate but are rarely a basis.
    pub pruning: Option<Pruning<'a>>,
}

pub(super) struct Transform {
    /// T, up to a scalar for each column, such that B·T generates the saturation. It is square if it is
    /// pruned. `None` if the identity will do.
    pub matrix: Option<WholeMatrix>,
    /// As in [`Saturated`](super::Saturated).
    pub residues_by_round: Vec<WholeMatrix>,
}

/// [`Saturated::residues_by_round`](super::Saturated::residues_by_round), without any pruning.
pub fn residues_by_round(
    tower: &Tower,
    basis: &WholeMatrix,
    context: Context,
) -> valsyz_control::Result<Vec<WholeMatrix>> {
    let found = Plan { trace: true, pruning: None }.transform(tower, basis, context);
    Ok(found.map_err(GaveUp::without_budget)?.residues_by_round)
}

impl Plan<'_> {
    /// For columns that are independent over K\[X\], and need not be primitive.
    pub fn transform(
        self,
        tower: &Tower,
        basis: &WholeMatrix,
        context: Context,
    ) -> Result<Transform> {
        let Some((site, below)) = top(tower) else {
            let residues_by_round = self.trace.then(|| basis.clone()).into_iter().collect();
            return Ok(Transform { matrix: None, residues_by_round });
        };
        let Site { ring, place, residue_ring } = site;
        let lift = |matrix: &WholeMatrix| matrix.map(|f| f.map(ring, |b| place.lift(b)));

        // At the first place.
        let (primitive, orders) = primitive(site, basis);
        let Eliminated { lattice, mut residues_by_round } =
            eliminate(site, &primitive, self.trace, context)?;
        let coordinates = |lattice: Lattice| match self.pruning {
            Some(pruning) => pruning.transform(Over::Domain(tower), &lattice, context),
            None => Ok(lattice.coordinates_of_heads(ring)),
        };
        let mut total = lattice.map(coordinates).transpose()?;

        // At the others, for the residues of the vectors so far.
        if below.top().is_some() {
            let Fibre { mut residues, orders } = match &total {
                None => Fibre {
                    residues: residues_by_round.swap_remove(0),
                    orders: vec![0; orders.len()],
                },
                Some(first) => Fibre::of_product(site, &primitive, first, context)?,
            };
            // Spare generators have dependent residues, so a basis of those goes on in their place.
            let mut on_the_residues = None;
            if residues.column_count() > basis.column_count() {
                let SpanWithCofactors { basis, cofactors } =
                    span_with_cofactors(residue_ring, &residues, context)?;
                (residues, on_the_residues) = (basis, Some(cofactors));
            }
            let finer = self.transform(below, &residues, context)?;
            residues_by_round = finer.residues_by_round;
            let has_spares = on_the_residues.is_some();
            let second = match (on_the_residues, finer.matrix) {
                (Some(a), Some(b)) => Some(product(residue_ring, &a, &b, context)?),
                (a, b) => a.or(b),
            };
            if let Some(second) = second {
                let second = divide_rows(site, &lift(&second), &orders);
                total = Some(match total {
                    // The second list generates only modulo the first place, so the first stays.
                    Some(first) if has_spares => {
                        first.beside(&product(ring, &first, &second, context)?)?
                    }
                    Some(first) => product(ring, &first, &second, context)?,
                    None => second,
                });
            }
        }
        Ok(Transform {
            matrix: total.map(|total| divide_rows(site, &total, &orders)),
            residues_by_round: residues_by_round.iter().filter(|_| self.trace).map(lift).collect(),
        })
    }
}

/// Divides row i by π^orders\[i\], and multiplies everything by what keeps it whole. This turns a
/// transform for columns that were divided by those powers into one for the columns themselves.
fn divide_rows(site: Site, matrix: &WholeMatrix, orders: &[usize]) -> WholeMatrix {
    let most = orders.iter().copied().max().unwrap_or(0);
    Matrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        matrix[(i, j)].scaled(site.ring, &site.place.power(most - orders[i]))
    })
}
