//! The primes at which a module can have torsion by scalars.

use valsyz_control::GaveUp;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::small_non_units;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes, ValuationDomain};

use crate::all_primes::doubts_about_span;
use crate::grading::Degrees;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

/// A characteristic of the residue field is looked for up to this bound.
const MOST_CHARACTERISTIC: usize = 1 << 10;

impl<C: Decidable> MultiRing<C> {
    /// **Unstable.** A nonzero scalar of which a power kills the torsion of the cokernel, if one is at hand. In rank 1
    /// every scalar that is no unit will do.
    pub fn torsion_modulus(
        &self,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Option<C::Element>> {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) if domain.rank() == 1 => {
                let coefficients =
                    Vec::from_iter(matrix.entries().flat_map(MultiPoly::coefficients));
                let found = small_non_units(domain, &coefficients, MOST_CHARACTERISTIC);
                Ok(found.first().map(|it| domain.small_associate(it)))
            }
            Kind::Domain(_) => Ok(None),
            Kind::Integers(integers) => {
                let grading = Degrees::of(self, matrix)?.for_span()?;
                let whole =
                    matrix.map(|f| f.map(&AnyUfd::Integers, |c| (integers.lower)(c).into()));
                let mut forms = grading.forms(&whole);
                forms.retain(|form| !form.is_zero());
                let doubtful: Int =
                    doubts_about_span(grading.ambient(options.context()).projective(), &forms)
                        .map_err(GaveUp::without_budget)?;
                Ok(Some((integers.raise)(doubtful)))
            }
        }
    }
}
