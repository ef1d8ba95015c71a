//! What Macaulay2 1.21, Singular 4.3 and gp 2.15 print on a narrow screen. `scripts/transcripts.py` tries
//! many more with the systems themselves.

use crate::pastes::{quietly, read};

const RING: Option<&str> = Some("Q[x,y]");

#[test]
fn a_wrapped_output_gives_the_matrix() {
    for text in [
        include_str!("../transcripts/macaulay2-session.txt"),
        include_str!("../transcripts/macaulay2-rows.txt"),
        include_str!("../transcripts/macaulay2-list.txt"),
        include_str!("../transcripts/macaulay2-string.txt"),
        include_str!("../transcripts/singular-module.txt"),
        include_str!("../transcripts/gp-rows.txt"),
    ] {
        let expected = "[[123456789*x^3+3*x+203, 2/7*x*y^2-77777777, x^12], [1, 0, x-3]]";
        assert_eq!(quietly(text, RING).1, expected, "{text}");
        assert_eq!(quietly(&text.replace('\n', "\r\n"), RING).1, expected, "{text}");
        assert_eq!(quietly(&text.replace("  ", "\u{a0} "), RING).1, expected, "{text}");
    }
}

#[test]
fn an_output_that_has_lost_something_says_what_to_print() {
    let stripped = include_str!("../transcripts/gp-rows.txt").lines().map(str::trim_end);
    for (text, remedy) in [
        (include_str!("../transcripts/macaulay2-cut.txt"), "`toString A`"),
        ("i1 : I\n\n2 10\no1 = ideal (3x + 203, x - y)", "`toString A`"),
        (include_str!("../transcripts/singular-cut.txt"), "`A;`"),
        (&stripped.collect::<Vec<_>>().join("\n"), "`print(A)`"),
    ] {
        let error = read(text, RING).unwrap_err();
        assert!(error.hint().unwrap().contains(remedy), "{error}");
    }
}
