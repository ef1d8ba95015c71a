//! The answer to a job as a graded module, before it is shortened or compared.

use valsyz_control::Context;
use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_syzygy::Target;

use crate::form::{Form, degrees};
use crate::grading::{Degrees, Grading};
use crate::method::Method;
use crate::saturation::saturate;
use crate::{HilbertSeries, MultiPoly};

pub(crate) type Polys<E> = Matrix<MultiPoly<E>>;

/// Minimal generators of a homogeneous or homogenised answer.
pub(crate) struct Graded<E> {
    pub grading: Grading,
    pub series: HilbertSeries,
    pub forms: Vec<Form<E>>,
    /// For a saturation, the columns made primitive.
    pub given: Option<Vec<Form<E>>>,
}

/// The syzygies or the saturation of `matrix`, whose degrees are `shape`.
pub(crate) fn solve<E: Clone>(
    method: &dyn Method<E>,
    target: Target,
    matrix: &Polys<E>,
    shape: &Degrees,
    context: Context,
) -> Result<Graded<E>> {
    let mut given = None;
    let (module, grading) = if target == Target::Saturation {
        let grading = shape.for_span()?;
        let mut columns = grading.forms(matrix);
        columns.retain(|column| !column.is_zero());
        let span = method.span(grading.scope(context), &columns)?;
        given = span.forms.get(..columns.len()).map(<[_]>::to_vec);
        (span, grading)
    } else {
        let grading = shape.for_kernel()?;
        let columns = grading.forms(matrix);
        let kernel = method.kernel(grading.scope(context), &columns)?;
        (kernel, Grading { shifts: degrees(&columns), ..grading })
    };
    let forms = saturate(method, grading.scope(context), &module)?;
    Ok(Graded { grading, series: module.series, forms, given })
}
