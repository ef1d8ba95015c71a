//! Recovers a result over Z\[t, …\] or GF(p)\[t, …\] from its images in finite fields.
//!
//! A [`Task`] computes over a field. The [`Lifter`] runs it modulo primes and at values of the
//! parameters, discards the unlucky runs, and joins the rest by interpolation and Chinese
//! remaindering until the result stops changing.

mod crt;
mod interpolate;
mod pipeline;

use std::ops::ControlFlow;

use num_traits::{Signed, ToPrimitive, Zero};

use crate::finite::{Finite, Quadratic, Word, Zech, word_primes};
use crate::{Error, Integer, Observer, PrimeField, Progress, Result, Ufd};
use interpolate::{Grid, Lifted};

/// What a task gives for one input.
#[derive(Clone, Debug)]
pub struct Image<E> {
    /// The course that the run took. It fixes the number and the meaning of the values. No key is
    /// a prefix of another, and the course over the ring itself has the least key.
    pub key: Vec<usize>,
    /// For the least key, images of fixed elements of the ring.
    pub values: Vec<E>,
}

/// A computation that commutes with maps of rings, except at unlucky primes and points.
pub trait Task: Sync {
    /// The result for `input`, or `None` for one that is known to be unlucky.
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>>;

    /// A bound on the degree of the values in a parameter, from that of the input. A task needs one
    /// if at an unlucky prime its values can be fractions, which no interpolant ever fits.
    fn degree_bound(&self, _input_degree: usize) -> usize {
        usize::MAX
    }
}

/// When to stop taking images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// When more images change nothing. The caller must prove the result, and may try again with a
    /// larger seed, which asks for more images.
    Stable,
    /// When also the degrees and heights prove that a sum of products input·value, with each
    /// input at most once, is zero if it is zero in every image.
    Proven,
}

/// An input, laid out for reduction and evaluation.
pub struct Lifter<'a, R: Ufd> {
    ring: &'a R,
    observer: &'a dyn Observer,
    seed: u64,
    /// One more than the degree in each parameter, then the number of inputs.
    shape: Vec<usize>,
    /// The nonzero coefficients, with their places in a box of that shape.
    small: Vec<(usize, i64)>,
    large: Vec<(usize, R::Integer)>,
}

/// Work on the input in some finite field, whose type is chosen at run time.
trait InField {
    type Output;
    fn run<F: Finite>(&self, field: &F, input: Vec<F::Element>) -> Self::Output;
}

impl<'a, R: Ufd> Lifter<'a, R> {
    /// Prepares `input`.
    pub fn new(ring: &'a R, input: &[&R::Element], observer: &'a dyn Observer) -> Self {
        let mut shape = vec![1; ring.parameters().len()];
        for a in input {
            ring.for_each_term(a, |exponents, _| {
                shape.iter_mut().zip(exponents).for_each(|(side, e)| *side = (e + 1).max(*side));
            });
        }
        let (mut small, mut large) = (Vec::new(), Vec::new());
        for (i, a) in input.iter().enumerate() {
            ring.for_each_term(a, |exponents, c| {
                let cell = exponents.iter().zip(&shape).fold(0, |cell, (e, side)| cell * side + e);
                match c.to_i64().filter(|&n| n != i64::MIN) {
                    Some(n) => small.push((cell * input.len() + i, n)),
                    None => large.push((cell * input.len() + i, c.clone())),
                }
            });
        }
        shape.push(input.len());
        Self { ring, observer, seed: 0, shape, small, large }
    }

    /// Chooses other primes and points. Larger seeds also take larger fields.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The key of a single image.
    pub fn probe(&self, task: &impl Task) -> Result<Option<Vec<usize>>> {
        struct Probe<'a, T>(&'a T, &'a [usize], u64);
        impl<T: Task> InField for Probe<'_, T> {
            type Output = Result<Option<Vec<usize>>>;
            fn run<F: Finite>(&self, field: &F, input: Vec<F::Element>) -> Self::Output {
                let input = interpolate::evaluate_somewhere(field, input, self.1, self.2);
                Ok(self.0.image(field, &input)?.map(|image| image.key))
            }
        }
        let probe = Probe(task, &self.shape, self.seed);
        match self.ring.characteristic() {
            Some(p) => self.in_extension(p, self.seed / 4, &probe),
            None => {
                let field = self.primes().next().ok_or_else(out_of_primes)?;
                probe.run(&field, self.modulo(&field))
            }
        }
    }

    /// The result over the ring.
    pub fn lift(&self, task: &impl Task, stop: Stop) -> Result<Image<R::Element>> {
        let grid =
            Grid { task, stop, shape: &self.shape, seed: self.seed, observer: self.observer };
        let Lifted { key, shape, mut values } = match self.ring.characteristic() {
            Some(p) => self.in_characteristic(p, &grid)?,
            None => self.over_integers(&grid)?,
        };
        let width = shape[shape.len() - 1];
        let element = |i: usize| {
            let mut cells = values[i..].iter_mut().step_by(width);
            let mut next =
                || std::mem::replace(cells.next().expect("the box is full"), Zero::zero());
            self.ring.take_dense(&shape, &mut next)
        };
        Ok(Image { key, values: (0..width).map(element).collect() })
    }

    fn primes(&self) -> impl Iterator<Item = Word> + use<R> {
        word_primes().skip(7 * self.seed as usize)
    }

    fn spread<E: Clone>(
        &self,
        zero: E,
        small: impl Fn(i64) -> E,
        large: impl Fn(&R::Integer) -> E,
    ) -> Vec<E> {
        let mut cells = vec![zero; self.shape.iter().product()];
        self.small.iter().for_each(|&(place, c)| cells[place] = small(c));
        self.large.iter().for_each(|(place, c)| cells[*place] = large(c));
        cells
    }

    fn modulo(&self, field: &Word) -> Vec<u32> {
        self.spread(0, |c| field.small_residue(c), |c| field.residue(c))
    }

    fn embedded<F: Finite, J: InField>(&self, field: &F, job: &J) -> J::Output {
        let small = |c: i64| field.embed(&R::Integer::from(c));
        job.run(field, self.spread(field.zero(), small, |c| field.embed(c)))
    }

    /// Runs `job` in a field of characteristic p whose size grows with `level`.
    fn in_extension<J: InField>(&self, p: &R::Integer, level: u64, job: &J) -> J::Output {
        let Some(base) = p.to_u32().filter(|&p| p < Word::LIMIT).map(Word::new) else {
            return self.embedded(&PrimeField::assuming_prime(p.clone()), job);
        };
        let points = if self.shape.len() == 1 { 0 } else { 1000 << (2 * level.min(5)) };
        match Quadratic::new(base) {
            _ if base.cardinality() >= points => self.embedded(&base, job),
            Some(field) if field.cardinality() >= points => self.embedded(&field, job),
            _ => self.embedded(&Zech::new(base, points), job),
        }
    }

    fn in_characteristic<T: Task>(
        &self,
        p: &R::Integer,
        grid: &Grid<T>,
    ) -> Result<Lifted<R::Integer>> {
        struct Interpolate<'a, T, Z>(Grid<'a, T>, std::marker::PhantomData<Z>);
        impl<T: Task, Z: Integer> InField for Interpolate<'_, T, Z> {
            type Output = Result<Option<Lifted<Z>>>;
            fn run<F: Finite>(&self, field: &F, input: Vec<F::Element>) -> Self::Output {
                let Some(lifted) = self.0.interpolate(field, &input, true)? else {
                    return Ok(None);
                };
                let values: Option<_> = lifted.values.iter().map(|c| field.retract(c)).collect();
                Ok(values.map(|values| Lifted { key: lifted.key, shape: lifted.shape, values }))
            }
        }
        let mut tries = (self.seed..self.seed + 6).map(|seed| {
            let job = Interpolate(Grid { seed, ..*grid }, std::marker::PhantomData);
            self.in_extension(p, seed, &job).transpose()
        });
        tries.find_map(|outcome| outcome).unwrap_or_else(|| {
            Err(Error::Limit("the degree in a parameter passes a million".into()))
        })
    }

    fn over_integers<T: Task>(&self, grid: &Grid<T>) -> Result<Lifted<R::Integer>> {
        let magnitudes = self.small.iter().map(|(_, c)| R::Integer::from(c.unsigned_abs()));
        let magnitudes = magnitudes.chain(self.large.iter().map(|(_, c)| c.abs()));
        let margin = match grid.stop {
            Stop::Stable => 20 * (1 + self.seed as usize),
            Stop::Proven => magnitudes.fold(R::Integer::zero(), |sum, c| sum + c).bit_length(),
        };
        let (mut primes, mut images) = (self.primes(), crt::Images::new(margin));
        let work =
            |field: Word| Ok((field, grid.interpolate(&field, &self.modulo(&field), false)?));
        loop {
            let mut take = |found: Result<(Word, Option<_>)>| {
                Progress::new("primes", images.count()).report(self.observer)?;
                let (field, image) = found?;
                Ok(image.is_some_and(|image| images.add(field, image)))
            };
            pipeline::run(
                &mut primes,
                pipeline::alone(self.shape.iter().product()),
                work,
                |found| until(take(found)),
            )
            .ok_or_else(out_of_primes)??;
            if let Some(lifted) = images.finish() {
                return Ok(lifted);
            }
        }
    }
}

/// Goes on until there is an error, or the answer yes.
fn until(enough: Result<bool>) -> ControlFlow<Result<()>> {
    match enough {
        Ok(false) => ControlFlow::Continue(()),
        other => ControlFlow::Break(other.map(drop)),
    }
}

fn out_of_primes() -> Error {
    Error::Limit("a coefficient passes 300 million bits".into())
}
