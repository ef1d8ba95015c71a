//! Matrices over the shipped rings, and the texts that they are read from.

use std::io::{self, Write};
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyString;
use valsyz_control::interrupt::make_room;
use valsyz_dynamic::unstable::Request;
use valsyz_dynamic::{AnyMatrix, AnyPrinter, AnyRing, Error, Format, ReadError};

use crate::failure::{exception, of_reading, of_writing};
use crate::memory::converting;
use crate::numbers::{
    Columns, entry_from_python, entry_to_python, matrix_from_python, matrix_to_python,
};
use crate::order::Order;
use crate::ring::Ring;
use crate::work::Work;

/// The texts of a matrix are copied this many times on their way to [`as_json`]'s file.
const JSON_COPIES: usize = 4;

/// The text of one matrix, perhaps with its ring. It has the number of that matrix among those of the text.
#[pyclass(frozen, module = "valsyz._native")]
pub struct Problem(Arc<valsyz_dynamic::Problem>, usize);

#[pymethods]
impl Problem {
    /// What `text` gives in this `role`, which is that of `_input.Role`. A paste's `saturate(I, J)` gives two.
    #[staticmethod]
    fn operands(
        py: Python,
        text: &[u8],
        role: (String, Option<usize>, bool),
        work: &Work,
    ) -> PyResult<Vec<Self>> {
        let copy = || {
            make_room(text.len());
            Ok(text.to_vec())
        };
        let (text, limits) = (converting(py, copy)?, work.limits().clone());
        work.run(py, move |_| {
            let (job, operand, needs_entries) = role;
            let mut problem = valsyz_dynamic::Problem::from_bytes(text, &limits)?;
            let request =
                Request { job: &job, operand, choice: None, takes_rows: false, needs_entries };
            let (indices, problem) = (problem.operands(&request)?, Arc::new(problem));
            Ok(indices.into_iter().map(|index| Self(problem.clone(), index)).collect())
        })
    }

    fn ring(&self, py: Python, work: &Work) -> PyResult<Option<Ring>> {
        let problem = self.0.clone();
        let spec = work.run(py, move |_| Ok(problem.ring()?))?;
        spec.map(|spec| Ring::described(py, spec, work)).transpose()
    }

    fn order(&self, py: Python, work: &Work) -> PyResult<Option<Order>> {
        let problem = self.0.clone();
        work.run(py, move |_| Ok(problem.order()?.map(Order)))
    }

    fn require_degrees_one(&self, py: Python, work: &Work) -> PyResult<()> {
        let problem = self.0.clone();
        work.run(py, move |_| Ok(problem.require_degrees_one()?))
    }

    /// The matrix, in `ring` whichever ring the text names, and the warnings about it.
    fn read(&self, py: Python, ring: &Ring, work: &Work) -> PyResult<(Matrix, Vec<String>)> {
        let (problem, index, ring) = (self.0.clone(), self.1, supported(ring, work)?);
        work.run(py, move |_| {
            let matrix = ring.read(&problem, index)?.into();
            Ok((
                matrix,
                problem.warnings(ring.spec(), index).iter().map(ToString::to_string).collect(),
            ))
        })
    }
}

fn supported(ring: &Ring, work: &Work) -> PyResult<AnyRing> {
    Ok(AnyRing::new(&ring.0).map_err(exception)?.with_limits(work.limits()))
}

/// A matrix over a shipped ring.
#[pyclass(frozen, module = "valsyz._native")]
pub struct Matrix(pub Arc<AnyMatrix>);

impl From<AnyMatrix> for Matrix {
    fn from(matrix: AnyMatrix) -> Self {
        Self(matrix.into())
    }
}

#[pymethods]
impl Matrix {
    /// Each entry is a text, or a list of quotients.
    #[new]
    fn new(py: Python, ring: &Ring, entries: Columns, work: &Work) -> PyResult<Self> {
        let ring = supported(ring, work)?;
        let given = matrix_from_python(py, entries, |entry| match entry.extract::<&str>() {
            Ok(text) => {
                make_room(text.len());
                Ok((Some(text.to_owned()), None))
            }
            Err(_) => Ok((None, Some(entry_from_python(entry)?))),
        })?;
        let (limits, column_count) = (work.limits().clone(), given.column_count());
        let read = work.run(py, move |_| {
            let bytes: usize = given.entries().flat_map(|(text, _)| text).map(String::len).sum();
            make_room(JSON_COPIES * bytes);
            let json = as_json(&given.map(|(text, _)| text.clone()));
            let problem = valsyz_dynamic::Problem::from_bytes(json, &limits)?;
            let has_terms = given.entries().any(|(_, terms)| terms.is_some());
            Ok(ring.read(&problem, 0).and_then(|texts| match has_terms {
                true => texts.with_entries(given.into_mapped(|(_, terms)| terms)),
                false => Ok(texts),
            }))
        })?;
        read.map(Self::from).map_err(|error| match error {
            Error::Read(error) => of_reading(&error, in_entry(&error, column_count)),
            other => exception(other),
        })
    }

    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().spec().clone())
    }

    /// The relations of its ring, as one row over the ring without them.
    #[getter]
    fn relations(&self) -> Self {
        self.0.ring().relations().into()
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.row_count(), self.0.column_count())
    }

    /// The texts of the entries at these places, which must exist.
    fn texts(&self, py: Python, places: Vec<(usize, usize)>) -> PyResult<Vec<Option<String>>> {
        let matrix = self.0.clone();
        Work::default().run(py, move |_| {
            Ok(places.into_iter().map(|(row, column)| matrix.entry_text(row, column)).collect())
        })
    }

    /// The entries, as lists of quotients.
    fn entries<'py>(&self, py: Python<'py>) -> PyResult<Columns<'py>> {
        let matrix = self.0.clone();
        let entries = Work::default().run(py, move |_| matrix.entries())?;
        matrix_to_python(py, entries, |entry| entry_to_python(py, entry))
    }

    fn write<'py>(&self, py: Python<'py>, format: &str) -> PyResult<Bound<'py, PyString>> {
        let (matrix, format) = (self.0.clone(), format.parse::<Format>().map_err(exception)?);
        let written = Work::default().run(py, move |_| {
            let mut text = Text::default();
            let written = AnyPrinter::new().with_format(format).write(&mut text, &matrix);
            Ok(written.map(|()| text.0))
        })?;
        let text = written.map_err(|error| of_writing(&error))?;
        converting(py, || PyString::from_bytes(py, &text))
    }

    fn transpose(&self, py: Python) -> PyResult<Self> {
        let matrix = self.0.clone();
        Work::default().run(py, move |_| Ok(AnyMatrix::clone(&matrix).into_transpose().into()))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// glibc may copy a block of up to this size to let it grow. It moves a larger one without a copy.
const MOST_COPIED: usize = 32 << 20;

/// A text in memory, which makes room before it grows.
#[derive(Default)]
struct Text(Vec<u8>);

impl Write for Text {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        if piece.len() > self.0.capacity() - self.0.len() {
            // To double would refuse a text that fits.
            let more = piece.len() + self.0.len() / 4;
            make_room(more + self.0.len().min(MOST_COPIED));
            self.0.reserve_exact(more);
        }
        self.0.write(piece)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A problem file with a line for each entry, after one for the shape. So the texts are read together,
/// within the limits on a whole matrix, and the line of an error tells its entry.
fn as_json(texts: &valsyz_polyvec::Matrix<Option<String>>) -> String {
    let cell = |text: &Option<String>| {
        format!("\n{}", serde_json::Value::from(text.as_deref().unwrap_or("0")))
    };
    let row =
        |row: &mut dyn Iterator<Item = _>| format!("[{}]", Vec::from_iter(row.map(cell)).join(","));
    let rows: Vec<String> = texts.rows().map(|mut it| row(&mut it)).collect();
    let (row_count, column_count) = texts.shape();
    format!(r#"{{"rows":{row_count},"columns":{column_count},"matrix":[{}]}}"#, rows.join(","))
}

/// The message of an error in that file, with the place of the entry and not of the line.
fn in_entry(error: &ReadError, column_count: usize) -> String {
    let hint = error.hint().map_or(String::new(), |hint| format!("\nhint: {hint}"));
    let Some(entry) = error.line().and_then(|line| line.checked_sub(2)) else {
        return format!("{}{hint}", error.reason());
    };
    let (row, column) = (entry / column_count.max(1), entry % column_count.max(1));
    let character = error.column().unwrap_or(2).max(2) - 1;
    format!("entry [{row}, {column}], character {character}: {}{hint}", error.reason())
}
