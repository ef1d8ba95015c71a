//! One view of the polynomials in no, one and several variables.

use valsyz_multivar::MultiRing;
use valsyz_rings::unstable::adjoined;
use valsyz_rings::{Element, PolyRing, Ring};

use crate::read::Power;
use crate::{Notation, RingSpec};

/// A coefficient of `P`.
pub type Scalar<P> = Element<<P as Polynomials>::Scalars>;

/// A ring whose elements are sums of terms. Other crates cannot name this trait.
pub trait Polynomials: Ring {
    type Scalars: Notation;

    fn scalars(&self) -> &Self::Scalars;

    fn variable_names(&self) -> Vec<String>;

    /// The numbers of the variables that have negative powers too.
    fn inverted_variables(&self) -> &[usize] {
        &[]
    }

    /// The sum of terms with distinct monomials, in which the variables count from `first`, and their
    /// inverses follow them.
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<Self>)>) -> Self::Element;

    /// Shows the exponents and the coefficient of each nonzero term, the leading one first.
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &Scalar<Self>));

    /// The exponents of the monomial that those terms are to be divided by. Missing ones are 0.
    fn denominator_of<'f>(&self, _f: &'f Self::Element) -> &'f [u32] {
        &[]
    }

    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&Scalar<Self>) -> Scalar<Self>,
    ) -> Self::Element;
}

impl<N: Notation> Polynomials for N {
    type Scalars = N;

    fn scalars(&self) -> &N {
        self
    }
    fn variable_names(&self) -> Vec<String> {
        Vec::new()
    }
    fn assemble(&self, _: u32, mut terms: Vec<(&[Power], N::Element)>) -> N::Element {
        terms.pop().map_or_else(|| self.zero(), |(_, c)| c)
    }
    fn each_term(&self, f: &N::Element, visit: &mut dyn FnMut(&[u32], &N::Element)) {
        if !self.is_zero(f) {
            visit(&[], f);
        }
    }
    fn map_scalars(
        &self,
        f: &N::Element,
        image: &mut dyn FnMut(&N::Element) -> N::Element,
    ) -> N::Element {
        image(f)
    }
}

impl<N: Notation> Polynomials for PolyRing<N> {
    type Scalars = N;

    fn scalars(&self) -> &N {
        self.base()
    }
    fn variable_names(&self) -> Vec<String> {
        if self.name().is_empty() { Vec::new() } else { vec![self.name().to_owned()] }
    }
    fn assemble(&self, _: u32, terms: Vec<(&[Power], N::Element)>) -> Self::Element {
        let degree = |powers: &[Power]| powers.first().map_or(0, |power| power.numerator as usize);
        let length = terms.iter().map(|(powers, _)| degree(powers) + 1).max().unwrap_or(0);
        let mut coefficients = vec![self.base().zero(); length];
        for (powers, c) in terms {
            coefficients[degree(powers)] = c;
        }
        self.poly(coefficients)
    }
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &N::Element)) {
        for (n, c) in f.coefficients().iter().enumerate().rev() {
            if !self.base().is_zero(c) {
                visit(&[n as u32], c);
            }
        }
    }
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&N::Element) -> N::Element,
    ) -> Self::Element {
        f.map(self.base(), image)
    }
}

impl<N: Notation> Polynomials for MultiRing<N> {
    type Scalars = N;

    fn scalars(&self) -> &N {
        self.base()
    }
    fn variable_names(&self) -> Vec<String> {
        self.names().to_vec()
    }
    fn assemble(&self, first: u32, terms: Vec<(&[Power], N::Element)>) -> Self::Element {
        let terms = terms.into_iter().map(|(powers, c)| {
            let mut exponents = vec![0; self.names().len()];
            powers.iter().for_each(|x| exponents[(x.name - first) as usize] = x.numerator);
            (exponents, c)
        });
        self.poly(terms).expect("each variable has an exponent")
    }
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &N::Element)) {
        f.terms().for_each(|(exponents, c)| visit(exponents, c));
    }
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&N::Element) -> N::Element,
    ) -> Self::Element {
        f.map(self.base(), image)
    }
}

/// What the code that is not generic knows of a ring.
///
/// Names are numbered by their places. The numbers after those stand for the inverses of the
/// variables, in the same order.
pub(crate) struct Alphabet {
    /// The parameters or symbols, and then the variables.
    pub names: Vec<String>,
    pub parameter_count: usize,
    /// The numbers of the inverted variables, counted from the first variable and increasing.
    pub inverted: Vec<usize>,
    /// The name of the whole ring.
    pub title: String,
    /// The description of the whole ring, if its domain is a shipped one.
    pub spec: Option<RingSpec>,
}

impl Alphabet {
    pub fn of<P: Polynomials>(ring: &P) -> Self {
        let domain = ring.scalars();
        let symbols = domain.symbols().into_iter().map(|(name, _)| name.to_owned()).collect();
        let inverted = ring.inverted_variables().to_vec();
        Self::new(symbols, ring.variable_names(), inverted, domain.name(), domain.spec())
    }

    /// That of a shipped ring, with no need of its type.
    pub fn of_spec(spec: &RingSpec) -> Self {
        let generator = spec.generator().map(|a| a.name().to_owned());
        let symbols = spec.parameters.iter().cloned().chain(generator).collect();
        let is_inverted = |&i: &usize| spec.inverted.contains(&spec.variables[i]);
        let inverted = (0..spec.variables.len()).filter(is_inverted).collect();
        let domain = RingSpec { variables: Vec::new(), inverted: Vec::new(), ..spec.clone() };
        Self::new(symbols, spec.variables.clone(), inverted, domain.to_string(), Some(domain))
    }

    fn new(
        symbols: Vec<String>,
        variables: Vec<String>,
        inverted: Vec<usize>,
        domain: String,
        spec: Option<RingSpec>,
    ) -> Self {
        let names: Vec<_> = inverted.iter().map(|&i| variables[i].clone()).collect();
        let inverses: Vec<_> = names.iter().map(|x| format!("1/{x}")).collect();
        Self {
            parameter_count: symbols.len(),
            names: [&symbols[..], &variables].concat(),
            title: adjoined(domain, &[&variables[..], &inverses].concat()),
            spec: spec.map(|spec| RingSpec { variables, inverted: names, ..spec }),
            inverted,
        }
    }

    pub fn is_variable(&self, name: u32) -> bool {
        name as usize >= self.parameter_count
    }

    pub fn variable_count(&self) -> usize {
        self.names.len() - self.parameter_count
    }

    /// Whether this number stands for the inverse of a variable.
    pub fn is_inverse(&self, name: u32) -> bool {
        name as usize >= self.names.len()
    }

    /// The number for 1/x, where x is an inverted variable or the inverse of one.
    pub fn inverse(&self, name: u32) -> Option<u32> {
        let count = self.variable_count() as u32;
        if self.is_inverse(name) {
            return Some(name - count);
        }
        let variable = (name as usize).checked_sub(self.parameter_count)?;
        self.inverted.binary_search(&variable).is_ok().then_some(name + count)
    }

    /// Whether this name has all rational powers.
    pub fn has_roots(&self, name: u32) -> bool {
        name == 0 && self.spec.as_ref().is_some_and(RingSpec::is_puiseux)
    }
}
