//! What the modular engine takes from a domain: a description of it, as data.

use crate::tower::{AnyFraction, AnyLocal};
use crate::valuations::Sealed;
use crate::{Fraction, Fractions, Result, Ufd, Valuation, ValuationDomain};

/// An isomorphism between a subring of a domain with elements `E`, and an [`AnyLocal`].
///
/// It must respect divisibility. The engine is written for [`AnyLocal`] alone, so a job lowers its
/// input, computes there, and raises the result. The maps fail only if they are a user's, and wrong.
pub trait EngineModel<E>: Sync {
    /// The domain that stands in for the subring.
    fn domain(&self) -> &AnyLocal;
    /// The image of an element of the subring, or of its fraction field.
    fn lower(&self, a: &E) -> Result<AnyFraction>;
    /// The inverse of [`EngineModel::lower`].
    fn raise(&self, a: AnyFraction) -> Result<E>;

    /// Whether the two valuations are known to agree. If not, a residual rank is taken in the domain.
    fn has_proven_valuation(&self) -> bool {
        true
    }
}

/// An [`EngineModel`] of any type.
pub type BoxedModel<'a, E> = Box<dyn EngineModel<E> + 'a>;

/// A valuation domain that valsyz ships: a [`Local`](crate::Local) or a [`Puiseux`](crate::Puiseux).
///
/// This trait is sealed.
pub trait Shipped: Sealed + ValuationDomain + 'static {
    /// **Unstable.** The model of a subring that holds `inputs`.
    fn model_for(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> BoxedModel<'static, Self::Element>;
}

/// The model of a [`Local`](crate::Local) domain over the ring `R`: itself, with its type erased.
pub(crate) struct Erased<R> {
    field: Fractions<R>,
    domain: AnyLocal,
}

impl<R: Ufd> Erased<R> {
    pub fn of<W: Valuation<Ring = R>>(valuation: &W) -> Self {
        let field = Fractions::new(valuation.ring().clone());
        Self { field, domain: valuation.tower().into_domain() }
    }
}

impl<R: Ufd> EngineModel<Fraction<R::Element>> for Erased<R> {
    fn domain(&self) -> &AnyLocal {
        &self.domain
    }
    fn lower(&self, a: &Fraction<R::Element>) -> Result<AnyFraction> {
        Ok(self.field.erase(a))
    }
    fn raise(&self, a: AnyFraction) -> Result<Fraction<R::Element>> {
        Ok(self.field.restore(a))
    }
}
