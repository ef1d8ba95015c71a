//! `hilbert` and `betti`, against each other and against the jobs that give maps.

use std::collections::BTreeMap;

use super::*;

fn each<T>(fibres: &Fibres<T>) -> impl Iterator<Item = &T> {
    [fibres.generic()].into_iter().chain(fibres.special())
}

fn series(a: &AnyMatrix) -> Fibres<Hilbert> {
    hilbert(a, &Options::new()).unwrap_or_else(|error| panic!("{}: {error}", shown(a)))
}

#[test]
fn the_alternating_sum_of_a_betti_table_is_the_hilbert_numerator() {
    for_seeds(4, |g| {
        for domain in all_domains() {
            let a = graded(g, domain, &[0, 1, 2, 3, 3, 4, 4]).over(domain.0);
            let (tables, numbers) = (on_both_paths(&a, betti), on_both_paths(&a, hilbert));
            let count = if a.ring().is_over_a_field() || domain == Z { 1 } else { 2 };
            assert_eq!([each(&tables).count(), each(&numbers).count()], [count; 2]);
            for (table, numbers) in each(&tables).zip(each(&numbers)) {
                let mut sum = BTreeMap::<u32, i64>::new();
                for (i, degree, count) in table.entries() {
                    *sum.entry(degree as u32).or_default() += [1, -1][i % 2] * count as i64;
                }
                sum.retain(|_, c| *c != 0);
                assert_eq!(Vec::from_iter(sum), numbers.series().numerator(), "{}", shown(&a));
            }
        }
    });
}

#[test]
fn the_betti_numbers_of_a_flat_module_never_fall_and_its_resolution_has_the_special_ones() {
    for_seeds(4, |g| {
        for domain in valuation_domains() {
            let a = saturation(&graded(g, domain, &[2, 3, 3]).over(domain.0));
            let tables = betti(&a, &Options::new()).unwrap();
            let special = tables.special().unwrap();
            let mut generic = tables.generic().entries();
            assert!(generic.all(|(i, d, count)| count <= special.get(i, d)), "{}", shown(&a));
            assert!(!series(&a).differ(), "{}", shown(&a));
            assert!(has_totals(&resolve(&a, &Options::new()).unwrap(), special), "{}", shown(&a));
        }
    });
}

#[test]
fn betti_numbers_jump_in_a_flat_family_over_each_domain() {
    for (domain, [_, _, p, _]) in valuation_domains() {
        let a = read(&format!("{domain}[x,y]"), &format!("[x^2 + ({p})*y^2, x*y, y^3]"));
        let tables = on_both_paths(&a, betti);
        assert_eq!(Vec::from_iter(each(&tables).map(BettiTable::totals)), [[1, 2, 1], [1, 3, 2]]);
        assert!(tables.differ() && !series(&a).differ());
        assert_eq!(ranks(&resolve(&a, &Options::new()).unwrap()), [1, 3, 2]);
    }
}

#[test]
fn the_polynomial_the_dimension_and_the_degree_describe_the_series_in_high_degrees() {
    for_seeds(12, |g| {
        let domain = RANK_ONE[0];
        let a = mixed(g, domain, &[0, 1, 2, 3, 4, 4]).over(domain.0);
        for numbers in each(&series(&a)) {
            let (series, polynomial) = (numbers.series(), numbers.polynomial());
            let high = series.numerator().last().map_or(0, |&(exponent, _)| exponent + 1);
            let mut values = Vec::from_iter((high..high + 6).map(|d| series.coefficient(d)));
            let predicted = Vec::from_iter((high..high + 6).map(|d| polynomial.at(d.into())));
            assert_eq!(values, predicted, "{}", shown(&a));
            assert_eq!(polynomial.numerators().len(), numbers.dimension().unwrap_or(0));
            // The sum of the values in dimension 0, and otherwise their last difference that is not 0.
            for _ in 1..numbers.dimension().unwrap_or(0) {
                values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
            }
            let degree = match numbers.dimension() {
                None | Some(0) => (0..high).map(|d| series.coefficient(d)).sum(),
                Some(_) => values.swap_remove(0),
            };
            assert_eq!(numbers.degree(), &degree, "{}", shown(&a));
        }
    });
}

#[test]
fn the_special_numbers_are_those_of_the_residues() {
    for_seeds(3, |g| {
        for domain in valuation_domains() {
            let a = mixed(g, domain, &[1, 2, 3]).over(domain.0);
            let residues = series(&fibre(&a).unwrap());
            assert_alike(on_both_paths(&a, hilbert).special().unwrap(), residues.generic(), &a);
        }
    });
}

#[test]
fn with_inverted_variables_each_fibre_is_replaced_by_its_closure() {
    for_seeds(4, |g| {
        for (domain, _) in UNDER_WRAPPERS {
            let a = mixed(g, domain, &[3]).over(domain.0);
            let found =
                on_both_paths(&times(&a, "1/y", &format!("{}[x,y,z,1/y]", domain.0)), hilbert);
            for (numbers, own) in each(&found).zip([a.clone(), fibre(&a).unwrap()]) {
                let y = own.ring().parse_matrix("[y]").unwrap();
                let closure = saturate_by(&own, &y, &Options::new()).unwrap();
                assert_alike(numbers, series(&closure).generic(), &a);
            }
        }
    });
}

#[test]
fn over_a_quotient_ring_the_relations_count_as_columns() {
    for_seeds(4, |g| {
        for (domain, _) in UNDER_WRAPPERS {
            let a = mixed(g, domain, &[3]).over(domain.0);
            let relation = format!("x*y - ({})*{}", domain.1[2], g.choose(&["z^2", "z"]).unwrap());
            let found = series(&times(&a, "1", &format!("{}/({relation})", a.ring())));
            for (own, other) in each(&found).zip(each(&series(&with_relation(&a, &relation)))) {
                assert_alike(own, other, &a);
            }
        }
    });
}

#[test]
fn over_a_local_ring_each_fibre_is_replaced_by_its_tangent_cone() {
    for_seeds(6, |g| {
        for (domain, maximal, fractions) in
            [(FIELDS[0], "", "Q"), (RANK_ONE[0], "2,", "Q"), (RANK_ONE[2], "t,", "GF(3)(t)")]
        {
            let drawn = mixed(g, domain, &[2]);
            let a = drawn.over(domain.0);
            let local = times(&a, "(1+x)/(1-y)", &format!("{}_({maximal}x,y)", a.ring()));
            let fibres = [drawn.over(fractions), fibre(&a).unwrap()];
            for (numbers, own) in each(&on_both_paths(&local, hilbert)).zip(fibres) {
                let cone = initial(&own, &[1.into(); 2], &Options::new()).unwrap();
                assert_eq!(numbers, series(&cone).generic(), "{}", shown(&a));
            }
        }
    });
}
