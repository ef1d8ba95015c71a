//! Sparse random matrices with entries of uneven degrees. Some have zero rows, zero or repeated columns, and unit entries.
//!
//! The comparisons with Singular in the root's `tests/singular` use this file too.

use std::collections::BTreeMap;

use quickcheck::Gen;
use valsyz_dynamic::{AnyMatrix, AnyRing, Weight};

const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];

/// The nonzero coefficient of each list of exponents.
type Entry = BTreeMap<Vec<u32>, &'static str>;

/// A matrix that belongs to no ring yet. It has at least one row and one column.
pub struct Uneven {
    variables: usize,
    columns: Vec<Vec<Entry>>,
}

fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

impl Uneven {
    /// In the first few of x, y, z and w. No scalar may be 0. A matrix that need not be homogeneous may still be so.
    pub fn new(g: &mut Gen, scalars: &[&'static str], variables: usize, is_graded: bool) -> Self {
        let rows = pick(g, &[1, 1, 1, 2, 2, 3]);
        let shifts = Vec::from_iter((0..rows).map(|row| pick(g, &[0, 0, row.min(1)])));
        let (degrees, lengths): (&[u32], &[usize]) = match rows {
            1 => (&[1, 2, 2, 2, 2, 3, 3], &[1, 2, 2, 2, 3]),
            _ => (&[1, 1, 1, 2], &[0, 0, 1, 1, 1, 2]),
        };
        let places = Vec::from_iter(0..variables);
        let term = |g: &mut Gen, degree: u32| {
            let degree =
                if is_graded { degree } else { degree.saturating_sub(pick(g, &[0, 0, 1, 2])) };
            let mut exponents = vec![0; variables];
            (0..degree).filter_map(|_| g.choose(&places)).for_each(|&i| exponents[i] += 1);
            (exponents, pick(g, scalars))
        };
        let mut columns = Vec::new();
        for _ in 0..pick(g, &[1, 2, 2, 3, 3, 3, 4]) {
            let degree = pick(g, degrees);
            let entry = |shift| (0..pick(g, lengths)).map(|_| term(g, degree - shift)).collect();
            columns.push(Vec::from_iter(shifts.iter().map(entry)));
        }
        match pick(g, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]) {
            0 => columns.insert(0, vec![Entry::new(); rows as usize]),
            1 => columns.push(columns[0].clone()),
            2 => columns.iter_mut().for_each(|column| column.push(Entry::new())),
            _ => {}
        }
        Self { variables, columns }
    }

    /// The names of the variables, with commas between them.
    pub fn names(&self) -> String {
        VARIABLES[..self.variables].join(",")
    }

    /// The polynomials in its variables over a domain.
    pub fn ring(&self, domain: &str) -> AnyRing {
        format!("{domain}[{}]", self.names()).trim_end_matches("[]").parse().unwrap()
    }

    pub fn over(&self, domain: &str) -> AnyMatrix {
        self.ring(domain).parse_matrix(&self.text()).unwrap()
    }

    pub fn text(&self) -> String {
        self.substituted("1", &vec![0; self.variables])
    }

    /// The text with `root`ʷ·x in place of each variable x, and each column divided by the lowest power of `root` in it.
    pub fn substituted(&self, root: &str, weights: &[i64]) -> String {
        let weight = |exponents: &Vec<u32>| -> i64 {
            exponents.iter().zip(weights).map(|(&e, w)| i64::from(e) * w).sum()
        };
        let entry = |column: &[Entry], row: usize| {
            let least = column.iter().flat_map(Entry::keys).map(weight).min().unwrap_or(0);
            let term = |(exponents, c): (&Vec<u32>, &&str)| {
                let powers = VARIABLES.iter().zip(exponents).map(|(x, e)| format!("*{x}^{e}"));
                format!(
                    " + ({c})*({root})^{}{}",
                    weight(exponents) - least,
                    String::from_iter(powers)
                )
            };
            format!("0{}", String::from_iter(column[row].iter().map(term)))
        };
        let row = |i| Vec::from_iter(self.columns.iter().map(|it| entry(it, i))).join(", ");
        format!("[[{}]]", Vec::from_iter((0..self.columns[0].len()).map(row)).join("], ["))
    }

    /// The least degrees of the rows, from 0 on, for which each column is homogeneous.
    pub fn row_degrees(&self) -> Option<Vec<u32>> {
        let mut shifts = vec![0; self.columns[0].len()];
        // Each round raises the rows that are too low. That ends within as many rounds as there are rows, or never.
        for _ in 0..=shifts.len() {
            let before = shifts.clone();
            for column in &self.columns {
                let terms = column.iter().enumerate().flat_map(|(row, entry)| {
                    entry.keys().map(move |exponents| (row, exponents.iter().sum::<u32>()))
                });
                let top = terms.clone().map(|(row, degree)| shifts[row] + degree).max();
                terms
                    .for_each(|(row, degree)| shifts[row] = shifts[row].max(top.unwrap() - degree));
            }
            if shifts == before {
                return Some(shifts);
            }
        }
        None
    }

    /// Weights of either sign with this denominator, after their numerators.
    pub fn weights(&self, g: &mut Gen, denominator: i64) -> (Vec<i64>, Vec<Weight>) {
        let numerators =
            Vec::from_iter((0..self.variables).map(|_| pick(g, &[-2, -1, -1, 0, 0, 1, 1, 2, 3])));
        let weights =
            numerators.iter().map(|&n| Weight::fraction(n, denominator).unwrap()).collect();
        (numerators, weights)
    }
}
