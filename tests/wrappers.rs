//! A ring gives a few primitives, and has every job. This is the wrapper that docs/architecture.md
//! describes: a quotient by one element, on any ring, and so also on another wrapper.

use valsyz::Result;
use valsyz::jobs::{self, Coherent, Resolve, Saturate, Solve};
use valsyz::prelude::*;

/// An element stands for its class.
#[derive(Clone)]
struct Quotient<P: Ring> {
    inner: P,
    relation: P::Element,
}

type Over<P> = Matrix<Element<P>>;

impl<P: Solve> Quotient<P> {
    /// `matrix` beside the relation times the identity.
    fn with_relations(&self, matrix: &Over<P>) -> Result<Over<P>> {
        let identity = Matrix::identity(&self.inner, matrix.row_count());
        matrix.beside(&identity.scaled(&self.inner, &self.relation))
    }
}

impl<P: Solve> Ring for Quotient<P> {
    type Element = P::Element;

    fn zero(&self) -> P::Element {
        self.inner.zero()
    }
    fn one(&self) -> P::Element {
        self.inner.one()
    }
    fn add(&self, a: &P::Element, b: &P::Element) -> P::Element {
        self.inner.add(a, b)
    }
    fn neg(&self, a: &P::Element) -> P::Element {
        self.inner.neg(a)
    }
    fn mul(&self, a: &P::Element, b: &P::Element) -> P::Element {
        self.inner.mul(a, b)
    }
    fn is_zero(&self, a: &P::Element) -> bool {
        let [relation, a] = [&self.relation, a].map(|f| Matrix::from_fn(1, 1, |_, _| f.clone()));
        a.is_zero(&self.inner) || jobs::solve(&self.inner, &relation, &a).unwrap().found().is_some()
    }
}

impl<P: Solve> Saturate for Quotient<P> {
    type Round = ();

    fn run_saturate(&self, a: &Over<P>, options: &Options) -> Result<Outcome<P::Element, ()>> {
        let saturated = self.inner.run_saturate(&self.with_relations(a)?, options)?;
        Ok(Outcome::new(saturated.into_matrix(), Vec::new()))
    }
}

impl<P: Solve> Coherent for Quotient<P> {
    fn run_syzygies(&self, a: &Over<P>, options: &Options) -> Result<Outcome<P::Element, ()>> {
        let relations = self.with_relations(&a.column_range(0..0))?;
        let all = self.inner.run_modulo(
            [a, &relations, &Matrix::identity(&self.inner, a.column_count())],
            options,
        )?;
        Ok(Outcome::new(self.shorten(all, options)?, Vec::new()))
    }
    fn require_options(&self, options: &Options) -> Result<()> {
        self.inner.require_options(options)
    }
    fn is_integral(&self, entry: &P::Element) -> bool {
        self.inner.is_integral(entry)
    }
}

impl<P: Solve> Solve for Quotient<P> {
    fn run_solve(
        &self,
        a: &Over<P>,
        b: &Over<P>,
        options: &Options,
    ) -> Result<Solution<P::Element>> {
        Ok(match self.inner.run_solve(&self.with_relations(a)?, b, options)? {
            Solution::Found(y) => Solution::Found(y.row_range(0..a.column_count())),
            outside => outside,
        })
    }
    fn quotient_chains_end(&self) -> bool {
        self.inner.quotient_chains_end()
    }
}

impl<P: Solve> Resolve for Quotient<P> {}

#[test]
fn wrappers_stack_and_have_the_derived_jobs() {
    // The group ring of Z/2 over Z/8, as Z[x, 1/x] modulo x² − 1 and then modulo 8.
    let laurent = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
    let m = |text| laurent.parse_matrix(text).unwrap();
    let relation = laurent.parse_element("x - 1/x").unwrap();
    let group_ring = Quotient { inner: laurent.clone(), relation };
    let ring = &Quotient { relation: laurent.integer(8), inner: group_ring };
    let spans = |found: Result<_>, text| jobs::same_span(ring, &found.unwrap(), &m(text)).unwrap();

    assert!(spans(jobs::syzygies(ring, &m("[x - 1]")), "[x + 1]"));
    assert!(!spans(jobs::syzygies(ring, &m("[x - 1]")), "[2*x + 2]"));
    assert!(spans(jobs::modulo(ring, &m("[2]"), &m("[x - 1]")), "[4, x - 1]"));
    assert!(spans(jobs::intersect(ring, &m("[x - 1]"), &m("[x + 1]")), "[4*x + 4]"));
    assert!(spans(jobs::quotient(ring, &m("[0]"), &m("[2]")), "[4]"));
    assert!(spans(jobs::quotient_by(ring, &m("[0]"), &m("[2, x - 1]")), "[4*x + 4]"));
    assert!(spans(jobs::saturate_by(ring, &m("[0]"), &m("[x - 1]")), "[1]"));
    assert!(
        ring.power_lies_in(&m("[0]"), &laurent.integer(2), &m("[1]"), &Options::new()).unwrap()
    );
    let kernel = jobs::kernel_of_map(ring, &m("[2]"), &m("[x + 1]"), &m("[x + 1]")).unwrap();
    assert!(spans(Ok(kernel.unwrap().into_parts().0), "[4, x + 1]"));
    assert!(matches!(jobs::groebner_basis(ring, &m("[2]")), Err(valsyz::Error::Unsupported(_))));
}

#[test]
fn a_resolution_that_does_not_end_is_given_up() {
    let inner = PolyRing::new(FiniteField::new(5).unwrap(), "x");
    let [x, unit] = ["[x]", "[x + 1]"].map(|text| inner.parse_matrix(text).unwrap());
    let ring = &Quotient { relation: inner.parse_element("x^2").unwrap(), inner };
    assert_eq!(jobs::resolve(ring, &unit).unwrap().len(), 1);
    assert!(matches!(jobs::resolve(ring, &x), Err(valsyz::Error::Limit(_))));
}
