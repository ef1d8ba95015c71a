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
        classes.add_multiples(domain, &domain.one(), p);
        // A basis over GF(p) of the subfield so far. Times the powers of a new element, up to the first
        // that depends on the others, it gives a basis of the next.
        let mut basis = vec![domain.one()];
        for &generator in generators {
            let (old, mut power) = (basis.len(), generator.clone());
            while classes.representative(domain, &power).is_none() {
                for i in 0..old {
                    if classes.representatives.len() * p > most {
                        return None;
                    }
                    basis.push(domain.mul(&basis[i], &power));
                    classes.add_multiples(domain, &basis[basis.len() - 1], p);
                }
                power = domain.mul(&power, generator);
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
