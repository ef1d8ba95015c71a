//! Scripts over Laurent rings, finite fields and number fields. The ignored tests run them in Singular
//! and PARI/GP, which must be on the PATH.

use std::io::Write;
use std::process::{Command, Stdio};

use valsyz::text::{Format, WriteError};
use valsyz_dynamic::{AnyPrinter, AnyRing, Options, syzygies};

/// A ring, and a row with three entries. Once a script has run, gp can read the row as it is, and
/// Singular with `v1` for `x^-1`.
const ROWS: [(&str, &str); 17] = [
    ("Z[x,1/x]", "x - 3, 9*x^-1, x + x^-1"),
    ("Z_(3)[x,y,1/x]", "3*x + y, y*x^-1 + 1, 9"),
    ("GF(2)[x,y,1/x,1/y]", "1 + x, 1 + y, x^-1 + y"),
    ("GF(2305843009213693951)[x,1/x]", "x + 6, 5*x^-1 - 1, x^2"),
    ("Q[t]_(t)[x,1/x]", "t*x^-1 + 1/(t + 2), x - t, t/3"),
    ("GF(3, a^2+1)[x]", "x + a, a*x^2 - 1, a + 1"),
    ("GF(2, a^3+a+1)", "a, a^2 + 1, a^5"),
    ("GF(7, a-2)[x]", "x + 2, x^2, 3"),
    ("GF(2147483647, a^2+1)[x]", "x + a, a*x^2 - 1, a + 1"),
    ("GF(3, a^2+1)[t]_(t)[x]", "a*x + 1/(t + 1), x^2 + a/t, t + a"),
    ("NumberField(a^2-5)[x]", "x + (a + 1)/2, x^2 - a/3, a"),
    ("NumberField(x^3-2)[z]", "z + x, x^2*z^2 + 1, x - 1"),
    ("NumberField(a^2+1)_(5, a-2)[x]", "5, (a - 2)*x, x^2 + a"),
    ("NumberField(a^2+1)_(2)[x,y]", "(1 + a)*x, 2*y, x + a*y"),
    ("NumberField(a^2+1)[t]_(t)[x]", "a*x + 1/(t + 1), x^2 + a/t, t + a"),
    ("NumberField(a^2+1)_(2)[x,1/x]", "2, (1 + a)*x^-1 + 1, x + a"),
    ("Lex(GF(3, a^2+1), s, t)[x,1/x]", "s*x^-1 + a, a*t + x, t^2"),
];

/// The script that defines the row as `S1`, and its syzygies as `S2`.
fn script(ring: &str, row: &str, format: Format) -> Result<String, WriteError> {
    let a = ring.parse::<AnyRing>().unwrap().parse_matrix(&format!("[{row}]")).unwrap();
    let all = syzygies(&a, &Options::new()).unwrap().into_matrix();
    let mut bytes = Vec::new();
    AnyPrinter::new().with_format(format).write_maps(&mut bytes, &[a, all])?;
    Ok(String::from_utf8(bytes).unwrap())
}

/// All that a program prints for this input.
fn run(program: &str, flags: [&str; 2], input: &str) -> String {
    let mut command = Command::new(program);
    command.args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    writeln!(child.stdin.take().unwrap(), "{input}\nquit;").unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned()
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_row_and_its_syzygies() {
    for (ring, row) in ROWS {
        let script = script(ring, row, Format::Singular).unwrap();
        let test = format!(
            "matrix A[1][3] = {};
             proc count(matrix M) {{ return(size(reduce(ideal(M), std(0)))); }}
             count(A - S1); count(A*S2); count(S2) > 2;",
            row.replace("x^-1", "v1")
        );
        assert_eq!(run("Singular", ["-q", "--no-rc"], &(script + &test)), "0\n0\n1", "{ring}");
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_finds_the_same_row_and_its_syzygies() {
    for (ring, row) in ROWS {
        let script = script(ring, row, Format::Gp).unwrap();
        let test = format!("A = Mat([{row}]); print(A - S1 == 0, A*S2 == 0, matrank(S2))");
        assert_eq!(run("gp", ["-q", "-f"], &(script + &test)), "112", "{ring}");
    }
}

#[test]
fn each_system_is_given_the_minimal_polynomial() {
    let (finite, number) = ("GF(3, a^2+1)[x]", "NumberField(a^2+1)_(2)[x]");
    for (ring, format, line) in [
        (finite, Format::Singular, "ring R = (3, a), (x), dp;\nminpoly = a^2+1;"),
        (finite, Format::Macaulay2, "R = toField((ZZ/3)[symbol a]/(a^2+1));\nR = R[symbol x];"),
        (finite, Format::Gp, "a = ffgen(Mod(1, 3) * (a^2+1));"),
        (finite, Format::Magma, "R<a> := ext<GF(3) | a^2+1>;"),
        (finite, Format::Sage, "R = GF(3^2, \"a\", modulus=a^2+1)"),
        (number, Format::Macaulay2, "given over the fraction field"),
        (number, Format::Gp, "a = varlower(\"a\");\na = Mod(a, a^2+1);"),
        (number, Format::Magma, "R<a> := NumberField(a^2+1);"),
        (number, Format::Sage, "R = NumberField(a^2+1, \"a\")"),
        ("NumberField(a^2+1)[t]_(t)[x]", Format::Singular, "qring R = std(ideal(a^2+1));"),
        ("GF(2147483647, a^2+1)[x]", Format::Macaulay2, "/(2147483647, a^2+1);"),
    ] {
        let script = script(ring, "x, a", format).unwrap();
        assert!(script.contains(line), "{script}");
    }
    let renamed = script("NumberField(I^2+1)[x]", "x, I", Format::Gp).unwrap();
    assert!(renamed.contains("v1 stands for I") && renamed.contains("Mod(v1, v1^2+1)"));
    let refused = script("GF(2147483647, a^2+1)[t]_(t)[x]", "x, a/t", Format::Singular);
    assert!(matches!(refused, Err(WriteError::Unsupported(_))));
}
