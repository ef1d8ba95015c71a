//! `saturate_by` against Singular's `sat`.

use quickcheck::Gen;
use valsyz::coherence::any_ring::same_span;
use valsyz::prelude::*;
use valsyz::valuation::PrimeField;
use valsyz::valuation::unstable::{AnyLocal, Tower};

type Polynomials = MultiRing<AnyLocal>;
type Polys = Matrix<Element<Polynomials>>;

use crate::singular;

const CASES: usize = 16;

/// A sum of two terms of degree at most 2.
fn binomial(g: &mut Gen) -> String {
    let mut term = || {
        let factors = [&["1", "2", "3"][..], &["1", "x", "y", "z"], &["1", "1", "x", "y", "z"]];
        factors.map(|list| *g.choose(list).unwrap()).join("*")
    };
    format!("({}-{})", term(), term())
}

/// A matrix, and an ideal whose generators divide its columns in turn. So it has something to remove.
fn problem(ring: &Polynomials, g: &mut Gen, rows: usize) -> (Polys, Polys) {
    let parse = |text: &str| ring.parse_element(text).unwrap();
    let ideals = [&["x"][..], &["x*y-1"], &["x", "y"], &["x+z", "y^2-1"], &["x", "y", "z"]];
    let ideal: Vec<_> = g.choose(&ideals).unwrap().iter().map(|text| parse(text)).collect();
    let mut columns = Vec::new();
    for _ in 0..2 {
        let vector: Vec<_> = (0..rows).map(|_| parse(&binomial(g))).collect();
        for f in &ideal {
            let power = ring.pow(f, *g.choose(&[1, 1, 2, 4]).unwrap());
            columns.push(vector.iter().map(|entry| ring.mul(entry, &power)).collect::<Vec<_>>());
        }
    }
    // Merging two columns keeps the answer from being the span of the two vectors.
    if ideal.len() > 1 {
        let last = columns.pop().unwrap();
        columns[1].iter_mut().zip(&last).for_each(|(sum, f)| *sum = ring.add(sum, f));
    }
    (Matrix::from_columns(rows, columns).unwrap(), Matrix::from_rows(vec![ideal]).unwrap())
}

/// The columns as vectors of Singular, after a zero one.
fn vectors(ring: &Polynomials, matrix: &Polys) -> String {
    let vector = |column: &Vec<Element<Polynomials>>| {
        let entries: Vec<_> = column.iter().map(|f| ring.bind(f.clone()).to_string()).collect();
        format!(", [{}]", entries.join(", "))
    };
    format!("[0]{}", matrix.columns().iter().map(vector).collect::<String>())
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_saturations() {
    let g = &mut Gen::from_size_and_seed(8, 2014);
    for p in [0, 7, 32003] {
        let field = Tower::of_field((p > 0).then(|| PrimeField::new(p).unwrap())).into_domain();
        let ring = &MultiRing::new(field, &["x", "y", "z"]);
        let mut proper = 0;
        for case in 0..CASES {
            let rows = 1 + case % 2;
            let (a, ideal) = problem(ring, g, rows);
            let found = saturate_by(ring, &a, &ideal).unwrap();
            let differs = |other: &Polys| !same_span(ring, &found, other).unwrap();
            proper += usize::from(differs(&a) && differs(&Matrix::identity(ring, rows)));

            // Some versions of `sat` return the exponent too, and a list takes either.
            let [a, ideal, found] = [a, ideal, found].map(|matrix| vectors(ring, &matrix));
            let script = format!(
                "LIB \"elim.lib\"; ring r = {p}, (x, y, z), dp;
                module A = {a}; module J = {ideal}; module F = {found};
                list L = sat(A, ideal(matrix(J))); module S = L[1];
                size(reduce(S, std(F))); size(reduce(F, std(S)));"
            );
            assert_eq!(singular(&script), "0\n0", "{script}");
        }
        assert!(2 * proper > CASES, "most saturations are neither the input nor everything");
    }
}
