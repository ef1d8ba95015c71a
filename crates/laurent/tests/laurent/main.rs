//! The jobs over Laurent polynomials.

mod examples;
mod properties;

use valsyz::coherence::{Solve, any_ring};
use valsyz::prelude::*;
use valsyz::rings::PrimeField;
use valsyz::valuation::unstable::{AnyLocal, Tower};

/// Z_(p). It has the type of [`over_field`], so the jobs are compiled once for both.
fn at(p: u32) -> AnyLocal {
    Tower::p_adic(PrimeField::new(p).unwrap()).into_domain()
}

/// Q for 0, and otherwise GF(p), with these parameters, the coarsest first.
fn over_field(p: u32, parameters: &[&str]) -> AnyLocal {
    let field = Tower::of_field(PrimeField::new(p).ok());
    parameters.iter().rev().fold(field, |tower, name| tower.adjoin(name)).into_domain()
}

fn in_x<C: Ring>(base: C) -> LaurentRing<PolyRing<C>> {
    LaurentRing::new(PolyRing::new(base, "x"))
}

fn in_x_and_y(base: AnyLocal, inverted: &[usize]) -> LaurentRing<MultiRing<AnyLocal>> {
    LaurentRing::inverting(MultiRing::new(base, &["x", "y"]), inverted).unwrap()
}

/// Whether `solve` finds a witness, which must then be integral and right.
fn is_member<P: Solve>(ring: &P, a: &Matrix<P::Element>, b: &Matrix<P::Element>) -> bool {
    let Some(y) = any_ring::solve(ring, a, b).unwrap().found() else { return false };
    assert!(ring.require_integral(&y).is_ok() && a.mul(ring, &y).unwrap().equals(ring, b));
    true
}
