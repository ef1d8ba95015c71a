//! Kernels and approximants over F\[X\] for a field F, in shifted Popov form.

use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Field, Poly, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis, require_no_rounds};
use valsyz_valuation::ValuationRing;

/// The highest order of an approximant basis.
const MAX_ORDER: usize = 1 << 24;

/// The basis of the kernel of `matrix` over F\[X\] in Popov form for `shift`.
///
/// Entry i of a vector counts `shift[i]` more degrees, and its *pivot* is the last entry of the
/// greatest shifted degree. Each pivot is monic, and of a higher degree than the rest of its row. The
/// columns are ordered by the rows of their pivots. With a zero shift the degrees are the least
/// possible, and with a steep one this is a Hermite form.
///
/// # Cost
/// A shipped field takes the modular engine, as [`syzygies`](crate::syzygies) does. Any other takes
/// about n²·D² field operations, for n columns and row degrees that add up to D.
///
/// # Errors
/// [`Error::Shape`] unless there is one shift for each column, [`Error::Unsupported`] for the
/// paper's algorithm or a trace, [`Error::Limit`] and [`Error::Cancelled`].
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::shifted_kernel;
///
/// let ring = PolyRing::new(Rationals::new(), "x");
/// let a = ring.parse_matrix("[[1, x, x^2]]")?;
/// let kernel = |shift| shifted_kernel(ring.base(), &a, shift, &Options::new());
/// assert_eq!(kernel(&[0, 0, 0])?, ring.parse_matrix("[[x, 0], [-1, x], [0, -1]]")?);
/// assert_eq!(kernel(&[-9, 0, 0])?, ring.parse_matrix("[[-x, -x^2], [1, 0], [0, 1]]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shifted_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    shift: &[i64],
    options: &Options,
) -> Result<PolyMatrix<F>> {
    require_no_rounds(options)?;
    require_one_each("shifts", shift.len(), "columns", matrix.column_count())?;
    let row_degrees = matrix.rows().filter_map(|row| row.filter_map(Poly::degree).max());
    let shift = with_small_gaps(shift, row_degrees.sum());
    let trivially_valued = ValuationRing::new(field.clone(), |_: &_| ());
    interruptible(options.context(), || {
        let basis = ReducedBasis::of_shifted_kernel(
            &trivially_valued,
            matrix,
            &shift,
            WantedBasis::Popov,
            options,
        )?;
        Ok(basis.columns().map_columns(|column| with_monic_pivot(field, column, &shift)))
    })
}

/// The basis of the vectors v for which row i of `matrix`·v is 0 modulo X^`orders[i]`, in Popov form
/// for `shift`. This *approximant basis*, or order basis, is square, with its pivots on the diagonal.
///
/// # Cost
/// That of [`shifted_kernel`], with one more column for each row, and the orders for row degrees.
///
/// # Errors
/// [`Error::Shape`] unless there is one order for each row and one shift for each column,
/// [`Error::Limit`] for an order above 2²⁴, and those of [`shifted_kernel`].
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::approximant_basis;
///
/// // Padé: the series of the Fibonacci numbers is −1/(x² + x − 1).
/// let ring = PolyRing::new(Rationals::new(), "x");
/// let a = ring.parse_matrix("[[1 + x + 2*x^2 + 3*x^3 + 5*x^4 + 8*x^5, -1]]")?;
/// let basis = approximant_basis(ring.base(), &a, &[6], &[0, 0], &Options::new())?;
/// assert_eq!(basis.column_range(0..1), ring.parse_matrix("[[x^2 + x - 1], [-1]]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn approximant_basis<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    orders: &[usize],
    shift: &[i64],
    options: &Options,
) -> Result<PolyMatrix<F>> {
    let (m, n) = matrix.shape();
    require_one_each("orders", orders.len(), "rows", m)?;
    require_one_each("shifts", shift.len(), "columns", n)?;
    if orders.iter().any(|&order| order > MAX_ORDER) {
        return Err(Error::Limit(format!("an order passes {MAX_ORDER}")));
    }
    // The kernel of (A | X^orders) holds the pairs (v, q). With A truncated, q has a lower degree than
    // v, so under the least shift it has no pivot.
    let system = Matrix::from_fn(m, n + m, |i, j| match j.checked_sub(n) {
        None => matrix[(i, j)].truncated(field, orders[i]),
        Some(row) if row == i => Poly::monomial(field, field.one(), orders[i]),
        Some(_) => Poly::zero(),
    });
    let least = shift.iter().copied().min().unwrap_or(0);
    let pairs = shifted_kernel(field, &system, &[shift, &vec![least; m]].concat(), options)?;
    Ok(pairs.row_range(0..n))
}

fn require_one_each(given: &str, found: usize, places: &str, expected: usize) -> Result<()> {
    match found == expected {
        true => Ok(()),
        false => Err(Error::Shape(format!("there are {found} {given} for {expected} {places}"))),
    }
}

/// A shift from 0 that orders the entries of degree at most `degree` as `shift` does. No entry of a
/// Popov basis has a higher degree than the minors, so a wider gap changes nothing.
fn with_small_gaps(shift: &[i64], degree: usize) -> Vec<usize> {
    let mut increasing: Vec<usize> = (0..shift.len()).collect();
    increasing.sort_by_key(|&i| shift[i]);
    let mut small = vec![0; shift.len()];
    for pair in increasing.windows(2) {
        let gap = shift[pair[1]].abs_diff(shift[pair[0]]).min(degree as u64 + 1);
        small[pair[1]] = small[pair[0]] + gap as usize;
    }
    small
}

fn with_monic_pivot<F: Field>(
    field: &F,
    column: &[Poly<F::Element>],
    shift: &[usize],
) -> Vec<Poly<F::Element>> {
    let pivot = column.iter().zip(shift).max_by_key(|&(f, extra)| Some(f.degree()? + extra));
    let inverse = pivot.and_then(|(f, _)| field.inv(f.leading()?)).unwrap_or_else(|| field.one());
    column.iter().map(|f| f.scaled(field, &inverse)).collect()
}
