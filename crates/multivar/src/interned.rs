//! The terms of forms in a table, where F4 and the critical pairs take them.

use valsyz_control::work::Result;
use valsyz_groebner::unstable::{self as groebner, FreeModule, Table};

use crate::ambient::AmbientModule;
use crate::term::Term;

/// A table for the terms of an ambient module, with the same order.
pub(crate) struct Interned {
    pub table: Table,
    first_record: usize,
    /// Each term of the table that has been taken back, by its number.
    known: Vec<Option<Term>>,
}

impl Interned {
    /// The terms in the rows from `first_record` on are [records](Term::is_record).
    pub fn new(ambient: AmbientModule, first_record: usize) -> Self {
        let module =
            FreeModule::grevlex(vec![1; ambient.variables], ambient.shifts.to_vec(), first_record);
        Self { table: Table::new(module), first_record, known: Vec::new() }
    }

    pub fn intern(&mut self, term: &Term) -> Result<groebner::Term> {
        let exponents = term.exponents();
        let own = self.table.build(term.row(), |_, i| exponents[exponents.len() - 1 - i])?;
        self.place(own).get_or_insert_with(|| term.clone());
        Ok(own)
    }

    pub fn term(&mut self, own: groebner::Term) -> Term {
        if let Some(known) = self.place(own) {
            return known.clone();
        }
        let term = Term::new(self.table.exponents(own).rev(), self.table.row(own));
        let term = if term.row() >= self.first_record { term.recorded() } else { term };
        self.place(own).insert(term).clone()
    }

    fn place(&mut self, own: groebner::Term) -> &mut Option<Term> {
        if self.known.len() <= own.number() {
            self.known.resize(self.table.count(), None);
        }
        &mut self.known[own.number()]
    }
}
