//! The vectors that the elimination has saturated, in coordinates on the multiples of a basis B, and
//! their pruning to a basis over V\[X\].

use valsyz_control::{Context, Error, Result};
use valsyz_modules::Vector;
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::digits::{Modulus, inner_content};
use super::multiples::Multiples;
use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, Recorded, SparseVector, Weights};

/// The generators of a lattice, and their relations, while they are pruned.
pub(crate) type LatticePencil<'a> = Pencil<'a, Fractions<AnyUfd>>;

/// A triangular basis over V of the saturation of the V-span of the multiples.
///
/// It has one *generator* for each multiple, which is a combination of that one and earlier ones. As a
/// rule that is X times the last generator of its chain. Only the others are stored: the *heads*.
pub(crate) struct Lattice {
    pub multiples: Multiples,
    /// The common denominator of all coordinates.
    pub denominator: AnyElement,
    /// For each chain, its heads by increasing degree.
    chains: Vec<Vec<Head>>,
}

pub(crate) struct Head {
    degree: usize,
    /// Its coordinates, times the denominator.
    pub numerators: SparseVector,
    /// π^depth: the factor by which each of its generators raises the lattice's index over the span
    /// of the multiples. Its leading coordinate is a unit over this.
    pub index: AnyElement,
}

/// X times a generator, on the generators. They are named by their multiples.
type Relation = Vec<(Monomial, AnyFraction)>;

impl Lattice {
    /// The span of the multiples themselves.
    pub fn new(ring: &AnyUfd, multiples: &Multiples, denominator: AnyElement) -> Self {
        let chain = |column: Monomial| {
            let numerators = SparseVector::new(vec![(column, denominator.clone())]);
            vec![Head { degree: column.degree, numerators, index: ring.one() }]
        };
        let chains = multiples.columns().map(chain).collect();
        Self { multiples: multiples.clone(), denominator, chains }
    }

    /// Puts in a head, whose leading multiple must be later than those of the heads so far.
    pub fn push(&mut self, numerators: SparseVector, index: AnyElement) {
        let Monomial { degree, row } = numerators.leading_monomial().expect("a head is not zero");
        self.chains[row].pop_if(|head| head.degree == degree);
        self.chains[row].push(Head { degree, numerators, index });
    }

    /// The head and the power of X whose product is the generator for this multiple.
    pub fn generator(&self, multiple: Monomial) -> (&Head, usize) {
        let chain = &self.chains[multiple.row];
        let head = &chain[chain.partition_point(|head| head.degree <= multiple.degree) - 1];
        (head, multiple.degree - head.degree)
    }

    /// The multiples whose generators are heads.
    pub fn heads(&self) -> impl Iterator<Item = Monomial> {
        let chains = self.chains.iter().enumerate();
        chains
            .flat_map(|(row, chain)| chain.iter().map(move |h| Monomial { degree: h.degree, row }))
    }

    /// Hermite's reduction of the next head: each lower coordinate is taken modulo the leading one of
    /// its generator, which must be an [inner scalar](inner_content) over its index.
    pub fn reduce(&self, ring: &AnyUfd, vector: &mut SparseVector, context: Context) -> Result<()> {
        let whole_part = Modulus::new(ring, &self.denominator);
        let tidy = |vector: &mut SparseVector| {
            vector.change(&|c| whole_part.remainder(c));
            remove_inner_content(ring, vector);
        };
        tidy(vector);
        let Some(mut bound) = vector.leading_monomial() else { return Ok(()) };
        while let Some((multiple, c)) = { vector.below(bound).next().cloned() } {
            bound = multiple;
            let (head, power) = self.generator(multiple);
            // The numerator of 1/index.
            let step = ring.cofactor(&self.denominator, &head.index);
            let c = whole_part.remainder(&c);
            let factor =
                ring.cofactor(&ring.sub(&Modulus::new(ring, &step).remainder(&c), &c), &step);
            if ring.is_zero(&factor) {
                continue;
            }
            context.report("lattice", multiple.degree)?;
            // In place of dividing by that scalar, the vector is multiplied by it.
            let (_, leading) = head.numerators.leading().expect("a head is not zero");
            let scalar = ring.cofactor(leading, &step);
            if !ring.is_one(&scalar) {
                vector.change(&|c| ring.mul(c, &scalar));
            }
            vector.add_multiple(ring, &factor, power, &head.numerators);
            if !ring.is_one(&scalar) {
                tidy(vector);
            }
        }
        tidy(vector);
        Ok(())
    }

    /// The matrix T, up to a scalar for each column: the coordinates on B of a basis over V\[X\].
    ///
    /// Each chain is cut off after the last generator that a relation needs, which is a z of a
    /// [`Pencil`]. Those before it are its w's. `is_unit` recognises the units of V, and `prepare` is
    /// for [`Pencil::prune`].
    pub fn prune(
        &self,
        ring: &AnyUfd,
        is_unit: &dyn Fn(&AnyFraction) -> bool,
        prepare: &dyn Fn(&mut LatticePencil) -> Result<()>,
        context: Context,
    ) -> Result<WholeMatrix> {
        let field = Fractions::new(ring.clone());
        let mut last: Vec<Monomial> = self.multiples.columns().collect();
        let mut at_heads = std::collections::BTreeMap::new();
        for w in self.heads().filter_map(|head| self.multiples.over_x(head)) {
            let relation = self.relation(&field, w, context)?;
            relation.iter().for_each(|(used, _)| last[used.row] = last[used.row].max(*used));
            at_heads.insert(w, relation);
        }
        let before = |z: &Monomial| std::iter::successors(Some(*z), |&m| self.multiples.over_x(m));
        let mut w: Vec<Monomial> = last.iter().flat_map(|z| before(z).skip(1)).collect();
        w.sort_unstable();
        let number = |multiple| w.binary_search(&multiple).unwrap_or(w.len() + multiple.row);
        let relation = |w: &Monomial| {
            let relation = at_heads.remove(w).unwrap_or_else(|| vec![(w.shifted(1), field.one())]);
            Vector::new(&field, relation.into_iter().map(|(multiple, c)| (number(multiple), c)))
        };
        let pencil = Pencil::new(&field, w.iter().map(relation).collect(), last.len());
        let inverse = |c: &AnyFraction| is_unit(c).then(|| field.inv(c))?;

        let mut basis = Vec::new();
        for combination in pencil.prune(inverse, prepare, context)? {
            let (numbers, fractions): (Vec<_>, Vec<_>) = combination.into_iter().unzip();
            let mut sum = Recorded::default();
            for (j, weight) in numbers.into_iter().zip(field.into_numerators(fractions)) {
                context.report_of("columns", basis.len(), last.len())?;
                let (head, power) = self.generator(*w.get(j).unwrap_or_else(|| &last[j - w.len()]));
                sum.vector.add_multiple(ring, &weight, power, &head.numerators);
            }
            sum.remove_content(ring);
            basis.push(sum.vector);
        }
        Ok(self.multiples.transform(ring, basis))
    }

    /// For the generator of the multiple w, by back substitution.
    fn relation(
        &self,
        field: &Fractions<AnyUfd>,
        w: Monomial,
        context: Context,
    ) -> Result<Relation> {
        let (ring, (head, power)) = (field.ring(), self.generator(w));
        // What is left to express is `rest` over `scale`.
        let (mut rest, mut scale) = (head.numerators.shifted(power + 1), ring.one());
        let mut relation = Vec::new();
        while let Some((multiple, c)) = rest.leading() {
            context.report("relations", relation.len())?;
            let (multiple, (head, power)) = (*multiple, self.generator(*multiple));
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
}

/// Divides a vector by its [inner content](inner_content).
pub(super) fn remove_inner_content(ring: &AnyUfd, vector: &mut SparseVector) {
    let content = inner_content(ring, &mut vector.coefficients());
    if let Some(content) = content {
        vector.change(&|c| ring.cofactor(c, &content));
    }
}
