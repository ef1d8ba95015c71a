//! The ring of a valuation that is Python code.

use std::fmt;
use std::sync::{Arc, OnceLock};

use pyo3::intern;
use pyo3::prelude::*;
use valsyz_dynamic::unstable::CustomElement;
use valsyz_notation::Notation;
use valsyz_rings::{Poly, Result, Ring};
use valsyz_valuation::unstable::{
    AnyFraction, AnyLocal, BoxedExtensionModel, BoxedModel, EngineModel, ExtensionModel,
};
use valsyz_valuation::{Extension, Primes, ValuationDomain, ValueGroup};

use super::callback::{Attendant, call, raise};
use super::digits::Digits;
use super::field::{Field, Object, Scalar, Variant};
use super::value::Value;
use super::{Sparse, laws};
use crate::failure::UnsupportedError;

/// A field, and the Python code that gives its values.
pub struct Valuation {
    field: Field,
    /// A `Valuation` of `valsyz/_valuation.py`.
    hooks: Object,
    /// The value of 1.
    zero: Object,
    attendant: Attendant,
}

impl Valuation {
    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn hooks<'a, 'py>(&'a self, py: Python<'py>) -> &'a Bound<'py, PyAny> {
        self.hooks.bind(py)
    }

    /// What Python gives for the nonzero `a`.
    pub fn object_of<'py>(&self, py: Python<'py>, a: &Scalar) -> PyResult<Bound<'py, PyAny>> {
        self.attendant.attend(None);
        self.hooks(py).call_method1(intern!(py, "value"), (self.field.to_python(py, a)?,))
    }

    pub fn value_from(&self, object: Bound<PyAny>) -> Value {
        Value::new(object.into(), &self.zero)
    }

    /// The value of the nonzero `a`.
    pub fn value(&self, a: &Scalar) -> Value {
        call(|py| Ok(self.value_from(self.object_of(py, a)?)))
    }
}

/// An element. It keeps its value, since a call of Python costs more than most arithmetic.
#[derive(Clone)]
pub struct Number {
    pub scalar: Scalar,
    value: OnceLock<Value>,
}

impl CustomElement for Number {}

impl From<Scalar> for Number {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, value: OnceLock::new() }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.scalar.fmt(f)
    }
}

#[derive(Clone)]
pub struct Domain {
    valuation: Arc<Valuation>,
    values_add: bool,
    /// Whether they add without rounding, so that one value may be derived from others.
    values_are_exact: bool,
    /// `None` if the values do not show it.
    rank: Option<usize>,
}

impl Domain {
    /// Tests the valuation, on samples from the matrices of a job too.
    pub fn new(
        field: Field,
        hooks: &Bound<PyAny>,
        given: &[Sparse],
        attendant: Attendant,
    ) -> PyResult<Self> {
        let py = hooks.py();
        let zero = hooks.call_method1("value", (field.to_python(py, &field.one())?,))?.into();
        let valuation = Valuation { field, hooks: hooks.clone().into(), zero, attendant };
        let laws::Evidence { values_add, values } = laws::test(py, &valuation, given)?;
        let rank = hooks.call_method1("rank", (&values, values_add))?.extract()?;
        let values_are_exact =
            values_add && hooks.call_method1("are_rational", (values,))?.extract()?;
        Ok(Self { valuation: valuation.into(), values_add, values_are_exact, rank })
    }

    fn field(&self) -> &Field {
        &self.valuation.field
    }

    /// `None` for 0.
    fn value<'a>(&self, a: &'a Number) -> Option<&'a Value> {
        let is_nonzero = a.value.get().is_some() || !self.is_zero(a);
        is_nonzero.then(|| a.value.get_or_init(|| self.valuation.value(&a.scalar)))
    }

    /// The value that `rule` derives from those of a and b, if these are at hand.
    fn derived(
        &self,
        [a, b]: [&OnceLock<Value>; 2],
        rule: fn(&Value, &Value) -> Option<Value>,
    ) -> OnceLock<Value> {
        let known = a.get().zip(b.get()).filter(|_| self.values_are_exact);
        known.and_then(|(a, b)| rule(a, b)).map_or_else(OnceLock::new, OnceLock::from)
    }

    fn digits(&self) -> Option<Digits<'_>> {
        self.values_add.then_some(Digits(&self.valuation))
    }

    /// The field, for a product or a quotient. One can be slow, so it is a time to look for signals.
    fn attended_field(&self) -> &Field {
        self.valuation.attendant.attend(None);
        self.field()
    }
}

fn of_sum(a: &Value, b: &Value) -> Option<Value> {
    (a != b).then(|| a.min(b).clone())
}

fn of_product(a: &Value, b: &Value) -> Option<Value> {
    Some(a.plus(b))
}

impl Ring for Domain {
    type Element = Number;

    fn zero(&self) -> Number {
        self.field().zero().into()
    }
    fn one(&self) -> Number {
        Number { scalar: self.field().one(), value: Value::Zero.into() }
    }
    fn add(&self, a: &Number, b: &Number) -> Number {
        let value = self.derived([&a.value, &b.value], of_sum);
        Number { scalar: self.field().add(&a.scalar, &b.scalar), value }
    }
    fn sub(&self, a: &Number, b: &Number) -> Number {
        let value = self.derived([&a.value, &b.value], of_sum);
        Number { scalar: self.field().sub(&a.scalar, &b.scalar), value }
    }
    fn neg(&self, a: &Number) -> Number {
        Number { scalar: self.field().neg(&a.scalar), value: a.value.clone() }
    }
    fn mul(&self, a: &Number, b: &Number) -> Number {
        let value = self.derived([&a.value, &b.value], of_product);
        Number { scalar: self.attended_field().mul(&a.scalar, &b.scalar), value }
    }
    fn is_zero(&self, a: &Number) -> bool {
        self.field().is_zero(&a.scalar)
    }
    fn equal(&self, a: &Number, b: &Number) -> bool {
        self.field().equal(&a.scalar, &b.scalar)
    }
    fn integer(&self, n: i64) -> Number {
        self.field().integer(n).into()
    }
    fn add_product(&self, sum: &mut Number, a: &Number, b: &Number) {
        if self.is_zero(a) || self.is_zero(b) {
            return;
        }
        let product = self.derived([&a.value, &b.value], of_product);
        sum.value =
            if self.is_zero(sum) { product } else { self.derived([&sum.value, &product], of_sum) };
        self.attended_field().add_product(&mut sum.scalar, &a.scalar, &b.scalar);
    }
    fn size(&self, a: &Number) -> usize {
        self.field().size(&a.scalar)
    }
}

impl ValuationDomain for Domain {
    fn is_unit(&self, a: &Number) -> bool {
        self.value(a).is_some_and(|value| value.sign().is_eq())
    }
    fn quotient(&self, a: &Number, b: &Number) -> Option<Number> {
        let ratio = self.divides(b, a).then(|| self.attended_field().ratio(&a.scalar, &b.scalar));
        let value = self.derived([&a.value, &b.value], |a, b| Some(a.minus(b)));
        Some(Number { scalar: ratio??, value })
    }
    fn divides(&self, b: &Number, a: &Number) -> bool {
        self.value(a).is_none_or(|high| self.value(b).is_some_and(|low| low <= high))
    }
    fn contains(&self, a: &Number) -> bool {
        self.value(a).is_none_or(|value| value.sign().is_ge())
    }
    fn simplify(&self, vector: &mut [&mut Number]) {
        // A unit changes no value, so those that are kept stay right.
        let mut scalars: Vec<_> = vector.iter_mut().map(|a| &mut a.scalar).collect();
        self.digits().into_iter().for_each(|digits| digits.simplify(&mut scalars));
    }
    fn small_remainder(&self, a: &Number, m: &Number) -> Option<Number> {
        self.digits()?.remainder(&a.scalar, &m.scalar).map(Number::from)
    }
    fn small_associate(&self, a: &Number) -> Number {
        let small = self.digits().and_then(|digits| digits.associate(&a.scalar));
        small.map_or_else(|| a.clone(), Number::from)
    }
    fn field_model(&self) -> Option<BoxedModel<'_, Number>> {
        let Field::Fractions(field) = self.field() else { return None };
        Some(Box::new(FieldModel(field)))
    }
    fn algebraic_field_model(&self) -> Option<BoxedExtensionModel<'_, Number>> {
        let Field::Algebraic(field) = self.field() else { return None };
        Some(Box::new(FieldModel(field)))
    }
}

/// Entries go to and from Python as terms, so this serves only for messages.
impl Notation for Domain {
    fn name(&self) -> String {
        "V".into()
    }
    fn divide(&self, a: &Number, b: &Number) -> Option<Number> {
        self.field().ratio(&a.scalar, &b.scalar).map(Number::from)
    }
    fn spell(&self, a: &Number) -> String {
        format!("{a:?}")
    }
}

/// With tuples of real numbers as values, the prime of height h holds the elements whose value starts
/// within the first h places. If the rank is lower than their length, some of these primes are the same.
impl Primes for Domain {
    fn rank(&self) -> usize {
        self.rank.unwrap_or_else(|| {
            raise(UnsupportedError::new_err(
                "not supported: this job needs the prime ideals of the domain, which the values do not \
                 show\nhint: return real numbers that add, or tuples of them; certify_syzygies and \
                 certify_saturation need no primes",
            ))
        })
    }

    fn modulo_prime(&self, height: usize, a: &Number) -> Number {
        let lies_in_prime = self.value(a).is_none_or(|value| {
            value.sign().is_gt() && (height >= self.rank() || value.starts_within(height))
        });
        if lies_in_prime { self.zero() } else { a.clone() }
    }
}

/// A shipped field as the model of itself, for kernels and spans.
struct FieldModel<'a, K>(&'a K);

impl EngineModel<Number> for FieldModel<'_, AnyLocal> {
    fn domain(&self) -> &AnyLocal {
        self.0
    }
    fn lower(&self, a: &Number) -> Result<AnyFraction> {
        Ok(a.scalar.get::<AnyFraction>().clone())
    }
    fn raise(&self, a: AnyFraction) -> Result<Number> {
        Ok(a.wrapped().into())
    }
}

impl ExtensionModel<Number> for FieldModel<'_, Extension<AnyLocal>> {
    fn domain(&self) -> &Extension<AnyLocal> {
        self.0
    }
    fn lower(&self, a: &Number) -> Result<Poly<AnyFraction>> {
        Ok(a.scalar.get::<Poly<_>>().clone())
    }
    fn raise(&self, a: Poly<AnyFraction>) -> Result<Number> {
        Ok(a.wrapped().into())
    }
}
