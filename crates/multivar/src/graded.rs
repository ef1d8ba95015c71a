//! A job as a question about forms, and its answer as a graded module.

use valsyz_polyvec::Matrix;
use valsyz_syzygy::Target;

use crate::form::{Form, Scope, degrees};
use crate::grading::{Degrees, Grading};
use crate::method::Method;
use crate::saturation::saturate;
use crate::work::Result;
use crate::{HilbertSeries, MultiPoly};

pub(crate) type Polys<E> = Matrix<MultiPoly<E>>;

/// The syzygies or the saturation of homogeneous or homogenised columns.
pub(crate) struct Problem<E> {
    pub target: Target,
    /// For a saturation, none is zero.
    pub columns: Vec<Form<E>>,
    of_columns: Grading,
    /// That of the free module in which the answer lies.
    pub grading: Grading,
}

/// Minimal generators of a homogeneous or homogenised answer.
pub(crate) struct Graded<E> {
    pub series: HilbertSeries,
    pub forms: Vec<Form<E>>,
    /// For a saturation, the columns made primitive.
    pub given: Option<Vec<Form<E>>>,
}

impl<E: Clone> Problem<E> {
    /// For `matrix`, whose degrees are `shape`.
    pub fn new(target: Target, matrix: &Polys<E>, shape: &Degrees) -> Result<Self> {
        let is_span = target == Target::Saturation;
        let of_columns = if is_span { shape.for_span()? } else { shape.for_kernel()? };
        let mut columns = of_columns.forms(matrix);
        let mut grading = of_columns.clone();
        if is_span {
            columns.retain(|column| !column.is_zero());
        } else {
            grading.shifts = degrees(&columns);
        }
        Ok(Self { target, columns, of_columns, grading })
    }

    /// The same job on other columns, in free modules that have each row this many times.
    pub fn with_repeated_rows<T>(&self, times: usize, columns: Vec<Form<T>>) -> Problem<T> {
        let repeated = |grading: &Grading| {
            let shifts = grading.shifts.iter().flat_map(|&shift| std::iter::repeat_n(shift, times));
            Grading { shifts: shifts.collect(), ..*grading }
        };
        let (of_columns, grading) = (repeated(&self.of_columns), repeated(&self.grading));
        Problem { target: self.target, columns, of_columns, grading }
    }

    /// The free module of the columns, for `scope`, that of the answer.
    pub fn scope_of_columns<'a>(&'a self, scope: Scope<'a>) -> Scope<'a> {
        scope.with_shifts(&self.of_columns.shifts)
    }

    /// The graded route. `scope` is that of the answer.
    pub fn solve(&self, method: &dyn Method<E>, scope: Scope) -> Result<Graded<E>> {
        let mut given = None;
        let module = if self.target == Target::Saturation {
            let span = method.span(scope, &self.columns)?;
            given = span.forms.get(..self.columns.len()).map(<[_]>::to_vec);
            span
        } else {
            method.kernel(self.scope_of_columns(scope), &self.columns)?
        };
        let forms = saturate(method, scope, &module)?;
        Ok(Graded { series: module.series, forms, given })
    }
}
