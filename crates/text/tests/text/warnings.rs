//! A matrix that stands alone keeps its reading, but never differs from its own system in silence. Nor is a statement
//! passed over in silence whose result may be meant.

use crate::pastes::{quietly, read};

/// The matrix of `text` over Q\[x,y\], and its one warning.
fn warned(text: &str) -> (String, String) {
    let (_, matrix, warnings) =
        read(text, Some("Q[x,y]")).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(warnings.len(), 1, "{text}\n{warnings:?}");
    (matrix, warnings.concat())
}

#[test]
fn singulars_tokens_keep_their_meaning_unless_its_ring_line_is_there() {
    for (entry, ours, singulars, readings) in [
        ("2x^2", "2*x^2", "4*x^2", ["2*x^2", "(2*x)^2"]),
        ("xy^2", "x*y^2", "x^2*y^2", ["x*y^2", "(x*y)^2"]),
        ("2/3^2", "2/9", "4/9", ["2/(3^2)", "(2/3)^2"]),
        ("-1/2x2y^2", "-1/2*x^2*y^2", "-1/4*x^4*y^2", ["1/2*x^2*y^2", "(1/2*x^2*y)^2"]),
        ("x/2/3", "1/6*x", "3/2*x", ["/2/3", "/(2/3)"]),
    ] {
        for (line, expected) in [("", ours), ("ring r = 0, (x, y), dp;\n", singulars)] {
            let (matrix, warning) = warned(&format!("{line}matrix A[1][2] = {entry}, 4x2;"));
            assert_eq!(matrix, format!("[[{expected}, 4*x^2]]"));
            assert!(readings.iter().all(|reading| warning.contains(reading)), "{warning}");
        }
    }
    assert_eq!(
        quietly("ideal I = 2*x^2, x*y^2, 1/2^2, (2x)^2, x2/3;", Some("Q[x,y]")).1,
        "[[2*x^2, x*y^2, 1/4, 4*x^2, 1/3*x^2]]"
    );
    assert_eq!(quietly("[[2x^2, xy^2]]", Some("Q[x,y]")).1, "[[2*x^2, x*y^2]]");
}

#[test]
fn a_doubt_is_told_and_the_matrix_is_read() {
    for (text, matrix, expected) in [
        ("matrix B = x, 2, 1;", "[[x, 2, 1]]", "B[1][3]"),
        ("ideal I = 3 / 2*x;", "[[3/2*x]]", "rounds"),
        ("ideal I = 2^31;", "[[2147483648]]", "overflows"),
        ("matrix(R, [[(x+1)(2)]])", "[[2*x+2]]", "evaluates"),
        ("map(R^1/(x^2), R^1, {{x}})", "[[x]]", "free module"),
        ("R = QQ[x,y]\nI = ideal(x, y)\nJ = radical I", "[[x, y]]", "line 3"),
        ("x,\ny,\nx+y", "[[x], [y], [x+y]]", "ideal"),
        ("matrix {{x**2}}", "[[x^2]]", "a product in Macaulay2"),
        ("matrix {{x ++ y}}", "[[x+y]]", "a direct sum"),
        ("ideal I = x(2);", "[[2*x]]", "x_2"),
        ("matrix {{x--1}}", "[[x+1]]", "comment"),
        ("o1 = {{x , y}}", "[[x, y]]", "exponents"),
        ("i1 : L = {x, y};\ni2 : A = vars R\no2 = | y x |", "[[x, y]]", "the typed matrix"),
        ("i1 : syz A\no1 = | x y |", "[[x, y]]", "result of a job"),
        ("%1 =\n[1 x -\n3]\n[2 y]", "[[1, x-3], [2, y]]", "print(A)"),
        ("ker matrix {{x, y}}", "[[x, y]]", "`ker` is passed over"),
        ("R = QQ[x,y]\nA = matrix {{x, y}}\nsyz transpose A", "[[x, y]]", "--left"),
        ("R.<x,y> = QQ[]\nA = matrix([[x, y]])\nA.kernel()", "[[x, y]]", "--left"),
        ("R = QQ[x,y]\nf = x\n + y\nI = ideal f", "[[x]]", "line 3"),
    ] {
        let (found, warning) = warned(text);
        assert!(found == matrix && warning.contains(expected), "{text}\n{found}\n{warning}");
    }
}

#[test]
fn a_matrix_of_singular_takes_its_shape_as_it_does_there() {
    let ring = "ring r = 0, (x, y), dp;";
    let of_ideal = format!("{ring} ideal I = x, y; def J = I; matrix B[2][1] = J; res(B, 0);");
    assert_eq!(quietly(&of_ideal, None).1, "[[x], [y]]");
    let of_vector = format!("{ring} vector v = [x, y]; matrix B = matrix(v);");
    assert_eq!(quietly(&of_vector, None).1, "[[x], [y]]");
    let of_matrix = format!("{ring} matrix A[1][2] = x, y; matrix B[2][1] = A;");
    assert!(read(&of_matrix, None).unwrap_err().reason().contains("the matrix is 1 x 2"));
}

#[test]
fn a_residue_is_not_read_in_another_characteristic() {
    let paste = |from, to| format!("R.<x> = {from}[]\nf = 8*x\nS.<x> = {to}[]\nmatrix(S, [[f]])");
    assert_eq!(quietly(&paste("ZZ", "GF(7)"), None).0, "GF(7)[x]");
    assert!(read(&paste("GF(7)", "ZZ"), None).is_err());
}

#[test]
fn dashes_in_macaulay2_are_no_signs() {
    for text in [
        "{{3x\n-----\n+ 203, y}}",
        "[[3x\n  -----\n  + 203, y]]",
        "o1 = {3x\n     ---------\n     + 203, y}",
        "ideal (3x\n-------\n+ 203, y)",
        "matrix {{3*x+203, y -- x\n}}",
        "matrix {{3*x+203,\n--2*x,\ny}}",
        "map(R^1, R^2, {{3*x+203, y--x\n}})",
        "ideal(3*x+203, y -- x\n)",
        "matrix {{3*x+203, y}} -- a row",
    ] {
        assert_eq!(quietly(text, Some("Q[x,y]")).1, "[[3*x+203, y]]", "{text}");
    }
    assert_eq!(quietly("[[x -- 1,\n--y]]", Some("Q[x,y]")).1, "[[x+1, y]]");
    let error = read("{{x,\n-----\n 2\n- y }}", Some("Q[x,y]")).unwrap_err();
    assert!(error.hint().unwrap().contains("toString"), "{error}");
}

#[test]
fn a_hint_fits_its_cause() {
    for (text, expected) in [
        ("[[y]]", "the ring has only x"),
        ("1,A[1,2],\n2,3", "`A;`"),
        ("[[x, QQ[x]]]", "ring line"),
        ("[[x, image A]]", "not carried out"),
        ("[[diff(x)]]", "not carried out"),
        ("matrix {vector {x, 1}}", "not carried out"),
        ("Consider the matrix\n[[x]]", "prose"),
    ] {
        let error = read(text, Some("Z[x]")).unwrap_err();
        assert!(error.hint().unwrap().contains(expected), "{text}\n{error}");
    }
}
