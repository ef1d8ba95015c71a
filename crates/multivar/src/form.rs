//! Homogeneous vectors, and the graded free module that they lie in.

use valsyz_control::Context;
use valsyz_control::tuning::SeveralVariables;
use valsyz_rings::Ring;

use crate::HilbertSeries;
use crate::term::Term;
use crate::work::{Account, Result};

/// A homogeneous vector: its nonzero terms, the leading one first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form<E> {
    pub degree: u32,
    pub terms: Vec<Term>,
    pub coefficients: Vec<E>,
}

/// A form without its coefficients, for the work that is the same over every ring.
#[derive(Clone, Copy)]
pub(crate) struct Support<'a> {
    pub degree: u32,
    pub terms: &'a [Term],
}

pub(crate) fn supports<E>(forms: &[Form<E>]) -> Vec<Support<'_>> {
    forms.iter().map(|form| Support { degree: form.degree, terms: &form.terms }).collect()
}

pub(crate) fn degrees<E>(forms: &[Form<E>]) -> Vec<u32> {
    forms.iter().map(|form| form.degree).collect()
}

pub(crate) fn select<E: Clone>(forms: &[Form<E>], numbers: &[usize]) -> Vec<Form<E>> {
    numbers.iter().map(|&i| forms[i].clone()).collect()
}

/// The numbers of the keys, the least key first. Sorting by it compiles one sort for all rings.
pub(crate) fn order<K: Ord>(keys: &[K]) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..keys.len()).collect();
    numbers.sort_by_key(|&i| &keys[i]);
    numbers
}

impl<E> Form<E> {
    /// The form with these coefficients, some of which may be zero, at increasing terms.
    pub fn new<R: Ring<Element = E>>(ring: &R, degree: u32, terms: &[Term], list: Vec<E>) -> Self {
        let nonzero = terms.iter().zip(list).filter(|(_, c)| !ring.is_zero(c));
        let (terms, coefficients) = nonzero.map(|(term, c)| (term.clone(), c)).unzip();
        Self { degree, terms, coefficients }
    }

    /// The form with these nonzero coefficients, at distinct terms in any order.
    pub fn sorted(degree: u32, terms: Vec<Term>, list: Vec<E>) -> Self {
        let numbers = order(&terms);
        let mut entries: Vec<_> = terms.into_iter().zip(list).map(Some).collect();
        let (terms, coefficients) = numbers.into_iter().filter_map(|i| entries[i].take()).unzip();
        Self { degree, terms, coefficients }
    }

    /// A basis vector of `scope`.
    pub fn unit(scope: Scope, row: usize, one: E) -> Self {
        let terms = vec![Term::unit(scope.variables, row)];
        Self { degree: scope.shifts[row], terms, coefficients: vec![one] }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The form with the same terms and other coefficients, none of them zero.
    pub fn with<T>(&self, coefficients: Vec<T>) -> Form<T> {
        Form { degree: self.degree, terms: self.terms.clone(), coefficients }
    }

    /// The form with only the terms that pass a test.
    pub fn filter(&self, test: impl Fn(&Term) -> bool) -> Self
    where
        E: Clone,
    {
        let kept = self.terms.iter().zip(&self.coefficients).filter(|(term, _)| test(term));
        let (terms, coefficients) = kept.map(|(term, c)| (term.clone(), c.clone())).unzip();
        Self { degree: self.degree, terms, coefficients }
    }

    pub fn map<R: Ring>(&self, target: &R, f: impl FnMut(&E) -> R::Element) -> Form<R::Element> {
        Form::new(target, self.degree, &self.terms, self.coefficients.iter().map(f).collect())
    }

    /// The form divided by the greatest monomial that divides it.
    pub fn without_monomial_factor(mut self, scope: Scope) -> Self {
        let least = |i: usize| self.terms.iter().map(|term| term.exponents()[i]).min().unwrap_or(0);
        let factor = Term::new((0..scope.variables).map(least), 0);
        self.terms.iter_mut().for_each(|term| *term = term.over(&factor));
        self.degree -= factor.exponents().iter().sum::<u32>();
        self
    }

    /// The form divided by the highest power of the last variable that divides it.
    pub fn stripped(mut self) -> Self {
        let power = self.terms.first().map_or(0, Term::last_exponent);
        self.terms.iter_mut().for_each(|term| *term = term.lowered(power));
        self.degree -= power;
        self
    }
}

/// A graded free module, and how far the work in it has to go.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub variables: usize,
    /// The degree of each basis vector.
    pub shifts: &'a [u32],
    /// Whether the last variable only homogenises, so that a span holds v if it holds h·v.
    pub affine: bool,
    /// No result is needed above this degree.
    pub through: u32,
    /// The series of a module that is known to be at least as large in each degree.
    pub bound: Option<&'a HilbertSeries>,
    pub context: Context<'a>,
    pub account: &'a dyn Account,
}

impl<'a> Scope<'a> {
    /// The module with other shifts, such as the one in which syzygies lie.
    pub fn with_shifts(self, shifts: &'a [u32]) -> Self {
        Self { shifts, bound: None, ..self }
    }

    pub fn within(self, bound: &'a HilbertSeries) -> Self {
        Self { bound: Some(bound), ..self }
    }

    pub fn unbounded(self) -> Self {
        Self { bound: None, ..self }
    }

    pub fn up_to(self, through: u32) -> Self {
        Self { through, ..self }
    }

    /// The same module, with the last variable like any other.
    pub fn projective(self) -> Self {
        Self { affine: false, ..self }
    }

    pub fn degree(self, term: &Term) -> u32 {
        term.exponents().iter().fold(self.shifts[term.row()], |sum, &e| sum.saturating_add(e))
    }

    pub fn report(self, stage: &'static str, done: usize) -> Result<()> {
        Ok(self.context.report(stage, done)?)
    }

    pub fn tuning(self) -> &'a SeveralVariables {
        &self.context.tuning.several_variables
    }

    pub fn charged_to(self, account: &'a dyn Account) -> Self {
        Self { account, ..self }
    }

    /// Counts about this many nanoseconds of work.
    pub fn spend(self, cost: u64) -> Result<()> {
        self.account.spend(cost)
    }

    /// Counts the work of making this many terms.
    pub fn spend_on_terms(self, count: usize) -> Result<()> {
        self.spend(count as u64 * self.cost_of_term())
    }

    /// Roughly the nanoseconds to make a term.
    pub fn cost_of_term(self) -> u64 {
        120 + 7 * self.variables as u64
    }
}
