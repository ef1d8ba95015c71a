//! The steps that several jobs share.

use valsyz_control::interrupt::interruptible;
use valsyz_control::sort::sort_by_key;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::{Options, Shortening};
use valsyz_syzygy::Coherent;

use crate::Solve;

/// Runs the work of a derived job, unless the ring refuses the options. The work can be cancelled, and
/// its steps keep no trace.
pub fn run_job<P: Coherent, T>(
    ring: &P,
    options: &Options,
    work: impl FnOnce(&Options) -> Result<T>,
) -> Result<T> {
    let options = &options.for_a_step();
    ring.require_options(options)?;
    interruptible(options.context(), || work(options))
}

/// Whether every entry is [seen to be zero](Coherent::is_plainly_zero).
pub(crate) fn is_plainly_zero<P: Coherent>(ring: &P, matrix: &Matrix<P::Element>) -> bool {
    matrix.entries().all(|f| ring.is_plainly_zero(f))
}

/// The numbers of the columns that are not [seen to be zero](Coherent::is_plainly_zero).
pub fn nonzero_columns<P: Coherent>(ring: &P, matrix: &Matrix<P::Element>) -> Vec<usize> {
    let is_nonzero = |&j: &usize| matrix.columns()[j].iter().any(|f| !ring.is_plainly_zero(f));
    (0..matrix.column_count()).filter(is_nonzero).collect()
}

/// Whether the span of `a` holds the columns of `b`. One that is also a column of `a` takes no work.
pub(crate) fn holds<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<bool> {
    let is_same =
        |(f, g): (&_, &_)| ring.size(f) == ring.size(g) && ring.is_plainly_zero(&ring.sub(f, g));
    let is_new =
        |&j: &usize| !a.columns().iter().any(|own| own.iter().zip(&b.columns()[j]).all(is_same));
    let new = Vec::from_iter((0..b.column_count()).filter(is_new));
    Ok(new.is_empty() || ring.holds(a, &b.columns_at(&new), options)?)
}

/// Nonzero generators of the free module of this rank. Over the zero ring there are none.
pub(crate) fn everything<P: Coherent>(
    ring: &P,
    rank: usize,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let is_zero_ring = ring.first_nonzero_column(&Matrix::identity(ring, 1), options)?.is_none();
    Ok(Matrix::identity(ring, rank).column_range(0..if is_zero_ring { 0 } else { rank }))
}

/// Generators of the `images`·y, for the y with `a`·y in the span of `b`, with no care for their length.
pub(crate) fn images_of_preimage<P: Coherent>(
    ring: &P,
    [a, b, images]: [&Matrix<P::Element>; 3],
    options: &Options,
) -> Result<Matrix<P::Element>> {
    // The syzygies of `b` can be costly, and have no say in this case.
    if is_plainly_zero(ring, a) {
        Ok(images.clone())
    } else {
        ring.run_modulo([a, b, images], options)
    }
}

/// Generators of those y themselves.
pub(crate) fn preimage<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    images_of_preimage(ring, [a, b, &Matrix::identity(ring, a.column_count())], options)
}

/// The part of the span of `vectors` that multiplication by `f` takes into the span of `module`.
pub(crate) fn taken_into<P: Coherent>(
    ring: &P,
    vectors: &Matrix<P::Element>,
    f: &P::Element,
    module: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    images_of_preimage(ring, [&vectors.scaled(ring, f), module, vectors], options)
}

/// Generators, as one row, of the ideal `a` : `b`. It holds the f that take `b` into the span of `a`.
pub(crate) fn conductor<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Matrix<P::Element>> {
    if is_plainly_zero(ring, b) {
        return everything(ring, 1, options);
    }
    let options = &for_rows(1, options);
    if b.row_count() == 1 {
        let ideal = Matrix::from_rows(vec![generators_of_ideal(ring, a, b)?])?;
        if let Some(quotient) = ring.quotient_by_ideal([a, &ideal], false, options)? {
            return ring.shorten(quotient, options);
        }
    }
    // Each column keeps the part of the ideal so far that takes it into the span.
    let narrow = |ideal: Matrix<P::Element>, column: &Vec<P::Element>| {
        let multiples =
            Matrix::from_columns(b.row_count(), vec![column.clone()])?.mul(ring, &ideal)?;
        ring.shorten(images_of_preimage(ring, [&multiples, a, &ideal], options)?, options)
    };
    let mut nonzero = b.columns().iter().filter(|it| it.iter().any(|f| !ring.is_plainly_zero(f)));
    nonzero.try_fold(Matrix::identity(ring, 1), narrow)
}

/// The options for the syzygies behind an answer with this many rows. The Gröbner basis of an ideal is
/// short whatever they are.
pub(crate) fn for_rows(rows: usize, options: &Options) -> Options {
    match rows == 1 && options.shortening() == Shortening::IfCheap {
        true => options.clone().with_shortening(Shortening::Never),
        false => options.clone(),
    }
}

/// Requires two submodules of the same free module.
pub(crate) fn check_pair<P: Coherent>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<()> {
    a.map(|_| ()).beside(&b.map(|_| ()))?;
    ring.require_integral(a)?;
    ring.require_integral(b)
}

/// Requires a module and an ideal, and gives the nonzero generators of the ideal, the shortest first.
pub(crate) fn generators_of_ideal<P: Coherent>(
    ring: &P,
    module: &Matrix<P::Element>,
    ideal: &Matrix<P::Element>,
) -> Result<Vec<P::Element>> {
    if ideal.row_count() != 1 {
        let rows = ideal.row_count();
        return Err(Error::Shape(format!(
            "an ideal is one row of generators, but this has {rows}"
        )));
    }
    ring.require_integral(module)?;
    ring.require_integral(ideal)?;
    let mut generators: Vec<_> =
        ideal.entries().filter(|f| !ring.is_plainly_zero(f)).cloned().collect();
    sort_by_key(&mut generators, |f| ring.size(f));
    Ok(generators)
}
