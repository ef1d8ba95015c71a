//! An element of any ring, and a round of any saturation.

use valsyz_laurent::LaurentPoly;
use valsyz_multivar::{HilbertRound, MultiPoly};
use valsyz_polyvec::Matrix;
use valsyz_rings::Poly;
use valsyz_saturation::Round;
use valsyz_wrappers::LocalFraction;

use crate::coefficients::Scalar;
use crate::erased::{Held, held_by, held_by_itself, of_another_ring};

/// An element of a [`RunTimeRing`](super::RunTimeRing).
#[derive(Clone, Debug)]
pub(crate) enum AnyPolynomial {
    /// In one variable, or in none.
    Dense(Poly<Scalar>),
    /// In several.
    Sparse(MultiPoly<Scalar>),
    DenseLaurent(LaurentPoly<Poly<Scalar>>),
    SparseLaurent(LaurentPoly<MultiPoly<Scalar>>),
    /// In a local ring. A quotient ring has the elements of the ring inside.
    Fraction(Box<LocalFraction<AnyPolynomial>>),
}

impl Held<AnyPolynomial> for LocalFraction<AnyPolynomial> {
    fn inside(any: &AnyPolynomial) -> &Self {
        if let AnyPolynomial::Fraction(it) = any { it } else { of_another_ring() }
    }
    fn inside_mut(any: &mut AnyPolynomial) -> &mut Self {
        if let AnyPolynomial::Fraction(it) = any { it } else { of_another_ring() }
    }
    fn unwrapped(any: AnyPolynomial) -> Self {
        if let AnyPolynomial::Fraction(it) = any { *it } else { of_another_ring() }
    }
    fn wrapped(self) -> AnyPolynomial {
        AnyPolynomial::Fraction(self.into())
    }
}

held_by!(AnyPolynomial {
    Dense: Poly<Scalar>,
    Sparse: MultiPoly<Scalar>,
    DenseLaurent: LaurentPoly<Poly<Scalar>>,
    SparseLaurent: LaurentPoly<MultiPoly<Scalar>>,
});

/// A matrix over a [`RunTimeRing`](super::RunTimeRing).
pub(crate) type Polys = Matrix<AnyPolynomial>;

/// What a trace records of a round, in one variable or in several.
pub(crate) enum AnyRound {
    Pivots(Round),
    Series(HilbertRound),
}

held_by!(AnyRound { Pivots: Round, Series: HilbertRound });

held_by_itself!(AnyPolynomial, AnyRound);
