//! The choice of a method for the coefficients. Every job in several variables makes it here.

use valsyz_rings::Result;
use valsyz_saturation::unstable::{Route, extension_model, field_model};
use valsyz_saturation::{Algorithm, Options};
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::algebraic::Algebraic;
use crate::method::Method;
use crate::modular::Modular;
use crate::plain::Plain;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

/// A method, by what it knows of the domain.
pub(crate) enum Choice<'a, V: ValuationDomain> {
    /// A model with the same valuation.
    Modular(Modular<'a, V::Element>),
    /// The coordinates of an algebraic element over such a model.
    Algebraic(Box<Algebraic<'a, V::Element>>),
    /// The domain's own methods, and at most a model of its fraction field.
    Plain(Plain<'a, V>),
}

impl<V: ValuationDomain> MultiRing<V> {
    /// The best method that `options` allow, good for the entries of `inputs`.
    pub(crate) fn choose<'a>(
        &'a self,
        inputs: &[&Polys<V::Element>],
        options: &'a Options,
    ) -> Result<Choice<'a, V>> {
        let domain = self.base();
        let coefficients =
            || inputs.iter().flat_map(|m| m.entries()).flat_map(MultiPoly::coefficients);
        let of_fractions = match Route::for_several_variables(domain, &mut coefficients(), options)?
        {
            Route::Engine(model) if model.has_proven_valuation() => {
                return Ok(Choice::Modular(Modular { model }));
            }
            // Spans and kernels do not depend on the valuation.
            Route::Engine(model) => Some(model),
            Route::Generic => match extension_model(domain, &mut coefficients(), options) {
                Some(model) => return Ok(Choice::Algebraic(Algebraic::new(model).into())),
                None => field_model(domain, options),
            },
        };
        let over_fractions = of_fractions.map(|model| Modular { model });
        Ok(Choice::Plain(Plain::new(
            domain,
            over_fractions,
            options.algorithm() != Algorithm::Generic,
        )))
    }

    /// That method, whichever it is.
    pub(crate) fn method<'a>(
        &'a self,
        inputs: &[&Polys<V::Element>],
        options: &'a Options,
    ) -> Result<Box<dyn Method<V::Element> + 'a>> {
        Ok(match self.choose(inputs, options)? {
            Choice::Modular(method) => Box::new(method),
            Choice::Algebraic(method) => method,
            Choice::Plain(method) => Box::new(method),
        })
    }
}

impl<C: Coefficients> MultiRing<C> {
    /// **Unstable.** Whether the jobs on `matrix` take the engine's route, which counts its work.
    pub fn has_model(&self, matrix: &Polys<C::Element>, options: &Options) -> Result<bool> {
        let Some(ring) = self.over_domain() else { return Ok(false) };
        Ok(!matches!(ring.choose(&[matrix], options)?, Choice::Plain(_)))
    }
}
