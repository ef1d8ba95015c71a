//! What the sizes of a matrix say before any work: how dense it is, what a lift will cost, and how
//! large its minors can be.
//!
//! Work is in nanoseconds, fitted roughly on one x86-64 core. Only the choice of a method rests on it.

use num_traits::{Signed, Zero};
use valsyz_arith::lift::{MinimalPolynomial, Proof};
use valsyz_control::tuning::PRODUCTS_PER_NANOSECOND;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, Ufd};

use super::layout::Layout;
use crate::WholeMatrix;

/// The bits of a prime of a lift.
const PRIME_BITS: f64 = 29.0;

/// The images that a lift takes beyond those that its result needs: of points, and of primes.
const SPARE_POINTS: f64 = 4.0;
const SPARE_PRIMES: f64 = 2.0;

/// The work of choosing a field and setting up one image.
const IMAGE_WORK: f64 = 1000.0;

/// The work of reducing the input: so much for each term, and a nanosecond for so many bits.
const TERM_WORK: f64 = 8.0;
const BITS_PER_NANOSECOND: f64 = 32.0;

/// The work around the row operations: for one column in one order of M-Basis, and for one step
/// towards the Popov form of a span.
const COLUMN_VISIT_WORK: f64 = 60.0;
const SPAN_STEP_WORK: f64 = 20.0;

/// The work of joining an image to one other: so much, and a nanosecond for so many values.
const JOIN_WORK: f64 = 10.0;
const JOINED_VALUES_PER_NANOSECOND: f64 = 4.0;

/// The vector instructions serve the prime fields with this many bits, in which there are enough
/// points for a parameter.
const FAST_FIELD_BITS: std::ops::RangeInclusive<usize> = 11..=30;

/// Any other field takes about this many times as long.
const SLOW_FIELD_FACTOR: f64 = 5.0;

/// A matrix is dense if it has this share of the coefficients that its degree allows.
const DENSE_SHARE: f64 = 0.75;

/// With this many entries for each nonzero coefficient, and twice as many columns as rows, M-Basis meets
/// mostly zeros. An image then takes this many times less work.
const SPARSE_CELLS_PER_TERM: f64 = 8.0;
const SPARSE_AND_WIDE_FACTOR: u64 = 8;

/// A smaller gap in the degrees of the columns makes no matrix uneven.
const LEAST_GAP: usize = 8;

/// The sizes of a matrix from which the cost of each method is estimated.
pub(super) struct CostModel<'a> {
    ring: &'a AnyUfd,
    pub layout: Layout,
    /// The highest first.
    column_degrees: Vec<usize>,
    /// The nonzero coefficients of the powers of X.
    coefficients: f64,
    /// Their terms in the parameters.
    terms: f64,
    /// The bits of all the integers in them.
    bits: f64,
    /// Their degree in each parameter.
    degrees: Vec<usize>,
    /// The points of an algebraic parameter, which is not among those; 1 without one.
    roots: usize,
}

impl<'a> CostModel<'a> {
    pub fn of(ring: &'a AnyUfd, matrix: &WholeMatrix) -> Self {
        let (layout, degrees) = (Layout::of(matrix), vec![0; ring.parameters().len()]);
        let mut column_degrees: Vec<usize> = layout.column_degrees().collect();
        column_degrees.sort_unstable();
        column_degrees.reverse();
        let mut costs = Self {
            ring,
            layout,
            column_degrees,
            coefficients: 0.0,
            terms: 0.0,
            bits: 0.0,
            degrees,
            roots: 1,
        };
        let exponents = &mut Vec::new();
        for c in matrix.entries().flatten().filter(|c| !c.is_zero()) {
            costs.coefficients += 1.0;
            ring.visit_terms(c, exponents, &mut |exponents, n| {
                costs.terms += 1.0;
                costs.bits += n.bit_length() as f64;
                raise(&mut costs.degrees, exponents);
            });
        }
        costs
    }

    /// The outermost parameter is a root of f, if there is one.
    pub fn modulo(mut self, f: Option<MinimalPolynomial>) -> Self {
        if let Some(f) = f {
            self.degrees.remove(0);
            self.roots = f.degree();
        }
        self
    }

    /// m and n.
    fn shape(&self) -> (f64, f64) {
        (self.layout.row_count() as f64, self.column_degrees.len() as f64)
    }

    fn top_degree(&self) -> usize {
        self.column_degrees.first().copied().unwrap_or(0)
    }

    pub fn is_dense(&self) -> bool {
        let (m, n) = self.shape();
        self.coefficients >= DENSE_SHARE * m * n * (self.top_degree() + 1) as f64
    }

    /// The rank, if there is a kernel and all else is generic.
    fn generic_rank(&self) -> usize {
        self.layout.row_count().min(self.column_degrees.len().saturating_sub(1)).max(1)
    }

    /// How far the highest column lies above the first one that a maximal minor can do without. Some
    /// vector of the kernel has about that degree at least.
    fn gap(&self) -> usize {
        self.top_degree() - self.column_degrees.get(self.generic_rank()).copied().unwrap_or(0)
    }

    /// Whether the gap makes up most of the degree. A Popov basis of the kernel then has a long tail to
    /// reduce, and is far larger than a weak one.
    pub fn is_uneven(&self) -> bool {
        self.gap() >= LEAST_GAP && 2 * self.gap() > self.top_degree()
    }

    /// That rank, and the order that M-Basis reaches.
    fn generic_run(&self) -> (f64, f64) {
        let ((m, n), rank) = (self.shape(), self.generic_rank() as f64);
        let mean_degree = self.layout.row_degrees.iter().sum::<usize>() as f64 / m.max(1.0);
        let level = mean_degree + self.layout.minor_degree() as f64 / (n - rank).max(1.0);
        (rank, 1.0 + level.max((self.top_degree() + self.gap()) as f64))
    }

    /// The work of the kernel of one image.
    pub fn kernel_image_work(&self) -> u64 {
        let ((m, n), (rank, orders)) = (self.shape(), self.generic_run());
        let column_length = rank * orders / 2.0 + self.layout.flat_length() as f64 / n;
        let row_operations =
            n * rank * m + (n - rank) * rank * column_length / PRODUCTS_PER_NANOSECOND;
        let work = self.image_work(orders * n * COLUMN_VISIT_WORK, orders * row_operations);
        let is_sparse_and_wide = n >= 2.0 * m && self.coefficients * SPARSE_CELLS_PER_TERM <= m * n;
        if is_sparse_and_wide { work / SPARSE_AND_WIDE_FACTOR } else { work }
    }

    /// The work of the span of one image. A step lowers a column by one term, with a column that is
    /// typically of the median length.
    pub fn span_image_work(&self) -> u64 {
        let median = self.column_degrees[self.column_degrees.len() / 2];
        let median_length = (median + 1) * self.layout.row_count();
        let steps = self.layout.flat_length() as f64;
        self.image_work(
            steps * SPAN_STEP_WORK,
            steps * median_length as f64 / PRODUCTS_PER_NANOSECOND,
        )
    }

    fn image_work(&self, overhead: f64, row_operations: f64) -> u64 {
        let is_fast = |p: &Int| match self.degrees.is_empty() {
            true => p.bit_length() <= *FAST_FIELD_BITS.end(),
            false => FAST_FIELD_BITS.contains(&p.bit_length()),
        };
        let is_fast = self.ring.characteristic().is_none_or(|p| self.roots == 1 && is_fast(p));
        let input = TERM_WORK * self.terms
            + self.bits / BITS_PER_NANOSECOND
            + self.layout.flat_length() as f64;
        let factor = if is_fast { 1.0 } else { SLOW_FIELD_FACTOR };
        (IMAGE_WORK + input + overhead + factor * row_operations) as u64
    }

    /// The work of the kernel lift. Its scale is a determinant with one row for each pivot of M-Basis,
    /// or for a kernel of rank 1 with one for each row of the matrix.
    pub fn kernel_lift_work(&self) -> u64 {
        let ((_, n), (rank, orders)) = (self.shape(), self.generic_run());
        let size = if n - rank > 1.0 { rank * orders } else { rank };
        let mut counts: Vec<f64> =
            self.degrees.iter().map(|&d| (size + 1.0) * d as f64 + SPARE_POINTS).collect();
        if self.ring.characteristic().is_none() {
            counts.push(SPARE_PRIMES + size * (self.bits / self.terms.max(1.0) + 1.0) / PRIME_BITS);
        }
        let values = n * (self.layout.minor_degree() as f64 + 1.0);
        let joining =
            counts.iter().sum::<f64>() * (JOIN_WORK + values / JOINED_VALUES_PER_NANOSECOND);
        let images = self.roots as f64 * counts.iter().product::<f64>();
        (images * (self.kernel_image_work() as f64 + joining)) as u64
    }
}

/// Bounds on the leading coefficient of any minor. A minor is no larger than the product of the sums
/// of the absolute values in its rows, or in its columns, and its degrees are bounded alike.
pub(super) fn minor_bounds(ring: &AnyUfd, matrix: &WholeMatrix) -> Proof {
    #[derive(Clone)]
    struct Line {
        norm: Int,
        degrees: Vec<usize>,
    }
    let parameters = ring.parameters().len();
    let (m, n) = matrix.shape();
    let mut lines = vec![Line { norm: Int::zero(), degrees: vec![0; parameters] }; m + n];
    for (k, f) in matrix.entries().enumerate() {
        for c in f {
            ring.for_each_term(c, |exponents, integer| {
                for line in [k % m, m + k / m] {
                    lines[line].norm += integer.abs();
                    raise(&mut lines[line].degrees, exponents);
                }
            });
        }
    }
    let bound = |measure: &dyn Fn(&Line) -> usize| {
        let of_largest = |lines: &[Line]| {
            let mut measures: Vec<usize> = lines.iter().map(measure).collect();
            measures.sort_unstable();
            measures.iter().rev().take(m.min(n)).sum::<usize>()
        };
        of_largest(&lines[..m]).min(of_largest(&lines[m..]))
    };
    Proof::Covering {
        degrees: (0..parameters).map(|i| bound(&|line| line.degrees[i])).collect(),
        bits: bound(&|line| line.norm.bit_length()),
    }
}

fn raise(degrees: &mut [usize], exponents: &[usize]) {
    degrees.iter_mut().zip(exponents).for_each(|(degree, e)| *degree = *e.max(degree));
}
