//! The choice between the generic path and the modular engine. Every job makes it here.
//!
//! | Step | `Auto` | `Generic` | `Paper` |
//! |---|---|---|---|
//! | A kernel or a span over K\[X\] | Engine | Generic | Engine: the paper leaves these open |
//! | A rank of residues | Engine | Generic | Engine |
//! | Saturation | Engine | Generic | The loop, as published |
//! | Several variables | Engine | Generic | Not supported |
//! | Saturation over Z | Engine | Not supported | Not supported |
//!
//! The engine needs a model, and a domain that gives none takes the generic path in its place. The
//! first line does not depend on the valuation, so there a model of the fraction field is enough,
//! in several variables too. An extension by an algebraic element has a model of its coordinates, which
//! serves for the first line and for several variables. A verdict over Z compares spans over Q by that line. Its tests at the
//! primes have no generic form.

use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::{BoxedExtensionModel, BoxedModel};

use crate::options::Goal;
use crate::{Algorithm, Options, Shortening};

/// How a step is computed, over a domain with elements `E`.
pub enum Route<'a, E> {
    /// By the methods of the domain alone.
    Generic,
    /// By the modular engine, in this model.
    Engine(BoxedModel<'a, E>),
}

impl<'a, E> Route<'a, E> {
    /// For the kernel or the span of `matrix`. The model may be one of the fraction field alone.
    pub(crate) fn over_fractions<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        matrix: &PolyMatrix<V>,
        options: &Options,
    ) -> Result<Self> {
        match field_model(domain, options) {
            Some(model) => Ok(Self::Engine(model)),
            None => Self::for_residual_rank(domain, matrix, options),
        }
    }

    /// For the rank of the residues of `matrix`.
    pub(crate) fn for_residual_rank<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        matrix: &PolyMatrix<V>,
        options: &Options,
    ) -> Result<Self> {
        match options.algorithm() {
            Algorithm::Auto | Algorithm::Paper => Self::engine_for(domain, matrix),
            Algorithm::Generic => Ok(Self::Generic),
        }
    }

    /// For the saturation of a basis over K\[X\].
    pub(crate) fn for_saturation<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        basis: &PolyMatrix<V>,
        options: &Options,
    ) -> Result<Self> {
        let route = match options.algorithm() {
            Algorithm::Auto => Self::engine_for(domain, basis)?,
            Algorithm::Generic | Algorithm::Paper => Self::Generic,
        };
        if let Self::Generic = route {
            let place = "on the generic path, with an algebraic element, or without a model";
            require_no_reduction(options, place)?;
        }
        Ok(route)
    }

    /// For generators or the fibre of the kernel of `matrix`, which the engine may find without a basis
    /// over K\[X\]. No certificate then shows a wrong valuation, so that of the model must be proven.
    pub(crate) fn for_a_list<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        matrix: &PolyMatrix<V>,
        options: &Options,
    ) -> Result<Self> {
        if options.goal() == Goal::Basis || options.algorithm() != Algorithm::Auto {
            return Ok(Self::Generic);
        }
        Ok(match Self::engine_for(domain, matrix)? {
            Self::Engine(model) if model.has_proven_valuation() => Self::Engine(model),
            _ => Self::Generic,
        })
    }

    /// For a whole job in several variables, on input with these coefficients.
    pub fn for_several_variables<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        coefficients: &mut dyn Iterator<Item = &E>,
        options: &Options,
    ) -> Result<Self> {
        require_route_in_several_variables(options)?;
        if options.algorithm() == Algorithm::Generic {
            return Ok(Self::Generic);
        }
        Ok(domain.engine_model(coefficients)?.map_or(Self::Generic, Self::Engine))
    }

    fn engine_for<V: ValuationDomain<Element = E>>(
        domain: &'a V,
        matrix: &PolyMatrix<V>,
    ) -> Result<Self> {
        let model = domain.engine_model(&mut matrix.entries().flat_map(Poly::coefficients))?;
        Ok(model.map_or(Self::Generic, Self::Engine))
    }
}

/// The model of the fraction field alone, for kernels and spans, if the options allow the engine.
pub fn field_model<'a, V: ValuationDomain>(
    domain: &'a V,
    options: &Options,
) -> Option<BoxedModel<'a, V::Element>> {
    domain.field_model().filter(|_| options.algorithm() != Algorithm::Generic)
}

/// The same for a fraction field with an algebraic element.
pub(crate) fn algebraic_field_model<'a, V: ValuationDomain>(
    domain: &'a V,
    options: &Options,
) -> Option<BoxedExtensionModel<'a, V::Element>> {
    domain.algebraic_field_model().filter(|_| options.algorithm() != Algorithm::Generic)
}

/// The coordinates of a domain with an algebraic element, if the options allow the engine.
pub fn extension_model<'a, V: ValuationDomain>(
    domain: &'a V,
    coefficients: &mut dyn Iterator<Item = &V::Element>,
    options: &Options,
) -> Option<BoxedExtensionModel<'a, V::Element>> {
    domain.extension_model(coefficients).filter(|_| options.algorithm() != Algorithm::Generic)
}

/// Whether the loop runs as published: on the generators as they are, until defect 0, to the list
/// B. Otherwise it starts from a reduced basis, stops earlier, and is pruned to a basis.
pub(crate) fn is_as_published(options: &Options) -> bool {
    options.algorithm() == Algorithm::Paper
}

/// Only the engine has lattice reduction.
pub(crate) fn require_no_reduction(options: &Options, place: &str) -> Result<()> {
    match options.shortening() == Shortening::Always {
        true => Err(Error::Unsupported(format!("short bases {place}"))),
        false => Ok(()),
    }
}

/// The paper's loop and lattice reduction both need one variable.
pub fn require_route_in_several_variables(options: &Options) -> Result<()> {
    require_no_reduction(options, "in several variables, where the answer is no basis")?;
    match is_as_published(options) {
        true => {
            Err(Error::Unsupported("the paper's loop, which only saturates in one variable".into()))
        }
        false => Ok(()),
    }
}

/// Z is no valuation domain, so the paper's loop and its rounds do not exist there.
pub fn require_route_over_integers(options: &Options) -> Result<()> {
    let refuse = |what| {
        Err(Error::Unsupported(format!(
            "{what} over Z, which is not a valuation domain; use Z_(p)"
        )))
    };
    match options.algorithm() {
        Algorithm::Auto if options.trace() => refuse("a trace of the rounds"),
        Algorithm::Auto => Ok(()),
        Algorithm::Generic => refuse("the generic path"),
        Algorithm::Paper => refuse("the paper's loop"),
    }
}

/// A step over a field saturates nothing, so it has no loop and no rounds either.
pub fn require_no_rounds(options: &Options) -> Result<()> {
    match is_as_published(options) || options.trace() {
        true => Err(Error::Unsupported("the paper's loop or a trace, over a field".into())),
        false => Ok(()),
    }
}
