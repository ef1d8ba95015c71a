//! What a valuation in Python returns, as a value group.
//!
//! The values need only `<`, and that of 1 stands for zero. Sums are taken only of values that have
//! been seen to add.

use std::cmp::Ordering;

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use valsyz_valuation::ValueGroup;

use super::callback::call;
use super::field::Object;

#[derive(Clone, Debug)]
pub enum Value {
    Zero,
    Nonzero {
        object: Object,
        /// The value of 1.
        zero: Object,
        is_positive: bool,
    },
}

fn order(a: &Object, b: &Object) -> Ordering {
    call(|py| {
        let (a, b) = (a.bind(py), b.bind(py));
        if a.lt(b)? {
            Ok(Ordering::Less)
        } else if b.lt(a)? {
            Ok(Ordering::Greater)
        } else {
            Ok(Ordering::Equal)
        }
    })
}

type Number<'py> = Bound<'py, PyAny>;

/// a + b.
pub fn sum<'py>(a: &Number<'py>, b: &Number<'py>) -> PyResult<Number<'py>> {
    by_places(a, b, |a, b| a.add(b))
}

/// Tuples and lists, which Python orders lexicographically, add and subtract place by place.
fn by_places<'py>(
    a: &Number<'py>,
    b: &Number<'py>,
    operation: fn(&Number<'py>, &Number<'py>) -> PyResult<Number<'py>>,
) -> PyResult<Number<'py>> {
    let is_list = a.is_instance_of::<PyList>();
    if !is_list && !a.is_instance_of::<PyTuple>() {
        return operation(a, b);
    }
    let places = a.try_iter()?.zip(b.try_iter()?).map(|(a, b)| by_places(&a?, &b?, operation));
    let list = PyList::new(a.py(), places.collect::<PyResult<Vec<_>>>()?)?;
    Ok(if is_list { list.into_any() } else { list.to_tuple().into_any() })
}

impl Value {
    pub fn new(object: Object, zero: &Object) -> Self {
        match order(&object, zero) {
            Ordering::Equal => Self::Zero,
            sign => Self::Nonzero { object, zero: zero.clone(), is_positive: sign.is_gt() },
        }
    }

    /// The difference, of rational numbers or tuples of them.
    pub fn minus(&self, other: &Self) -> Self {
        let Self::Nonzero { object: b, zero, .. } = other else { return self.clone() };
        let a = if let Self::Nonzero { object, .. } = self { object } else { zero };
        Self::new(a.with(b, |a, b| by_places(a, b, |a, b| a.sub(b))), zero)
    }

    pub fn sign(&self) -> Ordering {
        match self {
            Self::Zero => Ordering::Equal,
            Self::Nonzero { is_positive: true, .. } => Ordering::Greater,
            Self::Nonzero { is_positive: false, .. } => Ordering::Less,
        }
    }

    /// Whether one of the first `count` places of a tuple is not 0.
    pub fn starts_within(&self, count: usize) -> bool {
        let Self::Nonzero { object, .. } = self else { return false };
        (0..count).any(|i| call(|py| object.bind(py).get_item(i)?.ne(0)))
    }
}

impl ValueGroup for Value {
    fn zero() -> Self {
        Self::Zero
    }

    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Zero, value) | (value, Self::Zero) => value.clone(),
            (Self::Nonzero { object: a, zero, .. }, Self::Nonzero { object: b, .. }) => {
                Self::new(a.with(b, sum), zero)
            }
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| match (self, other) {
            (Self::Nonzero { object: a, .. }, Self::Nonzero { object: b, .. }) => order(a, b),
            _ => Ordering::Equal,
        })
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
