//! A quick test that a function is a valuation.
//!
//! A degree or an absolute value is easily passed for one, and a job could then give a wrong answer.
//! Passing is evidence, not proof.

use pyo3::exceptions::PyException;
use pyo3::intern;
use pyo3::prelude::*;
use valsyz_rings::Ring;

use super::Sparse;
use super::domain::Valuation;
use super::field::{Field, Scalar};
use super::value::{Value, sum};
use crate::failure::InputError;

/// How many coefficients of the input are among the samples.
const COEFFICIENTS: usize = 3;

/// What the samples show.
pub struct Evidence<'py> {
    /// Whether v(a·b) = v(a) + v(b) in Python's arithmetic.
    pub values_add: bool,
    pub values: Vec<Bound<'py, PyAny>>,
}

/// 1 first, then other small integers, the generators of the field, and the first coefficients.
fn samples(field: &Field, given: &[Sparse]) -> Vec<Scalar> {
    let mut samples: Vec<Scalar> = Vec::new();
    let mut admit = |a: Scalar| {
        let is_new = !field.is_zero(&a) && !samples.iter().any(|it| field.equal(it, &a));
        is_new.then(|| samples.push(a)).is_some()
    };
    for a in [1, -1, 2, 3].map(|n| field.integer(n)).into_iter().chain(field.generators()) {
        admit(a);
    }
    let coefficients = given.iter().flat_map(Sparse::entries).flatten().map(|(_, c)| c);
    coefficients.filter(|&c| admit(c.clone())).take(COEFFICIENTS).for_each(drop);
    samples
}

pub fn test<'py>(py: Python<'py>, v: &Valuation, given: &[Sparse]) -> PyResult<Evidence<'py>> {
    let (field, samples) = (v.field(), samples(v.field(), given));
    let objects = samples.iter().map(|a| v.object_of(py, a)).collect::<PyResult<Vec<_>>>()?;
    if let Some(value) = objects.iter().find(|it| it.lt(&objects[0]).is_err()) {
        let message = format!("the values of a valuation must be ordered, and {value:?} is not");
        return Err(InputError::new_err(message));
    }
    let values: Vec<Value> = objects.iter().map(|it| v.value_from(it.clone())).collect();
    let broken = |law: &str, pair: [&Scalar; 2]| -> PyResult<PyErr> {
        let element =
            |a| v.hooks(py).call_method1(intern!(py, "element"), (field.to_python(py, a)?,));
        let (a, b) = (element(pair[0])?, element(pair[1])?);
        Ok(InputError::new_err(format!(
            "this is no valuation: {law} fails for a = {a} and b = {b}\n\
             hint: a valuation is large where an element is divisible, as the order at a prime is"
        )))
    };
    let mut values_add = true;
    for (i, j) in (0..samples.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let pair @ [a, b] = [&samples[i], &samples[j]];
        let least = (&values[i]).min(&values[j]);
        for total in [field.add(a, b), field.sub(a, b)].iter().filter(|it| !field.is_zero(it)) {
            let value = v.value(total);
            if value < *least {
                return Err(broken("v(a ± b) ≥ min(v(a), v(b))", pair)?);
            } else if value > *least && values[i] != values[j] {
                return Err(broken("v(a ± b) = min(v(a), v(b)) for unequal values", pair)?);
            }
        }
        // Without sums, this is what v(a·b) = v(a) + v(b) says.
        let product = v.object_of(py, &field.mul(a, b))?;
        let value = v.value_from(product.clone());
        if value.cmp(&values[i]) != values[j].sign() || value.cmp(&values[j]) != values[i].sign() {
            return Err(broken("v(a·b) = v(a) + v(b)", pair)?);
        }
        values_add &= match sum(&objects[i], &objects[j]).and_then(|sum| sum.eq(&product)) {
            Err(error) if error.is_instance_of::<PyException>(py) => false,
            other => other?,
        };
    }
    Ok(Evidence { values_add, values: objects })
}
