//! The rounds of the low-digit elimination, with each multiple a row of a [`DigitEchelon`].

use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring};
use valsyz_valuation::unstable::Place;

use super::digit_echelon::DigitEchelon;
use super::digits::Modulus;
use super::problem::{Elimination, Failure, Rows, Site};
use crate::sparse_vector::{Monomial, SparseVector};
use crate::whole::of_columns;

/// What is known of the row for one multiple.
struct RowSummary {
    multiple: Monomial,
    depth: usize,
    residue: Vec<Poly<AnyElement>>,
}

pub(super) fn run(problem: &Elimination, precision: usize) -> Result<Rows, Failure> {
    let Elimination { site, multiples, context, .. } = *problem;
    let n = problem.basis.row_count();
    let (lowest, top) = multiples.degrees().into_inner();
    // Over infinite residues each row is larger than the last, so long chains cost more.
    let rounds = context.tuning.dense_most_rounds / if site.has_finite_residues() { 1 } else { 2 };
    let most = rounds.saturating_mul(multiples.rank());
    let require_few = |degree| match multiples.count(degree) <= most {
        true => Ok(()),
        false => Err(Failure::TooManyMultiples),
    };
    require_few(top)?;
    if is_sparse(problem, top) {
        return Err(Failure::TooManyMultiples);
    }
    let mut echelon = DigitEchelon::new(site, precision, context);
    let columns = low_digits(problem, echelon.modulus());
    let mut rows: Vec<RowSummary> = Vec::new();
    // Those residues of rows that generate the others, over (R/π)[X].
    let mut generators = Vec::new();
    let (mut heads, mut residues_by_round) = (Vec::new(), Vec::new());
    let mut is_complete = false;
    for round in 0.. {
        require_few(top + round)?;
        let degrees = if round == 0 { lowest } else { top + round }..=top + round;
        let (start, end) = (rows.len(), multiples.count(top + round));
        for multiple in degrees.flat_map(|degree| multiples.of_degree(degree)) {
            let j = rows.len();
            context.report("vectors", j)?;
            let earlier = multiples.over_x(multiple);
            let over_x = rows.iter().rfind(|row| Some(row.multiple) == earlier);
            if let Some(earlier) = over_x.filter(|_| is_complete) {
                // The rank is complete, so the rest of this round divides no further than the last
                // one did ("Stopping within a round" in docs/mathematics.md). X times the earlier row
                // stands for this one, which never enters the echelon form.
                let residue = earlier.residue.iter().map(|f| f.shifted(site.residue_ring, 1));
                rows.push(RowSummary {
                    multiple,
                    depth: earlier.depth,
                    residue: residue.collect(),
                });
                continue;
            }
            let (_, power) = multiples.factors(multiple);
            let zeros = std::iter::repeat_n(site.ring.zero(), power * n);
            let depth =
                echelon.insert(zeros.chain(columns[multiple.row].iter().cloned()).collect())?;
            let residue = residue(site, n, &echelon.row(j).vector);
            // X times the earlier row has that row's depth. If this one is no deeper, it differs from
            // that only by earlier rows, and so adds no generator.
            debug_assert!(over_x.is_none_or(|earlier| earlier.depth <= depth));
            let is_new = over_x.is_none_or(|earlier| earlier.depth < depth);
            generators.extend(is_new.then(|| residue.clone()));
            rows.push(RowSummary { multiple, depth, residue });
            if is_new && depth > 0 {
                let coordinates = echelon.row(j).coordinates.iter().cloned();
                let terms = rows.iter().map(|row| row.multiple).zip(coordinates);
                heads.push((SparseVector::new(terms.collect()), depth));
            }
            // Testing at the end of each round too gives an unlucky test another chance. Round 0 is
            // tested only there, so no row of it is skipped.
            if j + 1 == end || (is_new && round > 0) {
                is_complete =
                    (problem.has_full_rank)(&of_columns(n, generators.clone()), round as u64)?;
            }
        }
        let residues = || rows[start..].iter().map(|row| row.residue.clone()).collect();
        residues_by_round.extend(problem.trace.then(|| of_columns(n, residues())));
        if is_complete || problem.last_degree == Some(top + round) {
            break;
        }
    }
    Ok(Rows { precision, heads, residues_by_round })
}

/// Whether dense rows would hold mostly zeros.
fn is_sparse(problem: &Elimination, top: usize) -> bool {
    let nonzero = problem.basis.entries().flatten().filter(|c| !c.is_zero()).count();
    let (n, r) = problem.basis.shape();
    n * r * (top + 1) / problem.context.tuning.dense_most_cells_per_term.max(1) > nonzero
}

/// The flat columns of B modulo π^N, each as long as the degree of its chain asks.
fn low_digits(problem: &Elimination, modulus: Modulus) -> Vec<Vec<AnyElement>> {
    let (n, zero) = (problem.basis.row_count(), problem.site.ring.zero());
    let flat = |multiple: Monomial| {
        let column = &problem.basis.columns()[problem.multiples.factors(multiple).0];
        let coefficient = |k: usize| column[k % n].coefficients().get(k / n).unwrap_or(&zero);
        (0..(multiple.degree + 1) * n).map(|k| modulus.remainder(coefficient(k))).collect()
    };
    problem.multiples.columns().map(flat).collect()
}

/// A flat vector modulo π, as a vector of n polynomials.
fn residue(site: Site, n: usize, vector: &[AnyElement]) -> Vec<Poly<AnyElement>> {
    let digits = |i| vector.iter().skip(i).step_by(n).map(|c| site.place.digit(c, 0).into_owned());
    (0..n).map(|i| Poly::new(site.residue_ring, digits(i).collect())).collect()
}
