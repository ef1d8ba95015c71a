//! Pruning that keeps lattices over Z reduced: see "Short bases" in docs/mathematics.md.
//!
//! L is the lattice of all generators and W that of the w's. A step takes a short linear form φ on L/W
//! for which w ↦ φ(X·w) takes a unit value on W. It puts the kernels of these two forms for L and W, and
//! reduces them.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use valsyz_arith::scramble;
use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, Error, PRUNING, Result};
use valsyz_rings::{Int, Integer, Integers, Ufd};

use super::change::Change;
use super::dense_pencil::DensePencil;
use super::lehmer::{self, Changeable};
use super::lll::{Basis, Gram, Reduced, Scalars};
use crate::WholeMatrix;

/// So many combinations are tried for each form that takes part, before a longer form is let in. As
/// many more are tried before the coefficients may grow.
const TRIES_PER_FORM: u64 = 4;

const NO_PIVOT: Error = Error::Inconsistent("pruning found no primitive form");

/// The integers that are units among the coefficients.
#[derive(Clone, Copy)]
pub(super) enum Units<'a> {
    /// Over Z.
    Signs,
    /// Over Z_(p).
    PrimeTo(&'a Int),
    /// Over Q: all but 0.
    All,
}

impl Units<'_> {
    pub fn hold(self, n: &Int) -> bool {
        match self {
            Self::Signs => n.abs().is_one(),
            Self::PrimeTo(p) => !n.is_multiple_of(p),
            Self::All => !n.is_zero(),
        }
    }

    /// Whether some combination of these integers is a unit.
    fn are_reached_by<'b>(self, list: impl IntoIterator<Item = &'b Int>) -> bool {
        match self {
            Self::Signs => Integers::new().content(&Vec::from_iter(list)).is_one(),
            _ => list.into_iter().any(|n| self.hold(n)),
        }
    }
}

/// A basis, as a constant matrix of weights on the generators.
pub(super) fn prune(
    mut pencil: DensePencil,
    units: Units,
    context: Context,
) -> Result<WholeMatrix> {
    let (w, mut z) = pencil.numbers();
    let (w_count, mut w) = (w.len(), Reduced::of(&mut pencil, &w, context)?);
    for done in 0..w_count {
        context.report_of(PRUNING, done, w_count)?;
        let dual_lengths = reduce_quotient(&mut pencil, &w, &z, context)?;
        let values_of = |pencil: &DensePencil, i: usize| -> Vec<Int> {
            w.vectors().into_iter().map(|j| pencil.relations[j][i].clone()).collect()
        };
        let mut forms = Forms { dual_lengths, change: None };
        let form =
            forms.primitive(z.iter().map(|&i| values_of(&pencil, i)).collect(), units, context)?;
        forms.change.inspect(|change| pencil.change(&z, change));
        let values = w.vectors().into_iter().zip(values_of(&pencil, z[form]));
        let (kernel, pivot) = Reduced::kernel(&mut pencil, values, context)?;
        let pivot = pivot.filter(|&j| units.hold(&pencil.relations[j][z[form]])).ok_or(NO_PIVOT)?;
        pencil.relations[pivot].clear();
        pencil.gram.forget(z[form]);
        (w, z[form]) = (kernel, pivot);
    }
    let basis = lehmer::reduce(&mut pencil, &z, context)?.vectors();
    Ok(pencil.weights(&basis))
}

/// Makes the z's a reduced basis of L/W. Returns a Gram matrix for the dual basis, which takes it to be
/// orthogonal.
fn reduce_quotient(
    pencil: &mut DensePencil,
    w: &Reduced,
    z: &[usize],
    context: Context,
) -> Result<Gram> {
    // X·w is about as long as w. So its coordinates show how much shorter a z can be, modulo W.
    let on_z =
        pencil.relations.iter().flat_map(|relation| z.iter().filter_map(|&i| relation.get(i)));
    let scale_bits = on_z.map(Int::bit_length).max().unwrap_or(0);
    let lengths = pencil.reduce_modulo(w, z, scale_bits, context)?;
    let longest = lengths.iter().copied().max().unwrap_or(0);
    Ok(Gram::from_fn(z.len(), |i, j| Int::from(i64::from(i == j)) << (2 * (longest - lengths[i]))))
}

/// The dual basis. ReducedForm i takes the coefficient of `z[i]`.
struct Forms {
    dual_lengths: Gram,
    /// What its steps so far mean for the z's.
    change: Option<Change>,
}

impl Basis for Forms {
    type Products = Gram;

    fn products(&self) -> &Gram {
        &self.dual_lengths
    }

    fn subtract(&mut self, l: usize, c: &Int, j: usize) {
        self.dual_lengths.subtract(l, c, j);
        let count = self.dual_lengths.count();
        self.change.get_or_insert_with(|| Change::identity(count)).subtract(j, &-c, l);
    }
}

impl Forms {
    /// Changes the basis so that one of its forms is short and takes a unit value, and names that one.
    /// Each form has its `values` on the X·w.
    fn primitive(
        &mut self,
        mut values: Vec<Vec<Int>>,
        units: Units,
        context: Context,
    ) -> Result<usize> {
        let mut by_length: Vec<usize> = (0..values.len()).collect();
        sort_by_key(&mut by_length, |&form| self.dual_lengths.length_bits(form));
        let values: Vec<_> =
            by_length.iter().map(|&form| std::mem::take(&mut values[form])).collect();
        if !units.are_reached_by(values.iter().flatten()) {
            return Err(NO_PIVOT);
        }
        if !matches!(units, Units::Signs) {
            let first = values.iter().position(|column| units.are_reached_by(column));
            return first.map(|i| by_length[i]).ok_or(NO_PIVOT);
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
            if units.are_reached_by(&sum) {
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

/// If the matrix with these columns has rank 1, a row of it that is not zero.
fn only_row(columns: &[Vec<Int>]) -> Option<Vec<Int>> {
    let (column, i) =
        columns.iter().find_map(|it| Some((it, it.iter().position(|c| !c.is_zero())?)))?;
    let is_parallel =
        |other: &Vec<Int>| column.iter().zip(other).all(|(a, b)| a * &other[i] == b * &column[i]);
    columns.iter().all(is_parallel).then(|| columns.iter().map(|it| it[i].clone()).collect())
}
