//! The graded route, which answers a problem with a graded module.

use valsyz_syzygy::Target;

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::method::Method;
use crate::saturation::saturate;
use valsyz_control::work::Result;

use crate::problem::Problem;

/// Minimal generators of a homogeneous or homogenised answer.
pub(crate) struct Graded<E> {
    pub series: HilbertSeries,
    pub forms: Vec<Form<E>>,
    /// For a saturation, the columns made primitive.
    pub given: Option<Vec<Form<E>>>,
}

impl<E: Clone> Problem<E> {
    /// The graded route. `ambient` is that of the answer.
    pub fn solve(&self, method: &dyn Method<E>, ambient: AmbientModule) -> Result<Graded<E>> {
        let mut given = None;
        let module = if self.target == Target::Saturation {
            let span = method.span(ambient, &self.columns)?;
            given = span.forms.get(..self.columns.len()).map(<[_]>::to_vec);
            span
        } else {
            method.kernel(self.ambient_of_columns(ambient), &self.columns)?
        };
        let forms = saturate(method, ambient, &module)?;
        Ok(Graded { series: module.series, forms, given })
    }
}
