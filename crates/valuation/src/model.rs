//! How a domain reaches the modular engine: it gives a description of itself, as data.

use crate::tower::{AnyFraction, AnyLocal};
use crate::{Fraction, Ufd, Valuation};

/// An isomorphism between a subring of a domain with elements `E`, and an [`AnyLocal`].
///
/// It must respect divisibility. The engine is written for [`AnyLocal`] alone, so a job lowers its
/// input, computes there, and raises the result.
pub trait Model<E>: Sync {
    /// The domain that stands in for the subring.
    fn domain(&self) -> &AnyLocal;
    /// The image of an element of the subring, or of its fraction field.
    fn lower(&self, a: &E) -> AnyFraction;
    /// The inverse of [`Model::lower`].
    fn raise(&self, a: AnyFraction) -> E;
}

/// The model of a [`Local`](crate::Local) domain over the ring `R`: itself, with its type erased.
pub(crate) struct Erased<'a, R> {
    ring: &'a R,
    domain: AnyLocal,
}

impl<'a, R> Erased<'a, R> {
    pub fn of<W: Valuation<Ring = R>>(valuation: &'a W) -> Self {
        Self { ring: valuation.ring(), domain: valuation.tower().into_domain() }
    }
}

impl<R: Ufd> Model<Fraction<R::Element>> for Erased<'_, R> {
    fn domain(&self) -> &AnyLocal {
        &self.domain
    }
    fn lower(&self, a: &Fraction<R::Element>) -> AnyFraction {
        a.map_parts(|part| self.ring.erase(part))
    }
    fn raise(&self, a: AnyFraction) -> Fraction<R::Element> {
        a.into_mapped_parts(|part| self.ring.restore(part))
    }
}
