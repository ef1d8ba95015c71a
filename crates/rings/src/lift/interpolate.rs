//! Newton interpolation in each parameter, with early termination.

use std::cmp::Ordering;

use super::{Image, Stop, Task, pipeline, until};
use crate::finite::{Finite, Term, scramble};
use crate::{Observer, Progress, Result};

/// Values in a box of exponents. The last side of `shape` is the number of results.
pub(super) struct Lifted<E> {
    pub key: Vec<usize>,
    pub shape: Vec<usize>,
    pub values: Vec<E>,
}

impl<E> Lifted<E> {
    /// Lucky images come first: they have the least key, and then lose no degree.
    pub fn luck(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key).then_with(|| other.shape.iter().rev().cmp(self.shape.iter().rev()))
    }
}

/// A task, to be run on a grid of points.
pub(super) struct Grid<'a, T> {
    pub task: &'a T,
    pub stop: Stop,
    pub shape: &'a [usize],
    pub seed: u64,
    pub observer: &'a dyn Observer,
}

impl<T: Task> Grid<'_, T> {
    /// The result over `field` with the parameters free, or `None` if its points ran out.
    pub fn interpolate<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
        outermost: bool,
    ) -> Result<Option<Lifted<F::Element>>> {
        let Some((&side, inner)) = self.shape.split_first().filter(|(_, inner)| !inner.is_empty())
        else {
            let image = self.task.image(field, input)?;
            return Ok(image.map(|Image { key, values }| Lifted {
                key,
                shape: vec![values.len()],
                values,
            }));
        };
        let inner = Grid { shape: inner, ..*self };
        // After this many zero differences, chance has under one in 2⁴⁰ to be the cause.
        let mut margin = 40usize.div_ceil(field.cardinality().ilog2() as usize);
        if self.stop == Stop::Proven {
            margin = margin.max(side - 1);
        }
        let mut points = points(field, self.seed ^ (self.shape.len() as u64) << 32);
        let (mut newton, mut misses, bound) =
            (Newton::default(), 0, self.task.degree_bound(side - 1));
        let work = |x: F::Element| {
            Ok((inner.interpolate(field, &evaluate(field, input, side, &x), false)?, x))
        };
        let mut take = |found: Result<(Option<_>, _)>| {
            if outermost || newton.points.len() % 512 == 511 {
                Progress::new("points", newton.points.len()).report(self.observer)?;
            }
            match found? {
                (Some(image), point) => newton.add(field, point, image),
                (None, _) => misses += 1,
            }
            // A field that has been unlucky many times is given up for another.
            Ok(newton.is_settled(margin) || misses > 64 + side || newton.degree() > bound)
        };
        let alone = if outermost { pipeline::alone(input.len()) } else { usize::MAX };
        pipeline::run(&mut points, alone, work, |found| until(take(found))).transpose()?;
        Ok(if newton.is_settled(margin) { newton.finish(field) } else { None })
    }
}

/// All elements of the field, in a scattered order.
fn points<F: Finite>(field: &F, seed: u64) -> impl Iterator<Item = F::Element> {
    // A prime larger than any field with tables or word arithmetic, so coprime to its size.
    const STRIDE: u128 = (1 << 64) + 13;
    let size = field.cardinality();
    let start = u128::from(scramble(seed ^ size));
    (0..size)
        .map(move |i| field.element(((start + u128::from(i) * STRIDE) % u128::from(size)) as u64))
}

/// Sets the first parameter, of which `side` powers occur, to x.
fn evaluate<F: Finite>(
    field: &F,
    input: &[F::Element],
    side: usize,
    x: &F::Element,
) -> Vec<F::Element> {
    let mut value = vec![field.zero(); input.len() / side];
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, x)));
    let terms: Vec<Term<_>> = powers.zip(input.chunks(value.len().max(1))).collect();
    field.combine(&mut value, &terms);
    value
}

/// Sets all parameters to values drawn from `seed`.
pub(super) fn evaluate_somewhere<F: Finite>(
    field: &F,
    mut input: Vec<F::Element>,
    shape: &[usize],
    seed: u64,
) -> Vec<F::Element> {
    for (level, &side) in (0..).zip(&shape[..shape.len() - 1]) {
        let x = field.element(scramble(scramble(seed) ^ level) % field.cardinality());
        input = evaluate(field, &input, side, &x);
    }
    input
}

/// The interpolant of the luckiest images so far, on the basis 1, t − x₀, (t − x₀)(t − x₁), ….
struct Newton<E> {
    /// The key and shape of those images.
    kind: Option<Lifted<E>>,
    points: Vec<E>,
    /// The divided differences up to the last nonzero one. Zero ones are empty.
    differences: Vec<Vec<E>>,
}

impl<E> Default for Newton<E> {
    fn default() -> Self {
        Self { kind: None, points: Vec::new(), differences: Vec::new() }
    }
}

impl<E: Clone> Newton<E> {
    fn add<F: Finite<Element = E>>(&mut self, field: &F, point: E, mut image: Lifted<E>) {
        let values = std::mem::take(&mut image.values);
        match self.kind.as_ref().map_or(Ordering::Less, |kind| image.luck(kind)) {
            Ordering::Greater => return,
            Ordering::Less => *self = Self { kind: Some(image), ..Self::default() },
            Ordering::Equal => {}
        }
        let (mut terms, mut basis) =
            (Vec::with_capacity(self.points.len()), field.neg(&field.one()));
        for (j, earlier) in self.points.iter().enumerate() {
            if let Some(difference) = self.differences.get(j) {
                terms.push((basis.clone(), difference.as_slice()));
            }
            basis = field.mul(&basis, &field.sub(&point, earlier));
        }
        let mut error = values;
        field.combine(&mut error, &terms);
        if !error.iter().all(|c| field.is_zero(c)) {
            let scale = field.inv(&field.neg(&basis)).expect("the points are distinct");
            let mut difference = vec![field.zero(); error.len()];
            field.combine(&mut difference, &[(scale, &error)]);
            self.differences.resize(self.points.len(), Vec::new());
            self.differences.push(difference);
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
    fn finish<F: Finite<Element = E>>(self, field: &F) -> Option<Lifted<E>> {
        let (count, mut lifted) = (self.degree() + 1, self.kind?);
        let width: usize = lifted.shape.iter().product();
        lifted.values = vec![field.zero(); count * width];
        lifted.shape.insert(0, count);
        // In step k, weight j is the coefficient of t^k in the basis polynomial of degree k + j.
        let mut terms: Vec<Term<E>> =
            self.differences.iter().map(|d| (field.zero(), d.as_slice())).collect();
        let mut weights = vec![field.zero(); count];
        weights[0] = field.one();
        let roots: Vec<E> = self.points.iter().map(|x| field.neg(x)).collect();
        for (k, sum) in lifted.values.chunks_mut(width.max(1)).enumerate() {
            for j in 1..count - k {
                let previous = weights[j - 1].clone();
                field.add_product(&mut weights[j], &roots[k + j - 1], &previous);
            }
            let terms = terms.get_mut(k..).unwrap_or_default();
            terms.iter_mut().zip(&weights).for_each(|(term, weight)| term.0 = weight.clone());
            field.combine(sum, terms);
        }
        Some(lifted)
    }
}
