//! The group `tiers`: domains that a user writes, beside the shipped Z_(3) on the same input.

use std::cell::LazyCell;

use criterion::Criterion;
use num_rational::BigRational;
use valsyz::bench::sample_matrix;
use valsyz::prelude::*;
use valsyz::rings::{Fraction, ToInteger};

use crate::domains::{OnNumRational, RootThree, Wrapped, order_at_three, weighted};

/// Times the syzygies of `a`, once they have been certified.
pub fn certified<V: ValuationDomain>(
    c: &mut Criterion,
    group: &str,
    case: &str,
    v: V,
    a: &PolyMatrix<V>,
) {
    let ring = PolyRing::new(v, "x");
    // Only some of the tiers can shorten a basis, and all should do the same job.
    let options = Options::new().with_shortening(Shortening::Never);
    let job = || syzygies_with(&ring, a, &options).unwrap().into_matrix();
    let verdict = LazyCell::new(|| certify_syzygies(&ring, a, &job()).unwrap());
    c.benchmark_group(group).bench_function(case, |bencher| {
        assert_eq!(*verdict, Verdict::Right);
        bencher.iter(job);
    });
}

/// a + c·b, for the left half a and the right half b of `both`.
fn joined<R: Ring>(ring: &R, both: &PolyMatrix<R>, c: &R::Element) -> PolyMatrix<R> {
    let n = both.column_count() / 2;
    Matrix::from_fn(both.row_count(), n, |i, j| {
        both[(i, j)].add(ring, &both[(i, n + j)].scaled(ring, c))
    })
}

pub fn beside_the_shipped_domain(c: &mut Criterion) {
    let q = Zp::new(3).unwrap();
    for (family, spread) in [("dense", 0), ("spiky", 12)] {
        for (m, n, degree) in [(4, 8, 4), (8, 16, 8)] {
            let case = |domain| format!("{family} {m}x{n}x{degree}/{domain}");
            let a = sample_matrix(&q, &q.uniformisers(), (m, n), degree, spread);
            certified(c, "tiers", &case("shipped"), q.clone(), &a);
            certified(c, "tiers", &case("required methods"), Wrapped::<false>(q.clone()), &a);
            certified(c, "tiers", &case("small_remainder"), Wrapped::<true>(q.clone()), &a);
            certified(c, "tiers", &case("ValuationRing"), order_at_three(), &a);

            let on_num_rational =
                |c: &Fraction<Int>| BigRational::from_integer(c.numerator().to_integer());
            certified(
                c,
                "tiers",
                &case("model"),
                OnNumRational,
                &a.map(|f| f.map(&OnNumRational, on_num_rational)),
            );

            if spread == 0 {
                let v = RootThree(q.clone());
                let a = joined(
                    &v,
                    &sample_matrix(&v, &[], (m, 2 * n), degree, 0),
                    &[q.zero(), q.one()],
                );
                certified(c, "tiers", &case("root of 3"), v, &a);
            }
        }
    }
}

/// These residue fields are too large for a table of their classes.
pub fn with_a_large_residue_field(c: &mut Criterion) {
    let lex = FiniteField::new(32003).unwrap().lex("s", "t");
    let (v, parameters) = (weighted(lex.fractions().ring().clone()), lex.uniformisers());
    let monomials = sample_matrix(&v, &parameters, (3, 6), 4, 2);
    certified(c, "tiers", "weighted 3x6x4/monomials", v.clone(), &monomials);
    let pairs = joined(&v, &sample_matrix(&v, &parameters, (3, 12), 4, 2), &v.one());
    certified(c, "tiers", "weighted 3x6x4/binomials", v, &pairs);

    let q = Zp::new(32003).unwrap();
    let a = sample_matrix(&q, &q.uniformisers(), (3, 6), 3, 12);
    certified(c, "tiers", "spiky 3x6x3 at 32003/shipped", q.clone(), &a);
    certified(c, "tiers", "spiky 3x6x3 at 32003/required methods", Wrapped::<false>(q.clone()), &a);
    certified(c, "tiers", "spiky 3x6x3 at 32003/small_remainder", Wrapped::<true>(q), &a);
}
