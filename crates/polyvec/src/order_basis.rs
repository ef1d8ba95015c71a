//! The kernel over K\[X\] without fractions, by the order basis of Beckermann and Labahn (2000).
//!
//! An *approximant* of order σ of an m×n matrix A is a vector v with A·v = 0 modulo X^σ, and its
//! *residual* is A·v / X^σ. The approximants have a Popov basis, whose column j leads in row j. Its
//! coefficients solve a linear system over V, so the determinant Δ of that system clears their
//! denominators. Δ times the basis is what is kept: each coefficient is then a minor of the system.
//! As σ rises, the columns with a zero residual become the Popov basis of the kernel.
//!
//! "The generic kernel" in docs/mathematics.md has the step from one order to the next.

use valsyz_control::Context;
use valsyz_control::sort::sort_by_key;
use valsyz_rings::{Poly, Result};
use valsyz_valuation::ValuationDomain;

use crate::bareiss::{Tableau, exact_quotient};
use crate::work::{self, PRODUCTS_OF_A_QUOTIENT, Work};
use crate::{Matrix, PolyMatrix};

/// The n entries of an approximant, and then the m of its residual.
type Column<E> = Vec<Poly<E>>;

/// A summand of a new column.
struct Summand<'a, E> {
    weight: E,
    column: &'a Column<E>,
    /// Whether it is X times that column, which has the same residual at the next order.
    times_x: bool,
}

pub(crate) struct OrderBasis<'a, V: ValuationDomain> {
    domain: &'a V,
    /// Row i counts this many more degrees.
    shift: Vec<usize>,
    columns: Vec<Column<V::Element>>,
    /// The degree of entry j of column j.
    degrees: Vec<usize>,
    /// Δ, which is the leading coefficient of each column.
    determinant: V::Element,
    /// Each vector of the kernel as it was when it was found, since Δ only grows.
    kernel: Vec<Option<Column<V::Element>>>,
    /// The products of the current step.
    products: usize,
    /// The work of the earlier ones.
    pub work: Work,
}

impl<'a, V: ValuationDomain> OrderBasis<'a, V> {
    /// The identity, at order 0. The coefficients of `matrix` must lie in the domain.
    pub fn new(domain: &'a V, matrix: &PolyMatrix<V>, shift: Vec<usize>) -> Self {
        let n = matrix.column_count();
        let mut columns = Vec::with_capacity(n);
        for (j, given) in matrix.columns().iter().enumerate() {
            let mut column = vec![Poly::zero(); n];
            column[j] = Poly::constant(domain, domain.one());
            column.extend_from_slice(given);
            columns.push(column);
        }
        let (degrees, kernel) = (vec![0; n], vec![None; n]);
        Self {
            domain,
            shift,
            columns,
            degrees,
            determinant: domain.one(),
            kernel,
            products: 0,
            work: 0,
        }
    }

    /// The size of the linear system so far. The coefficients grow in proportion to it.
    fn pivot_count(&self) -> usize {
        self.degrees.iter().sum()
    }

    /// Raises the order by one. Returns the kernel if that completes it, with its columns ordered by
    /// the row in which they lead.
    pub fn step(&mut self, context: Context) -> Result<Option<PolyMatrix<V>>> {
        let n = self.columns.len();
        let mut by_degree: Vec<usize> = (0..n).collect();
        sort_by_key(&mut by_degree, |&j| self.degrees[j] + self.shift[j]);
        let tableau = self.eliminate_constant_terms(&by_degree)?;
        let pivots: Vec<_> = tableau.pivots.iter().map(|&(k, row)| (by_degree[k], row)).collect();
        let mut is_pivot = vec![false; n];
        pivots.iter().for_each(|&(j, _)| is_pivot[j] = true);

        for (&j, relation) in by_degree.iter().zip(&tableau.columns) {
            if !is_pivot[j] {
                context.report("pivots", self.pivot_count())?;
                self.cancel_constant_term(j, &tableau.determinant, &pivots, relation)?;
            }
        }
        // The pivots show that A has at least that rank. So the kernel is complete once every column
        // without a pivot lies in it.
        if self.kernel.iter().flatten().count() + pivots.len() == n {
            return Matrix::from_columns(n, self.kernel.drain(..).flatten().collect()).map(Some);
        }
        for &(j, _) in &pivots {
            context.report("pivots", self.pivot_count())?;
            self.multiply_by_x(j, &tableau.determinant, &is_pivot)?;
        }
        self.determinant = tableau.determinant;
        let length = work::bits(self.domain, &self.determinant);
        let spent = work::products(std::mem::take(&mut self.products), [length; 2]);
        let visits = work::visits_of_a_step(self.columns[0].len() - n, n);
        self.work = self.work.saturating_add(spent).saturating_add(visits);
        Ok(None)
    }

    /// The tableau of the constant terms of the residuals. It goes on from the system so far.
    fn eliminate_constant_terms(&mut self, by_degree: &[usize]) -> Result<Tableau<V::Element>> {
        let (v, n) = (self.domain, self.columns.len());
        let mut constants = Vec::with_capacity(n);
        for &j in by_degree {
            let constant =
                |f: &Poly<_>| f.coefficients().first().cloned().unwrap_or_else(|| v.zero());
            constants.push(self.columns[j][n..].iter().map(constant).collect());
        }
        let tableau = Tableau::of(v, constants, self.determinant.clone())?;
        self.products += tableau.products;
        Ok(tableau)
    }

    /// Subtracts the pivot columns from column j by its `relation`, and divides its residual by X.
    fn cancel_constant_term(
        &mut self,
        j: usize,
        determinant: &V::Element,
        pivots: &[(usize, usize)],
        relation: &[V::Element],
    ) -> Result<()> {
        let (v, n) = (self.domain, self.columns.len());
        let summand =
            |weight, k: usize| Summand { weight, column: &self.columns[k], times_x: false };
        let mut summands = vec![summand(determinant.clone(), j)];
        for &(k, row) in pivots {
            summands.push(summand(v.neg(&relation[row]), k));
        }
        let (column, products) = self.combination(summands, 1)?;
        if self.kernel[j].is_none() && column[n..].iter().all(Poly::is_zero) {
            self.kernel[j] = Some(column[..n].to_vec());
        }
        self.columns[j] = column;
        self.products += products;
        Ok(())
    }

    /// Multiplies pivot column j by X, and cancels each term of it that leads a column without a
    /// pivot. Those columns must be at the new order already.
    fn multiply_by_x(
        &mut self,
        j: usize,
        determinant: &V::Element,
        is_pivot: &[bool],
    ) -> Result<()> {
        let own = &self.columns[j];
        let mut summands =
            vec![Summand { weight: determinant.clone(), column: own, times_x: true }];
        for (k, column) in self.columns.iter().enumerate() {
            let term = self.degrees[k].checked_sub(1).and_then(|e| own[k].coefficients().get(e));
            if let Some(c) = term.filter(|_| !is_pivot[k]) {
                summands.push(Summand { weight: self.domain.neg(c), column, times_x: false });
            }
        }
        let (column, products) = self.combination(summands, 0)?;
        self.columns[j] = column;
        self.degrees[j] += 1;
        self.products += products;
        Ok(())
    }

    /// The sum over the old Δ, without the first `dropped` terms of its residual, which are zero.
    /// Also the number of products that it took.
    fn combination(
        &self,
        mut summands: Vec<Summand<V::Element>>,
        dropped: usize,
    ) -> Result<(Column<V::Element>, usize)> {
        let (v, n) = (self.domain, self.columns.len());
        summands.retain(|summand| !v.is_zero(&summand.weight));
        let (mut column, mut products) = (Vec::new(), 0);
        for i in 0..summands[0].column.len() {
            let mut sum = Vec::new();
            for Summand { weight, column, times_x } in &summands {
                let skipped = if i < n { 0 } else { dropped };
                let terms = column[i].coefficients().get(skipped..).unwrap_or_default();
                let start = usize::from(*times_x && i < n);
                if sum.len() < start + terms.len() {
                    sum.resize(start + terms.len(), v.zero());
                }
                for (place, c) in sum[start..].iter_mut().zip(terms) {
                    if !v.is_zero(c) {
                        v.add_product(place, weight, c);
                    }
                }
                products += terms.len();
            }
            for c in &mut sum {
                if !v.is_zero(c) {
                    *c = exact_quotient(v, c, &self.determinant)?;
                    products += PRODUCTS_OF_A_QUOTIENT;
                }
            }
            column.push(Poly::new(v, sum));
        }
        Ok((column, products))
    }
}
