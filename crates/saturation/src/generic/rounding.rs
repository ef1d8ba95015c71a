//! Small multipliers and small divisors, as far as the domain allows.
//!
//! A multiplier has to be right only modulo a non-unit, and a divisor only up to a unit. Rounding
//! cannot make an answer wrong: whatever it gives, the vectors are combined and divided exactly.

use valsyz_control::Context;
use valsyz_modules::content;
use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::lies_in;

use super::classes::Classes;
use super::uniformiser::{least, may_grow, power_towards, residue_prime, small_non_units};

/// Why the rounds gave no result.
pub(super) enum Failure {
    /// An element has a class or a value that the table lacks. Exact multipliers must take over.
    CannotRound,
    /// A divisor is less than the modulus, so all pivots must be cancelled in each pass.
    PartOfADigit,
    /// The remainders across a gap have too few digits.
    OutOfDigits,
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
        let most = context.tuning.most_residue_classes;
        let shown = elements.iter().find(|c| !domain.is_zero(c) && !domain.is_unit(c));
        let non_unit = shown.map(|&c| c.clone()).or_else(|| residue_prime(domain, most));
        let method = match non_unit.filter(|m| has_remainders(domain, m)) {
            Some(modulus) => Method::Remainders(modulus),
            None => {
                Classes::generated_by(domain, &elements, most).map_or(Method::Exact, Method::Table)
            }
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
        let (most_classes, most_digits) =
            (context.tuning.most_residue_classes, context.tuning.most_digits_in_passes);
        let elements: Vec<_> = source.entries().flatten().filter(|c| lies_in(domain, c)).collect();
        let rounding = |method, pi| Self { domain, method, pi: Some(pi), most_digits };

        if has_remainders(domain, bound) {
            let mut candidates = small_non_units(domain, &elements, most_classes);
            loop {
                let pi = small_associate(domain, least(domain, &candidates, bound))?;
                let power = power_towards(domain, &pi, bound, context)?;
                if domain.divides(bound, &power) {
                    return Ok(rounding(Method::Remainders(pi.clone()), pi));
                }
                // The powers of π fall short, as they do in higher rank. The next π lies beyond them.
                candidates.retain(|c| !domain.divides(c, &power));
            }
        }
        if let Some(table) = Classes::generated_by(domain, &elements, most_classes) {
            // Each unit gives a non-unit too, as the difference from its representative.
            let less_class = |&c: &&V::Element| match table.representative(domain, c) {
                Some(class) => domain.sub(c, class),
                None => c.clone(),
            };
            let differences: Vec<_> = elements.iter().map(less_class).collect();
            let candidates = small_non_units(domain, &Vec::from_iter(&differences), most_classes);
            let pi = least(domain, &candidates, bound);
            if domain.divides(bound, &power_towards(domain, pi, bound, context)?) {
                return Ok(rounding(Method::Table(table), pi.clone()));
            }
        }
        Ok(Self::exact(domain))
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.method, Method::Exact)
    }

    /// π, if the domain has remainders modulo its powers.
    pub fn digit(&self) -> Option<&V::Element> {
        self.pi.as_ref().filter(|_| matches!(self.method, Method::Remainders(_)))
    }

    /// Whether π divides this divisor.
    pub fn is_whole_digit(&self, divisor: &V::Element) -> bool {
        self.pi.as_ref().is_some_and(|pi| self.domain.divides(pi, divisor))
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

fn has_remainders<V: ValuationDomain>(v: &V, non_unit: &V::Element) -> bool {
    v.small_remainder(&v.one(), non_unit).is_some()
}

/// The domain's `small_remainder`, checked. Where it gives none, `a` itself serves.
pub(super) fn remainder<V: ValuationDomain>(
    v: &V,
    a: &V::Element,
    m: &V::Element,
) -> Result<V::Element> {
    match v.small_remainder(a, m) {
        Some(r) if lies_in(v, &r) && v.divides(m, &v.sub(a, &r)) => Ok(r),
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
