//! Pruning that keeps its lattices reduced: see "Pruning without swell" in docs/mathematics.md.
//!
//! L is the lattice of all generators and W that of the w's. A step takes a short linear form φ on L/W
//! for which w ↦ φ(X·w) is primitive on W. It puts the kernels of these two forms for L and W, and
//! reduces them. Lengths are those in which the first generators are orthonormal.

use num_traits::{One, Signed, Zero};
use valsyz_arith::scramble;
use valsyz_control::{Context, Error, Result};
use valsyz_modules::Vector;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Int, Integer, Integers, Ufd};

use super::integer;
use super::lll::{Basis, Gram, Reduced};
use crate::local::pruning::{Combination, Presentation};

/// L/W is measured with this many bits to spare.
const SPARE_BITS: usize = 32;

/// So many combinations are tried for each form that takes part, before a longer form is let in. As
/// many more are tried before the coefficients may grow.
const TRIES_PER_FORM: u64 = 4;

const NO_PIVOT: Error = Error::Inconsistent("pruning found no primitive form");

pub(super) fn prune(presentation: Presentation, context: Context) -> Result<Vec<Combination>> {
    let (w_count, count) =
        (presentation.relations.len(), presentation.relations.len() + presentation.rank);
    context
        .reserve("a dense pencil", count.saturating_pow(2).saturating_mul(3 * size_of::<Int>()))?;
    let mut pencil = DensePencil::new(presentation);
    let mut z: Vec<usize> = (w_count..count).collect();
    let mut w = Reduced::of(&mut pencil, &(0..w_count).collect::<Vec<_>>(), context)?;
    for done in 0..w_count {
        context.report_of("pruning", done, w_count)?;
        let dual_lengths = reduce_quotient(&mut pencil, &w, &z, context)?;
        let mut forms = Forms { pencil: &mut pencil, z: &z, w: w.vectors(), dual_lengths };
        let form = forms.primitive(context)?;
        let values: Vec<_> = forms.w.iter().copied().zip(forms.values(form)).collect();
        let (kernel, pivot) = Reduced::kernel(&mut pencil, values, context)?;
        let pivot =
            pivot.filter(|&j| pencil.relations[j][z[form]].abs().is_one()).ok_or(NO_PIVOT)?;
        pencil.relations[pivot].clear();
        pencil.gram.forget(z[form]);
        (w, z[form]) = (kernel, pivot);
    }
    let field = Fractions::new(AnyUfd::Integers);
    let basis = Reduced::of(&mut pencil, &z, context)?.vectors();
    let combination = |i: usize| {
        let coordinates = pencil.generators[i].iter().map(|c| field.whole(c.clone().into()));
        Vector::new(&field, coordinates.enumerate())
    };
    Ok(basis.into_iter().map(combination).collect())
}

/// Like a [`Pencil`](valsyz_polyvec::unstable::Pencil), but dense, and with lengths.
struct DensePencil {
    gram: Gram,
    /// Each generator, on those at the start.
    generators: Vec<Vec<Int>>,
    /// For a w, X·w on the generators as they are now. Empty for the others.
    relations: Vec<Vec<Int>>,
}

impl DensePencil {
    fn new(Presentation { relations, rank }: Presentation) -> Self {
        let count = relations.len() + rank;
        let delta = |i, j| Int::from(i64::from(i == j));
        let dense = |relation: &Combination| {
            (0..count)
                .map(|i| relation.get(&i).map_or_else(Int::zero, |c| integer(c).clone()))
                .collect()
        };
        Self {
            gram: Gram::from_fn(count, delta),
            generators: (0..count).map(|i| (0..count).map(|j| delta(i, j)).collect()).collect(),
            relations: relations.iter().map(dense).chain(vec![Vec::new(); rank]).collect(),
        }
    }
}

/// A w must only be changed by another w.
impl Basis for DensePencil {
    fn gram(&self) -> &Gram {
        &self.gram
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.gram.subtract(l, c, j);
        let minus_c = -c;
        for rows in [&mut self.generators, &mut self.relations] {
            let [target, source] = rows.get_disjoint_mut([l, j]).expect("the generators differ");
            let pairs = target.iter_mut().zip(&*source).filter(|(_, a)| !a.is_zero());
            pairs.for_each(|(sum, a)| sum.add_product(&minus_c, a));
        }
        for relation in self.relations.iter_mut().filter(|relation| !relation.is_empty()) {
            let [of_j, of_l] = relation.get_disjoint_mut([j, l]).expect("the generators differ");
            of_j.add_product(c, of_l);
        }
    }
}

/// Makes the z's a reduced basis of L/W, and short modulo W. Returns a Gram matrix for the dual basis,
/// which takes it to be orthogonal.
///
/// A z can be far shorter in L/W than any w is, and then floating point does not see it there. But a
/// large multiple of it, reduced modulo W, is nearly orthogonal to W, and stands in for it.
fn reduce_quotient(
    pencil: &mut DensePencil,
    w: &Reduced,
    z: &[usize],
    context: Context,
) -> Result<Gram> {
    let on_z =
        pencil.relations.iter().flat_map(|relation| z.iter().filter_map(|&i| relation.get(i)));
    let scale_bits = on_z.map(Int::bit_length).max().unwrap_or(0) + SPARE_BITS;
    let shift = |i| if z.contains(&i) { scale_bits } else { 0 };
    let mut multiples = Gram::from_fn(pencil.generators.len(), |i, j| {
        pencil.gram.product(i, j) << (shift(i) + shift(j))
    });
    z.iter().for_each(|&i| drop(w.size_reduce(&mut multiples, i)));
    let gram = Gram::from_fn(z.len(), |i, j| multiples.product(z[i], z[j]).clone());
    let mut quotient = Quotient { pencil, z, gram };
    Reduced::of(&mut quotient, &(0..z.len()).collect::<Vec<_>>(), context)?;

    let lengths: Vec<usize> = (0..z.len()).map(|i| quotient.gram.length_bits(i)).collect();
    z.iter().for_each(|&i| drop(w.size_reduce(pencil, i)));
    let longest = lengths.iter().copied().max().unwrap_or(0);
    Ok(Gram::from_fn(z.len(), |i, j| Int::from(i64::from(i == j)) << (2 * (longest - lengths[i]))))
}

/// The basis of L/W. Vector i is `z[i]`.
struct Quotient<'a> {
    pencil: &'a mut DensePencil,
    z: &'a [usize],
    gram: Gram,
}

impl Basis for Quotient<'_> {
    fn gram(&self) -> &Gram {
        &self.gram
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.gram.subtract(l, c, j);
        self.pencil.subtract(self.z[l], c, self.z[j]);
    }
}

/// The dual basis. Form i takes the coefficient of `z[i]`.
struct Forms<'a> {
    pencil: &'a mut DensePencil,
    z: &'a [usize],
    w: Vec<usize>,
    dual_lengths: Gram,
}

impl Basis for Forms<'_> {
    fn gram(&self) -> &Gram {
        &self.dual_lengths
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.dual_lengths.subtract(l, c, j);
        self.pencil.subtract(self.z[j], &-c, self.z[l]);
    }
}

impl Forms<'_> {
    /// Those of a form on each X·w.
    fn values(&self, form: usize) -> Vec<Int> {
        self.w.iter().map(|&j| self.pencil.relations[j][self.z[form]].clone()).collect()
    }

    /// Changes the basis so that one of its forms is short and has coprime values, and names that one.
    fn primitive(&mut self, context: Context) -> Result<usize> {
        let mut by_length: Vec<usize> = (0..self.z.len()).collect();
        by_length.sort_by_key(|&form| self.dual_lengths.length_bits(form));
        let values: Vec<Vec<Int>> = by_length.iter().map(|&form| self.values(form)).collect();
        if !are_coprime(values.iter().flatten()) {
            return Err(NO_PIVOT);
        }
        // Values of rank 1 have a common factor unless one equation is solved.
        if let Some(row) = only_row(&values) {
            let (_, form) = Reduced::kernel(self, by_length.into_iter().zip(row), context)?;
            return form.ok_or(NO_PIVOT);
        }
        // Otherwise a fixed share of the combinations have none.
        let (mut last, mut tries) = (0, 0);
        for seed in 0.. {
            context.report("forms", tries as usize)?;
            let bound = 1 + tries / (TRIES_PER_FORM * values.len() as u64);
            let draw = |i| scramble(scramble(seed) ^ i as u64) % (2 * bound + 1);
            let weights: Vec<Int> =
                (0..last).map(|i| (draw(i) as i64 - bound as i64).into()).collect();
            let mut sum = values[last].clone();
            for (weight, column) in weights.iter().zip(&values) {
                sum.iter_mut().zip(column).for_each(|(sum, c)| sum.add_product(weight, c));
            }
            if are_coprime(&sum) {
                for (weight, &form) in weights.iter().zip(&by_length) {
                    self.subtract(by_length[last], &-weight, form);
                }
                break;
            }
            tries += 1;
            if last + 1 < values.len() && tries > TRIES_PER_FORM * last as u64 {
                (last, tries) = (last + 1, 0);
            }
        }
        Ok(by_length[last])
    }
}

fn are_coprime<'a>(list: impl IntoIterator<Item = &'a Int>) -> bool {
    Integers::new().content(&list.into_iter().collect::<Vec<_>>()).is_one()
}

/// If the matrix with these columns has rank 1, a row of it that is not zero.
fn only_row(columns: &[Vec<Int>]) -> Option<Vec<Int>> {
    let (column, i) =
        columns.iter().find_map(|it| Some((it, it.iter().position(|c| !c.is_zero())?)))?;
    let is_parallel =
        |other: &Vec<Int>| column.iter().zip(other).all(|(a, b)| a * &other[i] == b * &column[i]);
    columns.iter().all(is_parallel).then(|| columns.iter().map(|it| it[i].clone()).collect())
}
