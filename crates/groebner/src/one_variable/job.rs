//! The entry points.

use valsyz_control::GaveUp;
use valsyz_control::interrupt::interruptible;
use valsyz_polyvec::vector::degree;
use valsyz_polyvec::{Matrix, PolyMatrix};
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::{Poly, PolyRing, Result};
#[cfg(doc)]
use valsyz_saturation::Algorithm;
use valsyz_saturation::Options;
#[cfg(doc)]
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::{Kind, lies_in};
use valsyz_valuation::{Decidable, Primes};

use super::question::Question;
use crate::basis::{Request, answer, require_method};
use crate::goal::Goal;
use crate::work::Work;

/// The reduced strong Gröbner basis of the span of the columns, by increasing leading term.
///
/// By default terms are ordered by degree, and then by row. So the first entry for an ideal of Z\[X\] is its least
/// positive integer, if it has one. Over a field this is the Popov basis.
///
/// Leading coefficients are positive over Z, and powers of p or t over a shipped domain. Each other
/// coefficient is a remainder modulo the least leading one whose monomial divides its own: an integer
/// of least absolute value, or a truncated series. So equal modules give equal matrices. Over a domain
/// of your own that holds if it has a [model](ValuationDomain::model), or if its
/// [`small_associate`](ValuationDomain::small_associate) depends only on the value and its
/// [`small_remainder`](ValuationDomain::small_remainder) only on the class. Otherwise the leading terms
/// are unique up to units, and none divides another term.
///
/// # Cost
/// A Popov basis over K\[X\], and Euclid's algorithm modulo a constant. The answer can be as large as
/// that Popov basis, and so far larger than other generators are.
///
/// # Errors
/// [`Error::Unsupported`] at once for a domain of rank 2 or more, [`Error::NotIntegral`], and those of
/// [`saturate`](valsyz_saturation::saturate).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Rationals::new().puiseux("t"), "x");
/// let basis = groebner_basis(&ring, &ring.parse_matrix("[x^2 - t, x^2 + t^(1/2)*x]")?)?;
/// assert_eq!(basis, ring.parse_matrix("[t^(1/2)*x + t, x^2 - t]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis<C: Decidable>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
) -> Result<PolyMatrix<C>> {
    groebner_basis_with(ring, matrix, &Options::new())
}

/// [`groebner_basis`] with options. [`Algorithm::Paper`] is not supported.
pub fn groebner_basis_with<C: Decidable>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    run(ring, matrix, Request::Basis(&[]), options)
}

/// The normal forms of the columns of `b` modulo the span of those of `a`.
///
/// They are the remainders on division by the [Gröbner basis](groebner_basis) of `a`. A column has the
/// normal form 0 exactly if it is in the span. Where that basis depends only on the module, two columns
/// have the same normal form exactly if their difference is in the span.
///
/// # Cost
/// That of [`groebner_basis`], which is small if `a` is one already, and a division for each column.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, and those of [`groebner_basis`].
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(3)?, "x");
/// let forms = reduce(&ring, &ring.parse_matrix("[1 - 4*x, x^2 + 5]")?, &ring.parse_matrix("[x, 162]")?)?;
/// assert_eq!(forms, ring.parse_matrix("[-20, 0]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
) -> Result<PolyMatrix<C>> {
    reduce_with(ring, a, b, &Options::new())
}

/// [`reduce`] with options. [`Algorithm::Paper`] is not supported.
pub fn reduce_with<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    a.map(|_| ()).beside(&b.map(|_| ()))?;
    run(ring, a, Request::NormalForms(b), options)
}

/// The work of the job `eliminate`, for the increasing numbers of some variables.
pub fn eliminate<C: Decidable>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    variables: &[usize],
    options: &Options,
) -> Result<PolyMatrix<C>> {
    run(ring, matrix, Request::Basis(variables), options)
}

fn run<C: Decidable>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    request: Request<Poly<C::Element>>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let (options, rows) = (&options.for_a_step(), matrix.row_count());
    require_method(ring.base(), options)?;
    let (eliminated, dividends) = match request {
        Request::Basis(eliminated) => (eliminated, None),
        Request::NormalForms(dividends) => (&[][..], Some(dividends)),
    };
    let goal = Goal::new((1, rows), eliminated, options.order())?;
    interruptible(options.context(), || {
        if !goal.is_by_degree_and_then_row() {
            let work = Work::unlimited(options.context());
            return answer(ring, work, matrix, &request, options).map_err(GaveUp::without_budget);
        }
        let found = by_degree(ring, Question::new(matrix, dividends), options)?;
        let is_constant = |column: &Vec<_>| degree(column) == Some(0);
        let kept =
            found.into_columns().into_iter().filter(|it| eliminated.is_empty() || is_constant(it));
        Matrix::from_columns(rows, kept.collect())
    })
}

/// The answer for the order that compares degrees, and then rows.
fn by_degree<C: Decidable>(
    ring: &PolyRing<C>,
    question: Question<C::Element>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let found = match ring.base().kind_with_primes() {
        Kind::Domain(domain) => {
            for matrix in question.matrices() {
                matrix.require_integral(|f| f.coefficients().iter().all(|c| lies_in(domain, c)))?;
            }
            question.over_domain(domain, domain.rank(), options)
        }
        Kind::Integers(back_end) => question.over_integers(&back_end, options),
    };
    found.map_err(GaveUp::without_budget)
}
