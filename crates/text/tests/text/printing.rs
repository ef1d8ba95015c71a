//! The exact text of the formats that are not read back.

use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_saturation::{Algorithm, Options, saturate_with};
use valsyz_text::{Format, Printer, Text, WriteError, pivot_diagram};
use valsyz_valuation::{PolyRing, Ring};

use crate::{printed, z2};

/// The lines that are not comments.
fn code(script: &str) -> String {
    let is_code = |line: &&str| !["//", "--", "\\\\", "#", "%"].iter().any(|c| line.starts_with(c));
    script.lines().filter(is_code).map(str::trim).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_script_sets_up_its_ring() {
    let ring = PolyRing::new(crate::domain(7, &["t"]), "x");
    for (format, expected) in [
        (Format::Singular, "ring R = (7, t), (x), dp; matrix S[2][1] = 1/t*x, -1;"),
        (
            Format::Macaulay2,
            "R = (frac((ZZ/7)[symbol t]))[symbol x]; S = map(R^2, R^1, { {1/t*x}, {-1}});",
        ),
        (Format::Gp, "x = 'x; t = 't; S = Mod(1, 7) * [\\ 1/t*x;\\ -1];"),
        (
            Format::Magma,
            "R := GF(7); R<t> := FunctionField(R); R<x> := PolynomialRing(R); \
             S := Matrix(R, 2, 1, [R | 1/t*x, -1]);",
        ),
        (
            Format::Sage,
            "R = GF(7) R = PolynomialRing(R, \"t\").fraction_field() [t] = R.gens() \
             R = PolynomialRing(R, \"x\") [x] = R.gens() S = matrix(R, 2, 1, [ [1/t*x], [-1]])",
        ),
        (Format::Latex, r"\left(\begin{array}{*{1}{c}} \frac{1}{t} x \\ -1 \end{array}\right)"),
    ] {
        assert_eq!(code(&printed(&ring, "[x/t; 6]", format)), expected);
    }
}

#[test]
fn a_script_says_which_ring_stands_in() {
    let ring = PolyRing::new(crate::domain(0, &[]).puiseux("t"), "quit");
    let script = printed(&ring, "[t^(1/2)*quit, t^(2/3)]", Format::Singular);
    for line in ["fraction field", "v1 stands for quit", "v2 stands for t^(1/6)", "v2^3*v1, v2^4;"]
    {
        assert!(script.contains(line), "{script}");
    }
}

#[test]
fn what_a_format_cannot_hold_is_refused_before_writing() {
    let ring = PolyRing::new(crate::domain((u64::MAX - 58).into(), &["t"]), "x");
    assert!(is_refused(&ring, &ring.parse_element("x/t").unwrap(), Format::Singular));
}

#[test]
fn latex_has_fractions_and_plain_names() {
    let ring = PolyRing::new(crate::domain(0, &["λ", "t1"]), "my_x");
    let latex = printed(&ring, "[-λ/2*my_x^12 + (1-t1)/t1]", Format::Latex);
    let entry = r"-\frac{{\lambda}}{2} \mathit{my\_x}^{12}+\frac{-t_{1}+1}{t_{1}}";
    assert!(latex.contains(entry), "{latex}");
}

#[test]
fn a_name_that_the_reader_would_refuse_is_still_escaped() {
    let ring = PolyRing::new(crate::domain(0, &[]), "\";\nquit\\");
    let matrix = Matrix::from_fn(1, 1, |_, _| ring.variable());
    let write = |format| {
        let mut bytes = Vec::new();
        Printer::new(&ring).with_format(format).write(&mut bytes, &matrix).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let object: serde_json::Value = serde_json::from_str(&write(Format::Json)).unwrap();
    assert_eq!(object["matrix"][0][0], ring.name());
    assert_eq!(code(&write(Format::Gp)), "v1 = 'v1; S = Mat([v1]);");
}

#[test]
fn the_diagram_marks_each_kind_of_pivot() {
    // The pivots are (1,2) and (1,1). Times x, the second runs into the first and leaves 1.
    let (ring, options) = (z2(), Options::new().with_algorithm(Algorithm::Paper).with_trace(true));
    let outcome =
        saturate_with(&ring, &ring.parse_matrix("[x^2 + 2, x]").unwrap(), &options).unwrap();
    let svg = pivot_diagram(&outcome.rounds()[..1], 1);
    // The legend has one of each.
    let count = |kind| svg.matches(&format!("href=\"#{kind}\"")).count() - 1;
    assert_eq!(["old", "new", "supernumerary", "collision"].map(count), [0, 1, 1, 1]);
}

#[test]
fn only_an_exponent_before_a_number_gets_brackets() {
    let ring = PolyRing::new(crate::domain(0, &["t"]), "x");
    let text = "t/3*x^2-(2*t^2)/3*x-t^2/(t+1)";
    assert_eq!(ring.display_element(&ring.parse_element(text).unwrap()).to_string(), text);
}

/// Whether the printer refuses this entry in a script, before it writes anything.
fn is_refused<P: Text>(ring: &P, entry: &P::Element, format: Format) -> bool {
    let (mut bytes, matrix) = (Vec::new(), Matrix::from_fn(1, 1, |_, _| entry.clone()));
    let result = Printer::new(ring).with_format(format).write(&mut bytes, &matrix);
    matches!(result, Err(WriteError::Unsupported(_))) && bytes.is_empty()
}

#[test]
fn a_degree_that_a_system_cannot_hold_is_refused() {
    let ring = MultiRing::new(crate::domain(0, &[]), &["x", "y"]);
    let monomial = |y| ring.poly([(vec![1 << 30, y], ring.base().one())]).unwrap();
    for format in [Format::Singular, Format::Macaulay2, Format::Sage] {
        assert!(!is_refused(&ring, &monomial((1 << 30) - 1), format));
        assert!(is_refused(&ring, &monomial(1 << 30), format));
    }
    // Singular would read the second as c.
    let field = crate::domain(0, &["a", "b", "c", "d"]);
    let [fits, spills] = ["d^65535", "d^65536"].map(|power| field.parse_element(power).unwrap());
    assert!(!is_refused(&field, &fits, Format::Singular));
    assert!(is_refused(&field, &spills, Format::Singular));
    assert!(printed(&field, "[d^65536]", Format::Sage).contains("implementation=\"generic\""));
}
