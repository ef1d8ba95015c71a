//! Quotient rings, local rings and rational functions: their files, their scripts and their flags.

use crate::{Desk, answer};

/// A ring in its standard spelling, and a row over it.
const ROWS: [(&str, &str); 18] = [
    ("Q[x,y]/(x*y)", "x, y^2"),
    ("Z/4", "2, 1"),
    ("Z/4[x]/(x^2+2)", "2, x"),
    ("Z[x,y]/(7)", "x, y"),
    ("Z[x]/(x^2, 4)", "x, 2"),
    ("Z_(3)[x,y]/(x*y-3)", "x/2, 3"),
    ("Z/4[x,1/x]", "2/x, x-1"),
    ("GF(3, a^2+1)[x,y]/(x*y)", "a*x, y"),
    ("Puiseux(Q, t)[x]/(x^2-t^(1/2))", "x, t^(1/3)"),
    ("Q(m,k)[s]", "m*s^2+k, s/(k+1)"),
    ("NumberField(a^2+1)(t)", "a*t, 1/t"),
    ("GF(7)(t)[s]_(s)[x]", "t*x+s, s*x/t"),
    ("Q[x]_(x)/(x^3)", "x, x^2"),
    ("Q[x,y]_(x,y)", "x/(1+y), y"),
    ("Q(t)[x,y]_(x,y)", "t*x/(t+y), y"),
    ("Q[t]_(t)[x]_(t,x)", "t, x"),
    ("Z_(3)[T]_(3,T)", "3/(1+T), T"),
    ("Z_(3)[x,y]_(3,x,y)/(x*y-3)", "x/(1+y), 3"),
];

#[test]
fn every_format_is_read_back_over_the_same_ring() {
    let desk = Desk::new(&[("one", "[[1]]")]);
    for (ring, row) in ROWS {
        // Solving 1·Y = A prints the matrix A.
        let file = format!("ring: {ring}\n[[{row}]]");
        let text = desk.answer("solve one -", &file);
        assert!(text.starts_with(&format!("ring: {ring}\n")), "{text}");
        for format in ["text", "json", "singular", "m2", "gp", "magma", "sage"] {
            let written = desk.answer(&format!("solve one - --format {format}"), &file);
            assert_eq!(desk.answer("solve one -", &written), text, "{written}");
        }
    }
}

#[test]
fn a_script_says_how_its_ring_differs() {
    for (ring, entry, format, remark) in [
        ("Z_(3)[x,y]/(x*y-3)", "x", "singular", "before it is localised"),
        ("Z_(3)[x,y]/(x*y-3)", "x/2", "singular", "relations are left out"),
        ("Q[x,y]/(x*y)", "x", "gp", "relations are left out"),
        ("Q[x,y]_(x,y)/(x*y)", "x", "m2", "before it is localised"),
        ("Q[x,y]_(x,y)", "x/(1+y)", "sage", "R is the fraction field"),
    ] {
        let job = format!("solve one - --ring {ring} --format {format}");
        let script = Desk::new(&[("one", "[[1]]")]).answer(&job, entry);
        assert!(script.contains(remark), "{script}");
    }
    let edited = answer("syz - --ring Q[x,y] --format singular", "[x, y]").replace("dp", "ds");
    assert!(Desk::new(&[]).run("syz -", &edited).err.contains("the first comment"));
}

#[test]
fn over_the_zero_ring_every_module_is_zero() {
    for ring in ["Q[x]/(1)", "Z/1[x]", "Q[x,y]_(x,y)/(x+1)"] {
        assert_eq!(answer(&format!("syz - --ring {ring}"), "[x]"), format!("ring: {ring}\n[[]]\n"));
    }
}

#[test]
fn what_lies_outside_the_ring_exits_with_2() {
    for (text, words) in [
        ("ring: Q[x,y]_(x,y)\n[1/x]", "no unit"),
        ("ring: Z_(3)[x]_(3,x)\n[1/(3+x)]", "no unit"),
        ("ring: Z/4[x]\n[1/2]", "outside the ring"),
        ("ring: Z[x]/(x/2)\n[x]", "does not lie in"),
        ("ring r = 0, (x, y), ds; ideal I = x/(1+y);", "drops the remainder"),
        ("ring: Z/8[x]\n[Mod(2, 4)]", "characteristic"),
        ("ring: Q[x]/(x^3)\n[Mod(x, x^2)]", "relations"),
        ("ring: Q[x]\n[xbar]", "unknown name"),
        ("ring: Q(a)[x]\no1 = | 1/2ax x |", "toString A"),
    ] {
        let run = Desk::new(&[]).run("syz -", text);
        assert!(run.status == Some(2) && run.err.contains(words), "{text}\n{run:?}");
    }
}

#[test]
fn two_files_may_spell_one_ring_in_two_ways() {
    let desk = Desk::new(&[("a", "ring: Q[x,y]/(x^2-y, y^2)\n[[x]]")]);
    for (other, status) in [
        ("ring: QQ[x,y]/(-y+x*x)/(y2)\n[[x]]", 0),
        ("ring r = 0, (x, y), dp; qring q = std(ideal(x2-y, y2)); ideal I = x;", 0),
        ("[[x]]", 0),
        ("ring: Q[x,y]/(x^2-y)\n[[x]]", 2),
        ("ring: Q[x,y]\n[[x]]", 2),
    ] {
        assert_eq!(desk.run("same-span a -", other).status, Some(status), "{other}");
    }
}

#[test]
fn the_flag_overrides_the_relations_of_a_paste() {
    let paste = "R = QQ[x,y]/(x*y)\nsyz matrix {{x}}";
    assert_eq!(answer("syz -", paste), "ring: Q[x,y]/(x*y)\n[[y]]\n");
    assert_eq!(answer("syz - --ring Q[x,y]", paste), "ring: Q[x,y]\n[[]]\n");
    assert_eq!(answer("syz - --ring Z[x]/(x^2)", paste), "ring: Z[x]/(x^2)\n[[x]]\n");
}

#[test]
fn a_resolution_over_a_quotient_ring_needs_a_length() {
    let (desk, file) = (Desk::new(&[]), "ring: Q[x]/(x^2)\n[[x]]");
    assert_eq!(desk.answer("resolve - --length 3", file).matches("[[x]]").count(), 3);
    assert_eq!(desk.answer("resolve - --length 1", crate::ROW).matches("# d").count(), 1);
    for arguments in ["resolve -", "resolve - --length 0", "syz - --length 2"] {
        let run = desk.run(arguments, file);
        assert!(run.status == Some(2) && run.err.contains("--length"), "{run:?}");
    }
}

#[test]
fn a_note_says_that_the_i_of_rational_functions_is_transcendental() {
    let run = Desk::new(&[]).run("syz - --ring Q(i)[x]", "[i^2 + 1]");
    assert_eq!((run.status, &*run.out), (Some(0), "ring: Q(i)[x]\n[[]]\n"));
    assert!(run.err.starts_with("note:") && run.err.contains("transcendental"), "{run:?}");
}
