//! Every job over the rings with an algebraic element or an inverse, by both algorithms.

use valsyz_dynamic::*;
use valsyz_valuation::unstable::seeded;

/// Each with some coefficients.
const DOMAINS: [(&str, [&str; 4]); 9] = [
    ("GF(3, a^2+1)", ["1", "a", "(a+1)", "2"]),
    ("NumberField(a^2-5)", ["1", "a", "(a-1)/2", "3"]),
    ("NumberField(a^2+1)_(2)", ["1", "a", "(1+a)", "2"]),
    ("NumberField(a^3-3)_(3)", ["1", "a", "(1+a)", "a^2"]),
    ("NumberField(a^2+1)_(5, a-2)", ["1", "(a-2)", "1/(a+2)", "5"]),
    ("NumberField(a^3-2)_(5, a^2-2*a-1)", ["1", "a", "(a^2-2*a-1)", "(a+2)"]),
    ("GF(2, a^2+a+1)[t]_(t)", ["1", "a", "t", "(t+a)"]),
    ("Puiseux(NumberField(a^2+1), t)", ["1", "a", "t^(1/2)", "a*t^(1/3)"]),
    ("Lex(GF(3, a^2+1), s, t)", ["1", "a", "t", "a*s"]),
];

/// The variables, and some monomials.
const SHAPES: [(&str, [&str; 4]); 4] = [
    ("[x]", ["1", "x", "x^2", "x"]),
    ("[x,y]", ["1", "x", "y", "x*y"]),
    ("[x,y,z]", ["x", "y", "z", "y"]),
    ("[x,1/x]", ["1", "x", "x^-1", "x"]),
];

/// A row of binomials, which the bits of `draws` choose.
fn row(choice: u8, draws: &[u8]) -> AnyMatrix {
    let (domain, coefficients) = DOMAINS[usize::from(choice) % DOMAINS.len()];
    let (variables, monomials) = SHAPES[usize::from(choice) / DOMAINS.len() % SHAPES.len()];
    let term = |bits: u8| {
        format!("{}*{}", coefficients[usize::from(bits & 3)], monomials[usize::from(bits >> 2 & 3)])
    };
    let entries: Vec<_> =
        draws.iter().map(|&bits| format!("{} - {}", term(bits), term(bits >> 4))).collect();
    format!("ring: {domain}{variables}\n[[{}]]", entries.join(", ")).parse().unwrap()
}

fn generic() -> Options {
    Options::new().with_algorithm(Algorithm::Generic)
}

#[test]
fn answers_generate_and_are_read_back() {
    fn holds(choice: u8, draws: (u8, u8, u8)) -> bool {
        let (a, auto) = (row(choice, &[draws.0, draws.1, draws.2]), &Options::new());
        let [kernel, span] = [syzygies, saturate].map(|job| job(&a, auto).unwrap().into_matrix());
        let [plain_kernel, plain_span] =
            [syzygies, saturate].map(|job| job(&a, &generic()).unwrap().into_matrix());
        let is_read_back = |format| {
            let mut file = Vec::new();
            AnyPrinter::new().with_format(format).write(&mut file, &kernel).unwrap();
            String::from_utf8(file).unwrap().parse::<AnyMatrix>().unwrap() == kernel
        };
        verify_syzygies(&a, &plain_kernel, auto).unwrap().is_right()
            && verify_saturation(&a, &plain_span, auto).unwrap().is_right()
            && same_span(&kernel, &plain_kernel, &generic()).unwrap()
            && same_span(&span, &plain_span, &generic()).unwrap()
            && [Format::Text, Format::Json].into_iter().all(is_read_back)
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn the_jobs_on_ideals_agree_with_the_generic_path() {
    fn holds(choice: u8, draws: (u8, u8, u8)) -> bool {
        let (a, b) = (row(choice, &[draws.0, draws.1]), row(choice, &[draws.2]));
        let auto = &Options::new();
        let is_member =
            |options: &Options| matches!(solve(&a, &b, options).unwrap(), Solution::Found(_));
        let meet = intersect(&a, &b, auto).unwrap();
        is_member(auto) == is_member(&generic())
            && is_member(auto) == same_span(&meet, &b, auto).unwrap()
            && [intersect, quotient].into_iter().all(|job| {
                same_span(&job(&a, &b, auto).unwrap(), &job(&a, &b, &generic()).unwrap(), auto)
                    .unwrap()
            })
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

fn over(ring: &str, text: &str) -> AnyMatrix {
    ring.parse::<AnyRing>().unwrap().parse_matrix(text).unwrap()
}

#[test]
fn equal_modules_have_one_groebner_basis_with_or_without_the_generator() {
    let options = &Options::new();
    for (ring, unit) in [
        ("NumberField(a^2+1)_(2)[x]", "a"),
        ("NumberField(a^2+1)_(3)[x]", "(1+a)"),
        ("NumberField(a^2+1)_(5, a-2)[x]", "(a+2)"),
        ("GF(3, a^2+1)[t]_(t)[x]", "(a+t)"),
    ] {
        let basis = |text: &str| groebner_basis(&over(ring, text), options).unwrap();
        let plain = basis("[900*x + 7200, x^2 + 437*x - 31]");
        assert_eq!(
            plain,
            basis(&format!("[{unit}*(900*x + 7200), (x^2 + 437*x - 31)/{unit}]")),
            "{ring}"
        );
    }
    let ideal = over("NumberField(a^2+1)_(2)[x]", "[x^2 + 1, x - a + 2*a + 2]");
    assert_eq!(groebner_basis(&ideal, options).unwrap().to_string(), "[[4*a+4, x+a+2]]");
}

#[test]
fn the_fibre_lies_over_the_residue_field() {
    for (ring, entry, special, residue) in [
        ("NumberField(a^2+1)_(2)[x]", "a*x + 1 + a", "GF(2)[x]", "x"),
        ("NumberField(a^2+1)_(3)[x,y]", "4*a*x + 3*y", "GF(3, a^2+1)[x,y]", "a*x"),
        ("NumberField(a^2+1)_(5, a-2)[x,1/x]", "a*x + (a-2)/x + 1/(a+2)", "GF(5)[x,1/x]", "2*x-1"),
        (
            "Puiseux(NumberField(a^2-5), t)[x]",
            "a*x/(2 + t) + t^(1/2)",
            "NumberField(a^2-5)[x]",
            "a/2*x",
        ),
        ("GF(2, a+1)[t]_(t)[x]", "a*x + t", "GF(2, a+1)[x]", "x"),
    ] {
        assert_eq!(fibre(&over(ring, entry)).unwrap(), over(special, residue), "{ring}");
    }
    let outside = over("NumberField(a^2+1)_(5, a-2)[x]", "[x, 1/(a-2)]");
    assert!(matches!(fibre(&outside), Err(Error::NotIntegral { column: 1, .. })));
}

#[test]
fn a_minimal_resolution_counts_the_uniformiser_once() {
    for (ring, ideal, ranks) in [
        ("NumberField(a^2+1)_(2)[x,y]", "[2, 1+a, x, a*x + y]", [3, 3, 1]),
        ("NumberField(a^2+1)_(5, a-2)[x,y]", "[5, a-2, x, (a+2)*y]", [3, 3, 1]),
        ("GF(3, a^2+1)[x,y,z]", "[x - a*y, y*z, z^2 + x^2 + y^2 - a*x*z + y^2]", [3, 3, 1]),
    ] {
        let maps = resolve(&over(ring, ideal), &Options::new()).unwrap();
        assert_eq!(maps.iter().map(AnyMatrix::column_count).collect::<Vec<_>>(), ranks, "{ring}");
    }
}

#[test]
fn laurent_input_over_z_may_have_denominators_where_they_change_nothing() {
    let (ring, options) = ("Z[x,1/x]", &Options::new());
    let kernel = syzygies(&over(ring, "[1/(2*x), (x+1)/3]"), options).unwrap().into_matrix();
    assert!(same_span(&kernel, &over(ring, "[2*x + 2; -3/x]"), options).unwrap());
    let refused = solve(&over(ring, "[1]"), &over(ring, "[1, 1/(2*x)]"), options);
    assert!(matches!(refused, Err(Error::NotIntegral { operand: 1, column: 1, .. })));
}

#[test]
fn any_power_of_the_generator_of_a_finite_field_is_read() {
    let ring = "GF(2, a^8+a^4+a^3+a^2+1)[x]";
    assert_eq!(over(ring, "a^2040000007*x"), over(ring, "a^7*x"));
}

#[test]
fn an_answer_has_no_long_algebraic_factor() {
    let factor = "(1000*a^2 + 999*a - 777)";
    for ring in ["NumberField(a^3-2)[x]", "NumberField(a^3-2)_(3)[x]", "NumberField(a^3-2)[x,y]"] {
        let column =
            over(ring, &format!("[{factor}*((12*a+13)*x + 5*a^2 - 7); {factor}*(11*a^2 - 9*a)*x]"));
        let found = saturate(&column, &Options::new()).unwrap().into_matrix();
        assert_eq!(verify_saturation(&column, &found, &Options::new()).unwrap(), Verdict::Right);
        assert!(found.to_string().len() < 50, "{found}");
    }
}

#[test]
fn a_prime_just_past_the_word_fields_takes_another_method() {
    for p in ["2^30 + 3", "2^31 - 1", "2^32 - 5"] {
        let ring = &format!("GF({p}, a^2+1)[t]_(t)[x,y]");
        let b = over(ring, "[a*x + y/(t+1)]");
        assert_eq!(solve(&over(ring, "[1]"), &b, &Options::new()).unwrap(), Solution::Found(b));
    }
}
