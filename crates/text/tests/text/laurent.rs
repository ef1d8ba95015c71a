//! Laurent polynomials: what is read, what is refused, and what is printed.

use valsyz_laurent::LaurentRing;
use valsyz_multivar::MultiRing;
use valsyz_polyvec::MatrixRecipe;
use valsyz_text::{ErrorKind, Format, Limit, Text};
use valsyz_valuation::unstable::AnyLocal;
use valsyz_valuation::{Integers, PolyRing};

use crate::round_trip::survives;
use crate::{check, domain, printed, reread, z2};

fn over_integers() -> LaurentRing<PolyRing<Integers>> {
    LaurentRing::new(PolyRing::new(Integers::new(), "x"))
}

/// Q\[t\]_(t)\[x, y, z, 1/x, 1/y\].
fn in_three() -> LaurentRing<MultiRing<AnyLocal>> {
    LaurentRing::inverting(MultiRing::new(domain(0, &["t"]), &["x", "y", "z"]), &[1, 0]).unwrap()
}

fn shown<P: Text>(ring: &P, text: &str) -> String {
    let f = ring.parse_element(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    ring.display_element(&f).to_string()
}

#[test]
fn every_spelling_of_a_negative_power_is_read() {
    for (text, expected) in [
        ("x^-1", "x^-1"),
        ("x^(-1)", "x^-1"),
        ("x**-2 + x⁻¹ - x^{-3}", "x^-1+x^-2-x^-3"),
        ("1/x", "x^-1"),
        ("3/x^2", "3*x^-2"),
        ("(x+1)/x", "1+x^-1"),
        ("x^3/x/x - x", "0"),
        ("1/x^-2", "x^2"),
        ("1/(1/x)", "x"),
        ("(-x)^-3", "-x^-3"),
        ("(2*x + 2)/(2*x)", "1+x^-1"),
        ("(x - 1/x)^2", "x^2-2+x^-2"),
        ("(x^2)^0/(x)^0", "1"),
        ("x/x + 1", "2"),
    ] {
        assert_eq!(shown(&over_integers(), text), expected, "{text}");
    }
    for (text, expected) in [
        ("y/(2*x*y^2)", "1/2*x^-1*y^-1"),
        ("(x*y)^-2", "x^-2*y^-2"),
        ("z/((x)*(y^2)^3)", "x^-1*y^-6*z"),
        ("(x*z)^2/(t*x + x)", "1/(t+1)*x*z^2"),
        ("(t + 1)/x + t + 1", "t+1+(t+1)*x^-1"),
        ("x/y - y/x", "x*y^-1-x^-1*y"),
    ] {
        assert_eq!(shown(&in_three(), text), expected, "{text}");
    }
}

#[test]
fn other_denominators_are_refused_with_their_cause() {
    let refusal = |text| in_three().parse_element(text).unwrap_err();
    for text in ["1/(x + 1)", "(x + y)^-1", "1/(x*(x + 1))"] {
        let error = refusal(text);
        assert!(error.kind() == ErrorKind::NotInRing && error.reason().contains("not a monomial"));
    }
    for text in ["1/z", "z^-2", "y/(x*z)"] {
        assert!(refusal(text).hint().unwrap().contains("[z, 1/z]"), "{text}");
    }
    assert_eq!(refusal("1/(0*x)").reason(), "division by zero");
    assert_eq!(refusal("1/xy").kind(), ErrorKind::Ambiguous);
    assert_eq!(refusal("x^(-1/2)").kind(), ErrorKind::NotInRing);
    assert_eq!(over_integers().parse_element("1/(2*x)").unwrap_err().kind(), ErrorKind::NotInRing);
    for text in ["1/x", "x^-2", "3/(2*x)"] {
        assert!(z2().parse_element(text).unwrap_err().hint().unwrap().contains("[x, 1/x]"));
    }
}

#[test]
fn a_printout_that_hides_its_exponents_is_refused() {
    let ring = over_integers();
    assert_eq!(ring.parse_matrix("| x2 x-1 |").unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_eq!(reread(&ring, "| x2-1 -1+x |"), "[[x^2-1, x-1]]");
    assert_eq!(reread(&ring, "matrix {{x^(-1), x-1}}"), "[[x^-1, x-1]]");
}

#[test]
fn the_limits_bound_negative_powers() {
    let limit = |text: &str| match over_integers().parse_matrix(text).unwrap_err().kind() {
        ErrorKind::Limit(limit) => limit,
        other => panic!("{other:?}"),
    };
    for text in
        ["[x^-100001]", "[1/(x^1000)^1000]", "[(x^9)^-99999999999999999]", "[(1+1/x)^100001]"]
    {
        assert_eq!(limit(text), Limit::Degree, "{text}");
    }
    assert_eq!(limit("[(1 + 1/x)^50000]"), Limit::Expansion);
    assert_eq!(limit(&format!("[{}1]", "1 + x^-100000, ".repeat(300))), Limit::Memory);
    let error = in_three().parse_element("(1/x + 1/y + z + 1)^500").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn a_long_sum_of_negative_powers_is_within_the_limits() {
    let text = (2..5000).map(|k| format!("{k}*x^-{k}")).collect::<Vec<_>>().join("+");
    assert_eq!(shown(&over_integers(), &text), text);
}

#[test]
fn a_file_must_name_the_same_inverses() {
    let ring = over_integers();
    assert_eq!(
        printed(&ring, "ring: ZZ[x, x^-1]\n[1/x]", Format::Text),
        "ring: Z[x,1/x]\n[[x^-1]]\n"
    );
    assert_eq!(ring.parse_matrix("ring: Z[x]\n[x]").unwrap_err().kind(), ErrorKind::Ring);
    let error = ring.polynomials().parse_matrix("ring: Z[x,1/x]\n[x]").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ring);
}

#[test]
fn printing_and_then_reading_is_the_identity() {
    fn over<P: Text<Element: PartialEq>>(ring: &P, names: &str, recipe: &MatrixRecipe) -> bool {
        let generators: Vec<_> = names.split(',').map(|g| ring.parse_element(g).unwrap()).collect();
        let point = ring.add(&generators[0], &ring.one());
        survives(ring, &recipe.matrix(ring, &generators).map(|f| f.evaluate(ring, &point)))
    }
    fn property(recipe: MatrixRecipe) -> bool {
        let modulo_five = LaurentRing::new(PolyRing::new(domain(5, &["t"]), "x"));
        over(&over_integers(), "1/x, x^2, 3^50/x^7", &recipe)
            && over(&modulo_five, "t/x, x/(t + 1), 1/(t*x^3)", &recipe)
            && over(&in_three(), "x/y, z/x^2, t*y/3, 1/(t*y)", &recipe)
    }
    check(20, property as fn(_) -> _);
}

#[test]
fn each_format_has_its_inverses() {
    let ring = LaurentRing::new(PolyRing::new(domain(7, &[]), "x"));
    for (format, parts) in [
        (Format::Latex, &["GF(7)[x,1/x]", "x+3 x^{-1}-x^{-12}"][..]),
        (Format::Json, &["\"GF(7)[x,1/x]\"", "\"x+3*x^-1-x^-12\""]),
        (Format::Gp, &["x+3*x^-1-x^-12"]),
        (Format::Singular, &["v1 stands for 1/x", "qring R = std(ideal(x*v1-1));", "x+3*v1-v1^12"]),
        (Format::Macaulay2, &["R = (ZZ/7)[symbol x, symbol v1]/(x*v1-1);", "x+3*v1-v1^12"]),
        (Format::Magma, &["R<x, v1> := quo<R | x*v1-1>;", "x+3*v1-v1^12"]),
        (Format::Sage, &["R = LaurentPolynomialRing(R, \"x\")", "x+3*x^-1-x^-12"]),
    ] {
        let script = printed(&ring, "[x + 3/x - x^-12]", format);
        assert!(parts.iter().all(|part| script.contains(part)), "{script}");
    }
    let script = printed(&in_three(), "[z/y]", Format::Sage);
    let tower = "[t] = map(R, [t])\nR = PolynomialRing(R, \"z\")";
    assert!(
        script.contains("LaurentPolynomialRing(R, \"x,y\")") && script.contains(tower),
        "{script}"
    );
}
