//! The spellings of rings.

use valsyz_text::{ErrorKind, RingSpec};

#[test]
fn each_spelling_is_shown_in_the_standard_way() {
    let spellings: [&[&str]; 12] = [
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
        ("Q(t)[x]", 1),
        ("Q[x,x]", 5),
        ("Lex(Q, s, t)[t]", 14),
        ("Q[t]_(s)[x]", 1),
        ("Z[t]_(t)[x]", 1),
        ("Puiseux(Z, t)[x]", 9),
    ] {
        let error = text.parse::<RingSpec>().unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::Ring, Some(column)), "{text}");
    }
    for text in ["", "Q[x", "Q[]", "Q[2]", "Q[x] y", "GF[x]", "Lex(Q)"] {
        assert_eq!(text.parse::<RingSpec>().unwrap_err().kind(), ErrorKind::Syntax, "{text}");
    }
}
