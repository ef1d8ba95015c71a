//! Saturation at each place of a valuation in turn, the coarsest first.
//!
//! Once the residues at the first place are independent, a transform that saturates those residues
//! at the remaining places lifts to one for the basis: it harms nothing at the first place. That
//! place is then a parameter t, and the residue ring R/t is a subring of R. So the lift is the
//! inclusion, and keeps the determinant of the transform free of X.

use std::borrow::Cow;

use valsyz_control::{Context, Error, Result, Shortening};
use valsyz_polyvec::Matrix;
use valsyz_rings::Ufd;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{Place, Tower};

use crate::local::elimination::Eliminated;
use crate::local::first_place::{Fibre, column_orders, eliminate, residual_rank, top};
use crate::local::lattice::Lattice;
use crate::local::problem::Site;
use crate::local::pruning::transform_of;
use crate::short::{self, Over, printed_length};
use crate::whole::{discard, map_coefficients, product};
use crate::{WholeMatrix, without_contents};

/// What [`over_tower`] finds.
pub struct Saturated {
    /// A basis of the saturation, up to a scalar for each column; `None` if the given one is.
    pub basis: Option<WholeMatrix>,
    /// If a trace was asked for: for each round at the finest place, lifts of the residues of the
    /// vectors that it added.
    pub residues_by_round: Vec<WholeMatrix>,
}

/// Saturates columns that are independent over K\[X\], and checks the certificate on a new basis.
///
/// That check is of the residues. The new columns span the old ones over K\[X\] by construction.
pub fn over_tower(
    tower: &Tower,
    basis: WholeMatrix,
    trace: bool,
    shortening: Shortening,
    context: Context,
) -> Result<Saturated> {
    let ring = tower.ring();
    let wishes = Wishes { trace, tries_all: false };
    let Transform { matrix, residues_by_round } = transform(tower, &basis, wishes, context)?;
    let mut found = matrix.map(|it| saturated(tower, &basis, &it, context)).transpose()?;
    if tower.top().is_none_or(|(_, below)| below.top().is_none()) {
        let first = found.as_ref().unwrap_or(&basis);
        found = short::shorten(Over::Domain(tower), &basis, first, shortening, context)?.or(found);
    } else if let Some(first) = found.as_ref().filter(|_| shortening == Shortening::Always) {
        // In higher rank no one length serves. What can be done is to reduce each pruning.
        let wishes = Wishes { trace: false, tries_all: true };
        let second = transform(tower, &basis, wishes, context)?.matrix;
        let second = second.map(|it| saturated(tower, &basis, &it, context)).transpose()?;
        let length =
            |it: &WholeMatrix| printed_length(ring, without_contents(ring, it.clone()).entries());
        found = second.filter(|second| length(second) < length(first)).or(found);
    }
    discard(basis);
    Ok(Saturated { basis: found, residues_by_round })
}

/// B·T, with the check of its residues.
fn saturated(
    tower: &Tower,
    basis: &WholeMatrix,
    transform: &WholeMatrix,
    context: Context,
) -> Result<WholeMatrix> {
    let saturated = product(tower.ring(), basis, transform, context)?;
    if residual_rank(tower, &saturated, context)? < saturated.column_count() {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(saturated)
}

#[derive(Clone, Copy)]
struct Wishes {
    trace: bool,
    /// Whether each pruning tries lattice reduction, even if it has not swollen.
    tries_all: bool,
}

struct Transform {
    /// T, up to a scalar for each column; `None` if the identity will do.
    matrix: Option<WholeMatrix>,
    /// As in [`Saturated`].
    residues_by_round: Vec<WholeMatrix>,
}

/// For columns that are independent over K\[X\], and need not be primitive.
fn transform(
    tower: &Tower,
    basis: &WholeMatrix,
    wishes: Wishes,
    context: Context,
) -> Result<Transform> {
    let trace = wishes.trace;
    let Some((site, below)) = top(tower) else {
        let residues_by_round = trace.then(|| basis.clone()).into_iter().collect();
        return Ok(Transform { matrix: None, residues_by_round });
    };
    let Site { ring, place, .. } = site;
    let lift = |matrix: &WholeMatrix| matrix.map(|f| f.map(ring, |b| place.lift(b)));

    // At the first place.
    let orders = column_orders(place, basis);
    let primitive = if orders.iter().any(|&order| order > 0) {
        let powers: Vec<_> = orders.iter().map(|&order| place.power(order)).collect();
        Cow::Owned(map_coefficients(ring, basis, &|j, c| ring.cofactor(c, &powers[j])))
    } else {
        Cow::Borrowed(basis)
    };
    let Eliminated { lattice, mut residues_by_round } =
        eliminate(site, &primitive, trace, context)?;
    let pruned = |lattice: Lattice| {
        let prune = |it: &_| {
            short::prune(Over::Domain(tower), it, &lattice.denominator, wishes.tries_all, context)
        };
        transform_of(ring, &lattice, &prune, context)
    };
    let mut total = lattice.map(pruned).transpose()?;

    // At the others, for the residues of the basis so far.
    if below.top().is_some() {
        let fibre = match &total {
            None => {
                Fibre { residues: residues_by_round.swap_remove(0), orders: vec![0; orders.len()] }
            }
            Some(first) => Fibre::of_product(site, &primitive, first, context)?,
        };
        let finer = transform(below, &fibre.residues, wishes, context)?;
        residues_by_round = finer.residues_by_round;
        if let Some(second) = finer.matrix {
            let second = divide_rows(site, &lift(&second), &fibre.orders);
            total = Some(match total {
                Some(first) => product(ring, &first, &second, context)?,
                None => second,
            });
        }
    }
    Ok(Transform {
        matrix: total.map(|total| divide_rows(site, &total, &orders)),
        residues_by_round: residues_by_round.iter().filter(|_| trace).map(lift).collect(),
    })
}

/// Divides row i by π^orders\[i\], and multiplies everything by what keeps it whole. This turns a
/// transform for columns that were divided by those powers into one for the columns themselves.
fn divide_rows(site: Site, matrix: &WholeMatrix, orders: &[usize]) -> WholeMatrix {
    let most = orders.iter().copied().max().unwrap_or(0);
    Matrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        matrix[(i, j)].scaled(site.ring, &site.place.power(most - orders[i]))
    })
}
