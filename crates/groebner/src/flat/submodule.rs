//! Buchberger's algorithm on vectors of integers. The kind of constants is hidden, so that its users are
//! compiled once.

use valsyz_arith::field::GaloisField;
use valsyz_control::work::Result;
use valsyz_rings::{Int, Integers};

use crate::buchberger::{Buchberger, Coefficients, Finite, IntegersAt, Localised, PairFilter};
use crate::terms::{Table, Term, Vector};
use crate::work::Work;

/// A submodule, with a Gröbner basis that is computed only as far as a question needs it.
///
/// If a method fails, work is lost. The basis may then stay incomplete, but it lies in the submodule.
pub trait Submodule {
    /// Adds a nonzero generator.
    fn add(&mut self, table: &Table, vector: &Vector<Int>);

    /// Starts from a strong Gröbner basis, whose own pairs are not treated.
    fn start_from(&mut self, table: &Table, work: Work, basis: &[Vector<Int>]) -> Result<()>;

    /// Makes it skip the pairs that do not matter.
    fn filter_pairs(&mut self, filter: PairFilter);

    /// Treats one pair or generator, unless none is left up to this degree.
    fn step(&mut self, table: &mut Table, work: Work, through: u32) -> Result<bool>;

    /// The record that is left of `vector`, times a unit, if the rest reduces to zero once all pairs up
    /// to this degree are treated.
    fn reduce_to_record(
        &mut self,
        table: &mut Table,
        work: Work,
        vector: &Vector<Int>,
        through: u32,
    ) -> Result<Option<Vector<Int>>>;

    /// The remainder of `vector`/`unit` on division by the basis so far, as a vector over a unit.
    fn remainder(
        &self,
        table: &mut Table,
        work: Work,
        quotient: (&Vector<Int>, &Int),
    ) -> Result<(Vector<Int>, Int)>;

    /// The leading terms so far that no other divides. Over Z_(p) each has the valuation of its coefficient.
    fn leads(&self) -> Vec<(Term, Option<u32>)>;

    /// The vectors with those of them that are `wanted`, each reduced by the lower ones.
    fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        wanted: &dyn Fn(&Table, Term) -> bool,
    ) -> Result<Vec<Vector<Int>>>;

    /// The vectors of which only a record was left.
    fn records(&self, table: &Table) -> Vec<Vector<Int>>;
}

/// Constants whose elements are given by integers.
pub(crate) trait Embedding {
    type Image;

    fn embed(&self, n: &Int) -> Self::Image;
    fn retract(&self, a: &Self::Image) -> Int;
}

impl<F: GaloisField> Embedding for Finite<'_, F> {
    type Image = F::Element;

    fn embed(&self, n: &Int) -> F::Element {
        self.0.embed(n)
    }

    fn retract(&self, a: &F::Element) -> Int {
        self.0.retract(a).expect("the field is a prime field")
    }
}

/// For constants that are held as integers.
macro_rules! as_they_are {
    ($($type:ty),*) => {$(
        impl Embedding for $type {
            type Image = Int;

            fn embed(&self, n: &Int) -> Int {
                n.clone()
            }

            fn retract(&self, a: &Int) -> Int {
                a.clone()
            }
        }
    )*};
}

as_they_are!(Localised<IntegersAt<'_>>, &Integers, crate::f4::Whole);

impl<C: Coefficients + Embedding<Image = C::Element>> Buchberger<C> {
    fn embed(&self, vector: &Vector<Int>) -> Vector<C::Element> {
        vector.map(|c| self.coefficients().embed(c))
    }

    fn retract(&self, vector: &Vector<C::Element>) -> Vector<Int> {
        vector.map(|c| self.coefficients().retract(c))
    }
}

impl<C: Coefficients + Embedding<Image = C::Element>> Submodule for Buchberger<C> {
    fn add(&mut self, table: &Table, vector: &Vector<Int>) {
        self.add(table, self.embed(vector));
    }

    fn start_from(&mut self, table: &Table, work: Work, basis: &[Vector<Int>]) -> Result<()> {
        self.start_from(table, work, basis.iter().map(|vector| self.embed(vector)).collect())
    }

    fn filter_pairs(&mut self, filter: PairFilter) {
        self.filter_pairs(filter);
    }

    fn step(&mut self, table: &mut Table, work: Work, through: u32) -> Result<bool> {
        self.step(table, work, through)
    }

    fn reduce_to_record(
        &mut self,
        table: &mut Table,
        work: Work,
        vector: &Vector<Int>,
        through: u32,
    ) -> Result<Option<Vector<Int>>> {
        let mut rest = self.embed(vector);
        while rest.terms.first().is_some_and(|&lead| !self.is_record(table, lead)) {
            if self.is_reducible(table, &rest) {
                rest = self.reduce_lead(table, work, rest)?;
            } else if !self.step(table, work, through)? {
                return Ok(None);
            }
        }
        Ok(Some(self.retract(&rest)))
    }

    fn remainder(
        &self,
        table: &mut Table,
        work: Work,
        (vector, unit): (&Vector<Int>, &Int),
    ) -> Result<(Vector<Int>, Int)> {
        let quotient = (self.embed(vector), self.coefficients().embed(unit));
        let (rest, unit) = self.remainder(table, work, quotient)?;
        Ok((self.retract(&rest), self.coefficients().retract(&unit)))
    }

    fn leads(&self) -> Vec<(Term, Option<u32>)> {
        self.leads()
    }

    fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        wanted: &dyn Fn(&Table, Term) -> bool,
    ) -> Result<Vec<Vector<Int>>> {
        Ok(self.reduced_basis(table, work, wanted)?.iter().map(|it| self.retract(it)).collect())
    }

    fn records(&self, table: &Table) -> Vec<Vector<Int>> {
        self.records(table).map(|vector| self.retract(vector)).collect()
    }
}
