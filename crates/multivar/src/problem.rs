//! A job as a question about forms.

use valsyz_polyvec::Matrix;
use valsyz_syzygy::Target;

use crate::MultiPoly;
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees};
use crate::grading::{Degrees, Grading};
use valsyz_control::work::Result;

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

    /// The free module of the columns, for `ambient`, that of the answer.
    pub fn ambient_of_columns<'a>(&'a self, ambient: AmbientModule<'a>) -> AmbientModule<'a> {
        ambient.with_shifts(&self.of_columns.shifts)
    }
}
