//! Interpolation in each parameter, with early termination.

use valsyz_control::{Context, Result};

use super::input::evaluate;
use super::newton::{Newton, confident_margin};
use super::pipeline::{Pipeline, serial_images};
use super::sampling::Sampling;
use super::{Lifted, MinimalPolynomial, Stop, Task};
use crate::field::GaloisField;

/// A field is given up for another once a task has refused this many of its points, beyond the
/// number of coefficients of the input.
pub(super) const MOST_REFUSALS: usize = 64;

/// A task, to be run on a grid of points.
pub(super) struct Grid<'a, T> {
    pub task: &'a T,
    pub stop: Stop,
    /// One more than the degree of the input in each parameter that is still free.
    pub sides: &'a [usize],
    /// That of the outermost of these parameters, if it is algebraic.
    pub minimal_polynomial: Option<MinimalPolynomial<'a>>,
    pub sampling: Sampling,
    pub context: Context<'a>,
}

impl<T: Task> Grid<'_, T> {
    /// The result over `field` with the parameters free, or `None` if its good points ran out.
    /// Only the `outermost` loop of a lift uses other threads.
    pub fn interpolate<F: GaloisField>(
        &self,
        field: &F,
        input: &[F::Element],
        outermost: bool,
    ) -> Result<Option<Lifted<T::Key, F::Element>>> {
        let context = self.context;
        let Some((&side, inner_sides)) = self.sides.split_first() else {
            return Ok(self.task.image(field, input, context)?.map(Lifted::from));
        };
        let inner = Grid { sides: inner_sides, minimal_polynomial: None, ..*self };
        if let Some(f) = self.minimal_polynomial {
            return inner.at_roots(
                field,
                &f.roots(field, f.degree(), context)?,
                input,
                side,
                outermost,
            );
        }
        let input_degree = side - 1;
        let degree_bound = self.task.degree_bound(input_degree);
        // How many points the interpolant must fit beyond those that determine it.
        let mut margin = confident_margin(field);
        if self.stop == Stop::Proven {
            margin = margin.max(input_degree);
        }

        let pipeline = Pipeline {
            serial: if outermost { serial_images(input.len(), context.tuning) } else { usize::MAX },
            report: &|done| context.report_every(if outermost { 1 } else { 16 }, "points", done),
            compute: &|x: F::Element| {
                Ok((inner.interpolate(field, &evaluate(field, input, side, &x), false)?, x))
            },
        };
        let mut newton = Newton::new();
        let mut refusals = 0;
        let mut points = self.sampling.points(field, self.sides.len());
        pipeline.run(&mut points, &mut |(image, point)| {
            match image {
                Some(image) => newton.add(field, point, image),
                None => refusals += 1,
            }
            let is_hopeless = refusals > MOST_REFUSALS + side || newton.degree() > degree_bound;
            newton.is_settled(margin) || is_hopeless
        })?;
        if newton.is_settled(margin) { newton.finish(field, context) } else { Ok(None) }
    }

    /// The interpolant through the results at all these values of one more parameter, of which `input`
    /// lists `side` powers; `None` if one of them is less lucky than another.
    fn at_roots<F: GaloisField>(
        &self,
        field: &F,
        roots: &[F::Element],
        input: &[F::Element],
        side: usize,
        outermost: bool,
    ) -> Result<Option<Lifted<T::Key, F::Element>>> {
        let mut newton = Newton::new();
        for root in roots {
            let at_root = evaluate(field, input, side, root);
            let Some(image) = self.interpolate(field, &at_root, outermost)? else {
                return Ok(None);
            };
            newton.add(field, root.clone(), image);
        }
        newton.finish_with_all(roots.len(), field, self.context)
    }
}
