//! A number outside whose primes generators over Q generate over Z_(p) too.

use std::sync::{Arc, Mutex};

use num_integer::Integer as _;
use num_traits::One;
use valsyz_control::work::Result;
use valsyz_engine::global::TrialDivision;
use valsyz_groebner::unstable::Whole;
use valsyz_rings::{Error, Int, Integers};

use crate::ambient::AmbientModule;
use crate::f4::groebner_basis;
use crate::form::{Form, select};
use crate::term::Term;
use crate::whole::WholeForm;

/// The numbers of some of `forms` that generate over Q, and such a number for those. The bound of `ambient` is the series
/// of their span.
pub(super) fn generators_and_doubts(
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<(Vec<usize>, Int)> {
    let (needed, first) = product_of_pivots(ambient, forms)?;
    if TrialDivision::of(&first, ambient.context)?.rest.is_one() {
        return Ok((needed, first));
    }
    // Most primes of a pivot only spoil that one order. The reverse order has pivots of its own.
    let shifts = Vec::from_iter(ambient.shifts.iter().rev().copied());
    let term =
        |it: &Term| Term::new(it.exponents().iter().rev().copied(), shifts.len() - 1 - it.row());
    let reversed = |form: WholeForm| {
        Form::sorted(form.degree, form.terms.iter().map(term).collect(), form.coefficients)
    };
    let forms = Vec::from_iter(select(forms, &needed).into_iter().map(reversed));
    let (_, second) = product_of_pivots(AmbientModule { shifts: &shifts, ..ambient }, &forms)?;
    Ok((needed, first.gcd(&second)))
}

/// The forms that an exact Gröbner basis needs, and the product of all that it divides by.
fn product_of_pivots(ambient: AmbientModule, forms: &[WholeForm]) -> Result<(Vec<usize>, Int)> {
    let pivots = Arc::new(Mutex::new(Vec::new()));
    let integers = |form: &WholeForm| form.map(&Integers::new(), |c| c.constant().clone());
    let basis = groebner_basis(
        Whole::listing(pivots.clone()),
        ambient,
        forms.iter().map(integers).collect(),
    )?;
    if basis.leading.gap(ambient)?.is_some() {
        return Err(
            Error::Inconsistent("generators over Q do not reach their Hilbert series").into()
        );
    }
    let mut pivots = std::mem::take(&mut *pivots.lock().expect("nothing panics under this lock"));
    pivots.extend(basis.forms.into_iter().filter_map(|form| form.coefficients.into_iter().next()));
    pivots.sort_unstable();
    pivots.dedup();
    Ok((basis.leading.needed, product(&pivots)))
}

/// By halves, so that the long products are few.
fn product(numbers: &[Int]) -> Int {
    match numbers {
        [] => Int::one(),
        [only] => only.clone(),
        _ => {
            let (low, high) = numbers.split_at(numbers.len() / 2);
            product(low) * product(high)
        }
    }
}
