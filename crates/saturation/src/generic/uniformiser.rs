//! The search for a small non-unit π to stand in for a uniformiser, which a domain need not have or name.

use valsyz_control::Context;
use valsyz_control::sort::sort_by_key;
use valsyz_modules::content;
use valsyz_polyvec::unstable::bits;
use valsyz_rings::Result;
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::residue_characteristic;

/// The characteristic of the residue field as an element, if that is not 0 and at most `most`.
pub(super) fn residue_prime<V: ValuationDomain>(v: &V, most: usize) -> Option<V::Element> {
    residue_characteristic(v, most).map(|(_, p)| p).filter(|p| !v.is_zero(p))
}

/// The nonzero non-units at hand, the shortest first: the residue prime if it is at most `most_prime`,
/// and those among `elements`.
pub fn small_non_units<V: ValuationDomain>(
    v: &V,
    elements: &[&V::Element],
    most_prime: usize,
) -> Vec<V::Element> {
    let mut non_units = Vec::from_iter(residue_prime(v, most_prime));
    non_units.extend(elements.iter().map(|&c| c.clone()));
    non_units.retain(|c| !v.is_zero(c) && !v.is_unit(c));
    sort_by_key(&mut non_units, |c| bits(v, c));
    non_units
}

/// The first element of the least value, among `candidates` and then `bound`.
pub(super) fn least<'e, V: ValuationDomain>(
    v: &V,
    candidates: &'e [V::Element],
    bound: &'e V::Element,
) -> &'e V::Element {
    content(v, candidates.iter().chain([bound])).unwrap_or(bound)
}

/// The first of π, π², π⁴, … that `bound` divides, or the last that is worth trying.
pub(super) fn power_towards<V: ValuationDomain>(
    v: &V,
    pi: &V::Element,
    bound: &V::Element,
    context: Context,
) -> Result<V::Element> {
    let (mut power, mut digits) = (pi.clone(), 1);
    let most_digits = context.tuning.most_digits_in_passes;
    while !v.divides(bound, &power) && may_grow(v, &power, digits, most_digits, bound) {
        context.report("digits", digits)?;
        (power, digits) = (v.mul(&power, &power), 2 * digits);
    }
    Ok(power)
}

/// Whether `power`, which is π^`digits`, is worth squaring as a divisor of `dividend`. In higher rank
/// every power may go in. That shows when they get far longer than the dividend, since an element is
/// rarely shorter than its order.
pub(super) fn may_grow<V: ValuationDomain>(
    v: &V,
    power: &V::Element,
    digits: usize,
    most_digits: usize,
    dividend: &V::Element,
) -> bool {
    /// Lower powers are not measured, and higher ones may be this many times as long as the dividend.
    const MARGIN: usize = 8;
    digits < most_digits && (digits < MARGIN || bits(v, power) <= MARGIN * bits(v, dividend))
}
