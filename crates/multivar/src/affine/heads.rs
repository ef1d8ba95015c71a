//! What a form looks like at one place of a valuation.

use valsyz_rings::Ufd;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{Place, Tower};

use crate::whole::{Digits, WholeForm};

/// The residue of a form below the first `height` places, divided by the next place as often as it goes.
pub(super) fn head(tower: &Tower, height: usize, form: &WholeForm) -> WholeForm {
    let mut head = Digits::of(tower, height, form).residue;
    let rest = tower.below(height);
    if let Some((place, _)) = rest.top()
        && let Some(order @ 1..) = place.least_order(&mut head.coefficients.iter())
    {
        let power = place.power(order);
        head.coefficients.iter_mut().for_each(|c| *c = rest.ring().cofactor(c, &power));
    }
    head
}

/// The [`head`] of each form.
pub(super) fn heads(tower: &Tower, height: usize, forms: &[WholeForm]) -> Vec<WholeForm> {
    forms.iter().map(|form| head(tower, height, form)).collect()
}
