//! A system of representatives of a small residue field, found by the required methods.
//!
//! With it an element is rounded by trial: its representative is the one that differs from it by a
//! non-unit. That gives the digits of a π-adic expansion, one at a time.

use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::residue_characteristic;

/// One small element of each class that some given elements generate, 0 first.
pub(super) struct Classes<E> {
    representatives: Vec<E>,
}

impl<E: Clone> Classes<E> {
    /// The subfield that the residues of `generators` generate; `None` if it has more than `most`
    /// elements.
    pub fn generated_by<V: ValuationDomain<Element = E>>(
        domain: &V,
        generators: &[&E],
        most: usize,
    ) -> Option<Self> {
        let (p, _) = residue_characteristic(domain, most)?;
        let mut classes = Self { representatives: vec![domain.zero()] };
        // A basis over GF(p) of the classes so far. Each product of two of them is added in its turn.
        let mut basis: Vec<E> = Vec::new();
        for first in [&domain.one()].into_iter().chain(generators.iter().copied()) {
            let mut waiting = vec![first.clone()];
            while let Some(new) = waiting.pop() {
                if classes.representative(domain, &new).is_some() {
                    continue;
                }
                if classes.representatives.len() * p > most {
                    return None;
                }
                classes.add_multiples(domain, &new, p);
                basis.push(new.clone());
                waiting.extend(basis.iter().map(|old| domain.mul(old, &new)));
            }
        }
        Some(classes)
    }

    /// Adds to each representative 1, −1, 2, −2, … times `new`, for p − 1 multiples in all.
    fn add_multiples<V: ValuationDomain<Element = E>>(&mut self, domain: &V, new: &E, p: usize) {
        let old = self.representatives.len();
        for k in 1..p as i64 {
            let multiple =
                domain.mul(new, &domain.integer(if k % 2 == 1 { k / 2 + 1 } else { -k / 2 }));
            for i in 0..old {
                self.representatives.push(domain.add(&self.representatives[i], &multiple));
            }
        }
    }

    /// The representative of the class of `a`, if the table has that class.
    pub fn representative<V: ValuationDomain<Element = E>>(&self, domain: &V, a: &E) -> Option<&E> {
        let (zero, units) = self.representatives.split_first()?;
        if !domain.is_unit(a) {
            return Some(zero);
        }
        units.iter().find(|unit| !domain.is_unit(&domain.sub(a, unit)))
    }
}
