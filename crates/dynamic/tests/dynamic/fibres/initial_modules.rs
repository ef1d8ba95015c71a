//! `initial`, against its definition and against itself over other rings.

use super::*;

fn initial_module(a: &AnyMatrix, weights: &[Weight]) -> AnyMatrix {
    initial(a, weights, &Options::new()).unwrap_or_else(|error| panic!("{}: {error}", shown(a)))
}

#[test]
fn homogeneous_input_keeps_the_generic_hilbert_series() {
    for_seeds(3, |g| {
        for domain in FIELDS.into_iter().chain(RANK_ONE) {
            let drawn = graded(g, domain, &[0, 1, 2, 3, 3, 3]);
            let denominator = *g.choose(&[1, 1, 2, 3, 6]).unwrap();
            let (a, (_, weights)) = (drawn.over(domain.0), drawn.weights(g, denominator));
            let limit = on_both_paths(&a, |a, options| initial(a, &weights, options));
            let [before, after] = [&a, &limit].map(|it| hilbert(it, &Options::new()).unwrap());
            // The initial forms may tie fewer rows together, so that lower degrees of the rows serve.
            match drawn.row_degrees().unwrap().iter().all(|&degree| degree == 0) {
                true => assert_eq!(before.generic(), after.generic(), "{} {weights:?}", shown(&a)),
                false => assert_alike(before.generic(), after.generic(), &a),
            }
        }
    });
}

/// A domain, a larger one, how `a` is written there, an n-th root there of the element of value 1, and n.
const ROOTS: [(Domain, &str, &str, &str, i64); 10] = [
    (FIELDS[0], "Q[r]_(r)", "", "r", 2),
    (FIELDS[4], "GF(3, a^2+1)[r]_(r)", "a", "r", 1),
    (RANK_ONE[0], "Z_(2)", "", "2", 1),
    (RANK_ONE[0], "NumberField(r^3-2)_(2)", "", "r", 3),
    (RANK_ONE[1], "NumberField(r^2-5)_(5)", "", "r", 2),
    (RANK_ONE[2], "Puiseux(GF(3), t)", "", "t^(1/3)", 3),
    (RANK_ONE[4], "Puiseux(GF(5), t)", "", "t^(1/4)", 4),
    (RANK_ONE[5], "NumberField(a^2+1)_(2)", "a", "1+a", 2),
    (("NumberField(a^2-3)_(3)", ["1", "-1", "a", "3"]), "NumberField(r^4-3)_(3)", "(r^2)", "r", 4),
    (("NumberField(a^2-2)_(2)", ["1", "1+a", "a", "2"]), "NumberField(r^6-2)_(2)", "(r^3)", "r", 6),
];

#[test]
fn it_is_the_flat_limit_over_a_domain_that_has_the_root() {
    for_seeds(4, |g| {
        for (domain, larger, generator, root, n) in ROOTS {
            let drawn = mixed(g, domain, &[1, 2, 2, 3]);
            let (a, (numerators, weights)) = (drawn.over(domain.0), drawn.weights(g, n));
            let text =
                drawn.substituted("R", &numerators).replace('a', generator).replace('R', root);
            let limit =
                fibre(&saturation(&drawn.ring(larger).parse_matrix(&text).unwrap())).unwrap();
            let found = on_both_paths(&a, |a, options| initial(a, &weights, options));
            let expected =
                groebner_basis(&read_over(found.ring(), &limit), &Options::new()).unwrap();
            assert_eq!(found, expected, "{} {weights:?}", shown(&a));
        }
    });
}

#[test]
fn a_fractional_weight_gives_what_puiseux_series_and_a_power_of_t_give() {
    for_seeds(6, |g| {
        for (field, domain) in [("GF(3)", RANK_ONE[2]), ("Q", RANK_ONE[3])] {
            let (drawn, n) = (mixed(g, domain, &[1, 2, 3]), *g.choose(&[2, 3, 6]).unwrap());
            let (a, (numerators, weights)) = (drawn.over(domain.0), drawn.weights(g, n));
            let found = initial_module(&a, &weights);
            let over_puiseux = drawn.over(&format!("Puiseux({field}, t)"));
            assert_eq!(found, initial_module(&over_puiseux, &weights), "{} {weights:?}", shown(&a));
            let raised = a.ring().parse_matrix(&drawn.text().replace('t', &format!("(t^{n})")));
            let whole = Vec::from_iter(numerators.into_iter().map(Weight::from));
            assert_eq!(
                found,
                initial_module(&raised.unwrap(), &whole),
                "{} {weights:?}",
                shown(&a)
            );
        }
    });
}

/// Here a² is −3, so measuring by a in place of a root of 3 changes the residues. All vectors must be measured alike.
#[test]
fn a_larger_ideal_has_a_larger_initial_ideal_at_a_ramified_prime() {
    let weights = ["1/2", "1", "0"].map(|it| it.parse().unwrap());
    let [smaller, larger] = ["[y + 3*z]", "[y + 3*z, x + a*z]"]
        .map(|text| initial_module(&read("NumberField(a^2+3)_(3)[x,y,z]", text), &weights));
    let solution = solve(&larger, &smaller, &Options::new()).unwrap();
    assert!(matches!(solution, Solution::Found(_)), "{smaller} is not in {larger}");
}

#[test]
fn a_root_of_the_uniformiser_is_taken_although_no_entry_is_algebraic() {
    let a = read("NumberField(a^2+1)_(2)[x,y]", "[x^4 + 2*y^4]");
    let found = initial_module(&a, &["1/4", "0"].map(|it| it.parse().unwrap()));
    assert_eq!(found, found.ring().parse_matrix("[x^4 + y^4]").unwrap());
}

#[test]
fn the_order_chooses_the_basis_and_not_the_module() {
    for_seeds(3, |g| {
        for domain in [FIELDS[0], RANK_ONE[1]] {
            let drawn = mixed(g, domain, &[3]);
            let (a, (_, weights)) = (drawn.over(domain.0), drawn.weights(g, 2));
            let lex = "lex".parse::<MonomialOrder>().unwrap().with_position_first(true);
            let options = &Options::new().with_order(lex);
            let expected = groebner_basis(&initial_module(&a, &weights), options).unwrap();
            assert_eq!(initial(&a, &weights, options).unwrap(), expected, "{}", shown(&a));
        }
    });
}

#[test]
fn inverted_variables_saturate_the_initial_module() {
    for_seeds(3, |g| {
        for (domain, _) in UNDER_WRAPPERS {
            let drawn = mixed(g, domain, &[3]);
            let (a, (_, weights)) = (drawn.over(domain.0), drawn.weights(g, 2));
            let plain = initial_module(&a, &weights);
            let y = plain.ring().parse_matrix("[y]").unwrap();
            let saturated = saturate_by(&plain, &y, &Options::new()).unwrap();
            let found =
                initial_module(&times(&a, "1/y", &format!("{}[x,y,z,1/y]", domain.0)), &weights);
            assert!(spans_agree(&read_over(plain.ring(), &found), &saturated), "{}", shown(&a));
        }
    });
}

#[test]
fn relations_count_as_columns() {
    for_seeds(3, |g| {
        for (domain, _) in UNDER_WRAPPERS {
            let drawn = mixed(g, domain, &[3]);
            let (a, (_, weights)) = (drawn.over(domain.0), drawn.weights(g, 2));
            let relation = format!("x*y - ({})*z", domain.1[2]);
            let found =
                initial_module(&times(&a, "1", &format!("{}/({relation})", a.ring())), &weights);
            assert_eq!(
                found,
                initial_module(&with_relation(&a, &relation), &weights),
                "{}",
                shown(&a)
            );
        }
    });
}

#[test]
fn a_unit_of_a_local_ring_changes_nothing_and_a_weight_there_must_be_positive() {
    for_seeds(3, |g| {
        for (domain, maximal) in UNDER_WRAPPERS {
            let a = mixed(g, domain, &[2]).over(domain.0);
            let local = times(&a, "(1+x)/(1-y)", &format!("{}_({maximal}x,y)", a.ring()));
            let weights = [(); 2].map(|()| g.choose(&["1", "2", "1/2"]).unwrap().parse().unwrap());
            assert_eq!(
                initial_module(&local, &weights),
                initial_module(&a, &weights),
                "{}",
                shown(&a)
            );
            for weight in [0, -1] {
                let outcome = initial(&local, &[1.into(), weight.into()], &Options::new());
                assert!(matches!(outcome, Err(Error::Compute(ComputeError::Unsupported(_)))));
            }
        }
    });
}
