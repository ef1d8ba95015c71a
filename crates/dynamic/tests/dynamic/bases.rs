//! Gröbner bases, normal forms and elimination, for each kind of coefficient and of order.

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::custom;
use crate::drawn::*;

const FIELDS: [Domain; 10] = [
    ("GF(2)", ["1", "1", "1", "1"]),
    ("GF(7)", ["1", "3", "2", "-1"]),
    ("GF(2^31 - 1)", ["1", "-2", "1234567890", "-1"]),
    ("GF(2^32 - 5)", ["1", "-2", "3234567890", "-1"]),
    ("GF(2^61 - 1)", ["1", "-2", "3^38", "-1"]),
    ("GF(2^127 - 1)", ["1", "-2", "3^80", "-1"]),
    ("Q", ["1", "-2/3", "5", "7"]),
    ("GF(3, a^2+1)", ["1", "a", "a+1", "2"]),
    ("NumberField(a^2-5)", ["1", "a", "(a-1)/2", "3"]),
    ("V0", ["1", "-2", "3", "5"]),
];

/// Z, and valuation domains of rank 1.
const DOMAINS: [Domain; 9] = [
    Z,
    ("Z_(2)", ["1", "3", "2", "12"]),
    ("Z_(3)", ["1", "-1/2", "3", "9"]),
    ("GF(5)[t]_(t)", ["1", "t+2", "t", "t^2"]),
    ("Q[t]_(t)", ["1", "-2", "t", "t+1"]),
    ("Puiseux(GF(3), t)", ["1", "2", "t^(1/2)", "t^(1/3)"]),
    ("NumberField(a^2+1)_(2)", ["1", "a", "1+a", "2"]),
    ("NumberField(a^2+1)_(5, a-2)", ["1", "a+2", "a-2", "5"]),
    ("V1", ["1", "3", "2", "4"]),
];

/// This custom domain has no `small_remainder`, so only the leading terms of its answers are determined.
const WITHOUT_REMAINDERS: &str = "V1";

/// Each kind of order, on two and on three variables.
const ORDERS: [[&str; 2]; 5] = [
    ["grevlex", "grevlex"],
    ["lex", "lex"],
    ["deglex", "deglex"],
    ["weights(2,3)", "weights(3,1,2)"],
    ["grevlex(1),lex(1)", "grevlex(2),lex(1)"],
];

fn in_order(name: &str, is_position_first: bool) -> Options {
    let order: MonomialOrder = name.parse().unwrap();
    Options::new().with_order(order.with_position_first(is_position_first))
}

/// Some generators, and the order in which to take them.
struct Case<'a> {
    domain: &'static str,
    draw: Draw<'a>,
    generators: Vec<Column>,
    options: Options,
}

impl Case<'_> {
    fn matrix(&self) -> AnyMatrix {
        self.draw.matrix(&self.generators)
    }

    /// The options of the generic algorithm. Z has none.
    fn generic(&self) -> Option<Options> {
        (self.domain != "Z").then(|| self.options.clone().with_algorithm(Algorithm::Generic))
    }

    /// Whether two bases are the same, as far as the domain determines them.
    fn is_same_basis(&self, a: &AnyMatrix, b: &AnyMatrix) -> bool {
        match self.domain == WITHOUT_REMAINDERS {
            true => a.column_count() == b.column_count() && same_span(a, b, &generic()).unwrap(),
            false => a == b,
        }
    }

    fn describe(&self) -> String {
        let (ring, order) = (&self.draw.ring, self.options.order());
        format!("{} over {ring} ({}) for {order:?}", self.matrix(), self.domain)
    }
}

/// Outside a field, a module with quadratic entries can swell for minutes on some route.
fn plane(rows: usize, is_field: bool) -> Shape {
    if rows == 1 || is_field { PLANE } else { ("[x,y]", &["1", "x", "y"]) }
}

/// Runs `check` for each domain and each kind of order, on an ideal or a module.
fn for_each_case(g: &mut Gen, check: fn(&mut Case)) {
    for domain in FIELDS.into_iter().chain(DOMAINS) {
        for names in ORDERS {
            let (rows, is_position_first) =
                *g.choose(&[(1, false), (1, false), (2, false), (2, true)]).unwrap();
            let is_field = FIELDS.contains(&domain);
            let in_space = is_field && *g.choose(&[false, true]).unwrap();
            let shape = if in_space { SPACE } else { plane(rows, is_field) };
            let mut draw = Draw::new(g, domain, shape);
            let generators = draw.columns(rows, rows + 1 + usize::from(in_space && rows == 1));
            let options = in_order(names[usize::from(in_space)], is_position_first);
            check(&mut Case { domain: domain.0, draw, generators, options });
        }
    }
}

fn check_that_the_basis_depends_only_on_the_module(case: &mut Case) {
    let others = case.draw.other_generators(&case.generators);
    let (a, b, about) = (&case.matrix(), &case.draw.matrix(&others), case.describe());
    let basis = groebner_basis(a, &case.options).expect(&about);
    let judge = case.generic().unwrap_or_default();
    assert!(same_span(a, &basis, &judge).unwrap(), "{about}");

    let agrees = |rival: AnyMatrix| {
        assert!(case.is_same_basis(&rival, &basis), "{about}, or {b}: {rival} is not {basis}");
    };
    agrees(groebner_basis(b, &case.options).expect(&about));
    if let Some(generic) = case.generic() {
        agrees(groebner_basis(a, &generic).expect(&about));
    }
}

fn check_normal_forms(case: &mut Case) {
    let (a, about, options) = (&case.matrix(), case.describe(), &case.options);
    let member = case.draw.combination(&case.generators);
    let vector = case.draw.columns(a.row_count(), 1).remove(0);
    let congruent = plus_multiple(&vector, "1", &member);
    let about = format!("{vector:?} and {member:?} modulo {about}");
    let matrix = |column: &Column| case.draw.matrix(std::slice::from_ref(column));
    let form = |column: &Column| reduce(a, &matrix(column), options).expect(&about);
    let judge = case.generic().unwrap_or_default();
    let is_member = |column: &Column| {
        matches!(solve(a, &matrix(column), &judge).expect(&about), Solution::Found(_))
    };

    let found = form(&vector);
    assert!(is_zero(&form(&member)), "{about}");
    assert_eq!(is_zero(&found), is_member(&vector), "{about}");
    assert!(is_member(&plus_multiple(&vector, "-1", &columns_and_zero(&found)[0])), "{about}");
    assert!(case.domain == WITHOUT_REMAINDERS || form(&congruent) == found, "{about}");
}

#[test]
fn the_basis_depends_only_on_the_module() {
    for_seeds(2, |g| for_each_case(g, check_that_the_basis_depends_only_on_the_module));
}

#[test]
fn a_normal_form_is_zero_exactly_for_members_and_depends_only_on_the_class() {
    for_seeds(1, |g| for_each_case(g, check_normal_forms));
}

#[test]
fn both_hold_in_one_variable_and_over_laurent_polynomials() {
    for_seeds(1, |g| {
        for domain in [FIELDS[1], FIELDS[6], FIELDS[9]].into_iter().chain(DOMAINS) {
            for shape in [LINE, LAURENT_LINE, LAURENT_PLANE] {
                let mut draw = Draw::new(g, domain, shape);
                let rows = draw.pick(&[1, 2]);
                let generators = draw.columns(rows, 2);
                let options = in_order(draw.pick(&["grevlex", "lex"]), draw.pick(&[false, true]));
                let case = &mut Case { domain: domain.0, draw, generators, options };
                check_that_the_basis_depends_only_on_the_module(case);
                check_normal_forms(case);
            }
        }
    });
}

#[test]
fn either_side_of_a_race_gives_the_same_basis() {
    fn check(case: &mut Case) {
        let [favourite, rival] = [u64::MAX, 0].map(|race_from_nanoseconds| {
            let mut tuning = case.options.context().tuning.clone();
            tuning.groebner.race_from_nanoseconds = race_from_nanoseconds;
            (tuning.groebner.direct_order_share, tuning.groebner.all_primes_share) = (0, 0);
            groebner_basis(&case.matrix(), &case.options.clone().with_tuning(tuning)).unwrap()
        });
        let about = case.describe();
        assert!(case.is_same_basis(&favourite, &rival), "{about}: {favourite} is not {rival}");
    }
    for_seeds(1, |g| for_each_case(g, check));
}

/// Modulo w − f, to eliminate w is to put f in its place.
#[test]
fn to_eliminate_a_variable_that_is_given_by_the_others_is_to_substitute() {
    const SHAPES: [(Shape, Shape); 3] = [
        (("[w,x]", &["1", "w", "x", "w*x"]), LINE),
        (("[x,w,y]", &["1", "w", "x", "y", "w*y"]), PLANE),
        (("[x,w,1/x]", &["1", "w", "x", "x^-1"]), LAURENT_LINE),
    ];
    for_seeds(1, |g| {
        for domain in FIELDS.into_iter().chain(DOMAINS) {
            for (large, small) in SHAPES {
                let f = Draw::new(g, domain, small).binomial();
                let mut draw = Draw::new(g, domain, large);
                let rows = draw.pick(&[1, 1, 2]);
                let mut generators = draw.columns(rows, 2);
                let substitute = |it: &Column| it.iter().map(|e| e.replace('w', &f)).collect();
                let images = Vec::from_iter(generators.iter().map(substitute));
                let entry = |i, j| if i == j { format!("w - {f}") } else { "0".into() };
                generators.extend((0..rows).map(|j| (0..rows).map(|i| entry(i, j)).collect()));

                let options = &in_order(draw.pick(&["grevlex", "lex"]), draw.pick(&[false, true]));
                let a = draw.matrix(&generators);
                let about = format!("{a} over {} for {:?}", a.ring(), options.order());
                let found = eliminate(&a, &["w"], options).expect(&about);
                let expected = groebner_basis(&matrix(found.ring(), &images), options).unwrap();
                if domain.0 == WITHOUT_REMAINDERS {
                    assert!(same_span(&found, &expected, &generic()).unwrap(), "{about}");
                } else {
                    assert!(found == expected, "{about}: {found} is not {expected}");
                }
            }
        }
    });
}

#[test]
fn an_elimination_is_the_part_of_a_lexicographic_basis_without_the_first_variable() {
    for_seeds(2, |g| {
        for domain in FIELDS.into_iter().chain(DOMAINS) {
            let rows = *g.choose(&[1, 2]).unwrap();
            let mut draw = Draw::new(g, domain, plane(rows, FIELDS.contains(&domain)));
            let generators = draw.columns(rows, rows + 1);
            let a = &draw.matrix(&generators);
            let mut free = columns_and_zero(&groebner_basis(a, &in_order("lex", false)).unwrap());
            free.retain(|column| !column.concat().contains('x'));
            let found = eliminate(a, &["x"], &Options::new()).unwrap();
            let is_same = same_span(&found, &matrix(found.ring(), &free), &Options::new()).unwrap();
            assert!(is_same && found.column_count() + 1 == free.len(), "{a} over {}", a.ring());
        }
    });
}

fn rings(variables: &str) -> impl Iterator<Item = AnyRing> {
    FIELDS.into_iter().chain(DOMAINS).map(move |it| custom::ring(it.0, variables).unwrap())
}

#[test]
fn the_zero_module_has_an_empty_basis() {
    let size = |matrix: AnyMatrix| (matrix.row_count(), matrix.column_count());
    for ring in rings("[x,y]").chain(rings("[x,y,1/y]")) {
        let matrix = |text| ring.parse_matrix(text).unwrap();
        for options in &[Options::new(), in_order("lex", true)] {
            for (zero, dividends) in [
                ("[[0, 0], [0, 0]]", "[[x, 0], [y + 1, 0]]"),
                ("size: 2 x 0\n[]", "[x; 1]"),
                ("size: 2 x 0\n[]", "size: 2 x 0\n[]"),
                ("size: 0 x 2\n[]", "size: 0 x 3\n[]"),
                ("size: 0 x 0\n[]", "size: 0 x 0\n[]"),
            ] {
                let (a, b) = (&matrix(zero), &matrix(dividends));
                let empty = (a.row_count(), 0);
                assert_eq!(groebner_basis(a, options).map(size).unwrap(), empty, "{ring}");
                assert_eq!(eliminate(a, &["x"], options).map(size).unwrap(), empty, "{ring}");
                assert_eq!(&reduce(a, b, options).unwrap(), b, "{ring}");
            }
        }
    }
}

#[test]
fn exponents_may_outgrow_a_byte_and_two_bytes() {
    for ring in ["GF(7)", "Q", "Z", "Z_(2)", "GF(5)[t]_(t)", "V1"] {
        let ring = custom::ring(ring, "[x,y]").unwrap();
        let matrix = |text: String| ring.parse_matrix(&text).unwrap();
        // For some of these the input fits, and only the answer does not.
        for n in [100, 127, 128, 200, 256, 20_000, 32_768, 40_000] {
            let (a, twice) = (&matrix(format!("[x - y^{n}, x^2]")), 2 * n);
            let lex = &in_order("lex", false);
            let expected = matrix(format!("[y^{twice}, x - y^{n}]"));
            assert_eq!(groebner_basis(a, lex).unwrap(), expected, "{ring}");
            let forms = reduce(a, &matrix("[x*y, x^2 + 1]".into()), lex).unwrap();
            assert_eq!(forms, matrix(format!("[y^{}, 1]", n + 1)), "{ring}");

            let a = &matrix(format!("[x^{n}*y - x, x*y^{n}]"));
            if n <= 256 {
                assert_eq!(groebner_basis(a, &Options::new()).unwrap(), matrix("[x]".into()));
            }
            let a = &matrix(format!("[x^{n} - y, x^{n}*y^{n}]"));
            let expected = matrix(format!("[x^{n} - y, y^{}]", n + 1));
            assert_eq!(groebner_basis(a, &Options::new()).unwrap(), expected, "{ring}");
        }
    }
}

/// Variables that do not occur change nothing, wherever they stand.
#[test]
fn a_basis_is_the_same_among_many_variables() {
    for_seeds(2, |g| {
        for domain in [FIELDS[1], FIELDS[6], Z, DOMAINS[1], DOMAINS[3]] {
            for count in [7, 20, 33, 70] {
                let mut draw = Draw::new(g, domain, PLANE);
                let rows = draw.pick(&[1, 2]);
                let generators = draw.columns(rows, rows + 1);
                let options = &in_order(draw.pick(&["grevlex", "lex", "deglex"]), false);
                let mut names = Vec::from_iter((2..count).map(|i| format!("u{i}")));
                names.insert(draw.pick(&[0, 3]), "x".into());
                names.insert(count - draw.pick(&[1, 3]), "y".into());
                let large = &custom::ring(domain.0, &format!("[{}]", names.join(","))).unwrap();
                let [few, many] = [&draw.ring, large].map(|ring| {
                    columns_and_zero(&groebner_basis(&matrix(ring, &generators), options).unwrap())
                });
                assert_eq!(few, many, "{generators:?} over {large}");
            }
        }
    });
}

#[test]
fn a_chain_of_many_variables_is_eliminated() {
    let names = Vec::from_iter((0..24).map(|i| format!("x{i}")));
    let links =
        Vec::from_iter(names.windows(2).map(|it| vec![format!("{} - {} - 1", it[0], it[1])]));
    for ring in rings(&format!("[{}]", names.join(","))) {
        let found = eliminate(&matrix(&ring, &links), &names[1..23], &Options::new()).unwrap();
        assert_eq!(found, found.ring().parse_matrix("[x0 - x23 - 23]").unwrap(), "{ring}");
    }
}

#[test]
fn rank_two_is_refused_with_the_reason() {
    for domain in ["Lex(Q, s, t)", "Lex(Z_(2), t)", "Puiseux(Z_(2), t)", "V2"] {
        for variables in ["[x]", "[x,y]", "[x,y,1/y]"] {
            let a = &custom::ring(domain, variables).unwrap().parse_matrix("[t*x, 2]").unwrap();
            for options in &[Options::new(), generic()] {
                let outcomes = [
                    groebner_basis(a, options),
                    reduce(a, a, options),
                    eliminate(a, &["x"], options),
                ];
                for error in outcomes.map(Result::unwrap_err) {
                    assert!(
                        matches!(error, Error::Compute(ComputeError::Unsupported(_))),
                        "{error}"
                    );
                    assert!(error.to_string().contains("rank 2"), "{error}");
                }
            }
        }
    }
}
