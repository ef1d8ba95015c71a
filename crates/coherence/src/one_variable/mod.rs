//! The primitives of V\[X\] and Z\[X\] that decide membership.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | A system as a question about syzygies |
//! | `unit_ideal` | Writing 1 as a combination of polynomials |
//! | `radical` | Whether a power of a polynomial lies in an ideal |
//! | `euclid` | Both of those over a field |
//! | `witness` | A short solution, from any one |

mod euclid;
mod radical;
mod unit_ideal;
mod witness;

use num_traits::{One, Signed};
use valsyz_engine::IntegerMatrix;
use valsyz_engine::convert::{
    clear_denominators, lower_integers, over_rationals, raise_integers, rationals,
};
use valsyz_engine::saturate;
use valsyz_groebner::unstable::{Effort, Membership, Work, eliminate, if_cheap};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Integers, Poly, PolyRing, Result, Ring};
use valsyz_saturation::unstable::{
    ReducedBasis, WantedBasis, require_route_over_integers, saturate_basis,
};
use valsyz_saturation::{Algorithm, Options, Shortening};
use valsyz_syzygy::kernel_basis;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, Decidable, Primes};

use self::radical::in_radical;
use self::unit_ideal::Bezout;
use crate::needed::needed_by_division;
use crate::primitives::power_lies_in_by_quotients;
use crate::{Resolve, Solution, Solve, quotient_with};

impl<C: Coefficients> Resolve for PolyRing<C> {
    fn syzygies_are_a_basis(&self) -> bool {
        true
    }
}

impl<C: Decidable> Solve for PolyRing<C> {
    fn run_solve(
        &self,
        a: &PolyMatrix<C>,
        b: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let by_elimination =
            |it: &Membership<_>, work: Work| Ok((it.solve(work)?, it.has_parameter()));
        let y = match if_cheap(Membership::new(self, [a, b], options), options, by_elimination)? {
            Some((Err(column), _)) => return Ok(Solution::Outside(column)),
            // Shortening takes the syzygies, which with a parameter can cost far more.
            Some((Ok(y), true)) if options.shortening() != Shortening::Always => {
                return Ok(Solution::Found(y));
            }
            Some((Ok(y), _)) => y,
            None => match any_solution(self, a, b, options)? {
                Solution::Found(y) => y,
                outside => return Ok(outside),
            },
        };
        let mut y = y.into_columns();
        // The paper's loop gives no basis to work with.
        if options.algorithm() != Algorithm::Paper && options.shortening() != Shortening::Never {
            witness::shorten(self, a, b, &mut y, options)?;
        }
        Ok(Solution::Found(Matrix::from_columns(a.column_count(), y)?))
    }

    fn holds(&self, a: &PolyMatrix<C>, b: &PolyMatrix<C>, options: &Options) -> Result<bool> {
        let system = Membership::new(self, [a, b], options);
        if let Some(outcome) = if_cheap(system, options, Membership::denominators)? {
            return Ok(outcome.is_ok());
        }
        // No witness is wanted, so none is shortened.
        Ok(any_solution(self, a, b, options)?.checked(self, [a, b], options)?.found().is_some())
    }

    fn power_lies_in(
        &self,
        a: &PolyMatrix<C>,
        f: &Self::Element,
        b: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<bool> {
        match self.base().kind_with_primes() {
            Kind::Domain(v) => in_radical(v, f, &quotient_with(self, a, b, options)?, options),
            Kind::Integers(_) => power_lies_in_by_quotients(self, a, f, b, options),
        }
    }

    fn run_groebner_basis(&self, a: &PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        valsyz_groebner::groebner_basis_with(self, a, options)
    }

    fn run_reduce(
        &self,
        a: &PolyMatrix<C>,
        b: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        valsyz_groebner::reduce_with(self, a, b, options)
    }

    fn run_eliminate(
        &self,
        a: &PolyMatrix<C>,
        variables: &[usize],
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        eliminate(self, a, variables, options)
    }

    fn needed_columns(
        &self,
        matrices: [&PolyMatrix<C>; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        needed_by_division(self, matrices, effort, options)
    }

    fn quotient_chains_end(&self) -> bool {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => domain.rank() <= 1,
            Kind::Integers(_) => true,
        }
    }
}

/// As [`Solve::run_solve`], with no care for the length of Y.
fn any_solution<C: Decidable>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    options: &Options,
) -> Result<Solution<Poly<C::Element>>> {
    let options = &options.clone().with_shortening(Shortening::Never);
    let mut columns = Vec::new();
    for (j, column) in b.columns().iter().enumerate() {
        let system = a.beside(&Matrix::from_fn(b.row_count(), 1, |i, _| ring.neg(&column[i])))?;
        let y = match ring.base().kind_with_primes() {
            Kind::Domain(domain) => solve_over_domain(domain, &system, options)?,
            Kind::Integers(back_end) => {
                let found = solve_over_integers(lower_integers(&back_end, &system), options)?;
                found.map(|y| raise_integers(&back_end, y))
            }
        };
        let Some(y) = y else { return Ok(Solution::Outside(j)) };
        columns.extend(y.into_columns());
    }
    Ok(Solution::Found(Matrix::from_columns(a.column_count(), columns)?))
}

/// For the system (A | −b), a column y with A·y = b. That means a syzygy (y, 1), so there is one
/// exactly if the last entries of a basis of the syzygies generate 1.
fn solve_over_domain<V: Primes>(
    domain: &V,
    system: &PolyMatrix<V>,
    options: &Options,
) -> Result<Option<PolyMatrix<V>>> {
    let kernel = ReducedBasis::of_kernel(domain, system, WantedBasis::Popov, options)?;
    let mut syzygies = kernel.clone().into_primitive(domain);
    if !ends_in_a_unit(&syzygies, |c| domain.is_unit(c)) {
        // Saturating can cost far more than to see that there is no solution even over K[X].
        let gcd = ReducedBasis::of_span(domain, &last_row(&syzygies), WantedBasis::Popov, options)?;
        if !ends_in_a_unit(&gcd.into_primitive(domain), |_| true) {
            return Ok(None);
        }
        syzygies = saturate_basis(domain, kernel, system, options)?.into_matrix();
    }
    let weights =
        Bezout { ideal: &last_row(&syzygies), context: options.context() }.over_domain(domain)?;
    weights.map(|weights| combination(domain, &syzygies, weights)).transpose()
}

/// The same over Z.
fn solve_over_integers(system: IntegerMatrix, options: &Options) -> Result<Option<IntegerMatrix>> {
    require_route_over_integers(options)?;
    let context = options.context();
    let mut syzygies =
        clear_denominators(&kernel_basis(&rationals(), &over_rationals(system), options)?);
    if !ends_in_a_unit(&syzygies, |c| c.abs().is_one()) {
        syzygies = saturate::over_integers(syzygies, options.shortening(), context)?;
    }
    let weights = Bezout { ideal: &last_row(&syzygies), context }.over_integers()?;
    weights.map(|weights| combination(&Integers::new(), &syzygies, weights)).transpose()
}

/// Whether a vector of the basis over K\[X\] does. That is a solution of the least degree, which
/// saturating would mix with the others.
fn ends_in_a_unit<E>(basis: &Matrix<Poly<E>>, is_unit: impl Fn(&E) -> bool) -> bool {
    basis.row(basis.row_count() - 1).any(|f| matches!(f.coefficients(), [c] if is_unit(c)))
}

fn last_row<T: Clone>(matrix: &Matrix<T>) -> Matrix<T> {
    matrix.row_range(matrix.row_count() - 1..matrix.row_count())
}

/// The combination of the columns with these weights, without its last entry.
fn combination<R: Ring>(
    ring: &R,
    columns: &PolyMatrix<R>,
    weights: Vec<Poly<R::Element>>,
) -> Result<PolyMatrix<R>> {
    let weights = Matrix::from_columns(weights.len(), vec![weights])?;
    columns.row_range(0..columns.row_count() - 1).mul(&PolyRing::new(ring.clone(), "X"), &weights)
}
