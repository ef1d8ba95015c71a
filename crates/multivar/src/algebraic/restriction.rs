//! Restriction of scalars: forms over W\[a\] as forms over W.
//!
//! Row i becomes n neighbouring rows, which hold its coordinates on aⁿ⁻¹, …, a, 1. The multiples of a form
//! are listed in that order too, so the same holds for the rows of their syzygies.

use valsyz_rings::{Poly, Ring};
use valsyz_valuation::Extension;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::term::Term;
use valsyz_control::work::Result;

pub(super) type AlgebraicForm = Form<Poly<AnyFraction>>;

pub(super) struct Restriction {
    algebra: Extension<AnyLocal>,
}

impl Restriction {
    pub fn new(domain: &Extension<AnyLocal>) -> Self {
        Self { algebra: domain.clone() }
    }

    /// The degree of the extension.
    pub fn count(&self) -> usize {
        self.algebra.generator().degree()
    }

    /// Runs `work` in the free module over W that `ambient` is.
    pub fn within<T>(
        &self,
        ambient: AmbientModule,
        work: impl FnOnce(AmbientModule) -> Result<T>,
    ) -> Result<T> {
        let n = self.count();
        let shifts: Vec<u32> =
            ambient.shifts.iter().flat_map(|&s| std::iter::repeat_n(s, n)).collect();
        work(ambient.with_shifts(&shifts))
    }

    /// The n multiples of each form, end to end.
    pub fn multiples(
        &self,
        ambient: AmbientModule,
        forms: &[AlgebraicForm],
    ) -> Result<Vec<Form<AnyFraction>>> {
        let mut all = Vec::with_capacity(self.count() * forms.len());
        for form in forms {
            ambient.spend_on_terms(self.count().pow(2) * form.terms.len())?;
            all.extend(self.multiples_of(form));
        }
        Ok(all)
    }

    fn multiples_of(&self, form: &AlgebraicForm) -> Vec<Form<AnyFraction>> {
        let (algebra, base, n) = (&self.algebra, self.algebra.base(), self.count());
        let rows =
            |term: &Term| (0..n).map(|k| term.in_row(n * term.row() + k)).collect::<Vec<_>>();
        let terms: Vec<Term> = form.terms.iter().flat_map(rows).collect();
        let in_coordinates = |list: Vec<Poly<AnyFraction>>| {
            let highest_first = |c: Poly<AnyFraction>| {
                let mut coordinates = c.into_coefficients();
                coordinates.resize(n, base.zero());
                coordinates.into_iter().rev()
            };
            Form::new(base, form.degree, &terms, list.into_iter().flat_map(highest_first).collect())
        };
        let root = algebra.element([base.zero(), base.one()]);
        let times_root = |list: &Vec<_>| Some(list.iter().map(|c| algebra.mul(c, &root)).collect());
        let lists = std::iter::successors(Some(form.coefficients.clone()), times_root).take(n);
        let mut multiples: Vec<_> = lists.map(in_coordinates).collect();
        multiples.reverse();
        multiples
    }

    /// The form with these coordinates.
    pub fn form(&self, coordinates: Form<AnyFraction>) -> AlgebraicForm {
        let (base, n) = (self.algebra.base(), self.count());
        let (mut terms, mut lists) = (Vec::new(), Vec::new());
        for (term, c) in coordinates.terms.iter().zip(coordinates.coefficients) {
            let own = term.in_row(term.row() / n);
            if terms.last() != Some(&own) {
                terms.push(own);
                lists.push(vec![base.zero(); n]);
            }
            lists[terms.len() - 1][n - 1 - term.row() % n] = c;
        }
        let coefficients = lists.into_iter().map(|list| Poly::new(base, list)).collect();
        Form { degree: coordinates.degree, terms, coefficients }
    }
}
