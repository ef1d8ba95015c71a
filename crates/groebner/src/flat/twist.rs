//! The change of a parameter that makes the kernel right in rank 2: see "Rank 2" in docs/groebner-bases.md.
//!
//! Let s be the coarse uniformiser, and π the fine one. The domain holds each s/πⁿ, so it is no localisation
//! of the ring A of the constants and the parameters. Still, the syzygies of a matrix over A generate those over
//! the domain, if s and π together kill no element of its cokernel. The *twist* s ↦ πⁿ·s is an automorphism
//! of the domain, and for a large n it brings that about.

use valsyz_control::work::Result;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Int, Poly, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};
use valsyz_valuation::{Valuation, ValuationDomain};

use super::Flattening;
use super::quotient::Growing;
use crate::terms::{Column, Entry};
use crate::work::Work;

type Columns = Vec<Column<AnyFraction>>;

impl Flattening<'_> {
    /// The `kernel` of the first rows of the columns, which is computed after a twist that suits those rows.
    pub(super) fn twisted(
        &self,
        work: Work,
        columns: &[Column<AnyFraction>],
        first_record: usize,
        kernel: &dyn Fn(&[Column<AnyFraction>]) -> Result<Columns>,
    ) -> Result<Columns> {
        let mut n = 0;
        loop {
            work.context.report("twists", n as usize)?;
            let twisted = self.twist(work, columns, n)?;
            let is_unit =
                |c: &AnyElement| self.domain.is_unit(&self.domain.fractions().whole(c.clone()));
            if twisted.iter().flatten().all(|entry| is_unit(entry.coefficient.denominator())) {
                let mut equations = self.lower(&twisted);
                equations
                    .iter_mut()
                    .for_each(|column| column.retain(|entry| entry.row < first_record));
                if !self.has_torsion_at_origin(work, equations, first_record)? {
                    return self.twist(work, &kernel(&twisted)?, -n);
                }
            }
            n = 2 * n + 1;
        }
    }

    /// The columns with πⁿ·s for s.
    fn twist(&self, work: Work, columns: &[Column<AnyFraction>], n: i64) -> Result<Columns> {
        let below = self.domain.definition().below(1);
        let Some((fine, _)) = below.top().filter(|_| n != 0) else { return Ok(columns.to_vec()) };
        let twisted = |Entry { coefficient: c, .. }: &Entry<AnyFraction>| -> Result<_> {
            let parts = [c.numerator(), c.denominator()].map(AnyElement::polynomial);
            // For a negative n, both parts are multiplied by the power of π that keeps them whole.
            let top = parts.iter().filter_map(|f| f.degree()).max().unwrap_or(0) as i64;
            work.spend(2000 + 100 * (top * top * n.abs()) as u64)?;
            let [above, under] = parts.map(|f| -> AnyElement {
                let power = |i: i64| fine.power((n * i - n.min(0) * top) as usize);
                let list =
                    f.coefficients().iter().zip(0..).map(|(c, i)| below.ring().mul(c, &power(i)));
                Poly::from_trimmed(list.collect()).into()
            });
            Ok(self.domain.fractions().ratio(&above, &under).expect("a denominator stays nonzero"))
        };
        let column =
            |it: &Column<_>| it.iter().map(|entry| Ok(entry.with(twisted(entry)?))).collect();
        columns.iter().map(column).collect::<Result<_>>()
    }

    /// Whether s and π together kill an element of the cokernel.
    fn has_torsion_at_origin(
        &self,
        work: Work,
        columns: Vec<Column<Int>>,
        rows: usize,
    ) -> Result<bool> {
        let variables = self.variables + self.further_variables();
        let module = Growing::new(self, work, columns, rows)?;
        // A variable that divides no leading term of a Gröbner basis kills nothing.
        if module.basis.iter().all(|it| module.table().exponent(it.terms[0], variables - 1) == 0) {
            return Ok(false);
        }
        let origin = [self.power_of_variable(variables - 1, 1, 0), self.power_of_finest(1, 0)];
        Ok(!module.new_vectors(&origin)?.is_empty())
    }
}
