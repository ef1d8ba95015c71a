//! A system in the model of its domain, for the affine route.

use valsyz_coherence::Solution;
use valsyz_rings::{Error, Ring, Ufd};
use valsyz_saturation::Shortening;
use valsyz_valuation::unstable::Tower;
use valsyz_valuation::{Valuation, ValuationDomain};

use super::system::System;
use crate::ambient::AmbientModule;
use crate::choice::Choice;
use crate::form::degrees;
use crate::modular::Modular;
use crate::problem::Polys;
use crate::whole::{WholeForm, remove_content};
use crate::{MultiPoly, affine};
use valsyz_control::work::Result;

/// A witness is cut to at most one part in this many of the length of its coefficients.
const DIGIT_PARTS: usize = 4;

/// Each attempt at that keeps this many times as many digits as the last.
const DIGIT_GROWTH: u64 = 4;

/// A system whose forms are lowered to the model of its domain.
pub(super) struct SystemInModel<'a, V: ValuationDomain> {
    system: &'a System<'a, V>,
    modular: Modular<'a, V::Element>,
    /// Those of the system, with each row cleared of denominators.
    forms: Vec<WholeForm>,
}

impl<'a, V: ValuationDomain> SystemInModel<'a, V> {
    /// `None` without a model, or if the options forbid it.
    pub fn of(system: &'a System<'a, V>) -> Result<Option<Self>> {
        let Choice::Modular(modular) = system.ring.choose(&[system.a, system.b], system.options)?
        else {
            return Ok(None);
        };
        let forms = modular.lower_by_rows(system.ambient(), &system.forms)?;
        Ok(Some(Self { system, modular, forms }))
    }

    /// Whether all sides lie in the span, if division tells.
    pub fn holds(&self, ambient: AmbientModule) -> Result<Option<bool>> {
        Ok(match self.first_irreducible(ambient)? {
            None => Some(true),
            Some(_) => self.is_decisive().then_some(false),
        })
    }

    /// The solution, if division tells. A basis without records is far cheaper, so it is asked first.
    pub fn solve(&self, ambient: AmbientModule) -> Result<Option<Solution<MultiPoly<V::Element>>>> {
        if let Some(j) = self.first_irreducible(ambient)? {
            return Ok(self.is_decisive().then_some(Solution::Outside(j)));
        }
        // Over Z_(p) a division swells more than over Q, whose solution is often integral.
        let prime = self.prime()?;
        if prime.is_some()
            && let Some(y) = self.witnesses(&Tower::of_field(None), ambient)?
        {
            return Ok(Some(Solution::Found(y)));
        }
        let y = self.witnesses(self.tower(), ambient)?;
        let y = y.ok_or(Error::Inconsistent("a division is not by units"))?;
        Ok(Some(Solution::Found(match prime {
            Some(prime) if self.shortens() => self.by_low_digits(ambient, y, prime)?,
            _ => y,
        })))
    }

    /// The solution `y` over Z_(p), or a shorter one.
    ///
    /// The low digits of y solve the system up to a multiple of a power of p. Once that power is high
    /// enough, division over Q gives an integral solution for the rest.
    fn by_low_digits(
        &self,
        ambient: AmbientModule,
        y: Polys<V::Element>,
        prime: V::Element,
    ) -> Result<Polys<V::Element>> {
        let System { ring, a, b, options, .. } = *self.system;
        let (domain, mut modulus) = (ring.base(), prime);
        let size = |y: &Polys<V::Element>| y.entries().map(|f| ring.size(f)).sum::<usize>();
        let longest = y.entries().flat_map(MultiPoly::coefficients).map(|c| domain.size(c)).max();
        while Some(DIGIT_PARTS * domain.size(&modulus)) < longest {
            let digits = |c: &_| domain.small_remainder(c, &modulus).unwrap_or_else(|| c.clone());
            let low = y.map(|f| f.map(domain, digits));
            let rest = b.sub(ring, &a.mul(ring, &low)?)?;
            let system = System::new(ring, a, &rest, options)?;
            let Some(division) = SystemInModel::of(&system)? else { break };
            let ambient = system.ambient().charged_to(ambient.account);
            if let Some(high) = division.witnesses(&Tower::of_field(None), ambient)? {
                let sum = low.add(ring, &high)?;
                return Ok(if size(&sum) < size(&y) { sum } else { y });
            }
            modulus = domain.pow(&modulus, DIGIT_GROWTH);
        }
        Ok(y)
    }

    /// The solution that division over `tower` gives, if it is integral. All sides reduce to zero.
    fn witnesses(
        &self,
        tower: &Tower,
        ambient: AmbientModule,
    ) -> Result<Option<Polys<V::Element>>> {
        let Self { system, modular, forms } = self;
        let (count, shifts) = (system.a.column_count(), degrees(forms));
        let mut columns = Vec::new();
        for mut syzygy in affine::relations(tower, ambient, forms, count, self.shortens())? {
            remove_content(tower.ring(), ambient, &mut syzygy.coefficients)?;
            let relation = system.relation(&shifts, modular.raise_as_it_is(&syzygy)?);
            match system.witness(&relation[..count], &relation[count + columns.len()]) {
                Some(witness) => columns.push(witness),
                None => return Ok(None),
            }
        }
        Ok(Some(system.solution(columns)?))
    }

    fn shortens(&self) -> bool {
        self.system.options.shortening() != Shortening::Never
    }

    /// p, if the model is Z_(p).
    fn prime(&self) -> Result<Option<V::Element>> {
        let model = &self.modular.model;
        let prime = model.domain().uniformisers().pop().filter(|_| self.is_decisive());
        Ok(prime.map(|prime| model.raise(prime)).transpose()?)
    }

    fn tower(&self) -> &Tower {
        self.modular.model.domain().definition()
    }

    /// With parameters a member need not reduce to zero, as its witness may need denominators.
    pub fn is_decisive(&self) -> bool {
        self.tower().ring().parameters().is_empty()
    }

    fn first_irreducible(&self, ambient: AmbientModule) -> Result<Option<usize>> {
        affine::first_irreducible(self.tower(), ambient, &self.forms, self.system.a.column_count())
    }
}
