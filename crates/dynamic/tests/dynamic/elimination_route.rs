//! The route by elimination is made to win, and its answers are judged by the generic algorithm.

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::custom;
use crate::drawn::*;

/// Of rank 0 to 2.
const DOMAINS: [Domain; 13] = [
    ("GF(7)", ["1", "3", "2", "-1"]),
    ("Q", ["1", "-2/3", "5", "2"]),
    ("NumberField(a^2-5)", ["1", "a", "2", "-1"]),
    ("Z_(2)", ["1", "3", "2", "12"]),
    ("GF(5)[t]_(t)", ["1", "t+2", "t", "t^2"]),
    ("Q[t]_(t)", ["1", "-2", "t", "t^2"]),
    ("Puiseux(GF(3), t)", ["1", "2", "t^(1/2)", "t^(1/3)"]),
    ("NumberField(a^2+1)_(2)", ["1", "a", "1+a", "2"]),
    ("NumberField(a^2+1)_(5, a-2)", ["1", "-1", "a-2", "5"]),
    ("Lex(GF(3), s, t)", ["1", "2", "t", "s"]),
    ("Lex(Q, s, t)", ["1", "-1", "t", "s/t"]),
    ("Lex(Z_(2), t)", ["1", "-1", "2", "t/2"]),
    ("Puiseux(Z_(2), t)", ["1", "-1", "2", "t^(1/2)"]),
];

/// The generic algorithm is slow on higher degrees.
const SMALL_PLANE: Shape = ("[x,y]", &["1", "x", "y", "x*y"]);
const SMALL_LINE: Shape = ("[x]", &["1", "x", "x^2"]);
const SMALL_LAURENT_LINE: Shape = ("[x,1/x]", &["1", "x", "x^-1"]);
const SMALL_LAURENT_PLANE: Shape = ("[x,y,1/y]", &["1", "x", "y^-1"]);

type Binary = fn(&AnyMatrix, &AnyMatrix, &Options) -> Result<AnyMatrix>;

/// A job with its name, and whether its second operand is an ideal.
type NamedJob = (&'static str, Binary, bool);

const JOBS: [NamedJob; 5] = [
    ("modulo", modulo, false),
    ("intersect", intersect, false),
    ("quotient", quotient, false),
    ("quotient_by", quotient_by, true),
    ("saturate_by", saturate_by, true),
];

/// Options under which an elimination runs to its end.
fn by_elimination() -> Options {
    let mut tuning = Options::new().context().tuning.clone();
    tuning.groebner.elimination_nanoseconds = u64::MAX;
    tuning.groebner.saturation_nanoseconds = u64::MAX;
    Options::new().with_tuning(tuning)
}

/// Options under which it has no first try, and its rival runs to its end.
fn by_the_rival() -> Options {
    let mut tuning = Options::new().context().tuning.clone();
    tuning.groebner.elimination_nanoseconds = 0;
    tuning.groebner.elimination_share = 0;
    tuning.groebner.saturation_nanoseconds = 0;
    Options::new().with_tuning(tuning)
}

fn for_each_ring(g: &mut Gen, check: fn(&mut Draw)) {
    for domain in DOMAINS {
        for shape in [SMALL_LINE, SMALL_PLANE, SMALL_LAURENT_LINE, SMALL_LAURENT_PLANE] {
            check(&mut Draw::new(g, domain, shape));
        }
    }
}

/// Two operands. An ideal shares a factor with the module, so that it has something to remove.
fn operands(draw: &mut Draw, is_by_an_ideal: bool) -> [Vec<Column>; 2] {
    let rows = draw.pick(&[1, 1, 2]);
    let mut a = draw.columns(rows, 2);
    if !is_by_an_ideal {
        return [a, draw.columns(rows, 1)];
    }
    let ideal = Vec::from_iter((0..draw.pick(&[1, 2])).map(|_| vec![draw.term()]));
    a[0] = a[0].iter().map(|entry| format!("{entry}*{}", ideal[0][0])).collect();
    [a, ideal]
}

/// Checks that the elimination and a `rival` give the same span, in the eyes of `judge`.
fn compare(
    draw: &mut Draw,
    (name, job, is_by_an_ideal): NamedJob,
    rival: &Options,
    judge: &Options,
) {
    let [a, b] = &operands(draw, is_by_an_ideal).map(|it| draw.matrix(&it));
    let about = format!("{name} of {a} and {b} over {}", draw.ring);
    match job(a, b, rival) {
        Ok(expected) => {
            let found = job(a, b, &by_elimination()).expect(&about);
            assert!(same_span(&found, &expected, judge).expect(&about), "{about}: {found}");
        }
        // In rank 2 a saturation need not be finitely generated. Only a budget then ends an elimination soon.
        Err(expected) => {
            let found = job(a, b, &Options::new()).expect_err(&about);
            assert!(expected.to_string().contains("finitely generated"), "{about}: {expected}");
            assert_eq!(found.to_string(), expected.to_string(), "{about}");
        }
    }
}

#[test]
fn the_derived_jobs_give_the_spans_of_the_generic_algorithm() {
    fn check(draw: &mut Draw) {
        for job in JOBS {
            compare(draw, job, &generic(), &generic());
        }
    }
    for_seeds(1, |g| for_each_ring(g, check));
}

#[test]
fn membership_is_decided_as_by_the_generic_algorithm() {
    fn check(draw: &mut Draw) {
        let [generators, vector] = operands(draw, false);
        let (member, others) = (draw.combination(&generators), draw.other_generators(&generators));
        let (a, b) = (&draw.matrix(&generators), &draw.matrix(&[member, vector[0].clone()]));
        let (forced, about) = (&by_elimination(), format!("{a} and {b} over {}", draw.ring));
        match (solve(a, b, forced).expect(&about), solve(a, b, &generic()).expect(&about)) {
            (Solution::Outside(1), Solution::Outside(1)) => {}
            (Solution::Found(_), Solution::Found(_)) => {}
            outcomes => panic!("{about}: {outcomes:?}"),
        }

        let member = draw.combination(&generators);
        let b = &draw.matrix(std::slice::from_ref(&member));
        let Solution::Found(y) = solve(a, b, forced).expect(&about) else { panic!("{about}: {b}") };
        let cofactors = columns_and_zero(&y).remove(0);
        let rest = generators
            .iter()
            .zip(&cofactors)
            .fold(member, |rest, (column, f)| plus_multiple(&rest, &format!("-({f})"), column));
        assert!(is_zero(&draw.matrix(&[rest])), "{about}: {b} by {y}");

        assert!(same_span(a, &draw.matrix(&others), forced).expect(&about), "{about}: {others:?}");
        let larger = &draw.matrix(&[generators, vector].concat());
        let [found, expected] = [forced, &generic()].map(|it| same_span(a, larger, it).unwrap());
        assert_eq!(found, expected, "{about}");
    }
    for_seeds(1, |g| for_each_ring(g, check));
}

#[test]
fn the_rival_of_the_elimination_gives_the_same_spans() {
    fn check(draw: &mut Draw) {
        let job = draw.pick(&JOBS);
        compare(draw, job, &by_the_rival(), &Options::new());
    }
    for_seeds(1, |g| for_each_ring(g, check));
}

/// Localisation is flat, so it commutes with each of these jobs.
#[test]
fn the_answers_over_z_localise_to_those_at_each_prime() {
    const ON_THE_FIRST: [NamedJob; 2] = [
        ("syzygies", |a, _, options| Ok(syzygies(a, options)?.into_matrix()), false),
        ("saturate", |a, _, options| Ok(saturate(a, options)?.into_matrix()), false),
    ];
    for_seeds(5, |g| {
        for shape in [SMALL_PLANE, SMALL_LAURENT_PLANE] {
            for (name, job, is_by_an_ideal) in JOBS.into_iter().chain(ON_THE_FIRST) {
                let draw = &mut Draw::new(g, Z, shape);
                let texts = operands(draw, is_by_an_ideal);
                let [a, b] = &texts.each_ref().map(|it| draw.matrix(it));
                let about = format!("{name} of {a} and {b} over {}", draw.ring);
                let found = columns_and_zero(&job(a, b, &Options::new()).expect(&about));
                for domain in ["Z_(2)", "Z_(3)", "Q"] {
                    let ring = &custom::ring(domain, shape.0).unwrap();
                    let [a, b] = &texts.each_ref().map(|it| matrix(ring, it));
                    let expected = job(a, b, &generic()).expect(&about);
                    let is_same = same_span(&matrix(ring, &found), &expected, &generic());
                    assert!(is_same.expect(&about), "{about}, at {domain}");
                }
            }
        }
    });
}

/// The unit that clears the denominators of a column may cancel against the one that takes it into the span.
#[test]
fn a_system_may_have_denominators() {
    for (domain, unit) in [
        ("Q[t]_(t)", "(1 + t)"),
        ("GF(5)[t]_(t)", "(2 + t)"),
        ("Z_(2)", "3"),
        ("NumberField(a^2+1)_(5, a-2)", "(a + 2)"),
        ("NumberField(a^2+1)[t]_(t)", "(a + t)"),
    ] {
        for variables in ["[x]", "[x,y]"] {
            let ring = custom::ring(domain, variables).unwrap();
            let matrix = |text: &str| ring.parse_matrix(&text.replace('u', unit)).unwrap();
            for [a, b, y] in
                [["[u]", "[1/u]", "[1/u^2]"], ["[u*x; 1/u]", "[x/u; 1/u^3]", "[1/u^2]"]]
            {
                let found = solve(&matrix(a), &matrix(b), &by_elimination()).unwrap();
                assert!(matches!(found, Solution::Found(it) if it == matrix(y)), "{a} over {ring}");
            }
        }
    }
}
