//! Any bytes are refused with an error, or give a matrix that is printed and read back unchanged.
//! Warnings have their places, and so have the errors in the operands of a call. The text may also be tried as a ring.
//!
//! From the repository root, on stable Rust:
//!
//! ```text
//! mkdir -p fuzz/corpus/read
//! cargo fuzz run --sanitizer none read fuzz/corpus/read fuzz/seeds examples -- \
//!     -dict=fuzz/tokens.dict -max_len=400 -timeout=10 -max_total_time=600
//! ```

#![no_main]

use valsyz_multivar::MultiRing;
use valsyz_text::unstable::Request;
use valsyz_text::{ErrorKind, Format, Limit, Limits, Printer, Problem, RingSpec, Text};
use valsyz_valuation::{FiniteField, Integers, PolyRing, Rationals};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low limits, so that whatever takes long is a fault in them.
    let limits = Limits::new()
        .with(Limit::Dimension, 64)
        .with(Limit::Degree, 200)
        .with(Limit::Expansion, 1 << 15)
        .with(Limit::Memory, 1 << 18)
        .with(Limit::Ramification, 60)
        .with(Limit::PrimeBits, 128);
    if let Ok(text) = str::from_utf8(bytes)
        && let Ok(spec) = RingSpec::parse_with(text, &limits)
    {
        assert_eq!(spec.to_string().parse(), Ok(spec));
    }
    let Ok(problem) = Problem::from_bytes(bytes, &limits) else { return };
    let own = problem.ring().ok().flatten();
    if let Some(spec) = &own {
        assert_eq!(spec.to_string().parse().as_ref(), Ok(spec));
    }
    let given = "Q[x,y,x_1,x_2]".parse().unwrap();
    for spec in own.iter().chain([&given]) {
        let warnings = problem.warnings(spec, problem.matrix_count() - 1);
        assert!(warnings.iter().all(|warning| warning.line().is_some()));
    }
    for (job, takes_rows) in [("syzygies", true), ("saturate", false), ("intersect", false)] {
        let mut problem = problem.clone();
        let request = Request { job, operand: None, choice: None, takes_rows, needs_entries: false };
        for index in problem.operands(&request).unwrap_or_default() {
            let outcome = problem.ring().and(problem.nth_matrix(&PolyRing::new(Integers::new(), "x"), index));
            assert!(outcome.err().is_none_or(|error| error.line().is_some()));
        }
    }
    // One format for each input leaves more time for the reader.
    let format = Format::ALL[bytes.len() % Format::ALL.len()];
    read(&problem, format, &PolyRing::new(Integers::new(), "x"));
    read(&problem, format, &PolyRing::new(Rationals::new().puiseux("t"), "x"));
    read(
        &problem,
        format,
        &MultiRing::new(FiniteField::new(7).unwrap().lex("s", "t"), &["x", "x2", "y"]),
    );
    read(&problem, format, &MultiRing::new(Rationals::new().puiseux("t"), given.variables()));
});

fn read<P: Text<Element: PartialEq>>(problem: &Problem, format: Format, ring: &P) {
    let matrix = match problem.nth_matrix(ring, problem.matrix_count() - 1) {
        Ok(matrix) => matrix,
        Err(error) => return assert!(error.to_string().starts_with("line ")),
    };
    let mut bytes = Vec::new();
    let is_written = Printer::new(ring).with_format(format).write(&mut bytes, &matrix).is_ok();
    assert!(is_written || !matches!(format, Format::Text | Format::Json));
    if is_written && format != Format::Latex {
        match ring.parse_matrix(str::from_utf8(&bytes).unwrap()) {
            Ok(again) => assert!(again == matrix),
            Err(error) => assert!(matches!(error.kind(), ErrorKind::Limit(_)), "{error}"),
        }
    }
}
