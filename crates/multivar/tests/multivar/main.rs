//! The jobs in several variables.

mod by_an_ideal;
mod derived;
mod flat_limits;
mod guards;
mod membership;
mod properties;
mod resolutions;
mod routes;
mod unlucky_prime;
mod verdicts;

use valsyz_control::Tuning;
use valsyz_control::tuning::SeveralVariables;
use valsyz_multivar::{MultiPoly, MultiRing};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_saturation::{Algorithm, Options};
use valsyz_valuation::unstable::{AnyLocal, Tower, seeded};
use valsyz_valuation::*;

type Polys<V> = Matrix<MultiPoly<Element<V>>>;

fn generic() -> Options {
    Options::new().with_algorithm(Algorithm::Generic)
}

fn both_algorithms() -> [Options; 2] {
    [Options::new(), generic()]
}

/// Options under which division never has a rival, and under which its rival finishes first.
fn either_winner() -> [Options; 2] {
    let alone = SeveralVariables { race_from_nanoseconds: u64::MAX, ..SeveralVariables::DEFAULT };
    let beaten =
        SeveralVariables { race_from_nanoseconds: 0, race_share: 0, series_share: 0, ..alone };
    [alone, beaten].map(|several_variables| {
        Options::new().with_tuning(Tuning { several_variables, ..Tuning::DEFAULT })
    })
}

/// Q for 0, and otherwise GF(p).
fn field(p: u32) -> Tower {
    Tower::of_field((p > 0).then(|| PrimeField::new(p).unwrap()))
}

fn localised(p: u32) -> Tower {
    Tower::p_adic(PrimeField::new(p).unwrap())
}

/// The domain with these parameters adjoined, the coarsest first. All have one type, so that the jobs
/// are compiled once.
fn with_parameters(base: Tower, names: &[&str]) -> AnyLocal {
    names.iter().rev().fold(base, |tower, name| tower.adjoin(name)).into_domain()
}

fn over_z(p: u32, names: &[&str]) -> MultiRing<AnyLocal> {
    MultiRing::new(localised(p).into_domain(), names)
}

/// Reads columns such as `"x^2 - 2 t y, s t^-1; 0, 1"`. The uniformisers are t, or s and t.
fn columns<W: Valuation>(ring: &MultiRing<Local<W>>, text: &str) -> Polys<Local<W>> {
    let (v, parameters) = (ring.base(), ring.base().uniformisers());
    let factor = |word: &str| {
        let (name, exponent) = word.split_once('^').unwrap_or((word, "1"));
        let exponent: i64 = exponent.parse().unwrap();
        if let Some(i) = ring.names().iter().position(|other| other == name) {
            return ring.pow(&ring.variable(i), exponent as u64);
        }
        let base = match name {
            "s" => parameters[0].clone(),
            "t" => parameters[parameters.len() - 1].clone(),
            number => v.integer(number.parse().unwrap()),
        };
        let base = if exponent < 0 { v.fractions().inv(&base).unwrap() } else { base };
        ring.constant(v.pow(&base, exponent.unsigned_abs()))
    };
    let term =
        |text: &str| text.split_whitespace().fold(ring.one(), |f, w| ring.mul(&f, &factor(w)));
    let entry = |text: &str| {
        text.replace(" - ", " + -1 ").split('+').fold(ring.zero(), |f, t| ring.add(&f, &term(t)))
    };
    let columns: Vec<Vec<_>> = text.split(';').map(|c| c.split(',').map(entry).collect()).collect();
    Matrix::from_columns(columns[0].len(), columns).unwrap()
}

/// The matrix with `monomials[n]` in place of Xⁿ.
fn spread<V: Ring>(ring: &MultiRing<V>, a: &PolyMatrix<V>, monomials: &[&[u32]]) -> Polys<V> {
    a.map(|f| ring.poly(monomials.iter().zip(f.coefficients().iter().cloned())).unwrap())
}

fn degrees<E>(matrix: &Matrix<MultiPoly<E>>) -> Vec<u64> {
    matrix.columns().iter().filter_map(|v| v.iter().filter_map(MultiPoly::degree).max()).collect()
}
