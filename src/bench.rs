//! Criterion groups for any domain: the ones that valsyz runs on its own. No basis is shortened by
//! lattice reduction in them, so that every domain and algorithm does the same job.
//!
//! ```no_run
//! use criterion::Criterion;
//! use valsyz::bench::{BenchOptions, bench_domain, bench_domain_with};
//! use valsyz::prelude::*;
//!
//! let (v, mut criterion) = (Zp::new(5)?.laurent("t"), Criterion::default());
//! bench_domain(&mut criterion, "mine", &v, &v.uniformisers());
//!
//! let larger = BenchOptions::new().with_sizes([(2, 4, 2), (4, 8, 4)]);
//! bench_domain_with(&mut criterion, "mine", &v, &v.uniformisers(), &larger);
//! # Ok::<(), valsyz::rings::Error>(())
//! ```

use std::cell::LazyCell;
use std::hint::black_box;

use criterion::Criterion;
use valsyz_arith::scramble;

use crate::modules::StrictEchelon;
use crate::polyvec::vector::to_coordinates;
use crate::prelude::*;
use crate::rings::Result;
use crate::syzygy::kernel_basis;
use crate::valuation::Decidable;
use crate::valuation::unstable::residue_characteristic;

/// The rows, the columns and the degree of the matrix that suits any domain and any algorithm.
const SMALL: (usize, usize, usize) = (1, 3, 2);

/// The residue characteristic of a domain is looked for up to this.
const LARGEST_PRIME_TRIED: usize = 1 << 16;

const LAWFUL: &str = "the domain keeps its laws";

/// A matrix that is the same on every run. Each coefficient is a number of 8 bits times up to
/// `spread` factors from `generators`; more of them give saturation more to do.
pub fn sample_matrix<R: Ring>(
    ring: &R,
    generators: &[R::Element],
    (rows, columns): (usize, usize),
    degree: usize,
    spread: u64,
) -> PolyMatrix<R> {
    let mut state = 0;
    let mut draw = |bound: u64| {
        state += 1;
        scramble(state) % bound
    };
    let mut coefficient = |_| {
        let number = ring.integer((draw(256) as i64 + 1) * (draw(2) as i64 * 2 - 1));
        let factors = (0..draw(spread.saturating_add(1)))
            .filter_map(|_| generators.get(draw(generators.len().max(1) as u64) as usize));
        factors.fold(number, |product, g| ring.mul(&product, g))
    };
    Matrix::from_fn(rows, columns, |_, _| {
        Poly::new(ring, (0..=degree).map(&mut coefficient).collect())
    })
}

/// What [`bench_domain_with`] times.
#[derive(Clone, Debug)]
pub struct BenchOptions {
    sizes: Vec<(usize, usize, usize)>,
    spread: u64,
    algorithms: Vec<Algorithm>,
    baseline: Baseline,
}

#[derive(Clone, Debug)]
enum Baseline {
    ByCharacteristic,
    Chosen(Option<Zp>),
}

impl Default for BenchOptions {
    fn default() -> Self {
        let (sizes, algorithms) = (vec![SMALL], vec![Algorithm::Auto]);
        Self { sizes, spread: 3, algorithms, baseline: Baseline::ByCharacteristic }
    }
}

impl BenchOptions {
    /// A 1×3 matrix of degree 2 with a spread of 3, and [`Algorithm::Auto`]. The baseline is Z_(p) for
    /// the characteristic p of the domain's residue field, or Z_(2) if that is 0 or above 2¹⁶.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the matrices, each by its rows, its columns and its degree.
    #[must_use]
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = (usize, usize, usize)>) -> Self {
        Self { sizes: sizes.into_iter().collect(), ..self }
    }

    /// Chooses the `spread` of [`sample_matrix`]: 0 for dense input, and about 12 for spiky.
    #[must_use]
    pub fn with_spread(self, spread: u64) -> Self {
        Self { spread, ..self }
    }

    /// Chooses the algorithms. [`Algorithm::Paper`] suits small sizes only.
    #[must_use]
    pub fn with_algorithms(self, algorithms: impl IntoIterator<Item = Algorithm>) -> Self {
        Self { algorithms: algorithms.into_iter().collect(), ..self }
    }

    /// Chooses the shipped domain that is timed beside yours, or none.
    #[must_use]
    pub fn with_baseline(self, baseline: Option<Zp>) -> Self {
        Self { baseline: Baseline::Chosen(baseline), ..self }
    }
}

/// [`bench_domain_with`] on a 1×3 matrix of degree 2, for each [`Algorithm`].
///
/// # Panics
/// If a job fails, which happens only if the domain breaks its laws.
pub fn bench_domain<V: ValuationDomain>(
    criterion: &mut Criterion,
    name: &str,
    domain: &V,
    generators: &[V::Element],
) {
    let all = [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper];
    bench_domain_with(
        criterion,
        name,
        domain,
        generators,
        &BenchOptions::new().with_algorithms(all),
    );
}

/// Adds `name` to a group for each layer: `arithmetic`, `echelon`, `kernel`, `saturate`, `syzygies`
/// and `certify`. The first two always run on a 1×3 matrix of degree 2, and the others on each size.
///
/// Each case in `syzygies` is followed by the baseline on the same shape, as in
/// `syzygies/mine/4x8x4/auto beside Z_(3)`. `generators` are a few elements of positive value, as for
/// [`laws::check_domain`].
///
/// # Panics
/// If a job fails or its answer is not certified, which happens only if the domain breaks its laws.
pub fn bench_domain_with<V: ValuationDomain>(
    criterion: &mut Criterion,
    name: &str,
    domain: &V,
    generators: &[V::Element],
    options: &BenchOptions,
) {
    let baseline = match &options.baseline {
        Baseline::Chosen(baseline) => baseline.clone(),
        Baseline::ByCharacteristic => {
            let p =
                residue_characteristic(domain, LARGEST_PRIME_TRIED).map_or(2, |(p, _)| p as u64);
            Some(Zp::new(p).expect(LAWFUL))
        }
    };
    lower_layers(criterion, name, domain, generators);
    for &size in &options.sizes {
        let (rows, columns, degree) = size;
        let case = match size {
            SMALL => name.to_owned(),
            _ => format!("{name}/{rows}x{columns}x{degree}"),
        };
        let a = sample_matrix(domain, generators, (rows, columns), degree, options.spread);
        let baseline = baseline.as_ref().map(|v| {
            (v, sample_matrix(v, &v.uniformisers(), (rows, columns), degree, options.spread))
        });
        jobs(criterion, &case, domain, &a, &options.algorithms, baseline);
    }
}

/// Adds `name` to the group `gb`, with the Gröbner bases of an ideal in three variables and of a module in two.
/// `generators` are as for [`sample_matrix`].
///
/// ```no_run
/// use valsyz::bench::bench_groebner_basis;
/// use valsyz::prelude::*;
///
/// let v = Zp::new(5)?;
/// bench_groebner_basis(&mut criterion::Criterion::default(), "mine", &v, &v.uniformisers());
/// # Ok::<(), valsyz::rings::Error>(())
/// ```
///
/// # Panics
/// If the domain has rank 2 or more, or breaks its laws.
pub fn bench_groebner_basis<C: Decidable>(
    criterion: &mut Criterion,
    name: &str,
    domain: &C,
    generators: &[C::Element],
) {
    let mut on = |case: &str, variables: &[&str], shape, monomials: &[&[u32]]| {
        let ring = MultiRing::new(domain.clone(), variables);
        let a = sample_matrix(domain, generators, shape, monomials.len() - 1, 2).map(|f| {
            ring.poly(monomials.iter().zip(f.coefficients().iter().cloned())).expect(LAWFUL)
        });
        time(criterion, "gb", &format!("{name}/{case}"), &|| {
            Ok(crate::jobs::groebner_basis(&ring, &a)?.column_count())
        });
    };
    on("ideal", &["x", "y", "z"], (1, 3), &[&[2, 0, 0], &[0, 1, 1], &[0, 1, 0], &[0, 0, 1]]);
    on("module", &["x", "y"], (2, 3), &[&[1, 0], &[0, 1], &[0, 0]]);
}

/// Times `job`. What it needs is made lazily, and only if a filter lets the case run: by a first
/// call, which is not timed.
fn time(criterion: &mut Criterion, group: &str, case: &str, job: &dyn Fn() -> Result<usize>) {
    let checked = || job().expect(LAWFUL);
    let first_call = LazyCell::new(checked);
    criterion.benchmark_group(group).bench_function(case, |bencher| {
        LazyCell::force(&first_call);
        bencher.iter(checked);
    });
}

fn lower_layers<V: ValuationDomain>(
    criterion: &mut Criterion,
    name: &str,
    v: &V,
    generators: &[V::Element],
) {
    let a = sample_matrix(v, generators, (SMALL.0, SMALL.1), SMALL.2, 3);
    let kernel = kernel_basis(v, &a, &Options::new()).expect(LAWFUL);
    let elements: Vec<_> =
        kernel.entries().flat_map(Poly::coefficients).filter(|c| !v.is_zero(c)).collect();
    time(criterion, "arithmetic", name, &|| {
        let mixed = elements
            .windows(2)
            .map(|pair| v.quotient(&v.add(&v.mul(pair[0], pair[1]), pair[0]), pair[0]));
        Ok(mixed.filter_map(black_box).count())
    });
    time(criterion, "echelon", name, &|| {
        let mut echelon = StrictEchelon::new(v.clone());
        for column in (0..3).flat_map(|n| kernel.map(|f| f.shifted(v, n)).into_columns()) {
            echelon.insert(to_coordinates(v, &column))?;
        }
        Ok(echelon.rank())
    });
}

fn jobs<V: ValuationDomain>(
    criterion: &mut Criterion,
    name: &str,
    v: &V,
    a: &PolyMatrix<V>,
    algorithms: &[Algorithm],
    baseline: Option<(&Zp, PolyMatrix<Zp>)>,
) {
    let ring = PolyRing::new(v.clone(), "x");
    let kernel = LazyCell::new(|| kernel_basis(v, a, &Options::new()).expect(LAWFUL));
    for &algorithm in algorithms {
        let case = format!("{name}/{algorithm}");
        let options = Options::new().with_algorithm(algorithm).with_shortening(Shortening::Never);
        // The paper leaves step 1 open, so it has no kernel of its own.
        if algorithm != Algorithm::Paper {
            time(criterion, "kernel", &case, &|| Ok(kernel_basis(v, a, &options)?.column_count()));
        }
        time(criterion, "saturate", &case, &|| {
            Ok(saturate_with(&ring, &kernel, &options)?.matrix().column_count())
        });
        time(criterion, "syzygies", &case, &|| {
            Ok(syzygies_with(&ring, a, &options)?.matrix().column_count())
        });
        if let Some((shipped, a)) = &baseline {
            let ring = PolyRing::new((*shipped).clone(), "x");
            time(criterion, "syzygies", &format!("{case} beside {shipped}"), &|| {
                Ok(syzygies_with(&ring, a, &options)?.matrix().column_count())
            });
        }
    }
    let basis = LazyCell::new(|| syzygies(&ring, a).expect(LAWFUL));
    time(criterion, "certify", name, &|| {
        assert_eq!(certify_syzygies(&ring, a, &basis)?, Verdict::Right, "{LAWFUL}");
        Ok(basis.column_count())
    });
}
