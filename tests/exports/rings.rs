//! Scripts over each kind of ring.

use valsyz::text::{Format, WriteError};
use valsyz_dynamic::{Options, syzygies};

use crate::systems::{assert_in_sage, gp, macaulay2, singular};
use crate::{matrix, script_of};

/// A ring, and a row with three entries. Once a script has run, gp and Sage can read the row as it is, and
/// Singular with `v1` for `x^-1`.
const ROWS: [(&str, &str); 27] = [
    ("Z[x]", "6, 4*x - 2, x^2"),
    ("Z_(2)[x]", "4, 2*x, x^2/(3)"),
    ("Z_(5)", "10, 25, 3"),
    ("Q[x,y,z]", "x*y, y*z - 1, x + z"),
    ("GF(7)[x]", "x + 6, 3*x^2, x^3 - 2"),
    ("GF(2305843009213693951)[x,y]", "x + 6, 5*y - 1, x*y"),
    ("GF(5)[t]_(t)[x,y]", "t*x + 1/(t + 2), y - t, x*y"),
    ("Puiseux(Q, t)[x]", "t*x + 1, x^2 - t, t^2"),
    ("Lex(Q, x, y)[z]", "x*z + 1/(y + 1), z^2 - y, x + y"),
    ("Lex(Z_(2), t)[x]", "2*x + t, x^2/(t + 3), 4"),
    ("Z[x,1/x]", "x - 3, 9*x^-1, x + x^-1"),
    ("Z_(3)[x,y,1/x]", "3*x + y, y*x^-1 + 1, 9"),
    ("GF(2)[x,y,1/x,1/y]", "1 + x, 1 + y, x^-1 + y"),
    ("GF(2305843009213693951)[x,1/x]", "x + 6, 5*x^-1 - 1, x^2"),
    ("Q[t]_(t)[x,1/x]", "t*x^-1 + 1/(t + 2), x - t, t/3"),
    ("GF(3, a^2+1)[x]", "x + a, a*x^2 - 1, a + 1"),
    ("GF(2, a^3+a+1)", "a, a^2 + 1, a^5"),
    ("GF(7, a-2)[x]", "x + 2, x^2, 3"),
    ("GF(2147483647, a^2+1)[x]", "x + a, a*x^2 - 1, a + 1"),
    ("GF(3, a^2+1)[t]_(t)[x]", "a*x + 1/(t + 1), x^2 + a/t, t + a"),
    ("NumberField(a^2-5)[x]", "x + (a + 1)/2, x^2 - a/3, a"),
    ("NumberField(x^3-2)[z]", "z + x, x^2*z^2 + 1, x - 1"),
    ("NumberField(a^2+1)_(5, a-2)[x]", "5, (a - 2)*x, x^2 + a"),
    ("NumberField(a^2+1)_(2)[x,y]", "(1 + a)*x, 2*y, x + a*y"),
    ("NumberField(a^2+1)[t]_(t)[x]", "a*x + 1/(t + 1), x^2 + a/t, t + a"),
    ("NumberField(a^2+1)_(2)[x,1/x]", "2, (1 + a)*x^-1 + 1, x + a"),
    ("Lex(GF(3, a^2+1), s, t)[x,1/x]", "s*x^-1 + a, a*t + x, t^2"),
];

/// The script that defines the row as `S1`, and its syzygies as `S2`.
fn script(ring: &str, row: &str, format: Format) -> Result<String, WriteError> {
    let a = matrix(ring, row);
    let all = syzygies(&a, &Options::new()).unwrap().into_matrix();
    script_of(&[a, all], format)
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_row_and_its_syzygies() {
    for (ring, row) in ROWS {
        let script = script(ring, row, Format::Singular).unwrap();
        let test = format!(
            "matrix A[1][3] = {};
             proc count(matrix M) {{ return(size(reduce(ideal(M), std(0)))); }}
             count(A - S1); count(A*S2); count(S2) > 2;",
            row.replace("x^-1", "v1")
        );
        assert_eq!(singular(&(script + &test)), "0\n0\n1", "{ring}");
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_finds_the_same_row_and_its_syzygies() {
    for (ring, row) in ROWS {
        let script = script(ring, row, Format::Gp).unwrap();
        let test = format!("A = Mat([{row}]); print(A - S1 == 0, A*S2 == 0, matrank(S2))");
        assert_eq!(gp(&(script + &test)), "112", "{ring}");
    }
}

/// Rational functions over primes that Singular, inside Sage, has none for.
const LARGE_PRIMES: [(&str, &str); 9] = [
    ("GF(2^61-1)[t]_(t)[x,y]", "t*x + 10^17/(t + 2), y - t, x*y"),
    ("GF(2^31-1)[t]_(t)[x,y]", "t*x + 10^9/(t + 2), y - t, x*y"),
    ("GF(2^127-1)[t]_(t)[x]", "t*x + 10^30/(t + 2), x - t, x^2"),
    ("GF(2^61-1)[t]_(t)[x,1/x]", "t*x^-1 + 1/(t + 2), x - t, t/3"),
    ("GF(2^31-1)[t]_(t)[x,y,1/x,1/y]", "t*x^-1 + 1/(t + 2), y^-1 - t, x + y"),
    ("Lex(GF(2^61-1), s, t)[x,y]", "s*x + 1/(t + 2), y - t, x*y"),
    ("Lex(GF(2^31-1), s, t)[x]", "s*x + 1/(t + 2), x - t, x^2"),
    ("GF(2^61-1, a^2+1)[x,y]", "x + a, a*y - 1, x*y"),
    ("GF(2^61-1, a^2+1)[t]_(t)[x,1/x]", "a*x^-1 + 1/(t + 1), x + a*t, t + a"),
];

#[test]
#[ignore = "needs Sage"]
fn sage_finds_the_same_row_and_its_syzygies() {
    let rows = ROWS.into_iter().chain(LARGE_PRIMES).map(|(ring, row)| {
        let condition =
            format!("S1 == matrix(R, [[{row}]]) and S1*S2 == 0 and S2.columns()[1] != 0");
        (ring, script(ring, row, Format::Sage).unwrap(), condition)
    });
    let ring = "Puiseux(GF(2^61-1), t)[x,y]";
    let roots = script_of(&[matrix(ring, "t^(1/2)*x + y/t")], Format::Sage).unwrap();
    assert_in_sage(rows.chain([(ring, roots, "v1^2 == t and S1[0, 0] == v1*x + y/t".into())]));
}

#[test]
fn sage_keeps_fractions_over_a_large_prime_from_singular() {
    for (ring, field) in [
        ("GF(2^61-1)[t]_(t)[x,y]", r#"FunctionField(R, "t")"#),
        ("GF(2^29+11)[t]_(t)[x,1/x]", r#"FunctionField(R, "t")"#),
        ("Lex(GF(2^61-1), s, t)[x,y]", r#""s,t", implementation="generic").fraction_field()"#),
        ("GF(2^29-3)[t]_(t)[x,y]", r#"PolynomialRing(R, "t").fraction_field()"#),
        ("GF(2^61-1)[t]_(t)[x]", r#"PolynomialRing(R, "t").fraction_field()"#),
    ] {
        let script = script_of(&[matrix(ring, "t*x")], Format::Sage).unwrap();
        assert!(script.contains(field), "{script}");
    }
}

#[test]
fn gp_is_told_a_priority_only_where_it_may_have_another() {
    for (ring, lowered) in [
        ("Lex(Q, s, t)[x,y]", ""),
        ("Q[z,x]", ""),
        ("Q[y]_(y)[x]", ""),
        ("Q[x]_(x)[y]", r#"x = varlower("x", y);"#),
        ("Lex(Q, x, y)[z]", r#"x = varlower("x", z);y = varlower("y", z);"#),
        ("Q[t]_(t)[x,z]", r#"t = varlower("t", variables([x, z])[2]);"#),
    ] {
        let script = script_of(&[matrix(ring, "1")], Format::Gp).unwrap();
        assert_eq!(
            script.lines().filter(|line| line.contains("varlower")).collect::<String>(),
            lowered
        );
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_puts_the_variables_first_whatever_it_has_read() {
    for (ring, entry, variables) in [
        ("Lex(Q, x, y)[z]", "z^2/(x + y + 1) + z", "z"),
        ("Q[x]_(x)[y]", "y^2/(x + 1) + y", "y"),
        ("Q[t]_(t)[z]", "z^2/(t + 1) + z", "z"),
        ("Lex(GF(5), y, t)[w,z]", "z^2/(y + t + 1) + w", "w, z"),
        ("NumberField(y^2+1)[x]_(x)[z]", "z^2/(x + 1) + y*z", "z"),
    ] {
        let script = script_of(&[matrix(ring, entry)], Format::Gp).unwrap();
        // A second reading must give the same variables, except that of a modulus.
        let again = if ring.starts_with("Number") { "" } else { &script };
        for earlier in ["", "t; z; w;", "w; t; z; x = 3; t = 4;"] {
            let test = format!(
                "{earlier}\n{script}f = S1[1, 1];\n{again}v = Set([{variables}]);
                 print(type(f), Set(variables(f)[1..#v]) == v, f - ({entry}) == 0, f == S1[1, 1])"
            );
            assert_eq!(gp(&test), "t_POL111", "{test}");
        }
    }
}

#[test]
#[ignore = "needs Singular, gp, Sage and Macaulay2"]
fn each_system_takes_the_names_that_are_kept() {
    let ring = "NumberField(a_1^2+1)[t_0]_(t_0)[x_1_2,x_1,x,y_2_0,y_3,ab,if,dp,mass,α,theta1]";
    let row = "a_1*x_1_2^2*x_1, y_2_0^2/t_0 + y_3, x*ab*if*dp*mass*α*theta1";
    let [a, zero] = [row, "0, 0, 0"].map(|row| matrix(ring, row));
    let script = |format| script_of(&[a.clone(), zero.clone()], format).unwrap();
    assert_eq!(
        singular(&(script(Format::Singular) + "deg(S1[1,3]); S1[1,2] == y(2)(0)^2/t(0) + y(3);")),
        "7\n1"
    );
    assert_eq!(gp(&(script(Format::Gp) + "print(S1[1,2] == y_2_0^2/t_0 + y_3)")), "1");
    let test = "print(degree S1_(0,2), S1_(0,1) == (1/t_0)*y_(2,0)^2 + y_3)";
    assert_eq!(macaulay2(&(script(Format::Macaulay2) + test)), "({7}, true)");
    assert_in_sage(
        [(
            ring,
            script(Format::Sage),
            "S1[0, 1] == y_2_0^2/t_0 + y_3 and S1[0, 2].degree(α) == S1[0, 2].degree(mass) == 1"
                .into(),
        )]
        .into_iter(),
    );
}

#[test]
fn each_system_is_given_the_minimal_polynomial() {
    let (finite, number) = ("GF(3, a^2+1)[x]", "NumberField(a^2+1)_(2)[x]");
    for (ring, format, line) in [
        (finite, Format::Singular, "ring R = (3, a), (x), dp;\nminpoly = a^2+1;"),
        (finite, Format::Macaulay2, "R = toField((ZZ/3)[symbol a]/(a^2+1));\nR = R[symbol x];"),
        (finite, Format::Gp, "a = ffgen(Mod(1, 3) * (a^2+1));"),
        (finite, Format::Magma, "R<a> := ext<GF(3) | a^2+1>;"),
        (finite, Format::Sage, "R = GF(3^2, \"a\", modulus=a^2+1)"),
        (number, Format::Macaulay2, "given over the fraction field"),
        (number, Format::Gp, "a = varlower(\"a\");\na = Mod(a, a^2+1);"),
        (number, Format::Magma, "R<a> := NumberField(a^2+1);"),
        (number, Format::Sage, "R = NumberField(a^2+1, \"a\")"),
        ("NumberField(a^2+1)[t]_(t)[x]", Format::Singular, "qring R = std(ideal(a^2+1));"),
        ("GF(2147483647, a^2+1)[x]", Format::Macaulay2, "/(2147483647, a^2+1);"),
    ] {
        let script = script(ring, "x, a", format).unwrap();
        assert!(script.contains(line), "{script}");
    }
    let renamed = script("NumberField(I^2+1)[x]", "x, I", Format::Gp).unwrap();
    assert!(renamed.contains("v1 stands for I") && renamed.contains("Mod(v1, v1^2+1)"));
    let refused = script("GF(2147483647, a^2+1)[t]_(t)[x]", "x, a/t", Format::Singular);
    assert!(matches!(refused, Err(WriteError::Unsupported(_))));
}
