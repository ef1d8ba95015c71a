//! Over Q an image modulo a prime tells F4 which rows to reduce. No vector may be lost if it misleads.

use valsyz::jobs::groebner_basis_with;
use valsyz::prelude::Text;
use valsyz_arith::field::word_primes;
use valsyz_polyvec::MonomialOrder;

use crate::*;

/// The reduced basis for each kind of order must be that of the generic algorithm. In the text, P is the prime
/// of the image, and L is a long number.
fn is_basis_right(text: &str) -> bool {
    let ring = MultiRing::new(field(0).into_domain(), &["x", "y", "z"]);
    let prime = word_primes().next().unwrap().modulus();
    let text = text.replace('P', &prime.to_string()).replace('L', "(3^90 + 2)");
    let a = ring.parse_matrix(&text).unwrap();
    ["grevlex", "lex", "grevlex(1),grevlex(2)"].into_iter().all(|name| {
        let order: MonomialOrder = name.parse().unwrap();
        let [guided, plain] = both_algorithms()
            .map(|options| groebner_basis_with(&ring, &a, &options.with_order(order.clone())));
        guided.unwrap() == plain.unwrap()
    })
}

#[test]
fn the_prime_may_divide_a_leading_coefficient() {
    for text in [
        "[P*x^2 + L*y, x*y - L*z]",
        "[x^2 + L*y*z, x^2 + P*x*y + z^2, y^2*z - L*x]",
        "[x^2/P + L*y, x*y - z, P^2*y^2 - L]",
        "[[P*x, y, L*z], [L, P*x + z, y]]",
    ] {
        assert!(is_basis_right(text), "{text}");
    }
}

#[test]
fn a_row_may_vanish_modulo_the_prime() {
    for text in [
        "[x + L*y, x + (L + P)*y]",
        "[x^2 + L*y*z, x^2 + L*y*z + P*z^2]",
        "[x*y - L, x*y - L - P]",
        // Modulo the prime these have a common factor, so their S-polynomial reduces to zero.
        "[x*(x + L*y), y*(x + L*y) + P*z^2]",
        "[x*(x + L*y), y*(x + L*y) + P]",
        "[x*z - L*y^2, x^2 - L*y*z, x*y - z^2 + P*z]",
        "[x*(x + L*y), y*(x + L*y) + P^3*z^2, z^3 - L*x*y^2]",
        "[[x, y], [L*x*z, (L + P)*y*z]]",
        "[[x, y, z], [L*x, L*y + P, L*z]]",
    ] {
        assert!(is_basis_right(text), "{text}");
    }
}

#[test]
fn generators_may_have_a_common_factor_only_modulo_the_prime() {
    fn holds(choices: (u8, u8, u8)) -> bool {
        const TERMS: [&str; 7] = ["1", "y", "2*z", "L*z", "z^2", "y*z", "x*z"];
        let [f, g, h] = <[u8; 3]>::from(choices).map(|i| TERMS[usize::from(i) % TERMS.len()]);
        is_basis_right(&format!("[(x + {f})*(x + L*y), (y + {g})*(x + L*y) + P*{h}]"))
    }
    seeded(10).quickcheck(holds as fn(_) -> bool);
}
