//! An input in a finite field whose kind is chosen at run time.

use num_traits::ToPrimitive;
use valsyz_control::tuning::field_table_pays;
use valsyz_control::{Context, Result};

use super::Input;
use super::sampling::Sampling;
use crate::Int;
use crate::field::{BigPrime, Cubic, GaloisField, Quadratic, Wide, Word, Zech};

/// A finite field, and a list of its elements. [`in_its_field!`](crate::in_its_field) opens it.
#[derive(Debug)]
pub enum AnyImage {
    /// In GF(p), for p below 2³⁰.
    Word(Word, Vec<u32>),
    /// In GF(p), for p from there to 2⁶².
    Wide(Wide, Vec<u64>),
    /// In GF(p), for a larger p.
    BigPrime(BigPrime, Vec<Int>),
    /// In GF(p²).
    Quadratic(Quadratic, Vec<[u32; 2]>),
    /// In a higher extension of a small GF(p), by tables.
    Zech(Zech, Vec<u32>),
    /// The same, where those tables would not pay.
    Cubic(Cubic, Vec<[u32; 3]>),
}

/// Evaluates a body that is generic over [`GaloisField`], with a reference to the field of an
/// [`AnyImage`] and with its list. The body is compiled once for each kind of field.
#[macro_export]
macro_rules! in_its_field {
    ($image:expr, |$field:ident, $list:pat_param| $body:expr) => {
        $crate::in_its_field!($image, $field, $list, $body, Word Wide BigPrime Quadratic Zech Cubic)
    };
    ($image:expr, $field:ident, $list:pat_param, $body:expr, $($kind:ident)*) => {
        match $image {
            $($crate::lift::AnyImage::$kind(field, $list) => {
                let $field = &field;
                $body
            })*
        }
    };
}

impl AnyImage {
    /// `input` in a field of its own characteristic.
    pub(super) fn embed<F: GaloisField>(
        input: &Input,
        field: F,
        variant: fn(F, Vec<F::Element>) -> Self,
    ) -> Self {
        let list = input.embedded(&field);
        variant(field, list)
    }

    /// `input` in the cheapest field of characteristic p that has enough points for `sampling`.
    pub(super) fn in_extension(
        input: &Input,
        p: &Int,
        sampling: Sampling,
        context: Context,
    ) -> Result<Self> {
        if let Some(p) = p.to_u64().filter(|p| Wide::PRIMES.contains(p)) {
            return Ok(Self::embed(input, Wide::new(p), Self::Wide));
        }
        let Some(base) = p.to_u32().filter(|&p| p < Word::LIMIT).map(Word::new) else {
            return Ok(Self::embed(input, BigPrime::new(p.clone()), Self::BigPrime));
        };
        let points = sampling.least_points;
        if input.sides.is_empty() || base.cardinality() >= points {
            return Ok(Self::embed(input, base, Self::Word));
        }
        if let Some(field) = Quadratic::new(base).filter(|field| field.cardinality() >= points) {
            return Ok(Self::embed(input, field, Self::Quadratic));
        }
        let images = sampling.expected_images(&input.sides);
        let coefficients = images.saturating_mul(input.term_count() as u64);
        Ok(match field_table_pays(Zech::size_for(base, points), coefficients) {
            true => Self::embed(input, Zech::new(base, points, context)?, Self::Zech),
            false => Self::embed(input, Cubic::new(base, points, context)?, Self::Cubic),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_image_of_a_small_input_has_no_large_table_at_any_attempt() {
        let mut input = Input::new(vec![2], 1);
        input.push(0, &[1], &1.into());
        for (p, attempt) in
            [2, 3, 31, 97, 997].into_iter().flat_map(|p| (0..30).map(move |n| (p, n)))
        {
            let sampling = Sampling::for_image(attempt);
            let image =
                AnyImage::in_extension(&input, &p.into(), sampling, Context::SILENT).unwrap();
            assert!(!matches!(&image, AnyImage::Zech(field, _) if field.cardinality() > 5000));
            assert!(in_its_field!(image, |field, _| field.cardinality()) >= sampling.least_points);
        }
    }
}
