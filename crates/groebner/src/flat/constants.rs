//! The constants, and the method that each kind takes: F4 over a field, and Buchberger's algorithm over Z_(p)
//! and Z.

use num_traits::ToPrimitive;
use valsyz_arith::field::{BigPrime, GaloisField, Wide, Word};
use valsyz_control::work::Result;
use valsyz_rings::{Int, Integers};
use valsyz_valuation::unstable::AtInteger;

use super::at_prime::basis_at_prime;
use super::submodule::{Embedding, Submodule};
use crate::buchberger::{Buchberger, Finite, IntegersAt, Localised, strong_basis};
use crate::f4::{AnyField, AsField, F4, Reduction, Whole, Words};
use crate::goal::Goal;
use crate::over_field::{self, proven_basis};
use crate::schreyer::{Resolution, Syzygy, minimal_resolution};
use crate::terms::{Column, FreeModule, Selection, Table, Vector};
use crate::work::Work;

/// A ring whose elements are given by integers. Those of GF(p) lie from 0 to p − 1. Over Q and Z_(p) a vector
/// stands for all its multiples by units.
#[derive(Clone)]
pub enum Constants {
    /// GF(p), for p below 2³⁰.
    Word(Word),
    /// GF(p), for p from there to 2⁶².
    Wide(Wide),
    /// GF(p), for a larger p.
    BigPrime(BigPrime),
    /// Q.
    Rationals,
    /// Z_(p).
    AtPrime(AtInteger<Int>),
    /// Z.
    Integers(Integers),
}

/// A submodule: the span of a Gröbner basis, and of further generators.
#[derive(Clone, Default)]
pub(super) struct Span {
    pub known: Vec<Vector<Int>>,
    pub generators: Vec<Vector<Int>>,
}

impl Constants {
    /// GF(p), or Q if there is no characteristic.
    pub fn field(characteristic: Option<&Int>) -> Self {
        let Some(p) = characteristic else { return Self::Rationals };
        match p.to_u64() {
            Some(p) if p < u64::from(Word::LIMIT) => Self::Word(Word::new(p as u32)),
            Some(p) if Wide::PRIMES.contains(&p) => Self::Wide(Wide::new(p)),
            _ => Self::BigPrime(BigPrime::new(p.clone())),
        }
    }

    /// The submodule 0. The rows from `first_record` on are records.
    ///
    /// Over Z_(p), a coefficient that cannot be cancelled may be cut to its low digits. That keeps a Gröbner
    /// basis short, but lengthens the records of its vectors.
    pub fn submodule(
        &self,
        table: &Table,
        selection: Selection,
        first_record: usize,
        cuts_digits: bool,
    ) -> Box<dyn Submodule + '_> {
        macro_rules! over {
            ($coefficients:expr) => {
                Box::new(Buchberger::new($coefficients, table, selection, first_record))
            };
        }
        match self {
            Self::Word(field) => over!(Finite(field)),
            Self::Wide(field) => over!(Finite(field)),
            Self::BigPrime(field) => over!(Finite(field)),
            Self::Rationals => over!(Localised { ring: IntegersAt(None), cuts_digits }),
            Self::AtPrime(prime) => over!(Localised { ring: IntegersAt(Some(prime)), cuts_digits }),
            Self::Integers(z) => over!(z),
        }
    }

    pub(crate) fn is_field(&self) -> bool {
        !matches!(self, Self::AtPrime(_) | Self::Integers(_))
    }

    pub(super) fn as_field(&self) -> Option<Box<dyn FieldOfConstants + '_>> {
        Some(match self {
            Self::Word(field) => Box::new(Words::new(field.modulus())),
            Self::Wide(field) if field.cardinality() < u64::from(Words::LIMIT) => {
                Box::new(Words::new(field.cardinality() as u32))
            }
            Self::Wide(field) => Box::new(AnyField::finite(AsField(field))),
            Self::BigPrime(field) => Box::new(AnyField::finite(AsField(field))),
            Self::Rationals => Box::new(Whole::default()),
            Self::AtPrime(_) | Self::Integers(_) => return None,
        })
    }

    fn completed(
        &self,
        table: &mut Table,
        work: Work,
        (selection, first_record): (Selection, usize),
        span: Span,
    ) -> Result<Box<dyn Submodule + '_>> {
        let mut submodule = self.submodule(table, selection, first_record, true);
        submodule.start_from(table, work, &span.known)?;
        span.generators.iter().for_each(|vector| submodule.add(table, vector));
        while submodule.step(table, work, u32::MAX)? {}
        Ok(submodule)
    }

    /// The reduced strong basis that `goal` asks for.
    pub(super) fn basis(
        &self,
        work: Work,
        goal: &Goal,
        columns: Vec<Column<Int>>,
    ) -> Result<Vec<Column<Int>>> {
        if let Some(field) = self.as_field() {
            return field.basis(work, goal, columns);
        }
        match self {
            Self::AtPrime(prime) => basis_at_prime(prime, work, goal, columns),
            _ => strong_basis(&Integers::new(), work, goal, columns),
        }
    }

    /// The reduced strong basis of a span, for the order of `table`.
    pub(super) fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        selection: Selection,
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        if let Some(field) = self.as_field() {
            return field.reduced_basis(table, work, selection, span);
        }
        let submodule = self.completed(table, work, (selection, table.module().rows()), span)?;
        let mut basis = submodule.reduced_basis(table, work, &|_, _| true)?;
        basis.iter_mut().for_each(|vector| vector.sugar = table.highest_degree(&vector.terms));
        Ok(basis)
    }

    /// Vectors in the rows from `first_record` on. With the known ones there, they generate all such
    /// vectors of a span.
    pub(super) fn records(
        &self,
        table: &mut Table,
        work: Work,
        (selection, first_record): (Selection, usize),
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        match self.as_field() {
            Some(field) => field.records(table, work, (selection, first_record), span),
            None => {
                Ok(self.completed(table, work, (selection, first_record), span)?.records(table))
            }
        }
    }
}

/// The methods of [`Constants`] that take F4.
pub(super) trait FieldOfConstants {
    fn minimal_resolution(
        &self,
        work: Work,
        module: FreeModule,
        columns: Vec<Column<Int>>,
        length: usize,
    ) -> Result<Resolution<Int>>;

    fn basis(&self, work: Work, goal: &Goal, columns: Vec<Column<Int>>)
    -> Result<Vec<Column<Int>>>;

    fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        selection: Selection,
        span: Span,
    ) -> Result<Vec<Vector<Int>>>;

    fn records(
        &self,
        table: &mut Table,
        work: Work,
        choice: (Selection, usize),
        span: Span,
    ) -> Result<Vec<Vector<Int>>>;
}

impl Embedding for Words {
    type Image = u32;

    fn embed(&self, n: &Int) -> u32 {
        n.to_u32().expect("a class lies below its modulus")
    }

    fn retract(&self, a: &u32) -> Int {
        u64::from(*a).into()
    }
}

impl<F: GaloisField> Embedding for AnyField<AsField<'_, F>> {
    type Image = F::Element;

    fn embed(&self, n: &Int) -> F::Element {
        Finite(self.field().0).embed(n)
    }

    fn retract(&self, a: &F::Element) -> Int {
        Finite(self.field().0).retract(a)
    }
}

fn embedded<R: Embedding>(field: &R, vectors: Vec<Vector<Int>>) -> Vec<Vector<R::Image>> {
    vectors.into_iter().map(|vector| vector.map(|c| field.embed(c))).collect()
}

fn with_images<A, B>(columns: Vec<Column<A>>, image: impl Fn(&A) -> B) -> Vec<Column<B>> {
    let column = |it: Column<A>| it.into_iter().map(|entry| entry.map(|c| image(&c))).collect();
    columns.into_iter().map(column).collect()
}

impl<R: Reduction + Embedding<Image = R::Element>> FieldOfConstants for R {
    fn minimal_resolution(
        &self,
        work: Work,
        module: FreeModule,
        columns: Vec<Column<Int>>,
        length: usize,
    ) -> Result<Resolution<Int>> {
        let columns = with_images(columns, |c| self.embed(c));
        let Resolution { needed, maps } = minimal_resolution(self, work, module, columns, length)?;
        let syzygy = |Syzygy { column, scale }: Syzygy<R::Element>| Syzygy {
            column: column.into_iter().map(|entry| entry.map(|c| self.retract(&c))).collect(),
            scale: self.retract(&scale),
        };
        Ok(Resolution {
            needed,
            maps: maps.into_iter().map(|map| map.into_iter().map(syzygy).collect()).collect(),
        })
    }

    fn basis(
        &self,
        work: Work,
        goal: &Goal,
        columns: Vec<Column<Int>>,
    ) -> Result<Vec<Column<Int>>> {
        let basis = over_field::basis(self, work, goal, &with_images(columns, |c| self.embed(c)))?;
        Ok(with_images(basis, |c| self.retract(c)))
    }

    fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        selection: Selection,
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        let [known, generators] = [span.known, span.generators].map(|list| embedded(self, list));
        let basis = proven_basis(self, table, work, selection, known, generators)?;
        Ok(basis.into_iter().map(|vector| vector.map(|c| self.retract(c))).collect())
    }

    fn records(
        &self,
        table: &mut Table,
        work: Work,
        (selection, first_record): (Selection, usize),
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        let mut f4 = F4::new(self, table, selection, first_record);
        f4.start_from(table, work, embedded(self, span.known))?;
        embedded(self, span.generators).into_iter().for_each(|vector| f4.add(table, vector));
        f4.complete(table, work)?;
        let records = f4.into_found().filter(|vector| table.row(vector.terms[0]) >= first_record);
        Ok(records.map(|vector| vector.map(|c| self.retract(c))).collect())
    }
}
