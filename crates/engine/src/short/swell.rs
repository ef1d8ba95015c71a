//! Pruning over Z by lattice reduction, for the lengths in which the generators are orthonormal.
//!
//! A large prime gives a few generators with long relations. Euclid's steps make those swell at once, and
//! the walk keeps all their digits in each column, where reduction shares them out.

use valsyz_control::{Context, Result};
use valsyz_modules::Vector;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Poly};

use super::dense_pencil::DensePencil;
use super::over_integers::{self, Units};
use crate::local::pruning::{Combination, Presentation};

/// A basis over Z\[X\], as combinations of the generators.
pub(crate) fn prune_by_reduction(
    presentation: &Presentation,
    context: Context,
) -> Result<Vec<Combination>> {
    let field = Fractions::new(AnyUfd::Integers);
    let weights = over_integers::prune(
        DensePencil::orthonormal(presentation, context)?,
        Units::Signs,
        context,
    )?;
    let combination = |column: Vec<Poly<_>>| {
        let constants = column.into_iter().map(|f| f.into_coefficients().pop());
        Vector::new(&field, constants.enumerate().filter_map(|(i, c)| Some((i, field.whole(c?)))))
    };
    Ok(weights.into_columns().into_iter().map(combination).collect())
}
