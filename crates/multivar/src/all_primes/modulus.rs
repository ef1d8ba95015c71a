//! Generators at all the primes of one modulus, which is taken for a prime until an inverse fails.

use std::sync::{Arc, OnceLock};

use valsyz_control::work::Result;
use valsyz_groebner::unstable::AnyField;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Field, Int, Integer, PrimeField, Ring, Ufd};
use valsyz_valuation::unstable::{AtInteger, Place};

use super::Z;
use crate::ambient::AmbientModule;
use crate::f4::groebner_basis;
use crate::leading::LeadingTerms;
use crate::lifting::{self, Digits};
use crate::method::Shortfall;
use crate::modular::exact;
use crate::whole::{WholeForm, length};

/// Z at a modulus n. As a ring it is Z/n, and as [`Digits`] it is Z.
#[derive(Clone)]
pub(super) struct AtModulus {
    residues: PrimeField,
    /// The first class that was neither 0 nor a unit where a unit was needed.
    zero_divisor: Arc<OnceLock<Int>>,
}

impl AtModulus {
    pub fn new(modulus: &Int) -> Self {
        Self { residues: PrimeField::assuming_prime(modulus.clone()), zero_divisor: Arc::default() }
    }

    /// The reason for a failure of [`AtModulus::generators`], if that is a factor of the modulus.
    pub fn zero_divisor(&self) -> Option<Int> {
        self.zero_divisor.get().cloned()
    }

    /// The primitive `forms` with further vectors after them, and the numbers of those that generate at this modulus. The
    /// forms generate over Q a module whose series is the bound of `ambient`.
    pub fn generators(
        &self,
        ambient: AmbientModule,
        mut forms: Vec<WholeForm>,
    ) -> Result<(Vec<WholeForm>, Vec<usize>)> {
        let mut filler = None;
        loop {
            let leading = self.leading_terms(ambient, &forms)?;
            let Some(gap) = leading.gap(ambient)? else { return Ok((forms, leading.needed)) };
            ambient.report("degrees", gap.degree as usize)?;
            let filler = filler.get_or_insert_with(|| lifting::filler(self.clone(), forms.clone()));
            let new = filler(ambient, Shortfall { degree: gap.degree, sources: &[], sites: &[] })?;
            if new.is_empty() {
                return Err(Error::Inconsistent("a degree is full and falls short").into());
            }
            for mut form in new {
                Z.remove_content(&mut form.coefficients);
                forms.push(form);
            }
        }
    }

    fn leading_terms(&self, ambient: AmbientModule, forms: &[WholeForm]) -> Result<LeadingTerms> {
        let modulus = self.residues.modulus();
        // A prime that fits in a word has faster arithmetic, and is quickly known for one.
        if modulus.bit_length() < 64 && PrimeField::new(modulus).is_ok() {
            let field = &AnyUfd::PrimeField(self.residues.clone());
            let residues = forms.iter().map(|form| form.map(field, |c| self.residue(c).into()));
            return exact::leading_terms(field.into(), ambient, &Vec::from_iter(residues));
        }
        let residues = forms.iter().map(|form| form.map(self, |c| self.residue(c)));
        Ok(groebner_basis(AnyField::new(self.clone()), ambient, residues.collect())?.leading)
    }
}

impl Ring for AtModulus {
    type Element = Int;

    fn zero(&self) -> Int {
        self.residues.zero()
    }
    fn one(&self) -> Int {
        self.residues.one()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        self.residues.add(a, b)
    }
    fn neg(&self, a: &Int) -> Int {
        self.residues.neg(a)
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        self.residues.mul(a, b)
    }
    fn is_zero(&self, a: &Int) -> bool {
        self.residues.is_zero(a)
    }
    fn size(&self, a: &Int) -> usize {
        // A product needs no gcd, so it costs what one of far shorter fractions does.
        a.bit_length() / 16
    }
}

impl Field for AtModulus {
    fn inv(&self, a: &Int) -> Option<Int> {
        let inverse = self.residues.inv(a);
        if inverse.is_none() && !self.is_zero(a) {
            self.zero_divisor.get_or_init(|| a.clone());
        }
        inverse
    }
}

impl Digits for AtModulus {
    type Ring = AnyUfd;
    type Field = Self;

    fn ring(&self) -> &AnyUfd {
        Z
    }

    fn field(&self) -> &Self {
        self
    }

    fn residue(&self, c: &AnyElement) -> Int {
        self.residues.reduce(c.constant())
    }

    /// The representatives of least absolute value.
    fn lift(&self, residues: Vec<Int>) -> Result<(AnyElement, Vec<AnyElement>)> {
        let modulus = self.residues.modulus();
        let least = |c: Int| if &c + &c > *modulus { c - modulus } else { c };
        Ok((Z.one(), residues.into_iter().map(|c| least(c).into()).collect()))
    }

    fn divide_by_content(&self, list: &mut [AnyElement]) -> Result<()> {
        let place = AtInteger(self.residues.modulus().clone());
        let order = place.least_order(&mut list.iter().map(AnyElement::constant)).unwrap_or(0);
        let divisor = place.power(order).into();
        list.iter_mut().for_each(|c| *c = Z.cofactor(c, &divisor));
        Ok(())
    }

    fn simplify(&self, list: &mut [AnyElement]) {
        Z.remove_content(list);
    }

    fn work(&self, list: &[AnyElement]) -> u64 {
        list.iter().map(|c| 25 + 2 * length(c)).sum()
    }

    fn residual_work(&self, c: &Int) -> u64 {
        let words = 1 + c.bit_length() as u64 / 64;
        30 * words + 2 * words * words
    }
}
