//! A `ValuationRing` that states its primes, against the shipped domain with the same valuation.

use valsyz::polyvec::MatrixRecipe;
use valsyz::prelude::*;
use valsyz::valuation::unstable::seeded;
use valsyz::valuation::{Local, Valuation, Value};
use valsyz::{Error, jobs};

/// The order at the place with this number.
fn order<W: Valuation>(shipped: &Local<W>, a: &Element<Local<W>>, place: usize) -> i64 {
    shipped.valuation(a).unwrap().coordinate(place).0
}

/// Whether the two domains decide the same questions on the columns of `recipe`.
fn agree<W: Valuation, V>(shipped: &Local<W>, own: &V, recipe: &MatrixRecipe) -> bool
where
    V: Primes<Element = Element<Local<W>>>,
{
    let (known, ring) = (PolyRing::new(shipped.clone(), "x"), PolyRing::new(own.clone(), "x"));
    let a = recipe.matrix(shipped, &shipped.uniformisers());
    let saturated = saturate(&known, &a).unwrap();
    let longer = saturated.beside(&a).unwrap();
    let is_member = |solution: Solution<_>| solution.found().is_some();
    let bases_agree = || {
        let [own, known_basis] =
            [groebner_basis(&ring, &a), groebner_basis(&known, &a)].map(Result::unwrap);
        own.shape() == known_basis.shape()
            && reduce(&known, &own, &a).unwrap().is_zero(&known)
            && reduce(&ring, &a, &known_basis).unwrap().is_zero(&ring)
    };
    is_member(solve(&ring, &a, &saturated).unwrap())
        == is_member(solve(&known, &a, &saturated).unwrap())
        && is_member(solve(&ring, &saturated, &a).unwrap())
        && verify_saturation(&ring, &a, &longer).unwrap().is_right()
        && verify_saturation(&ring, &a, &a) == verify_saturation(&known, &a, &a)
        && (own.rank() > 1 || bases_agree())
}

#[test]
fn rank_one_has_solve_verify_and_groebner_bases() {
    fn holds(recipe: MatrixRecipe) -> bool {
        let (at_three, at_t) = (Zp::new(3).unwrap(), FiniteField::new(5).unwrap().laurent("t"));
        let first = ValuationRing::new(at_three.fractions().clone(), |a| order(&at_three, a, 0));
        let second = ValuationRing::new(at_t.fractions().clone(), |a| at_t.valuation(a).unwrap());
        agree(&at_three, &first.with_rank(1).unwrap(), &recipe)
            && agree(&at_t, &second.with_rank(1).unwrap(), &recipe)
    }
    seeded(20).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn pairs_of_integers_show_the_prime_in_the_middle() {
    let lex = FiniteField::new(7).unwrap().lex("s", "t");
    let pair = |a: &_| (order(&lex, a, 0), order(&lex, a, 1));
    let v = ValuationRing::new(lex.fractions().clone(), pair).with_rank(2).unwrap();
    laws::check_domain(&v, &lex.uniformisers()).unwrap();
    laws::check_primes(&v, &lex.uniformisers()).unwrap();

    // 1 + t·x is a unit modulo t³, but not modulo s.
    let line = PolyRing::new(v.clone(), "x");
    let m = |text| line.parse_matrix(text).unwrap();
    assert!(same_span(&line, &m("[1 + t*x, t^3]"), &m("[1]")).unwrap());
    assert!(!same_span(&line, &m("[1 + t*x, s]"), &m("[1]")).unwrap());
    assert!(matches!(groebner_basis(&line, &m("[s]")), Err(Error::Unsupported(_))));

    let plane = MultiRing::new(v, &["x", "y"]);
    let m = |text| plane.parse_matrix(text).unwrap();
    let judge = |answer| jobs::verify_saturation(&plane, &m("[s]"), &m(answer));
    assert_eq!(judge("[1 + t*x*y, t^3]"), Ok(Verdict::Right));
    assert_eq!(judge("[1 + t*x*y, s]"), Ok(Verdict::Wrong(Fault::NotSaturated)));
    // Without the primes these answers are left open, and a refused option is not taken for that.
    let (a, open) = (m("[s]"), m("[1 + t*x*y, s]"));
    assert!(matches!(verify_saturation(&plane, &a, &open), Err(Error::Unsupported(_))));
    let paper = Options::new().with_algorithm(Algorithm::Paper);
    let refusal = saturate_with(&plane, &a, &paper).unwrap_err();
    assert_eq!(jobs::verify_saturation_with(&plane, &a, &open, &paper), Err(refusal));

    let torus = LaurentRing::new(plane);
    let m = |text| torus.parse_matrix(text).unwrap();
    let judge = |answer| verify_saturation(&torus, &m("[s]"), &m(answer));
    assert_eq!(judge("[1 + t*x*y, t^3]"), Ok(Verdict::Right));
    assert_eq!(judge("[1 + t*x*y, s]"), Ok(Verdict::Wrong(Fault::NotSaturated)));
}

#[test]
fn a_rank_that_the_values_do_not_bear_out_is_refused() {
    let lex = Rationals::new().lex("s", "t");
    let field = || lex.fractions().clone();
    let pairs = ValuationRing::new(field(), |a| (order(&lex, a, 0), order(&lex, a, 1)));
    let opaque = ValuationRing::new(field(), |a| lex.valuation(a).unwrap());
    assert!(matches!(pairs.with_rank(1), Err(Error::Unsupported(_))));
    for rank in [0, 2] {
        assert!(matches!(opaque.clone().with_rank(rank), Err(Error::Unsupported(_))));
    }

    let v = opaque.with_primes(2, |value: &Value| if value.coordinate(0).0 > 0 { 1 } else { 2 });
    laws::check_primes(&v, &lex.uniformisers()).unwrap();
    let [s, t] = &lex.uniformisers()[..] else { unreachable!() };
    assert!(v.is_zero(&v.modulo_prime(1, s)) && !v.is_zero(&v.modulo_prime(1, t)));
}
