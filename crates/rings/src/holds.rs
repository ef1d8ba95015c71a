//! Lists whose members wrap the elements of a ring.

/// An element of type `E`, as it is or inside an [`AnyElement`](crate::any::AnyElement).
///
/// The products of polynomials take lists of these, so that a list need not be unwrapped first.
pub(crate) trait Holds<E> {
    fn held(&self) -> &E;
    fn held_mut(&mut self) -> &mut E;
}

impl<E> Holds<E> for E {
    #[inline]
    fn held(&self) -> &E {
        self
    }
    #[inline]
    fn held_mut(&mut self) -> &mut E {
        self
    }
}
