//! The change of order for a quotient of finite dimension (Faugère, Gianni, Lazard and Mora).
//!
//! The terms are taken in turn, the least for the new order first. The normal form of each is a variable
//! times an earlier one. A term is *standard* for the new order if its normal form is independent of those
//! before it. Otherwise the relation between them is a vector of the new basis.
//!
//! A row holds a normal form, and after it a *record* of the terms that it stands for.

use valsyz_control::work::Result;

use crate::f4::{Echelon, F4, Reduction, Row};
use crate::goal::Goal;
use crate::terms::{Column, Selection, Table, Term, Vector};
use crate::work::Work;

/// Whether a power of each variable leads in each row, so that the quotient has a finite dimension.
pub(super) fn applies<E>(table: &Table, basis: &[Vector<E>]) -> bool {
    let (variables, rows) = (table.module().variables(), table.module().rows());
    let mut has_power = vec![vec![false; variables]; rows];
    for lead in basis.iter().map(|vector| vector.terms[0]) {
        let row = &mut has_power[table.row(lead)];
        match Vec::from_iter((0..variables).filter(|&i| table.exponent(lead, i) > 0))[..] {
            [] => row.fill(true),
            [variable] => row[variable] = true,
            _ => {}
        }
    }
    has_power.iter().flatten().all(|&it| it)
}

fn times_variable(table: &mut Table, term: Term, variable: usize) -> Result<Term> {
    Ok(table
        .build(table.row(term), |table, i| table.exponent(term, i) + u32::from(i == variable))?)
}

fn unit_vectors(table: &mut Table) -> Result<Vec<Term>> {
    (0..table.module().rows()).map(|row| Ok(table.build(row, |_, _| 0)?)).collect()
}

/// The terms that no lead divides. For each of them, its products by all variables.
fn staircase(table: &mut Table, work: Work, leads: &[Term]) -> Result<(Vec<Term>, Vec<Term>)> {
    let (mut open, mut standard, mut products) = (unit_vectors(table)?, Vec::new(), Vec::new());
    table.clear_marks();
    while let Some(term) = open.pop() {
        work.spend(table.cost_of_term() + 4 * leads.len() as u64)?;
        if table.mark(term).is_some() || leads.iter().any(|&lead| table.divides(lead, term)) {
            continue;
        }
        work.context.report_every(1024, "standard terms", standard.len())?;
        table.set_mark(term, 0);
        standard.push(term);
        for variable in 0..table.module().variables() {
            products.push(times_variable(table, term, variable)?);
            open.extend(products.last());
        }
    }
    Ok((standard, products))
}

/// A term whose turn is to come, and where its normal form comes from.
struct Candidate {
    term: Term,
    /// The number of a standard term, and the variable that takes it to this one. A unit vector has none.
    origin: Option<(usize, usize)>,
}

/// The basis for `goal`, from the basis `first` for the order of `table`.
pub(super) fn convert<R: Reduction>(
    reduction: &R,
    table: &mut Table,
    work: Work,
    goal: &Goal,
    first: Vec<Vector<R::Element>>,
) -> Result<Vec<Column<R::Element>>> {
    let mut f4 = F4::new(reduction, table, Selection::Degree, table.module().rows());
    f4.start_from(table, work, first)?;
    let variables = table.module().variables();
    let (old_standard, products) = staircase(table, work, &Vec::from_iter(f4.leads()))?;
    let units = unit_vectors(table)?;
    let (matrix, lists) = f4.reducers_of(table, work, &[&units[..], &products].concat())?;
    let place = |term: &Term| table.mark(*term).expect("the term has a column") as u32;
    let mut places_of_products = vec![Vec::new(); matrix.terms.len()];
    for (term, own) in old_standard.iter().zip(products.chunks(variables.max(1))) {
        places_of_products[place(term) as usize] = own.iter().map(place).collect();
    }
    // The record of the newest term comes first, so that it leads a relation.
    let (first_record, width) = (matrix.terms.len(), matrix.terms.len() + old_standard.len() + 1);
    let mut by_old_basis = Echelon::new(reduction, work, width, (&matrix.reducers, lists));
    let mut by_standard_terms = Echelon::new(reduction, work, width, (&[], &[]));

    let target = &mut Table::new(goal.module.clone());
    let mut candidates = Candidates::default();
    for term in unit_vectors(target)? {
        candidates.insert(target, Candidate { term, origin: None });
    }
    let (mut standard, mut basis) = (Vec::<(Term, Row<_>)>::new(), Vec::<Vector<_>>::new());
    while let Some(Candidate { term, origin }) = candidates.0.pop() {
        if !goal.wants(target, term) {
            break;
        } else if basis.iter().any(|vector| target.divides(vector.terms[0], term)) {
            continue;
        }
        let (mut places, coefficients) = match origin {
            None => (vec![place(&units[target.row(term)])], vec![reduction.one(); 2].into()),
            Some((number, variable)) => {
                let Row { places, coefficients } = &standard[number].1;
                let product = |&old: &u32| places_of_products[old as usize][variable];
                (places[..places.len() - 1].iter().map(product).collect(), coefficients[..].into())
            }
        };
        places.push((width - 1 - standard.len()) as u32);
        let normal_form = by_old_basis.remainder(&Row { places: places.into(), coefficients })?;
        let mut rest = by_standard_terms.remainder(&normal_form)?;
        if let Some(lead) = rest.lead().filter(|&lead| lead < first_record) {
            by_standard_terms.insert(lead, rest)?;
            for variable in 0..variables {
                let term = times_variable(target, term, variable)?;
                candidates
                    .insert(target, Candidate { term, origin: Some((standard.len(), variable)) });
            }
            standard.push((term, normal_form));
        } else {
            reduction.normalise(rest.coefficients.to_mut(), &mut |cost| work.spend(cost))?;
            let recorded =
                |&place: &u32| standard.get(width - 1 - place as usize).map_or(term, |it| it.0);
            let terms = rest.places.iter().map(recorded).collect();
            basis.push(Vector::sorted(target, terms, rest.coefficients.into_owned()));
        }
    }
    Ok(Vector::into_columns(basis, target))
}

/// Different terms, the least last.
#[derive(Default)]
struct Candidates(Vec<Candidate>);

impl Candidates {
    fn insert(&mut self, table: &Table, new: Candidate) {
        if let Err(place) = self.0.binary_search_by(|other| table.compare(new.term, other.term)) {
            self.0.insert(place, new);
        }
    }
}
