//! Scripts with many terms, rows or digits, or with high powers.

use valsyz::text::Format;

use crate::systems::{assert_in_sage, gp, singular};
use crate::{matrix, script_of};

/// A short product that expands to 2^n terms with both signs: n binomials in powers of the `names` in turn.
fn long_sum(names: &[&str], n: usize) -> String {
    let binomial = |i| format!("(1-{}^{})", names[i % names.len()], 1 << (i / names.len()));
    (0..n).map(binomial).collect::<Vec<_>>().join("*")
}

/// Rings with one entry each, which the systems can work out from this short form. The long sums have 2^n
/// terms.
fn entries(n: usize) -> Vec<(&'static str, String)> {
    let in_parameters = long_sum(&["s", "t"], n);
    let long = [
        ("Q[x,y]", long_sum(&["x", "y"], n)),
        ("GF(7)[x]", long_sum(&["x"], n.min(12))),
        ("Lex(Q, s, t)[x]", format!("{in_parameters}*x-1")),
        ("Lex(GF(5), s, t)[x]", format!("x/({in_parameters})")),
        ("Lex(Z_(2), t)", format!("-{}/(3*t^5)", long_sum(&["t"], n.min(12)))),
    ];
    let high = [
        ("Z[x]", "(7*x)^6000-1"),
        ("Q[x,y,z,w]", "x^70000"),
        ("GF(7)[x,y,z,w]", "x^20000*y^20000+z^32768"),
        ("GF(2^61-1)[t]_(t)[x,y,z]", "t^40000*x+y"),
        ("NumberField(a^2+1)[x,y,z,w]", "a*w^70000+x"),
        ("Z_(3)[x,y,1/x,1/y]", "x^70000+y"),
        ("Q[x,y,z,w,1/x,1/y,1/z,1/w]", "x^70000+y"),
        ("Lex(Q, s, t)[x]", "s^70000*x+t"),
    ];
    long.into_iter().chain(high.map(|(ring, entry)| (ring, entry.to_owned()))).collect()
}

fn script(ring: &str, entry: &str, format: Format) -> String {
    script_of(&[matrix(ring, entry)], format).unwrap()
}

/// The most rows and columns that are read by default.
const LONG_SIDE: usize = 4096;

/// Defines `S1` as the row of the x + i for i from 1, and `S2` as the column.
fn row_and_column(format: Format) -> String {
    let entries: Vec<_> = (1..=LONG_SIDE).map(|i| format!("x+{i}")).collect();
    script_of(&[",", ";"].map(|gap| matrix("Z[x]", &entries.join(gap))), format).unwrap()
}

/// The sum of the (1 + i)².
const ROW_TIMES_COLUMN_AT_1: usize =
    (LONG_SIDE + 1) * (LONG_SIDE + 2) * (2 * LONG_SIDE + 3) / 6 - 1;

#[test]
#[ignore = "needs Singular"]
fn singular_holds_large_matrices() {
    for (ring, entry) in entries(12) {
        let test = script(ring, &entry, Format::Singular) + &format!("S1[1, 1] == {entry};");
        assert_eq!(singular(&test), "1", "{ring}");
    }
    let test = row_and_column(Format::Singular) + "subst((S1*S2)[1, 1], x, 1);";
    assert_eq!(singular(&test), ROW_TIMES_COLUMN_AT_1.to_string());
    let inverse = script("Q[x,y,1/x,1/y]", "x^-70000", Format::Singular);
    assert_eq!(singular(&(inverse + "reduce(S1[1, 1]*x^70001, std(0));")), "x");
}

#[test]
#[ignore = "needs gp"]
fn gp_holds_large_matrices() {
    for (ring, entry) in entries(15) {
        let test = script(ring, &entry, Format::Gp) + &format!("print(S1[1, 1] - ({entry}) == 0)");
        assert_eq!(gp(&test), "1", "{ring}");
    }
    let test = row_and_column(Format::Gp) + "print(subst((S1*S2)[1, 1], x, 1))";
    assert_eq!(gp(&test), ROW_TIMES_COLUMN_AT_1.to_string());
    // No entry is large, but together they overflow the stack.
    let row = vec!["(x+2)^60"; 20].join(",");
    let square = script("Z[x]", &vec![row; 20].join(";"), Format::Gp);
    assert_eq!(gp(&(square + "print(S1 == matrix(20, 20, i, j, (x+2)^60))")), "1");
}

#[test]
#[ignore = "needs gp"]
fn a_script_that_asks_for_a_large_stack_is_not_cut_short_by_read() {
    let script = script("Z[x]", "(x+1)^400", Format::Gp);
    let path = format!("{}/large-stack-{}.gp", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    std::fs::write(&path, &script).unwrap();
    let output = gp(&format!("read({path:?}); print(S1[1, 1] == (x+1)^400)"));
    std::fs::remove_file(path).unwrap();
    assert!(script.contains("parisizemax") && output == "1", "{output}");
}

#[test]
#[ignore = "needs Sage"]
fn sage_holds_large_matrices() {
    let single = entries(12).into_iter().map(|(ring, entry)| {
        (ring, script(ring, &entry, Format::Sage), format!("S1[0, 0] == {entry}"))
    });
    let product = format!("(S1*S2)[0, 0](1) == {ROW_TIMES_COLUMN_AT_1}");
    assert_in_sage(single.chain([("Z[x]", row_and_column(Format::Sage), product)]));
}

/// The first entry of a script whose first matrix is one row.
fn first_entry(script: &str) -> &str {
    let start = ["Mat([", "\n  [", "\n  {"].iter().find_map(|open| script.split_once(open));
    start.unwrap().1.split([',', ']', '}']).next().unwrap()
}

/// The most operators of a sum or a product that follow each other within one pair of brackets.
fn longest_row(entry: &str) -> usize {
    let (mut open, mut longest) = (vec![(0, 0)], 0);
    for c in entry.chars() {
        let (signs, times) = open.last_mut().unwrap();
        longest = longest.max(*signs).max(*times);
        match c {
            '+' | '-' => (*signs, *times) = (*signs + 1, 0),
            '*' => *times += 1,
            '(' => open.push((0, 0)),
            ')' => drop(open.pop()),
            _ => {}
        }
    }
    longest
}

#[test]
fn long_sums_and_products_are_grouped_and_keep_their_values() {
    let names: Vec<_> = (1..=600).map(|i| format!("x{i}")).collect();
    let many_names = format!("Q[{}]", names.join(","));
    let mut cases: Vec<(&str, String)> = entries(11);
    cases.push((&many_names, format!("x1^2-2/3*{}", names.join("*"))));
    for (ring, entry) in cases {
        for format in [Format::Sage, Format::Gp, Format::Macaulay2] {
            let script = script(ring, &entry, format);
            let written = first_entry(&script);
            assert!(longest_row(written) <= 32, "{ring} {format}");
            assert!(matrix(ring, written) == matrix(ring, &entry), "{ring} {format}");
        }
    }
}

#[test]
fn negative_exponents_are_not_taken_for_signs() {
    let (ring, entry) = ("Z[x,1/x]", format!("x^-700*{}", long_sum(&["x"], 10)));
    let script = script(ring, &entry, Format::Sage);
    assert!(first_entry(&script).starts_with("(x^323-x^322-"), "{script}");
    assert!(matrix(ring, first_entry(&script)) == matrix(ring, &entry));
}

#[test]
fn a_sum_of_500_terms_is_left_as_it_is() {
    let terms: Vec<_> = (2..=502).rev().map(|i| format!("x^{i}")).collect();
    let [shorter, longer] = [&terms[1..], &terms].map(|terms| terms.join("+"));
    assert_eq!(first_entry(&script("Z[x]", &shorter, Format::Sage)), shorter);
    let groups: Vec<_> = terms.chunks(32).map(|group| format!("({})", group.join("+"))).collect();
    assert_eq!(first_entry(&script("Z[x]", &longer, Format::Sage)), groups.join("+"));
    assert!(script("Z[x]", &longer, Format::Singular).contains(&longer));
}

#[test]
fn macaulay2_is_given_long_numbers_in_parts() {
    let entry = "-(10^20000+7)/3^30000*x+7^20000";
    let script = script("Q[x]", entry, Format::Macaulay2);
    assert!(script.split(|c: char| !c.is_ascii_digit()).all(|number| number.len() <= 1000));
    assert!(matrix("Q[x]", first_entry(&script)) == matrix("Q[x]", entry));
}

#[test]
fn a_ring_makes_room_for_high_powers_only_where_it_has_none() {
    for (ring, entry, format, line) in [
        ("Q[x,y,z,w]", "x^32767", Format::Singular, "(x, y, z, w), dp;"),
        ("Q[x,y,z,w]", "x^32767*y", Format::Singular, "(x, y, z, w), (dp, L(65536));"),
        ("Q[x,y,z]", "x^70000", Format::Singular, "(x, y, z), dp;"),
        ("Q[x,y,1/x,1/y]", "x^-70000", Format::Singular, "attrib(parts, \"maxExp\", 140000);"),
        ("Q[x,y,z,w]", "x^65535", Format::Sage, "\"x,y,z,w\")"),
        ("Q[x,y,z,w]", "x^65536", Format::Sage, "\"x,y,z,w\", implementation=\"generic\")"),
        ("Q[x]", "x^1000", Format::Gp, "Q[x].\nx = 'x;"),
        ("GF(7)[x]", "x^100000", Format::Gp, "default(parisizemax, 4*10^9));\nx = 'x;"),
    ] {
        let script = script(ring, entry, format);
        assert!(script.contains(line), "{script}");
    }
}
