//! Whether a module is flat over its coefficients, and which scalar kills its torsion.

use num_integer::Integer as _;
use valsyz_arith::Factors;
use valsyz_coherence::jobs::{groebner_basis_with, quotient_with};
use valsyz_coherence::unstable::{first_outside, run_job};
use valsyz_multivar::MultiRing;
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_rings::{Element, Error, Int, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes, ValuationDomain};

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
/// a [`quotient`](valsyz_coherence::jobs::quotient) and its Gröbner basis. Factoring takes a fraction of a second at most, and finds
/// the primes of up to about 12 digits, and one larger one.
///
/// # Errors
/// [`Error::NotIntegral`], and those of [`saturate`](valsyz_saturation::saturate).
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
        let options = &options.clone().with_order(MonomialOrder::default());
        let cover = ring.cover(matrix, options)?;
        let base = cover.ring.base();
        let (is_flat, killed_by) = match base.kind_with_primes() {
            Kind::Domain(domain) if domain.rank() == 0 => (true, Some(base.one())),
            Kind::Domain(domain) if domain.rank() > 1 => {
                let torsion = ring.torsion_vectors(matrix, options)?;
                (first_outside(ring, matrix, &torsion, options)?.is_none(), None)
            }
            _ => {
                let scalar = exponent_of_torsion(ring, matrix, &cover, options)?;
                (scalar.is_none(), Some(scalar.unwrap_or_else(|| base.one())))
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

/// The least scalar that kills the torsion, over Z or in rank 1; `None` if there is no torsion.
///
/// Let N be the span, S its saturation, and let a power of m kill S/N. If c·S lies in N + c·m·F, for the free module F,
/// then it lies in N + c·m·S, and so in N. So the work can be done modulo a power of m, where no coefficient swells. In
/// one variable none does anyway.
fn exponent_of_torsion<P: Fibred>(
    ring: &P,
    matrix: &Over<P>,
    cover: &Cover<P::Coefficients>,
    options: &Options,
) -> Result<Option<Element<P::Coefficients>>> {
    let (base, has_several) = (cover.ring.base(), cover.ring.names().len() > 1);
    let modulus = has_several
        .then(|| cover.ring.torsion_modulus(&cover.matrix, options))
        .transpose()?
        .flatten();
    if modulus.as_ref().is_some_and(|m| base.is_one(m)) {
        return Ok(None);
    }
    let saturation = ring.torsion_vectors(matrix, options)?;
    let modulo = |m: &Element<P::Coefficients>| {
        matrix.beside(
            &Matrix::identity(ring, matrix.row_count()).scaled(ring, &ring.scalar(m.clone())),
        )
    };
    let span = modulus.as_ref().map_or_else(|| Ok(matrix.clone()), modulo)?;
    if first_outside(ring, &span, &saturation, options)?.is_none() {
        return Ok(None);
    }
    let least = |span: &Over<P>| {
        least_scalar(ring, &quotient_with(ring, span, &saturation, options)?, options)
    };
    let Some(m) = modulus else { return least(matrix).map(Some) };
    let mut power = m.clone();
    loop {
        power = base.mul(&power, &power);
        let candidate = least(&modulo(&power)?)?;
        if divides(base, &base.mul(&candidate, &m), &power) {
            return Ok(Some(candidate));
        }
    }
}

/// Whether the nonzero b divides a.
fn divides<C: Decidable>(base: &C, b: &C::Element, a: &C::Element) -> bool {
    match base.kind_with_primes() {
        Kind::Domain(domain) => domain.divides(b, a),
        Kind::Integers(integers) => (integers.lower)(a).is_multiple_of(&(integers.lower)(b)),
    }
}

/// The generator of the scalars in an ideal that has a nonzero one.
fn least_scalar<P: Fibred>(
    ring: &P,
    ideal: &Over<P>,
    options: &Options,
) -> Result<Element<P::Coefficients>> {
    let Cover { ring: polynomials, matrix, inverted, is_local, .. } = ring.cover(ideal, options)?;
    if !inverted.is_empty() {
        let (larger, matrix) = polynomials.with_inverse(&matrix, &inverted)?;
        return least_constant(&larger, &matrix, options);
    } else if !is_local {
        return least_constant(&polynomials, &matrix, options);
    }
    // By Krull's theorem, a scalar lies in the local ideal if it does modulo all powers of the variables.
    let variables = (0..polynomials.names().len()).map(|i| polynomials.variable(i));
    let mut powers = Matrix::from_rows(vec![variables.collect()])?;
    loop {
        let candidate = least_constant(&polynomials, &matrix.beside(&powers)?, options)?;
        if ring.holds(
            ideal,
            &Matrix::from_fn(1, 1, |_, _| ring.scalar(candidate.clone())),
            options,
        )? {
            return Ok(candidate);
        }
        powers = powers.map(|f| polynomials.mul(f, f));
    }
}

/// The constant in a strong Gröbner basis.
fn least_constant<C: Decidable>(
    ring: &MultiRing<C>,
    ideal: &Over<MultiRing<C>>,
    options: &Options,
) -> Result<C::Element> {
    let basis = groebner_basis_with(ring, ideal, options)?;
    let constant =
        basis.entries().find(|f| f.degree() == Some(0)).and_then(|f| f.coefficients().next());
    constant.cloned().ok_or(Error::Inconsistent("no scalar kills a torsion module"))
}
