//! Between matrices of polynomials and lists of homogeneous vectors.

use valsyz_control::Context;
use valsyz_groebner::unstable::homogeneous_shifts;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_valuation::ValuationDomain;

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::poly::degree;
use crate::term::Term;
use crate::{MAX_DEGREE, MultiPoly, MultiRing};
use valsyz_control::work::Unlimited;

/// The degrees of the rows, and whether a further variable h makes the columns homogeneous.
#[derive(Clone)]
pub(crate) struct Grading {
    pub variables: usize,
    pub shifts: Vec<u32>,
    pub affine: bool,
}

/// The least and the greatest degree of the terms of each nonzero entry.
pub(crate) struct Degrees {
    variables: usize,
    entries: Matrix<Option<(u32, u32)>>,
}

pub(crate) fn check_degree(degree: u64) -> Result<u32> {
    let refuse = || Error::Limit(format!("a degree passes {MAX_DEGREE}"));
    u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(refuse)
}

impl Degrees {
    /// Fails if an entry belongs to a ring with other variables, or has too high a degree.
    pub fn of<R: Ring>(
        ring: &MultiRing<R>,
        matrix: &Matrix<MultiPoly<R::Element>>,
    ) -> Result<Self> {
        for (exponents, _) in matrix.entries().flat_map(MultiPoly::terms) {
            ring.check_term(exponents)?;
            check_degree(degree(exponents))?;
        }
        let range =
            |f: &MultiPoly<_>| Some((degree(f.terms().next_back()?.0) as u32, f.degree()? as u32));
        Ok(Self { variables: ring.names().len(), entries: matrix.map(range) })
    }

    /// Degrees for the rows that make every column homogeneous, if there are any.
    pub fn homogeneous(&self) -> Result<Option<Grading>> {
        let degrees = |column: &Vec<Option<(u32, u32)>>| {
            let ranges =
                column.iter().enumerate().filter_map(|(row, range)| Some((row, (*range)?)));
            ranges.flat_map(|(row, (low, high))| [(row, low.into()), (row, high.into())]).collect()
        };
        let columns = Vec::from_iter(self.entries.columns().iter().map(degrees));
        let Some(shifts) = homogeneous_shifts(self.entries.row_count(), &columns) else {
            return Ok(None);
        };
        let shifts = shifts.into_iter().map(check_degree).collect::<Result<_>>()?;
        Ok(Some(Grading { variables: self.variables, shifts, affine: false }))
    }

    /// The grading in which the rows have these degrees. Fails unless it makes each column
    /// homogeneous.
    pub fn with_row_degrees(&self, shifts: &[u32]) -> Result<Grading> {
        let (found, rows) = (shifts.len(), self.entries.row_count());
        if found != rows {
            return Err(Error::Shape(format!("there are {found} degrees for {rows} rows")));
        }
        shifts.iter().try_for_each(|&shift| check_degree(shift.into()).map(drop))?;
        for (j, column) in self.entries.columns().iter().enumerate() {
            let ranges =
                column.iter().zip(shifts).filter_map(|(range, shift)| range.zip(Some(shift)));
            let ends: Vec<_> =
                ranges.flat_map(|((low, high), shift)| [low + shift, high + shift]).collect();
            if ends.iter().any(|end| *end != ends[0]) {
                return Err(Error::Shape(format!("column {} is not homogeneous", j + 1)));
            }
        }
        Ok(Grading { variables: self.variables, shifts: shifts.to_vec(), affine: false })
    }

    /// The grading in which all rows have degree 0, and h makes the columns homogeneous.
    pub fn homogenised(&self) -> Grading {
        let shifts = vec![0; self.entries.row_count()];
        Grading { variables: self.variables, shifts, affine: true }
    }

    /// The grading for the span of the columns.
    pub fn for_span(&self) -> Result<Grading> {
        self.homogeneous_or(vec![0; self.entries.row_count()])
    }

    /// The grading for their syzygies. Shifts that level the rows keep h from dividing any.
    pub fn for_kernel(&self) -> Result<Grading> {
        let highest = |i| self.entries.row(i).flatten().map(|&(_, high)| high).max().unwrap_or(0);
        let rows: Vec<u32> = (0..self.entries.row_count()).map(highest).collect();
        let top = rows.iter().copied().max().unwrap_or(0);
        self.homogeneous_or(rows.iter().map(|degree| top - degree).collect())
    }

    fn homogeneous_or(&self, shifts: Vec<u32>) -> Result<Grading> {
        Ok(self.homogeneous()?.unwrap_or(Grading {
            variables: self.variables,
            shifts,
            affine: true,
        }))
    }
}

impl Grading {
    pub fn ambient<'a>(&'a self, context: Context<'a>) -> AmbientModule<'a> {
        AmbientModule {
            variables: self.variables + usize::from(self.affine),
            shifts: &self.shifts,
            affine: self.affine,
            through: u32::MAX,
            bound: None,
            context,
            account: &Unlimited,
        }
    }

    /// Each column as a form, homogenised if the grading is affine.
    pub fn forms<E: Clone>(&self, matrix: &Matrix<MultiPoly<E>>) -> Vec<Form<E>> {
        let form = |column: &Vec<MultiPoly<E>>| {
            let weight = |i: usize, exponents: &[u32]| self.shifts[i] + degree(exponents) as u32;
            let all =
                || column.iter().enumerate().flat_map(|(i, f)| f.terms().map(move |t| (i, t)));
            let degree = all().map(|(i, (exponents, _))| weight(i, exponents)).max().unwrap_or(0);
            let (mut terms, mut list) = (Vec::new(), Vec::new());
            for (i, (exponents, c)) in all() {
                let h = self.affine.then(|| degree - weight(i, exponents));
                terms.push(Term::new(h.into_iter().chain(exponents.iter().rev().copied()), i));
                list.push(c.clone());
            }
            Form::sorted(degree, terms, list)
        };
        matrix.columns().iter().map(form).collect()
    }

    /// The forms as columns, with h = 1, each times the unit that the domain finds simplest.
    pub fn matrix<V: ValuationDomain>(
        &self,
        domain: &V,
        forms: Vec<Form<V::Element>>,
    ) -> Result<Matrix<MultiPoly<V::Element>>> {
        let column = |form| {
            let mut column = self.column(domain, form);
            // The shipped domains normalise the last coefficient, which here is the first printed.
            let list = column.iter_mut().flat_map(MultiPoly::coefficients_mut);
            domain.simplify(&mut list.rev().collect::<Vec<_>>());
            column
        };
        Matrix::from_columns(self.shifts.len(), forms.into_iter().map(column).collect())
    }

    /// The form as a column, with h = 1.
    pub fn column<R: Ring>(&self, ring: &R, form: Form<R::Element>) -> Vec<MultiPoly<R::Element>> {
        let mut entries = vec![Vec::new(); self.shifts.len()];
        for (term, c) in form.terms.iter().zip(form.coefficients) {
            let exponents = term.exponents().iter().rev().take(self.variables);
            entries[term.row()].push((exponents.copied().collect(), c));
        }
        entries.into_iter().map(|f| MultiPoly::new(ring, f)).collect()
    }
}
