//! A submodule over the constants, with a Gröbner basis that is computed only as far as a question needs it.

use std::cell::RefCell;
use std::rc::Rc;

use valsyz_control::work::Result;
use valsyz_groebner::unstable::{Submodule, Table, Term, Vector};
use valsyz_rings::Int;

use crate::ambient::AmbientModule;

/// A [`Submodule`] with the table of its terms, which it shares with the other submodules of its free module.
pub(super) struct Span<'a> {
    pub table: Rc<RefCell<Table>>,
    pub submodule: Box<dyn Submodule + 'a>,
}

impl Span<'_> {
    /// Adds a nonzero generator.
    pub fn add(&mut self, vector: &Vector<Int>) {
        self.submodule.add(&self.table.borrow(), vector);
    }

    /// Treats one pair or generator, unless none is left up to this sugar.
    pub fn step(&mut self, ambient: AmbientModule, through: u32) -> Result<bool> {
        self.submodule.step(&mut self.table.borrow_mut(), ambient.work(), through)
    }

    /// The record that is left of `vector`, times a unit, if the rest reduces to zero once all pairs up
    /// to this sugar are treated.
    pub fn reduce_to_record(
        &mut self,
        ambient: AmbientModule,
        vector: &Vector<Int>,
        through: u32,
    ) -> Result<Option<Vector<Int>>> {
        self.submodule.reduce_to_record(
            &mut self.table.borrow_mut(),
            ambient.work(),
            vector,
            through,
        )
    }

    /// Whether it does. With no bound, that is whether `vector` lies in the submodule.
    pub fn contains(
        &mut self,
        ambient: AmbientModule,
        vector: &Vector<Int>,
        through: u32,
    ) -> Result<bool> {
        Ok(self.reduce_to_record(ambient, vector, through)?.is_some())
    }

    /// The remainder of `vector` by the basis so far, times a unit.
    pub fn remainder(&self, ambient: AmbientModule, vector: &Vector<Int>) -> Result<Vector<Int>> {
        let table = &mut self.table.borrow_mut();
        Ok(self.submodule.remainder(table, ambient.work(), (vector, &1.into()))?.0)
    }

    /// The leading terms so far that no other divides, with the valuations of their coefficients.
    pub fn leads(&self) -> Vec<(Term, Option<u32>)> {
        self.submodule.leads()
    }

    /// The vectors of which only the record was left. Once the basis is complete, they generate the
    /// syzygies of generators that came with a record (Schreyer).
    pub fn syzygies(&self) -> Vec<Vector<Int>> {
        self.submodule.records(&self.table.borrow())
    }
}
