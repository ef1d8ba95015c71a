//! One matrix, as each system writes it.

use valsyz_text::Text;
use valsyz_valuation::PolyRing;

use crate::{reread, z2};

#[test]
fn every_form_gives_the_same_matrix() {
    let forms = [
        "# A comment.\nring: Z_(2)[x]  # Another.\nsize: 2 x 3\n[[4, 2*x, x^2], # Row 1.\n [1, 0, x - 3]]",
        "[[4, 2*x, x^2], [1, 0, x - 3]]\nRing : ZZ_(2)[x]",
        "matrix {{4, 2*x, x^2}, {1, 0, x-3}}",
        "A = matrix(R, {{4, 2*x, x^2}, {1, 0, x-3}});",
        "map(R^2,R^{{0}, {-1}, {-2}},{{4, 2*x, x^2}, {1, 0, x-3}})",
        "| 4 2x x2  |\n| 1 0  x-3 |",
        "{0}  | 4 2x x2  |\n{-1} | 1 0  x-3 |",
        "o2 = | 4 2x x2  |\n     | 1 0  x-3 |\n\n             2       3\no2 : Matrix R  <--- R\n",
        "// From Singular.\nmatrix A[2][3] = 4,2x,x2,\n1,0,x-3;",
        "4,2x,x2,\n1,0, x-3\n",
        "A[1,1]=4\nA[1,2]=2x\nA[1,3]=x2\nA[2,1]=1\nA[2,2]=0\nA[2,3]=x-3\n",
        "_[2,3]=x-3; _[1,1]=4; _[1,2]=2x; _[1,3]=x2; _[2,1]=1; _[2,2]=0;",
        "%1 = [4, 2*x, x^2; 1, 0, x - 3]",
        "\n[4 2*x   x^2]\n\n[1   0 x - 3]\n",
        "matrix(R, [[4, 2*x, x**2], [1, 0, x - 3]])",
        "matrix(QQ['x'], 2, 3, [[4, 2*x, x**2], [1, 0, x - 3]])",
        "Matrix([\n[4, 2*x, x**2],\n[1,   0, x - 3]])",
        "A := Matrix(PolynomialRing(Rationals()), 2, 3, [4, 2*x, x^2, 1, 0, x - 3]);",
        "Out[3]= {{4, 2 x, x^2}, {1, 0, -3 + x}}",
        "\u{feff}[[4,\u{a0}2·x, x²,],\r\n\r\n [1, 0×x, x − 3],]\r\n",
        "```json\n{\"rows\": 2.0, \"columns\": 3, \"matrix\": [[4, \"2x\", \"x2\"], [1, 0, \"x-3\"]]}\n```\n",
        "[['4', '2*x', 'x^{2}'], [\"1\", \"0\", \"x-3\"]]",
        r#"{"ring": "Z_(2)[x]", "matrix": [[4, "2*x", "x\u00b2"], [1, 0, "x \u2212 3"]], "more": {}}"#,
    ];
    for form in forms {
        assert_eq!(reread(&z2(), form), "[[4, 2*x, x^2], [1, 0, x-3]]", "{form}");
    }
}

#[test]
fn a_flat_list_is_one_row() {
    for form in [
        "[4, -2*x, x^2]",
        "{4, -2 x, x^2}",
        "Mat([4, -2*x, x^2])",
        "| 4 -2x x2 |",
        "4,-2x,x2",
        "I[1]=4\nI[2]=-2x\nI[3]=x2",
        "gens[1]=4\ngens[2]=-2x\ngens[3]=x2",
        "A := Matrix(RR, 1, 3, [4, -2*x, x^2]);\u{a0}",
        "ideal I = 4, -2x, x2;",
        "ideal(4, -2*x, x^2)",
    ] {
        assert_eq!(reread(&z2(), form), "[[4, -2*x, x^2]]", "{form}");
    }
    assert_eq!(reread(&z2(), "[4 2*x x - 1]"), "[[4, 2*x, x-1]]");
}

#[test]
fn one_column_is_not_taken_for_a_row() {
    for form in ["[1; -x]", "[1, -x]~", "Mat([1, -x]~)", "[1]\n[-x]", "1,\n-x", "| 1 |\n| -x |"] {
        assert_eq!(reread(&z2(), form), "[[1], [-x]]", "{form}");
    }
}

#[test]
fn empty_matrices_keep_their_shape() {
    for (form, shape) in [
        ("[]", (0, 0)),
        ("[;]", (0, 0)),
        ("[[], []]", (2, 0)),
        ("size: 0 x 3\n[]", (0, 3)),
        ("size: 3×0\n[]", (3, 0)),
        ("matrix(0,3)", (0, 3)),
        ("matrix S[3][0];", (3, 0)),
        ("Matrix(0, 3, [])", (0, 3)),
        (r#"{"rows": 0, "columns": 2, "matrix": []}"#, (0, 2)),
    ] {
        let matrix = z2().parse_matrix(form).unwrap();
        assert_eq!((matrix.row_count(), matrix.column_count()), shape, "{form}");
    }
}

#[test]
fn a_printout_may_put_a_variable_after_a_fraction() {
    for form in ["| 1/2x -3/4x2 |", "A[1,1]=1/2x\nA[1,2]=-3/4x2", "matrix A[1][2]=1/2x,-3/4x2;"] {
        assert_eq!(reread(&z2(), form), "[[1/2*x, -3/4*x^2]]", "{form}");
    }
    let ring = PolyRing::new(crate::domain(0, &["t"]), "x");
    assert_eq!(reread(&ring, "| 1/tx2 (t2+1)/(2t+3)x |"), "[[1/t*x^2, (t^2+1)/(2*t+3)*x]]");
    // That is t/2 or 1/(2t).
    assert!(ring.parse_matrix("| 1/2t |").is_err());
}

#[test]
fn residues_of_gp_must_have_the_rings_modulus() {
    let ring = PolyRing::new(crate::domain(7, &[]), "x");
    assert_eq!(reread(&ring, "[Mod(2, 7)*x + Mod(1, 7), Mod(3, 7)]"), "[[2*x+1, 3]]");
    assert!(ring.parse_matrix("[Mod(2, 5), 1]").is_err());
}
