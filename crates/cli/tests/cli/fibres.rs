//! What `initial`, `flat`, `hilbert` and `betti` print, and their statuses.

use serde_json::{Value, json};

use crate::{Desk, answer};

const CUBIC: &str = "ring: Q[x,y,z,w]\n[x*z - y^2, y*w - z^2, x*w - y*z]";

fn in_json(job: &str, input: &str) -> Value {
    serde_json::from_str(&answer(&format!("{job} - --format json"), input)).unwrap()
}

#[test]
fn initial_takes_negative_and_fractional_weights_with_or_without_an_equals_sign() {
    let conic = "ring: Z_(2)[x,y]\n[x^2 + 2*y^2 + 4*x*y]";
    for (weights, form) in
        [("1/2,0", "x^2+y^2"), ("-1/2,-1", "x^2+y^2"), ("-1,0", "x^2"), ("0,-1", "y^2")]
    {
        for arguments in [format!("- --weights={weights}"), format!("--weights {weights} -")] {
            let found = answer(&format!("initial {arguments}"), conic);
            assert_eq!(found, format!("ring: GF(2)[x,y]\n[[{form}]]\n"), "{arguments}");
        }
    }
    let expected = json!({ "ring": "GF(2)[x,y]", "rows": 1, "columns": 1, "matrix": [["x^2"]] });
    assert_eq!(in_json("initial", conic), expected);
    assert!(answer("initial - --format singular", conic).contains("ring R = (2), (x, y)"));
}

#[test]
fn initial_prints_the_basis_for_the_order() {
    let input = "ring: Z_(3)[x,y]\n[x + y^2 + 3, 3*y^3]";
    for order in ["grevlex", "lex"] {
        let expected = answer(&format!("gb - --order {order}"), "ring: GF(3)[x,y]\n[x + y^2, y^3]");
        assert_eq!(answer(&format!("initial - --order {order}"), input), expected);
    }
}

#[test]
fn flat_says_yes_with_status_0_and_no_with_status_1() {
    for (ring, matrix, status, words, object) in [
        (
            "Z[x,y]",
            "[x^2 - 6*y]",
            0,
            "flat\n",
            json!({ "flat": true, "killed_by": "1", "primes": [] }),
        ),
        (
            "Z[x,y]",
            "[x^2 - 12*y, x^2]",
            1,
            "not flat\nkilled by: 12\nbad primes: 2, 3\n",
            json!({ "flat": false, "killed_by": "12", "primes": [2, 3] }),
        ),
        ("Q[x]", "[12*x]", 0, "flat\n", json!({ "flat": true, "killed_by": "1" })),
        (
            "Z_(2)[x]",
            "[12*x]",
            1,
            "not flat\nkilled by: 4\n",
            json!({ "flat": false, "killed_by": "4" }),
        ),
        ("Lex(Q,s,t)[x]", "[t*x]", 1, "not flat\n", json!({ "flat": false })),
    ] {
        let [text, in_json] = ["text", "json"].map(|format| {
            Desk::new(&[]).run(&format!("flat - --ring {ring} --format {format}"), matrix)
        });
        assert_eq!((text.status, &*text.out, &*text.err), (Some(status), words, ""));
        assert_eq!((in_json.status, in_json.out.parse::<Value>().unwrap()), (Some(status), object));
    }
}

#[test]
fn flat_prints_every_digit_of_a_factor_that_resists() {
    let (desk, product) = (Desk::new(&[]), "(2^521-1)*(2^607-1)");
    let digits = in_json("gb", &format!("ring: Z\n[{product}]"))["matrix"][0][0].take();
    let (digits, input) = (digits.as_str().unwrap(), format!("ring: Z\n[6*{product}]"));
    for (format, end) in [
        ("text", format!("bad primes: 2, 3\nunfactored: {digits}\n")),
        ("json", format!("\"primes\":[2,3],\"unfactored\":[{digits}]}}\n")),
    ] {
        let run = desk.run(&format!("flat - --format {format}"), &input);
        assert!(run.status == Some(1) && run.out.ends_with(&end), "{run:?}");
    }
}

#[test]
fn hilbert_prints_one_fibre_or_two_and_marks_what_differs() {
    let one = "\
dimension    2
degree       3
series       (1 - 3*T^2 + 2*T^3)/(1 - T)^4
polynomial   3*d + 1
";
    assert_eq!(answer("hilbert -", CUBIC), one);
    let generic = json!({
        "dimension": 2,
        "degree": 3,
        "series": "(1 - 3*T^2 + 2*T^3)/(1 - T)^4",
        "numerator": [[0, 1], [2, -3], [3, 2]],
        "polynomial": "3*d + 1",
    });
    assert_eq!(in_json("hilbert", CUBIC), json!({ "generic": generic }));

    // One of two points goes to infinity.
    let points = "ring: Z_(3)[x]\n[3*x^2 + x]";
    let two = "             generic fibre       special fibre
dimension    0                   0
degree*      2                   1
series*      (1 - T^2)/(1 - T)   (1 - T)/(1 - T)
polynomial   0                   0
";
    assert_eq!(answer("hilbert -", points), two);
    let found = in_json("hilbert", points);
    let parts = [&found["generic"]["degree"], &found["special"]["degree"], &found["differ"]];
    assert_eq!(parts, [&json!(2), &json!(1), &json!(true)]);
    assert_eq!(in_json("hilbert", "ring: Z_(3)[x]\n[x]")["differ"], false);
    assert_eq!(in_json("hilbert", "ring: Q[x]\n[1]")["generic"]["dimension"], -1);
    let plane = in_json("hilbert", "ring: Q[x,y,z]\n[0]");
    assert_eq!(plane["generic"]["polynomial"], "1/2*d^2 + 3/2*d + 1");
}

#[test]
fn betti_prints_one_table_or_two_and_marks_what_differs() {
    let one = "       0 1 2
total: 1 3 2
    0: 1 . .
    1: . 3 2
";
    assert_eq!(answer("betti -", CUBIC), one);
    let entries = [[0, 0, 1], [1, 2, 3], [2, 3, 2]];
    let generic = json!({ "totals": [1, 3, 2], "entries": entries, "regularity": 1 });
    assert_eq!(in_json("betti", CUBIC), json!({ "generic": generic }));

    let family = "ring: Z_(2)[x,y]\n[x^2 + 2*y^2, x*y, y^3]";
    let two = "\
generic fibre      special fibre
        0  1  2            0  1  2
total:  1  2* 1*   total:  1  3* 2*
    0:  1  .  .        0:  1  .  .
    1:  .  2  .*       1:  .  2  1*
    2:  .  .* 1        2:  .  1* 1
";
    assert_eq!(answer("betti -", family), two);
    let found = in_json("betti", family);
    let parts = [&found["generic"]["totals"], &found["special"]["totals"], &found["differ"]];
    assert_eq!(parts, [&json!([1, 2, 1]), &json!([1, 3, 2]), &json!(true)]);
    assert!(!answer("betti -", "ring: Z_(2)[x,y]\n[x, y]").contains('*'));
    let zero = json!({ "totals": [], "entries": [], "regularity": null });
    assert_eq!(in_json("betti", "ring: Q[x]\n[1]")["generic"], zero);
}

#[test]
fn a_paste_that_means_other_numbers_is_refused() {
    let refusal = |job: &str, paste: &str, reason: &str| {
        let run = Desk::new(&[]).run(&format!("{job} -"), paste);
        assert!(run.status == Some(2) && run.err.contains(reason), "{paste}\n{run:?}");
    };
    let totals = |paste: &str| in_json("betti", paste)["generic"]["totals"].take();
    let of_macaulay2 = |options| format!("R = QQ[x,y,{options}]\nI = ideal(x*y, y^2)");
    let of_singular = |order| format!("ring r = 0,(x,y),{order};\nideal i = x*y, y^2;");
    let of_sage =
        |order| format!("R.<x,y> = PolynomialRing(QQ, order={order})\nI = R.ideal(x*y, y^2)");
    for paste in [
        of_macaulay2("Degrees => {2,3}"),
        of_macaulay2("Degrees => {1,2}, MonomialOrder => Lex"),
        of_macaulay2("Degrees => {{1,0},{0,2}}"),
        of_macaulay2("Degrees => {1,-1}"),
        of_singular("wp(2,3)"),
        of_singular("(c,Wp(1,2))"),
        of_singular("ws(1,2)"),
        of_singular("(a(1,2),dp)"),
        of_sage("TermOrder('wdeglex', (1,2))"),
        of_sage("TermOrder('negwdegrevlex', (1,2))"),
        "R<x,y> := PolynomialRing(Rationals(), [1,2]);\nI := ideal<R | x*y, y^2>;".into(),
        "R, (x,y) = graded_polynomial_ring(QQ, [:x,:y], [1,2])\nI = ideal(R, [x*y, y^2])".into(),
        "R, (x,y) = graded_polynomial_ring(QQ, [:x,:y]; weights = [1,2])\nI = ideal(R, [x*y, y^2])"
            .into(),
        "ring: QQ[x,y,Degrees=>{1,2}]\n[x*y, y^2]".into(),
    ] {
        ["hilbert", "betti"].iter().for_each(|job| refusal(job, &paste, "degrees other than 1"));
        assert_eq!(answer("flat -", &paste), "flat\n");
        assert!(answer("betti - --ring Q[x,y]", &paste).contains("total: 1 2 1"));
    }
    refusal("betti --ring QQ[x,y,Degrees=>{1,2}]", "[x*y, y^2]", "degrees other than 1");
    for paste in [
        of_macaulay2("Degrees => {{1,0},{0,1}}"),
        of_macaulay2("Weights => {1,2}"),
        of_singular("wp(1,1)"),
        of_singular("ds"),
        of_sage("'lex'"),
    ] {
        assert_eq!(totals(&paste), json!([1, 2, 1]), "{paste}");
    }

    let ideal = "R = QQ[x,y]\nI = ideal(x*y, y^2)\n";
    for call in ["betti res image gens I", "betti res module I", "M = module I\nminimalBetti M"] {
        refusal("betti", &format!("{ideal}{call}"), "resolves an image");
    }
    assert_eq!(totals(&format!("{ideal}betti res coker gens I")), json!([1, 2, 1]));
    assert_eq!(
        totals(&format!("{}betti(mres(module(i), 0));", of_singular("dp"))),
        json!([1, 2, 1])
    );
}

#[test]
fn betti_numbers_that_do_not_fit_in_a_word_are_a_limit() {
    let run = |count: usize| {
        let list = |item: fn(usize) -> String| Vec::from_iter((1..=count).map(item)).join(",");
        let (names, powers) = (list(|i| format!("x{i}")), list(|i| format!("x{i}^{i}")));
        Desk::new(&[]).run("betti - --format json", &format!("ring: GF(7)[{names}]\n[{powers}]"))
    };
    assert_eq!(run(68).status, Some(3));
    let found: Value = run(40).out.parse().unwrap();
    assert_eq!(found["generic"]["totals"][20], 137_846_528_820_u64);
}

#[test]
fn hilbert_says_that_a_local_line_has_no_variables() {
    let run = Desk::new(&[]).run("hilbert -", "ring: Q[x]_(x)\n[x^3 + x^4]");
    assert!(run.status == Some(0) && run.err.contains("work over Q[x,y]_(x,y)"), "{run:?}");
    assert_eq!(in_json("hilbert", "ring: Q[x,y]_(x,y)\n[x^3 + x^4, y]")["generic"]["degree"], 3);
}
