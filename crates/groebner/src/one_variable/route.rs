//! The way to a Gröbner basis.
//!
//! Over a field it is the Popov basis. Otherwise the generators are first completed as they are, which
//! is the quickest way for an ideal that shows a constant, and for most sparse input. If coefficients
//! swell, the work moves to [`Coordinates`], where constants keep them small.

use num_integer::Integer as _;
use num_traits::{One, Signed};
use valsyz_control::{Context, GaveUp};
use valsyz_engine::global::{self, TrialDivision};
use valsyz_engine::{IntegerMatrix, Monomial};
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::bits;
use valsyz_polyvec::vector::coefficients;
use valsyz_rings::{Error, Int, Integer, Integers, Result, Ring, Ufd};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis, small_non_units};
use valsyz_valuation::ValuationDomain;

use super::completion::{Basis, Bounds};
use super::coordinates::Coordinates;
use super::terms::Terms;
use crate::buchberger::{BezoutDomain, InDomain, Scalar};

/// The input counts as having at least this many bits in a coefficient, since a word is as cheap as less.
const LEAST_BITS: usize = 64;

/// In a domain of unknown or higher rank, a completion may make this many vectors for each row and each
/// degree of the input.
const VECTORS_PER_MONOMIAL: usize = 32;

/// In higher rank, only a basis with coefficients of at most this length is worth the gcds.
const MOST_BITS_IN_HIGHER_RANK: usize = 512;

type Found<'a, D> = Result<Basis<'a, D>, GaveUp>;

/// The module that the columns of a matrix span.
pub(crate) struct Module<'a, D: BezoutDomain> {
    pub division: &'a D,
    pub matrix: &'a PolyMatrix<D::Ring>,
    /// For each completion.
    pub bounds: Bounds,
    pub options: &'a Options,
}

impl<'a, D: BezoutDomain> Module<'a, D> {
    fn context(&self) -> Context<'a> {
        self.options.context()
    }

    fn columns(&self) -> Vec<Terms<Scalar<D>>> {
        Terms::of_columns(self.division.ring(), self.matrix)
    }

    fn complete(&self, generators: Vec<Terms<Scalar<D>>>, bounds: Bounds) -> Found<'a, D> {
        Basis::complete(self.division, self.matrix.row_count(), generators, bounds, self.context())
    }

    /// The bits of a coefficient that is `factor` times as long as the longest of the matrix.
    fn swollen_bits(&self, factor: usize) -> usize {
        let lengths = self.matrix.entries().flatten().map(|c| bits(self.division.ring(), c));
        lengths.fold(LEAST_BITS, usize::max).saturating_mul(factor)
    }

    /// Completes the columns as they are, unless they swell.
    fn as_they_are(&self) -> Result<Option<Basis<'a, D>>> {
        let bits = Some(self.swollen_bits(self.context().tuning.groebner.swell));
        GaveUp::optional(self.complete(self.columns(), Bounds { bits, ..self.bounds }))
    }

    /// The basis of the coordinates N together with some more vectors.
    fn complete_with(
        &self,
        coordinates: &Coordinates<D>,
        mut more: Vec<Terms<Scalar<D>>>,
    ) -> Found<'a, D> {
        more.extend(coordinates.vectors.iter().cloned());
        self.complete(more, self.bounds)
    }

    /// The basis of N + π^e·F for the free module F and all large e, and such a power of π.
    ///
    /// N is completed together with π^(e+1)·F for e = 0, 2, 6, 14, …, until that span holds π^e·F. Then
    /// these two powers have the same image in F/N, and so have all higher ones.
    fn modulo_powers(
        &self,
        coordinates: &Coordinates<D>,
        pi: &Scalar<D>,
    ) -> Result<(Basis<'a, D>, Scalar<D>), GaveUp> {
        let times_units = |c: &Scalar<D>| -> Vec<_> {
            coordinates.units().map(|unit| Terms::single(unit, c.clone())).collect()
        };
        let ring = self.division.ring();
        let mut power = ring.one();
        loop {
            let modulus = ring.mul(&power, pi);
            let mut basis = self.complete_with(coordinates, times_units(&modulus))?;
            let remainders = basis.normal_forms(times_units(&power))?;
            if remainders.iter().all(|vector| vector.leading().is_none()) {
                return Ok((basis, power));
            }
            power = ring.mul(&modulus, &modulus);
        }
    }

    /// The basis of the module, from that of its coordinates.
    fn in_the_ambient_space(&self, coordinates: &Coordinates<D>, basis: Basis<D>) -> Found<'a, D> {
        let mut vectors = Vec::new();
        for vector in basis.into_vectors() {
            self.context().report("Gröbner basis", vectors.len())?;
            vectors.push(coordinates.vector(&vector)?);
        }
        Basis::reduced(self.division, self.matrix.row_count(), vectors, self.context())
    }
}

impl<'a> Module<'a, Integers> {
    /// The small primes of the constants are taken apart from the others. They have deep chains, whose many
    /// steps should not pay for a long modulus. Modulo the others nearly each leading coefficient is a unit.
    pub fn over_integers(&self) -> Found<'a, Integers> {
        if let Some(basis) = self.as_they_are()? {
            return Ok(basis);
        }
        let (z, context) = (self.division, self.context());
        let popov = Terms::of_columns(z, &global::span(self.matrix.clone(), context)?);
        let coordinates = &Coordinates::new(z, popov, self.columns(), context)?;
        let TrialDivision { primes, rest } =
            TrialDivision::of(&constant(coordinates, context)?, context)?;
        let (at_small, power) = self.modulo_powers(coordinates, &primes.into_iter().product())?;
        let constants = coordinates.units().map(|unit| Terms::single(unit, rest.clone()));
        let at_rest = self.complete_with(coordinates, constants.collect())?;
        // N is the intersection of the two, and each holds a constant that is prime to the other's.
        let mut generators = Vec::new();
        for (basis, factor) in [(at_small, rest), (at_rest, power)] {
            for mut vector in basis.into_vectors() {
                vector.scale(z, &factor);
                generators.push(vector);
            }
        }
        self.in_the_ambient_space(coordinates, self.complete(generators, self.bounds)?)
    }
}

/// A positive c for which the coordinates hold c times each unit vector.
fn constant(coordinates: &Coordinates<Integers>, context: Context) -> Result<Int> {
    let (z, units) = (&Integers::new(), Vec::from_iter(coordinates.units()));
    let on_units = |vector: &Terms<Int>| {
        let term = |(monomial, c): (&Monomial, &Int)| {
            let row = units.partition_point(|unit| unit.row < monomial.row);
            (Monomial { degree: monomial.degree - units[row].degree, row }, c.clone())
        };
        Terms(vector.0.iter().map(term).collect())
    };
    let vectors = coordinates.vectors.iter().map(on_units).collect();
    let matrix: IntegerMatrix = Terms::into_matrix(z, units.len(), vectors);
    // Over Q[X] they span everything. So the matrix takes each column of cofactors to a constant times a
    // unit vector, and still does once both are divided by the content of that column.
    let span = global::span_with_cofactors(matrix, context)?;
    let mut lcm = Int::one();
    for (vector, cofactors) in
        Terms::of_columns(z, &span.basis).iter().zip(span.cofactors.columns())
    {
        let Some((Monomial { degree: 0, .. }, c)) = vector.leading() else {
            return Err(Error::Inconsistent("coordinates do not span everything"));
        };
        lcm = lcm.lcm(&c.over(&z.content(&Vec::from_iter(coefficients(cofactors)))).abs());
    }
    Ok(lcm)
}

impl<'a, V: ValuationDomain> Module<'a, InDomain<'a, V>> {
    pub fn over_field(&self) -> Found<'a, InDomain<'a, V>> {
        if self.bounds.before_popov {
            return self.as_they_are()?.ok_or(GaveUp::OverBudget);
        }
        let popov = self.popov_basis()?;
        Basis::reduced(self.division, self.matrix.row_count(), popov, self.context())
    }

    /// No cofactors are needed in rank 1, since a power of any non-unit is a constant of the coordinates.
    /// `uniformiser` is a non-unit, if one is known.
    pub fn in_rank_one(&self, uniformiser: Option<V::Element>) -> Found<'a, InDomain<'a, V>> {
        if let Some(basis) = self.as_they_are()? {
            return Ok(basis);
        }
        if self.bounds.before_popov {
            return Err(GaveUp::OverBudget);
        }
        let (v, context) = (self.division.ring(), self.context());
        let coordinates =
            &Coordinates::new(self.division, self.popov_basis()?, self.columns(), context)?;
        let at_hand = || {
            let elements = coordinates.vectors.iter().flat_map(|vector| vector.0.values());
            let elements: Vec<_> = self.matrix.entries().flatten().chain(elements).collect();
            small_non_units(v, &elements, context.tuning.most_residue_classes).into_iter().next()
        };
        let basis = match uniformiser.or_else(at_hand) {
            Some(pi) => self.modulo_powers(coordinates, &pi)?.0,
            None => self.complete_with(coordinates, Vec::new())?,
        };
        self.in_the_ambient_space(coordinates, basis)
    }

    /// Over a domain of unknown or higher rank there need not be a basis, so this always has a budget.
    pub fn attempt(&self, may_be_rank_one: bool) -> Found<'a, InDomain<'a, V>> {
        let length = self.matrix.entries().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let vectors = Some(VECTORS_PER_MONOMIAL * length * self.matrix.row_count());
        let bits = Some(match may_be_rank_one {
            true => self.swollen_bits(self.context().tuning.groebner.attempt_swell),
            false => MOST_BITS_IN_HIGHER_RANK,
        });
        self.complete(self.columns(), Bounds { bits, vectors, ..self.bounds })
    }

    fn popov_basis(&self) -> Result<Vec<Terms<V::Element>>> {
        let v = self.division.ring();
        let span = ReducedBasis::of_span(v, self.matrix, WantedBasis::Popov, self.options)?;
        Ok(Terms::of_columns(v, &span.into_primitive(v)))
    }
}
