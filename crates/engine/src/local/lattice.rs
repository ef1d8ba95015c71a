//! The vectors that the elimination has saturated, in coordinates on the multiples of a basis B.

use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Ring, Ufd};

use super::digits::{Modulus, inner_content};
use super::multiples::Multiples;
use crate::sparse_vector::{Monomial, SparseVector};
use crate::whole::of_columns;
use crate::{WholeMatrix, without_contents};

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

    /// A column for each head, with its coordinates on B up to a scalar. The heads generate the module.
    pub fn coordinates_of_heads(&self, ring: &AnyUfd) -> WholeMatrix {
        let column = |head: &Head| self.multiples.on_the_columns(ring, head.numerators.clone());
        let columns = self.chains.iter().flatten().map(column).collect();
        without_contents(ring, of_columns(self.multiples.rank(), columns))
    }

    /// The last head of a chain, and its multiple.
    pub fn last_head(&self, row: usize) -> (Monomial, &Head) {
        let head = self.chains[row].last().expect("a chain has a head");
        (Monomial { degree: head.degree, row }, head)
    }

    /// Whether each head has 1 over its index for its leading coordinate.
    pub fn is_monic(&self, ring: &AnyUfd) -> bool {
        let is_monic = |head: &Head| {
            head.numerators
                .leading()
                .is_some_and(|(_, c)| ring.mul(c, &head.index) == self.denominator)
        };
        self.chains.iter().flatten().all(is_monic)
    }

    /// Hermite's reduction of the next head: each lower coordinate is taken modulo the leading one of
    /// its generator, which must be an [inner scalar](inner_content) over its index.
    pub fn reduce(&self, ring: &AnyUfd, vector: &mut SparseVector, context: Context) -> Result<()> {
        self.tidy(ring, vector);
        if let Some(leading) = vector.leading_monomial() {
            self.reduce_below(ring, vector, leading, context)?;
            self.tidy(ring, vector);
        }
        Ok(())
    }

    /// The same for the coordinates below `bound`, up to whole numbers. A monic generator does not
    /// scale the vector.
    pub fn reduce_below(
        &self,
        ring: &AnyUfd,
        vector: &mut SparseVector,
        mut bound: Monomial,
        context: Context,
    ) -> Result<()> {
        let whole_part = Modulus::new(ring, &self.denominator);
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
                self.tidy(ring, vector);
            }
        }
        Ok(())
    }

    /// Drops the whole parts, and the inner content.
    fn tidy(&self, ring: &AnyUfd, vector: &mut SparseVector) {
        vector.change(&|c| Modulus::new(ring, &self.denominator).remainder(c));
        remove_inner_content(ring, vector);
    }
}

/// Divides a vector by its [inner content](inner_content).
pub(super) fn remove_inner_content(ring: &AnyUfd, vector: &mut SparseVector) {
    let content = inner_content(ring, &mut vector.coefficients());
    if let Some(content) = content {
        vector.change(&|c| ring.cofactor(c, &content));
    }
}
