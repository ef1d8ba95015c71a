//! A free module over a ring of polynomials, with a grading and an order on its terms.

use valsyz_polyvec::unstable::Criterion;

use super::Column;

/// A free module. Its grading says which critical pairs are treated first.
#[derive(Clone, Debug)]
pub struct FreeModule {
    /// The degree of each variable. It is positive.
    pub weights: Vec<u32>,
    /// The degree of each basis vector.
    pub shifts: Vec<u32>,
    /// The order on the terms. It must be global.
    pub order: Vec<Criterion>,
}

impl FreeModule {
    /// The module with this order, in which the variables have degree 1 and the basis vectors 0.
    pub fn new(variables: usize, rows: usize, mut order: Vec<Criterion>) -> Self {
        order.retain(|criterion| rows > 1 || !matches!(criterion, Criterion::Row(_)));
        Self { weights: vec![1; variables], shifts: vec![0; rows], order }
    }

    /// The graded reverse lexicographic order, in which the first of two rows is the greater. The
    /// rows from `first_record` on come after all others, whatever their degrees.
    pub fn grevlex(weights: Vec<u32>, shifts: Vec<u32>, first_record: usize) -> Self {
        let rows = shifts.len();
        let tiers = (0..rows).map(|row| u32::from(row < first_record)).collect();
        let mut order = vec![Criterion::Row(tiers), Criterion::Grading];
        order.extend((0..weights.len()).rev().map(Criterion::LowerPower));
        order.push(Criterion::Row((0..rows as u32).rev().collect()));
        Self { weights, shifts, order }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    /// The rank.
    pub fn rows(&self) -> usize {
        self.shifts.len()
    }

    /// The degree of the monomial with these exponents.
    pub fn weight(&self, exponents: &[u32]) -> u64 {
        weighted_sum(&self.weights, exponents)
    }

    /// The degree of that monomial in a row.
    pub fn degree(&self, exponents: &[u32], row: usize) -> u64 {
        self.weight(exponents) + u64::from(self.shifts[row])
    }

    /// Whether all terms of each column have one degree.
    pub fn grades<E>(&self, columns: &[Column<E>]) -> bool {
        columns.iter().all(|column| {
            let mut degrees = column.iter().map(|it| self.degree(&it.exponents, it.row));
            degrees.next().is_none_or(|first| degrees.all(|other| other == first))
        })
    }

    /// Gives the rows the degrees that make all columns homogeneous. Says whether there are any.
    pub fn fit_shifts<E>(&mut self, columns: &[Column<E>]) -> bool {
        let degrees = |column: &Column<E>| {
            column.iter().map(|entry| (entry.row, self.weight(&entry.exponents))).collect()
        };
        let found = homogeneous_shifts(self.rows(), &Vec::from_iter(columns.iter().map(degrees)));
        let narrow = |all: Vec<u64>| all.into_iter().map(|n| n.try_into().ok()).collect();
        found.and_then(narrow).map(|shifts| self.shifts = shifts).is_some()
    }
}

pub(super) fn weighted_sum(weights: &[u32], exponents: &[u32]) -> u64 {
    weights.iter().zip(exponents).map(|(&w, &e)| u64::from(w) * u64::from(e)).sum()
}

/// The least degrees for the rows that make each column homogeneous, if there are any. A column is given
/// by the row and the degree of each of its monomials.
pub fn homogeneous_shifts(rows: usize, columns: &[Vec<(usize, u64)>]) -> Option<Vec<u64>> {
    // Each column ties its rows to that of its first term, with a difference of their degrees.
    let mut ties = vec![Vec::new(); rows];
    for column in columns {
        let Some(&(first, own)) = column.first() else { continue };
        for &(row, degree) in column {
            let difference = own as i64 - degree as i64;
            if row == first && difference != 0 {
                return None;
            }
            if ties[row].last() != Some(&(first, -difference)) {
                ties[first].push((row, difference));
                ties[row].push((first, -difference));
            }
        }
    }
    let mut shifts = vec![None::<i64>; rows];
    for start in 0..rows {
        if shifts[start].is_some() {
            continue;
        }
        shifts[start] = Some(0);
        let (mut tied, mut next) = (vec![(start, 0)], 0);
        while let Some(&(row, shift)) = tied.get(next) {
            next += 1;
            for &(other, difference) in &ties[row] {
                match shifts[other].replace(shift + difference) {
                    None => tied.push((other, shift + difference)),
                    Some(found) if found != shift + difference => return None,
                    Some(_) => {}
                }
            }
        }
        let least = tied.iter().map(|&(_, shift)| shift).min().unwrap_or(0);
        tied.iter().for_each(|&(row, shift)| shifts[row] = Some(shift - least));
    }
    Some(shifts.into_iter().flatten().map(|shift| shift as u64).collect())
}
