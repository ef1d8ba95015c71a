//! The method for a domain with an algebraic element: the modular one, by restriction of scalars.
//!
//! Each form becomes its n multiples by the powers of a, written in coordinates over the base. What the
//! modular method finds for those generates the answer, with up to n vectors in place of each one. The
//! graded route chooses among them anyway, by their residues.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The steps of the graded and of the affine route |
//! | `coordinates` | From forms to their coordinates, and back |
//! | `fibre` | Leading terms and series over a residue field |

mod coordinates;
mod fibre;

use coordinates::{AlgebraicForm, Coordinates};
use fibre::RestrictedFibre;
use valsyz_engine::algebraic::make_primitive;
use valsyz_rings::Error;
use valsyz_saturation::Options;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, BoxedExtensionModel};
use valsyz_valuation::{Extension, Primes, Shipped, ValuationDomain};

use crate::form::{Form, Scope, select, supports};
use crate::graded::Problem;
use crate::groebner::Module;
use crate::macaulay::{Builder, Macaulay};
use crate::method::{AffineRoute, Fibre, Method, Prime, Strategy};
use crate::modular::Modular;
use crate::work::Result;

pub(crate) struct Restricted<'a, E> {
    model: BoxedExtensionModel<'a, E>,
    over_base: Modular<'a, AnyFraction>,
    coordinates: Coordinates,
    /// Those of the residues. At a prime of Z\[a\] there can be fewer.
    residual_coordinates: Coordinates,
}

impl<'a, E> Restricted<'a, E> {
    pub fn new(model: BoxedExtensionModel<'a, E>, options: &'a Options) -> Self {
        let (base, a) = (model.domain().base(), model.domain().generator());
        Self {
            over_base: Modular { model: base.model_for(&mut std::iter::empty()), options },
            coordinates: Coordinates::new(base, a),
            residual_coordinates: Coordinates::new(base, &a.residue()),
            model,
        }
    }

    fn domain(&self) -> &Extension<AnyLocal> {
        self.model.domain()
    }

    fn lower(&self, forms: &[Form<E>]) -> Result<Vec<AlgebraicForm>> {
        let lower = |form: &Form<E>| {
            let images = form.coefficients.iter().map(|c| self.model.lower(c));
            Ok(form.with(images.collect::<Result<_, Error>>()?))
        };
        forms.iter().map(lower).collect()
    }

    /// The multiples of the forms, in coordinates.
    fn multiples(&self, scope: Scope, forms: &[Form<E>]) -> Result<Vec<Form<AnyFraction>>> {
        self.coordinates.multiples(scope, &self.lower(forms)?)
    }

    /// The primitive forms with these coordinates.
    fn raise(&self, scope: Scope, forms: Vec<Form<AnyFraction>>) -> Result<Vec<Form<E>>> {
        let raise = |form: Form<AnyFraction>| {
            scope.spend_on_terms(form.terms.len())?;
            let Form { degree, terms, mut coefficients } = self.coordinates.form(form);
            make_primitive(self.domain(), &mut coefficients);
            let coefficients = coefficients.into_iter().map(|c| self.model.raise(c));
            Ok(Form { degree, terms, coefficients: coefficients.collect::<Result<_, Error>>()? })
        };
        forms.into_iter().map(raise).collect()
    }

    fn raise_module(&self, scope: Scope, module: Module<AnyFraction>) -> Result<Module<E>> {
        let series = self.coordinates.series(scope, &module.series)?;
        Ok(Module { forms: self.raise(scope, module.forms)?, series })
    }

    /// The classes of forms over V modulo a prime, and the coordinates that they have.
    fn classes(
        &self,
        prime: Prime,
        forms: &[Form<E>],
    ) -> Result<(Vec<AlgebraicForm>, &Coordinates)> {
        let (v, forms) = (self.domain(), self.lower(forms)?);
        let height = prime.height(v.rank());
        let class = |form: &AlgebraicForm| form.map(v, |c| v.modulo_prime(height, c));
        Ok(match height {
            0 => (forms, &self.coordinates),
            _ => (forms.iter().map(class).collect(), &self.residual_coordinates),
        })
    }

    /// The numbers of minimal generators among homogeneous ones of a saturated module.
    fn minimal(&self, scope: Scope, forms: &[Form<E>]) -> Result<Vec<usize>> {
        let (residues, coordinates) = self.classes(Prime::Maximal, forms)?;
        let whole = self.over_base.lower(scope, &coordinates.multiples(scope, &residues)?)?;
        Ok(coordinates.owners(&coordinates.within(scope, |it| self.over_base.minimal(it, &whole))?))
    }
}

impl<E: Clone> Method<E> for Restricted<'_, E> {
    fn span(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        let multiples = self.multiples(scope, forms)?;
        let Module { forms: mut found, series } =
            self.coordinates.within(scope, |scope| self.over_base.span(scope, &multiples))?;
        // The list starts with the multiples, or is that of the basis vectors.
        let further = found.split_off(multiples.len().min(found.len()));
        let forms = self.coordinates.without_multiples(found).chain(further).collect();
        self.raise_module(scope, Module { forms, series })
    }

    fn kernel(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        let multiples = self.multiples(scope, forms)?;
        let kernel = self.coordinates.within(scope, |it| self.over_base.kernel(it, &multiples))?;
        self.raise_module(scope, kernel)
    }

    /// These are n times as many vectors as a basis has.
    fn saturate(
        &self,
        scope: Scope,
        block: &Macaulay,
        forms: &[Form<E>],
        attempt: u64,
    ) -> Result<Vec<Form<E>>> {
        let (multiples, n) = (self.multiples(scope, forms)?, self.coordinates.count());
        let sources = supports(&multiples);
        let basis = self.coordinates.within(scope, |scope| {
            let mut builder = Builder::new(scope, &sources, block.degree);
            for multiple in &block.multiples {
                let mut own = n * multiple.source..n * (multiple.source + 1);
                own.try_for_each(|source| builder.add(source, multiple.factor.clone()))?;
            }
            self.over_base.saturate(scope, &builder.finish(), &multiples, attempt)
        })?;
        self.raise(scope, basis)
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Result<Box<dyn Fibre + '_>> {
        let (classes, coordinates) = self.classes(prime, forms)?;
        let multiples: Vec<_> =
            classes.iter().flat_map(|form| coordinates.multiples_of(form)).collect();
        Ok(Box::new(RestrictedFibre {
            over_base: self.over_base.fibre(prime, &multiples)?,
            coordinates,
        }))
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

impl<E: Clone> AffineRoute<E> for Restricted<'_, E> {
    fn is_over_field(&self) -> bool {
        self.over_base.is_over_field()
    }

    fn has_parameters(&self) -> bool {
        self.over_base.has_parameters()
    }

    fn generators(
        &self,
        strategy: Strategy,
        scope: Scope,
        problem: &Problem<E>,
    ) -> Result<Vec<Form<E>>> {
        let columns = self.multiples(scope, &problem.columns)?;
        let problem = problem.with_repeated_rows(self.coordinates.count(), columns);
        let found = self
            .coordinates
            .within(scope, |it| self.over_base.generators(strategy, it, &problem))?;
        let forms = self.raise(scope, found)?;
        Ok(if scope.affine { forms } else { select(&forms, &self.minimal(scope, &forms)?) })
    }

    fn needed_in_saturated(
        &self,
        scope: Scope,
        forms: &[Form<E>],
        budget: u64,
    ) -> Result<Vec<usize>> {
        if !scope.affine {
            return Ok((0..forms.len()).collect());
        }
        // At a prime of Z[a], a multiple of a primitive form need not be primitive over the base.
        if self.domain().rank() <= 1 {
            return self.needed(scope, forms, budget);
        }
        let (multiples, n) = (self.multiples(scope, forms)?, self.coordinates.count());
        self.coordinates.within(scope, |it| {
            self.over_base.needed_groups_in_saturated(it, &multiples, n, budget)
        })
    }

    fn needed(&self, scope: Scope, forms: &[Form<E>], budget: u64) -> Result<Vec<usize>> {
        let mut forms = self.lower(forms)?;
        // At a split prime this clears the denominators that are no units of the base.
        for form in &mut forms {
            self.domain().simplify(&mut form.coefficients.iter_mut().collect::<Vec<_>>());
        }
        let (multiples, n) = (self.coordinates.multiples(scope, &forms)?, self.coordinates.count());
        self.coordinates.within(scope, |it| self.over_base.needed_groups(it, &multiples, n, budget))
    }
}
