//! The modular method for a domain with an algebraic element.
//!
//! The graded route works over R\[a\] itself: an image takes a to a root of its minimal polynomial. The
//! affine route needs constants in GF(p), Q or Z_(p), and so works on the [restriction] of scalars. What it
//! finds there generates the answer, with up to n vectors in place of each one.

mod restriction;

use restriction::{AlgebraicForm, Restriction};
use valsyz_engine::algebraic::{Algebra, make_primitive};
use valsyz_rings::Error;
use valsyz_rings::unstable::AnyElement;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, BoxedExtensionModel, Place, Tower};
use valsyz_valuation::{Extension, Primes, Ring, Shipped, Valuation, ValuationDomain};

use crate::ambient::AmbientModule;
use crate::form::{Form, select};
use crate::groebner::Module;
use crate::lifting;
use crate::method::{AffineRoute, Fibre, Filler, Method, Prime, Strategy};
use crate::modular::fibre::WholeFibre;
use crate::modular::{Modular, Scalars, exact, kernel, span};
use crate::problem::Problem;
use crate::whole::{WholeForm, cleared_by_rows, cost_of_content};
use valsyz_control::work::Result;

pub(crate) struct Algebraic<'a, E> {
    model: BoxedExtensionModel<'a, E>,
    /// For each height from 0, the ring whose fractions are the residue field of that prime.
    algebras: Vec<Algebra>,
    restriction: Restriction,
    over_base: Modular<'a, AnyFraction>,
}

impl<'a, E> Algebraic<'a, E> {
    pub fn new(model: BoxedExtensionModel<'a, E>) -> Self {
        let (domain, base) = (model.domain(), model.domain().base());
        let residue = domain.generator().residue();
        let residual = |height| Algebra::new(base.definition().below(height).ring(), &residue);
        Self {
            algebras: [Algebra::of(domain)]
                .into_iter()
                .chain((1..=base.rank()).map(residual))
                .collect(),
            restriction: Restriction::new(domain),
            over_base: Modular { model: base.model_for(&mut std::iter::empty()) },
            model,
        }
    }

    fn domain(&self) -> &Extension<AnyLocal> {
        self.model.domain()
    }

    /// R\[a\].
    fn algebra(&self) -> &Algebra {
        &self.algebras[0]
    }

    fn lower(&self, forms: &[Form<E>]) -> Result<Vec<AlgebraicForm>> {
        let lower = |form: &Form<E>| {
            let images = form.coefficients.iter().map(|c| self.model.lower(c));
            Ok(form.with(images.collect::<Result<_, Error>>()?))
        };
        forms.iter().map(lower).collect()
    }

    fn cleared(&self, Form { degree, terms, coefficients }: AlgebraicForm) -> WholeForm {
        Form { degree, terms, coefficients: self.algebra().cleared(coefficients) }
    }

    fn whole(&self, forms: &[Form<E>]) -> Result<Vec<WholeForm>> {
        Ok(self.lower(forms)?.into_iter().map(|form| self.cleared(form)).collect())
    }

    /// The multiples of the forms by the powers of a, in coordinates.
    fn multiples(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
    ) -> Result<Vec<Form<AnyFraction>>> {
        self.restriction.multiples(ambient, &self.lower(forms)?)
    }

    /// Each form made primitive, and taken back from the model.
    fn raise(
        &self,
        ambient: AmbientModule,
        forms: impl IntoIterator<Item = AlgebraicForm>,
    ) -> Result<Vec<Form<E>>> {
        let raise = |Form { degree, terms, mut coefficients }: AlgebraicForm| {
            ambient.spend_on_terms(self.algebra().degree() * terms.len())?;
            make_primitive(self.domain(), &mut coefficients);
            let coefficients = coefficients.into_iter().map(|c| self.model.raise(c));
            Ok(Form { degree, terms, coefficients: coefficients.collect::<Result<_, Error>>()? })
        };
        forms.into_iter().map(raise).collect()
    }

    fn raise_module(
        &self,
        ambient: AmbientModule,
        module: Module<AnyElement>,
    ) -> Result<Module<E>> {
        let algebra = self.algebra();
        let cost = |form: &WholeForm| cost_of_content(algebra.ring(), &form.coefficients);
        ambient.spend(module.forms.iter().map(cost).sum())?;
        let numbers = |form: &WholeForm| form.map(self.domain(), |c| algebra.number(c.clone()));
        Ok(Module {
            forms: self.raise(ambient, module.forms.iter().map(numbers))?,
            series: module.series,
        })
    }

    /// The images of forms over V in the residue field of a prime.
    fn residues(&self, prime: Prime, forms: &[Form<E>]) -> Result<WholeFibre<'_>> {
        let (v, tower) = (self.domain(), self.domain().base().definition());
        let height = prime.height(v.rank());
        let algebra = &self.algebras[height];
        if height == 0 {
            return Ok(WholeFibre { scalars: algebra.into(), forms: self.whole(forms)? });
        }
        // A residue of degree 1 is a constant, and those have the faster arithmetic.
        let is_constant = algebra.degree() == 1;
        let scalars: Scalars = if is_constant { algebra.base().into() } else { algebra.into() };
        let residue = |c: &AnyElement| {
            let coordinates = c.polynomial().map(algebra.base(), |it| class(tower, height, it));
            match is_constant {
                true => coordinates.into_iter().next().unwrap_or_else(|| algebra.base().zero()),
                false => coordinates.into(),
            }
        };
        let image = |form: &AlgebraicForm| {
            self.cleared(form.map(v, |c| v.modulo_prime(height, c))).map(scalars.ring, residue)
        };
        Ok(WholeFibre { scalars, forms: self.lower(forms)?.iter().map(image).collect() })
    }

    /// The numbers of minimal generators among homogeneous ones of a saturated module.
    fn minimal(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Vec<usize>> {
        let ambient = ambient.up_to(forms.iter().map(|form| form.degree).max().unwrap_or(0));
        let WholeFibre { scalars, forms } = self.residues(Prime::Maximal, forms)?;
        Ok(exact::leading_terms(scalars, ambient, &forms)?.needed)
    }
}

/// The class of an element modulo the first `height` places.
fn class(tower: &Tower, height: usize, c: &AnyElement) -> AnyElement {
    match tower.top().filter(|_| height > 0) {
        Some((place, below)) => class(below, height - 1, &place.digit(c, 0)),
        None => c.clone(),
    }
}

impl<E: Clone> Method<E> for Algebraic<'_, E> {
    fn span(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>> {
        self.raise_module(ambient, span::span(self.algebra().into(), ambient, &self.whole(forms)?)?)
    }

    fn kernel(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>> {
        let algebra = self.algebra();
        let forms =
            cleared_by_rows(ambient, forms, |c| self.model.lower(c), |row| algebra.cleared(row))?;
        self.raise_module(ambient, kernel::kernel(algebra.into(), ambient, &forms)?)
    }

    fn filler(
        &self,
        _: AmbientModule,
        prime: Prime,
        generators: &[Form<E>],
    ) -> Result<Filler<'_, E>> {
        let v = self.domain();
        let filler = lifting::over_extension(v, prime.height(v.rank()), self.lower(generators)?);
        Ok(lifting::raised(filler, |ambient, forms| self.raise(ambient, forms)))
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Result<Box<dyn Fibre + '_>> {
        Ok(Box::new(self.residues(prime, forms)?))
    }

    fn primes(&self) -> Option<Vec<Prime>> {
        self.over_base.primes()
    }

    fn attempts(&self) -> u64 {
        self.over_base.attempts()
    }

    fn affine_route(&self) -> Option<&dyn AffineRoute<E>> {
        Some(self)
    }
}

impl<E: Clone> AffineRoute<E> for Algebraic<'_, E> {
    fn is_over_field(&self) -> bool {
        self.over_base.is_over_field()
    }

    fn has_parameters(&self) -> bool {
        self.over_base.has_parameters()
    }

    fn generators(
        &self,
        strategy: Strategy,
        ambient: AmbientModule,
        problem: &Problem<E>,
    ) -> Result<Vec<Form<E>>> {
        let columns = self.multiples(ambient, &problem.columns)?;
        let problem = problem.with_repeated_rows(self.restriction.count(), columns);
        let found = self
            .restriction
            .within(ambient, |it| self.over_base.generators(strategy, it, &problem))?;
        let forms =
            self.raise(ambient, found.into_iter().map(|form| self.restriction.form(form)))?;
        Ok(if ambient.affine { forms } else { select(&forms, &self.minimal(ambient, &forms)?) })
    }

    fn needed_in_saturated(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
        budget: u64,
    ) -> Result<Vec<usize>> {
        // At a prime of Z[a], a multiple of a primitive form need not be primitive over the base.
        if self.domain().rank() <= 1 {
            return self.needed(ambient, forms, budget);
        }
        let (multiples, n) = (self.multiples(ambient, forms)?, self.restriction.count());
        self.restriction.within(ambient, |it| {
            self.over_base.needed_groups_in_saturated(it, &multiples, n, budget)
        })
    }

    fn needed(&self, ambient: AmbientModule, forms: &[Form<E>], budget: u64) -> Result<Vec<usize>> {
        let mut forms = self.lower(forms)?;
        // At a split prime this clears the denominators that are no units of the base.
        for form in &mut forms {
            self.domain().simplify(&mut form.coefficients.iter_mut().collect::<Vec<_>>());
        }
        let (multiples, n) =
            (self.restriction.multiples(ambient, &forms)?, self.restriction.count());
        self.restriction
            .within(ambient, |it| self.over_base.needed_groups(it, &multiples, n, budget))
    }
}
