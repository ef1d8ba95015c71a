//! The special fibre: a matrix over the residue field.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, PolyRing, Ring};
use valsyz_valuation::Residues;

/// A polynomial ring over a domain with [`Residues`]. Its hidden methods are not stable.
pub trait Specialise: Ring {
    /// The ring with the same variables over the residue field.
    type Special: Ring;

    #[doc(hidden)]
    fn special_ring(&self) -> Self::Special;

    #[doc(hidden)]
    fn specialise(&self, special: &Self::Special, f: &Self::Element) -> Element<Self::Special>;
}

impl<V: Residues> Specialise for PolyRing<V> {
    type Special = PolyRing<V::ResidueField>;

    fn special_ring(&self) -> Self::Special {
        PolyRing::new(self.base().residue_field(), self.name())
    }

    fn specialise(&self, special: &Self::Special, f: &Self::Element) -> Element<Self::Special> {
        f.map(special.base(), |c| self.base().residue(c))
    }
}

/// The ring over the residue field, and the residues of the entries, which must be integral.
///
/// For generators of a saturation, these span the special fibre: the flat limit.
pub fn fibre<P: Specialise>(
    ring: &P,
    matrix: &Matrix<P::Element>,
) -> (P::Special, Matrix<Element<P::Special>>) {
    let special = ring.special_ring();
    let residues = matrix.map(|f| ring.specialise(&special, f));
    (special, residues)
}
