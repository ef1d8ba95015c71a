//! The shipped domains keep the laws, and broken ones are caught.

use valsyz_valuation::unstable::{Tower, seeded};
use valsyz_valuation::*;

fn keeps_all_laws<V: Valued + Residues + Primes>(v: &V, generators: &[V::Element]) {
    for check in
        [laws::check_domain, laws::check_valuation, laws::check_residues, laws::check_primes]
    {
        check(v, generators).unwrap_or_else(|broken| panic!("{broken}"));
    }
}

fn local<W: Valuation>(v: Local<W>) {
    keeps_all_laws(&v, &v.uniformisers());
}

fn with_parameters<W: Valuation>(k: Local<W>) {
    local(k.laurent("t"));
    local(k.lex("s", "t"));
    let v = k.puiseux("t");
    keeps_all_laws(&v, &[v.power(1, 2).unwrap(), v.power(2, 3).unwrap()]);
    local(k);
}

#[test]
fn domains_over_q_keep_the_laws() {
    with_parameters(Rationals::new());
}

#[test]
fn domains_over_finite_fields_keep_the_laws() {
    for p in [2, 7, 32003] {
        with_parameters(FiniteField::new(p).unwrap());
    }
}

#[test]
fn a_tower_keeps_the_laws_and_is_a_model_of_its_domain() {
    fn is_a_model<V: Valued<Value = Value, Element: PartialEq>>(
        v: &V,
        generators: &[V::Element],
        recipes: &[ElementRecipe; 2],
    ) -> bool {
        let [a, b] = [(0, 1), (1, 0)].map(|(i, j)| recipes[i].quotient(&recipes[j], v, generators));
        let [a, b] = [v.add(&a, &generators[0]), v.mul(&b, &generators[generators.len() - 1])];
        let model = v.engine_model(&mut [&a, &b].into_iter()).unwrap().unwrap();
        let (w, [x, y]) = (model.domain(), [&a, &b].map(|c| model.lower(c).unwrap()));
        model.raise(w.add(&x, &y)) == Ok(v.add(&a, &b))
            && model.raise(w.mul(&x, &y)) == Ok(v.mul(&a, &b))
            && (v.is_zero(&b) || w.divides(&y, &x) == v.divides(&b, &a))
    }
    fn holds(a: ElementRecipe, b: ElementRecipe) -> bool {
        let mixed = Zp::with_prime(NumBigint::from(3)).unwrap();
        let (lex, puiseux) =
            (FiniteField::new(7).unwrap().lex("s", "t"), Rationals::new().puiseux("t"));
        let roots = [puiseux.power(1, 2).unwrap(), puiseux.power(2, 3).unwrap()];
        let recipes = &[a, b];
        is_a_model(&mixed, &mixed.uniformisers(), recipes)
            && is_a_model(&lex, &lex.uniformisers(), recipes)
            && is_a_model(&puiseux, &roots, recipes)
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
    local(Tower::p_adic(PrimeField::new(3).unwrap()).adjoin("t").into_domain());
}

#[test]
fn p_adic_domains_keep_the_laws_on_both_back_ends() {
    for p in [2, 3, (1u128 << 89) - 1] {
        local(Zp::new(p).unwrap());
        local(Zp::new(p).unwrap().laurent("t"));
        local(Zp::<NumBigint>::with_prime(p.into()).unwrap());
    }
}

#[test]
fn values_and_residues_are_the_documented_ones() {
    let v = Zp::new(3).unwrap().laurent("t");
    let [t, three] = &v.uniformisers()[..] else { panic!("the rank is 2") };
    assert_eq!(three, &v.integer(3));
    let a = v.add(&v.quotient(t, &v.pow(three, 41)).unwrap(), &v.pow(t, 2));
    assert_eq!(v.valuation(&a).unwrap().to_string(), "(1, -41)");
    let half = v.quotient(&v.add(&a, &v.one()), &v.integer(2)).unwrap();
    assert_eq!(v.residue(&half), v.residue_field().integer(2));
    assert!(!v.contains(&v.fractions().inv(&a).unwrap()));

    let v = Rationals::new().puiseux("t");
    let product = v.mul(&v.power(1, 6).unwrap(), &v.power(1, 2).unwrap());
    assert_eq!((product.ramification(), v.valuation(&product).unwrap().coordinate(0)), (3, (2, 3)));
}

#[test]
fn simplifying_clears_what_the_domain_allows() {
    let v = Rationals::new().lex("s", "t");
    let [s, t] = &v.uniformisers()[..] else { panic!("the rank is 2") };
    let unit = v.quotient(&v.add(s, &v.integer(6)), &v.add(t, &v.integer(4))).unwrap();
    let simple = [v.integer(3), v.quotient(s, t).unwrap()];
    let [mut a, mut b] = simple.clone().map(|c| v.mul(&c, &unit));
    v.simplify(&mut [&mut a, &mut b]);
    assert_eq!([a, b], simple);
}

#[test]
fn the_derived_fraction_field_is_the_native_one() {
    fn holds<Z: Integer>(
        recipes: (ElementRecipe, ElementRecipe, ElementRecipe, ElementRecipe),
    ) -> bool {
        let v = Zp::with_prime(Z::from(2u64)).unwrap();
        let k = FractionField::new(v.clone());
        let [a, b, c, d] =
            [recipes.0, recipes.1, recipes.2, recipes.3].map(|r| r.element(&v, &v.uniformisers()));
        let (Some(x), Some(y)) = (k.ratio(&a, &b), k.ratio(&c, &d)) else {
            return v.is_zero(&v.mul(&b, &d));
        };
        let is = |found: Ratio<_>, above| {
            let native = v.fractions().div(&above, &v.mul(&b, &d)).unwrap();
            match found.integral() {
                Some(whole) => *whole == native && v.contains(&native),
                None => {
                    k.inv(&found).unwrap().integral().cloned() == v.fractions().inv(&native)
                        && !v.contains(&native)
                }
            }
        };
        is(k.add(&x, &y), v.add(&v.mul(&a, &d), &v.mul(&b, &c))) && is(k.mul(&x, &y), v.mul(&a, &c))
    }
    seeded(300).quickcheck(holds::<Int> as fn(_) -> bool);
    seeded(300).quickcheck(holds::<NumBigint> as fn(_) -> bool);
}

type Rational = Fraction<Int>;

/// Z_(2) with a unit test and a quotient of the test's choosing.
#[derive(Clone)]
struct Tampered {
    v: Zp,
    is_unit: fn(&Zp, &Fraction<Int>) -> bool,
    quotient: fn(&Zp, &Rational, &Rational) -> Option<Rational>,
}

impl Ring for Tampered {
    type Element = Fraction<Int>;

    fn zero(&self) -> Self::Element {
        self.v.integer(0)
    }
    fn one(&self) -> Self::Element {
        self.v.integer(1)
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.v.add(b, a)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.v.sub(&self.zero(), a)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.v.mul(b, a)
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }
}

impl ValuationDomain for Tampered {
    fn is_unit(&self, a: &Self::Element) -> bool {
        (self.is_unit)(&self.v, a)
    }
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        (self.quotient)(&self.v, a, b)
    }
}

#[test]
fn broken_domains_fail_with_the_law_and_a_small_counterexample() {
    let sound = Tampered { v: Zp::new(2).unwrap(), is_unit: Zp::is_unit, quotient: Zp::quotient };
    let two = [sound.integer(2)];
    assert_eq!(laws::check_domain(&sound, &two), Ok(()));
    let fails = |domain: Tampered, law: &str, at: &[i64]| {
        let broken = laws::check_domain(&domain, &two).unwrap_err();
        assert_eq!(broken.law(), law);
        assert_eq!(
            broken.counterexample(),
            at.iter().map(|&n| format!("{:?}", domain.integer(n))).collect::<Vec<_>>()
        );
    };
    let unit_law = "is_unit(a) says whether quotient(1, a) exists";
    fails(Tampered { is_unit: |v, a| !v.is_zero(a), ..sound.clone() }, unit_law, &[2]);
    fails(Tampered { is_unit: |v, a| v.is_one(&v.mul(a, a)), ..sound.clone() }, unit_law, &[3]);
    fails(
        Tampered { quotient: |v, a, b| v.fractions().div(a, b), ..sound.clone() },
        unit_law,
        &[2],
    );
    fails(
        Tampered { quotient: |v, a, b| v.divides(b, a).then(|| a.clone()), ..sound.clone() },
        "quotient(a, b)*b = a",
        &[2, 2],
    );
    // Z itself: 2 and 3 do not divide each other.
    let whole = |v: &Zp, a: &_, b: &_| v.quotient(a, b).filter(|q| *q.denominator() == 1.into());
    fails(
        Tampered { quotient: whole, ..sound.clone() },
        "quotient(a, b) or quotient(b, a) exists",
        &[3, 2],
    );
}

#[test]
fn the_adapter_needs_a_true_valuation() {
    let two = Zp::new(2).unwrap();
    let order = |a: &Fraction<Int>| two.valuation(a).unwrap().coordinate(0).0;
    let v = ValuationRing::new(Rationals::new(), order);
    assert_eq!(
        laws::check_domain(&v, &[v.integer(2)]).and(laws::check_valuation(&v, &[v.integer(2)])),
        Ok(())
    );
    let v = ValuationRing::new(Rationals::new(), |a: &Fraction<Int>| order(a).min(1));
    assert!(laws::check_domain(&v, &[v.integer(2)]).is_err());
}

#[test]
fn the_shipped_remainders_are_the_low_digits() {
    let v = Zp::new(3).unwrap();
    let half = v.quotient(&v.one(), &v.integer(2)).unwrap();
    assert_eq!(v.small_remainder(&half, &v.integer(9 * 1_000_003)), Some(v.integer(5)));

    let v = FiniteField::new(7).unwrap().laurent("t");
    let t = &v.uniformisers()[0];
    let one_plus = |n| v.add(&v.one(), &v.pow(t, n));
    let series = v.quotient(&one_plus(5), &v.sub(&v.one(), t)).unwrap();
    assert_eq!(v.small_remainder(&series, &v.pow(t, 2)), Some(v.add(&v.one(), t)));
}

#[test]
fn domains_have_names_and_can_be_compared() {
    let (q, k) = (Rationals::new(), FiniteField::new(7).unwrap());
    let [two, three] = [2, 3].map(|p| Zp::new(p).unwrap());
    let names = [
        (q.to_string(), "Q"),
        (two.to_string(), "Z_(2)"),
        (k.laurent("t").to_string(), "GF(7)[t]_(t)"),
        (two.laurent("t").to_string(), "Lex(Z_(2), t)"),
        (q.lex("s", "t").to_string(), "Lex(Q, s, t)"),
        (k.lex("s", "t").fractions().to_string(), "GF(7)(s, t)"),
        (PolyRing::new(q.puiseux("t"), "x").to_string(), "Puiseux(Q, t)[x]"),
        (PolyRing::new(Integers::new(), "x").to_string(), "Z[x]"),
        (three.quotient(&three.integer(-3), &three.integer(2)).unwrap().to_string(), "-3/2"),
    ];
    names.iter().for_each(|(found, expected)| assert_eq!(found, expected));
    assert_eq!(PolyRing::new(two.clone(), "x"), PolyRing::new(Zp::new(2).unwrap(), "x"));
    assert_ne!(two, three);
    assert_ne!(two.puiseux("t"), three.puiseux("t"));
    assert_ne!(q.lex("s", "t"), q.lex("t", "s"));
}
