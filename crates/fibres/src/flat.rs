//! Whether a module is flat over its coefficients, and which scalar kills its torsion.

use valsyz_arith::Factors;
use valsyz_coherence::jobs::quotient_with;
use valsyz_coherence::unstable::{first_outside, run_job};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Int, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes};

use crate::cover::Cover;
use crate::{Fibred, Over};

/// What [`flat`] finds. A scalar has the type `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flatness<T> {
    is_flat: bool,
    killed_by: Option<T>,
    factors: Option<Factors>,
}

impl<T> Flatness<T> {
    /// Whether the module has no torsion by scalars.
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// The scalar that generates the ideal of those that kill the torsion. It is 1 for a flat module. It is `None` in
    /// rank 2 or more, where that ideal need not have a generator.
    pub fn killed_by(&self) -> Option<&T> {
        self.killed_by.as_ref()
    }

    /// Over Z, the *bad primes* in increasing order: those at which the module has torsion. It is `None` over a
    /// valuation domain. Above 2⁶⁴ a prime is one that passes the Baillie–PSW test.
    pub fn primes(&self) -> Option<&[Int]> {
        Some(&self.factors.as_ref()?.primes)
    }

    /// Over Z, composite factors of [`killed_by`](Self::killed_by) that have resisted factoring. Their primes are bad too,
    /// and are not in that list.
    pub fn unfactored(&self) -> &[Int] {
        self.factors.as_ref().map_or(&[], |it| &it.composites)
    }

    /// **Unstable.** The same with the scalar in another form.
    pub fn map<U>(self, image: impl FnOnce(T) -> U) -> Flatness<U> {
        Flatness {
            is_flat: self.is_flat,
            killed_by: self.killed_by.map(image),
            factors: self.factors,
        }
    }
}

/// Whether the cokernel of `matrix` is flat over the coefficients. Over Z or a valuation domain, that means that no nonzero
/// scalar kills a nonzero element.
///
/// # Cost
/// That of [`saturate`](valsyz_saturation::saturate) and a test of membership. If the module is not flat, also that of
/// a strong Gröbner basis, or of some modulo powers of a scalar. Factoring has a bounded effort. In a scalar of up to
/// 40 digits it finds the primes of up to about 12 digits, and one larger one. The test of primality has no bound, and takes
/// seconds from 3000 digits on.
///
/// # Errors
/// [`Error::NotIntegral`](valsyz_rings::Error::NotIntegral), and those of [`saturate`](valsyz_saturation::saturate).
///
/// # Example
/// ```
/// use valsyz::jobs::flat;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Integers::new(), &["x", "y"]);
/// let found = flat(&ring, &ring.parse_matrix("[x^2 - 35*y, x^2]")?)?;
/// assert_eq!(found.killed_by(), Some(&ring.integer(35)));
/// assert_eq!(found.primes(), Some(&[5.into(), 7.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn flat<P: Fibred>(ring: &P, matrix: &Over<P>) -> Result<Flatness<P::Element>> {
    flat_with(ring, matrix, &Options::new())
}

/// [`flat`] with options.
pub fn flat_with<P: Fibred>(
    ring: &P,
    matrix: &Over<P>,
    options: &Options,
) -> Result<Flatness<P::Element>> {
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| {
        let cover = ring.cover(&matrix.column_range(0..0), options)?;
        let base = cover.ring.base();
        let (is_flat, killed_by) = match base.kind_with_primes() {
            Kind::Domain(domain) if domain.rank() == 0 => (true, Some(base.one())),
            Kind::Domain(domain) if domain.rank() > 1 => {
                let saturation = ring.torsion_vectors(matrix, options)?;
                (first_outside(ring, matrix, &saturation, options)?.is_none(), None)
            }
            _ => {
                let scalar = exponent_of_torsion(ring, matrix, &cover, options)?;
                (base.is_one(&scalar), Some(scalar))
            }
        };
        let factors = match (base.kind_with_primes(), &killed_by) {
            (Kind::Integers(integers), Some(n)) => {
                Some(Factors::of(&(integers.lower)(n), options.context())?)
            }
            _ => None,
        };
        Ok(Flatness { is_flat, killed_by: killed_by.map(|c| ring.scalar(c)), factors })
    })
}

/// The least scalar that kills the torsion, over Z or in rank 1. It is 1 if there is none.
fn exponent_of_torsion<P: Fibred>(
    ring: &P,
    matrix: &Over<P>,
    cover: &Cover<P::Coefficients>,
    options: &Options,
) -> Result<Element<P::Coefficients>> {
    let saturation = ring.torsion_vectors(matrix, options)?;
    if cover.ring.names().len() > 1 && !cover.is_local {
        return least_multiplier(ring, [matrix, &saturation], true, options);
    }
    // Here the ring's own methods are the faster, and they leave only an ideal to the polynomials.
    if first_outside(ring, matrix, &saturation, options)?.is_none() {
        return Ok(cover.ring.base().one());
    }
    let annihilator = quotient_with(ring, matrix, &saturation, options)?;
    least_multiplier(ring, [&annihilator, &Matrix::identity(ring, 1)], false, options)
}

/// The generator of the scalars that take the `vectors` into the `span`. One of those must be nonzero.
fn least_multiplier<P: Fibred>(
    ring: &P,
    [span, vectors]: [&Over<P>; 2],
    is_saturation: bool,
    options: &Options,
) -> Result<Element<P::Coefficients>> {
    let Cover { ring: polynomials, matrix, inverted, is_local, .. } = ring.cover(span, options)?;
    let covered = &ring.cover(vectors, options)?.matrix;
    if !inverted.is_empty() {
        let (larger, matrix) = polynomials.with_inverse(&matrix, &inverted)?;
        return larger.least_multiplier(
            [&matrix, &polynomials.with_inverse(covered, &inverted)?.1],
            is_saturation,
            options,
        );
    } else if !is_local {
        return polynomials.least_multiplier([&matrix, covered], is_saturation, options);
    }
    // By Krull's theorem, a vector lies in the local span if it does modulo all powers of the variables.
    let identity = Matrix::identity(&polynomials, matrix.row_count());
    let mut powers =
        Vec::from_iter((0..polynomials.names().len()).map(|i| polynomials.variable(i)));
    loop {
        let truncated = powers
            .iter()
            .try_fold(matrix.clone(), |all, x| all.beside(&identity.scaled(&polynomials, x)))?;
        let candidate = polynomials.least_multiplier([&truncated, covered], false, options)?;
        if ring.holds(span, &vectors.scaled(ring, &ring.scalar(candidate.clone())), options)? {
            return Ok(candidate);
        }
        powers.iter_mut().for_each(|x| *x = polynomials.mul(x, x));
    }
}
