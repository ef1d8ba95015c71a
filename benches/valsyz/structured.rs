//! Sparse, banded and uneven matrices over Z_(2)\[x\], by the default algorithm and the generic path.

use criterion::Criterion;
use valsyz::bench::sample_matrix;
use valsyz::prelude::*;

use crate::groups::time;

type Entry = Poly<Element<Zp>>;

pub fn families(c: &mut Criterion) {
    let v = Zp::new(2).unwrap();
    let ring = PolyRing::new(v.clone(), "x");
    let families = [
        ("banded 24×26", banded(&v, 24)),
        ("blocks 24×48", blocks(&v, 12)),
        ("gapped 1×4", gapped(&ring, 300)),
        ("graph 30×90", graph(&v, 30)),
        ("pencil 30×32", pencil(&v, 30)),
    ];
    for (name, a) in families {
        for algorithm in [Algorithm::Auto, Algorithm::Generic] {
            let options =
                Options::new().with_algorithm(algorithm).with_shortening(Shortening::Never);
            time(c, "structured", &format!("{name}/{algorithm:?}"), || {
                syzygies_with(&ring, &a, &options).unwrap()
            });
        }
    }
}

/// The entries of a dense matrix at some places, and zero at the others.
fn masked(
    v: &Zp,
    (rows, columns): (usize, usize),
    degree_at: impl Fn(usize, usize) -> Option<usize>,
) -> Matrix<Entry> {
    let dense = sample_matrix(v, &[], (rows, columns), 2, 0);
    let entry = |i, j| degree_at(i, j).map(|degree| dense[(i, j)].truncated(v, degree + 1));
    Matrix::from_fn(rows, columns, |i, j| entry(i, j).unwrap_or_else(Poly::zero))
}

/// Three diagonals of degree 1.
fn banded(v: &Zp, n: usize) -> Matrix<Entry> {
    masked(v, (n, n + 2), |i, j| (i..i + 3).contains(&j).then_some(1))
}

/// A direct sum of dense 2×4 matrices, whose rows and columns are interleaved.
fn blocks(v: &Zp, count: usize) -> Matrix<Entry> {
    masked(v, (2 * count, 4 * count), |i, j| (i % count == j % count).then_some(2))
}

/// Three low entries that generate a proper ideal, and a high one.
fn gapped(ring: &PolyRing<Zp>, degree: usize) -> Matrix<Entry> {
    ring.parse_matrix(&format!("[8, 4*x + 4, x^2 + 3, x^{degree} + 5*x]")).unwrap()
}

/// An incidence matrix: each edge has powers of x at its two ends, with opposite signs.
fn graph(v: &Zp, vertices: usize) -> Matrix<Entry> {
    Matrix::from_fn(vertices, 3 * vertices, |i, edge| {
        let (from, to) = (edge % vertices, (edge + [1, 4, 9][edge / vertices]) % vertices);
        let sign = i64::from(i == from) - i64::from(i == to);
        Poly::monomial(v, v.integer(sign), (i + edge) % 5)
    })
}

/// (x·E − A | B), where A is tridiagonal, B has two entries, and E is diagonal and singular.
fn pencil(v: &Zp, n: usize) -> Matrix<Entry> {
    masked(v, (n, n + 2), |i, j| {
        let is_constant =
            (j < n && i.abs_diff(j) <= 1) || [(0, n), (n / 2, n + 1)].contains(&(i, j));
        is_constant.then_some(usize::from(i == j && i % 4 != 3))
    })
}
