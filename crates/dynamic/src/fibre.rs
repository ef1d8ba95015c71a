//! The special fibre.

use valsyz_rings::{Element, Poly, Ring};
use valsyz_saturation::Specialise;

use crate::error::unsupported;
use crate::shape::Shape;
use crate::typed::{Over, Typed, Variant, with_shape};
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
    let field = ring.local();
    let extension = spec.generator().map(|a| field.adjoin(a.clone()));
    // Without a generator, the residue of a lies in the field itself.
    let constant = |c: Poly<_>| c.into_iter().next().unwrap_or_else(|| field.zero());
    let typed = match (&matrix.typed, &extension) {
        (Typed::Local(it), _) => with_shape!(&**it, |over| residues(over, &field, &|c| c)),
        (Typed::Puiseux(it), _) => with_shape!(&**it, |over| residues(over, &field, &|c| c)),
        (Typed::Extension(it), None) => {
            with_shape!(&**it, |over| residues(over, &field, &constant))
        }
        (Typed::Extension(it), Some(k)) => with_shape!(&**it, |over| residues(over, k, &|c| c)),
        (Typed::PuiseuxExtension(it), k) => {
            let k = k.as_ref().expect("only a prime can take the generator away");
            with_shape!(&**it, |over| residues(over, k, &|c| c))
        }
    }?;
    Ok(AnyMatrix { ring, typed })
}

/// The residues, each coefficient taken to `field` by `image`.
fn residues<P: Specialise<Special = S>, S: Shape<Over<K>: Variant>, K: Ring>(
    over: &Over<P>,
    field: &K,
    image: &dyn Fn(Element<S::Domain>) -> K::Element,
) -> Result<Typed> {
    let found = valsyz_saturation::fibre(&over.ring, &over.matrix);
    let (special, matrix) = found.map_err(|error| Error::in_operand(0, error))?;
    Ok(special.over(field.clone()).wrap(matrix.into_mapped(|f| S::map(f, field, image))))
}
