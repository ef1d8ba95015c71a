//! Forms over W\[a\] as forms over W.
//!
//! Row i becomes n neighbouring rows, which hold its coordinates on aⁿ⁻¹, …, a, 1. The multiples of a form
//! are listed in that order too, so the same holds for the rows of their syzygies.

use num_integer::Integer;
use valsyz_rings::{Error, Poly, Ring};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};
use valsyz_valuation::{Extension, Generator};

use crate::HilbertSeries;
use crate::form::{Form, Scope};
use crate::term::Term;
use crate::work::Result;

pub(super) type AlgebraicForm = Form<Poly<AnyFraction>>;

pub(super) struct Coordinates {
    /// Only its arithmetic is used.
    algebra: Extension<AnyLocal>,
}

impl Coordinates {
    pub fn new(base: &AnyLocal, generator: &Generator) -> Self {
        Self { algebra: base.adjoin(generator.clone()) }
    }

    /// n.
    pub fn count(&self) -> usize {
        self.algebra.generator().degree()
    }

    /// Runs `work` in the free module over W that `scope` is.
    pub fn within<T>(&self, scope: Scope, work: impl FnOnce(Scope) -> Result<T>) -> Result<T> {
        let n = self.count();
        let shifts: Vec<u32> =
            scope.shifts.iter().flat_map(|&s| std::iter::repeat_n(s, n)).collect();
        let times_n = |bound: &HilbertSeries| {
            let terms = std::iter::repeat_n(bound.numerator(), n).flatten().copied();
            HilbertSeries::new(bound.variables(), terms)
        };
        let bound = scope.bound.map(times_n).transpose()?;
        work(Scope { shifts: &shifts, bound: bound.as_ref(), ..scope })
    }

    /// The series of a module, from that of its restriction. Past the last degree of the scope, both
    /// are only upper bounds.
    pub fn series(&self, scope: Scope, restricted: &HilbertSeries) -> Result<HilbertSeries> {
        let (n, terms) = (self.count() as i64, restricted.numerator());
        if terms.iter().any(|&(k, c)| k <= scope.through && c % n != 0) {
            return Err(
                Error::Inconsistent("a restriction of scalars has a stray dimension").into()
            );
        }
        Ok(HilbertSeries::new(
            restricted.variables(),
            terms.iter().map(|&(k, c)| (k, Integer::div_ceil(&c, &n))),
        )?)
    }

    /// The n multiples of each form, end to end.
    pub fn multiples(
        &self,
        scope: Scope,
        forms: &[AlgebraicForm],
    ) -> Result<Vec<Form<AnyFraction>>> {
        let mut all = Vec::with_capacity(self.count() * forms.len());
        for form in forms {
            scope.spend_on_terms(self.count().pow(2) * form.terms.len())?;
            all.extend(self.multiples_of(form));
        }
        Ok(all)
    }

    pub fn multiples_of(&self, form: &AlgebraicForm) -> Vec<Form<AnyFraction>> {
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
            let own = self.term(term);
            if terms.last() != Some(&own) {
                terms.push(own);
                lists.push(vec![base.zero(); n]);
            }
            lists[terms.len() - 1][n - 1 - term.row() % n] = c;
        }
        let coefficients = lists.into_iter().map(|list| Poly::new(base, list)).collect();
        Form { degree: coordinates.degree, terms, coefficients }
    }

    /// The term that this is a coordinate of.
    pub fn term(&self, coordinate: &Term) -> Term {
        coordinate.in_row(coordinate.row() / self.count())
    }

    /// Whether a row or a multiple with this number belongs to the power 1 of a.
    pub fn is_at_one(&self, number: usize) -> bool {
        (number + 1).is_multiple_of(self.count())
    }

    /// Of the multiples of some forms, those by 1.
    pub fn without_multiples<T>(&self, multiples: Vec<T>) -> impl Iterator<Item = T> {
        multiples.into_iter().skip(self.count() - 1).step_by(self.count())
    }

    /// The numbers of the forms that have one of these multiples, in the same order.
    pub fn owners(&self, multiples: &[usize]) -> Vec<usize> {
        let mut seen = std::collections::BTreeSet::new();
        multiples.iter().map(|i| i / self.count()).filter(|&owner| seen.insert(owner)).collect()
    }
}
