//! Saturation by an ideal.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::Options;

use crate::Solve;
use crate::steps::{everything, for_rows, generators_of_ideal, run_job, taken_into};

// These thresholds are set by judgement.

/// So many quotients are by the ideal itself. Most chains end there, and powers cost more.
const PLAIN_STEPS: usize = 3;

/// A generator is squared only while that is at most this many times as large as the input.
const POWER_GROWTH: usize = 4;

/// Nor is it squared once its exponent is both this and the sum of the heights of the columns.
const LEAST_POWER_BOUND: usize = 256;

/// A chain that need not end is followed up to the power that is the sum of the heights of the columns.
/// Then it is given up after this many quotients, or once it is `CHAIN_GROWTH` times as large as it was
/// in the plain steps.
const MOST_STEPS: usize = 16;
const CHAIN_GROWTH: usize = 4;

/// Generators of the vectors that some power of an ideal takes into the span of `a`: the module
/// `a` : J^∞, where the entries of the one row `ideal` generate J.
///
/// The zero ideal gives the whole free module, and the unit ideal the span itself. The generators are
/// shortened as those of [`intersect`](crate::intersect) are.
///
/// # Cost
/// It takes quotients until one adds nothing. Over Z, or with a model of rank at most 1, it first tries to take
/// them all by eliminations that extend one Gröbner basis. If that passes its budget, and over other domains,
/// the quotients are by powers that soon double. Each then costs a `quotient_by` and tests of membership.
///
/// # Errors
/// [`Error::Shape`] unless `ideal` has one row, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// In rank 2 and above the module need not be finitely generated: if all powers of t divide s, then
/// (s) : t^∞ holds every s/tⁿ. There the job fails with [`Error::Limit`] if the quotients go on growing.
/// That is no proof that they never end. They are followed at least up to the power that is the sum, over
/// the columns of `a`, of the degree and the length of a coefficient.
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// // A line with an embedded point, and the line alone.
/// let ring = MultiRing::new(Rationals::new(), &["x", "y"]);
/// let line = saturate_by(&ring, &ring.parse_matrix("[x^2, x*y]")?, &ring.parse_matrix("[x, y]")?)?;
/// assert_eq!(line, ring.parse_matrix("[x]")?);
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let odd = saturate_by(&ring, &ring.parse_matrix("[24*x]")?, &ring.parse_matrix("[2]")?)?;
/// assert_eq!(odd, ring.parse_matrix("[3*x]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate_by<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    ideal: &Matrix<P::Element>,
) -> Result<Matrix<P::Element>> {
    saturate_by_with(ring, a, ideal, &Options::new())
}

/// [`saturate_by`] with options.
pub fn saturate_by_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    ideal: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let generators = generators_of_ideal(ring, a, ideal)?;
    let options = &for_rows(a.row_count(), options);
    const ENDLESS: &str = "the quotients by the powers of the ideal go on growing; over a domain of \
                           rank 2 or more the saturation need not be finitely generated";
    run_job(ring, options, |options| {
        let whole = || everything(ring, a.row_count(), options);
        if generators.is_empty() {
            return whole();
        }
        let row = Matrix::from_rows(vec![generators.clone()])?;
        if let Some(saturation) = ring.quotient_by_ideal([a, &row], true, options)? {
            return ring.shorten(saturation, options);
        }
        match try_end_of_chain(ring, a, &generators, options)? {
            Some(module) => Ok(module),
            None if is_everything(ring, a, &generators, options)? => whole(),
            None => Err(Error::Limit(ENDLESS.into())),
        }
    })
}

/// Whether a power of each generator takes all vectors into the span of `a`. This needs no chain, but
/// one more variable, which is costly in high degree. So it is asked only once the chain is given up.
fn is_everything<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    generators: &[P::Element],
    options: &Options,
) -> Result<bool> {
    if a.column_count() < a.row_count() {
        return Ok(false);
    }
    let all = Matrix::identity(ring, a.row_count());
    for f in generators {
        // A local ring cannot tell in rank 2 or more.
        match ring.power_lies_in(a, f, &all, options) {
            Ok(true) => {}
            Ok(false) | Err(Error::Unsupported(_)) => return Ok(false),
            Err(error) => return Err(error),
        }
    }
    Ok(true)
}

/// The last of the quotients of the span of `a`, or `None` if they are given up.
///
/// Powers of the generators of J generate an ideal that lies in J and holds a power of J. So a quotient
/// by it stays inside the saturation, and adds nothing only there.
fn try_end_of_chain<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    generators: &[P::Element],
    options: &Options,
) -> Result<Option<Matrix<P::Element>>> {
    let mut powers = generators.to_vec();
    let height = |column: &Vec<_>| column.iter().map(|f| ring.height(f)).max().unwrap_or(0);
    let reach: usize = a.columns().iter().map(height).sum();
    let mut early_size = size(ring, a.entries().chain(&powers));
    let mut module = ring.shorten(a.clone(), options)?;
    // The exponent of each power, and the sum of the least of them over the quotients so far.
    let mut exponents = vec![1_usize; powers.len()];
    let mut reached = 0_usize;
    let mut steps = 0;
    while let Some(larger) = proper_quotient(ring, &module, &powers, options)? {
        module = larger;
        let is_doubtful = !ring.quotient_chains_end() && reached >= reach;
        reached = reached.saturating_add(exponents.iter().copied().min().unwrap_or(1));
        steps += 1;
        options.context().report("quotients", steps)?;
        let size = size(ring, module.entries());
        if steps < PLAIN_STEPS {
            early_size = early_size.max(size);
            continue;
        }
        if is_doubtful && (steps >= MOST_STEPS || size > CHAIN_GROWTH * early_size) {
            return Ok(None);
        }
        for (f, exponent) in powers.iter_mut().zip(&mut exponents) {
            if *exponent >= reach.max(LEAST_POWER_BOUND) {
                continue;
            }
            let square = ring.mul(f, f);
            if ring.size(&square) <= POWER_GROWTH * early_size {
                *f = square;
                *exponent *= 2;
            }
        }
    }
    Ok(Some(module))
}

/// Generators of the vectors that all of `ideal` takes into `module`, unless those lie in it.
fn proper_quotient<P: Solve>(
    ring: &P,
    module: &Matrix<P::Element>,
    ideal: &[P::Element],
    options: &Options,
) -> Result<Option<Matrix<P::Element>>> {
    let row = Matrix::from_rows(vec![ideal.to_vec()])?;
    if let Some(quotient) = ring.quotient_by_ideal([module, &row], false, options)? {
        let is_larger = !ring.holds(module, &quotient, options)?;
        return is_larger.then(|| ring.shorten(quotient, options)).transpose();
    }
    let mut quotient = Matrix::identity(ring, module.row_count());
    // Each generator keeps the part of the quotient so far that it takes into the module.
    for f in ideal {
        let kept = taken_into(ring, &quotient, f, module, options)?;
        if ring.holds(module, &kept, options)? {
            return Ok(None);
        }
        quotient = ring.shorten(kept, options)?;
    }
    Ok(Some(quotient))
}

fn size<'a, R: Ring<Element: 'a>>(ring: &R, list: impl Iterator<Item = &'a R::Element>) -> usize {
    list.map(|f| 1 + ring.size(f)).sum()
}
