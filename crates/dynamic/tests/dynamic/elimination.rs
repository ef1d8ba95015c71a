//! Elimination, whose answer lies over another ring, and the arguments of jobs.

use valsyz_dynamic::*;

use crate::custom;

fn matrix(ring: &str, text: &str) -> AnyMatrix {
    ring.parse::<AnyRing>().unwrap().parse_matrix(text).unwrap()
}

#[test]
fn the_answer_lies_over_the_ring_of_the_other_variables() {
    for (ring, text, variables, subring, expected) in [
        ("Q[u,t,v]", "[u - t^2, v - t^3]", "t", "Q[u,v]", "[u^3 - v^2]"),
        ("Z[s,t,x]", "[2*s - 1, t - s^2, x - t]", "t s t", "Z[x]", "[4*x - 1]"),
        ("Z[x,y]", "[3*x - 1, 7*y + 2, 4*y - 5]", "x y", "Z", "[43]"),
        ("Z_(2)[x]", "[x - 2, x^2]", "x", "Z_(2)", "[4]"),
        ("Q[t,x,1/x]", "[t - x, t^2 - t]", "t", "Q[x,1/x]", "[x - 1]"),
        ("Q[t,x,y,1/t,1/y]", "[x - 1/t, y - t]", "t", "Q[x,y,1/y]", "[x*y - 1]"),
        ("Q[t,x,1/t]", "[t*x]", "t", "Q[x]", "[x]"),
        ("Puiseux(Q, t)[s,x]", "[s - t^(1/2), x - s^3]", "s", "Puiseux(Q, t)[x]", "[x - t^(3/2)]"),
        ("NumberField(a^2+1)[s,x]", "[s - a, x - s^3]", "s", "NumberField(a^2+1)[x]", "[x + a]"),
        ("GF(5)[t,x]", "[[t, 1], [x, 0]]", "t", "GF(5)[x]", "[[1, 0], [0, x]]"),
        ("Q[x,y]", "[2*x, x + y]", "", "Q[x,y]", "[y, x]"),
    ] {
        let variables = Vec::from_iter(variables.split_whitespace());
        let found = eliminate(&matrix(ring, text), &variables, &Options::new()).unwrap();
        assert_eq!(found, matrix(subring, expected), "{text} over {ring}");
    }
}

#[test]
fn a_custom_domain_stays() {
    let a = custom::ring("V1", "[t,x]").unwrap().parse_matrix("[2*t - x, t^2]").unwrap();
    let found = eliminate(&a, &["t"], &Options::new()).unwrap();
    assert_eq!(found.ring().to_string(), "V[x]");
    assert!(
        same_span(&found, &found.ring().parse_matrix("[x^2]").unwrap(), &Options::new()).unwrap()
    );
}

#[test]
fn the_order_is_on_the_variables_that_stay() {
    let a = matrix("Q[x,t,y]", "[x^2 - t, t - y, x*y - 1]");
    let in_order =
        |name: &str| eliminate(&a, &["t"], &Options::new().with_order(name.parse().unwrap()));
    assert_eq!(in_order("lex(1),lex(1)").unwrap(), matrix("Q[x,y]", "[y^3 - 1, x - y^2]"));
    assert!(matches!(in_order("lex(3)"), Err(Error::Compute(ComputeError::Shape(_)))));
}

#[test]
fn only_a_variable_is_eliminated() {
    let a = matrix("Q[t]_(t)[x,y,1/y]", "[x, y]");
    for name in ["z", "t", "1/y", "", "x,y"] {
        let error = eliminate(&a, &["x", name], &Options::new()).unwrap_err();
        assert!(matches!(&error, Error::UnknownVariable { name: it, .. } if it == name), "{error}");
    }
}

#[test]
fn a_job_refuses_an_argument_that_it_does_not_take() {
    let (a, arguments) = (&matrix("Q[x]", "[x]"), Arguments::new().with_variables(["x"]));
    for job in Job::all() {
        let outcome = run_with(job, &vec![a; job.operand_count()], &arguments, &Options::new());
        let is_refused = matches!(outcome, Err(Error::Compute(ComputeError::Unsupported(_))));
        assert_eq!(is_refused, job != Job::ELIMINATE, "{job}");
    }
}
