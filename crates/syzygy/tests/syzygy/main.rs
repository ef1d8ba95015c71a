//! Syzygies and saturation in one variable, by every route.

mod cancelling;
mod custom;
mod extensions;
mod groebner;
mod lists;
mod models;
mod paths;
mod shifted;
mod short;
mod sizes;
mod structured;
mod thresholds;
mod verdicts;
mod wrapped;

use valsyz_arith::scramble;
use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix};
use valsyz_saturation::{Algorithm, Options, Shortening, saturate, saturate_with, span_basis};
use valsyz_syzygy::*;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, Tower, seeded};
use valsyz_valuation::*;

fn with(algorithm: Algorithm) -> Options {
    Options::new().with_algorithm(algorithm)
}

fn shortened(shortening: Shortening) -> Options {
    Options::new().with_shortening(shortening)
}

/// The syzygies of `a` and the saturation of `m`, by all three algorithms. The engine's bases are
/// judged by the generic path, which owes nothing to it, and the others by the engine.
fn all_paths_agree<V: Primes<Element: PartialEq>>(
    v: &V,
    a: &PolyMatrix<V>,
    m: &PolyMatrix<V>,
) -> bool {
    let ring = PolyRing::new(v.clone(), "x");
    let [auto, generic, paper] = &[Algorithm::Auto, Algorithm::Generic, Algorithm::Paper].map(with);
    assert!(kernel_basis(v, a, auto) == kernel_basis(v, a, generic));
    assert!(span_basis(v, a, auto) == span_basis(v, a, generic));
    [(auto, generic), (generic, auto), (paper, auto)].into_iter().all(|(maker, judge)| {
        let s = syzygies_with(&ring, a, maker).unwrap().into_matrix();
        let saturated = saturate_with(&ring, m, maker).unwrap().into_matrix();
        let verdicts = match maker.algorithm() {
            Algorithm::Paper => {
                [verify_syzygies(&ring, a, &s), verify_saturation(&ring, m, &saturated)]
            }
            _ => [
                certify_syzygies_with(&ring, a, &s, judge),
                certify_saturation_with(&ring, m, &saturated, judge),
            ],
        };
        verdicts == [Ok(Verdict::Right), Ok(Verdict::Right)]
    })
}

/// From the first two columns u and w of `columns`, of degree at most 1, a reduced basis over K\[X\]
/// whose residues are dependent. With u′ = u + X²·e₀, it is u′ + c·X³·e₁ and X·u′ + c·(w + X³·e₂).
fn unsaturated<R: Ring>(v: &R, columns: &PolyMatrix<R>, c: &R::Element) -> PolyMatrix<R> {
    let entry = |i: usize, j: usize, (row, power): (usize, usize)| {
        let given = columns.columns().get(j).and_then(|column| column.get(i));
        given
            .unwrap_or(&Poly::zero())
            .add(v, &Poly::monomial(v, v.integer((i == row).into()), power))
    };
    let u = |i| entry(i, 0, (0, 2));
    Matrix::from_fn(3, 2, |i, j| match j {
        0 => u(i).add(v, &Poly::monomial(v, v.mul(c, &v.integer((i == 1).into())), 3)),
        _ => u(i).shifted(v, 1).add(v, &entry(i, 1, (2, 3)).scaled(v, c)),
    })
}

/// GF(p), or Q for 0. Towers give all shipped domains one type, so the tests compile quickly.
fn field(p: u32) -> Tower {
    Tower::of_field(PrimeField::new(p).ok())
}

fn localised(p: u32) -> Tower {
    Tower::p_adic(PrimeField::new(p).unwrap())
}

/// Each coefficient has 8 bits, times `factor` to a power of up to `spread`.
fn seeded_matrix<R: Ring>(
    ring: &R,
    (rows, columns, degree): (usize, usize, usize),
    factor: &R::Element,
    spread: u64,
) -> PolyMatrix<R> {
    let mut draws = (0..).map(scramble);
    let mut coefficient = |_| {
        let draw = draws.next().unwrap();
        ring.mul(
            &ring.integer((draw % 511) as i64 - 255),
            &ring.pow(factor, (draw >> 32) % (spread + 1)),
        )
    };
    Matrix::from_fn(rows, columns, |_, _| {
        Poly::new(ring, (0..=degree).map(&mut coefficient).collect())
    })
}

fn matrix<R: Ring>(ring: &PolyRing<R>, rows: &[&[&[i64]]]) -> PolyMatrix<R> {
    Matrix::from_rows(
        rows.iter()
            .map(|row| row.iter().map(|f| ring.from_integers(f.to_vec())).collect())
            .collect(),
    )
    .unwrap()
}
