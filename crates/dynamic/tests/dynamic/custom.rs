//! A domain that valsyz does not ship, with no model and none of the optional methods.

use valsyz_dynamic::unstable::CustomElement;
use valsyz_dynamic::*;
use valsyz_text::Notation;
use valsyz_valuation::{Element, Primes, Rationals, Residues, Ring, ValuationDomain, Zp};

/// A shipped domain, of which only the required methods, the primes and the residues are shown.
#[derive(Clone)]
pub struct Opaque<D>(pub D);

#[derive(Clone, Debug)]
pub struct Number<E>(E);

impl<E: std::fmt::Debug + Send + Sync + 'static> CustomElement for Number<E> {}

impl<D: Ring> Ring for Opaque<D> {
    type Element = Number<Element<D>>;

    fn zero(&self) -> Self::Element {
        Number(self.0.zero())
    }
    fn one(&self) -> Self::Element {
        Number(self.0.one())
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Number(self.0.add(&a.0, &b.0))
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        Number(self.0.neg(&a.0))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Number(self.0.mul(&a.0, &b.0))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.0.is_zero(&a.0)
    }
}

impl<D: ValuationDomain> ValuationDomain for Opaque<D> {
    fn is_unit(&self, a: &Self::Element) -> bool {
        self.0.is_unit(&a.0)
    }
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.0.quotient(&a.0, &b.0).map(Number)
    }
}

impl<D: Primes> Primes for Opaque<D> {
    fn rank(&self) -> usize {
        self.0.rank()
    }
    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element {
        Number(self.0.modulo_prime(height, &a.0))
    }
}

impl<D: Residues> Residues for Opaque<D> {
    type ResidueField = D::ResidueField;

    fn residue_field(&self) -> D::ResidueField {
        self.0.residue_field()
    }
    fn residue(&self, a: &Self::Element) -> Element<D::ResidueField> {
        self.0.residue(&a.0)
    }
}

impl<D: ValuationDomain + Notation> Notation for Opaque<D> {
    fn name(&self) -> String {
        "V".into()
    }
    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        self.0.symbols().into_iter().map(|(name, a)| (name, Number(a))).collect()
    }
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.quotient(a, b)
    }
    fn spell(&self, a: &Self::Element) -> String {
        self.0.spell(&a.0)
    }
}

/// The ring of this name, where `V0` is a custom Q, `V1` a custom Z_(2), and `V2` a custom Lex(Z_(2), t).
pub fn ring(domain: &str, variables: &str) -> Result<AnyRing> {
    let (over_q, at_two) = (|| format!("Q{variables}").parse::<AnyRing>(), Zp::new(2)?);
    match domain {
        "V0" => over_q()?.with_domain(Opaque(Rationals::new())),
        "V1" => over_q()?.with_domain(Opaque(at_two)),
        "V2" => over_q()?.with_domain(Opaque(at_two.laurent("t"))),
        _ => format!("{domain}{variables}").parse(),
    }
}

#[test]
fn a_custom_ring_is_no_other_ring() {
    let [first, second, shipped] = ["V1", "V2", "Q"].map(|it| ring(it, "[x]").unwrap());
    assert_eq!(first.to_string(), "V[x]");
    let a = first.parse_matrix("[x]").unwrap();
    for other in [second, shipped] {
        let outcome = intersect(&a, &other.parse_matrix("[x]").unwrap(), &Options::new());
        assert!(matches!(outcome, Err(Error::DifferentRings { .. })));
    }
}

#[test]
fn verify_in_several_variables_uses_the_primes_of_a_custom_domain() {
    let ring = ring("V2", "[x,y]").unwrap();
    let judge = |answer| {
        let [a, answer] = ["[t]", answer].map(|text| ring.parse_matrix(text).unwrap());
        verify_saturation(&a, &answer, &Options::new()).unwrap()
    };
    // 1 + 2xy is a unit modulo 8, and modulo the maximal ideal, but not modulo t.
    assert_eq!(judge("[1 + 2*x*y, 8]"), Verdict::Right);
    assert_eq!(judge("[1 + 2*x*y, t]"), Verdict::Wrong(Fault::NotSaturated));
}
