//! Each threshold beside an eighth of it and eight times it, on inputs that it decides about.

use criterion::Criterion;
use valsyz::bench::sample_matrix;
use valsyz::prelude::*;
use valsyz::syzygy::Coherent;
use valsyz::text::Text;
use valsyz_control::Tuning;

use crate::domains::Wrapped;
use crate::groups::{in_two_variables, time};

/// An input's name, and the syzygies of it.
type Input<'a> = (&'a str, &'a dyn Fn(&Options));

/// Times the inputs under three values of the field `$field`.
macro_rules! vary {
    ($c:expr, $($field:ident).+, $inputs:expr) => {
        let inputs: &[Input] = $inputs;
        let default = Tuning::DEFAULT.$($field).+;
        for value in [default / 8, default, default * 8] {
            let mut tuning = Tuning::DEFAULT;
            tuning.$($field).+ = value;
            let options = Options::new().with_tuning(tuning).with_shortening(Shortening::Never);
            for (name, job) in inputs {
                let case = format!("{}/{name}/{value}", stringify!($($field).+));
                time($c, "thresholds", &case, || job(&options));
            }
        }
    };
}

fn job<P: Coherent>(ring: P, a: Matrix<P::Element>) -> impl Fn(&Options) {
    move |options| drop(syzygies_with(&ring, &a, options).unwrap())
}

fn parsed<P: Coherent + Text>(ring: P, text: &str) -> impl Fn(&Options) + use<P> {
    let a = ring.parse_matrix(text).unwrap();
    job(ring, a)
}

pub fn neighbours(c: &mut Criterion) {
    approximants(c);
    exact_elimination(c);
    low_digits(c);
    generic_path(c);
    several_variables(c);
}

fn approximants(c: &mut Criterion) {
    let row = |p: u32, degree| {
        let v = FiniteField::new(p).unwrap();
        job(PolyRing::new(v.clone(), "x"), sample_matrix(&v, &[], (1, 4), degree, 0))
    };
    let with_roots = |degree| row(998_244_353, degree);
    vary!(c, pm_basis_from_order, &[("400", &with_roots(400)), ("4000", &with_roots(4000))]);
    vary!(
        c,
        pm_basis_from_order_without_roots,
        &[("2000", &row(32003, 2000)), ("20000", &row(32003, 20000))]
    );
    vary!(c, ntt_from_length, &[("4000", &with_roots(4000))]);
    vary!(c, m_basis_probe_orders, &[("4000", &with_roots(4000))]);

    let v = Zp::new(2).unwrap();
    let dense = |shape, degree| {
        job(PolyRing::new(v.clone(), "x"), sample_matrix(&v, &[], shape, degree, 0))
    };
    vary!(c, crt_leaf_primes, &[("1×4", &dense((1, 4), 300))]);
    vary!(c, serial_images, &[("1×3", &dense((1, 3), 2)), ("4×8", &dense((4, 8), 8))]);
}

fn exact_elimination(c: &mut Criterion) {
    let v = Zp::new(2).unwrap();
    let ring = || PolyRing::new(v.clone(), "x");
    let stays_small = &parsed(ring(), "[3*x^100 + 6*x^50, 10*x^50 + 20, 7*x^60 + 14*x^10]");
    let swells =
        &parsed(ring(), "[3*x^120 + 7*x^31 + 5, 11*x^110 + 2*x^57 + 9, 6*x^97 + 13*x^3 + 4]");
    let inputs: &[Input] = &[("stays small", stays_small), ("swells", swells)];
    vary!(c, structured_share, inputs);
    vary!(c, exact_percent, inputs);

    let dense = |shape, degree| job(ring(), sample_matrix(&v, &[], shape, degree, 0));
    vary!(c, dense_share, &[("2×4", &dense((2, 4), 2)), ("8×16", &dense((8, 16), 8))]);
}

fn low_digits(c: &mut Criterion) {
    let v = Zp::new(2).unwrap();
    let spiky = sample_matrix(&v, &v.uniformisers(), (4, 8), 4, 12);
    let spiky: Input = ("4×8", &job(PolyRing::new(v.clone(), "x"), spiky));
    let gap: Input = ("gap", &parsed(PolyRing::new(v.clone(), "x"), "[4, 2*x, x^2, x^40 - 2]"));
    vary!(c, cheap_precision_bits, &[spiky]);
    vary!(c, dense_most_rounds, &[spiky, gap]);
    vary!(c, closed_gap_degrees, &[gap]);

    let v = Rationals::new().laurent("t");
    let spiky = |shape| {
        job(PolyRing::new(v.clone(), "x"), sample_matrix(&v, &v.uniformisers(), shape, 3, 6))
    };
    vary!(c, normalise_from_row, &[("1×3", &spiky((1, 3))), ("2×5", &spiky((2, 5)))]);

    let z = Integers::new();
    let whole = &job(PolyRing::new(z.clone(), "x"), sample_matrix(&z, &[], (6, 12), 6, 0));
    vary!(c, trial_division_bound, &[("6×12", whole)]);
    vary!(c, exact_rank_from_round, &[("6×12", whole)]);
}

fn generic_path(c: &mut Criterion) {
    let v = Zp::new(3).unwrap();
    let plain = |v: &Zp, a| job(PolyRing::new(Wrapped::<false>(v.clone()), "x"), a);
    let dense = &plain(&v, sample_matrix(&v, &[], (4, 8), 4, 0));
    let full = sample_matrix(&v, &[], (12, 14), 1, 0);
    let band = |i: usize, j| if i.abs_diff(j) <= 1 { full[(i, j)].clone() } else { Poly::zero() };
    let inputs: &[Input] =
        &[("dense", dense), ("banded", &plain(&v, Matrix::from_fn(12, 14, band)))];
    vary!(c, elimination_head_start, inputs);
    vary!(c, fraction_length, inputs);

    let spiky = |p: u32| {
        let v = Zp::new(p).unwrap();
        plain(&v, sample_matrix(&v, &v.uniformisers(), (3, 6), 3, 12))
    };
    vary!(c, most_residue_classes, &[("1009", &spiky(1009)), ("10007", &spiky(10007))]);
}

fn several_variables(c: &mut Criterion) {
    let (ring, a) = in_two_variables(Zp::new(2).unwrap(), (2, 5), 2);
    let sparse =
        &parsed(ring.clone(), "[x^24 + 3*y^24, 5*x^13*y^11 + 2*x^24, 7*x*y^23 + x^20*y^4]");
    let inputs: &[Input] = &[("dense", &job(ring, a)), ("sparse", sparse)];
    vary!(c, several_variables.race_from_nanoseconds, inputs);
    vary!(c, several_variables.race_share, inputs);
    vary!(c, several_variables.small_list_terms, inputs);
}
