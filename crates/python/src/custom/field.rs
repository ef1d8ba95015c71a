//! The fraction field of a domain from Python. One type serves for all.

use std::fmt;
use std::sync::Arc;

use pyo3::prelude::*;
use valsyz_dynamic::unstable::{Entry, EntryReader, Scalars, Terms, entry_of};
use valsyz_dynamic::{AnyMatrix, AnyRing};
use valsyz_notation::Notation;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Poly, Ring};
use valsyz_valuation::Extension;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, Tower};

use super::Sparse;
use super::callback::call;
use crate::failure::UnsupportedError;
use crate::numbers::quotient_to_python;

#[derive(Clone)]
pub enum Field {
    /// Q or GF(p), with any parameters.
    Fractions(AnyLocal),
    /// The same with an algebraic element.
    Algebraic(Extension<AnyLocal>),
    Objects(Objects),
}

#[derive(Clone, Debug)]
pub enum Scalar {
    Fraction(AnyFraction),
    Algebraic(Poly<AnyFraction>),
    Object(Object),
}

/// The ways into and out of one variant of [`Scalar`].
pub trait Variant {
    fn inside(scalar: &Scalar) -> &Self;
    fn inside_mut(scalar: &mut Scalar) -> &mut Self;
    fn wrapped(self) -> Scalar;
}

macro_rules! variants {
    ($($variant:ident: $type:ty,)*) => {$(
        impl Variant for $type {
            fn inside(scalar: &Scalar) -> &Self {
                if let Scalar::$variant(it) = scalar { it } else { of_another_field() }
            }
            fn inside_mut(scalar: &mut Scalar) -> &mut Self {
                if let Scalar::$variant(it) = scalar { it } else { of_another_field() }
            }
            fn wrapped(self) -> Scalar {
                Scalar::$variant(self)
            }
        }
    )*};
}

variants! {
    Fraction: AnyFraction,
    Algebraic: Poly<AnyFraction>,
    Object: Object,
}

fn of_another_field() -> ! {
    unreachable!("a job has one field")
}

impl Scalar {
    pub fn of_object(object: Bound<PyAny>) -> Self {
        Self::Object(object.into())
    }

    /// What it holds, in the type of its field.
    pub fn get<T: Variant>(&self) -> &T {
        T::inside(self)
    }
}

/// Evaluates `$body` with the ring inside a [`Field`].
macro_rules! inside {
    ($field:expr, |$k:ident| $body:expr) => {
        match $field {
            Field::Fractions($k) => $body,
            Field::Algebraic($k) => $body,
            Field::Objects($k) => $body,
        }
    };
}

impl Field {
    /// That of the coefficients of a ring without roots of a parameter.
    pub fn of_fractions(ring: &AnyRing) -> PyResult<Self> {
        let refusal = || UnsupportedError::new_err(format!("not supported: a valuation on {ring}"));
        let local = ring.local().ok_or_else(refusal)?;
        let base = Tower::trivial(local.fractions().ring().clone()).into_domain();
        Ok(match ring.spec().generator() {
            Some(a) => Self::Algebraic(base.adjoin(a.without_prime())),
            None => Self::Fractions(base),
        })
    }

    pub fn of_objects(one: &Bound<PyAny>) -> PyResult<Self> {
        Ok(Self::Objects(Objects { zero: one.sub(one)?.into(), one: one.clone().into() }))
    }

    /// a/b, or `None` for b = 0.
    pub fn ratio(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        match self {
            _ if self.is_zero(b) => None,
            Self::Fractions(k) => k.divide(a.get(), b.get()).map(Variant::wrapped),
            Self::Algebraic(k) => k.divide(a.get(), b.get()).map(Variant::wrapped),
            Self::Objects(_) => Some(a.get::<Object>().with(b.get(), |a, b| a.div(b)).wrapped()),
        }
    }

    /// The parameters and the algebraic element of a shipped field.
    pub fn generators(&self) -> Vec<Scalar> {
        fn symbols<K: Notation<Element: Variant>>(k: &K) -> Vec<Scalar> {
            k.symbols().into_iter().map(|(_, it)| it.wrapped()).collect()
        }
        match self {
            Self::Fractions(k) => symbols(k),
            Self::Algebraic(k) => symbols(k),
            Self::Objects(_) => Vec::new(),
        }
    }

    /// A matrix over the ring that this field was made for.
    pub fn read(&self, matrix: &AnyMatrix) -> valsyz_dynamic::Result<Sparse> {
        fn terms<K: Scalars<Element: Variant>>(
            k: &K,
            reader: &mut EntryReader,
            entry: Entry,
        ) -> valsyz_dynamic::Result<Terms<Scalar>> {
            Ok(reader.terms(k, entry)?.into_iter().map(|(it, c)| (it, c.wrapped())).collect())
        }
        let mut reader = EntryReader::new(matrix.ring());
        let mut entry = |entry| match self {
            Self::Fractions(k) => terms(k, &mut reader, entry),
            Self::Algebraic(k) => terms(k, &mut reader, entry),
            Self::Objects(_) => of_another_field(),
        };
        let columns = matrix.entries()?.into_columns().into_iter();
        let columns = columns.map(|column| column.into_iter().map(&mut entry).collect());
        Ok(Matrix::from_columns(matrix.row_count(), columns.collect::<Result<_, _>>()?)?)
    }

    /// The way back, for one entry.
    pub fn entry(&self, terms: &Terms<Scalar>) -> Entry {
        fn typed<T: Variant>(terms: &Terms<Scalar>) -> Terms<&T> {
            terms.iter().map(|(monomial, c)| (monomial.clone(), c.get())).collect()
        }
        match self {
            Self::Fractions(k) => entry_of(k, typed(terms)),
            Self::Algebraic(k) => entry_of(k, typed(terms)),
            Self::Objects(_) => of_another_field(),
        }
    }

    /// A quotient, or the object itself.
    pub fn to_python<'py>(&self, py: Python<'py>, a: &Scalar) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Fractions(k) => quotient_to_python(py, &k.to_quotient(a.get())),
            Self::Algebraic(k) => quotient_to_python(py, &k.to_quotient(a.get())),
            Self::Objects(_) => Ok(a.get::<Object>().bind(py).clone()),
        }
    }
}

impl Ring for Field {
    type Element = Scalar;

    fn zero(&self) -> Scalar {
        inside!(self, |k| k.zero().wrapped())
    }
    fn one(&self) -> Scalar {
        inside!(self, |k| k.one().wrapped())
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        inside!(self, |k| k.add(a.get(), b.get()).wrapped())
    }
    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        inside!(self, |k| k.sub(a.get(), b.get()).wrapped())
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        inside!(self, |k| k.neg(a.get()).wrapped())
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        inside!(self, |k| k.mul(a.get(), b.get()).wrapped())
    }
    fn is_zero(&self, a: &Scalar) -> bool {
        inside!(self, |k| k.is_zero(a.get()))
    }
    fn equal(&self, a: &Scalar, b: &Scalar) -> bool {
        inside!(self, |k| k.equal(a.get(), b.get()))
    }
    fn integer(&self, n: i64) -> Scalar {
        inside!(self, |k| k.integer(n).wrapped())
    }
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        inside!(self, |k| k.add_product(Variant::inside_mut(sum), a.get(), b.get()));
    }
    fn size(&self, a: &Scalar) -> usize {
        inside!(self, |k| k.size(a.get()))
    }
}

/// A Python object, which can be copied without the interpreter.
#[derive(Clone)]
pub struct Object(Arc<Py<PyAny>>);

impl Object {
    pub fn bind<'a, 'py>(&'a self, py: Python<'py>) -> &'a Bound<'py, PyAny> {
        self.0.bind(py)
    }

    /// The result of an operation on this and `other`.
    pub fn with(
        &self,
        other: &Self,
        operation: impl for<'py> FnOnce(
            &Bound<'py, PyAny>,
            &Bound<'py, PyAny>,
        ) -> PyResult<Bound<'py, PyAny>>,
    ) -> Self {
        call(|py| operation(self.bind(py), other.bind(py)).map(Self::from))
    }
}

impl From<Bound<'_, PyAny>> for Object {
    fn from(object: Bound<PyAny>) -> Self {
        Self(object.unbind().into())
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&call(|py| Ok(self.bind(py).repr()?.to_string())))
    }
}

/// A field of objects with Python's operators, of which only 0 is false.
#[derive(Clone)]
pub struct Objects {
    zero: Object,
    one: Object,
}

impl Ring for Objects {
    type Element = Object;

    fn zero(&self) -> Object {
        self.zero.clone()
    }
    fn one(&self) -> Object {
        self.one.clone()
    }
    fn add(&self, a: &Object, b: &Object) -> Object {
        a.with(b, |a, b| a.add(b))
    }
    fn sub(&self, a: &Object, b: &Object) -> Object {
        a.with(b, |a, b| a.sub(b))
    }
    fn neg(&self, a: &Object) -> Object {
        call(|py| a.bind(py).neg().map(Object::from))
    }
    fn mul(&self, a: &Object, b: &Object) -> Object {
        a.with(b, |a, b| a.mul(b))
    }
    fn is_zero(&self, a: &Object) -> bool {
        !call(|py| a.bind(py).is_truthy())
    }
}
