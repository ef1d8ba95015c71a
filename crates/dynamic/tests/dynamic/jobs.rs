//! Values, and typed errors. The command's tests cover the jobs that it has, over every ring.

use std::ops::ControlFlow;

use valsyz_dynamic::*;

fn over(ring: &str) -> impl Fn(&str) -> AnyMatrix {
    let ring: AnyRing = ring.parse().unwrap();
    move |text| ring.parse_matrix(text).unwrap()
}

#[test]
fn a_matrix_knows_its_ring_and_its_entries() {
    let a: AnyMatrix = "ring: laurent(ZZ/7, t)[x]\n[[8*t, x/t], [0, 1]]".parse().unwrap();
    assert_eq!(a.ring().to_string(), "GF(7)[t]_(t)[x]");
    assert_eq!(
        [a.entry_text(0, 0), a.entry_text(0, 2), a.entry_text(2, 0)],
        [Some("t".into()), None, None]
    );
    assert_eq!(a.clone().into_transpose(), over("GF(7)[t]_(t)[x]")("[[t, 0], [x/t, 1]]"));
    assert_ne!(a, over("GF(5)[t]_(t)[x]")("[[t, x/t], [0, 1]]"));
    assert!(matches!("[[1]]".parse::<AnyMatrix>(), Err(Error::NoRing)));
    assert!(matches!(a.ring().parse_matrix("ring: Q\n[1]"), Err(Error::DifferentRings { .. })));
    assert!(matches!(a.ring().parse_matrix("[[y]]"), Err(Error::Read(_))));
}

#[test]
fn towers_of_any_height_give_bases() {
    let options = &Options::new();
    for (ring, a) in [
        ("Lex(Q, r, s, t)[x]", "r/s^2"),
        ("Puiseux(Z_(2), t)[x]", "t^(1/2)/4"),
        ("Lex(Z_(3), s, t)[x]", "3"),
    ] {
        let matrix = over(ring);
        let m = matrix(&format!("[[1, x], [x, x^2 + {a}*t*x^3], [0, {a}]]"));
        let basis = saturate(&m, options).unwrap().into_matrix();
        assert!(same_span(&basis, &matrix("[[1, 0], [x, t*x^3], [0, 1]]"), options).unwrap());
        assert_eq!(certify_saturation(&m, &basis, options).unwrap(), Verdict::Right);
        assert_eq!(
            certify_saturation(&m, &m, options).unwrap(),
            Verdict::Wrong(Fault::NotSaturated)
        );
        let row = m.into_transpose();
        let kernel = syzygies(&row, options).unwrap().into_matrix();
        assert_eq!(certify_syzygies(&row, &kernel, options).unwrap(), Verdict::Right);
    }
}

#[test]
fn the_kernel_of_a_map_is_a_value() {
    let (matrix, options) = (over("Z[x]"), &Options::new());
    let (small, large) = (matrix("[4, 2*x, x^2]"), matrix("[2, x]"));
    let kernel = kernel_of_map(&matrix("[1]"), &small, &large, options).unwrap().unwrap();
    assert!(same_span(kernel.generators(), &large, options).unwrap());
    assert!(
        same_span(kernel.relations(), &matrix("[[2, x, 0, 0], [0, 0, 2, x]]"), options).unwrap()
    );
    assert_eq!(kernel_of_map(&matrix("[1]"), &large, &small, options).unwrap(), None);
}

#[test]
fn each_refusal_has_its_type() {
    let options = &Options::new();
    let is_unsupported =
        |error| matches!(error, Some(Error::Compute(ComputeError::Unsupported(_))));
    let (plane, whole) = (over("Q[x,y]")("[x, y]"), over("Z[x]")("[2, x]"));
    assert!(is_unsupported(groebner_basis(&over("Lex(Q, s, t)[x,y]")("[x, y]"), options).err()));
    assert!(is_unsupported(fibre(&whole).err()));
    assert!(matches!(intersect(&plane, &whole, options), Err(Error::DifferentRings { .. })));
    for ring in ["Z[x]", "Z_(2)[x]", "Z_(2)[x,y]"] {
        let outcome = quotient(&over(ring)("[1]"), &over(ring)("[1, x/2]"), options);
        assert!(matches!(outcome, Err(Error::NotIntegral { operand: 1, row: 0, column: 1, .. })));
    }
    let impatient = Options::new().with_observer(|_| ControlFlow::Break(()));
    assert!(matches!(syzygies(&whole, &impatient), Err(Error::Compute(ComputeError::Cancelled))));
}

#[test]
fn a_matrix_over_z_is_written_over_z_with_its_denominators() {
    let a = over("Z[x]")("[x/2, 3]");
    let written = |format| {
        let mut file = Vec::new();
        AnyPrinter::new()
            .with_format(format)
            .write(&mut file, &a)
            .map(|()| String::from_utf8(file).unwrap())
    };
    assert_eq!(written(Format::Text).unwrap().parse::<AnyMatrix>().unwrap(), a);
    // Over its integers, Singular would round the quotient.
    assert!(matches!(written(Format::Singular), Err(WriteError::Unsupported(_))));
}

#[test]
fn values_and_errors_cross_threads() {
    fn shared_and_returned<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(move || value).join().unwrap()
    }
    let ring: AnyRing = shared_and_returned("Z_(2)[x]".parse().unwrap());
    let a = shared_and_returned(ring.parse_matrix("[[2, x]]")).unwrap();
    let found = shared_and_returned(syzygies(&a, &Options::new())).unwrap();
    assert_eq!(found.matrix().column_count(), 1);
}
