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
        "ring: Q[matrix, map]\n[[matrix, map]]",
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

const IDEALS: &str = "R = QQ[x,y]\nI = ideal(x^2*y, y^2)\nJ = ideal(x, y)\n";

/// What `job` prints for clean files with these matrices over Q\[x,y\].
fn of_files(job: &str, a: &str, b: &str) -> String {
    Desk::new(&[("a", a), ("b", b)]).answer(&format!("{job} --ring Q[x,y]"), "")
}

#[test]
fn a_job_takes_the_operands_of_its_last_call() {
    let (i, j) = ("[x^2*y, y^2]", "[x, y]");
    for (job, call, clean, a, b) in [
        ("intersect", "intersect(J, J)\nK = intersect(I, ideal(x))", "intersect a b", i, "[x]"),
        ("quotient", "J : J\ntrim(I : J)", "quotient a b", i, j),
        ("intersect", "intersect {I, J}", "intersect a b", i, j),
        ("same-span", "I == I\nassert(J == J)", "same-span a b", j, j),
        ("quotient", "I : J", "quotient a b", i, j),
        ("quotient", "quotient(I, y, Strategy => Iterate)", "quotient a b", i, "[y]"),
        (
            "quotient",
            "M = image matrix {{x}, {x*y}}\nM : J",
            "quotient a --by b",
            "[[x], [x*y]]",
            j,
        ),
        ("saturate", "saturate(I, x)", "saturate a --by b", i, "[x]"),
        ("saturate", "I = trim I\nsaturate(gens gb I, J)", "saturate a --by b", i, j),
        ("modulo", "modulo(gens J, gens I)", "modulo a b", j, i),
        ("solve", "gens I // gens J", "solve a b", j, i),
        ("same-span", "J == ideal(y, x+y)", "same-span a b", j, j),
        ("syz", "syz gens I\nbetti res J", "syz a", i, ""),
        ("syz", "syz transpose matrix {{x}, {y}}", "syz a", j, ""),
        ("resolve", "M = R^1/J\nres(M, LengthLimit => 3)", "resolve a", j, ""),
    ] {
        let found = answer(&format!("{job} -"), &format!("{IDEALS}{call}"));
        assert_eq!(found, of_files(clean, a, b), "{call}");
    }
    let reduced = answer("reduce -", "ring r = 0, x, dp; ideal I = x2; reduce(x3+x, std(I));");
    assert_eq!(reduced, "ring: Q[x]\n[[x]]\n");
    for (job, call, expected) in [
        ("reduce", "R.<x> = QQ[]\nI = R.ideal(x^2-1)\nI.reduce(x^3)", "[[x]]"),
        ("solve", "R.<x> = QQ[]\nI = R.ideal(x)\nf = x^2\nf.lift(I)", "[[x]]"),
        (
            "intersect",
            "R<x> := PolynomialRing(Rationals()); I := ideal<R | x>; J := ideal<R | x^2>; I meet J;",
            "[[x^2]]",
        ),
        (
            "saturate",
            "R.<x> = QQ[]\nI = R.ideal(x^2-x)\nI = R.ideal(I.groebner_basis())\nI.saturation(x)",
            "[[x-1]]",
        ),
        ("solve", "ring r = 0, x, dp; module M = [1, x]; lift(M, [x, x2]);", "[[x]]"),
        (
            "syz",
            "A = matrix(QQ['x'], [[2], [1]])\nA.is_square()\nview(A)\nA.kernel()",
            "[[-1],\n [2]]",
        ),
    ] {
        assert_eq!(
            answer(&format!("{job} -"), call),
            format!("ring: Q[x]\n{expected}\n"),
            "{call}"
        );
    }
    let method = "R.<x,y> = QQ[]\nI = R.ideal(x)\nI.intersection(R.ideal(y))";
    assert_eq!(answer("intersect -", method), "ring: Q[x,y]\n[[x*y]]\n");
}

#[test]
fn a_call_that_is_not_understood_is_refused_until_a_matrix_is_chosen() {
    for (job, call, words) in [
        ("resolve", "K = I^2\nres K", "computation"),
        ("syz", "syz gens gb I", "changed by this job"),
        ("syz", "syz(gens I, DegreeLimit => 3)", "DegreeLimit"),
        ("saturate", "saturate I", "ideal of the variables"),
        ("saturate", "saturate(I, {x, y})", "operand"),
        ("saturate --fibre", "saturate(I, x)", "saturates by an ideal"),
    ] {
        let (desk, paste) = (Desk::new(&[]), format!("{IDEALS}{call}"));
        let run = desk.run(&format!("{job} -"), &paste);
        assert!(run.status == Some(2) && run.err.contains(words), "{call}\n{run:?}");
        let chosen = desk.run(&format!("{job} - --map 1"), &paste).out;
        assert_eq!(chosen, of_files(&format!("{job} a"), "[x^2*y, y^2]", ""), "{call}");
    }
    let of_no_system = "A := Transpose(Matrix(R, 1, 2, [x, 1]));\nNullSpace(A);";
    assert!(Desk::new(&[]).run("syz - --ring Q[x]", of_no_system).err.contains("in some systems"));
    for (job, call) in [
        ("intersect -", ""),
        ("intersect -", "intersect(I, J, I)"),
        ("quotient -", "quotient(gens I, gens J)"),
        ("same-span -", "gens I == gens J"),
        ("reduce -", "x % I\nx + y % I"),
    ] {
        assert_eq!(Desk::new(&[]).run(job, &format!("{IDEALS}{call}")).status, Some(2), "{call}");
    }
}

#[test]
fn only_the_output_of_a_name_stands_for_it() {
    let shown = "i1 : R = QQ[x,y];\ni2 : A = vars R\no2 = | x y |\ni3 : A | A\no3 = | x y x y |\ni4 : syz A";
    assert_eq!(answer("syz -", shown), of_files("syz a", "[x, y]", ""));
    for changed in [
        "sage: R.<x> = QQ[]\nsage: A = random_matrix(R, 1, 2); A\n[x 1]\nsage: A.swap_columns(0, 1)\nsage: A.kernel()",
        "i1 : R = QQ[x,y];\ni2 : A = vars(R/(x*y))\no2 = | x y |\ni3 : syz A",
    ] {
        assert_eq!(Desk::new(&[]).run("syz -", changed).status, Some(2), "{changed}");
    }
}

#[test]
fn a_basis_in_place_of_the_generators_serves_where_only_the_span_counts() {
    let paste = "ring r = 0, x, dp; ideal I = 2x, x2; I = std(I);";
    for (arguments, status) in [
        ("gb -", 0),
        ("saturate - --ring Z_(2)[x]", 0),
        ("resolve - --ring Z_(2)[x]", 2),
        ("syz -", 2),
    ] {
        assert_eq!(Desk::new(&[]).run(arguments, paste).status, Some(status), "{arguments}");
    }
}

#[test]
fn saturation_by_a_uniformiser_is_that_by_the_scalars() {
    let (paste, clean) = ("R = ZZ[x]\nI = ideal(12*x)\nsaturate(I, 2)", "[12*x]");
    assert_eq!(answer("saturate -", paste), "ring: Z[x]\n[[3*x]]\n");
    let at_two = "saturate - --ring Z_(2)[x] --fibre";
    assert_eq!(answer(at_two, paste), answer(at_two, clean));
    let at_three = answer("saturate - --ring Z_(3)[x]", paste);
    assert_eq!(answer("gb -", &at_three), "ring: Z_(3)[x]\n[[3*x]]\n");
}

#[test]
fn a_kernel_of_the_rows_is_that_with_or_without_the_flag() {
    let (ring, clean) = ("R.<x> = QQ[]\nA = matrix([[x], [1]])\n", "ring: Q[x]\n[[x], [1]]");
    for call in ["A.kernel()", "A.T.right_kernel()"] {
        let paste = format!("{ring}{call}");
        assert_eq!(answer("syz -", &paste), answer("syz -", "ring: Q[x]\n[[x, 1]]"), "{call}");
        assert_eq!(answer("syz - --left", &paste), answer("syz - --left", clean), "{call}");
    }
}

#[test]
fn a_script_keeps_the_names_that_its_system_allows() {
    let problem =
        "ring: Q[x_(1,1),x_(1,2),y_3,ab,mass,z,z_1]\n[[x_(1,1)^2*y_3, x_(1,2)*ab*mass*z*z_1]]";
    for (format, names) in [
        ("m2", "x_(1,1), symbol x_(1,2), symbol y_3, symbol ab, symbol v1, symbol z, symbol v2]"),
        ("singular", "(x(1)(1), x(1)(2), y(3), ab, v1, z, z_1)"),
        ("sage", "[x_1_1, x_1_2, y_3, ab, mass, z, z_1]"),
        ("magma", "<x_1_1, x_1_2, y_3, ab, v1, z, z_1>"),
    ] {
        let script = answer(&format!("saturate - --format {format}"), problem);
        assert!(script.contains(names), "{script}");
        assert_eq!(answer("syz -", &script), answer("syz -", &answer("saturate -", problem)));
    }
}
