//! An element of any ring, and a round of any saturation.

use valsyz_laurent::LaurentPoly;
use valsyz_multivar::{HilbertRound, MultiPoly};
use valsyz_polyvec::Matrix;
use valsyz_rings::Poly;
use valsyz_saturation::Round;

use crate::coefficients::Scalar;
use crate::erased::held_by;

/// An element of a [`RunTimeRing`](super::RunTimeRing).
#[derive(Clone, Debug)]
pub(crate) enum AnyPolynomial {
    /// In one variable, or in none.
    Dense(Poly<Scalar>),
    /// In several.
    Sparse(MultiPoly<Scalar>),
    DenseLaurent(LaurentPoly<Poly<Scalar>>),
    SparseLaurent(LaurentPoly<MultiPoly<Scalar>>),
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
