//! Each command, and the flags that change its answer.

use serde_json::{Value, json};

use crate::{Desk, ROW, answer};

#[test]
fn both_jobs_pass_verification_over_every_ring() {
    let rings = [
        ("Z_(2)", "2"),
        ("Q", "2"),
        ("GF(3)", "2"),
        ("Q[t]_(t)", "t"),
        ("GF(2)[t]_(t)", "t"),
        ("Puiseux(Q,t)", "t^(1/2)"),
        ("Puiseux(GF(3),t)", "t^(2/3)"),
        ("Lex(Q,s,t)", "s/t"),
        ("Lex(GF(5),s,t)", "t"),
        ("Lex(Z_(2),t)", "t/2"),
        ("Lex(Q,s,t,u)", "t/u"),
        ("Lex(Z_(3),s,t)", "3"),
        ("Puiseux(Z_(2),t)", "t^(1/2)/2"),
        ("Z", "6"),
    ];
    for (domain, a) in rings {
        for (variables, x, y) in [("", "1", "3"), ("[x]", "x", "x^2"), ("[x,y]", "x", "y")] {
            if domain == "Z" && variables == "[x,y]" {
                continue;
            }
            // The second column is x times the first, plus a·(0, y, 1).
            let ring = format!("ring: {domain}{variables}");
            let desk = Desk::new(&[
                ("a", &format!("{ring}\n[[{a}, {x}, {y}], [0, {a}*{x}, {a}]]")),
                ("m", &format!("{ring}\n[[1, {x}], [{x}, {x}*{x} + {a}*{y}], [0, {a}]]")),
                ("saturated", &format!("[[1, 0], [{x}, {y}], [0, 1]]")),
            ]);
            assert_eq!(desk.answer("verify syz a -", &desk.answer("syz a", "")), "right\n");
            let found = desk.answer("saturate m --format json", "");
            assert_eq!(desk.answer("verify saturate m -", &found), "right\n");
            assert_eq!(desk.answer("verify saturate m saturated", ""), "right\n");
            let is_field = matches!(domain, "Q" | "GF(3)");
            assert_eq!(
                desk.run("verify saturate m m", "").status,
                Some((!is_field).into()),
                "{ring}"
            );
            if variables != "[x,y]" {
                desk.answer("solve - saturated", &found);
                desk.answer("solve saturated -", &found);
            }
        }
    }
}

#[test]
fn left_syzygies_are_rows() {
    let desk = Desk::new(&[("a", "ring: Q[x]\n[x; 1; 0]")]);
    let rows = desk.answer("syz a --left", "");
    assert_eq!(rows.lines().skip(1).map(|row| row.split(", ").count()).collect::<Vec<_>>(), [3, 3]);
    assert_eq!(desk.answer("verify syz a - --left", &rows), "right\n");
    assert_eq!(desk.run("verify syz a -", &rows).status, Some(1));
    assert_eq!(answer("syz - --left --ring Q[x]", "[x, 1]"), "ring: Q[x]\nsize: 0 x 1\n[]\n");
}

#[test]
fn no_generators_are_empty_rows() {
    let desk = Desk::new(&[("a", "ring: Q[x]\n[[1, 0], [0, x]]")]);
    assert_eq!(desk.answer("syz a", ""), "ring: Q[x]\n[[],\n []]\n");
    assert_eq!(desk.answer("verify syz a -", "[]"), "right\n");
}

#[test]
fn the_ring_flag_overrides_the_file() {
    assert_eq!(answer("saturate - --ring F_3[x]", "ring: ?\n[x + 4]"), "ring: GF(3)[x]\n[[x+1]]\n");
}

#[test]
fn a_fibre_is_a_problem_over_the_residue_field() {
    let fibre = answer("saturate - --fibre", "ring: Z_(3)[x]\n[3*x + 18]");
    assert_eq!(fibre, "ring: GF(3)[x]\n[[x]]\n");
    assert_eq!(answer("saturate -", &fibre), fibre);

    let desk = Desk::new(&[("limit", "ring: Q[x,y]\n[x, y^2]")]);
    let fibre = desk.answer("saturate - --fibre", "ring: Q[t]_(t)[x,y]\n[x, x + t*y*(y - t)]");
    assert_eq!(desk.answer("verify saturate limit -", &fibre), "right\n");
}

#[test]
fn denominators_are_taken_where_they_make_sense() {
    for ring in ["Z[x]", "Z_(2)[x]"] {
        let desk = Desk::new(&[("a", &format!("ring: {ring}\n[[x/2, 1/3]]"))]);
        assert_eq!(desk.answer("verify syz a -", "[2; -3*x]"), "right\n");
        assert_eq!(desk.answer("verify syz a -", &desk.answer("syz a", "")), "right\n");
        assert_eq!(desk.answer("verify saturate a -", "[1]"), "right\n");
        let run = desk.run("verify syz a -", "[1; -3/2*x]");
        assert!(run.status == Some(1) && run.out.contains("outside the ring"), "{run:?}");
        let run = desk.run("solve - a", "[1]");
        assert!(run.status == Some(2) && run.err.starts_with("error: a: "), "{run:?}");
    }
}

#[test]
fn a_no_exits_1_and_says_why() {
    let desk = Desk::new(&[("a", ROW)]);
    let run = desk.run("verify syz a -", "[[x, 0], [-2, 2*x], [0, -4]]");
    assert!(run.status == Some(1) && run.out.starts_with("wrong: the span is not saturated"));
    let run = desk.run("solve a - --format json", "[x^3, x]");
    let object: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, object), (Some(1), json!({ "solvable": false, "column": 2 })));
}

#[test]
fn solve_intersect_and_quotient_print_problem_files() {
    let desk = Desk::new(&[("a", "ring: Z[x]\n[2*x]")]);
    assert_eq!(desk.answer("solve a -", "[6*x^2]"), "ring: Z[x]\n[[3*x]]\n");
    let unsigned = |job| desk.answer(job, "[3*x^2]").replace('-', "");
    assert_eq!(unsigned("intersect a -"), "ring: Z[x]\n[[6*x^2]]\n");
    assert_eq!(unsigned("quotient a -"), "ring: Z[x]\n[[2]]\n");
    let meet = desk.answer("intersect a - --ring Z_(2)[x,y]", "[y]").replace('-', "");
    assert_eq!(meet, "ring: Z_(2)[x,y]\n[[2*x*y]]\n");
}

#[test]
fn a_resolution_is_read_back_map_by_map() {
    let desk = Desk::new(&[("a", ROW)]);
    for format in ["text", "json"] {
        let maps = desk.answer(&format!("resolve a --format {format}"), "");
        assert_eq!(desk.answer("verify syz a - --map 2", &maps), "right\n");
        assert_eq!(desk.answer("syz - --map 1", &maps), desk.answer("syz a", ""));
        assert!(desk.run("syz -", &maps).err.contains("--map"));
        assert_eq!(desk.run("syz - --map 3", &maps).status, Some(2));
    }
}

#[test]
fn the_rounds_go_to_a_table_to_json_and_to_a_picture() {
    let desk = Desk::new(&[("a", "ring: Z_(2)[x]\n[x^2 + 2, x]")]);
    let run = desk.run("saturate a --algorithm paper --trace --svg p.svg", "");
    assert_eq!(run.out, desk.answer("saturate a --algorithm paper", ""));
    assert!(run.err.starts_with("k  r  n  delta"));
    assert_eq!(desk.read("p.svg").matches("k = ").count(), run.err.lines().count() - 1);

    let rounds = |flags| {
        let text = desk.answer(&format!("saturate a --trace --format json {flags}"), "");
        serde_json::from_str::<Value>(&text).unwrap()["rounds"].as_array().unwrap().clone()
    };
    assert_eq!(rounds("--algorithm paper")[0], json!({ "k": 0, "r": 2, "n": 1, "delta": 1 }));
    let last = rounds("--ring Z_(2)[x,y]").pop().unwrap();
    assert!(last["generic"].is_string() && last["generic"] == last["residual"]);
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    for problem in [
        "ring: Z_(2)[x]\n[(3^40+x)^5, (5^30+2*x)^5, (x-7^20)^4, 2^70*x]",
        "ring: Z_(2)[x]\n[3*x^60 + 7*x^31 + 5, 11*x^55 + 2*x^17 + 9, 6*x^47 + 13*x^3 + 4]",
        "ring: GF(5)[t]_(t)[x]\n[[x^20 + t, t^3*x + 1, 0, x^2], [t, x^3 - t^2, 1 + t*x, 0]]",
    ] {
        assert_eq!(answer("syz - --threads 1", problem), answer("syz - --threads 3", problem));
    }
}

/// The matrices of F4 are large enough here to be shared between threads.
#[test]
fn a_groebner_basis_does_not_depend_on_the_threads() {
    const KATSURA: &str = "[a + 2*b + 2*c + 2*d + 2*e - 1, a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 - a,
        2*a*b + 2*b*c + 2*c*d + 2*d*e - b, b^2 + 2*a*c + 2*b*d + 2*c*e - c, 2*b*c + 2*a*d + 2*b*e - d]";
    const CUBICS: &str = "[(a + b + c + d + 1)^3 - a, (a - 2*b + 3*c - d)^3 + b^2 - 1,
        (3*a + b - c + 2)^3 + d^3, (a + 5*c + 7*d - 1)^3 - b^3]";
    const MODULE: &str = "[[2*a^2 + b, 3*a*b, b^2 - 4], [b + 6, a^2 - 2*b, 2*a]]";
    for (job, ring, matrix) in [
        ("gb", "GF(32003)[a,b,c,d]", CUBICS),
        ("gb", "GF(2^61 - 1)[a,b,c,d,e]", KATSURA),
        ("gb", "Q[a,b,c,d,e]", KATSURA),
        ("gb --order lex", "GF(32003)[a,b,c,d,e]", KATSURA),
        ("eliminate --variables a,b", "Q[a,b,c,d,e]", KATSURA),
        ("gb", "Z[a,b]", MODULE),
        ("gb --position-first", "Z_(2)[a,b]", MODULE),
    ] {
        let problem = &format!("ring: {ring}\n{matrix}");
        let [one, three] = [1, 3].map(|n| answer(&format!("{job} - --threads {n}"), problem));
        assert_eq!(one, three, "{job} over {ring}");
    }
}

/// The matrix that a job on two matrices prints, without its ring.
fn of_two(job: &str, ring: &str, a: &str, b: &str) -> String {
    let printed = Desk::new(&[("a", a)]).answer(&format!("{job} a - --ring {ring}"), b);
    printed.split_once('\n').unwrap().1.trim().to_owned()
}

#[test]
fn a_groebner_basis_and_normal_forms_are_printed() {
    assert_eq!(answer("gb - --ring Z[x]", "[1 - 4*x, x^2 + 5]"), "ring: Z[x]\n[[81, x+20]]\n");
    assert_eq!(answer("gb - --ring Z", "[12, -18]"), "ring: Z\n[[6]]\n");
    assert_eq!(of_two("reduce", "Z[x]", "[1 - 4*x, x^2 + 5]", "[x^2, 243, 80]"), "[[-5, 0, -1]]");
    // B has a root of t that A lacks.
    assert_eq!(
        of_two("reduce", "Puiseux(Q,t)[x]", "[t, x]", "[x + t^(1/2) + t^(3/2)]"),
        "[[t^(1/2)]]"
    );
}

#[test]
fn a_unit_ideal_is_printed_as_one() {
    for ring in ["Z[x]", "Z_(2)[x]", "Z_(2)[x,y]", "Q[x,y]", "Lex(Z_(2),t)[x]", "Lex(Z_(2),t)[x,y]"]
    {
        for job in ["quotient", "intersect"] {
            assert_eq!(of_two(job, ring, "[2*x + 1, 16]", "[-1]"), "[[1]]", "{job} over {ring}");
        }
    }
    assert_eq!(of_two("quotient", "Lex(Z_(2),t)[x]", "[1 + 2*x, 2^600]", "[1]"), "[[1]]");
    // Over the residue field and the fraction field alone, this one would pass for it.
    for ring in ["Lex(Q,s,t)[x]", "Lex(Q,s,t)[x,y]"] {
        let proper = of_two("quotient", ring, "[1 + t*x, s]", "[1]");
        assert!(proper.contains('s') && proper.contains("t*x"), "{proper}");
    }
}

#[test]
fn an_intersection_is_its_groebner_basis_unless_something_is_shorter() {
    let (a, b) = ("[24, 12*x^2 - 12*x, 4*x^3 - 12*x^2 + 8*x]", "[16, (1 + x)^4 - 1]");
    let meet = of_two("intersect", "Z[x]", a, b);
    assert!(meet.starts_with("[[48, "), "{meet}");
    assert_eq!(answer("gb - --ring Z[x]", &meet), format!("ring: Z[x]\n{meet}\n"));

    let free = "[[7*x^2 + 3, 5*x^2 + x], [2*x^2 + x, 9*x^2 + 4], [x^2 + 6, 3*x^2 + 8*x]]";
    let meet = of_two("intersect", "Z[x]", free, "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]");
    assert!(meet.len() <= answer("gb - --ring Z[x]", free).len(), "{meet}");
}

#[test]
fn a_witness_is_short() {
    let a = "[(x + 1)^6, (x + 3)^6, (x - 4)^6, (2*x + 5)^6 + 1]";
    for ring in ["Z[x]", "Z_(3)[x]"] {
        let y = of_two("solve", ring, a, "[1]");
        assert!(y.len() < 250, "{y}");
    }
    // In rank 2 there is no Gröbner basis to divide by, but a solution of low degree is still found.
    let rows =
        [["t^2", "s*t*x + s", "t*x^2 + s*x", "t"], ["s*t*x + t^2", "s", "s*t", "t^2 + 2*s*x^2"]];
    let a = rows.map(|row| format!("[{}]", row.join(", "))).join(", ");
    let b = rows.map(|[a, b, c, d]| format!("[{a} + x*({b}) + s*({c}) - ({d})]")).join(", ");
    let y = of_two("solve", "Lex(Q,s,t)[x]", &format!("[{a}]"), &format!("[{b}]"));
    assert_eq!(y, "[[1],\n [x],\n [s],\n [-1]]");
}

#[test]
fn short_gives_a_verified_basis_where_the_default_does_not_shorten() {
    let term = |k: u64| format!("{}*x^{}", k.pow(3) % 251, k % 101);
    let entry = |j: u64| (101 * j..101 * (j + 1)).map(term).collect::<Vec<_>>().join(" + ");
    let problem = format!("ring: Q[x]\n[{}]", [1, 2, 3, 4, 5].map(entry).join(", "));
    let desk = Desk::new(&[("a", &problem)]);
    let [default, short] = ["syz a", "syz a --short"].map(|command| desk.answer(command, ""));
    assert!(2 * short.len() < default.len(), "{} {}", short.len(), default.len());
    assert_eq!(desk.answer("verify syz a -", &short), "right\n");
}

#[test]
fn same_span_says_yes_or_names_a_column() {
    let desk = Desk::new(&[("a", ROW)]);
    assert_eq!(desk.answer("same-span a -", "[x^2 + 4, 2*x, 4, 0]"), "yes\n");
    assert_eq!(desk.answer("same-span a a --format json", ""), "{\"same\":true}\n");
    for (b, own, other, column) in [("[4, 8, x^2, x, 2]", "B", "A", 4), ("[4, x^2]", "A", "B", 2)] {
        let run = desk.run("same-span a - -o out", b);
        let line = format!("no: column {column} of {own} is not in the span of {other}\n");
        assert_eq!((run.status, run.out, desk.file_count()), (Some(1), line, 1));
        let object: Value =
            serde_json::from_str(&desk.run("same-span a - --format json", b).out).unwrap();
        assert_eq!(object, json!({ "same": false, "matrix": own, "column": column }));
    }
}

#[test]
fn modulo_and_the_quotient_by_an_ideal_give_modules() {
    let desk = Desk::new(&[
        ("a", "ring: Q[u,v]\n[[u^2, 0], [0, u*v]]"),
        ("expected", "ring: Q[u,v]\n[[u, 0], [0, v]]"),
    ]);
    for (arguments, input) in [("quotient a --by -", "[u]"), ("modulo - a", "[[u, 0], [0, u]]")] {
        assert_eq!(desk.answer("same-span expected -", &desk.answer(arguments, input)), "yes\n");
    }
}

#[test]
fn the_fibre_of_the_syzygies_is_over_the_residue_field() {
    let desk = Desk::new(&[("a", ROW), ("limit", "ring: GF(2)[x]\n[[x, 0], [0, x], [0, 0]]")]);
    assert_eq!(desk.answer("same-span limit -", &desk.answer("syz a --fibre", "")), "yes\n");
    let left = answer("syz - --left --fibre --ring Q[t]_(t)[x]", "[t; -x]");
    assert_eq!(left, "ring: Q[x]\n[[x, 0]]\n");
}

#[test]
fn generators_are_verified_and_shorter_than_a_long_basis() {
    let row = "[3*x^40 + 3*x^25 + 3*x^4, x^50 + 3*x^49 + 3*x^7, 2*x^46 + 2*x^32 + 4*x^4]";
    for ring in ["Z_(2)[x]", "Z[x]", "Z_(2)[x,1/x]"] {
        let desk = Desk::new(&[("a", &format!("ring: {ring}\n{row}"))]);
        let [basis, list] = ["syz a", "syz a --generators"].map(|command| desk.answer(command, ""));
        assert!(list.len() < basis.len(), "{ring}: {} {}", list.len(), basis.len());
        assert_eq!(desk.answer("verify syz a -", &list), "right\n");
    }
}

#[test]
fn the_fibre_is_the_same_with_and_without_a_basis() {
    for ring in ["Z_(2)[x]", "Z_(2)[x,1/x]", "Lex(Z_(2), t)[x]", "NumberField(a^2+1)_(2)[x]"] {
        let a = format!("ring: {ring}\n[4*x^3 + 8, 2*x^5 + 2*x, x^7 + x^2 + 2]");
        let desk = Desk::new(&[("a", &a), ("b", &answer("syz - --fibre --algorithm paper", &a))]);
        for flags in ["", "--generators", "--algorithm generic"] {
            let fibre = desk.answer(&format!("syz a --fibre {flags}"), "");
            assert_eq!(desk.answer("same-span b -", &fibre), "yes\n", "{ring} {flags}");
        }
    }
}
