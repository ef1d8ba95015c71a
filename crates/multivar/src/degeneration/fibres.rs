//! The two fibres of a matrix.

use valsyz_control::GaveUp;
use valsyz_control::work;
use valsyz_rings::Result;
use valsyz_rings::unstable::AnyUfd;
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::MultiRing;
use crate::ambient::AmbientModule;
use crate::grading::Grading;
use crate::method::{Fibre, Prime};
use crate::modular::fibre::WholeFibre;
use crate::problem::Polys;

/// A result for the generic fibre, and one for the special fibre unless the coefficients are Z or a field.
pub type BothFibres<T> = (T, Option<T>);

impl<C: Coefficients> MultiRing<C> {
    /// The results of `job` on the fibres of the columns. With `is_field` there is only the generic one.
    pub(super) fn on_fibres<T>(
        &self,
        (matrix, grading): (&Polys<C::Element>, &Grading),
        is_field: bool,
        options: &Options,
        job: &dyn Fn(AmbientModule, &dyn Fibre) -> work::Result<T>,
    ) -> Result<BothFibres<T>> {
        let (ambient, mut forms) = (grading.ambient(options.context()), grading.forms(matrix));
        forms.retain(|form| !form.is_zero());
        let both = || match self.base().kind() {
            Kind::Integers(integers) => {
                let z = &AnyUfd::Integers;
                let forms = forms.iter().map(|form| form.map(z, |c| (integers.lower)(c).into()));
                Ok((job(ambient, &WholeFibre { scalars: z.into(), forms: forms.collect() })?, None))
            }
            Kind::Domain(domain) => {
                let ring = self.with_base(domain.clone());
                let method = ring.method(&[matrix], options)?;
                let at = |prime| job(ambient, &*method.fibre(prime, &forms)?);
                Ok((at(Prime::Zero)?, (!is_field).then(|| at(Prime::Maximal)).transpose()?))
            }
        };
        both().map_err(GaveUp::without_budget)
    }
}
