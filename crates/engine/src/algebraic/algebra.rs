//! The ring R\[a\], and its field of fractions.

use valsyz_arith::lift::MinimalPolynomial;
use valsyz_rings::Poly;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, Tower};
use valsyz_valuation::{Extension, Generator, Local, Residues, Trivial};

use crate::whole::with_coefficients;

/// An element of L, by its coordinates.
pub type Number = Poly<AnyFraction>;

/// The ring R\[a\].
pub struct Algebra {
    /// R with a as one more parameter.
    ring: AnyUfd,
    field: Extension<Local<Trivial<AnyUfd>>>,
}

impl Algebra {
    /// R\[a\], for R = `base`.
    pub fn new(base: &AnyUfd, generator: &Generator) -> Self {
        let fractions = Tower::trivial(base.clone()).into_domain().residue_field();
        Self {
            ring: base.clone().adjoin(generator.name()),
            field: fractions.adjoin(generator.without_prime()),
        }
    }

    /// The ring whose fractions are those of `domain`.
    pub fn of(domain: &Extension<AnyLocal>) -> Self {
        Self::new(domain.base().fractions().ring(), domain.generator())
    }

    /// The ring R of the coordinates.
    pub fn base(&self) -> &AnyUfd {
        self.field.base().fractions().ring()
    }

    /// The polynomials in a. Their products must be [reduced](Algebra::reduced).
    pub fn ring(&self) -> &AnyUfd {
        &self.ring
    }

    /// The extension field L.
    pub fn field(&self) -> &Extension<Local<Trivial<AnyUfd>>> {
        &self.field
    }

    /// The degree of the extension.
    pub fn degree(&self) -> usize {
        self.field.generator().degree()
    }

    /// The coefficients of the minimal polynomial.
    pub fn minimal_polynomial(&self) -> MinimalPolynomial<'_> {
        MinimalPolynomial(self.field.generator().minimal_polynomial())
    }

    /// A polynomial in a of any degree, as an element of L.
    pub fn number(&self, c: AnyElement) -> Number {
        let fractions = self.field.base().fractions();
        self.field.element(c.into_polynomial().into_iter().map(|it| fractions.whole(it)))
    }

    /// Its remainder by the minimal polynomial.
    pub fn reduced(&self, c: &AnyElement) -> AnyElement {
        match c.polynomial().degree() < Some(self.degree()) {
            true => c.clone(),
            false => self.number(c.clone()).into_mapped(|it| it.into_parts().0).into(),
        }
    }

    /// The numbers times their common denominator in R.
    pub fn cleared(&self, list: Vec<Number>) -> Vec<AnyElement> {
        let fractions = self.field.base().fractions();
        let whole = with_coefficients(list, |coordinates| fractions.into_numerators(coordinates));
        whole.into_iter().map(AnyElement::from).collect()
    }
}
