//! Pastes with quotient rings, local rings and rational functions. Each has the ring that its system gives it.

use valsyz_text::{Error, Limit, Limits, Problem};

const SINGULAR: &str = "ring r = 0, (x, y), dp; ";
const MACAULAY2: &str = "R = QQ[x,y]\n";
const SAGE: &str = "R.<x,y> = QQ[]\n";
const OSCAR: &str = "R, (x, y) = polynomial_ring(QQ, [:x, :y])\n";
const MAGMA: &str = "R<x,y> := PolynomialRing(Rationals(), 2); ";

fn ring_of(text: &str) -> Result<String, Error> {
    let problem = Problem::parse(text)?;
    problem.require_one_matrix()?;
    Ok(problem.ring()?.unwrap_or_else(|| panic!("no ring in\n{text}")).to_string())
}

/// Each paste comes in two parts, and with its ring.
fn assert_rings(cases: &[(&str, &str, &str)]) {
    for (start, rest, ring) in cases {
        let text = format!("{start}{rest}");
        assert_eq!(
            ring_of(&text).unwrap_or_else(|error| panic!("{text}\n{error}")),
            *ring,
            "{text}"
        );
    }
}

/// The same, with some words of the error.
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for (start, rest, words) in cases {
        let text = format!("{start}{rest}");
        let Err(error) = ring_of(&text) else { panic!("{text}\nis read") };
        assert!(error.reason().contains(words) && error.hint().is_some(), "{text}\n{error}");
    }
}

#[test]
fn each_system_has_its_quotient_rings() {
    let (node, twice) = ("Q[x,y]/(x*y)", "Q[x,y]/(x*y, x^2)");
    assert_rings(&[
        (SINGULAR, "ideal I = xy; qring q = std(I); ideal J = x;", node),
        (SINGULAR, "qring q = std(xy); qring s = std(x2); ideal J = x;", twice),
        (SINGULAR, "qring q = std(xy); setring r; ideal J = x;", "Q[x,y]"),
        ("", "ring r = (integer, 2, 3), x, dp; ideal J = x;", "Z/8[x]"),
        (MACAULAY2, "I = ideal(x*y); S = R/I; matrix {{x}}", node),
        (MACAULAY2, "S = R/(x*y); use R; matrix {{x}}", "Q[x,y]"),
        (MACAULAY2, "S = R/(x*y)/x^2; matrix {{x}}", twice),
        (MACAULAY2, "S = R/ideal\"xy,x2\"; matrix {{x}}", twice),
        (MACAULAY2, "matrix(R/(x*y), {{x}})", node),
        ("", "R = ZZ/7[x]/(x^2)[y]; matrix {{y}}", "GF(7)[x,y]/(x^2)"),
        ("", "R = (QQ[a]/(a^2))[x]; matrix {{a}}", "Q[a]"),
        (SAGE, "S.<a,b> = R.quotient(x*y)\nmatrix([[a, y]])", node),
        (SAGE, "S.<a,b> = R.quotient(x*y)\nmatrix([[x, y]])", "Q[x,y]"),
        (
            SAGE,
            "S.<a,b> = R.quo(x*y)\nT.<c,d> = QuotientRing(S, S.ideal(a^2))\nmatrix([[c]])",
            twice,
        ),
        (SAGE, "S = R.quo(x*y)\nS.inject_variables()\nmatrix([[xbar]])", node),
        (SAGE, "S = R.quo(x*y)\nS.inject_variables()\nmatrix([[x]])", "Q[x,y]"),
        (SAGE, "S = R.quo(x*y).quo(x^2)\nS.inject_variables()\nmatrix([[xbarbar]])", twice),
        ("", "R.<x> = Zmod(4)[]\nmatrix([[x]])", "Z/4[x]"),
        (OSCAR, "S, p = quo(R, ideal(R, [x*y]))\nA = matrix(S, [x y; y 0])", node),
        (MAGMA, "S<a,b> := quo<R | x*y, x^2>; A := Matrix(S, 1, 1, [a]);", twice),
        (MAGMA, "I := ideal<R | x*y>; S<a,b> := R/I; A := Matrix(S, 1, 1, [a]);", node),
    ]);
    assert_refused(&[
        (SINGULAR, "qring q = std(maxideal(2)); ideal J = x;", "maxideal"),
        (SINGULAR, "qring q = std(2x^2-y); ideal J = x;", "as in Singular"),
        (MACAULAY2, "S = R/(x, y)^2; matrix {{x}}", "`^`"),
        (MACAULAY2, "R/(x*y)\nmatrix {{x}}", "not known"),
        (MACAULAY2, "S = oo/(x*y)\nmatrix {{x}}", "not known"),
        (MACAULAY2, "S = o1/(x*y)\nmatrix {{x}}", "not known"),
        ("Values,\nR = QQ[x,y]\n", "S = R/(x*y)\nmatrix {{x}}", "not known"),
        (SAGE, "S.<y,x> = R.quotient(x^2)\nmatrix([[x]])", "exchange"),
        (
            "P.<x> = GF(7)[]\nf = x^2+8\n",
            "R.<x> = QQ[]\nS = R.quo(f)\nmatrix(S, [[x]])",
            "another ring",
        ),
        ("R.<x> = QQ[]\n", "S.<a> = R.quo(x^2)\nT.<x> = S[]\nmatrix([[a, x]])", "used twice"),
    ]);
}

#[test]
fn each_system_has_its_local_rings() {
    let (plane, sage) = ("Q[x,y]_(x,y)", "matrix([[x]])");
    assert_rings(&[
        ("", "ring r = 0, (x, y), (c, ds(1), ws(2)); ideal J = x;", plane),
        ("", "ring r = 0, (x, y), ds; qring q = std(xy); ideal J = x;", "Q[x,y]_(x,y)/(x*y)"),
        ("", "ring r = (0, a), x, ds; minpoly = a2+1; ideal J = x;", "NumberField(a^2+1)[x]_(x)"),
        (MACAULAY2, "S = localRing(R, ideal gens R); matrix {{x/(1+y)}}", plane),
        (MACAULAY2, "P = ideal(x, y); S = R_P; matrix {{x}}", plane),
        (MACAULAY2, "P = ideal gens R; S = R_P; matrix {{x}}", plane),
        (MACAULAY2, "f = R_0; matrix {{x}}", "Q[x,y]"),
        ("R.<x,y> = PolynomialRing(QQ, order='negdegrevlex')\n", sage, plane),
        ("R.<x> = PolynomialRing(QQ, 1, order='ds')\n", sage, "Q[x]_(x)"),
        (
            "R<x,y> := LocalPolynomialRing(Rationals(), 2, \"lgrevlex\"); ",
            "Matrix(R, 1, 1, [x]);",
            plane,
        ),
    ]);
    assert_refused(&[
        ("", "ring r = 0, (x, y), (dp(1), ds(1)); ideal J = x;", "mixed"),
        ("", "ring r = 0, (x, y), (a(1, 1), ds); ideal J = x;", "mixed"),
        ("", "ring r = 0, (x, y), ws(1, -2); ideal J = x;", "not positive"),
        ("", "ring r = integer, (x, y), ds; ideal J = x;", "over a field"),
        ("", "ring r = 0, (x, y), ds; noether = x3; ideal J = x;", "noether"),
        (MACAULAY2, "S = localRing(R, ideal(x-1, y)); matrix {{x}}", "all the variables"),
        (MACAULAY2, "P = ideal(x); S = R_P; matrix {{x}}", "all the variables"),
        ("R.<x,y> = PolynomialRing(QQ, order='neglex(1),lex(1)')\n", sage, "mixed"),
        ("R.<x> = PolynomialRing(QQ, order='ds')\n", sage, "passes over"),
        ("R.<x,y> = PolynomialRing(QQ, order='ds')\n", "matrix([[x/(1+y)]])", "out of its ring"),
    ]);
}

#[test]
fn each_system_has_its_rational_functions() {
    let fractions = "P.<t> = QQ[]\nK = P.fraction_field()\nR.<x> = K[]\n";
    assert_rings(&[
        ("", "ring r = (7, a, b), x, dp; ideal J = a*x/b;", "GF(7)(a,b)[x]"),
        ("", "K = frac(ZZ[a]); R = K[x]; matrix {{(1/a)*x}}", "Q(a)[x]"),
        ("", "R = frac(QQ[a])[x]; matrix {{1/a, x}}", "Q(a)[x]"),
        ("", "R = frac(QQ[a])[x]; matrix {{a}}", "Q[a]"),
        ("", "R = frac QQ[a][x]; matrix {{a*x}}", "Q[a,x]"),
        (fractions, "matrix([[x/(t+1), 1/t]])", "Q(t)[x]"),
        (fractions, "matrix(K, [[1/t]])", "Q(t)"),
        (fractions, "matrix([[t]])", "Q[t]"),
        (
            "K<t> := FunctionField(GF(3)); R<x> := PolynomialRing(K); ",
            "Matrix(R, 1, 1, [x/t]);",
            "GF(3)(t)[x]",
        ),
    ]);
    assert_refused(&[
        ("", "ring r = (0, a, b), x, dp; minpoly = a2+1; ideal J = x;", "one parameter"),
        ("", "K = frac(QQ[a]/(a^2+1)); matrix {{a}}", "fractions of a quotient"),
        (fractions, "matrix([[t/(x+1)]])", "out of its ring"),
    ]);
}

#[test]
fn rings_at_the_greatest_depth_fit_on_the_stack() {
    let limits = Limits::new().with(Limit::Nesting, Limit::Nesting.ceiling());
    for opening in ["frac(", "quo(", "localRing(", "toField(", "PolynomialRing(", "ext<"] {
        let text = format!("R = ({}QQ[x]{}\nideal(x)", opening.repeat(5000), ")".repeat(5001));
        assert!(Problem::from_bytes(text, &limits).unwrap().ring().is_err(), "{opening}");
    }
}
