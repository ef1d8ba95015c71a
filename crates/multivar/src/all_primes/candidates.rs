//! Short vectors of a module over Q, from which its generators over Z are chosen before any is lifted.

use std::collections::BTreeMap;

use valsyz_control::work::Result;
use valsyz_engine::{global, short_saturation};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Int, Integer, Integers, Poly};
use valsyz_syzygy::Target;

use super::{Z, length};
use crate::ambient::AmbientModule;
use crate::form::{Form, order, select};
use crate::modular::cramer;
use crate::problem::Problem;
use crate::term::Term;
use crate::whole::{WholeForm, remove_content};

/// Roughly the nanoseconds of lattice reduction, for each pair of vectors, each word and each coordinate.
const LATTICE_COST: u64 = 100;

/// The `generators` over Q and further vectors of their module, all primitive, by degree and then by length.
///
/// The further ones are Cramer's relations, and a reduced basis of each low degree that is small.
pub(super) fn short_vectors(
    ambient: AmbientModule,
    problem: &Problem<AnyElement>,
    generators: Vec<WholeForm>,
) -> Result<Vec<WholeForm>> {
    let mut forms = lattice_bases(ambient, &generators)?;
    let top = generators.iter().map(|form| form.degree).max().unwrap_or(0);
    forms.extend(generators);
    if problem.target == Target::Syzygies
        && problem.columns.len() <= ambient.tuning().cramer_most_columns
    {
        for degree in ambient.shifts.iter().copied().min().unwrap_or(0)..=top + 1 {
            let source = problem.ambient_of_columns(ambient);
            forms.extend(cramer::relations(Z, source, &problem.columns, Some(degree))?);
        }
    }
    forms.retain(|form| !form.is_zero());
    forms.iter_mut().try_for_each(|form| remove_content(Z, ambient, &mut form.coefficients))?;
    let keys = Vec::from_iter(forms.iter().map(|form| (form.degree, length(form))));
    Ok(select(&forms, &order(&keys)))
}

/// For each degree that has a generator, a short basis of the vectors over Z in the module there. If that degree is too
/// large, only the span of its own generators is taken.
fn lattice_bases(ambient: AmbientModule, generators: &[WholeForm]) -> Result<Vec<WholeForm>> {
    let mut by_degree = BTreeMap::<u32, Vec<WholeForm>>::new();
    generators.iter().for_each(|form| by_degree.entry(form.degree).or_default().push(form.clone()));
    let most = ambient.tuning().lattice_most_vectors;
    let (mut found, mut lower) = (Vec::new(), Vec::new());
    for (degree, own) in by_degree {
        while lower.first().is_some_and(|form: &WholeForm| form.degree < degree) {
            lower = times_variables(ambient, &lower);
            lower.truncate(if lower.len() > most { 0 } else { most });
        }
        lower.truncate(if lower.len() + own.len() > most { 0 } else { most });
        lower.extend(own);
        if (2..=most).contains(&lower.len()) {
            lower = short_basis(ambient, &lower)?;
            found.extend(lower.iter().cloned());
        }
    }
    Ok(found)
}

/// The different products of a form and a variable.
fn times_variables(ambient: AmbientModule, forms: &[WholeForm]) -> Vec<WholeForm> {
    let mut products = Vec::new();
    for i in 0..ambient.variables {
        let variable = Term::new((0..ambient.variables).map(|j| u32::from(i == j)), 0);
        for form in forms {
            let terms = form.terms.iter().map(|term| term.times(&variable)).collect();
            let product =
                Form { degree: form.degree + 1, terms, coefficients: form.coefficients.clone() };
            if !products.contains(&product) {
                products.push(product);
            }
        }
    }
    products
}

/// A short basis of the vectors over Z in the span over Q of forms of one degree. If that costs too much, the forms.
fn short_basis(ambient: AmbientModule, forms: &[WholeForm]) -> Result<Vec<WholeForm>> {
    let mut terms = Vec::from_iter(forms.iter().flat_map(|form| form.terms.iter().cloned()));
    terms.sort_unstable();
    terms.dedup();
    let bits =
        forms.iter().flat_map(|form| &form.coefficients).map(|c| c.constant().bit_length()).max();
    let (count, words) = (forms.len() as u64, 1 + bits.unwrap_or(0) as u64 / 64);
    let cost = LATTICE_COST * count * count * words * (count * words + terms.len() as u64);
    if cost > ambient.tuning().lattice_nanoseconds {
        return Ok(forms.to_vec());
    }
    ambient.spend(cost)?;
    let entry = |i: usize, j: usize| match forms[j].terms.binary_search(&terms[i]) {
        Ok(place) => {
            Poly::constant(&Integers::new(), forms[j].coefficients[place].constant().clone())
        }
        Err(_) => Poly::zero(),
    };
    let span = global::span(Matrix::from_fn(terms.len(), forms.len(), entry), ambient.context)?;
    let Some(basis) = short_saturation(span, ambient.context)? else { return Ok(forms.to_vec()) };
    let constant = |f: Poly<Int>| f.into_coefficients().pop().unwrap_or_default().into();
    let form = |column: Vec<_>| {
        Form::new(Z, forms[0].degree, &terms, column.into_iter().map(constant).collect())
    };
    Ok(basis.into_columns().into_iter().map(form).collect())
}
