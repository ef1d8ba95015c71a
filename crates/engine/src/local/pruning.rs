//! From a [`Lattice`] to a basis over V\[X\].

use std::collections::BTreeMap;

use valsyz_control::{Context, Error, Result};
use valsyz_modules::Vector;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Ring};
use valsyz_valuation::unstable::AnyFraction;

use super::gaps::Shear;
use super::lattice::Lattice;
use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, Recorded, SparseVector, Weights};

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

/// Finds a basis, as combinations of the generators.
pub(crate) type Prune<'a> = &'a dyn Fn(Presentation) -> Result<Vec<Combination>>;

/// The matrix T, up to a scalar for each column: the coordinates on B of a basis over V\[X\].
pub(crate) fn transform_of(
    ring: &AnyUfd,
    lattice: &Lattice,
    prune: Prune,
    context: Context,
) -> Result<WholeMatrix> {
    let (mut shears, mut sheared) = (Vec::new(), None);
    // The highest gap first, since the low chains of a shear must be as the elimination gave them.
    for low_count in (1..lattice.multiples.rank()).rev() {
        let current = sheared.as_ref().unwrap_or(lattice);
        if let Some(shear) = Shear::at(ring, current, low_count, context)? {
            sheared = Some(shear.apply(ring, current, context)?);
            shears.push(shear);
        }
    }
    let in_the_first_coordinates = |vector| {
        let mut vector: Recorded = shears.iter().rfold(vector, |v, it| it.undo(ring, &v)).into();
        vector.remove_content(ring);
        vector.vector
    };
    let basis = basis(ring, sheared.as_ref().unwrap_or(lattice), prune, context)?;
    Ok(lattice.multiples.transform(ring, basis.into_iter().map(in_the_first_coordinates).collect()))
}

/// Each chain is cut off after the last generator that a relation needs, which is a z. Those before it
/// are the w's.
fn basis(
    ring: &AnyUfd,
    lattice: &Lattice,
    prune: Prune,
    context: Context,
) -> Result<Vec<SparseVector>> {
    let (field, multiples) = (Fractions::new(ring.clone()), &lattice.multiples);
    let mut last: Vec<Monomial> = multiples.columns().collect();
    let mut at_heads = BTreeMap::new();
    for w in lattice.heads().filter_map(|head| multiples.over_x(head)) {
        let relation = relation(&field, lattice, w, context)?;
        relation.iter().for_each(|(used, _)| last[used.row] = last[used.row].max(*used));
        at_heads.insert(w, relation);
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

    let mut basis = Vec::new();
    for combination in prune(Presentation { relations, rank: last.len() })? {
        let (numbers, fractions): (Vec<_>, Vec<_>) = combination.into_iter().unzip();
        let mut sum = SparseVector::default();
        for (j, weight) in numbers.into_iter().zip(field.into_numerators(fractions)) {
            context.report_of("columns", basis.len(), last.len())?;
            let (head, power) = lattice.generator(*w.get(j).unwrap_or_else(|| &last[j - w.len()]));
            sum.add_multiple(ring, &weight, power, &head.numerators);
        }
        basis.push(sum);
    }
    Ok(basis)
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
