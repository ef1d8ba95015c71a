//! `initial` over custom domains that have `Residues`, but no model and no `small_remainder`. The dynamic interface
//! does not take their residues, so these tests use the typed one.

use valsyz_multivar::MultiRing;
use valsyz_text::{Notation, Text};
use valsyz_valuation::{FiniteField, NumberField, Primes, Residues, Zp};

use super::*;
use crate::custom::Opaque;

/// The initial module over the custom twin of a shipped domain, as text.
fn over_twin<D>(domain: D, text: &str, weights: &[Weight]) -> Result<String, ComputeError>
where
    D: Primes + Notation + Residues<ResidueField: Notation>,
{
    let ring = MultiRing::new(Opaque(domain), &["x", "y"]);
    let (special, basis) =
        valsyz_fibres::initial(&ring, &ring.parse_matrix(text).unwrap(), weights)?;
    Ok(special.display(&basis).to_string())
}

fn agrees_with_shipped<D>(g: &mut Gen, typed: D, domain: Domain)
where
    D: Primes + Notation + Residues<ResidueField: Notation>,
{
    for denominator in [1, 2, 3, 4] {
        let drawn = mixed(g, domain, &[2]);
        let (a, (_, weights)) = (drawn.over(domain.0), drawn.weights(g, denominator));
        // Either of a and −a may serve as the square root of the element of value 1.
        let conjugate = a.ring().parse_matrix(&drawn.text().replace('a', "(-a)")).unwrap();
        let expected =
            [&a, &conjugate].map(|it| initial(it, &weights, &Options::new()).unwrap().to_string());
        let found = over_twin(typed.clone(), &drawn.text(), &weights).unwrap();
        assert!(expected.contains(&found), "{} {weights:?}: {found}", shown(&a));
    }
}

#[test]
fn the_residue_characteristic_has_the_value_one() {
    for_seeds(4, |g| agrees_with_shipped(g, Zp::new(5).unwrap(), RANK_ONE[1]));
}

#[test]
fn a_domain_may_be_ramified_over_its_element_of_value_one() {
    fn root_three() -> impl Primes + Notation + Residues<ResidueField: Notation> {
        NumberField::new("a", [-3, 0, 1]).unwrap().localised(3).unwrap()
    }
    // All three terms weigh 1, and a²/3 has the residue 1.
    let found =
        over_twin(root_three(), "[x^2 + a*x*y - 3*y^2]", &["1/2".parse().unwrap(), 0.into()]);
    assert_eq!(found.unwrap(), "[[x^2+x*y-y^2]]");
    for_seeds(4, |g| {
        agrees_with_shipped(g, root_three(), ("NumberField(a^2-3)_(3)", ["1", "a-1", "a", "3"]))
    });
}

#[test]
fn in_equal_characteristic_weights_need_an_element_of_value_one() {
    let domain = FiniteField::new(3).unwrap().laurent("t");
    assert_eq!(over_twin(domain.clone(), "[t*x + t^2*y]", &[0.into(); 2]).unwrap(), "[[x]]");
    let refusal = over_twin(domain, "[t*x + t^2*y]", &[1.into(), 0.into()]).unwrap_err();
    assert!(matches!(&refusal, ComputeError::Unsupported(what) if what.contains("of_value_one")));
}
