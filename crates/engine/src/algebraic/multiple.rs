//! A short multiple of a vector over a number field.
//!
//! Z\[a\] has no gcds, and an elimination or a pruning leaves common factors there that can make up all but
//! an n-th of the digits. But the multiples of a vector that have no denominator are a lattice of rank n over
//! Z, and a short vector of that has next to no such factor. A few entries stand for all in finding it.

use valsyz_control::{Context, Result, Shortening};
use valsyz_modules::content;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};
use valsyz_valuation::unstable::{AnyLocal, ExtensionModel};
use valsyz_valuation::{Extension, ValuationDomain};

use super::{Algebra, Number};
use crate::whole::{from_integers, into_integers, of_columns};

/// So many nonzero entries stand for all.
const SAMPLE: usize = 8;

/// A common factor is worth removing if it may be one part in this many of the shortest entry.
const LEAST_SHARE: usize = 8;

/// Divides `list` by an associate of its content, and simplifies it.
pub fn make_primitive(v: &Extension<AnyLocal>, list: &mut [Number]) {
    let divisor = content(v, &*list).filter(|c| !v.is_unit(c)).map(|c| v.small_associate(c));
    if let Some(divisor) = divisor {
        list.iter_mut().for_each(|c| *c = v.ratio(c, &divisor).expect("a content is not zero"));
    }
    v.simplify(&mut list.iter_mut().collect::<Vec<_>>());
}

/// Replaces a vector by a primitive multiple of it, if a shorter one is found at little cost. That is only
/// tried over a number field without parameters.
pub fn shorten_multiple<E>(
    model: &dyn ExtensionModel<E>,
    vector: &mut [&mut E],
    context: Context,
) -> Result<()> {
    let v = model.domain();
    if *v.base().fractions().ring() != AnyUfd::Integers {
        return Ok(());
    }
    let list: Vec<Number> = vector.iter().map(|c| model.lower(c)).collect::<Result<_>>()?;
    let nonzero: Vec<&Number> = list.iter().filter(|c| !c.is_zero()).collect();
    let sample: Vec<Number> =
        nonzero.iter().step_by(nonzero.len().div_ceil(SAMPLE).max(1)).map(|&c| c.clone()).collect();
    if !has_a_long_factor(v, &sample) {
        return Ok(());
    }
    let Some(factor) = shortening_factor(v, &sample, context)? else { return Ok(()) };

    let length = |list: &[Number]| list.iter().map(|c| v.size(c)).sum::<usize>();
    let if_shorter = |list: &[Number]| {
        let mut multiple: Vec<Number> = list.iter().map(|c| v.mul(c, &factor)).collect();
        make_primitive(v, &mut multiple);
        (length(&multiple) < length(list)).then_some(multiple)
    };
    for (place, c) in vector
        .iter_mut()
        .zip(if_shorter(&sample).and_then(|_| if_shorter(&list)).into_iter().flatten())
    {
        **place = model.raise(c)?;
    }
    Ok(())
}

/// Whether the norms of nonzero numbers have a long gcd, as they do if the numbers have a long common
/// factor. Two or three norms refuse most vectors.
fn has_a_long_factor(v: &Extension<AnyLocal>, sample: &[Number]) -> bool {
    let (z, n) = (&AnyUfd::Integers, v.generator().degree());
    let norm = |c: &Number| match c.coefficients() {
        [rational] => z.pow(rational.numerator(), n as u64),
        _ => v.rationaliser(c).1.into_parts().0,
    };
    let (mut gcd, mut shortest) = (z.zero(), usize::MAX);
    sample.iter().map(norm).all(|norm| {
        (gcd, shortest) = (z.gcd(&gcd, &norm), shortest.min(z.size(&norm)));
        !z.is_one(&gcd) && LEAST_SHARE * z.size(&gcd) >= shortest
    })
}

/// The factor that takes nonzero numbers to the shortest of a reduced basis of their whole multiples; `None`
/// if their ratios are rational, since the content does as much then.
fn shortening_factor(
    v: &Extension<AnyLocal>,
    sample: &[Number],
    context: Context,
) -> Result<Option<Number>> {
    let Some(last) = sample.last() else { return Ok(None) };
    let ratios: Vec<Number> = sample.iter().filter_map(|c| v.ratio(c, last)).collect();
    if ratios.iter().all(|ratio| ratio.degree() == Some(0)) {
        return Ok(None);
    }
    // With a rational last entry, the multiples by the powers of a lead in distinct rows.
    let algebra = Algebra::of(v);
    let column = algebra.cleared(ratios).into_iter().map(|c| Poly::constant(algebra.ring(), c));
    let multiples =
        algebra.restricted(&of_columns(sample.len(), vec![column.collect()]), context)?;
    let reduced =
        crate::saturate::over_integers(into_integers(multiples), Shortening::IfCheap, context)?;

    let bits = |column: &Vec<Poly<AnyElement>>| -> usize {
        column.iter().flatten().map(|c| algebra.base().size(c)).sum()
    };
    let shortest = from_integers(reduced).into_columns().into_iter().min_by_key(bits);
    let new_last = shortest.and_then(|column| algebra.vector(&column).pop()?.into_iter().next());
    Ok(new_last.and_then(|c| v.ratio(&algebra.number(c), last)))
}
