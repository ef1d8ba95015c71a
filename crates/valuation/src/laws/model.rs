//! The laws of a [`Model`](crate::Model).

use super::{Outcome, Samples};
use crate::model::BoxedModel;
use crate::tower::AnyFraction;
use crate::{Ring, ValuationDomain};

/// Checks the laws of the [model](ValuationDomain::model), if there is one.
pub(super) fn check_model<V: ValuationDomain>(v: &V, generators: &[V::Element]) -> Outcome {
    /// A model must agree with the domain on which integers up to this are units.
    const LARGEST_INTEGER: i64 = 1 << 12;
    if v.model().is_none() {
        return Ok(());
    }
    let all = Samples::of_domain(v, generators);
    // Elements outside the subring pass. Inside it, a map that fails has broken the law.
    let in_model = |law, holds: &dyn Fn(&Lowered<V>) -> crate::Result<bool>| {
        all.check(law, |[a, b]| {
            Lowered::of(v, [a, b]).is_none_or(|pair| pair.and_then(|pair| holds(&pair)) == Ok(true))
        })
    };
    let integers = Samples((0..=LARGEST_INTEGER).map(|n| v.integer(n)).collect());
    in_model("the model raises what it has lowered to the same element", &|pair| {
        pair.raises_to(pair.images[0].clone(), pair.given[0])
    })?;
    in_model("the model respects a + b and a*b", &|pair| {
        let (w, [a, b], [x, y]) = (pair.model.domain(), pair.given, &pair.images);
        Ok(pair.raises_to(w.add(x, y), &v.add(a, b))?
            && pair.raises_to(w.mul(x, y), &v.mul(a, b))?)
    })?;
    in_model("b divides a exactly if it does in the model", &|pair| {
        let (w, [a, b], [x, y]) = (pair.model.domain(), pair.given, &pair.images);
        Ok(w.contains(x) && (v.is_zero(b) || v.divides(b, a) == w.divides(y, x)))
    })?;
    integers.check("the model lowers each integer a, to a unit exactly if a is one", |[a]| {
        let Some(Ok(pair)) = Lowered::of(v, [a, a]) else { return false };
        v.is_unit(a) == pair.model.domain().is_unit(&pair.images[0])
    })?;
    all.check("the prime and the parameters of the model are non-units, in their order", |[]| {
        v.engine_model(&mut generators.iter()).is_ok()
    })
}

/// Two elements of the subring of a model, and their images.
struct Lowered<'a, V: Ring> {
    domain: &'a V,
    model: BoxedModel<'a, V::Element>,
    given: [&'a V::Element; 2],
    images: [AnyFraction; 2],
}

impl<'a, V: ValuationDomain> Lowered<'a, V> {
    /// `None` if one lies outside the subring.
    fn of(domain: &'a V, given: [&'a V::Element; 2]) -> Option<crate::Result<Self>> {
        let model = domain.model()?.for_inputs(&mut given.into_iter())?;
        let images = model.lower(given[0]).and_then(|x| Ok([x, model.lower(given[1])?]));
        Some(images.map(|images| Self { domain, model, given, images }))
    }

    /// Whether the maps swap `image` and `a`.
    fn raises_to(&self, image: AnyFraction, a: &V::Element) -> crate::Result<bool> {
        Ok(self.model.lower(a)? == image && self.domain.equal(&self.model.raise(image)?, a))
    }
}
