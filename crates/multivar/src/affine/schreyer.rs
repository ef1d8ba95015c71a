//! Syzygies, as the records of the pairs that reduce to zero (Schreyer).

use valsyz_rings::Int;

use super::division::Vector;
use super::flat::{Flattening, Free};
use super::packed::Packed;
use super::redundant::{View, needed_among_syzygies};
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
    let mut free = flat.free(ambient.shifts.len() + forms.len())?;
    if !ambient.affine {
        free.through = ambient.through;
    }
    let packing = free.packing;
    let mut submodule = free.submodule();
    let (records, vectors) = Records::attach(free, order, ambient, forms)?;
    for (form, vector) in forms.iter().zip(vectors) {
        if form.degree <= free.through {
            submodule.add(&vector);
        }
    }
    let work = Budget::unlimited(ambient.account);
    while submodule.step(ambient.charged_to(&work), u32::MAX)? {}

    let mut vectors = submodule.syzygies();
    for vector in &mut vectors {
        vector.terms.iter_mut().for_each(|term| *term = term.unrecorded());
        // What a syzygy was made from no longer matters.
        vector.sugar = packing.degree(vector.terms[0]);
    }
    if !ambient.affine {
        let degrees = vectors.iter().map(|vector| packing.ordinary_degree(vector.terms[0]));
        free.through = degrees.max().unwrap_or(0);
    }
    let view = [View { free, vectors, group: 1 }];
    let kept = needed_among_syzygies(ambient, &view, work.spent())?;
    let shifts = degrees(forms);
    let form = |i: usize| records.syzygy(ambient.with_shifts(&shifts), view[0].vectors[i].clone());
    kept.into_iter().map(form).collect()
}

/// The record of each of some forms: a term of its degree, in a row of its own.
pub(super) struct Records<'a> {
    free: Free<'a>,
    /// The number of rows before those of the records.
    rows: usize,
    terms: Vec<Packed>,
}

impl<'a> Records<'a> {
    /// The records, and each form with its own as a vector of `free`, which has rows for them.
    pub fn attach(
        free: Free<'a>,
        order: RecordOrder,
        ambient: AmbientModule,
        forms: &[WholeForm],
    ) -> Result<(Self, Vec<Vector<Int>>)> {
        let (packing, rows) = (free.packing, ambient.shifts.len());
        let has_exponents = order == RecordOrder::Schreyer || !ambient.affine;
        let (mut terms, mut vectors) = (Vec::new(), Vec::new());
        for (j, form) in forms.iter().enumerate() {
            let mut vector = free.vector(ambient, form)?;
            let lead = vector.terms.first().copied().filter(|_| has_exponents);
            terms.push(packing.record(lead.unwrap_or(packing.of_degree(vector.sugar)), rows + j));
            vector.terms.push(terms[j]);
            vector.coefficients.push(1.into());
            vectors.push(vector);
        }
        Ok((Self { free, rows, terms }, vectors))
    }

    /// The syzygy that a combination of the records stands for, as a form of `ambient`.
    pub fn syzygy(&self, ambient: AmbientModule, mut vector: Vector<Int>) -> Result<WholeForm> {
        let packing = self.free.packing;
        for term in &mut vector.terms {
            let j = packing.row(*term) - self.rows;
            let unit = packing.record(packing.of_degree(0), j);
            *term = unit.times(term.unrecorded().over(self.terms[j].unrecorded()));
        }
        self.free.form(ambient, &vector)
    }
}
