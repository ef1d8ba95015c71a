//! Bad input and usage exit 2, and limits exit 3, with nothing on standard output.

use crate::{Desk, ROW};

fn refusal(arguments: &str, input: &str) -> (i32, String) {
    let algebraic = "ring: NumberField(a^2+1)[x]\n[a, x]";
    let run =
        Desk::new(&[("a", ROW), ("bare", "[x]"), ("algebraic", algebraic)]).run(arguments, input);
    assert_eq!(run.out, "", "{arguments}");
    (run.status.unwrap(), run.err)
}

#[test]
fn a_flag_that_does_not_apply_is_not_ignored() {
    for arguments in [
        "",
        "saturate a --left",
        "intersect a a --fibre",
        "quotient a",
        "quotient a a --by a",
        "same-span a a --format latex",
        "verify syz a a --trace",
        "verify syz a a --algorithm paper",
        "verify saturate a a --left",
        "verify syz a a --format latex",
        "solve a a --svg p.svg",
        "resolve a --algorithm paper",
        "gb a --algorithm paper",
        "gb a --short",
        "gb a --generators",
        "syz a --short --generators",
        "syz a --short --algorithm generic",
        "syz a --svg same -o same",
        "syz a --threads 0",
        "syz a --timeout 0",
        "syz a --timeout nan",
        "syz a --max-nesting 501",
        "syz a --format maple",
        "completions bash --ring Q",
        "solve - -",
        "hilbert a --weights=1",
        "initial a --weights",
        "initial a --algorithm paper",
        "betti a --order lex",
    ] {
        assert_eq!(refusal(arguments, ROW).0, 2, "{arguments}");
    }
}

#[test]
fn an_unsupported_combination_says_so() {
    for arguments in [
        "syz a --ring Z[x] --trace",
        "syz a --ring Z[x] --svg p.svg",
        "syz a --ring Z[x] --algorithm paper",
        "saturate a --ring Z[x] --fibre",
        "syz a --ring Z[x,y] --fibre",
        "syz a --ring Z[x,y,1/x] --algorithm paper",
        "syz a --ring Z[x] --fibre",
        "syz algebraic --short",
        "modulo a a --ring Z[x] --algorithm generic",
        "quotient a --by a --ring Q[x,y] --algorithm paper",
        "saturate a --by a --short",
        "saturate a --by a --trace",
        "saturate a --by a --fibre",
        "gb a --ring Lex(Q,s,t)[x,y]",
        "eliminate a --variables x --algorithm paper",
        "saturate a --ring Q[x,y] --short",
        "gb a --ring Lex(Q,s,t)[x]",
        "reduce a a --ring Lex(Z_(2),t)[x]",
        "syz a --ring Q[x,y] --svg p.svg",
        "syz a --ring Q[x,y] --algorithm paper",
        "gb a --ring Lex(Q,r,s,t)[x]",
        "gb a --ring Puiseux(Z_(2),t)[x]",
        "initial a --ring Z[x]",
        "initial a --ring Lex(Q,s,t)[x]",
        "initial a --ring Z_(2)[x]_(2,x) --weights=-1",
        "betti a --ring Q[x,1/x]",
        "betti a --ring Q[x]/(x^3)",
    ] {
        let (status, message) = refusal(arguments, "");
        assert!(
            status == 2 && message.starts_with("error: not supported"),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn an_answer_that_is_no_matrix_has_no_matrix_format() {
    for job in ["flat a", "hilbert a", "betti a", "same-span a a"] {
        for format in ["latex", "singular"] {
            let (status, message) = refusal(&format!("{job} --format {format}"), "");
            assert!(status == 2 && message.contains("use text or json"), "{job}: {message}");
        }
    }
}

#[test]
fn a_refused_algorithm_is_refused_for_zero_too() {
    for job in ["modulo", "intersect", "quotient", "quotient --by", "saturate --by", "same-span"] {
        for (ring, algorithm, reason) in [
            ("Z[x]", "generic", "the generic path over Z"),
            ("Z[x,1/x]", "paper", "the paper's loop over Z"),
            ("Q[x,y]", "paper", "in one variable"),
        ] {
            for files in ["- a", "a -"] {
                let arguments = format!("{job} {files} --ring {ring} --algorithm {algorithm}");
                let (status, message) = refusal(&arguments, "[0]");
                assert!(status == 2 && message.contains(reason), "{arguments}: {message}");
            }
        }
    }
}

#[test]
fn a_message_names_the_source_of_the_fault() {
    for (arguments, input, start) in [
        ("syz -", "ring: Q[x]\n[1/2x]", "standard input: line 2, column 5: ambiguous"),
        ("syz a --ring Z_(6)[x]", "", "--ring: line 1, column 4: 6 is not a prime"),
        ("syz bare", "", "bare: no ring is named"),
        ("verify syz a -", "", "standard input: line 1, column 1: the input is empty"),
        ("syz missing", "", "missing: "),
        ("syz a -o missing/out", "", "cannot write missing/out"),
        ("solve a -", "ring: Q[x]\n[1]", "a is over Z_(2)[x], but standard input is over Q[x]"),
        ("intersect a -", "[1; 1]", "the first matrix has 1 rows"),
        (
            "initial a --weights=1,2",
            "",
            "the number of weights is 2, but that of the variables is 1",
        ),
        ("initial a --ring Q[x,y] --weights=1", "", "the number of weights is 1"),
        ("initial a --weights=0.5", "", "invalid value '0.5' for '--weights"),
        ("initial a --weights=1/0", "", "invalid value '1/0' for '--weights"),
        ("initial a --weights=1,", "", "invalid value '1,' for '--weights"),
        ("initial a --weights=x", "", "invalid value 'x' for '--weights"),
        (
            "betti -",
            "ring: Q[x,y]\n[x + 1]",
            "not supported: Betti numbers of a matrix that is not homogeneous",
        ),
    ] {
        let (status, message) = refusal(arguments, input);
        assert!(status == 2 && message.starts_with(&format!("error: {start}")), "{message}");
    }
}

#[test]
fn a_limit_names_the_flag_that_raises_it() {
    for (flag, input) in [
        ("--max-file-size", "[1, 2]"),
        ("--max-nesting", "((((x))))"),
        ("--max-dimension", "[1, 2, 3, 4]"),
        ("--max-degree", "x^4"),
        ("--max-expansion", "(1 + x)^2"),
        ("--max-memory", "x^900"),
        ("--max-ramification", "t^(1/4)"),
        ("--max-prime-bits", "1"),
    ] {
        let arguments = format!("syz - --ring Puiseux(GF(11),t)[x] {flag}");
        let (status, message) = refusal(&format!("{arguments} 3"), input);
        assert!(status == 3 && message.contains(flag), "{message}");
        crate::answer(
            &format!("{arguments} {}", if flag == "--max-nesting" { "4" } else { "1M" }),
            input,
        );
    }
}

#[test]
fn two_puiseux_matrices_share_the_limits() {
    let desk = Desk::new(&[("a", "ring: Puiseux(Q, t)[x]\n[t^(1/997)]")]);
    for (b, flag) in [("[t^(1/991)]", "--max-ramification"), ("[t^99999]", "--max-degree")] {
        let run = desk.run("solve a -", b);
        assert!(run.status == Some(3) && run.err.contains(flag), "{run:?}");
    }
    assert!(desk.answer("solve a -", "[t^(100/997)]").ends_with("[[t^(99/997)]]\n"));
}
