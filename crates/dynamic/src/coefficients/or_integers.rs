//! Z beside the valuation domains, so that one type of ring serves both.

use valsyz_notation::Notation;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Int, Integer, Ring};
use valsyz_valuation::unstable::{AnyFraction, BackEnd, Kind};
use valsyz_valuation::{Coefficients, Decidable};

use super::domain::forward_notation;
use super::{AnyDomain, Scalar};
use crate::erased::{Held, forward_arithmetic};

/// A valuation domain, or Z.
///
/// Z has the elements and the arithmetic of Q, since the input of some jobs may have denominators.
/// [`prepare`](crate::operands::prepare) lets none of those reach a job.
#[derive(Clone)]
pub(crate) struct AnyCoefficients {
    /// Q, for Z.
    pub domain: AnyDomain,
    pub is_integers: bool,
}

impl From<AnyDomain> for AnyCoefficients {
    fn from(domain: AnyDomain) -> Self {
        Self { domain, is_integers: false }
    }
}

/// The integer that `a` is.
fn integer_in(a: &Scalar) -> &Int {
    let fraction = AnyFraction::inside(a);
    debug_assert_eq!(*fraction.denominator().constant(), Int::from(1));
    fraction.numerator().constant()
}

impl Ring for AnyCoefficients {
    type Element = Scalar;

    forward_arithmetic!(domain);

    fn size(&self, a: &Scalar) -> usize {
        match self.is_integers {
            true => AnyFraction::inside(a).numerator().constant().bit_length(),
            false => self.domain.size(a),
        }
    }
}

impl Coefficients for AnyCoefficients {
    type AsDomain = AnyDomain;

    fn kind(&self) -> Kind<'_, AnyDomain> {
        match self.is_integers {
            true => Kind::Integers(BackEnd {
                lower: |a| integer_in(a).clone(),
                raise: |n| Fractions::new(AnyUfd::Integers).whole(n.into()).wrapped(),
            }),
            false => Kind::Domain(&self.domain),
        }
    }
}

impl Decidable for AnyCoefficients {
    type AsDomainWithPrimes = AnyDomain;

    fn kind_with_primes(&self) -> Kind<'_, AnyDomain> {
        self.kind()
    }
}

impl Notation for AnyCoefficients {
    forward_notation!(domain);
}
