//! Tests of the reader and the printer, through the public interface.

mod derived_rings;
mod encodings;
mod entries;
mod errors;
mod forms;
mod laurent;
mod limits;
mod orders;
mod pastes;
mod printing;
mod rings;
mod round_trip;
mod sessions;
mod transcripts;
mod warnings;

use quickcheck::{Gen, Testable};
use valsyz_text::{Format, Printer, Text};
use valsyz_valuation::unstable::{AnyLocal, Tower, seeded};
use valsyz_valuation::{PolyRing, PrimeField, Zp};

/// Q for 0, and otherwise GF(p), with these parameters, the coarsest first. All have one type, so that
/// the reader is compiled once.
fn domain(p: u128, parameters: &[&str]) -> AnyLocal {
    let field = Tower::of_field(PrimeField::new(p).ok());
    parameters.iter().rev().fold(field, |tower, name| tower.adjoin(name)).into_domain()
}

fn z2() -> PolyRing<Zp> {
    PolyRing::new(Zp::new(2).unwrap(), "x")
}

/// The matrix that `text` gives, printed on one line.
fn reread<P: Text>(ring: &P, text: &str) -> String {
    let matrix = ring.parse_matrix(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    ring.display(&matrix).to_string().replace('\n', "")
}

fn printed<P: Text>(ring: &P, text: &str, format: Format) -> String {
    let mut bytes = Vec::new();
    let matrix = ring.parse_matrix(text).unwrap();
    Printer::new(ring).with_format(format).write(&mut bytes, &matrix).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn check(cases: u64, property: impl Testable) {
    seeded(cases).rng(Gen::from_size_and_seed(20, 1)).quickcheck(property);
}
