//! Membership without a witness, over any domain whose primes are known.
//!
//! b lies in the span of A exactly if the ideal A : b holds 1, and an ideal does so exactly if it does
//! over the residue field of each prime. Over a field, Hilbert series compare two spans.

use valsyz_polyvec::Matrix;
use valsyz_valuation::{Modulo, Primes};

use super::system::System;
use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::Degrees;
use crate::groebner::basis_over;
use crate::method::Prime;
use crate::problem::Polys;
use valsyz_control::work::Result;

impl<V: Primes> System<'_, V> {
    /// Whether all sides lie in the span.
    pub fn holds_by_fibres(&self, ambient: AmbientModule) -> Result<bool> {
        if self.ring.base().rank() == 0 {
            return self.holds_over_fractions(ambient, self.sides());
        }
        for j in 0..self.sides().len() {
            let is_member = self.witness_in_degree(ambient, j, 0)?.is_some()
                || (ambient.affine && self.holds_in_some_degree(ambient, j)?);
            if !is_member {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether side j of an inhomogeneous system lies in the span.
    pub fn holds_in_some_degree(&self, ambient: AmbientModule, j: usize) -> Result<bool> {
        if !self.holds_at_nonzero_primes(ambient, j)?
            || !self.holds_over_fractions(ambient, &self.sides()[j..=j])?
        {
            return Ok(false);
        }
        if self.ring.base().rank() == 0 {
            return Ok(true);
        }
        if matches!(&self.b.columns()[j][..], [f] if self.ring.unit_inverse(f).is_some()) {
            return self.is_unit_at_nonzero_primes(ambient, self.a);
        }
        Ok(self.is_flat(ambient)?
            || self.is_unit_at_nonzero_primes(ambient, &self.quotient(ambient, j)?)?)
    }

    /// Whether side j lies in the span over the residue field of each nonzero prime that the method knows. That is
    /// necessary, and costs far less than over K.
    fn holds_at_nonzero_primes(&self, ambient: AmbientModule, j: usize) -> Result<bool> {
        let both = [self.columns(), &self.sides()[j..=j]].concat();
        for prime in self.method.primes().into_iter().flatten().filter(|&it| it != Prime::Zero) {
            let series = |forms| self.method.fibre(prime, forms)?.series(ambient);
            if series(self.columns())? != series(&both)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `sides` lie in the span over K.
    fn holds_over_fractions(
        &self,
        ambient: AmbientModule,
        sides: &[Form<V::Element>],
    ) -> Result<bool> {
        let both = [self.columns(), sides].concat();
        Ok(self.series_over_fractions(ambient, self.columns())?
            == self.series_over_fractions(ambient, &both)?)
    }

    fn series_over_fractions(
        &self,
        ambient: AmbientModule,
        forms: &[Form<V::Element>],
    ) -> Result<HilbertSeries> {
        let nonzero: Vec<_> = forms.iter().filter(|form| !form.is_zero()).cloned().collect();
        Ok(self.method.span(ambient, &nonzero)?.series)
    }

    /// Whether the homogenised columns have the same series over K and κ. Then the cokernel has no
    /// torsion, and K decides.
    fn is_flat(&self, ambient: AmbientModule) -> Result<bool> {
        let (ambient, columns) = (ambient.projective(), self.columns());
        let residual = self.method.fibre(Prime::Maximal, columns)?.series(ambient)?;
        Ok(residual == self.series_over_fractions(ambient, columns)?)
    }

    /// Generators of A : b for side j.
    fn quotient(&self, ambient: AmbientModule, j: usize) -> Result<Polys<V::Element>> {
        let (side, one) = (self.b.column_range(j..j + 1), Matrix::identity(self.ring, 1));
        self.ring.modulo(ambient.work(), [&side, self.a, &one], self.options)
    }

    /// Whether the entries of one row generate 1 over the residue field of each nonzero prime.
    fn is_unit_at_nonzero_primes(
        &self,
        ambient: AmbientModule,
        ideal: &Polys<V::Element>,
    ) -> Result<bool> {
        if ideal.entries().any(|f| self.ring.unit_inverse(f).is_some()) {
            return Ok(true);
        }
        let grading = Degrees::of(self.ring, ideal)?.homogenised();
        let ambient = grading.ambient(ambient.context).charged_to(ambient.account);
        let (forms, whole) = (grading.forms(ideal), HilbertSeries::free(ambient.variables, &[0])?);
        if let Some(primes) = self.method.primes() {
            for prime in primes.into_iter().filter(|&prime| prime != Prime::Zero) {
                if self.method.fibre(prime, &forms)?.series(ambient)? != whole {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        let domain = self.ring.base();
        for classes in (1..=domain.rank()).rev().filter_map(|height| Modulo::prime(domain, height))
        {
            let field = classes.clone().fraction_field();
            let reduce = |form: &Form<_>| form.map(&field, |c| field.whole(classes.class(c)));
            let basis = basis_over(&field, ambient, forms.iter().map(reduce).collect())?;
            if basis.leading.closed_series(ambient)? != whole {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
