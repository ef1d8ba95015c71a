//! Small inputs whose answers swell, or did by other methods. Each kind has a group.

use criterion::Criterion;
use valsyz::bench::sample_matrix;
use valsyz::prelude::*;
use valsyz::saturation::unstable::Goal;
use valsyz::syzygy::Coherent;
use valsyz::text::Text;
use valsyz::valuation::Coefficients;
use valsyz_control::Tuning;

use crate::domains::Wrapped;
use crate::groups::time;

pub fn kinds(c: &mut Criterion) {
    flat_limits(c);
    sparse_of_high_degree(c);
    rank_two(c);
    many_columns(c);
}

/// Three dense quadrics in four variables, where the i-th variable is multiplied by π^i.
fn flat_limits(c: &mut Criterion) {
    fn on<V: ValuationDomain>(c: &mut Criterion, name: &str, v: V, pi: &V::Element) {
        let pairs = Vec::from_iter((0..4).flat_map(|i| (i..4).map(move |j| (i, j))));
        let dense = sample_matrix(&v, &[], (1, 3), pairs.len() - 1, 0);
        let ring = MultiRing::new(v.clone(), &["a", "b", "c", "d"]);
        let term = |(&(i, j), c): (&(u64, u64), &V::Element)| {
            let exponents = [0, 1, 2, 3].map(|k| u32::from(k == i) + u32::from(k == j));
            (exponents, v.mul(c, &v.pow(pi, i + j)))
        };
        let a = dense.map(|f| ring.poly(pairs.iter().zip(f.coefficients()).map(term)).unwrap());
        for algorithm in [Algorithm::Auto, Algorithm::Generic] {
            let options = Options::new().with_algorithm(algorithm);
            time(c, "flat limits", &format!("{name}/{algorithm:?}"), || {
                saturate_with(&ring, &a, &options).unwrap()
            });
        }
    }
    let (v, laurent) = (Zp::new(2).unwrap(), FiniteField::new(32003).unwrap().laurent("t"));
    on(c, "Z_(2)", v.clone(), &v.integer(2));
    on(c, "custom, with low digits", Wrapped::<true>(v.clone()), &v.integer(2));
    on(c, "GF(32003)[t]_(t)", laurent.clone(), &laurent.uniformisers()[0]);
}

/// The syzygies under each of some named options.
fn beside<P: Coherent>(
    c: &mut Criterion,
    group: &str,
    name: &str,
    ring: &P,
    a: &Matrix<P::Element>,
    ways: &[(&str, Options)],
) {
    for (way, options) in ways {
        time(c, group, &format!("{name}/{way}"), || syzygies_with(ring, a, options).unwrap());
    }
}

fn lists() -> [(&'static str, Options); 2] {
    [("basis", Options::new()), ("generators", Options::new().with_generators(true))]
}

fn sparse_of_high_degree(c: &mut Criterion) {
    fn on<C: Coefficients>(c: &mut Criterion, name: &str, base: C, more: &[(&str, Options)])
    where
        PolyRing<C>: Text,
    {
        let ring = PolyRing::new(base, "x");
        let row = "[2*x^121 + 10*x^104, 9*x^64 - 16*x^50, 5*x^163 + 8*x^126 - 24*x^71, 4*x^96 + 8*x^3 + 7*x^139]";
        let (a, ways) = (ring.parse_matrix(row).unwrap(), [&lists()[..], more].concat());
        beside(c, "sparse of high degree", name, &ring, &a, &ways);
    }
    let pivots = Options::new().with_tuning(Tuning { walk_percent: 0, ..Tuning::DEFAULT });
    on(c, "Z_(2)", Zp::new(2).unwrap(), &[("unit pivots alone", pivots)]);
    on(c, "Z", Integers::new(), &[]);
}

fn rank_two(c: &mut Criterion) {
    let ring = PolyRing::new(Rationals::new().lex("s", "t"), "x");
    let a = sample_matrix(ring.base(), &ring.base().uniformisers(), (3, 6), 3, 2);
    let ways = [&lists()[..], &[("fibre", Options::new().with_goal(Goal::Fibre))]].concat();
    beside(c, "rank 2", "3×6", &ring, &a, &ways);
}

/// A 3×300 matrix of degree 4, with one term in every other entry.
fn many_columns(c: &mut Criterion) {
    fn on<C: Coefficients>(c: &mut Criterion, name: &str, base: C) {
        let dense = sample_matrix(&Integers::new(), &[], (3, 300), 0, 0);
        let entry = |i, j| {
            let drawn = dense[(i, j)].leading().and_then(|n| i64::try_from(n).ok()).unwrap_or(0);
            let digit = if drawn % 2 == 0 { 0 } else { drawn / 2 % 10 };
            Poly::monomial(&base, base.integer(digit), (drawn / 20).unsigned_abs() as usize % 5)
        };
        let a = Matrix::from_fn(3, 300, entry);
        beside(c, "many columns", name, &PolyRing::new(base, "x"), &a, &lists()[..1]);
    }
    on(c, "Z_(3)", Zp::new(3).unwrap());
    on(c, "Q", Rationals::new());
}
