//! The choice between lifting and Buchberger's algorithm over the fraction field.
//!
//! A lift pays for the determinant of a block, however small its result is. On sparse forms
//! Buchberger's algorithm often needs no large number at all, and on dense ones it swells. So before
//! each costly lift it gets a share of that cost. Costs are counted and not timed, so equal input
//! takes the same route.

use valsyz_rings::{Error, Fractions, Integer, Result, Ring, Ufd};

use crate::form::{Form, Scope};
use crate::groebner::Module;
use crate::macaulay::{Macaulay, Multiple};

/// Lifts that are expected to take fewer nanoseconds just go ahead.
const CHEAP: u64 = 4_000_000;

/// The rival gets this fraction of a lift's cost. Where it wins, it mostly wins by far more.
const SHARE: u64 = 6;

/// Is told the cost of the next lift, and fails if that lift is not to be made.
pub(super) type Gate<'a> = dyn FnMut(u64) -> Result<()> + 'a;

type Rival<F> = fn(&F, Scope, Vec<Form<<F as Ring>::Element>>) -> Found<F>;
type Found<R> = Result<Module<<R as Ring>::Element>>;

/// The result of `lifting`, or that of `rival` if it finishes first or the lift passes a limit.
pub(super) fn race<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
    rival: Rival<Fractions<R>>,
    lifting: &mut dyn FnMut(&mut Gate) -> Found<R>,
) -> Found<R> {
    let field = Fractions::new(ring.clone());
    let run = |budget: u64| {
        let forms = forms.iter().map(|form| form.map(&field, |c| field.whole(c.clone())));
        rival(&field, Scope { budget, ..scope }, forms.collect())
    };
    // A gcd of polynomials costs about this much more than one of integers of the same size.
    let weight = if ring.parameters().is_empty() { 1 } else { 10 };
    let (mut early, mut next) = (None, CHEAP);
    let lifted = lifting(&mut |cost| {
        if cost < next {
            return Ok(());
        }
        next = cost.saturating_mul(4);
        match run(cost / SHARE / weight) {
            Err(Error::Limit(_)) => Ok(()),
            result => {
                early = Some(result);
                Err(Error::Cancelled)
            }
        }
    });
    let Module { forms, series } = match (early, lifted) {
        (Some(result), _) => result?,
        (None, Err(Error::Limit(_))) => run(u64::MAX)?,
        (None, lifted) => return lifted,
    };
    let whole = |form: &Form<_>| {
        form.with(field.clear_denominators(&form.coefficients.iter().collect::<Vec<_>>()).0)
    };
    Ok(Module { forms: forms.iter().map(whole).collect(), series })
}

/// Roughly the nanoseconds that the kernel of these multiples takes: an elimination for each prime
/// and point that their determinant needs.
pub(super) fn cost<R: Ufd>(
    ring: &R,
    block: &Macaulay,
    multiples: &[&Multiple],
    forms: &[Form<R::Element>],
) -> u64 {
    let (rows, columns) = (block.terms.len() as f64, multiples.len() as f64);
    let mut uses = vec![0.0; forms.len()];
    multiples.iter().for_each(|m| uses[m.source] += rows.min(columns) / columns);
    // The number of points for each parameter, and last the number of primes.
    let mut sides = vec![1.0; ring.parameters().len() + 1];
    for (form, uses) in forms.iter().zip(uses) {
        let (mut highest, mut bits) = (vec![0; sides.len() - 1], 0);
        for c in &form.coefficients {
            ring.for_each_term(c, |exponents, n| {
                highest.iter_mut().zip(exponents).for_each(|(high, &e)| *high = e.max(*high));
                bits = n.bit_length().max(bits);
            });
        }
        let primes = if ring.characteristic().is_none() { bits as f64 / 28.0 } else { 0.0 };
        let own = highest.iter().map(|&e| e as f64).chain([primes]);
        sides.iter_mut().zip(own).for_each(|(side, own)| *side += uses * own);
    }
    (sides.iter().product::<f64>() * rows * columns * (10.0 + rows.min(columns) / 8.0)) as u64
}
