//! What is wrong or ambiguous is refused, at its place.

use valsyz_text::ErrorKind::{Ambiguous, NotInRing, Ring, Shape, Syntax, UnknownName};
use valsyz_text::{Problem, Text};
use valsyz_valuation::PolyRing;

use crate::{check, z2};

#[test]
fn each_fault_has_its_kind_place_and_mend() {
    // `@` marks the place to be blamed.
    let cases = [
        ("[[1/2@x]]", Ambiguous),
        ("[[1/2 @x]]", Ambiguous),
        ("[[1/2@(x+1)]]", Ambiguous),
        ("1/2@x", Ambiguous),
        ("[[x^2@^3]]", Ambiguous),
        ("[[@x2^3]]", Ambiguous),
        ("[x @x^2]", Ambiguous),
        ("@Matrix([1, 2, x])", Ambiguous),
        ("[1 @-x]", Ambiguous),
        ("[1 @-x; x -x]", Ambiguous),
        ("1 @x\nx x", Ambiguous),
        ("x^2\n@+ 1", Ambiguous),
        ("[[1, @0.1]]", NotInRing),
        ("[[@.5]]", NotInRing),
        ("[[x^@0.5]]", NotInRing),
        ("[[1/@x]]", NotInRing),
        ("[[@x^-1]]", NotInRing),
        ("[[1/@(1+x)]]", NotInRing),
        ("[[@x^(1/2)]]", NotInRing),
        ("[[x,\r\n x/@(2-2)]]", NotInRing),
        ("[[@0^-1]]", NotInRing),
        ("[[2·@y]]", UnknownName),
        ("[[@X]]", UnknownName),
        ("[[@x1]]", UnknownName),
        ("1,@A[1,2],\n2,3", UnknownName),
        ("[[1, 2],\n @[3]]", Shape),
        ("size: @2 x 2\n[[1, 2]]", Shape),
        ("Matrix(@R, 2, [1, 2, 3, 4, 5, 6])", Shape),
        ("matrix A@[2][2] = 1,2,3;", Shape),
        ("@A[1,1]=1\nA[2,2]=1", Shape),
        ("A[1,1]=1\n@A[1,1]=2", Shape),
        ("ring: Z_(2)[x]\n[1]\n@ring: Z_(2)[x]\n[2]", Shape),
        ("ring:@ Z_(3)[x]\n[1]", Ring),
        ("@", Syntax),
        ("@# Nothing but a comment.", Syntax),
        ("[[1, @, 2]]", Syntax),
        ("[[1 @2]]", Syntax),
        ("[[x\n@x]]", Syntax),
        ("[[1] @[2]]", Syntax),
        ("[[(x + 1@]]", Syntax),
        ("[[1, 2]@\n", Syntax),
        ("[[1, 2@}]", Syntax),
        ("[[@[1]]]", Syntax),
        ("[[1]] @[[2]]", Syntax),
        ("[[x^@y]]", Syntax),
        ("@| x x2\n| x x3\n------\nx |\nx |", Syntax),
        ("size: @two x 3\n[]", Syntax),
        ("{\"matrix\": [[\"1\",\n \"@y\"]]}", UnknownName),
        ("{\"matrix\": [@\"1\"]}", Syntax),
        ("{\"matrix\":\n [[\"1\" @\"2\"]]}", Syntax),
        ("@{\"ring\": \"Z_(2)[x]\"}", Syntax),
    ];
    for (marked, kind) in cases {
        let (before, _) = marked.split_once('@').unwrap();
        let line = before.rsplit('\n').next().unwrap();
        let place = (before.matches('\n').count() + 1, line.chars().count() + 1);
        let error = z2().parse_matrix(&marked.replace('@', "")).expect_err(marked);
        let found = (error.kind(), error.line().zip(error.column()));
        assert_eq!(found, (kind, Some(place)), "{marked}\n{error}");
        assert!(error.hint().is_some(), "{marked}\n{error}");
    }
}

#[test]
fn a_message_shows_a_little_of_the_line() {
    let error = z2().parse_matrix(&format!("\n[[{}X]]", "1, ".repeat(1000))).unwrap_err();
    let expected = [
        "line 2, column 3003: unknown name `X`",
        "  ...1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, X]]",
        "                                         ^",
        "hint: names are case-sensitive: did you mean `x`?",
    ];
    assert_eq!(error.to_string(), expected.join("\n"));
}

#[test]
fn hints_fit_what_was_meant() {
    for (text, word) in [("[[sqrt(x)]]", "t^(1/2)"), ("[[2e3]]", "10^3")] {
        assert!(z2().parse_matrix(text).unwrap_err().hint().unwrap().contains(word), "{text}");
    }
}

#[test]
fn a_name_with_two_meanings_is_refused() {
    let ring = PolyRing::new(crate::domain(7, &["t"]), "t");
    assert_eq!(ring.parse_element("t").unwrap_err().kind(), Ambiguous);
    assert_eq!(ring.parse_matrix("[[2t]]").unwrap_err().kind(), Ambiguous);
}

#[test]
fn a_multiple_of_the_characteristic_is_no_divisor() {
    let ring = PolyRing::new(crate::domain(7, &[]), "x");
    assert_eq!(ring.parse_element("x/14").unwrap_err().reason(), "division by zero");
}

#[test]
fn any_string_of_tokens_is_refused_or_read_back() {
    fn property(choices: Vec<u8>) -> bool {
        let tokens = "[ ] [ ] , , ( ) { } | ; x x 1 2 0 + - * / ^ ² = A matrix \n \" : ~ . size:";
        let tokens: Vec<_> = tokens.split(' ').chain([" "]).collect();
        let text: String = choices.iter().map(|&i| tokens[usize::from(i) % tokens.len()]).collect();
        let ring = z2();
        [text.clone(), format!("[[{text}]]")].iter().all(|text| {
            match Problem::parse(text).and_then(|problem| problem.matrix(&ring)) {
                Ok(a) => ring.parse_matrix(&ring.display(&a).to_string()).is_ok_and(|b| a == b),
                Err(error) => error.line().is_some(),
            }
        })
    }
    check(3000, property as fn(_) -> _);
}
