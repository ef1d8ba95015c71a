//! The ring of the coefficients of whole forms, with or without an algebraic element.

use valsyz_arith::lift::Lifter;
use valsyz_control::Context;
use valsyz_engine::algebraic::Algebra;
use valsyz_rings::unstable::{AnyElement, AnyUfd, lifter};

use crate::whole::WholeForm;

/// R, or R\[a\] with a as its outermost parameter.
#[derive(Clone, Copy)]
pub(crate) struct Scalars<'a> {
    pub ring: &'a AnyUfd,
    pub algebra: Option<&'a Algebra>,
}

impl<'a> From<&'a AnyUfd> for Scalars<'a> {
    fn from(ring: &'a AnyUfd) -> Self {
        Self { ring, algebra: None }
    }
}

impl<'a> From<&'a Algebra> for Scalars<'a> {
    fn from(algebra: &'a Algebra) -> Self {
        Self { ring: algebra.ring(), algebra: Some(algebra) }
    }
}

impl<'a> Scalars<'a> {
    /// The ring R of the coordinates.
    pub fn base(self) -> &'a AnyUfd {
        self.algebra.map_or(self.ring, Algebra::base)
    }

    /// Whether they are GF(p) or GF(q). Forms are then their own image.
    pub fn is_finite_field(self) -> bool {
        self.base().is_finite_field()
    }

    /// Whether they are Z.
    pub fn is_integers(self) -> bool {
        self.algebra.is_none() && *self.ring == AnyUfd::Integers
    }

    pub fn lifter(self, elements: &[&AnyElement], context: Context<'a>) -> Lifter<'a> {
        lifter(self.ring, elements, context).modulo(self.algebra.map(Algebra::minimal_polynomial))
    }

    /// A form that products have been taken for, with its powers of a reduced.
    pub fn reduced(self, form: WholeForm) -> WholeForm {
        match self.algebra {
            Some(algebra) => form.map(self.ring, |c| algebra.reduced(c)),
            None => form,
        }
    }
}
