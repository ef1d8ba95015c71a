//! Pruning that keeps lattices over k\[t\] reduced: see "Short bases" in docs/mathematics.md.
//!
//! The length of a vector is its degree in t, and a basis is reduced if it is so in t. A kernel for a
//! shift is a reduced basis of a sublattice, so all the work is in [kernels](kx::kernel_basis). A
//! *lattice* here is a matrix over the ring below t, whose variable is t, with a row for each coordinate.

use std::cell::Cell;
use std::collections::BTreeSet;

use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, Error, GaveUp, PRUNING, Tuning};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::written_length;
use valsyz_polyvec::vector::{degree, leading};
use valsyz_rings::Poly;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::kx::{self, ReducedForm};
use crate::sparse_vector::{Monomial, SparseVector};
use crate::whole::{of_columns, product};
use crate::{WholeMatrix, without_contents};

/// The search ends once a vector is this many times as long as all of a known basis. That happens over
/// Q\[t\], where a lower degree is paid for with longer integers.
const HOPELESS_FACTOR: usize = 2;

/// That of two coefficients, in the unit of [`kx::kernel_work`].
const WORK_OF_A_PRODUCT: u64 = 8;

type Found = Result<WholeMatrix, GaveUp>;

/// When the search gives up.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// That of a known basis, in the same coordinates.
    pub known_length: usize,
    /// For the [estimates](kx::kernel_work) of all kernels and products together.
    pub work: Option<u64>,
}

/// A basis of the module that these generators span at t: the w's, and then `rank` z's. They are first
/// saturated at all other primes of k\[t\].
pub(super) fn of_vectors(
    ring: &AnyUfd,
    vectors: &WholeMatrix,
    rank: usize,
    limits: Limits,
    context: Context,
) -> Found {
    let work = Work::new(ring, limits, context);
    let terms: Vec<_> = vectors.columns().iter().map(|v| SparseVector::of_column(v)).collect();
    let monomials: BTreeSet<_> = terms.iter().flat_map(|v| v.terms()).map(|(it, _)| *it).collect();
    let monomials = Vec::from_iter(monomials);
    let row_of = |monomial: Monomial| monomials.binary_search(&monomial).ok();
    let mut all = Matrix::from_fn(monomials.len(), terms.len(), |_, _| Poly::zero());
    for (j, vector) in terms.iter().enumerate() {
        for (monomial, c) in vector.terms() {
            all[(row_of(*monomial).expect("it is listed"), j)] = c.polynomial().clone();
        }
    }
    let w = work.saturated(all.column_range(0..terms.len() - rank))?;
    let times_x = Matrix::from_fn(w.row_count(), w.column_count(), |i, j| {
        let Monomial { degree, row } = monomials[i];
        let lower = degree.checked_sub(1).and_then(|degree| row_of(Monomial { degree, row }));
        lower.map_or_else(Poly::zero, |lower| w[(lower, j)].clone())
    });
    let lattices = Lattices { all: work.saturated(all)?, w, times_x };
    let vector = |column: Vec<Poly<AnyElement>>| {
        let terms = monomials.iter().copied().zip(column.into_iter().map(AnyElement::from));
        SparseVector::new(terms.collect()).into_column(ring, &vec![0; vectors.row_count()])
    };
    let columns = work.prune(lattices)?.into_columns();
    Ok(of_columns(vectors.row_count(), columns.into_iter().map(vector).collect()))
}

/// Reduced bases of L and W, and X times that of W.
struct Lattices {
    all: WholeMatrix,
    w: WholeMatrix,
    times_x: WholeMatrix,
}

struct Work<'a> {
    below: &'a AnyUfd,
    most_bits: usize,
    work_left: Cell<Option<u64>>,
    context: Context<'a>,
}

impl<'a> Work<'a> {
    fn new(ring: &'a AnyUfd, limits: Limits, context: Context<'a>) -> Self {
        let AnyUfd::Polynomials(polys) = ring else { unreachable!("the place is a parameter") };
        let most_bits = limits.known_length.saturating_mul(HOPELESS_FACTOR);
        Self { below: polys.base(), most_bits, work_left: Cell::new(limits.work), context }
    }

    /// Each step takes the shortest forms φ that vanish on W and for which the forms w ↦ φ(X·w) are
    /// independent modulo t. It puts the kernels of these two lists for L and W.
    fn prune(&self, mut lattices: Lattices) -> Found {
        let (rows, w_count) = lattices.w.shape();
        while lattices.w.column_count() > 0 {
            let Lattices { all, w, times_x } = lattices;
            self.context.report_of(PRUNING, w_count - w.column_count(), w_count)?;
            if all.columns().iter().any(|v| written_length(self.below, v) > self.most_bits) {
                return Err(GaveUp::OverBudget);
            }
            let mut forms = self.kernel(w.transpose())?.into_columns();
            sort_by_key(&mut forms, |form| degree(form));
            let forms = self.independent(of_columns(rows, forms), &times_x)?.into_transpose();
            let both = w.above(&times_x)?;
            let both = self.sublattice(&both, self.product(&forms, &times_x)?, &w)?;
            lattices = Lattices {
                all: self.sublattice(&all, self.product(&forms, &all)?, &all)?,
                w: both.row_range(0..rows),
                times_x: both.row_range(rows..2 * rows),
            };
        }
        Ok(lattices.all)
    }

    /// Those columns of `forms` whose values on `vectors` are independent of the earlier ones, modulo t.
    fn independent(&self, forms: WholeMatrix, vectors: &WholeMatrix) -> Found {
        let residues = |matrix: &WholeMatrix| matrix.map(|f| f.truncated(self.below, 1));
        let values = self.product(&residues(vectors).into_transpose(), &residues(&forms))?;
        // Each relation ends at a dependent column, and they end at distinct ones.
        let relations = self.kernel(values)?;
        let ends = relations.columns().iter().filter_map(|relation| Some(leading(relation)?.index));
        let dependent: BTreeSet<usize> = ends.collect();
        if dependent.len() == forms.column_count() {
            return Err(Error::Inconsistent("pruning found no primitive form").into());
        }
        let (rows, columns) = (forms.row_count(), forms.into_columns().into_iter().enumerate());
        Ok(of_columns(
            rows,
            columns.filter(|(j, _)| !dependent.contains(j)).map(|it| it.1).collect(),
        ))
    }

    /// The combinations of the columns of `lattice` on which some forms, with these `values`, vanish.
    /// They are reduced if each column counts as long as that of `measured`.
    fn sublattice(
        &self,
        lattice: &WholeMatrix,
        values: WholeMatrix,
        measured: &WholeMatrix,
    ) -> Found {
        let shift: Vec<_> = measured.columns().iter().map(|v| degree(v).unwrap_or(0)).collect();
        let weights = self.shifted_kernel(values, &shift)?;
        Ok(without_contents(self.below, self.product(lattice, &weights)?))
    }

    /// A reduced basis of all vectors that have a multiple in the span of these.
    fn saturated(&self, lattice: WholeMatrix) -> Found {
        match lattice.column_count() {
            0 => Ok(lattice),
            _ => self.kernel(self.kernel(lattice.into_transpose())?.into_transpose()),
        }
    }

    fn kernel(&self, matrix: WholeMatrix) -> Found {
        let no_shift = vec![0; matrix.column_count()];
        self.shifted_kernel(matrix, &no_shift)
    }

    fn shifted_kernel(&self, matrix: WholeMatrix, shift: &[usize]) -> Found {
        let matrix = without_contents(self.below, matrix.into_transpose()).into_transpose();
        self.spend(&|| kx::kernel_work(self.below, &matrix))?;
        // Degrees in t are often uneven, but that is no reason to favour exact elimination here.
        let tuning = &Tuning { uneven_factor: 1, ..self.context.tuning.clone() };
        let context = Context { tuning, ..self.context };
        let basis = kx::kernel_basis(self.below, matrix, shift, ReducedForm::WeakPopov, context)?;
        Ok(without_contents(self.below, basis))
    }

    fn product(&self, a: &WholeMatrix, b: &WholeMatrix) -> Found {
        let length = |f: &Poly<AnyElement>| 1 + f.coefficients().len() as u64;
        let products = |k: usize| {
            a.columns()[k].iter().map(length).sum::<u64>() * b.row(k).map(length).sum::<u64>()
        };
        self.spend(&|| WORK_OF_A_PRODUCT * (0..a.column_count()).map(products).sum::<u64>())?;
        Ok(product(self.below, a, b, self.context)?)
    }

    fn spend(&self, work: &dyn Fn() -> u64) -> Result<(), GaveUp> {
        if let Some(left) = self.work_left.get() {
            self.work_left.set(Some(left.checked_sub(work()).ok_or(GaveUp::OverBudget)?));
        }
        Ok(())
    }
}
