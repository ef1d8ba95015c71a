//! The generators of a [`Lattice`] and their relations, which unit pivots or lattice reduction prune.

use std::collections::BTreeMap;

use valsyz_control::{Context, Error, Result};
use valsyz_modules::Vector;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::gaps::Shear;
use super::lattice::Lattice;
use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, Recorded, SparseVector, Weights};
use crate::whole::{map_coefficients, of_columns, product};

/// A combination of generators, by their numbers.
pub(crate) type Combination = Vector<usize, AnyFraction>;

/// What a [`Pencil`](valsyz_polyvec::unstable::Pencil) is made from.
#[derive(Clone)]
pub(crate) struct Presentation {
    /// X·w for each w. The w's have the first numbers.
    pub relations: Vec<Combination>,
    /// The number of z's.
    pub rank: usize,
}

/// Where the chains of generators are cut off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Each after the last generator that a relation needs.
    Needed,
    /// Those with no gap between them at one degree, unless that takes too many generators. More of
    /// them span shorter vectors.
    Level,
}

/// Generators of the module of a lattice. The last of each chain is a z, and the others are the w's.
pub(crate) struct Generators<'a> {
    ring: &'a AnyUfd,
    given: &'a Lattice,
    /// The changes of coordinates that close the gaps, and the lattice after them.
    shears: Vec<Shear>,
    sheared: Option<Lattice>,
    /// For each generator, its multiple. The w's come first, in order.
    multiples: Vec<Monomial>,
    pub presentation: Presentation,
}

impl<'a> Generators<'a> {
    pub fn of(
        ring: &'a AnyUfd,
        given: &'a Lattice,
        extent: Extent,
        context: Context,
    ) -> Result<Self> {
        let (mut shears, mut sheared) = (Vec::new(), None);
        // The highest gap first, since the low chains of a shear must be as the elimination gave them.
        for low_count in (1..given.multiples.rank()).rev() {
            let current = sheared.as_ref().unwrap_or(given);
            if let Some(shear) = Shear::at(ring, current, low_count, context)? {
                sheared = Some(shear.apply(ring, current, context)?);
                shears.push(shear);
            }
        }
        let lattice = sheared.as_ref().unwrap_or(given);
        let (multiples, presentation) = present(ring, lattice, extent, context)?;
        Ok(Self { ring, given, shears, sheared, multiples, presentation })
    }

    pub fn degree(&self, number: usize) -> usize {
        self.multiples[number].degree
    }

    /// The generators themselves, for the basis B that the coordinates refer to.
    pub fn vectors(&self, basis: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
        let (ring, lattice) = (self.ring, self.lattice());
        let heads: Vec<Monomial> = lattice.heads().collect();
        let coordinates = |&multiple: &Monomial| {
            let numerators = lattice.generator(multiple).0.numerators.clone();
            lattice.multiples.on_the_columns(ring, self.in_the_first_coordinates(numerators))
        };
        let weights = of_columns(basis.column_count(), heads.iter().map(coordinates).collect());
        let scale = self.shears.iter().fold(lattice.denominator.clone(), |scale, shear| {
            ring.mul(&scale, shear.denominator())
        });
        let multiples = product(ring, basis, &weights, context)?;
        let of_heads = map_coefficients(ring, &multiples, &|_, c| ring.cofactor(c, &scale));
        let vector = |multiple: &Monomial| {
            let is_divisor = |head: &Monomial| head.row == multiple.row && head <= multiple;
            let j = heads.iter().rposition(is_divisor).expect("a chain has a head");
            let power = multiple.degree - heads[j].degree;
            of_heads.columns()[j].iter().map(|f| f.shifted(ring, power)).collect()
        };
        Ok(of_columns(basis.row_count(), self.multiples.iter().map(vector).collect()))
    }

    /// The matrix T, up to a scalar for each column: the coordinates on B of a basis over V\[X\] that is
    /// given by combinations of the generators.
    pub fn transform(
        &self,
        combinations: Vec<Combination>,
        context: Context,
    ) -> Result<WholeMatrix> {
        let (ring, lattice) = (self.ring, self.lattice());
        let (field, mut basis) = (Fractions::new(ring.clone()), Vec::new());
        for combination in combinations {
            let (numbers, fractions): (Vec<_>, Vec<_>) = combination.into_iter().unzip();
            let mut sum = SparseVector::default();
            for (j, weight) in numbers.into_iter().zip(field.into_numerators(fractions)) {
                context.report_of("columns", basis.len(), lattice.multiples.rank())?;
                let (head, power) = lattice.generator(self.multiples[j]);
                sum.add_multiple(ring, &weight, power, &head.numerators);
            }
            let mut sum = Recorded::from(self.in_the_first_coordinates(sum));
            sum.remove_content(ring);
            basis.push(sum.vector);
        }
        Ok(lattice.multiples.transform(ring, basis))
    }

    fn lattice(&self) -> &Lattice {
        self.sheared.as_ref().unwrap_or(self.given)
    }

    /// Up to a scalar that is the same for all vectors.
    fn in_the_first_coordinates(&self, vector: SparseVector) -> SparseVector {
        self.shears.iter().rfold(vector, |vector, shear| shear.undo(self.ring, &vector))
    }
}

/// The multiples of the generators, and their relations.
fn present(
    ring: &AnyUfd,
    lattice: &Lattice,
    extent: Extent,
    context: Context,
) -> Result<(Vec<Monomial>, Presentation)> {
    let (field, multiples) = (Fractions::new(ring.clone()), &lattice.multiples);
    let mut last: Vec<Monomial> = multiples.columns().collect();
    let mut at_heads = BTreeMap::new();
    for w in lattice.heads().filter_map(|head| multiples.over_x(head)) {
        let relation = relation(&field, lattice, w, context)?;
        relation.iter().for_each(|(used, _)| last[used.row] = last[used.row].max(*used));
        at_heads.insert(w, relation);
    }
    if extent == Extent::Level {
        let first: Vec<Monomial> = multiples.columns().collect();
        let gap = context.tuning.closed_gap_degrees.max(1);
        let mut level = last.clone();
        for group in level.chunk_by_mut(|a, b| first[b.row].degree - first[a.row].degree < gap) {
            let top = group.iter().map(|z| z.degree).max().unwrap_or(0);
            group.iter_mut().for_each(|z| z.degree = top);
        }
        let count: usize = level.iter().map(|z| z.degree + 1 - first[z.row].degree).sum();
        if count <= context.tuning.most_level_generators {
            last = level;
        }
    }
    let before = |z: &Monomial| std::iter::successors(Some(*z), |&m| multiples.over_x(m));
    let mut w: Vec<Monomial> = last.iter().flat_map(|z| before(z).skip(1)).collect();
    w.sort_unstable();
    let number = |multiple| w.binary_search(&multiple).unwrap_or(w.len() + multiple.row);
    let numbered = |w: &Monomial| {
        let relation = at_heads.remove(w).unwrap_or_else(|| vec![(w.shifted(1), field.one())]);
        Vector::new(&field, relation.into_iter().map(|(multiple, c)| (number(multiple), c)))
    };
    let relations = w.iter().map(numbered).collect();
    let presentation = Presentation { relations, rank: last.len() };
    Ok(([w, last].concat(), presentation))
}

/// X times the generator of the multiple w, on the generators, by back substitution.
fn relation(
    field: &Fractions<AnyUfd>,
    lattice: &Lattice,
    w: Monomial,
    context: Context,
) -> Result<Vec<(Monomial, AnyFraction)>> {
    let (ring, (head, power)) = (field.ring(), lattice.generator(w));
    // What is left to express is `rest` over `scale`.
    let (mut rest, mut scale) = (head.numerators.shifted(power + 1), ring.one());
    let mut relation = Vec::new();
    while let Some((multiple, c)) = rest.leading() {
        context.report("relations", relation.len())?;
        let (multiple, (head, power)) = (*multiple, lattice.generator(*multiple));
        let (_, leading) = head.numerators.leading().expect("a head is not zero");
        let weights = Weights::to_cancel(ring, c, leading);
        if let Some(more) = weights.scale {
            rest.change(&|c| ring.mul(c, &more));
            scale = ring.mul(&scale, &more);
        }
        rest.add_multiple(ring, &weights.factor, power, &head.numerators);
        let weight = field.ratio(&ring.neg(&weights.factor), &scale);
        relation.push((multiple, weight.ok_or(Error::Inconsistent("a scale is zero"))?));
    }
    Ok(relation)
}
