//! An input in a finite field whose kind is chosen at run time.

use num_traits::ToPrimitive;
use valsyz_control::{Context, Result};

use super::Input;
use crate::Int;
use crate::field::{BigPrime, GaloisField, Quadratic, Wide, Word, Zech};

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
    /// In a higher extension of a small GF(p).
    Zech(Zech, Vec<u32>),
}

/// Evaluates a body that is generic over [`GaloisField`], with a reference to the field of an
/// [`AnyImage`] and with its list. The body is compiled once for each kind of field.
#[macro_export]
macro_rules! in_its_field {
    ($image:expr, |$field:ident, $list:pat_param| $body:expr) => {
        $crate::in_its_field!($image, $field, $list, $body, Word Wide BigPrime Quadratic Zech)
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
    /// `input` in the cheapest field of characteristic p that has this many points, or more.
    pub(super) fn in_extension(
        input: &Input,
        p: &Int,
        points: u64,
        context: Context,
    ) -> Result<Self> {
        fn embed<F: GaloisField>(
            input: &Input,
            field: F,
            variant: fn(F, Vec<F::Element>) -> AnyImage,
        ) -> AnyImage {
            let list = input.embedded(&field);
            variant(field, list)
        }
        if let Some(p) = p.to_u64().filter(|p| Wide::PRIMES.contains(p)) {
            return Ok(embed(input, Wide::new(p), Self::Wide));
        }
        let Some(base) = p.to_u32().filter(|&p| p < Word::LIMIT).map(Word::new) else {
            return Ok(embed(input, BigPrime::new(p.clone()), Self::BigPrime));
        };
        if input.sides.is_empty() || base.cardinality() >= points {
            return Ok(embed(input, base, Self::Word));
        }
        Ok(match Quadratic::new(base).filter(|field| field.cardinality() >= points) {
            Some(field) => embed(input, field, Self::Quadratic),
            None => embed(input, Zech::new(base, points, context)?, Self::Zech),
        })
    }
}
