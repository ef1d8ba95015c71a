//! The modular method, for forms over any domain with a model.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Ring};
use valsyz_syzygy::Target;
use valsyz_valuation::unstable::{AnyFraction, BoxedModel};
use valsyz_valuation::{Primes, Valuation};

use super::{coordinates, exact, fibre, kernel, span};
use crate::affine::{self, RecordOrder};
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, order, select};
use crate::groebner::Module;
use crate::lifting;
use crate::method::{AffineRoute, ENDLESS, Fibre, Filler, Method, Prime, Strategy};
use crate::problem::Problem;
use crate::whole::{WholeForm, cleared_by_rows, cost_of_content, length, residues};
use valsyz_control::work::Result;

/// Roughly the nanoseconds to move one word of a coefficient into the model.
const COPY_COST: u64 = 40;

pub(crate) struct Modular<'a, E> {
    pub model: BoxedModel<'a, E>,
}

impl<E> Modular<'_, E> {
    /// A form taken back from the model, without being made primitive.
    pub fn raise_as_it_is(&self, form: &WholeForm) -> Result<Form<E>> {
        let fractions = self.model.domain().fractions();
        let raised = form.coefficients.iter().map(|c| self.model.raise(fractions.whole(c.clone())));
        Ok(form.with(raised.collect::<valsyz_rings::Result<_>>()?))
    }

    fn ring(&self) -> &AnyUfd {
        self.model.domain().fractions().ring()
    }

    fn images(&self, list: &[E]) -> Result<Vec<AnyFraction>> {
        let mut images = Vec::with_capacity(list.len());
        for c in list {
            images.push(self.model.lower(c)?);
        }
        Ok(images)
    }

    /// The coefficients times their common denominator. Here and in [`Self::raise`] the list takes over
    /// the memory of the fractions, which are larger, and gives back the rest.
    fn cleared(&self, images: Vec<AnyFraction>) -> Vec<AnyElement> {
        let mut numerators = self.model.domain().fractions().into_numerators(images);
        numerators.shrink_to_fit();
        numerators
    }

    pub fn lower(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Vec<WholeForm>> {
        let lower = |form: &Form<E>| {
            let list = self.cleared(self.images(&form.coefficients)?);
            ambient.spend(COPY_COST * list.iter().map(length).sum::<u64>())?;
            Ok(form.with(list))
        };
        forms.iter().map(lower).collect()
    }

    fn raise(&self, Form { degree, terms, coefficients }: Form<AnyFraction>) -> Result<Form<E>> {
        let coefficients = coefficients.into_iter().map(|c| self.model.raise(c));
        let mut coefficients = coefficients.collect::<Result<Vec<_>, Error>>()?;
        coefficients.shrink_to_fit();
        Ok(Form { degree, terms, coefficients })
    }

    /// Each form made primitive, and taken back from the model.
    fn raise_primitive(
        &self,
        ambient: AmbientModule,
        forms: Vec<WholeForm>,
    ) -> Result<Vec<Form<E>>> {
        let primitive = |Form { degree, terms, coefficients }: WholeForm| {
            ambient.spend(cost_of_content(self.ring(), &coefficients))?;
            self.raise(Form {
                degree,
                terms,
                coefficients: self.model.domain().primitive(coefficients),
            })
        };
        forms.into_iter().map(primitive).collect()
    }

    fn raise_module(
        &self,
        ambient: AmbientModule,
        module: Module<AnyElement>,
    ) -> Result<Module<E>> {
        Ok(Module { forms: self.raise_primitive(ambient, module.forms)?, series: module.series })
    }

    /// Forms with the same syzygies: each row is cleared of its denominators.
    pub fn lower_by_rows(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
    ) -> Result<Vec<WholeForm>> {
        cleared_by_rows(ambient, forms, |c| self.model.lower(c), |row| self.cleared(row))
    }

    /// [`AffineRoute::needed_in_saturated`], for forms that are kept or left out in groups of this size.
    /// The last of a group generates the others, over a larger ring.
    pub fn needed_groups_in_saturated(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
        group: usize,
        budget: u64,
    ) -> Result<Vec<usize>> {
        affine::shorten_saturated(
            self.model.domain(),
            ambient,
            &self.lower(ambient, forms)?,
            group,
            budget,
        )
    }

    /// The same for [`AffineRoute::needed`].
    pub fn needed_groups(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
        group: usize,
        budget: u64,
    ) -> Result<Vec<usize>> {
        // In higher rank a denominator need not be a unit, so lowering may change the span.
        if self.model.domain().rank() > 1 {
            return Ok((0..forms.len() / group).collect());
        }
        affine::shorten_span(
            self.model.domain(),
            ambient,
            &self.lower(ambient, forms)?,
            group,
            budget,
        )
    }

    /// The numbers of minimal generators among homogeneous ones of a saturated module. By Nakayama's
    /// lemma their residues tell.
    fn minimal(&self, ambient: AmbientModule, forms: &[WholeForm]) -> Result<Vec<usize>> {
        let local = self.model.domain();
        let (tower, rank) = (local.definition(), local.rank());
        let ambient = ambient.up_to(forms.iter().map(|form| form.degree).max().unwrap_or(0));
        let residues = residues(tower, rank, forms);
        Ok(exact::leading_terms(tower.below(rank).ring().into(), ambient, &residues)?.needed)
    }
}

impl<E: Clone> Method<E> for Modular<'_, E> {
    fn span(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>> {
        self.raise_module(
            ambient,
            span::span(self.ring().into(), ambient, &self.lower(ambient, forms)?)?,
        )
    }

    fn kernel(&self, ambient: AmbientModule, forms: &[Form<E>]) -> Result<Module<E>> {
        let forms = self.lower_by_rows(ambient, forms)?;
        self.raise_module(ambient, kernel::kernel(self.ring().into(), ambient, &forms)?)
    }

    fn filler(
        &self,
        ambient: AmbientModule,
        prime: Prime,
        generators: &[Form<E>],
    ) -> Result<Filler<'_, E>> {
        let local = self.model.domain();
        let (height, whole) = (prime.height(local.rank()), self.lower(ambient, generators)?);
        if height == 1 {
            let filler = lifting::at_first_place(local.definition(), whole);
            return Ok(lifting::raised(filler, |ambient, forms| {
                self.raise_primitive(ambient, forms)
            }));
        }
        let primitive = |form: &WholeForm| form.with(local.primitive(form.coefficients.clone()));
        let filler = lifting::over_local(local, height, whole.iter().map(primitive).collect());
        Ok(lifting::raised(filler, |ambient, forms| {
            let cleared =
                |form: &Form<AnyFraction>| form.with(self.cleared(form.coefficients.clone()));
            self.raise_primitive(ambient, forms.iter().map(cleared).collect())
        }))
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Result<Box<dyn Fibre + '_>> {
        let local = self.model.domain();
        let height = prime.height(local.rank());
        let survives = |c: &AnyFraction| !local.is_zero(&local.modulo_prime(height, c));
        let image = |form: &Form<E>| {
            let images = self.images(&form.coefficients)?;
            Ok(match images.iter().any(survives) {
                true => form.with(self.cleared(images)),
                false => Form { degree: form.degree, terms: Vec::new(), coefficients: Vec::new() },
            })
        };
        let images: Vec<_> = forms.iter().map(image).collect::<Result<_>>()?;
        Ok(fibre::descend(local.definition(), height, images))
    }

    fn attempts(&self) -> u64 {
        ENDLESS
    }

    fn affine_route(&self) -> Option<&dyn AffineRoute<E>> {
        Some(self)
    }

    fn primes(&self) -> Option<Vec<Prime>> {
        let rank = self.model.domain().rank();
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

impl<E: Clone> AffineRoute<E> for Modular<'_, E> {
    fn is_over_field(&self) -> bool {
        self.model.domain().rank() == 0
    }

    fn has_parameters(&self) -> bool {
        matches!(self.ring(), AnyUfd::Polynomials(_))
    }

    fn generators(
        &self,
        strategy: Strategy,
        ambient: AmbientModule,
        problem: &Problem<E>,
    ) -> Result<Vec<Form<E>>> {
        let (local, source) = (self.model.domain(), problem.ambient_of_columns(ambient));
        let columns = || self.lower_by_rows(source, &problem.columns);
        let forms = match (strategy, problem.target) {
            (Strategy::Buchberger(order), Target::Saturation) => affine::saturation(
                local,
                0,
                order,
                ambient,
                self.lower(ambient, &problem.columns)?,
            )?,
            (Strategy::Buchberger(order), _) => {
                affine::syzygies(local, order, source, &columns()?)?
            }
            (Strategy::Cramer, target) => {
                debug_assert!(target == Target::Syzygies);
                let over_fractions = coordinates::kernel(self.ring(), source, &columns()?)?;
                affine::saturation(local, 0, RecordOrder::Plain, ambient, over_fractions)?
            }
        };
        let chosen =
            if ambient.affine { order(&degrees(&forms)) } else { self.minimal(ambient, &forms)? };
        self.raise_primitive(ambient, select(&forms, &chosen))
    }

    fn needed_in_saturated(
        &self,
        ambient: AmbientModule,
        forms: &[Form<E>],
        budget: u64,
    ) -> Result<Vec<usize>> {
        self.needed_groups_in_saturated(ambient, forms, 1, budget)
    }

    fn needed(&self, ambient: AmbientModule, forms: &[Form<E>], budget: u64) -> Result<Vec<usize>> {
        self.needed_groups(ambient, forms, 1, budget)
    }
}
