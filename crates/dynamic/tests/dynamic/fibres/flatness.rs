//! `flat`: the scalar that kills the torsion, and its primes.

use super::*;

/// Whether the scalar takes the saturation of the span into the span.
fn kills(scalar: &str, a: &AnyMatrix) -> bool {
    let multiples = times(&saturation(a), scalar, &a.ring().to_string());
    matches!(solve(a, &multiples, &Options::new()).unwrap(), Solution::Found(_))
}

/// Polynomials, and rings that are made from them. `m` stands for the uniformiser.
const RINGS: [(usize, &str); 9] = [
    (0, ""),
    (1, "[x]"),
    (1, "[x,1/x]"),
    (2, "[x,y]"),
    (3, "[x,y,z]"),
    (2, "[x,y,1/y]"),
    (2, "[x,y]/(x*y - m)"),
    (1, "[x]_(m,x)"),
    (2, "[x,y]_(m,x,y)"),
];

#[test]
fn the_scalar_kills_the_torsion_and_no_proper_divisor_does() {
    for_seeds(1, |g| {
        let others = [RANK_ONE[1], RANK_ONE[3], RANK_ONE[4], RANK_ONE[5], RANK_ONE[6]];
        let other = *g.choose(&others).unwrap();
        for domain in [("Z", ["1", "-2", "3", "10"]), RANK_ONE[0], RANK_ONE[2], other] {
            let uniformiser = domain.1[2];
            let has_local_rings = [RANK_ONE[0], RANK_ONE[2]].contains(&domain);
            for (variables, shape) in
                RINGS.into_iter().filter(|it| has_local_rings || !it.1.contains('_'))
            {
                let shape = shape.replace("- m", "- (m)").replace('m', uniformiser);
                let a =
                    read(&format!("{}{shape}", domain.0), &mixed(g, domain, &[variables]).text());
                let found = on_both_paths(&a, flat);
                let scalar = found.killed_by().unwrap().entry_text(0, 0).unwrap();
                assert!(kills(&scalar, &a), "{}", shown(&a));
                assert_eq!(found.is_flat(), scalar == "1", "{}", shown(&a));
                let primes = match found.primes() {
                    Some(primes) => primes.iter().map(Int::to_string).collect(),
                    None => Vec::from_iter((!found.is_flat()).then(|| uniformiser.to_owned())),
                };
                assert_eq!(found.is_flat(), primes.is_empty(), "{}", shown(&a));
                for prime in primes {
                    assert!(!kills(&format!("({scalar})/({prime})"), &a), "{}", shown(&a));
                }
            }
        }
    });
}

#[test]
fn in_rank_two_there_is_a_verdict_but_no_scalar() {
    for_seeds(6, |g| {
        for domain in RANK_TWO {
            let a = mixed(g, domain, &[0, 1, 2, 3]).over(domain.0);
            let found = on_both_paths(&a, flat);
            assert_eq!(
                (found.is_flat(), found.killed_by()),
                (kills("1", &a), None),
                "{}",
                shown(&a)
            );
            assert!(flat(&saturation(&a), &Options::new()).unwrap().is_flat(), "{}", shown(&a));
        }
    });
}

#[test]
fn only_the_torsion_that_the_ring_sees_counts() {
    for (ring, text, scalar) in [
        ("Z_(2)[x,y]", "[8*x, 2*x*y]", "8"),
        ("Z_(2)[x,y,1/y]", "[8*x, 2*x*y]", "2"),
        ("Z_(2)[x,y]", "[8*x, 2*x*(y-1)]", "8"),
        ("Z_(2)[x,y]_(2,x,y)", "[8*x, 2*x*(y-1)]", "2"),
        ("Z_(2)[x,y]_(2,x,y)", "[x^5, y, x - 2]", "32"),
        ("Z_(2)[x,y]_(2,x,y)", "[2, x - 1]", "1"),
        ("Z[x,1/x]", "[x - 6, 20]", "5"),
        ("Z[x,y]/(x*y - 9)", "[x]", "9"),
        ("Z/12[x]", "[0]", "12"),
        ("Z/12[x]", "[8]", "4"),
        ("Q[x,y]/(x*y)", "[2*x]", "1"),
    ] {
        let found = flat(&read(ring, text), &Options::new()).unwrap();
        assert_eq!(
            found.killed_by().unwrap().entry_text(0, 0).unwrap(),
            scalar,
            "{text} over {ring}"
        );
    }
}

/// The scalar is a product of powers of the `primes` and of the numbers that are to stay `unfactored`.
#[track_caller]
fn factors_into(scalar: &str, primes: &[&str], unfactored: &[&str]) {
    let value = |text: &&str| read("Z", &format!("[{text}]")).entry_text(0, 0).unwrap();
    let found =
        flat(&read("Z[x,y]", &format!("[x^2 - {scalar}*y, x^2]")), &Options::new()).unwrap();
    assert_eq!(found.killed_by().unwrap().entry_text(0, 0).unwrap(), value(&scalar));
    for (found, expected) in [(found.primes().unwrap(), primes), (found.unfactored(), unfactored)] {
        let found = Vec::from_iter(found.iter().map(Int::to_string));
        assert_eq!(found, Vec::from_iter(expected.iter().map(value)), "{scalar}");
    }
}

#[test]
fn a_power_gives_its_prime_once() {
    factors_into("1", &[], &[]);
    factors_into("2^200*3^5*7", &["2", "3", "7"], &[]);
    // Trial division ends between these two.
    factors_into("4093^3*4099^7", &["4093", "4099"], &[]);
    factors_into("4099^6", &["4099"], &[]);
    factors_into("4099*4111^2*4127^3", &["4099", "4111", "4127"], &[]);
}

#[test]
fn two_primes_of_ten_digits_are_found() {
    factors_into("1000000007*9999999967", &["1000000007", "9999999967"], &[]);
}

#[test]
fn a_large_prime_is_found_and_so_is_its_square() {
    factors_into("(2^127-1)", &["2^127-1"], &[]);
    factors_into("(2^127-1)^2", &["2^127-1"], &[]);
    factors_into("6*65537*(2^127-1)^2", &["2", "3", "65537", "2^127-1"], &[]);
}

#[test]
fn a_product_that_resists_is_not_called_a_prime() {
    const PRODUCT: &str = "(2^521-1)*(2^607-1)";
    factors_into(&format!("12*65537*{PRODUCT}"), &["2", "3", "65537"], &[PRODUCT]);
}
