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

    /// The sum of terms with distinct monomials, in which the variables count from `first`.
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<Self>)>) -> Self::Element;

    /// Shows the exponents and the coefficient of each nonzero term, the leading one first.
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &Scalar<Self>));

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
pub(crate) struct Alphabet {
    /// The parameters or symbols, and then the variables.
    pub names: Vec<String>,
    pub parameter_count: usize,
    /// The name of the whole ring.
    pub title: String,
    /// The description of the whole ring, if its domain is a shipped one.
    pub spec: Option<RingSpec>,
}

impl Alphabet {
    pub fn of<P: Polynomials>(ring: &P) -> Self {
        let domain = ring.scalars();
        let symbols = domain.symbols().into_iter().map(|(name, _)| name.to_owned()).collect();
        Self::new(symbols, ring.variable_names(), domain.name(), domain.spec())
    }

    fn new(
        symbols: Vec<String>,
        variables: Vec<String>,
        domain: String,
        spec: Option<RingSpec>,
    ) -> Self {
        Self {
            parameter_count: symbols.len(),
            names: [&symbols[..], &variables].concat(),
            title: adjoined(domain, &variables),
            spec: spec.map(|spec| RingSpec { variables, ..spec }),
        }
    }

    pub fn is_variable(&self, name: u32) -> bool {
        name as usize >= self.parameter_count
    }

    /// Whether this name has all rational powers.
    pub fn has_roots(&self, name: u32) -> bool {
        name == 0 && self.spec.as_ref().is_some_and(RingSpec::is_puiseux)
    }
}
