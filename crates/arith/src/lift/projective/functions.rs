//! From the values of rational functions of one parameter, to their numerators over a common
//! denominator.

use valsyz_control::{Context, GaveUp};

use super::denominator::{Candidate, DenominatorSearch, FUNCTIONS};
use super::{Spend, random_combination};
use crate::field::GaloisField;
use crate::lift::newton::{Newton, confident_margin};
use crate::lift::{Image, Lifted};

/// Each earlier point adds this many nanoseconds to a new one, and one more for every 4 values.
const WORK_OF_A_POINT: u64 = 40;

pub(super) struct Functions<E> {
    /// How many points the numerators must fit beyond those that determine them.
    spare_points: usize,
    /// How many they must fit in all.
    least_points: usize,
    /// The points that were given.
    count: usize,
    /// How many of them came before the current search.
    start: usize,
    stage: Stage<E>,
}

enum Stage<E> {
    /// The images wait for their denominator.
    Searching {
        search: DenominatorSearch<E>,
        images: Vec<(E, Vec<E>)>,
    },
    Interpolating {
        denominator: Candidate<E>,
        numerators: Newton<(), E>,
    },
}

impl<E: Clone> Stage<E> {
    fn first<F: GaloisField<Element = E>>(field: &F) -> Self {
        Self::Searching { search: DenominatorSearch::new(field), images: Vec::new() }
    }
}

impl<E: Clone> Functions<E> {
    pub fn new<F: GaloisField<Element = E>>(
        field: &F,
        spare_points: usize,
        least_points: usize,
    ) -> Self {
        Self { spare_points, least_points, count: 0, start: 0, stage: Stage::first(field) }
    }

    /// Takes the values at one more point, and gives the numerators once they are settled.
    pub fn add<F: GaloisField<Element = E>>(
        &mut self,
        field: &F,
        x: E,
        values: Vec<E>,
        spend: Spend,
        context: Context,
    ) -> Result<Option<Lifted<(), E>>, GaveUp> {
        self.count += 1;
        let points = self.count - self.start;
        spend(points as u64 * (WORK_OF_A_POINT + values.len() as u64 / 4))?;
        let mut due = vec![(x, values)];
        if let Stage::Searching { search, images } = &mut self.stage {
            let (x, values) = &due[0];
            let combination =
                |j| random_combination(field, values, (FUNCTIONS * self.start + j) as u64);
            search.add(field, x, &std::array::from_fn(combination));
            images.append(&mut due);
            let Some(denominator) = search.take_settled(confident_margin(field)) else {
                return Ok(None);
            };
            due = std::mem::take(images);
            self.stage = Stage::Interpolating { denominator, numerators: Newton::new() };
        }
        let Stage::Interpolating { denominator, numerators } = &mut self.stage else {
            return Ok(None);
        };
        for (done, (x, values)) in due.into_iter().enumerate() {
            context.report_every(16, "interpolation", done)?;
            let values = field.scaled(denominator.at(field, &x).swap_remove(0), &values);
            numerators.add(field, x, Image { key: (), values }.into());
        }
        if numerators.degree() > denominator.degree() {
            // By chance the combinations have missed a factor or a degree. Others are taken.
            (self.stage, self.start) = (Stage::first(field), self.count);
        } else if numerators.is_settled(self.spare_points) && points >= self.least_points {
            return Ok(std::mem::replace(numerators, Newton::new()).finish(field, context)?);
        }
        Ok(None)
    }
}
