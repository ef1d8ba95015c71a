//! The Betti numbers of a fibre.
//!
//! Over an infinite field they are first found in an image over a finite field. If that has the true Hilbert series,
//! the true numbers differ from its own only by *consecutive cancellations*: equal amounts are taken from two numbers of
//! one degree in neighbouring levels. So exact arithmetic is needed only where the image has two such numbers.

use std::collections::BTreeMap;

use valsyz_control::work;
use valsyz_groebner::unstable::{BettiNumbers, Numerator};
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_valuation::Decidable;

use super::BothFibres;
use super::hilbert::of_graded;
use crate::ambient::AmbientModule;
use crate::grading::Degrees;
use crate::method::{ENDLESS, Fibre, persist};
use crate::problem::Polys;
use crate::{HilbertSeries, MultiRing};

impl<C: Decidable> MultiRing<C> {
    /// **Unstable.** The graded Betti numbers of the cokernel on each fibre. The matrix must be homogeneous.
    pub fn fibre_betti_numbers(
        &self,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<BothFibres<BettiNumbers>> {
        let inhomogeneous =
            "Betti numbers of a matrix that is not homogeneous for any degrees of its rows";
        let grading = Degrees::of(self, matrix)?.homogeneous()?;
        let grading = grading.ok_or_else(|| Error::Unsupported(inhomogeneous.into()))?;
        let degrees = crate::form::degrees(&grading.forms(matrix));
        self.on_fibres((matrix, &grading), self.is_over_field(), options, &|ambient, fibre| {
            proven_numbers(ambient, fibre, &degrees)
        })
    }
}

/// For forms of these degrees.
fn proven_numbers(
    ambient: AmbientModule,
    fibre: &dyn Fibre,
    degrees: &[u32],
) -> work::Result<BettiNumbers> {
    if fibre.is_seen_regular(ambient, degrees)? {
        return Ok(koszul(degrees)?);
    }
    let Some(mut numbers) = in_a_lucky_image(ambient, fibre)? else {
        return fibre.span(ambient)?.betti(ambient, None);
    };
    let has_neighbour = |&(level, degree): &(usize, u32)| {
        [level.wrapping_sub(1), level + 1]
            .iter()
            .any(|&other| numbers.contains_key(&(other, degree)))
    };
    let doubtful = Vec::from_iter(numbers.keys().copied().filter(has_neighbour));
    if !doubtful.is_empty() {
        numbers.retain(|place, _| !doubtful.contains(place));
        numbers.extend(fibre.span(ambient)?.betti(ambient, Some(&doubtful))?);
    }
    Ok(numbers)
}

/// The numbers of an image that has the true Hilbert series, if the field has images.
fn in_a_lucky_image(
    ambient: AmbientModule,
    fibre: &dyn Fibre,
) -> work::Result<Option<BettiNumbers>> {
    if !fibre.has_images() {
        return Ok(None);
    }
    let series = of_graded(ambient, fibre)?;
    persist(ENDLESS, &mut |attempt| {
        let Some(image) = fibre.image(ambient, attempt)? else { return Ok(Some(None)) };
        let numbers = image.betti(ambient, None)?;
        let is_lucky =
            HilbertSeries::new(ambient.variables, Numerator::of_resolution(&numbers)?) == series;
        Ok(is_lucky.then_some(Some(numbers)))
    })
}

/// The numbers of the Koszul complex, which resolves a regular sequence of these degrees.
fn koszul(degrees: &[u32]) -> Result<BettiNumbers> {
    // For n forms the numbers add up to 2ⁿ.
    if degrees.len() >= usize::BITS as usize {
        return Err(Error::Limit("the sum of the Betti numbers does not fit in a word".into()));
    }
    let mut numbers = BTreeMap::from([((0, 0), 1)]);
    for degree in degrees {
        for ((level, sum), count) in numbers.clone() {
            *numbers.entry((level + 1, sum + degree)).or_default() += count;
        }
    }
    Ok(numbers)
}
