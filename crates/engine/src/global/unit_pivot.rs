//! Pruning over Z needs a pivot ±1, and there may be none at first.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use valsyz_control::Context;
use valsyz_control::work::{Account, Result};
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Int, Integer};
use valsyz_valuation::unstable::AnyFraction;

type IntegerPencil<'a> = Pencil<'a, Fractions<AnyUfd>>;

/// Makes one of the C_ij ±1. They are integers with no common factor, so Euclid's steps among the
/// w's and among the z's get there. These steps are unimodular, and harm no prime.
///
/// In the code, `(j, i)` is the coefficient of the z with number i in X·w_j.
pub(crate) fn make_unit_pivot(
    pencil: &mut IntegerPencil,
    account: &dyn Account,
    context: Context,
) -> Result<()> {
    let field = Fractions::new(AnyUfd::Integers);
    let integer = |c: &AnyFraction| c.numerator().constant().clone();
    let at = |pencil: &IntegerPencil, j, i| pencil.entry(j, i).map_or_else(Int::zero, integer);
    while let Some(((j, i), pivot)) = pencil
        .entries()
        .map(|(place, c)| (place, integer(c)))
        .min_by_key(|(place, c)| (c.abs(), *place))
    {
        context.report("bits of a pivot", pivot.bit_length())?;
        let nearest_quotient = |c: Int| field.whole(nearest_quotient(&c, &pivot).into());
        // The least entry that the pivot does not divide, if possible in its row or column.
        let entries = pencil.entries().map(|(place, c)| (place, integer(c)));
        let others = entries.filter(|(_, c)| !c.is_multiple_of(&pivot));
        let Some(((l, k), _)) = others.min_by_key(|((l, k), c)| (*l != j && *k != i, c.abs(), *l))
        else {
            break;
        };
        account.spend(pencil.work_to_subtract(l, &field.whole(pivot.clone().into()), j))?;
        if k == i {
            pencil.subtract(l, &nearest_quotient(at(pencil, l, i)), j);
        } else if l == j {
            pencil.subtract(i, &nearest_quotient(-at(pencil, j, k)), k);
        } else {
            // Relation l gets the pivot itself at z_i, next to an entry that it does not divide.
            pencil.subtract(l, &nearest_quotient(at(pencil, l, i) - &pivot), j);
            pencil.subtract(i, &nearest_quotient(-at(pencil, l, k)), k);
        }
    }
    Ok(())
}

/// The integer that is nearest to a/b.
pub(crate) fn nearest_quotient(a: &Int, b: &Int) -> Int {
    (a.plus(a) + b).div_floor(&b.plus(b))
}
