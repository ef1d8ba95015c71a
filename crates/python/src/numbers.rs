//! Integers and entries, to Python and back. A large integer goes as bytes.

use num_traits::{Signed, ToPrimitive};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList, PyTuple};
use valsyz_control::interrupt::{make_room, make_room_for};
use valsyz_dynamic::unstable::{Entry, Quotient, Terms};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Int, Integer};

use crate::failure::{LimitError, exception};
use crate::memory::converting;

type Object<'py> = Bound<'py, PyAny>;

const LIMB_BYTES: usize = size_of::<u64>();

/// About what one term takes, with its tuples or lists. Python's own allocations are not counted for us.
const TERM_BYTES: usize = 256;

/// A large integer exists this many times while it is converted: as bytes on each side, and as a number.
const INTEGER_COPIES: usize = 3;

pub fn integer_to_python<'py>(py: Python<'py>, n: &Int) -> PyResult<Object<'py>> {
    if let Some(small) = n.to_i64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    make_room(INTEGER_COPIES * n.bit_length().div_ceil(u8::BITS as usize));
    let bytes: Vec<u8> = n.limbs().flat_map(u64::to_le_bytes).collect();
    let arguments = (PyBytes::new(py, &bytes), intern!(py, "little"));
    let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
    if n.is_negative() { magnitude.neg() } else { Ok(magnitude) }
}

fn integer_from_python(n: &Object) -> PyResult<Int> {
    if let Ok(small) = n.extract::<i64>() {
        return Ok(small.into());
    }
    let (py, magnitude) = (n.py(), n.abs()?);
    let bits: usize = magnitude.call_method0(intern!(py, "bit_length"))?.extract()?;
    let arguments = (bits.div_ceil(u64::BITS as usize) * LIMB_BYTES, intern!(py, "little"));
    make_room(INTEGER_COPIES * arguments.0);
    let bytes = magnitude.call_method1(intern!(py, "to_bytes"), arguments)?;
    let (limbs, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks::<LIMB_BYTES>();
    let limbs: Vec<u64> = limbs.iter().map(|&limb| u64::from_le_bytes(limb)).collect();
    Ok(Int::from_limbs(n.lt(0)?, &limbs))
}

/// A list of pairs: a tuple of exponents, and a coefficient.
pub fn terms_to_python<'py, C>(
    py: Python<'py>,
    terms: &Terms<C>,
    coefficient: impl Fn(&C) -> PyResult<Object<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    make_room_for::<[u8; TERM_BYTES]>(terms.len());
    let term = |(powers, c): &(Vec<i64>, C)| Ok((PyTuple::new(py, powers)?, coefficient(c)?));
    PyList::new(py, terms.iter().map(term).collect::<PyResult<Vec<_>>>()?)
}

pub fn terms_from_python<'py, C>(
    terms: &Object<'py>,
    coefficient: impl Fn(&Object<'py>) -> PyResult<C>,
) -> PyResult<Terms<C>> {
    let term = |term: PyResult<Object<'py>>| {
        make_room(TERM_BYTES);
        let (powers, c): (Object, Object) = term?.extract()?;
        let too_high = |_| LimitError::new_err("an exponent is past every limit on the degree");
        Ok((powers.extract().map_err(too_high)?, coefficient(&c)?))
    };
    terms.try_iter()?.map(term).collect()
}

/// The triple that `valsyz/_terms.py` describes.
pub fn quotient_to_python<'py>(py: Python<'py>, quotient: &Quotient) -> PyResult<Object<'py>> {
    let part = |terms| terms_to_python(py, terms, |c| integer_to_python(py, c));
    let triple = (part(&quotient.above)?, part(&quotient.below)?, quotient.ramification);
    Ok(triple.into_pyobject(py)?.into_any())
}

pub fn entry_to_python<'py>(py: Python<'py>, entry: &Entry) -> PyResult<Object<'py>> {
    let quotients = entry.iter().map(|quotient| quotient_to_python(py, quotient));
    Ok(PyList::new(py, quotients.collect::<PyResult<Vec<_>>>()?)?.into_any())
}

pub fn entry_from_python(entry: &Object) -> PyResult<Entry> {
    let quotient = |quotient: PyResult<Object>| {
        let (above, below, ramification): (Object, Object, Object) = quotient?.extract()?;
        Ok(Quotient {
            above: terms_from_python(&above, integer_from_python)?,
            below: terms_from_python(&below, integer_from_python)?,
            // Such a number is past its limit too.
            ramification: ramification.extract().unwrap_or(usize::MAX),
        })
    };
    entry.try_iter()?.map(quotient).collect()
}

/// A matrix in Python: the number of rows, and the list of the columns.
pub type Columns<'py> = (usize, Vec<Vec<Object<'py>>>);

pub fn matrix_to_python<'py, T>(
    py: Python<'py>,
    matrix: Matrix<T>,
    entry: impl Fn(&T) -> PyResult<Object<'py>>,
) -> PyResult<Columns<'py>> {
    let row_count = matrix.row_count();
    let column = |column: Vec<T>| {
        make_room_for::<[u8; TERM_BYTES]>(column.len());
        column.iter().map(|it| py.check_signals().and_then(|()| entry(it))).collect()
    };
    Ok((row_count, converting(py, || matrix.into_columns().into_iter().map(column).collect())?))
}

pub fn matrix_from_python<'py, T>(
    py: Python<'py>,
    (row_count, columns): Columns<'py>,
    entry: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Matrix<T>> {
    let column = |column: Vec<Object<'py>>| {
        make_room_for::<T>(column.len());
        column.iter().map(|it| py.check_signals().and_then(|()| entry(it))).collect()
    };
    let columns = converting(py, || columns.into_iter().map(column).collect())?;
    Matrix::from_columns(row_count, columns).map_err(exception)
}
