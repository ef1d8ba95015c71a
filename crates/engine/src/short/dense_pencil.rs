//! Like a [`Pencil`](valsyz_polyvec::unstable::Pencil), but dense, over Z, and with lengths.

use num_traits::Zero;
use valsyz_control::{Context, Result};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Int, Integer, Poly};

use super::change::{Change, add_row, table};
use super::lehmer::{self, Changeable};
use super::lll::{Basis, Gram, Nearest, Reduced, Scalars};
use crate::WholeMatrix;
use crate::local::pruning::{Generators, Presentation};

/// L/W is measured with this many bits to spare.
const SPARE_BITS: usize = 32;

/// A lattice L, whose first generators are the w's and span W. A w must only be changed by another w.
pub(super) struct DensePencil {
    pub gram: Gram,
    /// Each generator, on those at the start.
    generators: Vec<Vec<Int>>,
    /// For a w, X·w on the generators as they are now. Empty for the others.
    pub relations: Vec<Vec<Int>>,
}

impl DensePencil {
    /// With the lengths in which the generators are orthonormal.
    pub fn orthonormal(presentation: &Presentation, context: Context) -> Result<Self> {
        Self::new(presentation, &|i, j| Ok(Int::from(i64::from(i == j))), context)
    }

    /// With the Euclidean lengths of `vectors`, which are the generators themselves.
    ///
    /// Those of one degree are far from reduced, but only modulo the lower ones. So they are reduced
    /// degree by degree, which keeps most of the work in the dimension of one degree.
    pub fn of_vectors(
        generators: &Generators,
        vectors: &WholeMatrix,
        context: Context,
    ) -> Result<Self> {
        let product = |i: usize, j: usize| {
            context.report_of("lengths", i, vectors.column_count())?;
            Ok(dot(&vectors.columns()[i], 0, &vectors.columns()[j]))
        };
        let mut pencil = Self::new(&generators.presentation, &product, context)?;
        let (w, z) = pencil.numbers();
        let mut lower = Reduced::default();
        for level in w.chunk_by(|&i, &j| generators.degree(i) == generators.degree(j)) {
            pencil.reduce_modulo(&lower, level, pencil.skew_bits(&lower, level), context)?;
            lower = lehmer::reduce(&mut pencil, &[&lower.vectors(), level].concat(), context)?;
        }
        pencil.reduce_modulo(&lower, &z, pencil.skew_bits(&lower, &z), context)?;
        Ok(pencil)
    }

    fn new(
        Presentation { relations, rank }: &Presentation,
        product: &dyn Fn(usize, usize) -> Result<Int>,
        context: Context,
    ) -> Result<Self> {
        let count = relations.len() + rank;
        let bytes = count.saturating_pow(2).saturating_mul(3 * size_of::<Int>());
        context.reserve("a dense pencil", bytes)?;
        let mut dense = vec![Vec::new(); count];
        for (row, relation) in dense.iter_mut().zip(relations) {
            *row = vec![Int::zero(); count];
            for (i, c) in relation.entries() {
                debug_assert!(num_traits::One::is_one(c.denominator().constant()));
                row[*i] = c.numerator().constant().clone();
            }
        }
        let generators = table(count, |i, j| Int::from(i64::from(i == j)));
        let gram = Gram::try_from_fn(count, product)?;
        Ok(Self { gram, generators, relations: dense })
    }

    /// Those of the w's, and those of the z's.
    pub fn numbers(&self) -> (Vec<usize>, Vec<usize>) {
        (0..self.relations.len()).partition(|&i| !self.relations[i].is_empty())
    }

    /// The constant matrix whose columns are these generators, on those at the start.
    pub fn weights(&self, numbers: &[usize]) -> WholeMatrix {
        Matrix::from_fn(self.generators.len(), numbers.len(), |i, j| {
            Poly::constant(&AnyUfd::Integers, self.generators[numbers[j]][i].clone().into())
        })
    }

    /// A scale for [`DensePencil::reduce_modulo`], for integer vectors that may be far from reduced.
    fn skew_bits(&self, w: &Reduced, z: &[usize]) -> usize {
        let longest = |list: &[usize]| list.iter().map(|&i| self.gram.length_bits(i)).max();
        longest(&w.vectors()).map_or(0, |bits| bits + longest(z).unwrap_or(0))
    }

    /// Makes the z's a reduced basis modulo W, and short modulo W. Returns the bits of their lengths
    /// there, up to a constant.
    ///
    /// A z can be far shorter modulo W than any w is, and then floating point does not see it there. But
    /// its multiple by 2^`scale_bits`, reduced modulo W, is nearly orthogonal to W, and stands in for it.
    pub fn reduce_modulo(
        &mut self,
        w: &Reduced,
        z: &[usize],
        scale_bits: usize,
        context: Context,
    ) -> Result<Vec<usize>> {
        let scale_bits = scale_bits + SPARE_BITS;
        let nearest = |&i: &usize| {
            context.report("lattice reduction", i)?;
            Ok(w.nearest(&self.gram, i, scale_bits))
        };
        let nearest: Vec<Nearest> = z.iter().map(nearest).collect::<Result<_>>()?;
        // With u = s·z_i − a and v = s·z_j − b for a and b in W, u·v is s·(s·z_i·z_j − a·z_j) − u·b.
        let product = |i: usize, j: usize| {
            let (mut with_z, mut with_b) = (Int::zero(), Int::zero());
            for ((k, a), (_, b)) in nearest[i].weights.iter().zip(&nearest[j].weights) {
                with_z.add_product(a, self.gram.product(*k, z[j]));
                with_b.add_product(b, &nearest[i].rest[*k]);
            }
            (((self.gram.product(z[i], z[j]) << scale_bits) - with_z) << scale_bits) - with_b
        };
        let gram = Gram::from_fn(z.len(), product);
        let mut quotient = Quotient { pencil: self, z, gram };
        lehmer::reduce(&mut quotient, &Vec::from_iter(0..z.len()), context)?;

        let lengths = (0..z.len()).map(|i| quotient.gram.length_bits(i)).collect();
        for &i in z {
            context.report("lattice reduction", i)?;
            lehmer::subtract_nearest(self, w, i);
        }
        Ok(lengths)
    }
}

/// The scalar product of a and X^power·b, for vectors over Z\[X\].
pub(super) fn dot(a: &[Poly<AnyElement>], power: usize, b: &[Poly<AnyElement>]) -> Int {
    let mut sum = Int::zero();
    for (f, g) in a.iter().zip(b) {
        let pairs = f.into_iter().skip(power).zip(g);
        pairs.for_each(|(c, d)| sum.add_product(c.constant(), d.constant()));
    }
    sum
}

impl Basis for DensePencil {
    type Products = Gram;

    fn products(&self) -> &Gram {
        &self.gram
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.gram.subtract(l, c, j);
        add_row(&mut self.generators, l, &-c, j);
        add_row(&mut self.relations, l, &-c, j);
        for relation in self.relations.iter_mut().filter(|relation| !relation.is_empty()) {
            let [of_j, of_l] = relation.get_disjoint_mut([j, l]).expect("the generators differ");
            of_j.add_product(c, of_l);
        }
    }
}

impl Changeable for DensePencil {
    fn change(&mut self, vectors: &[usize], change: &Change) {
        self.gram.change(vectors, change);
        change.on_rows(&mut self.generators, vectors);
        change.on_rows(&mut self.relations, vectors);
        for relation in self.relations.iter_mut().filter(|relation| !relation.is_empty()) {
            change.on_coordinates(relation, vectors);
        }
    }
}

/// The basis of L/W. Vector i is `z[i]`.
struct Quotient<'a> {
    pencil: &'a mut DensePencil,
    z: &'a [usize],
    gram: Gram,
}

impl Basis for Quotient<'_> {
    type Products = Gram;

    fn products(&self) -> &Gram {
        &self.gram
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.gram.subtract(l, c, j);
        self.pencil.subtract(self.z[l], c, self.z[j]);
    }
}

impl Changeable for Quotient<'_> {
    fn change(&mut self, vectors: &[usize], change: &Change) {
        self.gram.change(vectors, change);
        self.pencil.change(&Vec::from_iter(vectors.iter().map(|&i| self.z[i])), change);
    }
}
