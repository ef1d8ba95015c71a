//! Polynomials in several variables as sums of terms, for the reader and the printer.

use valsyz_notation::{Notation, Polynomials, Power};

use crate::MultiRing;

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
