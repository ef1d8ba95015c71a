//! Gröbner bases and normal forms in any number of variables: the choice of a method.

use valsyz_control::work;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Error, Result};
use valsyz_saturation::unstable::require_route_over_integers;
use valsyz_saturation::{Algorithm, Options};
use valsyz_valuation::unstable::{Kind, OTHER_VALUATION, lies_in};
use valsyz_valuation::{Decidable, FractionField, Primes, Ratio};

use crate::buchberger::{InDomain, basis_or_normal_forms, reduced_basis, strong_basis};
use crate::chart::{Chart, try_map};
use crate::f4::AnyField;
use crate::goal::Goal;
use crate::over_field;
use crate::sparse::SparseRing;
use crate::terms::Column;
use crate::work::Work;

/// What is asked of a module.
pub enum Request<'a, T> {
    /// The reduced basis of its vectors that are free of the variables with these increasing numbers.
    Basis(&'a [usize]),
    /// The normal forms of these columns.
    NormalForms(&'a Matrix<T>),
}

/// Refuses a valuation of a higher rank, with the reason.
pub fn require_rank_at_most_one(rank: usize) -> Result<()> {
    match rank {
        0 | 1 => Ok(()),
        _ => Err(Error::Unsupported(format!(
            "a Gröbner basis over a valuation of rank {rank}, where a finite one need not exist; \
             `solve` decides membership there"
        ))),
    }
}

/// Refuses coefficients and options with which there is no method for a Gröbner basis.
pub(crate) fn require_method<C: Decidable>(base: &C, options: &Options) -> Result<()> {
    if options.algorithm() == Algorithm::Paper {
        return Err(Error::Unsupported("a Gröbner basis by the paper's loop".into()));
    }
    match base.kind_with_primes() {
        Kind::Domain(domain) => require_rank_at_most_one(domain.rank()),
        Kind::Integers(_) => require_route_over_integers(options),
    }
}

/// The answer to a request on the span of the columns of `matrix`, for the order of `options`.
pub fn answer<P: SparseRing<Base: Decidable>>(
    ring: &P,
    work: Work,
    matrix: &Matrix<P::Element>,
    request: &Request<P::Element>,
    options: &Options,
) -> work::Result<Matrix<P::Element>> {
    let (base, rows) = (ring.coefficient_ring(), matrix.row_count());
    require_method(base, options)?;
    let columns = |matrix| integral_columns(ring, matrix);
    let (eliminated, dividends) = match *request {
        Request::Basis(eliminated) => (eliminated, None),
        Request::NormalForms(dividends) => (&[][..], Some(columns(dividends)?)),
    };
    let goal = &Goal::new((ring.variable_count(), rows), eliminated, options.order())?;
    Ok(ring.matrix(rows, on_columns(base, work, goal, columns(matrix)?, dividends, options)?)?)
}

/// The reduced basis of the span of integral columns, for an order that the options cannot name.
pub fn basis_for<C: Decidable>(
    base: &C,
    work: Work,
    goal: &Goal,
    columns: Columns<C>,
    options: &Options,
) -> work::Result<Columns<C>> {
    require_method(base, options)?;
    on_columns(base, work, goal, columns, None, options)
}

/// The terms of each column. Fails if a coefficient lies outside the domain.
fn integral_columns<P: SparseRing<Base: Decidable>>(
    ring: &P,
    matrix: &Matrix<P::Element>,
) -> Result<Vec<Column<Element<P::Base>>>> {
    let columns = ring.columns(matrix)?;
    if let Kind::Domain(domain) = ring.coefficient_ring().kind_with_primes() {
        for (column, entries) in columns.iter().enumerate() {
            if let Some(entry) = entries.iter().find(|entry| !lies_in(domain, &entry.coefficient)) {
                return Err(Error::NotIntegral { row: entry.row, column });
            }
        }
    }
    Ok(columns)
}

type Columns<R> = Vec<Column<Element<R>>>;

fn on_columns<C: Decidable>(
    base: &C,
    work: Work,
    goal: &Goal,
    generators: Columns<C>,
    dividends: Option<Columns<C>>,
    options: &Options,
) -> work::Result<Columns<C>> {
    let variables = goal.module.variables();
    let chart = Chart::of(base, &[&generators, dividends.as_deref().unwrap_or(&[])], options)?;
    let in_chart = |chart: &Chart<_>| {
        let dividends = dividends.as_deref().map(|it| chart.lower(it)).transpose()?;
        let found = chart.flattening(variables).answer(
            work,
            goal,
            &chart.lower(&generators)?,
            dividends,
        )?;
        Ok(chart.raise(found)?)
    };
    let Kind::Domain(domain) = base.kind_with_primes() else {
        return in_chart(&chart.expect("Z has a chart"));
    };
    let division = &InDomain::new(domain);
    let basis = match &chart {
        Some(chart) if chart.rank() > domain.rank() => return Err(OTHER_VALUATION.into()),
        Some(chart @ Chart::Extension(_)) => {
            let strong =
                chart.flattening(variables).strong_basis(work, goal, &chart.lower(&generators)?)?;
            reduced_basis(division, work, goal, chart.raise(strong)?)?
        }
        Some(chart) => return in_chart(chart),
        None if domain.rank() == 0 && options.algorithm() == Algorithm::Auto => {
            over_own_field(domain, work, goal, generators)?
        }
        None => strong_basis(division, work, goal, generators)?,
    };
    // The generic path takes its remainders from a model too, so that it gives the same bytes.
    let lists = [&basis[..], dividends.as_deref().unwrap_or(&[])];
    if let Some(chart @ Chart::Model(_)) = Chart::of(base, &lists, &Options::new())? {
        let shipped = &InDomain::shipped(chart.flattening(variables).domain);
        let reduced = reduced_basis(shipped, work, goal, chart.lower(&basis)?)?;
        let dividends = dividends.map(|it| chart.lower(&it)).transpose()?;
        return Ok(chart.raise(basis_or_normal_forms(shipped, work, goal, reduced, dividends)?)?);
    }
    basis_or_normal_forms(division, work, goal, basis, dividends)
}

/// The basis over a domain of rank 0, by F4 in its own arithmetic.
fn over_own_field<V: Primes>(
    domain: &V,
    work: Work,
    goal: &Goal,
    generators: Columns<V>,
) -> work::Result<Columns<V>> {
    const NO_FIELD: Error = Error::Inconsistent("in rank 0, a nonzero element is no unit");
    let field = FractionField::new(domain.clone());
    let whole = |column| try_map(column, |c| Ok(field.whole(c)));
    let columns = generators.into_iter().map(whole).collect::<Result<Vec<_>>>()?;
    let basis = over_field::basis(&AnyField::new(field), work, goal, &columns)?;
    let integral = |column| try_map(column, |c: Ratio<_>| c.integral().cloned().ok_or(NO_FIELD));
    Ok(basis.into_iter().map(integral).collect::<Result<_>>()?)
}
