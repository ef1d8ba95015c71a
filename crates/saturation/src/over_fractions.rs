//! Step 1 of each job: a reduced basis over K\[X\], of a span or of a kernel.

use valsyz_control::Context;
use valsyz_control::interrupt::interruptible;
use valsyz_engine::algebraic::{self, Algebra};
use valsyz_engine::convert::{lower, raise};
use valsyz_engine::{WholeMatrix, kx, without_contents};
use valsyz_polyvec::unstable::{generic_kernel, generic_span, primitive_columns, whole_columns};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Result};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::{BoxedExtensionModel, EngineModel, ExtensionModel};

use crate::Options;
use crate::generic::leading_minor;
use crate::route::{Route, algebraic_field_model, extension_model};

/// A reduced basis over K\[X\], with coefficients of type `E`.
#[derive(Clone)]
pub struct ReducedBasis<E> {
    columns: Matrix<Poly<E>>,
    /// Only the model of a whole domain gives primitive columns. Other routes leave a scalar in each,
    /// since a division by it could make fractions of whole coefficients.
    is_primitive: bool,
}

impl<E: Clone + Sync> ReducedBasis<E> {
    /// A basis of the kernel.
    pub fn of_kernel<V: ValuationDomain<Element = E>>(
        domain: &V,
        matrix: &PolyMatrix<V>,
        form: WantedBasis,
        options: &Options,
    ) -> Result<Self> {
        Self::of_shifted_kernel(domain, matrix, &vec![0; matrix.column_count()], form, options)
    }

    /// The same, when row i of a vector counts `shift[i]` more degrees.
    pub fn of_shifted_kernel<V: ValuationDomain<Element = E>>(
        domain: &V,
        matrix: &PolyMatrix<V>,
        shift: &[usize],
        form: WantedBasis,
        options: &Options,
    ) -> Result<Self> {
        let context = options.context();
        let Route::Engine(model) = Route::over_fractions(domain, matrix, options)? else {
            if let Some(model) = extension(domain, matrix, options) {
                let algebra = Algebra::of(model.domain());
                let scaled = algebraic::lower(&*model, &matrix.transpose())?.into_transpose();
                let kernel =
                    algebraic::kernel_basis(&algebra, scaled, shift, form.into(), context)?;
                return Ok(Self::of_coordinates(domain, algebraic::raise(&*model, kernel)?));
            }
            return Ok(Self::generic(generic_kernel(domain, matrix, shift, context)?));
        };
        let ring = model.domain().fractions().ring();
        let kernel =
            kx::kernel_basis(ring, lower_equations(&*model, matrix)?, shift, form.into(), context)?;
        Ok(Self::raised(domain, raise(&*model, kernel)?))
    }

    /// A basis of the span of the columns.
    pub fn of_span<V: ValuationDomain<Element = E>>(
        domain: &V,
        matrix: &PolyMatrix<V>,
        form: WantedBasis,
        options: &Options,
    ) -> Result<Self> {
        let context = options.context();
        let Route::Engine(model) = Route::over_fractions(domain, matrix, options)? else {
            if let Some(model) = extension(domain, matrix, options) {
                return Self::span_by_coordinates(domain, &*model, matrix, form, context);
            }
            let whole = whole_columns(domain, matrix);
            if form == WantedBasis::Reduced && leading_minor(domain, &whole)?.is_some() {
                return Ok(Self::generic(whole));
            }
            let mut tuning = context.tuning.clone();
            if form == WantedBasis::PopovOfAlmostAll {
                tuning.elimination_head_start = usize::MAX;
            }
            let span = generic_span(domain, &whole, Context { tuning: &tuning, ..context })?;
            return Ok(Self::generic(span));
        };
        Self::span_in_model(domain, &*model, matrix, form, context)
    }

    /// [`ReducedBasis::of_span`] by the engine.
    fn span_in_model<V: ValuationDomain<Element = E>>(
        domain: &V,
        model: &dyn EngineModel<E>,
        matrix: &PolyMatrix<V>,
        form: WantedBasis,
        context: Context,
    ) -> Result<Self> {
        let ring = model.domain().fractions().ring();
        let mut whole = lower(model, matrix)?;
        if form != WantedBasis::Reduced || !kx::is_reduced(ring, &whole, context)? {
            whole = kx::span_basis(ring, without_contents(ring, whole), form.into(), context)?;
        }
        Ok(Self::raised(domain, raise(model, whole)?))
    }

    /// The same for a domain with an algebraic element.
    fn span_by_coordinates<V: ValuationDomain<Element = E>>(
        domain: &V,
        model: &dyn ExtensionModel<E>,
        matrix: &PolyMatrix<V>,
        form: WantedBasis,
        context: Context,
    ) -> Result<Self> {
        let (algebra, whole) = (Algebra::of(model.domain()), algebraic::lower(model, matrix)?);
        let span = algebraic::span_basis(&algebra, whole, form.into(), context)?;
        Ok(Self::of_coordinates(domain, algebraic::raise(model, span)?))
    }

    fn generic(columns: Matrix<Poly<E>>) -> Self {
        Self { columns, is_primitive: false }
    }

    fn raised<V: ValuationDomain<Element = E>>(domain: &V, columns: Matrix<Poly<E>>) -> Self {
        match domain.field_model() {
            // The fraction field's model knows nothing of the valuation.
            Some(_) => Self::generic(whole_columns(domain, &columns)),
            None => Self { columns, is_primitive: true },
        }
    }

    fn of_coordinates<V: ValuationDomain<Element = E>>(
        domain: &V,
        columns: Matrix<Poly<E>>,
    ) -> Self {
        match domain.algebraic_field_model() {
            Some(_) => Self::generic(whole_columns(domain, &columns)),
            None => Self::generic(columns),
        }
    }

    /// The columns. Each lies in V\[X\]ⁿ, but need not be primitive.
    pub fn columns(&self) -> &Matrix<Poly<E>> {
        &self.columns
    }

    /// The columns, made primitive.
    pub fn into_primitive<V: ValuationDomain<Element = E>>(self, domain: &V) -> PolyMatrix<V> {
        if self.is_primitive { self.columns } else { primitive_columns(domain, &self.columns) }
    }
}

/// A whole matrix with the same kernel: each row is scaled on its own.
pub(crate) fn lower_equations<E: Clone + Sync>(
    model: &dyn EngineModel<E>,
    matrix: &Matrix<Poly<E>>,
) -> Result<WholeMatrix> {
    let ring = model.domain().fractions().ring();
    Ok(without_contents(ring, lower(model, &matrix.transpose())?).into_transpose())
}

/// For a domain with an algebraic element: its coordinates.
fn extension<'a, V: ValuationDomain>(
    domain: &'a V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Option<BoxedExtensionModel<'a, V::Element>> {
    algebraic_field_model(domain, options)
        .or_else(|| extension_model(domain, &mut matrix.entries().flatten(), options))
}

/// Which basis is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WantedBasis {
    /// The Popov basis.
    Popov,
    /// The same, for columns of low degree that are expected to span all vectors. A few steps of
    /// elimination show that, and an order basis would only build up its determinant.
    PopovOfAlmostAll,
    /// Any reduced one. Columns that are seen to be one are kept: they are smaller than Popov's.
    Reduced,
}

impl From<WantedBasis> for kx::ReducedForm {
    fn from(form: WantedBasis) -> Self {
        if form == WantedBasis::Reduced { Self::WeakPopov } else { Self::Popov }
    }
}

/// The Popov basis over K\[X\] of the span of the columns, with each vector scaled to be primitive.
///
/// # Cost
/// That of a kernel of the same shape, at most.
///
/// # Errors
/// Those of [`saturate`](crate::saturate), and [`Error::Cancelled`](valsyz_rings::Error::Cancelled).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::saturation::span_basis;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let basis = span_basis(ring.base(), &ring.parse_matrix("[4*x^2 - 1, 4*x + 2]")?, &Options::new())?;
/// assert_eq!(basis, ring.parse_matrix("[2*x + 1]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn span_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    interruptible(options.context(), || {
        Ok(ReducedBasis::of_span(domain, matrix, WantedBasis::Popov, options)?
            .into_primitive(domain))
    })
}
