//! Monomial orders, from flags and from pastes, and elimination.

use crate::{Desk, answer};

const CURVE: &str = "ring: Q[x,y]\n[x^2 - y, x*y - 1]";
const GREVLEX: &str = "ring: Q[x,y]\n[[y^2-x, x*y-1, x^2-y]]\n";
/// The leading term of the second entry is x.
const LEX: &str = "ring: Q[x,y]\n[[y^3-1, -y^2+x]]\n";

fn singular(ordering: &str) -> String {
    format!("ring r = 0, (x, y), {ordering}; ideal I = x2 - y, xy - 1;")
}

fn assert_refused(desk: &Desk, arguments: &str, input: &str, words: &str) {
    let run = desk.run(arguments, input);
    assert!(run.status == Some(2) && run.out.is_empty(), "{arguments}\n{run:?}");
    assert!(run.err.contains(words), "{arguments}\n{run:?}");
}

#[test]
fn the_flags_choose_the_order() {
    assert_eq!(answer("gb -", CURVE), GREVLEX);
    for order in ["lex", "grevlex(1),deglex(1)", "weights(5,1)"] {
        assert_eq!(answer(&format!("gb - --order {order}"), CURVE), LEX, "{order}");
    }
    let desk = Desk::new(&[("curve", CURVE), ("line", "ring: Q[x,y]\n[x^2; y]")]);
    assert_eq!(desk.answer("reduce curve - --order lex", "[x]"), "ring: Q[x,y]\n[[y^2]]\n");
    for (flag, form) in [("", "[[0],\n [y]]"), ("--position-first", "[[-x^2],\n [0]]")] {
        let found = desk.answer(&format!("reduce line - {flag}"), "[0; y]");
        assert_eq!(found, format!("ring: Q[x,y]\n{form}\n"));
    }
}

#[test]
fn a_ring_without_variables_has_no_block() {
    assert_eq!(answer("gb - --ring Z --order lex", "[4, 6]"), "ring: Z\n[[2]]\n");
    assert_refused(&Desk::new(&[]), "gb - --ring Z --order lex(1)", "[4, 6]", "variable");
}

#[test]
fn the_ordering_of_a_paste_holds_until_a_flag_overrides_it() {
    assert_eq!(answer("gb -", &singular("lp")), LEX);
    assert_eq!(answer("gb - --order grevlex", &singular("lp")), GREVLEX);
    assert_eq!(answer("gb - --ring Q[x,y]", &singular("lp")), LEX);
    assert_eq!(answer("gb - --ring QQ[x,y,MonomialOrder=>GRevLex]", &singular("lp")), GREVLEX);
    assert_eq!(answer("gb - --ring QQ[x,y,MonomialOrder=>Lex]", CURVE), LEX);
    let call = singular("lp") + "reduce(x, std(I));";
    assert_eq!(answer("reduce -", &call), "ring: Q[x,y]\n[[y^2]]\n");
    let desk = Desk::new(&[("lex", &singular("lp"))]);
    assert_eq!(desk.answer("reduce lex -", "[x]"), "ring: Q[x,y]\n[[y^2]]\n");
    assert_refused(&desk, "reduce lex -", &singular("dp"), "different orderings");
}

#[test]
fn an_ordering_that_is_not_understood_stops_only_the_jobs_that_need_it() {
    let (desk, paste) = (Desk::new(&[("x", "[x]")]), &singular("rp"));
    assert_refused(&desk, "gb -", paste, "--order");
    assert_refused(&desk, "reduce - x --position-first", paste, "--order");
    assert_eq!(answer("gb - --order lex", paste), LEX);
    assert_eq!(answer("syz -", paste), answer("syz -", CURVE));
    assert_eq!(answer("eliminate - --variables x", paste), "ring: Q[y]\n[[y^3-1]]\n");
    for global in ["M(1, 0, 0, 1)", "(M(1, 1, 0, -1), C)", "(M(2), M(1))"] {
        assert_refused(&desk, "gb -", &singular(global), "--order");
        assert_eq!(answer("gb - --order lex", &singular(global)), LEX);
    }
    for other in ["M(1, 0, 0, -1)", "M(-1, 1, 1, 0)", "M(1, 0, 1, 0)", "M(1, 1)", "M(m)"] {
        assert_refused(&desk, "syz -", &singular(other), "matrix");
    }
}

#[test]
fn in_one_variable_the_ordering_of_a_paste_is_not_used() {
    let paste = |ordering| format!("ring r = 0, x, {ordering}; module M = [x, x2], [1, x3];");
    assert_eq!(answer("gb -", &paste("(c, dp)")), answer("gb -", &paste("dp")));
    assert_eq!(answer("gb -", &paste("rp")), answer("gb -", &paste("dp")));
    let module = "ring: Q[x]\n[[x^2, x^3], [x, 1]]";
    assert_ne!(answer("gb - --position-first", module), answer("gb -", module));
}

#[test]
fn an_elimination_is_printed_over_the_other_variables() {
    let cusp = "ring: Q[u,v]\n[[u^3-v^2]]\n";
    assert_eq!(answer("eliminate - --variables t", "ring: Q[t,u,v]\n[u - t^2, v - t^3]"), cusp);
    let paste = "R = QQ[s,t,u,v]\nI = ideal(s - t, u - t^2, v - s^3)\neliminate({s, t}, I)";
    assert_eq!(answer("eliminate - --variables s,t", paste), cusp);
    assert_eq!(
        answer("eliminate - --variables x", "ring: Z[x]\n[x - 2, x^2 + 1]"),
        "ring: Z\n[[5]]\n"
    );
}

#[test]
fn a_wrong_order_or_variable_is_refused() {
    let desk = Desk::new(&[]);
    for (arguments, words) in [
        ("gb - --order revlex", "the order `revlex`"),
        ("gb - --order weights(0,1)", "the order"),
        ("gb - --order lex(1),lex(2)", "3 variables, but the basis is in 2"),
        ("eliminate - --variables x --order lex(2)", "2 variables, but the basis is in 1"),
        ("eliminate -", "--variables"),
        ("eliminate - --variables x,", "give names"),
        ("eliminate - --variables x,z", "`z` is no variable of Q[x,y]"),
        ("eliminate - --variables x --ring Lex(Q,s,t)[x,y]", "not supported"),
        ("gb - --variables x", "--variables"),
        ("syz - --order lex", "--order"),
        ("resolve - --position-first", "--position-first"),
    ] {
        assert_refused(&desk, arguments, CURVE, words);
    }
    assert_refused(&desk, "gb - --order weights(1,2)", "ring: Z[x]\n[x]", "2 variables");
}
