//! The projective lift: a result that matters only up to a scalar, by rational reconstruction.
//!
//! Each image is divided by one of its values, the *anchor*. What is left are the images of
//! fractions, and their least common denominator is found from a few random combinations of them.
//! The images times that are joined as usual. This is done for each parameter in turn
//! (`functions`), and then for the primes (`numbers`). So the number of images follows the size of the
//! *primitive* result: it takes a third more points than its degree, and twice the primes.
//!
//! Nothing says here which images are the luckier. Those with the same key and the same degrees form
//! a *class*, and the first class to meet the [`Proof`] gives the result. It is, in each image of that
//! class, a multiple of the values there, and not zero in all.

mod denominator;
mod functions;
mod numbers;

use functions::Functions;
use numbers::Numbers;
use valsyz_control::GaveUp;
use valsyz_control::parallel::{par_map, thread_count};

use super::input::evaluate;
use super::interpolate::MOST_REFUSALS;
use super::newton::{Newton, confident_margin};
use super::sampling::{FIELD_STEPS, Sampling};
use super::{Lifted, Lifter, Task};
use crate::field::{GaloisField, Term, Word};
use crate::{Int, in_its_field, scramble};

/// An image that takes fewer nanoseconds than this is not worth waking another thread.
const PARALLEL_FROM_WORK: u64 = 200_000;

/// What the images that are joined must be enough to show.
#[derive(Clone, Debug)]
pub enum Proof {
    /// What [`Stop::Proven`](super::Stop::Proven) shows.
    Vanishing,
    /// That no nonzero element within these bounds is zero in all of them.
    Covering {
        /// On its degree in each parameter.
        degrees: Vec<usize>,
        /// On the bits of its integer coefficients.
        bits: usize,
    },
}

/// Is told the estimated nanoseconds of each piece of work, and ends the lift by failing. The sum
/// that it has been told at each image of the outermost loop does not depend on the threads.
pub type Spend<'a> = &'a mut dyn FnMut(u64) -> Result<(), GaveUp>;

/// A result, or `None` if there were too few good images.
type Found<K, E> = Result<Option<Lifted<K, E>>, GaveUp>;

impl Lifter<'_> {
    /// A nonzero multiple of the values of `task` that lies in the ring, and is primitive or nearly
    /// so. One run of the task takes about `image_work` nanoseconds.
    ///
    /// The values of an image must not all be zero. An image with none is passed over, and the result
    /// is `None` if too many are.
    pub fn lift_projectively<T: Task>(
        &self,
        task: &T,
        proof: &Proof,
        image_work: u64,
        spend: Spend,
    ) -> Found<T::Key, Int> {
        let lift = |attempt| {
            let sampling = Sampling::for_lift(attempt);
            Projective { lifter: self, task, proof, image_work, sampling }
        };
        let Some(p) = self.characteristic else { return lift(0).over_integers(spend) };
        for lift in (0..=FIELD_STEPS).map(lift) {
            let Some(image) = self.in_a_field(p, lift.sampling)? else { break };
            let found =
                in_its_field!(image, |field, terms| lift.in_one_field(field, &terms, spend)?);
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

struct Projective<'a, T> {
    lifter: &'a Lifter<'a>,
    task: &'a T,
    proof: &'a Proof,
    image_work: u64,
    sampling: Sampling,
}

impl<T: Task> Projective<'_, T> {
    fn over_integers(&self, spend: Spend) -> Found<T::Key, Int> {
        let (input, context) = (&self.lifter.input, self.lifter.context());
        let new = || match self.proof {
            Proof::Vanishing => Numbers::new(self.lifter.product_bits(), 0),
            Proof::Covering { bits, .. } => Numbers::new(0, *bits),
        };
        let mut classes = Classes::default();
        let images = Images {
            is_outermost: true,
            compute: &|field: &Word, spend| self.interpolate(field, &input.modulo(field), 0, spend),
        };
        images.run(&mut self.lifter.primes(self.sampling), spend, &mut |field, image, spend| {
            context.report("primes", classes.count)?;
            let Some((class, values)) = classes.sort(&field, image, new) else { return Ok(None) };
            let whole = classes.list[class].joined.add(field, values, spend, context)?;
            Ok(whole.map(|whole| classes.list.swap_remove(class).shape.with(whole)))
        })
    }

    /// The result over GF(p), unless `field` has too few good points.
    fn in_one_field<F: GaloisField>(
        &self,
        field: &F,
        terms: &[F::Element],
        spend: Spend,
    ) -> Found<T::Key, Int> {
        let Some(lifted) = self.interpolate(field, terms, 0, spend)? else { return Ok(None) };
        let scale = lifted.coefficients.iter().find_map(|c| field.inv(c));
        let scaled = scale.map(|scale| field.scaled(scale, &lifted.coefficients));
        Ok(scaled.and_then(|coefficients| lifted.with(coefficients).retracted(field)))
    }

    /// The result over `field` up to a scalar, with the parameters free from this number on. `terms`
    /// has the coefficients of the terms of the input, with the earlier parameters set.
    fn interpolate<F: GaloisField>(
        &self,
        field: &F,
        terms: &[F::Element],
        parameter: usize,
        spend: Spend,
    ) -> Found<T::Key, F::Element> {
        let (input, context) = (&self.lifter.input, self.lifter.context());
        let Some(&side) = input.sides.get(parameter) else {
            return self.image(field, &input.values(field, terms), spend);
        };
        if let Some(f) = self.lifter.minimal_polynomial.filter(|_| parameter == 0) {
            return self.at_roots(field, &f.roots(field, f.degree(), context)?, terms, spend);
        }
        let margin = confident_margin(field);
        let (spare_points, least_points) = match self.proof {
            Proof::Vanishing => (margin.max(side - 1), 0),
            Proof::Covering { degrees, .. } => (margin, degrees[parameter] + 1),
        };
        if field.cardinality() < 2 * spare_points.max(least_points) as u64 {
            return Ok(None);
        }
        let is_last = parameter + 1 == input.sides.len();
        let dense = is_last.then(|| input.in_last_parameter(field, terms)).flatten();
        let mut classes = Classes::default();
        let images = Images {
            is_outermost: parameter == 0 && self.lifter.characteristic.is_some(),
            compute: &|x: &F::Element, spend| match &dense {
                Some(cells) => self.image(field, &evaluate(field, cells, side, x), spend),
                None => {
                    let terms = input.substitute(field, terms, parameter, x);
                    self.interpolate(field, &terms, parameter + 1, spend)
                }
            },
        };
        let mut points = self.sampling.points(field, input.sides.len() - parameter);
        images.run(&mut points, spend, &mut |x, image, spend| {
            context.report_every(16, "points", classes.count)?;
            let new = || Functions::new(field, spare_points, least_points);
            let Some((class, values)) = classes.sort(field, image, new) else { return Ok(None) };
            let Some(whole) = classes.list[class].joined.add(field, x, values, spend, context)?
            else {
                return Ok(None);
            };
            let mut shape = classes.list.swap_remove(class).shape;
            shape.sides.insert(0, whole.sides[0]);
            Ok(Some(shape.with(whole.coefficients)))
        })
    }

    /// The result at one point, where the input has these values.
    fn image<F: GaloisField>(
        &self,
        field: &F,
        values: &[F::Element],
        spend: Spend,
    ) -> Found<T::Key, F::Element> {
        spend(self.image_work)?;
        Ok(self.task.image(field, values, self.lifter.context())?.map(Lifted::from))
    }

    /// As [`Self::interpolate`], for an algebraic first parameter with these values. The anchor is 1 at all of them, so the
    /// denominator that is left to find is free of that parameter.
    fn at_roots<F: GaloisField>(
        &self,
        field: &F,
        roots: &[F::Element],
        terms: &[F::Element],
        spend: Spend,
    ) -> Found<T::Key, F::Element> {
        let (mut newton, mut anchor) = (Newton::new(), None);
        for root in roots {
            let terms = self.lifter.input.substitute(field, terms, 0, root);
            let Some(mut image) = self.interpolate(field, &terms, 1, spend)? else {
                return Ok(None);
            };
            let values = &image.coefficients;
            anchor = anchor.or_else(|| values.iter().position(|c| !field.is_zero(c)));
            let Some(scale) = anchor.and_then(|k| field.inv(values.get(k)?)) else {
                return Ok(None);
            };
            image.coefficients = field.scaled(scale, values);
            newton.add(field, root.clone(), image);
        }
        Ok(newton.finish_with_all(roots.len(), field, self.lifter.context())?)
    }
}

/// Takes a prime or a point with its image, and gives the result once there is one.
type Consume<'a, A, K, E, R> = &'a mut dyn FnMut(A, Lifted<K, E>, Spend) -> Found<K, R>;

/// The loop over the primes, or over the values of one parameter.
struct Images<'a, A, K, E> {
    /// Only that loop uses other threads.
    is_outermost: bool,
    compute: &'a (dyn Fn(&A, Spend) -> Found<K, E> + Sync),
}

impl<A: Send, K: Send, E: Send> Images<'_, A, K, E> {
    /// Gives `consume` each image with values in turn, until it has a result.
    fn run<R>(
        &self,
        inputs: &mut dyn Iterator<Item = A>,
        spend: Spend,
        consume: Consume<A, K, E, R>,
    ) -> Found<K, R> {
        let (mut last_work, mut refusals) = (0, 0);
        loop {
            let is_shared = self.is_outermost && last_work >= PARALLEL_FROM_WORK;
            let threads = if is_shared { thread_count() } else { 1 };
            let batch: Vec<A> = inputs.take(threads).collect();
            let images = match batch.len() {
                0 => return Ok(None),
                1 => batch.into_iter().map(|input| self.one(input, spend)).collect(),
                _ => par_map(batch, |input| self.one(input, &mut |_| Ok(()))),
            };
            let is_paid = images.len() == 1;
            for (input, image, work) in images {
                if !is_paid {
                    spend(work)?;
                }
                last_work = work;
                match image? {
                    Some(image) if image.width > 0 => {
                        if let Some(result) = consume(input, image, spend)? {
                            return Ok(Some(result));
                        }
                    }
                    _ if refusals == MOST_REFUSALS => return Ok(None),
                    _ => refusals += 1,
                }
            }
        }
    }

    /// The input, its image, and the work that this took.
    fn one(&self, input: A, spend: Spend) -> (A, Found<K, E>, u64) {
        let mut total = 0u64;
        let image = (self.compute)(&input, &mut |work| {
            total = total.saturating_add(work);
            spend(work)
        });
        (input, image, total)
    }
}

/// The images so far, of which each class is joined to a `J`.
struct Classes<K, J> {
    list: Vec<Class<K, J>>,
    /// The number of images.
    count: usize,
}

struct Class<K, J> {
    /// The key and the degrees of its images, without coefficients.
    shape: Lifted<K, ()>,
    /// The place of the anchor among the coefficients.
    anchor: usize,
    joined: J,
}

impl<K, J> Default for Classes<K, J> {
    fn default() -> Self {
        Self { list: Vec::new(), count: 0 }
    }
}

impl<K: Ord, J> Classes<K, J> {
    /// The number of the class of `image`, and its coefficients over the anchor, unless that is zero.
    fn sort<F: GaloisField>(
        &mut self,
        field: &F,
        image: Lifted<K, F::Element>,
        new: impl FnOnce() -> J,
    ) -> Option<(usize, Vec<F::Element>)> {
        self.count += 1;
        let Lifted { key, sides, width, coefficients } = image;
        let is_alike = |class: &Class<K, J>| class.shape.key == key && class.shape.sides == sides;
        let known = self.list.iter().position(is_alike);
        if known.is_none() {
            let anchor = coefficients.iter().position(|c| !field.is_zero(c))?;
            let shape = Lifted { key, sides, width, coefficients: Vec::new() };
            self.list.push(Class { shape, anchor, joined: new() });
        }
        let class = known.unwrap_or(self.list.len() - 1);
        let scale = field.inv(&coefficients[self.list[class].anchor])?;
        Some((class, field.scaled(scale, &coefficients)))
    }
}

/// A combination of `values` with weights below 2¹⁶, which `seed` chooses. The weights are the same
/// integers modulo each prime.
fn random_combination<F: GaloisField>(field: &F, values: &[F::Element], seed: u64) -> F::Element {
    /// The values are first folded to this many sums, by row operations.
    const LANES: usize = 32;
    let (range, seed) = (field.cardinality().min(1 << 16) - 1, scramble(seed));
    let mut weights = (0..).map(|i| field.element(1 + scramble(seed.wrapping_add(i)) % range));
    let mut sums = vec![field.zero(); LANES.min(values.len())];
    let terms: Vec<Term<_>> = weights.by_ref().zip(values.chunks(LANES)).collect();
    field.combine(&mut sums, &terms);
    let mut total = field.zero();
    sums.iter().zip(weights).for_each(|(sum, weight)| field.add_product(&mut total, sum, &weight));
    total
}
