//! Small multipliers and small divisors, as far as the domain allows.
//!
//! A multiplier has to be right only modulo a non-unit, and a divisor only up to a unit. Rounding
//! cannot make an answer wrong: whatever it gives, the vectors are combined and divided exactly.

use valsyz_control::Context;
use valsyz_modules::content;
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::bits;
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::residue_characteristic;

use super::classes::Classes;

/// Why the rounds gave no result.
pub(super) enum Failure {
    /// An element has a class or a value that the table lacks. Exact multipliers must take over.
    CannotRound,
    Failed(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

enum Method<E> {
    /// The domain's `small_remainder`, modulo this element.
    Remainders(E),
    /// A table of the classes modulo the maximal ideal.
    Table(Classes<E>),
    /// No rounding.
    Exact,
}

pub(super) struct Rounding<'a, V: ValuationDomain> {
    pub domain: &'a V,
    method: Method<V::Element>,
    /// A small non-unit π, of the least value that was seen and whose powers bound the divisors. It is a
    /// uniformiser if the domain has one and the input shows it.
    pi: Option<V::Element>,
    /// The highest power of π that is tried as a divisor. In higher rank all of them may go in.
    most_digits: usize,
}

impl<'a, V: ValuationDomain> Rounding<'a, V> {
    pub fn exact(domain: &'a V) -> Self {
        Self { domain, method: Method::Exact, pi: None, most_digits: 0 }
    }

    /// For the residues of `matrix`, and no divisions.
    pub fn for_residues(domain: &'a V, matrix: &PolyMatrix<V>, context: Context) -> Self {
        let elements: Vec<_> = matrix.entries().flat_map(Poly::coefficients).collect();
        let non_unit = elements.iter().find(|c| !domain.is_zero(c) && !domain.is_unit(c));
        let method = match non_unit.filter(|m| domain.small_remainder(&domain.one(), m).is_some()) {
            Some(&modulus) => Method::Remainders(modulus.clone()),
            None => Classes::generated_by(domain, &elements, context.tuning.most_residue_classes)
                .map_or(Method::Exact, Method::Table),
        };
        Self { method, ..Self::exact(domain) }
    }

    /// For a saturation in which all divisors divide a power of the non-unit `bound`. The small
    /// elements are taken from the coefficients of `source`.
    pub fn for_saturation(
        domain: &'a V,
        source: &PolyMatrix<V>,
        bound: &V::Element,
        context: Context,
    ) -> Result<Self> {
        let tuning = context.tuning;
        let coefficients = source.entries().flat_map(Poly::coefficients);
        let elements: Vec<_> = coefficients.filter(|c| domain.contains(c)).collect();
        let has_remainders = domain.small_remainder(&domain.one(), bound).is_some();
        let table = (!has_remainders)
            .then(|| Classes::generated_by(domain, &elements, tuning.most_residue_classes))
            .flatten();
        if !has_remainders && table.is_none() {
            return Ok(Self::exact(domain));
        }

        let mut non_units: Vec<_> = residue_characteristic(domain, tuning.most_residue_classes)
            .map(|(_, p)| p)
            .into_iter()
            .collect();
        for c in elements {
            let class = table.as_ref().and_then(|table| table.representative(domain, c));
            non_units.push(class.map_or_else(|| c.clone(), |class| domain.sub(c, class)));
        }
        non_units.retain(|c| !domain.is_zero(c) && !domain.is_unit(c));
        // Of those with the least value, the first is taken.
        non_units.sort_by_cached_key(|c| bits(domain, c));

        let most_digits = tuning.most_digits_in_passes;
        loop {
            let least = content(domain, non_units.iter().chain([bound])).unwrap_or(bound);
            let pi = if has_remainders { small_associate(domain, least)? } else { least.clone() };
            let (mut power, mut digits) = (pi.clone(), 1);
            while !domain.divides(bound, &power)
                && may_grow(domain, &power, digits, most_digits, bound)
            {
                context.report("digits", digits)?;
                (power, digits) = (domain.mul(&power, &power), 2 * digits);
            }
            if domain.divides(bound, &power) {
                let method = table.map_or_else(|| Method::Remainders(pi.clone()), Method::Table);
                return Ok(Self { domain, method, pi: Some(pi), most_digits });
            }
            if !has_remainders {
                return Ok(Self::exact(domain));
            }
            // The powers of π fall short, as they do in higher rank. The next π lies beyond them.
            non_units.retain(|c| !domain.divides(c, &power));
        }
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.method, Method::Exact)
    }

    /// A small element that is congruent to `a`.
    pub fn round(&self, a: &V::Element) -> Result<V::Element, Failure> {
        match &self.method {
            Method::Remainders(modulus) => Ok(remainder(self.domain, a, modulus)?),
            Method::Table(table) => {
                table.representative(self.domain, a).cloned().ok_or(Failure::CannotRound)
            }
            Method::Exact => Ok(a.clone()),
        }
    }

    /// Divides `list`, which is not all zero, by its content or by an associate of that. Returns the
    /// divisor.
    pub fn make_primitive(&self, list: &mut Vec<V::Element>) -> Result<V::Element, Failure> {
        let v = self.domain;
        let divisor = self.divide_by_powers_of_pi(list);
        if list.iter().any(|c| v.is_unit(c)) {
            return Ok(divisor);
        }
        let broken = || Error::Inconsistent("a vector has no content");
        let content = content(v, &*list).ok_or_else(broken)?;
        let rest = match self.method {
            Method::Remainders(_) => small_associate(v, content)?,
            Method::Table(_) => return Err(Failure::CannotRound),
            Method::Exact => content.clone(),
        };
        *list =
            list.iter().map(|c| v.quotient(c, &rest)).collect::<Option<_>>().ok_or_else(broken)?;
        Ok(v.mul(&divisor, &rest))
    }

    /// Divides `list` by the highest power of π that goes in, and returns that. Unlike a search for the
    /// content, this never divides one large element by another.
    fn divide_by_powers_of_pi(&self, list: &mut Vec<V::Element>) -> V::Element {
        let v = self.domain;
        let Some(entry) = list.iter().find(|c| !v.is_zero(c)).cloned() else { return v.one() };
        let mut divisor = v.one();
        let mut divide = |power: &V::Element| {
            *list = list.iter().map(|c| v.quotient(c, power)).collect::<Option<_>>()?;
            divisor = v.mul(&divisor, power);
            Some(())
        };
        // π, π², π⁴, … are tried while they go in, and then each again on the way down.
        let (mut powers, mut next) = (Vec::new(), self.pi.clone());
        while let Some(power) = next.filter(|power| divide(power).is_some()) {
            let goes_on = may_grow(v, &power, 1 << powers.len(), self.most_digits, &entry);
            next = goes_on.then(|| v.mul(&power, &power));
            powers.push(power);
        }
        for power in powers.iter().rev() {
            divide(power);
        }
        divisor
    }
}

/// Whether `power`, which is π^`digits`, is worth squaring as a divisor of `dividend`. In higher rank
/// every power may go in. That shows when they get far longer than the dividend, since an element is
/// rarely shorter than its order.
fn may_grow<V: ValuationDomain>(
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

/// The domain's `small_remainder`, checked. Where it gives none, `a` itself serves.
fn remainder<V: ValuationDomain>(v: &V, a: &V::Element, m: &V::Element) -> Result<V::Element> {
    match v.small_remainder(a, m) {
        Some(r) if v.contains(&r) && v.divides(m, &v.sub(a, &r)) => Ok(r),
        Some(_) => Err(Error::Inconsistent("small_remainder(a, m) is not congruent to a")),
        None => Ok(a.clone()),
    }
}

/// A small element with the value of the non-unit `a`, for a domain with remainders.
fn small_associate<V: ValuationDomain>(v: &V, a: &V::Element) -> Result<V::Element> {
    // Among integers, the remainder of −1 is usually one below the pure power.
    let power = v.add(&remainder(v, &v.neg(&v.one()), a)?, &v.one());
    if !v.is_zero(&power) && v.divides(&power, a) {
        return Ok(power);
    }
    remainder(v, &v.small_associate(a), &v.mul(a, a))
}
