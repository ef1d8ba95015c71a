//! The engine against the generic path and the published loop, on every shipped domain.

use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_saturation::residual_rank;

use crate::*;

fn on_local<W: Valuation, const ROWS: usize, const COLUMNS: usize, const DEGREE: usize>(
    v: Local<W>,
    recipe: &MatrixRecipe<ROWS, COLUMNS, DEGREE>,
) -> bool {
    let a = recipe.matrix(&v, &v.uniformisers());
    all_paths_agree(&v, &a, &a.transpose())
}

fn prime(choice: u8) -> u128 {
    [2, 2, 3, 2, 5, 3, (1 << 89) - 1][usize::from(choice % 7)]
}

#[test]
fn paths_agree_over_zp() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>, choice: u8) -> bool {
        on_local(Zp::new(prime(choice)).unwrap(), &recipe)
    }
    seeded(20).quickcheck(holds as fn(_, _) -> bool);
}

/// The engine computes on `Int`, so the elements of another back end travel there and back.
#[test]
fn both_back_ends_give_the_same_bases() {
    fn bases<C: Decidable>(base: C, factor: u8, recipe: &MatrixRecipe<2, 4, 2>) -> String
    where
        C::Element: std::fmt::Debug,
    {
        let a = recipe.matrix(&base, &[base.integer(factor.into())]);
        let ring = PolyRing::new(base, "x");
        format!("{:?}", [syzygies(&ring, &a).unwrap(), saturate(&ring, &a.transpose()).unwrap()])
    }
    fn holds(recipe: MatrixRecipe<2, 4, 2>, choice: u8) -> bool {
        let p = 2 + choice % 2;
        bases(Zp::<NumBigint>::with_prime(p.into()).unwrap(), p, &recipe)
            == bases(Zp::new(p).unwrap(), p, &recipe)
            && bases(Integers::<NumBigint>::default(), p, &recipe)
                == bases(Integers::new(), p, &recipe)
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
}

fn small_field(choice: u8) -> Tower {
    field([2, 7, 32003][usize::from(choice % 3)])
}

#[test]
fn paths_agree_over_fields() {
    fn holds(recipe: MatrixRecipe<3, 4, 2>, choice: u8) -> bool {
        [field(0), small_field(choice)].into_iter().all(|k| on_local(k.into_domain(), &recipe))
    }
    seeded(15).quickcheck(holds as fn(_, _) -> bool);
}

type Recipes = (MatrixRecipe<1, 3, 2>, MatrixRecipe<3, 2, 1>);

/// The syzygies of a row, and the saturation of two columns that are [planted](unsaturated) with the
/// last generator. `nontrivial` counts the cases in which their Popov basis is not saturated.
fn with_parameters<V: Primes<Element: PartialEq>>(
    v: &V,
    generators: &[V::Element],
    (row, columns): &Recipes,
    nontrivial: &AtomicUsize,
) -> bool {
    let m = unsaturated(v, &columns.matrix(v, generators), &generators[generators.len() - 1]);
    let popov = span_basis(v, &m, &Options::new()).unwrap();
    if residual_rank(v, &popov).unwrap() < popov.column_count() {
        nontrivial.fetch_add(1, Ordering::Relaxed);
    }
    all_paths_agree(v, &row.matrix(v, generators), &m)
}

#[test]
fn paths_agree_over_laurent_and_puiseux() {
    static NONTRIVIAL: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
    fn holds(recipes: Recipes, choice: u8) -> bool {
        let k = if choice % 4 == 1 { field(0) } else { small_field(choice) };
        let (laurent, puiseux) =
            (k.clone().adjoin("t").into_domain(), k.into_domain().puiseux("t"));
        let roots = [puiseux.power(1, 2).unwrap(), puiseux.power(1, 3).unwrap()];
        with_parameters(&laurent, &laurent.uniformisers(), &recipes, &NONTRIVIAL[0])
            && with_parameters(&puiseux, &roots, &recipes, &NONTRIVIAL[1])
    }
    seeded(10).quickcheck(holds as fn(_, _) -> bool);
    assert!(NONTRIVIAL.iter().all(|count| count.load(Ordering::Relaxed) >= 3), "{NONTRIVIAL:?}");
}

#[test]
fn paths_agree_in_rank_two() {
    static NONTRIVIAL: AtomicUsize = AtomicUsize::new(0);
    fn holds(recipes: Recipes, choice: u8, at_coarse_place: bool) -> bool {
        let v = match choice % 4 {
            0 => field(0).adjoin("t"),
            1 => localised(2),
            _ => small_field(choice).adjoin("t"),
        };
        let v = v.adjoin("s").into_domain();
        let mut generators = v.uniformisers();
        generators.rotate_left(at_coarse_place.into());
        with_parameters(&v, &generators, &recipes, &NONTRIVIAL)
    }
    seeded(10).quickcheck(holds as fn(_, _, _) -> bool);
    assert!(NONTRIVIAL.load(Ordering::Relaxed) >= 3, "{NONTRIVIAL:?}");
}

#[test]
fn a_basis_over_the_integers_is_right_at_each_prime() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>) -> bool {
        let ring = PolyRing::new(Integers::new(), "x");
        // The large primes are found only by splitting.
        let a = recipe.matrix(ring.base(), &[6i64, 1009 * 1013, 1009 * 1009].map(Int::from));
        let (s, m) = (syzygies(&ring, &a).unwrap(), saturate(&ring, &a.transpose()).unwrap());
        let locally = [2u64, 3, 5, 1009, 1013].into_iter().all(|p| {
            let local = PolyRing::new(Zp::new(p).unwrap(), "x");
            let [a, s, m] = [&a, &s, &m]
                .map(|x| x.map(|f| f.map(local.base(), |c| local.base().big_integer(c))));
            certify_syzygies(&local, &a, &s).unwrap().is_right()
                && certify_saturation(&local, &a.transpose(), &m).unwrap().is_right()
        });
        locally
            && certify_syzygies(&ring, &a, &s).unwrap().is_right()
            && verify_syzygies(&ring, &a, &s.beside(&s).unwrap()).unwrap().is_right()
    }
    seeded(8).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn entries_may_have_denominators() {
    let v = Zp::new(2).unwrap();
    let ring = PolyRing::new(v.clone(), "x");
    let whole = matrix(&ring, &[&[&[4], &[0, 2], &[1, 0, 1]]]);
    let divided = whole.map(|f| f.scaled(&v, &v.fractions().inv(&v.integer(24)).unwrap()));
    assert_eq!(syzygies(&ring, &divided), syzygies(&ring, &whole));
    assert!(all_paths_agree(&v, &divided, &divided.transpose()));
}

#[test]
fn a_few_high_powers_of_a_parameter_are_not_interpolated() {
    let v = field(0).adjoin("t").into_domain();
    let (ring, high) = (PolyRing::new(v.clone(), "x"), v.pow(&v.uniformisers()[0], 20_000));
    let a = Matrix::from_rows(vec![vec![
        ring.poly([high.clone(), v.one()]),
        ring.poly([v.neg(&high)]),
    ]])
    .unwrap();
    let expected = [ring.poly([high.clone()]), ring.poly([high, v.one()])];
    assert_eq!(syzygies(&ring, &a).unwrap().columns(), [expected]);
}
