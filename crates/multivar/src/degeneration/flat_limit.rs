//! An initial module in rank 1, as the flat limit after the substitution of π^w·x for x.
//!
//! With whole weights that is a saturation like any other. With fractions the coefficients lie in a ring of
//! [`Roots`], and the critical pairs of the residues are lifted there. The substitution does not change the Hilbert series
//! over the fraction field, so that is taken before it.

use num_integer::Integer as _;
use valsyz_control::GaveUp;
use valsyz_control::work::{Account, Result};
use valsyz_groebner::unstable::SparseRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Error, Ring};
use valsyz_saturation::{Algorithm, Options};
use valsyz_syzygy::Target;
use valsyz_valuation::unstable::Place;
use valsyz_valuation::{Modulo, ValuationDomain};

use super::weights::{Scale, Weights, too_far_apart};
use crate::MultiRing;
use crate::ambient::AmbientModule;
use crate::choice::Choice;
use crate::form::{Form, select};
use crate::grading::Degrees;
use crate::lifting::{self, AtPrime, AtRootOfPlace, Digits, Rooted, Roots};
use crate::method::{Filler, Method, Prime, Shortfall, persist};
use crate::modular::Modular;
use crate::plain::Plain;
use crate::problem::{Polys, Problem};
use crate::route::any_generators;

impl<V: ValuationDomain> MultiRing<V> {
    /// Generators of the saturation, which need not be few.
    pub(super) fn any_saturation(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let problem = Problem::new(Target::Saturation, matrix, &Degrees::of(self, matrix)?)?;
        let (method, ambient) =
            (self.method(&[matrix], options)?, problem.grading.ambient(options.context()));
        Ok(problem.grading.matrix(self.base(), any_generators(&*method, ambient, &problem)?)?)
    }

    /// Generators of the saturation after the substitution, without the terms that need a root of π.
    pub(super) fn flat_limit(
        &self,
        matrix: &Polys<V::Element>,
        weights: &Weights,
        scale: Scale<V::Element>,
        options: &Options,
    ) -> Result<Polys<V::Element>> {
        let (pi, m) = root_in_domain(self.base(), scale, weights.denominator);
        let weights = &weights.in_finer_unit(m).ok_or_else(too_far_apart)?;
        let roots = &Roots::new(self.base(), pi.clone(), weights.denominator);
        if weights.denominator == 1 {
            let mut columns = self.columns(matrix)?;
            for column in &mut columns {
                let own = column.iter().map(|entry| weights.of(entry.exponents.iter().copied()));
                for (excess, entry) in weights.excesses(own.collect())?.into_iter().zip(column) {
                    entry.coefficient = roots.times_root(&entry.coefficient, excess).whole;
                }
            }
            return self.any_saturation(&self.matrix(matrix.row_count(), columns)?, options);
        }
        let problem = Problem::new(Target::Saturation, matrix, &Degrees::of(self, matrix)?)?;
        // π may have an algebraic element that no entry has.
        let inputs = &[matrix, &Matrix::from_fn(1, 1, |_, _| self.constant(pi.clone()))];
        let (method, ambient) =
            (&*self.method(inputs, options)?, problem.grading.ambient(options.context()));
        let module = method.span(ambient, &problem.columns)?;
        let ambient = ambient.projective().within(&module.series);
        if let Choice::Modular(modular) = self.choose(inputs, options)?
            && let Some(limit) = in_model(&modular, ambient, &module.forms, (&pi, weights))?
        {
            return Ok(problem.grading.matrix(self.base(), limit)?);
        }
        let may_lift = options.algorithm() != Algorithm::Generic;
        let limit = in_domain(
            method,
            ambient.charged_to(&UntilATie(roots)),
            &module.forms,
            (roots, weights),
            may_lift,
        );
        match roots.finer_uniformiser() {
            Some((one, m)) => {
                let weights = weights.in_finer_unit(m).ok_or_else(too_far_apart)?;
                self.flat_limit(matrix, &weights, Scale { one, uniformiser: None }, options)
            }
            None => Ok(problem.grading.matrix(self.base(), limit?)?),
        }
    }
}

/// An element of the value 1/m, and m. That is the greatest divisor of n for which the uniformiser shows one.
fn root_in_domain<V: ValuationDomain>(
    v: &V,
    Scale { one, uniformiser }: Scale<V::Element>,
    n: u32,
) -> (V::Element, u32) {
    let Some(pi) = uniformiser.filter(|pi| n > 1 && !v.is_zero(pi) && !v.is_unit(pi)) else {
        return (one, 1);
    };
    let ramification =
        std::iter::successors(v.quotient(&one, &pi), |rest| v.quotient(rest, &pi)).count() as u32;
    match ramification.gcd(&n) {
        m if m == 1 || ramification == 0 => (one, 1),
        m => (v.pow(&pi, (ramification / m).into()), m),
    }
}

/// The limit in the ring of a model, unless π is no power of its place.
fn in_model<E: Clone>(
    method: &Modular<E>,
    ambient: AmbientModule,
    forms: &[Form<E>],
    (pi, weights): (&E, &Weights),
) -> Result<Option<Vec<Form<E>>>> {
    let (local, pi) = (method.model.domain(), method.model.lower(pi)?);
    let Some((place, _)) = local.definition().top() else { return Ok(None) };
    let order = place
        .order(pi.numerator())
        .filter(|&it| it > 0 && pi == local.fractions().whole(place.power(it)));
    let Some(weights) = order.and_then(|order| weights.in_finer_unit(order.try_into().ok()?))
    else {
        return Ok(None);
    };
    let digits =
        AtRootOfPlace::of(local.definition(), weights.denominator).expect("there is a place");
    let forms = method
        .lower(ambient, forms)?
        .iter()
        .map(|form| substituted(&digits, form, &weights))
        .collect::<Result<Vec<_>>>()?;
    let is_unit = |c: &AnyElement| place.order(c) == Some(0);
    let initial_form = |form: &Form<_>| method.raise_as_it_is(&units(form, is_unit));
    let fill = lifting::filler(digits, forms.clone());
    saturate(method, ambient, (forms, fill), &initial_form).map(Some)
}

/// The limit by the domain's own methods. It is void if `roots` has a tie afterwards.
fn in_domain<V: ValuationDomain>(
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    forms: &[Form<V::Element>],
    (roots, weights): (&Roots<V>, &Weights),
    may_lift: bool,
) -> Result<Vec<Form<V::Element>>> {
    let digits = &AtPrime::new(roots, Modulo::maximal_ideal(roots));
    let forms =
        forms.iter().map(|form| substituted(digits, form, weights)).collect::<Result<Vec<_>>>()?;
    let over_roots = Plain::new(roots, None, may_lift);
    let fill = over_roots.filler(ambient, Prime::Maximal, &forms)?;
    let is_unit = |c: &V::Element| roots.is_unit(&roots.plain(c.clone()));
    saturate(method, ambient, (forms, fill), &|form| Ok(units(form, is_unit)))
}

/// Stops the work once it is void.
struct UntilATie<'a, V: Ring>(&'a Roots<V>);

impl<V: ValuationDomain> Account for UntilATie<'_, V> {
    fn spend(&self, _: u64) -> Result<()> {
        if self.0.has_a_tie() {
            Err(Error::Inconsistent("a root has the value of a coefficient").into())
        } else {
            Ok(())
        }
    }
}

/// The primitive multiple of a form after the substitution.
fn substituted<R: Ring, D: Digits<Ring = Roots<R>>>(
    digits: &D,
    form: &Form<R::Element>,
    weights: &Weights,
) -> Result<Form<Rooted<R::Element>>> {
    let own = form.terms.iter().map(|term| weights.of(term.exponents().iter().rev().copied()));
    let pairs = form.coefficients.iter().zip(weights.excesses(own.collect())?);
    let mut list = Vec::from_iter(pairs.map(|(c, excess)| digits.ring().times_root(c, excess)));
    digits.divide_by_content(&mut list)?;
    Ok(form.with(list))
}

/// The terms of a form that have a residue.
fn units<E: Clone>(form: &Form<Rooted<E>>, is_unit: impl Fn(&E) -> bool) -> Form<E> {
    let pairs = form
        .terms
        .iter()
        .zip(&form.coefficients)
        .filter(|(_, c)| c.steps == 0 && is_unit(&c.whole));
    let (terms, coefficients) = pairs.map(|(term, c)| (term.clone(), c.whole.clone())).unzip();
    Form { degree: form.degree, terms, coefficients }
}

/// Takes a form with roots to its terms that have a residue, over the domain.
type InitialForm<'a, T, E> = &'a dyn Fn(&Form<T>) -> Result<Form<E>, GaveUp>;

/// The initial forms of generators of the saturation of `forms`. Each degree in which they fall short of the bound of the
/// ambient module is filled.
fn saturate<T, E: Clone>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    (mut forms, mut fill): (Vec<Form<T>>, Filler<T>),
    initial_form: InitialForm<T, E>,
) -> Result<Vec<Form<E>>> {
    let mut limit = Vec::new();
    persist(method.attempts(), &mut |attempt| {
        let mut filled_degree = None;
        loop {
            ambient.spend_on_terms(forms.len())?;
            limit
                .extend(forms[limit.len()..].iter().map(initial_form).collect::<Result<Vec<_>>>()?);
            let residues = method.fibre(Prime::Maximal, &limit)?.leading_terms(ambient, attempt)?;
            let Some(gap) = residues.gap(ambient)? else {
                return Ok(Some(select(&limit, &residues.needed)));
            };
            // A degree that was filled and still falls short shows an unlucky attempt.
            if filled_degree.replace(gap.degree) >= Some(gap.degree) {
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
