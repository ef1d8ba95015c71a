//! Over Q the numbers are first found modulo a prime. They must be right if that prime misleads.

use valsyz_arith::field::word_primes;

use super::*;

/// The prime of the first image, and a multiple of it that the primes of the next images divide too.
fn unlucky_scalars() -> [String; 2] {
    let primes = Vec::from_iter(word_primes().take(70).map(|it| it.modulus().to_string()));
    [primes[0].clone(), format!("({})", primes.join("*"))]
}

/// P stands for an unlucky scalar in the text. The numbers must be those for P = 1, and not those for P = 0.
#[track_caller]
fn is_not_fooled<T: PartialEq + std::fmt::Debug>(
    variables: &str,
    text: &str,
    job: fn(&AnyMatrix, &Options) -> Result<Fibres<T>>,
) {
    let numbers = |domain: &str, p: &str| {
        job(&read(&format!("{domain}{variables}"), &text.replace('P', p)), &Options::new()).unwrap()
    };
    let expected = numbers("GF(32003)", "1");
    assert_ne!(expected, numbers("GF(32003)", "0"), "the prime is not unlucky for {text}");
    for p in unlucky_scalars() {
        for domain in ["Q", "Z", "Z_(2)", "Q(s)", "NumberField(a^2+1)"] {
            assert_eq!(numbers(domain, &p).generic(), expected.generic(), "{text} over {domain}");
        }
    }
}

#[test]
fn the_image_may_have_another_hilbert_series() {
    for text in [
        "[P*x]",
        "[x + y, x + (1 + P)*y]",
        "[x^2 + P*y^2, x*y]",
        "[x*z - y^2, x^2 - y*z, x*y - z^2 + 2*P*z^2]",
        "[x^2, x*y, x*z, x^2 + P*y*z]",
        "[[x, y, z], [x, y + P*z, z]]",
        "[[1, 1, x], [1, 1 + P, y]]",
    ] {
        is_not_fooled("[x,y,z]", text, hilbert);
        is_not_fooled("[x,y,z]", text, betti);
    }
}

#[test]
fn the_image_of_inhomogeneous_input_may_have_other_leading_terms() {
    for variables in ["[x,y]", "[x,y,1/y]"] {
        for text in ["[P*x^2 + x + 1, y - 1]", "[x*y - 1, x*y - 1 - P]", "[P*x - 1, y^2 - 2]"] {
            is_not_fooled(variables, text, hilbert);
        }
    }
}

#[test]
fn the_image_may_have_the_right_series_and_numbers_that_cancel() {
    for (variables, text) in [
        ("[x,y]", "[x^2 + P*y^2, x*y, y^3]"),
        ("[x,y,z]", "[x^2 + P*y^2, x*y, y^3, z^2]"),
        // Only one of two pairs in the same degree cancels.
        ("[x,y,z,w]", "[x^2 + P*y^2, x*y, y^3, z^2, z*w, w^3]"),
        ("[x,y]", "[[x^2 + P*y^2, x*y, y^3, 0, 0, 0], [0, 0, 0, x^2, x*y, y^3]]"),
        // A relation cancels against a generator.
        ("[x,y]", "[[x, y^2], [P, y]]"),
    ] {
        let [unlucky, lucky] =
            ["0", "1"].map(|p| read(&format!("Q{variables}"), &text.replace('P', p)));
        assert_eq!(
            hilbert(&unlucky, &Options::new()).unwrap(),
            hilbert(&lucky, &Options::new()).unwrap()
        );
        is_not_fooled(variables, text, betti);
    }
}

fn with_multiples_of_the_prime(g: &mut Gen) -> AnyMatrix {
    let text = graded(g, ("Q", ["1", "-1", "P", "1+P"]), &[3]).text();
    read("Q[x,y,z]", &text.replace('P', &unlucky_scalars()[0]))
}

#[test]
fn random_multiples_of_the_prime_do_not_change_the_numbers() {
    for_seeds(24, |g| {
        let a = &with_multiples_of_the_prime(g);
        on_both_paths(a, hilbert);
        let maps = resolve(a, &generic()).unwrap();
        assert!(has_totals(&maps, on_both_paths(a, betti).generic()), "{}", shown(a));
    });
}

#[test]
fn a_resolution_stays_minimal() {
    // Modulo the prime the first column is 0, so the second does not look redundant.
    let a = read("Q[x,y]", &format!("[{}*x, x*y]", unlucky_scalars()[0]));
    assert_eq!(ranks(&resolve(&a, &Options::new()).unwrap()), [1, 1]);
    for_seeds(24, |g| {
        let a = &with_multiples_of_the_prime(g);
        let maps = resolve(a, &Options::new()).unwrap();
        assert!(crate::drawn::is_exact(a, &maps), "{}", shown(a));
        assert!(has_totals(&maps, on_both_paths(a, betti).generic()), "{}", shown(a));
    });
}
