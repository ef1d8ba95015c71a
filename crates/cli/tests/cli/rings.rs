//! Algebraic elements, inverses, and the jobs on modules in several variables.

use crate::*;

#[test]
fn membership_has_its_witness_or_exit_status_1() {
    for (ring, ideal, element, is_member) in [
        ("Z[x,1/x]", "[x-3, 9]", "1", true),
        ("Z[x]", "[x-3, 9]", "1", false),
        ("GF(11)[x,y]", "[x, x^2+1, x+y]", "1", true),
        ("Z_(3)[x,y]", "[1+3*x*y, 27]", "y", true),
        ("GF(2)[x,y,1/x,1/y]", "[1+x, 1+y]", "1", false),
        ("NumberField(a^2+1)_(5,a-2)[x,y]", "[1+(a-2)*x*y, 25]", "y", true),
        ("NumberField(a^2+1)_(5,a+2)[x,y]", "[1+(a-2)*x*y, 25]", "y", false),
    ] {
        let run = Desk::new(&[("a", ideal)])
            .run(&format!("solve a - --ring {ring} --format json"), element);
        assert_eq!(run.status, Some(i32::from(!is_member)), "{ring}: {run:?}");
        if is_member {
            let found: serde_json::Value = serde_json::from_str(&run.out).unwrap();
            let weights =
                found["matrix"].as_array().unwrap().iter().map(|row| row[0].as_str().unwrap());
            let terms = ideal.trim_matches(['[', ']']).split(',').zip(weights);
            let sum: String = terms.map(|(f, weight)| format!("({f})*({weight})+")).collect();
            // Only 0 has the syzygy 1.
            let kernel = answer(&format!("syz - --ring {ring}"), &format!("[{sum}-({element})]"));
            assert!(kernel.ends_with("\n[[1]]\n"), "{ring}: {sum}");
        }
    }
}

#[test]
fn resolutions_in_several_variables_are_minimal() {
    for (ring, ideal, ranks) in [
        ("Q[x,y,z,w]", "[x*z-y^2, y*w-z^2, x*w-y*z]", &[3, 2][..]),
        ("Z_(2)[x,y]", "[2, x, y]", &[3, 3, 1]),
    ] {
        let text = answer(&format!("resolve - --ring {ring} --format json"), ideal);
        let file: serde_json::Value = serde_json::from_str(&text).unwrap();
        let maps = file["maps"].as_array().unwrap().iter();
        assert_eq!(maps.map(|map| map["columns"].as_u64().unwrap()).collect::<Vec<_>>(), ranks);
    }
}

#[test]
fn saturation_by_an_ideal_is_another_job_and_a_note_says_so() {
    let desk = Desk::new(&[("a", "ring: Q[x,y]\n[[x^2, x*y]]")]);
    let by = desk.run("saturate a --by -", "[x, y]");
    assert_eq!((&*by.out, &*by.err), ("ring: Q[x,y]\n[[x]]\n", ""));
    for (ring, has_note) in [
        ("Q[x,y]", true),
        ("GF(3,a^2+1)[x,y]", true),
        ("Z_(2)[x,y]", false),
        ("Q[y]_(y)[x]", false),
    ] {
        let plain = desk.run(&format!("saturate a --ring {ring}"), "");
        assert_eq!((plain.status, plain.err.contains("--by")), (Some(0), has_note), "{ring}");
    }
    let in_rank_two = desk.answer("saturate a --by - --ring Lex(Q,s,t)[x,y]", "[x]");
    assert_eq!(in_rank_two, "ring: Lex(Q, s, t)[x,y]\n[[1]]\n");
    // The power that is needed is the product of the degrees.
    let deep = Desk::new(&[("a", "ring: Lex(Q, s, t)[x,y]\n[x^20-y, y^20]")]);
    assert_eq!(deep.answer("saturate a --by -", "[x+y]"), in_rank_two);
    assert_eq!(desk.run("saturate a --by -", "[x; y]").status, Some(2));
}

#[test]
fn a_ring_that_fails_a_check_exits_with_2() {
    for ring in [
        "GF(9)[x]",
        "GF(5,a^2+1)[x]",
        "NumberField(a^2-5)_(2)[x]",
        "NumberField(a^2+1)_(5)[x]",
        "Q[x]/(y^2)",
        "Q[x]/(x/0)",
        "Q[x,y]_(x)",
    ] {
        let run = Desk::new(&[]).run(&format!("syz - --ring {ring}"), "[x]");
        assert!(run.status == Some(2) && run.err.contains("hint:"), "{run:?}");
    }
}
