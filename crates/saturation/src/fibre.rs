//! The special fibre: a matrix over the residue field.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Error, PolyRing, Result, Ring};
use valsyz_valuation::Residues;

/// A polynomial ring over a domain with [`Residues`].
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::saturation::Specialise;
///
/// fn is_primitive<P: Specialise>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     let (special, residues) = fibre(ring, a)?;
///     Ok(!residues.is_zero(&special))
/// }
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// assert!(!is_primitive(&ring, &ring.parse_matrix("[2*x, 6*y]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
///
/// # Cost
/// One residue for each coefficient.
///
/// # Errors
/// [`Error::NotIntegral`] if a coefficient is outside the domain.
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let (special, residues) = fibre(&ring, &ring.parse_matrix("[[2*x^2 + x/3, 4]]")?)?;
/// assert_eq!(format!("{} over {special}", special.display(&residues)), "[[x, 0]] over GF(2)[x]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
