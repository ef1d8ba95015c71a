//! The loop over primes, or over fields of one characteristic.

use valsyz_control::{Context, Error, Result};

use super::crt::Remainders;
use super::interpolate::Grid;
use super::pipeline::{Ending, Pipeline, serial_images};
use super::prime_groups::{Grouping, images_modulo};
use super::sampling::{FIELD_STEPS, Sampling};
use super::{AnyImage, Input, Lifted, MinimalPolynomial, Stop, Task};
use crate::field::Word;
use crate::{Int, in_its_field};

/// Under [`Stop::Stable`], the modulus gets this many spare bits, and as many more for each attempt.
const SPARE_BITS: usize = 20;

/// An input over Z or GF(p) with parameters, ready to give images and lifts.
pub struct Lifter<'a> {
    pub(super) input: Input,
    pub(super) characteristic: Option<&'a Int>,
    /// That of the outermost parameter, if it is algebraic.
    pub(super) minimal_polynomial: Option<MinimalPolynomial<'a>>,
    context: Context<'a>,
}

impl<'a> Lifter<'a> {
    /// For `input` over GF(p), or over Z if there is no characteristic.
    pub fn new(input: Input, characteristic: Option<&'a Int>, context: Context<'a>) -> Self {
        Self { input, characteristic, minimal_polynomial: None, context }
    }

    /// The outermost parameter is then a root of f, if there is one. For a lift that must
    /// [split often](MinimalPolynomial::splits_often).
    #[must_use]
    pub fn modulo(self, f: Option<MinimalPolynomial<'a>>) -> Self {
        Self { minimal_polynomial: f, ..self }
    }

    /// The primes of a lift over Z.
    pub(super) fn primes(&self, sampling: Sampling) -> impl Iterator<Item = Word> {
        sampling.primes().filter(|p| self.minimal_polynomial.is_none_or(|f| f.splits_modulo(p)))
    }

    /// The input in the field of a lift over GF(p), if there is one.
    pub(super) fn in_a_field(&self, p: &Int, sampling: Sampling) -> Result<Option<AnyImage>> {
        match self.minimal_polynomial {
            None => AnyImage::in_extension(&self.input, p, sampling, self.context).map(Some),
            Some(f) => {
                f.image_in_splitting_field(&self.input, p, sampling.least_points, self.context)
            }
        }
    }

    /// The bits by which a sum of products of the input and some values can pass those values.
    pub(super) fn product_bits(&self) -> usize {
        self.input.norm_bits() + self.minimal_polynomial.map_or(0, MinimalPolynomial::growth_bits)
    }

    /// The context that it was given.
    pub fn context(&self) -> Context<'a> {
        self.context
    }

    /// The input modulo one prime, at one point. Each attempt gives another image.
    pub fn one_image(&self, attempt: u64) -> Result<AnyImage> {
        self.try_one_image(attempt)?.ok_or_else(too_few_points)
    }

    /// The same, but `None` if no field at hand has a root for an algebraic parameter.
    pub fn try_one_image(&self, attempt: u64) -> Result<Option<AnyImage>> {
        let sampling = Sampling::for_image(attempt);
        let Some(mut image) = self.in_the_field_of_an_image(sampling)? else { return Ok(None) };
        in_its_field!(&mut image, |field, list| {
            let root = self.minimal_polynomial.map(|f| f.roots(&**field, 1, self.context));
            let mut root = root.transpose()?.and_then(|mut roots| roots.pop());
            for parameter in 0..self.input.sides.len() {
                let x = root.take().unwrap_or_else(|| sampling.point(&**field, parameter));
                *list = self.input.substitute(&**field, list, parameter, &x);
            }
            *list = self.input.values(&**field, list);
        });
        Ok(Some(image))
    }

    fn in_the_field_of_an_image(&self, sampling: Sampling) -> Result<Option<AnyImage>> {
        /// With the roots a field is often just short of the usual points, and the next one is far larger.
        const POINTS_SPARED: u64 = 4;
        let (input, context) = (&self.input, self.context);
        match (self.characteristic, self.minimal_polynomial) {
            (Some(p), None) => AnyImage::in_extension(input, p, sampling, context).map(Some),
            (Some(p), Some(f)) if input.sides.len() == 1 && !f.has_a_small_field(p) => Ok(None),
            (Some(p), Some(f)) => {
                f.image_in_splitting_field(input, p, sampling.least_points / POINTS_SPARED, context)
            }
            (None, f) => {
                // At least one prime in n has a root.
                for field in sampling.primes() {
                    if f.map(|f| f.roots(&field, 1, context))
                        .transpose()?
                        .is_none_or(|it| !it.is_empty())
                    {
                        return Ok(Some(AnyImage::Word(field, input.modulo(&field))));
                    }
                }
                Err(out_of_primes())
            }
        }
    }

    /// The result of `task` over the ring. Fails only if cancelled or past a limit.
    pub fn lift<T: Task>(&self, task: &T, stop: Stop) -> Result<Lifted<T::Key, Int>> {
        self.try_lift(task, stop)?.ok_or_else(too_few_points)
    }

    /// The same, but `None` if no field of characteristic p has enough points.
    pub fn try_lift<T: Task>(&self, task: &T, stop: Stop) -> Result<Option<Lifted<T::Key, Int>>> {
        let attempt = match stop {
            Stop::Stable { attempt } => attempt,
            Stop::Proven => 0,
        };
        let Self { ref input, minimal_polynomial, context, .. } = *self;
        let grid = |attempt| {
            let sampling = Sampling::for_lift(attempt);
            Grid { task, stop, sides: &input.sides, minimal_polynomial, sampling, context }
        };
        let Some(p) = self.characteristic else {
            return self.over_integers(&grid(attempt)).map(Some);
        };
        for grid in (attempt..=attempt + FIELD_STEPS).map(grid) {
            let Some(image) = self.in_a_field(p, grid.sampling)? else { break };
            let found = in_its_field!(image, |field, list| {
                let cells = input.spread(field, list, context)?;
                grid.interpolate(field, &cells, true)?.and_then(|lifted| lifted.retracted(field))
            });
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn over_integers<T: Task>(&self, grid: &Grid<T>) -> Result<Lifted<T::Key, Int>> {
        let mut remainders = Remainders::new(match grid.stop {
            Stop::Stable { attempt } => SPARE_BITS * (1 + attempt as usize),
            Stop::Proven => self.product_bits(),
        });
        let mut consumed = 0;
        loop {
            // Threads run ahead, so what is left of an earlier list would depend on their timing.
            let grouping = Grouping::new(&self.input, consumed);
            let mut groups = grouping.groups(self.primes(grid.sampling).skip(consumed));
            let earlier = remainders.count();
            let pipeline = Pipeline {
                serial: serial_images(self.input.len(), self.context.tuning),
                report: &|done| self.context.report("primes", earlier + grouping.primes_in(done)),
                compute: &|group: Vec<Word>| images_modulo(grid, &self.input, &group),
            };
            let ending = pipeline.run(&mut groups, &mut |images| {
                images.into_iter().any(|(field, image)| {
                    consumed += 1;
                    image.is_some_and(|image| remainders.add(field, image))
                })
            })?;
            if ending == Ending::OutOfInputs {
                return Err(out_of_primes());
            }
            if let Some(lifted) = remainders.finish(self.context)? {
                return Ok(lifted);
            }
        }
    }
}

/// The error for a lift in characteristic p that has run out of fields.
pub fn too_few_points() -> Error {
    Error::Limit("the degree in a parameter passes a million".into())
}

fn out_of_primes() -> Error {
    Error::Limit("a coefficient passes 300 million bits".into())
}

#[cfg(test)]
mod tests {
    use valsyz_control::Tuning;

    use super::*;
    use crate::field::GaloisField;
    use crate::lift::Image;

    /// Gives minus the square of each input.
    struct Square;

    impl Task for Square {
        type Key = ();

        fn image<F: GaloisField>(
            &self,
            field: &F,
            input: &[F::Element],
            _: Context,
        ) -> Result<Option<Image<(), F::Element>>> {
            let values = input.iter().map(|a| field.neg(&field.mul(a, a))).collect();
            Ok(Some(Image { key: (), values }))
        }
    }

    #[test]
    fn a_lift_over_z_passes_a_leaf_of_primes() {
        let numbers = [num_traits::pow(Int::from(3), 3000), 0.into(), Int::from(-7)];
        let mut input = Input::new(Vec::new(), 3);
        numbers.iter().enumerate().for_each(|(i, n)| input.push(i, &[], n));
        for crt_leaf_primes in [2, 5, Tuning::DEFAULT.crt_leaf_primes] {
            let tuning = &Tuning { crt_leaf_primes, ..Tuning::DEFAULT };
            let lifter = Lifter::new(input.clone(), None, Context { tuning, ..Context::SILENT });
            let lifted = lifter.lift(&Square, Stop::Proven).unwrap();
            assert_eq!(lifted.coefficients, numbers.each_ref().map(|n| -(n * n)));
        }
    }

    #[test]
    fn a_lift_over_a_small_field_passes_its_size() {
        // (1 + t^400)² needs 800 points and a margin of 400 more.
        let mut input = Input::new(vec![401], 1);
        [0, 400].into_iter().for_each(|e| input.push(0, &[e], &1.into()));
        let p = Int::from(1009);
        let lifted = Lifter::new(input, Some(&p), Context::SILENT).lift(&Square, Stop::Proven);
        let mut expected = vec![Int::from(0); 801];
        [(0, 1008), (400, 1007), (800, 1008)].into_iter().for_each(|(e, c)| expected[e] = c.into());
        assert_eq!(lifted.unwrap().coefficients, expected);
    }
}
