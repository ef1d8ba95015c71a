//! One pass: the residue of a vector is reduced, by exact multiples with multipliers of one digit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use valsyz_control::work::Result;
use valsyz_rings::{Element, Error, Field, Ring};

use super::digits::{Digits, Whole};
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::macaulay::TermTable;
use crate::pairs::Pair;
use crate::term::Term;

type Residue<D> = Element<<D as Digits>::Field>;

/// An exact vector, whose residue belongs to the Gröbner basis.
pub(super) struct BasisVector<D: Digits> {
    pub form: Form<Whole<D>>,
    /// The number of the term at which its residue leads, and −1 over the residue there.
    lead: usize,
    minus_inverse: Residue<D>,
    /// The other terms of its residue, by their numbers.
    tail: Vec<(usize, Residue<D>)>,
    /// Roughly the nanoseconds to add a multiple of it.
    work: u64,
}

impl<D: Digits> BasisVector<D> {
    /// For a primitive form.
    fn new(digits: &D, form: Form<Whole<D>>) -> Result<Self> {
        let field = digits.field();
        let residues = form.coefficients.iter().map(|c| digits.residue(c)).enumerate();
        let mut residues = residues.filter(|(_, c)| !field.is_zero(c));
        let first = residues.next().and_then(|(lead, c)| Some((lead, field.neg(&field.inv(&c)?))));
        let (lead, minus_inverse) =
            first.ok_or(Error::Inconsistent("a vector has lost its residue"))?;
        let (tail, work) = (residues.collect(), digits.work(&form.coefficients));
        Ok(Self { form, lead, minus_inverse, tail, work })
    }

    pub fn lead(&self) -> &Term {
        &self.form.terms[self.lead]
    }
}

/// A primitive vector of one degree, with its terms by their places in the table.
pub(super) struct Vector<E> {
    places: Vec<u32>,
    coefficients: Vec<E>,
}

/// What a pass makes of a vector.
pub(super) enum Passed<'a, D: Digits> {
    Zero,
    /// No residue was left, so it is divided by its content.
    Divided(Vector<Whole<D>>),
    /// A residue was left, so it has joined the basis. If it was shorter before the pass, that form comes too.
    Kept(&'a BasisVector<D>, Option<Form<Whole<D>>>),
}

/// A monomial times the basis vector with this number.
struct Multiple {
    source: usize,
    places: Vec<u32>,
}

/// The multiples that cancel all terms of a residue that have a reducer.
struct Reduction<D: Digits> {
    multiples: Vec<Rc<Multiple>>,
    weights: Vec<Residue<D>>,
    /// Whether another term is left.
    has_a_residue: bool,
}

/// What is known of one term.
struct Cell<D: Digits> {
    /// The multiple whose residue leads here. It is looked for when it is first needed.
    reducer: Option<Option<Rc<Multiple>>>,
    /// The entries of the vector of the present pass, and of its residue.
    entry: Option<Whole<D>>,
    residue: Option<Residue<D>>,
}

/// The multiples of the basis in one degree, as far as they are needed.
pub(super) struct Reducers<'a, D: Digits> {
    digits: &'a D,
    ambient: AmbientModule<'a>,
    degree: u32,
    basis: &'a mut Vec<BasisVector<D>>,
    table: TermTable,
    cells: Vec<Cell<D>>,
}

impl<'a, D: Digits> Reducers<'a, D> {
    pub fn new(
        digits: &'a D,
        ambient: AmbientModule<'a>,
        degree: u32,
        basis: &'a mut Vec<BasisVector<D>>,
    ) -> Self {
        Self { digits, ambient, degree, basis, table: TermTable::default(), cells: Vec::new() }
    }

    /// The multiples that make up these pairs, but for the one that reduces at each of their leading terms.
    pub fn halves_of(&mut self, pairs: &[Pair]) -> Result<Vec<Vector<Whole<D>>>> {
        let (mut halves, mut taken) = (Vec::new(), FxHashSet::default());
        for Pair { lcm, members } in pairs {
            let mut members = *members;
            members.sort_by_key(|&source| self.basis[source].work);
            for source in members.into_iter().filter(|&source| taken.insert((source, lcm))) {
                let multiple = self.multiple(source, lcm)?;
                match &mut self.cells[multiple.places[self.basis[source].lead] as usize].reducer {
                    vacant @ None => *vacant = Some(Some(Rc::new(multiple))),
                    _ => {
                        let coefficients = self.basis[source].form.coefficients.clone();
                        halves.push(Vector { places: multiple.places, coefficients });
                    }
                }
            }
        }
        Ok(halves)
    }

    pub fn vector_of(&mut self, form: Form<Whole<D>>) -> Result<Vector<Whole<D>>> {
        let places =
            self.table.places(&form.terms, &Term::unit(self.ambient.variables, 0), self.degree)?;
        self.make_cells();
        Ok(Vector { places, coefficients: form.coefficients })
    }

    pub fn pass(&mut self, vector: Vector<Whole<D>>) -> Result<Passed<'_, D>> {
        let digits = self.digits;
        self.ambient.spend(4 * digits.work(&vector.coefficients))?;
        let Reduction { multiples, weights, has_a_residue } = self.reduce_residue(&vector)?;
        let (scale, weights) = digits.lift(weights)?;
        let before =
            has_a_residue.then(|| self.form(vector.places.clone(), vector.coefficients.clone()));
        let Vector { places, mut coefficients } = self.sum(vector, &scale, &multiples, &weights)?;
        if places.is_empty() {
            return Ok(Passed::Zero);
        }
        if !has_a_residue {
            digits.divide_by_content(&mut coefficients)?;
        }
        if !digits.ring().is_one(&scale) {
            self.ambient.spend(8 * digits.work(&coefficients))?;
            digits.simplify(&mut coefficients);
        }
        if !has_a_residue {
            return Ok(Passed::Divided(Vector { places, coefficients }));
        }
        let new = BasisVector::new(digits, self.form(places, coefficients))?;
        let before = before.filter(|it| digits.work(&it.coefficients) < new.work);
        let (source, lead) = (self.basis.len(), new.lead().clone());
        self.basis.push(new);
        let multiple = self.multiple(source, &lead)?;
        let place = multiple.places[self.basis[source].lead];
        self.cells[place as usize].reducer = Some(Some(Rc::new(multiple)));
        Ok(Passed::Kept(&self.basis[source], before))
    }

    fn form(&self, places: Vec<u32>, coefficients: Vec<Whole<D>>) -> Form<Whole<D>> {
        let terms = places.iter().map(|&place| self.table.term(place).clone()).collect();
        Form::sorted(self.degree, terms, coefficients)
    }

    fn reduce_residue(&mut self, vector: &Vector<Whole<D>>) -> Result<Reduction<D>> {
        let field = self.digits.field();
        // The least term leads.
        let mut pending = BinaryHeap::new();
        for (&place, c) in vector.places.iter().zip(&vector.coefficients) {
            let residue = self.digits.residue(c);
            if !field.is_zero(&residue) {
                self.cells[place as usize].residue = Some(residue);
                pending.push(Reverse((self.table.term(place).clone(), place)));
            }
        }
        let (mut multiples, mut weights, mut has_a_residue) = (Vec::new(), Vec::new(), false);
        while let Some(Reverse((term, place))) = pending.pop() {
            let Some(residue) =
                self.cells[place as usize].residue.take().filter(|c| !field.is_zero(c))
            else {
                continue;
            };
            let Some(multiple) = self.reducer(&term, place)? else {
                has_a_residue = true;
                continue;
            };
            let source = &self.basis[multiple.source];
            let weight = field.mul(&residue, &source.minus_inverse);
            self.ambient.context.report_every(256, "terms", weights.len())?;
            self.ambient
                .spend(self.digits.residual_work(&weight) * (1 + source.tail.len() as u64))?;
            for (number, c) in &source.tail {
                let place = multiple.places[*number];
                let sum = self.cells[place as usize].residue.get_or_insert_with(|| {
                    pending.push(Reverse((self.table.term(place).clone(), place)));
                    field.zero()
                });
                field.add_product(sum, &weight, c);
            }
            multiples.push(multiple);
            weights.push(weight);
        }
        Ok(Reduction { multiples, weights, has_a_residue })
    }

    /// scale·vector + Σ weight·multiple.
    fn sum(
        &mut self,
        Vector { mut places, coefficients }: Vector<Whole<D>>,
        scale: &Whole<D>,
        multiples: &[Rc<Multiple>],
        weights: &[Whole<D>],
    ) -> Result<Vector<Whole<D>>> {
        let ring = self.digits.ring();
        let is_scaled = !ring.is_one(scale);
        for (&place, c) in places.iter().zip(coefficients) {
            self.cells[place as usize].entry =
                Some(if is_scaled { ring.mul(scale, &c) } else { c });
        }
        for (done, (multiple, weight)) in multiples.iter().zip(weights).enumerate() {
            let source = &self.basis[multiple.source];
            self.ambient.context.report_every(16, "multiples", done)?;
            self.ambient.spend(source.work.saturating_mul(1 + ring.size(weight) as u64 / 256))?;
            for (&place, c) in multiple.places.iter().zip(&source.form.coefficients) {
                let sum = self.cells[place as usize].entry.get_or_insert_with(|| {
                    places.push(place);
                    ring.zero()
                });
                ring.add_product(sum, weight, c);
            }
        }
        let mut coefficients = Vec::with_capacity(places.len());
        places.retain(|&place| {
            let entry = self.cells[place as usize].entry.take().filter(|c| !ring.is_zero(c));
            entry.map(|c| coefficients.push(c)).is_some()
        });
        Ok(Vector { places, coefficients })
    }

    /// The cheapest multiple whose residue leads at this term, which has this place.
    fn reducer(&mut self, term: &Term, place: u32) -> Result<Option<Rc<Multiple>>> {
        if let Some(known) = &self.cells[place as usize].reducer {
            return Ok(known.clone());
        }
        self.ambient.spend(4 * self.basis.len() as u64)?;
        let divisors = (0..self.basis.len()).filter(|&i| self.basis[i].lead().divides(term));
        let source = divisors.min_by_key(|&i| self.basis[i].work);
        let reducer = source.map(|source| self.multiple(source, term)).transpose()?.map(Rc::new);
        self.cells[place as usize].reducer = Some(reducer.clone());
        Ok(reducer)
    }

    /// The multiple of a basis vector whose residue leads at this term.
    fn multiple(&mut self, source: usize, lead: &Term) -> Result<Multiple> {
        let (vector, known) = (&self.basis[source], self.cells.len());
        let places =
            self.table.places(&vector.form.terms, &lead.over(vector.lead()), self.degree)?;
        self.make_cells();
        self.ambient.spend_on_terms(2 + 2 * (self.cells.len() - known) + places.len() / 12)?;
        Ok(Multiple { source, places })
    }

    fn make_cells(&mut self) {
        self.cells.resize_with(self.table.len(), || Cell {
            reducer: None,
            entry: None,
            residue: None,
        });
    }
}
