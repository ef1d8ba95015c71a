//! Domains that reach the engine: by a model, or by a shipped fraction field.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use valsyz_control::Progress;

use crate::custom::is_right_over;
use crate::wrapped::Wrapped;
use crate::*;

type MakeModel = fn(&AnyLocal) -> Option<Model<'_, AnyFraction>>;

/// The maps that leave each element as it is.
pub fn same_elements<'a>(shipped: Tower) -> Option<Model<'a, AnyFraction>> {
    Some(Model::new(shipped.into_domain(), |a: &AnyFraction| Some(a.clone()), Clone::clone))
}

fn modelled(v: &AnyLocal, model: MakeModel) -> Wrapped {
    Wrapped { model, ..Wrapped::new(v) }
}

fn uses_primes<V: ValuationDomain>(v: &V, a: &PolyMatrix<V>, algorithm: Algorithm) -> bool {
    let seen = Arc::new(AtomicBool::new(false));
    let flag = seen.clone();
    let options = with(algorithm).with_observer(move |progress: Progress| {
        flag.fetch_or(progress.stage() == "primes", Ordering::Relaxed);
        ControlFlow::Continue(())
    });
    syzygies_with(&PolyRing::new(v.clone(), "x"), a, &options).unwrap();
    seen.load(Ordering::Relaxed)
}

#[test]
fn a_model_gives_the_answers_of_the_shipped_domain() {
    let towers = [localised(3), field(0).adjoin("t"), field(7).adjoin("t").adjoin("s"), field(0)];
    for v in towers.map(Tower::into_domain) {
        let user = modelled(&v, |v| same_elements(v.definition().clone()));
        assert_eq!(laws::check_domain(&user, &v.uniformisers()), Ok(()));
        let pi = v.uniformisers().pop().unwrap_or_else(|| v.one());
        let a = seeded_matrix(&v, (1, 3, 2), &pi, 4);
        let m = unsaturated(&v, &seeded_matrix(&v, (3, 2, 1), &v.one(), 0), &pi);
        let (ring, shipped) = (PolyRing::new(user, "x"), PolyRing::new(v, "x"));
        assert_eq!(syzygies(&ring, &a), syzygies(&shipped, &a));
        assert_eq!(saturate(&ring, &m), saturate(&shipped, &m));
        assert_eq!(certify_saturation(&ring, &m, &m), certify_saturation(&shipped, &m, &m));
    }
}

#[test]
fn the_engine_runs_on_input_from_the_subring_and_never_under_generic() {
    let v = localised(3).into_domain();
    let of_integers = modelled(&v, |v| {
        let whole =
            |a: &AnyFraction| v.fractions().ring().is_one(a.denominator()).then(|| a.clone());
        Some(Model::new(v.clone(), whole, Clone::clone))
    });
    let a = seeded_matrix(&v, (1, 3, 6), &v.integer(3), 4);
    let half = v.quotient(&v.one(), &v.integer(2)).unwrap();
    assert!(uses_primes(&of_integers, &a, Algorithm::Auto));
    assert!(!uses_primes(&of_integers, &a, Algorithm::Generic));
    let outside = a.map(|f| f.add(&v, &Poly::constant(&v, half.clone())));
    assert!(!uses_primes(&of_integers, &outside, Algorithm::Auto));
}

#[test]
fn a_wrong_model_breaks_a_law_and_ends_in_an_error() {
    let at_three: [MakeModel; 5] = [
        |_| same_elements(localised(5)),
        |_| same_elements(field(0)),
        // Inverse to each other, but not homomorphisms.
        |v| Some(Model::new(v.clone(), |a| Some(v.neg(a)), |a| v.neg(a))),
        // Not inverse.
        |v| Some(Model::new(v.clone(), |a: &AnyFraction| Some(a.clone()), |a| v.add(a, a))),
        // Only the low digits come back, as through a word.
        |v| {
            let word = v.pow(&v.integer(3), 4);
            let raise = move |a: &_| v.small_remainder(a, &word).unwrap();
            Some(Model::new(v.clone(), |a: &AnyFraction| Some(a.clone()), raise))
        },
    ];
    let mut cases: Vec<_> = at_three.map(|model| (localised(3), model)).into();
    // No coefficient shows the prime, but the residues of the basis over Q are dependent.
    cases.push((localised(1009), |_| same_elements(field(0))));
    cases.push((localised(1009).adjoin("t"), |_| same_elements(field(0).adjoin("t"))));
    for (tower, model) in cases {
        let v = tower.into_domain();
        let user = modelled(&v, model);
        let broken = laws::check_domain(&user, &v.uniformisers()).unwrap_err();
        assert!(broken.law().contains("model"), "{broken}");

        let ring = PolyRing::new(user, "x");
        // The columns agree modulo 1009.
        let m = matrix(&ring, &[&[&[1, 1], &[1, 1010]], &[&[2, 1], &[2, 1]], &[&[1], &[1]]]);
        // Shortening would saturate at 1009 too, and give a right answer by chance.
        let found = saturate_with(&ring, &m, &shortened(Shortening::Never));
        assert!(matches!(found, Err(Error::Inconsistent(_))), "{broken}");
        assert_ne!(certify_saturation(&ring, &m, &m), Ok(Verdict::Right), "{broken}");
    }
}

#[test]
fn a_model_that_is_wrong_on_some_long_elements_only_ends_in_an_error() {
    fn flipped(v: &AnyLocal, a: &AnyFraction) -> AnyFraction {
        let is_hit = v.size(a) > 200 && a.numerator().constant() % 17 == Int::from(0);
        if is_hit { v.neg(a) } else { a.clone() }
    }
    let v = localised(3).into_domain();
    let user =
        modelled(&v, |v| Some(Model::new(v.clone(), |a| Some(flipped(v, a)), |a| flipped(v, a))));
    let a = seeded_matrix(&v, (4, 8, 4), &v.one(), 0);
    assert!(matches!(syzygies(&PolyRing::new(user, "x"), &a), Err(Error::Inconsistent(_))));
}

/// The fractions of `v`, valued by the least of `weight` on the terms.
fn by_terms(
    v: &AnyLocal,
    weight: impl Fn(&[usize], &Int) -> (i64, i64) + Clone + Send + Sync,
) -> impl ValuationDomain<Element = AnyFraction> {
    let ring = v.fractions().ring().clone();
    let least = move |f: &_| {
        let mut values = Vec::new();
        ring.for_each_term(f, |exponents, c| values.push(weight(exponents, c)));
        values.into_iter().min().unwrap()
    };
    ValuationRing::new(v.fractions().clone(), move |f: &AnyFraction| {
        let ((a, b), (c, d)) = (least(f.numerator()), least(f.denominator()));
        (a - c, b - d)
    })
}

/// The order of the terms, as the shipped domain on the same field has it.
fn lexicographic(exponents: &[usize], c: &Int) -> (i64, i64) {
    match *exponents {
        [] => (0, c.trailing_zeros().unwrap() as i64),
        [t] => (0, t as i64),
        [s, t, ..] => (s as i64, t as i64),
    }
}

#[test]
fn a_valuation_on_a_shipped_field_gets_the_modular_kernel() {
    fn holds(wide: MatrixRecipe<1, 3, 2>, tall: MatrixRecipe<3, 2, 1>, choice: u8) -> bool {
        let towers = [localised(2), field(0).adjoin("t"), field(7).adjoin("t").adjoin("s")];
        let v = towers[usize::from(choice % 3)].clone().into_domain();
        let generators = v.uniformisers();
        let a = wide.matrix(&v, &generators);
        let m = unsaturated(&v, &tall.matrix(&v, &generators), &generators[0]);
        is_right_over(by_terms(&v, lexicographic), &v, [&a, &m], &Options::new())
    }
    seeded(15).quickcheck(holds as fn(_, _, _) -> bool);

    let v = localised(2).into_domain();
    let (user, a) = (by_terms(&v, lexicographic), seeded_matrix(&v, (1, 3, 6), &v.one(), 0));
    assert!(uses_primes(&user, &a, Algorithm::Auto) && !uses_primes(&user, &a, Algorithm::Generic));
}

/// No shipped domain has these valuations, so the judge is the certificate without the engine.
#[test]
fn weights_and_other_places_give_certified_bases() {
    fn agrees<V: ValuationDomain>(
        v: V,
        generators: &[V::Element],
        recipe: &MatrixRecipe<3, 2, 1>,
    ) -> bool {
        let m = unsaturated(&v, &recipe.matrix(&v, generators), &generators[0]);
        let ring = PolyRing::new(v, "x");
        let basis = saturate(&ring, &m).unwrap();
        certify_saturation_with(&ring, &m, &basis, &with(Algorithm::Generic)) == Ok(Verdict::Right)
            && certify_saturation(&ring, &m, &m) == Ok(Verdict::Wrong(Fault::NotSaturated))
    }
    fn weighted(v: &AnyLocal) -> impl ValuationDomain<Element = AnyFraction> {
        by_terms(v, |e, _| (0, 2 * e[0] as i64 + 3 * e[1] as i64))
    }
    /// The order at t² + 1, which is irreducible modulo 7.
    fn at_a_quadratic(v: &AnyLocal) -> (impl ValuationDomain<Element = AnyFraction>, AnyFraction) {
        let pi = v.add(&v.pow(&v.uniformisers()[0], 2), &v.one());
        let (ring, whole) = (v.fractions().ring().clone(), pi.numerator().clone());
        let order = move |f: &_| {
            std::iter::successors(ring.div_exact(f, &whole), |g| ring.div_exact(g, &whole)).count()
                as i64
        };
        let valuation = move |f: &AnyFraction| order(f.numerator()) - order(f.denominator());
        (ValuationRing::new(v.fractions().clone(), valuation), pi)
    }
    fn domains() -> [AnyLocal; 2] {
        [field(7).adjoin("t").adjoin("s"), field(7).adjoin("t")].map(Tower::into_domain)
    }
    fn holds(recipe: MatrixRecipe<3, 2, 1>) -> bool {
        let [plane, line] = &domains();
        let (v, pi) = at_a_quadratic(line);
        agrees(weighted(plane), &plane.uniformisers(), &recipe)
            && agrees(v, &[pi, line.uniformisers()[0].clone()], &recipe)
    }
    seeded(6).quickcheck(holds as fn(_) -> bool);

    let [plane, line] = &domains();
    let (v, pi) = at_a_quadratic(line);
    assert_eq!(laws::check_domain(&weighted(plane), &plane.uniformisers()), Ok(()));
    assert_eq!(laws::check_domain(&v, &[pi, line.uniformisers()[0].clone()]), Ok(()));
}
