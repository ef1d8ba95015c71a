//! A domain from a field and a valuation.

use crate::model::BoxedModel;
use crate::shipped_field::{FieldModel, ValuedFractions};
use crate::{Field, Result, Ring, ValuationDomain, ValueGroup, Valued, ring_methods_of};

/// The elements of nonnegative value in a field.
///
/// On a field that valsyz ships, such as Q, k(t) or k(s, t), kernels and spans take the modular
/// engine whatever the valuation is, and the optional methods of [`ValuationDomain`] are provided.
/// For the jobs that decide membership, state its [rank](ValuationRing::with_rank) too.
///
/// ```
/// use valsyz_valuation::{Fraction, Fractions, Int, Integers, Ring, ValuationDomain, ValuationRing};
///
/// let twos = |n: &Int| n.trailing_zeros().unwrap() as i64;
/// let order = move |q: &Fraction<Int>| twos(q.numerator()) - twos(q.denominator());
/// let v = ValuationRing::new(Fractions::new(Integers::new()), order);
/// assert!(v.is_unit(&v.integer(3)));
/// assert!(v.quotient(&v.integer(3), &v.integer(6)).is_none());
/// ```
#[derive(Clone, Debug)]
pub struct ValuationRing<F, W> {
    field: F,
    valuation: W,
}

impl<F: Field, W> ValuationRing<F, W> {
    /// The ring of `valuation`, which is called on nonzero elements only.
    pub fn new<G: ValueGroup>(field: F, valuation: W) -> Self
    where
        W: Fn(&F::Element) -> G + Clone + Send + Sync,
    {
        Self { field, valuation }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// Lets `work` see a shipped field as fractions of polynomials; `None` for any other field.
    fn on_fractions<G: ValueGroup, T>(
        &self,
        work: impl FnOnce(&FieldModel<F>, &ValuedFractions<G>) -> Option<T>,
    ) -> Option<T>
    where
        W: Fn(&F::Element) -> G,
    {
        let model = FieldModel::of(&self.field)?;
        let valuation = |a| (self.valuation)(&model.restore(a));
        work(&model, &ValuedFractions { field: model.fractions(), valuation: &valuation })
    }
}

impl<F: Field, W: Clone + Send + Sync> Ring for ValuationRing<F, W> {
    type Element = F::Element;

    ring_methods_of!(field);
}

impl<F: Field, G: ValueGroup, W> ValuationDomain for ValuationRing<F, W>
where
    W: Fn(&F::Element) -> G + Clone + Send + Sync,
{
    fn is_unit(&self, a: &F::Element) -> bool {
        self.valuation(a) == Some(G::zero())
    }
    fn quotient(&self, a: &F::Element, b: &F::Element) -> Option<F::Element> {
        self.divides(b, a).then(|| self.field.div(a, b))?
    }
    fn divides(&self, b: &F::Element, a: &F::Element) -> bool {
        self.valuation(a).is_none_or(|high| self.valuation(b).is_some_and(|low| low <= high))
    }
    fn contains(&self, a: &F::Element) -> bool {
        self.valuation(a).is_none_or(|value| value >= G::zero())
    }
    fn simplify(&self, vector: &mut [&mut F::Element]) {
        self.on_fractions(|model, valued| {
            let simple = valued.simplified(vector.iter().map(|a| model.erase(a)).collect())?;
            vector.iter_mut().zip(simple).for_each(|(place, a)| **place = model.restore(a));
            Some(())
        });
    }
    fn small_remainder(&self, a: &F::Element, m: &F::Element) -> Option<F::Element> {
        self.on_fractions(|model, valued| {
            Some(model.restore(valued.small_remainder(&model.erase(a), &model.erase(m))?))
        })
    }
    fn small_associate(&self, a: &F::Element) -> F::Element {
        let small = self.on_fractions(|model, valued| {
            Some(model.restore(valued.monomial_associate(&model.erase(a))?))
        });
        small.unwrap_or_else(|| a.clone())
    }
    /// If all values are 0, a model of the field is one of the domain.
    fn engine_model(
        &self,
        _: &mut dyn Iterator<Item = &F::Element>,
    ) -> Result<Option<BoxedModel<'_, F::Element>>> {
        Ok(self.field_model().filter(|_| G::zero().leading_zero_count() == Some(0)))
    }
    fn field_model(&self) -> Option<BoxedModel<'_, F::Element>> {
        Some(Box::new(FieldModel::of(&self.field)?))
    }
}

impl<F: Field, G: ValueGroup, W> Valued for ValuationRing<F, W>
where
    W: Fn(&F::Element) -> G + Clone + Send + Sync,
{
    type Value = G;

    fn valuation(&self, a: &F::Element) -> Option<G> {
        (!self.field.is_zero(a)).then(|| (self.valuation)(a))
    }
}
