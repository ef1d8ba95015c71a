//! Each job as a function.

use valsyz_coherence::{self as coherence, any_ring};
use valsyz_multivar::HilbertRound;
use valsyz_saturation::{Options, Outcome, Round, saturate_with};
use valsyz_syzygy::{self as syzygy, Coherent, Fault, Verdict};

use crate::error::unsupported;
use crate::operands::Denominators::{self, ClearColumns, ClearRows, Judge, Refuse};
use crate::operands::{Operands, Prepared, prepare};
use crate::results::Trace;
use crate::shape::Shape;
use crate::{AnyMatrix, Error, Generators, Kernel, Result, Rounds, Solution};

/// The jobs in one variable that have a function of their own for Laurent polynomials.
mod polynomial {
    pub use valsyz_groebner::{groebner_basis_with, reduce_with};
    pub use valsyz_syzygy::{certify_saturation_with, certify_syzygies_with};
}

/// Evaluates `$body` with the [`Operands`] of a [`Prepared`].
///
/// For a job in one variable only, `$jobs` names the module that has it, and the refusal in several
/// variables comes last.
macro_rules! with_operands {
    ($prepared:expr, |$operands:ident| $body:expr) => {
        with_operands!($prepared, $operands, $body, $body, {
            Prepared::Several($operands) => $body,
            Prepared::ExtensionSeveral($operands) => $body,
            Prepared::LaurentSeveral($operands) => $body,
            Prepared::LaurentExtensionSeveral($operands) => $body,
        })
    };
    ($prepared:expr, |$operands:ident, $jobs:ident| $body:expr, not $what:expr) => {
        with_operands!(
            $prepared,
            $operands,
            { use polynomial as $jobs; $body },
            { use valsyz_laurent as $jobs; $body },
            { _ => Err(unsupported($what)), }
        )
    };
    ($prepared:expr, $operands:ident, $polynomial:expr, $laurent:expr, { $($several:tt)* }) => {
        match $prepared {
            Prepared::Integers($operands) => $polynomial,
            Prepared::One($operands) => $polynomial,
            Prepared::ExtensionOne($operands) => $polynomial,
            Prepared::LaurentIntegers($operands) => $laurent,
            Prepared::LaurentOne($operands) => $laurent,
            Prepared::LaurentExtensionOne($operands) => $laurent,
            $($several)*
        }
    };
}

/// Generators of the vectors v with `matrix`·v = 0. In one variable they are a basis.
///
/// The coefficients of `matrix` may have denominators.
///
/// Its cost and its errors are those of [`valsyz_syzygy::syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[4, 2*x, x^2]")?;
/// assert_eq!(syzygies(a, options)?.matrix().column_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn syzygies(matrix: &AnyMatrix, options: &Options) -> Result<Generators> {
    with_operands!(prepare(&[(matrix, ClearRows)])?, |given| {
        Ok(generators(&given, syzygy::syzygies_with(&given.ring, &given.matrices[0], options)?))
    })
}

/// Generators of the saturation of the span of the columns. In one variable they are a basis.
///
/// The coefficients of `matrix` may have denominators.
///
/// Its cost and its errors are those of [`valsyz_saturation::saturate`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x, x^2]")?;
/// assert_eq!(saturate(a, options)?.matrix().to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate(matrix: &AnyMatrix, options: &Options) -> Result<Generators> {
    with_operands!(prepare(&[(matrix, ClearColumns)])?, |given| {
        Ok(generators(&given, saturate_with(&given.ring, &given.matrices[0], options)?))
    })
}

/// A kind of round.
trait Traced: Clone {
    fn trace(rounds: Vec<Self>, length: usize) -> Trace;
}

impl Traced for Round {
    fn trace(rounds: Vec<Self>, length: usize) -> Trace {
        Trace::Pivots { rounds, length }
    }
}

impl Traced for HilbertRound {
    fn trace(rounds: Vec<Self>, _: usize) -> Trace {
        Trace::Series(rounds)
    }
}

fn generators<P: Coherent<Round: Traced>>(
    given: &Operands<P>,
    outcome: Outcome<P::Element, P::Round>,
) -> Generators {
    let rounds = Rounds(Traced::trace(outcome.rounds().to_vec(), outcome.matrix().row_count()));
    Generators { matrix: given.result(outcome.into_matrix()), rounds }
}

/// Whether the columns of `answer` generate exactly the syzygies of `matrix`.
///
/// An `answer` with no rows and no columns stands for no vectors, whatever their length.
///
/// Its cost and its errors are those of [`valsyz_syzygy::verify_syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let answer = &ring.parse_matrix("[[x, x^2], [-2, -2*x]]")?;
/// assert!(verify_syzygies(a, answer, options)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_syzygies(
    matrix: &AnyMatrix,
    answer: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(matrix, ClearRows, answer, &|prepared| {
        with_operands!(prepared, |given| {
            Ok(syzygy::verify_syzygies_with(
                &given.ring,
                &given.matrices[0],
                &given.matrices[1],
                options,
            )?)
        })
    })
}

/// As [`verify_syzygies`], for the saturation of the span of the columns of `matrix`.
///
/// Its cost and its errors are those of [`valsyz_syzygy::verify_saturation`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x]")?;
/// assert_eq!(verify_saturation(a, a, options)?, Verdict::Wrong(Fault::NotSaturated));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_saturation(
    matrix: &AnyMatrix,
    answer: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(matrix, ClearColumns, answer, &|prepared| {
        with_operands!(prepared, |given| {
            Ok(syzygy::verify_saturation_with(
                &given.ring,
                &given.matrices[0],
                &given.matrices[1],
                options,
            )?)
        })
    })
}

/// As [`verify_syzygies`], but the columns must be a *basis*. It needs at most one variable.
///
/// Its cost and its errors are those of [`valsyz_syzygy::certify_syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let basis = &ring.parse_matrix("[[x], [-2]]")?;
/// assert!(certify_syzygies(a, basis, options)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_syzygies(
    matrix: &AnyMatrix,
    basis: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(matrix, ClearRows, basis, &|prepared| {
        with_operands!(prepared, |given, jobs| {
            Ok(jobs::certify_syzygies_with(&given.ring, &given.matrices[0], &given.matrices[1], options)?)
        }, not NO_BASIS)
    })
}

/// As [`verify_saturation`], but the columns must be a *basis*. It needs at most one variable.
///
/// Its cost and its errors are those of [`valsyz_syzygy::certify_saturation`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[x, x^2]")?;
/// assert_eq!(certify_saturation(a, a, options)?, Verdict::Wrong(Fault::NotABasis));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_saturation(
    matrix: &AnyMatrix,
    basis: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(matrix, ClearColumns, basis, &|prepared| {
        with_operands!(prepared, |given, jobs| {
            Ok(jobs::certify_saturation_with(&given.ring, &given.matrices[0], &given.matrices[1], options)?)
        }, not NO_BASIS)
    })
}

const NO_BASIS: &str = "the certificate of a basis in several variables; use `verify`";

/// `rule` is that of the job which the answer is for.
fn judge(
    matrix: &AnyMatrix,
    rule: Denominators,
    answer: &AnyMatrix,
    verdict: &dyn Fn(Prepared) -> Result<Verdict>,
) -> Result<Verdict> {
    // Other systems print no generators as `[]`, which does not tell their length.
    let none = answer.with_no_columns(if rule == ClearRows {
        matrix.column_count()
    } else {
        matrix.row_count()
    });
    let answer = if answer.row_count() + answer.column_count() == 0 { &none } else { answer };
    match prepare(&[(matrix, rule), (answer, Judge)]) {
        Err(Error::NotIntegral { row, column, .. }) => {
            Ok(Verdict::Wrong(Fault::NotIntegral { row, column }))
        }
        prepared => verdict(prepared?),
    }
}

/// One Y with `a`·Y = `b`, or the column of `b` that has none.
///
/// Its cost and its errors are those of [`any_ring::solve`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let b = &ring.parse_matrix("[x^2, 1]")?;
/// assert_eq!(solve(a, b, options)?, Solution::Outside(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<Solution> {
    with_operands!(prepare(&[(a, Refuse), (b, Refuse)])?, |given| {
        let [a, b] = [0, 1].map(|i| &*given.matrices[i]);
        Ok(match any_ring::solve_with(&given.ring, a, b, options)? {
            coherence::Solution::Found(y) => {
                Solution::Found(given.result(given.ring.without_unnamed_variable(y)))
            }
            coherence::Solution::Outside(column) => Solution::Outside(column),
        })
    })
}

/// Whether the columns of `a` and of `b` span the same module.
///
/// Its cost and its errors are those of [`any_ring::same_span`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let b = &ring.parse_matrix("[x + 2, 6]")?;
/// assert!(same_span(a, b, options)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn same_span(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<bool> {
    with_operands!(prepare(&[(a, Refuse), (b, Refuse)])?, |given| {
        Ok(any_ring::same_span_with(&given.ring, &given.matrices[0], &given.matrices[1], options)?)
    })
}

/// Generators of the intersection of the spans of `a` and `b`.
///
/// Its cost and its errors are those of [`valsyz_coherence::intersect`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2]")?;
/// let b = &ring.parse_matrix("[x]")?;
/// assert_eq!(intersect(a, b, options)?.to_string(), "[[2*x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersect(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    with_operands!(prepare(&[(a, Refuse), (b, Refuse)])?, |given| {
        Ok(given.result(coherence::intersect_with(
            &given.ring,
            &given.matrices[0],
            &given.matrices[1],
            options,
        )?))
    })
}

/// Generators, as one row, of the ideal of the f for which f·`b` lies in the span of `a`.
///
/// Its cost and its errors are those of [`valsyz_coherence::quotient`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x]")?;
/// let b = &ring.parse_matrix("[2]")?;
/// assert_eq!(quotient(a, b, options)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    with_operands!(prepare(&[(a, Refuse), (b, Refuse)])?, |given| {
        Ok(given.result(coherence::quotient_with(
            &given.ring,
            &given.matrices[0],
            &given.matrices[1],
            options,
        )?))
    })
}

/// Generators of the vectors that a power of an ideal takes into the span of `a`. The ideal is given by
/// its generators, as one row.
///
/// Its cost and its errors are those of [`valsyz_coherence::saturate_by`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Q[x,y]".parse::<AnyRing>()?, &Options::new());
/// let (a, ideal) = (&ring.parse_matrix("[x^3, x*y]")?, &ring.parse_matrix("[x, y]")?);
/// assert_eq!(saturate_by(a, ideal, options)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate_by(a: &AnyMatrix, ideal: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    with_operands!(prepare(&[(a, Refuse), (ideal, Refuse)])?, |given| {
        let [a, ideal] = [0, 1].map(|i| &*given.matrices[i]);
        Ok(given.result(coherence::saturate_by_with(&given.ring, a, ideal, options)?))
    })
}

/// The reduced strong Gröbner basis of the span of the columns. It needs at most one variable, and a
/// valuation of rank at most 1.
///
/// Its order, its cost and its errors are those of [`valsyz_groebner::groebner_basis`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[1 - 4*x, x^2 + 5]")?;
/// assert_eq!(groebner_basis(a, options)?.to_string(), "[[81, x+20]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis(matrix: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    with_operands!(prepare(&[(matrix, Refuse)])?, |given, jobs| {
        Ok(given.result(jobs::groebner_basis_with(&given.ring, &given.matrices[0], options)?))
    }, not "a Gröbner basis in several variables")
}

/// The normal forms of the columns of `b` modulo the span of those of `a`. It needs what
/// [`groebner_basis`] does.
///
/// Its cost and its errors are those of [`valsyz_groebner::reduce`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z[x]".parse::<AnyRing>()?, &Options::new());
/// let (a, b) = (&ring.parse_matrix("[9, x - 3]")?, &ring.parse_matrix("[x^2, x + 2]")?);
/// assert_eq!(reduce(a, b, options)?.to_string(), "[[0, -4]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    with_operands!(prepare(&[(a, Refuse), (b, Refuse)])?, |given, jobs| {
        let [a, b] = [0, 1].map(|i| &*given.matrices[i]);
        Ok(given.result(jobs::reduce_with(&given.ring, a, b, options)?))
    }, not "`reduce` in several variables")
}

/// The maps of a free resolution of the cokernel of `matrix`.
///
/// Its cost and its errors are those of [`any_ring::resolve`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// assert_eq!(resolve(a, options)?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve(matrix: &AnyMatrix, options: &Options) -> Result<Vec<AnyMatrix>> {
    with_operands!(prepare(&[(matrix, Refuse)])?, |given| {
        let maps = any_ring::resolve_with(&given.ring, &given.matrices[0], options)?;
        Ok(maps.into_iter().map(|map| given.result(map)).collect())
    })
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none.
///
/// Its cost and its errors are those of [`any_ring::kernel_of_map`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let map = &ring.parse_matrix("[x]")?;
/// let relations = &ring.parse_matrix("[x^2]")?;
/// assert_eq!(kernel_of_map(map, relations, relations, options)?.unwrap().generators(), map);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_of_map(
    map: &AnyMatrix,
    source: &AnyMatrix,
    target: &AnyMatrix,
    options: &Options,
) -> Result<Option<Kernel>> {
    with_operands!(prepare(&[(map, Refuse), (source, Refuse), (target, Refuse)])?, |given| {
        let [map, source, target] = [0, 1, 2].map(|i| &*given.matrices[i]);
        let kernel = any_ring::kernel_of_map_with(&given.ring, map, source, target, options)?;
        Ok(kernel.map(|kernel| Kernel {
            generators: given.result(kernel.generators().clone()),
            relations: given.result(kernel.relations().clone()),
        }))
    })
}
