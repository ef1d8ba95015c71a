//! Text from other systems needs no flag, and doubts about it go to standard error.

use crate::{Desk, answer};

const CLEAN: &str = "ring: Z[x]\n[[4, 2*x, x^2], [1, 0, x-3]]";

#[test]
fn a_paste_gives_the_bytes_of_the_clean_file() {
    for paste in [
        "R = ZZ[x]\nA = matrix {{4, 2*x, x^2}, {1, 0, x-3}}",
        "ring r = integer, x, dp;\nmodule M = [4, 1], [2x], [x2, x-3];",
        "sage: R.<x> = ZZ[]\nsage: A = matrix(R, 2, 3, [4, 2*x, x^2, 1, 0, x-3])",
        "julia> R, x = polynomial_ring(ZZ, :x)\njulia> A = matrix(R, [4 2*x x^2; 1 0 x-3])",
        "R<x> := PolynomialRing(Integers());\nA := Matrix(R, 2, 3, [4, 2*x, x^2, 1, 0, x-3]);",
    ] {
        for arguments in ["syz -", "saturate - --ring Z_(2)[x]"] {
            assert_eq!(answer(arguments, paste), answer(arguments, CLEAN), "{paste}");
        }
    }
}

#[test]
fn a_script_is_read_back_over_its_true_ring() {
    for problem in [
        "ring: Puiseux(GF(5), time)[x(1)]\n[[time^(1/2), x(1), time^(1/3)]]",
        "ring: NumberField(a^2+1)_(2)[x]\n[[1+a, 2*x, x^2]]",
        "ring: Lex(GF(3, gamma^2+1), s, t)[x]\n[[s*gamma, t*x, x^2+1]]",
        "ring: Z_(3)[R, y, 1/R]\n[[3/R, y, R*y-1]]",
        "ring: GF(2^61-1)[t]_(t)[x, y]\n[[t, x, y]]",
    ] {
        let expected = answer("saturate -", &answer("syz -", problem));
        for format in ["singular", "m2", "gp", "magma", "sage"] {
            let script = answer(&format!("syz - --format {format}"), problem);
            assert_eq!(answer("saturate -", &script), expected, "{script}");
        }
    }
}

#[test]
fn a_warning_names_the_file_and_the_job_goes_on() {
    let run = Desk::new(&[("a", "matrix A[1][2] = 2x^2, 4x2;")]).run("syz a --ring Z[x]", "");
    assert_eq!((run.status, run.out), (Some(0), answer("syz - --ring Z[x]", "[2*x^2, 4*x^2]")));
    assert!(run.err.starts_with("warning: a: line 1, column 18: `2x^2` is read as"), "{}", run.err);
}

#[test]
fn one_of_several_matrices_is_chosen_by_its_number() {
    let paste = "R = ZZ[x]\nA = matrix {{1, x}}\nB = matrix {{4, 2*x, x^2}, {1, 0, x-3}}";
    let run = Desk::new(&[]).run("syz -", paste);
    assert!(run.status == Some(2) && run.err.contains("(A, B), or choose"), "{run:?}");
    assert_eq!(answer("syz - --map 2", paste), answer("syz -", CLEAN));
}

#[test]
fn an_unknown_name_is_not_blamed_on_another_ring() {
    let run = Desk::new(&[]).run("syz - --ring Z[x]", "[y]");
    assert!(run.err.contains("unknown name `y`") && !run.err.contains("Q[x]"), "{run:?}");
}
