//! Models: how a domain reaches the modular engine.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | [`Model`], which a user writes: maps to a shipped domain and back |
//! | `engine` | [`EngineModel`], which the engine takes: maps to the one domain that it knows |
//! | `checked` | The second made from the first, with the checks on what passes through it |

mod checked;
mod engine;

use std::fmt;

pub(crate) use checked::Checked;
pub use checked::OTHER_VALUATION;
pub(crate) use engine::Erased;
pub use engine::{BoxedModel, EngineModel, Shipped};

use crate::Result;
use crate::tower::{AnyFraction, AnyLocal};

/// An isomorphism from a subring of a domain with elements `E` to a shipped domain.
///
/// A domain returns one from [`ValuationDomain::model`](crate::ValuationDomain::model). A job then
/// *lowers* its input, computes as for the shipped domain, and *raises* the result. That costs a few
/// conversions of each coefficient, and checks in the domain's own arithmetic:
///
/// - The prime and the parameters of the model are non-units of the domain, in the same order.
/// - Each coefficient comes back from the opposite map, and is a unit on both sides or on neither.
/// - Each small coefficient, and each that is far larger than all before it, is built again from its
///   digits by the domain's `add` and `mul`. Each other one keeps its distance to a near neighbour.
/// - If the residue field is Q, or the rank is 2 or more, those tests cannot fix the valuation. In one
///   variable the residues of the basis are then shown to be independent in the domain itself. In
///   several, the model serves only for spans and kernels.
///
/// If a check fails, so does the job, with [`Error::Inconsistent`](crate::Error::Inconsistent).
/// [`laws::check_domain`](crate::laws::check_domain) names the law and a counterexample. Only maps
/// that shift some long coefficients together with their neighbours, and are right on the others, could
/// pass all this. `certify_syzygies` excludes that too.
///
/// ```
/// use valsyz_valuation::{Element, Model, Ring, Zp};
///
/// // For Z_(3)[√3], as pairs (a, b) for a + b·√3: the subring Z_(3).
/// fn model(q: &Zp) -> Model<'_, [Element<Zp>; 2]> {
///     Model::new(q.clone(), |[a, b]: &[_; 2]| q.is_zero(b).then(|| a.clone()), |a| [a.clone(), q.zero()])
/// }
/// # let _ = model(&Zp::new(3)?);
/// # Ok::<(), valsyz_valuation::Error>(())
/// ```
pub struct Model<'a, E> {
    maps: Box<dyn Maps<E> + 'a>,
}

impl<'a, E: 'a> Model<'a, E> {
    /// The model in `shipped`. `lower` gives `None` for an element outside the subring, and input
    /// with such an element takes the generic path. `raise` is its inverse.
    ///
    /// Both are called on any thread. They see fractions outside the domain only if the input has such.
    pub fn new<S: Shipped>(
        shipped: S,
        lower: impl Fn(&E) -> Option<S::Element> + Send + Sync + 'a,
        raise: impl Fn(&S::Element) -> E + Send + Sync + 'a,
    ) -> Self {
        Self { maps: Box::new(UserMaps { shipped, lower, raise }) }
    }

    /// The maps for the engine, unchecked; `None` if an input is outside the subring.
    pub(crate) fn for_inputs(
        self,
        inputs: &mut dyn Iterator<Item = &E>,
    ) -> Option<BoxedModel<'a, E>> {
        self.maps.for_inputs(inputs)
    }
}

impl<E> fmt::Debug for Model<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Model").finish_non_exhaustive()
    }
}

/// [`UserMaps`], without their types.
trait Maps<E> {
    fn for_inputs<'a>(
        self: Box<Self>,
        inputs: &mut dyn Iterator<Item = &E>,
    ) -> Option<BoxedModel<'a, E>>
    where
        Self: 'a;
}

struct UserMaps<S, L, R> {
    shipped: S,
    lower: L,
    raise: R,
}

impl<E, S: Shipped, L, R> Maps<E> for UserMaps<S, L, R>
where
    L: Fn(&E) -> Option<S::Element> + Sync,
    R: Fn(&S::Element) -> E + Sync,
{
    fn for_inputs<'a>(
        self: Box<Self>,
        inputs: &mut dyn Iterator<Item = &E>,
    ) -> Option<BoxedModel<'a, E>>
    where
        Self: 'a,
    {
        let lowered: Vec<_> = inputs.map(&self.lower).collect::<Option<_>>()?;
        let inner = self.shipped.model_for(&mut lowered.iter());
        Some(Box::new(Composed { lower: self.lower, raise: self.raise, inner }))
    }
}

/// The user's maps to a shipped domain with elements `T`, and then that domain's own.
struct Composed<L, R, T> {
    lower: L,
    raise: R,
    inner: BoxedModel<'static, T>,
}

impl<E, T, L, R> EngineModel<E> for Composed<L, R, T>
where
    L: Fn(&E) -> Option<T> + Sync,
    R: Fn(&T) -> E + Sync,
{
    fn domain(&self) -> &AnyLocal {
        self.inner.domain()
    }
    fn lower(&self, a: &E) -> Result<AnyFraction> {
        self.inner.lower(&(self.lower)(a).ok_or(checked::NOT_INVERSE)?)
    }
    fn raise(&self, a: AnyFraction) -> Result<E> {
        Ok((self.raise)(&self.inner.raise(a)?))
    }
}
