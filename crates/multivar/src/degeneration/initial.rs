//! Generators of an initial module. A term c·xᵉ weighs v(c) + w·e, and the initial form of a vector has its terms of
//! the least weight.
//!
//! Over a field they are the initial forms of a Gröbner basis. In rank 1 they are a flat limit: put π^w·x for x,
//! saturate, and take residues.

use num_integer::Integer as _;
use valsyz_control::GaveUp;
use valsyz_control::work::{self, Account};
use valsyz_groebner::unstable::{Column, Entry, Goal, SparseRing, Work, basis_for};
use valsyz_modules::content;
use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::{Algorithm, Options, Saturate};
use valsyz_valuation::{Primes, ValuationDomain};

use super::roots::{Rooted, Roots};
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::Degrees;
use crate::groebner::Module;
use crate::method::{Method, Prime, Shortfall, persist};
use crate::plain::Plain;
use crate::problem::Polys;
use crate::{MAX_DEGREE, MultiRing};

/// A rational weight for each variable.
#[derive(Clone)]
pub struct Weights {
    /// One for each variable.
    pub numerators: Vec<i32>,
    /// Their least common denominator, which is below 2³¹.
    pub denominator: u32,
}

impl Weights {
    /// The weight of a monomial, times the denominator. A further variable weighs nothing.
    fn of(&self, exponents: impl IntoIterator<Item = u32>) -> i64 {
        self.numerators.iter().zip(exponents).map(|(&w, e)| i64::from(w) * i64::from(e)).sum()
    }

    /// The same weights, counted in a unit that is m times smaller. That m divides the denominator.
    fn in_finer_unit(&self, m: u32) -> Self {
        Self { denominator: self.denominator / m, ..self.clone() }
    }

    /// For some monomials, how far their weights exceed the least of them, times the denominator.
    fn excesses(&self, weights: Vec<i64>) -> Result<Vec<u64>> {
        let least = weights.iter().copied().min().unwrap_or(0);
        let excesses = Vec::from_iter(weights.iter().map(|weight| weight.abs_diff(least)));
        match excesses.iter().all(|it| it / u64::from(self.denominator) <= u64::from(MAX_DEGREE)) {
            true => Ok(excesses),
            false => {
                Err(Error::Limit(format!("the weights of two terms differ by over {MAX_DEGREE}")))
            }
        }
    }
}

impl<V: Primes> MultiRing<V> {
    /// **Unstable.** Vectors whose residues generate the initial module of the span, for a domain of rank at most 1.
    /// `of_value_one` is asked only if a weight is not 0, in rank 1.
    pub fn initial_generators(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        of_value_one: &dyn Fn() -> Result<V::Element>,
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let is_trivial = weights.numerators.iter().all(|&w| w == 0);
        match self.base().rank() {
            0 if is_trivial => Ok(matrix.clone()),
            0 => self
                .initial_forms_of_basis(matrix, weights, options)
                .map_err(GaveUp::without_budget),
            _ if is_trivial => Ok(self.run_saturate(matrix, options)?.into_matrix()),
            _ => self.flat_limit(matrix, weights, of_value_one()?, options),
        }
    }

    /// The initial forms of a Gröbner basis for an order that refines the weights. Lighter terms must come first, and
    /// that is a well-order only if no weight is positive. On homogeneous vectors all weights may be lowered alike.
    fn initial_forms_of_basis(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        options: &Options,
    ) -> work::Result<Polys<V::Element>> {
        let (work, variables) = (Work::unlimited(options.context()), self.names().len());
        let (rows, order) = (matrix.row_count(), &MonomialOrder::default());
        let (mut columns, mut own) = (self.columns(matrix)?, weights.numerators.clone());
        let grevlex = Goal::new((variables, rows), &[], order)?;
        let is_homogeneous = grevlex.module.grades(&columns);
        if !is_homogeneous && own.iter().any(|&w| w > 0) {
            // The generators themselves would serve, but they may bring a large part at infinity.
            columns = basis_for(self.base(), work, &grevlex, columns, options)?;
            columns.iter_mut().for_each(homogenise);
            own.push(0);
        }
        let heaviest = own.iter().copied().chain((!is_homogeneous).then_some(0)).max().unwrap_or(0);
        let mut lightness = Vec::from_iter(own.iter().map(|w| w.abs_diff(heaviest)));
        let common = lightness.iter().fold(0, |gcd, it| gcd.gcd(it)).max(1);
        lightness.iter_mut().for_each(|it| *it /= common);
        let mut goal = Goal::new((own.len(), rows), &[], order)?;
        goal.module.order.insert(0, Criterion::Degree(lightness));
        let mut basis = basis_for(self.base(), work, &goal, columns, options)?;
        for column in &mut basis {
            let weight = |entry: &Entry<_>| weights.of(entry.exponents.iter().copied());
            let least = column.iter().map(weight).min();
            column.retain(|entry| Some(weight(entry)) == least);
            column
                .iter_mut()
                .for_each(|entry| entry.exponents = entry.exponents[..variables].into());
        }
        Ok(self.matrix(rows, basis)?)
    }
}

/// Gives each term the power of a further variable that raises it to the degree of the column.
fn homogenise<E>(column: &mut Column<E>) {
    let degree = |entry: &Entry<E>| entry.exponents.iter().sum::<u32>();
    let top = column.iter().map(degree).max().unwrap_or(0);
    for entry in column {
        entry.exponents = [&entry.exponents[..], &[top - degree(entry)]].concat().into();
    }
}

impl<V: ValuationDomain> MultiRing<V> {
    /// Generators of the saturation after the substitution, without the terms that need a root of π. The weights count
    /// multiples of the value of π.
    fn flat_limit(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        pi: V::Element,
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let roots = &Roots::new(self.base(), pi, weights.denominator);
        if weights.denominator == 1 && std::env::var("LIFT").is_err() {
            let mut columns = self.columns(matrix)?;
            for column in &mut columns {
                let own = column.iter().map(|entry| weights.of(entry.exponents.iter().copied()));
                for (excess, entry) in weights.excesses(own.collect())?.into_iter().zip(column) {
                    entry.coefficient = roots.times_root(&entry.coefficient, excess).whole;
                }
            }
            return Ok(self
                .run_saturate(&self.matrix(matrix.row_count(), columns)?, options)?
                .into_matrix());
        }
        let grading = Degrees::of(self, matrix)?.for_span()?;
        let (method, ambient) =
            (&*self.method(&[matrix], options)?, grading.ambient(options.context()));
        let mut forms = grading.forms(matrix);
        forms.retain(|form| !form.is_zero());
        let limit = method.span(ambient, &forms).and_then(|module| {
            let may_lift = options.algorithm() != Algorithm::Generic;
            saturate_with_roots(
                method,
                ambient.charged_to(&UntilATie(roots)),
                &module,
                (roots, weights),
                may_lift,
            )
        });
        if let Some((finer, m)) = roots.finer_uniformiser() {
            return self.flat_limit(matrix, &weights.in_finer_unit(m), finer, options);
        }
        grading.matrix(self.base(), limit.map_err(GaveUp::without_budget)?)
    }
}

/// Stops the work once it is void.
struct UntilATie<'a, V: Ring>(&'a Roots<V>);

impl<V: ValuationDomain> Account for UntilATie<'_, V> {
    fn spend(&self, _: u64) -> work::Result<()> {
        if self.0.has_a_tie() { Err(GaveUp::OverBudget) } else { Ok(()) }
    }
}

/// The units among the coefficients of generators of the saturation, over the ring with a root of π. The Hilbert series
/// of the module over the fraction field says which degrees fall short.
fn saturate_with_roots<V: ValuationDomain>(
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    module: &Module<V::Element>,
    (roots, weights): (&Roots<V>, &Weights),
    may_lift: bool,
) -> work::Result<Vec<Form<V::Element>>> {
    const NO_CONTENT: Error = Error::Inconsistent("a vector has no content");
    let ambient = ambient.projective().within(&module.series);
    let substituted = |form: &Form<V::Element>| {
        let own = form.terms.iter().map(|term| weights.of(term.exponents().iter().rev().copied()));
        let pairs = form.coefficients.iter().zip(weights.excesses(own.collect())?);
        let list = Vec::from_iter(pairs.map(|(c, excess)| roots.times_root(c, excess)));
        let divisor = roots.small_associate(content(roots, &list).ok_or(NO_CONTENT)?);
        let primitive = list.iter().map(|c| roots.quotient(c, &divisor).ok_or(NO_CONTENT));
        Ok(form.with(primitive.collect::<Result<_>>()?))
    };
    let units = |form: &Form<Rooted<V::Element>>| {
        let pairs = form.terms.iter().zip(&form.coefficients).filter(|(_, c)| roots.is_unit(c));
        let (terms, coefficients) = pairs.map(|(term, c)| (term.clone(), c.whole.clone())).unzip();
        Form { degree: form.degree, terms, coefficients }
    };
    let mut forms = module.forms.iter().map(substituted).collect::<Result<Vec<_>>>()?;
    let over_roots = Plain::new(roots, None, may_lift);
    let mut fill = over_roots.filler(ambient, Prime::Maximal, &forms)?;
    let mut filled_degree = None;
    persist(method.attempts(), &mut |attempt| {
        loop {
            let limit = Vec::from_iter(forms.iter().map(units));
            let residues = method.fibre(Prime::Maximal, &limit)?.leading_terms(ambient, attempt)?;
            let Some(gap) = residues.gap(ambient)? else {
                return Ok(Some(crate::form::select(&limit, &residues.needed)));
            };
            // A degree that was filled and still falls short shows an unlucky attempt.
            if filled_degree.replace(gap.degree) >= Some(gap.degree) {
                filled_degree = None;
                return Ok(None);
            }
            ambient.report("degrees", gap.degree as usize)?;
            let found = fill(
                ambient,
                Shortfall { degree: gap.degree, sources: &forms, sites: &residues.sites },
            )?;
            forms.extend(found);
        }
    })
}
