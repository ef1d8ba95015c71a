//! Syzygies, as the records of the pairs that reduce to zero (Schreyer).

use valsyz_groebner::unstable::{Entry, Vector};
use valsyz_rings::Int;

use super::flat::{Flattening, Free};
use super::redundant::needed_among_syzygies;
use crate::ambient::AmbientModule;
use crate::form::degrees;
use crate::whole::WholeForm;
use valsyz_control::work::{Budget, Result};

/// The order on the records of inhomogeneous forms. Either can be far cheaper than the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RecordOrder {
    /// By degree, and then by their own monomials. It tends to give shorter syzygies.
    Plain,
    /// By the leading terms of the multiples that they stand for. In it the syzygies are nearly a
    /// Gröbner basis, and homogeneous forms always have it.
    Schreyer,
}

/// Generators of the syzygies of `forms`, less some that are cheaply seen to be redundant. Those of
/// homogeneous forms end at the last degree of the ambient module.
pub(super) fn syzygies(
    flat: &Flattening,
    order: RecordOrder,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let (records, vectors) = Records::attach(flat, order, ambient, forms)?;
    let mut free = records.free.clone();
    if !ambient.affine {
        free.through = ambient.through;
    }
    let mut submodule = free.submodule();
    for (form, vector) in forms.iter().zip(vectors) {
        if form.degree <= free.through {
            submodule.add(&vector);
        }
    }
    let work = Budget::unlimited(ambient.account);
    while submodule.step(ambient.charged_to(&work), u32::MAX)? {}

    let mut vectors = submodule.syzygies();
    // What a syzygy was made from no longer matters, and its rows are now like any other.
    vectors.iter_mut().for_each(|vector| vector.sugar = free.degree(vector.terms[0]));
    free.first_record += forms.len();
    if !ambient.affine {
        let degrees = vectors.iter().map(|vector| free.ordinary_degree(vector.terms[0]));
        free.through = degrees.max().unwrap_or(0);
    }
    let kept = needed_among_syzygies(ambient, &free, vectors, work.spent())?;
    let shifts = degrees(forms);
    let form = |vector| records.syzygy(ambient.with_shifts(&shifts), vector);
    kept.into_iter().map(form).collect()
}

/// The record of each of some forms: a term of its degree, in a row of its own.
pub(super) struct Records<'a> {
    /// The free module of the forms, with those rows.
    pub free: Free<'a>,
    /// The exponents of each record.
    exponents: Vec<Vec<u32>>,
}

impl<'a> Records<'a> {
    /// The records, and each form with its own as a vector.
    pub fn attach(
        flat: &'a Flattening,
        order: RecordOrder,
        ambient: AmbientModule,
        forms: &[WholeForm],
    ) -> Result<(Self, Vec<Vector<Int>>)> {
        let (plain, rows) = (flat.free(ambient, &[]), ambient.shifts.len());
        let has_exponents = order == RecordOrder::Schreyer || !ambient.affine;
        let (mut columns, mut exponents, mut shifts) = (Vec::new(), Vec::new(), Vec::new());
        for form in forms {
            let (vector, table) = (plain.vector(ambient, form)?, plain.table.borrow());
            let (own, shift) = match vector.terms.first().filter(|_| has_exponents) {
                Some(&lead) => {
                    (table.exponents(lead).collect(), table.module().shifts[table.row(lead)])
                }
                None => (vec![0; table.module().variables()], vector.sugar),
            };
            let mut column = vector.into_column(&table);
            let record = own.clone().into();
            column.push(Entry {
                row: rows + columns.len(),
                exponents: record,
                coefficient: 1.into(),
            });
            columns.push(column);
            exponents.push(own);
            shifts.push(shift);
        }
        let free = flat.free(ambient, &shifts);
        let vectors = Vector::of_columns(&mut free.table.borrow_mut(), ambient.work(), columns)?;
        Ok((Self { free, exponents }, vectors))
    }

    /// The syzygy that a combination of the records stands for, as a form of `ambient`.
    pub fn syzygy(&self, ambient: AmbientModule, vector: Vector<Int>) -> Result<WholeForm> {
        let mut column = vector.into_column(&self.free.table.borrow());
        for Entry { row, exponents, .. } in &mut column {
            *row -= self.free.first_record;
            exponents.iter_mut().zip(&self.exponents[*row]).for_each(|(own, base)| *own -= base);
        }
        self.free.form_of_column(ambient, column)
    }
}
