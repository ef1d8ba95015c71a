//! The method for the shipped domains: Gröbner bases only in finite fields, and exact vectors by
//! modular linear algebra without fractions.

mod cramer;
mod fibre;
mod image;
mod kernel;
mod race;
mod span;

use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Poly, PolyRing, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{Local, Primes, Valuation};

use crate::form::{Form, Scope, order, select};
use crate::groebner::Module;
use crate::macaulay::Macaulay;
use crate::method::{ENDLESS, Fibre, Method, Prime};
use crate::plain::Plain;

type Whole<W> = Element<<W as Valuation>::Ring>;

/// Hands the tuned method to a closure.
pub(crate) struct Job<'a, E>(pub &'a Options, pub &'a mut dyn FnMut(&dyn Method<E>));

impl<E> Tuned<E> for Job<'_, E> {
    type Output = ();

    fn run<M: Model<E>>(self, model: &M) {
        self.1(&Modular { model, options: self.0 });
    }
}

struct Modular<'a, M> {
    model: &'a M,
    options: &'a Options,
}

/// The coefficients times their common denominator.
fn cleared<E, M: Model<E>>(
    model: &M,
    list: &mut dyn Iterator<Item = &E>,
) -> Vec<Whole<M::Valuation>> {
    let lowered: Vec<_> = list.map(|c| model.lower(c)).collect();
    let list: Vec<_> = lowered.iter().map(|c| &**c).collect();
    model.local().fractions().clear_denominators(&list).0
}

fn lower<E, M: Model<E>>(model: &M, form: &Form<E>) -> Form<Whole<M::Valuation>> {
    form.with(cleared(model, &mut form.coefficients.iter()))
}

fn raise<E, M: Model<E>>(model: &M, module: Module<Whole<M::Valuation>>) -> Module<E> {
    let primitive = |Form { degree, terms, coefficients }| {
        let list = model.local().primitive(coefficients).into_iter();
        Form { degree, terms, coefficients: list.map(|c| model.raise(c)).collect() }
    };
    Module { forms: module.forms.into_iter().map(primitive).collect(), series: module.series }
}

impl<E, M: Model<E>> Method<E> for Modular<'_, M> {
    fn span(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        let (model, ring) = (self.model, self.model.local().fractions().ring());
        let forms: Vec<_> = forms.iter().map(|form| lower(model, form)).collect();
        Ok(raise(model, span::span(ring, scope, &forms)?))
    }

    fn kernel(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        let (model, ring) = (self.model, self.model.local().fractions().ring());
        // Scaling a row leaves the kernel as it is.
        let mut rows = vec![Vec::new(); scope.shifts.len()];
        for (term, c) in forms.iter().flat_map(|form| form.terms.iter().zip(&form.coefficients)) {
            rows[term.row()].push(c);
        }
        let mut rows: Vec<_> =
            rows.into_iter().map(|row| cleared(model, &mut row.into_iter()).into_iter()).collect();
        let whole = |form: &Form<E>| {
            form.with(form.terms.iter().filter_map(|term| rows[term.row()].next()).collect())
        };
        let forms: Vec<_> = forms.iter().map(whole).collect();
        Ok(raise(model, kernel::kernel(ring, scope, &forms)?))
    }

    fn saturate(
        &self,
        scope: Scope,
        block: &Macaulay,
        forms: &[Form<E>],
        attempt: u64,
    ) -> Result<Vec<Form<E>>> {
        let model = self.model;
        let forms: Vec<_> = forms.iter().map(|form| lower(model, form)).collect();
        let basis = saturate(model.local(), scope, block, &forms, attempt, self.options)?;
        let raise = |Form { degree, terms, coefficients }: Form<_>| Form {
            degree,
            terms,
            coefficients: coefficients.into_iter().map(|c| model.raise(c)).collect(),
        };
        Ok(basis.into_iter().map(raise).collect())
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Box<dyn Fibre + '_> {
        let (model, local) = (self.model, self.model.local());
        let height = match prime {
            Prime::Zero => 0,
            Prime::Middle(height) => height,
            Prime::Maximal => local.rank(),
        };
        let survives = |c: &E| !local.is_zero(&local.modulo_prime(height, &model.lower(c)));
        let image = |form: &Form<E>| match form.coefficients.iter().any(survives) {
            true => lower(model, form),
            false => Form { degree: form.degree, terms: Vec::new(), coefficients: Vec::new() },
        };
        fibre::descend(local.definition(), height, forms.iter().map(image).collect())
    }

    fn attempts(&self) -> u64 {
        ENDLESS
    }

    fn primes(&self) -> Option<Vec<Prime>> {
        let rank = self.model.local().rank();
        let middle = (1..rank).rev().map(Prime::Middle);
        Some(
            (rank > 0)
                .then_some(Prime::Maximal)
                .into_iter()
                .chain(middle)
                .chain([Prime::Zero])
                .collect(),
        )
    }
}

/// A basis of the saturation of a block, the shortest vector first.
///
/// The one-variable route changes independent columns only by their low digits, so the new vectors
/// are about as short as the old. A block that is too large for it gets the sparse echelon form.
fn saturate<W: Valuation>(
    local: &Local<W>,
    scope: Scope,
    block: &Macaulay,
    forms: &[Form<Whole<W>>],
    attempt: u64,
    options: &Options,
) -> Result<Vec<Form<Element<Local<W>>>>> {
    let (ring, fractions) = (local.fractions().ring(), local.fractions());
    if !kernel::fits(block.terms.len(), block.multiples.len()) {
        let over_v = |form: &Form<_>| form.with(local.primitive(form.coefficients.clone()));
        let forms: Vec<_> = forms.iter().map(over_v).collect();
        return Plain::new(local).saturate(scope, block, &forms, attempt);
    }
    let chosen = image::independent(ring, scope, block, forms, attempt)?;
    let whole = kernel::dense(ring, block, &chosen, forms)?;
    let matrix: Matrix<_> = whole.map(|f| f.map(local, |c| fractions.whole(c.clone())));
    let (polys, options) = (PolyRing::new(local.clone(), "X"), options.clone().with_trace(false));
    let basis = valsyz_saturation::saturate_with(&polys, &matrix, &options)?.into_matrix();
    let form = |column: Vec<Poly<_>>| {
        Form::new(local, block.degree, &block.terms, kernel::constants(local, column))
    };
    let basis: Vec<_> = basis.into_columns().into_iter().map(form).collect();
    let size = |form: &Form<_>| form.coefficients.iter().map(|c| local.size(c)).sum();
    Ok(select(&basis, &order(&basis.iter().map(size).collect::<Vec<usize>>())))
}
