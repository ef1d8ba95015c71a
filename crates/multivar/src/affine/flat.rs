//! From forms over R to vectors with constant coefficients, and back. The parameters of R become the
//! last variables, and the homogenising variable is 1.

use std::collections::BTreeMap;

use valsyz_arith::in_its_field;
use valsyz_arith::lift::AnyImage;
use valsyz_rings::unstable::{AnyElement, AnyUfd, lifter};
use valsyz_rings::{Int, Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{AnyPlace, AtInteger, Tower};

use super::buchberger::{Buchberger, Submodule};
use super::constants::{Finite, Rational};
use super::division::{Lead, Vector};
use super::packed::{Packed, Packing, Variables};
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::grading::check_degree;
use crate::term::Term;
use crate::whole::WholeForm;
use valsyz_control::work::Result;

/// Roughly the nanoseconds to move one term between a form and a vector.
const TERM_COST: u64 = 120;

/// No X weighs more parameters than this.
const HEAVIEST: usize = 16;

/// R\[X\] as a ring of polynomials over constants.
pub(super) struct Flattening<'a> {
    ring: &'a AnyUfd,
    /// The constants, if they are a finite field.
    field: Option<AnyImage>,
    /// Otherwise they are Z localised at this prime, or Q.
    prime: Option<&'a AtInteger<Int>>,
    /// See [`Rational::cuts_digits`].
    cuts_digits: bool,
    variables: Variables,
}

/// A free module over a [`Flattening`].
#[derive(Clone, Copy)]
pub(super) struct Free<'a> {
    flat: &'a Flattening<'a>,
    pub packing: Packing,
    rows: usize,
    /// If all vectors are homogeneous in the X, a degree in them above which nothing is asked.
    pub through: u32,
}

impl<'a> Flattening<'a> {
    /// With a field of constants. The fraction field of R is flat over the result.
    pub fn over_field(ring: &'a AnyUfd, ambient: AmbientModule, weight: u32) -> Result<Self> {
        let mut constants = ring;
        while let AnyUfd::Polynomials(polynomials) = constants {
            constants = polynomials.base();
        }
        let image = || lifter(constants, &[], ambient.context).one_image(0);
        Ok(Self {
            ring,
            field: constants.is_finite_field().then(image).transpose()?,
            prime: None,
            cuts_digits: false,
            variables: Variables {
                ordinary: ambient.variables - usize::from(ambient.affine),
                parameters: ring.parameters().len(),
                weight: if ring.parameters().is_empty() { 1 } else { weight },
            },
        })
    }

    /// With constants that lie in R localised at the top place of `tower`. That ring is a
    /// localisation of the constants with the parameters.
    pub fn at_place(tower: &'a Tower, ambient: AmbientModule, weight: u32) -> Result<Self> {
        let prime = match tower.top() {
            Some((AnyPlace::Integer(prime), _)) => Some(prime),
            _ => None,
        };
        Ok(Self { prime, ..Self::over_field(tower.ring(), ambient, weight)? })
    }

    /// With constants that lie in the domain of `tower`, as the parameters do. If it has no parameters,
    /// they are that domain.
    pub fn inside(tower: &'a Tower, ambient: AmbientModule, weight: u32) -> Result<Self> {
        let mut places = std::iter::successors(tower.top(), |(_, below)| below.top());
        let prime = places.find_map(|(place, _)| match place {
            AnyPlace::Integer(prime) => Some(prime),
            _ => None,
        });
        Ok(Self { prime, ..Self::over_field(tower.ring(), ambient, weight)? })
    }

    /// The same, with remainders that keep only low digits where they can. That keeps a Gröbner basis
    /// short, but lengthens the records of its vectors.
    pub fn cutting_digits(self) -> Self {
        Self { cuts_digits: true, ..self }
    }

    pub fn free(&self, rows: usize) -> Result<Free<'_>> {
        Ok(Free {
            flat: self,
            packing: Packing::new(self.variables, rows)?,
            rows,
            through: u32::MAX,
        })
    }
}

impl<'a> Free<'a> {
    /// The submodule 0.
    pub fn submodule(&self) -> Box<dyn Submodule + 'a> {
        let Self { flat, packing, rows, through } = *self;
        match &flat.field {
            Some(image) => in_its_field!(image, |field, _| {
                Box::new(Buchberger::new(Finite(*field), packing, rows, through))
            }),
            None => {
                let constants = Rational { prime: flat.prime, cuts_digits: flat.cuts_digits };
                Box::new(Buchberger::new(constants, packing, rows, through))
            }
        }
    }

    /// The submodule that nonzero forms generate.
    pub fn span(
        &self,
        ambient: AmbientModule,
        forms: &[WholeForm],
    ) -> Result<Box<dyn Submodule + 'a>> {
        let mut submodule = self.submodule();
        for form in forms {
            submodule.add(&self.vector(ambient, form)?);
        }
        Ok(submodule)
    }

    /// Whether the place of the flattening divides neither the coefficient nor the term.
    pub fn is_unit_at_place(&self, lead: &Lead) -> bool {
        let variables = self.flat.variables;
        let outermost = (variables.parameters > 0).then(|| variables.count() - 1);
        lead.order == 0 && outermost.is_none_or(|i| self.packing.exponent(lead.term, i) == 0)
    }

    pub fn vector(&self, ambient: AmbientModule, form: &WholeForm) -> Result<Vector<Int>> {
        let Flattening { ring, variables, .. } = *self.flat;
        let mut entries = Vec::new();
        let mut exponents = Vec::new();
        for (term, c) in form.terms.iter().zip(&form.coefficients) {
            ring.for_each_term(c, |powers, n| {
                exponents.clear();
                exponents.extend(
                    term.exponents().iter().rev().take(variables.ordinary).map(|&e| u64::from(e)),
                );
                exponents.extend(powers.iter().rev().map(|&e| e as u64));
                entries.push((
                    self.packing.pack(&exponents, term.row(), ambient.shifts[term.row()]),
                    n,
                ));
            });
        }
        ambient.spend(TERM_COST * entries.len() as u64)?;
        let entries = entries.into_iter().map(|(term, n)| Ok((term?, n)));
        let mut entries: Vec<(Packed, &Int)> = entries.collect::<Result<_>>()?;
        entries.sort_unstable_by_key(|&(term, _)| term);
        let sugar = entries.first().map_or(0, |&(term, _)| self.packing.degree(term));
        let (terms, coefficients) = entries.into_iter().map(|(term, n)| (term, n.clone())).unzip();
        Ok(Vector { terms, coefficients, sugar })
    }

    /// The form of a nonzero vector.
    pub fn form(&self, ambient: AmbientModule, vector: &Vector<Int>) -> Result<WholeForm> {
        let (ring, packing) = (self.flat.ring, self.packing);
        let Variables { ordinary, parameters, .. } = self.flat.variables;
        ambient.spend(3 * TERM_COST * vector.terms.len() as u64)?;
        let mut entries = BTreeMap::<u128, (Packed, AnyElement)>::new();
        for (&term, n) in vector.terms.iter().zip(&vector.coefficients) {
            let power = |i: usize| packing.exponent(term, ordinary + i) as usize;
            let powers: Vec<usize> = (0..parameters).rev().map(power).collect();
            let entry = entries.entry(packing.without_parameters(term));
            ring.add_term(&mut entry.or_insert_with(|| (term, ring.zero())).1, &powers, n.clone());
        }
        let exponents = |term: Packed| (0..ordinary).rev().map(move |i| packing.exponent(term, i));
        let row = |term: Packed| packing.row(term);
        let weight = |term: Packed| ambient.shifts[row(term)] + exponents(term).sum::<u32>();
        let degree = entries.values().map(|&(term, _)| weight(term)).max().unwrap_or(0);
        let homogenised = |&(term, _): &(Packed, AnyElement)| {
            let h = ambient.affine.then(|| degree - weight(term));
            Term::new(h.into_iter().chain(exponents(term)), row(term))
        };
        let terms = entries.values().map(homogenised).collect();
        let coefficients = entries.into_values().map(|(_, c)| c).collect();
        Ok(Form::sorted(check_degree(degree.into())?, terms, coefficients))
    }
}

/// A weight for the X that makes up about as much of the degrees of `forms` as the parameters do.
pub(super) fn balancing_weight(ring: &AnyUfd, forms: &[WholeForm]) -> u32 {
    let (mut ordinary, mut parameters) = (0, 0);
    for form in forms {
        for c in &form.coefficients {
            ring.for_each_term(c, |powers, _| {
                ordinary += form.degree as usize;
                parameters += powers.iter().sum::<usize>();
            });
        }
    }
    (2 * parameters).div_ceil(ordinary.max(1)).clamp(1, HEAVIEST) as u32
}
