//! The Gröbner basis over GF(p)\[t\]_(t), with polynomials in t as coefficients.
//!
//! With t as a variable, F4 finds the basis over GF(p)\[t\], and so works at all primes of that ring. Here only t
//! counts, and each coefficient is a dense list of words.

use num_traits::ToPrimitive;
use valsyz_arith::field::Word;
use valsyz_control::work::Result;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Int, Poly};
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use crate::buchberger::{Localised, WordPolynomials, strong_basis};
use crate::goal::Goal;
use crate::terms::{Column, Entry};
use crate::work::Work;

impl Flattening<'_> {
    /// The reduced basis, for a domain with these constants and one parameter.
    pub(super) fn basis_by_series(
        &self,
        field: Word,
        work: Work,
        goal: &Goal,
        generators: &[Column<AnyFraction>],
    ) -> Result<Vec<Column<AnyFraction>>> {
        let ring = Localised { ring: WordPolynomials(field), cuts_digits: true };
        let in_words = |f: &AnyElement| -> Vec<u32> {
            let word =
                |c: &AnyElement| c.constant().to_u32().expect("a class lies below its modulus");
            f.polynomial().coefficients().iter().map(word).collect()
        };
        let lower = |column: &Column<AnyFraction>| {
            let numerators = self.cleared(column).0;
            column.iter().zip(&numerators).map(|(entry, f)| entry.with(in_words(f))).collect()
        };
        let basis = strong_basis(ring, work, goal, generators.iter().map(lower).collect())?;

        let whole = |f: Vec<u32>| -> AnyElement {
            Poly::from_trimmed(f.into_iter().map(|c| Int::from(c).into()).collect()).into()
        };
        let raise = |column: Column<Vec<u32>>| {
            let unit = whole(ring.unit_part(&column[0].coefficient));
            self.over(unit, column.into_iter().map(|entry: Entry<_>| entry.map(whole)).collect())
        };
        basis.into_iter().map(raise).collect()
    }
}
