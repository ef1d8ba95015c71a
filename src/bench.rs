//! Criterion groups for any domain: the ones that valsyz runs on its own.
//!
//! ```no_run
//! use criterion::Criterion;
//! use valsyz::prelude::*;
//!
//! let v = Zp::new(5)?;
//! valsyz::bench::bench_domain(&mut Criterion::default(), "Z_(5)", &v, &v.uniformisers());
//! # Ok::<(), valsyz::rings::Error>(())
//! ```

use std::hint::black_box;

use criterion::Criterion;
use valsyz_arith::scramble;

use crate::modules::StrictEchelon;
use crate::polyvec::vector::to_coordinates;
use crate::prelude::*;
use crate::rings::Result;
use crate::syzygy::kernel_basis;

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

/// Adds `name` to a group for each layer: `arithmetic`, `echelon`, `kernel`, `saturate`, `syzygies`
/// and `certify`. The jobs run once for each [`Algorithm`], on a 1×3 matrix of degree 2.
///
/// `generators` are a few elements of positive value, as for [`laws::check_domain`].
///
/// # Panics
/// If a job fails, which happens only if the domain breaks its laws.
pub fn bench_domain<V: ValuationDomain>(
    criterion: &mut Criterion,
    name: &str,
    domain: &V,
    generators: &[V::Element],
) {
    let (v, ring) = (domain, PolyRing::new(domain.clone(), "x"));
    let a = sample_matrix(v, generators, (1, 3), 2, 3);
    let mut time = |group: &str, case: &str, job: &dyn Fn() -> Result<usize>| {
        let checked = || job().expect("the domain keeps its laws");
        criterion
            .benchmark_group(group)
            .bench_function(format!("{name}{case}"), |bencher| bencher.iter(checked));
    };
    let kernel = kernel_basis(v, &a, &Options::new()).expect("the domain keeps its laws");
    let basis = syzygies(&ring, &a).expect("the domain keeps its laws");

    let elements: Vec<_> =
        kernel.entries().flat_map(Poly::coefficients).filter(|c| !v.is_zero(c)).collect();
    time("arithmetic", "", &|| {
        let mixed = elements
            .windows(2)
            .map(|pair| v.quotient(&v.add(&v.mul(pair[0], pair[1]), pair[0]), pair[0]));
        Ok(mixed.filter_map(black_box).count())
    });
    time("echelon", "", &|| {
        let mut echelon = StrictEchelon::new(v.clone());
        for column in (0..3).flat_map(|n| kernel.map(|f| f.shifted(v, n)).into_columns()) {
            echelon.insert(to_coordinates(v, &column))?;
        }
        Ok(echelon.rank())
    });
    for (case, algorithm) in
        [("/auto", Algorithm::Auto), ("/generic", Algorithm::Generic), ("/paper", Algorithm::Paper)]
    {
        let options = Options::new().with_algorithm(algorithm);
        // The paper leaves step 1 open, so it has no kernel of its own.
        if algorithm != Algorithm::Paper {
            time("kernel", case, &|| Ok(kernel_basis(v, &a, &options)?.column_count()));
        }
        time("saturate", case, &|| {
            Ok(saturate_with(&ring, &kernel, &options)?.matrix().column_count())
        });
        time("syzygies", case, &|| Ok(syzygies_with(&ring, &a, &options)?.matrix().column_count()));
    }
    time("certify", "", &|| Ok(certify_syzygies(&ring, &a, &basis)?.is_right().into()));
}
