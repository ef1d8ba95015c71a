//! Laurent polynomials as sums of terms, for the reader and the printer.

use valsyz_notation::{Polynomials, Power, Scalar};

use crate::{LaurentRing, PolynomialRing};

impl<P: Polynomials + PolynomialRing> Polynomials for LaurentRing<P> {
    type Scalars = P::Scalars;

    fn scalars(&self) -> &P::Scalars {
        self.polynomials().scalars()
    }
    fn variable_names(&self) -> Vec<String> {
        self.polynomials().variable_names()
    }
    fn inverted_variables(&self) -> &[usize] {
        self.inverted()
    }
    fn assemble(&self, first: u32, terms: Vec<(&[Power], Scalar<P>)>) -> Self::Element {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (numerators, denominator) =
            over_common_denominator(&monomials, first, self.polynomials().variable_count());
        let terms = numerators.iter().map(Vec::as_slice).zip(coefficients).collect();
        self.fraction(self.polynomials().assemble(first, terms), &denominator)
            .expect("only inverted variables are read with negative powers")
    }
    fn each_term(&self, f: &Self::Element, visit: &mut dyn FnMut(&[u32], &Scalar<P>)) {
        self.polynomials().each_term(f.numerator(), visit);
    }
    fn denominator_of<'f>(&self, f: &'f Self::Element) -> &'f [u32] {
        f.denominator()
    }
    fn map_scalars(
        &self,
        f: &Self::Element,
        image: &mut dyn FnMut(&Scalar<P>) -> Scalar<P>,
    ) -> Self::Element {
        self.fraction(self.polynomials().map_scalars(f.numerator(), image), f.denominator())
            .expect("the denominator is one of this ring")
    }
}

/// The numerators of monomials in `count` variables and their inverses, and the exponents of their
/// least common denominator.
fn over_common_denominator(
    monomials: &[&[Power]],
    first: u32,
    count: usize,
) -> (Vec<Vec<Power>>, Vec<u32>) {
    let place = |power: &Power| (power.name - first) as usize;
    let mut denominator = vec![0; count];
    for power in monomials.iter().copied().flatten() {
        if let Some(i) = place(power).checked_sub(count) {
            denominator[i] = power.numerator.max(denominator[i]);
        }
    }
    let numerator = |monomial: &&[Power]| {
        let mut exponents = denominator.clone();
        for power in *monomial {
            match place(power).checked_sub(count) {
                Some(i) => exponents[i] -= power.numerator,
                None => exponents[place(power)] += power.numerator,
            }
        }
        let powers = (first..).zip(exponents).filter(|&(_, exponent)| exponent > 0);
        powers.map(|(name, numerator)| Power { name, numerator, denominator: 1 }).collect()
    };
    (monomials.iter().map(numerator).collect(), denominator)
}
