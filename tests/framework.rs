//! What a user of single layers reaches for: operators, matrices, names, serde, and work over a field.

use valsyz::Error;
use valsyz::multivar::{groebner_basis_over_field, hilbert_series};
use valsyz::prelude::*;
use valsyz::rings::PrimeField;
use valsyz::text::{Format, Printer, Problem, RingSpec, SavedMatrix};
use valsyz::valuation::ElementRecipe;
use valsyz::valuation::unstable::seeded;
use valsyz_dynamic::{AnyMatrix, AnyRing};

fn integer_polynomials() -> PolyRing<Integers> {
    PolyRing::new(Integers::new(), "x")
}

#[test]
fn operators_are_the_methods_of_the_ring() {
    let ring = integer_polynomials();
    let [f, g] = ["x + 2", "x^2 - 1"].map(|text| ring.parse_element(text).unwrap());
    let (f, g) = (ring.bind(&f), ring.bind(&g));
    let mut sum = f * g;
    sum += f;
    sum -= 1;
    sum *= &-f;
    let shown =
        [f - g, 5 - f, f - 5, 2 * &(f + g), -&(f * f), 1 + f.pow(2), sum].map(|h| h.to_string());
    let expected = [
        "-x^2+x+3",
        "-x+3",
        "x-3",
        "2*x^2+2*x+2",
        "-x^2-4*x-4",
        "x^2+4*x+5",
        "-x^4-4*x^3-4*x^2+x+2",
    ];
    assert_eq!(shown, expected);
    assert!(f != g && g - g == 0 && (f * 0).is_zero());
}

#[test]
fn division_needs_a_field_or_a_divisor() {
    let (q, v) = (Rationals::new(), Zp::new(3).unwrap());
    let six = q.bind(q.integer(6));
    assert_eq!((&six / 4).to_string(), "3/2");
    assert_eq!((4 / &six).to_string(), "2/3");
    assert_eq!(six.checked_div(0), None);
    let six = v.bind(v.integer(6));
    assert_eq!(six.quotient(12).unwrap().to_string(), "1/2");
    assert_eq!([six.quotient(9), six.quotient(0)], [None, None]);
}

#[test]
fn matrices_are_added_stacked_and_taken_apart() {
    let ring = integer_polynomials();
    let read = |text| ring.parse_matrix(text).unwrap();
    let (a, b) = (read("[[1, x]]"), read("[[x, 2]]"));
    assert_eq!(a.add(&ring, &b), Ok(read("[[1 + x, x + 2]]")));
    assert_eq!(a.sub(&ring, &b), Ok(read("[[1 - x, x - 2]]")));
    assert_eq!(a.neg(&ring).scaled(&ring, &ring.variable()), read("[[-x, -x^2]]"));
    let stacked = a.above(&b).unwrap();
    assert_eq!(stacked, read("[[1, x], [x, 2]]"));
    assert!(matches!(a.add(&ring, &stacked), Err(Error::Shape(_))));
    assert!(matches!(a.above(&a.transpose()), Err(Error::Shape(_))));
    assert!(a.equals(&ring, &a) && !a.equals(&ring, &b) && !a.equals(&ring, &stacked));
    assert_eq!(Matrix::zero(&ring, 1, 2), read("[[0, 0]]"));
    assert_eq!((stacked.get(1, 1), stacked.get(2, 0)), (Some(&ring.integer(2)), None));
    assert_eq!(
        stacked.column_range(1..2).into_iter().collect::<Vec<_>>(),
        [stacked.columns()[1].clone()]
    );
    assert_eq!(stacked.map(|f| ring.evaluate(f, &7.into())).to_string(), "[[1, 7],\n [7, 2]]");
}

#[test]
fn polynomials_in_several_variables_are_evaluated() {
    let ring = MultiRing::new(Integers::new(), &["x", "y"]);
    let f = ring.parse_element("x^2*y - 3*y^3 + 1").unwrap();
    assert_eq!(ring.evaluate(&f, &[5.into(), 2.into()]), Ok(27.into()));
    assert!(matches!(ring.evaluate(&f, &[5.into()]), Err(Error::Shape(_))));
    assert_eq!(ring.to_string(), "Z[x,y]");
}

#[test]
fn a_prime_field_is_read_and_printed_as_the_finite_field_is() {
    let text = "[[1/2*x^2 - 9, 6*x + 700], [-x, 3]]";
    let plain = PolyRing::new(PrimeField::new(7).unwrap(), "x");
    let valued = PolyRing::new(FiniteField::new(7).unwrap(), "x");
    let (a, b) = (plain.parse_matrix(text).unwrap(), valued.parse_matrix(text).unwrap());
    assert_eq!(a[(0, 0)], plain.from_integers([5, 0, 4]));
    for &format in Format::ALL {
        let (mut found, mut expected) = (Vec::new(), Vec::new());
        Printer::new(&plain).with_format(format).write(&mut found, &a).unwrap();
        Printer::new(&valued).with_format(format).write(&mut expected, &b).unwrap();
        assert_eq!(String::from_utf8(found), String::from_utf8(expected));
    }
    assert!(plain.parse_element("x/7").is_err());
}

#[test]
fn names_are_read_back() {
    for algorithm in [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper] {
        assert_eq!(algorithm.to_string().parse(), Ok(algorithm));
        assert_eq!(serde_json::to_value(algorithm).unwrap(), algorithm.to_string());
    }
    assert!(matches!("fast".parse::<Algorithm>(), Err(Error::Unsupported(_))));
    let problem: Problem = "ring: Z[x]\n[[x]]".parse().unwrap();
    assert_eq!(problem.ring().unwrap().unwrap().to_string(), integer_polynomials().to_string());
}

#[test]
fn a_saved_matrix_is_a_problem_file_and_comes_back() {
    for text in [
        "ring: Z[x]\n[[4, 2*x], [x^2, 0]]",
        "ring: Puiseux(GF(7), t)[x,y]\n[[t^(1/2)*x/(1 + t), y]]",
        r#"{"ring": "Q[x]", "rows": 3, "columns": 0, "matrix": [[], [], []]}"#,
        r#"{"ring": "Z_(2)", "rows": 0, "columns": 2, "matrix": []}"#,
    ] {
        let matrix: AnyMatrix = text.parse().unwrap();
        let json = serde_json::to_string(&matrix).unwrap();
        assert_eq!(serde_json::from_str::<AnyMatrix>(&json).unwrap(), matrix);
        assert_eq!(json.parse::<AnyMatrix>().unwrap(), matrix);
        let name = serde_json::to_string(matrix.ring()).unwrap();
        assert_eq!(serde_json::from_str::<AnyRing>(&name).unwrap(), *matrix.ring());
    }
}

#[test]
fn bad_saved_data_is_refused() {
    let saved =
        |json| serde_json::from_str::<SavedMatrix>(json).unwrap().matrix(&integer_polynomials());
    assert!(saved(r#"{"ring": "Z[x]", "matrix": [["x"]]}"#).is_ok());
    assert!(saved(r#"{"ring": "Q[x]", "matrix": [["x"]]}"#).is_err());
    assert!(saved(r#"{"ring": "Z[x]", "matrix": [["x"], []]}"#).is_err());
    assert!(saved(r#"{"ring": "Z[x]", "rows": 2, "columns": 1, "matrix": [["x"]]}"#).is_err());
    assert!(serde_json::from_str::<RingSpec>(r#""Z_(4)[x]""#).is_err());
    assert!(serde_json::from_str::<Matrix<i32>>(r#"{"row_count": 2, "columns": [[1]]}"#).is_err());
}

/// These texts are saved by users, so they must not change.
#[test]
fn the_other_saved_forms_are_fixed() {
    let matrix = Matrix::from_rows(vec![vec![1, 2]]).unwrap();
    let values = (
        matrix,
        Verdict::Right,
        Verdict::Wrong(Fault::NotASyzygy { column: 1 }),
        Format::Macaulay2,
    );
    let json = r#"[{"row_count":1,"columns":[[1],[2]]},"right",{"wrong":{"not_a_syzygy":{"column":1}}},"m2"]"#;
    assert_eq!(serde_json::to_string(&values).unwrap(), json);
    assert_eq!(values, serde_json::from_str(json).unwrap());
}

#[test]
fn a_reduced_groebner_basis_depends_only_on_the_span() {
    fn holds(recipes: [ElementRecipe; 7]) -> bool {
        let ring = MultiRing::new(PrimeField::new(5).unwrap(), &["x", "y"]);
        let entries = recipes.map(|r| r.element(&ring, &[ring.variable(0), ring.variable(1)]));
        let a = Matrix::from_fn(2, 3, |i, j| entries[2 * j + i].clone());
        let mut operations = Matrix::identity(&ring, 3).scaled(&ring, &ring.integer(2));
        operations[(2, 0)] = entries[6].clone();
        let basis = |m: &_| groebner_basis_over_field(&ring, m, &Options::new()).unwrap();
        let found = basis(&a);
        found == basis(&a.mul(&ring, &operations).unwrap())
            && found == basis(&found.beside(&a).unwrap())
    }
    seeded(30).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn groebner_bases_and_series_of_known_modules() {
    let (ring, options) = (MultiRing::new(Rationals::new(), &["x", "y", "z"]), &Options::new());
    let read = |text| ring.parse_matrix(text).unwrap();
    let basis = |text| groebner_basis_over_field(&ring, &read(text), options).unwrap();
    assert_eq!(
        basis("[x + y + z, x*y + y*z + z*x, x*y*z - 1]"),
        read("[x + y + z, y^2 + y*z + z^2, z^3 - 1]")
    );
    assert_eq!(basis("[x*y - 1, x^2, 0]"), read("[1]"));
    assert_eq!(basis("[[x, y], [y, 2*x]]"), read("[[y/2, x], [x, y]]"));
    assert_eq!(basis("[0]").shape(), (1, 0));

    let series = |text, degrees: &[u32]| hilbert_series(&ring, &read(text), degrees, options);
    let plane_and_line = series("[[x, 0, 0], [0, y, z]]", &[0, 2]).unwrap();
    assert_eq!([0, 1, 2, 9].map(|d| plane_and_line.coefficient(d)), [1, 2, 4, 11].map(Int::from));
    assert!(series("[[x^2], [y]]", &[0, 1]).is_ok());
    for degrees in [&[0, 0][..], &[0]] {
        assert!(matches!(series("[[x^2], [y]]", degrees), Err(Error::Shape(_))));
    }
    let traced = groebner_basis_over_field(&ring, &read("[x]"), &Options::new().with_trace(true));
    assert!(matches!(traced, Err(Error::Unsupported(_))));
}
