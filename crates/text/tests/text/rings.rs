//! The spellings of rings.

use valsyz_text::{ErrorKind, Limit, RingSpec};

#[test]
fn each_spelling_is_shown_in_the_standard_way() {
    let spellings: [&[&str]; 31] = [
        &["Z_(7)[x]", "ZZ_(7)[x]", "Z(7)[x]", "ℤ_(7)[x]", " zz_( 7 ) [ x ] ", "Z_(2^3 - 1)[x]"],
        &["Q[x]", "QQ[x]", "ℚ[x]", "q[x]"],
        &["GF(7)[x]", "F_7[x]", "ZZ/7[x]", "Z/7Z[x]", "Z/(7)[x]", "gf(7)[x]", "𝔽_7[x]", "F_(7)[x]"],
        &["Q[t]_(t)[x]", "Laurent(Q, t)[x]", "LAURENT(qq,t)[x]"],
        &["GF(2)[u]_(u)[X]", "Laurent(ZZ/2, u)[X]"],
        &["Puiseux(GF(3), t)[x]", "puiseux(F_3,t)[x]"],
        &["Lex(Q, s, t)[x]", "lex(QQ,s,t)[x]"],
        &["Lex(Z_(2), t)[x]", "Lex(Z(2),t)[x]"],
        &["Z_(7)", "ZZ(7)"],
        &["Z_(7)[x_1,α]", "Z_(7)[x_1, α]", "Z_(7)[x_1][α]"],
        &["Z[x]", "ZZ[x]", "ℤ[x]"],
        &["Z_(618970019642690137449562111)[x]", "Z_(2^89-1)[x]"],
        &["GF(3, a^2+1)[x]", "gf(3,2a^2 + 5)[x]"],
        &["GF(2, w^2+w+1)[t]_(t)[x]", "Laurent(GF(2, w^2-w-1), t)[x]"],
        &["Puiseux(NumberField(a^2-5), t)[x]", "puiseux(numberfield((a-1)*(a+1) - 4), t)[x]"],
        &["NumberField(i^2+1)_(2)[x]", "NumberField(-i^2-1)_(2, 1+i)[x]"],
        &["NumberField(i^2+1)_(3)", "NumberField(i^2+1)_(3, i^2+1)"],
        &["NumberField(a^2+1)_(5, a-2)[x]", "NumberField(a^2+1)_(5, 2*a+1)[x]"],
        &["Z[x,1/x]", "Z[x, x^-1]", "Z[x][x^(-1)]", "Z[1/x, x]"],
        &["Z_(3)[x,y,z,1/x,1/z]", "Z_(3)[x, 1/x, y, z, z⁻¹]"],
        &["Q(m,k)[s]", "QQ(m, k)[s]", "frac(QQ[m,k])[s]", "ring r = (0, m, k), s, dp;"],
        &["GF(7)(t)[s]_(s)[x]", "Laurent(F_7(t), s)[x]"],
        &["Q[x,y]/(x*y)", "QQ[x,y]/ideal(x*y)", "Q[x][y]/((xy))", "Q[x,y]/(0, x*y)"],
        &["Q[x,y]/(x^2, y^2)", "Q[x,y]/(x2)/(y²)", "Q[x,y]/<x^2, y^2>", "Q[x]/(x^2)[y]/(y^2)"],
        &["Q[x,y]", "Q[x,y]/(0)"],
        &["Z", "Z/0"],
        &["Z/8[u]", "ZZ/2^3[u]", "Z/8Z[u]", "Z/(-8)[u]", "Z[u]/(8)", "Zmod(8)['u']"],
        &["Q[x,y]_(x,y)", "Q[x,y]_(y, x)", "ring r = 0, (x, y), ds;"],
        &["Z_(3)[T]_(3,T)", "Z[T]_(T, 3)"],
        &["Q[t]_(t)[x]_(t,x)", "Laurent(Q, t)[x]_(x, t)"],
        &["Z_(3)[x,y]_(3,x,y)/(x*y-3)", "Z[x,y]/(x*y-3)_(3,x,y)"],
    ];
    for list in spellings {
        for spelling in list {
            assert_eq!(spelling.parse::<RingSpec>().unwrap().to_string(), list[0]);
        }
    }
}

#[test]
fn what_is_no_shipped_ring_is_refused() {
    for (text, column) in [
        ("Z_(6)[x]", 4),
        ("Z_(1)[x]", 4),
        ("Z_(-2)[x]", 4),
        ("GF(2^3)[x]", 4),
        ("F_9[x]", 3),
        ("Z_(p)[x]", 4),
        ("Z_2[x]", 1),
        ("R[x]", 1),
        ("Z_(2)(t)[x]", 6),
        ("Q[x,x]", 5),
        ("Lex(Q, s, t)[t]", 14),
        ("Q[t]_(s)[x]", 6),
        ("Z[t]_(t)[x]", 6),
        ("Puiseux(Z, t)[x]", 9),
        ("Z[y, 1/x]", 6),
        ("Q[t, 1/t]_(t)[x]", 11),
        ("NumberField(x^2+1)[x]", 20),
        ("Lex(NumberField(a^2+1)_(2), t)[x]", 5),
    ] {
        let error = text.parse::<RingSpec>().unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::Ring, Some(column)), "{text}");
    }
    for text in ["", "Q[x", "Q[]", "Q[2]", "Q[x] y", "GF[x]", "Lex(Q)"] {
        assert_eq!(text.parse::<RingSpec>().unwrap_err().kind(), ErrorKind::Syntax, "{text}");
    }
}

#[test]
fn a_refusal_names_what_fails_and_what_to_write() {
    for (text, expected) in [
        ("GF(9)[x]", "GF(3, a^2+1)"),
        ("GF(9, a^2+2*a+2)[x]", "give the characteristic"),
        ("NumberField(a^2+1)_(1+a)[x]", "one prime (p, g(a)) above it"),
        ("NumberField(a^16+1)_(97)[x]", "and 4 more"),
        ("GF(2^8)[x]", "GF(2, a^8+a^4+a^3+a+1)"),
        ("GF(5, a^2+1)[x]", "reducible over GF(5): it has the factor a-2"),
        ("GF(3, 3*a+1)[x]", "1 is a constant"),
        ("NumberField(a^4+4)[x]", "reducible over Q: it has the factor a^2"),
        ("NumberField(2*a^2-1)[x]", "not monic; that of 2*a is"),
        ("NumberField(a^129-2)[x]", "passes degree 128"),
        ("NumberField(a^2+1)_(5)[x]", "lie above 5: (5, a-2), (5, a+2)"),
        ("NumberField(a^2+1)_(5, a-1)[x]", "(5, a-1) is not a prime of Z[a]"),
        ("NumberField(a^2+1)_(2, 0)[x]", "above 2 there is: (2, a+1)"),
        ("NumberField(a^2-5)_(2)[x]", "at (2, a+1): Dedekind's criterion fails"),
        ("NumberField(a^3-a^2-2*a-8)_(2, a)[x]", "Dedekind's criterion fails"),
        ("Laurent(GF(2), x, y)", "another ring"),
        ("Laurent(Z, t)", "as in Z[t,1/t]"),
        ("Q(sqrt(2))[x]", "NumberField(a^2-2)"),
        ("Q[x,y]/[[x], [y]]", "not by an ideal"),
    ] {
        let error = text.parse::<RingSpec>().unwrap_err();
        assert!(error.kind() == ErrorKind::Ring && error.to_string().contains(expected), "{error}");
        assert!(!error.to_string().contains("Lex"));
    }
    // The criterion is for one prime: at the other one above 2, this order is maximal.
    assert!("NumberField(a^3-a^2-2*a-8)_(2, a+1)[x]".parse::<RingSpec>().is_ok());
}

#[test]
fn a_ring_is_localised_only_at_its_origin() {
    for (text, expected) in [
        ("Q[x,y]_(x-1,y)", "which here is (x,y)"),
        ("Q[x,y]_(x)", "which here is (x,y)"),
        ("Q[x,y]_(2,x,y)", "which here is (x,y)"),
        ("Z_(3)[x,y]_(x,y)", "which here is (3,x,y)"),
        ("Z_(3)[x]_(5,x)", "which here is (3,x)"),
        ("Q[t]_(t)[x]_(x)", "which here is (t,x)"),
        ("Z[x,y]_(x,y)", "must hold a prime"),
        ("Z[x]_(4,x)", "4 is not a prime"),
        ("Q[x,y,1/x]_(x,y)", "has no origin"),
        ("Q[x,y]_(x,y)[z]", "adjoined to a local ring"),
        ("Q[x,y]_(x,y)_(x,y)", "no further variable"),
    ] {
        let error = text.parse::<RingSpec>().unwrap_err();
        assert!(error.kind() == ErrorKind::Ring && error.reason().contains(expected), "{error}");
    }
}

#[test]
fn a_relation_is_checked_as_an_entry_is() {
    for (text, kind) in [
        ("Q[x,y]/()", ErrorKind::Syntax),
        ("Q[x,y]/(x, y)^2", ErrorKind::Syntax),
        ("Q[x,y]/(x*y = 1)", ErrorKind::Syntax),
        ("Q[x,y]/(z)", ErrorKind::UnknownName),
        ("Q[x,y]/(1/x)", ErrorKind::NotInRing),
        ("Q[x,y]/(x^99999999)", ErrorKind::Limit(Limit::Degree)),
        ("Q[x,y]/((x+y+1)^9999)", ErrorKind::Limit(Limit::Expansion)),
        ("Z/2^99999[x]", ErrorKind::Limit(Limit::PrimeBits)),
        ("ring r = (integer, 2, 99999999999), x, dp;", ErrorKind::Limit(Limit::PrimeBits)),
    ] {
        assert_eq!(text.parse::<RingSpec>().unwrap_err().kind(), kind, "{text}");
    }
}
