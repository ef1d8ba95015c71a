//! Rings of many types behind one: their elements are the variants of an enum, and their methods those of
//! a trait object. Coefficients and polynomials are both treated so.

use valsyz_rings::Ring;

/// A type of element that one variant of the enum `E` holds.
///
/// The methods panic on another variant. A ring only ever sees its own elements, since
/// [`prepare`](crate::operands::prepare) refuses matrices over different rings.
pub(crate) trait Held<E>: Sized + 'static {
    /// What `any` holds.
    fn inside(any: &E) -> &Self;
    /// The same, to be changed.
    fn inside_mut(any: &mut E) -> &mut Self;
    /// The same, without a copy.
    fn unwrapped(any: E) -> Self;
    /// The variant that holds this.
    fn wrapped(self) -> E;
}

#[cold]
pub(crate) fn of_another_ring() -> ! {
    unreachable!("an element belongs to another ring")
}

/// Implements [`Held`] for the type inside each of these variants.
macro_rules! held_by {
    ($any:ident { $($variant:ident: $type:ty),* $(,)? }) => {$(
        impl $crate::erased::Held<$any> for $type {
            fn inside(any: &$any) -> &Self {
                if let $any::$variant(it) = any { it } else { $crate::erased::of_another_ring() }
            }
            fn inside_mut(any: &mut $any) -> &mut Self {
                if let $any::$variant(it) = any { it } else { $crate::erased::of_another_ring() }
            }
            fn unwrapped(any: $any) -> Self {
                if let $any::$variant(it) = any { it } else { $crate::erased::of_another_ring() }
            }
            fn wrapped(self) -> $any {
                $any::$variant(self)
            }
        }
    )*};
}
pub(crate) use held_by;

/// Implements [`Held`] for each enum itself, as a wrapper on a run-time ring needs.
macro_rules! held_by_itself {
    ($($any:ident),*) => {$(
        impl $crate::erased::Held<$any> for $any {
            fn inside(any: &$any) -> &Self {
                any
            }
            fn inside_mut(any: &mut $any) -> &mut Self {
                any
            }
            fn unwrapped(any: $any) -> Self {
                any
            }
            fn wrapped(self) -> $any {
                self
            }
        }
    )*};
}
pub(crate) use held_by_itself;

/// A ring whose methods take and give the enum that holds its elements.
pub(crate) struct Erased<R>(pub R);

/// The methods of [`Ring`], for a trait object.
pub(crate) trait Arithmetic<E>: Send + Sync {
    fn zero(&self) -> E;
    fn one(&self) -> E;
    fn add(&self, a: &E, b: &E) -> E;
    fn sub(&self, a: &E, b: &E) -> E;
    fn neg(&self, a: &E) -> E;
    fn mul(&self, a: &E, b: &E) -> E;
    fn is_zero(&self, a: &E) -> bool;
    fn is_one(&self, a: &E) -> bool;
    fn equal(&self, a: &E, b: &E) -> bool;
    fn integer(&self, n: i64) -> E;
    fn pow(&self, a: &E, n: u64) -> E;
    fn add_product(&self, sum: &mut E, a: &E, b: &E);
    fn add_convolution(&self, sum: &mut [E], a: &[E], b: &[E]);
    fn size(&self, a: &E) -> usize;
}

impl<E, R: Ring<Element: Held<E>>> Arithmetic<E> for Erased<R> {
    fn zero(&self) -> E {
        self.0.zero().wrapped()
    }
    fn one(&self) -> E {
        self.0.one().wrapped()
    }
    fn add(&self, a: &E, b: &E) -> E {
        self.0.add(Held::inside(a), Held::inside(b)).wrapped()
    }
    fn sub(&self, a: &E, b: &E) -> E {
        self.0.sub(Held::inside(a), Held::inside(b)).wrapped()
    }
    fn neg(&self, a: &E) -> E {
        self.0.neg(Held::inside(a)).wrapped()
    }
    fn mul(&self, a: &E, b: &E) -> E {
        self.0.mul(Held::inside(a), Held::inside(b)).wrapped()
    }
    fn is_zero(&self, a: &E) -> bool {
        self.0.is_zero(Held::inside(a))
    }
    fn is_one(&self, a: &E) -> bool {
        self.0.is_one(Held::inside(a))
    }
    fn equal(&self, a: &E, b: &E) -> bool {
        self.0.equal(Held::inside(a), Held::inside(b))
    }
    fn integer(&self, n: i64) -> E {
        self.0.integer(n).wrapped()
    }
    fn pow(&self, a: &E, n: u64) -> E {
        self.0.pow(Held::inside(a), n).wrapped()
    }
    fn add_product(&self, sum: &mut E, a: &E, b: &E) {
        self.0.add_product(Held::inside_mut(sum), Held::inside(a), Held::inside(b));
    }

    /// The ring's own fast product needs lists of its own elements, and so copies.
    fn add_convolution(&self, sum: &mut [E], a: &[E], b: &[E]) {
        if let ([constant], other) | (other, [constant]) = (a, b) {
            let nonzero = sum.iter_mut().zip(other).filter(|(_, c)| !self.is_zero(c));
            return nonzero.for_each(|(place, c)| self.add_product(place, constant, c));
        }
        let copy = |list: &[E]| Vec::from_iter(list.iter().map(|c| R::Element::inside(c).clone()));
        let take = |c| std::mem::replace(R::Element::inside_mut(c), self.0.zero());
        let mut own_sum = Vec::from_iter(sum.iter_mut().map(take));
        self.0.add_convolution(&mut own_sum, &copy(a), &copy(b));
        sum.iter_mut().zip(own_sum).for_each(|(place, c)| *R::Element::inside_mut(place) = c);
    }

    fn size(&self, a: &E) -> usize {
        self.0.size(Held::inside(a))
    }
}

/// Implements methods of a trait by the methods of the same names of a field of `self`.
macro_rules! forward {
    ($field:ident: $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self $(, $argument: $type)*) $(-> $output)? {
            self.$field.$name($($argument),*)
        }
    )*};
}
pub(crate) use forward;

/// The methods of [`Ring`] but `size`, by those of a field of `self`.
macro_rules! forward_arithmetic {
    ($field:ident) => {
        $crate::erased::forward! { $field:
            fn zero() -> Self::Element;
            fn one() -> Self::Element;
            fn add(a: &Self::Element, b: &Self::Element) -> Self::Element;
            fn sub(a: &Self::Element, b: &Self::Element) -> Self::Element;
            fn neg(a: &Self::Element) -> Self::Element;
            fn mul(a: &Self::Element, b: &Self::Element) -> Self::Element;
            fn is_zero(a: &Self::Element) -> bool;
            fn is_one(a: &Self::Element) -> bool;
            fn equal(a: &Self::Element, b: &Self::Element) -> bool;
            fn integer(n: i64) -> Self::Element;
            fn pow(a: &Self::Element, n: u64) -> Self::Element;
            fn add_product(sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);
            fn add_convolution(sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]);
        }
    };
}
pub(crate) use forward_arithmetic;
