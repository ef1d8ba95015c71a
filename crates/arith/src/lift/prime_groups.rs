//! The primes of a lift over Z, in groups whose images are computed in one run.

use valsyz_control::tuning::{COEFFICIENTS_PER_LONE_PRIME, LONE_PRIMES};
use valsyz_control::{Error, Result};

use super::interpolate::Grid;
use super::{Image, Input, Lifted, Task};
use crate::field::{LANES, Lanes, Word};

/// A prime, and the result modulo it unless it is known to be unlucky.
pub(super) type PrimeImage<K> = (Word, Option<Lifted<K, u32>>);

/// The first primes are taken alone, since many lifts need no more, and the others [`LANES`] at
/// a time.
#[derive(Clone, Copy)]
pub(super) struct Grouping {
    lone_primes: usize,
}

impl Grouping {
    /// For the primes after the first `consumed`. With parameters all are taken alone: such a lift
    /// has few primes, and many points for each.
    pub fn new(input: &Input, consumed: usize) -> Self {
        let lone_primes = match input.sides.is_empty() {
            true => LONE_PRIMES + input.len() / COEFFICIENTS_PER_LONE_PRIME,
            false => usize::MAX,
        };
        Self { lone_primes: lone_primes.saturating_sub(consumed) }
    }

    /// How many primes the first groups have in all.
    pub fn primes_in(self, groups: usize) -> usize {
        groups.min(self.lone_primes) + LANES * groups.saturating_sub(self.lone_primes)
    }

    pub fn groups(self, mut primes: impl Iterator<Item = Word>) -> impl Iterator<Item = Vec<Word>> {
        let sizes = (0..).map(move |k| if k < self.lone_primes { 1 } else { LANES });
        sizes
            .map(move |size| primes.by_ref().take(size).collect::<Vec<_>>())
            .take_while(|group| !group.is_empty())
    }
}

/// The images modulo a group of primes: from one run if that can be, and otherwise one by one.
pub(super) fn images_modulo<T: Task>(
    grid: &Grid<T>,
    input: &Input,
    group: &[Word],
) -> Result<Vec<PrimeImage<T::Key>>> {
    if let Ok(&fields) = group.try_into()
        && let Some(images) = in_one_run(grid, input, fields)?
    {
        return Ok(images);
    }
    let alone = |field: &Word| {
        let cells = input.spread(field, input.modulo(field), grid.context)?;
        Ok((*field, grid.interpolate(field, &cells, false)?))
    };
    group.iter().map(alone).collect()
}

/// The images of an input without parameters, or `None` if one of the primes is unlucky.
fn in_one_run<T: Task>(
    grid: &Grid<T>,
    input: &Input,
    fields: [Word; LANES],
) -> Result<Option<Vec<PrimeImage<T::Key>>>> {
    // The images, their joined list twice, and a copy for the task to work on.
    grid.context.reserve("a group of images", 4 * LANES * size_of::<u32>() * input.len())?;
    let ring = Lanes::new(fields);
    let terms = ring.join(fields.map(|field| input.modulo(&field)).each_ref().map(Vec::as_slice));
    let list = input.spread(&ring, terms, grid.context)?;
    let outcome = grid.task.image(&ring, &list, grid.context);
    let image = match outcome {
        // A task reports a zero divisor as it would in a field, where none can be.
        Ok(_) | Err(Error::Inconsistent(_)) if ring.is_spoilt() => None,
        other => other?,
    };
    Ok(image.map(|Image { key, values }| {
        let lifted = |values| Some(Image { key: key.clone(), values }.into());
        fields.into_iter().zip(ring.split(&values).map(lifted)).collect()
    }))
}

#[cfg(test)]
mod tests {
    use valsyz_control::Context;

    use super::*;
    use crate::Int;
    use crate::field::word_primes;
    use crate::gcd::Euclid;
    use crate::lift::Stop;
    use crate::lift::sampling::Sampling;

    #[test]
    fn a_group_has_the_images_of_its_primes_even_if_some_are_unlucky() {
        let group: Vec<Word> = word_primes().take(LANES).collect();
        let prime = |k: usize| i64::from(group[k].modulus());
        for (scalar, gap) in [(3, 5), (prime(0), 5), (3, prime(7)), (prime(2), prime(4))] {
            // (X + 1)·X and (X + 1)·(X + gap).
            let list = [scalar, 0, 1, 1, gap, gap + 1, 1];
            let mut input = Input::new(Vec::new(), list.len());
            list.into_iter().enumerate().for_each(|(i, c)| input.push(i, &[], &Int::from(c)));
            let grid = Grid {
                task: &Euclid { first_length: 3 },
                stop: Stop::Proven,
                sides: &[],
                minimal_polynomial: None,
                sampling: Sampling::for_lift(0),
                context: Context::SILENT,
            };
            let [together, alone] = [LANES, 1].map(|size| {
                let images =
                    group.chunks(size).flat_map(|part| images_modulo(&grid, &input, part).unwrap());
                images
                    .map(|(_, image)| image.map(|it| (it.key, it.coefficients)))
                    .collect::<Vec<_>>()
            });
            assert_eq!(together, alone);
        }
    }
}
