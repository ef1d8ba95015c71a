//! The special fibre: a matrix over the residue field.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Error, PolyRing, Result, Ring};
use valsyz_valuation::Residues;

/// A polynomial ring over a domain with [`Residues`].
///
/// Only valsyz implements this trait.
pub trait Specialise: Ring {
    /// The ring with the same variables over the residue field.
    type Special: Ring;

    /// **Unstable.** That ring.
    fn special_ring(&self) -> Self::Special;

    /// **Unstable.** The residue of f; `None` if a coefficient is outside the domain.
    fn specialise(
        &self,
        special: &Self::Special,
        f: &Self::Element,
    ) -> Option<Element<Self::Special>>;
}

impl<V: Residues> Specialise for PolyRing<V> {
    type Special = PolyRing<V::ResidueField>;

    fn special_ring(&self) -> Self::Special {
        PolyRing::new(self.base().residue_field(), self.name())
    }

    fn specialise(
        &self,
        special: &Self::Special,
        f: &Self::Element,
    ) -> Option<Element<Self::Special>> {
        let is_integral = f.coefficients().iter().all(|c| self.base().contains(c));
        is_integral.then(|| f.map(special.base(), |c| self.base().residue(c)))
    }
}

/// A ring, and a matrix over it.
type Over<R> = (R, Matrix<Element<R>>);

/// The ring over the residue field, and the residues of the entries.
///
/// For generators of a saturation, these span the special fibre: the flat limit.
/// Fails with [`Error::NotIntegral`] if a coefficient is outside the domain.
pub fn fibre<P: Specialise>(ring: &P, matrix: &Matrix<P::Element>) -> Result<Over<P::Special>> {
    let special = ring.special_ring();
    let residues = |(column, vector): (usize, &Vec<P::Element>)| {
        let residue =
            |(row, f)| ring.specialise(&special, f).ok_or(Error::NotIntegral { row, column });
        vector.iter().enumerate().map(residue).collect()
    };
    let columns = matrix.columns().iter().enumerate().map(residues).collect::<Result<_>>()?;
    Ok((special, Matrix::from_columns(matrix.row_count(), columns)?))
}
