//! Homogeneous vectors.

use valsyz_control::interrupt::make_room_for;
use valsyz_groebner::unstable::{Column, Entry};
use valsyz_rings::Ring;

use crate::ambient::AmbientModule;
use crate::term::Term;

/// A homogeneous vector: its nonzero terms, the leading one first.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form<E> {
    pub degree: u32,
    pub terms: Vec<Term>,
    pub coefficients: Vec<E>,
}

impl<E: Clone> Clone for Form<E> {
    fn clone(&self) -> Self {
        self.with(self.coefficients.clone())
    }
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
        make_room_for::<(Term, E)>(terms.len());
        let nonzero = terms.iter().zip(list).filter(|(_, c)| !ring.is_zero(c));
        let (terms, coefficients) = nonzero.map(|(term, c)| (term.clone(), c)).unzip();
        Self { degree, terms, coefficients }
    }

    /// The form with these nonzero coefficients, at distinct terms in any order.
    pub fn sorted(degree: u32, terms: Vec<Term>, list: Vec<E>) -> Self {
        make_room_for::<(Term, E)>(terms.len());
        let numbers = order(&terms);
        let mut entries: Vec<_> = terms.into_iter().zip(list).map(Some).collect();
        let (terms, coefficients) = numbers.into_iter().filter_map(|i| entries[i].take()).unzip();
        Self { degree, terms, coefficients }
    }

    /// A basis vector of `ambient`.
    pub fn unit(ambient: AmbientModule, row: usize, one: E) -> Self {
        let terms = vec![Term::unit(ambient.variables, row)];
        Self { degree: ambient.shifts[row], terms, coefficients: vec![one] }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The form with the same terms and other coefficients, none of them zero.
    pub fn with<T>(&self, coefficients: Vec<T>) -> Form<T> {
        make_room_for::<Term>(self.terms.len());
        Form { degree: self.degree, terms: self.terms.clone(), coefficients }
    }

    /// Its terms, with the exponents of the first `variables` alone.
    pub fn column(&self, variables: usize) -> Column<E>
    where
        E: Clone,
    {
        let entry = |(term, c): (&Term, &E)| Entry {
            row: term.row(),
            exponents: term.exponents().iter().rev().take(variables).copied().collect(),
            coefficient: c.clone(),
        };
        make_room_for::<Entry<E>>(2 * self.terms.len());
        self.terms.iter().zip(&self.coefficients).map(entry).collect()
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
    pub fn without_monomial_factor(mut self, ambient: AmbientModule) -> Self {
        let least = |i: usize| self.terms.iter().map(|term| term.exponents()[i]).min().unwrap_or(0);
        let factor = Term::new((0..ambient.variables).map(least), 0);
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
