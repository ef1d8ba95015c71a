//! Finite fields, number fields and Z[a] at a prime.

use valsyz_valuation::unstable::seeded;
use valsyz_valuation::*;

fn root<S: Extensible>(v: &Extension<S>) -> Element<Extension<S>> {
    v.element([v.base().zero(), v.base().one()])
}

fn with_integers<S: Extensible>(v: &Extension<S>, list: &[i64]) -> Element<Extension<S>> {
    v.element(list.iter().map(|&c| v.base().integer(c)))
}

fn keeps_the_laws<S: Extensible + Residues<ResidueField: Extensible>>(
    v: &Extension<S>,
    others: &[Element<Extension<S>>],
) {
    let generators = [&[root(v)], others].concat();
    let checks =
        [laws::check_domain, laws::check_valuation, laws::check_residues, laws::check_primes];
    checks.iter().for_each(|check| check(v, &generators).unwrap_or_else(|it| panic!("{v}: {it}")));
}

/// A minimal polynomial, p, g, and the ramification index at (p, g(a)).
type Prime = (&'static [i64], u64, &'static [i64], i64);

const PRIMES: [Prime; 9] = [
    (&[1, 0, 1], 2, &[1, 1], 2),
    (&[1, 0, 1], 3, &[1, 0, 1], 1),
    (&[1, 0, 1], 5, &[-2, 1], 1),
    (&[-3, 0, 0, 1], 3, &[0, 1], 3),
    (&[1, 1, 1, 1, 1], 5, &[-1, 1], 4),
    // Split, with a residue field of degree 2.
    (&[-2, 0, 0, 1], 5, &[-1, -2, 1], 1),
    // Split and ramified.
    (&[-1, -1, 0, 1], 23, &[-10, 1], 2),
    // Z[ζ₁₂] at 2: ramified, with a residue field of degree 2.
    (&[1, 0, -1, 0, 1], 2, &[1, 1, 1], 2),
    // A prime that no word holds a product of.
    (&[1, 0, 1], (1 << 61) - 1, &[1, 0, 1], 1),
];

fn at((f, p, g, _): Prime) -> Extension<Zp> {
    NumberField::new("a", f).unwrap().localised_at(p, g).unwrap()
}

#[test]
fn fields_and_their_parameters_keep_the_laws() {
    fn with_parameters<R: Ufd>(k: Extension<Local<Trivial<R>>>) {
        let (laurent, lex, puiseux) = (k.laurent("t"), k.lex("s", "t"), k.puiseux("t"));
        keeps_the_laws(&k, &[]);
        keeps_the_laws(&laurent, &[laurent.element(laurent.base().uniformisers())]);
        let parameters = lex.base().uniformisers().into_iter().map(|t| lex.element([t]));
        keeps_the_laws(&lex, &parameters.collect::<Vec<_>>());
        keeps_the_laws(&puiseux, &[puiseux.element(puiseux.base().power(1, 2))]);
    }
    with_parameters(FiniteField::new(3).unwrap().extension("a", [1, 0, 1]).unwrap());
    keeps_the_laws(&NumberField::new("a", [-1, -1, 0, 0, 0, 1]).unwrap(), &[]);
    let modulus = [1, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1];
    keeps_the_laws(&FiniteField::new(2).unwrap().extension("a", modulus).unwrap(), &[]);
}

#[test]
fn each_kind_of_prime_keeps_the_laws() {
    for prime @ (_, p, g, e) in PRIMES {
        let v = at(prime);
        let (p, g) = (v.integer(p as i64), with_integers(&v, g));
        keeps_the_laws(&v, &[p.clone(), g.clone()]);
        assert_eq!(v.valuation(&p).unwrap().coordinate(0), (1, 1));
        assert!(e == 1 || v.valuation(&g).unwrap().coordinate(0) == (1, e));
    }
    let other_back_end = Rationals::<NumBigint>::default().extension("a", [1, 0, 1]).unwrap();
    let v = other_back_end.localised_at(5, [2, 1]).unwrap();
    keeps_the_laws(&v, &[with_integers(&v, &[2, 1])]);
}

#[test]
fn a_remainder_depends_only_on_the_class() {
    fn holds(
        recipes: (ElementRecipe, ElementRecipe, ElementRecipe),
        choice: u8,
        depth: u8,
    ) -> bool {
        let prime @ (_, p, g, _) = PRIMES[usize::from(choice) % PRIMES.len()];
        let v = at(prime);
        let generators = [root(&v), v.integer(p as i64), with_integers(&v, g)];
        let m = v.pow(&v.add(&generators[1], &generators[2]), 1 + u64::from(depth % 40));
        let a = recipes.0.quotient(&recipes.1, &v, &generators);
        let b = v.add(&a, &v.mul(&m, &recipes.2.quotient(&recipes.1, &v, &generators)));
        v.small_remainder(&a, &m).is_some_and(|r| {
            v.divides(&m, &v.sub(&a, &r))
                && v.small_remainder(&b, &v.small_associate(&m)) == Some(r)
        })
    }
    seeded(100).quickcheck(holds as fn(_, _, _) -> bool);
}

#[test]
fn the_two_primes_above_five_differ() {
    let gaussian = NumberField::new("i", [1, 0, 1]).unwrap();
    let [v, w] = [-2, 2].map(|c| gaussian.localised_at(5, [c, 1]).unwrap());
    let a = v.mul(&v.pow(&with_integers(&v, &[-2, 1]), 100), &with_integers(&v, &[2, 1]));
    assert_eq!([&v, &w].map(|it| it.valuation(&a).unwrap().coordinate(0).0), [100, 1]);
    // 1/(i + 2) = (2 − i)/5.
    let inverse = v.quotient(&v.one(), &with_integers(&v, &[2, 1])).unwrap();
    assert!(v.is_unit(&inverse) && !w.contains(&inverse));
    assert_eq!(v.residue(&inverse), v.residue_field().integer(4));
    assert_eq!(v.to_string(), "NumberField(i^2+1)_(5, i-2)");
}

#[test]
fn each_refusal_has_its_type() {
    let field = |f: &[i64]| NumberField::new("a", f);
    for f in [&[][..], &[3], &[-1, 0, 1], &[1, 0, 2], &[1, 2, 1], &[0, 0, 1]] {
        assert!(matches!(field(f), Err(Error::MinimalPolynomial(_))), "{f:?}");
    }
    assert!(matches!(field(&[1; MAX_EXTENSION_DEGREE + 2]), Err(Error::Limit(_))));
    let root_five = field(&[-5, 0, 1]).unwrap();
    assert!(matches!(root_five.localised(4), Err(Error::NotPrime(_))));
    assert!(matches!(root_five.localised(2), Err(Error::NotAValuationRing(_))));
    for refused in [root_five.localised(11), root_five.localised_at(11, [1, 1])] {
        assert!(matches!(refused, Err(Error::PrimeIdeal(_))));
    }
    assert!(field(&[-1, -1, 1]).unwrap().localised(2).is_ok());
}
