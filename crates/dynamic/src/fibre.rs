//! The special fibre.

use valsyz_polyvec::Matrix;
use valsyz_rings::Element;
use valsyz_saturation::Specialise;

use crate::error::unsupported;
use crate::typed::{Over, Typed, Variant};
use crate::{AnyMatrix, AnyRing, Error, Result};

/// The residues of the entries, over the ring with the same variables over the residue field. For
/// generators of a saturation they span the flat limit.
///
/// Fails with [`Error::NotIntegral`], and over Z, which has no one residue field.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Z_(2)[x]\n[[2*x^2 + x/3]]".parse()?;
/// assert_eq!(fibre(&a)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fibre(matrix: &AnyMatrix) -> Result<AnyMatrix> {
    let Some(spec) = matrix.ring.spec().residue_ring() else {
        return Err(unsupported("the fibre over Z, which has no one residue field; use Z_(p)"));
    };
    let ring = AnyRing::new(&spec)?.with_limits(matrix.ring.limits());
    let one = ring.in_one_variable(ring.local());
    let several = ring.in_several_variables(ring.local());
    let typed = match &matrix.typed {
        Typed::One(over) => one.wrap(residues(over)?),
        Typed::Several(over) => several.wrap(residues(over)?),
        Typed::PuiseuxOne(over) => one.wrap(residues(over)?),
        Typed::PuiseuxSeveral(over) => several.wrap(residues(over)?),
    };
    Ok(AnyMatrix { ring, typed })
}

fn residues<P: Specialise>(over: &Over<P>) -> Result<Matrix<Element<P::Special>>> {
    let found = valsyz_saturation::fibre(&over.ring, &over.matrix);
    Ok(found.map_err(|error| Error::in_operand(0, error))?.1)
}
