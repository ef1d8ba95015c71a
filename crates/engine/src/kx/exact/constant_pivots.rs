//! Sparse Gaussian elimination on the equations A·v = 0, with constants for pivots.
//!
//! A nonzero constant is a unit of K\[X\], so its equation solves for one unknown, and the kernel is
//! that of the other equations in the other unknowns. The pivots are chosen by Markowitz's rule, for
//! the least fill. On a ladder, a grid or a pencil (X·E − A | B), few equations or none are left.

use std::collections::{BTreeMap, BTreeSet};

use valsyz_control::Result;
use valsyz_control::interrupt::make_room;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};

use super::worker::{Bulk, Worker};
use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, SparseVector, Weights};

/// The nonzero entries of a row, by their columns.
type Equation = BTreeMap<usize, Poly<AnyElement>>;

pub(super) struct System {
    /// Those that have served as pivots are empty.
    equations: Vec<Equation>,
    unknowns: Vec<Unknown>,
    /// In the order of elimination.
    solved: Vec<Solved>,
}

#[derive(Clone, Default)]
struct Unknown {
    /// The equations that hold it.
    equations: BTreeSet<usize>,
    /// The number of pivots when it last lost an equation.
    changed_at: usize,
    is_solved: bool,
}

/// The equation `pivot`·v_unknown + Σ others_j·v_j = 0.
struct Solved {
    unknown: usize,
    pivot: AnyElement,
    others: Equation,
}

impl System {
    pub fn new(matrix: &WholeMatrix) -> Self {
        let mut equations = vec![Equation::new(); matrix.row_count()];
        let mut unknowns = vec![Unknown::default(); matrix.column_count()];
        for (j, column) in matrix.columns().iter().enumerate() {
            for (i, f) in column.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
                equations[i].insert(j, f.clone());
                unknowns[j].equations.insert(i);
            }
        }
        Self { equations, unknowns, solved: Vec::new() }
    }

    /// Solves for unknowns until no constant entry is left.
    pub async fn eliminate(&mut self, worker: &Worker<'_>) -> Result<()> {
        while let Some((i, unknown)) = self.choose_pivot(worker.ring) {
            worker.spend(4 * self.equations.iter().map(|e| e.len() as u64).sum::<u64>()).await?;
            let mut others = std::mem::take(&mut self.equations[i]);
            for &j in others.keys() {
                self.unknowns[j].equations.remove(&i);
                self.unknowns[j].changed_at = self.solved.len() + 1;
            }
            let pivot = others.remove(&unknown).and_then(|f| f.into_coefficients().pop());
            let solved = Solved { unknown, pivot: pivot.expect("it is a constant"), others };
            self.unknowns[unknown].is_solved = true;
            for k in std::mem::take(&mut self.unknowns[unknown].equations) {
                self.substitute(worker, &solved, k).await?;
            }
            self.solved.push(solved);
        }
        Ok(())
    }

    /// The row and the column of the constant entry with the least fill. Among equals the one that
    /// has waited longest is taken, so a ladder is solved from both ends, with half the degree.
    fn choose_pivot(&self, ring: &AnyUfd) -> Option<(usize, usize)> {
        let mut best: Option<(usize, usize, usize, (usize, usize))> = None;
        for (i, equation) in self.equations.iter().enumerate() {
            for (&j, f) in equation {
                let [constant] = f.coefficients() else { continue };
                let Unknown { equations, changed_at, .. } = &self.unknowns[j];
                let fill = (equation.len() - 1) * (equations.len() - 1);
                if best.is_none_or(|(least, ..)| fill <= least) {
                    let candidate = (fill, *changed_at, ring.size(constant), (i, j));
                    best = Some(best.map_or(candidate, |best| candidate.min(best)));
                }
            }
        }
        best.map(|(.., place)| place)
    }

    /// Takes the solved unknown out of equation k.
    async fn substitute(&mut self, worker: &Worker<'_>, solved: &Solved, k: usize) -> Result<()> {
        let (ring, equation) = (worker.ring, &mut self.equations[k]);
        let entry = equation.remove(&solved.unknown).expect("the equation holds the unknown");
        let (scale, factor) = cancelling(worker, &entry, &solved.pivot).await?;
        if let Some(scale) = &scale {
            for f in equation.values_mut() {
                *f = scaled(worker, f, scale).await?;
            }
        }
        for (&j, g) in &solved.others {
            let sum = equation.entry(j).or_insert_with(Poly::zero);
            add_product(worker, sum, &factor, g).await?;
            if sum.is_zero() {
                equation.remove(&j);
                self.unknowns[j].equations.remove(&k);
            } else {
                self.unknowns[j].equations.insert(k);
            }
        }
        let coefficients: Vec<_> = equation.values().flat_map(Poly::coefficients).collect();
        let Some(last) = coefficients.last().map(|c| Bulk::of(c)) else { return Ok(()) };
        worker.spend(last.gcd(last) + coefficients.len() as u64 * last.times(last) / 2).await?;
        let content = ring.content(&coefficients);
        if !ring.is_one(&content) {
            equation.values_mut().for_each(|f| *f = f.map(ring, |c| ring.cofactor(c, &content)));
        }
        Ok(())
    }

    /// The unknowns that are left, each with its column in the equations that are left.
    pub fn free_columns(&self) -> Vec<(usize, SparseVector)> {
        let column = |(j, unknown): (usize, &Unknown)| {
            make_room(0);
            let entry = |&row: &usize| (Monomial { degree: 0, row }, &self.equations[row][&j]);
            (j, SparseVector::of_entries(unknown.equations.iter().map(entry)))
        };
        self.unknowns.iter().enumerate().filter(|(_, it)| !it.is_solved).map(column).collect()
    }

    /// A scalar multiple of the solution with these values for the free unknowns, under a shift.
    pub async fn complete(
        &self,
        worker: &Worker<'_>,
        free: SparseVector,
        shift: &[usize],
    ) -> Result<SparseVector> {
        let mut solution = Solution::new(worker.ring, free);
        for Solved { unknown, pivot, others } in self.solved.iter().rev() {
            let mut sum = Poly::zero();
            for (&j, f) in others {
                if let Some(value) = solution.value(worker, j).await? {
                    add_product(worker, &mut sum, f, value).await?;
                }
            }
            if !sum.is_zero() {
                let (scale, value) = cancelling(worker, &sum, pivot).await?;
                solution.scale = scale.iter().fold(solution.scale, |a, b| worker.ring.mul(&a, b));
                solution.values.insert(*unknown, (value, solution.scale.clone()));
            }
        }
        for j in solution.values.keys().copied().collect::<Vec<_>>() {
            solution.value(worker, j).await?;
        }
        let entries = solution.values.iter();
        Ok(SparseVector::of_entries(
            entries.map(|(&row, (f, _))| (Monomial { degree: shift[row], row }, f)),
        ))
    }
}

/// A solution during back substitution. A pivot that does not divide scales all of it, but a value
/// is brought to the new scale only when it is needed.
struct Solution {
    scale: AnyElement,
    /// The nonzero values, each with the scale that it has.
    values: BTreeMap<usize, (Poly<AnyElement>, AnyElement)>,
}

impl Solution {
    fn new(ring: &AnyUfd, free: SparseVector) -> Self {
        let length = free.terms().iter().map(|(monomial, _)| monomial.row + 1).max().unwrap_or(0);
        let entries = free.into_column(ring, &vec![0; length]).into_iter().enumerate();
        let values = entries.filter(|(_, f)| !f.is_zero()).map(|(j, f)| (j, (f, ring.one())));
        Self { scale: ring.one(), values: values.collect() }
    }

    async fn value(&mut self, worker: &Worker<'_>, j: usize) -> Result<Option<&Poly<AnyElement>>> {
        let Some((value, scale)) = self.values.get_mut(&j) else { return Ok(None) };
        if *scale != self.scale {
            *value = scaled(worker, value, &worker.ring.cofactor(&self.scale, scale)).await?;
            *scale = self.scale.clone();
        }
        Ok(Some(value))
    }
}

/// The least scale, or `None` for 1, and the polynomial g, with scale·f + g·pivot = 0.
async fn cancelling(
    worker: &Worker<'_>,
    f: &Poly<AnyElement>,
    pivot: &AnyElement,
) -> Result<(Option<AnyElement>, Poly<AnyElement>)> {
    let ring = worker.ring;
    let (bulk, of_pivot) = (Bulk::of_all(f.coefficients()), Bulk::of(pivot));
    worker.spend(2 * bulk.times(of_pivot) + of_pivot.gcd(of_pivot)).await?;
    let common = ring.content(&f.coefficients().iter().chain([pivot]).collect::<Vec<_>>());
    let Weights { scale, factor } = Weights::to_cancel(ring, &common, pivot);
    Ok((scale, f.map(ring, |c| ring.mul(&ring.cofactor(c, &common), &factor))))
}

async fn scaled(
    worker: &Worker<'_>,
    f: &Poly<AnyElement>,
    c: &AnyElement,
) -> Result<Poly<AnyElement>> {
    worker.spend(Bulk::of_all(f.coefficients()).times(Bulk::of(c))).await?;
    Ok(f.scaled(worker.ring, c))
}

async fn add_product(
    worker: &Worker<'_>,
    sum: &mut Poly<AnyElement>,
    f: &Poly<AnyElement>,
    g: &Poly<AnyElement>,
) -> Result<()> {
    worker.spend(Bulk::of_all(f.coefficients()).times(Bulk::of_all(g.coefficients()))).await?;
    sum.add_product(worker.ring, f, g);
    Ok(())
}
