//! Newton interpolation in each parameter, with early termination.

use std::cmp::Ordering;

use valsyz_control::{Context, Result};

use super::input::evaluate;
use super::pipeline::{Pipeline, serial_images};
use super::sampling::Sampling;
use super::{Lifted, Stop, Task};
use crate::field::{GaloisField, Term};

/// An interpolant is settled once chance has under one in 2^this to explain its last points.
const CONFIDENCE_BITS: usize = 40;

/// A field is given up for another once a task has refused this many of its points, beyond the
/// number of coefficients of the input.
const MOST_REFUSALS: usize = 64;

/// A task, to be run on a grid of points.
pub(super) struct Grid<'a, T> {
    pub task: &'a T,
    pub stop: Stop,
    /// One more than the degree of the input in each parameter that is still free.
    pub sides: &'a [usize],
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
        let inner = Grid { sides: inner_sides, ..*self };
        let input_degree = side - 1;
        let degree_bound = self.task.degree_bound(input_degree);
        // How many points the interpolant must fit beyond those that determine it.
        let mut margin = CONFIDENCE_BITS.div_ceil(field.cardinality().ilog2() as usize);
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
}

/// The interpolant of the luckiest images so far, on the basis 1, t − x₀, (t − x₀)(t − x₁), ….
struct Newton<K, E> {
    /// The key and the shape of those images, without coefficients.
    luckiest: Option<Lifted<K, E>>,
    points: Vec<E>,
    /// The divided differences up to the last nonzero one. Zero ones are empty.
    differences: Vec<Vec<E>>,
}

impl<K: Ord, E: Clone> Newton<K, E> {
    fn new() -> Self {
        Self { luckiest: None, points: Vec::new(), differences: Vec::new() }
    }

    /// Takes the image at one more point. It is dropped if it is less lucky than the earlier ones,
    /// and they are dropped if it is luckier.
    fn add<F: GaloisField<Element = E>>(&mut self, field: &F, point: E, mut image: Lifted<K, E>) {
        let mut error = std::mem::take(&mut image.coefficients);
        match self.luckiest.as_ref().map_or(Ordering::Less, |best| image.compare_luck(best)) {
            Ordering::Greater => return,
            Ordering::Less => *self = Self { luckiest: Some(image), ..Self::new() },
            Ordering::Equal => {}
        }
        // Minus the value of each basis polynomial at the new point, in turn.
        let mut basis = field.neg(&field.one());
        let mut terms = Vec::with_capacity(self.points.len());
        for (j, earlier) in self.points.iter().enumerate() {
            if let Some(difference) = self.differences.get(j) {
                terms.push((basis.clone(), difference.as_slice()));
            }
            basis = field.mul(&basis, &field.sub(&point, earlier));
        }
        field.combine(&mut error, &terms);
        if !error.iter().all(|c| field.is_zero(c)) {
            let scale = field.inv(&field.neg(&basis)).expect("the points are distinct");
            self.differences.resize(self.points.len(), Vec::new());
            self.differences.push(field.scaled(scale, &error));
        }
        self.points.push(point);
    }

    fn degree(&self) -> usize {
        self.differences.len().saturating_sub(1)
    }

    /// Whether the last `margin` points have changed nothing.
    fn is_settled(&self, margin: usize) -> bool {
        self.points.len() >= self.degree() + 1 + margin
    }

    /// Changes to the basis 1, t, t², ….
    fn finish<F: GaloisField<Element = E>>(
        self,
        field: &F,
        context: Context,
    ) -> Result<Option<Lifted<K, E>>> {
        let count = self.degree() + 1;
        let Some(mut lifted) = self.luckiest else { return Ok(None) };
        let block = lifted.sides.iter().product::<usize>() * lifted.width;
        let mut coefficients = vec![field.zero(); count * block];
        let mut terms: Vec<Term<E>> =
            self.differences.iter().map(|d| (field.zero(), d.as_slice())).collect();
        // In step k, weight j is the coefficient of t^k in the basis polynomial of degree k + j.
        let mut weights = vec![field.zero(); count];
        weights[0] = field.one();
        let roots: Vec<E> = self.points.iter().map(|x| field.neg(x)).collect();
        for (k, sum) in coefficients.chunks_mut(block.max(1)).enumerate() {
            context.report_every(16, "interpolation", k)?;
            for j in 1..count - k {
                let previous = weights[j - 1].clone();
                field.add_product(&mut weights[j], &roots[k + j - 1], &previous);
            }
            let terms = terms.get_mut(k..).unwrap_or_default();
            terms.iter_mut().zip(&weights).for_each(|(term, weight)| term.0 = weight.clone());
            field.combine(sum, terms);
        }
        lifted.sides.insert(0, count);
        Ok(Some(lifted.with(coefficients)))
    }
}
