//! The group `extensions`: domains with an algebraic element, beside Z_(2) on the same shape.

use criterion::Criterion;
use valsyz::bench::sample_matrix;
use valsyz::prelude::*;
use valsyz::valuation::{Extensible, Extension};

use crate::tiers::certified;

/// The rows and the columns.
const SHAPE: (usize, usize) = (8, 16);
const DEGREE: usize = 8;

/// A dense matrix in which each coordinate of a coefficient has 8 bits.
fn dense<S: Extensible>(v: &Extension<S>) -> PolyMatrix<Extension<S>> {
    let ((rows, columns), n) = (SHAPE, v.generator().degree());
    let parts = sample_matrix(v.base(), &[], (rows, n * columns), DEGREE, 0);
    Matrix::from_fn(rows, columns, |i, j| {
        let coordinate = |power, k| parts[(i, n * j + k)].coefficients().get(power).cloned();
        let coordinates =
            |power| (0..n).map(move |k| coordinate(power, k).unwrap_or_else(|| v.base().zero()));
        Poly::new(v, (0..=DEGREE).map(|power| v.element(coordinates(power))).collect())
    })
}

pub fn beside_the_integers_at_two(c: &mut Criterion) {
    fn on<S: Extensible>(c: &mut Criterion, v: Extension<S>) {
        certified(c, "extensions", &v.to_string(), v.clone(), &dense(&v));
    }
    let q = Zp::new(2).unwrap();
    certified(c, "extensions", "Z_(2)", q.clone(), &sample_matrix(&q, &[], SHAPE, DEGREE, 0));
    let gaussian = NumberField::new("a", [1, 0, 1]).unwrap();
    on(c, gaussian.localised(2).unwrap());
    on(c, gaussian.localised(3).unwrap());
    on(c, gaussian.localised_at(5, [-2, 1]).unwrap());
    on(c, gaussian);
    on(c, NumberField::new("a", [1; 5]).unwrap().localised(5).unwrap());
    on(c, FiniteField::new(3).unwrap().extension("a", [1, 0, 1]).unwrap());
}
