//! The primitives that need more than syzygies. The traits also say over which rings a job works.
//!
//! A ring must give only the methods without a body. It replaces another where it has a faster way.

use valsyz_groebner::unstable::Effort;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;

use crate::Solution;
use crate::needed::needed_by_membership;
use crate::steps::conductor;

/// A resolution by iterated syzygies is given up after this many maps. Over a polynomial ring in k
/// variables a minimal one has at most k + 1, but over a quotient ring it need not end.
const MOST_MAPS: usize = 32;

/// A polynomial ring over which valsyz can decide membership in a module. Its coefficients are Z, or
/// a domain with [`Primes`](valsyz_valuation::Primes).
///
/// Only valsyz implements this trait. Its methods are called inside a job that has started, with no
/// trace, on integral matrices that have equally many rows.
///
/// ```
/// use valsyz::jobs::{self, Solve};
/// use valsyz::prelude::*;
///
/// fn is_onto<P: Solve>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     jobs::same_span(ring, a, &Matrix::identity(ring, a.row_count()))
/// }
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// assert!(is_onto(&ring, &ring.parse_matrix("[2*x + 1, 4]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(note = "a valuation domain needs the `Primes` trait for this job")]
pub trait Solve: Coherent {
    /// **Unstable.** The work of [`solve_with`](crate::jobs::solve_with), which checks the result.
    fn run_solve(
        &self,
        a: &Matrix<Self::Element>,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Solution<Self::Element>>;

    /// **Unstable.** Whether the span of `a` holds the columns of `b`.
    fn holds(
        &self,
        a: &Matrix<Self::Element>,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<bool> {
        Ok(self.run_solve(a, b, options)?.checked(self, [a, b], options)?.found().is_some())
    }

    /// **Unstable.** Whether some power of `f` takes the columns of `b` into the span of `a`. By default
    /// it is decided only where [chains of quotients end](Solve::quotient_chains_end).
    fn power_lies_in(
        &self,
        a: &Matrix<Self::Element>,
        f: &Self::Element,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<bool> {
        power_lies_in_by_quotients(self, a, f, b, options)
    }

    /// **Unstable.** The work of [`groebner_basis_with`](crate::jobs::groebner_basis_with). A ring that
    /// has no method for Gröbner bases refuses.
    fn run_groebner_basis(
        &self,
        _a: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Err(no_groebner_basis())
    }

    /// **Unstable.** The work of [`reduce_with`](crate::jobs::reduce_with), which such a ring refuses
    /// too.
    fn run_reduce(
        &self,
        _a: &Matrix<Self::Element>,
        _b: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Err(no_groebner_basis())
    }

    /// **Unstable.** The work of [`eliminate_with`](crate::jobs::eliminate_with), which such a ring
    /// refuses too. The numbers of the variables increase, and are not yet known to exist.
    fn run_eliminate(
        &self,
        _a: &Matrix<Self::Element>,
        _variables: &[usize],
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Err(no_groebner_basis())
    }

    /// **Unstable.** For a ring that has no normal forms: short entries that are congruent to those of `matrix` modulo
    /// the ideal of one row.
    fn remainders(
        &self,
        [_ideal, matrix]: [&Matrix<Self::Element>; 2],
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Ok(matrix.clone())
    }

    /// **Unstable.** As [`shorten`](Coherent::shorten), but it may keep redundant generators that
    /// [`needed_columns`](Solve::needed_columns) would find.
    fn rewritten(
        &self,
        generators: Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        self.shorten(generators, options)
    }

    /// **Unstable.** The increasing numbers of some of the `generators`, which span as much as all do beside the
    /// columns of `known`.
    fn needed_columns(
        &self,
        [generators, known]: [&Matrix<Self::Element>; 2],
        _effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        let all = (0..generators.column_count()).collect();
        needed_by_membership(self, [generators, known], all, options)
    }

    /// **Unstable.** Whether the chain M ⊂ M : f ⊂ M : f² ⊂ … ends for every finitely generated M and
    /// every f. It does over Z, and over a domain of rank at most 1.
    fn quotient_chains_end(&self) -> bool;

    /// **Unstable.** About the highest power of anything that `f` shows: its degree, and the length of
    /// a coefficient. A chain that need not end is followed at least that far.
    fn height(&self, f: &Self::Element) -> usize {
        self.size(f)
    }
}

/// The refusal of a ring that has no [`Solve::run_groebner_basis`].
pub fn no_groebner_basis() -> Error {
    Error::Unsupported("a Gröbner basis or a normal form over this ring".into())
}

/// [`Solve::power_lies_in`], by following the quotients of the ideal `a` : `b` until they hold the power
/// of `f` or end.
pub(crate) fn power_lies_in_by_quotients<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    f: &P::Element,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<bool> {
    if !ring.quotient_chains_end() {
        return Err(Error::Unsupported("radicals, where a chain of quotients need not end".into()));
    }
    let mut ideal = conductor(ring, a, b, options)?;
    let mut f = Matrix::from_fn(1, 1, |_, _| f.clone());
    while !ring.holds(&ideal, &f, options)? {
        let larger = conductor(ring, &ideal, &f, options)?;
        if ring.holds(&ideal, &larger, options)? {
            return Ok(false);
        }
        // A square has the same radical, and takes the chain twice as far.
        (ideal, f) = (larger, f.mul(ring, &f)?);
    }
    Ok(true)
}

/// A polynomial ring over which valsyz can compute a finite free resolution.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::jobs::{self, Resolve};
/// use valsyz::prelude::*;
///
/// fn length<P: Resolve>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<usize> {
///     Ok(jobs::resolve(ring, a)?.len())
/// }
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// assert_eq!(length(&ring, &ring.parse_matrix("[2, x]")?)?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Resolve: Coherent {
    /// **Unstable.** Whether the syzygies that the ring gives are always independent, so that a
    /// resolution ends with them.
    fn syzygies_are_a_basis(&self) -> bool {
        false
    }

    /// **Unstable.** The work of [`resolve_with`](crate::jobs::resolve_with), on an integral
    /// matrix and with no trace. It may stop once it has `length` maps, which is at least 1. By default it takes
    /// syzygies until there are none.
    fn run_resolve(
        &self,
        matrix: &Matrix<Self::Element>,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<Self::Element>>> {
        let syzygies = |map: &_| Ok(self.run_syzygies(map, options)?.into_matrix());
        by_syzygies(self, matrix.clone(), length, &syzygies, options)
    }
}

/// Takes a matrix to generators of its syzygies.
pub type Syzygies<'a, T> = &'a dyn Fn(&Matrix<T>) -> Result<Matrix<T>>;

/// `first`, and its syzygies again and again, until there are none or there are `length` maps.
pub fn by_syzygies<P: Resolve>(
    ring: &P,
    first: Matrix<P::Element>,
    length: Option<usize>,
    syzygies: Syzygies<P::Element>,
    options: &Options,
) -> Result<Vec<SparseMatrix<P::Element>>> {
    let mut maps = vec![first];
    while length != Some(maps.len()) {
        if length.is_none() && maps.len() > MOST_MAPS {
            return Err(Error::Limit(format!("a resolution has not ended after {MOST_MAPS} maps")));
        }
        options.context().report("maps", maps.len())?;
        let next = syzygies(&maps[maps.len() - 1])?;
        let is_empty = next.column_count() == 0;
        maps.extend((!is_empty).then_some(next));
        if is_empty || ring.syzygies_are_a_basis() {
            break;
        }
    }
    Ok(sparse_maps(ring, maps))
}

/// The maps without the entries that are seen to be zero.
pub fn sparse_maps<P: Coherent>(
    ring: &P,
    maps: Vec<Matrix<P::Element>>,
) -> Vec<SparseMatrix<P::Element>> {
    maps.into_iter().map(|map| SparseMatrix::of(map, |f| ring.is_plainly_zero(f))).collect()
}
