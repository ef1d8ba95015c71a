//! The shifted Popov basis of a kernel over a finite field.
//!
//! A vector of the kernel is an approximant of every order. So as the order rises, columns of the
//! approximant basis get a zero residual one after another, and in the end those are a basis of the
//! kernel.

use valsyz_arith::FlatMatrix;
use valsyz_arith::field::{GaloisField, Wide};
use valsyz_control::{Context, Result, Tuning};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, Ufd};

use super::layout::Layout;
use super::m_basis::{MBasis, identity};
use super::pm_basis;
use super::popov_image::normalise;
use crate::sparse_vector::Monomial;

/// A prime p has roots of unity for the transforms of PM-Basis if 2^this divides p − 1.
const TRANSFORM_TWOS: usize = 14;

/// Over Z several primes share a run, which makes M-Basis about this many times as fast, and leaves
/// the transforms of PM-Basis as they are.
const GROUPED_PRIMES_GAIN: usize = 2;

/// One call of PM-Basis multiplies the order by at most this, so that an early end is noticed.
const ORDER_GROWTH: usize = 8;

/// The kernel of an m×n matrix with this layout, in Popov form when row i of a vector counts
/// `shift[i]` more degrees.
pub(super) struct KernelProblem<'a> {
    layout: &'a Layout,
    pub shift: &'a [usize],
    /// It is the same for all images, or they would stop at different orders, and their choices
    /// could not be compared.
    pm_basis_from: usize,
}

/// The kernel of one image.
pub(super) struct KernelImage<'a, F: GaloisField> {
    /// The monic Popov basis.
    pub basis: FlatMatrix<F::Element>,
    /// The row in which each of its columns leads. They increase.
    pub leading_rows: Vec<usize>,
    /// The state at the last order.
    pub run: MBasis<'a, F>,
}

impl<'p> KernelProblem<'p> {
    pub fn new(ring: &AnyUfd, layout: &'p Layout, shift: &'p [usize], tuning: &Tuning) -> Self {
        let has_roots = |p: &Int| p.minus(&1.into()).twos() >= TRANSFORM_TWOS;
        let pm_basis_from = match ring.characteristic() {
            // The first primes of a lift all have roots.
            None => tuning.pm_basis_from_order.saturating_mul(GROUPED_PRIMES_GAIN),
            // For a wide prime M-Basis has no vector instructions, which costs as much as no roots.
            Some(p) if has_roots(p) || *p >= Wide::PRIMES.start.into() => {
                tuning.pm_basis_from_order
            }
            Some(_) => tuning.pm_basis_from_order_without_roots,
        };
        Self { layout, shift, pm_basis_from }
    }

    /// The kernel of the image whose coefficients are `input`.
    pub fn solve<'a, F: GaloisField>(
        &self,
        field: &'a F,
        input: &[F::Element],
        context: Context<'a>,
    ) -> Result<KernelImage<'a, F>> {
        let n = self.shift.len();
        let mut run = MBasis::new(field, self.layout.row_count(), self.shift, context);
        let mut basis = identity(field, self.layout.matrix(input));
        loop {
            run.step(&mut basis)?;
            // The pivots of a step show that the matrix has at least that rank. So the kernel is
            // complete once every column without a pivot lies in it.
            let in_kernel = basis.iter().filter(|column| column.residual.is_empty()).count();
            if in_kernel + run.pivot_columns.len() == n {
                break;
            }
            if field.has_fast_products()
                && let Some(orders) = self.orders_for_pm_basis(run.order, context.tuning)
            {
                pm_basis::advance(&mut run, &mut basis, orders, self.pm_basis_from / 4)?;
            }
        }
        let kernel = basis.iter().enumerate().filter(|(_, column)| column.residual.is_empty());
        let (leading_rows, mut columns): (Vec<_>, Vec<_>) =
            kernel.map(|(j, column)| (j, column.vector.to_vec())).unzip();
        let monomial = |&row: &usize| Monomial { degree: run.degrees[row], row };
        let leading: Vec<Monomial> = leading_rows.iter().map(monomial).collect();
        normalise(field, &leading, self.shift, &mut columns, context)?;
        Ok(KernelImage { basis: FlatMatrix::new(n, columns), leading_rows, run })
    }

    /// The order at which the kernel of a generic matrix with this layout is complete. It is the
    /// degree of A·v: the degrees of the n − m basis vectors v are level, and add up to that of a
    /// maximal minor.
    fn generic_order(&self) -> usize {
        let (m, n) = (self.layout.row_count(), self.shift.len());
        let mean_degree = self.layout.row_degrees.iter().sum::<usize>() / m;
        mean_degree + self.layout.minor_degree() / n.saturating_sub(m).max(1)
    }

    /// How many orders PM-Basis should do next, if any. It cannot stop half way, so it is not taken
    /// past the generic order, and beyond that only by a quarter at a time.
    fn orders_for_pm_basis(&self, order: usize, tuning: &Tuning) -> Option<usize> {
        let probe = tuning.m_basis_probe_orders;
        if order < probe {
            return None;
        }
        let expected = self.generic_order();
        match expected.checked_sub(order) {
            Some(left) => (expected >= self.pm_basis_from && left >= probe / 2)
                .then(|| left.min((ORDER_GROWTH - 1) * order)),
            None => (order >= self.pm_basis_from && order > expected + probe).then_some(order / 4),
        }
    }
}
