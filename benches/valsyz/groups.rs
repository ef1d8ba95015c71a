//! Cases in one group share their input, so their times give a ratio from one run.

use std::time::Duration;

use criterion::{Criterion, criterion_group};
use valsyz::bench::{BenchOptions, bench_domain_with, sample_matrix};
use valsyz::prelude::*;
use valsyz::rings::{Integer, NumBigint, Silent};
use valsyz::valuation::{Local, Valuation};

pub fn time<T>(c: &mut Criterion, group: &str, case: &str, job: impl Fn() -> T) {
    c.benchmark_group(group).bench_function(case, |bencher| bencher.iter(&job));
}

fn layers_on_each_domain(c: &mut Criterion) {
    fn layers<V: ValuationDomain + Notation>(c: &mut Criterion, v: &V, generators: &[V::Element]) {
        let all = [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper];
        let options = BenchOptions::new().with_algorithms(all).with_baseline(None);
        bench_domain_with(c, &v.name(), v, generators, &options);
    }
    fn local<W: Valuation>(c: &mut Criterion, v: Local<W>) {
        layers(c, &v, &v.uniformisers());
    }
    fn over_field<W: Valuation>(c: &mut Criterion, k: Local<W>) {
        local(c, k.laurent("t"));
        local(c, k.lex("s", "t"));
        let v = k.puiseux("t");
        layers(c, &v, &[v.power(1, 2).unwrap(), v.power(1, 3).unwrap()]);
        local(c, k);
    }
    over_field(c, Rationals::new());
    over_field(c, FiniteField::new(32003).unwrap());
    local(c, Zp::new(2).unwrap());
    local(c, Zp::new(2).unwrap().laurent("t"));
}

fn paper_against_default(c: &mut Criterion) {
    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    let a = sample_matrix(ring.base(), &[ring.base().integer(2)], (3, 6), 3, 12);
    for algorithm in [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper] {
        let options = Options::new().with_algorithm(algorithm).with_shortening(Shortening::Never);
        time(c, "algorithms", &format!("{algorithm:?}"), || {
            syzygies_with(&ring, &a, &options).unwrap()
        });
    }
}

/// The engine computes on the default back end, so for the other this times the conversions too.
fn back_ends(c: &mut Criterion) {
    fn on<Z: Integer>(c: &mut Criterion, name: &str) {
        let ring = PolyRing::new(Zp::with_prime(Z::from(2u64)).unwrap(), "x");
        let a = sample_matrix(ring.base(), &ring.base().uniformisers(), (8, 16), 8, 12);
        time(c, "back ends", name, || syzygies(&ring, &a).unwrap());
    }
    #[cfg(feature = "malachite")]
    on::<valsyz::rings::Malachite>(c, "malachite");
    on::<NumBigint>(c, "num-bigint");
}

fn modular_kernels(c: &mut Criterion) {
    let field = valsyz::rings::PrimeField::new(998_244_353).unwrap();
    for degree in [1000, 4000, 16000] {
        let a = sample_matrix(&field, &[], (1, 4), degree, 0);
        time(c, "approximants", &degree.to_string(), || {
            valsyz::modular::kernel(&field, &a, &Silent).unwrap()
        });
    }
}

fn over_the_integers(c: &mut Criterion) {
    let ring = PolyRing::new(Integers::new(), "x");
    let a = sample_matrix(ring.base(), &[], (4, 8), 4, 0);
    let b = a.mul(&ring, &sample_matrix(ring.base(), &[], (8, 1), 1, 0)).unwrap();
    time(c, "Z[x]", "syzygies", || syzygies(&ring, &a).unwrap());
    time(c, "Z[x]", "groebner_basis", || groebner_basis(&ring, &a.column_range(0..5)).unwrap());
    time(c, "Z[x]", "solve", || solve(&ring, &a, &b).unwrap());
}

fn shortening(c: &mut Criterion) {
    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    for (m, n, degree) in [(4, 8, 4), (8, 16, 8)] {
        let a = sample_matrix(ring.base(), &[], (m, n), degree, 0);
        for shortening in [Shortening::Never, Shortening::IfCheap, Shortening::Always] {
            let options = Options::new().with_shortening(shortening);
            time(c, "shortening", &format!("{m}x{n}x{degree}/{shortening:?}"), || {
                syzygies_with(&ring, &a, &options).unwrap()
            });
        }
    }
}

fn text(c: &mut Criterion) {
    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    let answer = syzygies(&ring, &sample_matrix(ring.base(), &[], (8, 16), 8, 0)).unwrap();
    let printed = ring.display(&answer).to_string();
    time(c, "text", "print", || ring.display(&answer).to_string());
    time(c, "text", "read", || ring.parse_matrix(&printed).unwrap());
}

type MultiMatrix<V> = Matrix<MultiPoly<Element<V>>>;

/// A dense matrix of degree 2 in x and y, with up to `spread` uniformisers in each coefficient.
pub fn in_two_variables<W: Valuation>(
    v: Local<W>,
    shape: (usize, usize),
    spread: u64,
) -> (MultiRing<Local<W>>, MultiMatrix<Local<W>>) {
    let monomials = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]];
    let a = sample_matrix(&v, &v.uniformisers(), shape, monomials.len() - 1, spread);
    let ring = MultiRing::new(v, &["x", "y"]);
    let a = a.map(|f| ring.poly(monomials.iter().zip(f.coefficients().iter().cloned())).unwrap());
    (ring, a)
}

fn several_variables(c: &mut Criterion) {
    fn on<W: Valuation>(c: &mut Criterion, v: Local<W>, shape: (usize, usize)) {
        let (ring, a) = in_two_variables(v, shape, 2);
        time(c, "several variables", &ring.base().name(), || syzygies(&ring, &a).unwrap());
    }
    on(c, Zp::new(2).unwrap(), (2, 4));
    on(c, FiniteField::new(32003).unwrap().laurent("t"), (1, 3));
}

criterion_group! {
    name = all;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
    targets = layers_on_each_domain, paper_against_default, back_ends, modular_kernels, over_the_integers, shortening, text, several_variables,
        crate::extensions::beside_the_integers_at_two, crate::structured::families, crate::swelling::kinds, crate::thresholds::neighbours,
        crate::groebner::on_each_domain, crate::groebner::standard_systems,
        crate::tiers::beside_the_shipped_domain, crate::tiers::with_a_large_residue_field
}
