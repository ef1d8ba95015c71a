//! Initial modules.

use valsyz_coherence::unstable::run_job;
use valsyz_control::GaveUp;
use valsyz_groebner::unstable::{Request, SparseRing, Work, answer};
use valsyz_multivar::unstable::Scale;
use valsyz_multivar::{MultiPoly, MultiRing};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Error, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes, Residues, ValuationDomain, ValuationRing};

use crate::cover::Cover;
use crate::weight::over_one_denominator;
use crate::{Fibred, Over, Weight};

/// The polynomials over the residue field of the domain `V`, and a matrix over them.
pub type InitialModule<V> = (
    MultiRing<<V as Residues>::ResidueField>,
    Matrix<MultiPoly<Element<<V as Residues>::ResidueField>>>,
);

/// The reduced Gröbner basis of the initial module of the span of the columns, with its ring.
///
/// There is one weight w for each variable. A term c·xᵉ weighs v(c) + w·e, and the initial form of a vector has the terms
/// of the *least* weight, with the residues of their coefficients. The initial module is spanned by the initial forms
/// of all vectors of the span. The value v is 0 on a field, and otherwise it is 1 on
/// [`of_value_one`](Residues::of_value_one). With the weights 0 the answer is the flat limit.
///
/// The answer is over the polynomials in the same variables, over the residue field. Over a quotient ring it is that of
/// the columns and the relations together. With inverted variables it is the basis of the polynomial vectors. Over a
/// local ring all weights must be positive.
///
/// # Cost
/// Over a field, that of a Gröbner basis for an order that refines the weights. In rank 1, that of a saturation, in which
/// a coefficient has as many more digits as the weights of two terms differ. A denominator of the weights adds none.
///
/// # Errors
/// [`Error::Shape`] for a wrong number of weights. [`Error::Unsupported`] in rank 2 or more, for a domain that gives no
/// element of value 1, and for a weight that is not positive over a local ring. [`Error::Limit`] for weights of 30 bits or
/// more, and the errors of [`saturate`](valsyz_saturation::saturate).
///
/// # Example
/// ```
/// use valsyz::jobs::initial;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let conic = ring.parse_matrix("[x^2 + 2*y^2 + 4*x*y]")?;
/// let (special, ideal) = initial(&ring, &conic, &["1/2".parse()?, 0.into()])?;
/// assert_eq!(format!("{} over {special}", special.display(&ideal)), "[[x^2+y^2]] over GF(2)[x,y]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn initial<P: Fibred<Coefficients: Residues>>(
    ring: &P,
    matrix: &Over<P>,
    weights: &[Weight],
) -> Result<InitialModule<P::Coefficients>> {
    initial_with(ring, matrix, weights, &Options::new())
}

/// [`initial`] with options, which choose the order of the Gröbner basis. The paper's loop is not supported.
pub fn initial_with<P: Fibred<Coefficients: Residues>>(
    ring: &P,
    matrix: &Over<P>,
    weights: &[Weight],
    options: &Options,
) -> Result<InitialModule<P::Coefficients>> {
    let polynomials = ring.cover(&matrix.column_range(0..0), options)?.ring;
    let (domain, field) = (polynomials.base(), polynomials.base().residue_field());
    let map = ResidueMap {
        field: &ValuationRing::new(field.clone(), |_: &_| ()).with_rank(0)?,
        residue: &|c| domain.residue(c),
        scale: &|| [domain.of_value_one(), domain.ramified_uniformiser()],
    };
    let basis = initial_over(ring, matrix, weights, &map, options)?;
    Ok((MultiRing::new(field, polynomials.names()), basis))
}

/// What [`Residues`] says of a domain with the elements `E`.
pub struct ResidueMap<'a, E, F: Decidable> {
    /// The residue field, as a domain of rank 0.
    pub field: &'a F,
    /// [`Residues::residue`].
    pub residue: &'a dyn Fn(&E) -> F::Element,
    /// [`Residues::of_value_one`] and [`Residues::ramified_uniformiser`].
    pub scale: &'a dyn Fn() -> [Option<E>; 2],
}

/// The refusal of [`initial`] over a valuation of this rank, or over Z.
pub fn no_initial_module(rank: Option<usize>) -> Error {
    Error::Unsupported(match rank {
        Some(rank) => format!(
            "an initial module over a valuation of rank {rank}, whose values are no rational numbers"
        ),
        None => "an initial module over Z, which has no one valuation; use Z_(p) or Q".into(),
    })
}

/// [`initial_with`], for a residue map that is no part of the type of the coefficients.
pub fn initial_over<P: Fibred, F: Decidable>(
    ring: &P,
    matrix: &Over<P>,
    weights: &[Weight],
    map: &ResidueMap<Element<P::Coefficients>, F>,
    options: &Options,
) -> Result<Over<MultiRing<F>>> {
    ring.require_integral(matrix)?;
    run_job(ring, options, |options| {
        let cover = ring.cover(matrix, options)?;
        // The order is checked before the work, and not after it.
        options.order().criteria(cover.ring.names().len(), 1)?;
        let generators = generators(&cover, weights, map.scale, options)?;
        let special = MultiRing::new(map.field.clone(), cover.ring.names());
        basis(
            &special,
            &generators.map(|f| f.map(map.field, map.residue)),
            &cover.inverted,
            options,
        )
    })
}

/// Vectors whose residues generate the initial module.
fn generators<C: Decidable>(
    cover: &Cover<C>,
    weights: &[Weight],
    scale: &dyn Fn() -> [Option<C::Element>; 2],
    options: &Options,
) -> Result<Over<MultiRing<C>>> {
    let domain = match cover.ring.base().kind_with_primes() {
        Kind::Domain(domain) if domain.rank() <= 1 => domain,
        Kind::Domain(domain) => return Err(no_initial_module(Some(domain.rank()))),
        Kind::Integers(_) => return Err(no_initial_module(None)),
    };
    let weights = over_one_denominator(weights, cover.ring.names().len())?;
    if cover.is_local && weights.numerators.iter().any(|&w| w <= 0) {
        let what = "a weight that is not positive over a local ring, where the initial form of a unit must be constant";
        return Err(Error::Unsupported(what.into()));
    }
    let scale = || {
        let what = "weights over a domain that names no element of value 1; implement `Residues::of_value_one`";
        let [one, uniformiser] = scale();
        let one = one.filter(|it| !domain.is_zero(it) && !domain.is_unit(it));
        Ok(Scale { one: one.ok_or_else(|| Error::Unsupported(what.into()))?, uniformiser })
    };
    let ring = MultiRing::new(domain.clone(), cover.ring.names());
    ring.initial_generators(&cover.matrix, &weights, &scale, options)
}

/// The reduced basis of the polynomial vectors that the columns span once some variables are inverted.
fn basis<F: Decidable>(
    ring: &MultiRing<F>,
    matrix: &Over<MultiRing<F>>,
    inverted: &[usize],
    options: &Options,
) -> Result<Over<MultiRing<F>>> {
    let of = |ring, matrix, eliminated| {
        answer(
            ring,
            Work::unlimited(options.context()),
            matrix,
            &Request::Basis(eliminated),
            options,
        )
        .map_err(GaveUp::without_budget)
    };
    if inverted.is_empty() {
        return of(ring, matrix, &[]);
    }
    let ((larger, matrix), count) = (ring.with_inverse(matrix, inverted)?, ring.names().len());
    let mut columns = larger.columns(&of(&larger, &matrix, &[count])?)?;
    columns
        .iter_mut()
        .flatten()
        .for_each(|entry| entry.exponents = entry.exponents[..count].into());
    ring.matrix(matrix.row_count(), columns)
}
