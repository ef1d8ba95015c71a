//! From forms over R to vectors with constant coefficients, and back. The parameters of R become the
//! last variables, and the homogenising variable is 1.

use std::cell::RefCell;
use std::rc::Rc;

use valsyz_control::work::Result;
use valsyz_groebner::unstable::{
    self as groebner, Column, Constants, Entry, FreeModule, Selection, Table, Vector, gather,
    spread,
};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{AnyPlace, Tower};

use super::span::Span;
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::check_degree;
use crate::term::Term;
use crate::whole::WholeForm;

/// Roughly the nanoseconds to move one term from a vector to a form.
const TERM_COST: u64 = 360;
/// No X weighs more parameters than this.
const HEAVIEST: u64 = 16;

/// R\[X\] as a ring of polynomials over constants.
pub(super) struct Flattening<'a> {
    ring: &'a AnyUfd,
    constants: Constants,
    /// See [`Constants::submodule`].
    cuts_digits: bool,
    /// The number of the X, which come first.
    ordinary: usize,
    /// The degree of each X. That of a parameter is 1.
    weight: u32,
}

/// A free module over a [`Flattening`].
#[derive(Clone)]
pub(super) struct Free<'a> {
    flat: &'a Flattening<'a>,
    pub table: Rc<RefCell<Table>>,
    /// The rows from this one on are records.
    pub first_record: usize,
    /// If all vectors are homogeneous in the X, a degree in them above which nothing is asked.
    pub through: u32,
}

impl<'a> Flattening<'a> {
    /// With a field of constants. The fraction field of R is flat over the result.
    pub fn over_field(ring: &'a AnyUfd, ambient: AmbientModule, weight: u32) -> Self {
        Self {
            ring,
            constants: Constants::field(ring.characteristic()),
            cuts_digits: false,
            ordinary: ambient.variables - usize::from(ambient.affine),
            weight: if ring.parameters().is_empty() { 1 } else { weight },
        }
    }

    /// With constants that lie in R localised at the top place of `tower`. That ring is a
    /// localisation of the constants with the parameters.
    pub fn at_place(tower: &'a Tower, ambient: AmbientModule, weight: u32) -> Self {
        let flat = Self::over_field(tower.ring(), ambient, weight);
        match tower.top() {
            Some((AnyPlace::Integer(prime), _)) => {
                Self { constants: Constants::AtPrime(prime.clone()), ..flat }
            }
            _ => flat,
        }
    }

    /// With constants that lie in the domain of `tower`, as the parameters do. If it has no parameters,
    /// they are that domain.
    pub fn inside(tower: &'a Tower, ambient: AmbientModule, weight: u32) -> Self {
        Self {
            constants: Constants::inside(tower),
            ..Self::over_field(tower.ring(), ambient, weight)
        }
    }

    /// The same, with remainders that keep only low digits where they can.
    pub fn cutting_digits(self) -> Self {
        Self { cuts_digits: true, ..self }
    }

    /// The free module of `ambient`, with further rows for records of these degrees.
    pub fn free(&self, ambient: AmbientModule, records: &[u32]) -> Free<'_> {
        let mut weights = vec![self.weight; self.ordinary];
        weights.resize(self.ordinary + self.ring.parameters().len(), 1);
        let shifts = ambient.shifts.iter().map(|shift| shift.saturating_mul(self.weight));
        let first_record = ambient.shifts.len();
        let module = FreeModule::grevlex(
            weights,
            shifts.chain(records.iter().copied()).collect(),
            first_record,
        );
        Free {
            flat: self,
            table: Rc::new(Table::new(module).into()),
            first_record,
            through: u32::MAX,
        }
    }
}

impl<'a> Free<'a> {
    /// The submodule 0.
    pub fn submodule(&self) -> Span<'a> {
        let Flattening { constants, cuts_digits, .. } = self.flat;
        let mut submodule = constants.submodule(
            &self.table.borrow(),
            Selection::Sugar,
            self.first_record,
            *cuts_digits,
        );
        if self.through < u32::MAX {
            let (ordinary, weight, through) = (self.flat.ordinary, self.flat.weight, self.through);
            submodule.filter_pairs(Box::new(move |table, lcm| {
                ordinary_degree(table, lcm, ordinary) / weight <= through
            }));
        }
        Span { table: self.table.clone(), submodule }
    }

    /// The submodule that nonzero forms generate.
    pub fn span(&self, ambient: AmbientModule, forms: &[WholeForm]) -> Result<Span<'a>> {
        let mut span = self.submodule();
        for form in forms {
            span.add(&self.vector(ambient, form)?);
        }
        Ok(span)
    }

    /// The degree of a term, with that of its row.
    pub fn degree(&self, term: groebner::Term) -> u32 {
        self.table.borrow().degree(term)
    }

    /// The same in the X alone.
    pub fn ordinary_degree(&self, term: groebner::Term) -> u32 {
        ordinary_degree(&self.table.borrow(), term, self.flat.ordinary) / self.flat.weight
    }

    /// Whether the place of the flattening divides neither the term nor a coefficient of this order.
    pub fn is_unit_at_place(&self, &(term, order): &(groebner::Term, Option<u32>)) -> bool {
        let table = self.table.borrow();
        let outermost = (self.flat.ordinary..table.module().variables()).next_back();
        order == Some(0) && outermost.is_none_or(|variable| table.exponent(term, variable) == 0)
    }

    pub fn vector(&self, ambient: AmbientModule, form: &WholeForm) -> Result<Vector<Int>> {
        let (mut column, mut exponents) = (Vec::new(), Vec::new());
        for (term, c) in form.terms.iter().zip(&form.coefficients) {
            exponents.clear();
            exponents.extend(term.exponents().iter().rev().take(self.flat.ordinary));
            column.extend(spread(self.flat.ring, term.row(), &exponents, c));
        }
        Vector::of_column(&mut self.table.borrow_mut(), ambient.work(), column)
    }

    /// The form of a vector.
    pub fn form(&self, ambient: AmbientModule, vector: Vector<Int>) -> Result<WholeForm> {
        self.form_of_column(ambient, vector.into_column(&self.table.borrow()))
    }

    pub fn form_of_column(&self, ambient: AmbientModule, column: Column<Int>) -> Result<WholeForm> {
        ambient.spend(TERM_COST * column.len() as u64)?;
        let entries = gather(self.flat.ring, self.flat.ordinary, column);
        let weight =
            |entry: &Entry<_>| ambient.shifts[entry.row] + entry.exponents.iter().sum::<u32>();
        let degree = entries.iter().map(weight).max().unwrap_or(0);
        let homogenised = |entry: &Entry<_>| {
            let h = ambient.affine.then(|| degree - weight(entry));
            Term::new(h.into_iter().chain(entry.exponents.iter().rev().copied()), entry.row)
        };
        let terms = entries.iter().map(homogenised).collect();
        let coefficients = entries.into_iter().map(|entry| entry.coefficient).collect();
        Ok(Form::sorted(check_degree(degree.into())?, terms, coefficients))
    }
}

/// The degree of a term without that of the parameters, which come after so many variables.
fn ordinary_degree(table: &Table, term: groebner::Term, ordinary: usize) -> u32 {
    table.degree(term) - table.exponents(term).skip(ordinary).sum::<u32>()
}

/// A weight for the X that makes up about as much of the degrees of `forms` as the parameters do.
pub(super) fn balancing_weight(ring: &AnyUfd, forms: &[WholeForm]) -> u32 {
    let (mut ordinary, mut parameters) = (0, 0);
    for form in forms {
        for c in &form.coefficients {
            ring.for_each_term(c, |powers, _| {
                ordinary += u64::from(form.degree);
                parameters += powers.iter().sum::<usize>() as u64;
            });
        }
    }
    (2 * parameters).div_ceil(ordinary.max(1)).clamp(1, HEAVIEST) as u32
}
