//! Input that would take too much is refused before it is expanded.

use valsyz_multivar::MultiRing;
use valsyz_text::{ErrorKind, Limit, Limits, Problem, RingSpec, Text};
use valsyz_valuation::PolyRing;

fn read(text: &str, limits: &Limits) -> Result<(), ErrorKind> {
    let ring = PolyRing::new(crate::domain(0, &[]).puiseux("t"), "x");
    let problem = Problem::from_bytes(text, limits);
    problem.and_then(|problem| problem.matrix(&ring)).map(drop).map_err(|error| error.kind())
}

fn nested(depth: usize) -> String {
    format!("[{}x{}]", "(1+".repeat(depth), ")".repeat(depth))
}

#[test]
fn the_defaults_refuse_what_would_not_fit() {
    let fractions: Vec<_> = (1..30_000).map(|i| format!("x/(t+{i})")).collect();
    for (text, limit) in [
        ("x^99999999999", Limit::Degree),
        ("x^999999999999999999999999999", Limit::Degree),
        ("(1+x)^900000", Limit::Degree),
        ("(t^1000)^1000", Limit::Degree),
        ("[t^1000, t^(1/999)]", Limit::Degree),
        ("(1+x)^90000", Limit::Expansion),
        ("(1+t+x)^5000", Limit::Expansion),
        ("((9^9999)^9999)^9999", Limit::Expansion),
        (&fractions.join("+"), Limit::Expansion),
        (&"x^100000,".repeat(4000), Limit::Memory),
        (&"[".repeat(200_000), Limit::Nesting),
        (&"(".repeat(200_000), Limit::Nesting),
        ("size: 0 x 4000000000\n[]", Limit::Dimension),
        ("matrix(4000000000, 0)", Limit::Dimension),
        ("A[1,4000000000]=1", Limit::Dimension),
        (r#"{"rows": 0, "columns": 4000000000, "matrix": []}"#, Limit::Dimension),
        ("[t^(1/997), t^(1/991)]", Limit::Ramification),
    ] {
        assert_eq!(read(text, &Limits::new()), Err(ErrorKind::Limit(limit)), "{text:.40}");
    }
}

#[test]
fn a_sparse_power_is_judged_by_its_work() {
    let ring = MultiRing::new(crate::domain(0, &[]), &["x", "y", "z"]);
    let error = ring.parse_element("(1+x+y+z)^100").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
    assert_eq!(ring.parse_element("(x*y*z)^30000").unwrap().degree(), Some(90_000));
}

#[test]
fn a_limit_allows_exactly_its_value() {
    for (text, limit, value) in [
        ("[1, 2]", Limit::FileSize, 6),
        (&nested(7), Limit::Nesting, 7),
        ("[1, 2, 3]", Limit::Dimension, 3),
        ("[1; 2; 3]", Limit::Dimension, 3),
        ("x^2*(1+x)^3", Limit::Degree, 5),
        ("t^(1/2) + t^(1/3)", Limit::Ramification, 6),
    ] {
        assert_eq!(read(text, &Limits::new().with(limit, value)), Ok(()), "{text}");
        assert_eq!(read(text, &Limits::new().with(limit, value - 1)), Err(ErrorKind::Limit(limit)));
    }
    let ring = |bits| RingSpec::parse_with("GF(127)", &Limits::new().with(Limit::PrimeBits, bits));
    assert!(ring(7).is_ok());
    assert_eq!(ring(6).unwrap_err().kind(), ErrorKind::Limit(Limit::PrimeBits));
}

#[test]
fn the_deepest_nesting_fits_on_a_threads_stack() {
    let (limits, depth) = (Limits::new().with(Limit::Nesting, u64::MAX), Limit::Nesting.ceiling());
    assert_eq!(read(&nested(depth as usize), &limits), Ok(()));
    assert!(read(&nested(depth as usize + 1), &limits).is_err());
}

#[test]
fn an_endless_source_is_not_read_to_its_end() {
    let limits = Limits::new().with(Limit::FileSize, 1000);
    let error = Problem::read(std::io::repeat(b' '), &limits).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::FileSize));
}
