//! The primitives of a coherent ring: syzygies, and syzygies modulo a module.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::{Options, Outcome, Saturate};

use crate::{Target, Verdict};

/// A polynomial ring over which valsyz can compute syzygies.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::Coherent;
///
/// fn is_injective<P: Coherent>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     Ok(syzygies(ring, a)?.column_count() == 0)
/// }
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// assert!(is_injective(&ring, &ring.parse_matrix("[[x, y], [y, x]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Coherent: Saturate {
    /// **Unstable.** The work of [`syzygies_with`](crate::syzygies_with).
    fn run_syzygies(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, Self::Round>>;

    /// **Unstable.** Whether all coefficients lie in the domain, and not only in its fraction field.
    fn is_integral(&self, entry: &Self::Element) -> bool;

    /// **Unstable.** Whether `entry` is seen to be zero with no work. In a quotient ring, one that is not may
    /// still be zero.
    fn is_plainly_zero(&self, entry: &Self::Element) -> bool {
        self.is_zero(entry)
    }

    /// **Unstable.** The first column that is not zero. In a quotient ring this is a job, which can be cancelled.
    fn first_nonzero_column(
        &self,
        matrix: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Option<usize>> {
        Ok(matrix.columns().iter().position(|column| column.iter().any(|f| !self.is_zero(f))))
    }

    /// **Unstable.** Refuses options that no computation over this ring can follow. A derived job asks
    /// first, so that the refusal neither waits for other work nor depends on the matrices.
    fn require_options(&self, _options: &Options) -> Result<()> {
        Ok(())
    }

    /// **Unstable.** Generators of the `images`·y, for the y with `a`·y in the span of `b`. The matrices are
    /// integral. `b` has as many rows as `a`, and `images` as many columns.
    ///
    /// By default the y are the first rows of the syzygies of `a` and `b` side by side.
    fn run_modulo(
        &self,
        [a, b, images]: [&Matrix<Self::Element>; 3],
        options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        modulo_by_syzygies(self, [a, b, images], options)
    }

    /// **Unstable.** Nonzero generators of the same module, as short as is cheap.
    fn shorten(
        &self,
        generators: Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        let (rows, mut columns) = (generators.row_count(), generators.into_columns());
        columns.retain(|column| column.iter().any(|f| !self.is_zero(f)));
        Matrix::from_columns(rows, columns)
    }

    /// **Unstable.** Generators of the vectors that the entries of the one row `ideal` take into the
    /// span of `a`, or that a power of that ideal does if `is_repeated`. There is an entry, and none is zero.
    /// `None` if the ring has no better way to them than [`Coherent::run_modulo`].
    fn quotient_by_ideal(
        &self,
        [_a, _ideal]: [&Matrix<Self::Element>; 2],
        _is_repeated: bool,
        _options: &Options,
    ) -> Result<Option<Matrix<Self::Element>>> {
        Ok(None)
    }

    /// **Unstable.** Whether the columns of `basis` are a basis of the module that `target` names.
    /// Only in one variable are those modules always free, so by default this is refused.
    fn run_certify(
        &self,
        _target: Target,
        _matrix: &Matrix<Self::Element>,
        _basis: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Verdict> {
        Err(no_certificate())
    }

    /// **Unstable.** Fails with the place of the first entry that is not integral.
    fn require_integral(&self, matrix: &Matrix<Self::Element>) -> Result<()> {
        matrix.require_integral(|entry| self.is_integral(entry))
    }
}

/// [`Coherent::run_modulo`], by the syzygies.
pub(crate) fn modulo_by_syzygies<P: Coherent>(
    ring: &P,
    [a, b, images]: [&Matrix<P::Element>; 3],
    options: &Options,
) -> Result<Matrix<P::Element>> {
    let syzygies = ring.run_syzygies(&a.beside(b)?, options)?;
    images.mul(ring, &syzygies.matrix().row_range(0..a.column_count()))
}

/// The refusal of a ring that has no [`Coherent::run_certify`].
pub fn no_certificate() -> Error {
    Error::Unsupported("the certificate of a basis in several variables; use `verify`".into())
}
