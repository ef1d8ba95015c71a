//! The group `gb`: one shape over each domain, and the standard systems over fields.

use criterion::Criterion;
use valsyz::bench::bench_groebner_basis;
use valsyz::jobs;
use valsyz::prelude::*;
use valsyz::valuation::{Local, Valuation};

use crate::domains::Wrapped;
use crate::groups::time;

pub fn on_each_domain(c: &mut Criterion) {
    fn local<W: Valuation>(c: &mut Criterion, v: Local<W>) {
        bench_groebner_basis(c, &v.name(), &v, &v.uniformisers());
    }
    let (finite, at_three) = (FiniteField::new(32003).unwrap(), Zp::new(3).unwrap());
    local(c, finite.clone());
    local(c, finite.laurent("t"));
    local(c, Rationals::new());
    local(c, Rationals::new().laurent("t"));
    let v = finite.puiseux("t");
    bench_groebner_basis(c, &v.name(), &v, &[v.power(1, 2).unwrap(), v.power(1, 3).unwrap()]);
    let v = NumberField::new("a", [1, 0, 1]).unwrap().localised(2).unwrap();
    bench_groebner_basis(c, &v.name(), &v, &[v.element([1, 1].map(|n| v.base().integer(n)))]);
    bench_groebner_basis(c, "Z", &Integers::new(), &[3.into()]);

    // These three have the same input.
    let three = &at_three.uniformisers();
    local(c, at_three.clone());
    bench_groebner_basis(c, "required methods", &Wrapped::<false>(at_three.clone()), three);
    bench_groebner_basis(c, "small_remainder", &Wrapped::<true>(at_three), three);
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    Vec::from_iter(terms).join(" + ")
}

/// The n equations of the cyclic n-th roots.
fn cyclic(n: usize) -> Vec<String> {
    let product = |start: usize, length: usize| {
        Vec::from_iter((start..start + length).map(|i| format!("x{}", i % n))).join("*")
    };
    let sums = (1..n).map(|length| sum((0..n).map(|start| product(start, length))));
    sums.chain([format!("{} - 1", product(0, n))]).collect()
}

/// Katsura's n + 1 equations, which have 2ⁿ solutions.
fn katsura(n: i32) -> Vec<String> {
    let convolution = |m: i32| sum((m - n..=n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs())));
    let total = sum((-n..=n).map(|i| format!("x{}", i.abs())));
    (0..n).map(|m| format!("{} - x{m}", convolution(m))).chain([format!("{total} - 1")]).collect()
}

pub fn standard_systems(c: &mut Criterion) {
    fn on<W: Valuation>(c: &mut Criterion, field: &Local<W>, name: &str, equations: &[String]) {
        let names = Vec::from_iter((0..equations.len()).map(|i| format!("x{i}")));
        let ring = MultiRing::new(field.clone(), &Vec::from_iter(names.iter().map(String::as_str)));
        let ideal = ring.parse_matrix(&format!("[{}]", equations.join(", "))).unwrap();
        let case = format!("{}/{name}", field.name());
        time(c, "gb", &case, || jobs::groebner_basis(&ring, &ideal).unwrap());
    }
    let (finite, rationals) = (&FiniteField::new(32003).unwrap(), &Rationals::new());
    on(c, finite, "cyclic-6", &cyclic(6));
    on(c, finite, "cyclic-7", &cyclic(7));
    on(c, finite, "katsura-7", &katsura(7));
    on(c, finite, "katsura-9", &katsura(9));
    on(c, rationals, "cyclic-6", &cyclic(6));
    on(c, rationals, "katsura-7", &katsura(7));
}
