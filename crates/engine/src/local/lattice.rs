//! The vectors that the elimination has saturated, in coordinates on the multiples of a basis B, and
//! their pruning to a basis over V\[X\].

use valsyz_control::{Context, Error, Result};
use valsyz_modules::Vector;
use valsyz_polyvec::Position;
use valsyz_polyvec::unstable::Pencil;
use valsyz_polyvec::vector::from_coordinates;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::digits::{Modulus, remove_inner_content};
use super::multiples::Multiples;
use crate::WholeMatrix;
use crate::whole::of_columns;

/// The generators of a lattice, and their relations, while they are pruned.
pub(crate) type LatticePencil<'a> = Pencil<'a, Fractions<AnyUfd>, Position>;

/// A triangular basis over V of the saturation of the V-span of some multiples. Vector j is a
/// combination of the multiples up to number j.
pub(crate) struct Lattice {
    pub multiples: Multiples,
    /// The common denominator of all coordinates.
    pub denominator: AnyElement,
    /// The coordinates of each vector, times that denominator.
    pub numerators: Vec<Vec<AnyElement>>,
    /// For each vector π^depth: the factor by which it raises the lattice's index over the span of
    /// the multiples. Its last coordinate is a unit over this.
    pub indices: Vec<AnyElement>,
}

impl Lattice {
    /// With no vector yet.
    pub fn new(multiples: Multiples, denominator: AnyElement) -> Self {
        Self { multiples, denominator, numerators: Vec::new(), indices: Vec::new() }
    }

    /// Adds the next vector.
    pub fn push(&mut self, numerators: Vec<AnyElement>, index: AnyElement) {
        debug_assert_eq!(numerators.len(), self.numerators.len() + 1);
        self.numerators.push(numerators);
        self.indices.push(index);
    }

    /// Adds the next multiple itself, or X times an earlier vector, if one of them has this index.
    /// Any vector with the right index will do, and these cost nothing to prune.
    pub fn push_if_obvious(&mut self, ring: &AnyUfd, index: &AnyElement) -> bool {
        let j = self.numerators.len();
        let vector = match self.multiples.over_x(j) {
            _ if ring.is_one(index) => {
                std::iter::repeat_n(ring.zero(), j).chain([self.denominator.clone()]).collect()
            }
            Some(earlier) if self.indices[earlier] == *index => {
                self.multiples.times_x(&self.numerators[earlier], ring.zero())
            }
            _ => return false,
        };
        self.push(vector, index.clone());
        true
    }

    /// Hermite's reduction of the next vector: coordinate l is taken modulo the last coordinate of
    /// vector l, which must be an [inner scalar](remove_inner_content) over its index.
    pub fn reduce(&self, ring: &AnyUfd, vector: &mut [AnyElement], context: Context) -> Result<()> {
        let whole_part = Modulus::new(ring, &self.denominator);
        remove_inner_content(ring, vector);
        for (l, earlier) in self.numerators.iter().enumerate().rev() {
            // The numerator of 1/index.
            let step = ring.cofactor(&self.denominator, &self.indices[l]);
            vector[l] = whole_part.remainder(&vector[l]);
            let change = ring.sub(&Modulus::new(ring, &step).remainder(&vector[l]), &vector[l]);
            let factor = ring.cofactor(&change, &step);
            if ring.is_zero(&factor) {
                continue;
            }
            context.report("lattice", self.numerators.len())?;
            // In place of dividing by that scalar, the vector is multiplied by it.
            let scalar = ring.cofactor(&earlier[l], &step);
            if !ring.is_one(&scalar) {
                vector.iter_mut().for_each(|c| *c = ring.mul(c, &scalar));
            }
            for (sum, a) in vector.iter_mut().zip(earlier).filter(|(_, a)| !ring.is_zero(a)) {
                ring.add_product(sum, &factor, a);
                *sum = whole_part.remainder(sum);
            }
            remove_inner_content(ring, vector);
        }
        Ok(())
    }

    /// The matrix T, up to a scalar for each column: the coordinates on B of a basis over V\[X\].
    ///
    /// The vectors below the top degree are the w's of a [`Pencil`], and the others its z's.
    /// `is_unit` recognises the units of V, and `prepare` is for [`Pencil::prune`].
    pub fn prune(
        &self,
        ring: &AnyUfd,
        is_unit: &dyn Fn(&AnyFraction) -> bool,
        prepare: &dyn Fn(&mut LatticePencil) -> Result<()>,
        context: Context,
    ) -> Result<WholeMatrix> {
        debug_assert_eq!(self.numerators.len(), self.multiples.list().len());
        let field = Fractions::new(ring.clone());
        let rank = self.multiples.rank();
        let as_fractions =
            |vector: &Vec<_>| vector.iter().cloned().map(|c| field.whole(c)).collect();
        let basis: Vec<Vec<AnyFraction>> = self.numerators.iter().map(as_fractions).collect();
        let mut relations = Vec::new();
        for w in &basis[..basis.len() - rank] {
            context.report_of("relations", relations.len(), basis.len() - rank)?;
            let relation =
                solve_triangular(&field, &basis, self.multiples.times_x(w, field.zero()));
            relations.push(relation.ok_or(Error::Inconsistent("the lattice is singular"))?);
        }
        let positions = || self.multiples.list().iter().copied();
        let vectors = basis.into_iter().map(|a| Vector::new(&field, positions().zip(a))).collect();
        let inverse = |c: &AnyFraction| is_unit(c).then(|| field.inv(c))?;
        let pruned = Pencil::new(&field, vectors, relations).prune(inverse, prepare, context)?;

        let column = |vector: &Vector<Position, AnyFraction>| {
            let (positions, fractions): (Vec<_>, Vec<_>) =
                vector.entries().iter().map(|(at, c)| (*at, c)).unzip();
            let (mut whole, _) = field.clear_denominators(&fractions);
            ring.remove_content(&mut whole);
            from_coordinates(ring, rank, &Vector::new(ring, positions.into_iter().zip(whole)))
        };
        Ok(of_columns(rank, pruned.iter().map(column).collect()))
    }
}

/// The coordinates of `vector` on a triangular basis; `None` if that has a zero on its diagonal.
fn solve_triangular(
    field: &Fractions<AnyUfd>,
    basis: &[Vec<AnyFraction>],
    mut vector: Vec<AnyFraction>,
) -> Option<Vec<AnyFraction>> {
    for l in (0..vector.len()).rev() {
        if !field.is_zero(&vector[l]) {
            vector[l] = field.div(&vector[l], &basis[l][l])?;
            let factor = field.neg(&vector[l]);
            let pairs = vector[..l].iter_mut().zip(&basis[l]).filter(|(_, a)| !field.is_zero(a));
            pairs.for_each(|(sum, a)| field.add_product(sum, &factor, a));
        }
    }
    vector.resize(basis.len(), field.zero());
    Some(vector)
}
