//! Gröbner bases of the image of some forms in one finite field.
//!
//! A rank can only drop in an image. So an image never shows a larger span than the forms have,
//! nor fewer syzygies.

use valsyz_arith::field::GaloisField;
use valsyz_arith::in_its_field;
use valsyz_rings::unstable::{AnyUfd, lifter};
use valsyz_rings::{Field, Result, Ring};

use super::WholeForm;
use crate::form::{Form, Scope, Support, supports};
use crate::groebner;
use crate::leading::LeadingTerms;
use crate::macaulay::{Macaulay, Multiple};
use crate::term::Term;

/// The leading terms of the span of the forms modulo the prime, and at the point, that `attempt`
/// chooses.
pub(super) fn leading_terms(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<LeadingTerms> {
    let vectors: Vec<_> = supports(forms).into_iter().zip(0..).collect();
    leading_terms_of_multiples(ring, scope, forms, &vectors, attempt)
}

/// Multiples of the block that are independent, and with luck span it.
pub(super) fn independent<'a>(
    ring: &AnyUfd,
    scope: Scope,
    block: &'a Macaulay,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<Vec<&'a Multiple>> {
    let terms = |m: &Multiple| m.places.iter().map(|&p| block.terms[p as usize].clone()).collect();
    let terms: Vec<Vec<Term>> = block.multiples.iter().map(terms).collect();
    let vectors = terms.iter().zip(&block.multiples);
    let vectors = vectors.map(|(terms, m)| (Support { degree: block.degree, terms }, m.source));
    let scope = scope.unbounded().up_to(block.degree);
    let leading =
        leading_terms_of_multiples(ring, scope, forms, &vectors.collect::<Vec<_>>(), attempt)?;
    Ok(leading.needed.iter().map(|&i| &block.multiples[i]).collect())
}

/// For vectors that are each given by their terms, and by the number of the form whose coefficients
/// they have.
fn leading_terms_of_multiples(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
    vectors: &[(Support, usize)],
    attempt: u64,
) -> Result<LeadingTerms> {
    let mut coefficients = Vec::new();
    let mut starts = Vec::new();
    for form in forms {
        starts.push(coefficients.len());
        coefficients.extend(&form.coefficients);
    }
    in_its_field!(lifter(ring, &coefficients, scope.context).one_image(attempt)?, |field, list| {
        let field = AsField(field);
        let form = |&(Support { degree, terms }, source): &(Support, usize)| {
            Form::new(&field, degree, terms, list[starts[source]..][..terms.len()].to_vec())
        };
        groebner::leading_terms(&field, scope, vectors.iter().map(form).collect())
    })
}

/// A finite field as a [`Field`], which is what F4 takes.
struct AsField<'a, F>(&'a F);

impl<F> Clone for AsField<'_, F> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<F: GaloisField> Ring for AsField<'_, F> {
    type Element = F::Element;

    fn zero(&self) -> F::Element {
        self.0.zero()
    }
    fn one(&self) -> F::Element {
        self.0.one()
    }
    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.add(a, b)
    }
    fn neg(&self, a: &F::Element) -> F::Element {
        self.0.neg(a)
    }
    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }
    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }
    #[inline]
    fn add_product(&self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
        self.0.add_product(sum, a, b);
    }
}

impl<F: GaloisField> Field for AsField<'_, F> {
    fn inv(&self, a: &F::Element) -> Option<F::Element> {
        self.0.inv(a)
    }
}
