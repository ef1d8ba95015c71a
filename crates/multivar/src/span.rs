//! Forms over one field, in its fastest arithmetic, for the questions whose answers are numbers.

use valsyz_arith::field::GaloisField;
use valsyz_control::work::Result;
use valsyz_groebner::unstable::{
    AnyField, AsField, BettiNumbers, Goal, Reduction, basis_over_field, betti_numbers,
};

use crate::ambient::AmbientModule;
use crate::form::Form;

/// A term, as its row and its exponents.
pub(crate) type Lead = (usize, Vec<u32>);

/// The span of some forms, with the type of the field hidden.
pub(crate) trait Span {
    /// The leading terms of the Gröbner basis that `goal` asks for. A last variable that the goal lacks is set to 1.
    fn leads(&self, ambient: AmbientModule, goal: &Goal) -> Result<Vec<Lead>>;

    /// The Betti numbers of the cokernel: all, or those at the `wanted` levels and degrees.
    fn betti(
        &self,
        ambient: AmbientModule,
        wanted: Option<&[(usize, u32)]>,
    ) -> Result<BettiNumbers>;
}

/// Forms over the field of a reduction.
pub(crate) struct Spanned<R: Reduction> {
    pub reduction: R,
    pub forms: Vec<Form<R::Element>>,
}

impl<R: Reduction> Span for Spanned<R> {
    fn leads(&self, ambient: AmbientModule, goal: &Goal) -> Result<Vec<Lead>> {
        let columns =
            Vec::from_iter(self.forms.iter().map(|it| it.column(goal.module.variables())));
        let basis = basis_over_field(&self.reduction, ambient.work(), goal, &columns)?;
        Ok(basis.iter().map(|column| (column[0].row, column[0].exponents.to_vec())).collect())
    }

    fn betti(
        &self,
        ambient: AmbientModule,
        wanted: Option<&[(usize, u32)]>,
    ) -> Result<BettiNumbers> {
        let columns = self.forms.iter().map(|it| it.column(ambient.variables)).collect();
        betti_numbers(&self.reduction, ambient.work(), ambient.module(), columns, wanted)
    }
}

/// Forms over a finite field whose elements are no single words.
pub(crate) struct OverGaloisField<F: GaloisField> {
    pub field: F,
    pub forms: Vec<Form<F::Element>>,
}

impl<F: GaloisField> OverGaloisField<F> {
    fn spanned(&self) -> Spanned<AnyField<AsField<'_, F>>> {
        Spanned { reduction: AnyField::finite(AsField(&self.field)), forms: self.forms.clone() }
    }
}

impl<F: GaloisField> Span for OverGaloisField<F> {
    fn leads(&self, ambient: AmbientModule, goal: &Goal) -> Result<Vec<Lead>> {
        self.spanned().leads(ambient, goal)
    }

    fn betti(
        &self,
        ambient: AmbientModule,
        wanted: Option<&[(usize, u32)]>,
    ) -> Result<BettiNumbers> {
        self.spanned().betti(ambient, wanted)
    }
}
