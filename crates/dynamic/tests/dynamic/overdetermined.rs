//! Modules with many more columns than rows, whose constants are found first.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::custom;
use crate::drawn::*;

/// Each with a scalar that every constant of the module is made to hold.
const DOMAINS: [(Domain, &str); 12] = [
    (("Q", ["1", "-2/3", "5", "2"]), "1"),
    (("Z_(2)", ["1", "3", "2", "12"]), "8"),
    (("GF(5)[t]_(t)", ["1", "t+2", "t", "t^2"]), "t^3"),
    (("Q[t]_(t)", ["1", "-2", "t", "1/(t+1)"]), "t^2"),
    (("Puiseux(GF(3), t)", ["1", "2", "t^(1/2)", "t^(1/3)"]), "t"),
    (("NumberField(a^2+1)_(2)", ["1", "a", "1+a", "2"]), "2+2*a"),
    (("NumberField(a^2+1)_(5, a-2)", ["1", "1/(a+2)", "a-2", "5"]), "a-2"),
    (("Lex(GF(3), s, t)", ["1", "2", "t", "s"]), "t^2"),
    (("Lex(Q, s, t)", ["1", "-1", "t", "s/t"]), "t^3+s"),
    (("Lex(Z_(2), t)", ["1", "-1", "2", "t/2"]), "4"),
    (("Lex(GF(3, a^2+1), s, t)", ["1", "a", "t", "s/t^2"]), "a*t"),
    (("Lex(GF(3), s, t, u)", ["1", "u", "t/u", "s"]), "u^2"),
];

const PLANE: Shape = ("[x,y]", &["1", "x", "y"]);

/// A job whose operands are fixed.
type OnOperands<'a> = &'a dyn Fn(&Options) -> Result<AnyMatrix>;

/// Options under which no constants are sought.
fn without_constants() -> Options {
    let mut tuning = Options::new().context().tuning.clone();
    tuning.groebner.constants_share = u64::MAX;
    tuning.several_variables.peeling_nanoseconds = 0;
    tuning.several_variables.peeling_images = 0;
    Options::new().with_tuning(tuning)
}

/// The result of a job if the rival with the constants runs to its end, and whether it has looked for the power of the uniformiser.
fn watched<T>(job: impl FnOnce(&Options) -> T) -> (T, bool) {
    let seen = Arc::new(AtomicBool::new(false));
    let flag = seen.clone();
    let mut tuning = Options::new().context().tuning.clone();
    (tuning.groebner.race_from_nanoseconds, tuning.groebner.constants_share) = (0, 0);
    let found =
        job(&Options::new().with_tuning(tuning).with_observer(move |progress: Progress| {
            flag.fetch_or(progress.stage() == "power of the uniformiser", Ordering::Relaxed);
            ControlFlow::Continue(())
        }));
    (found, seen.load(Ordering::Relaxed))
}

/// Generators of a module that holds `constant` times each basis vector, but does not show it.
fn with_hidden_constants(draw: &mut Draw, constant: &str) -> Vec<Column> {
    let rows = draw.pick(&[1, 2]);
    let mut columns = draw.columns(rows, 2);
    for row in 0..rows {
        let unit = (0..rows).map(|i| if i == row { constant } else { "0" }.to_owned()).collect();
        columns.push(plus_multiple(&unit, "x", &draw.combination(&columns[..2])));
    }
    columns
}

#[test]
fn the_jobs_give_the_same_spans_with_and_without_the_constants() {
    fn check(g: &mut Gen) {
        for (domain, constant) in DOMAINS {
            let draw = &mut Draw::new(g, domain, PLANE);
            let columns = with_hidden_constants(draw, constant);
            let (vector, ideal) = (draw.columns(columns[0].len(), 1), [vec![draw.term()]]);
            let [a, b, ideal] = &[&columns[..], &vector, &ideal].map(|it| draw.matrix(it));
            let (plain, about) =
                (&without_constants(), format!("{a}, {b}, {ideal} over {}", draw.ring));
            let jobs: [OnOperands; 3] = [
                &|options| modulo(b, a, options),
                &|options| quotient(a, b, options),
                &|options| quotient_by(a, ideal, options),
            ];
            for job in jobs {
                let (found, has_sought) = watched(|options| job(options).expect(&about));
                let (expected, is_trivial) =
                    (job(plain).expect(&about), is_zero(b) || domain.0 == "Q");
                assert!(same_span(&found, &expected, plain).expect(&about), "{about}: {found}");
                assert!(has_sought || is_trivial, "{about}");
            }
            let verdicts = |options: &Options| {
                let is_member = matches!(solve(a, b, options).expect(&about), Solution::Found(_));
                (is_member, groebner_basis(a, options).ok())
            };
            assert_eq!(watched(verdicts).0, verdicts(plain), "{about}");
        }
    }
    for_seeds(3, check);
}

/// These span everything at the maximal ideal or in an image, but not over each larger residue field.
#[test]
fn constants_are_not_sought_where_there_are_none() {
    let primes = valsyz_arith::field::word_primes().take(16).map(|p| p.modulus().to_string());
    let unlucky = Vec::from_iter(primes).join("*");
    for (domain, scalar) in [
        ("Q", &unlucky[..]),
        ("Z_(2)", &unlucky),
        ("Z_(2)", "2"),
        ("GF(2)[t]_(t)", "t^4096 + t"),
        ("Lex(GF(3), s, t)", "s"),
        ("Lex(Z_(2), t)", "t"),
    ] {
        let ring = custom::ring(domain, "[x,y]").unwrap();
        let matrix =
            |text: &str| ring.parse_matrix(&text.replace('c', &format!("({scalar})"))).unwrap();
        let (a, point) = (&matrix("[1 + c*x + y, y + x*y, x*y]"), &matrix("[1 + c*x, y]"));
        let (found, has_sought) = watched(|options| quotient(a, &matrix("[1]"), options).unwrap());
        assert!(!has_sought && same_span(&found, point, &generic()).unwrap(), "{ring}: {found}");
        assert!(!watched(|options| same_span(a, &matrix("[1]"), options)).0.unwrap(), "{ring}");
        assert_ne!(saturate(a, &Options::new()).unwrap().into_matrix(), matrix("[1]"), "{ring}");
    }
}

/// In rank 2 the constant s is no power of the finest uniformiser.
#[test]
fn a_constant_of_a_coarser_prime_is_not_enough() {
    let ring = custom::ring("Lex(GF(3), s, t)", "[x,y]").unwrap();
    let matrix = |text| ring.parse_matrix(text).unwrap();
    let a = &matrix("[s + x*y, y + x^2*y, x*y]");
    let (found, has_sought) = watched(|options| quotient(a, &matrix("[t]"), options).unwrap());
    assert!(!has_sought && same_span(&found, &matrix("[s/t, y]"), &generic()).unwrap(), "{found}");
}
